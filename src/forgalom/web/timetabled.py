"""The timetable's trains beyond those that are on the roster yet."""

from collections.abc import Iterator

from forgalom.base.clock import local
from forgalom.procedures.trains import Train
from forgalom.simulation.shift import Shift


def coming_trains(shift: Shift, within_s: float) -> Iterator[Train]:
    """Those that leave between now and then, dated."""
    programme, now = shift.programme, shift.now
    a_day, days_gone = len(programme.timetable.trains), max(0, (local(now).date() - programme.first_day).days)
    for index in range(days_gone * a_day, (days_gone + 2) * a_day):
        day, train = programme.timetable.run(index, programme.first_day)
        if now <= train.departure < now + within_s and (programme.days is None or 0 <= day < programme.days):
            yield train
