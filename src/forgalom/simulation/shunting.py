"""Shunting engines, the vehicles that they leave, and those that run away.

Both move a piece of track at a time: enough for the track circuits and the safety monitor, with no braking curves.
"""

from math import sqrt

from forgalom.base.clock import Instant
from forgalom.line.model import EVEN, Link
from forgalom.procedures.shunting.custody import held_by
from forgalom.procedures.shunting.vehicles import Vehicles, under
from forgalom.signalling.shunting import EngineRejoined, ShuntRouteCleared
from forgalom.signalling.state import Interlocking
from forgalom.signalling.ways import standing_room
from forgalom.simulation import monitor
from forgalom.simulation.course import course_along
from forgalom.simulation.field import show_section
from forgalom.simulation.shift import Shift, task, watches
from forgalom.simulation.ways import way_on
from forgalom.simulation.world import Runner, World
from forgalom.traffic.runs import journey_of
from forgalom.working.central.shunting.routes import drawn_m
from forgalom.working.central.shunting.vehicles import ConsistChanged

SPEED, STARTS_S = 15 / 3.6, 20  # assumed
BRAKES_LEAK_S = 120  # assumed: how long vehicles without chocks still stand
STARTS_TO_ROLL, ROLLING_RESISTANCE = 0.0025, 0.0015  # as gradients; the first is the annexes' limit, the second assumed


def _step(shift: Shift, vehicles: Runner, link: Link | None) -> None:
    """Takes their head onto another piece or, without one, their tail off the piece behind."""
    line = shift.desk.railway.lines[vehicles.line]
    if link:
        by_hand = link.points is not None and not link.points.central  # the leader sets those on the way
        shift.hazards(monitor.head_enters(shift.world, line, vehicles, Link(link.piece) if by_hand else link))
        vehicles.path.append(link.piece.index)
        vehicles.head = vehicles.to_head = link.piece.end(vehicles.direction.opposite) * vehicles.direction
        show_section(shift, link.piece.section)
    while len(vehicles.path) > (2 if link else 1):
        show_section(shift, line.pieces[vehicles.path.pop(0)].section)


@watches(ShuntRouteCleared)
def an_engine_is_called_on(shift: Shift, event: ShuntRouteCleared) -> None:
    if shift.simulated:
        shift.later(shift.now + STARTS_S, shunt_on, event.train)


@task
def shunt_on(shift: Shift, number: str) -> None:
    world, lock = shift.world, shift.desk[Interlocking].shunts.get(number)
    if not lock or lock.phase != "cleared":
        return
    pieces = [link.piece for link in lock.way.links][:: -1 if lock.inward else 1]
    direction, journey = lock.way.end.opposite if lock.inward else lock.way.end, journey_of(shift.desk, number)
    start = pieces[0].end(direction) * direction
    engine = world.engines.setdefault(
        number, Runner(number, journey.line.id, direction, 0, [pieces[0].index], start, shift.now)
    )
    engine.direction, engine.expects, engine.works = direction, True, journey.train.works
    engine.electric = journey.train.electric and lock.way.track.kind == "main"
    here = journey.line.pieces[engine.path[-1]]
    if here is pieces[-1]:
        _step(shift, engine, None)
        engine.stood_since = shift.now
        shift.think(shift.now)
        return
    ahead = pieces[pieces.index(here) + 1] if here in pieces else pieces[0]
    engine.stood_since = None
    _step(shift, engine, next((link for link in here.links[direction] if link.piece is ahead), Link(ahead)))
    metres = min(ahead.x1 - ahead.x0, drawn_m(journey, lock.way) + 20) if ahead is pieces[-1] else ahead.x1 - ahead.x0
    shift.later(shift.now + metres / SPEED, shunt_on, number)


def has_arrived(shift: Shift, number: str) -> Instant | None:
    """When its movement came to a stand at the end of its route."""
    engine, lock = shift.world.engines.get(number), shift.desk[Interlocking].shunts.get(number)
    there = (
        engine
        and lock
        and lock.phase == "cleared"
        and engine.path == [lock.way.links[0 if lock.inward else -1].piece.index]
    )
    return engine.stood_since if there and engine else None


@watches(EngineRejoined)
def an_engine_is_coupled_up(shift: Shift, event: EngineRejoined) -> None:
    shift.later(shift.now, engine_is_gone, event.train)


@task
def engine_is_gone(shift: Shift, number: str) -> None:
    if number not in shift.desk[Interlocking].shunts and (engine := shift.world.engines.pop(number, None)):
        for index in engine.path:
            show_section(shift, shift.desk.railway.lines[engine.line].pieces[index].section)


@watches(ConsistChanged)
def vehicles_are_coupled_or_uncoupled(shift: Shift, event: ConsistChanged) -> None:
    world, track = shift.world, shift.desk.railway.tracks[event.track]
    if runner := world.runners.get(event.train):
        runner.length = max(1, runner.length - event.metres)
    if event.metres < 0:
        world.stabled.pop(track.id, None)
    elif shift.simulated:
        lock = shift.desk[Interlocking].shunts.get(event.train)
        end = lock.way.end if lock else EVEN  # they stand near the end by which they were pushed in
        piece, length = standing_room(track, end), shift.desk[Vehicles].lengths[track.id]
        head = piece.end(end) * end - 30
        world.stabled[track.id] = Runner(
            event.train, track.line.id, end, length, [piece.index], head, shift.now, to_head=head
        )
        shift.later(shift.now + BRAKES_LEAK_S, vehicles_roll, track.id)


@task
def vehicles_roll(shift: Shift, track_id: str) -> None:
    world, track = shift.world, shift.desk.railway.tracks[track_id]
    if not (vehicles := world.stabled.get(track_id)):
        return
    if not vehicles.speed:
        slope = course_along(track.line, vehicles.direction).slope(vehicles.head - vehicles.length / 2)
        if abs(slope) <= STARTS_TO_ROLL or held_by(shift.desk, under(track)):
            return
        if any(engine.path[-1:] == vehicles.path for engine in world.engines.values()):  # it is still coupled
            shift.later(shift.now + BRAKES_LEAK_S, vehicles_roll, track_id)
            return
        if slope > 0:
            vehicles.direction, vehicles.head = vehicles.direction.opposite, vehicles.length - vehicles.head
        shift.hazards(monitor.runs_away(vehicles))
    elif (link := way_on(world, track.line.pieces[vehicles.path[-1]], vehicles.direction)) and not _derails(
        world, link
    ):
        _step(shift, vehicles, Link(link.piece))
    else:
        vehicles.speed = 0
        return
    course, end = (
        course_along(track.line, vehicles.direction),
        track.line.pieces[vehicles.path[-1]].end(vehicles.direction) * vehicles.direction,
    )
    metres, before = end - vehicles.head, vehicles.speed
    fall = course.height(vehicles.head) - course.height(end) - ROLLING_RESISTANCE * metres
    vehicles.speed = sqrt(max(0, before**2 + 2 * 9.81 * fall))
    if vehicles.speed:
        shift.later(shift.now + 2 * metres / (before + vehicles.speed), vehicles_roll, track_id)
    else:
        _step(shift, vehicles, None)


def _derails(world: World, link: Link) -> bool:
    return any(world.lies.get(derailer.id, derailer.normal) == "on" for derailer in link.piece.derailers)
