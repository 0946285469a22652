"""A train that has stalled or divided, and the engine that is sent to it from either end."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, listed
from forgalom.kernel.commands import Fact, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.model import EVEN, ODD, Place, Section
from forgalom.line.stock import STOCK
from forgalom.procedures.failures.fault_book import (
    OF_A_TRAIN,
    Failure,
    FailureCommand,
    FailureEnded,
    FailureFound,
    Failures,
    ReportRepaired,
    found,
    stall_of,
)
from forgalom.procedures.recovery.turning_back import Load
from forgalom.procedures.shunting.custody import aboard, held_by, move
from forgalom.traffic.extra_trains import PER_12, TrainAdded, free_number
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.outages import COM_4, out_of_reach
from forgalom.traffic.posts import note
from forgalom.traffic.renumbering import CarriedOn
from forgalom.traffic.runs import Journey, JourneyEnded, Roster, TrainCommand, TrainEvent, TrainPlanned
from forgalom.traffic.stopping import Halted, LetProceed, ReportStopped, crews_word, has_stopped
from forgalom.traffic.trains import Call, Train
from forgalom.traffic.whereabouts import Stand

PER_15 = Rule(
    "PER-15",
    _("A train that has stalled keeps its hold on the line, and is let go on only once it is reported fit to."),
    (PRACTICE,),
)


ENGINE = "m47"


@by_working
def has_stalled(desk: Desk, journey: Journey, before: Place | None) -> Iterator[Event]:
    before = before or journey.at
    text = _("{train} has stalled short of {place}.", train=journey.number, place=before.name)
    yield from has_stopped(desk, journey, before)
    yield from found(desk, FailureFound("stalled-train", journey.number, text, journey.line.id), PER_15.id)


class ReportStalled(ReportStopped):
    """A train stands and cannot go on by itself. Where no circuit shows it, short of the place `before`."""

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if failure := stall_of(desk, journey.number):
            raise BadInput(_("That is already known. {text}", text=failure.text))
        if journey.stage != "running":
            raise BadInput(_("{train} has not been started.", train=journey.number))
        return self.placed(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        return has_stalled(desk, journey, journey.line.place(self.before) if self.before else None)

    def label(self, desk: Desk) -> Text:
        return _("We have stalled")


def stalled(desk: Desk, journey: Journey) -> bool:
    return stall_of(desk, journey.number) is not None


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


def not_needed(desk: Desk, journey: Journey) -> bool:
    """A rescue engine whose train was put right before it had come."""
    return bool(journey.train.rescues) and not casualty_of(desk, journey)


def rescuer(desk: Desk, casualty: str) -> Journey | None:
    return next((journey for journey in desk[Roster].journeys.values() if journey.train.rescues == casualty), None)


@by_working
def ways_to(desk: Desk, failure: Failure) -> list[tuple[Place, Place]]:
    """From where to where an engine could be sent to a casualty, from ahead of it first."""
    raise NotImplementedError


class CallRescue(FailureCommand):
    """Has an engine brought for the stalled or divided train of a `fault`: `from` either end, by default ahead."""

    prepares = True
    from_: str | None = None

    def plan(self, desk: Desk) -> Train:
        failure = self.of(desk)
        needed = failure.kind in OF_A_TRAIN and not failure.restored and not rescuer(desk, failure.thing)
        if not (ways := {way[0].name: way for way in (ways_to(desk, failure) if needed else ())}):
            raise BadInput(_("Fault {number} needs no further engine.", number=self.fault))
        missing = _("An engine can come only from {names}.", names=listed(ways))
        start, end = find(ways, self.from_, missing) if self.from_ else next(iter(ways.values()))
        calls = Call(start.name, None, desk.now + failure.line.spec.settings.travel_s), Call(end.name)
        number = free_number(desk, EVEN if end.x > start.x else ODD)
        engine = Train(number, calls, ceil(STOCK[ENGINE].length_m), stock=ENGINE, crew="shunting-leader")
        stretch = failure.stretch or failure.line.stretches[0]
        return replace(engine, works=True, extra=True, works_on=stretch.id, rescues=failure.thing)

    def events(self, desk: Desk) -> Iterator[Event]:
        plan = self.plan(desk)
        yield from (TrainPlanned(plan), TrainAdded(plan.number))

    def label(self, desk: Desk) -> Text:
        return _("Call a rescue engine from {place}", place=self.from_) if self.from_ else _("Call a rescue engine")


@by_working
def at_the_casualty(desk: Desk, engine: Journey) -> bool:
    """Whether it can have come up to what it was sent for."""
    return engine.stage == "running"


@by_working
def becomes_part_of_it(desk: Desk, engine: Journey) -> Iterable[Event]:
    return ()


class ReportCoupled(TrainCommand, Fact):
    """A rescue engine has coupled up. To vehicles that were left behind, it gives their `length_m`."""

    length_m: int = 0

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)

    def failure(self, desk: Desk) -> Failure:
        journey = self.journey(desk)
        failure = casualty_of(desk, journey)
        if not failure or not at_the_casualty(desk, journey) or journey[Load].length_m:
            raise BadInput(_("{train} has nothing to couple to.", train=journey.number))
        if failure.kind == "divided-train" and not 0 < self.length_m <= journey.line.spec.limits.train_length_m:
            raise BadInput(_("{key} cannot be “{value}”.", key="length_m", value=str(self.length_m)[:20]))
        return failure

    def events(self, desk: Desk) -> Iterator[Event]:
        failure = self.failure(desk)
        yield Coupled(self.train, self.length_m if failure.kind == "divided-train" else 0)
        if failure.kind == "stalled-train":
            yield from becomes_part_of_it(desk, self.journey(desk))
            yield from (RescueEnded(self.train), FailureEnded(failure.number))

    def label(self, desk: Desk) -> Text:
        return _("We have coupled up")


def casualty_of(desk: Desk, engine: Journey) -> Failure | None:
    """Of a train that has both stalled and divided, the part that the engine comes to first."""
    own = [f for f in desk[Failures].lasting() if f.kind in OF_A_TRAIN and f.thing == engine.train.rescues]
    casualty = desk[Roster].journeys.get(engine.train.rescues or "")
    first = "divided-train" if casualty and casualty.direction is engine.direction else "stalled-train"
    return max(
        own, key=lambda f: (not f.stretch or f.stretch.id == engine.train.works_on, f.kind == first), default=None
    )


class FaultsHandedOn(TrainEvent):
    """A fault stays with its vehicles, whatever number they bear, and so does the engine that was sent for."""

    previous: str

    def apply(self, desk: Desk) -> None:
        for failure in desk[Failures].open.values():
            if failure.kind in OF_A_TRAIN and failure.thing == self.previous:
                failure.thing = self.train
        if engine := rescuer(desk, self.previous):
            engine.train = replace(engine.train, rescues=self.train)


def a_fault_stays_with_its_vehicles(desk: Desk, event: CarriedOn) -> Iterator[Event]:
    if any(f.kind in OF_A_TRAIN and f.thing == event.previous for f in desk[Failures].open.values()):
        yield FaultsHandedOn(event.train, event.previous)
        if stall_of(desk, event.train):
            yield Halted(event.train)


@after(Coupled, theirs=True)
def its_keys_stay_with_the_train(desk: Desk, event: Coupled) -> Iterable[Event]:
    engine = event.journey(desk)
    casualty = None if event.length_m else desk[Roster].journeys.get(engine.train.rescues or "")
    return move(desk, held_by(desk, aboard(engine)), aboard(casualty), casualty.at) if casualty else ()


@PER_15.checks(LetProceed, Dispatch)
def it_is_fit_to_go_on(desk: Desk, command: LetProceed | Dispatch) -> Iterator[Objection]:
    failure = stall_of(desk, command.train)
    if failure and (failure.stalled_by_telephone or isinstance(command, Dispatch)):
        yield Objection(failure.text, _("Wait for the repair."), action=Offer(ReportRepaired(failure.number)))


@PER_12.checks(LetProceed)
def a_stalled_train_waits_for_its_engine(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    journey, engine = command.journey(desk), rescuer(desk, command.train)
    coming = engine and at_the_casualty(desk, engine) and not engine[Load].length_m
    if (stalled(desk, journey) and (engine or journey.line.central)) or (
        coming and journey.number not in lost_vehicles(desk)
    ):
        reason = _("{train} is waiting for a rescue engine.", train=journey.number)
        yield Objection(reason, _("Wait until it has coupled up."))


def lost_vehicles(desk: Desk) -> list[str]:
    return [failure.thing for failure in desk[Failures].lasting() if failure.kind == "divided-train"]


@COM_4.checks(CallRescue)
def an_engine_can_be_called(desk: Desk, command: CallRescue) -> Iterator[Objection]:
    return out_of_reach(desk)


@offers(Journey)
@offers(Section)
def call_for_help(desk: Desk, thing: Journey | Section) -> Iterator[Offer]:
    for failure in desk[Failures].lasting():
        own = failure.thing == thing.number if isinstance(thing, Journey) else failure.stretch is thing.stretch
        if own and failure.kind in OF_A_TRAIN and not rescuer(desk, failure.thing):
            yield from (Offer(CallRescue(failure.number, start.name)) for start, _end in ways_to(desk, failure))


@offers(Journey)
def what_its_crew_may_say(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.stage != "running" or (journey.line.central and desk.mode != "live"):  # such a driver speaks unasked
        return
    failure = stall_of(desk, journey.number)
    yield Offer(ReportRepaired(failure.number)) if failure else crews_word(desk, journey, ReportStalled)
    if casualty := casualty_of(desk, journey):
        yield Offer(ReportCoupled(journey.number), ("length_m",) if casualty.kind == "divided-train" else ())
