"""Improves a plan with OR-Tools CP-SAT. Only this module needs the extra `optimise`."""

import os
import time
from collections import defaultdict
from itertools import combinations, pairwise
from random import Random
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from forgalom.scheduling.network import NEVER, TICKS, Network, Node, Path, Schedule, in_order
from forgalom.scheduling.search import entangled

ROUND_S, FIRST_FREED, MOST_WORKERS = 1.0, 3, 8


class _Step(NamedTuple):
    """An operation's variables."""

    train: int
    start: Any
    end: Any  # None: it is the exit
    taken: Any
    was: int | None  # its start in the plan that is being improved


class _Model:
    """The freed trains may take any way in any order. The others keep theirs, but not their times."""

    def __init__(self, network: Network, known: Schedule | None, freed: set[int]) -> None:
        self.network, self.model, self.freed = network, cp_model.CpModel(), freed
        nodes = [node for train in network.trains for node in train]
        self.horizon = max(node.earliest for node in nodes) + sum(
            node.duration + max((wait for _resource, wait in node.uses), default=0) for node in nodes
        )
        self.steps: list[dict[int, _Step]] = []
        self.costs: list[Any] = []
        users = defaultdict(list)
        for train, operations in enumerate(network.trains):
            self.steps.append(self._train(train, known.paths[train] if known else []))
            for index, step in self.steps[train].items():
                self._charge(operations[index], step)
                for resource, wait in operations[index].uses:
                    users[resource].append((step, wait))
        for sharing in users.values():
            self._keep_apart(sharing)
        self.model.minimize(sum(self.costs))
        if known:
            self.model.add(sum(self.costs) <= known.cost)

    def _train(self, train: int, path: Path) -> dict[int, _Step]:
        model, nodes, exit_ = self.model, self.network.trains[train], self.network.exits[train]
        was, followed = {index: tick for tick, index in path}, set(pairwise(index for _tick, index in path))
        indices = range(exit_ + 1) if train in self.freed else list(was)
        starts = {index: model.new_int_var(nodes[index].earliest, self.horizon, "") for index in indices}
        ways_in: dict[int, list[Any]] = defaultdict(list, {0: [1]})
        steps = {}
        for index in indices:
            node, taken, end = nodes[index], model.new_bool_var(""), None
            model.add(taken == sum(ways_in[index]))
            if node.latest < NEVER:
                model.add(starts[index] <= node.latest).only_enforce_if(taken)
            ways = [way for way in node.successors if train in self.freed or (index, way) in followed]
            if len(ways) == 1:
                end = starts[ways[0]]
                ways_in[ways[0]].append(taken)
            elif ways:
                end, chosen = model.new_int_var(0, self.horizon, ""), [model.new_bool_var("") for _way in ways]
                model.add(sum(chosen) == taken)
                for way, choice in zip(ways, chosen, strict=True):
                    model.add(starts[way] == end).only_enforce_if(choice)
                    ways_in[way].append(choice)
            if end is not None:
                model.add(end >= starts[index] + node.duration).only_enforce_if(taken)
            if path:
                model.add_hint(taken, index in was)
            if index in was:
                model.add_hint(starts[index], was[index])
            steps[index] = _Step(train, starts[index], end, taken, was.get(index))
        return steps

    def _charge(self, node: Node, step: _Step) -> None:
        for threshold, per_second, once in node.costs:
            latest = max(0, self.horizon // TICKS - threshold)  # a threshold may lie in the past
            late, reached = self.model.new_int_var(0, latest, ""), self.model.new_bool_var("")
            self.model.add(step.start < (threshold + late + 1) * TICKS).only_enforce_if(step.taken)
            if once:
                self.model.add(step.start < threshold * TICKS).only_enforce_if(step.taken, ~reached)
            self.costs.append(per_second * late + once * reached)

    def _keep_apart(self, sharing: list[tuple[_Step, int]]) -> None:
        for (one, its_wait), (other, others_wait) in combinations(sharing, 2):
            if one.train == other.train:
                continue
            was_first = None if one.was is None or other.was is None else one.was < other.was
            if one.train in self.freed or other.train in self.freed:
                first = self.model.new_bool_var("")
                self._before(one, its_wait, other, first)
                self._before(other, others_wait, one, ~first)
                if was_first is not None:
                    self.model.add_hint(first, was_first)
            elif was_first:
                self._before(one, its_wait, other)
            else:
                self._before(other, others_wait, one)

    def _before(self, one: _Step, wait: int, other: _Step, *conditions: Any) -> None:
        holds = one.end is not None and other.start >= one.end + wait
        self.model.add(holds).only_enforce_if(one.taken, other.taken, *conditions)

    def solve(self, seconds: float, workers: int) -> tuple[Schedule | None, bool]:
        """The best plan found, and whether the search was complete."""
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = max(seconds, 0)
        solver.parameters.num_workers = workers
        solver.parameters.linearization_level = 0  # the relaxation of either-or constraints bounds nothing
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.catch_sigint_signal = False
        status = solver.solve(self.model)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None, status != cp_model.UNKNOWN
        paths = [
            [(solver.value(step.start), index) for index, step in steps.items() if solver.value(step.taken)]
            for steps in self.steps
        ]
        return self.network.settle(in_order(paths)), status == cp_model.OPTIMAL


def optimise(network: Network, best: Schedule | None, deadline: float) -> tuple[Schedule | None, bool]:
    """The best plan by a deadline on the monotonic clock, and whether it is proved that none is better.

    It frees a few trains at a time: more after a round that it finished, fewer after one that it did not.
    """
    everyone, count, chance = len(network.trains), FIRST_FREED, Random(0)
    workers, building = min(os.cpu_count() or 1, MOST_WORKERS), 0.0
    while (began := time.monotonic()) + building < deadline:
        freed = set(entangled(best, count, chance) if best else range(everyone))
        model = _Model(network, best, freed)
        building = time.monotonic() - began
        left, whole = deadline - time.monotonic(), len(freed) == everyone
        found, complete = model.solve(left if whole else min(left, ROUND_S + 2 * building), workers if whole else 1)
        if found and (not best or found.cost < best.cost):
            best = found
        if complete and whole:
            return best, found is not None
        count = count + 1 if complete else max(2, count - 1)
    return best, False
