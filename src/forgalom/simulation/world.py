"""The truth: where trains really are and how the equipment really stands. Plain data, so that it can be stored."""

import zlib
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf

from forgalom.base.clock import Instant
from forgalom.base.text import Text
from forgalom.line.model import Direction, Lie


@dataclass(slots=True)
class Runner:
    """A train on the rails. Positions are metres in its own direction, and speeds are m/s."""

    number: str
    line: str
    direction: Direction
    length: float
    path: list[int]  # the pieces under it, from tail to head
    head: float
    since: Instant  # `head` and `speed` held then, and `acceleration` has since
    speed: float = 0
    acceleration: float = 0
    wake: Instant = inf  # when this phase ends, at `to_head` and `to_speed`
    to_head: float = 0
    to_speed: float = 0
    phase: tuple[float, float] | None = None  # an acceleration that holds past joints and marks, and how far
    call: int = 0  # the index of the call it stands at or runs to
    arrived: Instant | None = None  # at that call
    stop_at: float | None = None  # where it will stop for that call, once the driver can tell
    held: bool = False  # until it is told to go
    overran: str | None = None  # a signal passed at Stop
    on_sight: bool = False
    signal: str | None = None  # the next main signal
    sees: tuple[int, int] = (0, 0)  # its aspect
    targets: list[tuple[float, float]] = field(default_factory=list)  # speeds to be down to, and where
    restrictions: list[tuple[float, float, float]] = field(default_factory=list)  # of signals passed: from, to, speed
    ahead: tuple[float, float, float] | None = None  # the restriction that the next signal will lay on it
    head_mark: int = 0  # the next lineside mark for each end
    tail_mark: int = 0
    reported: str | None = None  # the last place from which its driver reported
    duties: list[tuple[float, str, str]] = field(default_factory=list)  # its crew's stops: where, for what, at what
    busy_until: Instant = 0  # with one of them
    setting_off: bool = False  # it has a new authority, and has not yet moved on it
    aside: bool = False  # locked in
    stood_since: Instant | None = None
    past: str | None = None  # a block signal that it has been told to pass
    ordered: list[tuple[float, float, float]] = field(default_factory=list)  # the restrictions in its orders
    ignores: list[str] = field(default_factory=list)  # the block signals that its orders tell it to
    wary: list[str] = field(default_factory=list)  # the crossings that its driver knows not to trust
    expects: bool = False  # its driver knows that vehicles stand in the way
    stalled: bool = False
    undetected: bool = False  # it works no track circuit and no treadle
    electric: bool = False
    works: bool = False
    excused: list[int] = field(default_factory=list)  # restrictions that came too late for it, or that it has broken
    heedless: str | None = None  # a signal that its crew, leaving unasked, does not look at
    unnoticed: str | None = None  # the last signal, if its crew does not know that it was at Stop
    unasked_to: str | None = None  # without signals: the place that its crew makes for, unasked
    dropped: str | None = None  # a signal that a failure put to Stop in front of it, until it stands
    wrecked: bool = False  # it has collided, and stays where it is

    def at(self, now: Instant) -> tuple[float, float]:
        """Its head and speed, within the present phase."""
        if now >= self.wake:
            return self.to_head, self.to_speed
        elapsed = now - self.since
        speed = max(0.0, self.speed + self.acceleration * elapsed)
        return min(self.head + (self.speed + speed) / 2 * elapsed, self.to_head), speed

    def ends(self, now: Instant) -> tuple[float, float]:
        """Where its two ends are, as the line measures, the lower first."""
        head = self.at(now)[0] * self.direction
        tail = head - self.length * self.direction
        return min(head, tail), max(head, tail)

    @property
    def stands(self) -> bool:
        return not self.speed and not self.acceleration


@dataclass(slots=True)
class SlowZone:
    """Track that really will not take more than this speed, in m/s."""

    number: int
    line: str
    x0: float
    x1: float
    speed: float
    since: Instant
    track: str | None = None


