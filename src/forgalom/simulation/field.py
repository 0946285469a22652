"""The equipment out on the line: it obeys the interlocking in its own time, and reports what it detects."""

from forgalom.line.model import Crossing, Section
from forgalom.signalling.crossings import CrossingIndication, CrossingOrdered, Treadles
from forgalom.signalling.detection import TrackCircuit
from forgalom.signalling.points import PointsIndication, PointsOrdered
from forgalom.signalling.state import Crossings, PointMachines
from forgalom.simulation import monitor
from forgalom.simulation.shift import Shift, task, watches


def _done(shift: Shift, thing: str) -> bool:
    """False if the movement was reversed or restarted meanwhile."""
    if shift.world.working.get(thing, shift.now + 1) > shift.now:
        return False
    del shift.world.working[thing]
    return True


@watches(PointsOrdered)
def points_are_ordered(shift: Shift, event: PointsOrdered) -> None:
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
    shift.tell(PointsIndication(points_id, None if points_id in shift.world.faults else lie))


@watches(CrossingOrdered)
def a_crossing_is_ordered(shift: Shift, event: CrossingOrdered) -> None:
    work_crossing(shift, shift.desk.railway.crossings[event.crossing])


def work_crossing(shift: Shift, crossing: Crossing) -> None:
    world = shift.world
    world.working.pop(crossing.id, None)
    if crossing.id in world.closed:
        world.closed.remove(crossing.id)
        shift.later(shift.now, crossing_opens, crossing.id)
    if crossing in shift.desk[Crossings].wanted and crossing.id not in world.faults:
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


def show_section(shift: Shift, section: Section) -> None:
    if not section.detected:
        return
    world, pieces = shift.world, section.line.pieces
    occupied = any(
        runner.line == section.line.id and any(pieces[index].section is section for index in runner.path)
        for runner in world.runners.values()
    )
    fault = world.faults.get(section.id)
    shift.tell(TrackCircuit(section.id, fault == "false-occupation" or (occupied and fault != "lost-detection")))
