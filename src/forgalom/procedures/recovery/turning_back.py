"""A train returns the way it came, under a new number."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place, Stretch
from forgalom.procedures.closures.bars import sent_to_work
from forgalom.procedures.closures.closed_track import closed_spans
from forgalom.procedures.failures.fault_book import OF_A_TRAIN, Failures
from forgalom.procedures.incidents.cases import Incidents
from forgalom.traffic.authority import authorities
from forgalom.traffic.closures import Closures
from forgalom.traffic.extra_trains import PER_12, free_number
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.posts import note
from forgalom.traffic.renumbering import TakesANumber
from forgalom.traffic.runs import Journey, TrainEvent, others
from forgalom.traffic.stopping import LetProceed, StopTrains
from forgalom.traffic.trains import Train, checked
from forgalom.traffic.whereabouts import Stand, is_standing, known_behind, stands_at, whereabouts


@dataclass
class Load:
    length_m: int = 0  # of the vehicles that a rescue engine has coupled to


@by_working
def turning_point(desk: Desk, journey: Journey) -> tuple[Place, Stretch | None] | None:
    """Where the run back begins for a train between places, and on which track. None if it may be moving."""
    raise NotImplementedError


def home_of(journey: Journey, start: Place) -> Place:
    """Where it came from; or, if nobody is there to take it, the end of the line on that side."""
    origin = journey.origin
    takes_it = origin.kind in ("station", "boundary") if journey.line.central else origin.controls
    return origin if takes_it and origin is not start else min(journey.line.places.values(), key=journey.along)


class TurnBack(TakesANumber):
    """A train that has stopped returns under a new `number`, by default `to` where it came from.

    It needs a `reason`, unless it is a works train or its way is barred.
    """

    prepares = True
    reason: str | None = None
    to: str | None = None

    def plan(self, desk: Desk) -> Train:
        journey = self.before(desk)
        place = stands_at(desk, journey)
        if not (point := (place, None) if place else turning_point(desk, journey)):
            raise BadInput(_("{train} has not reported that it has stopped.", train=journey.number))
        start, stretch = point
        end = journey.line.place(self.to) if self.to else home_of(journey, start)
        if journey.along(end) >= journey.along(start):
            raise BadInput(_("{place} is not behind {train}.", place=end.name, train=journey.number))
        back, coupled = self.run(desk, start, end), journey[Load].length_m
        back = replace(back, length_m=back.length_m + coupled, crew="shunting-leader" if coupled else back.crew)
        return checked(
            back
            if place
            else replace(
                back,
                works=True,
                turns=0 if sent_to_work(journey) else back.turns + 1,
                works_on=stretch.id if stretch else None,
            ),
            desk.railway,
        )

    def events(self, desk: Desk) -> Iterator[Event]:
        if self.reason:
            yield TurnedBack(self.before(desk).number, typed(self.reason, _("The reason")))
        yield from super().events(desk)

    def label(self, desk: Desk) -> Text:
        return _("Have {train} turn back", train=self.train)


class TurnedBack(TrainEvent):
    reason: str

    def book(self, desk: Desk) -> Iterator[Note]:
        yield note(
            self.journey(desk), _("{train} turns back: {reason}", train=self.train, reason=verbatim(self.reason))
        )


def has_cause_to_turn(desk: Desk, journey: Journey) -> bool:
    facing = (o for o in others(desk, journey) if o.direction is not journey.direction and o.stage == "running")
    return bool(
        journey.train.works
        or journey.at is journey.destination
        or any(closed_spans(desk))
        or any(failure.kind in OF_A_TRAIN for failure in desk[Failures].lasting())
        or any(incident.obstructs for incident in desk[Incidents].open.values())
        or any(not journey.line.central or other[Stand].stopped for other in facing)
    )


def turn_back(desk: Desk, journey: Journey) -> Offer:
    number = free_number(desk, journey.direction.opposite)
    if has_cause_to_turn(desk, journey):
        return Offer(TurnBack(journey.number, number), ("number",), grave=True)
    return Offer(TurnBack(journey.number, number, ""), ("number", "reason"), grave=True)


@PER_12.checks(TurnBack)
def it_has_a_reason(desk: Desk, command: TurnBack) -> Iterator[Objection]:
    journey = command.before(desk)
    if not (command.reason or "").strip() and not has_cause_to_turn(desk, journey):
        reason = _("{train} is no works train, and nothing faces it.", train=journey.number)
        yield Objection(reason, _("Let it go on, or give the reason."), action=turn_back(desk, journey))


@PER_12.checks(TurnBack)
def nothing_follows_it(desk: Desk, command: TurnBack) -> Iterator[Objection]:
    """One that has stopped behind it may stay: neither is let go on towards the other."""
    journey = command.before(desk)
    point = None if stands_at(desk, journey) and journey.line.central else turning_point(desk, journey)
    stretch, own = point[1] if point else None, whereabouts(desk, journey)
    for other in others(desk, journey) if stretch and own else ():
        held = [each for each in authorities(desk, other) if stretch in each.stretches]
        there = whereabouts(desk, other)
        behind = not there or (own and there.near(journey.direction) < own.far(journey.direction))
        behind = behind and not (there and known_behind(desk, journey, other))
        kept_out = stretch in desk[Closures].closed and all(each.withdrawal for each in held)
        if held and behind and other.direction is journey.direction and not other[Stand].stopped and not kept_out:
            action = next((each.withdrawal for each in held if each.withdrawal), Offer(StopTrains(other.number)))
            reason = _("{train} is following it.", train=other.number)
            yield Objection(reason, _("Stop that train, or take its permission back."), action=action)


@PER_12.checks(LetProceed)
def vehicles_are_pulled_and_not_pushed(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    if (journey := command.journey(desk))[Load].length_m:
        reason, back = _("{train} has vehicles ahead of it.", train=journey.number), turn_back(desk, journey)
        yield Objection(reason, back.command.label(desk), action=back)


@offers(Journey)
def go_back(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.stage == "running" and is_standing(desk, journey):
        yield turn_back(desk, journey)


nothing_to_hand_over(Load)
