"""Checks whole journals: their chains, and the heads that were printed from them."""

import json
import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from sqlalchemy import func, select

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.store.database import Database
from forgalom.store.journal import BrokenChain, Journal, heads
from forgalom.store.schema import desks, journal

SHORTEST_HEAD = 16


class Finding(NamedTuple):
    sound: bool
    text: Text


def printed_head(written: str) -> str:
    """The hash in a line copied from a book, or as much of it as somebody has typed."""
    if match := re.search(rf"\b[0-9a-f]{{{SHORTEST_HEAD},64}}\b", written.lower()):
        return match.group()
    raise BadInput(_("Give at least the first {count} characters of the printed head.", count=SHORTEST_HEAD))


def audit(database: Database, printed: Collection[str] = (), desk: int | None = None) -> Iterator[Finding]:
    """A chain cannot show that its end was cut off, or that all of it was written anew. A printed head can."""
    unseen = set(printed)
    for number in [head.id for head in heads(database)] if desk is None else [desk]:
        try:
            yield from _desk(Journal(database, number), unseen)
        except BrokenChain as broken:
            yield Finding(False, broken.text)
    for number, entry in _strays(database):
        if desk in (None, number):
            text = _("Desk {desk}: entry {entry} lies outside the desk's record.", desk=number, entry=entry)
            yield Finding(False, text)
    for head in sorted(unseen):
        text = _("No intact entry has the head {hash}: the journal has been cut short or written anew.", hash=head)
        yield Finding(False, text)


def _desk(stored: Journal, unseen: set[str]) -> Iterator[Finding]:
    head = stored.head
    for row in stored.checked():
        if row.entry == 0 and json.loads(row.fields)["mode"] != head.mode:
            raise BrokenChain(_("Desk {desk}: its mode is not the one that it was opened in.", desk=head.id))
        for printed in [printed for printed in unseen if row.hash.startswith(printed)]:
            unseen.remove(printed)
            yield Finding(True, _("Desk {desk}: entry {entry} has the printed head.", desk=head.id, entry=row.entry))
    text = _(
        "Desk {desk} (line {line}): {count} entries intact, ending {hash}",
        desk=head.id,
        line=head.lines,
        count=head.entries,
        hash=head.head,
    )
    yield Finding(True, text)


def _strays(database: Database) -> list[tuple[int, int]]:
    """The first row of each journal that no chain takes in: beyond its desk's end, or with no desk at all."""
    outside = desks.c.id.is_(None) | (journal.c.entry > desks.c.entries) | (journal.c.entry < 0)
    query = select(journal.c.desk, func.min(journal.c.entry)).select_from(journal.outerjoin(desks)).where(outside)
    with database.reading() as connection:
        return [(desk, entry) for desk, entry in connection.execute(query.group_by(journal.c.desk))]
