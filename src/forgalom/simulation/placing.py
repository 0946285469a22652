"""Puts trains on a telephone-worked line, turns them, and takes them off, as their crews are told to."""

from forgalom.kernel.state import Event
from forgalom.simulation import crews
from forgalom.simulation.obeying import read_orders
from forgalom.simulation.running import put_on
from forgalom.simulation.shift import Shift, watches
from forgalom.simulation.world import Runner
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, TrainEvent
from forgalom.working.central.standing import AllowedOn
from forgalom.working.telephone.holding import FoundOnTheLine, Movement, Started, TakenOver, on_the_line
from forgalom.working.telephone.locking_in import SidingReported
from forgalom.working.telephone.locks import KeyLockWorked
from forgalom.working.telephone.shunting import ShuntingEnded
from forgalom.working.telephone.stopping import LimitMoved


def stand_on_the_line(shift: Shift, journey: Journey, head: float) -> Runner:
    direction, tail = journey.direction, head - journey.train.length_m
    running = (piece for piece in journey.line.pieces if piece.track and piece.track.kind == "line")
    under = [
        p for p in running if p.end(direction) * direction > tail and p.end(direction.opposite) * direction <= head
    ]
    runner = put_on(shift, journey, head, sorted(under, key=lambda piece: piece.x0 * direction))
    runner.aside = not on_the_line(journey)
    return runner


@watches(Started)
def a_crew_is_let_go(shift: Shift, event: Started) -> None:
    journey, runner = event.journey(shift.desk), shift.world.runners.get(event.train)
    # An arrival report moves no train: if none was let go, the report is about another.
    sent = journey.at in journey[Reports].dispatched or ("departure", journey.at) in journey[Reports].entries
    if not shift.simulated or not (event.authorised or sent):
        return
    runner = runner or stand_on_the_line(shift, journey, journey.along(journey.at))
    _take_up_duties(shift, runner, journey)
    runner.held, runner.aside, runner.setting_off = False, False, True


def _take_up_duties(shift: Shift, runner: Runner, journey: Journey) -> None:
    ahead = {duty for duty in crews.duties(shift.desk, journey) if duty[0] > runner.at(shift.now)[0] + 1}
    runner.duties = sorted({*runner.duties, *ahead})
    read_orders(shift, runner, journey)


@watches(AllowedOn)
def a_crew_goes_on_with_its_latest_order(shift: Shift, event: AllowedOn) -> None:
    journey, runner = event.journey(shift.desk), shift.world.runners.get(event.train)
    if runner and not journey.line.central:
        _take_up_duties(shift, runner, journey)
        runner.held = runner.held and (not journey.under_way or runner.call == len(journey.train.calls) - 1)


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
    if event.journey(shift.desk).stage == "expected":
        shift.world.runners.pop(event.train, None)


@watches(*(event for event in Event.known.values() if issubclass(event, TrainEvent)))
def a_crew_may_have_been_told_something(shift: Shift, event: TrainEvent) -> None:
    if shift.desk.railway.telephone and shift.world.runners:
        shift.signals_changed = True
