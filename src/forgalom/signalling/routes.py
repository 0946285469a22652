"""Setting a route, and what the interlocking requires first."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Lie, Points, Route, Signal, Stretch, Track
from forgalom.line.routes import contested, entry_to
from forgalom.signalling import block
from forgalom.signalling.cancelling import forced_release, stranded, take_back
from forgalom.signalling.locking import RouteSet
from forgalom.signalling.points import ILK_3, immovable, throw
from forgalom.signalling.state import Admission, Crossings, Interlocking, Lock, Occupancy, PointMachines, approaching
from forgalom.traffic.authority import Starts
from forgalom.traffic.runs import Journey, journey_of

ILK_1 = Rule(
    "ILK-1",
    _("A signal clears only over clear sections, detected and locked points, flank protection and closed crossings."),
    (PRACTICE, "K23 4.1"),
    by_equipment=True,
)
ILK_2 = Rule(
    "ILK-2",
    _("Conflicting routes exclude each other, also while one is still setting."),
    (PRACTICE,),
    by_equipment=True,
)
ILK_7 = Rule(
    "ILK-7",
    _("No train route uses a track that is out of use or is not a signalled main track."),
    ("K23 annex 2",),
    by_equipment=True,
)


class RouteCommand(Starts, abstract=True):
    """Any way of letting a train past a station's or a crossover's signal."""

    by: ClassVar[Admission] = "signal"
    place: str
    signal: str
    track: str | None = None
    train: str | None = None

    def start(self, desk: Desk) -> Signal:
        return desk.railway.signal(self.place, self.signal)

    def starter(self, desk: Desk) -> Journey | None:
        return journey_of(desk, self.train) if self.train and self.start(desk).kind == "exit" else None

    def station_track(self, desk: Desk) -> Track:
        """The track that an entry leads to, or that the train leaves."""
        signal = self.start(desk)
        return desk.railway.track(self.place, self.track or "") if signal.receives else signal.track

    def stretch(self, desk: Desk) -> Stretch | None:
        return next((route.stretch for route in self.routes(desk)), None)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (desk[Interlocking].operator(self.start(desk).place),)

    def routes(self, desk: Desk) -> tuple[Route, ...]:
        """Two where a station has two entry signals in a row; none to a siding."""
        signal = self.start(desk)
        if not signal.receives:
            return tuple(route for route in signal.routes if route.name == self.track)
        return entry_to(signal, self.station_track(desk))

    def to_set(self, desk: Desk) -> list[Route]:
        """Those of its routes that are not yet set. One put to Stop before the train came can be cleared again."""
        routes, locks = self.routes(desk), desk[Interlocking].locks
        fresh = [r for r in routes if r not in locks or locks[r].entered or locks[r].phase == "at-stop"]
        second_of_an_entry = any(
            lock.route.next is self.start(desk) and not lock.route.track for lock in locks.values()
        )
        return fresh if fresh or (second_of_an_entry and self.start(desk).kind == "entry") else list(routes)

    def resolve(self, desk: Desk) -> Self:
        signal = self.start(desk)
        if not signal.routes or not signal.place:
            raise BadInput(_("No route can be set from signal {signal}.", signal=signal.title))
        first = approaching(desk, signal)
        if self.train and first and first != self.train:
            raise BadInput(
                _(
                    "{first} is the next train at {signal}, not {train}.",
                    first=first,
                    signal=signal.title,
                    train=self.train,
                )
            )
        track = self._entry_track(desk, signal) if signal.receives else self._line_track(signal)
        return replace(self, place=signal.place.name, signal=signal.name, track=track, train=self.train or first)

    def _line_track(self, signal: Signal) -> str:
        if self.track is None and signal.at_crossover:
            return min(signal.routes, key=lambda route: route.speed_kmh is not None).name
        if self.track is None or (self.track == signal.track.name and signal.kind == "exit"):
            return max(signal.routes, key=lambda r: bool(r.stretch and r.stretch.regular(signal.direction))).name
        missing = _("No route leads from {signal} to track {track}.", signal=signal.title, track=self.track)
        return find({route.name: route.name for route in signal.routes}, self.track, missing)

    def _entry_track(self, desk: Desk, signal: Signal) -> str:
        if self.track is None:
            raise BadInput(_("Say which track the route from {signal} leads to.", signal=signal.title))
        track = self.station_track(desk)
        if track.kind == "main" and not entry_to(signal, track):
            raise BadInput(_("No route leads from {signal} to track {track}.", signal=signal.title, track=track.name))
        return track.name

    def events(self, desk: Desk) -> Iterator[Event]:
        machines = desk[PointMachines]
        for route in self.to_set(desk):
            if route.stretch:
                yield from block.turn(desk, route.stretch, route.signal.direction)
            for points, lie in dict.fromkeys(need[:2] for need in route.needs):
                if _to_be_thrown(machines, points, lie):
                    yield throw(desk, points, lie)
            yield RouteSet(route.id, self.train, self.by)

    def label(self, desk: Desk) -> Text:
        if self.start(desk).receives:
            return _("Entry to track {track}", track=self.track or "")
        stretch = RouteCommand.resolve(self, desk).stretch(desk)
        assert stretch
        ahead = stretch.towards(self.start(desk).direction).name
        if stretch.track.name == "line":
            return _("Exit towards {place}", place=ahead)
        if self.start(desk).at_crossover:
            return _("On towards {place}, {track}", place=ahead, track=stretch.side)
        return _("Exit towards {place}, {track}", place=ahead, track=stretch.side)


class SetRoute(RouteCommand):
    """An entry names its `track`. An exit names its `train`, and on double track may name `left` or `right`."""


def _to_be_thrown(machines: PointMachines, points: Points, lie: Lie) -> bool:
    """Points that are clamped, or have no detection, are left to whoever examines them."""
    return machines.sent(points) != lie and points not in machines.clamped and not machines.failed(points)


def _set_again(lock: Lock, route: Route) -> bool:
    return lock.route is route and lock.phase == "at-stop" and not lock.entered and lock.releases_at is None


@ILK_1.checks(SetRoute)
def nothing_would_hold_the_signal(desk: Desk, command: SetRoute) -> Iterator[Objection]:
    """A route is never stored: only its own points and crossings may still be on their way."""
    occupancy, machines, crossings = desk[Occupancy], desk[PointMachines], desk[Crossings]
    for route in command.to_set(desk):
        occupied = [s for s in (*route.sections, *route.flank_sections, *route.beyond) if s in occupancy.occupied]
        for train in dict.fromkeys(occupancy.train_in(section) for section in occupied):
            sections = [section for section in occupied if occupancy.train_in(section) == train]
            reason = _("Occupied: {section}.", section=sections[-1].label)
            if train:
                reason = _("{train} occupies {section}.", train=train, section=sections[-1].label)
            yield Objection(
                reason, _("Wait until it is clear, or choose another route."), tuple(s.id for s in sections)
            )
        for points, lie in dict.fromkeys(need[:2] for need in route.needs):
            if machines.failed(points):
                reason = _("There is no detection of {points}.", points=points.label)
                yield Objection(reason, _("Have them put right, or choose a route that avoids them."), (points.id,))
            elif (not points.central or points in machines.clamped) and machines.lie(points) != lie:
                reason = _("The desk cannot throw {points}.", points=points.label)
                yield Objection(reason, _("Have them put right, or choose a route that avoids them."), (points.id,))
        for crossing in (*route.crossings, *(crossing for section in route.beyond for crossing in section.proves)):
            if crossings.unusable(crossing):
                reason = _("Crossing {name} has failed.", name=crossing.name)
                yield Objection(reason, _("Use call-on until it is repaired."), (crossing.id,))
        if route.signal in desk[Interlocking].lamps:
            reason = _("Signal {name} has failed.", name=route.signal.title)
            yield Objection(reason, _("Use call-on, or talk the train past."), (route.signal.id,))


@ILK_2.checks(RouteCommand)
def no_conflicting_route(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    routes = command.to_set(desk)
    for lock in desk[Interlocking].locks.values():
        if lock.route.place is not command.start(desk).place:
            continue
        held = {*lock.held, *(need.points for need in lock.route.needs if need.until in lock.held)}
        wanted = [t for r in routes if not _set_again(lock, r) for t in contested(r, lock.route) if t in held]
        if wanted:
            reason = _("It conflicts with route {route}.", route=lock.route.label)
            if lock.route in routes:
                reason = _("Route {route} is already set.", route=lock.route.label)
            remedy = _("Wait until the train has released that route.")
            if not lock.entered:
                remedy = _("Let a train use that route, or take it back.")
            action = forced_release(lock) if stranded(desk, lock) else take_back(lock)
            yield Objection(reason, remedy, (lock.route.signal.id, *(t.id for t in wanted)), action)


@ILK_3.checks(RouteCommand)
def its_points_are_free(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    machines, interlocking = desk[PointMachines], desk[Interlocking]
    needed = {need.points: need.lie for route in command.to_set(desk) for need in route.needs}
    to_throw: list[Points] = [p for p, lie in needed.items() if _to_be_thrown(machines, p, lie)]
    said = set()
    for points in to_throw:
        # One route that locks several of them is named once.
        holders = tuple(lock.route for lock, _lie in interlocking.locking(points))
        if not holders or holders not in said or points in machines.capped:
            yield from immovable(desk, points)
        said.add(holders)


@ILK_7.checks(RouteCommand)
def the_track_is_in_use(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    track = command.station_track(desk)
    if not track.in_use:
        yield Objection(_("Track {name} is out of use.", name=track.name), _("Choose another track."), (track.id,))
    elif track.kind == "siding":
        reason = _("Track {name} is a siding, with no train route to it.", name=track.name)
        yield Objection(reason, _("Choose another track."), (track.id,))


@block.BLK_1.checks(SetRoute)
def the_first_block_is_clear(desk: Desk, command: SetRoute) -> Iterator[Objection]:
    for route in command.routes(desk):
        if route.stretch:
            yield from block.first_block_taken(desk, route.stretch, route.signal.direction)


@block.BLK_2.checks(SetRoute)
def no_exit_against_the_block(desk: Desk, command: SetRoute) -> Iterator[Objection]:
    for route in command.routes(desk):
        if route.stretch:
            yield from block.against(desk, route.stretch, route.signal.direction)


@offers(Signal)
def set_routes(desk: Desk, signal: Signal) -> Iterator[Offer]:
    if not signal.routes or not signal.place:
        return
    lock, train = desk[Interlocking].lock_from(signal), approaching(desk, signal)
    tracks = [track.name for track in signal.place.tracks.values() if entry_to(signal, track)]
    for track in tracks if signal.receives else [route.name for route in signal.routes]:
        command = SetRoute(signal.place.name, signal.name, track, train)
        if not lock or lock.phase == "at-stop" or lock.route not in command.routes(desk):
            yield Offer(command)
