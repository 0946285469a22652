"""A situation as a scheduling problem. Times in it are seconds from now."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple, TypeAlias

from forgalom.planning.priorities import weight
from forgalom.planning.situation import Closure, Leg, Prospect, Situation, Stay
from forgalom.planning.stages import PERMISSION_S, Stage, Step, entry_of, stages_of
from forgalom.scheduling.network import Network
from forgalom.scheduling.problem import Cost, Operation, Problem, Use

# Lateness at the destination counts so many times more than what only breaks ties: lateness on the way, and slack.
OUTWEIGHS = 20
POSSESSION_WEIGHT = 100  # more than the trains that it could hold up


class Gate(NamedTuple):
    """A train's being let out of a place, or into a station."""

    train: str
    place: str
    leaving: bool = True


Order: TypeAlias = tuple[Gate, Gate]  # the first before the second


class Model:
    """Each train of the problem is one set of vehicles, which may run under several numbers in turn."""

    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.steps: list[list[tuple[Prospect, Step]]] = []  # those of each train's operations
        self.gates: dict[Gate, list[tuple[int, int]]] = defaultdict(list)  # the train and operation of each way
        self.legs = {
            Gate(each.train.number, leg.start.name): leg
            for each in situation.trains
            for leg in each.way
            if isinstance(leg, Leg)
        }
        self._seen: set[str] = set()
        workings = _workings(situation)
        self._apart = _kept_apart(situation, workings)
        self._free = (*map(self._operations, workings), *map(self._possession, situation.closures))
        self.network = Network(self.problem())

    def _operations(self, working: list[Prospect]) -> tuple[Operation, ...]:
        line, now, train = self.situation.line, self.situation.now, len(self.steps)
        stages = [stage for prospect in working for stage in stages_of(line, prospect, now)]
        for closure in self.situation.closures:
            _keep_out(closure, stages, now)
        first = stages[0].chains[0][0]
        on_line = working[0].fix or not (first.enters or first.leaves)
        # Trains that share a section on sight cannot both hold it: the one behind waits for the one ahead.
        held = (*self._uses(working[0], first), *_claims(stages)) if on_line else tuple(_claims(stages))
        held = tuple(use for use in held if use.resource not in self._seen)
        self._seen.update(use.resource for use in held)
        steps = [(working[0], Step(first.start, first.start, 0, place=first.place, track=first.track))]
        operations, ends = [Operation(uses=held, latest=0)], [0]
        for position, (prospect, _part, chains) in enumerate(stages):
            claims, starts, behind, ends = tuple(_claims(stages[position + 1 :])), [], ends, []
            for chain in chains:
                starts.append(len(operations))
                for step in chain:
                    for gate in _gates(prospect, step):
                        self.gates[gate].append((train, len(operations)))
                    steps.append((prospect, step))
                    operations.append(
                        Operation(
                            max(0, round(step.seconds)),
                            (len(operations) + 1,),
                            (*self._uses(prospect, step), *claims),
                            max(0, round(step.not_before - now)),
                            costs=tuple(_costs(prospect, step, now)),
                        )
                    )
                ends.append(len(operations) - 1)
            for index in behind:
                operations[index] = replace(operations[index], successors=tuple(starts))
        for index in ends:
            operations[index] = replace(operations[index], successors=(len(operations),))
        self.steps.append(steps)
        return (*operations, Operation(costs=(Cost(0, 1),)))

    def _possession(self, closure: Closure) -> tuple[Operation, ...]:
        """It takes its way like a train. A train that is there already can only make it late."""
        since, until = (max(0, round(at - self.situation.now)) for at in (closure.since, closure.until))
        uses = tuple(_shut_to(closure, prospect) for prospect in self.situation.trains)
        costs = (Cost(since, POSSESSION_WEIGHT * OUTWEIGHS),)
        return Operation(0, (1,), latest=0), Operation(0, (2,), uses, since, costs=costs), Operation(earliest=until)

    def _uses(self, prospect: Prospect, step: Step) -> tuple[Use, ...]:
        if not step.uses or step.uses[0].resource.startswith("siding "):
            return step.uses
        throughout, at_the_start = self._apart[prospect.train.number]
        return (*step.uses, *throughout, *(at_the_start if step.leaves else ()))

    def settled(self) -> Iterator[Order]:
        """What routes and permissions have already decided."""
        for first, leg in self.legs.items():
            for second, other in self.legs.items() if leg.given or leg.promised else ():
                opposed = (leg.end.x > leg.start.x) != (other.end.x > other.start.x)
                # By telephone, a train that is out on the line already may be ahead of one that has been let go.
                behind = opposed or (leg.given and (self.situation.line.central or other.start.controls))
                if other.stretch is leg.stretch and behind and not other.given:
                    yield first, second

    def problem(self, orders: Iterable[Order] = (), tracks: Mapping[Gate, str] | None = None) -> Problem:
        """With these orders kept and these tracks taken. Its operations are numbered alike whatever they are.

        An order is one more resource: the first train holds it from now until its turn, and the second needs it.
        """
        extra: dict[tuple[int, int], list[Use]] = defaultdict(list)
        for first, second in dict.fromkeys((*self.settled(), *orders)):
            if first in self.gates and second in self.gates and self.gates[first][0][0] != self.gates[second][0][0]:
                token = Use(f"{first} before {second}")
                for operation in (*self._before(first), *self.gates[second]):
                    extra[operation].append(token)
        barred = set()
        for gate, track in (tracks or {}).items():
            ways = self.gates.get(gate, [])
            others = {(t, index) for t, index in ways if getattr(self.steps[t][index][1].track, "name", None) != track}
            barred |= others if len(others) < len(ways) else set()
        return tuple(
            tuple(
                replace(
                    operation,
                    uses=(*operation.uses, *extra[train, index]),
                    successors=tuple(way for way in operation.successors if (train, way) not in barred),
                )
                if (train, index) in extra or len(operation.successors) > 1
                else operation
                for index, operation in enumerate(operations)
            )
            for train, operations in enumerate(self._free)
        )

    def _before(self, gate: Gate) -> Iterator[tuple[int, int]]:
        train, ways = self.gates[gate][0][0], {index for _train, index in self.gates[gate]}
        for index in reversed(range(max(ways))):
            if index not in ways and not ways.isdisjoint(self._free[train][index].successors):
                ways.add(index)
                yield train, index


