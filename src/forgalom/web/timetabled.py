"""The timetable's trains beyond those that are on the roster yet."""

from collections.abc import Iterator

from forgalom.base.clock import local
from forgalom.service.running import AnyShift
from forgalom.traffic.trains import Train


def coming_trains(shift: AnyShift, within_s: float) -> Iterator[Train]:
    """Those that leave between now and then, dated."""
    programme, now = shift.programme, shift.now
    today = max(0, (local(now).date() - programme.first_day).days) * len(programme.timetable.trains)
    for _index, train in programme.timetable.runs(programme.first_day, programme.days, today):
        if train.departure >= now + within_s:
            break
        if train.departure >= now:
            yield train
