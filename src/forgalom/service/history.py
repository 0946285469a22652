"""A desk's past, taken up from a snapshot where there is one."""

from collections.abc import Iterator
from contextlib import suppress
from math import inf

import structlog

from forgalom.base.clock import Instant
from forgalom.books.register import Register
from forgalom.kernel.containment import Containment
from forgalom.kernel.state import Desk, Entry
from forgalom.planning.timetable import DAY_S
from forgalom.service.errors import Errors
from forgalom.store import snapshots
from forgalom.store.database import StoreFailed
from forgalom.store.journal import Journal, Opening

REGISTER_KEPT = 300  # the latest items, for the screen
SNAPSHOT_EVERY = 250  # entries
log = structlog.get_logger()


def empty_register(opening: Opening, keep: int | None = REGISTER_KEPT) -> Register:
    register = Register(opening.railway, opening.mode, keep)
    register.desk.now = register.desk.opened = opening.start
    return register


def register_before(journal: Journal, opening: Opening, before: Instant = inf) -> Register:
    """The register, and the desk in it, at some entry before that time: as late a one as can be had at once."""
    head = journal.head
    if packed := snapshots.latest(journal.database, head.id, head.entries, before):
        try:
            register: Register = snapshots.unpack(packed, opening.railway)
            return register
        except Exception as error:  # a damaged pickle can raise anything
            log.warning("snapshot unreadable", desk=head.id, cause=repr(error))
    return empty_register(opening)


def resumed(journal: Journal, before: Instant) -> tuple[Desk, Iterator[Entry]]:
    """A desk of one's own as it stood some while before that time, and the entries from there on."""
    journal = Journal(journal.database, journal.head.id)
    desk = register_before(journal, journal.opening(), before).desk
    return desk, journal.entries(desk.entries)


def present(journal: Journal, opening: Opening) -> Register:
    """The register at the journal's head. A long replay leaves a snapshot of each day behind it."""
    register = register_before(journal, opening)
    desk, kept = register.desk, register.desk.entries
    desk.containment = Containment(Errors(journal.head.id).log)
    if not kept and journal.head.entries >= SNAPSHOT_EVERY:
        with suppress(StoreFailed):
            snapshots.discard(journal.database, journal.head.id)  # those of other code
    for entry in journal.entries(kept):
        if entry.at // DAY_S > desk.now // DAY_S and desk.entries - kept >= SNAPSHOT_EVERY:
            kept = keep_snapshot(journal, register)
        register.add([entry])
    if desk.entries - kept >= SNAPSHOT_EVERY:
        keep_snapshot(journal, register)
    return register


def keep_snapshot(journal: Journal, register: Register) -> int:
    """Gives the entry that it is of. A desk works without its snapshots, so a failure is only logged."""
    desk = register.desk
    try:
        snapshots.keep(
            journal.database, journal.head.id, desk.entries, desk.now, snapshots.pack(register, desk.railway)
        )
    except Exception as error:
        log.warning("snapshot not kept", desk=journal.head.id, cause=repr(error))
    return desk.entries
