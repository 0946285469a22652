"""The railway as objects. Built once from a line file and never changed.

`x` is metres in the direction of even trains. It is the chainage, negated on a line whose chainage falls that way.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple, TypeAlias

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.line import chainage
from forgalom.line.spec import LineSpec, Local, PlaceSpec, SignalKind

# A derailer is `on` the rail, protecting, or `off` it.
Lie: TypeAlias = Literal["straight", "diverging", "on", "off"]


class Direction(IntEnum):
    EVEN = 1
    ODD = -1

    @property
    def opposite(self) -> Direction:
        return ODD if self is EVEN else EVEN


EVEN, ODD = Direction.EVEN, Direction.ODD
_NO_LOCAL_RULES = Local()


@dataclass(eq=False, repr=False, slots=True)
class Named:
    id: str
    name: str
    line: Line
    place: Place | None

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id}>"

    @property
    def place_name(self) -> str | None:
        return self.place.name if self.place else None

    @property
    def title(self) -> str:
        return f"{self.place.name} {self.name}" if self.place else self.name


@dataclass(eq=False, repr=False, slots=True)
class Track(Named):
    """A station track, a siding, or a track of the running line."""

    kind: Literal["main", "siding", "line", "through"]  # a through track is a place's name for the running line
    length_m: int | None = None
    in_use: bool = True
    platform: tuple[float, float] | None = None
    pieces: list[Piece] = field(default_factory=list)
    berth: Section | None = None  # where a train stands on a main track
    exits: dict[Direction, Signal] = field(default_factory=dict)


@dataclass(eq=False, repr=False, slots=True)
class Points(Named):
    """A set of points or a derailer: the interlocking moves, detects and locks both in the same way."""

    x: float
    normal: Lie
    central: bool
    derailer: bool = False
    facing: Direction = EVEN  # trains of this direction meet the toe first
    diverging_kmh: int = 40
    legs: dict[str, Piece] = field(default_factory=dict)
    section: Section = field(init=False)

    @property
    def lies(self) -> tuple[Lie, Lie]:
        return ("on", "off") if self.derailer else ("straight", "diverging")

    @property
    def label(self) -> Text:
        return _("derailer {name}", name=self.name) if self.derailer else _("points {name}", name=self.name)


@dataclass(eq=False, repr=False, slots=True)
class Signal(Named):
    x: float
    kind: SignalKind
    direction: Direction
    track: Track
    piece: Piece = field(init=False)  # a main signal stands at the end of its piece
    repeats: Signal | None = None
    routes: list[Route] = field(default_factory=list)
    block: tuple[Section, ...] = ()  # what an automatic signal protects
    next: Signal | None = None  # the main signal after an automatic one

    @property
    def main(self) -> bool:
        return self.kind not in ("repeater", "shunting", "distant", "indicator")

    @property
    def automatic(self) -> bool:
        """Junction signals are a colleague's work; to this desk they behave as block signals."""
        return self.kind in ("block", "cover", "junction") and self.line.central

    @property
    def receives(self) -> bool:
        """Whether its routes lead into a station. Those of an exit or a crossover lead to the open line."""
        return self.kind == "entry" and self.place is not None and self.place.kind == "station"

    @property
    def at_crossover(self) -> bool:
        return self.kind == "entry" and not self.receives


@dataclass(eq=False, repr=False, slots=True)
class Crossing(Named):
    x: float
    kind: str
    worked: str = "train"
    proved: bool = False
    sections: tuple[Section, ...] = ()

    @property
    def protected(self) -> bool:
        return self.kind in ("lights", "barriers")

    @property
    def interlocked(self) -> bool:
        """A station's crossings are closed by its routes, the others by the approaching train."""
        return self.protected and self.place is not None and self.place.interlocked


class Link(NamedTuple):
    """A way on from the end of a piece."""

    piece: Piece
    points: Points | None = None
    lie: Lie | None = None


@dataclass(eq=False, repr=False, slots=True)
class Piece:
    """Plain track between two joints, sets of points or buffer stops."""

    index: int
    x0: float
    x1: float
    track: Track | None
    section: Section = field(init=False)
    links: dict[Direction, list[Link]] = field(default_factory=lambda: {EVEN: [], ODD: []})
    signals: dict[Direction, Signal] = field(default_factory=dict)
    derailers: list[Points] = field(default_factory=list)

    def end(self, direction: Direction) -> float:
        return self.x1 if direction is EVEN else self.x0


