"""What a driver makes of orders and of the controller's words."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

from forgalom.kernel.state import Desk
from forgalom.line.model import Signal, Stretch
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.works.register import Works
from forgalom.procedures.works.restrictions import Restriction, Restrictions, ahead_of, on_its_list, on_its_track
from forgalom.signalling.aspects import STOP, Aspect, aspect
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.simulation import crews
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import Runner
from forgalom.traffic.closures import Closures
from forgalom.traffic.runs import Journey
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.crews import CrewLeave
from forgalom.working.central.progress import stretches_ahead
from forgalom.working.central.standing import unsignalled_for

SHORT_OF_THE_ROAD_M = 10
HEEDLESS_KMH = 40  # over the points, of a crew that believes its signal to be clear


def read_orders(shift: Shift, runner: Runner, journey: Journey) -> None:
    railway, settings, direction = shift.desk.railway, journey.line.spec.settings, runner.direction
    runner.ordered, runner.ignores, runner.wary, runner.expects = [], [], [], False
    unsignalled = [side.sections for side in unsignalled_for(journey)]
    for key in dict.fromkeys(key for order in journey[Written].confirmed for key in order.covers):
        what, _space, thing = key.partition(" ")
        if what == "slow-crossing":  # it may gather speed as soon as its head is over the road
            road = railway.crossings[thing].x * direction
            runner.ordered.append(
                (
                    road - SHORT_OF_THE_ROAD_M,
                    road + SHORT_OF_THE_ROAD_M - runner.length,
                    settings.failed_crossing_kmh / 3.6,
                )
            )
            runner.wary.append(thing)
        elif what == "slow-points":
            at = railway.points[thing].x * direction
            runner.ordered.append(
                (at - 1, at + 1, (journey.line.spec.rules.trailed_points_kmh or settings.on_sight_kmh) / 3.6)
            )
        elif what == "closed":
            start, end = sorted(float(x) * direction for x in thing.split())
            runner.ordered.append((start, end, settings.on_sight_kmh / 3.6))
        elif what == "stop-at":
            signal = railway.signals[thing.partition(" ")[2]]
            duty = (signal.x * direction - crews.SHORT_M, "cab", signal.id)
            runner.duties = sorted({*runner.duties, duty}) if duty[0] > runner.at(shift.now)[0] + 1 else runner.duties
        elif what == "works" and journey.train.site:
            duty = (journey.along(journey.line.places[journey.train.site]), "site", thing)
            runner.duties = sorted({*runner.duties, duty}) if duty[0] > runner.at(shift.now)[0] + 1 else runner.duties
        elif (
            what == "works"
            and railway.stretches[thing] in shift.desk[Closures].closed
            and shift.desk[Works].under_way("possession")
        ):
            duty = (_work_site(railway.stretches[thing]) * direction, "work", thing)
            runner.duties = sorted({*runner.duties, duty}) if duty[0] > runner.at(shift.now)[0] + 1 else runner.duties
        elif what == "rescue":
            unsignalled.append(railway.stretches[thing].sections)
        runner.expects |= what in ("rescue", "occupied")
    # A crew that has changed ends has seen that vehicles are missing, and knows that they now lie ahead.
    runner.expects |= (lost := shift.world.wagons.get(runner.number)) is not None and lost.direction is not direction
    for restriction in _restrictions_known(shift.desk, journey):
        start, end = sorted(x * direction for x in (restriction.x0, restriction.x1))
        runner.ordered.append((start, end, restriction.kmh / 3.6))
    for sections in unsignalled:
        start, end = sorted(x * direction for x in (sections[0].x0, sections[-1].x1))
        runner.ordered.append((start, end, settings.failed_block_kmh / 3.6))
        runner.ignores += [s.id for s in journey.line.signals if s.automatic and s.block[0] in sections]


def _work_site(stretch: Stretch) -> float:
    """Assumed: in the middle of the section that is furthest from any crossing."""
    middles = [(section.x0 + section.x1) / 2 for section in stretch.sections if section.detected]
    roads = [crossing.x for crossing in stretch.line.crossings if crossing.protected]
    return max(
        middles or [(stretch.start.x + stretch.end.x) / 2],
        key=lambda x: min((abs(x - road) for road in roads), default=0),
    )


def _restrictions_known(desk: Desk, journey: Journey) -> Iterator[Restriction]:
    for restriction in ahead_of(desk, journey, -inf, inf) if desk[Restrictions].entered else ():
        listed_for_it = on_its_list(journey, restriction) and (
            not restriction.track or on_its_track(restriction, _tracks_taken(desk, journey))
        )
        if listed_for_it or journey[Written].covers(f"restriction {restriction.number}"):
            yield restriction


def _tracks_taken(desk: Desk, journey: Journey) -> list[Stretch]:
    """Within a place, where it may change from one to the other, a driver heeds both."""
    seen = desk[Occupancy].trains.get(journey.number)
    if seen and any(section.place for section in seen.sections):
        return journey.line.stretches
    return stretches_ahead(desk, journey) if journey.stage != "ended" else []


def must_stand(runner: Runner, journey: Journey) -> bool:
    if runner.overran or runner.stalled:
        return True
    if not journey.line.central:
        return False
    stand, writing = journey[Stand], journey[Written].unconfirmed and not runner.speed
    return bool(stand.told_to_stop or stand.stopped or writing or journey[CrewLeave].taken)


def seen_by(shift: Shift, runner: Runner, signal: Signal) -> Aspect:
    """What a signal means to this driver: its real lights, or whatever takes their place."""
    desk, world, line = shift.desk, shift.world, signal.line
    if signal.id == runner.heedless:
        return Aspect(HEEDLESS_KMH, 0)
    if signal.id in runner.ignores:
        return Aspect(line.spec.limits.speed_kmh, 0)
    lock = desk[Interlocking].lock_from(signal) if signal.routes else None
    if runner.past == signal.id or (
        lock and lock.by == "word" and lock.phase == "cleared" and lock.train == runner.number
    ):
        return Aspect(line.spec.settings.on_sight_kmh, 0, True)
    shown = aspect(desk, signal)
    if world.faults and (
        world.has("dark-signal", signal.id) or (world.has("stuck-signal", signal.id) and not shown.call_on)
    ):
        return STOP
    return shown


def goes_on_sight(shift: Shift, runner: Runner, signal: Signal) -> bool:
    """Past a call-on it does, unless the release aspect or its order says how to run on the open line."""
    lock = shift.desk[Interlocking].lock_from(signal) if signal.routes else None
    if not lock or not lock.route.beyond:
        return True
    first = lock.route.beyond[0]
    middle = (first.x0 + first.x1) / 2 * runner.direction
    ordered = any(
        start < middle < end and speed > signal.line.spec.settings.on_sight_kmh / 3.6
        for start, end, speed in runner.ordered
    )
    return not ordered and lock.route not in shift.desk[Interlocking].releases


@contextmanager
def by_surprise(shift: Shift) -> Iterator[None]:
    """Around what nobody could foresee: notes each signal that it puts to Stop in front of a moving train."""
    signals, moving = shift.desk.railway.signals, (each for each in shift.world.runners.values() if not each.stands)
    clear = [
        (r, signals[r.signal]) for r in moving if r.signal in signals and seen_by(shift, r, signals[r.signal]).speed
    ]
    yield
    for runner, signal in clear:
        if not seen_by(shift, runner, signal).speed:
            runner.dropped = signal.id
