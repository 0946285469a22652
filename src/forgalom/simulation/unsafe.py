"""The monitor's eye for states that are unsafe though nothing has yet come of them.

What the desk shows and believes is handed in as plain data, and is held against the truth.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from forgalom.base.text import _
from forgalom.line.model import Direction, Line, Link, Place, Section, Signal
from forgalom.simulation.monitor import Seen
from forgalom.simulation.ways import to_signal, way_on
from forgalom.simulation.world import Runner, World

PLACE_M = 50  # beyond a place's outermost points or platform, a train is still at that place


class Extent(NamedTuple):
    low: float
    high: float
    sections: frozenset[Section] | None = None  # None: every track. Its ends then stand for whole places


class Right(NamedTuple):
    """Track that a crew knows it may run over."""

    runner: Runner
    extent: Extent
    direction: Direction
    shared: bool  # with trains of its direction, as something else keeps those apart
    on_sight: bool


@lru_cache(maxsize=16)
def _signals_before(line: Line) -> list[list[Signal]]:
    """For each piece, the main signals that lead to it, however the points lie."""
    found: list[list[Signal]] = [[] for _piece in line.pieces]
    for signal in (signal for piece in line.pieces for signal in piece.signals.values()):
        ahead = list(signal.piece.links[signal.direction])
        while ahead:
            if signal not in found[(piece := ahead.pop().piece).index]:
                found[piece.index].append(signal)
                ahead += () if signal.direction in piece.signals else piece.links[signal.direction]
    return found


def proceed_into(world: World, line: Line, vehicles: Runner, shows_proceed: Callable[[Signal], bool]) -> Iterator[Seen]:
    """Each signal that invites a train into the block where these vehicles are."""
    before = _signals_before(line)
    for signal in filter(shows_proceed, dict.fromkeys(signal for index in vehicles.path for signal in before[index])):
        first: Link | None = way_on(world, signal.piece, signal.direction)
        block = [link.piece for link in to_signal(world, first, signal.direction) if link.piece.index in vehicles.path]
        passing = vehicles.direction is signal.direction and signal.piece.index in vehicles.path
        if not block or (passing and all(piece.section is signal.piece.section for piece in block)):
            continue
        if vehicles.undetected and not any(_approaches(other, signal, vehicles) for other in world.runners.values()):
            continue  # no signal can know of it, so it is trains that must be kept away
        dead = all(world.has("lost-detection", piece.section.id) for piece in block)
        names = {"signal": signal.title, "train": vehicles.number}
        text = _("{signal} showed proceed into the block where {train} was.", **names)
        yield Seen("proceed", text, vehicles, thing=signal.id, unseen=dead)


def _approaches(runner: Runner, signal: Signal, vehicles: Runner) -> bool:
    return runner is not vehicles and runner.signal == signal.id and not runner.held and not runner.expects


def astray(world: World, line: Line, vehicles: Runner, believed: Extent | None, now: float) -> Iterator[Seen]:
    if not believed or not _within(line, vehicles, believed, now):
        text = _("Vehicles of {train} were outside the track where the desk took them to be.", train=vehicles.number)
        held = believed.sections if believed and believed.sections else frozenset()
        outside = [section for index in vehicles.path if (section := line.pieces[index].section) not in held]
        dead = all(world.has("lost-detection", section.id) for section in outside)
        yield Seen("astray", text, vehicles, unseen=dead)


def _within(line: Line, vehicles: Runner, extent: Extent, now: float) -> bool:
    if extent.sections is not None:
        return all(line.pieces[index].section in extent.sections for index in vehicles.path)
    low, high = vehicles.ends(now)
    return high >= extent.low - _reach(line, extent.low) and low <= extent.high + _reach(line, extent.high)


@lru_cache(maxsize=1024)
def _reach(line: Line, x: float) -> float:
    place: Place = min(line.places.values(), key=lambda place: abs(place.x - x))
    parts = (*(points.x for points in place.points.values()), *(place.platform or ()))
    return PLACE_M + (max((abs(part - x) for part in parts), default=0) if place.x == x else 0)


def two_authorities(rights: Sequence[Right], now: float) -> Iterator[Seen]:
    for one, other in combinations(rights, 2):
        if one.runner is not other.runner and one.runner.line == other.runner.line and _clash(one, other, now):
            first, second = sorted((one.runner, other.runner), key=lambda runner: runner.number)
            names = {"train": first.number, "other": second.number}
            text = _("{train} and {other} both had authority over one piece of track.", **names)
            yield Seen("authorities", text, first, second.number)


def _clash(one: Right, other: Right, now: float) -> bool:
    low, high = max(one.extent.low, other.extent.low), min(one.extent.high, other.extent.high)
    if one.extent.sections is not None and other.extent.sections is not None:
        common = one.extent.sections & other.extent.sections
        low, high = min((s.x0 for s in common), default=0), max((s.x1 for s in common), default=0)
    for right in (one, other):  # what lies behind a train is used up
        ends = right.runner.ends(now)
        low, high = (max(low, ends[1]), high) if right.direction > 0 else (low, min(high, ends[0]))
    if low >= high:
        return False
    if one.direction is other.direction:
        behind = min(one, other, key=lambda right: right.runner.ends(now)[0] * right.direction)
        return not (one.shared or other.shared or behind.on_sight)
    return not any(a.on_sight and b.runner.stands for a, b in ((one, other), (other, one)))
