"""Faults that come at random, and the people who put them right.

A random fault waits for a moment at which every train can still be stopped for it. One that takes a signal from a train
already too close to brake is a danger that no procedure can avert; that is left to whoever injects faults by hand.
"""

from contextlib import suppress
from math import ceil

from forgalom.base.clock import on_day
from forgalom.base.errors import BadInput
from forgalom.kernel.state import Desk
from forgalom.line.model import Crossing, Place, Points, Section, Signal, Stretch
from forgalom.planning.timetable import DAY_S
from forgalom.procedures.failures.fault_book import FailureFound, FailureReported, Failures, ReportRepaired
from forgalom.signalling.state import Interlocking, Occupancy, PointMachines
from forgalom.simulation import cast
from forgalom.simulation.breakdowns import can_break_down, can_divide
from forgalom.simulation.drivers import cut_off
from forgalom.simulation.faults import (
    FAULTS,
    OF_CREWS,
    OF_TRAINS,
    WITHOUT_SIGNALLING,
    Fault,
    FaultKind,
    Thing,
    help_is_under_way,
    id_of,
    set_fault,
    targets,
)
from forgalom.simulation.shift import Shift, task, watches
from forgalom.simulation.world import Runner
from forgalom.traffic.closures import Closures
from forgalom.traffic.outages import MEANS, Outages
from forgalom.traffic.posts import REPAIRERS
from forgalom.traffic.runs import Journey
from forgalom.working.central.degraded.intervals import Intervals

TRIES_AGAIN_S, GIVES_UP_AFTER = 60, 120  # then a fault of another kind is tried
CLEAR_OF_A_CROSSING_M, BRAKES = 2600, 0.35
# All assumed, in minutes. A repair is counted from the report; a fault that nobody reports is found in the end.
REPAIR = {"stalled-train": (100, 160), "divided-train": (200, 260)}
USUAL_REPAIR, FOUND_ANYWAY = (45, 120), (360, 420)
LASTS = {"communications": (10, 30), "recorder": (60, 240), "line-telephone": (60, 240), "visibility": (60, 240)}


def begin(shift: Shift) -> None:
    if shift.world.faults_per_day:
        since = (shift.now - on_day(shift.programme.first_day)) / DAY_S
        _plan(shift, max(0, ceil(since * shift.world.faults_per_day)))


def _plan(shift: Shift, index: int) -> None:
    """The day is cut into equal parts, and one fault falls somewhere in each."""
    world, programme = shift.world, shift.programme
    if programme.days is None or index < round(programme.days * world.faults_per_day):
        at = on_day(programme.first_day) + (index + world.chance("fault time", index)) * DAY_S / world.faults_per_day
        shift.later(at, mishap, f"{index} 0")


def kinds_on(desk: Desk) -> list[FaultKind]:
    line = desk.railway.telephone
    wired = line is not None and any(place.local.line_telephone for place in line.places.values())
    return [
        kind
        for kind in FAULTS
        if (kind in MEANS or kind in OF_TRAINS or targets(desk, kind))
        and (not line or kind in WITHOUT_SIGNALLING)
        and (kind != "line-telephone" or wired)
    ]


