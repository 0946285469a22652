"""Proving that a train is complete. Where the circuits cannot be trusted, nothing else frees the line behind it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from math import inf
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed
from forgalom.kernel.alarms import Alarms
from forgalom.kernel.commands import Fact, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import CONTROLLER, Desk, Event, Note, attendant_at, crew_of
from forgalom.line.model import EVEN, Direction, Place, Section, Stretch
from forgalom.procedures.failures.fault_book import FailureEnded, FailureFound, found
from forgalom.signalling.cancelling import ConfirmClear, confirm_clear
from forgalom.signalling.detection import SectionCleared
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Occupancy
from forgalom.traffic.formulas import signed
from forgalom.traffic.movements import ReportArrival
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import Duty, on_the_spot
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Roster, TrainCommand, TrainEvent, journey_of, on_central_lines, others
from forgalom.traffic.stopping import ALM_3
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand, is_standing, unproved_runs
from forgalom.working.central.degraded.symptoms import where
from forgalom.working.central.meets import unsuitable
from forgalom.working.central.progress import stretch_of
from forgalom.working.central.reports import ArrivalConfirmed, sees_the_tail

DEG_7 = Rule(
    "DEG-7",
    _(
        "An occupation left behind a train is a vehicle until that train is seen complete. None is declared "
        "false while any train is unaccounted for."
    ),
    ("K23 4.1", "K23 13.6", "R 12.3.3", PRACTICE),
)
DEG_9 = Rule(
    "DEG-9",
    _(
        "A driver-only train runs on to a staffed place to have its tail seen; at a meet it enters second, so "
        "that the other driver sees it."
    ),
    ("K23 13.7", "K15 9.3"),
)


@dataclass
class Tails:
    holds: dict[Stretch, list[str]] = field(default_factory=dict)  # trains not yet seen complete beyond it
    missing: set[str] = field(default_factory=set)  # trains that were seen without their tail
    numbered: ClassVar = ("holds", "missing")

    def of(self, stretch: Stretch) -> list[str]:
        return self.holds.get(stretch, [])

    def free(self, train: str, stretches: Iterable[Stretch]) -> None:
        for stretch in stretches:
            self.holds[stretch].remove(train)
            if not self.holds[stretch]:
                del self.holds[stretch]


def tail_wanted(desk: Desk, journey: Journey, place: Place) -> bool:
    """Whether seeing it complete here would free anything."""
    number, direction, along = journey.number, journey.direction, journey.along(place)
    if number in desk[Tails].missing:
        return False
    held = (stretch.towards(direction).x for stretch, trains in desk[Tails].holds.items() if number in trains)
    left = (section.end(direction) for section, train in desk[Occupancy].left_by.items() if train == number)
    return any(x * direction <= along for x in (*held, *left))


class TailWanted(TrainEvent):
    stretch: str

    def apply(self, desk: Desk) -> None:
        desk[Tails].holds.setdefault(desk.railway.stretches[self.stretch], []).append(self.train)


def hold(desk: Desk, number: str, stretch: Stretch) -> Iterator[Event]:
    if number not in desk[Tails].of(stretch):
        yield TailWanted(number, stretch.id)


class TailProved(Event):
    """It frees these stretches, and the occupations that the train left in these sections."""

    train: str
    stretches: tuple[str, ...]
    sections: tuple[str, ...]

    def apply(self, desk: Desk) -> None:
        tails = desk[Tails]
        tails.missing.discard(self.train)
        tails.free(self.train, (desk.railway.stretches[name] for name in self.stretches))
        for name in self.sections:
            del desk[Occupancy].left_by[desk.railway.sections[name]]


def prove(
    desk: Desk,
    number: str,
    behind: Callable[[float], bool] = lambda x: True,
    direction: Direction = EVEN,
    light: bool = False,
) -> Iterator[Event]:
    occupancy = desk[Occupancy]
    held = (s for s, trains in desk[Tails].holds.items() if number in trains)
    # For a light vehicle the line is one section right through a crossover (R 8.10).
    stretches = tuple(s.id for s in held if behind((s.far_end(direction) if light else s.towards(direction)).x))
    sections = [s for s, train in occupancy.left_by.items() if train == number and behind(s.end(direction))]
    if stretches or sections or number in desk[Tails].missing:
        yield TailProved(number, stretches, tuple(section.id for section in sections))
    own = occupancy.trains[number].sections[:-1] if number in occupancy.trains else []
    yield from [SectionCleared(s.id) for s in (*sections, *own) if not s.detected and behind(s.end(direction))]


@after(ArrivalConfirmed)
def a_complete_arrival_frees_the_line(desk: Desk, event: ArrivalConfirmed) -> Iterator[Event]:
    journey = event.journey(desk)
    place = journey.line.places[event.place]
    if event.tail_seen and event.train not in desk[Tails].missing:
        limit = inf if place is journey.destination else journey.along(place)
        yield from prove(
            desk, event.train, lambda x: x * journey.direction <= limit, journey.direction, journey.train.light
        )


class TailReported(TrainEvent):
    place: str
    present: bool

    def apply(self, desk: Desk) -> None:
        if not self.present:
            desk[Tails].missing.add(self.train)

    def book(self, desk: Desk) -> Iterator[Note]:
        names = {"train": self.train, "place": self.place}
        text, words = (
            _("The tail of {train} was seen at {place}.", **names),
            "{train:A} számú vonat vége szabályszerűen meg van jelölve.",
        )
        if not self.present:
            text, words = (
                _("{train} was seen at {place} without its tail signal.", **names),
                "{train:A} számú vonat végéről hiányzik a zárjelző.",
            )
        yield Note(text, self.place, self.train, signed(desk, words, train=self.train))


def left_before_it_turned(desk: Desk, journey: Journey) -> TailProved | None:
    """What it held behind it is now ahead. Its crew has changed ends, and so has seen the old tail."""
    occupancy, number = desk[Occupancy], journey.number
    if not (seen := occupancy.trains.get(number)) or not seen.turned:
        return None
    held = (s.id for s, trains in desk[Tails].holds.items() if number in trains and number not in occupancy.on(s))
    stretches = tuple(held) if seen.head.berth_of else ()
    sections = tuple(section.id for section, train in occupancy.left_by.items() if train == number)
    return TailProved(number, stretches, sections) if stretches or sections else None


class ReportTail(TrainCommand, Fact):
    """Somebody has looked at a train's tail: the staff of the place `at`, or the driver of the train `seen_by`."""

    at: str
    present: bool = True
    seen_by: str | None = None

    def journey(self, desk: Desk) -> Journey:
        return journey_of(desk, self.train, ended_too=True)

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if not journey.line.central:
            raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
        if journey.number in desk[Tails].missing:
            raise BadInput(_("{train} has lost vehicles on the line.", train=journey.number))
        seen_by = journey_of(desk, self.seen_by).number if self.seen_by else None
        return replace(self, train=journey.number, at=journey.place(self.at).name, seen_by=seen_by)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        journey = self.journey(desk)
        place = journey.place(self.at)
        if self.seen_by or left_before_it_turned(desk, journey):
            return (crew_of(self.seen_by or self.train),)
        return (attendant_at(place.name) if place in desk[Duty].attended else on_the_spot(desk, journey, place),)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        yield TailReported(self.train, self.at, self.present)
        if self.present and (proved := left_before_it_turned(desk, journey)):
            yield proved
        elif self.present and not any(somebody_could_see_it(desk, self)):
            yield ArrivalConfirmed(self.train, self.at, True)
        elif not self.present:
            left = [
                section
                for section, train in desk[Occupancy].left_by.items()
                if train == self.train and section.stretch and section.detected
            ]
            stretch = (
                min(left, key=desk[Occupancy].declared.__contains__).stretch if left else stretch_of(desk, journey)
            )
            text = _("{train} has lost vehicles on the line.", train=self.train)
            yield from found(
                desk,
                FailureFound("divided-train", self.train, text, journey.line.id, None, stretch.id if stretch else None),
                DEG_7.id,
            )

    def label(self, desk: Desk) -> Text:
        return (
            _("{train} has its tail signal", train=self.train)
            if self.present
            else _("{train} has no tail signal", train=self.train)
        )


