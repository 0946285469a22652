"""How a train is driven: phases of constant acceleration, each solved in closed form."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, inf

from forgalom.line.stock import STOCK
from forgalom.simulation.course import Course

G = 9.81
BAND = 15 / 3.6  # tractive effort is taken as constant over each band of speed
ROTATING_MASS = 1.06
CRAWL = 0.02  # m/s²: an overloaded train is slow, but does not stall
CLOSE = 1e-6


@dataclass(frozen=True, slots=True)
class Traction:
    mass: float
    power: float
    effort: float
    top_speed: float
    braking: float
    emergency: float

    def pull(self, speed: float, slope: float) -> float:
        """The acceleration at full power. Running resistance is 2 + (km/h)² / 3000 newtons per kilonewton."""
        force = min(self.effort, self.power / max(speed, 0.1))
        resistance = (2 + (speed * 3.6) ** 2 / 3000) / 1000
        return min(1.0, (force / self.mass - G * (resistance + slope)) / ROTATING_MASS)


@lru_cache(maxsize=512)
def traction_of(stock_name: str, freight: bool, length_m: int, mass_t: float | None, speed_kmh: int) -> Traction:
    stock = STOCK[stock_name]
    units = max(1, ceil(length_m / stock.length_m - 0.1)) if stock.multiple_unit else 1
    hauled_t = 0 if stock.multiple_unit else max(0, length_m - stock.length_m) * 2  # assumed: 2 t a metre
    mass = (mass_t or stock.mass_t * units + hauled_t) * 1000
    brakes = (
        (0.4, 0.6) if freight else (0.9, 1.2) if stock.speed_kmh > 120 else (0.6, 1.0)
    )  # fast units brake electrically
    return Traction(mass, stock.power_kw * units * 850, stock.effort_kn * units * 1000, speed_kmh / 3.6, *brakes)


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
