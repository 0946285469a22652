"""A desk's journal: appended to, hash-chained, never changed."""

import hashlib
import json
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Any, Literal, NamedTuple, Self

from sqlalchemy import bindparam, delete, func, insert, select, update

import forgalom.desk  # noqa: F401  (makes a desk's events known)
from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.desk.codec import adapter, event_json, read_event
from forgalom.kernel.state import Actor, Entry, Event, Mode
from forgalom.line.build import build_line
from forgalom.line.files import line_data
from forgalom.line.railway import Railway
from forgalom.line.spec import LineSpec
from forgalom.planning.programme import Programme
from forgalom.planning.timetable import Timetable
from forgalom.store.database import Database, StoreFailed
from forgalom.store.peers import WRITTEN
from forgalom.store.schema import desks, journal, receipts

FORMAT = 1
BATCH = 2000


class NoSuchDesk(BadInput):
    pass


class BrokenChain(BadInput):
    pass


@dataclass(frozen=True)
class Opening:
    """What a desk began with. Kept in the journal, so that a later change to a line rewrites no history."""

    railway: Railway
    mode: Mode
    start: Instant
    programme: Programme

    def as_json(self) -> str:
        programme = self.programme
        data = {
            "format": FORMAT,
            "mode": self.mode,
            "lines": [line_data(line) for line in self.railway.lines.values()],
            "timetable": adapter(Timetable).dump_python(programme.timetable, mode="json"),
            "first_day": programme.first_day.isoformat(),
            "days": programme.days,
        }
        return json.dumps(data, ensure_ascii=False)

    @classmethod
    def from_json(cls, text: str, start: Instant) -> Self:
        data = json.loads(text)
        timetable = adapter(Timetable).validate_python(data["timetable"])
        programme = Programme(timetable, date.fromisoformat(data["first_day"]), data["days"])
        return cls(_railway(json.dumps(data["lines"])), data["mode"], start, programme)


@lru_cache(maxsize=32)
def _railway(lines: str) -> Railway:
    """A railway never changes, so desks that began with the same data share one."""
    return Railway([build_line(LineSpec.model_validate(line)) for line in json.loads(lines)])


@dataclass(frozen=True)
class Head:
    """A desk as its last commit left it."""

    id: int
    lines: str
    mode: Mode
    purpose: str
    owner: str
    revision: int
    entries: int
    head: str
    now: Instant
    surroundings: str


class Receipt(NamedTuple):
    """The answer to a command, kept under its idempotency key."""

    key: str
    asked: str
    answer: str
    at: float


class Stored(NamedTuple):
    """A row of the journal."""

    desk: int
    entry: int
    at: Instant
    name: str
    post: str
    recorded_by: str
    event: str
    fields: str
    hash: str = ""

    def chained(self, before: str) -> Self:
        """With the hash that it has if it follows that one."""
        text = before + json.dumps(self[:-1], default=repr)
        return self._replace(hash=hashlib.sha256(text.encode()).hexdigest())

    def as_entry(self) -> Entry:
        return Entry(self.at, Actor(self.name, self.post, self.recorded_by), read_event(self.event, self.fields))


# Built once: a command runs them all.
_HEAD = select(desks).where(desks.c.id == bindparam("desk"))
_LOCK = select(desks.c.revision).where(desks.c.id == bindparam("desk")).with_for_update(key_share=True)
_MOVE_HEAD = update(desks).where(desks.c.id == bindparam("desk"), desks.c.revision == bindparam("known"))
_RECEIPT = select(*receipts.c[Receipt._fields]).where(
    receipts.c.desk == bindparam("desk"), receipts.c.key == bindparam("key")
)
_ADD_ENTRY, _ADD_RECEIPT = insert(journal), insert(receipts)
_NOTIFY = select(func.pg_notify(WRITTEN, bindparam("news", "")))


def heads(database: Database) -> list[Head]:
    with database.reading() as connection:
        return [Head(*row) for row in connection.execute(select(desks).order_by(desks.c.id))]


def revisions(database: Database, also: Collection[int]) -> dict[int, int]:
    """Of every live desk, and of those others."""
    wanted = ((desks.c.mode == "live") & (desks.c.purpose == "desk")) | desks.c.id.in_(also)
    with database.reading() as connection:
        return {row.id: row.revision for row in connection.execute(select(desks.c.id, desks.c.revision).where(wanted))}


def forget_receipts(database: Database, before: float) -> None:
    with database.writing() as connection:
        connection.execute(delete(receipts).where(receipts.c.at < before))


