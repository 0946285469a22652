"""Puts trains on a telephone-worked line, turns them, and takes them off, as their crews are told to."""

from forgalom.kernel.state import Event
from forgalom.procedures.orders.order_book import OrderReadBack
from forgalom.simulation import crews
from forgalom.simulation.drivers import owes_its_arrival
from forgalom.simulation.obeying import read_orders
from forgalom.simulation.running import put_on
from forgalom.simulation.shift import Shift, watches
from forgalom.simulation.world import Runner
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, TrainEvent
from forgalom.working.telephone.holding import (
    FoundOnTheLine,
    Movement,
    RunEnded,
    Started,
    TakenOver,
    moving,
    on_the_line,
)
from forgalom.working.telephone.locking_in import SidingReported
from forgalom.working.telephone.locks import KeyLockWorked
from forgalom.working.telephone.shunting import ShuntingEnded
from forgalom.working.telephone.stopping import LimitMoved, Resumed

IN_THE_STATION_M = 100


def stand_on_the_line(shift: Shift, journey: Journey, head: float) -> Runner:
    direction, tail = journey.direction, head - journey.train.length_m
    running = (piece for piece in journey.line.pieces if piece.track and piece.track.kind == "line")
    under = [
        p for p in running if p.end(direction) * direction > tail and p.end(direction.opposite) * direction <= head
    ]
    runner = put_on(shift, journey, head, sorted(under, key=lambda piece: piece.x0 * direction))
    runner.aside = not on_the_line(journey)
    return runner


def _take_up_duties(shift: Shift, runner: Runner, journey: Journey) -> None:
    head = runner.at(shift.now)[0]
    runner.duties = sorted({*runner.duties, *crews.duties_ahead(shift.desk, journey, runner, head)})
    read_orders(shift, runner, journey)


def _let_go(shift: Shift, runner: Runner, journey: Journey) -> None:
    _take_up_duties(shift, runner, journey)
    runner.held, runner.aside, runner.unasked_to = False, False, None


def _start_of(shift: Shift, journey: Journey) -> float:
    """A rescue engine starts short of a train that has stalled with its tail in the station."""
    casualty = shift.world.runners.get(journey.train.rescues or "")
    ends = (end * journey.direction - crews.SHORT_M for end in (casualty.ends(shift.now) if casualty else ()))
    return min((journey.along(journey.at), *ends))


@watches(Started)
def a_crew_is_let_go(shift: Shift, event: Started) -> None:
    journey, runner = event.journey(shift.desk), shift.world.runners.get(event.train)
    # An arrival report moves no train: if none was let go, the report is about another.
    sent = journey.at in journey[Reports].dispatched or ("departure", journey.at) in journey[Reports].entries
    gone = not runner and owes_its_arrival(shift, event.train)  # it ran in unasked, and has left the line
    if shift.simulated and (event.authorised or sent) and not gone:
        runner = runner or stand_on_the_line(shift, journey, _start_of(shift, journey))
        _let_go(shift, runner, journey)
        runner.setting_off = True


@watches(Resumed)
def a_crew_may_go_on(shift: Shift, event: Resumed) -> None:
    if runner := shift.world.runners.get(event.train):
        _let_go(shift, runner, event.journey(shift.desk))


@watches(OrderReadBack)
def a_crew_under_way_learns_of_its_duties(shift: Shift, event: OrderReadBack) -> None:
    journey, runner = event.journey(shift.desk), shift.world.runners.get(event.train)
    if runner and not journey.line.central and moving(journey):
        _take_up_duties(shift, runner, journey)


@watches(FoundOnTheLine)
def a_drill_begins_with_it(shift: Shift, event: FoundOnTheLine) -> None:
    if shift.simulated and event.train not in shift.world.runners:
        journey = event.journey(shift.desk)
        stand_on_the_line(shift, journey, journey.along(journey.at))


@watches(TakenOver)
def a_crew_goes_on_under_a_new_number(shift: Shift, event: TakenOver) -> None:
    journey = event.journey(shift.desk)
    if journey.stage == "running" and (before := shift.world.runners.pop(event.previous, None)):
        head = before.at(shift.now)[0]
        head = head if before.direction is journey.direction else before.length - head
        runner = stand_on_the_line(shift, journey, head)
        runner.stalled, runner.wrecked = before.stalled, before.wrecked


@watches(SidingReported, KeyLockWorked, ShuntingEnded)
def a_train_goes_aside_or_comes_back(shift: Shift, event: TrainEvent) -> None:
    if runner := shift.world.runners.get(event.train):
        movement = event.journey(shift.desk)[Movement]
        runner.aside = movement.locked_in and not (movement.leave and movement.leave.opened)


@watches(LimitMoved)
def a_train_is_kept_in_its_station(shift: Shift, event: LimitMoved) -> None:
    runner = shift.world.runners.get(event.train)
    if runner and not runner.unasked_to and event.journey(shift.desk).stage == "expected":
        del shift.world.runners[event.train]


@watches(*(event for event in Event.known.values() if issubclass(event, TrainEvent)))
def a_crew_may_have_been_told_something(shift: Shift, event: TrainEvent) -> None:
    if shift.desk.railway.telephone and shift.world.runners:
        shift.signals_changed = True


@watches(RunEnded)
def a_train_is_found_to_be_in(shift: Shift, event: RunEnded) -> None:
    """One that has turned within the station, and never had to run. A false report moves no train."""
    runner, journey = shift.world.runners.get(event.train), event.journey(shift.desk)
    if (
        runner
        and runner.stands
        and abs(runner.head - journey.along(journey.destination)) < runner.length + IN_THE_STATION_M
    ):
        del shift.world.runners[event.train]
