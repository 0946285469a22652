"""The days on which a train runs."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Self

EARLIEST, LATEST = date(1980, 1, 7), date(2200, 12, 31)  # the first is a Monday
WEEK = (0, 1, 2, 3, 4, 5, 6)
_MONDAYS = int("0000001" * ((LATEST - EARLIEST).days // 7 + 1), 2)


@dataclass(frozen=True)
class Days:
    """Some days of the week, from a first day to a last, with exceptions."""

    weekdays: tuple[int, ...] = WEEK  # Monday is 0
    first: date = EARLIEST
    last: date = LATEST
    also_on: tuple[date, ...] = ()
    not_on: tuple[date, ...] = ()

    @cached_property
    def bits(self) -> int:
        """A bit for each day from EARLIEST on, so that two calendars are joined or compared in one step."""
        regular = sum(_MONDAYS << weekday for weekday in set(self.weekdays)) & _from_to(self.first, self.last)
        return (regular | sum(map(bit_of, set(self.also_on)))) & ~sum(map(bit_of, set(self.not_on)))

    @classmethod
    def of(cls, bits: int) -> Self:
        """Those days, with as few exceptions as a weekly pattern allows."""
        if bits.bit_count() < 3:
            return cls((), also_on=tuple(dates(bits)))
        first, last = next(dates(bits)), EARLIEST + timedelta(bits.bit_length() - 1)
        each = [_MONDAYS << weekday & _from_to(first, last) for weekday in WEEK]
        weekdays = tuple(day for day in WEEK if 2 * (bits & each[day]).bit_count() > each[day].bit_count())
        regular = sum(each[day] for day in weekdays)
        period = (first, last) if weekdays else (EARLIEST, LATEST)
        return cls(weekdays, *period, tuple(dates(bits & ~regular)), tuple(dates(regular & ~bits)))

    def __contains__(self, day: date) -> bool:
        return bool(self.bits & bit_of(day))

    def next_from(self, day: date) -> date | None:
        return next(dates(self.bits & _from_to(day, LATEST)), None)


DAILY = Days()


def dates(bits: int) -> Iterator[date]:
    day = EARLIEST
    while bits:
        skipped = (bits & -bits).bit_length()
        day, bits = day + timedelta(skipped), bits >> skipped
        yield day - timedelta(1)


def bit_of(day: date) -> int:
    return 1 << (day - EARLIEST).days if EARLIEST <= day <= LATEST else 0


def _from_to(first: date, last: date) -> int:
    first, last = max(first, EARLIEST), min(last, LATEST)
    return 2 * bit_of(last) - bit_of(first) if first <= last else 0
