import os
import subprocess
import sys
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from forgalom.exchange.timetables import load_timetable, shipped_timetable
from forgalom.kernel import engine
from forgalom.kernel.state import Desk
from forgalom.line.files import load_railway
from forgalom.planning.programme import Programme
from forgalom.planning.timetable import Timetable
from forgalom.procedures.failures.fault_book import Failures
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.simulation.setup import automatic_shift
from forgalom.traffic.runs import Roster
from forgalom.training.drills import parse_drill
from forgalom.training.runner import run_drill

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
DAY = date(2026, 3, 2)
LONG = "EXAMPLES" in os.environ  # the long search, which CI leaves out
THIN = 1 if LONG else 3  # CI runs each third train where a test does not need a busy line
HEADINGS = "train,place,arrival,departure,kind,stock,length_m\n"


def shift_for(line, timetable, day=DAY, days=1, seed=0):
    railway = load_railway(line)
    trains = load_timetable(DATA / timetable, railway) if isinstance(timetable, str) else timetable
    return automatic_shift(railway, Programme(trains, day, days), seed)


def played(text, record=None):
    """The shift that a drill leaves behind. The drill must pass."""
    result = run_drill(parse_drill(text, "drill"), record)
    assert not result.failure, f"step {result.step}: {result.failure}"
    return result.shift


def replayed(shift, entries):
    desk = Desk(shift.desk.railway, shift.desk.mode, 0)
    for entry in entries:
        engine.apply(desk, entry)
    return desk


def forgalom(*arguments, cwd=None):
    command = [sys.executable, "-m", "forgalom", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd, timeout=120, check=False)


@contextmanager
def serving(*arguments, command=(sys.executable, "-m", "forgalom"), **options):
    """A real server on loopback: its process and its login link."""
    with subprocess.Popen(
        [*command, "serve", *map(str, arguments)], stdout=subprocess.PIPE, text=True, **options
    ) as process:
        try:
            yield process, next(line.strip() for line in process.stdout if "/login" in line)
        finally:
            process.kill()


def assert_all_in(shift, trains):
    tally = shift.world.tally
    assert (tally.arrived, tally.hazards, tally.breaches) == (trains, 0, 0)
    assert not shift.desk[Roster].journeys
    assert tally.faults or not shift.desk[Failures].count  # sound equipment raises no alarm
    assert not shift.desk[Interlocking].locks
    assert not shift.desk[Occupancy].occupied


def shipped_shift(line, day=DAY, days=1, seed=0, faults=0, edition=None, every=1):
    """With `every=3`, only each third train runs."""
    railway = load_railway(line, edition)
    timetable = Timetable(shipped_timetable(railway).trains[::every])
    return automatic_shift(railway, Programme(timetable, day, days), seed, faults)
