"""Whole books, from a stored journal."""

from dataclasses import replace
from datetime import date

from forgalom.base.clock import local
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.books.printing import print_order
from forgalom.books.register import Register
from forgalom.books.shelf import book_called
from forgalom.books.tables import Table
from forgalom.kernel.state import CONTROLLER
from forgalom.procedures.posts import post_name
from forgalom.store.journal import Journal


def replayed(journal: Journal) -> Register:
    opening, entries = Journal(journal.database, journal.head.id).read()
    register = Register(opening.railway, opening.mode)
    register.add(entries)
    return register


def book_of(
    journal: Journal,
    book: str,
    language: str,
    place: str | None = None,
    since: date | None = None,
    until: date | None = None,
) -> Table:
    journal = Journal(journal.database, journal.head.id)  # as it stands now, whatever is written meanwhile
    kind, (opening, entries), head = book_called(book), journal.read(), journal.head
    register = Register(opening.railway, opening.mode)
    register.add(entries)
    name = opening.railway.place(place).name if place else None
    parts = (
        _("Line {line}, desk {desk}", line=opening.railway.name, desk=head.id).render(language),
        name,
        (since or until) and f"{since or ''} – {until or ''}".strip(),
        opening.mode != "live" and _("Practice").render(language),
    )
    seal = _("Journal up to entry {entry}: {hash}", entry=head.entries, hash=head.head).render(language)
    table = kind.table(register, language, name, since, until)
    return replace(table, subtitle=" · ".join(part for part in parts if part), seal=seal)


def printed_order(journal: Journal, station: str, number: int, day: date | None = None) -> bytes:
    register = replayed(journal)
    railway = register.desk.railway
    name = railway.place(station).name if railway.telephone else CONTROLLER
    for order in reversed(register.orders):
        if (order.station, order.number) == (name, number) and day in (None, local(order.at).date()):
            return print_order(order, railway.line_through((order.place, order.limit)), register.desk.mode != "live")
    raise BadInput(_("{place} has written no order {number}.", place=post_name(name), number=number))
