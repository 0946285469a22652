"""The values of a table's cells, as people type them and spreadsheets save them."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date, timedelta
from typing import TypeVar

from forgalom.base.days import EARLIEST, LATEST
from forgalom.base.errors import BadInput
from forgalom.base.names import find, fold
from forgalom.base.text import _
from forgalom.exchange.tables import Row
from forgalom.line.model import Place
from forgalom.line.railway import Railway
from forgalom.planning.timetable import DAY_S

T = TypeVar("T")
EXCEL_DAY_0 = date(1899, 12, 30)
LONGEST_OVER_MIDNIGHT_S = 6 * 3600  # a longer step to an earlier time is more likely a slip
_MONTHS = "jan|i feb|ii mar|iii apr|iv ma[jy]|v jun|vi jul|vii aug|viii sze|sep|ix o[kc]t|x nov|xi dec|xii"
_FRACTION = re.compile(r"[0-3][.,][0-9]{3,}")
_CLOCK = re.compile(
    r"(?:(?P<before>de|du)\.? ?)?(?P<h>[0-9]{1,2})(?:[:.,h ]|(?=..$))(?P<m>[0-5][0-9])"
    r"(?:[:.](?P<s>[0-5][0-9])(?:[.,]0+)?)?(?: ?(?P<after>am|pm|de|du)\.?)?"
)
# How Excel writes out a time with its date: its days 0 and 1 hold the hours up to 48.
_FIRST_DAYS = re.compile(r"(?:1899\W+12\W+3[01]|1900\W+0?1\W+0?(?P<day>[0-3]))[. t]+(?=[0-9])")
_KIND_OF_PLACE = re.compile(
    r"[ ,(]+(m\.? ?h|m\.? ?r\.? ?h|mh[.-]+rh|meg[aá]ll[oó]([ -]rakod[oó])?(hely)?|(vas[uú]t)?[aá]llom[aá]s|[aá]ll|v[aá]"
    r"|p[aá]lyaudvar|pu|ipvk|station|halt)[.)]*$",
    re.IGNORECASE,
)
_SHORT_FOR = {"elag": "elágazás", "fk": "forgalmi kitérő", "forgkit": "forgalmi kitérő"}


def figure(row: Row, key: str, unit: str = "") -> float | None:
    """A number with a decimal point or comma, and perhaps its thousands marked and its unit after it."""
    if not row[key]:
        return None
    written = re.sub("[ '’]", "", row[key].lower().removesuffix(unit))
    names = {"key": row.heading(key), "value": row[key][:40]}
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", written):
        raise BadInput(_("{key} “{value}” may hold thousands or decimals. Write it without the mark.", **names))
    if marked := re.fullmatch(r"[0-9]{1,3}([.,])[0-9]{3}(?!\1)[.,][0-9]+", written):
        written = written.replace(marked[1], "")
    if not re.fullmatch(r"[0-9]{1,6}([.,][0-9]{1,20})?(e\+?0?[0-4])?", written):
        raise BadInput(_("{key} cannot be “{value}”: write a number.", **names))
    return float(written.replace(",", "."))


def choice(row: Row, key: str, choices: Mapping[T, Iterable[str]]) -> T | None:
    """One of some values, by its own name or one of its others."""
    if not row[key]:
        return None
    wanted = fold(row[key])
    for value, names in choices.items():
        if wanted in map(fold, names):
            return value
    missing = _("{key} cannot be “{value}”.", key=row.heading(key), value=row[key][:40])
    return find({str(value): value for value in choices}, row[key], missing)


def yes(row: Row, key: str) -> bool:
    choices = {"yes": ("y", "true", "igen", "i", "igaz", "x", "1"), "no": ("n", "false", "nem", "hamis", "0")}
    return choice(row, key, choices) == "yes"


def holds_fractions(cells: Iterable[str]) -> bool:
    """Whether these times are Excel's fractions of a day. Then `0.25` is 06:00, and not 00:25."""
    return any(map(_FRACTION.fullmatch, cells))


