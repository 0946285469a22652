"""The open line: its direction, and what may be sent into it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Indication, Offer
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Direction, Stretch
from forgalom.signalling.counters import Counted, counted_at, reason_given
from forgalom.signalling.detection import DetectionLost, TrainAppeared
from forgalom.signalling.state import Block, Departing, Interlocking, Occupancy, unsignalled

BLK_1 = Rule(
    "BLK-1",
    _("A block holds one train. The signal that protects it shows Stop while it is occupied."),
    (PRACTICE, "K23 1.3.1"),
    by_equipment=True,
)
BLK_2 = Rule(
    "BLK-2",
    _("Each open-line track has one direction. It turns only when the track is empty and no departure is set to it."),
    (PRACTICE,),
    by_equipment=True,
)
BLK_5 = Rule(
    "BLK-5",
    _(
        "A closed track takes only the trains that have work there. Double track is worked on the right, and the "
        "other track is used only when named."
    ),
    ("R 1.3.1", "R 12.6.3", "K23 annex 1", "T 6.7.3", "M 6.5.3"),
)


class BlockTurned(Event):
    stretch: str
    direction: Direction

    def apply(self, desk: Desk) -> None:
        desk[Block].directions[desk.railway.stretches[self.stretch]] = self.direction


class DepartureExpected(Event):
    """A neighbour has started a train. The first block is its own from now, before any circuit shows it."""

    stretch: str
    train: str
    direction: Direction
    length_m: int

    def apply(self, desk: Desk) -> None:
        desk[Block].departing[desk.railway.stretches[self.stretch]] = Departing(
            self.train, self.direction, self.length_m
        )


def turn(desk: Desk, stretch: Stretch, direction: Direction) -> Iterator[Event]:
    """It never turns in the face of a train, not even for one that is let in against it."""
    if desk[Block].direction(stretch) is not direction and not any(facing(desk, stretch, direction)):
        yield BlockTurned(stretch.id, direction)


def send_in(desk: Desk, stretch: Stretch, sent: Departing, light: bool) -> Iterator[Event]:
    """What the block does when a neighbour starts a train."""
    yield from turn(desk, stretch, sent.direction)
    first, occupancy = stretch.along(sent.direction)[0], desk[Occupancy]
    shown = first in occupancy.occupied and first not in occupancy.lost
    if first.detected and first not in occupancy.occupied and not light:
        yield DepartureExpected(stretch.id, *sent)
        return
    yield TrainAppeared(sent.train, first.id, sent.direction, sent.length_m, light)
    if first.detected and not shown:
        yield DetectionLost(first.id)


def facing(desk: Desk, stretch: Stretch, direction: Direction) -> Iterator[Objection]:
    """The trains and routes that come the other way."""
    occupancy = desk[Occupancy]
    for number in occupancy.on(stretch):
        if occupancy.trains[number].direction is not direction:
            reason = _("{stretch} is set the other way, for {train}.", stretch=stretch.label, train=number)
            yield Objection(
                reason,
                _("Wait until the whole stretch is clear."),
                tuple(s.id for s in occupancy.trains[number].sections),
            )
    if (sent := desk[Block].departing.get(stretch)) and sent.direction is not direction:
        reason = _("{train} has been started from the other end of {stretch}.", train=sent.train, stretch=stretch.label)
        yield Objection(reason, _("Wait until that train has arrived."), (stretch.id,))
    for lock in desk[Interlocking].locks.values():
        if lock.route.stretch is stretch and lock.route.signal.direction is not direction:
            reason = _("Route {route} is set towards this stretch from the other end.", route=lock.route.label)
            yield Objection(reason, _("Wait for that train, or take its route back."), (lock.route.signal.id,))


def does_not_turn(desk: Desk, stretch: Stretch, direction: Direction) -> Iterator[Objection]:
    block = desk[Block]
    if block.direction(stretch) is direction:
        return
    if strays := [section for section in stretch.sections if desk[Occupancy].stray(section)]:
        reason = _("{stretch} is set the other way, and is not clear.", stretch=stretch.label)
        yield Objection(reason, _("Wait until the whole stretch is clear."), tuple(s.id for s in strays))
    elif not block.failed.isdisjoint(stretch.blocks):
        yield _failed(stretch)
    elif stretch in block.stuck:
        reason = _("The direction of {stretch} is stuck the other way.", stretch=stretch.label)
        force = Offer(ForceDirection(stretch.id, ""), ("reason",), grave=True)
        yield Objection(reason, _("Change it by force."), (stretch.id,), force)


def against(desk: Desk, stretch: Stretch, direction: Direction) -> Iterator[Objection]:
    """Why the stretch cannot be turned to this direction."""
    yield from facing(desk, stretch, direction)
    yield from does_not_turn(desk, stretch, direction)


def _failed(stretch: Stretch) -> Objection:
    reason = _("The block of {stretch} has failed.", stretch=stretch.label)
    return Objection(reason, _("Work at station intervals, with call-on."), (stretch.id,))


def first_block_taken(desk: Desk, stretch: Stretch, direction: Direction) -> Iterator[Objection]:
    occupancy, first, sent = desk[Occupancy], stretch.first_block(direction), desk[Block].departing.get(stretch)
    occupied = [section for section in first if section in occupancy.occupied]
    if occupied or (sent and sent.direction is direction):
        reason = _("The first block of {stretch} is occupied.", stretch=stretch.label)
        yield Objection(reason, _("Wait until the train ahead has left it."), tuple(s.id for s in occupied))
    if not desk[Block].failed.isdisjoint(stretch.blocks) and unsignalled(desk, first):
        yield _failed(stretch)


class BlockDetected(Event):
    side: str
    failed: bool

    def apply(self, desk: Desk) -> None:
        (desk[Block].failed.add if self.failed else desk[Block].failed.discard)(desk.railway.blocks[self.side])


class BlockIndication(Indication):
    side: str
    failed: bool

    def events(self, desk: Desk) -> Iterator[Event]:
        if (desk.railway.blocks[self.side] in desk[Block].failed) != self.failed:
            yield BlockDetected(self.side, self.failed)


class DirectionDetected(Event):
    stretch: str
    stuck: bool

    def apply(self, desk: Desk) -> None:
        (desk[Block].stuck.add if self.stuck else desk[Block].stuck.discard)(desk.railway.stretches[self.stretch])


class DirectionIndication(Indication):
    stretch: str
    stuck: bool

    def events(self, desk: Desk) -> Iterator[Event]:
        if (desk.railway.stretches[self.stretch] in desk[Block].stuck) != self.stuck:
            yield DirectionDetected(self.stretch, self.stuck)


class StretchCommand(Command, abstract=True):
    stretch: str

    def of(self, desk: Desk) -> Stretch:
        stretch = desk.railway.stretch(self.stretch)
        if not stretch.line.central:
            raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
        return stretch

    def resolve(self, desk: Desk) -> Self:
        return replace(self, stretch=self.of(desk).id)


class ForceDirection(StretchCommand):
    """Turns the direction of a `stretch` whatever its equipment shows. Counted."""

    prepares = True
    reason: str

    def resolve(self, desk: Desk) -> Self:
        return replace(super().resolve(desk), reason=reason_given(self.reason))

    def events(self, desk: Desk) -> Iterator[Event]:
        stretch = self.of(desk)
        what = _("Forced change of direction on {stretch}.", stretch=stretch.label)
        yield Counted(counted_at(stretch), self.tag, what, self.reason)
        yield BlockTurned(stretch.id, desk[Block].direction(stretch).opposite)

    def label(self, desk: Desk) -> Text:
        return _("Change the direction by force")
