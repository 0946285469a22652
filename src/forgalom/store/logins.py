"""Login links and API tokens. Both are long random secrets, kept only as digests."""

import hashlib
import secrets
import time
from dataclasses import asdict, dataclass

from sqlalchemy import delete, insert, select, update

from forgalom.store.database import Database
from forgalom.store.schema import logins


@dataclass(frozen=True)
class Login:
    name: str
    demo: bool = False  # may not touch a live desk
    desk: int | None = None
    post: str | None = None
    expires: float | None = None


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def issue(database: Database, login: Login) -> str:
    secret = secrets.token_urlsafe(24)
    with database.writing() as connection:
        connection.execute(delete(logins).where(logins.c.expires < time.time()))
        connection.execute(insert(logins).values(digest=_digest(secret), **asdict(login)))
    return secret


def recognise(database: Database, secret: str) -> Login | None:
    with database.reading() as connection:
        row = connection.execute(select(logins).where(logins.c.digest == _digest(secret))).first()
    login = Login(*row[1:]) if row else None
    return login if login and (login.expires is None or login.expires > time.time()) else None


def rename(database: Database, secret: str, name: str) -> None:
    with database.writing() as connection:
        connection.execute(update(logins).where(logins.c.digest == _digest(secret)).values(name=name))


def revoke(database: Database, secret: str) -> None:
    with database.writing() as connection:
        connection.execute(delete(logins).where(logins.c.digest == _digest(secret)))
