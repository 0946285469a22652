"""A train takes a new number, ends early, turns or sets back, or couples to what it came to fetch."""

from math import inf

from forgalom.kernel.state import crew_of
from forgalom.line.model import Line, Piece
from forgalom.procedures.recovery.rescue import Coupled
from forgalom.signalling.state import Occupancy
from forgalom.simulation.course import course_of, stop_on_line
from forgalom.simulation.drivers import owes_its_arrival
from forgalom.simulation.faults import OF_TRAINS
from forgalom.simulation.field import leave_treadles, show_section
from forgalom.simulation.placing import stand_on_the_line
from forgalom.simulation.running import drive, put_on, reconsider
from forgalom.simulation.shift import Shift, task, watches
from forgalom.simulation.sight import SHORT_OF_SIGNAL_M, SHORT_OF_VEHICLES_M, stop_for_signal, stop_on_track
from forgalom.simulation.ways import way_on
from forgalom.simulation.world import Runner, World
from forgalom.traffic.ending import RunCutShort
from forgalom.traffic.locating import PositionTaken
from forgalom.traffic.renumbering import CarriedOn, Relabelled
from forgalom.traffic.runs import Roster, journey_of
from forgalom.traffic.visits import Visit
from forgalom.working.central.degraded.renumbering import Renumbered
from forgalom.working.central.positions import SettingBack
from forgalom.working.telephone.holding import TakenOver

SETS_BACK_S = 120  # assumed
BY_OTHER_NUMBERS = ("put_right", "mishap", "replan")


@watches(Coupled)
def a_rescue_engine_couples_up(shift: Shift, event: Coupled) -> None:
    world, casualty = shift.world, event.journey(shift.desk).train.rescues or ""
    mended = "divided-train" if event.length_m else "stalled-train", casualty
    world.faults = [fault for fault in world.faults if fault != mended]
    engine, wagons = world.runners.get(event.train), world.wagons.pop(casualty, None) if event.length_m else None
    line = event.journey(shift.desk).line
    if engine and wagons:
        was, facing = list(engine.path), wagons.direction is not engine.direction
        engine.head = engine.to_head = wagons.length - wagons.head if facing else wagons.head
        engine.length += wagons.length + SHORT_OF_VEHICLES_M
        engine.path = _under(world, line, engine, line.pieces[wagons.path[0 if facing else -1]])
        engine.speed = engine.to_speed = engine.acceleration = 0
        engine.held, engine.arrived, engine.wake, engine.since = True, shift.now, inf, shift.now
        for index in (*engine.path, *was):  # it is taken to them, should a person have said so too soon
            shift.later(shift.now, section_is_shown, line.pieces[index].section.id)
    elif runner := world.runners.get(casualty):
        runner.stalled = False


@watches(Renumbered)
def a_train_takes_a_new_number(shift: Shift, event: Renumbered) -> None:
    journey, world = event.journey(shift.desk), shift.world
    world.tally.trains -= not journey.train.extra  # it is still the same train
    world.tally.arrived -= not journey.train.extra and has_arrived(shift, event.previous)
    if not (before := world.runners.pop(event.previous, None)):
        return
    head, path = before.at(shift.now)[0], [journey.line.pieces[index] for index in before.path]
    if before.direction is not journey.direction:
        head, path = before.length - head, path[::-1]
    runner = put_on(shift, journey, head, path)
    runner.length, runner.stalled, runner.undetected = before.length, before.stalled, before.undetected
    runner.wrecked = before.wrecked
    if not path[-1].section.berth_of:
        runner.call, runner.arrived, runner.held = 1, None, False
    shift.later(shift.now, treadles_let_go, event.previous)
    shift.later(shift.now, reconsider, event.train)


@task
def treadles_let_go(shift: Shift, number: str) -> None:
    leave_treadles(shift, number)


def has_arrived(shift: Shift, number: str) -> bool:
    runner, journey = shift.world.runners.get(number), journey_of(shift.desk, number, ended_too=True)
    return runner is not None and runner.arrived is not None and runner.call == len(journey.train.calls) - 1


@watches(Renumbered, TakenOver, Relabelled)
def its_faults_go_with_it(shift: Shift, event: CarriedOn | Relabelled) -> None:
    world, old, new = shift.world, event.previous, event.train
    world.faults = [(kind, new if kind in OF_TRAINS and thing == old else thing) for kind, thing in world.faults]
    world.diary = [
        (at, order, what, f"{about.split()[0]} {new}" if about in [f"{kind} {old}" for kind in OF_TRAINS] else about)
        for at, order, what, about in world.diary
    ]
    if wagons := world.wagons.pop(old, None):
        wagons.number, world.wagons[new] = new, wagons


@watches(Relabelled)
def it_is_the_same_train(shift: Shift, event: Relabelled) -> None:
    world, old, new = shift.world, event.previous, event.train
    for each in (world.runners, world.engines):
        if runner := each.pop(old, None):
            runner.number, each[new] = new, runner
    world.approaching = {name: [new if n == old else n for n in trains] for name, trains in world.approaching.items()}
    world.unsaid = [(what, _relabelled(about, old, new)) for what, about in world.unsaid]
    world.unsafe = [_relabelled(key, old, new) for key in world.unsafe]
    for surprise in world.surprises:
        surprise.thing = new if surprise.thing == old else surprise.thing
        surprise.speeds = {new if number == old else number: speed for number, speed in surprise.speeds.items()}
    world.manned = [crew_of(new) if post == crew_of(old) else post for post in world.manned]
    # The repair of a fault is filed under the fault's number, which could be mistaken for a train's.
    world.diary = [
        (
            at,
            order,
            what,
            new + about.removeprefix(old) if about.split(" ")[0] == old and what not in BY_OTHER_NUMBERS else about,
        )
        for at, order, what, about in world.diary
    ]


