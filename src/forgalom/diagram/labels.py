"""Finds each label a spot where it covers no track, symbol or other label."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from math import hypot
from typing import NamedTuple

from forgalom.diagram.layout import Point


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, x: float, y: float, width: float, height: float) -> "Box":
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    def shared(self, other: "Box") -> float:
        across = min(self.right, other.right) - max(self.left, other.left)
        return across * max(0, min(self.bottom, other.bottom) - max(self.top, other.top)) if across > 0 else 0


@dataclass(frozen=True)
class Label:
    text: str
    x: float  # of its middle
    y: float
    style: str

    @property
    def width(self) -> float:
        return width_of(self.text, self.style)


SIZES = {"place": 16, "minor": 13, "track": 13, "signal": 12.5, "points": 12, "small": 11.5}


def width_of(text: str, style: str) -> float:
    """Generous enough for the widest of the usual sans-serif faces."""
    narrow = sum(c in "IilíÍ/ .-" for c in text)
    return SIZES[style] * (0.66 * (len(text) - narrow) + 0.36 * narrow) + 1


class Sheet:
    def __init__(self, width: float) -> None:
        self.width = width
        self._taken: list[tuple[Box, float]] = []  # and how bad it is to cover each

    def take(self, box: Box, weight: float = 5) -> None:
        self._taken.append((box, weight))

    def take_line(self, path: list[Point]) -> None:
        for (x0, y0), (x1, y1) in pairwise(path):
            if y0 == y1:
                self.take(Box(min(x0, x1), y0 - 3, max(x0, x1), y0 + 3), 1)
                continue
            steps = max(1, round(hypot(x1 - x0, y1 - y0) / 4))
            for step in range(steps + 1):
                self.take(Box.around(x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps, 4, 4), 1)

    def put(self, text: str, style: str, spots: Iterable[Point]) -> Label:
        """At the first spot that is free, or else at the least crowded."""
        width, height = width_of(text, style), SIZES[style] + 1
        best: tuple[float, float, float] | None = None
        for x, y in spots:
            x = min(max(x, width / 2 + 2), self.width - width / 2 - 2)
            box = Box.around(x, y, width, height)
            cost = sum(box.shared(other) * weight for other, weight in self._taken)
            if best is None or cost < best[0]:
                best = cost, x, y
            if not cost:
                break
        assert best
        self.take(Box.around(best[1], best[2], width, height), 50)
        return Label(text, round(best[1], 1), round(best[2], 1), style)


def ring(x: float, y: float, text: str, style: str) -> list[Point]:
    """Spots round a symbol, nearest first."""
    half = width_of(text, style) / 2
    spots = [
        (dx, dy)
        for dy in (-11, 11, -14, 14, -19, 19, 0, -24, 24)
        for dx in (0, -3, 3, *(s * (half + g) for g in (0, 3, 7, 12) for s in (-1, 1)))
    ]
    return [(x + dx, y + dy) for dx, dy in sorted(spots, key=lambda spot: hypot(*spot))]
