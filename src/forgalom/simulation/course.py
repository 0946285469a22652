"""What lies along a line for trains of one direction: gradients, speed limits and marks."""

from bisect import bisect_right
from functools import lru_cache
from itertools import pairwise
from math import inf
from typing import Literal, NamedTuple

from forgalom.line.model import Crossing, Direction, Line, Place
from forgalom.line.stock import STOCK
from forgalom.traffic.runs import Journey

SPARE_WARNING_S = 3


class Milestone(NamedTuple):
    at: float
    kind: Literal["strike-in", "road", "place", "change"]
    crossing: Crossing | None = None
    place: Place | None = None


class Course:
    def __init__(self, line: Line, direction: Direction, hauled: bool) -> None:
        def span(start: int, end: int) -> list[float]:
            return sorted(x * direction for x in line.span(start, end))

        spec = line.spec
        self.top_speed = spec.limits.speed_kmh / 3.6
        speeds = ((span(s.from_, s.to), (hauled and s.hauled_kmh) or s.kmh) for s in spec.open_line.speeds)
        self.limits = [(start, end, kmh / 3.6) for (start, end), kmh in speeds]
        # A gradient is written as the rise from its first chainage to its second.
        slopes = [
            (*span(g.from_, g.to), g.rise_permille / 1000 * (1 if line.x(g.to - g.from_) * direction > 0 else -1))
            for g in spec.open_line.gradients
        ]
        self._breaks = sorted({-1e9, 1e9, *(at for start, end, _slope in slopes for at in (start, end))})
        self._slopes = [next((s for start, end, s in slopes if start <= at < end), 0.0) for at in self._breaks]
        self._heights = [0.0]
        for (start, end), slope in zip(pairwise(self._breaks), self._slopes, strict=False):
            self._heights.append(self._heights[-1] + slope * (end - start))
        protected = [crossing for crossing in line.crossings if crossing.protected]
        strike_in = self.top_speed * (spec.settings.crossing_warning_s + SPARE_WARNING_S)
        roads = [Milestone(crossing.x * direction, "road", crossing) for crossing in protected]
        head = [
            Milestone(c.x * direction - strike_in, "strike-in", c)
            for c in protected
            if line.central and not c.interlocked
        ]
        head += [Milestone(at, "change") for at in self._breaks[1:-1]]
        tail = [Milestone(place.x * direction, "place", place=place) for place in line.places.values()]
        tail += [Milestone(end, "change") for _start, end, _speed in self.limits]
        last = Milestone(inf, "change")
        self.for_head = sorted([*roads, *head, last], key=lambda mark: mark.at)
        self.for_tail = sorted([*roads, *tail, last], key=lambda mark: mark.at)

    def slope(self, at: float) -> float:
        return self._slopes[bisect_right(self._breaks, at) - 1]

    def height(self, at: float) -> float:
        index = bisect_right(self._breaks, at) - 1
        return self._heights[index] + self._slopes[index] * (at - self._breaks[index])


@lru_cache(maxsize=64)
def course_along(line: Line, direction: Direction, hauled: bool = True) -> Course:
    return Course(line, direction, hauled)


def course_of(journey: Journey) -> Course:
    return course_along(journey.line, journey.direction, not STOCK[journey.train.stock].multiple_unit)


def stop_on_line(place: Place, journey: Journey) -> float:
    if place.spec.served_between and place.name in journey.train.shunts:
        first, last = (place.points[name].x for name in place.spec.served_between)
        return at_platform((first, last), journey.direction, journey.train.length_m)
    if place.platform and place.kind != "boundary":
        return at_platform(place.platform, journey.direction, journey.train.length_m)
    return journey.along(place)


def at_platform(platform: tuple[float, float], direction: Direction, length: float) -> float:
    near, far = sorted(x * direction for x in platform)
    return min((near + far + length) / 2, far)
