import time
from pathlib import Path
from typing import Annotated

import typer

from forgalom.base.text import _
from forgalom.cli.importing import DeskNumber, desk_in, print_notes
from forgalom.cli.options import DEFAULT_DB, Db, Edition, LineName

restrictions_app = typer.Typer(help="Read lists of speed restrictions.", no_args_is_help=True)
commands = typer.Typer()
commands.add_typer(restrictions_app, name="restrictions")
List = Annotated[Path, typer.Argument(metavar="FILE", help="CSV or XLSX.")]


@restrictions_app.command("check")
def check_restrictions(
    line: LineName,
    file: List,
    date: Annotated[str | None, typer.Option(help="The day on which it would be entered; by default today.")] = None,
    edition: Edition = None,
) -> None:
    """Say what a list would enter in an empty register."""
    from forgalom.base.clock import on_day
    from forgalom.exchange.cells import day_of
    from forgalom.exchange.restrictions import batch_for, load_restrictions
    from forgalom.kernel.state import Desk
    from forgalom.line.files import load_railway

    desk = Desk(load_railway(line, edition), "practice", on_day(day_of(date)) if date else time.time())
    batch = batch_for(load_restrictions(file), desk)
    print_notes(batch.notes)
    for restriction in batch.restrictions:
        print(restriction.text(desk))


@restrictions_app.command("import")
def import_restrictions(
    file: List,
    name: Annotated[str, typer.Option(help="Who enters them, for the register.")],
    db: Db = DEFAULT_DB,
    desk: DeskNumber = None,
) -> None:
    """Enter a list in a desk's register: all of it, or nothing."""
    from forgalom.exchange.restrictions import load_restrictions
    from forgalom.kernel.commands import typed
    from forgalom.service.restrictions import enter_restrictions
    from forgalom.service.seats import Seat, post_called

    table, running = load_restrictions(file), desk_in(db, desk)
    batch = enter_restrictions(running, Seat(typed(name, _("Your name")), post_called(running.desk, None)), table)
    print_notes(batch.notes)
    for restriction in batch.restrictions:
        print(restriction.text(running.desk))
