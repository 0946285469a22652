import sys
from typing import TYPE_CHECKING, Annotated

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import DEFAULT_DB, AsJson, Db, print_json, print_table

if TYPE_CHECKING:
    from forgalom.store.accounts import Account
    from forgalom.store.database import Database

account_app = typer.Typer(help="Manage people's accounts.", no_args_is_help=True)
login_app = typer.Typer(help="List and revoke tokens, login links and browser sessions.", no_args_is_help=True)
commands = typer.Typer()
commands.add_typer(account_app, name="account")
commands.add_typer(login_app, name="login")
Name = Annotated[str, typer.Argument(help="As the books show it.")]
ROLE = "ROLE[:DESK[:POST]]"
Roles = Annotated[list[str] | None, typer.Option("--role", metavar=ROLE, help="May be given several times.")]


def _database(db: str, create: bool = False) -> "Database":
    from forgalom.store.database import Database

    return Database(db, create)


def _find(db: str, name: str) -> "tuple[Database, Account]":
    from forgalom.base.names import find
    from forgalom.store.accounts import all_accounts

    database = _database(db)
    known = {account.name: account for account in all_accounts(database)}
    return database, find(known, name, _("There is no account called {name}.", name=name))


def _password() -> str:
    """Never an argument, which every user of the machine could read."""
    if sys.stdin.isatty():
        return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True))
    try:
        return sys.stdin.buffer.readline().decode("utf-8-sig").rstrip("\r\n")
    except UnicodeDecodeError:
        raise BadInput(_("The password must come as UTF-8.")) from None


@account_app.command()
def add(name: Name, roles: Roles = None, db: Db = DEFAULT_DB) -> None:
    """Add an account. The password is asked for, or read from standard input."""
    from forgalom.service.grants import read_grant
    from forgalom.store import accounts

    database = _database(db, create=True)
    name, grants = accounts.free_name(database, name), [read_grant(database, role) for role in roles or ()]
    accounts.create(database, name, _password(), grants)


@account_app.command("list")
def list_accounts(db: Db = DEFAULT_DB, as_json: AsJson = False) -> None:
    """List the accounts and their roles."""
    from forgalom.service.grants import written
    from forgalom.store.accounts import all_accounts

    found = all_accounts(_database(db))
    if as_json:
        return print_json([account.as_data() for account in found])
    rows = ((a.name, "\n".join(map(written, a.grants)), "disabled" if a.disabled else "") for a in found)
    return print_table("Accounts", ("Name", "Roles", ""), rows)


@account_app.command()
def roles(name: Name, given: Annotated[list[str], typer.Argument(metavar=f"{ROLE}…")], db: Db = DEFAULT_DB) -> None:
    """Give an account these roles, in place of those that it has."""
    from forgalom.service.grants import read_grant
    from forgalom.store.accounts import change

    database, account = _find(db, name)
    change(database, account, grants=[read_grant(database, role) for role in given])


@account_app.command()
def password(name: Name, db: Db = DEFAULT_DB) -> None:
    """Set a new password, and log the account's browsers out."""
    from forgalom.store.accounts import change

    change(*_find(db, name), password=_password())


@account_app.command("enable", help="Let a disabled account log in again.")
@account_app.command("disable", help="Shut an account out, and revoke its tokens.")
def switch(context: typer.Context, name: Name, db: Db = DEFAULT_DB) -> None:
    from forgalom.store.accounts import change

    change(*_find(db, name), disabled=context.info_name == "disable")


@commands.command()
def token(
    name: Annotated[str, typer.Argument(help="An account, to act as it; or the name that its entries will bear.")],
    roles: Roles = None,
    days: Annotated[int | None, typer.Option(min=1, max=3650, help="By default until it is revoked.")] = None,
    db: Db = DEFAULT_DB,
) -> None:
    """Print a new API token. If it is no account's, and is given no role, it is a controller's at every desk."""
    from forgalom.service.grants import new_token, read_grant
    from forgalom.store.accounts import account_called

    database = _database(db, create=True)
    roles = roles or ([] if account_called(database, name) else ["controller"])
    print(new_token(database, name, [read_grant(database, role) for role in roles], days, "forgalom token"))


@login_app.command("list")
def list_logins(db: Db = DEFAULT_DB, as_json: AsJson = False) -> None:
    """List those in force."""
    from forgalom.service.grants import written
    from forgalom.store.logins import in_force

    found = in_force(_database(db))
    if as_json:
        return print_json([login.as_data() for login in found])
    rows = (
        (each.id, each.kind, each.name, "\n".join(map(written, each.grants)), each.as_data()["expires"], each.made_by)
        for each in found
    )
    return print_table("Logins", ("No.", "Kind", "Name", "Roles", "Expires", "Made by"), rows)


@login_app.command()
def revoke(number: int, db: Db = DEFAULT_DB) -> None:
    """Revoke one, and the sessions and links that came from it."""
    from forgalom.store import logins

    logins.revoke(_database(db), number)