class Journal:
    """It reads as far as its `head`, whatever others write meanwhile."""

    def __init__(self, database: Database, desk: int) -> None:
        self.database = database
        with database.reading() as connection:
            row = connection.execute(_HEAD, {"desk": desk}).first() if 0 < desk < 2**31 else None
        if row is None:
            raise NoSuchDesk(_("There is no desk {number}.", number=desk))
        self.head = Head(*row)

    @classmethod
    def begin(
        cls,
        database: Database,
        opening: Opening,
        by: Actor,
        surroundings: str,
        purpose: Literal["desk", "drill"] = "desk",
        owner: str = "",
    ) -> Self:
        values = {"lines": opening.railway.name, "mode": opening.mode, "purpose": purpose, "owner": owner}
        values |= {"head": "", "surroundings": surroundings}
        new = insert(desks).values(revision=0, entries=0, now=opening.start, **values)
        with database.writing() as connection:
            desk = connection.execute(new.returning(desks.c.id)).scalar_one()
            row = Stored(desk, 0, float(opening.start), *by, "desk-opened", opening.as_json()).chained("")
            connection.execute(_ADD_ENTRY, row._asdict())
            connection.execute(update(desks).where(desks.c.id == desk).values(head=row.hash))
        return cls(database, desk)

    @contextmanager
    def turn(self) -> Iterator[int]:
        """Gives the stored revision. On PostgreSQL, other servers wait with this desk until the next `append`."""
        with self.database.reading() as connection:
            yield connection.execute(_LOCK, {"desk": self.head.id}).scalar_one()

    def receipt(self, key: str) -> Receipt | None:
        with self.database.reading() as connection:
            row = connection.execute(_RECEIPT, {"desk": self.head.id, "key": key}).first()
        return Receipt(*row) if row else None

    def chain(self, entries: Sequence[Entry]) -> list[Stored]:
        """The rows that these entries would add."""
        rows: list[Stored] = []
        for number, (at, by, event) in enumerate(entries, self.head.entries + 1):
            row = Stored(self.head.id, number, float(at), *by, event.tag, event_json(event))
            rows.append(row.chained(rows[-1].hash if rows else self.head.head))
        return rows

    def append(self, entries: Sequence[Entry], now: Instant, surroundings: str, receipt: Receipt | None = None) -> None:
        """Stores entries together with the world they left behind. They are on disk when this returns."""
        head, rows = self.head, self.chain(entries)
        values: dict[str, Any] = {"revision": head.revision + 1, "now": now, "surroundings": surroundings}
        values |= {"entries": head.entries + len(rows), "head": rows[-1].hash if rows else head.head}
        with self.database.writing() as connection:
            if not connection.execute(_MOVE_HEAD, {"desk": head.id, "known": head.revision, **values}).rowcount:
                raise StoreFailed(_("Another server has written to this desk."))
            if rows:
                connection.execute(_ADD_ENTRY, [row._asdict() for row in rows])
            if receipt:
                connection.execute(_ADD_RECEIPT, {"desk": head.id, **receipt._asdict()})
            if self.database.postgres:
                connection.execute(_NOTIFY, {"news": f"{head.id} {head.revision + 1}"})
        self.head = replace(head, **values)

    def _rows(self, first: int, last: int, *conditions: Any) -> Iterator[Stored]:
        """In batches, so that neither memory nor a connection is held for long."""
        query = select(journal).where(journal.c.desk == self.head.id, journal.c.entry <= last, *conditions)
        while first <= last:
            with self.database.reading() as connection:
                batch = query.where(journal.c.entry >= first).order_by(journal.c.entry).limit(BATCH)
                rows = [Stored(*row) for row in connection.execute(batch)]
            yield from rows
            first = rows[-1].entry + 1 if len(rows) == BATCH else last + 1

    def checked(self, first: int = 0) -> Iterator[Stored]:
        """The rows from that one on, each held against the one before. A later first one is taken on trust."""
        head, before, expected = self.head, "", first
        for row in self._rows(first, head.entries):
            if row.entry != expected:
                break
            if not 0 < first == row.entry and row != row.chained(before):
                text = _("Desk {desk}: entry {entry} has been altered or moved.", desk=head.id, entry=expected)
                raise BrokenChain(text)
            yield row
            before, expected = row.hash, expected + 1
        if expected <= head.entries:
            raise BrokenChain(_("Desk {desk}: entry {entry} is missing.", desk=head.id, entry=expected))
        if before != head.head:
            raise BrokenChain(_("Desk {desk}: the journal does not end where the desk last left it.", desk=head.id))

    def opening(self) -> Opening:
        row = next(self._rows(0, 0), None)
        if not row or row != row.chained(""):
            row = next(self.checked())  # which says what is wrong
        return Opening.from_json(row.fields, row.at)

    def entries(self, after: int = 0) -> Iterator[Entry]:
        """Raises BrokenChain rather than pass on an entry that has been tampered with."""
        return (row.as_entry() for row in self.checked(after) if row.entry > after)

    def read(self) -> tuple[Opening, Iterator[Entry]]:
        return self.opening(), self.entries()

    def search(self, event: type[Event], after: int) -> Iterator[tuple[int, Entry]]:
        """The later entries of one kind, with their numbers. The chain is not checked."""
        rows = self._rows(after + 1, self.head.entries, journal.c.event == event.tag)
        return ((row.entry, row.as_entry()) for row in rows)
