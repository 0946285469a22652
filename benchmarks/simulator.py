"""Ten days of line 155 beside the same in SUMO, each as a whole process."""

import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from benchmarks import hourly
from benchmarks.harness import Failed, Result, Skipped, Usage, median, process
from benchmarks.sumo_model import Model
from forgalom.exchange.timetables import load_timetable
from forgalom.line.files import load_railway
from forgalom.planning.timetable import DAY_S, Timetable

LIKE_ENOUGH = 0.1  # SUMO's mean journey may differ so much from the timetable's


def _programs() -> Path:
    """The binaries themselves, so that SUMO is not charged for its Python launcher."""
    try:
        found = process([os.environ.get("SUMO_PYTHON", sys.executable), "-c", "import sumo; print(sumo.SUMO_HOME)"])
    except Failed:
        raise Skipped("SUMO is not installed; `make bench` installs it") from None
    return Path(found.output.strip()) / "bin"


def _sumo(programs: Path, folder: Path, timetable: Timetable, days: int) -> Usage:
    files = "-n", folder / "net.xml", "-r", folder / "routes.xml", "--statistic-output", folder / "figures.xml"
    quiet = "--no-step-log", "--duration-log.statistics", "--xml-validation", "never"
    # It may not lift a train out of a deadlock, so it needs an end.
    steps = "--step-length", 1, "--time-to-teleport", -1, "--end", days * DAY_S + 1800
    usage = process([programs / "sumo", *files, *quiet, *steps])
    figures = {element.tag: element.attrib for element in ElementTree.parse(folder / "figures.xml").getroot()}
    trips, collisions, trains = figures["vehicleTripStatistics"], figures["safety"]["collisions"], timetable.trains
    if int(trips["count"]) != len(trains) * days or int(collisions):
        raise Failed(f"SUMO brought in {trips['count']} trains of {len(trains) * days}, with {collisions} collisions")
    booked = sum((train.calls[-1].arrival or 0) - train.departure for train in trains) / len(trains)
    if abs((taken := float(trips["duration"]) + float(trips["departDelay"])) / booked - 1) > LIKE_ENOUGH:
        raise Failed(f"SUMO's trains took {taken:.0f} s on average, and the timetable gives {booked:.0f} s")
    return usage


def run(quick: bool) -> Iterator[Result]:
    days, rounds = (1, 1) if quick else (10, 3)
    programs, railway = _programs(), load_railway(hourly.LINE)
    timetable = load_timetable(hourly.TIMETABLE, railway)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        Model(railway.lines[hourly.LINE]).write(folder, timetable, days)
        plain = "-n", folder / "nodes.xml", "-e", folder / "edges.xml", "--xml-validation", "never"
        process([programs / "netconvert", *plain, "--no-turnarounds", "-o", folder / "net.xml"])
        # In turn, so that a change in the machine's load falls on both.
        runs = [(hourly.simulate(days), _sumo(programs, folder, timetable, days)) for _round in range(rounds)]
    ours, theirs = (median(side) for side in zip(*runs, strict=True))
    what = f"{len(timetable.trains) * days} trains on line {hourly.LINE}: times as fast as SUMO"
    yield Result(what, str(ours), str(theirs), theirs.seconds / ours.seconds, at_least=2)
