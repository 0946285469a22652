"""`forgalom plan` on instances of DISPLIB, ten seconds each, beside the best costs known in September 2025.

The instances state no licence, so they are not here: give their folder as the argument, or as DISPLIB in the
environment. Each solution is read back from its file and judged by `scheduling.check`, which shares no code with the
searches. The target is on the mean ratio of the four `nor1_critical` instances.
"""

import argparse
import json
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from benchmarks.harness import Result, Skipped, forgalom
from forgalom.exchange.displib import load_problem
from forgalom.scheduling.check import flaws
from forgalom.scheduling.problem import Plan, Start

CRITICAL = {"nor1_critical_0": 4133, "nor1_critical_1": 2416, "nor1_critical_2": 3775, "nor1_critical_3": 8016}
BEST_KNOWN = CRITICAL | {"nor2_4": 6186, "smi_close_4": 24225, "smi_headway_4": 24797}
SECONDS = 10


def measure(folder: Path, seconds: float, *options: str) -> Iterator[Result]:
    files, critical = {name: folder / f"{name}.json" for name in BEST_KNOWN}, []
    if missing := [name for name in CRITICAL if not files[name].is_file()]:
        raise Skipped(f"{missing[0]}.json is not in {folder}")
    for name, path in ((name, path) for name, path in files.items() if path.is_file()):
        with tempfile.TemporaryDirectory() as scratch:
            out = Path(scratch) / "solution.json"
            usage = forgalom("plan", "--displib", path, "--time-limit", seconds, "--out", out, *options)
            solution = json.loads(out.read_text())
        plan = Plan(tuple(Start(**event) for event in solution["events"]), solution["objective_value"])
        flaw, best = next(flaws(load_problem(path), plan), ""), BEST_KNOWN[name]
        result = Result(name, f"{plan.cost} in {usage.seconds:.1f} s", f"{best}", plan.cost / best, failed=flaw)
        critical += [result] if name in CRITICAL else []
        yield result
    failed = next((result.failed for result in critical if result.failed), "")
    yield Result("Mean of nor1_critical", "", "", mean(r.ratio for r in critical), at_most=1.05, failed=failed)


def run(quick: bool) -> Iterator[Result]:
    if not (folder := os.environ.get("DISPLIB")):
        raise Skipped("set DISPLIB to the folder of the instances")
    yield from measure(Path(folder), 0.5, "--heuristic") if quick else measure(Path(folder), SECONDS)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=SECONDS)
    parser.add_argument("--heuristic", action="store_true", help="without CP-SAT")
    given, met = parser.parse_args(), True
    try:
        for each in measure(given.folder, given.seconds, *["--heuristic"] * given.heuristic):
            print(f"{each.what:22} {each.measured:18} {each.beside:6} {each.ratio:.3f} {each.failed}", flush=True)
            met &= each.met
    except Skipped as reason:
        parser.error(str(reason))
    raise SystemExit(not met)
