"""The moves that are explored around one watched movement. docs/verification.md gives the bounds, and the reasons.

The plain moves are those of one train's passage. Every other move is an extra: each is always tried and judged, but
a run with a failure in it is followed through only so many of them.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TypeAlias

from forgalom.kernel.commands import Command
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Direction, Points, Route, Section, Signal, Stretch
from forgalom.signalling.block import ForceDirection
from forgalom.signalling.cancelling import CancelRoute, ConfirmClear, ForceRelease, SignalStop
from forgalom.signalling.crossings import CrossingDisturbed
from forgalom.signalling.locking import ReleaseTimeRanOut
from forgalom.signalling.points import BypassPoints, MovePoints, PointsOverdue
from forgalom.signalling.state import Interlocking, Occupancy, ShuntLock
from forgalom.verification.movements import REASON, Movement
from forgalom.verification.play import Play, Shunts, State, Station, Step, in_order
from forgalom.verification.truth import Failure, Truth, obstructed, other_lie

Moves: TypeAlias = Iterator[tuple[Sequence[Step], State]]
Newcomers: TypeAlias = Iterator[tuple[Section, Direction, int]]
SHORT_M, TRAINS = 10, 2


class Scene:
    def __init__(self, station: Station, watched: Movement, every: list[Movement], depth: int) -> None:
        self.station, self.rig, self.watched, self.depth = station, station.rig, watched, depth
        self.approach, self.end = watched.signal.piece.section, watched.ways[-1].last.section
        self.stretch = self.end.stretch
        self.near = watched.zone | {self.approach, *(self.stretch.sections if self.stretch else ())}
        self.others = [other for other in every if other is not watched]
        self.touching = [other for other in self.others if other.zone & self.near]
        self.onward = [other for other in self.others if other.signal is watched.ways[-1].next]
        self.close = [other for other in self.touching if other.zone & watched.zone and other not in self.onward]
        self.rivals = [other for other in self.touching if self._rival(other)]
        self.shunts = [
            way
            for way, spans in station.shunts.items()
            if any(thing in self.near for span in spans for thing in (span.section, *dict(span.lies)))
        ]
        # First those that a drill can bring about: from a main track that the watched movement does not need.
        self.shunts.sort(key=lambda way: (not way.track.berth, way.track.berth in self.near))
        central = (points for points in station.place.points.values() if points.central)
        self.throws = {p: [MovePoints(station.place.name, p.name, lie) for lie in p.lies] for p in central}
        self._relevant = _Relevant(self)

    def _rival(self, other: Movement) -> bool:
        """Whether it shares more than flank protection that serves them both."""
        needs = self.watched.needs
        wants_other_lie = any(needs.get(points, lie) != lie for points, lie in other.needs.items())
        return wants_other_lie or any(isinstance(thing, Section) for thing in other.zone & self.near)

    def key(self, state: State) -> Hashable:
        """How far-off points lie, and which way a far-off block is set, makes no difference here."""
        trains, thrown, *rest = state.truth
        return tuple(map(self._relevant.__getitem__, state.desk)), trains, thrown & self.near, *rest

    def spent(self, state: State) -> int:
        return state.extras

    def starts(self) -> Moves:
        """Points lie normal; or one more of them against the movement; or all for it; or all against it."""
        needed = {points: lie for points, lie in self.watched.needs.items() if points.central}
        right = [points for points, lie in needed.items() if lie == points.normal]
        for thrown in ([], *([points] for points in right), [p for p in needed if p not in right], right):
            play = Play(self.station, State(self.rig.start, Truth()))
            for points in thrown:
                play.command(MovePoints(self.station.place.name, points.name, other_lie(points, points.normal)))
            play.answer(play.truth.working)
            yield play.steps, play.state

    def moves(self, state: State) -> Moves:
        for extra, plays in ((False, self._plain(state)), (True, self._extra(state))):
            for play in plays:
                self._hurry(play)
                play.extras = min(play.extras + extra, self.depth + 1)
                if play.truth.untroubled or play.extras <= self.depth:
                    yield play.steps, play.state

    def _plain(self, state: State) -> Iterator[Play]:
        """The route is set, the equipment answers, its train comes and runs through, and a track circuit fails."""
        truth, command = state.truth, self.watched.commands[0]
        yield from self._equipment(state)
        over = truth.last and not truth.trains
        if over or (truth.untroubled and not truth.trains):  # in one move, so that the plainest fault is found first
            self._tried(state, command)
        if not over and not self._waits(state):
            yield from filter(None, [self._given(state, command)])
            yield from self._runs(state)
            if self._evenly_laid(truth):
                yield from self._coming(state, self._its_train(truth))
                yield from self._failing(state, self.watched.circuit_failures)

    def _extra(self, state: State) -> Iterator[Play]:
        truth = state.truth
        if self._evenly_laid(truth) and not self._waits(state):
            yield from self._own_commands(state)
            yield from self._other_routes(state)
            yield from self._shunting(state)
            self._throw_points(state)
            yield from self._coming(state, self._other_trains(state))
            if all(train.length_m == SHORT_M for train in truth.trains):  # only circuits tell it from a long one
                yield from self._failing(state, self.watched.other_failures)
        if truth.failure:
            (play := Play(self.station, state)).fail(truth.failure, False)
            yield play

    def _waits(self, state: State) -> bool:
        """Whether the equipment that is on its way arrives before anything else happens."""
        return bool(state.truth.working) and (not state.truth.untroubled or state.extras > self.depth)

    def _evenly_laid(self, truth: Truth) -> bool:
        """All of its points lie for the movement, or none does. From any other start it is only set and run."""
        return len({truth.lie(p) == lie for p, lie in self.watched.needs.items() if p.central}) < 2

    def _routes(self, state: State) -> tuple[list[Route], list[Route]]:
        """Those that are set: the watched movement's, and the others."""
        locks, own = self.rig.field(state.desk, Interlocking, "locks"), self.watched.routes
        return [route for route in own if route in locks], [route for route in locks if route not in own]

    # Commands

    def _given(self, state: State, command: Command) -> Play | None:
        play = Play(self.station, state)
        return play if play.command(command) else None

    def _tried(self, state: State, command: Command) -> Play | None:
        """Whatever it sets going arrives at once."""
        if play := self._given(state, command):
            play.answer(play.truth.working - state.truth.working)
        return play

    def _taking_back(self, signal: Signal) -> tuple[Command, ...]:
        place = self.station.place.name
        return SignalStop(signal.name, place), CancelRoute(place, signal.name), ForceRelease(place, signal.name, REASON)

    def _own_commands(self, state: State) -> Iterator[Play]:
        """The controller answers for a counted operation, and gives one only if what it asserts is true."""
        truth, failure = state.truth, state.truth.failure
        commands = [command for route in self._routes(state)[0] for command in self._taking_back(route.signal)]
        if failure and _fit_for_call_on(truth, self.watched):
            commands.append(self.watched.commands[1])
        if (
            failure
            and failure.what == "block-direction"
            and all(t.head.stretch is not self.stretch for t in truth.trains)
        ):
            commands.append(ForceDirection(failure.thing.id, REASON))
        if not truth.untroubled:
            shown = self.rig.field(state.desk, Occupancy, "occupied")
            commands += (ConfirmClear(name, REASON) for name in sorted(s.id for s in shown if not truth.occupies(s)))
        return filter(None, (self._given(state, command) for command in commands))

    def _at_stake(self, state: State) -> bool:
        """With nothing set and no train, a command for another movement is that movement's own matter."""
        truth = state.truth
        in_view = truth.trains and (not truth.failure or isinstance(truth.failure.thing, Section))
        return bool(in_view or truth.engine or self.rig.field(state.desk, Interlocking, "locks"))

    def _other_routes(self, state: State) -> Iterator[Play]:
        truth, (own, others) = state.truth, self._routes(state)
        one_more = own and not others and not truth.working and not self._shunt(state)
        concerned = self.touching if truth.untroubled else self.rivals
        followed = [other for other in self.close if other in concerned] if one_more else []
        if one_more and any(train.within(self.watched.ways[-1].sections) for train in truth.trains):
            followed = followed + self.onward
        plain = truth.untroubled and not state.extras
        tried = self.others if plain else dict.fromkeys(concerned + followed)
        for movement in tried if self._at_stake(state) else ():
            if (play := self._tried(state, movement.commands[0])) and movement in followed:
                yield play
        for movement in (self.watched, *self.touching) if plain else ():
            for command in movement.commands[1:] if _fit_for_call_on(truth, movement) else ():
                self._tried(state, command)
        for route in others:
            for play in filter(None, (self._tried(state, command) for command in self._taking_back(route.signal))):
                if ReleaseTimeRanOut(route.id) in self._timers(play.state):
                    play.elapse(ReleaseTimeRanOut(route.id))
                if route not in self._routes(play.state)[1]:
                    yield play

    def _throw_points(self, state: State) -> None:
        """Tried and judged. Where it leads, the search has started from."""
        truth = state.truth
        for points, throws in self.throws.items():
            for throw in throws if points in self.near or (truth.untroubled and not state.extras) else ():
                if throw.to == truth.lie(points) and not truth.has("points", points):
                    continue
                self._given(state, throw)
                if truth.has("false-occupation", points.section) and not truth.occupies(points.section):
                    self._given(state, BypassPoints(throw.place, throw.points, throw.to, REASON))

    def _shunt(self, state: State) -> ShuntLock | None:
        return next(iter(self.rig.field(state.desk, Interlocking, "shunts").values()), None)

    def _shunting(self, state: State) -> Iterator[Play]:
        truth, others = state.truth, self._routes(state)[1]
        if lock := self._shunt(state):
            play = Play(self.station, state)
            play.shunt(Shunts(lock.way, "arrived" if lock.phase == "cleared" else "over"))
            play.answer(play.truth.working - truth.working)
            yield play
        elif self._at_stake(state) or not state.extras:
            for way in self.shunts:
                if (play := Play(self.station, state)).shunt(Shunts(way, "set")):
                    play.answer(play.truth.working - truth.working)
                    if truth.untroubled and not state.extras and not others and not truth.working:
                        yield play

    # Equipment

    def _timers(self, state: State) -> Iterator[Event]:
        """Any may run out at any moment, but for these."""
        truth, railway = state.truth, self.rig.railway
        timers = [t for t in self.rig.field(state.desk, Desk, "timers") if not isinstance(t, CrossingDisturbed)]
        for timer in sorted(timers, key=repr):
            if isinstance(timer, PointsOverdue) and not truth.has("points", railway.points[timer.points]):
                continue
            if isinstance(timer, ReleaseTimeRanOut) and not truth.untroubled:
                # A failure can hide a train's head. The controller knows that it has not yet come through.
                sections = railway.routes[timer.route].sections
                if any(train.ahead and train.head in sections for train in truth.trains):
                    continue
            yield timer

    def _equipment(self, state: State) -> Iterator[Play]:
        """Whatever is on its way arrives. In a plain passage each of them is once the last to."""
        slowest = in_order(state.truth.working)[::-1]
        for last in slowest if state.truth.untroubled and not state.extras else slowest[:1]:
            play = Play(self.station, state)
            play.answer(state.truth.working - {last})
            play.answer(play.truth.working & {last})
            yield play
        for timer in self._timers(state):
            (play := Play(self.station, state)).elapse(timer)
            yield play

    def _failing(self, state: State, failures: Iterable[Failure]) -> Iterator[Play]:
        truth = state.truth
        if not truth.untroubled or state.extras >= self.depth:
            return
        needs = self.watched.needs.items()
        against = not truth.working and any(points.central and truth.lie(points) != lie for points, lie in needs)
        # A circuit that dies under a train's tail, with its head shown further on, cannot be told from its leaving.
        tails = [Failure("lost-detection", train.under[0].section) for train in truth.trains if len(train.under) > 1]
        for failure in failures:
            if failure not in tails and (not against or isinstance(failure.thing, Points)):
                (play := Play(self.station, state)).fail(failure, True)
                yield play

    # Trains

    def _runs(self, state: State) -> Iterator[Play]:
        for index, train in enumerate(state.truth.trains):
            if (play := Play(self.station, state)).run(index):
                yield play
            elif len(train.under) == 1 and train.head is self.end:
                play.leave(index)
                yield play

    def _coming(self, state: State, trains: Newcomers) -> Iterator[Play]:
        truth = state.truth
        if len(truth.trains) < TRAINS and not truth.last:
            for section, direction, length_m in trains:
                # It stands for one that has run in: never out of nowhere onto a dead circuit or moving points.
                sudden = truth.has("lost-detection", section) or not truth.working.isdisjoint(section.points)
                if not sudden and (play := Play(self.station, state)).come(section, direction, length_m):
                    yield play

    def _its_train(self, truth: Truth) -> Newcomers:
        if not truth.trains:
            yield self.approach, self.watched.signal.direction, SHORT_M
            if self.watched.ways[0] in truth.promised:
                yield self.approach, self.watched.signal.direction, self.watched.longest_m

    def _other_trains(self, state: State) -> Newcomers:
        """One that follows; one that stands in the way or comes against it; one for a route close by."""
        trains, direction, others = state.truth.trains, self.watched.signal.direction, self._routes(state)[1]
        if trains and trains[0].direction is direction:
            yield self.approach, direction, SHORT_M
        if not trains:
            ends = self.end, *(self.stretch.along(direction)[-1:] if self.stretch else ())
            yield from ((section, direction.opposite, SHORT_M) for section in ends)
        for route in others:
            if any(route in movement.routes[:1] for movement in self.close):
                yield route.signal.piece.section, route.signal.direction, SHORT_M

    def _hurry(self, play: Play) -> None:
        """A train that is nowhere near the watched movement runs on in one go, and leaves if it can go no further."""
        for index in reversed(range(len(play.truth.trains))):
            while not play.truth.trains[index].within(self.near):
                if not play.run(index):
                    if len(play.truth.trains[index].under) == 1:
                        play.leave(index)
                    break


def _fit_for_call_on(truth: Truth, movement: Movement) -> bool:
    undetected = truth.failure and truth.failure.what == "points"
    return not undetected and not any(obstructed(truth, way) for way in movement.ways)


class _Relevant(dict[int, int]):
    """For the number of a field's value, that of the value without far-off points and stretches."""

    def __init__(self, scene: Scene) -> None:
        self.rig, self.near = scene.rig, {*scene.near, scene.approach.stretch}

    def __missing__(self, number: int) -> int:
        value = self.rig.values[number]
        if type(value) is dict and any(isinstance(key, Points | Stretch) for key in value):
            return self.setdefault(number, self.rig.number({key: value[key] for key in value if key in self.near}))
        return self.setdefault(number, number)
