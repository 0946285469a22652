"""An invented national feed of two million stop times, cut down to line 155 in bounded memory."""

import json
import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from benchmarks.harness import Failed, Result, forgalom, process

CEILING_MIB = 300
STOPS, CALLS, ON_THE_LINE = 20_000, 20, 24
MINUTES = {"Kiskunhalas": 0, "Kiskunmajsa": 20, "Kiskunfélegyháza": 44}
BARE_PASS = """
import csv, io, sys, zipfile
for row in csv.reader(io.TextIOWrapper(zipfile.ZipFile(sys.argv[1]).open("stop_times.txt"), "utf-8")): pass
"""


def write_feed(path: Path, trips: int) -> None:
    """Rows are in the order of their stop_sequence, so that no trip's stand together."""
    chance = random.Random(0)
    ours = {hour * (trips // ON_THE_LINE): hour for hour in range(ON_THE_LINE)}
    names = [*MINUTES, *(f"Stop {number}" for number in range(len(MINUTES), STOPS))]
    small = {
        "agency.txt": ["agency_name,agency_url,agency_timezone", "Invented,https://example.org/,Europe/Budapest"],
        "routes.txt": ["route_id,route_short_name,route_type", "r,R,2"],
        "calendar_dates.txt": ["service_id,date,exception_type", "s,20260302,1"],
        "stops.txt": ["stop_id,stop_name", *(f"{number},{name}" for number, name in enumerate(names))],
        "trips.txt": ["route_id,service_id,trip_id,trip_short_name", *(f"r,s,t{n},{2 * n + 2}" for n in range(trips))],
    }
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, rows in small.items():
            archive.writestr(name, "\n".join(rows))
        with archive.open("stop_times.txt", "w") as file:
            file.write(b"trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type\n")
            for call in range(CALLS):
                rows = []
                for trip in range(trips):
                    stop, hour, minute = chance.randrange(len(MINUTES), STOPS), ours.get(trip, trip % 24), 40 + call
                    if trip in ours and call < len(MINUTES):
                        stop, minute = call, MINUTES[names[call]]
                    rows.append(f"t{trip},{hour:02}:{minute:02}:00,{hour:02}:{minute:02}:30,{stop},{call},0,0\n")
                file.write("".join(rows).encode())


def run(quick: bool) -> Iterator[Result]:
    trips = 1000 if quick else 100_000
    with tempfile.TemporaryDirectory() as folder:
        feed = Path(folder) / "feed.zip"
        write_feed(feed, trips)
        read = forgalom("timetable", "check", "155", feed, "--json")
        bare = process([sys.executable, "-c", BARE_PASS, feed])
    if (trains := json.loads(read.output)["trains"]) != ON_THE_LINE:
        raise Failed(f"{trains} trains were read, not {ON_THE_LINE}")
    what = f"{trips * CALLS:,} stop times"
    yield Result(f"{what}: memory", f"{read.mebibytes:.0f} MiB", f"{CEILING_MIB} MiB", read.mebibytes / CEILING_MIB, 1)
    times = f"{read.cpu_seconds:.1f} s", f"{bare.cpu_seconds:.1f} s"
    yield Result(f"{what}: CPU time beside one bare pass of csv.reader", *times, read.cpu_seconds / bare.cpu_seconds)


if __name__ == "__main__":
    from benchmarks.__main__ import main

    sys.exit(main({"gtfs": run}, sys.argv[1:]))
