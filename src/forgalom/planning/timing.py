"""Running times: how soon a train that is driven flat out reaches each point. Gradients are left out."""

from array import array
from bisect import bisect_left
from functools import lru_cache
from itertools import accumulate, pairwise
from math import sqrt
from typing import NamedTuple

from forgalom.planning.traction import Traction

STEP_M, CRAWL = 150, 4.0  # m/s: an overloaded train is slow, but does not stall


class Limit(NamedTuple):
    """Positions grow as the train goes. It holds while the head is between them."""

    start: float
    end: float
    kmh: float


class Timing:
    """From rest at the first stop to rest at the last. Time spent standing is not counted."""

    def __init__(self, traction: Traction, stops: tuple[float, ...], limits: tuple[Limit, ...]) -> None:
        first, last = min(stops), max(stops)
        marks = sorted({*stops, *(at for limit in limits for at in limit[:2] if first < at < last)})
        points = [first]
        for start, end in pairwise(marks):
            steps = max(2, round((end - start) / STEP_M))
            points += [*(start + (end - start) * step / steps for step in range(1, steps)), end]
        speeds = [traction.top_speed] * len(points)
        for start, end, kmh in (*limits, *((stop, stop, 0) for stop in stops)):
            for index in range(bisect_left(points, start), bisect_left(points, end + 1e-6)):
                speeds[index] = min(speeds[index], kmh / 3.6)
        lengths = [end - start for start, end in pairwise(points)]
        for index, metres in enumerate(lengths):
            if (speed := speeds[index]) < speeds[index + 1]:
                midway = sqrt(speed**2 + max(traction.pull(speed, 0), 0) * metres)
                reached = max(sqrt(speed**2 + 2 * max(traction.pull(midway, 0), 0) * metres), min(CRAWL, speed + 1))
                speeds[index + 1] = min(speeds[index + 1], reached)
        for index in reversed(range(len(lengths))):
            speeds[index] = min(speeds[index], sqrt(speeds[index + 1] ** 2 + 2 * traction.braking * lengths[index]))
        takes = (2 * metres / max(a + b, 0.1) for metres, (a, b) in zip(lengths, pairwise(speeds), strict=True))
        self._points, self._times = array("d", points), array("d", accumulate(takes, initial=0))
        self.total = self._times[-1]

    def at(self, along: float) -> float:
        index = bisect_left(self._points, along)
        if not 0 < index < len(self._points):
            return self.total if index else 0
        (start, end), (before, after) = self._points[index - 1 : index + 1], self._times[index - 1 : index + 1]
        return before + (after - before) * (along - start) / (end - start)


timing = lru_cache(maxsize=1024)(Timing)
