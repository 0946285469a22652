"""A signal put to Stop close before a train is passed. The train stops, and goes on only when it is told to."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Fact, Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.model import Signal
from forgalom.procedures.trains import Roster, TrainCommand, TrainEvent
from forgalom.signalling.cancelling import ILK_9
from forgalom.signalling.locking import in_position
from forgalom.signalling.routes import ILK_1
from forgalom.signalling.state import Interlocking, Occupancy


@dataclass
class Overrun:
    signal: Signal | None = None
    since: Instant = 0


class OverrunReported(TrainEvent):
    signal: str

    def apply(self, desk: Desk) -> None:
        self.journey(desk).parts[Overrun] = Overrun(desk.railway.signals[self.signal], desk.now)


class AllowedOn(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk).parts[Overrun] = Overrun()

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        speed = journey.line.spec.settings.on_sight_kmh
        text = _("{train} may go on to the next signal, on sight, at {speed} km/h.", train=self.train, speed=speed)
        yield Note(text, journey.at.name, self.train)


class ReportOverrun(TrainCommand, Fact):
    """A driver could not stop at a signal, and now stands beyond it."""

    signal: str
    place: str | None = None

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)

    def events(self, desk: Desk) -> Iterator[Event]:
        signal = desk.railway.signal(self.place, self.signal)
        yield OverrunReported(self.train, signal.id)
        text = _("{train} has passed {signal} at Stop, and is standing.", train=self.train, signal=signal.title)
        yield AlarmRaised(ILK_9.id, text, self.place, self.train, signal.id)


class LetProceed(TrainCommand):
    """Tells the driver of a train that stands beyond a signal to go on to the next one, on sight."""

    def resolve(self, desk: Desk) -> Self:
        if not self.journey(desk)[Overrun].signal:
            raise BadInput(_("{train} is not standing beyond a signal.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AllowedOn(self.train)

    def label(self, desk: Desk) -> Text:
        return _("Let it go on, on sight")


@ILK_1.checks(LetProceed)
def the_way_on_is_still_proved(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    signal, occupancy = command.journey(desk)[Overrun].signal, desk[Occupancy]
    assert signal
    way = list(signal.block)
    for lock in desk[Interlocking].locks.values():
        if lock.train == command.train and lock.entered:
            way += (*lock.held, *lock.route.beyond)
            if not in_position(desk, lock):
                reason = _("The points and crossings of route {route} are not proved.", route=lock.route.label)
                yield Objection(reason, _("Have them put right first."), (signal.id,))
    for section in way:
        if section in occupancy.occupied and occupancy.train_in(section) != command.train:
            yield Objection(
                _("Occupied: {section}.", section=section.label), _("Wait until it is clear."), (section.id,)
            )


@prompts
def standing_beyond_a_signal(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        if signal := journey[Overrun].signal:
            text = _("{train} stands beyond {signal} and waits for your word.", train=number, signal=signal.title)
            actions = (Offer(LetProceed(number)),)
            yield Prompt("overrun", Urgency.LATE, journey[Overrun].since, text, actions, number, object=signal.id)
