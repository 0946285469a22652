"""A day's trains, repeated daily."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from forgalom.base.clock import Instant, on_day
from forgalom.procedures.trains import Call, Train

DAY_S = 86_400


@dataclass(frozen=True)
class Timetable:
    """The times of its trains are seconds on the station clock from midnight."""

    trains: tuple[Train, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "trains", tuple(sorted(self.trains, key=lambda train: train.departure % DAY_S)))

    def run(self, index: int, first_day: date) -> tuple[int, Train]:
        """The nth run to leave after that midnight: which day's timetable it is in, and the dated train."""
        day, position = divmod(index, len(self.trains))
        train = self.trains[position]
        day -= int(train.departure // DAY_S)
        dated = first_day + timedelta(days=day)
        calls, last = [], 0.0

        def at(seconds: float | None) -> Instant | None:
            nonlocal last
            if seconds is None:
                return None
            last = max(last, on_day(dated, seconds))  # the hour skipped in spring must not put a call before the last
            return last

        for call in train.calls:
            calls.append(Call(call.place, at(call.arrival), at(call.departure)))
        return day, replace(train, calls=tuple(calls))