def time_of_day(written: str, fractions: bool = False) -> int:
    """Seconds from midnight. Hours from 24 up are the next day's."""
    text, days = written.lower(), 0
    if fractions and re.fullmatch(r"[0-3]([.,][0-9]{1,20})?", text):
        return round(float(text.replace(",", ".")) * DAY_S)
    if dated := _FIRST_DAYS.match(text):
        text, days = text[dated.end() :], int(dated["day"] or 0)
    if match := _CLOCK.fullmatch(text):
        hours, half = int(match["h"]), match["before"] or match["after"]
        if half and hours <= 12:
            hours = hours % 12 + 12 * (half in ("pm", "du"))
        return days * DAY_S + hours * 3600 + int(match["m"]) * 60 + int(match["s"] or 0)
    if re.fullmatch(r"[0-9]{1,2}[.,][0-9]", text):
        raise BadInput(_("“{text}” may be hours and minutes, or a decimal. Write it as 08:05.", text=written))
    if re.match(r"[0-9]{4}[-./] ?[0-9]", text):
        raise BadInput(_("“{text}” is a date, where a time alone is needed. Write it as 08:05.", text=written[:20]))
    raise BadInput(_("“{text}” is not a time: write it as 08:05.", text=written[:20]))


def following(before: float, time: float) -> float:
    """The clock may count on past 24:00, or begin again."""
    step = time - before if time >= before else (time - before) % DAY_S
    if time < before and step > LONGEST_OVER_MIDNIGHT_S:
        raise BadInput(_("The times run backwards here, from {time}.", time=clock_time(before)))
    if before + step >= 100 * 3600:
        raise BadInput(_("A train must be in before hour 100."))
    return before + step


def clock_time(seconds: float, full: bool = False) -> str:
    """What `time_of_day` reads."""
    minutes, rest = divmod(round(seconds), 60)
    return "{:02}:{:02}".format(*divmod(minutes, 60)) + (f":{rest:02}" if rest or full else "")


def moment(written: str) -> tuple[date, int | None]:
    """A date, and the seconds of the time after it if there is one."""
    if serial := re.fullmatch(r"([0-9]{5})(?:[.,]([0-9]{1,20}))?", written):  # Excel's count of days
        seconds = serial[2] and round(float(f"0.{serial[2]}") * DAY_S)
        return _known(EXCEL_DAY_0 + timedelta(int(serial[1])), written), seconds or None
    match = re.fullmatch(r"([0-9]{4})(?:[-./] ?| )(\w+)(?:[-./] ?| )([0-9]{1,2})\.?(?:[ T,]+(.+))?", written)
    match = match or re.fullmatch(r"([0-9]{4})([0-9]{2})([0-9]{2})(?:[ T](.+))?", written)
    if match:
        year, month, day, rest = match.groups()
    elif match := re.fullmatch(r"([0-9]{1,2})[-./ ]+(\w+)[-./ ]+([0-9]{4})\.?(?: (.+))?", written):
        day, month, year, rest = match.groups()
        if month.isdecimal() and int(day) <= 12 and day.lstrip("0") != month.lstrip("0"):
            raise BadInput(
                _("“{text}” may have the day or the month first. Write it as 2026-03-02.", text=written[:40])
            )
    if match:
        with suppress(ValueError):
            return _known(date(int(year), _month(month), int(day)), written), time_of_day(rest) if rest else None
    raise _no_date(written)


def _month(written: str) -> int:
    name = fold(written)
    for number, pattern in enumerate(_MONTHS.split(), 1):
        if re.fullmatch(pattern, name) or (len(name) > 3 and re.fullmatch(pattern, name[:3])):
            return number
    return int(written[:3])


def _known(day: date, written: str) -> date:
    if not EARLIEST <= day <= LATEST:
        raise _no_date(written)
    return day


def _no_date(written: str) -> BadInput:
    return BadInput(_("“{text}” is not a date: write it as 2026-03-02.", text=written[:40]))


def day_of(written: str) -> date:
    day, seconds = moment(written)
    if seconds:
        raise _no_date(written)
    return day


def bare_name(name: str) -> str:
    """A place's name without the `mh.` or `állomás` after it, and with `elág.` and `fk.` written out."""
    first, _space, last = _KIND_OF_PLACE.sub("", name[:200]).rpartition(" ")
    return f"{first} {_SHORT_FOR.get(fold(last), last)}".strip()


def place_called(name: str, railway: Railway) -> Place:
    if name in railway.places:
        return railway.places[name]
    missing, bare = _("There is no place called {name}.", name=name[:80]), bare_name(name)
    if any(fold(known) == fold(name) for known in railway.places):
        return find(railway.places, name, missing)
    shortened = [place for known, place in railway.places.items() if fold(bare_name(known)) == fold(bare)]
    return shortened[0] if len(shortened) == 1 else find(railway.places, bare, missing)
