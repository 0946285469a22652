"""Opens a database, SQLite or PostgreSQL, and brings it up to date."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Connection, Engine, create_engine, event, func, inspect, make_url, select
from sqlalchemy.exc import ArgumentError, DataError, SQLAlchemyError

from forgalom.base.errors import BadInput
from forgalom.base.text import _

LOCKS = 8155  # the first half of each of our advisory locks; the second is a desk, or 0 for the migrations
POSTGRES_CLIENT = {"client_encoding": "utf8", "connect_timeout": 5, "keepalives_idle": 5, "tcp_user_timeout": 10_000}
# A process that hangs, or whose machine has gone, must not keep a desk locked.
POSTGRES_SESSION = """
    SET lock_timeout = '8s';
    SET idle_in_transaction_session_timeout = '30s';
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'
"""


class StoreFailed(BadInput):
    """The database could not be read or written."""


class Database:
    def __init__(self, where: str, create: bool = True) -> None:
        url = _address(where)
        self.where = url.set(query={}).render_as_string() if "://" in where else where  # without any password
        self.postgres = url.get_backend_name() in ("postgresql", "postgres")
        self._thread = threading.local()
        # SQLite has one writer at a time, and the others sleep and try again. A lock of ours wakes them at once.
        self._writer: AbstractContextManager[Any] = nullcontext() if self.postgres else threading.RLock()
        with self.failures():
            self.engine = _postgres(url) if self.postgres else self._sqlite(url, create)
        self._migrate(create)

    def _sqlite(self, url: URL, create: bool) -> Engine:
        if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
            raise BadInput(_("{where} is neither a SQLite file nor a PostgreSQL address.", where=self.where))
        path = Path(url.database or "")
        if not create and not path.is_file():
            raise BadInput(_("There is no database at {where}.", where=self.where))
        with suppress(FileExistsError):
            path.touch(0o600, exist_ok=False)  # it will hold phone numbers and password hashes
        engine = create_engine(url.set(drivername="sqlite"), connect_args={"timeout": 30}, max_overflow=-1)
        event.listen(engine, "connect", _make_durable)
        return engine

    def _migrate(self, create: bool) -> None:
        with self.writing() as connection:
            if self.postgres:
                connection.execute(select(func.pg_advisory_xact_lock(LOCKS, 0)))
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
    def failures(self, *of_the_driver: type[Exception]) -> Iterator[None]:
        failed: tuple[type[Exception], ...] = (SQLAlchemyError, OSError, *of_the_driver)
        try:
            yield
        except (DataError, OverflowError, UnicodeEncodeError):
            raise BadInput(_("A number is too large, or a text holds a character that cannot be stored.")) from None
        except failed as error:
            cause = str(getattr(error, "orig", None) or getattr(error, "strerror", None) or error).split("\n")[0]
            raise StoreFailed(
                _("The database {where} cannot be used: {cause}.", where=self.where, cause=cause)
            ) from error

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A connection, which whatever this thread reads or writes inside the block uses too."""
        with self.failures():
            if held := getattr(self._thread, "connection", None):
                yield held
                return
            with self.engine.connect() as connection:
                self._thread.connection = connection
                try:
                    yield connection
                finally:
                    self._thread.connection = None

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, on disk by the time the block ends."""
        with self._writer, self.reading() as connection:
            try:
                if not self.postgres:
                    connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection
            except BaseException:
                connection.rollback()
                raise
            connection.commit()

    @contextmanager
    def frozen(self) -> Iterator[Connection]:
        """Every table as it stood at one moment, while others go on writing."""
        with self.reading() as connection:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ" if self.postgres else "BEGIN")
            yield connection

    def close(self) -> None:
        self.engine.dispose()


def _address(where: str) -> URL:
    try:
        return make_url(where) if "://" in where else URL.create("sqlite", database=where)
    except (ArgumentError, ValueError):  # not repeated, as it may hold a password
        raise BadInput(_("The database's address cannot be read: write postgresql://USER@HOST/NAME.")) from None


def _postgres(url: URL) -> Engine:
    try:
        engine = create_engine(
            url.set(drivername="postgresql+psycopg"),
            connect_args={name: value for name, value in POSTGRES_CLIENT.items() if name not in url.query},
            pool_size=10,
            pool_timeout=8,
            pool_pre_ping=True,
        )
    except ImportError:
        raise BadInput(_("PostgreSQL needs its extra: pip install 'forgalom[postgres]'.")) from None
    event.listen(engine, "connect", _set_session)
    return engine


def _set_session(connection: Any, _record: Any) -> None:
    connection.execute(POSTGRES_SESSION)
    connection.commit()


def _make_durable(connection: Any, _record: Any) -> None:
    connection.isolation_level = None  # `writing` begins the transactions, so that migrations are atomic too
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")
