"""Stopping trains, their crews' word that they stand, and letting them go on."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, listed
from forgalom.kernel.alarms import Alarms
from forgalom.kernel.commands import Command, Fact, Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.model import Place
from forgalom.traffic.authority import LetsGo
from forgalom.traffic.checkin import Contact
from forgalom.traffic.formulas import signed
from forgalom.traffic.handover import Post
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.outages import COM_4, out_of_reach
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import checks_in_with, desk_posts, note
from forgalom.traffic.runs import Journey, Roster, TrainCommand, TrainEvent, journey_of, others
from forgalom.traffic.whereabouts import Stand, is_standing

ALM_3 = Rule(
    "ALM-3",
    _(
        "A movement without authority raises an alarm that shows each "
        "endangered driver's number. One action stops them all."
    ),
    (PRACTICE,),
)


def phone_numbers(journeys: Iterable[Journey]) -> str:
    return listed(f"{journey.number} ({journey[Contact].phone or '?'})" for journey in journeys)


def could_move(journey: Journey) -> bool:
    """A train is not left out because it is thought to stand: the runaway always is."""
    return journey.stage == "running" or (not journey.line.central and bool(journey[Permissions].held))


def without_authority(desk: Desk, journey: Journey) -> Text:
    numbers = phone_numbers((journey, *filter(could_move, others(desk, journey))))
    return _("{train} may be moving without authority. Drivers: {numbers}.", train=journey.number, numbers=numbers)


class StopOrdered(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Stand].told_to_stop = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        words = signed(desk, "{train:A} számú vonat azonnal álljon meg!", train=self.train)
        yield note(self.journey(desk), _("{train} is told to stop at once.", train=self.train), words)


class ToldToStop(StopOrdered):
    """Its name in the journal of a telephone-worked line."""


class StopTrains(Command):
    """Tells one `train`, or every train on the line, to stop at once, whatever the desk believes of it."""

    only_stops = True
    prepares = True
    train: str | None = None

    def trains(self, desk: Desk) -> list[Journey]:
        named = [journey_of(desk, self.train)] if self.train else filter(could_move, desk[Roster].journeys.values())
        return [journey for journey in named if could_move(journey) and not journey[Stand].told_to_stop]

    def resolve(self, desk: Desk) -> Self:
        if not self.trains(desk):
            told = [
                j for j in desk[Roster].journeys.values() if j[Stand].told_to_stop and self.train in (None, j.number)
            ]
            if told:
                raise BadInput(_("Already told, and still to confirm: {numbers}.", numbers=phone_numbers(told)))
            raise BadInput(_("No moving train is left to stop."))
        return self

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return tuple(desk_posts(desk)) if desk.railway.telephone else ()

    def events(self, desk: Desk) -> Iterator[Event]:
        return ((StopOrdered if j.line.central else ToldToStop)(j.number) for j in self.trains(desk))

    def label(self, desk: Desk) -> Text:
        return _("Tell {train} to stop", train=self.train) if self.train else _("Stop every train")


def to_be_stopped(desk: Desk, journey: Journey) -> bool:
    """Whether it is thought to be moving, and has not yet been told."""
    return not is_standing(desk, journey) and not journey[Stand].told_to_stop


class Halted(TrainEvent):
    """It stands, and will move only on the controller's word."""

    def apply(self, desk: Desk) -> None:
        stand = self.journey(desk)[Stand]
        stand.told_to_stop, stand.stopped, stand.since = None, True, desk.now


class StopConfirmed(Halted):
    def book(self, desk: Desk) -> Iterator[Note]:
        words = signed(desk, "{train:A} számú vonat megállt.", train=self.train)
        yield note(self.journey(desk), _("{train} has stopped, and waits for your word.", train=self.train), words)


@by_working
def has_stopped(desk: Desk, journey: Journey, before: Place | None) -> Iterator[Event]:
    """What a crew's word that it stands brings about."""
    yield StopConfirmed(journey.number)


@by_working
def may_stand_short_of(desk: Desk, journey: Journey) -> list[Place]:
    """The places that a crew may name for where it has stopped, the likeliest first. None if circuits show that."""
    return []