@dataclass(frozen=True, slots=True)
class Danger:
    """A hazard that the safety monitor saw."""

    at: Instant
    kind: str
    reason: Text
    place: Text
    trains: tuple[str, ...]
    excused: bool = False  # nobody could have averted it
    blind: bool = False  # only a state, which no indication could show: it is counted apart even in a drill


@dataclass(slots=True)
class Surprise:
    """Points or a crossing that failed ahead of trains, or a train that left unasked. Only a word can stop them."""

    thing: str  # its id, or the train's number
    speeds: dict[str, float]  # of the trains that were on the line then
    shown: bool = False  # the desk has had a sign of it
    since: Instant | None = None  # from when the controller knew, and could reach the drivers


@dataclass(slots=True)
class Tally:
    trains: int = 0
    arrived: int = 0
    hazards: int = 0
    breaches: int = 0
    faults: int = 0
    delay_s: float = 0  # at the trains' destinations, summed
    worst_delay_s: float = 0  # at any call


@dataclass(slots=True)
class World:
    seed: int = 0
    colleagues: bool = True  # drivers and neighbours speak by themselves
    automatic: bool = False  # so does the controller
    least_delay: bool = False  # it works by the advice, not first come, first served
    late_s: float = 0  # how late trains are ready to start, on average
    manned: list[str] = field(default_factory=list)  # the posts that people work
    runners: dict[str, Runner] = field(default_factory=dict)
    lies: dict[str, Lie | None] = field(default_factory=dict)  # of points that have moved; None while moving
    closed: list[str] = field(default_factory=list)  # crossings
    approaching: dict[str, list[str]] = field(default_factory=dict)  # trains, by crossing
    faults: list[tuple[str, str]] = field(default_factory=list)  # the kind of each, and the id of what has failed
    faults_per_day: float = 0
    wagons: dict[str, Runner] = field(default_factory=dict)  # left on the line, by the train that lost them
    stabled: dict[str, Runner] = field(default_factory=dict)  # left in a station, by track
    engines: dict[str, Runner] = field(default_factory=dict)  # shunting away from their trains, by train
    slow: list[SlowZone] = field(default_factory=list)
    dead: list[str] = field(default_factory=list)  # the sections whose overhead line is
    manned_sections: list[str] = field(default_factory=list)  # where people work who count on no train coming
    next_step_at: Instant = 0  # the automatic controller takes its time over a procedure
    working: dict[str, Instant] = field(default_factory=dict)  # when moving points or a closing crossing will be done
    diary: list[tuple[Instant, int, str, str]] = field(default_factory=list)  # a heap: when, order, what, to what
    entered: int = 0  # in the diary, ever
    think_at: Instant = inf  # when someone next looks at what there is to do
    waiting: bool = False  # someone wants to act and cannot yet
    timetabled: bool = False  # more trains are still to come
    tally: Tally = field(default_factory=Tally)
    dangers: list[Danger] = field(default_factory=list)
    surprises: list[Surprise] = field(default_factory=list)
    out_of_reach: bool = False  # no driver can be rung
    unsafe: list[str] = field(default_factory=list)  # the unsafe states that last, and have been counted
    repairs: bool = True  # repair staff come out to a failure
    unsaid: list[tuple[str, str]] = field(default_factory=list)  # diary entries that wait for the colleagues' return

    def has(self, kind: str, thing: str) -> bool:
        return (kind, thing) in self.faults

    def vehicles(self, line: str) -> list[Runner]:
        """All that stands or moves on a line's rails."""
        every = *self.runners.values(), *self.wagons.values(), *self.stabled.values(), *self.engines.values()
        return [each for each in every if each.line == line]

    def chance(self, *about: Hashable) -> float:
        """A number from 0 to 1 that depends only on the seed and the question, so a restart draws the same."""
        return _draw(self.seed, *about)


@lru_cache(maxsize=1024, typed=True)
def _draw(seed: int, *about: Hashable) -> float:
    mixed = zlib.crc32(repr((seed, about)).encode()) * 2654435761 % 2**32
    return (mixed ^ mixed >> 15) * 2246822519 % 2**32 / 2**32
