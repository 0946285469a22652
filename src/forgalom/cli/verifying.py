import gc
import os
import sys
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forgalom.cli.options import AsJson, Edition, LineName, print_json, print_table, write_file

if TYPE_CHECKING:
    from forgalom.verification.verdicts import Outcome, Task, Verdict, Verifier

commands = typer.Typer()
MOST_JOBS = 8  # each learns the signalling's answers for itself, and keeps them


@commands.command()
def verify(
    line: LineName,
    edition: Edition = None,
    place: Annotated[str | None, typer.Option(help="Only this interlocked place.")] = None,
    depth: Annotated[int, typer.Option(min=1, help="How many extra moves to follow in a run with a failure.")] = 1,
    max_states: Annotated[int, typer.Option(min=1, help="Give up a search after so many states.")] = 500_000,
    time_limit: Annotated[int, typer.Option(min=1, metavar="S", help="Give up after so many seconds.")] = 1800,
    jobs: Annotated[int | None, typer.Option(min=1, help="Processes. By default, one a core, up to 8.")] = None,
    drill: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the shortest counterexample here.")] = None,
    as_json: AsJson = False,
) -> None:
    """Explore each interlocked place, or the permission exchange, for a state that is unsafe."""
    from forgalom.line.files import load_railway
    from forgalom.verification.script import Source
    from forgalom.verification.verdicts import Bounds, Verifier

    source = Source(load_railway(line, edition), _from_anywhere(line), edition)
    verifier = Verifier(source, Bounds(depth, max_states, time_limit), place)
    gc.set_threshold(100_000, 50, 100)  # a search makes millions of tuples that stay, and hardly any garbage
    verdicts = _with_progress(verifier, jobs or min(os.cpu_count() or 1, MOST_JOBS))
    examples = [example for verdict in verdicts for example in verdict.counterexamples]
    if as_json:
        print_json([_row(verdict) for verdict in verdicts])
    else:
        _report(source.railway.name, verdicts)
    if drill and examples:
        write_file(drill, min(examples, key=lambda example: example.steps).drill.encode())
    raise typer.Exit(int(not all(verdict.complete for verdict in verdicts)))


def _from_anywhere(line: str) -> str:
    """A drill looks for a line file beside itself, and may be saved anywhere."""
    from forgalom.line.files import shipped_ids

    parts = [line] if os.path.isfile(line) and line not in shipped_ids() else [p.strip() for p in line.split("+")]  # noqa: PTH113
    return "+".join(part if part in shipped_ids() else str(Path(part).resolve()) for part in parts)


def _with_progress(verifier: "Verifier", jobs: int) -> list["Verdict"]:
    """On standard error: a line for each search as it ends."""
    done = count(1)

    def show(task: "Task", outcome: "Outcome") -> None:
        ending = "" if outcome.complete else ", UNSAFE" if outcome.counterexample else ", stopped short"
        title = task.place if outcome.title == task.place else f"{task.place} {outcome.title}"
        print(f"[{next(done)}/{len(verifier.tasks)}] {title}: {outcome.states:,} states{ending}", file=sys.stderr)

    return verifier.verdicts(jobs, show)


def _row(verdict: "Verdict") -> dict[str, object]:
    shortest = next(iter(verdict.counterexamples), None)
    return {
        "place": verdict.place,
        "states": verdict.states,
        "complete": verdict.complete,
        "violations": len(verdict.counterexamples),
        "stopped_short": verdict.cut_short,
        "counterexample": shortest
        and {"violation": str(shortest.text), "drill": shortest.drill, "replayed": shortest.replayed},
    }


def _report(line: str, verdicts: list["Verdict"]) -> None:
    if not verdicts:
        print(f"Line {line} has no interlocked place, so there is nothing to verify.")
        return
    rows = (
        (v.place, len(v.searches), f"{v.states:,}", "yes" if v.complete else "NO", len(v.counterexamples))
        for v in verdicts
    )
    print_table(f"Line {line}", ("Place", "Searches", "States", "Complete", "Violations"), rows)
    for verdict in verdicts:
        if verdict.cut_short:
            print(f"{verdict.place}: NOT verified. A limit stopped the search of {', '.join(verdict.cut_short)}.")
            print("Raise --max-states or --time-limit.\n")
        for shortest in verdict.counterexamples[:1]:
            print(f"{verdict.place}: UNSAFE. {shortest.text} The shortest way there, as a drill:\n\n{shortest.drill}")
    if all(verdict.complete for verdict in verdicts):
        print("No unsafe state can be reached within the bounds of docs/verification.md.")
