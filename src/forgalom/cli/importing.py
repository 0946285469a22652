"""What the commands that read users' files share. Whatever is said on the way goes to standard error."""

import sys
from collections.abc import Iterable
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _

if TYPE_CHECKING:
    from forgalom.exchange.drafts import Draft
    from forgalom.line.railway import Railway
    from forgalom.planning.timetable import Timetable
    from forgalom.service.running import RunningDesk

DeskNumber = Annotated[int | None, typer.Option("--desk", help="Needed if there are several.")]


def print_notes(notes: Iterable[Text]) -> None:
    for note in notes:
        print(f"note: {note}", file=sys.stderr)


def draft_for(path: Path | None, railway: "Railway", without: Iterable[str] = ()) -> "Draft":
    """By default the lines' invented day. On a terminal, a feed has a progress bar."""
    from forgalom.exchange.timetables import load_draft, shipped_draft

    if not path:
        draft = shipped_draft(railway)
        if not draft.listed:
            raise BadInput(_("No timetable is shipped for {name}: give a file.", name=railway.name))
        return draft
    with ExitStack() as stack:
        bars: list[Any] = []

        def show(share: float) -> None:
            if not bars and sys.stderr.isatty():
                from rich.console import Console
                from rich.progress import Progress

                bars.append(stack.enter_context(Progress(console=Console(stderr=True), transient=True)))
                bars[0].add_task("Reading stop times", total=1)
            for bar in bars:
                bar.update(bar.task_ids[0], completed=share)

        return load_draft(path, railway, show, tuple(without))


def timetable_for(path: Path, railway: "Railway", first_day: date, days: int) -> "Timetable":
    """One that can be run, and has a train on those days."""
    from forgalom.exchange.timetables import runnable

    draft = draft_for(path, railway)
    print_notes(draft.notes)
    timetable = runnable(draft, railway)
    if not any(timetable.runs(first_day, days)):
        day = timetable.nearest_day(first_day)
        raise BadInput(_("No train of {file} runs then. Try --date {day}.", file=str(path), day=str(day)))
    return timetable


def desk_in(db: str, desk: int | None) -> "RunningDesk":
    from forgalom.service.desks import Desks
    from forgalom.store.database import Database
    from forgalom.store.journal import heads

    database = Database(db, create=False)
    numbers = [head.id for head in heads(database) if head.purpose == "desk"] if desk is None else [desk]
    if not numbers:
        raise BadInput(_("{where} holds no journal yet.", where=database.where))
    if len(numbers) > 1:
        raise BadInput(_("There are several desks: say which, with --desk."))
    return Desks(database).get(numbers[0])
