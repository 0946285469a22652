"""All that planning needs of one line, copied from the desk. It never changes, so it can be used outside the lock."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from forgalom.base.clock import Instant
from forgalom.kernel.state import Desk
from forgalom.line.model import Direction, Line, Place, Route, Stretch, Track
from forgalom.line.routes import entry_to
from forgalom.line.stock import STOCK
from forgalom.planning.deadlock import shape_of
from forgalom.planning.timing import Limit
from forgalom.procedures.advice.turns import Turn, has_passed, in_force, let_in, let_out
from forgalom.procedures.closures.bars import barred_to
from forgalom.procedures.failures.fault_book import OF_A_TRAIN, Failures, stall_of
from forgalom.procedures.works.register import Works
from forgalom.procedures.works.restrictions import Restrictions
from forgalom.signalling.state import Crossings, Interlocking, Occupancy
from forgalom.traffic.closures import Closures
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Roster, awaited, others
from forgalom.traffic.trains import Train
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.clamps import unproved_points
from forgalom.working.central.degraded.intervals import Intervals, unusable
from forgalom.working.central.degraded.notices import impaired
from forgalom.working.central.degraded.track_checks import unchecked
from forgalom.working.central.progress import reached, stretches_ahead
from forgalom.working.central.shunting.state import shunts_at
from forgalom.working.central.stabling import Home
from forgalom.working.central.standing import waiting_at
from forgalom.working.telephone.holding import Movement, open_posts, reach
from forgalom.working.telephone.routine import work_left

MOST_TRAINS = 30
# All assumed. What has no known end is taken to last so long, and never to end sooner than SOONEST_S from now.
CASUALTY_S, CLOSURE_S, SOONEST_S, OVERRUN_S = 7200, 3600, 900, 120
ON_AUTHORITY_S, RESTART_S, SHUNTING_S, AHEAD_S = 120, 60, 1500, 1800
WORK_S = {"shunt": 900, "lock-in": 300, "come-out": 300}


class Berth(NamedTuple):
    """A station track that a train may take, and what failures add to the ways in and out."""

    track: Track
    fits: bool  # it can stand there
    way_in: tuple[Route, ...]
    way_out: Route | None
    lost_in_s: float | None = None  # with a figure, the train also runs on sight
    lost_out_s: float | None = None
    opens: Instant = 0


class Stay(NamedTuple):
    """A train's way through an interlocked station."""

    place: Place
    berths: tuple[Berth, ...]
    given: bool = False  # it has its track
    stands: bool = False


class Leg(NamedTuple):
    """From one place at which a train can be held to the next."""

    stretch: Stretch
    start: Place
    end: Place
    blocks: tuple[tuple[float, str], ...]  # where each ends, and its name
    opens: Instant = 0
    given: bool = False  # it has been let in
    promised: bool = False  # it holds the permission
    alone: bool = False  # no train may follow it in
    work_s: float = 0  # at its start, before it can leave
    aside: bool = False  # it is locked in at its start


class Fix(NamedTuple):
    """A train's head was at `along` at that time, and has not been seen beyond `short_of`."""

    along: float
    since: Instant
    short_of: float


class Closure(NamedTuple):
    """A possession that is still to begin."""

    way: Track | Stretch
    since: Instant
    until: Instant


@dataclass(frozen=True, slots=True)
class Prospect:
    """What lies before one train. Positions grow as it goes."""

    train: Train
    direction: Direction
    way: tuple[Leg | Stay, ...]
    fix: Fix | None  # None: it has not set off from where it is
    ready: Instant  # it will not move before then
    limits: tuple[Limit, ...]
    stood: tuple[float, ...] = ()  # where it has had to stop, besides its calls
    shunts: tuple[tuple[float, float], ...] = ()  # under central control: where, and for how long
    after: str | None = None  # the train whose vehicles it waits for
    works: bool = False  # on a telephone-worked line: it has work to do there, or turns back


@dataclass(frozen=True, slots=True)
class Situation:
    line: Line
    now: int
    trains: tuple[Prospect, ...]  # the foremost first
    turns: tuple[Turn, ...]  # of the accepted advice
    closures: tuple[Closure, ...]


def situation_of(desk: Desk, line: Line) -> Situation:
    """A rescue engine is left out: it goes before everything, into a stretch that is closed to the rest."""
    journeys = [j for j in desk[Roster].journeys.values() if j.line is line and not j.train.rescues]
    journeys.sort(key=lambda journey: (journey.stage == "expected", journey.train.departure))
    found = [(_central if line.central else _by_telephone)(desk, journey) for journey in journeys[:MOST_TRAINS]]
    trains = sorted((each for each in found if each.way), key=lambda each: -each.fix.along if each.fix else 1e9)
    planned = (p.work for p in desk[Works].open.values() if p.work.kind == "possession" and not p.begun)
    closures = (
        Closure(way, work.since, work.until)
        for work in planned
        if work.line == line.id and work.until > desk.now and (way := work.way(desk))
    )
    return Situation(line, int(desk.now), tuple(trains), tuple(in_force(desk, line)), tuple(closures))


