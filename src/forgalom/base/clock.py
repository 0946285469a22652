"""An instant is seconds since the Unix epoch, so it always has a date and clock changes cannot reorder it."""

from datetime import date, datetime, time, timedelta
from typing import TypeAlias
from zoneinfo import ZoneInfo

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
