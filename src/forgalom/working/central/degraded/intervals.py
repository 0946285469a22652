"""Station-interval working: one train at a time between two places, each on the report of the one before."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import EVEN, ODD, BlockSide, Place, Section, Stretch
from forgalom.procedures.failures.fault_book import Failures
from forgalom.signalling import block
from forgalom.signalling.block import StretchCommand
from forgalom.signalling.cancelling import stranded
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Block, Interlocking, Occupancy
from forgalom.traffic.acceptance import witnessed
from forgalom.traffic.formulas import signed, spoken_between, spoken_time
from forgalom.traffic.movements import DepartureReported, Dispatch, Dispatched, ReportArrival
from forgalom.traffic.open_items import OpenItem, handed_over, nothing_to_hand_over
from forgalom.traffic.outages import PER_7, Outages
from forgalom.traffic.permissions import GrantPermission, onward_from
from forgalom.traffic.runs import DriversWord, Roster, TrainEvent
from forgalom.working.central.degraded.tails import DEG_7, Tails, hold, in_doubt, tail_wanted
from forgalom.working.central.exits import entering, rescuing
from forgalom.working.central.progress import TrainLeft
from forgalom.working.central.reports import sees_the_tail
from forgalom.working.central.standing import waiting_at

DEG_8 = Rule(
    "DEG-8",
    _(
        "With the block unusable, trains run one to a station interval, on arrival reports. The change and the "
        "return are logged."
    ),
    ("K23 13.7", "K15 9.3", "R 12.6"),
)
DEG_10 = Rule(
    "DEG-10",
    _(
        "Each side of a crossover is an interval of its own. Trains stop there to switch their cab signalling, "
        "unless both sides have failed."
    ),
    ("R 12.6–12.6.3",),
)
DEG_11 = Rule(
    "DEG-11",
    _(
        "A block failure on either side of a junction puts the whole stretch under station intervals. The order "
        "says how to pass its signals."
    ),
    ("K23 13.7", "K15 5.1.4"),
)


@dataclass
class Interval:
    number: int
    since: Instant
    sides: tuple[BlockSide, ...]  # whose block is unusable: none, if it was ordered for another reason


@dataclass
class Intervals:
    on: dict[Stretch, Interval] = field(default_factory=dict)
    count: int = 0

    def without_block(self, stretch: Stretch | None) -> bool:
        return stretch in self.on and bool(self.on[stretch].sides)


def unusable(desk: Desk, stretch: Stretch) -> list[BlockSide]:
    failed = {side for failure in desk[Failures].lasting() for side in failure.sides}
    return [side for side in stretch.blocks if side in failed] if failed else []


def must_change(desk: Desk, stretch: Stretch) -> bool:
    interval = desk[Intervals].on.get(stretch)
    return any(not interval or side not in interval.sides for side in unusable(desk, stretch))


def holders(desk: Desk, stretch: Stretch) -> list[str]:
    """Every train that is on a stretch, has been let into it, or is not yet proved out of it."""
    sent = desk[Block].departing.get(stretch)
    locks = (lock for lock in desk[Interlocking].locks.values() if lock.route.stretch is stretch)
    routed = [lock.train for lock in locks if not stranded(desk, lock) and (lock.entered or lock.phase != "at-stop")]
    return list(
        dict.fromkeys(
            filter(None, (*desk[Tails].of(stretch), *desk[Occupancy].on(stretch), sent and sent.train, *routed))
        )
    )


def stretch_note(stretch: Stretch, text: Text, formula: str | None = None) -> Note:
    """A line for the books of both ends, and for the fault book."""
    ends = stretch.far_end(ODD).name, stretch.end.name, stretch.far_end(EVEN).name
    return Note(text, stretch.start.name, formula=formula, also=ends, books=("faults",))


class IntervalsOrdered(Event):
    stretch: str
    sides: tuple[str, ...]
    reason: str

    def apply(self, desk: Desk) -> None:
        intervals = desk[Intervals]
        intervals.count += 1
        sides = tuple(desk.railway.blocks[side] for side in self.sides)
        intervals.on[desk.railway.stretches[self.stretch]] = Interval(intervals.count, desk.now, sides)

    def book(self, desk: Desk) -> Iterator[Note]:
        stretch = desk.railway.stretches[self.stretch]
        text = _("{stretch} is worked at station intervals.", stretch=stretch.label)
        text = _("{text} Reason: {reason}", text=text, reason=verbatim(self.reason)) if self.reason else text
        words = "{between} {time}től állomástávolságú közlekedésre térünk át."
        yield stretch_note(
            stretch, text, signed(desk, words, between=spoken_between(stretch), time=spoken_time(desk.now))
        )


class IntervalsEnded(Event):
    stretch: str

    def apply(self, desk: Desk) -> None:
        del desk[Intervals].on[desk.railway.stretches[self.stretch]]

    def book(self, desk: Desk) -> Iterator[Note]:
        stretch = desk.railway.stretches[self.stretch]
        words = "{between} {time}től visszatérünk a térközi közlekedésre."
        formula = signed(desk, words, between=spoken_between(stretch), time=spoken_time(desk.now))
        yield stretch_note(stretch, _("{stretch} is worked by the block again.", stretch=stretch.label), formula)


class ChangeToIntervals(StretchCommand):
    """Puts a `stretch` under station-interval working. With its block in order, that needs a `reason`."""

    prepares = True
    reason: str | None = None

    def resolve(self, desk: Desk) -> Self:
        stretch = self.of(desk)
        if stretch in desk[Intervals].on and not must_change(desk, stretch):
            raise BadInput(_("{stretch} is worked at station intervals.", stretch=stretch.label))
        reason = typed(self.reason or "", _("The reason")) if self.reason or not unusable(desk, stretch) else None
        return replace(super().resolve(desk), reason=reason)

    def events(self, desk: Desk) -> Iterator[Event]:
        stretch = self.of(desk)
        before = desk[Intervals].on.get(stretch)
        sides = dict.fromkeys((*(before.sides if before else ()), *unusable(desk, stretch)))
        yield IntervalsOrdered(stretch.id, tuple(side.id for side in sides), self.reason or "")

    def label(self, desk: Desk) -> Text:
        return _("Change to station intervals")


class ReturnToBlock(StretchCommand):
    """Ends station-interval working on a `stretch`."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) not in desk[Intervals].on:
            raise BadInput(_("{stretch} is not worked at station intervals.", stretch=self.of(desk).label))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield IntervalsEnded(self.stretch)

    def label(self, desk: Desk) -> Text:
        return _("Return to block working")


