"""The other servers on the same database: which of them keeps a desk's clock, and what they have to tell.

The database does all the deciding. A clock belongs to whoever holds its lock, and a lock ends with its connection.
"""

import sqlite3
import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from forgalom.store.database import LOCKS, Database, StoreFailed

WRITTEN, SEEN = "forgalom_written", "forgalom_seen"  # the channels: "DESK REVISION" and "DESK POST"


class Written(NamedTuple):
    desk: int
    revision: int


class Seen(NamedTuple):
    desk: int
    post: str  # empty: somebody is only watching


class Peers:
    """On SQLite. A second server is safe there, but hears nothing, and keeps no clock while the first lives."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self.clocks: frozenset[int] = frozenset()  # the desks whose clocks are ours
        self._connection: Any = None

    def claim(self, desks: Collection[int]) -> None:
        """Takes those of these desks' clocks that nobody has, and gives up all others."""
        if not self._connection:
            with self.database.failures(sqlite3.Error):
                lock = sqlite3.connect(f"{self.database.engine.url.database}-clocks", 0, check_same_thread=False)
            try:
                lock.execute("PRAGMA journal_mode = OFF")
                lock.execute("BEGIN EXCLUSIVE")
                self._connection = lock
            except sqlite3.OperationalError:
                lock.close()
        self.clocks = frozenset(desks if self._connection else ())

    def listen(self, until: float) -> Iterator[Written | Seen]:
        """The news as it comes, up to that time on the monotonic clock."""
        time.sleep(max(0, until - time.monotonic()))
        yield from ()

    def tell(self, seen: Iterable[Seen]) -> None:
        pass

    def leave(self) -> None:
        self.clocks = frozenset()
        if self._connection:
            self._connection.close()
        self._connection = None


class PostgresPeers(Peers):
    @contextmanager
    def _session(self) -> Iterator[Any]:
        import psycopg

        try:
            with self.database.failures(psycopg.Error):
                if not self._connection:
                    pooled = self.database.engine.raw_connection()
                    self._connection = pooled.driver_connection
                    pooled.detach()  # its locks must never pass to another user of the pool
                    self._connection.autocommit = True
                    # We speak every second, so a session that falls silent has hung, and should lose its clocks.
                    self._connection.execute(f"SET idle_session_timeout = '15s'; LISTEN {WRITTEN}; LISTEN {SEEN}")
                yield self._connection
        except StoreFailed:
            self.leave()
            raise

    def claim(self, desks: Collection[int]) -> None:
        each = "SELECT desk FROM unnest(%s::int[]) AS desk WHERE {}(%s, desk)"
        with self._session() as session:
            spare, self.clocks = self.clocks.difference(desks), self.clocks.intersection(desks)
            if spare:
                session.execute(each.format("pg_advisory_unlock"), (list(spare), LOCKS))
            wanted = [desk for desk in desks if desk not in self.clocks]
            self.clocks |= {desk for (desk,) in session.execute(each.format("pg_try_advisory_lock"), (wanted, LOCKS))}

    def listen(self, until: float) -> Iterator[Written | Seen]:
        with self._session() as session:
            ourselves = session.info.backend_pid
            for channel, payload, sender in session.notifies(timeout=max(0, until - time.monotonic())):
                desk, _space, rest = payload.partition(" ")
                if sender != ourselves:
                    yield Written(int(desk), int(rest)) if channel == WRITTEN else Seen(int(desk), rest)

    def tell(self, seen: Iterable[Seen]) -> None:
        if payloads := [f"{desk} {post}" for desk, post in seen]:
            with self._session() as session:
                session.execute("SELECT pg_notify(%s, payload) FROM unnest(%s::text[]) AS payload", (SEEN, payloads))


def peers_on(database: Database) -> Peers:
    return PostgresPeers(database) if database.postgres else Peers(database)
