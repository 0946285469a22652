"""How a train is driven: phases of constant acceleration, each solved in closed form."""

from collections.abc import Iterable
from math import ceil, inf

from forgalom.planning.traction import G, Traction
from forgalom.simulation.course import Course

BAND = 15 / 3.6  # tractive effort is taken as constant over each band of speed
CRAWL = 0.02  # m/s²: an overloaded train is slow, but does not stall
CLOSE = 1e-6


def next_phase(
    traction: Traction,
    course: Course,
    head: float,
    speed: float,
    ceiling: float,
    targets: Iterable[tuple[float, float]],
) -> tuple[float, float]:
    """The acceleration to use now, and for how many metres on this gradient.

    A braking curve is a straight line in energy per kilogram, so the lowest line among the targets governs.
    """
    slope, energy, braking = course.slope(head), speed * speed / 2, traction.braking
    slowing, hardest = braking + G * slope, traction.emergency + G * slope
    allowed, where, wanted = inf, inf, 0.0
    here = braking * head + G * course.height(head)
    for at, limit in targets:
        line = limit * limit / 2 + braking * at + G * course.height(at) - here
        if line < allowed:
            allowed, where, wanted = line, at, limit * limit / 2
    if energy >= allowed - CLOSE:
        if where <= head + CLOSE:  # too late for it
            return (-hardest, (energy - wanted) / hardest) if energy > wanted + CLOSE else (0, 0)
        if energy > allowed + CLOSE:
            slowing = min(hardest, max((energy - wanted) / (where - head), 0.01))
        return -slowing, min(where - head, energy / slowing)
    if speed > ceiling + CLOSE:
        return -slowing, (energy - ceiling * ceiling / 2) / slowing
    acceleration, until = _under_power(traction, speed, slope, ceiling)
    to_speed = (until * until / 2 - energy) / acceleration if acceleration else inf
    to_curve = (allowed - energy) / (acceleration + slowing) if acceleration + slowing > 0 else inf
    return acceleration, min(to_speed, to_curve)


def _under_power(traction: Traction, speed: float, slope: float, ceiling: float) -> tuple[float, float]:
    """The acceleration, and the speed up or down to which it holds."""
    band = int(speed / BAND + CLOSE)
    if speed < ceiling - CLOSE:
        upper = min((band + 1) * BAND, ceiling)
        pull = traction.pull((band * BAND + upper) / 2, slope)
        if pull > CRAWL / 4 or band == 0:
            return max(pull, CRAWL if band == 0 else 0), upper
    lower = (ceil(speed / BAND - CLOSE) - 1) * BAND
    pull = traction.pull((lower + speed) / 2, slope)
    return (pull, lower) if pull < 0 and lower > 0 else (0, speed)