@dataclass(eq=False, repr=False, slots=True)
class Section(Named):
    """A track circuit: the smallest thing that the desk sees as clear or occupied."""

    pieces: list[Piece]
    x0: float
    x1: float
    points: list[Points] = field(default_factory=list)
    crossings: list[Crossing] = field(default_factory=list)
    proves: list[Crossing] = field(default_factory=list)  # no signal clears into it while one of them has failed
    berth_of: Track | None = None
    stretch: Stretch | None = None
    detected: bool = True
    next: dict[Direction, list[Section]] = field(default_factory=dict)  # its neighbours

    def end(self, direction: Direction) -> float:
        return self.x1 if direction is EVEN else self.x0

    @property
    def label(self) -> Text:
        if self.berth_of:
            return _("track {name}", name=self.name)
        if self.place and self.points:
            return _("the section of points {name}", name=self.name)
        return _("section {start}–{end}", start=self.line.written(self.x0), end=self.line.written(self.x1))


@dataclass(eq=False, repr=False, slots=True)
class Stretch(Named):
    """One track of the open line between two stations. It has one block direction."""

    track: Track
    start: Place
    end: Place
    sections: list[Section]
    entries: dict[Direction, Signal] = field(default_factory=dict)
    blocks: list[BlockSide] = field(default_factory=list)

    def towards(self, direction: Direction) -> Place:
        return self.end if direction is EVEN else self.start

    def along(self, direction: Direction) -> list[Section]:
        return self.sections if direction is EVEN else self.sections[::-1]

    def regular(self, direction: Direction) -> bool:
        """Whether trains of that direction normally use it. Double track runs on the right."""
        return self.track.name != ("left" if direction is EVEN else "right")

    def after(self, direction: Direction) -> list[Stretch]:
        """The tracks beyond the crossover that it leads to, the regular one first. None beyond any other place."""
        ahead = self.towards(direction)
        return self.line.leaving(ahead.name, direction) if ahead.kind == "crossover" else []

    def far_end(self, direction: Direction) -> Place:
        """The next place that can hold a train, which a crossover cannot."""
        beyond = self.after(direction)
        return beyond[0].far_end(direction) if beyond else self.towards(direction)

    @property
    def places(self) -> list[Place]:
        return self.line.between(self.start, self.end)[1:-1]

    @property
    def crossings(self) -> list[Crossing]:
        return [c for c in self.line.crossings if c.protected and any(s.stretch is self for s in c.sections)]

    def first_block(self, direction: Direction) -> list[Section]:
        block = []
        for section in self.along(direction):
            block.append(section)
            if any(direction in piece.signals for piece in section.pieces):
                break
        return block

    @property
    def label(self) -> Text:
        if self.track.name == "line":
            return _("{start}–{end}", start=self.start.name, end=self.end.name)
        return _("{start}–{end}, {track}", start=self.start.name, end=self.end.name, track=self.side)

    @property
    def side(self) -> Text:
        return _("left track") if self.track.name == "left" else _("right track")


@dataclass(eq=False, repr=False, slots=True)
class BlockSide(Named):
    """As much of a stretch's block as fails together: all of it, or one side of a junction."""

    stretch: Stretch
    start: Place
    end: Place
    sections: list[Section]

    @property
    def label(self) -> Text:
        return (
            self.stretch.label
            if len(self.stretch.blocks) == 1
            else _("{start}–{end}", start=self.start.name, end=self.end.name)
        )


class Need(NamedTuple):
    """Points that a route locks, and the section whose release frees them."""

    points: Points
    lie: Lie
    until: Section
    flank: bool


@dataclass(eq=False, repr=False, slots=True)
class Route(Named):
    """A train's way from a station signal to the next main signal."""

    signal: Signal
    sections: tuple[Section, ...]  # locked, then released one by one
    beyond: tuple[Section, ...]  # of an exit: the first block, which must be clear too
    needs: tuple[Need, ...]
    flank_sections: tuple[Section, ...]  # between the route and what protects it: must be clear
    flank_signals: tuple[Signal, ...]
    crossings: tuple[Crossing, ...]
    speed_kmh: int | None  # None: line speed
    next: Signal | None
    track: Track | None  # where an entry leads; None if it ends at a second entry signal
    stretch: Stretch | None  # where an exit leads

    @property
    def label(self) -> Text:
        if self.stretch:
            ahead = self.stretch.towards(self.signal.direction)
            if self.signal.at_crossover:
                return _("{signal} → {end}", signal=self.signal.title, end=self.stretch.side)
            return _("{signal} → {end}", signal=self.signal.title, end=ahead.name)
        end = self.track or self.next
        return _("{signal} → {end}", signal=self.signal.title, end=end.name if end else "")


