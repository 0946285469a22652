"""The command line. Each module adds its `commands`, which import heavy libraries only when they run."""

import gc
import os
import sys

import typer

from forgalom import cli
from forgalom.base.errors import BadInput
from forgalom.base.modules import modules_of

app = typer.Typer(
    help="A railway traffic controller's desk.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for _module in modules_of(cli):
    if commands := getattr(_module, "commands", None):
        app.add_typer(commands)


def main() -> None:
    gc.set_threshold(50_000)  # the default, 700, searches the whole model for garbage far too often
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
