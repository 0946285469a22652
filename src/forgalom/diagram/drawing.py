"""Everything on a line's diagram, with its position. What state each thing is in comes separately."""

from dataclasses import dataclass, field
from functools import lru_cache
from math import hypot

from forgalom.diagram.labels import Box, Label, Sheet, ring, width_of
from forgalom.diagram.layout import ROW, Layout, Point
from forgalom.line.model import EVEN, ODD, Crossing, Line, Piece, Place, Points, Section, Signal, Stretch, Track
from forgalom.procedures.closures.ways import sections_of
from forgalom.working.central.works.circuits import Circuit, circuits_of

SIGNAL_OFFSET, WIRE_OFFSET = 11, 6


@dataclass
class Symbol:
    thing: Signal | Points | Crossing | Stretch | Place | Track
    x: float
    y: float
    label: Label | None = None
    legs: dict[str, str] = field(default_factory=dict)  # of points: the stroke that blanks each leg when it is not set
    height: float = 0  # of a crossing: from the first track it crosses to the last


@dataclass
class Rails:
    section: Section
    paths: dict[int, str]  # by piece
    x: float  # where a train's number goes
    y: float


@dataclass
class Wire:
    circuit: Circuit
    paths: list[str]
    label: Label | None


def _svg(path: list[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in path)


def _derailers_by_end(piece: Piece) -> tuple[list[Points], list[Points]]:
    """Those nearer each end of a piece, from that end inwards."""
    derailers = sorted(piece.derailers, key=lambda derailer: derailer.x)
    count = sum(derailer.x < (piece.x0 + piece.x1) / 2 for derailer in derailers)
    return derailers[:count], derailers[count:][::-1]


class Drawing:
    def __init__(self, line: Line) -> None:
        self.line, self.layout = line, Layout(line)
        self.width, self.height = round(self.layout.width), round(self.layout.height)
        self._sheet = Sheet(self.width)
        self.rails = [self._rails(section) for section in line.sections]
        self.buffers = [
            self._buffer(piece, end) for piece in line.pieces for end in (EVEN, ODD) if not piece.links[end]
        ]
        self.joints = [
            self.layout.path(piece)[-1]
            for piece in line.pieces
            if piece.track
            and line.central
            and any(link.piece.section is not piece.section for link in piece.links[EVEN])
        ]
        self.platforms = [box for place in line.places.values() for box in self._platforms(place)]
        self.signals = [self._signal(signal) for signal in line.signals if signal.main or signal.repeats]
        self.crossings = [self._crossing(crossing) for crossing in line.crossings if crossing.sections]
        self.points = [self._points(points) for points in line.points]
        self.tracks = [self._track(track) for track in line.tracks if track.place]
        for symbol in (*self.signals, *self.points, *self.crossings):
            symbol.label = self._label(symbol)
        self.places = [self._place(place) for place in line.places.values()]
        self.stretches = [self._stretch(stretch) for stretch in line.stretches]

        self.wires = [self._wire(circuit) for circuit in circuits_of(line)]

    def _wire(self, circuit: Circuit) -> Wire:
        """It is drawn just above its tracks, and named with the switches that feed it."""
        sections = [section for way in circuit.ways for section in sections_of(way)]
        pieces = [
            p for s in sections for p in s.pieces if p.track and (p.track in circuit.ways or p.track.kind == "line")
        ]
        paths = [_svg([(x, y - WIRE_OFFSET) for x, y in self.layout.path(piece)]) for piece in pieces]
        if not pieces or not circuit.switches:
            return Wire(circuit, paths, None)
        name, levels = "/".join(switch.name for switch in circuit.switches), [self.layout.level(p) for p in pieces]
        spots = [
            (start + (end - start) * share, y - rise)
            for rise in (13, 26, -26)
            for start, end, y in levels
            for share in (0.3, 0.7)
        ]
        return Wire(circuit, paths, self._sheet.put(name, "small", spots))

    def _rails(self, section: Section) -> Rails:
        layout = self.layout
        for piece in section.pieces:
            self._sheet.take_line(layout.path(piece))
        on_track = [
            p
            for p in section.pieces
            if p.track and p.track is (section.berth_of or p.track) and p.track.kind != "siding"
        ]
        levels = [layout.level(piece) for piece in on_track or section.pieces]
        y = min((level[2] for level in levels), key=lambda y: abs(y - layout.strip(section.pieces[0]).y))
        xs = [x for start, end, at in levels if at == y for x in (start, end)]
        return Rails(
            section, {p.index: _svg(layout.path(p)) for p in section.pieces}, round((min(xs) + max(xs)) / 2), round(y)
        )

    def _buffer(self, piece: Piece, end: object) -> Point:
        return self.layout.path(piece)[-1 if end is EVEN else 0]

    def _running(self, x: float) -> list[Piece]:
        """The pieces that a road, or a halt, at this position lies across."""
        pieces = [p for p in self.line.pieces if p.x0 <= x <= p.x1]
        return [piece for piece in pieces if not piece.track or piece.track.kind != "siding"] or pieces

    def _platforms(self, place: Place) -> list[Box]:
        boxes = []
        if place.kind == "halt" and not place.spec.platforms and not place.tracks:
            x, y = self.layout.along(self._running(place.x)[0], place.x)
            boxes.append(Box.around(x, y - 11, 24, 5))
        for platform in place.spec.platforms:
            middle = sum(self.line.span(platform.from_, platform.to)) / 2
            tracks = [place.tracks[name] for name in platform.tracks if name in place.tracks]
            spots = [(r.x, r.y) for r in self.rails if r.section.berth_of in tracks]
            if len(spots) == 2:
                boxes.append(Box.around((spots[0][0] + spots[1][0]) / 2, (spots[0][1] + spots[1][1]) / 2, 46, 5))
            elif spots:
                boxes.append(Box.around(spots[0][0], spots[0][1] - ROW / 2, 46, 5))
            else:
                spots = sorted(
                    (
                        self.layout.along(piece, middle, 14 if piece.track and piece.track.name != "line" else 30)
                        for piece in self._running(middle)
                    ),
                    key=lambda spot: spot[1],
                )
                (x, top), bottom = spots[0], spots[-1][1]
                boxes += [Box.around(x, y, 24, 5) for y in ((top + 12,) if top == bottom else (top - 25, bottom + 25))]
        for box in boxes:
            self._sheet.take(box)
        return boxes

    def _signal(self, signal: Signal) -> Symbol:
        """A signal stands to the right of its track, and a repeater a little before the name of its signal."""
        main, direction = signal.repeats or signal, signal.direction
        x, y = self.layout.path(main.piece)[-1 if direction is EVEN else 0]
        back = (13 if main.kind == "exit" else 7) + (15 + width_of(main.name, "signal") if signal.repeats else 0)
        symbol = Symbol(signal, round(x - direction * back, 1), y + direction * SIGNAL_OFFSET)
        self._sheet.take(Box.around(symbol.x, symbol.y, *((8, 8) if signal.repeats else (13, 12))))
        return symbol

    def _crossing(self, crossing: Crossing) -> Symbol:
        spots = [
            self.layout.along(piece, crossing.x, 99 if crossing.protected and piece.section.stretch else 9)
            for piece in self._running(crossing.x)
        ]
        top, bottom = min(y for _x, y in spots), max(y for _x, y in spots)
        x = max(spots, key=lambda spot: spot[1])[0]
        if crossing.protected:
            self._sheet.take(Box(x - 5, top - 6, x + 5, bottom + 6))
        return Symbol(crossing, round(x, 1), top, height=bottom - top)

    def _points(self, points: Points) -> Symbol:
        toe = points.legs["toe"]
        if points.derailer:
            start, end, y = self.layout.level(toe)
            at_start, at_end = _derailers_by_end(toe)
            x = start + 8 + 15 * at_start.index(points) if points in at_start else end - 8 - 15 * at_end.index(points)
            self._sheet.take(Box.around(x, y, 9, 12))
            return Symbol(points, round(x, 1), y)
        x, y = self.layout.path(toe)[-1 if points.facing is EVEN else 0]
        legs: dict[str, str] = {}
        for lie in points.lies:
            to_x, to_y = self.layout.path(points.legs[lie])[1 if points.facing is EVEN else -2]
            dx, dy = (to_x - x) / hypot(to_x - x, to_y - y), (to_y - y) / hypot(to_x - x, to_y - y)
            legs[lie] = _svg([(x + dx * 4.5, y + dy * 4.5), (x + dx * 11, y + dy * 11)])
        return Symbol(points, round(x, 1), y, legs=legs)

    def _track(self, track: Track) -> Symbol:
        assert track.place
        piece = max(
            track.pieces or self._running(track.place.x),
            key=lambda piece: (piece.section is track.berth, not piece.section.points, piece.x1 - piece.x0),
        )
        start, end, y = self.layout.level(piece)
        at_start, at_end = _derailers_by_end(piece)
        start, end = start + 16 * len(at_start), end - 16 * len(at_end)
        x = next((rails.x for rails in self.rails if rails.section is track.berth), (start + end) / 2)
        if track.kind == "through":
            x = self.layout.along(piece, track.place.x)[0]
        style = "track" if track.berth else "small"
        width = width_of(track.name, style)
        if width > end - start and track.kind == "siding":  # too short to carry its name
            label = self._sheet.put(
                track.name, style, [(end + width / 2 + gap, y + dy) for gap in (20, 34) for dy in (0, 16)]
            )
            return Symbol(track, label.x, label.y, label)
        self._sheet.take(Box.around(x, y, width + 4, 14), 50)
        return Symbol(track, x, y, Label(track.name, round(x, 1), y, style))

    def _label(self, symbol: Symbol) -> Label | None:
        thing, x, y = symbol.thing, symbol.x, symbol.y
        if isinstance(thing, Signal):
            if thing.repeats:
                return None
            behind, side = x - thing.direction * (8 + width_of(thing.name, "signal") / 2), thing.direction
            spots = [(behind, y + side), (behind, y + side * 4), (x, y + side * 14), (behind, y + side * 14)]
            return self._sheet.put(thing.name, "signal", spots + ring(x, y, thing.name, "signal"))
        if isinstance(thing, Crossing):
            below = [(x + dx, y + symbol.height + dy) for dy in (15, 27) for dx in (0, -5, 5)]
            above = [(x + dx, y - dy) for dy in (15, 27) for dx in (0, -5, 5)]
            wider = [(x + dx, at) for dx in (-14, 14, -22, 22) for at in (y + symbol.height + 27, y - 27)]
            return self._sheet.put(thing.name, "small", below + above + wider) if thing.protected else None
        style = "small" if isinstance(thing, Points) and thing.derailer else "points"
        return self._sheet.put(thing.name, style, ring(x, y, thing.name, style))

    def _place(self, place: Place) -> Symbol:
        piece = self._running(place.x)[0]
        strip, (x, y) = self.layout.strip(piece), self.layout.along(piece, place.x)
        berths = [rails for rails in self.rails if rails.section.berth_of and rails.section.place is place]
        if berths:
            x = sum(rails.x for rails in berths) / len(berths)
        highest = min((self.layout.rows.of_track[track] for track in place.tracks.values()), default=0)
        y = min(y, strip.y + self.layout.drop(highest))
        style = "place" if place.kind in ("station", "boundary") or place.local.staff else "minor"
        rises = (30, 36, 42, 48, 56, 64) if place.tracks or place.kind == "boundary" else (32, 40, 48, -44, -54, 56, 64)
        spots = [
            (x + dx, max(y - rise, strip.y + self.layout.drop(strip.top) - 36)) for rise in rises for dx in (0, -20, 20)
        ]
        return Symbol(place, x, y, self._sheet.put(place.name, style, spots))

    def _stretch(self, stretch: Stretch) -> Symbol:
        """The arrow of the block's direction sits on the track, in the middle section that has most room."""
        plain = [rails for rails in self.rails if rails.section.stretch is stretch]
        busy = {section for crossing in self.line.crossings if crossing.protected for section in crossing.sections}
        middle = min(
            enumerate(plain),
            key=lambda found: (
                bool(found[1].section.points) or found[1].section in busy,
                abs(found[0] - len(plain) / 2),
            ),
        )[1]
        return Symbol(stretch, middle.x, middle.y)


@lru_cache(maxsize=32)
def drawing_of(line: Line) -> Drawing:
    return Drawing(line)
