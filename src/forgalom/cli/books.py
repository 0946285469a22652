from pathlib import Path
from typing import Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import LANGUAGES, _, listed
from forgalom.cli.options import DEFAULT_DB, Db, write_file

journal_app = typer.Typer(help="Check the journals.", no_args_is_help=True)
book_app = typer.Typer(help="Write a book as a file.", no_args_is_help=True)
Out = Annotated[Path, typer.Option(help="The file; its ending gives the format.")]
DeskNumber = Annotated[int | None, typer.Option("--desk", help="Only this desk; by default all.")]
Place = Annotated[str | None, typer.Option(help="Only this place's book.")]
Language = Annotated[str, typer.Option("--lang", help="hu or en.")]


@journal_app.command()
def verify(db: Db = DEFAULT_DB) -> None:
    """Check every hash chain."""
    from forgalom.store.database import Database
    from forgalom.store.journal import Journal, heads

    database, broken = Database(db, create=False), False
    for head in heads(database):
        fault = Journal(database, head.id).fault()
        broken |= fault is not None
        print(fault or f"Desk {head.id} (line {head.lines}): {head.entries} entries intact, ending {head.head}")
    raise typer.Exit(int(broken))


@book_app.command()
def register(
    out: Out, db: Db = DEFAULT_DB, desk: DeskNumber = None, place: Place = None, language: Language = "en"
) -> None:
    """The train register."""
    from forgalom.books.files import write_book
    from forgalom.service.books import register_of
    from forgalom.store.database import Database
    from forgalom.store.journal import Journal, heads

    if language not in LANGUAGES:
        raise BadInput(_("There is no language {name}. Choose from: {names}.", name=language, names=listed(LANGUAGES)))
    database = Database(db, create=False)
    numbers = [head.id for head in heads(database)] if desk is None else [desk]
    if not numbers:
        raise BadInput(_("{where} holds no journal yet.", where=database.where))
    tables = [register_of(Journal(database, number), place, language) for number in numbers]
    write_file(out, write_book(tables, out.suffix.removeprefix(".").lower()))
