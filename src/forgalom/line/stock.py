"""Traction: what hauls or makes up a train."""

from dataclasses import dataclass

from forgalom.base.names import find
from forgalom.base.text import _


@dataclass(frozen=True, slots=True)
class Stock:
    mass_t: float
    length_m: float
    speed_kmh: int
    power_kw: int
    effort_kn: int
    multiple_unit: bool  # a longer train is several units, all powered
    electric: bool = False


# Published figures, except those that docs/simulator.md lists as assumed.
STOCK = {
    "bzmot": Stock(19, 14, 70, 141, 40, True),
    "flirt": Stock(130, 75, 160, 2000, 200, True, electric=True),
    "kiss": Stock(314, 156, 160, 4000, 400, True, electric=True),
    "v43": Stock(80, 15.7, 120, 2220, 270, False, electric=True),
    "m43": Stock(48, 11.5, 60, 331, 140, False),
    "m47": Stock(48, 11.5, 70, 700, 150, False),
    "trolley": Stock(4, 6, 60, 60, 8, True),
}


def stock_name(name: str) -> str:
    return find({key: key for key in STOCK}, name, _("There is no stock called {name}.", name=name))