@after(IntervalsOrdered)
def the_trains_in_it_must_be_reported(desk: Desk, event: IntervalsOrdered) -> Iterator[Event]:
    stretch, occupancy = desk.railway.stretches[event.stretch], desk[Occupancy]
    gone = [train for section, train in occupancy.left_by.items() if section.stretch is stretch]
    waiting = {
        lock.train for lock in desk[Interlocking].locks.values() if lock.route.stretch is stretch and not lock.entered
    }
    for number in (*gone, *(number for number in holders(desk, stretch) if number not in waiting)):
        yield from hold(desk, number, stretch)


@after(TrainLeft, Dispatched, DepartureReported)
def a_train_takes_the_interval(desk: Desk, event: TrainLeft | Dispatched | DepartureReported) -> Iterator[Event]:
    journey, stretch = event.journey(desk), desk.railway.stretches[event.stretch]
    if journey.line.central and (
        isinstance(event, TrainLeft) or (journey.on is stretch and journey.at.name == event.place)
    ):
        if journey.train.light:
            for each in (stretch, *onward_from(desk, journey, stretch)):
                yield from hold(desk, event.train, each)
        elif stretch in desk[Intervals].on or (journey.train.site and journey.train.works_on == stretch.id):
            yield from hold(desk, event.train, stretch)  # nothing follows a train that is to come back


def not_reported(stretch: Stretch, trains: Iterable[str]) -> Iterator[Objection]:
    for train in trains:
        reason = _("{stretch} is held until {train} is seen complete.", stretch=stretch.label, train=train)
        yield Objection(reason, _("Wait for its arrival report."), (stretch.id,))


def change_first(desk: Desk, stretch: Stretch) -> Iterator[Objection]:
    if must_change(desk, stretch):
        reason = _("The block of {stretch} cannot be relied on.", stretch=stretch.label)
        yield Objection(reason, _("Change to station intervals"), (stretch.id,), Offer(ChangeToIntervals(stretch.id)))


