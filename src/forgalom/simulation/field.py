"""The equipment out on the line: it obeys the interlocking in its own time, and reports what it detects."""

from forgalom.line.model import Crossing, Section
from forgalom.signalling.crossings import CrossingIndication, CrossingOrdered, LightsSwitched, Treadles
from forgalom.signalling.describer import TrackCircuit
from forgalom.signalling.locking import RouteSet
from forgalom.signalling.points import PointsIndication, PointsOrdered
from forgalom.signalling.state import Crossings, PointMachines
from forgalom.signalling.supervision import LampIndication
from forgalom.simulation import monitor
from forgalom.simulation.shift import Shift, task, watches
from forgalom.simulation.world import World
from forgalom.working.central.degraded.clamps import PointsClamped


def _done(shift: Shift, thing: str) -> bool:
    """False if the movement was reversed or restarted meanwhile."""
    if shift.world.working.get(thing, shift.now + 1) > shift.now:
        return False
    del shift.world.working[thing]
    return True


def out_of_order(world: World, points_id: str) -> bool:
    return world.has("points", points_id) or world.has("trailed-points", points_id)


@watches(PointsOrdered)
def points_are_ordered(shift: Shift, event: PointsOrdered) -> None:
    if out_of_order(shift.world, event.points):  # the machine does not answer
        return
    done = shift.now + shift.desk.railway.points[event.points].line.spec.settings.point_throw_s
    shift.world.lies[event.points], shift.world.working[event.points] = None, done
    shift.later(shift.now, points_start, event.points)
    shift.later(done, points_arrive, event.points)


@task
def points_start(shift: Shift, points_id: str) -> None:
    shift.hazards(monitor.points_move(shift.world, shift.desk.railway.points[points_id]))


@task
def points_arrive(shift: Shift, points_id: str) -> None:
    if _done(shift, points_id):
        shift.world.lies[points_id] = shift.desk[PointMachines].ordered[shift.desk.railway.points[points_id]]
        show_points(shift, points_id)


def show_points(shift: Shift, points_id: str) -> None:
    lie = shift.world.lies.get(points_id, shift.desk.railway.points[points_id].normal)
    trailed = shift.world.has("trailed-points", points_id)
    shift.tell(PointsIndication(points_id, None if out_of_order(shift.world, points_id) else lie, trailed))


@watches(PointsClamped)
def points_are_cranked_over(shift: Shift, event: PointsClamped) -> None:
    if shift.world.lies.get(event.points, shift.desk.railway.points[event.points].normal) != event.lie:
        shift.later(shift.now, points_start, event.points)
    shift.world.lies[event.points] = event.lie
    shift.later(shift.now, points_are_shown, event.points)


@task
def points_are_shown(shift: Shift, points_id: str) -> None:
    show_points(shift, points_id)


@watches(RouteSet)
def a_stuck_signal_is_found_out(shift: Shift, event: RouteSet) -> None:
    if shift.world.has("stuck-signal", (signal := shift.desk.railway.routes[event.route].signal).id):
        shift.later(shift.now, lamp_is_shown, signal.id)


@task
def lamp_is_shown(shift: Shift, signal_id: str) -> None:
    dark, stuck = (shift.world.has(kind, signal_id) for kind in ("dark-signal", "stuck-signal"))
    shift.tell(LampIndication(signal_id, "dark" if dark else "stuck" if stuck else None))


@watches(CrossingOrdered, LightsSwitched)
def a_crossing_is_ordered(shift: Shift, event: CrossingOrdered | LightsSwitched) -> None:
    work_crossing(shift, shift.desk.railway.crossings[event.crossing])


def work_crossing(shift: Shift, crossing: Crossing) -> None:
    world = shift.world
    crossings = shift.desk[Crossings]
    closes = crossing in crossings.wanted and not world.has("crossing", crossing.id) and crossing not in crossings.dark
    if closes and crossing.id in world.closed:
        return
    world.working.pop(crossing.id, None)
    if crossing.id in world.closed:
        world.closed.remove(crossing.id)
        shift.later(shift.now, crossing_opens, crossing.id)
    if closes:
        world.working[crossing.id] = shift.now + crossing.line.spec.settings.crossing_warning_s
        shift.later(world.working[crossing.id], crossing_closes, crossing.id)


@task
def crossing_opens(shift: Shift, crossing_id: str) -> None:
    shift.hazards(monitor.crossing_opens(shift.world, shift.desk.railway.crossings[crossing_id], shift.now))


@task
def crossing_closes(shift: Shift, crossing_id: str) -> None:
    if _done(shift, crossing_id):
        shift.world.closed.append(crossing_id)
        shift.tell(CrossingIndication(crossing_id, "closed"))


def treadle(shift: Shift, crossing: Crossing, train: str, approaching: bool) -> None:
    trains = [number for number in shift.world.approaching.pop(crossing.id, ()) if number != train]
    if approaching:
        trains.append(train)
    if trains:
        shift.world.approaching[crossing.id] = trains
    shift.tell(Treadles(crossing.id, bool(trains)))


def leave_treadles(shift: Shift, train: str) -> None:
    """Under a new number, or as part of the train that it came to help, it may still stand on a road."""
    world = shift.world
    for name in [name for name, trains in world.approaching.items() if train in trains]:
        crossing = shift.desk.railway.crossings[name]
        for runner in world.runners.values():
            past = runner.at(shift.now)[0] - crossing.x * runner.direction
            if runner.number != train and runner.line == crossing.line.id and 0 < past < runner.length:
                treadle(shift, crossing, runner.number, True)
        treadle(shift, crossing, train, False)


def show_section(shift: Shift, section: Section, entered: bool = False) -> None:
    if not section.detected:
        return
    world, pieces = shift.world, section.line.pieces
    occupied = entered or section in [
        pieces[index].section for each in world.vehicles(section.line.id) if not each.undetected for index in each.path
    ]
    if world.faults:
        occupied = world.has("false-occupation", section.id) or (
            occupied and not world.has("lost-detection", section.id)
        )
    shift.tell(TrackCircuit(section.id, occupied))
