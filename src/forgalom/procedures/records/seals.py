"""At each handover the journal's head goes into the books, where it can be copied out and checked against later."""

from collections.abc import Iterator
from dataclasses import replace

from forgalom.base.text import Text, _
from forgalom.kernel.commands import Indication
from forgalom.kernel.state import Desk, Event, Note
from forgalom.traffic.handover import Handovers
from forgalom.traffic.open_items import OpenItem


def seal(entry: int, head: str) -> Text:
    return _("Journal up to entry {entry}: {hash}", entry=entry, hash=head)


class HandoverSealed(Event):
    entry: int
    head: str

    def apply(self, desk: Desk) -> None:
        accepted, item = desk[Handovers].accepted, OpenItem(_("Journal"), seal(self.entry, self.head))
        accepted[-1] = replace(accepted[-1], items=(*accepted[-1].items, item))

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(seal(self.entry, self.head))


class SealHandover(Indication):
    """Only the store knows the head, so it comes from outside, just after the relief has accepted."""

    entry: int
    head: str

    def events(self, desk: Desk) -> Iterator[Event]:
        yield HandoverSealed(self.entry, self.head)
