"""The permission exchange of a telephone-worked line, with up to three trains on it at a time.

The shipped commands and checks decide. Beside them, each train's `Run` is kept from nothing but what was said to its
crew and what they truthfully reported, and those alone are judged.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import combinations, count
from typing import Any, NamedTuple, TypeAlias

import forgalom.desk  # noqa: F401
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel import engine
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import CHECKS, Objection
from forgalom.kernel.state import EQUIPMENT, Desk
from forgalom.line.model import EVEN, ODD, Direction, Line, Place
from forgalom.line.railway import Railway
from forgalom.traffic.extra_trains import usual_stock
from forgalom.traffic.movements import Dispatch, ReportArrival, ReportDeparture
from forgalom.traffic.permissions import GrantPermission, Permissions, RequestPermission, WithdrawPermission
from forgalom.traffic.posts import Duty
from forgalom.traffic.reports import Reports, rear
from forgalom.traffic.runs import Journey, PlanTrain, Roster
from forgalom.traffic.trains import Call, Train
from forgalom.verification.search import Unsafe
from forgalom.working.telephone.block_posts import ClosePost, OpenPost
from forgalom.working.telephone.holding import Movement

TRAINS, LENGTH_M = 3, 30
# The rules that keep trains apart. Check-in, consents, orders and keys can only hold a train back further.
_SEPARATION = frozenset(("PER-1", "PER-2", "PER-3", "PER-4", "PER-5", "PER-8", "PER-9", "PER-16"))
# A report is never refused, but a keeper keeps the signal at Stop for as long as the desk says so.
_HEEDED = {ReportArrival: {"PER-4"}, ReportDeparture: set(), ClosePost: {"LVX-5"}}


class Run(NamedTuple):
    number: str
    direction: Direction
    at: Place  # the last place where it was seen whole
    gone: bool = False  # from there
    permitted: Place | None = None  # how far, if it has not yet been started on that
    limit: Place | None = None  # how far it has been let go
    posts: tuple[Place, ...] = ()  # those ahead that its crew was told to stop at

    @property
    def counts_as_gone(self) -> bool:
        """At some places the instruction lets a permission stand for the report that the train has left."""
        return bool(self.permitted) and self.at.local.limit == "permission-stands"


class State(NamedTuple):
    runs: tuple[Run, ...]
    journeys: dict[str, "_Known"]
    closed: frozenset[Place]


class _Known(NamedTuple):
    """A journey that nothing changes any more, with the number of what the rules can read of it."""

    journey: Journey
    shape: int


Step: TypeAlias = Command
Moves: TypeAlias = Iterator[tuple[Sequence[Step], State]]


def _shape(journey: Journey) -> Hashable:
    """All but its number, its times, and what was said of it at places that it has wholly left."""
    behind, reports, permissions = journey.along(rear(journey)), journey[Reports], journey[Permissions]

    def current(*places: Place) -> frozenset[Place]:
        return frozenset(place for place in places if journey.along(place) >= behind)

    return (
        (journey.direction, journey.stage, journey.at, rear(journey), journey.limit, bool(journey.carried_on)),
        (current(*reports.dispatched), current(*reports.departed), current(*journey[Movement].posts)),
        tuple((current(held.start), held.end, held.used) for held in permissions.held.values()),
        permissions.asked and (permissions.asked.start, permissions.asked.end),
    )


class Exchange:
    def __init__(self, railway: Railway, line: Line) -> None:
        self.railway, self.line = railway, line
        self.places = list(line.places.values())
        self.index = {place: index for index, place in enumerate(self.places)}
        self.stops = [p for p in self.places if p.local.staff or p.local.limit or p in self._ends(EVEN)]
        self.posts = [place for place in self.places if place.local.staff == "block-post"]
        self._fixed: dict[int, Any] = {id(thing): thing for thing in (line, *self.places, *line.stretches)}
        self._checks: dict[type, list[Callable[[Desk, Any], Iterable[Objection]]]] = {}
        self._shapes: dict[Hashable, int] = {}
        self._effects: dict[Hashable, dict[str, _Known] | None] = {}

    def _ends(self, direction: Direction) -> tuple[Place, Place]:
        return self.places[::direction][0], self.places[::direction][-1]

    def starts(self) -> Moves:
        yield (), State((), {}, frozenset())

    def key(self, state: State) -> Hashable:
        """Which train has which number makes no difference."""
        return (
            frozenset((run[1:], state.journeys[run.number].shape) for run in state.runs),
            len(state.runs),
            state.closed,
        )

    def spent(self, state: State) -> int:
        return 0

    def moves(self, state: State) -> Moves:
        self._judge(state)
        for run in state.runs:
            yield from self._reports(state, run) if run.limit else self._authorities(state, run)
        # Posts open and close under two trains. A third comes only while every crew knows which of them are open.
        known = all(run.posts == self._open_ahead(state, run) for run in state.runs if run.limit)
        for direction in (EVEN, ODD) if len(state.runs) < (TRAINS if known else 2) else ():
            if (origin := self._ends(direction)[0]).controls:
                yield from self._new_train(state, Run(self._free_number(state, direction), direction, origin))
        for post in self.posts if len(state.runs) <= 2 else ():
            command = (OpenPost if post in state.closed else ClosePost)(post.name)
            if post.local.hours and not self._refused(state, command):
                yield [command], state._replace(closed=state.closed ^ {post})

    def _free_number(self, state: State, direction: Direction) -> str:
        return next(str(n) for n in count(2 if direction is EVEN else 1, 2) if str(n) not in state.journeys)

    def _new_train(self, state: State, run: Run, before: Run | None = None) -> Moves:
        """It comes into view with its first authority. At a dead end it is the train `before`, going back."""
        calls = tuple(Call(place.name) for place in self._ends(run.direction))
        stock, after = usual_stock(self.line, "passenger"), before.number if before else None
        plan = PlanTrain(Train(run.number, calls, LENGTH_M, "passenger", stock, after=after, timetabled=False))
        if planned := self._given(state, plan, run.number):
            planned = planned._replace(runs=(*(other for other in state.runs if other is not before), run))
            yield from (([plan, *steps], after) for steps, after in self._authorities(planned, run))

    def _authorities(self, state: State, run: Run) -> Moves:
        destination = self._ends(run.direction)[1]
        if run.at is destination:
            back = run.direction.opposite
            yield from self._new_train(state, Run(self._free_number(state, back), back, run.at), run)
            return
        if run.permitted:
            withdrawn = None if run.at.controls else run._replace(permitted=None)
            yield from self._said(state, run, withdrawn, WithdrawPermission(run.number))
        for limit in self._ahead(run, self.stops) if not run.permitted else ():
            request = RequestPermission(run.number, run.at.name, limit.name)
            yield from self._said(state, run, run._replace(permitted=limit), request, GrantPermission(run.number))
        limit = run.permitted or destination
        posts = self._open_ahead(state, run)
        started, dispatch = run._replace(permitted=None, limit=limit, posts=posts), Dispatch(run.number, run.at.name)
        if self._staffed(state, run.at):  # its staff see the train go
            yield from self._said(
                state, run, started._replace(gone=True), dispatch, ReportDeparture(run.number, run.at.name)
            )
        else:
            yield from self._said(state, run, started._replace(gone=run.counts_as_gone), dispatch)

    def _reports(self, state: State, run: Run) -> Moves:
        if not run.gone:
            yield from self._said(state, run, run._replace(gone=True), ReportDeparture(run.number, run.at.name))
        stop = self._next_stop(state, run)
        for other in state.runs:
            # It waits for one that counts as having left there, and for one that the keeper can see starting.
            starting = other.limit and not other.gone and self._staffed(state, stop)
            if other.at is stop and (other.counts_as_gone or starting):
                return
        arrived = run._replace(at=stop, gone=stop is not run.limit, limit=None if stop is run.limit else run.limit)
        arrived = arrived._replace(posts=tuple(self._ahead(arrived, run.posts)) if arrived.limit else ())
        yield from self._said(state, run, None if stop.controls else arrived, ReportArrival(run.number, stop.name))

    def _ahead(self, run: Run, places: Sequence[Place]) -> list[Place]:
        ahead = [place for place in places if (place.x - run.at.x) * run.direction > 0]
        return sorted(ahead, key=lambda place: place.x * run.direction)

    def _open_ahead(self, state: State, run: Run) -> tuple[Place, ...]:
        return tuple(post for post in self._ahead(run, self.posts) if post not in state.closed)

    def _staffed(self, state: State, place: Place) -> bool:
        return bool(place.local.staff) and place not in state.closed

    def _next_stop(self, state: State, run: Run) -> Place:
        assert run.limit
        stops = (run.limit, *(post for post in run.posts if post not in state.closed))
        return min(stops, key=lambda place: place.x * run.direction)

    # The desk

    def _said(self, state: State, run: Run, then: Run | None, *commands: Command) -> Moves:
        """If the desk takes the commands, the run becomes another, or is over."""
        for command in commands:
            if not (after := self._given(state, command, run.number)):
                return
            state = after
        journeys = {number: known for number, known in state.journeys.items() if then or number != run.number}
        runs = tuple(filter(None, (then if other is run else other for other in state.runs)))
        yield commands, State(runs, journeys, state.closed)

    def _desk(self, journeys: dict[str, Journey], closed: frozenset[Place]) -> Desk:
        desk = Desk(self.railway, "exam", 0)
        desk.parts.update({Roster: Roster(journeys), Duty: Duty(closed=set(closed))})
        return desk

    def _refused(self, state: State, command: Command) -> bool:
        if (kind := type(command)) not in self._checks:
            checks = (found for base in kind.__mro__ for found in CHECKS.get(base, ()))
            self._checks[kind] = [check for rule, check in checks if rule.id in _HEEDED.get(kind, _SEPARATION)]
        if not self._checks[kind]:
            return False
        desk = self._desk({number: known.journey for number, known in state.journeys.items()}, state.closed)
        return any(any(check(desk, command)) for check in self._checks[kind])

    def _given(self, state: State, command: Command, number: str) -> State | None:
        """Whether it is allowed depends on every train; what it does, only on its own and any that it carries on."""
        own = state.journeys.get(number)
        concerned = [n for n in (number, own and own.journey.train.after) if n and n in state.journeys]
        key = command, state.closed, *((n, state.journeys[n].shape) for n in concerned)
        if key not in self._effects:
            desk = self._desk(
                {n: deepcopy(state.journeys[n].journey, dict(self._fixed)) for n in concerned}, state.closed
            )
            try:
                engine.submit(desk, command, EQUIPMENT)
                self._effects[key] = {n: self._known(journey) for n, journey in desk[Roster].journeys.items()}
            except BadInput:
                self._effects[key] = None
        if (effect := self._effects[key]) is None or self._refused(state, command):
            return None
        return state._replace(journeys={n: k for n, k in state.journeys.items() if n not in concerned} | effect)

    def _known(self, journey: Journey) -> _Known:
        return _Known(journey, self._shapes.setdefault(_shape(journey), len(self._shapes)))

    # The judge

    def _held(self, state: State, run: Run, to: Place | None) -> range:
        """Places are even numbers and the line between them odd. Staff keep a train outside until they can take it."""
        start = 2 * self.index[run.at] + run.direction * (run.gone or run.at.controls)
        end = 2 * self.index[to] - run.direction * self._staffed(state, to) if to else start
        return range(min(start, end), max(start, end) + 1)

    def _judge(self, state: State) -> None:
        for one, other in combinations(state.runs, 2):
            if one.direction is other.direction:
                # A permission moves no train: one that follows needs to be started first.
                if any(run.at.controls and not run.limit for run in (one, other)):
                    continue
                if any(a.counts_as_gone and b.limit is a.at for a, b in ((one, other), (other, one))):
                    continue
                ends = [self._next_stop(state, run) if run.limit else None for run in (one, other)]
            else:
                ends = [run.limit or run.permitted for run in (one, other)]
            mine, its = self._held(state, one, ends[0]), self._held(state, other, ends[1])
            if shared := range(max(mine.start, its.start), min(mine.stop, its.stop)):
                start, end = self.places[shared[0] // 2].name, self.places[(shared[-1] + 1) // 2].name
                where = start if start == end else f"{start}–{end}"
                text = _("Two trains may meet head-on: {where}.", where=where)
                if one.direction is other.direction:
                    text = _("One train may run into the back of another: {where}.", where=where)
                raise Unsafe(text)
