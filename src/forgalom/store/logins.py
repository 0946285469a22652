"""Sessions, login links and API tokens. All are long random secrets, kept only as digests."""

import hashlib
import json
import secrets
import time
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from math import inf
from typing import Any, Literal, TypeAlias

from sqlalchemy import bindparam, delete, func, insert, select, update

from forgalom.base.clock import stamp
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.state import Mode
from forgalom.store.database import Database
from forgalom.store.journal import Head
from forgalom.store.roles import EVERYONE, OPENERS, TRAINING, Grant, Role
from forgalom.store.schema import accounts, logins

Kind: TypeAlias = Literal["token", "link", "session"]
LONGEST_SESSION_S = 30 * 86_400
SERVER, DEMO = "forgalom serve", "forgalom serve --demo"  # who makes the links that a server prints


@dataclass(frozen=True)
class Login:
    name: str
    grants: tuple[Grant, ...] = ()
    kind: Kind = "token"
    expires: float | None = None
    account: int | None = None  # then the name and the grants are the account's, as they stand now
    parent: int | None = None  # the link or token that it came from, and is revoked with
    made_by: str = ""
    id: int = 0

    @property
    def identity(self) -> str:
        """The same for all the sessions of one account or link, and for the links printed at each start."""
        if self.made_by in (SERVER, DEMO) and not any(grant.desk for grant in self.grants):
            return SERVER
        return f"account {self.account}" if self.account else f"login {self.parent or self.id}"

    def has(self, *roles: Role) -> bool:
        return any(grant.role in roles for grant in self.grants)

    def at(self, desk: Head) -> list[Grant]:
        """What it may do at a desk, the role that it acts in first."""
        reaching = (grant for grant in self.grants if grant.reaches(desk, self.identity))
        return sorted(reaching, key=lambda grant: EVERYONE.index(grant.role))

    def may_open(self, mode: Mode) -> bool:
        """Whether it may open a new desk."""
        roles = {grant.role for grant in self.grants if grant.desk is None and grant.role in OPENERS}
        return bool(roles.difference(TRAINING) if mode == "live" else roles)

    def as_data(self) -> dict[str, object]:
        roles, expires = [grant.as_data() for grant in self.grants], self.expires and stamp(self.expires)
        return {
            "id": self.id,
            "kind": self.kind,
            "name": self.name,
            "roles": roles,
            "expires": expires,
            "made_by": self.made_by,
        }


def grants_json(grants: Iterable[Grant]) -> str:
    return json.dumps([asdict(grant) for grant in dict.fromkeys(grants)])


def read_grants(stored: str) -> tuple[Grant, ...]:
    return tuple(Grant(**grant) for grant in json.loads(stored))


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


_IN_FORCE = (
    select(
        func.coalesce(accounts.c.name, logins.c.name),
        func.coalesce(accounts.c.grants, logins.c.grants),
        *logins.c["kind", "expires", "account", "parent", "made_by", "id"],
    )
    .select_from(logins.outerjoin(accounts))
    .where(accounts.c.disabled.is_not(True), logins.c.expires.is_(None) | (logins.c.expires > bindparam("now")))
)
_BY_DIGEST = _IN_FORCE.where(logins.c.digest == bindparam("digest"))


def _login(row: Sequence[Any]) -> Login:
    name, grants, *rest = row
    return Login(name, read_grants(grants), *rest)


def issue(database: Database, login: Login) -> str:
    secret, values = secrets.token_urlsafe(24), asdict(login)
    del values["id"]
    values |= {"digest": _digest(secret), "grants": grants_json(() if login.account else login.grants)}
    with database.writing() as connection:
        # A link is kept for as long as a session that came from it can last.
        connection.execute(delete(logins).where(logins.c.expires < time.time() - LONGEST_SESSION_S))
        connection.execute(insert(logins).values(values))
    return secret


def session_from(link: Login) -> Login:
    """It ends no later than a token or a post's link does. The server's own link only has to be opened in time."""
    bound = any(grant.desk for grant in link.grants)
    expires = min(time.time() + LONGEST_SESSION_S, (link.expires if bound or link.kind == "token" else None) or inf)
    return replace(link, kind="session", expires=expires, parent=link.id)


def recognise(database: Database, secret: str) -> Login | None:
    with database.reading() as connection:
        row = connection.execute(_BY_DIGEST, {"digest": _digest(secret), "now": time.time()}).first()
    return _login(row) if row else None


def in_force(database: Database) -> list[Login]:
    with database.reading() as connection:
        return [_login(row) for row in connection.execute(_IN_FORCE.order_by(logins.c.id), {"now": time.time()})]


def rename(database: Database, login: Login, name: str) -> None:
    with database.writing() as connection:
        connection.execute(update(logins).where(logins.c.id == login.id).values(name=name))


def revoke(database: Database, number: int) -> None:
    """Ends a login, and all that came from it."""
    with database.writing() as connection:
        if not (0 < number < 2**31 and connection.execute(delete(logins).where(logins.c.id == number)).rowcount):
            raise BadInput(_("There is no token, link or session {number}.", number=number))


def revoke_made_by(database: Database, maker: str) -> None:
    with database.writing() as connection:
        connection.execute(
            delete(logins).where(logins.c.made_by == maker, logins.c.parent.is_(None), logins.c.kind == "link")
        )
