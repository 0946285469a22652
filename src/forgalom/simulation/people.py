"""Lets everyone whom the program plays act when they have reason to."""

from collections.abc import Iterator

from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.state import Actor, Event, crew_of
from forgalom.procedures.closures.closed_track import ClosureChanged
from forgalom.procedures.failures.fault_book import FailureFound, FailureSignedOff
from forgalom.signalling import cancelling, crossings, detection, locking, points
from forgalom.simulation import cast, colleagues, controller, drivers, line_staff, yard_staff
from forgalom.simulation.cast import Cue
from forgalom.simulation.controller import unusual
from forgalom.simulation.shift import Shift, task, watches
from forgalom.traffic.handover import AcceptHandover, HandOver, Handovers
from forgalom.traffic.outages import OutageReported
from forgalom.traffic.runs import Roster, TrainEvent, TrainPlanned, awaited
from forgalom.working.central.degraded.attendant import CalledOut
from forgalom.working.central.degraded.intervals import IntervalsEnded
from forgalom.working.central.degraded.track_checks import LookAsked, Looked

READS_HANDOVER_S = 20
_NEWS = (
    TrainEvent,
    TrainPlanned,
    AlarmRaised,
    detection.TrainAppeared,
    cancelling.SignalHeld,
    points.CapChanged,
    cancelling.RouteCancelled,
    OutageReported,
    FailureFound,
    IntervalsEnded,
    FailureSignedOff,
    ClosureChanged,
    LookAsked,
    Looked,
    CalledOut,
)


@watches(*(event for event in Event.known.values() if issubclass(event, _NEWS)))
def there_is_news(shift: Shift, event: Event) -> None:
    if shift.world.colleagues and shift.simulated:
        shift.think(shift.now)


@watches(*(event for event in Event.known.values() if not issubclass(event, _NEWS)))
def anything_is_news_outside_ordinary_block_working(shift: Shift, event: Event) -> None:
    if shift.world.think_at > shift.desk.now and (shift.desk.railway.telephone or unusual(shift.desk)):
        there_is_news(shift, event)


@watches(
    detection.SectionCleared,
    locking.RouteReleased,
    points.PointsDetected,
    crossings.CrossingDetected,
    crossings.CrossingReported,
)
def the_way_may_be_free(shift: Shift, event: Event) -> None:
    if shift.world.waiting:
        shift.think(shift.now)


def _reliefs(shift: Shift) -> Iterator[Cue]:
    """A relief reads the list and accepts it, or has it drawn up again if it is out of date."""
    for post, handover in shift.desk[Handovers].waiting.items():
        if cast.played(shift, post):
            due = handover.at + READS_HANDOVER_S
            yield Cue(due, Actor(handover.relief, post), AcceptHandover(post, handover.relief))
            yield Cue(due, Actor(handover.by, post), HandOver(post, handover.relief))


def cues(shift: Shift) -> Iterator[Cue]:
    """What each of those whom the program plays has to say, and when."""
    desk, automatic, heard = shift.desk, shift.world.automatic, not drivers.cut_off(shift)
    for journey in desk[Roster].journeys.values() if heard else ():
        if journey.line.central or (cast.played(shift, crew_of(journey.number)) and not awaited(desk, journey)):
            yield from colleagues.check_in(shift, journey)
        if journey.line.central:
            yield from colleagues.neighbours(shift, journey)
            yield from drivers.cues(shift, journey)
            yield from controller.routine(shift, journey) if automatic else ()
    yield from _reliefs(shift)
    if desk.railway.telephone:
        yield from line_staff.cues(shift)
        yield from yard_staff.cues(shift) if heard else ()
        return
    yield from colleagues.called_out(shift) if heard else ()
    yield from controller.housekeeping(shift) if automatic else ()


@task
def people_act(shift: Shift, _about: str) -> None:
    """One thing is said at a time, and then everyone looks afresh."""
    shift.world.waiting = False
    if not shift.world.colleagues:
        return
    for due, speaker, command in sorted(cues(shift), key=lambda cue: cue.due):
        if cast.silent(shift, speaker.post):
            continue
        if due > shift.now:
            shift.think(due)
            break
        if shift.attempt(command, speaker):
            shift.think(shift.now)
            return
        shift.world.waiting = True
    if shift.world.automatic and not shift.desk.railway.telephone and controller.see_to_failures(shift):
        shift.think(shift.now)
        return
    for line in shift.desk.railway.lines.values():
        if line.central and shift.world.automatic:
            shift.think(controller.work_line(shift, line))


def hand_over(shift: Shift, automatic: bool) -> None:
    shift.world.automatic = automatic
    shift.think(shift.now)