@dataclass(eq=False, repr=False, slots=True)
class Place:
    name: str
    kind: str
    x: float
    spec: PlaceSpec
    tracks: dict[str, Track] = field(default_factory=dict)
    points: dict[str, Points] = field(default_factory=dict)
    signals: dict[str, Signal] = field(default_factory=dict)
    platform: tuple[float, float] | None = None  # of a halt, on the running line
    limits: tuple[float, float] = (0, 0)  # of a station: its outermost entry signals

    def __repr__(self) -> str:
        return f"<Place {self.name}>"

    @property
    def local(self) -> Local:
        return self.spec.local or _NO_LOCAL_RULES

    @property
    def interlocked(self) -> bool:
        return self.kind in ("station", "crossover")

    @property
    def controls(self) -> bool:
        """Whether it is a controlling station of a telephone-worked line."""
        return self.local.staff == "controller"


class Places(dict[str, Place]):
    """By name. A chainage of the line, such as `230+00`, also names a place, though none that is ever listed."""

    def __init__(self, line: Line | None = None) -> None:
        self.line = line
        self.spots: dict[str, Place] = {}

    def __missing__(self, name: str) -> Place:
        if not self.line or not re.fullmatch(chainage.PATTERN, name.strip()):
            raise KeyError(name)
        metres, ends = chainage.parse(name), [place.x for place in self.line.places.values()]
        x, name = self.line.x(metres), chainage.write(metres)
        if not min(ends) <= x <= max(ends):
            raise BadInput(_("Chainage {name} is not on line {line}.", name=name, line=self.line.id))
        if self is not self.line.places:
            return self.line.places[name]
        named = next((place for place in self.values() if place.x == x), None)
        return named or self.spots.setdefault(name, Place(name, "spot", x, PlaceSpec(name=name, kind="halt", at=name)))

    def called(self, name: str, missing: Text) -> Place:
        try:
            return self[name]
        except KeyError:
            return find(self, name, missing)


@dataclass(eq=False, repr=False, slots=True)
class Line:
    spec: LineSpec
    sign: int  # chainage = sign * x
    places: Places = field(default_factory=Places)
    tracks: list[Track] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    stretches: list[Stretch] = field(default_factory=list)
    points: list[Points] = field(default_factory=list)
    signals: list[Signal] = field(default_factory=list)
    crossings: list[Crossing] = field(default_factory=list)
    routes: list[Route] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.places.line = self

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def central(self) -> bool:
        return self.spec.working == "central"

    @property
    def stations(self) -> list[Place]:
        """The controlling stations."""
        return [place for place in self.places.values() if place.controls]

    @property
    def extent(self) -> tuple[float, float]:
        given, places = self.spec.open_line.extent, self.spec.places
        return self.span(given.from_, given.to) if given else self.span(places[0].at, places[-1].at)

    def x(self, chainage_m: float) -> float:
        return self.sign * chainage_m

    def chainage_m(self, x: float) -> float:
        return self.sign * x

    def written(self, x: float) -> str:
        return chainage.write(self.chainage_m(x))

    def span(self, start: float, end: float) -> tuple[float, float]:
        """Two chainages as x, in order."""
        a, b = self.x(start), self.x(end)
        return min(a, b), max(a, b)

    def place(self, name: str) -> Place:
        missing = _("There is no place called {name} on line {line}.", name=name, line=self.id)
        return self.places.called(name, missing)

    def between(self, start: Place, end: Place) -> list[Place]:
        """The places from one to the other, both included, in that order."""
        low, high = sorted((start.x, end.x))
        places = [place for place in self.places.values() if low <= place.x <= high]
        if spots := [place for place in dict.fromkeys((start, end)) if place.kind == "spot"]:
            places = sorted((*places, *spots), key=lambda place: place.x)
        return places if start.x <= end.x else places[::-1]

    def leaving(self, place: str, direction: Direction) -> list[Stretch]:
        """The open-line tracks out of a place, the regular one first."""
        x = self.places[place].x
        found = [s for s in self.stretches if s.start.x <= x <= s.end.x and s.towards(direction).name != place]
        return found if len(found) < 2 else sorted(found, key=lambda s: not s.regular(direction))