def _gates(prospect: Prospect, step: Step) -> Iterator[Gate]:
    if step.place and (step.enters or step.leaves):
        yield Gate(prospect.train.number, step.place.name, step.leaves is not None)


def _shut_to(closure: Closure, prospect: Prospect) -> Use:
    return Use(f"{closure} to {prospect.train.number}")


def _keep_out(closure: Closure, stages: list[Stage], now: float) -> None:
    """Marks the steps that a possession excludes. A train that could not be clear in time even alone waits for it."""
    clock, in_the_way = now, False
    marked: list[tuple[list[Step], int]] = []
    for prospect, part, chains in stages:
        ends = []
        for chain in chains:
            at = clock
            for index, step in enumerate(chain):
                begins = max(at, step.not_before)
                at = begins + step.seconds
                leg = step.leaves or (part if isinstance(part, Leg) and step.uses else None)
                if closure.way in (step.track, leg and leg.stretch) and prospect.train.works_on != closure.way.id:
                    chain[index] = replace(step, uses=(*step.uses, _shut_to(closure, prospect)))
                    in_the_way |= begins < closure.until and at > closure.since
                    gate = (step.enters and part) if closure.way is step.track else step.leaves
                    marked += [(chain, index)] if gate and not gate.given else []
            ends.append(at)
        clock = min(ends)
    for chain, index in marked if in_the_way else ():
        chain[index] = replace(chain[index], not_before=max(chain[index].not_before, closure.until))


def _claims(stages: list[Stage]) -> Iterator[Use]:
    """An entry route is held from when it is set, however far off its train is."""
    for _prospect, stay, _chains in stages:
        if isinstance(stay, Stay) and stay.given and not stay.stands:
            yield from (Use(entry_of(stay.place)), Use(stay.berths[0].track.id))


def _costs(prospect: Prospect, step: Step, now: int) -> Iterator[Cost]:
    train = prospect.train
    if step.arrives and step.place and (call := train.call_at(step.place)):
        due = (train.timetabled and (call.arrival or call.departure)) or train.departure
        yield Cost(round(due - now), weight(train) * OUTWEIGHS if call is train.calls[-1] else 1)


def _workings(situation: Situation) -> list[list[Prospect]]:
    workings: list[list[Prospect]] = []
    for prospect in sorted(situation.trains, key=lambda each: each.train.departure if each.after else 0):
        # The train that it waits for may have gone on as others meanwhile.
        before = next((w for w in workings if any(each.train.number == prospect.after for each in w)), None)
        if before and before[-1].train.calls[-1].place != prospect.train.calls[0].place:
            there = (w for w in workings if w[-1].train.calls[-1].place == prospect.train.calls[0].place)
            before = next(there, before)
        if before:
            before.append(prospect)
        else:
            workings.append([prospect])
    return workings


def _kept_apart(situation: Situation, workings: list[list[Prospect]]) -> dict[str, tuple[list[Use], list[Use]]]:
    """What each train holds all the time that it is on a telephone-worked line, and what only as it starts.

    The whole line is one stretch to opposing trains (PER-2), and no train is sent after one with work to do.
    """
    apart: dict[str, tuple[list[Use], list[Use]]] = defaultdict(lambda: ([], []))
    for ours, theirs in () if situation.line.central else combinations(workings, 2):
        for pair in ((one, other) for one in ours for other in theirs):
            one, other = pair
            exclusive = one.direction is not other.direction or situation.line.spec.limits.one_movement
            for each in pair if exclusive or one.works or other.works else ():
                use = Use(f"{one.train.number} or {other.train.number}", PERMISSION_S)
                apart[each.train.number][not (exclusive or each.works)].append(use)
    return apart
