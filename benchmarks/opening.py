"""Opening a desk, and its book, with a year of journal, beside doing so with a day's."""

import re
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing

from benchmarks.harness import Result
from benchmarks.serving import desk_at_work
from forgalom.base.clock import local
from forgalom.desk.codec import event_json, read_event
from forgalom.kernel.state import Actor, Entry
from forgalom.planning.timetable import DAY_S
from forgalom.service.books import book_of
from forgalom.service.desks import Desks
from forgalom.service.running import RunningDesk
from forgalom.store import snapshots
from forgalom.store.database import Database
from forgalom.traffic.handover import AcceptHandover, HandOver

LINE, POST = "35", "Mernye"  # the busier of the lines that can be worked live, and so for a year
STEPS = 8  # a day
INSTANT = re.compile(r"\b1\d{9}\b")


def _worked_day(running: RunningDesk) -> Iterator[list[Entry]]:
    """With two handovers, and the snapshots that a server would keep."""
    for step in range(STEPS):
        before = running.desk.entries
        with running.changing() as shift:
            shift.run_until(shift.now + DAY_S / STEPS)
            for command in (HandOver, AcceptHandover) if step in (0, STEPS // 2) else ():
                shift.submit(command(POST, f"Relief {step}"), Actor("Bench", POST))
        running.keep_snapshot()
        yield list(running.journal.entries(before))


def _repeat(running: RunningDesk, entries: list[Entry], days: int) -> None:
    """Writes the entries again, so many days later. That takes a tenth of the time of simulating them."""

    def later(entry: Entry) -> Entry:
        fields = INSTANT.sub(lambda found: str(int(found[0]) + days * DAY_S), event_json(entry.event))
        return Entry(entry.at + days * DAY_S, entry.by, read_event(entry.event.tag, fields))

    if moved := list(map(later, entries)):
        running.journal.append(moved, moved[-1].at, running.journal.head.surroundings)
        running.register.add(moved)
        running.keep_snapshot()


def _milliseconds(act: Callable[[], object], times: int = 3) -> float:
    def once() -> float:
        began = time.perf_counter()
        act()
        return (time.perf_counter() - began) * 1000

    return statistics.median(once() for _ in range(times))


def _openings(running: RunningDesk) -> tuple[float, float]:
    journal, today = running.journal, local(running.journal.head.now).date()
    desk = _milliseconds(lambda: Desks(journal.database).get(running.id))
    return desk, _milliseconds(lambda: book_of(journal, "register", "hu", since=today))


def run(quick: bool) -> Iterator[Result]:
    """The times rise and fall with the age of the last snapshot, so each is a mean over a day."""
    days, day, young, old = 10 if quick else 365, [], [], []
    with tempfile.TemporaryDirectory() as folder, closing(Database(f"{folder}/desk.db")) as database:
        running = desk_at_work(database, LINE, hours=21)  # to the dead of night
        for entries in _worked_day(running):
            day.append(entries)
            young.append(_openings(running))
        for later in range(1, days - 2):
            _repeat(running, [entry for entries in day for entry in entries], later)
        for entries in day:
            _repeat(running, entries, days - 2)
            old.append(_openings(running))
        snapshots.discard(database, running.id)
        replay = _milliseconds(lambda: Desks(database).get(running.id), times=1)
    (desk, book), (young_desk, young_book) = (map(statistics.mean, zip(*each, strict=True)) for each in (old, young))
    what = f"Opening a desk with {days} days of journal ({running.journal.head.entries} entries)"
    yield Result(what, f"{desk:.0f} ms", f"a day: {young_desk:.0f} ms", desk / young_desk, at_most=2)
    yield Result("Today's register from it", f"{book:.0f} ms", f"a day: {young_book:.0f} ms", book / young_book)
    yield Result("Its first opening after an upgrade", f"{replay:.0f} ms", f"later: {desk:.0f} ms", replay / desk)
