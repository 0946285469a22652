"""First come, first served: the train that can move soonest does, unless that could lock the railway."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import TypeAlias

from forgalom.scheduling.network import NEVER, OUTSIDE, Network, Schedule

Move: TypeAlias = tuple[int, int]  # a train, and the operation that it starts
Standing: TypeAlias = dict[int, int]  # the operation that each train is in

# How many positions are tried before a state is called locked: the one that is given, and one that a move would make.
FIRST_TRIES, LATER_TRIES = 1500, 12


class Clearing:
    """Finds an order of moves, whatever their times, that takes every train to its exit."""

    def __init__(self, network: Network) -> None:
        self.trains, self.exits = network.trains, network.exits
        self.exits_hold = any(nodes[exit_].mask for nodes, exit_ in zip(self.trains, self.exits, strict=True))
        self._known: dict[tuple[Move, ...], list[Move] | None] = {}
        self._tries = 0

    def moves(self, standing: Standing, tries: int) -> list[Move] | None:
        """A train that holds nothing is left out, since it can wait until the others have gone."""
        self._tries = tries + len(standing) * self.exits_hold
        return self._clear({t: at for t, at in standing.items() if self.exits_hold or self.trains[t][at].mask})

    def brought_forward(self, moves: list[Move], train: int, index: int) -> list[Move] | None:
        """The rest of these moves, if this is its train's first among them and none before it is in its way."""
        mask = self.trains[train][index].mask
        for position, (other, taken) in enumerate(moves):
            if other == train:
                return moves[:position] + moves[position + 1 :] if taken == index else None
            if self.trains[other][taken].mask & mask:
                break
        return None

    def _reach(self, standing: Standing, train: int) -> dict[int, int]:
        """The operations that a train can get to while the others stand, each with the one before it."""
        nodes, taken = self.trains[train], self._taken(standing, train)
        before, stack = {}, [standing[train]]
        while stack and self.exits[train] not in before:
            index = stack.pop()
            for following in reversed(nodes[index].successors):  # the first way is the likeliest
                if following not in before and not nodes[following].mask & taken:
                    before[following] = index
                    stack.append(following)
        return before

    def _taken(self, standing: Standing, but: int) -> int:
        taken = 0
        for train, index in standing.items():
            if train != but:
                taken |= self.trains[train][index].mask
        return taken

    def _clear(self, standing: Standing) -> list[Move] | None:
        moves: list[Move] = []
        left = -1
        while left != len(standing):  # to run right out never harms another train
            left = len(standing)
            for train, index in list(standing.items()):
                nodes, exit_ = self.trains[train], self.exits[train]
                if nodes[exit_].mask or nodes[index].needs & self._taken(standing, train):
                    continue
                if index == exit_ or exit_ in (before := self._reach(standing, train)):
                    moves += _way(train, before, exit_) if index != exit_ else ()
                    del standing[train]
        if all(index == self.exits[train] for train, index in standing.items()):
            return moves
        if (key := tuple(standing.items())) not in self._known:
            self._known[key] = self._step_aside(standing)
        rest = self._known[key]
        return None if rest is None else moves + rest

    def _step_aside(self, standing: Standing) -> list[Move] | None:
        if len(standing) > 2:  # two trains that lock each other are found out cheaply, and for good
            if any(self._clear(dict(pair)) is None for pair in combinations(standing.items(), 2)):
                return None
            self._tries -= 1
        for _in_the_way, index, train, before in sorted(self._refuges(standing), key=lambda refuge: refuge[:3]):
            if len(standing) > 2 and self._tries < 0:
                break
            if (rest := self._clear({**standing, train: index})) is not None:
                return _way(train, before, index) + rest
        return None

    def _refuges(self, standing: Standing) -> Iterator[tuple[tuple[int, int], int, int, dict[int, int]]]:
        """Where each train could go, with how many it would surely obstruct there, and how many more than now."""
        for train, now in standing.items():
            nodes, before = self.trains[train], self._reach(standing, train)
            needs = [self.trains[other][at].needs for other, at in standing.items() if other != train]
            obstructed = {index: sum(bool(need & nodes[index].mask) for need in needs) for index in (now, *before)}
            for index in before:
                yield (obstructed[index], obstructed[index] - obstructed[now]), index, train, before


def _way(train: int, before: dict[int, int], index: int) -> list[Move]:
    moves = []
    while index in before:
        moves.append((train, index))
        index = before[index]
    return moves[::-1]


class _Railway:
    """The trains part of the way through a plan."""

    def __init__(self, network: Network) -> None:
        self.trains = network.trains
        self.standing: Standing = dict.fromkeys(range(len(self.trains)), OUTSIDE)
        self.ready = [0] * len(self.trains)
        self.free, self.user = [0] * network.resources, [-1] * network.resources
        self.taken = 0
        self.starts: list[tuple[int, int, int]] = []

    def soonest(self, train: int, index: int) -> int:
        node = self.trains[train][index]
        if node.mask & self.taken & ~self.trains[train][self.standing[train]].mask:
            return NEVER
        tick = max(self.ready[train], node.earliest, *(self.free[r] for r, _ in node.uses if self.user[r] != train))
        return tick if tick <= node.latest else NEVER

    def possible(self) -> list[tuple[int, int, int, int]]:
        """Every move that could come next, soonest first. Of a train's ways on, the quickest comes first."""
        return sorted(
            (tick, train, self.trains[train][index].remaining, index)
            for train, at in self.standing.items()
            for index in self.trains[train][at].successors
            if (tick := self.soonest(train, index)) < NEVER
        )

    def move(self, tick: int, train: int, index: int) -> None:
        ended, node = self.trains[train][self.standing[train]], self.trains[train][index]
        for resource, wait in ended.uses:
            self.free[resource] = max(self.free[resource], tick + wait)
        for resource, _wait in node.uses:
            self.user[resource] = train
        self.taken = self.taken & ~ended.mask | node.mask
        self.standing[train], self.ready[train] = index, tick + node.duration
        self.starts.append((tick, train, index))


def first_come(network: Network, stop: Callable[[], bool] = lambda: False) -> Schedule | None:
    """None if the trains are locked from the start, or this order misses a latest start."""
    railway, clearing = _Railway(network), Clearing(network)
    for train, nodes in enumerate(network.trains):
        if nodes[0].latest < NEVER and (tick := railway.soonest(train, 0)) < NEVER:  # it is there already
            railway.move(tick, train, 0)
    # A way to clear the railway is always in hand, so at least its first move can be made.
    way_out = clearing.moves(railway.standing, FIRST_TRIES)
    while way_out is not None and not stop():
        for tick, train, _remaining, index in railway.possible():
            if (found := clearing.brought_forward(way_out, train, index)) is None:
                found = clearing.moves({**railway.standing, train: index}, LATER_TRIES)
            if found is not None:
                railway.move(tick, train, index)
                way_out = found
                break
        else:
            return network.settle(railway.starts) if list(railway.standing.values()) == network.exits else None
    return None
