"""Options and output that several commands share."""

import errno
import json
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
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


@contextmanager
def progress_bar(title: str, total: int | None) -> Iterator[Callable[[], None]]:
    """Gives the function that moves it on. It is drawn on standard error, and only on a terminal."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as progress:
        bar = progress.add_task(title, total=total)
        yield lambda: progress.advance(bar)


def check_writable(path: Path) -> None:
    """Before a long wait, and without touching an earlier file of that name."""
    try:
        if path.is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        tempfile.TemporaryFile(dir=path.parent).close()
    except OSError as error:
        raise BadInput(_("Cannot write {file}: {cause}.", file=str(path), cause=error.strerror or "")) from None
