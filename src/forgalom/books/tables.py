"""A book as rows of text, ready for a screen or a file."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from forgalom.base.clock import Instant, hhmm
from forgalom.base.text import Text, _
from forgalom.books.register import Message
from forgalom.kernel.state import EQUIPMENT, Actor
from forgalom.traffic.posts import post_name


class Column(NamedTuple):
    heading: str
    # In print, `spoken` stands under its `message`, and the two lie across the `figure` columns.
    kind: Literal["plain", "number", "figure", "message", "spoken"] = "plain"
    width: int = 8  # in characters


class Cell(NamedTuple):
    text: str
    spoken: str = ""
    span: int = 1


@dataclass(frozen=True)
class Table:
    title: str
    subtitle: str
    columns: list[Column]
    rows: list[list[str]]
    seal: str = ""  # where the journal ended when this was made
    seal_heading: str = ""

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.columns]

    @property
    def printed_columns(self) -> list[Column]:
        figures = any(column.kind == "figure" for column in self.columns)
        return [
            column for column in self.columns if column.kind != "spoken" and not (figures and column.kind == "message")
        ]

    def printed_rows(self) -> Iterator[list[Cell]]:
        kinds = [column.kind for column in self.columns]
        for row in self.rows:
            by_kind = dict(zip(kinds, row, strict=True))
            message = Cell(by_kind.get("message", ""), by_kind.get("spoken", ""), max(1, kinds.count("figure")))
            hidden = ("spoken", "figure") if message.text or "figure" not in kinds else ("spoken", "message")
            yield [
                message if kind == "message" else Cell(text)
                for kind, text in zip(kinds, row, strict=True)
                if kind not in hidden
            ]


def signature(by: Actor) -> Text:
    if by == EQUIPMENT:
        return _("automatic entry")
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
