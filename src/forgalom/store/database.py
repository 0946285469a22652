"""Opens a database and brings it up to date."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Connection, create_engine, event, inspect, make_url
from sqlalchemy.exc import SQLAlchemyError

from forgalom.base.errors import BadInput
from forgalom.base.text import _


class StoreFailed(BadInput):
    """The database could not be read or written. Nothing was stored."""


class Database:
    def __init__(self, where: str, create: bool = True) -> None:
        self.where = where
        with self._failures():
            url = make_url(where) if "://" in where else URL.create("sqlite", database=where)
            self.where = url.render_as_string() if "://" in where else where  # without any password
            if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
                raise BadInput(_("The database must be a SQLite file, and {where} is not.", where=self.where))
            if not create and not Path(url.database or "").is_file():
                raise BadInput(_("There is no database at {where}.", where=self.where))
            self.engine = create_engine(url, connect_args={"timeout": 30})
        event.listen(self.engine, "connect", _make_durable)
        event.listen(self.engine, "begin", _begin)
        self._migrate(create)

    def _migrate(self, create: bool) -> None:
        with self.writing() as connection:
            tables = inspect(connection).get_table_names()
            if "alembic_version" not in tables and (tables or not create):
                raise BadInput(_("{where} is not a forgalom database.", where=self.where))
            config = Config(attributes={"connection": connection})
            config.set_main_option("script_location", "forgalom.store:migrations")
            try:
                command.upgrade(config, "head")
            except CommandError:
                raise BadInput(
                    _("{where} was written by a later release, or by another program.", where=self.where)
                ) from None

    @contextmanager
    def _failures(self) -> Iterator[None]:
        try:
            yield
        except (SQLAlchemyError, OSError) as error:
            cause = str(getattr(error, "orig", None) or error).split("\n")[0]
            raise StoreFailed(
                _("The database {where} cannot be used: {cause}.", where=self.where, cause=cause)
            ) from error

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._failures(), self.engine.connect() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, on disk by the time the block ends."""
        with self._failures(), self.engine.execution_options(writes=True).begin() as connection:
            yield connection

    def close(self) -> None:
        self.engine.dispose()


def _make_durable(connection: Any, _record: Any) -> None:
    connection.isolation_level = None  # transactions are begun below, so that migrations are atomic too
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin(connection: Connection) -> None:
    connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writes") else "BEGIN")