def _limits(desk: Desk, journey: Journey) -> Iterator[Limit]:
    line, train, settings = journey.line, journey.train, journey.line.spec.settings

    def limit(one: float, other: float, kmh: float) -> Limit:
        start, end = sorted((one * journey.direction, other * journey.direction))
        return Limit(start, end + train.length_m, kmh)

    yield limit(-1e9, 1e9, line.spec.limits.speed_kmh)
    for speed in line.spec.open_line.speeds:
        kmh = (not STOCK[train.stock].multiple_unit and speed.hauled_kmh) or speed.kmh
        yield limit(*line.span(speed.from_, speed.to), kmh)
    for slow in desk[Restrictions].entered.values():
        sides = (None, *(stretch.track.name for stretch in stretches_ahead(desk, journey))) if slow.track else (None,)
        if slow.line == line.id and slow.track in sides and slow.since < desk.now + AHEAD_S:
            yield limit(slow.x0, slow.x1, slow.kmh)
    if desk[Failures].open:
        for side in (side for stretch in line.stretches for side in unusable(desk, stretch)):
            if not line.central or side.stretch in stretches_ahead(desk, journey):
                yield limit(side.sections[0].x0, side.sections[-1].x1, settings.failed_block_kmh)
        for road in (c.x * journey.direction for c in line.crossings if desk[Crossings].unusable(c)):
            yield Limit(road - 10, road + 10, settings.failed_crossing_kmh)


def _ready(desk: Desk, journey: Journey) -> Instant:
    if failure := stall_of(desk, journey.number):
        return max(failure.since + CASUALTY_S, int(desk.now) + SOONEST_S)
    stopped = journey[Stand].stopped
    return int(desk.now) + RESTART_S if stopped else 0


def _opens(desk: Desk, journey: Journey, stretch: Stretch) -> Instant:
    casualties = [f for f in desk[Failures].lasting() if f.kind in OF_A_TRAIN and f.stretch is stretch]
    if casualties:
        return max(casualties[0].since + CASUALTY_S, int(desk.now) + SOONEST_S)
    if journey.train.works_on == stretch.id:
        return 0
    return _reopens(desk, stretch) if stretch in desk[Closures].closed or stretch in barred_to(desk, journey) else 0


def _reopens(desk: Desk, way: Track | Stretch) -> Instant:
    ends = [progress.work.until for progress in desk[Works].under_way("possession") if progress.work.way(desk) is way]
    return max(*ends, int(desk.now) + OVERRUN_S) if ends else int(desk.now) + CLOSURE_S


def _lost(desk: Desk, journey: Journey, routes: tuple[Route, ...]) -> float | None:
    """The time that it takes to let a train into routes whose signal will not clear. None if it will."""
    interlocking = desk[Interlocking]
    if locks := [lock for r in routes if (lock := interlocking.locks.get(r)) and lock.train == journey.number]:
        return None if all(lock.by == "signal" for lock in locks) else 0
    for route in routes if desk[Failures].open else ():
        if any(unproved_points(desk, route)) or route.place in interlocking.cut_off - interlocking.local:
            return journey.line.spec.settings.travel_s
    if not any(impaired(desk, journey, route) for route in routes):
        return None
    # A track that has only lain unused is in order again once one train has been over it.
    return None if unchecked(desk, routes[-1].track) and _follows_another(desk, journey, routes[-1]) else ON_AUTHORITY_S


def _follows_another(desk: Desk, journey: Journey, route: Route) -> bool:
    return any(
        other.direction is journey.direction
        and (reached(desk, other), -other.train.departure) > (reached(desk, journey), -journey.train.departure)
        and reached(desk, other) < route.signal.x * other.direction < other.along(other.destination)
        for other in others(desk, journey)
    )


def _stay(desk: Desk, journey: Journey, place: Place, behind: Stretch | None, ahead: Stretch | None) -> Stay:
    direction, given = journey.direction, let_in(desk, journey, place)
    shape, barred = shape_of(desk, journey), barred_to(desk, journey)
    coming = [behind] if behind else [s for s in shape.usable if s.towards(direction) is place]
    usable = {track: fits for stretch in coming for track, fits in shape.usable[stretch]}
    kept = {other[Home].track for other in desk[Roster].journeys.values() if other.train.rescues}
    free = [t for t in usable if t not in kept and not (t.berth and desk[Occupancy].doubtful(t.berth))]
    # A train that no track suits is planned all the same: the rules will say what is wrong with it.
    tracks = free or list(usable) or [track for track in place.tracks.values() if track.berth]
    berths = []
    for track in [given] if given else tracks:
        way_in = entry_to(behind.entries[direction], track) if behind else ()
        exits = track.exits[direction].routes if ahead else []
        way_out = next((route for route in exits if route.stretch is ahead), next(iter(exits), None))
        lost = _lost(desk, journey, way_in), _lost(desk, journey, (way_out,) if way_out else ())
        opens = _reopens(desk, track) if track in barred and not given else 0
        berths.append(Berth(track, usable.get(track, True), way_in, way_out, *lost, opens))
    visit = journey[Visit]
    return Stay(place, tuple(berths), given is not None, visit.standing and visit.track is given)


