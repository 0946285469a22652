"""Whole books, from a stored journal."""

from dataclasses import replace
from datetime import date
from itertools import takewhile
from math import inf

import forgalom.training.inputs  # noqa: F401  (makes a simulated desk's events known)
from forgalom.base.clock import local, on_day
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.books.printing import print_order
from forgalom.books.register import Message, Register
from forgalom.books.shelf import book_called
from forgalom.books.tables import Table
from forgalom.kernel.containment import Containment
from forgalom.kernel.state import CONTROLLER
from forgalom.planning.timetable import DAY_S
from forgalom.procedures.records.remarks import Remarked
from forgalom.procedures.records.seals import seal
from forgalom.service.errors import Errors
from forgalom.service.history import empty_register, register_before
from forgalom.store.journal import Journal
from forgalom.traffic.posts import post_name

# Reports come late and runs cross midnight, so a day's lines are written from before it begins until well after.
BEFORE_S, AFTER_S = DAY_S // 2, 3 * DAY_S


def replayed(journal: Journal, since: date | None = None, until: date | None = None) -> Register:
    """A register that has all of those days. With neither, the whole chain is checked and no snapshot is used."""
    opening = journal.opening()
    register = register_before(journal, opening, _midnight(since) - BEFORE_S) if since else empty_register(opening)
    register.desk.containment = Containment(Errors(journal.head.id).log)
    register.keep, end = None, _midnight(until) + AFTER_S if until else inf
    register.add(takewhile(lambda entry: entry.at < end, journal.entries(register.desk.entries)))
    # Only its wording can be put right later still.
    later = journal.search(Remarked, register.desk.entries)
    corrected = {entry.event.corrects: number for number, entry in later if isinstance(entry.event, Remarked)}
    for item in register.items:
        if isinstance(item, Message) and item.entry in corrected:
            item.corrected_by = corrected[item.entry]
    return register


def _midnight(day: date) -> float:
    return on_day(min(max(day, date(1971, 1, 1)), date(9000, 1, 1)))


def book_of(
    journal: Journal,
    book: str,
    language: str,
    place: str | None = None,
    since: date | None = None,
    until: date | None = None,
    from_the_start: bool = False,
) -> Table:
    """`from_the_start` is slower, and rests on nothing but the journal."""
    journal = Journal(journal.database, journal.head.id)  # as it stands now, whatever is written meanwhile
    kind, head = book_called(book), journal.head
    register = replayed(journal) if from_the_start else replayed(journal, since, until)
    name = register.desk.railway.place(place).name if place else None
    parts = (
        _("Line {line}, desk {desk}", line=head.lines, desk=head.id).render(language),
        name,
        (since or until) and f"{since or ''} – {until or ''}".strip(),
        register.desk.mode != "live" and _("Practice").render(language),
    )
    table = kind.table(register, language, name, since, until)
    subtitle = " · ".join(part for part in parts if part)
    return replace(table, subtitle=subtitle, seal=seal(head.entries, head.head).render(language))


def printed_order(journal: Journal, station: str, number: int, day: date | None = None) -> bytes:
    """Without a day, the latest order of that number."""
    journal = Journal(journal.database, journal.head.id)
    railway = journal.opening().railway
    name = railway.place(station).name if railway.telephone else CONTROLLER
    for since in [day] if day else [local(journal.head.now).date(), None]:
        for order in reversed(replayed(journal, since, day).orders):
            if (order.station, order.number) == (name, number) and day in (None, local(order.at).date()):
                return print_order(order, railway.line_through((order.place, order.limit)), journal.head.mode != "live")
    raise BadInput(_("{place} has written no order {number}.", place=post_name(name), number=number))
