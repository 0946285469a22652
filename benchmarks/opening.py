"""Opening a desk, and its book, with a year of journal, beside doing so with a day's."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing

from benchmarks.harness import Result
from benchmarks.serving import desk_at_work
from forgalom.base.clock import local
from forgalom.kernel.state import Actor
from forgalom.procedures.handover import AcceptHandover, HandOver
from forgalom.service.books import book_of
from forgalom.service.desks import Desks
from forgalom.service.running import RunningDesk
from forgalom.store import snapshots
from forgalom.store.database import Database

LINE, POST = "35", "Mernye"  # the busier of the lines that can be worked live, and so for a year
STEP_S, STEPS_A_SHIFT = 3 * 3600, 4


def _work(running: RunningDesk, days: float) -> Iterator[None]:
    """With a handover every twelve hours, and the snapshots that a server would keep. It pauses after each step."""
    for step in range(round(days * 86_400 / STEP_S)):
        with running.changing() as shift:
            shift.run_until(shift.now + STEP_S)
            for command in (HandOver, AcceptHandover) if step % STEPS_A_SHIFT == 0 else ():
                shift.submit(command(POST, f"Relief {step}"), Actor("Bench", POST))
        running.keep_snapshot()
        yield


def _seconds(act: Callable[[], object], times: int = 3) -> float:
    def once() -> float:
        began = time.perf_counter()
        act()
        return time.perf_counter() - began

    return statistics.median(once() for _ in range(times))


def _over_a_day(running: RunningDesk) -> list[float]:
    """The mean times to open the desk and today's register. They rise and fall with the age of the last snapshot."""
    database, taken = running.journal.database, []
    for _ in _work(running, 1):
        today = local(running.desk.now).date()
        desk = _seconds(lambda: Desks(database).get(running.id))
        taken.append((desk, _seconds(lambda today=today: book_of(running.journal, "register", "hu", since=today))))
    return [statistics.mean(column) * 1000 for column in zip(*taken, strict=True)]


def run(quick: bool) -> Iterator[Result]:
    days = 8 if quick else 365
    with tempfile.TemporaryDirectory() as folder, closing(Database(f"{folder}/desk.db")) as database:
        running = desk_at_work(database, LINE, hours=0)
        list(_work(running, 0.5))
        young = _over_a_day(running)
        list(_work(running, days - 2))
        old, entries = _over_a_day(running), running.desk.entries
        snapshots.discard(database, running.id)
        replay = _seconds(lambda: Desks(database).get(running.id), times=1) * 1000
    age = f"{days} days ({entries} entries)"
    yield Result(
        f"Opening a desk of {age}", f"{old[0]:.0f} ms", f"a day: {young[0]:.0f} ms", old[0] / young[0], at_most=2
    )
    yield Result("Today's register from it", f"{old[1]:.0f} ms", f"a day: {young[1]:.0f} ms", old[1] / young[1])
    yield Result("Its first opening after an upgrade", f"{replay:.0f} ms", f"{old[0]:.0f} ms", replay / old[0])