@after(FailureEnded)
def the_lost_vehicles_are_recovered(desk: Desk, event: FailureEnded) -> Iterable[Event]:
    failure = event.of(desk)
    return prove(desk, failure.thing) if failure.kind == "divided-train" else ()


def has_come_to(desk: Desk, journey: Journey, place: Place) -> bool:
    """Whether its tail is at a place, or past it."""
    if journey[Visit].track and journey.at is place:
        return journey[Visit].standing
    seen, direction = desk[Occupancy].trains.get(journey.number), journey.direction
    return journey.stage == "ended" or bool(
        seen and seen.sections[0].end(direction.opposite) * direction >= journey.along(place)
    )


def onlooker(desk: Desk, journey: Journey, place: Place) -> Journey | None:
    """Another train that stands in a station, and whose driver can go and look."""
    return next((o for o in others(desk, journey) if o.at is place and o[Visit].track and o[Visit].standing), None)


def can_be_proved_at(desk: Desk, journey: Journey, place: Place) -> bool:
    own_crew = sees_the_tail(desk, journey, place, crew_of(journey.number))
    return own_crew or place in desk[Duty].attended or onlooker(desk, journey, place) is not None


@DEG_9.checks(ReportTail)
def somebody_could_see_it(desk: Desk, command: ReportTail) -> Iterator[Objection]:
    journey = command.journey(desk)
    place, other = journey.place(command.at), desk[Roster].journeys.get(command.seen_by or "")
    there = (
        other is not journey and other.at is place and other[Visit].standing
        if other
        else sees_the_tail(desk, journey, place, command.posts(desk)[0])
    )
    if (
        command.present
        and not (there and has_come_to(desk, journey, place))
        and not left_before_it_turned(desk, journey)
    ):
        reason = _(
            "Nobody who reports it can have seen the tail of {train} at {place}.",
            train=journey.number,
            place=place.name,
        )
        yield Objection(reason, _("Have it seen by staff, or by the driver of another train that stands there."))


