"""Track plans as SVG that stands alone: the desk's diagram without any state, in ink on paper."""

from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from forgalom.diagram.drawing import Drawing, Symbol
from forgalom.diagram.labels import SIZES, Box
from forgalom.line.model import Crossing, Piece, Place, Points, Signal, Track

# The last is built into the typesetter, so a plan has its names on a machine with no fonts.
FACES = "Arial, Liberation Sans, Helvetica, DejaVu Sans, sans-serif, Libertinus Serif"
BORDER = 14


class Plan(NamedTuple):
    svg: str
    width: float
    height: float


def plan_of_line(drawing: Drawing) -> Plan:
    return _Pen(drawing, Box(0, 0, drawing.width, drawing.height), None).draw()


def plans_of_strips(drawing: Drawing) -> list[Plan]:
    """The whole line, in parts that a page can end between."""
    bands = pairwise([*map(drawing.layout.top, drawing.layout.strips), drawing.height])
    return [_Pen(drawing, Box(0, top, drawing.width, bottom), None).draw() for top, bottom in bands]


def plan_of_place(drawing: Drawing, place: Place) -> Plan:
    symbols = [symbol for symbol in _symbols(drawing) if _place_of(symbol) is place]
    spots = [(symbol.x, symbol.y) for symbol in symbols]
    spots += [(s.label.x + side * s.label.width / 2, s.label.y) for s in symbols if s.label for side in (-1, 1)]
    spots += [spot for track in place.tracks.values() for piece in track.pieces for spot in drawing.layout.path(piece)]
    xs, ys = zip(*spots, strict=True)
    frame = Box(min(xs) - 2 * BORDER, min(ys) - BORDER, max(xs) + 2 * BORDER, max(ys) + BORDER)
    return _Pen(drawing, frame, place).draw()


def _symbols(drawing: Drawing) -> list[Symbol]:
    return [*drawing.tracks, *drawing.crossings, *drawing.points, *drawing.signals, *drawing.places]


def _place_of(symbol: Symbol) -> Place | None:
    return symbol.thing if isinstance(symbol.thing, Place) else symbol.thing.place


class _Pen:
    """Ink is `currentColor` and paper has the class `paper`, so that a page can show a plan in its own colours."""

    def __init__(self, drawing: Drawing, frame: Box, only: Place | None) -> None:
        self.drawing, self.frame, self.only = drawing, frame, only
        self.width, self.height = round(frame.right - frame.left), round(frame.bottom - frame.top)
        self.root = Element(
            "svg",
            {
                "xmlns": "http://www.w3.org/2000/svg",
                "viewBox": f"{frame.left:.0f} {frame.top:.0f} {self.width} {self.height}",
                "width": str(self.width),
                "height": str(self.height),
                "role": "img",
                "fill": "currentColor",
                "font-family": FACES,
                "text-anchor": "middle",
            },
        )

    def draw(self) -> Plan:
        drawing, spec = self.drawing, self.drawing.line.spec
        SubElement(self.root, "title").text = self.only.name if self.only else spec.title
        self._box(self.frame, {"class": "paper", "fill": "#fff"})
        for box in drawing.platforms:
            self._box(box, {"class": "platform", "opacity": "0.4"})
        for rails in drawing.rails:
            for piece in filter(self._shows, rails.section.pieces):
                siding, disused = (piece.track.kind == "siding", not piece.track.in_use) if piece.track else (0, 0)
                self._stroke(rails.paths[piece.index], 1.1 if siding else 2.2, "5 3" if disused else "none")
                path = drawing.layout.path(piece)
                for x, y in (end for end in (path[0], path[-1]) if end in drawing.buffers):
                    self._stroke(f"M{x:.1f} {y - 5:.1f}v10", 2)
        for symbol in _symbols(drawing):
            if self.only in (None, _place_of(symbol)) and self.frame.top <= symbol.y < self.frame.bottom:
                self._symbol(symbol)
        indent(self.root)
        return Plan(tostring(self.root, "unicode") + "\n", self.width, self.height)

    def _shows(self, piece: Piece) -> bool:
        return not self.only or not piece.track or piece.track.place in (None, self.only)

    def _symbol(self, symbol: Symbol) -> None:
        thing, x, y, label = symbol.thing, symbol.x, symbol.y, symbol.label
        if isinstance(thing, Signal):
            size = thing.direction * (0.6 if thing.repeats else 1)
            head = f"M{x - 5 * size:.1f} {y - 5 * size:.1f}v{10 * size:.1f}l{11 * size:.1f} {-5 * size:.1f}Z"
            self._stroke(head, 1.2).set("fill", "none" if thing.automatic or thing.repeats else "currentColor")
        elif isinstance(thing, Crossing):
            sides = (-3, 3) if thing.protected else (0,)
            self._stroke("".join(f"M{x + side:.1f} {y - 7:.1f}v{symbol.height + 14:.1f}" for side in sides), 0.8)
        elif isinstance(thing, Points) and thing.derailer:
            SubElement(self.root, "path", d=f"M{x - 4:.1f} {y + 4:.1f}l8 -9v9Z")
        elif isinstance(thing, Track) and label:
            self._box(Box.around(label.x, label.y, label.width + 4, 14), {"class": "paper", "fill": "#fff"})
        if label:
            size, weight = SIZES[label.style], "bold" if label.style in ("place", "track") else "normal"
            spot = {"x": f"{label.x:.1f}", "y": f"{label.y + 0.35 * size:.1f}"}
            SubElement(self.root, "text", spot | {"font-size": str(size), "font-weight": weight}).text = label.text

    def _box(self, box: Box, look: dict[str, str]) -> None:
        shape = {"x": box.left, "y": box.top, "width": box.right - box.left, "height": box.bottom - box.top}
        SubElement(self.root, "rect", {key: f"{value:.1f}" for key, value in shape.items()} | look)

    def _stroke(self, path: str, width: float, dashes: str = "none") -> Element:
        look = {"fill": "none", "stroke": "currentColor", "stroke-width": str(width), "stroke-dasharray": dashes}
        return SubElement(self.root, "path", {"d": path, **look})