@DEG_8.checks(RouteCommand, Dispatch)
def an_unusable_block_means_intervals(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    if desk[Failures].open and (stretch := entering(desk, command)) and not rescuing(desk, command):
        yield from change_first(desk, stretch)


@DEG_7.checks(RouteCommand, Dispatch)
def nothing_is_left_in_the_interval(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    if (
        desk[Intervals].on
        and (stretch := entering(desk, command)) in desk[Intervals].on
        and stretch
        and not rescuing(desk, command)
    ):
        yield from in_doubt(desk, stretch.sections)


@block.BLK_1.checks(Dispatch)
def the_neighbours_first_block_is_clear(desk: Desk, command: Dispatch) -> Iterator[Objection]:
    """Without the block, a neighbour starts trains on call-on."""
    if (
        (stretch := entering(desk, command))
        and not desk[Intervals].without_block(stretch)
        and not rescuing(desk, command)
    ):
        yield from block.first_block_taken(desk, stretch, command.journey(desk).direction)


@block.BLK_2.checks(Dispatch)
def no_neighbour_sends_against_the_block(desk: Desk, command: Dispatch) -> Iterator[Objection]:
    if (stretch := entering(desk, command)) and not rescuing(desk, command):
        yield from (block.facing if desk[Intervals].without_block(stretch) else block.against)(
            desk, stretch, command.journey(desk).direction
        )


@DEG_8.checks(ReturnToBlock)
def the_block_works_and_the_stretch_is_empty(desk: Desk, command: ReturnToBlock) -> Iterator[Objection]:
    stretch = command.of(desk)
    if unusable(desk, stretch):
        yield Objection(
            _("The block of {stretch} cannot be relied on.", stretch=stretch.label), _("Wait for the repair.")
        )
    yield from not_reported(stretch, holders(desk, stretch))
    yield from in_doubt(desk, stretch.sections)


@DEG_8.checks(ReportArrival)
def somebody_has_seen_the_tail(desk: Desk, command: ReportArrival) -> Iterator[Objection]:
    journey, place = command.journey(desk), command.place(desk)
    post = desk.by.post if desk.by.post in command.posts(desk) else command.posts(desk)[0]
    if (
        command.complete
        and journey.line.central
        and tail_wanted(desk, journey, place)
        and not sees_the_tail(desk, journey, place, post)
    ):
        reason = _(
            "Nobody who reports it can have seen the tail of {train} at {place}.",
            train=journey.number,
            place=place.name,
        )
        yield Objection(reason, _("Have it seen by staff, or by the driver of another train that stands there."))


@PER_7.checks(GrantPermission)
def a_witness_stands_in_for_the_block(desk: Desk, command: GrantPermission) -> Iterator[Objection]:
    journey, state = command.journey(desk), desk[Block]
    failed = any(s in state.stuck or not state.failed.isdisjoint(s.blocks) for s in command.request(desk).stretches)
    recorded = journey.line.spec.rules.witness_when != "block-failed" and "recorder" not in desk[Outages].since
    if failed and not recorded and not (command.witness or "").strip():
        yield Objection(
            _("No equipment keeps an opposing train out."), _("Bring in the witness."), action=witnessed(journey)
        )


@dataclass
class CabSignalling:
    switched_at: set[Place] = field(default_factory=set)


def switches_cab(desk: Desk, before: Stretch, beyond: Stretch) -> bool:
    return desk[Intervals].without_block(before) != desk[Intervals].without_block(beyond)


class CabSwitched(TrainEvent):
    place: str

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[CabSignalling].switched_at.add(desk.railway.places[self.place])

    def book(self, desk: Desk) -> Iterator[Note]:
        words = signed(desk, "{train:A} számú vonaton a vonatbefolyásoló berendezést átkapcsoltam.", train=self.train)
        yield Note(
            _("The driver of {train} has switched the cab signalling.", train=self.train), self.place, self.train, words
        )


class ReportCabSwitched(DriversWord):
    """A driver who stands at a crossover's entry signal has switched the cab signalling."""

    def at(self, desk: Desk) -> Place:
        journey = self.journey(desk)
        signal = waiting_at(desk, journey)
        if (
            not signal
            or not signal.at_crossover
            or not signal.place
            or signal.place in journey[CabSignalling].switched_at
        ):
            raise BadInput(_("{train} is not waiting to do that at a crossover.", train=journey.number), DEG_10.id)
        return signal.place

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CabSwitched(self.train, self.at(desk).name)


@DEG_10.checks(RouteCommand)
def the_cab_signalling_is_switched(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    signal, journey = command.start(desk), desk[Roster].journeys.get(command.train or "")
    before, beyond = signal.piece.section.stretch, entering(desk, command)
    if (
        before
        and beyond
        and switches_cab(desk, before, beyond)
        and not (journey and signal.place in journey[CabSignalling].switched_at)
    ):
        reason = _("The driver has not reported switching the cab signalling at {signal}.", signal=signal.title)
        yield Objection(reason, _("Let the train stop at the signal, and wait for that report."), (signal.id,))


@prompts
def intervals_in_force(desk: Desk) -> Iterator[Prompt]:
    """Those that no open fault's checklist shows."""
    for stretch, interval in desk[Intervals].on.items():
        if not any(failure.stretch is stretch and failure.sides for failure in desk[Failures].open.values()):
            text = _("{stretch} is worked at station intervals.", stretch=stretch.label)
            back = Offer(ReturnToBlock(stretch.id), grave=not interval.sides)
            yield Prompt("intervals", Urgency.SOON, interval.since, text, (back,), rule=DEG_8, object=stretch.id)


@offers(Section)
def change_or_return(desk: Desk, section: Section) -> Iterator[Offer]:
    if (stretch := section.stretch) and section.line.central:
        if stretch in desk[Intervals].on:
            yield Offer(ReturnToBlock(stretch.id))
        elif must_change(desk, stretch):
            yield Offer(ChangeToIntervals(stretch.id))
        else:
            yield Offer(ChangeToIntervals(stretch.id, ""), ("reason",), grave=True)


@handed_over(Intervals)
def stretches_under_intervals(desk: Desk) -> Iterator[OpenItem]:
    for stretch in desk[Intervals].on:
        yield OpenItem(_("Faults"), _("{stretch} is worked at station intervals.", stretch=stretch.label))


nothing_to_hand_over(CabSignalling)
