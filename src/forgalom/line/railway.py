"""The lines of one desk, and everything on them by id or by name."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from forgalom.base.errors import BadInput
from forgalom.base.names import find, fold
from forgalom.base.text import _, listed
from forgalom.line.model import BlockSide, Crossing, Line, Place, Places, Points, Section, Signal, Stretch, Track

T = TypeVar("T")


class Railway:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = {line.id: line for line in lines}
        self.places = Places(lines[0] if len(lines) == 1 else None)  # of two lines, a chainage could be on either
        if len(self.lines) < len(lines):
            raise BadInput(_("A desk cannot work the same line twice."))
        if len(lines) > 1 and not all(line.central for line in lines):
            raise BadInput(_("A telephone-worked line needs a desk of its own."))
        for line in lines:
            for place in line.places.values():
                known = self.places.setdefault(place.name, place)
                if known is not place and (known.kind, place.kind) != ("boundary", "boundary"):
                    raise BadInput(_("Two lines may share only a boundary, and {name} is not one.", name=place.name))
        self.telephone = next((line for line in lines if not line.central), None)  # then it is the desk's only line
        self.working = lines[0].spec.working if lines else "central"  # a desk has one
        self.tracks = {track.id: track for line in lines for track in line.tracks}
        self.sections = {section.id: section for line in lines for section in line.sections}
        self.stretches = {stretch.id: stretch for line in lines for stretch in line.stretches}
        self.blocks = {side.id: side for stretch in self.stretches.values() for side in stretch.blocks}
        self.points = {points.id: points for line in lines for points in line.points}
        self.signals = {signal.id: signal for line in lines for signal in line.signals}
        self.crossings = {crossing.id: crossing for line in lines for crossing in line.crossings}
        self.routes = {route.id: route for line in lines for route in line.routes}

    @property
    def name(self) -> str:
        return " + ".join(self.lines)

    def place(self, name: str) -> Place:
        return self.places.called(name, _("There is no place called {name}.", name=name))

    def line_through(self, names: Iterable[str]) -> Line:
        places = [self.place(name).name for name in names]
        for line in self.lines.values():
            if all(name in line.places or name in line.places.spots for name in places):
                return line
        raise BadInput(_("No one line runs through {places}.", places=listed(places)))

    def signal(self, place: str | None, name: str) -> Signal:
        """A place's signal. Without a place, a signal of the open line."""
        if signal := self.signals.get(f"{place}/{name}"):
            return signal
        if place is None:
            automatic = {s.name: s for s in self.signals.values() if s.place is None or s.kind == "cover"}
            return find(automatic, name, _("The open line has no signal {name}.", name=name))
        found = self.place(place)
        return find(found.signals, name, _("{place} has no signal {name}.", place=found.name, name=name))

    def track(self, place: str, name: str) -> Track:
        found = self.place(place)
        missing = _("{place} has no track {name}.", place=found.name, name=name)
        return find(found.tracks, name, missing)

    def points_at(self, place: str, name: str) -> Points:
        found = self.place(place)
        return find(found.points, name, _("{place} has no points {name}.", place=found.name, name=name))

    def crossing(self, place: str | None, name: str) -> Crossing:
        found = self.place(place) if place else None
        there = [c for c in self.crossings.values() if c.protected and found in (None, c.place)]
        named = {c.name: c for c in there}
        crossing = find(named, name, _("There is no protected crossing {name} there.", name=name))
        if sum(c.name == crossing.name for c in there) > 1:
            raise BadInput(_("Several places have a crossing {name}: say which place.", name=name))
        return crossing

    def section(self, place: str | None, name: str) -> Section:
        """A station's section by its track or points; any section by the main signal that leads into it."""
        found = self.place(place) if place else None
        named = {s.name: s for s in self.sections.values() if found and s.place is found and s.detected}
        for signal in self.signals.values():
            if signal.main and signal.place is found:
                named.setdefault(signal.name, signal.piece.links[signal.direction][0].piece.section)
        return find(named, name, _("There is no section {name} there.", name=name))

    def stretch(self, name: str) -> Stretch:
        return _open_line(self.stretches, name)

    def block(self, name: str) -> BlockSide:
        return _open_line(self.blocks, name)


def _open_line(things: Mapping[str, T], name: str) -> T:
    """`Start–End`, in either order, with `/left` or `/right` on double track."""
    named = {key.removesuffix("/line"): thing for key, thing in things.items()}
    for key, thing in named.items():
        ends, slash, track = key.partition("/")
        if fold(name) == fold("".join(reversed(ends.split("–"))) + slash + track):
            return thing
    return things.get(name) or find(named, name, _("There is no stretch {name}.", name=name[:80]))
