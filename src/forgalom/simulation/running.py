"""Moves the trains: from one mark, joint or change of driving to the next."""

from contextlib import nullcontext
from functools import lru_cache
from math import inf, sqrt

from forgalom.line.model import Line, Link, Piece, Section
from forgalom.planning.traction import traction_of
from forgalom.procedures.orders.order_book import OrderReadBack
from forgalom.procedures.recovery.rescue import RescueEnded
from forgalom.signalling import block, cancelling, detection, locking
from forgalom.signalling.crossings import CrossingDetected, CrossingReported, LightsSwitched
from forgalom.signalling.supervision import LampDetected
from forgalom.simulation import crews, drivers, monitor
from forgalom.simulation.breakdowns import break_down
from forgalom.simulation.collisions import mind_the_gap
from forgalom.simulation.course import Course, course_of, stop_on_line
from forgalom.simulation.field import leave_treadles, show_section, treadle
from forgalom.simulation.obeying import by_surprise, goes_on_sight, must_stand, read_orders, seen_by
from forgalom.simulation.shift import Shift, task, watches
from forgalom.simulation.sight import look_ahead, stop_on_track
from forgalom.simulation.traction import CLOSE, next_phase
from forgalom.simulation.ways import way_on
from forgalom.simulation.world import Runner
from forgalom.traffic.ending import TrainStabled
from forgalom.traffic.movements import DepartureReported, Dispatched
from forgalom.traffic.runs import Journey, TrainEvent, journey_of
from forgalom.traffic.stopping import Halted, StopConfirmed, StopOrdered
from forgalom.working.central.crews import LeaveChanged, RunThroughOrdered
from forgalom.working.central.degraded.orders import OrderDelivered
from forgalom.working.central.degraded.passing import AuthorityGiven
from forgalom.working.central.shunting.leave import ShuntingFinished
from forgalom.working.central.shunting.state import shunts_at
from forgalom.working.central.stabling import TrainPlaced
from forgalom.working.central.standing import AllowedOn

MIN_DWELL_S = 30
START_S = 3  # from the word to the wheels
NEAR = 1e-4


def put_on(shift: Shift, journey: Journey, head: float, path: list[Piece]) -> Runner:
    direction, length = journey.direction, journey.train.length_m
    runner = Runner(journey.number, journey.line.id, direction, length, [p.index for p in path], head, shift.now)
    calls, places = journey.train.calls, journey.line.places
    runner.call = max(
        i for i, call in enumerate(calls) if journey.along(places[call.place]) <= journey.along(journey.at)
    )
    runner.to_head, runner.arrived, runner.held = head, shift.now - MIN_DWELL_S, True
    runner.reported = journey.at.name
    course = course_of(journey)
    # A crossing still ahead is struck in even if the train starts beyond its treadle.
    runner.head_mark = next(
        i for i, m in enumerate(course.for_head) if (m.crossing.x * direction if m.crossing else m.at) > head
    )
    runner.tail_mark = sum(mark.at <= head - length for mark in course.for_tail)
    runner.undetected = shift.world.has("light-vehicle", journey.number)
    runner.electric, runner.works = journey.train.electric, journey.train.works
    shift.world.runners[journey.number] = runner
    read_orders(shift, runner, journey)
    return runner


@watches(TrainPlaced)
def a_train_is_placed(shift: Shift, event: TrainPlaced) -> None:
    track = shift.desk.railway.tracks[event.track]
    if shift.simulated and track.berth:
        journey = event.journey(shift.desk)
        pieces = [piece for piece in track.berth.pieces if piece.track is track]
        head, direction = stop_on_track(track, journey), journey.direction
        under = [p for p in pieces if p.end(direction) * direction > head - journey.train.length_m]
        under = [p for p in under if p.end(direction.opposite) * direction < head]
        put_on(shift, journey, head, sorted(under, key=lambda piece: piece.x0 * direction))


@watches(Dispatched, DepartureReported)
def a_train_is_started(shift: Shift, event: Dispatched | DepartureReported) -> None:
    journey, runner = event.journey(shift.desk), shift.world.runners.get(event.train)
    if not shift.simulated or not journey.line.central:
        return
    if not runner and event.place == journey.origin.name and journey.origin.kind == "boundary":
        runner = put_on(shift, journey, journey.along(journey.origin), [])
        runner.signal = event.stretch  # until it is on the line: the track it will take
    if runner and runner.held:
        runner.held, runner.wake = False, shift.now + START_S


