"""Puts the timetable's trains on the roster as their time comes."""

from forgalom.kernel.state import EQUIPMENT
from forgalom.planning.timetable import DAY_S
from forgalom.procedures.trains import PlanTrain, TrainPlanned
from forgalom.simulation.shift import Shift, task, watches

AHEAD_S = 1800
BY_TELEPHONE_AHEAD_S = 12 * 3600  # keys and works are planned round trains that are hours away


def begin(shift: Shift) -> None:
    """Trains that should already have left are not run."""
    _look_from(shift, 0, shift.now)


def _look_from(shift: Shift, index: int, not_before: float = 0) -> None:
    programme = shift.programme
    trains = programme.timetable.trains
    overhang = max((int(train.departure // DAY_S) for train in trains), default=0)
    shift.world.timetabled = False
    while trains and (programme.days is None or index < (programme.days + overhang) * len(trains)):
        day, train = programme.timetable.run(index, programme.first_day)
        if train.departure >= not_before and (programme.days is None or 0 <= day < programme.days):
            shift.world.timetabled = True
            shift.later(
                train.departure - (BY_TELEPHONE_AHEAD_S if shift.desk.railway.telephone else AHEAD_S),
                next_train,
                str(index),
            )
            return
        index += 1


@task
def next_train(shift: Shift, index: str) -> None:
    plan_train(shift, index)
    _look_from(shift, int(index) + 1)


@task
def plan_train(shift: Shift, index: str) -> None:
    _day, train = shift.programme.timetable.run(int(index), shift.programme.first_day)
    if not shift.attempt(PlanTrain(train), EQUIPMENT):  # yesterday's train of that number is not yet in
        shift.later(shift.now + 300, plan_train, index)


@watches(TrainPlanned)
def count_trains(shift: Shift, event: TrainPlanned) -> None:
    shift.world.tally.trains += not event.plan.extra
