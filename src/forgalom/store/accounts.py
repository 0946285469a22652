"""People's accounts. The name that logs in is the name that the books show."""

import secrets
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError
from sqlalchemy import delete, insert, select, update

from forgalom.base.errors import BadInput
from forgalom.base.names import fold
from forgalom.base.text import _
from forgalom.kernel.commands import typed
from forgalom.store.database import Database
from forgalom.store.logins import grants_json, read_grants
from forgalom.store.roles import Grant, Role
from forgalom.store.schema import accounts, logins

SHORTEST_PASSWORD, LONGEST_PASSWORD, LONGEST_NAME = 12, 200, 60
HASHER = PasswordHasher()


@dataclass(frozen=True)
class Account:
    id: int
    name: str
    grants: tuple[Grant, ...]
    disabled: bool

    @property
    def identity(self) -> str:
        return f"account {self.id}"

    def has(self, *roles: Role) -> bool:
        return any(grant.role in roles for grant in self.grants)

    def as_data(self) -> dict[str, object]:
        roles = [grant.as_data() for grant in self.grants]
        return {"id": self.id, "name": self.name, "roles": roles, "disabled": self.disabled}


def _account(row: Any) -> Account:
    return Account(row.id, row.name, read_grants(row.grants), row.disabled)


def _row(database: Database, name: str) -> Any:
    with database.reading() as connection:
        return connection.execute(select(accounts).where(accounts.c.folded == fold(name))).first()


def all_accounts(database: Database) -> list[Account]:
    with database.reading() as connection:
        return [_account(row) for row in connection.execute(select(accounts).order_by(accounts.c.folded))]


def account_called(database: Database, name: str) -> Account | None:
    row = _row(database, name)
    return _account(row) if row else None


def administered(database: Database) -> bool:
    return any(account.has("administrator") and not account.disabled for account in all_accounts(database))


def free_name(database: Database, name: str) -> str:
    """The name tidied, if it could not be taken for an account's."""
    name = " ".join(typed(name, _("The name")).split())
    if not fold(name) or len(name) > LONGEST_NAME:
        raise BadInput(_("A name needs a letter or a digit, and at most {count} characters.", count=LONGEST_NAME))
    if taken := account_called(database, name):
        raise BadInput(_("There is already an account called {name}.", name=taken.name))
    return name


def _as_typed_anywhere(password: str) -> bytes:
    """Keyboards differ in how they compose ő and ű."""
    return unicodedata.normalize("NFKC", password).encode(errors="replace")


def _hashed(password: str, name: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        raise BadInput(
            _("A password needs {least} to {most} characters.", least=SHORTEST_PASSWORD, most=LONGEST_PASSWORD)
        )
    if fold(password) == fold(name) or len(set(password)) < 4:
        raise BadInput(_("That password is too easy to guess."))
    return HASHER.hash(_as_typed_anywhere(password))


def create(database: Database, name: str, password: str, grants: Iterable[Grant]) -> Account:
    name = free_name(database, name)
    values = {"name": name, "folded": fold(name), "password": _hashed(password, name), "grants": grants_json(grants)}
    with database.writing() as connection:
        return _account(connection.execute(insert(accounts).values(disabled=False, **values).returning(accounts)).one())


def change(
    database: Database,
    account: Account,
    password: str | None = None,
    grants: Iterable[Grant] | None = None,
    disabled: bool | None = None,
) -> Account:
    """A new password ends the account's sessions. Disabling it ends its tokens too."""
    values = {
        "password": None if password is None else _hashed(password, account.name),
        "grants": None if grants is None else grants_json(grants),
        "disabled": disabled,
    }
    given = {"name": account.name} | {key: value for key, value in values.items() if value is not None}
    with database.writing() as connection:
        if disabled or password is not None:
            theirs = delete(logins).where(logins.c.account == account.id)
            connection.execute(theirs if disabled else theirs.where(logins.c.kind == "session"))
        changed = update(accounts).where(accounts.c.id == account.id).values(given)
        return _account(connection.execute(changed.returning(accounts)).one())


@cache
def _decoy() -> str:
    return HASHER.hash(secrets.token_bytes())


def check_password(database: Database, name: str, password: str) -> Account | None:
    """Takes as long for a name that is unknown, so that the time tells nothing."""
    row = _row(database, name)
    try:
        HASHER.verify(row.password if row else _decoy(), _as_typed_anywhere(password))
    except (VerificationError, InvalidHashError):
        return None
    return _account(row) if row and not row.disabled else None