@watches(AllowedOn)
def a_train_may_go_on(shift: Shift, event: AllowedOn) -> None:
    if runner := shift.world.runners.get(event.train):
        runner.on_sight |= bool(runner.overran)
        runner.duties = [duty for duty in runner.duties if duty[0] > runner.head + 1 or duty[1] != "site"]
        runner.overran, runner.past = None, event.past if event.on_sight else None
        if event.past and event.on_sight:
            wait = event.journey(shift.desk).line.spec.settings.block_signal_wait_s
            runner.busy_until = max(runner.busy_until, (runner.stood_since or shift.now) + wait)


@watches(
    AllowedOn,
    StopOrdered,
    StopConfirmed,
    Halted,
    OrderReadBack,
    OrderDelivered,
    LeaveChanged,
    RunThroughOrdered,
    ShuntingFinished,
)
def a_driver_is_told_something(shift: Shift, event: TrainEvent) -> None:
    shift.later(shift.now, reconsider, event.train)


@task
def reconsider(shift: Shift, number: str) -> None:
    if runner := shift.world.runners.get(number):
        journey = journey_of(shift.desk, number, ended_too=True)
        read_orders(shift, runner, journey)
        if runner.path:
            look_ahead(shift, runner, journey)
        drive(shift, number)


@watches(TrainStabled, RescueEnded)
def a_train_is_put_away(shift: Shift, event: TrainEvent) -> None:
    shift.later(shift.now, take_off, event.train)


@task
def take_off(shift: Shift, number: str) -> None:
    if runner := shift.world.runners.get(number):
        line = shift.desk.railway.lines[runner.line]
        leave_treadles(shift, number)
        while runner.path:
            show_section(shift, line.pieces[runner.path.pop(0)].section)
        del shift.world.runners[number]


@watches(
    locking.SignalCleared,
    locking.SignalReplaced,
    cancelling.SignalHeld,
    cancelling.ReleaseStarted,
    block.BlockTurned,
    block.BlockDetected,
    locking.CallOnShown,
    AuthorityGiven,
    LampDetected,
    CrossingDetected,
    CrossingReported,
    LightsSwitched,
)
def an_aspect_may_have_changed(shift: Shift, event: object) -> None:
    shift.signals_changed = True


@watches(detection.SectionOccupied, detection.SectionCleared)
def a_block_is_entered_or_left(shift: Shift, event: detection.SectionOccupied | detection.SectionCleared) -> None:
    """It shows on the signal that protects it and the one before that. A train on sight sees the vehicles too."""
    railway = shift.desk.railway
    seen_from = _signals_showing(railway.sections[event.section])
    for runner in shift.world.runners.values():
        if runner.signal in seen_from or runner.expects or runner.on_sight or railway.telephone:
            shift.signals_changed = True


@lru_cache(maxsize=4096)
def _signals_showing(section: Section) -> frozenset[str]:
    signals = section.line.signals
    protecting = [signal for signal in signals if section in signal.block]
    before = (s for s in signals if s.next in protecting or any(route.next in protecting for route in s.routes))
    return frozenset(signal.id for signal in (*protecting, *before))


@task
def drivers_look(shift: Shift, _about: str) -> None:
    signals = shift.desk.railway.signals
    for runner in list(shift.world.runners.values()):
        if shift.desk.railway.telephone or (
            runner.path
            and (
                runner.expects
                or runner.on_sight
                or (runner.signal and seen_by(shift, runner, signals[runner.signal])[:2] != runner.sees)
            )
        ):
            shift.perform(driver_looks.__name__, runner.number)


@task
def driver_looks(shift: Shift, number: str) -> None:
    if runner := shift.world.runners.get(number):
        look_ahead(shift, runner, journey_of(shift.desk, number, ended_too=True))
        drive(shift, number)


@task
def drive(shift: Shift, number: str) -> None:
    runner, journey = shift.world.runners[number], journey_of(shift.desk, number, ended_too=True)
    if runner.wrecked:
        runner.wake = inf
        return
    course = course_of(journey)
    if shift.now < runner.wake or runner.stalled:  # something has broken into its run
        runner.phase = None
    runner.head, runner.speed = runner.at(shift.now)
    runner.since, runner.acceleration, runner.wake = shift.now, 0, inf
    runner.to_head, runner.to_speed = runner.head, runner.speed
    if (
        runner.speed == 0
        and runner.arrived is None
        and runner.stop_at is not None
        and runner.head >= runner.stop_at - 0.1
    ):
        _pass_marks(shift, runner, journey, course)
        _arrive(shift, runner, journey)
    if runner.busy_until > shift.now:
        runner.wake = runner.busy_until
        return
    if runner.arrived is not None and not _depart(shift, runner, journey):
        return
    _pass_marks(shift, runner, journey, course)
    if shift.world.slow:
        shift.hazards(monitor.too_fast(shift.world, journey.line, runner, shift.now))
    if shift.world.faults:
        break_down(shift, runner, journey)
    if not runner.phase or runner.phase[1] < runner.head + NEAR or runner.stalled or not runner.speed:
        runner.phase = _choose_phase(shift, runner, journey, course)
    if runner.phase:
        _run_to_the_next_mark(runner, journey.line, course, *runner.phase)
        mind_the_gap(shift, runner)


