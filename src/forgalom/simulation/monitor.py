"""The safety monitor. It looks only at the truth and knows nothing of routes or rules, so it can catch them out."""

from collections.abc import Iterator
from typing import NamedTuple

from forgalom.base.text import Text, _
from forgalom.line.model import Crossing, Line, Link, Points, Signal
from forgalom.simulation.world import Runner, World

TOLERANCE = 0.5  # m/s


class Seen(NamedTuple):
    kind: str
    text: Text
    runner: Runner
    other: str | None = None  # a second train
    thing: str | None = None  # the id of the signal, points or crossing
    unseen: bool = False  # a track circuit has failed to show it, and nothing else could have


def _others(world: World, runner: Runner) -> list[Runner]:
    return [other for other in world.vehicles(runner.line) if other is not runner and not other.aside]


def sets_off(world: World, runner: Runner, now: float) -> Iterator[Seen]:
    """On a line without signals, nothing will stop it short of a train that faces it."""
    for other in _others(world, runner):
        if runner.expects and other.stands:
            continue  # a rescue engine is sent towards it, and must still stop short
        if other.direction is not runner.direction and -other.at(now)[0] + other.length > runner.head:
            yield Seen(
                "head-on",
                _(
                    "{train} and {other} are on one track, heading for each other.",
                    train=runner.number,
                    other=other.number,
                ),
                runner,
                other.number,
            )


def head_enters(world: World, line: Line, runner: Runner, link: Link) -> Iterator[Seen]:
    """Called before the piece joins the train's path."""
    section, points, number = link.piece.section, link.points, runner.number
    if points and world.lies.get(points.id, points.normal) != link.lie:
        yield Seen(
            "points",
            _(
                "{train} ran onto {points} of {place}, which did not lie for it.",
                train=number,
                points=points.label,
                place=points.place.name if points.place else "",
            ),
            runner,
            thing=points.id,
        )
    if points and link.lie == "diverging" and runner.speed > points.diverging_kmh / 3.6 + TOLERANCE:
        yield Seen("speed", _("{train} took {points} too fast.", train=number, points=points.label), runner)
    crawl = line.spec.rules.trailed_points_kmh
    if points and crawl and world.has("trailed-points", points.id) and runner.speed > crawl / 3.6 + TOLERANCE:
        yield Seen(
            "speed", _("{train} took {points} too fast.", train=number, points=points.label), runner, thing=points.id
        )
    if runner.speed > line.spec.limits.speed_kmh / 3.6 + TOLERANCE:
        yield Seen("speed", _("{train} ran faster than the line allows.", train=number), runner)
    behind = line.pieces[runner.path[-1]].section if runner.path else None
    if behind is not section and runner.electric and section.id in world.dead:
        yield Seen(
            "dead-wire", _("{train} ran under the dead overhead line, and may have made it live.", train=number), runner
        )
    if behind is not section and not runner.works and section.id in world.manned_sections:
        yield Seen("workers", _("{train} ran onto a track where people were working.", train=number), runner)
    for other in _others(world, runner) if behind is not section else ():
        if runner.expects and other.speed == other.acceleration == 0:
            continue  # its driver has been told of it; it must still stop short
        sections = [line.pieces[index].section for index in other.path]
        if section in sections:
            yield Seen(
                "occupied",
                _("{train} ran into the section where {other} was.", train=number, other=other.number),
                runner,
                other.number,
            )
        entering = line.central and section.stretch and (behind is None or behind.stretch is not section.stretch)
        if entering and other.direction is not runner.direction and any(s.stretch is section.stretch for s in sections):
            yield Seen(
                "head-on",
                _("{train} and {other} are on one track, heading for each other.", train=number, other=other.number),
                runner,
                other.number,
            )


def neighbours(world: World, runner: Runner) -> Iterator[Runner]:
    """Whatever has wheels on the same piece of track."""
    return (other for other in _others(world, runner) if not set(runner.path).isdisjoint(other.path))


def gap(runner: Runner, other: Runner, now: float) -> float:
    (low, high), (other_low, other_high) = runner.ends(now), other.ends(now)
    return max(other_low - high, low - other_high)


def collides(runner: Runner, other: Runner) -> Seen:
    text = _("{train} ran into the vehicles of {other}.", train=runner.number, other=other.number)
    return Seen("collision", text, runner, other.number)


def passes_signal(runner: Runner, signal: Signal, shown_kmh: int) -> Iterator[Seen]:
    if not shown_kmh:
        yield Seen(
            "signal",
            _("{train} passed {signal} at Stop.", train=runner.number, signal=signal.title),
            runner,
            thing=signal.id,
        )


def reaches_road(world: World, runner: Runner, crossing: Crossing) -> Iterator[Seen]:
    """An open road may be crossed only by a driver who is ready for it, and slowly."""
    slow = runner.speed <= crossing.line.spec.settings.failed_crossing_kmh / 3.6 + TOLERANCE
    ready = crossing.id in runner.wary or (runner.on_sight and crossing.proved)
    if crossing.id not in world.closed and not (slow and ready):
        yield Seen(
            "crossing",
            _("{train} ran over crossing {name} while it was open.", train=runner.number, name=crossing.title),
            runner,
            thing=crossing.id,
        )


def crossing_opens(world: World, crossing: Crossing, now: float) -> Iterator[Seen]:
    for runner in world.runners.values():
        head = runner.at(now)[0]
        if (
            runner.line == crossing.line.id
            and crossing.id not in runner.wary
            and head - runner.length + 0.01 < crossing.x * runner.direction < head
        ):
            yield Seen(
                "crossing",
                _("Crossing {name} opened under {train}.", train=runner.number, name=crossing.title),
                runner,
                thing=crossing.id,
            )


def points_move(world: World, points: Points) -> Iterator[Seen]:
    legs = {piece.index for piece in points.legs.values()}
    for runner in world.vehicles(points.line.id):
        if len(legs.intersection(runner.path)) >= min(2, len(legs)):
            yield Seen(
                "points",
                _("Under {train}, {points} moved.", train=runner.number, points=points.label),
                runner,
                thing=points.id,
            )


def restriction_id(number: int) -> str:
    return f"restriction/{number}"


def too_fast(world: World, line: Line, runner: Runner, now: float) -> Iterator[Seen]:
    """Each restriction that it breaks is seen once."""
    track = line.pieces[runner.path[-1]].track
    for zone in world.slow:
        near, far = sorted(x * runner.direction for x in (zone.x0, zone.x1))
        beside = zone.track is not None and (track is None or track.name != zone.track)
        inside = zone.line == runner.line and not beside and near - 0.01 <= runner.head < far + runner.length - 0.01
        if inside and zone.since <= now and zone.number not in runner.excused and runner.speed > zone.speed + TOLERANCE:
            runner.excused.append(zone.number)
            yield Seen(
                "speed",
                _("{train} ran too fast over restriction {number}.", train=runner.number, number=zone.number),
                runner,
                thing=restriction_id(zone.number),
            )


def runs_away(vehicles: Runner) -> Iterator[Seen]:
    yield Seen("runaway", _("The vehicles that {train} left have run away.", train=vehicles.number), vehicles)