class ReportStopped(TrainCommand, Fact):
    """A train stands. Where no circuit shows it, short of the place `before`; by default the next to report it."""

    before: str | None = None

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        stand = journey[Stand]
        if not stand.told_to_stop and (journey.stage != "running" or stand.stopped):
            raise BadInput(_("{train} is not moving.", train=journey.number))
        return self.placed(desk)

    def placed(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        places = {place.name: place for place in may_stand_short_of(desk, journey)}
        missing = _("{train} cannot be there.", train=journey.number)
        before = find(places, self.before, missing).name if self.before and places else next(iter(places), None)
        return replace(self, train=journey.number, before=before)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)

    def choices(self, desk: Desk, name: str) -> Iterable[str]:
        journey = self.journey(desk)
        return [place.name for place in sorted(may_stand_short_of(desk, journey), key=journey.along)]

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        return has_stopped(desk, journey, journey.line.place(self.before) if self.before else None)

    def label(self, desk: Desk) -> Text:
        return _("We have stopped")


def crews_word(desk: Desk, journey: Journey, report: type[ReportStopped] = ReportStopped) -> Offer:
    places = may_stand_short_of(desk, journey)
    return Offer(report(journey.number, places[0].name), ("before",)) if places else Offer(report(journey.number))


@by_working
def going_on(desk: Desk, journey: Journey) -> list[Event]:
    """What the word to go on brings about. Nothing, if the train is not waiting for it."""
    raise NotImplementedError


class LetProceed(TrainCommand, LetsGo):
    """Lets a train go on that was stopped, stands beyond a signal, or waits at a block signal."""

    def resolve(self, desk: Desk) -> Self:
        if not going_on(desk, self.journey(desk)):
            raise BadInput(_("{train} is not waiting for your word.", train=self.train))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return checks_in_with(self.journey(desk)) if desk.railway.telephone else ()

    def events(self, desk: Desk) -> Iterable[Event]:
        return going_on(desk, self.journey(desk))

    def label(self, desk: Desk) -> Text:
        return _("Let {train} go on", train=self.train)


class Resume(LetProceed):
    """Another name for `let-proceed`."""


@COM_4.checks(StopTrains, LetProceed)
def the_driver_can_be_reached(desk: Desk, command: Command) -> Iterable[Objection]:
    """Where drivers have their own telephones, nobody is kept from trying."""
    return () if desk.railway.telephone else out_of_reach(desk)


@ALM_3.checks(Dispatch, LetProceed)
def its_crew_has_answered(desk: Desk, command: Dispatch | LetProceed) -> Iterator[Objection]:
    return unanswered(command.journey(desk))


def unanswered(journey: Journey) -> Iterator[Objection]:
    if journey[Stand].setting_back:
        yield Objection(
            _("{train} may be moving.", train=journey.number), _("Wait for its driver's report, or ring the driver.")
        )
    if journey[Stand].told_to_stop:
        reason = _("{train} has been told to stop, and has not confirmed it.", train=journey.number)
        yield Objection(reason, _("Wait for its driver's report, or ring the driver."))


@prompts
def danger(desk: Desk) -> Iterator[Prompt]:
    """Until every train has been told since the latest alarm."""
    raised = max((at for at, cause in desk[Alarms].sounding.values() if cause.rule == ALM_3.id), default=None)
    untold = [] if raised is None else StopTrains().trains(desk)
    if trains := [j for j in untold if not (j[Stand].stopped and j[Stand].since >= (raised or 0))]:
        text = _("Danger. Stop these trains, and ring each driver: {numbers}.", numbers=phone_numbers(trains))
        stop = Offer(StopTrains())
        yield Prompt("danger", Urgency.ALARM, 0, text, (stop,), rule=ALM_3, posts=tuple(desk_posts(desk)))


@prompts
def stops_unconfirmed(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        if told := journey[Stand].told_to_stop:
            text = _("Stop {numbers} at once! Its crew has not yet confirmed.", numbers=phone_numbers([journey]))
            simulated = journey.line.central and desk.mode != "live"  # such a driver speaks unasked
            urgency, actions = (Urgency.LATE, ()) if simulated else (Urgency.ALARM, (crews_word(desk, journey),))
            yield Prompt(
                "stop", urgency, told, text, actions, number, ALM_3, posts=(*desk_posts(desk), crew_of(number))
            )


@offers(Journey)
def stop_or_go_on(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if not journey[Stand].stopped:
        yield Offer(StopTrains(journey.number))
    if not is_standing(desk, journey) and (desk.mode == "live" or not journey.line.central):
        yield crews_word(desk, journey)
    yield Offer(LetProceed(journey.number))


@offers(Post)
def stop_everything(desk: Desk, post: Post) -> Iterator[Offer]:
    yield Offer(StopTrains())


@handed_over(Stand)
def stopped_trains(desk: Desk) -> Iterator[OpenItem]:
    for number, journey in desk[Roster].journeys.items():
        if journey[Stand].stopped:
            yield OpenItem(_("Trains"), _("{train} has stopped, and waits for your word.", train=number))