def _central(desk: Desk, journey: Journey) -> Prospect:
    direction, seen = journey.direction, desk[Occupancy].trains.get(journey.number)
    stretches = stretches_ahead(desk, journey)
    here = (seen and seen.head.place) or journey.at
    if seen and seen.head.stretch:
        here = seen.head.stretch.towards(direction.opposite)
    way: list[Leg | Stay] = []
    if here.kind == "station" and not has_passed(journey, here):
        behind = next(iter(journey.line.leaving(here.name, direction.opposite)), None)
        entering = seen is not None and not journey[Visit].standing
        way.append(_stay(desk, journey, here, behind if entering else None, next(iter(stretches), None)))
    for stretch, ahead in pairwise((*stretches, None)):
        assert stretch
        start, end = stretch.towards(direction.opposite), stretch.towards(direction)
        given = let_out(desk, journey, start) or bool(seen and seen.head.stretch is stretch)
        way.append(
            Leg(
                stretch,
                start,
                end,
                tuple((section.end(direction) * direction, section.id) for section in stretch.along(direction)),
                0 if given else _opens(desk, journey, stretch),
                given,
                stretch in journey[Permissions].held,
                journey.train.light or stretch in desk[Intervals].on or bool(unusable(desk, stretch)),
            )
        )
        if end.kind == "station":
            way.append(_stay(desk, journey, end, stretch, ahead))
    fix, reports = None, journey[Reports]
    if seen:
        near, far = (seen.head.end(end) * direction for end in (direction.opposite, direction))
        fix = Fix(far if waiting_at(desk, journey) else near, seen.since, far)
    elif journey.on and isinstance(leg := next(iter(way), None), Leg):  # sent, and not yet on a track circuit
        left = max(reports.dispatched.get(journey.at, 0), journey.train.departure)
        fix = Fix(journey.along(journey.at), left, leg.blocks[0][0])
    unbooked = (place for place in reports.arrived if place.kind == "station" and not journey.train.call_at(place))
    stood = tuple(journey.along(place) for place in unbooked if has_passed(journey, place))[-1:]
    limits = tuple(_limits(desk, journey))
    shunts = tuple(_shunts(desk, journey))
    return Prospect(journey.train, direction, tuple(way), fix, _ready(desk, journey), limits, stood, shunts)


def _shunts(desk: Desk, journey: Journey) -> Iterator[tuple[float, float]]:
    for place in journey.line.between(journey.at, journey.destination):
        if shunts_at(journey, place):
            done_s = int(desk.now - journey[Visit].since) if journey.at is place and journey[Visit].standing else 0
            yield journey.along(place), max(SHUNTING_S - done_s, OVERRUN_S)


def _by_telephone(desk: Desk, journey: Journey) -> Prospect:
    """A train is held only where it needs a new permission: at its start, and wherever it has work to do."""
    line, train, movement, reports = journey.line, journey.train, journey[Movement], journey[Reports]
    posts = sorted(journey.along(post) for post in (*open_posts(desk, journey), *line.stations))
    places = line.between(journey.at, journey.destination)
    ends = [p for p in places[1:-1] if p.name in (*train.shunts, train.locks_in) or p is journey.limit]
    legs = []
    for start, end in pairwise((journey.at, *ends, journey.destination)):
        first, stretch = start is journey.at, line.stretches[0]
        given = first and let_out(desk, journey, start)
        work = "shunt" if start.name in train.shunts else "lock-in" if start.name == train.locks_in else None
        if first:
            work = None if given or journey.stage == "expected" else work_left(journey)
        joints = [at for at in posts if journey.along(start) < at < journey.along(end)]
        # A block is named by its direction and far post, so that following trains share it wherever they start.
        blocks = tuple(
            (at, f"{journey.direction} {next((post for post in posts if post >= at), '')}")
            for at in (*joints, journey.along(end))
        )
        aside = work in ("lock-in", "come-out") and not given
        opens = 0 if given else _opens(desk, journey, stretch)
        legs.append(Leg(stretch, start, end, blocks, opens, given, given, False, WORK_S[work] if work else 0, aside))
    fix, before = None, awaited(desk, journey)
    if journey.under_way:
        call, at = train.call_at(journey.at), journey.at
        left = reports.departed.get(at) or reports.dispatched.get(at) or reports.arrived.get(at, desk.now)
        fix = Fix(journey.along(at), max(left, (call and call.departure) or 0), journey.along(reach(journey)))
    works = bool(ends or movement.locked_in or legs[0].work_s or not journey.destination.controls)
    return Prospect(
        train,
        journey.direction,
        tuple(legs),
        fix,
        _ready(desk, journey),
        tuple(_limits(desk, journey)),
        after=before.number if before else None,
        works=works,
    )
