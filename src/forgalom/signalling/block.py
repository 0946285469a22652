"""The open line: its direction, and what may be sent into it."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Direction, Stretch
from forgalom.signalling.detection import TrainAppeared
from forgalom.signalling.state import Block, Interlocking, Occupancy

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
    _("Double track is worked on the right. The other track is signalled too, and is used only when named."),
    ("R 1.3.1", "R 12.6.3", "K23 annex 1"),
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

    def apply(self, desk: Desk) -> None:
        desk[Block].departing[desk.railway.stretches[self.stretch]] = self.train


def turn(desk: Desk, stretch: Stretch, direction: Direction) -> Iterator[Event]:
    if desk[Block].direction(stretch) is not direction:
        yield BlockTurned(stretch.id, direction)


def send_in(desk: Desk, stretch: Stretch, direction: Direction, train: str) -> Iterator[Event]:
    """What the block does when a neighbour starts a train."""
    yield from turn(desk, stretch, direction)
    first = stretch.along(direction)[0]
    yield DepartureExpected(stretch.id, train) if first.detected else TrainAppeared(train, first.id, direction)


def against(desk: Desk, stretch: Stretch, direction: Direction) -> Iterator[Objection]:
    """Why the stretch cannot be turned to this direction."""
    if desk[Block].direction(stretch) is direction:
        return
    occupancy = desk[Occupancy]
    if occupied := [section for section in stretch.sections if section in occupancy.occupied]:
        train = occupancy.train_in(occupied[0])
        reason = _("{stretch} is set the other way, and is not clear.", stretch=stretch.label)
        if train:
            reason = _("{stretch} is set the other way, for {train}.", stretch=stretch.label, train=train)
        yield Objection(reason, _("Wait until the whole stretch is clear."), tuple(s.id for s in occupied))
    if train := desk[Block].departing.get(stretch):
        reason = _("{train} has been started from the other end of {stretch}.", train=train, stretch=stretch.label)
        yield Objection(reason, _("Wait until that train has arrived."), (stretch.id,))
    for lock in desk[Interlocking].locks.values():
        if lock.route.stretch is stretch:
            reason = _("Route {route} is set towards this stretch from the other end.", route=lock.route.label)
            yield Objection(reason, _("Wait for that train, or take its route back."), (lock.route.signal.id,))


def first_block_taken(desk: Desk, stretch: Stretch, direction: Direction) -> Iterator[Objection]:
    occupancy = desk[Occupancy]
    occupied = [section for section in stretch.first_block(direction) if section in occupancy.occupied]
    departing = desk[Block].direction(stretch) is direction and stretch in desk[Block].departing
    if occupied or departing:
        reason = _("The first block of {stretch} is occupied.", stretch=stretch.label)
        yield Objection(reason, _("Wait until the train ahead has left it."), tuple(s.id for s in occupied))
