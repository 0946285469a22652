"""What the interlocking knows. The modules beside this one hold the commands and events that change it."""

from dataclasses import dataclass, field
from typing import Literal

from forgalom.base.clock import Instant
from forgalom.kernel.state import Desk
from forgalom.line.model import EVEN, ODD, Crossing, Direction, Lie, Points, Route, Section, Signal, Stretch


@dataclass
class Described:
    """A train as the describer follows it from section to section."""

    direction: Direction
    sections: list[Section]  # from its tail to its head
    since: Instant  # when its head entered the last of them


@dataclass
class Occupancy:
    occupied: set[Section] = field(default_factory=set)
    lost: set[Section] = field(default_factory=set)  # show clear where a train should be: still counted as occupied
    trains: dict[str, Described] = field(default_factory=dict)

    def train_in(self, section: Section) -> str | None:
        return next((number for number, train in self.trains.items() if section in train.sections), None)


@dataclass
class PointMachines:
    """Points that have never moved lie in their normal position."""

    ordered: dict[Points, Lie] = field(default_factory=dict)
    detected: dict[Points, Lie | None] = field(default_factory=dict)
    moving: set[Points] = field(default_factory=set)
    capped: set[Points] = field(default_factory=set)

    def lie(self, points: Points) -> Lie | None:
        """None while they move, and whenever they are not detected where they were sent."""
        detected = self.detected.get(points, points.normal)
        return detected if detected == self.ordered.get(points, points.normal) else None

    def failed(self, points: Points) -> bool:
        return self.lie(points) is None and points not in self.moving


@dataclass
class Lock:
    """A route that is set, from the command until its last section is released."""

    route: Route
    train: str | None
    held: list[Section]
    phase: Literal["setting", "cleared", "at-stop"] = "setting"
    has_cleared: bool = False
    entered: bool = False
    releases_at: Instant | None = None


@dataclass
class Interlocking:
    locks: dict[Route, Lock] = field(default_factory=dict)
    holder: dict[Section, Lock] = field(default_factory=dict)
    counters: dict[tuple[str, str], int] = field(default_factory=dict)  # by place and operation

    def lock_from(self, signal: Signal) -> Lock | None:
        """The route that a signal is set for, until the train has cleared its first section."""
        lock = self.holder.get(signal.routes[0].sections[0])
        return lock if lock and lock.route.signal is signal else None

    def locking(self, points: Points) -> list[tuple[Lock, Lie]]:
        return [
            (lock, need.lie)
            for lock in self.locks.values()
            for need in lock.route.needs
            if need.points is points and need.until in lock.held
        ]

    def count(self, place: str, operation: str) -> int:
        return self.counters.get((place, operation), 0)


@dataclass
class Block:
    directions: dict[Stretch, Direction] = field(default_factory=dict)
    departing: dict[Stretch, str] = field(default_factory=dict)  # sent by a neighbour, not yet on a track circuit
    held: set[Signal] = field(default_factory=set)  # automatic signals put to Stop by hand

    def direction(self, stretch: Stretch) -> Direction:
        return self.directions.get(stretch) or (EVEN if stretch.regular(EVEN) else ODD)


CrossingState = Literal["open", "closing", "closed", "failed"]


@dataclass
class Crossings:
    states: dict[Crossing, CrossingState] = field(default_factory=dict)
    wanted: set[Crossing] = field(default_factory=set)  # ordered to close
    approached: set[Crossing] = field(default_factory=set)
    disturbed: set[Crossing] = field(default_factory=set)

    def state(self, crossing: Crossing) -> CrossingState:
        return self.states.get(crossing, "open")


def approaching(desk: Desk, signal: Signal) -> str | None:
    """The train that will reach a station signal first, if the describer shows one on its way."""
    trains, direction = desk[Occupancy].trains, signal.direction
    section = signal.piece.section
    for number, train in trains.items():
        if train.direction is direction and train.sections[-1] is section:
            return number
    if section.stretch:
        heading = [
            (train.sections[-1].end(direction) * direction, number)
            for number, train in trains.items()
            if train.direction is direction and train.sections[-1].stretch is section.stretch
        ]
        if heading:
            return max(heading)[1]
        if desk[Block].direction(section.stretch) is direction and section.stretch in desk[Block].departing:
            return desk[Block].departing[section.stretch]
    for lock in desk[Interlocking].locks.values():
        route = lock.route
        leads_here = route.next is signal or (route.stretch is not None and route.stretch is section.stretch)
        if leads_here and route.signal.direction is direction and lock.train:
            train_ = trains.get(lock.train)
            if not train_ or train_.sections[-1].end(direction) * direction <= section.end(direction) * direction:
                return lock.train
    return None
