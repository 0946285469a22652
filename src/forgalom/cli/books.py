from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import LANGUAGES, _, listed
from forgalom.cli.options import DEFAULT_DB, Db, write_file

if TYPE_CHECKING:
    from forgalom.store.journal import Journal

book_app = typer.Typer(help="Write a book as a file.", no_args_is_help=True)
commands = typer.Typer()
commands.add_typer(book_app, name="book")
Out = Annotated[Path, typer.Option(help="The file; its ending gives the format.")]
DeskNumber = Annotated[int | None, typer.Option("--desk", help="Only this desk; by default all.")]
Place = Annotated[str | None, typer.Option(help="Only this place's book.")]
Day = Annotated[str | None, typer.Option(metavar="DATE", help="That day included.")]
Language = Annotated[str, typer.Option("--lang", help="hu or en.")]


BOOKS = {
    "register": "The train register.",
    "telephone": "The telephone books of the places along a line.",
    "orders": "The list of written orders.",
    "handover": "The handovers.",
    "faults": "The fault book.",
    "events": "The event book.",
    "times": "Actual times against the timetable.",
    "consists": "Train ready reports.",
    "services": "Services performed.",
    "inspections": "Inspections and station walks.",
}


def book(
    context: typer.Context,
    out: Out,
    db: Db = DEFAULT_DB,
    desk: DeskNumber = None,
    place: Place = None,
    since: Day = None,
    until: Day = None,
    language: Language = "en",
) -> None:
    from forgalom.base.clock import parse_moment
    from forgalom.books.files import write_book
    from forgalom.service.books import book_of

    if language not in LANGUAGES:
        raise BadInput(_("There is no language {name}. Choose from: {names}.", name=language, names=listed(LANGUAGES)))
    first, last = (parse_moment(day).date() if day else None for day in (since, until))
    tables = [
        book_of(journal, context.info_name or "", language, place, first, last, from_the_start=True)
        for journal in _journals(db, desk)
    ]
    write_file(out, write_book(tables, out.suffix.removeprefix(".").lower()))


for _name, _help in BOOKS.items():
    book_app.command(_name, help=_help)(book)


@book_app.command()
def order(station: str, number: int, out: Out, db: Db = DEFAULT_DB, desk: DeskNumber = None, day: Day = None) -> None:
    """One written order with its copies, as a PDF. Under central control its station is `controller`."""
    from forgalom.base.clock import parse_moment
    from forgalom.service.books import printed_order

    if out.suffix.lower() != ".pdf":
        raise BadInput(
            _("A book cannot be written as “{suffix}”. Choose from: {names}.", suffix=out.suffix[1:20], names="pdf")
        )
    journals = _journals(db, desk)
    if len(journals) > 1:
        raise BadInput(_("There are several desks: say which, with --desk."))
    write_file(out, printed_order(journals[0], station, number, parse_moment(day).date() if day else None))


def _journals(db: str, desk: int | None) -> "list[Journal]":
    from forgalom.store.database import Database
    from forgalom.store.journal import Journal, heads

    database = Database(db, create=False)
    numbers = [head.id for head in heads(database)] if desk is None else [desk]
    if not numbers:
        raise BadInput(_("{where} holds no journal yet.", where=database.where))
    return [Journal(database, number) for number in numbers]
