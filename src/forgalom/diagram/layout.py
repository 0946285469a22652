"""Turns a line's track graph into a schematic: a row for each track, and room for everything along it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import pairwise
from math import ceil

from forgalom.diagram.rows import Rows
from forgalom.line.model import EVEN, ODD, Direction, Line, Piece, Place, Points

ROW, SLOPE = 30, 15  # the height of a row, and how far a connection runs while it changes by one
STRIP_WIDTH = 1750
MARGIN = 14
HEADROOM = 46  # above a strip's highest track, for the names of its places
Point = tuple[float, float]


@dataclass(eq=False)
class Node:
    """A joint, a set of points or a buffer stop."""

    x: float
    row: float = 0
    points: Points | None = None
    column: "Node | None" = None  # a joint on the other track that it stays level with
    at: float | None = None


@dataclass
class Strip:
    """One row of the wrapped diagram."""

    start: float
    end: float
    top: float  # rows
    bottom: float
    scale: float = 1
    y: float = 0


class Layout:
    def __init__(self, line: Line) -> None:
        self.line, self.rows = line, Rows(line)
        self.ends: dict[Piece, dict[Direction, Node]] = {}
        self._join()
        self._spread()
        self.strips = self._wrap()
        self.width = max(strip.end - strip.start for strip in self.strips) + 2 * MARGIN
        self.width = max(self.width, 1500)
        y = 0.0
        for strip in self.strips:
            strip.scale = (self.width - 2 * MARGIN) / (strip.end - strip.start)
            strip.y = y + HEADROOM - self.drop(strip.top)
            y = strip.y + self.drop(strip.bottom) + 30
        self.height = y

    def drop(self, row: float) -> float:
        """How far below the running line a row is. Double track has room for two rows of signals between."""
        between = 18 if "left" in self.line.spec.open_line.tracks else 0
        return row * ROW - between * min(max(-row, 0), 1)

    def top(self, strip: Strip) -> float:
        return strip.y + self.drop(strip.top) - HEADROOM

    def _join(self) -> None:
        level: dict[int, Node] = {}
        for piece in self.line.pieces:
            for direction in (EVEN, ODD):
                if direction in self.ends.setdefault(piece, {}):
                    continue
                links = piece.links[direction]
                node = Node(piece.end(direction), points=links[0].points if links else None)
                if node.points:
                    node.row = self.rows.of_points(node.points)
                    for name, leg in node.points.legs.items():
                        towards = node.points.facing if name == "toe" else node.points.facing.opposite
                        self.ends.setdefault(leg, {})[towards] = node
                    continue
                self.ends[piece][direction] = node
                if links:
                    self.ends.setdefault(links[0].piece, {})[direction.opposite] = node
                if piece.track:
                    node.row = self.rows.of_track[piece.track]
                    if piece.track.kind == "line" and (not links or piece.signals or links[0].piece.signals):
                        node.column = level.setdefault(round(node.x / 20), node)
        for piece, ends in self.ends.items():
            if not piece.track and not ends[EVEN].points:  # the middle of a connection between two sets of points
                ends[EVEN].row = (ends[ODD].row + self.ends[piece.links[EVEN][0].piece][EVEN].row) / 2

    def row(self, piece: Piece) -> float | None:
        return self.rows.of_track[piece.track] if piece.track else None

    def _room(self, piece: Piece) -> float:
        start, end, row = self.ends[piece][ODD], self.ends[piece][EVEN], self.row(piece)
        if row is None:
            return max(10, abs(start.row - end.row) * SLOPE)
        assert piece.track
        section, bends = piece.section, (abs(start.row - row) + abs(end.row - row)) * SLOPE
        if section.berth_of is piece.track:
            return bends + 184 / sum(other.track is piece.track for other in section.pieces)
        if piece.track.kind == "siding" and not section.points:
            return bends + 22 + 7 * len(piece.track.name) + 16 * len(piece.derailers) + 20 * (piece.x1 - piece.x0 > 200)
        room = 16 * len(piece.derailers) or 10
        room += (
            16
            * sum(c.protected and piece.x0 <= c.x < piece.x1 for c in self.line.crossings)
            * (piece.track.kind == "line")
        )
        if piece.track.kind == "line" and (piece.signals or not section.place):
            repeated = any(signal.repeats in piece.signals.values() for signal in self.line.signals)
            name = max((len(signal.name) for signal in piece.signals.values()), default=0)
            room = max(room, (max(50, 26 + 9 * name) if not section.points or piece.signals else 20) + 14 * repeated)
            if piece.track.name != "line" and any(
                c.protected and piece.x0 <= c.x < piece.x1 for c in self.line.crossings
            ):
                room += 44  # the road passes between the names of the signals
        if not self.line.central and piece.track.kind == "line" and not piece.signals:
            xs = [place.x for place in self.line.places.values()]
            midway = any(piece.x0 < (a + b) / 2 < piece.x1 for a, b in pairwise(xs))  # where a train's number goes
            crossings = sum(c.protected and piece.x0 <= c.x < piece.x1 for c in self.line.crossings)
            room = (54 if midway else 18) + 18 * crossings
        return bends + room

    def _spread(self) -> None:
        """The throats are packed towards their ends of the station, so that the tracks between them stretch."""
        edges = [
            (ends[ODD].column or ends[ODD], ends[EVEN].column or ends[EVEN], self._room(piece))
            for piece, ends in self.ends.items()
        ]
        edges += [] if self.line.central else list(self._fences())
        before, after = defaultdict(list), defaultdict(list)
        for start, end, room in edges:
            before[end].append((start, room))
            after[start].append((end, room))
        order = list(
            TopologicalSorter({node: [n for n, _room in back] for node, back in before.items()}).static_order()
        )
        first, last = min(order, key=lambda node: node.x), max(order, key=lambda node: node.x)
        earliest, latest = {first: 0.0}, {}
        for node in order:
            if reached := [earliest[n] + room for n, room in before[node] if n in earliest]:
                earliest[node] = max(reached)
        latest[last] = earliest[last]
        for node in reversed(order):
            if reached := [latest[n] - room for n, room in after[node] if n in latest]:
                latest[node] = min(reached)
        for node in earliest.keys() & latest.keys():
            middle = self.nearest(node.x).x
            node.at = earliest[node] if node.x <= middle else latest[node]
            if node.x == middle and not self.line.central:
                node.at = (earliest[node] + latest[node]) / 2
        while any(node.at is None for node in order):  # dead ends hang from the points that lead to them
            for start, end, room in edges:
                if start.at is None and end.at is not None:
                    start.at = end.at - room
                elif end.at is None and start.at is not None:
                    end.at = start.at + room
        for ends in self.ends.values():
            for node in ends.values():
                node.at = (node.column or node).at

    def _fences(self) -> Iterator[tuple[Node, Node, float]]:
        """Where places lie close, a dead end must stop short of its row's next track and of the next place."""
        nodes = list(dict.fromkeys(node for ends in self.ends.values() for node in ends.values()))
        for piece, ends in self.ends.items():
            stub, siding = ends[EVEN], piece.track is not None and piece.track.kind != "line"
            beyond = [node for node in nodes if node.x > stub.x] if siding and not piece.links[EVEN] else []
            in_its_way = [n for n in beyond if n.row == stub.row or self.nearest(n.x) is not self.nearest(stub.x)]
            if in_its_way:
                yield stub, min(in_its_way, key=lambda node: node.x), 10

    def nearest(self, x: float) -> Place:
        return min(
            (place for place in self.line.places.values() if place.tracks or place.kind == "boundary"),
            key=lambda p: abs(p.x - x),
        )

    def span(self, piece: Piece) -> tuple[float, float]:
        return self.ends[piece][ODD].at or 0, self.ends[piece][EVEN].at or 0

    def _wrap(self) -> list[Strip]:
        spans = [*map(self.span, self.line.pieces), *self._places()]
        total = max(end for _start, end in spans)
        joints = {
            self.span(piece)[1] for piece in self.line.pieces if piece.section.stretch and not piece.section.points
        }
        breaks = sorted(at for at in joints if at < total and not any(start < at < end for start, end in spans))
        count = min(ceil(total / STRIP_WIDTH), len(breaks) + 1)
        chosen = [min(breaks, key=lambda at: abs(at - total * (n + 1) / count)) for n in range(count - 1)]
        strips = []
        for start, end in pairwise(sorted({0, *chosen, total})):
            rows = [
                n.row
                for piece, ends in self.ends.items()
                if start <= sum(self.span(piece)) / 2 < end
                for n in ends.values()
            ]
            strips.append(Strip(start, end, min(rows), max(*rows, 0.6)))
        return strips

    def _places(self) -> Iterator[tuple[float, float]]:
        """How far each place's signals and points reach. No strip ends within that."""
        for place in self.line.places.values():
            pieces = [signal.piece for signal in place.signals.values() if signal.main]
            pieces += [points.legs["toe"] for points in place.points.values()]
            if ends := [at for piece in pieces for at in self.span(piece)]:
                yield min(ends), max(ends)

    def strip(self, piece: Piece) -> Strip:
        middle = sum(self.span(piece)) / 2
        return next((strip for strip in self.strips if middle < strip.end), self.strips[-1])

    def point(self, piece: Piece, at: float, row: float) -> Point:
        strip = self.strip(piece)
        return MARGIN + (at - strip.start) * strip.scale, strip.y + self.drop(row)

    def path(self, piece: Piece) -> list[Point]:
        """From its start-point end to its end-point end."""
        (start, end), ends, row = self.span(piece), self.ends[piece], self.row(piece)
        corners = [(start, ends[ODD].row), (end, ends[EVEN].row)]
        if row is not None:
            corners[1:1] = [
                (start + abs(ends[ODD].row - row) * SLOPE, row),
                (end - abs(ends[EVEN].row - row) * SLOPE, row),
            ]
        return list(dict.fromkeys(self.point(piece, *corner) for corner in corners))

    def level(self, piece: Piece) -> tuple[float, float, float]:
        """The horizontal part of a piece: from where, to where, and its height."""
        path, row = self.path(piece), self.row(piece)
        y = self.point(piece, 0, row)[1] if row is not None else path[0][1]
        xs = [x for x, at in path if at == y]
        return min(xs), max(xs), y

    def along(self, piece: Piece, x: float, inset: float = 0) -> Point:
        """Where a true position falls on a piece, kept away from its ends."""
        start, end, y = self.level(piece)
        inset = min(inset, (end - start) / 2)
        share = min(max((x - piece.x0) / (piece.x1 - piece.x0), 0), 1)
        return start + inset + share * (end - start - 2 * inset), y
