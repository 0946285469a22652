"""How a train pulls and brakes."""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil

from forgalom.line.stock import STOCK

G = 9.81
ROTATING_MASS = 1.06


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
