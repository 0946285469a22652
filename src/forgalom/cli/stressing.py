from __future__ import annotations

import os
import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forgalom.cli.options import AsJson, Edition, LineName, check_writable, print_json, progress_bar, write_file

if TYPE_CHECKING:
    from forgalom.stress.runs import Failure, Outcome

commands = typer.Typer()
FIGURES = ("commands", "faults", "hazards", "crashes", "stuck", "unavertable", "wrecked", "trains", "ended_short")
SHOWN = 8  # runs of each cause


@commands.command()
def stress(
    line: LineName,
    runs: Annotated[int, typer.Option(help="How many.", min=1, max=1_000_000)] = 100,
    seed: Annotated[int, typer.Option(help="Of the first run; each further run has the next.", min=0)] = 0,
    drill: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Shrink the first run that fails, and write it as a drill.")
    ] = None,
    shrink: Annotated[bool, typer.Option(help="With --no-shrink, the drill is the whole run.")] = True,
    jobs: Annotated[int | None, typer.Option(help="Processes; by default one to a core.", min=1, max=256)] = None,
    edition: Edition = None,
    as_json: AsJson = False,
) -> None:
    """Search troubled shifts for a hazard, a crash or a stuck train."""
    from forgalom.line.files import load_railway
    from forgalom.simulation.processes import cores, in_parallel
    from forgalom.stress import shrinking
    from forgalom.stress.runs import make_up

    railway, seeds = load_railway(line, edition), range(seed, seed + runs)
    if drill:
        check_writable(drill)
    with progress_bar("Searching", runs) as advance:
        outcomes = in_parallel(make_up, [(railway, each) for each in seeds], jobs or cores(), advance)
    failures = {each: outcome.failure for each, outcome in zip(seeds, outcomes, strict=True) if outcome.failure}
    counts = sum((outcome.counts for outcome in outcomes), Counter[str]())
    result = {"runs": runs, **{name: counts[name] for name in FIGURES}}
    if as_json:
        given = sum((outcome.given for outcome in outcomes), Counter[str]())
        found = [{"seed": each, "cause": cause, "words": words} for each, (cause, words) in failures.items()]
        print_json({**result, "failures": found, "given": dict(sorted(given.items()))})
    else:
        _show(failures, result)
    if drill and failures:
        first = outcomes[min(failures) - seed]
        with progress_bar("Shrinking", None) as advance:
            shortest = shrinking.shrink(railway, first, advance) if shrink else first
        _write(drill, shortest, line, edition)
        print(f"Seed {min(failures)} is written to {drill}, in {len(shortest.script.steps)} steps.", file=sys.stderr)
    raise typer.Exit(int(bool(failures)))


def _show(failures: dict[int, Failure], result: dict[str, int]) -> None:
    for cause, count in Counter(failure.cause for failure in failures.values()).most_common():
        seeds = [seed for seed, failure in failures.items() if failure.cause == cause]
        print(f"{count} × {cause}")
        for seed in seeds[:SHOWN]:
            print(f"    seed {seed}: {failures[seed].words}")
        if seeds[SHOWN:]:
            print("    and seeds", *seeds[SHOWN:])
    print("{runs} runs of {trains} trains, with {commands} commands and {faults} failures.".format(**result))
    print("Hazards: {hazards}. Crashes: {crashes}. Stuck trains: {stuck}.".format(**result))
    print("Dangers that nobody could have averted: {unavertable}; collisions among them: {wrecked}.".format(**result))
    print("Trains that were cancelled, or ended their run short: {ended_short}.".format(**result))


def _write(path: Path, outcome: Outcome, line: str, edition: str | None) -> None:
    from forgalom.line.files import shipped_ids
    from forgalom.training.saving import drill_text

    assert outcome.failure
    names = (name if name in shipped_ids() else os.path.relpath(name, path.parent) for name in line.split("+"))
    head = {"title": outcome.failure.cause, "line": "+".join(names), **({"edition": edition} if edition else {})}
    script = outcome.script
    write_file(
        path, drill_text({**head, "start": script.start, "trains": script.trains, "steps": script.steps}).encode()
    )
