"""What a driver knows of the way ahead: the next signal, what it says of the one after, and where to stop."""

from collections.abc import Iterator

from forgalom.line.model import Line, Link, Signal, Track
from forgalom.simulation import crews
from forgalom.simulation.course import at_platform, stop_on_line
from forgalom.simulation.obeying import seen_by
from forgalom.simulation.shift import Shift
from forgalom.simulation.ways import to_signal, way_on
from forgalom.simulation.world import Runner, World
from forgalom.traffic.runs import Journey

SHORT_OF_SIGNAL_M, SHORT_OF_VEHICLES_M = 10, 5


def stop_for_signal(signal: Signal, length: float) -> float:
    """A train that only just fits its track draws right up to the exit signal."""
    at = signal.x * signal.direction
    if signal.kind == "exit" and signal.track.berth:
        inside = signal.track.berth.end(signal.direction.opposite) * signal.direction + length + 0.25
        return min(max(at - SHORT_OF_SIGNAL_M, inside), at - 0.5)
    return at - SHORT_OF_SIGNAL_M


def stop_on_track(track: Track, journey: Journey) -> float:
    direction, length = journey.direction, journey.train.length_m
    at_signal = stop_for_signal(track.exits[direction], length) - journey.train.margin_m
    if journey.train.kind != "passenger" or not track.platform or not track.berth:
        return at_signal
    inside = track.berth.end(direction.opposite) * direction + length + 1
    return min(max(at_platform(track.platform, direction, length), inside), at_signal)


def vehicles_ahead(world: World, runner: Runner, way: list[Link]) -> Iterator[float]:
    """The near end of each. One that moves away is only ever further off than this."""
    pieces = {link.piece.index for link in way}
    for other in world.vehicles(runner.line):
        near = min(end * other.direction * runner.direction for end in (other.head, other.head - other.length))
        if other is not runner and not other.aside and not pieces.isdisjoint(other.path) and near > runner.head - 1:
            yield near


def look_ahead(shift: Shift, runner: Runner, journey: Journey) -> None:
    line, direction, world = journey.line, runner.direction, shift.world
    way = list(to_signal(world, Link(line.pieces[runner.path[-1]]), direction))
    signal = way[-1].piece.signals.get(direction)
    runner.phase, runner.targets, runner.ahead, runner.signal = None, [], None, signal.id if signal else None
    if not line.central:
        runner.targets += [(at, 0) for at in crews.stops(shift, runner, journey)]
    elif signal:
        shown = seen_by(shift, runner, signal)
        runner.sees = shown[:2]
        if not shown.speed:
            runner.targets.append((stop_for_signal(signal, runner.length), 0))
        else:
            beyond = list(to_signal(world, way_on(world, signal.piece, direction), direction))
            _obey(runner, line, signal, beyond, *shown[:2])
            way += beyond
    if line.central and runner.duties:
        runner.targets.append((runner.duties[0][0], 0))
    if runner.on_sight or runner.expects:
        in_view = way if line.central else [Link(piece) for piece in line.pieces]
        runner.targets += [(at - SHORT_OF_VEHICLES_M, 0) for at in vehicles_ahead(world, runner, in_view)]
    place = line.places[journey.train.calls[runner.call].place]
    if runner.arrived is None:
        track = next((t for link in way if (t := link.piece.section.berth_of) and t.place is place), None)
        runner.stop_at = stop_on_track(track, journey) if track else None
        if place.kind != "station":
            runner.stop_at = stop_on_line(place, journey)
        if runner.stop_at is not None:
            runner.targets.append((runner.stop_at, 0))


def _obey(runner: Runner, line: Line, signal: Signal, beyond: list[Link], speed: int, next_speed: int) -> None:
    direction, top = runner.direction, line.spec.limits.speed_kmh
    if speed < top:
        # It holds from the signal until the whole train has cleared the points.
        start = signal.x * direction
        end = max((k.points.x * direction for k in beyond if k.points and not k.piece.section.stretch), default=start)
        runner.ahead = start, end, speed / 3.6
    if (
        beyond
        and (following := beyond[-1].piece.signals.get(direction))
        and next_speed < top
        and following.id not in runner.ignores
    ):
        at = following.x * direction if next_speed else stop_for_signal(following, runner.length)
        runner.targets.append((at, next_speed / 3.6))
