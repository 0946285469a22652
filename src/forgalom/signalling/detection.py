"""Track circuits, and the describer that follows train numbers over them."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Indication
from forgalom.kernel.engine import after
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Direction, Section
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
            train.since = desk.now


class TrainAppeared(Event):
    """The describer takes up a train: at a boundary, or where it was placed."""

    train: str
    section: str
    direction: Direction

    def apply(self, desk: Desk) -> None:
        section = desk.railway.sections[self.section]
        desk[Occupancy].occupied.add(section)
        desk[Occupancy].trains[self.train] = Described(self.direction, [section], desk.now)
        if section.stretch:
            desk[Block].departing.pop(section.stretch, None)


class SectionCleared(Event):
    section: str

    def apply(self, desk: Desk) -> None:
        occupancy, section = desk[Occupancy], desk.railway.sections[self.section]
        occupancy.occupied.discard(section)
        occupancy.lost.discard(section)
        if number := occupancy.train_in(section):
            occupancy.trains[number].sections.remove(section)
            if not occupancy.trains[number].sections:
                del occupancy.trains[number]


class DetectionLost(Event):
    section: str

    def apply(self, desk: Desk) -> None:
        desk[Occupancy].lost.add(desk.railway.sections[self.section])


class TrainWithdrawn(Event):
    """The describer lets go of a train, so that its sections may clear with no train leaving them."""

    train: str

    def apply(self, desk: Desk) -> None:
        desk[Occupancy].trains.pop(self.train, None)


class TrackCircuit(Indication):
    section: str
    occupied: bool

    def events(self, desk: Desk) -> Iterator[Event]:
        occupancy, section = desk[Occupancy], desk.railway.sections[self.section]
        if self.occupied == (section in occupancy.occupied and section not in occupancy.lost):
            return
        if not self.occupied:
            yield from _clearing(desk, section)
        elif section in occupancy.occupied:
            yield SectionOccupied(section.id)
        elif section.stretch and (number := desk[Block].departing.get(section.stretch)) and _first(desk, section):
            yield TrainAppeared(number, section.id, desk[Block].direction(section.stretch))
        else:
            yield SectionOccupied(section.id, _entering(desk, section))


def _first(desk: Desk, section: Section) -> bool:
    return section.stretch is not None and section.stretch.along(desk[Block].direction(section.stretch))[0] is section


def _entering(desk: Desk, section: Section) -> str | None:
    """The train whose head is next to this section, and whose way leads into it."""
    lock = desk[Interlocking].holder.get(section)
    if lock:
        direction, way = lock.route.signal.direction, lock.route.sections
        behind = [way[way.index(section) - 1] if section is not way[0] else lock.route.signal.piece.section]
    elif section.stretch:
        direction = desk[Block].direction(section.stretch)
        behind = [link.piece.section for piece in section.pieces for link in piece.links[direction.opposite]]
    else:
        return None
    for number, train in desk[Occupancy].trains.items():
        if train.direction is direction and train.sections[-1] in behind:
            return number
    return None


def _clearing(desk: Desk, section: Section) -> Iterator[Event]:
    occupancy = desk[Occupancy]
    if number := occupancy.train_in(section):
        train = occupancy.trains[number]
        index, head = train.sections.index(section), train.sections[-1]
        tail_gone = all(behind in occupancy.lost or not behind.detected for behind in train.sections[:index])
        off_the_line = not any(link.piece.section is not head for p in head.pieces for link in p.links[train.direction])
        if not (tail_gone and (section is not head or off_the_line)):
            yield DetectionLost(section.id)
            text = _("Detection was lost under {train} in {section}.", train=number, section=section.label)
            yield AlarmRaised(ILK_5.id, text, section.place_name, number, section.id)
            return
    yield SectionCleared(section.id)


@after(SectionOccupied)
def hold_the_unwired_section_ahead(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    """No circuit will show a train running on into a section worked by reports, so it is held from here."""
    section = desk.railway.sections[event.section]
    if section.stretch and event.train and section.detected:
        for piece in section.pieces:
            for link in piece.links[desk[Occupancy].trains[event.train].direction]:
                if link.piece.section.stretch and not link.piece.section.detected:
                    yield SectionOccupied(link.piece.section.id, event.train)
