"""What the desk knows of each section, and of the train in it."""

from forgalom.base.text import _
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Direction
from forgalom.signalling.state import Block, Described, Interlocking, Occupancy

ILK_5 = Rule(
    "ILK-5",
    _("A route is released section by section behind the train. Lost detection keeps the locks and raises an alarm."),
    (PRACTICE,),
    by_equipment=True,
)


class SectionOccupied(Event):
    section: str
    train: str | None = None

    def apply(self, desk: Desk) -> None:
        occupancy, section = desk[Occupancy], desk.railway.sections[self.section]
        occupancy.occupied.add(section)
        occupancy.lost.discard(section)
        if self.train and (train := occupancy.trains.get(self.train)) and section not in train.sections:
            train.sections.append(section)
            train.since, train.turned = desk.now, False


class TrainAppeared(Event):
    """The describer takes up a train: at a boundary, or where it was placed."""

    train: str
    section: str
    direction: Direction
    length_m: int
    light: bool = False

    def apply(self, desk: Desk) -> None:
        section = desk.railway.sections[self.section]
        desk[Occupancy].occupied.add(section)
        desk[Occupancy].trains[self.train] = Described(self.direction, [section], desk.now, self.length_m, self.light)
        if section.stretch:
            desk[Block].departing.pop(section.stretch, None)


class SectionCleared(Event):
    section: str

    def apply(self, desk: Desk) -> None:
        occupancy, section = desk[Occupancy], desk.railway.sections[self.section]
        occupancy.occupied.discard(section)
        occupancy.lost.discard(section)
        occupancy.declared.discard(section)
        occupancy.left_by.pop(section, None)
        for number, train in list(occupancy.trains.items()):
            if section in train.sections:
                train.sections.remove(section)
                if not train.sections:
                    del occupancy.trains[number]


class LeftBehind(Event):
    """A section stays occupied although the train cannot still be in it, unless it has lost vehicles there."""

    section: str
    train: str

    def apply(self, desk: Desk) -> None:
        occupancy, section = desk[Occupancy], desk.railway.sections[self.section]
        train = occupancy.trains.get(self.train)
        if train and section in train.sections:  # its head running on may already have shown as much
            occupancy.left_by[section] = self.train
            train.sections.remove(section)
            if not train.sections:
                del occupancy.trains[self.train]


class SetBack(Event):
    """The describer took a false occupation for a train's head. The train has come no further than `section`."""

    train: str
    section: str

    def apply(self, desk: Desk) -> None:
        train, section = desk[Occupancy].trains[self.train], desk.railway.sections[self.section]
        reached = section.end(train.direction) * train.direction
        train.sections = [*(s for s in train.sections if s.end(train.direction) * train.direction < reached), section]
        desk[Occupancy].left_by.pop(section, None)
        for lock in desk[Interlocking].locks.values():
            if lock.train == self.train and lock.route.sections[0].end(train.direction) * train.direction > reached:
                lock.entered = False


class DetectionLost(Event):
    section: str

    def apply(self, desk: Desk) -> None:
        desk[Occupancy].lost.add(desk.railway.sections[self.section])


class TrainWithdrawn(Event):
    """The describer lets go of a train, so that its sections may clear with no train leaving them."""

    train: str

    def apply(self, desk: Desk) -> None:
        desk[Occupancy].trains.pop(self.train, None)