def _arrive(shift: Shift, runner: Runner, journey: Journey) -> None:
    call, tally = journey.train.calls[runner.call], shift.world.tally
    late = max(0.0, shift.now - call.arrival) if call.arrival else 0
    runner.arrived, tally.worst_delay_s = shift.now, max(tally.worst_delay_s, late)
    drivers.stopped(shift, runner, journey)
    if call is journey.train.calls[-1]:
        tally.arrived, tally.delay_s, runner.held = (
            tally.arrived + (not journey.train.extra),
            tally.delay_s + late,
            True,
        )
        shift.on_call(runner.number, call.place, shift.now, None)
        if journey.destination.controls or (journey.line.central and journey.destination.kind == "boundary"):
            take_off(shift, runner.number)


def _depart(shift: Shift, runner: Runner, journey: Journey) -> bool:
    assert runner.arrived is not None
    call = journey.train.calls[runner.call]
    if runner.held or call is journey.train.calls[-1] or must_stand(runner, journey):
        return False
    if journey.line.central and shunts_at(journey, journey.line.places[call.place]):
        return False
    leaves = max(call.departure or 0, runner.arrived + MIN_DWELL_S)
    if leaves > shift.now and not (runner.heedless or runner.unasked_to):
        runner.wake = leaves
        return False
    if not runner.path:
        first = shift.desk.railway.stretches[runner.signal or ""].along(runner.direction)[0]
        start = min(first.pieces, key=lambda piece: piece.end(runner.direction.opposite) * runner.direction)
        _enter(shift, runner, journey, Link(start))
    look_ahead(shift, runner, journey)
    # It waits at the platform, not at the signal: it was reported at a stand.
    if journey.line.pieces[runner.path[-1]].section.berth_of and not runner.sees[0]:
        shift.think(shift.now)  # the desk may not know why it stays
        return False
    if not journey.line.central and any(at < runner.head + 1 for at in crews.stops(shift, runner, journey)):
        crews.do_duty(shift, runner)
        if journey.limit and journey.under_way and stop_on_line(journey.limit, journey) < runner.head + 1:
            crews.stopped(shift, runner, journey)  # it turned back so soon that it is there already
            if journey.limit is journey.destination:
                runner.call = len(journey.train.calls) - 1
                _arrive(shift, runner, journey)
        return False
    shift.on_call(runner.number, call.place, runner.arrived if runner.call else None, shift.now)
    runner.call, runner.arrived = runner.call + 1, None
    look_ahead(shift, runner, journey)
    return True


def _enter(shift: Shift, runner: Runner, journey: Journey, link: Link) -> None:
    shift.hazards(monitor.head_enters(shift.world, journey.line, runner, link))
    fresh = not runner.path or journey.line.pieces[runner.path[-1]].section is not link.piece.section
    runner.path.append(link.piece.index)
    shift.unwatched |= fresh or not journey.line.central
    runner.stalled |= runner.electric and link.piece.section.id in shift.world.dead
    if fresh:
        with by_surprise(shift) if runner.unnoticed or (runner.overran and runner.dropped) else nullcontext():
            show_section(shift, link.piece.section, entered=not runner.undetected)


