"""A book as rows of text, ready for a screen or a file."""

from collections.abc import Iterable
from dataclasses import dataclass

from forgalom.base.clock import Instant, hhmm, local
from forgalom.base.text import Text, _, listed
from forgalom.books.register import COLUMNS, Message, Row
from forgalom.kernel.state import EQUIPMENT, Actor
from forgalom.procedures.posts import post_name


@dataclass(frozen=True)
class Table:
    title: str
    subtitle: str
    headings: list[str]
    rows: list[list[str]]


def signature(by: Actor) -> Text:
    if by == EQUIPMENT:
        return _("equipment")
    who = _("{name} ({post})", name=by.name, post=post_name(by.post)) if by.name else post_name(by.post)
    return _("{who}, by telephone; recorded by {recorder}", who=who, recorder=by.recorded_by) if by.recorded_by else who


def cell(values: list[str | Instant]) -> str:
    return " / ".join(value if isinstance(value, str) else hhmm(value) for value in values)


def wording(message: Message) -> Text:
    text = message.text
    if hhmm(message.at) != hhmm(message.entered_at):
        text = _("{text} (entered at {time})", text=text, time=hhmm(message.entered_at))
    if message.corrected_by:
        text = _("{text} (corrected by entry {entry})", text=text, entry=message.corrected_by)
    return text


def register_table(items: Iterable[Row | Message], subtitle: str, language: str) -> Table:
    headings = [
        _("Entry"),
        _("Date"),
        _("Time"),
        _("Place"),
        _("Train"),
        *COLUMNS.values(),
        _("Message"),
        _("Words spoken"),
        _("By"),
    ]
    rows = []
    for item in items:
        start = [str(item.entry), f"{local(item.at):%Y-%m-%d}", hhmm(item.at), listed(item.places), item.train or ""]
        if isinstance(item, Row):
            rows.append([*start, *(cell(item.cells.get(column, [])) for column in COLUMNS), "", "", ""])
        else:
            words = wording(item).render(language), item.formula or "", signature(item.by).render(language)
            rows.append([*start, *[""] * len(COLUMNS), *words])
    return Table(
        _("Train register").render(language), subtitle, [heading.render(language) for heading in headings], rows
    )
