"""A train's days, in the columns of a timetable."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby

from forgalom.base.days import DAILY, EARLIEST, LATEST, WEEK, Days
from forgalom.base.errors import BadInput
from forgalom.base.names import fold
from forgalom.base.text import _
from forgalom.exchange.cells import day_of
from forgalom.exchange.tables import Column, Row

COLUMNS = (
    Column("days", ("közlekedik", "napok", "közlekedési napok", "weekdays", "runs")),
    Column("first_day", ("első nap", "érvényesség kezdete", "valid from")),
    Column("last_day", ("utolsó nap", "érvényesség vége", "valid until", "valid to")),
    Column("also_on", ("továbbá", "közlekedik még")),
    Column("not_on", ("nem közlekedik", "kivéve", "except")),
)
MAX_DATES = 3660
_NAMES = (
    ("mon", "h", "monday", "mo", "hétfő", "hétfőn"),
    ("tue", "k", "tuesday", "tu", "kedd", "kedden"),
    ("wed", "sze", "wednesday", "we", "szerda", "szerdán"),
    ("thu", "cs", "thursday", "th", "csütörtök", "csütörtökön"),
    ("fri", "p", "friday", "fr", "péntek", "pénteken"),
    ("sat", "szo", "saturday", "sa", "szombat", "szombaton"),
    ("sun", "v", "sunday", "su", "vas", "vasárnap"),
)
_WEEKDAYS: dict[str, Sequence[int]] = {
    **{fold(name): (day,) for day, names in enumerate(_NAMES) for name in names},
    **dict.fromkeys(("daily", "naponta"), WEEK),
    **dict.fromkeys(("weekdays", "hetkoznap"), WEEK[:5]),
    **dict.fromkeys(("weekends", "hetvegen"), WEEK[5:]),
    **dict.fromkeys(("and", "es"), ()),
}


def days_in(row: Row) -> Days | None:
    """None for every day."""
    first, last = (
        day_of(row[key]) if row[key] else end for key, end in (("first_day", EARLIEST), ("last_day", LATEST))
    )
    only_listed = row["also_on"] and not (row["days"] or row["first_day"] or row["last_day"])
    weekdays = () if only_listed else tuple(sorted(set(_weekdays(row["days"])))) if row["days"] else WEEK
    days = Days(weekdays, first, last, _dates(row["also_on"]), _dates(row["not_on"]))
    if days == DAILY:
        return None
    if not days.bits:
        raise BadInput(_("By these days and dates the train never runs."))
    return days


def _weekdays(written: str) -> Iterator[int]:
    for part in re.findall(r"[^\s,;+/]+", re.sub(r" ?[-–] ?", "-", written)):
        ends = [
            [int(d) - 1 for d in e] if re.fullmatch("[1-7]+", e) else _WEEKDAYS.get(fold(e)) for e in part.split("-")
        ]
        match ends:
            case [[*days]]:
                yield from days
            case [[start], [end]]:
                yield from ((start + step) % 7 for step in range((end - start) % 7 + 1))
            case _:
                raise BadInput(_("“{text}” is not days of the week: write Mon-Fri, H-P or 12345.", text=written[:40]))


def _dates(written: str) -> tuple[date, ...]:
    found: set[date] = set()
    for part in filter(str.strip, re.split("[,;]", written)):
        ends = [day_of(end.strip()) for end in re.split(r"\.{2,}|–| - ", part, maxsplit=1)]
        if ends[-1] < ends[0]:
            raise BadInput(_("“{text}” ends before it begins.", text=part.strip()[:40]))
        found.update(ends[0] + timedelta(step) for step in range(min((ends[-1] - ends[0]).days, MAX_DATES) + 1))
        if len(found) > MAX_DATES:
            raise BadInput(_("A cell may hold at most {limit} dates.", limit=MAX_DATES))
    return tuple(sorted(found))


def spans(numbers: Sequence[int]) -> list[tuple[int, int]]:
    """The first and last of each unbroken run."""
    runs = ([n for _index, n in run] for _gap, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return [(run[0], run[-1]) for run in runs]


def written_days(days: Days | None, hungarian: bool = False) -> dict[str, str]:
    """The cells that `days_in` reads."""

    def dates(listed: tuple[date, ...]) -> str:
        runs = spans([day.toordinal() for day in listed])
        return ", ".join("..".join(str(date.fromordinal(end)) for end in dict.fromkeys(run)) for run in runs)

    if not days:
        return {}
    names = [names[hungarian].title() for names in _NAMES]
    return {
        "days": " ".join("-".join(names[end] for end in dict.fromkeys(run)) for run in spans(days.weekdays)),
        "first_day": "" if days.first == EARLIEST else str(days.first),
        "last_day": "" if days.last == LATEST else str(days.last),
        "also_on": dates(days.also_on),
        "not_on": dates(days.not_on),
    }
