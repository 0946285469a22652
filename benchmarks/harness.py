"""What a benchmark yields, and how a whole process is measured."""

import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

# A child's peak memory starts at its parent's, so a bare interpreter stands between the harness and what it measures.
_MEASURE = """
import os, sys, time
began = time.perf_counter()
_pid, status, usage = os.wait4(os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ), 0)
with open(sys.argv[1], "w") as out:
    print(time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss, file=out)
sys.exit(os.waitstatus_to_exitcode(status))
"""
_MAXRSS_PER_MIB = 2**20 if sys.platform == "darwin" else 2**10


class Skipped(Exception):
    """A benchmark lacks its input or its tool. The message says how to supply it."""


class Failed(Exception):
    """A run went wrong, so its time means nothing."""


@dataclass(frozen=True)
class Result:
    """A ratio of two figures from the same run. Without a bound it is only reported."""

    what: str
    measured: str
    beside: str
    ratio: float
    at_most: float | None = None
    at_least: float | None = None
    failed: str = ""  # why the figures do not count

    @property
    def target(self) -> str:
        bounds = (("≥", self.at_least), ("≤", self.at_most))
        return ", ".join(f"{sign} {bound:g}" for sign, bound in bounds if bound is not None)

    @property
    def met(self) -> bool:
        high_enough = self.at_least is None or self.ratio >= self.at_least
        return not self.failed and high_enough and (self.at_most is None or self.ratio <= self.at_most)


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    mebibytes: float  # at its peak
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.mebibytes:.0f} MiB"


def process(command: Sequence[object]) -> Usage:
    """Runs a command to its end, and measures all of it, start-up included."""
    words = [str(word) for word in command]
    with tempfile.TemporaryDirectory() as folder:
        figures = Path(folder) / "figures"
        measured = [sys.executable, "-S", "-c", _MEASURE, str(figures), *words]
        done = subprocess.run(measured, capture_output=True, encoding="utf-8", check=False)
        if done.returncode:
            raise Failed(f"{' '.join(words)} exited with {done.returncode}: {(done.stderr or done.stdout)[-500:]}")
        seconds, cpu_seconds, peak = map(float, figures.read_text().split())
    return Usage(seconds, cpu_seconds, peak / _MAXRSS_PER_MIB, done.stdout)


def forgalom(*arguments: object) -> Usage:
    return process([sys.executable, "-m", "forgalom", *arguments])


def median(runs: Sequence[Usage]) -> Usage:
    return sorted(runs)[len(runs) // 2]
