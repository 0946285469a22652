"""Advice for a running desk. Only the copying of the situation takes the desk's lock; the search never does."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from forgalom.base.text import _
from forgalom.planning.least_delay import Advice, Wish, advise
from forgalom.planning.situation import situation_of
from forgalom.procedures.advice.turns import line_called
from forgalom.service.running import RunningDesk
from forgalom.service.seats import NotYours

FRESH_S = 15  # on the desk's clock: for so long, if nothing has happened, every screen gets the same advice
_LONG_SEARCH = threading.Lock()  # one at a time in the whole server, since it takes every core


@dataclass
class _Latest:
    lock: threading.Lock = field(default_factory=threading.Lock)
    by_line: dict[str, tuple[int, Advice]] = field(default_factory=dict)  # each with the entry that it is as of


_LATEST: WeakKeyDictionary[RunningDesk, _Latest] = WeakKeyDictionary()


def advice_for(running: RunningDesk, line_id: str | None) -> Advice:
    latest = _LATEST.setdefault(running, _Latest())
    with latest.lock:
        with running.lock:
            desk = running.desk
            if desk.mode == "exam":
                raise NotYours(_("An exam gives no advice."))
            line = line_called(desk, line_id or next(iter(desk.railway.lines)))
            entries, known = latest.by_line.get(line.id, (None, None))
            if known and entries == desk.entries and 0 <= desk.now - known.situation.now < FRESH_S:
                return known
            entries, situation = desk.entries, situation_of(desk, line)
        latest.by_line[line.id] = entries, advise(situation)
        return latest.by_line[line.id][1]


def trial_of(advice: Advice, meets: Iterable[tuple[str, str, str]], seconds: float) -> Advice:
    """The same situation with meets moved, or searched for longer. If a long search is under way, it is not."""
    situation = advice.situation
    wishes = [Wish(train, other, situation.line.place(place)) for train, other, place in meets]
    if not seconds or not _LONG_SEARCH.acquire(blocking=False):
        return advise(situation, wishes)
    try:
        return advise(situation, wishes, seconds)
    finally:
        _LONG_SEARCH.release()