def _pass_marks(shift: Shift, runner: Runner, journey: Journey, course: Course) -> None:
    """Everything that the head or the tail has now reached."""
    pieces, direction, head = journey.line.pieces, runner.direction, runner.head + NEAR
    while (piece := pieces[runner.path[-1]]).end(direction) * direction <= head:
        if not (link := way_on(shift.world, piece, direction)):
            break
        if signal := piece.signals.get(direction):
            heedless, runner.heedless = runner.heedless == signal.id, None
            shown = seen_by(shift, runner, signal)
            shift.hazards(monitor.passes_signal(runner, signal, shown.speed))
            runner.unnoticed = signal.id if heedless and not shown.speed else None
            runner.overran, runner.past = runner.overran if shown.speed or heedless else signal.id, None
            runner.on_sight = shown.call_on and goes_on_sight(shift, runner, signal)
            runner.restrictions += [runner.ahead] if runner.ahead else []
        _enter(shift, runner, journey, link)
        if signal:
            look_ahead(shift, runner, journey)
    while (mark := course.for_head[runner.head_mark]).at <= head:
        runner.head_mark += 1
        if mark.kind == "change":
            runner.phase = None
        elif mark.crossing and mark.kind == "strike-in":
            treadle(shift, mark.crossing, runner.number, not runner.undetected)
        elif mark.crossing and mark.at > runner.head - 1 and not crews.kept(shift, mark.crossing, runner.number):
            shift.hazards(monitor.reaches_road(shift.world, runner, mark.crossing))
    tail = head - runner.length
    while len(runner.path) > 1 and (piece := pieces[runner.path[0]]).end(direction) * direction <= tail:
        del runner.path[0]
        if pieces[runner.path[0]].section is not piece.section:
            vanishes = shift.world.has("lost-detection", pieces[runner.path[0]].section.id)
            with by_surprise(shift) if vanishes else nullcontext():
                show_section(shift, piece.section)
            if piece.section.place and pieces[runner.path[0]].section.stretch and journey.line.central:
                drivers.cleared(shift, runner, journey, piece.section.place)
    while (mark := course.for_tail[runner.tail_mark]).at <= tail:
        runner.tail_mark += 1
        if mark.kind == "change":
            runner.phase = None
        elif mark.crossing and journey.line.central and not mark.crossing.interlocked:
            treadle(shift, mark.crossing, runner.number, False)
        elif mark.place:
            drivers.passed(shift, runner, journey, mark.place)
    if runner.restrictions:
        runner.restrictions = [restriction for restriction in runner.restrictions if restriction[1] > tail]


def _choose_phase(shift: Shift, runner: Runner, journey: Journey, course: Course) -> tuple[float, float] | None:
    """How its driver drives now, and how far before deciding again. None if it stands."""
    train, line, head, direction = journey.train, journey.line, runner.head, runner.direction
    traction = traction_of(train.stock, train.kind == "freight", train.length_m, train.mass_t, train.speed_kmh)
    ceiling, tail = min(traction.top_speed, course.top_speed), head - runner.length
    if runner.on_sight:
        ceiling = min(ceiling, line.spec.settings.on_sight_kmh / 3.6)
    targets = (
        [(head, 0.0)] if must_stand(runner, journey) else [t for t in runner.targets if t[0] > head + NEAR or not t[1]]
    )
    for start, end, speed in (
        *course.limits,
        *runner.ordered,
        *runner.restrictions,
        *((runner.ahead,) if runner.ahead else ()),
    ):
        if start > head + NEAR:
            targets.append((start, speed))
        elif end > tail + NEAR:
            ceiling = min(ceiling, speed)
    acceleration, metres = next_phase(traction, course, head, runner.speed, ceiling, targets)
    if metres <= CLOSE and runner.speed < 0.01:
        runner.speed = runner.to_speed = 0
        drivers.stopped(shift, runner, journey)
        return None
    runner.stood_since = None
    if runner.setting_off:
        crews.set_off(shift, runner, journey)
    ends = [
        head + metres,
        *[end + runner.length for _start, end, _speed in (*runner.restrictions, *runner.ordered)],
        *[at for at, _speed in targets],
        *[min(zone.x0 * direction, zone.x1 * direction) for zone in shift.world.slow],
    ]
    return acceleration, min([ends[0], *[at for at in ends if at > head + NEAR]])


def _run_to_the_next_mark(runner: Runner, line: Line, course: Course, acceleration: float, until: float) -> None:
    head, direction = runner.head, runner.direction
    for at in (
        line.pieces[runner.path[-1]].end(direction) * direction,
        course.for_head[runner.head_mark].at,
        line.pieces[runner.path[0]].end(direction) * direction + runner.length,
        course.for_tail[runner.tail_mark].at + runner.length,
    ):
        if head + NEAR < at < until:
            until = at
    metres = max(until - head, CLOSE)
    squared = runner.speed**2 + 2 * acceleration * metres
    runner.to_head, runner.to_speed = head + metres, sqrt(squared) if squared > 1e-5 else 0
    runner.acceleration = acceleration
    runner.wake = runner.since + 2 * metres / max(runner.speed + runner.to_speed, 1e-3)
