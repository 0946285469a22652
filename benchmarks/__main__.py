"""Runs every benchmark, or those named, and prints one Markdown table. Exits with 1 if a target is missed."""

import argparse
import os
import platform
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping

import benchmarks
from benchmarks.harness import Result, Skipped
from forgalom.base.modules import modules_of

Benchmark = Callable[[bool], Iterable[Result]]
HEADINGS = ("Benchmark", "What", "Measured", "Beside", "Ratio", "Target", "Outcome")


def rows(name: str, run: Benchmark, quick: bool) -> Iterator[tuple[bool, tuple[str, ...]]]:
    """Each row, and whether all is well with it. A quick run is too small to be held to a target."""
    try:
        for result in run(quick):
            judged = result.target and not quick
            outcome = ("met" if result.met else "MISSED") if judged else ""
            figures = result.what, result.measured, result.beside, f"{result.ratio:.2f}", result.target
            well = result.met if judged else not result.failed
            yield well, (name, *figures, f"FAILED: {result.failed}" if result.failed else outcome)
    except Skipped as reason:
        yield True, (name, *[""] * 5, f"skipped: {reason}")
    except Exception:  # the other benchmarks' figures are still worth having
        traceback.print_exc()
        yield False, (name, *[""] * 5, "FAILED: see above")


def table(body: list[tuple[str, ...]]) -> str:
    widths = [max(map(len, column)) for column in zip(HEADINGS, *body, strict=True)]
    lines = (HEADINGS, ["-" * width for width in widths], *body)
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def main(known: Mapping[str, Benchmark], arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(known))
    parser.add_argument("--quick", action="store_true", help="small sizes, only to see that each one works")
    wanted = parser.parse_args(arguments)
    if unknown := [name for name in wanted.names if name not in known]:
        parser.error(f"there is no benchmark {unknown[0]}; choose from {', '.join(known)}")
    found = []
    for name in wanted.names or known:
        print(f"{name}…", file=sys.stderr, flush=True)
        found += rows(name, known[name], wanted.quick)
    print(table([row for _well, row in found]))
    print(f"\n{os.cpu_count()} cores, {platform.machine()} {platform.system()}, Python {platform.python_version()}")
    return int(not all(well for well, _row in found))


if __name__ == "__main__":
    modules = (module for module in modules_of(benchmarks) if hasattr(module, "run"))
    sys.exit(main({module.__name__.rpartition(".")[2]: module.run for module in modules}, sys.argv[1:]))
