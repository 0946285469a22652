"""A running desk's train graph. It reads the journal for itself, so drawing never holds up a command."""

import threading
from itertools import takewhile
from math import ceil
from weakref import WeakKeyDictionary

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.graph.history import History
from forgalom.graph.outlook import foresee
from forgalom.graph.planned import add_timetable
from forgalom.graph.sheet import Sheet
from forgalom.line.model import Line
from forgalom.planning.forecast import forecast
from forgalom.planning.situation import situation_of
from forgalom.planning.timetable import DAY_S
from forgalom.procedures.works.extent import line_named
from forgalom.service.history import resumed
from forgalom.service.running import RunningDesk
from forgalom.store.journal import Journal

LONGEST_H = 48
RUN_S = 4 * 3600  # it reads so far beyond each edge, to have the whole of the trains that cross it
DAYS_KEPT = 3


class _Histories:
    """Those of one desk, each from the start of a day, and read only as far as somebody has looked."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self._by_day: dict[int, History] = {}  # the latest used comes last

    def covering(self, journal: Journal, since: Instant, until: Instant) -> History:
        day = int((min(since, journal.head.now) - RUN_S) // DAY_S)
        if history := self._by_day.pop(day, None):
            entries = journal.entries(history.desk.entries)
        else:
            desk, entries = resumed(journal, day * DAY_S)
            history = History(desk)
        history.add(takewhile(lambda entry: entry.at <= until + RUN_S, entries))
        self._by_day = dict([*self._by_day.items(), (day, history)][-DAYS_KEPT:])
        return history


_HISTORIES: WeakKeyDictionary[RunningDesk, _Histories] = WeakKeyDictionary()


def line_of(running: RunningDesk, name: str | None) -> Line:
    return line_named(running.desk, name or next(iter(running.desk.railway.lines)))


def _usual_hours(line: Line) -> int:
    """Enough for a few runs over the line, so that paths slope alike on all. By telephone, trains are few."""
    start, end = line.extent
    return min(6, ceil(6 * (end - start) / 1000 / line.spec.limits.speed_kmh)) if line.central else 6


def sheet_of(running: RunningDesk, name: str | None, since: Instant | None, until: Instant | None) -> Sheet:
    """By default the hours around now."""
    with running.lock:
        line, now, timetable = line_of(running, name), running.desk.now, running.shift.programme.timetable
        # Seeing what is coming is what an exam tests.
        situation = None if running.desk.mode == "exam" else situation_of(running.desk, line)
    span = _usual_hours(line) * 3600
    since = since or (until - span if until else now - span / 3)
    until = until or since + span
    if not 60 <= until - since <= LONGEST_H * 3600:
        raise BadInput(_("A graph must span from a minute to {hours} hours.", hours=LONGEST_H))
    histories = _HISTORIES.setdefault(running, _Histories())
    with histories.lock:
        history = histories.covering(running.journal, since, until)
        sheet = Sheet(line, since, until, now, history.runs(line, now), history.bands(now))
    if situation and now <= until + RUN_S:  # or else the history stops short of the forecast's trains
        foresee(sheet, forecast(situation))
    add_timetable(sheet, timetable)
    return sheet
