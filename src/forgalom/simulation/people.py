"""Lets everyone whom the program plays act when they have reason to."""

from collections.abc import Iterator

from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.state import Event, crew_of
from forgalom.procedures.trains import Roster, TrainEvent, TrainPlanned, awaited
from forgalom.signalling import cancelling, crossings, detection, locking, points
from forgalom.simulation import colleagues, controller, line_staff
from forgalom.simulation.colleagues import Cue
from forgalom.simulation.shift import Shift, task, watches

_NEWS = (
    TrainEvent,
    TrainPlanned,
    AlarmRaised,
    detection.TrainAppeared,
    cancelling.SignalHeld,
    points.CapChanged,
    cancelling.RouteCancelled,
)


@watches(*Event.known.values())
def there_is_news(shift: Shift, event: Event) -> None:
    if shift.world.colleagues and shift.simulated and (isinstance(event, _NEWS) or shift.desk.railway.telephone):
        shift.think(shift.now)


@watches(detection.SectionCleared, locking.RouteReleased, points.PointsDetected, crossings.CrossingDetected)
def the_way_may_be_free(shift: Shift, event: Event) -> None:
    if shift.world.waiting:
        shift.think(shift.now)


def _cues(shift: Shift) -> Iterator[Cue]:
    automatic = shift.world.automatic
    for journey in shift.desk[Roster].journeys.values():
        if journey.line.central or (
            line_staff.played(shift, crew_of(journey.number)) and not awaited(shift.desk, journey)
        ):
            yield from colleagues.check_in(shift, journey)
        if journey.line.central:
            yield from colleagues.neighbours(shift, journey)
            yield from controller.routine(shift, journey) if automatic else ()
    if shift.desk.railway.telephone:
        yield from line_staff.cues(shift)
    elif automatic:
        yield from controller.housekeeping(shift)


@task
def people_act(shift: Shift, _about: str) -> None:
    """One thing is said at a time, and then everyone looks afresh."""
    shift.world.waiting = False
    for due, speaker, command in sorted(_cues(shift), key=lambda cue: cue.due):
        if due > shift.now:
            shift.think(due)
            break
        if shift.attempt(command, speaker):
            shift.think(shift.now)
            return
        shift.world.waiting = True
    for line in shift.desk.railway.lines.values():
        if line.central and shift.world.automatic:
            shift.think(controller.work_line(shift, line))


def hand_over(shift: Shift, automatic: bool) -> None:
    shift.world.automatic = automatic
    shift.think(shift.now)
