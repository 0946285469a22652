"""Whole books, from a stored journal."""

from forgalom.base.text import _
from forgalom.books.register import Register
from forgalom.books.tables import Table, register_table
from forgalom.store.journal import Journal


def replayed(journal: Journal) -> Register:
    opening, entries = Journal(journal.database, journal.head.id).read()
    register = Register(opening.railway, opening.mode)
    register.add(entries)
    return register


def register_of(journal: Journal, place: str | None, language: str) -> Table:
    register = replayed(journal)
    railway = register.desk.railway
    name = railway.place(place).name if place else None
    subtitle = _("Line {line}, desk {desk}", line=railway.name, desk=journal.head.id).render(language)
    return register_table(register.of(name), f"{name} · {subtitle}" if name else subtitle, language)
