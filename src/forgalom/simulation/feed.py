"""Puts the timetable's trains on the roster as their time comes."""

from forgalom.kernel.state import EQUIPMENT
from forgalom.planning.programme import NUMBER_IN_USE_S
from forgalom.simulation.lateness import as_it_comes
from forgalom.simulation.shift import Shift, task, watches
from forgalom.traffic.runs import PlanTrain, TrainPlanned


def begin(shift: Shift) -> None:
    """Trains that should already have left are not run."""
    _look_from(shift, 0, shift.now)


def _look_from(shift: Shift, index: int, not_before: float = 0) -> None:
    due = shift.programme.next_due(shift.desk.railway, index, not_before)
    shift.world.timetabled = due is not None
    if due:
        shift.later(due[0], next_train, str(due[1]))


@task
def next_train(shift: Shift, index: str) -> None:
    plan_train(shift, index)
    _look_from(shift, int(index) + 1)


@task
def plan_train(shift: Shift, index: str) -> None:
    if not shift.attempt(PlanTrain(as_it_comes(shift.world, shift.programme.train(int(index)))), EQUIPMENT):
        shift.later(shift.now + NUMBER_IN_USE_S, plan_train, index)


@watches(TrainPlanned)
def count_trains(shift: Shift, event: TrainPlanned) -> None:
    shift.world.tally.trains += not event.plan.extra
