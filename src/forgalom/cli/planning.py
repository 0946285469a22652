import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import AsJson, print_json, write_file

commands = typer.Typer()
SPARE_S = 0.6  # of the time limit, for starting, checking the plan and writing it


@commands.command()
def plan(
    displib: Annotated[Path, typer.Option(metavar="FILE", help="A problem in DISPLIB's JSON format.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="Write the solution here.")],
    time_limit: Annotated[float, typer.Option(metavar="S", min=0, max=86_400, help="In seconds.")] = 10,
    heuristic: Annotated[bool, typer.Option("--heuristic", help="Do without CP-SAT, even if installed.")] = False,
    as_json: AsJson = False,
) -> None:
    """Find a least-delay plan for a train dispatching problem."""
    deadline = time.monotonic() + time_limit - min(SPARE_S, time_limit / 4)
    from forgalom.exchange.displib import load_problem, solution_json
    from forgalom.scheduling.check import flaws
    from forgalom.scheduling.network import Network
    from forgalom.scheduling.solving import can_optimise, solve

    if not time_limit >= 0:  # not a number
        raise BadInput(_("{key} cannot be “{value}”.", key="time-limit", value=str(time_limit)))
    problem = load_problem(displib)
    if out.exists() and out.samefile(displib):
        raise BadInput(_("The solution would overwrite the problem: give --out another file."))
    if out.is_dir() or not out.parent.is_dir():  # better said before the search than after it
        raise BadInput(_("{file} is not a file in a folder that exists.", file=str(out)))
    if not heuristic and not can_optimise():
        print("forgalom: OR-Tools is not installed (the extra `optimise`): the heuristic works alone.", file=sys.stderr)
    schedule, optimal = solve(Network(problem), deadline - time.monotonic(), exact=not heuristic)
    found = schedule.plan() if schedule else None
    if found and (flaw := next(flaws(problem, found), None)):
        raise AssertionError(f"the plan fails its check: {flaw}")
    if found:
        write_file(out, solution_json(found))
    if as_json:
        print_json({"feasible": found is not None, "objective_value": found and found.cost, "optimal": optimal})
    elif found:
        print(f"{len(problem)} trains planned at a cost of {found.cost}{', the least possible' if optimal else ''}.")
    else:
        print("No plan was found: the problem may have none. Nothing was written.")
    raise typer.Exit(int(found is None))
