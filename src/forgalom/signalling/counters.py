"""Operations that override the equipment. Each steps a counter, and is written in the fault book with its reason."""

from collections.abc import Iterator

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import typed
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place, Stretch
from forgalom.signalling.state import Interlocking

DEG_13 = Rule(
    "DEG-13",
    _("Every counted operation steps its counter, and is logged with a reason or a fault code."),
    ("K23 13.1", "K15 9.4", "R 12.3"),
)
OPERATIONS = {
    "call-on": _("Call-on"),
    "force-release": _("Forced release"),
    "bypass-points": _("Track circuit bypassed"),
    "confirm-clear": _("Declared clear"),
    "force-direction": _("Forced change of direction"),
    "hold-block": _("Block signals to Stop"),
}


class Counted(Event):
    place: str
    operation: str
    what: Text
    reason: str

    def apply(self, desk: Desk) -> None:
        interlocking = desk[Interlocking]
        interlocking.counters[self.place, self.operation] = interlocking.count(self.place, self.operation) + 1

    def book(self, desk: Desk) -> Iterator[Note]:
        count = desk[Interlocking].count(self.place, self.operation) + 1
        text = _("{what} Counter: {count}. Reason: {reason}", what=self.what, count=count, reason=verbatim(self.reason))
        yield Note(text, self.place, books=("faults",))


def reason_given(words: str) -> str:
    if not words.strip():
        raise BadInput(_("A counted operation needs a reason or a fault code."), DEG_13.id)
    return typed(words, _("The reason"))


def counted_at(stretch: Stretch) -> str:
    """The open line's counters are those of the first interlocking that it leads to."""
    return (stretch.start if stretch.start.interlocked else stretch.end).name


def counters(desk: Desk, place: Place) -> list[Text]:
    counts = ((name, desk[Interlocking].count(place.name, operation)) for operation, name in OPERATIONS.items())
    return [_("{place}: {thing}", place=name, thing=count) for name, count in counts if count]
