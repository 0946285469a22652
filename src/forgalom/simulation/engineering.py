"""What works, restrictions and the overhead line do to the real railway."""

from forgalom.procedures.closures.ways import sections_of
from forgalom.procedures.failures.fault_book import Failures, ReportRepaired
from forgalom.procedures.works.register import WorkBegun, WorkEnded, WorkEvent, Works
from forgalom.procedures.works.restrictions import RestrictionEntered, RestrictionLifted
from forgalom.signalling.locking import RouteSet
from forgalom.simulation import cast, surprises
from forgalom.simulation.monitor import restriction_id
from forgalom.simulation.running import reconsider
from forgalom.simulation.shift import Shift, task, watches
from forgalom.simulation.world import SlowZone
from forgalom.traffic.posts import REPAIRERS
from forgalom.working.central.works.overhead import CircuitSwitched, isolated

TOO_LATE_M = 2000  # a train nearer than this to a new restriction cannot be stopped and told in time


@watches(RestrictionEntered)
def the_track_is_slow(shift: Shift, event: RestrictionEntered) -> None:
    new, world = event.restriction, shift.world
    world.slow.append(SlowZone(new.number, new.line, new.x0, new.x1, new.kmh / 3.6, new.since, new.track))
    if world.out_of_reach:  # no driver can be told of it
        surprises.begin(world, restriction_id(new.number), shift.now)
        surprises.show(world, restriction_id(new.number), shift.now)
    for runner in world.runners.values():
        near, far = sorted(x * runner.direction for x in (new.x0, new.x1))
        if near - TOO_LATE_M < runner.at(shift.now)[0] < far + runner.length:
            runner.excused.append(new.number)
        shift.later(shift.now, reconsider, runner.number)


@watches(RestrictionLifted)
def the_track_is_sound_again(shift: Shift, event: RestrictionLifted) -> None:
    shift.world.slow = [zone for zone in shift.world.slow if zone.number != event.restriction]
    for number in shift.world.runners:
        shift.later(shift.now, reconsider, number)


@watches(RouteSet)
def a_driver_learns_which_track_is_next(shift: Shift, event: RouteSet) -> None:
    if event.train and any(zone.track for zone in shift.world.slow):
        shift.later(shift.now, reconsider, event.train)


@watches(CircuitSwitched)
def the_wire_is_switched(shift: Shift, event: CircuitSwitched) -> None:
    ways = (way for circuit in isolated(shift.desk) for way in circuit.ways)
    shift.world.dead = [section.id for way in ways for section in sections_of(way)]
    for number in shift.world.runners:
        shift.later(shift.now, power_comes_or_goes, number)


@task
def power_comes_or_goes(shift: Shift, number: str) -> None:
    world = shift.world
    if (
        (runner := world.runners.get(number))
        and runner.electric
        and runner.path
        and not world.has("stalled-train", number)
    ):
        runner.stalled = shift.desk.railway.lines[runner.line].pieces[runner.path[-1]].section.id in world.dead
        if not runner.stalled and (failure := shift.desk[Failures].of(number, "stalled-train")):
            shift.attempt(ReportRepaired(failure.number), cast.colleague(world, REPAIRERS))
        reconsider(shift, number)


@watches(WorkBegun, WorkEnded)
def people_go_on_or_off_the_track(shift: Shift, event: WorkEvent) -> None:
    works = shift.desk[Works]
    unguarded = (*works.under_way("possession"), *works.under_way("vehicles"))
    shift.world.manned_sections = [
        section.id for progress in unguarded for section in progress.work.sections(shift.desk)
    ]
