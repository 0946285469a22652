import sys
import traceback
from dataclasses import replace
from typing import Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import AsJson, print_json, print_table

commands = typer.Typer()


@commands.command()
def drill(
    names: Annotated[list[str] | None, typer.Argument(metavar="FILE_OR_NAME…")] = None,
    db: Annotated[str | None, typer.Option(metavar="PATH_OR_URL", help="Keep each drill's journal here.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Run every shipped drill.")] = False,
    trace: Annotated[bool, typer.Option("--trace", help="Print what happens, step by step.")] = False,
) -> None:
    """Run drills, and name the first step of each that went otherwise."""
    from forgalom.kernel.state import Entry
    from forgalom.training.drills import load_drill, shipped_drills
    from forgalom.training.runner import Player, run_drill
    from forgalom.training.tracing import Tracer

    drills = [load_drill(name) for name in (*(names or ()), *(shipped_drills() if every else ()))]
    if not drills:
        raise BadInput(_("Name a drill file or a shipped drill, or use --all."))
    failed = False
    for found, mode in ((each, mode) for each in drills for mode in each.modes):
        entries: list[Entry] = []
        result = run_drill(found, entries.extend, mode, Tracer if trace else Player)
        if trace and result.crash:
            traceback.print_exception(result.crash, file=sys.stdout)
        name = found.document.name if len(found.modes) == 1 else f"{found.document.name} ({mode})"
        if db and not result.crash:
            from forgalom.service.training import keep_drill

            keep_drill(db, replace(found, file=found.file.model_copy(update={"mode": mode})), result.shift, entries)
        if result.failure:
            failed = True
            print(f"FAILED {name}, step {result.step} (line {result.line}): {result.failure}")
        else:
            print(f"passed {name}: {result.step} steps")
    raise typer.Exit(int(failed))


@commands.command()
def rules(as_json: AsJson = False) -> None:
    """List the rules in force, with their sources and drills."""
    from forgalom.kernel.rules import RULES
    from forgalom.training.drills import load_drill, shipped_drills

    shown = {name: load_drill(name).rules for name in shipped_drills()}
    ordered = sorted(RULES.values(), key=lambda rule: (rule.id[:3], int(rule.id[4:])))
    drills = {rule: [name for name, ids in shown.items() if rule.id in ids] for rule in ordered}
    if as_json:
        print_json(
            [{"id": r.id, "summary": str(r.summary), "sources": r.sources, "drills": d} for r, d in drills.items()]
        )
    else:
        rows = ((r.id, r.summary, "\n".join(r.sources), "\n".join(d)) for r, d in drills.items())
        print_table("Rules in force", ("Id", "Rule", "Sources", "Drills"), rows)
