"""A problem made ready for searching, and the earliest times that a given order of trains allows.

The searches count in ticks, and a resource passes from one train to the next no sooner than a tick after it is left.
That puts the events of one second in order, and rules out two trains swapping places.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from forgalom.scheduling.problem import Cost, Plan, Problem, Start

TICKS = 1 << 14  # to the second
NEVER = 1 << 60
OUTSIDE = -1  # where a train is before its entry

Path: TypeAlias = list[tuple[int, int]]  # when a train starts each operation that it takes


@dataclass(slots=True)
class Node:
    """An operation in ticks, with its resources numbered."""

    duration: int
    successors: tuple[int, ...]
    uses: tuple[tuple[int, int], ...] = ()  # each resource, and how long after the end another train may have it
    earliest: int = 0
    latest: int = NEVER
    costs: tuple[Cost, ...] = ()
    mask: int = 0  # its resources, as bits
    remaining: int = 0  # the least time from its start to the exit
    needs: int = 0  # the resources that every way on from here takes

    def cost(self, tick: int) -> int:
        time, total = tick // TICKS, 0
        for threshold, per_second, once in self.costs:
            if time >= threshold:
                total += per_second * (time - threshold) + once
        return total


class Wait(NamedTuple):
    train: int
    other: int
    ticks: int


class Schedule(NamedTuple):
    paths: list[Path]
    cost: int
    waits: list[Wait]

    def plan(self) -> Plan:
        return Plan(tuple(Start(tick // TICKS, train, index) for tick, train, index in in_order(self.paths)), self.cost)


def in_order(paths: list[Path]) -> list[tuple[int, int, int]]:
    return sorted([(tick, train, index) for train, path in enumerate(paths) for tick, index in path])


class Network:
    def __init__(self, problem: Problem) -> None:
        numbers: dict[str, int] = {}
        self.trains: list[list[Node]] = []
        self.exits = [len(operations) - 1 for operations in problem]
        for operations in problem:
            nodes = [
                Node(
                    operation.duration * TICKS,
                    operation.successors,
                    tuple((numbers.setdefault(name, len(numbers)), wait * TICKS + 1) for name, wait in operation.uses),
                    operation.earliest * TICKS,
                    NEVER if operation.latest is None else (operation.latest + 1) * TICKS - 1,
                    operation.costs,
                )
                for operation in operations
            ]
            outside = Node(0, (0,))
            for node in (*reversed(nodes), outside):
                node.mask = sum({1 << resource for resource, _wait in node.uses})
                if node.successors:
                    node.remaining = node.duration + min(nodes[index].remaining for index in node.successors)
                    node.needs = -1
                    for index in node.successors:
                        node.needs &= nodes[index].needs | nodes[index].mask
            self.trains.append([*nodes, outside])  # last, so that OUTSIDE is its index
        self.resources = len(numbers)

    def settle(self, starts: Iterable[tuple[int, int, int]]) -> Schedule | None:
        """Starts each operation as early as it can, keeping this order on every resource. None if one is too late."""
        trains, cost, waits = self.trains, 0, []
        paths: list[Path] = [[] for _train in trains]
        at, ready = [nodes[OUTSIDE] for nodes in trains], [0] * len(trains)
        free, user = [0] * self.resources, [-1] * self.resources
        for _time, train, index in starts:
            node, tick = trains[train][index], ready[train]
            if tick < node.earliest:
                tick = node.earliest
            for resource, _wait in node.uses:
                if free[resource] > tick and user[resource] != train:
                    waits.append(Wait(train, user[resource], free[resource] - tick))
                    tick = free[resource]
                user[resource] = train
            if tick > node.latest:
                return None
            for resource, wait in at[train].uses:
                if free[resource] < tick + wait:
                    free[resource] = tick + wait
            if node.costs:
                cost += node.cost(tick)
            at[train], ready[train] = node, tick + node.duration
            paths[train].append((tick, index))
        return Schedule(paths, cost, waits)
