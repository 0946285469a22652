"""One server with 50 desks and 200 screens, beside one with a tenth of both."""

import random
import re
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from typing import NamedTuple

from benchmarks.harness import Failed, Result
from benchmarks.serving import Caller, Screen, desk_at_work, forgalom_on, percentile, token, watched
from forgalom.line.files import shipped_ids
from forgalom.store.database import Database

# At each desk: the controller's screen and three that look on.
SEATS = (("controller", "hu"), ("viewer", "hu"), ("viewer", "hu"), ("viewer", "en"))
MEAN_GAP_S = 0.1
NOTE = {"do": "write-note", "text": "Nothing to report."}


class Load(NamedTuple):
    median_ms: float
    slow_ms: float
    mebibytes: float
    cores: float


def _gauges(caller: Caller) -> dict[str, float]:
    return {name: float(value) for name, value in re.findall(r"^(\w+) (\S+)$", caller.ask("/metrics").decode(), re.M)}


def _hold(count: int, commands: int) -> Load:
    lines, chance = shipped_ids(), random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        with closing(Database(f"{folder}/region.db")) as database:
            desks = [desk_at_work(database, lines[n % len(lines)], hours=3, seed=n).id for n in range(count)]
            screens = [
                Screen(desk, token(database, f"{role} {desk}", role), language)
                for desk in desks
                for role, language in SEATS
            ]
        with forgalom_on(database.where) as port, watched(port, screens):
            controller, onlooker = Caller(port, screens[0].token), Caller(port, screens[1].token)
            before, began, seconds = _gauges(onlooker), time.monotonic(), []
            for _ in range(commands):
                time.sleep(min(chance.expovariate(1 / MEAN_GAP_S), 1))
                seconds.append(controller.time(chance.choice(desks), NOTE))
            after, elapsed = _gauges(onlooker), time.monotonic() - began
    if (held := (after["forgalom_clocks"], after["forgalom_screens"])) != (count, len(screens)):
        raise Failed(f"the server held {held[0]:.0f} desks and {held[1]:.0f} screens")
    cpu = after["process_cpu_seconds_total"] - before["process_cpu_seconds_total"]
    memory = after["process_resident_memory_bytes"] / 2**20
    return Load(percentile(seconds, 50), percentile(seconds, 95), memory, cpu / elapsed)


def run(quick: bool) -> Iterator[Result]:
    count, commands = (10, 20) if quick else (50, 250)
    whole, tenth = _hold(count, commands), _hold(count // 10, commands)
    size = f"{count} desks, {count * len(SEATS)} screens"
    rows = (
        ("a command, median", "{:.1f} ms"),
        ("95th percentile", "{:.1f} ms"),
        ("memory", "{:.0f} MiB"),
        ("CPU", "{:.2f} cores"),
    )
    for (what, unit), large, small in zip(rows, whole, tenth, strict=True):
        yield Result(f"{size}: {what}", unit.format(large), f"a tenth: {unit.format(small)}", large / small)
