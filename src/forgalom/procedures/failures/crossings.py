"""What a crew is told of a failed crossing, on any line."""

from forgalom.base.text import _, fill
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Crossing, Line
from forgalom.procedures.failures.fault_book import Failures
from forgalom.procedures.orders.written import Clause
from forgalom.signalling.state import Crossings

LVX_2 = Rule(
    "LVX-2",
    _(
        "A failed open-line crossing is reported, and every train gets an order to pass it slowly, unless a main "
        "signal proves the crossing."
    ),
    ("K23 5.2", "K15 5.1", "R 5.2", "T 7.1.2"),
)


def pass_slowly(rule: Rule, crossing: Crossing) -> Clause:
    where = f"{crossing.place.name}: " if crossing.place else ""
    words = (
        "{at:A} sz. szelvényben lévő {name} jelű fénysorompó használhatatlan. "
        "Az útátjárón legfeljebb {speed} km/h sebességgel, hangjelzést adva haladhat át."
    )
    values = {
        "at": crossing.line.written(crossing.x),
        "name": crossing.name,
        "speed": crossing.line.spec.settings.failed_crossing_kmh,
    }
    return Clause(rule, f"slow-crossing {crossing.id}", where + fill(words, **values))


def unusable_crossings(desk: Desk, line: Line) -> list[Crossing]:
    crossings = desk[Crossings]
    return (
        [crossing for crossing in line.crossings if crossings.unusable(crossing)]
        if desk[Failures].open or crossings.dark
        else []
    )
