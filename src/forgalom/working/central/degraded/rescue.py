"""A train that has stalled or divided on the open line, and the engine that is sent to it from ahead."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Stretch
from forgalom.line.stock import STOCK
from forgalom.procedures.failures.fault_book import (
    OF_A_TRAIN,
    Failure,
    FailureCommand,
    FailureEnded,
    FailureFound,
    Failures,
    ended,
    found,
    stall_of,
)
from forgalom.signalling.describer import way_ahead
from forgalom.signalling.detection import SectionCleared, SectionOccupied, TrainWithdrawn
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Occupancy
from forgalom.traffic.extra_trains import PER_12, TrainAdded
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.outages import COM_4, out_of_reach
from forgalom.traffic.posts import note
from forgalom.traffic.runs import (
    DriversWord,
    Journey,
    JourneyEnded,
    Roster,
    TrainEvent,
    TrainPlanned,
    journey_of,
    on_central_lines,
)
from forgalom.traffic.stopping import Halted, LetProceed
from forgalom.traffic.trains import Call, Train
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.passing import rescuer_at_work
from forgalom.working.central.degraded.renumbering import Load, Renumbered, free_number, turn_back
from forgalom.working.central.degraded.tails import in_doubt, prove
from forgalom.working.central.exits import entering, rescuing
from forgalom.working.central.progress import stretch_of

ENGINE = "m47"


class ReportStalled(DriversWord, central=True):
    """A train stands on the open line and cannot go on by itself."""

    def stretch(self, desk: Desk) -> Stretch:
        journey = self.journey(desk)
        stretch = stretch_of(desk, journey)
        if not stretch or stalled(desk, journey):
            raise BadInput(_("{train} cannot be there.", train=journey.number))
        return stretch

    def events(self, desk: Desk) -> Iterator[Event]:
        stretch = self.stretch(desk)
        text = _("{train} has stalled on {stretch}.", train=self.train, stretch=stretch.label)
        yield Halted(self.train)
        yield from found(
            desk, FailureFound("stalled-train", self.train, text, stretch.line.id, None, stretch.id), PER_12.id
        )


def stalled(desk: Desk, journey: Journey) -> bool:
    return stall_of(desk, journey.number) is not None


def rescuer(desk: Desk, casualty: str) -> Journey | None:
    return next((journey for journey in on_central_lines(desk) if journey.train.rescues == casualty), None)


class CallRescue(FailureCommand):
    """Has an engine brought to the next place ahead of the stalled or divided train of a `fault`."""

    prepares = True

    def plan(self, desk: Desk) -> Train:
        failure = self.of(desk)
        if failure.kind not in OF_A_TRAIN or failure.restored or not failure.stretch or rescuer(desk, failure.thing):
            raise BadInput(_("Fault {number} needs no further engine.", number=self.fault))
        stretch, direction = failure.stretch, journey_of(desk, failure.thing, ended_too=True).direction
        ready = desk.now + failure.line.spec.settings.travel_s
        calls = Call(stretch.far_end(direction).name, None, ready), Call(stretch.towards(direction.opposite).name)
        engine = Train(
            free_number(desk, direction.opposite),
            calls,
            ceil(STOCK[ENGINE].length_m),
            stock=ENGINE,
            crew="shunting-leader",
        )
        return replace(engine, works=True, extra=True, works_on=stretch.id, rescues=failure.thing)

    def events(self, desk: Desk) -> Iterator[Event]:
        plan = self.plan(desk)
        yield from (TrainPlanned(plan), TrainAdded(plan.number))

    def label(self, desk: Desk) -> Text:
        return _("Call a rescue engine")


class Coupled(TrainEvent):
    length_m: int

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey[Load].length_m, journey.parts[Stand] = self.length_m, Stand(stopped=True, since=desk.now)

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        yield note(
            journey,
            _("{train} has coupled to the vehicles of {other}.", train=self.train, other=journey.train.rescues or ""),
        )._replace(books=("faults",))


class RescueEnded(JourneyEnded):
    """The engine is now part of the train that it helps, or was not needed after all."""


class ReportCoupled(DriversWord):
    """A rescue engine has coupled up. To vehicles that were left behind, it gives their `length_m`."""

    length_m: int = 0

    def failure(self, desk: Desk) -> Failure:
        journey = self.journey(desk)
        failure = desk[Failures].of(journey.train.rescues or "", "stalled-train", "divided-train")
        if not failure or failure.restored or not rescuer_at_work(desk, journey) or journey[Load].length_m:
            raise BadInput(_("{train} has nothing to couple to.", train=journey.number))
        if failure.kind == "divided-train" and not 0 < self.length_m <= journey.line.spec.limits.train_length_m:
            raise BadInput(_("{key} cannot be “{value}”.", key="length_m", value=str(self.length_m)[:20]))
        return failure

    def events(self, desk: Desk) -> Iterator[Event]:
        failure = self.failure(desk)
        yield Coupled(self.train, self.length_m)
        if failure.kind == "stalled-train":
            occupancy = desk[Occupancy]
            # A section without circuits was only being held ahead of the engine, which will not go there now.
            head = occupancy.trains[self.train].head
            if not head.detected and head not in (*occupancy.left_by, *occupancy.trains[failure.thing].sections):
                yield SectionCleared(head.id)
            yield from (TrainWithdrawn(self.train), RescueEnded(self.train), FailureEnded(failure.number))


@after(Coupled)
def the_vehicles_are_now_its_own(desk: Desk, event: Coupled) -> Iterator[Event]:
    journey, occupancy = event.journey(desk), desk[Occupancy]
    for section in list(way_ahead(desk, occupancy.trains[event.train])) if event.length_m else ():
        if occupancy.left_by.get(section) != journey.train.rescues:
            break
        yield SectionOccupied(section.id, event.train)


@after(Renumbered)
def the_lost_vehicles_are_on_their_way(desk: Desk, event: Renumbered) -> Iterable[Event]:
    before = desk[Roster].ended[event.previous]
    return ended(desk, before.train.rescues, "divided-train") if before.train.rescues and before[Load].length_m else ()


@after(RescueEnded)
def it_holds_nothing_any_more(desk: Desk, event: RescueEnded) -> Iterator[Event]:
    return prove(desk, event.train)


@PER_12.checks(RouteCommand, Dispatch)
def nothing_is_between_them(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    if not (stretch := entering(desk, command)) or not rescuing(desk, command):
        return
    journey, occupancy = journey_of(desk, command.train or ""), desk[Occupancy]
    casualty = journey.train.rescues or ""
    failure = desk[Failures].of(casualty, "stalled-train", "divided-train")
    if not failure or failure.restored:
        yield Objection(_("{train} no longer needs help.", train=casualty), _("Have the engine put away."))
        return
    own = casualty if failure.kind == "stalled-train" else None
    for section in stretch.along(journey.direction):
        train = occupancy.train_in(section)
        if occupancy.left_by.get(section) == casualty or (own and train == own):
            break
        yield from in_doubt(desk, [section])


@PER_12.checks(LetProceed)
def a_stalled_train_waits_for_its_engine(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    journey = command.journey(desk)
    engine = rescuer(desk, journey.number)
    if stalled(desk, journey) or (
        engine and rescuer_at_work(desk, engine) and stretch_of(desk, engine) is stretch_of(desk, journey)
    ):
        yield Objection(
            _("{train} is waiting for a rescue engine.", train=journey.number), _("Wait until it has coupled up.")
        )
    if journey[Load].length_m:
        yield Objection(
            _("{train} has vehicles ahead of it.", train=journey.number),
            _("Have {train} turn back", train=journey.number),
            action=turn_back(desk, journey),
        )


@COM_4.checks(CallRescue)
def an_engine_can_be_called(desk: Desk, command: CallRescue) -> Iterator[Objection]:
    return out_of_reach(desk)


def not_needed(desk: Desk, journey: Journey) -> bool:
    """A rescue engine whose train was put right before it had left."""
    failure = (
        desk[Failures].of(journey.train.rescues, "stalled-train", "divided-train") if journey.train.rescues else None
    )
    return bool(journey.train.rescues) and (not failure or failure.restored is not None)
