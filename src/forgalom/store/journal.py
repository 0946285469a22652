"""A desk's journal: appended to, hash-chained, never changed."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, Self

from sqlalchemy import insert, select, update

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.desk.codec import adapter, event_json, read_event
from forgalom.kernel.state import Actor, Entry, Mode
from forgalom.line.build import build_line
from forgalom.line.files import line_data
from forgalom.line.railway import Railway
from forgalom.line.spec import LineSpec
from forgalom.planning.timetable import Timetable
from forgalom.simulation.shift import Programme
from forgalom.store.database import Database, StoreFailed
from forgalom.store.schema import desks, journal

FORMAT = 1
CHAINED = ("desk", "entry", "at", "name", "post", "recorded_by", "event", "fields")


class NoSuchDesk(BadInput):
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
        railway = Railway([build_line(LineSpec.model_validate(line)) for line in data["lines"]])
        timetable = adapter(Timetable).validate_python(data["timetable"])
        return cls(
            railway, data["mode"], start, Programme(timetable, date.fromisoformat(data["first_day"]), data["days"])
        )


@dataclass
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


def _chain(before: str, row: Mapping[Any, Any]) -> str:
    return hashlib.sha256((before + json.dumps([row[column] for column in CHAINED], default=repr)).encode()).hexdigest()


def _row(desk: int, number: int, at: Instant, by: Actor, event: str, fields: str, before: str) -> dict[str, Any]:
    row = dict(zip(CHAINED, (desk, number, float(at), *by, event, fields), strict=True))
    return {**row, "hash": _chain(before, row)}


def heads(database: Database) -> list[Head]:
    with database.reading() as connection:
        return [Head(*row) for row in connection.execute(select(desks).order_by(desks.c.id))]


class Journal:
    def __init__(self, database: Database, desk: int) -> None:
        self.database = database
        with database.reading() as connection:
            row = connection.execute(select(desks).where(desks.c.id == desk)).first() if 0 < desk < 2**31 else None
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
        with database.writing() as connection:
            values = {"lines": opening.railway.name, "mode": opening.mode, "purpose": purpose, "now": opening.start}
            values |= {"owner": owner, "revision": 0, "entries": 0, "head": "", "surroundings": surroundings}
            desk = connection.execute(insert(desks).values(values).returning(desks.c.id)).scalar_one()
            row = _row(desk, 0, opening.start, by, "desk-opened", opening.as_json(), "")
            connection.execute(insert(journal), row)
            connection.execute(update(desks).where(desks.c.id == desk).values(head=row["hash"]))
        return cls(database, desk)

    def append(self, entries: Sequence[Entry], now: Instant, surroundings: str) -> None:
        """Stores entries together with the world they left behind. They are on disk when this returns."""
        head, rows, last = self.head, [], self.head.head
        for number, (at, by, event) in enumerate(entries, head.entries + 1):
            rows.append(_row(head.id, number, at, by, event.tag, event_json(event), last))
            last = rows[-1]["hash"]
        values = {"entries": head.entries + len(rows), "head": last, "now": now, "surroundings": surroundings}
        with self.database.writing() as connection:
            unchanged = (desks.c.id == head.id) & (desks.c.head == head.head)
            if not connection.execute(update(desks).where(unchanged).values(values)).rowcount:
                raise StoreFailed(_("Another server has written to this desk."))
            if rows:
                connection.execute(insert(journal), rows)
        vars(head).update(values)

    def _rows(self) -> Iterator[Mapping[Any, Any]]:
        with self.database.reading() as connection:
            query = select(journal).where(journal.c.desk == self.head.id, journal.c.entry <= self.head.entries)
            yield from connection.execute(query.order_by(journal.c.entry)).mappings()

    def read(self) -> tuple[Opening, Iterator[Entry]]:
        """Raises BadInput rather than open a journal that has been tampered with."""
        if fault := self.fault():
            raise BadInput(fault)
        rows = self._rows()
        first = next(rows)
        entries = (
            Entry(
                row["at"], Actor(row["name"], row["post"], row["recorded_by"]), read_event(row["event"], row["fields"])
            )
            for row in rows
        )
        return Opening.from_json(first["fields"], first["at"]), entries

    def fault(self) -> Text | None:
        """The first place where the chain is broken."""
        before, expected, desk = "", 0, self.head.id
        for row in self._rows():
            if row["entry"] != expected:
                break
            if row["hash"] != (before := _chain(before, row)):
                return _("Desk {desk}: entry {entry} has been altered or moved.", desk=desk, entry=expected)
            expected += 1
        if expected <= self.head.entries:
            return _("Desk {desk}: entry {entry} is missing.", desk=desk, entry=expected)
        if before != self.head.head:
            return _("Desk {desk}: the journal does not end where the desk last left it.", desk=desk)
        return None
