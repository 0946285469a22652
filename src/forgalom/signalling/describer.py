"""Follows train numbers from section to section, also where a track circuit has failed."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Indication
from forgalom.kernel.engine import after
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Direction, Section
from forgalom.signalling.detection import (
    ILK_5,
    DetectionLost,
    LeftBehind,
    SectionCleared,
    SectionOccupied,
    TrainAppeared,
)
from forgalom.signalling.state import Block, Described, Interlocking, Occupancy
from forgalom.traffic.runs import Roster
from forgalom.traffic.whereabouts import Stand

SLACK_M = 10


class TrackCircuit(Indication):
    section: str
    occupied: bool

    def events(self, desk: Desk) -> Iterator[Event]:
        occupancy, section = desk[Occupancy], desk.railway.sections[self.section]
        if self.occupied == (section in occupancy.occupied and section not in occupancy.lost):
            return
        if not self.occupied:
            yield from _clearing(desk, section)
        elif section in occupancy.occupied or section in occupancy.shunted:
            yield SectionOccupied(section.id)
        else:
            yield from _entering(desk, section)


def section_after(desk: Desk, section: Section, direction: Direction) -> Section | None:
    """Where wheels go next, as far as plain line and locked routes can tell."""
    holder = desk[Interlocking].holder
    lock = holder.get(section)
    if lock and lock.route.signal.direction is direction and section is not (way := lock.route.sections)[-1]:
        return way[way.index(section) + 1]
    for ahead in section.next[direction]:
        lock = holder.get(ahead)
        if ahead.stretch or (lock and lock.route.signal.piece.section is section and lock.route.sections[0] is ahead):
            return ahead
    return None


def way_ahead(desk: Desk, train: Described) -> Iterator[Section]:
    """The sections that it can run into, up to any other train."""
    section: Section | None = train.head
    while (
        section and (section := section_after(desk, section, train.direction)) and not desk[Occupancy].train_in(section)
    ):
        yield section


def _unseen_way(desk: Desk, train: Described, section: Section) -> list[Section] | None:
    """What a train must have passed unseen to reach a section: stray occupations, and at most one dead circuit."""
    occupancy, dead = desk[Occupancy], 0
    passed: list[Section] = []
    for ahead in way_ahead(desk, train):
        if ahead is section:
            return passed
        if ahead not in occupancy.occupied:
            dead += 1
            unwatched = train.head in occupancy.lost or not train.head.detected  # so nothing showed it leaving
            if dead > 1 or not (unwatched or ahead.x1 - ahead.x0 < train.length_m):
                break
        passed.append(ahead)
    return None


def _lose(section: Section, number: str, train: Described | None = None) -> Iterator[Event]:
    yield DetectionLost(section.id)
    if not (train and train.light):  # of a light vehicle nothing better is expected
        text = _("Detection was lost under {train} in {section}.", train=number, section=section.label)
        yield AlarmRaised(ILK_5.id, text, section.place_name, number, section.id)


def step_into(desk: Desk, number: str, section: Section) -> list[Event]:
    """Moves a train's head into a section whose circuit did not show it coming."""
    occupancy = desk[Occupancy]
    seen = not section.detected or (section in occupancy.occupied and section not in occupancy.lost)
    return [SectionOccupied(section.id, number), *(() if seen else _lose(section, number, occupancy.trains[number]))]


def _entering(desk: Desk, section: Section) -> Iterator[Event]:
    trains, nearest = desk[Occupancy].trains.items(), None
    for number, train in trains:
        passed = _unseen_way(desk, train, section) if train.head.line is section.line else None
        # Of two that face each other, it is the one that moved last: the other waits for its help.
        if passed is not None and (not nearest or (len(passed), -train.since) < (len(nearest[1]), -nearest[2])):
            nearest = number, passed, train.since
    sent = desk[Block].departing.get(section.stretch) if section.stretch else None
    way = section.stretch.along(sent.direction)[:2] if sent and section.stretch else []
    if nearest and not (sent and section is way[0]):
        yield from (event for unseen in nearest[1] for event in step_into(desk, nearest[0], unseen))
        yield SectionOccupied(section.id, nearest[0])
    elif sent and section in way:
        yield TrainAppeared(sent.train, way[0].id, sent.direction, sent.length_m)
        if section is not way[0]:
            yield from _lose(way[0], sent.train)
            yield SectionOccupied(section.id, sent.train)
    else:
        yield SectionOccupied(section.id)