def _relabelled(words: str, old: str, new: str) -> str:
    return " ".join(new if word == old else word for word in words.split(" "))


@watches(RunCutShort)
def its_driver_takes_the_new_end(shift: Shift, event: RunCutShort) -> None:
    journey, runner = event.journey(shift.desk), shift.world.runners.get(event.train)
    if runner:
        last = len(journey.train.calls) - 1
        if runner.call >= last:
            runner.call, runner.arrived, runner.held = last, None, False
        runner.duties = [duty for duty in runner.duties if duty[0] < stop_on_line(journey.destination, journey)]
        if (
            journey.at is journey.destination
            and (journey[Visit].standing or not journey.line.central)
            and not runner.at(shift.now)[1]
        ):
            runner.stop_at, runner.call, runner.arrived = runner.head, last, None
            shift.later(shift.now, drive_on, event.train)
        else:
            shift.later(shift.now, reconsider, event.train)


@task
def drive_on(shift: Shift, number: str) -> None:
    if number in shift.world.runners:
        drive(shift, number)


def _under(world: World, line: Line, runner: Runner, front: Piece) -> list[int]:
    """The pieces that a train covers, back from the one that its head is on."""
    path, back = [front], runner.direction.opposite
    while path[0].end(back) * runner.direction > runner.head - runner.length:
        links = path[0].links[back]
        link = next((k for k in links if k.piece.index in runner.path), None) or way_on(world, path[0], back)
        if not link:
            break
        path.insert(0, link.piece)
    return [piece.index for piece in path]


@watches(SettingBack)
def it_draws_back(shift: Shift, event: SettingBack) -> None:
    shift.later(shift.now + SETS_BACK_S, is_behind_the_signal, f"{event.train} {event.signal}")


@task
def is_behind_the_signal(shift: Shift, about: str) -> None:
    number, name = about.split(" ", 1)
    runner, signal = shift.world.runners.get(number), shift.desk.railway.signals[name]
    if not runner or number not in shift.desk[Roster].journeys:
        return
    journey, left = journey_of(shift.desk, number), list(runner.path)
    runner.head = runner.to_head = stop_for_signal(signal, runner.length)
    runner.path = _under(shift.world, journey.line, runner, signal.piece)
    course = course_of(journey)
    runner.head_mark = next(
        i
        for i, m in enumerate(course.for_head)
        if (m.crossing.x * runner.direction if m.crossing else m.at) > runner.head
    )
    runner.tail_mark = sum(mark.at <= runner.head - runner.length for mark in course.for_tail)
    runner.overran, runner.stood_since, runner.on_sight, runner.restrictions = None, shift.now, False, []
    places = (journey.line.places[call.place] for call in journey.train.calls)
    if signal.receives:  # it has still to make its stop there
        runner.call, runner.arrived = (
            next(i for i, place in enumerate(places) if journey.along(place) > runner.head),
            None,
        )
    for section in dict.fromkeys(journey.line.pieces[index].section for index in (*runner.path, *left)):
        show_section(shift, section)
    shift.later(shift.now, reconsider, number)
    shift.think(shift.now)


@watches(PositionTaken)
def a_train_that_nobody_knew_of(shift: Shift, event: PositionTaken) -> None:
    """A correction moves no train that the simulator has. One that it has not is put where it is said to be."""
    journey, desk = event.journey(shift.desk), shift.desk
    if not shift.simulated or event.train in shift.world.runners or journey.stage != "running":
        return
    if owes_its_arrival(shift, event.train):
        return
    if seen := desk[Occupancy].trains.get(event.train):
        direction, track = journey.direction, seen.head.berth_of
        head = stop_on_track(track, journey) if track else seen.head.end(direction) * direction - 2 * SHORT_OF_SIGNAL_M
        reached = (piece for piece in seen.head.pieces if piece.end(direction.opposite) * direction < head)
        front = max(
            reached,
            key=lambda piece: (piece.track is track, piece.end(direction) * direction),
            default=seen.head.pieces[0],
        )
        runner = put_on(shift, journey, head, [front])
        runner.path = _under(shift.world, journey.line, runner, front)
        for index in runner.path:
            shift.later(shift.now, section_is_shown, journey.line.pieces[index].section.id)
    else:
        runner = stand_on_the_line(shift, journey, journey.along(journey.at) + journey.under_way)
    if (
        not journey[Visit].placed
        and (journey.line.central or journey.under_way)
        and journey.at is not journey.destination
    ):
        runner.call, runner.arrived, runner.held = runner.call + 1, None, False
    shift.later(shift.now, reconsider, event.train)


@task
def section_is_shown(shift: Shift, section: str) -> None:
    show_section(shift, shift.desk.railway.sections[section])
