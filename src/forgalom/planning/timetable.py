"""A day's trains, repeated on each day that their calendars hold."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from forgalom.base.clock import Instant, on_day
from forgalom.base.days import DAILY
from forgalom.traffic.trains import Call, Train

DAY_S = 86_400
MORNING_S, BEFORE_FIRST_TRAIN_S = 6 * 3600, 600


def overhang(train: Train) -> int:
    """How many midnights lie between the day in a train's calendar and its departure."""
    return int(train.departure // DAY_S)


@dataclass(frozen=True)
class Timetable:
    """The times of its trains are seconds on the station clock from midnight."""

    trains: tuple[Train, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "trains", tuple(sorted(self.trains, key=lambda train: train.departure % DAY_S)))

    def run(self, index: int, first_day: date) -> tuple[int, Train]:
        """The nth path after that midnight, used or not: which day's timetable it is in, and the dated train."""
        day, position = divmod(index, len(self.trains))
        train = self.trains[position]
        day -= overhang(train)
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
        return day, replace(train, calls=tuple(calls), days=None)

    def runs(self, first_day: date, days: int | None = None, start: int = 0) -> Iterator[tuple[int, Train]]:
        """The dated trains of so many days' timetables, in order, each with its index, from the index `start` on.

        With no number of days it goes on while any train runs, and begins with those left over from the day before.
        """
        count = len(self.trains)
        longest = max(map(overhang, self.trains), default=0)
        while count and (days is None or start < (days + longest) * count):
            today, position = divmod(start, count)
            train = self.trains[position]
            day = today - overhang(train)
            if (days is None or 0 <= day < days) and (not train.days or first_day + timedelta(day) in train.days):
                yield start, self.run(start, first_day)[1]
            elif not position:  # leaps over the days on which nothing runs
                if not (coming := self.next_day(first_day + timedelta(today - longest))):
                    return
                start = max(start, (coming - first_day).days * count - 1)
            start += 1

    def next_day(self, day: date) -> date | None:
        """The first day from that one on whose timetable holds a train."""
        calendars = {train.days or DAILY for train in self.trains}
        return min(filter(None, (calendar.next_from(day) for calendar in calendars)), default=None)

    def nearest_day(self, day: date) -> date:
        """The next day with a train; or, if the calendars have run out, their first."""
        return self.next_day(day) or self.next_day(date.min) or day

    def morning(self, today: date) -> Instant:
        """When a practice shift begins: as the morning's first driver checks in, on the nearest day with a train."""
        day = self.nearest_day(today)
        departures, dawn = (train.departure for _index, train in self.runs(day, 1)), on_day(day, MORNING_S)
        return min(departures, key=lambda at: (at < dawn, at), default=dawn) - BEFORE_FIRST_TRAIN_S
