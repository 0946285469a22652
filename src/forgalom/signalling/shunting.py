"""Shunting routes: points locked and crossings closed for one movement between a track and a lead."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Crossing, Section
from forgalom.signalling.crossings import CrossingDetected, CrossingReported, work_crossings
from forgalom.signalling.points import PointsDetected, immovable, throw
from forgalom.signalling.routes import ILK_2, RouteCommand
from forgalom.signalling.state import Crossings, Interlocking, Occupancy, PointMachines, ShuntLock
from forgalom.signalling.ways import Way, ways_of


class _ShuntEvent(Event, abstract=True):
    train: str

    def lock(self, desk: Desk) -> ShuntLock:
        return desk[Interlocking].shunts[self.train]


def _hold(desk: Desk) -> None:
    desk[Occupancy].shunted = {section for lock in desk[Interlocking].shunts.values() for section in lock.held}


class ShuntRouteSet(_ShuntEvent):
    line: str
    way: str
    inward: bool

    def of(self, desk: Desk) -> Way:
        return ways_of(desk.railway.lines[self.line])[self.way]

    def apply(self, desk: Desk) -> None:
        way = self.of(desk)
        desk[Interlocking].shunts[self.train] = ShuntLock(way, self.inward, way.sections, since=desk.now)
        _hold(desk)

    def book(self, desk: Desk) -> Iterator[Note]:
        way = self.of(desk)
        text = _("Shunting route for {train}: {route}.", train=self.train, route=way.label(self.inward))
        yield Note(text, way.track.place_name, self.train)


class ShuntRouteCleared(_ShuntEvent):
    def apply(self, desk: Desk) -> None:
        self.lock(desk).phase = "cleared"


class ShuntRouteReleased(_ShuntEvent):
    """The engine stands at its far end; or, if it was not `used`, where it stood before."""

    used: bool

    def apply(self, desk: Desk) -> None:
        lock = self.lock(desk)
        lock.phase, lock.inward, lock.since = "done", lock.inward == self.used, desk.now
        lock.held = (lock.way.sections[0 if lock.inward else -1],)
        _hold(desk)


class EngineRejoined(_ShuntEvent):
    """It is part of its train again, and the describer answers for it."""

    def apply(self, desk: Desk) -> None:
        del desk[Interlocking].shunts[self.train]
        _hold(desk)


def lock_way(desk: Desk, train: str, way: Way, inward: bool) -> Iterator[Event]:
    machines = desk[PointMachines]
    yield from (throw(desk, points, lie) for points, lie in way.needs if machines.sent(points) != lie)
    yield ShuntRouteSet(train, way.track.line.id, way.id, inward)


def conflicts(desk: Desk, train: str, way: Way) -> Iterator[Objection]:
    """It may neither cross a train's route nor come between that route and what protects it."""
    interlocking, sections = desk[Interlocking], set(way.sections)
    for lock in interlocking.locks.values():
        route = lock.route
        taken = (*lock.held, *route.flank_sections, *((route.signal.piece.section,) if not lock.entered else ()))
        if fouled := sections.intersection(taken):
            reason = _("It conflicts with route {route}.", route=route.label)
            yield Objection(
                reason, _("Wait until the train has released that route."), tuple(sorted(s.id for s in fouled))
            )
    yield from _against_shunting(desk, sections, but=train)


def _against_shunting(desk: Desk, sections: set[Section], but: str | None = None) -> Iterator[Objection]:
    for train, lock in desk[Interlocking].shunts.items():
        if train != but and (fouled := [section.id for section in lock.held if section in sections]):
            reason = _("It conflicts with the shunting of {train}.", train=train)
            yield Objection(reason, _("Wait until that movement stands clear."), tuple(fouled))


@ILK_2.checks(RouteCommand)
def no_shunting_is_in_the_way(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    for route in command.to_set(desk) if desk[Interlocking].shunts else ():
        yield from _against_shunting(desk, {*route.sections, *route.flank_sections, route.signal.piece.section})


def unproved(desk: Desk, train: str, way: Way) -> Iterator[Objection]:
    """It may run up to its own train or to stabled vehicles at its far end, and into nothing else."""
    occupancy, machines, lock = desk[Occupancy], desk[PointMachines], desk[Interlocking].shunts.get(train)
    for section in way.sections:
        own = occupancy.train_in(section) == train or (lock and section in lock.held)
        stabled = section in occupancy.stabled and section is way.sections[0]
        if section in occupancy.occupied and not own and not stabled:
            yield Objection(
                _("Occupied: {section}.", section=section.label), _("Wait until it is clear."), (section.id,)
            )
    for points, _lie in way.needs:
        if machines.failed(points):
            reason = _("There is no detection of {points}.", points=points.label)
            yield Objection(reason, _("Have them put right, or choose a route that avoids them."), (points.id,))
    for crossing in _crossings(way):
        if desk[Crossings].unusable(crossing):
            yield Objection(
                _("Crossing {name} has failed.", name=crossing.name), _("Wait for the repair."), (crossing.id,)
            )


def points_in_use(desk: Desk, way: Way) -> Iterator[Objection]:
    for points, lie in way.needs:
        if desk[PointMachines].sent(points) != lie:
            yield from immovable(desk, points)


def _crossings(way: Way) -> list[Crossing]:
    return list(dict.fromkeys(crossing for section in way.sections for crossing in section.crossings))


@after(ShuntRouteSet, ShuntRouteReleased, EngineRejoined)
def its_crossings_follow_it(desk: Desk, event: Event) -> Iterator[Event]:
    return work_crossings(desk, [crossing for crossing in desk.railway.crossings.values() if crossing.interlocked])


@after(ShuntRouteSet, PointsDetected, CrossingDetected, CrossingReported)
def the_movement_may_begin(desk: Desk, event: Event) -> Iterator[Event]:
    for train, lock in list(desk[Interlocking].shunts.items()):
        lie_so = all(desk[PointMachines].lie(points) == lie for points, lie in lock.way.needs)
        closed = all(desk[Crossings].state(crossing) == "closed" for crossing in _crossings(lock.way))
        if lock.phase == "setting" and lie_so and closed:
            yield ShuntRouteCleared(train)


@after(ShuntRouteReleased)
def derailers_go_back_on(desk: Desk, event: ShuntRouteReleased) -> Iterator[Event]:
    for points, _lie in event.lock(desk).way.needs:
        if points.derailer and not any(immovable(desk, points)):
            yield throw(desk, points, "on")
