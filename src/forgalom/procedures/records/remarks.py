"""The controller's own lines in the register. Nothing is erased: a correction is a new line."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.procedures.staff.duty import never_delayed
from forgalom.traffic.posts import desk_posts

LOG_1 = Rule(
    "LOG-1",
    _("The register has a row per train and a line per message. A correction is a new line; the old one stays."),
    ("K23 3", "K15 2", "R 3.1", PRACTICE),
)


class Remarked(Event):
    text: str
    place: str | None
    corrects: int | None = None

    def book(self, desk: Desk) -> Iterator[Note]:
        text = verbatim(self.text)
        if self.corrects:
            text = _("Correction of entry {entry}: {text}", entry=self.corrects, text=text)
        yield Note(text, self.place, corrects=self.corrects)


class WriteNote(Command):
    """Writes a line of one's own, for a place or for the whole desk."""

    text: str
    place: str | None = None

    def resolve(self, desk: Desk) -> Self:
        place = desk.railway.place(self.place).name if self.place else None
        return replace(self, text=typed(self.text, _("The text")), place=place)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.place,) if self.place and self.place in desk_posts(desk) else ()

    def events(self, desk: Desk) -> Iterator[Event]:
        yield Remarked(self.text, self.place)

    def label(self, desk: Desk) -> Text:
        return _("Write a line in the register")


class CorrectEntry(Command):
    """Puts the wording of a register entry right. `entry` is the number printed beside it."""

    entry: int
    text: str

    def resolve(self, desk: Desk) -> Self:
        if not 1 <= self.entry <= desk.entries:
            raise BadInput(_("The register has no entry {entry}.", entry=self.entry))
        return replace(self, text=typed(self.text, _("The text")))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return tuple(desk_posts(desk))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield Remarked(self.text, None, self.entry)

    def label(self, desk: Desk) -> Text:
        return _("Correct the wording")


@dataclass(frozen=True)
class BookLine:
    """A line of the register, as something to act on."""

    entry: int


@offers(Place)
def write(desk: Desk, place: Place) -> Iterator[Offer]:
    yield Offer(WriteNote("", place.name), ("text",))


@offers(BookLine)
def correct(desk: Desk, line: BookLine) -> Iterator[Offer]:
    yield Offer(CorrectEntry(line.entry, ""), ("text",))


never_delayed(WriteNote)
