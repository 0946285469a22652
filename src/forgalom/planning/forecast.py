"""What a plan means on the line: each train's path, the meets, and the conflicts that they resolve."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise, permutations
from typing import Literal, NamedTuple, TypeAlias

from forgalom.base.clock import Instant
from forgalom.line.model import Place, Stretch, Track
from forgalom.planning.operations import Gate, Model, Order
from forgalom.planning.situation import Leg, Prospect, Situation
from forgalom.planning.stages import Step
from forgalom.procedures.advice.turns import Turn
from forgalom.scheduling.first_come import first_come
from forgalom.scheduling.insertion import unhindered
from forgalom.scheduling.network import TICKS, Network, Path, Schedule

Points: TypeAlias = list[tuple[Instant, float]]  # times, and the x of the train's head
JUST_IN_S = 180  # a train that arrived so shortly before another was ready can still be what that one waits for


class Meet(NamedTuple):
    kind: Literal["meet", "overtake"]
    train: str  # the one that is there first
    other: str
    place: Place
    track: Track | None
    other_track: Track | None
    at: Instant
    wait_s: float  # beyond what its own stop there needs


class Conflict(NamedTuple):
    """Where two trains would run into each other on the open line if neither were held."""

    trains: tuple[str, str]
    at: Instant
    x: float


@dataclass(frozen=True)
class Forecast:
    paths: dict[str, Points]
    meets: tuple[Meet, ...]
    conflicts: tuple[Conflict, ...]
    late_s: dict[str, float]  # at each train's destination; for one without a timetable, since it could have left
    turns: tuple[Turn, ...]
    locked: bool = False  # no plan was found, so the paths are those of trains that nothing holds


class _Timed(NamedTuple):
    step: Step
    ready: Instant  # when it could have begun, had no other train been in the way
    begins: Instant
    ends: Instant


class _Presence(NamedTuple):
    since: Instant
    until: Instant
    wait_s: float = 0
    track: Track | None = None
    onto: Stretch | None = None


class _Run:
    """One train in a plan."""

    def __init__(self, prospect: Prospect, steps: list[_Timed]) -> None:
        self.prospect, self.steps, self.number = prospect, steps, prospect.train.number
        self.legs = [leg for leg in prospect.way if isinstance(leg, Leg)]
        self.along: Points = []
        for step, _ready, begins, ends in steps:
            points = (begins, step.start), (min(ends, begins + max(0, step.seconds)), step.end), (ends, step.end)
            for at, along in points:
                point = at, max(along, self.along[-1][1]) if self.along else along
                self.along += [] if point in self.along[-1:] else [point]

    def uses(self, stretch: Stretch | None) -> bool:
        return any(leg.stretch is stretch for leg in self.legs)

    def passes(self, x: float) -> Instant | None:
        along = x * self.prospect.direction
        for (since, near), (until, far) in pairwise(self.along):
            if near < along <= far:
                return since + (until - since) * (along - near) / (far - near)
        return None

    def presence(self, place: Place) -> _Presence | None:
        there = [timed for timed in self.steps if timed.step.place is place and not timed.step.arrives] or None
        if there is None:
            return None if (at := self.passes(place.x)) is None else _Presence(at, at)
        first, last = there[0], there[-1]
        if not (leg := last.step.leaves):
            return _Presence(first.begins, last.ends, track=last.step.track)
        outside = place.kind == "boundary"  # it is there whenever it is wanted
        since = last.ready - JUST_IN_S if outside else first.begins
        return _Presence(since, last.begins, last.begins - last.ready, last.step.track, leg.stretch)

    @property
    def late_s(self) -> float:
        train = self.prospect.train
        arrival = next((timed.begins for timed in reversed(self.steps) if timed.step.arrives), 0)
        return max(0, arrival - ((train.timetabled and train.calls[-1].arrival) or train.departure))


def _runs(model: Model, paths: list[Path]) -> list[_Run]:
    now = model.situation.now
    timed: dict[str, tuple[Prospect, list[_Timed]]] = {}
    for steps, path in zip(model.steps, paths, strict=False):  # possessions come after the trains
        done = float(now)
        for (tick, index), (next_tick, _next) in pairwise(path):
            (prospect, step), begins = steps[index], now + tick // TICKS
            found = _Timed(step, min(begins, max(done, round(step.not_before))), begins, now + next_tick // TICKS)
            timed.setdefault(prospect.train.number, (prospect, []))[1].append(found)
            done = begins + round(step.seconds)
    return [_Run(prospect, steps) for prospect, steps in timed.values()]


def _meets(runs: list[_Run]) -> list[Meet]:
    found: dict[tuple[Place, frozenset[str]], tuple[Instant, Meet]] = {}
    for run, other in permutations(runs, 2):
        opposed = run.prospect.direction is not other.prospect.direction
        for place in (leg.start for leg in run.legs):
            ours, theirs = run.presence(place), other.presence(place)
            if not ours or not theirs or not ours.onto or (place.kind != "station" and ours.wait_s < 1):
                continue
            if opposed:
                together = ours.since <= theirs.until and theirs.since <= ours.until
            else:
                together = ours.since < theirs.since and theirs.until < ours.until
            key = place, frozenset((run.number, other.number))
            if together and other.uses(ours.onto) and (key not in found or ours.since < found[key][0]):
                at = min(ours.until, other.passes(place.x) or theirs.until)
                kind: Literal["meet", "overtake"] = "meet" if opposed else "overtake"
                meet = Meet(kind, run.number, other.number, place, ours.track, theirs.track, at, ours.wait_s)
                found[key] = ours.since, meet
    return sorted((meet for _since, meet in found.values()), key=lambda meet: meet.at)


def _conflicts(runs: list[_Run]) -> Iterator[Conflict]:
    for run, other in combinations(runs, 2):
        direction = run.prospect.direction
        for leg in (leg for leg in run.legs if other.uses(leg.stretch)):
            # A station's own tracks are no open line.
            start = max(x * direction for x in leg.start.limits) if leg.start.interlocked else leg.start.x * direction
            end = min(x * direction for x in leg.end.limits) if leg.end.interlocked else leg.end.x * direction
            marks = (along * each.prospect.direction * direction for each in (run, other) for _at, along in each.along)
            xs = [a * direction for a in sorted({start + 1, end - 1, *(a for a in marks if start < a < end)})]
            gaps = [(x, a, a - b) for x in xs if (a := run.passes(x)) and (b := other.passes(x))]
            for (x, at, gap), (next_x, next_at, next_gap) in pairwise(gaps):
                if (gap < 0) != (next_gap < 0):
                    share = gap / (gap - next_gap)
                    yield Conflict((run.number, other.number), at + (next_at - at) * share, x + (next_x - x) * share)
                    break


def _turns(runs: list[_Run], meets: list[Meet]) -> Iterator[Turn]:
    for run in runs:
        for step, _ready, begins, _ends in run.steps:
            track = step.track.name if step.track else None
            if step.place and step.leaves:
                others = tuple(meet.other for meet in meets if meet.train == run.number and meet.place is step.place)
                yield Turn(run.number, step.place.name, begins, step.leaves.stretch.id, track, others)
            elif step.place and step.enters:
                yield Turn(run.number, step.place.name, begins, None, track)


def turns_of(model: Model, schedule: Schedule) -> tuple[Turn, ...]:
    runs = _runs(model, schedule.paths)
    return tuple(sorted(_turns(runs, _meets(runs)), key=lambda turn: turn.at))


def read_plan(model: Model, schedule: Schedule | None) -> Forecast:
    alone = _runs(model, unhindered(model.network) or [])
    runs = _runs(model, schedule.paths) if schedule else alone
    meets = _meets(runs) if schedule else []
    return Forecast(
        {run.number: [(at, along * run.prospect.direction) for at, along in run.along] for run in runs},
        tuple(meets),
        tuple(sorted(_conflicts(alone), key=lambda conflict: conflict.at)),
        {run.number: run.late_s for run in runs},
        turns_of(model, schedule) if schedule else (),
        schedule is None,
    )


def _gate(turn: Turn) -> Gate:
    return Gate(turn.train, turn.place, turn.stretch is not None)


def as_things_stand(model: Model) -> Schedule | None:
    """By the accepted advice where there is any that can still be kept, and otherwise first come, first served."""
    if turns := model.situation.turns:
        orders: list[Order] = [(_gate(a), _gate(b)) for a, b in combinations(turns, 2) if a.rivals(b)]
        tracks = {_gate(turn): turn.track for turn in turns if turn.track and not turn.stretch}
        if found := first_come(Network(model.problem(orders, tracks))):
            return found
    return first_come(model.network)


@lru_cache(maxsize=8)
def forecast(situation: Situation) -> Forecast:
    model = Model(situation)
    return read_plan(model, as_things_stand(model))