@DEG_9.checks(RouteCommand)
def the_other_train_enters_first(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    signal, journey = command.start(desk), desk[Roster].journeys.get(command.train or "")
    if not desk[Tails].holds or not journey or not signal.receives or not (place := signal.place):
        return

    def needs_an_onlooker(train: Journey) -> bool:
        return tail_wanted(desk, train, place) and not can_be_proved_at(desk, train, place)

    for other in others(desk, journey) if signal.piece.section.stretch and needs_an_onlooker(journey) else ():
        stretch = stretch_of(desk, other)
        if not stretch or other.direction is journey.direction or stretch.towards(other.direction) is not place:
            continue
        free = [
            track
            for track in place.tracks.values()
            if track.in_use and track.berth and track.berth not in desk[Occupancy].occupied
        ]
        can_wait_there = len(free) > 1 and any(not any(unsuitable(other, track)) for track in free)
        if can_wait_there and not other[Stand].stopped and not (needs_an_onlooker(other) and journey.direction is EVEN):
            reason = _(
                "{train} has only its driver, and {other} is coming the other way.",
                train=journey.number,
                other=other.number,
            )
            yield Objection(reason, _("Let {other} in first, so that its driver sees the tail.", other=other.number))


def unproved(desk: Desk, number: str, section: Section) -> Objection:
    reason = _("{section} may hold vehicles of {train}.", section=where(section), train=number)
    return Objection(reason, _("Have the tail of {train} seen first.", train=number), (section.id,))


def in_doubt(desk: Desk, sections: Iterable[Section]) -> Iterator[Objection]:
    occupancy = desk[Occupancy]
    for section in filter(occupancy.doubtful, sections):
        if train := occupancy.left_by.get(section):
            yield unproved(desk, train, section)
        else:
            reason = _("{section} shows occupied, and no train accounts for it.", section=where(section))
            yield Objection(
                reason, _("Make sure that it is clear, and confirm it."), (section.id,), confirm_clear(section)
            )


def unaccounted_for(desk: Desk, journey: Journey) -> bool:
    seen = desk[Occupancy].trains.get(journey.number)
    unsure = seen.head in desk[Occupancy].lost if seen else journey.stage == "running"
    unanswered = journey[Stand].told_to_stop is not None
    return (unsure and not is_standing(desk, journey)) or unanswered or _shown_with_another(desk, journey)


def _shown_with_another(desk: Desk, journey: Journey) -> bool:
    """A block holds one train. If it shows two, a report was entered under the wrong number."""
    trains = desk[Occupancy].trains
    head = trains[journey.number].head if journey.number in trains else None
    there = [other for other in others(desk, journey) if other.number in trains and trains[other.number].head is head]
    return bool(head and head.stretch and there) and not any(each.train.rescues for each in (journey, *there))


@DEG_7.checks(ConfirmClear)
def every_train_is_accounted_for(desk: Desk, command: ConfirmClear) -> Iterator[Objection]:
    section = command.of(desk)
    if train := desk[Occupancy].left_by.get(section):
        yield unproved(desk, train, section)
    for journey in on_central_lines(desk) if desk[Occupancy].stray(section) else ():
        suspected = any(
            a.cause.rule == ALM_3.id and a.cause.train == journey.number for a in desk[Alarms].sounding.values()
        )
        if journey.line is section.line and (suspected or unaccounted_for(desk, journey)):
            yield Objection(
                _("{train} is not accounted for.", train=journey.number),
                _("Find out where it is, and deal with its alarm."),
            )


@prompts
def tails_to_see(desk: Desk) -> Iterator[Prompt]:
    """For an attendant, for whoever has a train at its end, and for the controller who reads a crossover."""
    for journey in unproved_runs(desk):
        if (number := journey.number) not in desk[Tails].missing and not journey.train.rescues:
            end = (
                journey.destination
                if journey.destination.kind == "boundary" and not journey[Visit].track
                else journey.at
            )
            looks = Offer(ReportTail(number, end.name)), Offer(ReportTail(number, end.name, False), grave=True)
            since = journey[Reports].arrived.get(end) or journey[Visit].since
            yield Prompt(
                "tail",
                Urgency.NOW,
                since,
                _("Look at the tail of {train}.", train=number),
                looks,
                None,
                DEG_7,
                detail=number,
            )
    for journey in on_central_lines(desk) if desk[Tails].holds or desk[Occupancy].left_by else ():
        place, number = journey.at, journey.number
        if not place.interlocked or not tail_wanted(desk, journey, place) or not has_come_to(desk, journey, place):
            continue
        if place in desk[Duty].attended and not journey.train.light:
            actions = Offer(ReportTail(number, place.name)), Offer(ReportTail(number, place.name, False), grave=True)
            yield Prompt(
                "tail",
                Urgency.NOW,
                journey[Visit].since,
                _("Look at the tail of {train}.", train=number),
                actions,
                number,
                DEG_7,
            )
        elif (
            place.kind == "crossover"
            and not journey.train.light
            and sees_the_tail(desk, journey, place, CONTROLLER)
            and place not in journey[Reports].arrived
        ):
            text = _("The circuits show {train} complete past {place}: report it.", train=number, place=place.name)
            yield Prompt("passed", Urgency.NOW, 0, text, (Offer(ReportArrival(number, place.name)),), number, DEG_7)


@handed_over(Tails, Duty)
def tails_not_yet_seen(desk: Desk) -> Iterator[OpenItem]:
    for stretch, trains in desk[Tails].holds.items():
        yield OpenItem(
            _("Trains"),
            _("{stretch} is held until {train} is seen complete.", stretch=stretch.label, train=listed(trains)),
        )
    for place in sorted(desk[Duty].closed, key=lambda place: place.name) if not desk.railway.telephone else ():
        yield OpenItem(_("Posts"), _("{place} is closed.", place=place.name))
