"""An instant is seconds since the Unix epoch, so it always has a date and clock changes cannot reorder it."""

import re
from datetime import date, datetime, time, timedelta
from typing import TypeAlias
from zoneinfo import ZoneInfo

from forgalom.base.errors import BadInput
from forgalom.base.text import _

Instant: TypeAlias = float
ZONE = ZoneInfo("Europe/Budapest")


def instant(moment: datetime) -> Instant:
    """A moment without a zone is Hungarian local time."""
    return (moment if moment.tzinfo else moment.replace(tzinfo=ZONE)).timestamp()


def on_day(day: date, seconds: float = 0) -> Instant:
    """The instant at which the station clock shows `seconds` past that day's midnight."""
    return instant(datetime.combine(day, time()) + timedelta(seconds=seconds))


def local(at: Instant) -> datetime:
    return datetime.fromtimestamp(at, ZONE)


def hhmm(at: Instant) -> str:
    return f"{local(at):%H:%M}"


def stamp(at: Instant) -> str:
    """ISO 8601 with the offset, which tells the two 02:30s of an autumn night apart."""
    return local(at).isoformat(timespec="seconds")


def seconds_of_day(written: str) -> int:
    """`8:05`, `08.05` or `08:05:30` as seconds. Hours from 24 up are the next day's."""
    match = re.fullmatch(r"([0-9]{1,2})[:.]([0-5][0-9])(?::([0-5][0-9]))?", written.strip())
    if not match:
        raise BadInput(_("“{text}” is not a time: write it as 08:05.", text=written[:20]))
    return int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)


def latest(written: str | None, now: Instant) -> Instant:
    """The last time the clock showed this, within the past twelve hours. Now, if nothing is written."""
    if not written:
        return now
    seconds, today = seconds_of_day(written), local(now).date()
    for day in (today, today - timedelta(days=1)):
        wall = datetime.combine(day, time()) + timedelta(seconds=seconds)
        for at in (instant(wall.replace(fold=1)), instant(wall)):  # one autumn hour comes twice
            if now - 12 * 3600 < at <= now:
                return at
    raise BadInput(_("{time} has not come yet: it is now {now}.", time=written, now=hhmm(now)))


def coming(written: str, now: Instant) -> Instant:
    """The nearest time that the clock shows this: up to an hour ago, or else to come."""
    seconds, today = seconds_of_day(written), local(now).date()
    return next(at for day in (-1, 0, 1, 2) if (at := on_day(today + timedelta(days=day), seconds)) > now - 3600)


def parse_moment(written: str) -> datetime:
    try:
        moment = datetime.fromisoformat(written.strip())
    except ValueError:
        moment = None
    if not moment or not 1980 <= moment.year <= 2200:
        raise BadInput(_("“{text}” is not a date and time: write it as 2026-03-02 08:00.", text=written[:40]))
    return moment