def _hides(desk: Desk, section: Section, number: str) -> bool:
    """Whether a train was entitled to run into this section while it already showed occupied."""
    occupancy, lock = desk[Occupancy], desk[Interlocking].holder.get(section)
    if other := occupancy.train_in(section):
        facing = occupancy.trains[other].direction is not occupancy.trains[number].direction
        sent_to_it = (journey := desk[Roster].journeys.get(number)) is not None and journey.train.rescues == other
        return facing or sent_to_it or (lock is not None and lock.train == number)
    return section in occupancy.occupied


def _stands(desk: Desk, number: str) -> bool:
    """By its driver's word, so that no circuit can truly clear behind it."""
    journey = desk[Roster].journeys.get(number)
    return journey is not None and journey[Stand].stopped and not journey[Stand].setting_back


def _still_in(desk: Desk, number: str, section: Section) -> bool:
    """Whether a train is too long for the sections beyond this one, so that its tail cannot have left."""
    occupancy = desk[Occupancy]
    train, direction = occupancy.trains[number], occupancy.trains[number].direction
    beyond = train.sections[train.sections.index(section) + 1 :]
    lengths = [each.x1 - each.x0 for each in beyond]
    if not beyond or train.light:
        return False
    if _stands(desk, number):
        return sum(lengths[:-1]) < train.length_m
    if train.head.detected and not train.turned:  # its head cannot be further in than the line speed would take it
        lengths[-1] = min(lengths[-1], (desk.now - train.since) * section.line.spec.limits.speed_kmh / 3.6)
    if train.length_m <= sum(lengths) + SLACK_M:
        return False
    # It may have run on unseen, or off the line; or be shorter than it was.
    ahead = section_after(desk, train.head, direction)
    unseen = not ahead or ahead in occupancy.occupied or not occupancy.lost.isdisjoint(train.sections)
    return not unseen and number not in occupancy.left_by.values()


def _can_have_run_out(desk: Desk, number: str) -> bool:
    """Of the last section of the line, where no further circuit will show it."""
    train = desk[Occupancy].trains[number]
    head, direction = train.head, train.direction
    if not head.stretch or train.turned or train.light:
        return True
    metres = min(head.x1 - head.x0, (head.stretch.towards(direction).x - head.end(direction.opposite)) * direction)
    return (desk.now - train.since) * head.line.spec.limits.speed_kmh / 3.6 >= metres and not _stands(desk, number)


def _clearing(desk: Desk, section: Section) -> Iterator[Event]:
    occupancy = desk[Occupancy]
    for number, train in occupancy.trains.items():
        if section not in train.sections:
            continue
        behind = [s for s in train.sections[: train.sections.index(section)] if s.detected]
        tail_gone = all(s in occupancy.lost or s in occupancy.declared for s in behind)
        ahead = section_after(desk, section, train.direction) if section is train.head else None
        hidden = ahead is not None and _hides(desk, ahead, number) and not _stands(desk, number)
        if (
            not tail_gone
            or _still_in(desk, number, section)
            or (section is train.head and section.next[train.direction] and not hidden)
            or (section is train.head and not section.next[train.direction] and not _can_have_run_out(desk, number))
        ):
            yield from _lose(section, number, train)
            return
        if ahead:
            yield from step_into(desk, number, ahead)
        yield from (
            LeftBehind(s.id, number) for s in behind if s in occupancy.declared or not section.next[train.direction]
        )
    yield SectionCleared(section.id)


@after(SectionOccupied)
def leave_behind_what_the_train_cannot_fill(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    train, section = desk[Occupancy].trains.get(event.train or ""), desk.railway.sections[event.section]
    if not event.train or not train or train.light or not section.detected:
        return
    tail = section.end(train.direction.opposite) * train.direction - train.length_m - SLACK_M
    for rear in train.sections[:-1]:
        # A section worked by reports waits for its report, at least until the train is in a station.
        if rear.end(train.direction) * train.direction < tail and (rear.detected or section.place):
            yield LeftBehind(rear.id, event.train)


@after(SectionOccupied)
def hold_the_unwired_section_ahead(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    """No circuit will show a train running on into a section worked by reports, so it is held from here."""
    section = desk.railway.sections[event.section]
    if section.stretch and event.train and section.detected:
        for ahead in section.next[desk[Occupancy].trains[event.train].direction]:
            if ahead.stretch and not ahead.detected:
                yield SectionOccupied(ahead.id, event.train)
