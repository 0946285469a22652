"""Fits trains, one at a time, into the gaps that the others leave. A path is whole or not made, so nothing can lock."""

from collections.abc import Iterable
from heapq import heappop, heappush
from typing import Any

from forgalom.scheduling.network import NEVER, OUTSIDE, Network, Node, Path, Schedule, in_order


class Bookings:
    """When each resource is closed to a newcomer."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.closed: list[list[tuple[int, int]]] = [[] for _resource in range(network.resources)]

    def book(self, train: int, path: Path) -> None:
        nodes, closed, end = self.network.trains[train], self.closed, NEVER
        for start, index in reversed(path):
            for resource, wait in nodes[index].uses:
                closed[resource].append((start, end + wait))
            end = start

    def gaps(self, node: Node) -> list[tuple[int, int]]:
        """From when an operation could start, and by when it would then have to end."""
        gaps, opens = [], -NEVER
        for closes, reopens in sorted([(a - wait, b) for used, wait in node.uses for a, b in self.closed[used]]):
            if closes - opens >= node.duration and node.successors:  # an exit never ends
                gaps.append((opens, closes))
            if reopens > opens:
                opens = reopens
        return [*gaps, (opens, NEVER)] if opens < NEVER else gaps

    def best_path(self, train: int, lead: int = 0, turn: int = 1) -> Path | None:
        """The cheapest, then quickest, way through the gaps, by A*.

        With a `lead` the train runs as if it were so much earlier, and takes the place of trains that would then be
        behind it. `turn` is 1 or -1, and decides between ways that are as good as each other.
        """
        nodes, exit_ = self.network.trains[train], self.network.exits[train]
        cost_at_exit = nodes[exit_].cost
        gaps: dict[int, list[tuple[int, int]]] = {}
        reached: dict[tuple[int, int], tuple[int, int]] = {}
        queue: list[tuple[int, int, int, int, int, int, Any]] = [(0, 0, OUTSIDE * turn, -NEVER, NEVER, 0, None)]
        while queue:
            _bound, _finish, index, tick, leave_by, cost, trail = heappop(queue)
            index *= turn
            if index == exit_:
                return _unwound(trail)
            ready = tick + nodes[index].duration
            for following in nodes[index].successors:
                node = nodes[following]
                if following not in gaps:
                    gaps[following] = self.gaps(node)
                soonest = max(ready, node.earliest - lead)
                for opens, closes in gaps[following]:
                    start = soonest if soonest > opens else opens
                    if start > leave_by or start > node.latest:
                        break
                    if start + node.duration > closes:
                        continue
                    spent = cost + node.cost(start + lead) if node.costs and following != exit_ else cost
                    known = reached.get((following, closes))
                    if not known or spent < known[0] or start < known[1]:
                        reached[following, closes] = spent, start
                        finish = start + node.remaining
                        bound, step = spent + cost_at_exit(finish + lead), (start, following, trail)
                        heappush(queue, (bound, finish, following * turn, start, closes, spent, step))
        return None


def _unwound(trail: Any) -> Path:
    path = []
    while trail:
        tick, index, trail = trail
        path.append((tick, index))
    return path[::-1]


def refit(network: Network, paths: list[Path], trains: Iterable[tuple[int, int]], turn: int = 1) -> Schedule | None:
    """Takes these trains out, and puts them back in this order, each with its lead."""
    leads, bookings, paths = dict(trains), Bookings(network), list(paths)
    for train, path in enumerate(paths):
        if train not in leads:
            bookings.book(train, path)
    for train, lead in leads.items():
        if not (found := bookings.best_path(train, lead, turn)):
            return None
        paths[train] = found
        bookings.book(train, found)
    return network.settle(in_order(paths))


def unhindered(network: Network) -> list[Path] | None:
    """Each train's path if it had the railway to itself. None if some train cannot keep its own bounds."""
    empty = Bookings(network)
    paths = [empty.best_path(train) or [] for train in range(len(network.trains))]
    return paths if all(paths) else None
