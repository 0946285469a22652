"""A hundred days beside ten: time must grow in proportion, and memory hardly at all."""

from collections.abc import Iterator

from benchmarks.harness import Result, median
from benchmarks.hourly import simulate

CEILING_MIB = 150


def run(quick: bool) -> Iterator[Result]:
    few, many = (1, 2) if quick else (10, 100)
    before, long = simulate(few), simulate(many)
    short = before if quick else median([before, simulate(few), simulate(few)])
    what, peak = f"{many} days beside {few}", f"{long.mebibytes:.0f} MiB"
    yield Result(f"{what}: time", f"{long.seconds:.2f} s", f"{short.seconds:.2f} s", long.seconds / short.seconds, 11)
    yield Result(f"{what}: memory", peak, f"{short.mebibytes:.0f} MiB", long.mebibytes / short.mebibytes, 1.2)
    yield Result(f"{many} days: memory", peak, f"{CEILING_MIB} MiB", long.mebibytes / CEILING_MIB, 1)
