"""The heuristic: a first plan at once, then better ones by taking a few trains out and fitting them in again."""

from collections.abc import Callable, Iterable
from math import log
from random import Random

from forgalom.scheduling.first_come import first_come
from forgalom.scheduling.insertion import refit, unhindered
from forgalom.scheduling.network import NEVER, TICKS, Network, Path, Schedule

SHUFFLES = 200  # orders of insertion that are tried for a first plan
WARMTH = 0.3  # a step this much worse, as a share of what the average train loses, is taken about one time in three


def cheapest(schedules: Iterable[Schedule | None]) -> Schedule | None:
    return min(filter(None, schedules), key=lambda schedule: schedule.cost, default=None)


def first_plan(network: Network, stop: Callable[[], bool] = lambda: False) -> Schedule | None:
    if (alone := unhindered(network)) is None:
        return None

    def urgency(train: int) -> tuple[int, int]:
        nodes = network.trains[train]
        held = [(nodes[index].latest, tick) for tick, index in alone[train] if nodes[index].mask]
        return min(held, default=(NEVER, 0))

    order, chance = sorted(range(len(alone)), key=urgency), Random(0)
    both = refit(network, alone, ((train, 0) for train in order)), first_come(network, stop)
    found = cheapest(both)
    for _attempt in range(SHUFFLES):
        if found or stop():
            break
        chance.shuffle(order)
        found = refit(network, alone, ((train, 0) for train in order), chance.choice((1, -1)))
    return found


def cost_of(network: Network, paths: list[Path]) -> int:
    return sum(network.trains[train][index].cost(tick) for train, path in enumerate(paths) for tick, index in path)


def entangled(schedule: Schedule, count: int, chance: Random) -> list[int]:
    """So many trains, as far as possible ones that wait for one another."""
    trains = [chance.randrange(len(schedule.paths))]
    while len(trains) < min(count, len(schedule.paths)):
        linked = [
            other if train in trains else train
            for train, other, _ticks in schedule.waits
            if (train in trains) != (other in trains)
        ]
        trains.append(chance.choice(linked or [train for train in range(len(schedule.paths)) if train not in trains]))
    chance.shuffle(trains)
    return trains


def improve(
    network: Network, start: Schedule, patience: int, stop: Callable[[], bool] = lambda: False, near: int = 0
) -> Schedule:
    """Anneals until `patience` steps in a row have found nothing better. Without `stop`, the result never varies.

    It also ends once it is so `near` to what the trains would cost if each ran alone.
    """
    least = cost_of(network, unhindered(network) or [])
    best, current, chance, idle = start, start, Random(0), 0
    while idle < patience and best.cost > least + near and not stop():
        idle += 1
        # Mere insertion never makes two trains each wait a little, as the best meets do. A lead does.
        scale = max(chance.choice(current.waits).ticks if current.waits else 0, TICKS)
        trains = entangled(current, chance.choice((1, 2, 2, 3, 4)), chance)
        leads = [(train, int(chance.choice((0, 0, 1, 2, -1)) * chance.expovariate(1) * scale)) for train in trains]
        found = refit(network, current.paths, leads, chance.choice((1, -1)))
        allowance = -log(1 - chance.random()) * WARMTH * (best.cost - least) / len(start.paths)
        if found and found.cost <= current.cost + allowance:
            current = found
            if found.cost < best.cost:
                best, idle = found, 0
    return best
