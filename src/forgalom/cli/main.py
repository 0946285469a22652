"""The command line. Heavy libraries are imported only by the commands that need them."""

import os
import sys

import typer

from forgalom.base.errors import BadInput
from forgalom.cli import books, drills, lines, serving, simulating

app = typer.Typer(
    help="A railway traffic controller's desk.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(serving.serve)
app.command()(serving.token)
app.command()(drills.drill)
app.command()(drills.rules)
app.command()(simulating.simulate)
app.add_typer(lines.app, name="line")
app.add_typer(books.journal_app, name="journal")
app.add_typer(books.book_app, name="book")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):  # place names must not depend on the terminal's locale
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="replace")
    try:
        app(prog_name="forgalom")
    except BadInput as error:
        print(f"forgalom: {error}", file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
