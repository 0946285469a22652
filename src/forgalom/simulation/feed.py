"""Puts the timetable's trains on the roster as their time comes."""

from forgalom.kernel.state import EQUIPMENT
from forgalom.simulation.lateness import as_it_comes
from forgalom.simulation.shift import Shift, task, watches
from forgalom.traffic.runs import PlanTrain, TrainPlanned

AHEAD_S = 1800
BY_TELEPHONE_AHEAD_S = 12 * 3600  # keys and works are planned round trains that are hours away


def begin(shift: Shift) -> None:
    """Trains that should already have left are not run."""
    _look_from(shift, 0, shift.now)


def _look_from(shift: Shift, index: int, not_before: float = 0) -> None:
    programme = shift.programme
    runs = programme.timetable.runs(programme.first_day, programme.days, index)
    index, train = next((run for run in runs if run[1].departure >= not_before), (index, None))
    shift.world.timetabled = train is not None
    if train:
        ahead = BY_TELEPHONE_AHEAD_S if shift.desk.railway.telephone else AHEAD_S
        shift.later(train.departure - ahead, next_train, str(index))


@task
def next_train(shift: Shift, index: str) -> None:
    plan_train(shift, index)
    _look_from(shift, int(index) + 1)


@task
def plan_train(shift: Shift, index: str) -> None:
    _day, train = shift.programme.timetable.run(int(index), shift.programme.first_day)
    if not shift.attempt(PlanTrain(as_it_comes(shift.world, train)), EQUIPMENT):
        # Yesterday's train of that number is not yet in.
        shift.later(shift.now + 300, plan_train, index)


@watches(TrainPlanned)
def count_trains(shift: Shift, event: TrainPlanned) -> None:
    shift.world.tally.trains += not event.plan.extra
