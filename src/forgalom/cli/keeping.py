import tempfile
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import DEFAULT_DB, Db

if TYPE_CHECKING:
    from forgalom.store.audit import Finding

journal_app = typer.Typer(help="Check the journals.", no_args_is_help=True)
commands = typer.Typer()
commands.add_typer(journal_app, name="journal")


def _report(findings: "Iterable[Finding]") -> None:
    sound = True
    for finding in findings:
        print(finding.text)
        sound &= finding.sound
    raise typer.Exit(int(not sound))


@journal_app.command()
def verify(
    db: Db = DEFAULT_DB,
    head: Annotated[list[str] | None, typer.Option(metavar="HASH", help="A printed head that must be there.")] = None,
    desk: Annotated[int | None, typer.Option(help="Only this desk; by default all.")] = None,
) -> None:
    """Check every hash chain, and name the first entry of each that was altered, removed or moved."""
    from forgalom.store.audit import audit, printed_head
    from forgalom.store.database import Database

    _report(audit(Database(db, create=False), [printed_head(written) for written in head or ()], desk))


@commands.command()
def backup(out: Annotated[Path, typer.Option(help="A new SQLite file.")], db: Db = DEFAULT_DB) -> None:
    """Copy the whole database into one file, while the servers go on working, and check the copy."""
    from forgalom.store.audit import audit
    from forgalom.store.copying import copy_into
    from forgalom.store.database import Database

    try:
        if out.exists():
            raise BadInput(_("{where} is not empty, and nothing is ever written over.", where=str(out)))
        # Half a backup must never bear the name of a whole one.
        with closing(Database(db, create=False)) as source, tempfile.TemporaryDirectory(dir=out.parent) as folder:
            with closing(Database(f"{folder}/backup")) as copy:
                copy_into(copy, source)
                findings = list(audit(copy))
            Path(copy.where).rename(out)
    except OSError as error:
        raise BadInput(_("Cannot write {file}: {cause}.", file=str(out), cause=error.strerror or "")) from None
    _report(findings)


@commands.command()
def restore(
    source: Annotated[str, typer.Argument(metavar="BACKUP", help="A backup, or any forgalom database.")],
    db: Db = DEFAULT_DB,
) -> None:
    """Fill an empty database from a backup, and check it. This also moves from SQLite to PostgreSQL, or back."""
    from forgalom.store.audit import audit
    from forgalom.store.copying import copy_into
    from forgalom.store.database import Database

    with closing(Database(source, create=False)) as saved, closing(Database(db)) as target:
        copy_into(target, saved)
        _report(audit(target))