@task
def mishap(shift: Shift, about: str) -> None:
    index, tries = map(int, about.split())
    world, kinds = shift.world, [kind for kind in kinds_on(shift.desk) if kind not in OF_CREWS]
    if not tries:
        _plan(shift, index + 1)
    what = kinds[int(world.chance("fault kind", index, tries // GIVES_UP_AFTER) * len(kinds))]
    if not (fault := _choose(shift, what, index)):
        shift.later(shift.now + TRIES_AGAIN_S, mishap, f"{index} {tries + 1}")
        return
    set_fault(shift, fault, True)
    if what != "light-vehicle":
        shift.later(
            shift.now + 60 * cast.delay(world, *LASTS.get(what, FOUND_ANYWAY), "lasts", index),
            passes,
            f"{what} {fault.name}",
        )


def _choose(shift: Shift, what: FaultKind, index: int) -> Fault | None:
    desk, world = shift.desk, shift.world
    hidden = {kind for kind, _thing in world.faults} & {"false-occupation", "lost-detection", *OF_TRAINS}
    if what in MEANS:
        untold = any(f.kind == "crossing" and shift.now < f.since + 600 for f in desk[Failures].lasting())
        return None if what in desk[Outages].since or (what == "communications" and untold) else Fault(what)
    # Vehicles that are lost could not be told from a circuit that is wrong, so such faults come one at a time.
    casualty = "divided-train" in hidden or "stalled-train" in hidden or desk[Closures].closed
    if (what in OF_TRAINS and (hidden or casualty or desk[Intervals].on)) or (
        what in ("false-occupation", "lost-detection") and (casualty or "light-vehicle" in hidden)
    ):
        return None
    if what == "light-vehicle":
        return Fault(what)
    failed = {thing for _what, thing in world.faults}
    things = [thing for thing in targets(desk, what) if id_of(thing) not in failed and _in_use(thing)]
    things = [thing for thing in things if can_be_averted(shift, what, thing)] if what in OF_TRAINS else things
    thing = things[int(world.chance("fault target", index) * len(things))] if things else None
    return Fault(what, id_of(thing)) if thing and can_be_averted(shift, what, thing) else None


def _in_use(thing: Thing) -> bool:
    if isinstance(thing, Points):
        return thing.central
    track = thing.berth_of if isinstance(thing, Section) else thing.track if isinstance(thing, Signal) else None
    return not track or track.in_use


def can_be_averted(shift: Shift, what: FaultKind, thing: Thing) -> bool:
    desk, world = shift.desk, shift.world
    if what in OF_CREWS:
        return True
    if isinstance(thing, Journey):
        runner = world.runners.get(thing.number)
        return (
            runner is not None
            and not thing.train.extra
            and (can_divide if what == "divided-train" else can_break_down)(runner, thing.line)
        )
    if isinstance(thing, Place | Stretch):
        return True
    runners = [runner for runner in world.runners.values() if runner.line == thing.line.id]
    if isinstance(thing, Crossing):
        gaps = ((thing.x * runner.direction - runner.at(shift.now)[0], runner.length) for runner in runners)
        if cut_off(shift) or any(-length - 50 < gap < CLEAR_OF_A_CROSSING_M for gap, length in gaps):
            return False
    if isinstance(thing, Points):
        under_way = (lock.entered or lock.by != "signal" for lock, _lie in desk[Interlocking].locking(thing))
        if any(under_way) or thing.section in desk[Occupancy].occupied or thing in desk[PointMachines].clamped:
            return False
    if (
        isinstance(thing, Section)
        and what == "lost-detection"
        and thing in desk[Occupancy].occupied
        and not all(thing.next.values())
    ):
        return False  # a train that vanishes at the very end of the line is taken to have left it
    return not thing.line.central or all(_can_stop(shift, runner) for runner in runners)


def _can_stop(shift: Shift, runner: Runner) -> bool:
    """At its next signal, should that drop now."""
    signal = shift.desk.railway.signals.get(runner.signal or "")
    head, speed = runner.at(shift.now)
    return (
        not signal
        or not runner.sees[0]
        or signal.x * runner.direction - head > speed**2 / (2 * BRAKES) + (20 if speed else 0)
    )


@task
def passes(shift: Shift, about: str) -> None:
    what, _space, name = about.partition(" ")
    if what in shift.desk[Outages].since or shift.world.has(what, name):
        _repair(shift, Fault(_kind(what), name), about)


def _kind(what: str) -> FaultKind:
    return next(kind for kind in FAULTS if kind == what)


def _repair(shift: Shift, fault: Fault, again: str) -> None:
    if help_is_under_way(shift, fault.name):
        shift.later(shift.now + 600, passes, again)
    else:
        set_fault(shift, fault, False)


@watches(FailureReported, FailureFound)
def repair_staff_set_out(shift: Shift, event: FailureReported | FailureFound) -> None:
    failures = shift.desk[Failures]
    failure = (
        failures.open.get(event.failure) if isinstance(event, FailureReported) else failures.of(event.thing, event.kind)
    )
    first = failure and (len(failure.told) == 1 if isinstance(event, FailureReported) else failure.told)
    if failure and first and shift.world.colleagues and shift.world.repairs and shift.simulated:
        minutes = cast.delay(shift.world, *REPAIR.get(failure.kind, USUAL_REPAIR), "repair", failure.number)
        shift.later(shift.now + 60 * minutes, put_right, str(failure.number))


@task
def put_right(shift: Shift, number: str) -> None:
    failure, sections = shift.desk[Failures].open.get(int(number)), shift.desk.railway.sections
    if not failure or failure.restored:
        return
    for what, thing in list(shift.world.faults):
        dead = (
            what == "lost-detection"
            and failure.kind == "detection"
            and (sections[thing].stretch, sections[thing].place) == (failure.stretch, failure.place)
        )
        if dead or (
            thing == failure.thing
            and (what, failure.kind) not in (("block", "block-direction"), ("block-direction", "block"))
            and failure.kind != "detection"
        ):
            _repair(shift, Fault(_kind(what), thing), f"{what} {thing}")
    fit = failure.stalled_by_telephone and not shift.world.has(failure.kind, failure.thing)
    if failure.kind == "detection" or fit:  # a person as the crew may only have said so
        shift.attempt(ReportRepaired(failure.number), cast.colleague(shift.world, REPAIRERS))


def repair_everything(shift: Shift) -> None:
    """But for a train that a rescue engine is already on its way to, and a vehicle that is simply too light."""
    faults = [*shift.world.faults, *((means, "") for means in shift.desk[Outages].since)]
    for what, name in faults:
        if what != "light-vehicle":
            with suppress(BadInput):
                set_fault(shift, Fault(_kind(what), name), False)
    for number in list(shift.desk[Failures].open):
        put_right(shift, str(number))
