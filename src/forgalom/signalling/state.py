"""What the interlocking knows. The modules beside this one hold the commands and events that change it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal, NamedTuple

from forgalom.base.clock import Instant
from forgalom.kernel.state import CONTROLLER, Desk, attendant_at
from forgalom.line.model import (
    EVEN,
    ODD,
    BlockSide,
    Crossing,
    Direction,
    Lie,
    Place,
    Points,
    Route,
    Section,
    Signal,
    Stretch,
)
from forgalom.signalling.ways import Way


@dataclass
class Described:
    """A train as the describer follows it from section to section."""

    direction: Direction
    sections: list[Section]  # from its tail to its head
    since: Instant  # when its head entered the last of them
    length_m: int
    light: bool  # track circuits may miss it
    turned: bool = False  # in the section where its head still is

    @property
    def head(self) -> Section:
        return self.sections[-1]


class Departing(NamedTuple):
    train: str
    direction: Direction
    length_m: int


@dataclass
class Occupancy:
    occupied: set[Section] = field(default_factory=set)
    lost: set[Section] = field(default_factory=set)  # show clear where a train should be: still counted as occupied
    trains: dict[str, Described] = field(default_factory=dict)
    left_by: dict[Section, str] = field(default_factory=dict)  # stayed occupied behind a train not yet seen complete
    declared: set[Section] = field(default_factory=set)  # their circuits are known to show a false occupation
    stabled: set[Section] = field(default_factory=set)  # vehicles have been left there
    shunted: set[Section] = field(default_factory=set)  # held by a shunting route
    numbered: ClassVar = ("trains", "left_by")

    def train_in(self, section: Section) -> str | None:
        return next((number for number, train in self.trains.items() if section in train.sections), None)

    def stray(self, section: Section) -> bool:
        """Occupied, with no train, shunting movement or stabled vehicle to account for it."""
        return (
            section in self.occupied
            and section not in self.stabled
            and section not in self.shunted
            and not self.train_in(section)
        )

    def doubtful(self, section: Section) -> bool:
        """A stray occupation is a vehicle until it has been declared false, and again behind each train."""
        return self.stray(section) and (section not in self.declared or section in self.left_by)

    def on(self, stretch: Stretch) -> list[str]:
        return [n for n, train in self.trains.items() if any(section.stretch is stretch for section in train.sections)]


@dataclass
class PointMachines:
    """Points that have never moved lie in their normal position."""

    ordered: dict[Points, Lie] = field(default_factory=dict)
    detected: dict[Points, Lie | None] = field(default_factory=dict)
    moving: set[Points] = field(default_factory=set)
    capped: set[Points] = field(default_factory=set)
    trailed: set[Points] = field(default_factory=set)
    clamped: dict[Points, Lie] = field(default_factory=dict)

    def sent(self, points: Points) -> Lie:
        return self.ordered.get(points, points.normal)

    def lie(self, points: Points) -> Lie | None:
        """None while they move, and whenever they are not detected where they were sent."""
        detected = self.detected.get(points, points.normal)
        return detected if detected == self.sent(points) else None

    def failed(self, points: Points) -> bool:
        return self.lie(points) is None and points not in self.moving


Admission = Literal["signal", "call-on", "word"]  # what lets a train into a route
Lamp = Literal["dark", "stuck"]


@dataclass
class Lock:
    """A route that is set, from the command until its last section is released."""

    route: Route
    train: str | None
    held: list[Section]
    by: Admission = "signal"
    phase: Literal["setting", "cleared", "at-stop"] = "setting"
    has_cleared: bool = False
    entered: bool = False
    releases_at: Instant | None = None
    awaits_tail: bool = False  # its rearmost section shows clear, and nothing else says so yet


@dataclass
class ShuntLock:
    """A shunting route. Once the movement is over it holds only the section where the engine stands."""

    way: Way
    inward: bool
    held: tuple[Section, ...]
    phase: Literal["setting", "cleared", "done"] = "setting"
    since: Instant = 0


@dataclass
class Interlocking:
    locks: dict[Route, Lock] = field(default_factory=dict)
    holder: dict[Section, Lock] = field(default_factory=dict)
    counters: dict[tuple[str, str], int] = field(default_factory=dict)  # by place and operation
    lamps: dict[Signal, Lamp] = field(default_factory=dict)  # signals that have failed
    releases: set[Route] = field(default_factory=set)  # the call-on release aspect is shown at their far end
    cut_off: set[Place] = field(default_factory=set)  # remote control has failed
    local: set[Place] = field(default_factory=set)  # worked by their attendants
    shunts: dict[str, ShuntLock] = field(default_factory=dict)  # by train
    numbered: ClassVar = ("shunts",)

    def operator(self, place: Place | None) -> str:
        return attendant_at(place.name) if place and place in self.local else CONTROLLER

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
    departing: dict[Stretch, Departing] = field(default_factory=dict)  # sent by a neighbour, not yet on a track circuit
    held: set[Signal] = field(default_factory=set)  # automatic signals put to Stop by hand
    failed: set[BlockSide] = field(default_factory=set)
    stuck: set[Stretch] = field(default_factory=set)  # their direction does not turn

    def direction(self, stretch: Stretch) -> Direction:
        return self.directions.get(stretch) or (EVEN if stretch.regular(EVEN) else ODD)


CrossingState = Literal["open", "closing", "closed", "failed"]


@dataclass
class Crossings:
    states: dict[Crossing, CrossingState] = field(default_factory=dict)
    wanted: set[Crossing] = field(default_factory=set)  # ordered to close
    approached: set[Crossing] = field(default_factory=set)
    disturbed: set[Crossing] = field(default_factory=set)
    dark: set[Crossing] = field(default_factory=set)  # their lights are switched off
    by_hand: set[Crossing] = field(default_factory=set)  # kept closed
    reported: set[Crossing] = field(default_factory=set)  # somebody has seen that they do not work

    def shown(self, crossing: Crossing) -> CrossingState:
        return self.states.get(crossing, "open")

    def state(self, crossing: Crossing) -> CrossingState:
        """A report that it has failed outweighs what its equipment shows."""
        return "failed" if crossing in self.reported else self.states.get(crossing, "open")

    def unusable(self, crossing: Crossing) -> bool:
        return crossing in self.dark or self.state(crossing) == "failed"


def unsignalled(desk: Desk, sections: Sequence[Section]) -> bool:
    """Whether failed equipment keeps every signal into these open-line sections at Stop."""
    failed = desk[Block].failed
    if failed and any(section in side.sections for side in failed for section in sections):
        return True
    return any(desk[Crossings].unusable(crossing) for section in sections for crossing in section.proves)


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
        if (sent := desk[Block].departing.get(section.stretch)) and sent.direction is direction:
            return sent.train
    for lock in desk[Interlocking].locks.values():
        route = lock.route
        leads_here = route.next is signal or (route.stretch is not None and route.stretch is section.stretch)
        if leads_here and route.signal.direction is direction and lock.train:
            train_ = trains.get(lock.train)
            if not train_ or train_.sections[-1].end(direction) * direction <= section.end(direction) * direction:
                return lock.train
    return None
