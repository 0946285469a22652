"""What a driver makes of orders and of the controller's words."""

from forgalom.line.model import Signal
from forgalom.procedures.central.crews import CrewLeave
from forgalom.procedures.central.standing import Stand, unsignalled_for
from forgalom.procedures.trains import Journey
from forgalom.procedures.written import Written
from forgalom.signalling.aspects import STOP, Aspect, aspect
from forgalom.signalling.state import Interlocking
from forgalom.simulation import crews
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import Runner

SHORT_OF_THE_ROAD_M = 10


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
        elif what == "stop-at":
            signal = railway.signals[thing.partition(" ")[2]]
            duty = (signal.x * direction - crews.SHORT_M, "cab", signal.id)
            runner.duties = sorted({*runner.duties, duty}) if duty[0] > runner.at(shift.now)[0] + 1 else runner.duties
        elif what == "rescue":
            unsignalled.append(railway.stretches[thing].sections)
        runner.expects |= what in ("rescue", "occupied")
    for sections in unsignalled:
        start, end = sorted(x * direction for x in (sections[0].x0, sections[-1].x1))
        runner.ordered.append((start, end, settings.failed_block_kmh / 3.6))
        runner.ignores += [s.id for s in journey.line.signals if s.automatic and s.block[0] in sections]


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
