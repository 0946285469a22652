"""The best plan that a time limit allows."""

import time
from importlib.util import find_spec
from typing import NamedTuple

from forgalom.scheduling.network import NEVER, Network, Schedule
from forgalom.scheduling.search import first_plan, improve

HEURISTIC_SHARE = 0.6  # of the time, at most, when CP-SAT follows
PATIENCE = 6  # steps for each operation


class Outcome(NamedTuple):
    schedule: Schedule | None
    optimal: bool = False  # proved


def can_optimise() -> bool:
    return find_spec("ortools") is not None


def solve(network: Network, seconds: float, start: Schedule | None = None, exact: bool = True) -> Outcome:
    """The heuristic, and then CP-SAT if it is installed and `exact` is left on."""
    began, exact = time.monotonic(), exact and can_optimise()
    hand_over = began + seconds * (HEURISTIC_SHARE if exact else 1)
    best = start or first_plan(network, lambda: time.monotonic() > hand_over)
    if best:
        patience = PATIENCE * sum(network.exits) if exact else NEVER
        best = improve(network, best, patience, lambda: time.monotonic() > hand_over)
    if best and not best.cost:
        return Outcome(best, optimal=True)
    if not exact:
        return Outcome(best)
    from forgalom.scheduling.exact import optimise

    return Outcome(*optimise(network, best, began + seconds))
