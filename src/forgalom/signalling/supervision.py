"""What the equipment reports of its own lamps, and of its link to the desk."""

from collections.abc import Iterator

from forgalom.kernel.commands import Indication
from forgalom.kernel.state import Desk, Event
from forgalom.signalling.state import Interlocking, Lamp


class LampDetected(Event):
    signal: str
    fault: Lamp | None

    def apply(self, desk: Desk) -> None:
        lamps, signal = desk[Interlocking].lamps, desk.railway.signals[self.signal]
        if self.fault:
            lamps[signal] = self.fault
        else:
            del lamps[signal]


class LampIndication(Indication):
    """A signal is `dark`, or `stuck` at Stop though it should have cleared."""

    signal: str
    fault: Lamp | None

    def events(self, desk: Desk) -> Iterator[Event]:
        if desk[Interlocking].lamps.get(desk.railway.signals[self.signal]) != self.fault:
            yield LampDetected(self.signal, self.fault)


class LinkDetected(Event):
    place: str
    lost: bool

    def apply(self, desk: Desk) -> None:
        cut_off = desk[Interlocking].cut_off
        (cut_off.add if self.lost else cut_off.discard)(desk.railway.places[self.place])


class LinkIndication(Indication):
    """Whether a place still obeys the desk. Its indications come by another way, and go on."""

    place: str
    lost: bool

    def events(self, desk: Desk) -> Iterator[Event]:
        if (desk.railway.places[self.place] in desk[Interlocking].cut_off) != self.lost:
            yield LinkDetected(self.place, self.lost)
