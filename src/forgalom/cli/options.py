"""Options and output that several commands share."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Literal

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _

DEFAULT_DB = "forgalom.db"
LineName = Annotated[str, typer.Argument(metavar="LINE", help="A shipped line or a file. Join several with +.")]
Edition = Annotated[str | None, typer.Option(help="The edition of the instruction.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON value.")]
Language = Annotated[Literal["hu", "en"], typer.Option("--lang")]
Db = Annotated[str, typer.Option(metavar="PATH_OR_URL", help="The database.")]


def print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False, indent=2))


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from rich.console import Console
    from rich.table import Table

    table = Table(*headings, title=title, title_justify="left", box=None)
    for row in rows:
        table.add_row(*("" if cell is None else str(cell) for cell in row))
    console = Console(markup=False, emoji=False, highlight=False)
    console.print(table, "")


def write_file(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise BadInput(_("Cannot write {file}: {cause}.", file=str(path), cause=error.strerror or "")) from None
