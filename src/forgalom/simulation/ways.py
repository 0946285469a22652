"""Where wheels would go, as the points really lie."""

from collections.abc import Iterator

from forgalom.line.model import Direction, Line, Link, Piece, Signal
from forgalom.simulation.world import Runner, World


def way_on(world: World, piece: Piece, direction: Direction) -> Link | None:
    """Wheels follow the points as they really lie."""
    links = piece.links[direction]
    if len(links) > 1:
        return next((k for k in links if k.points and world.lies.get(k.points.id, k.points.normal) == k.lie), links[0])
    return links[0] if links else None


def to_signal(world: World, link: Link | None, direction: Direction) -> Iterator[Link]:
    while link:
        yield link
        if direction in link.piece.signals:
            return
        link = way_on(world, link.piece, direction)


def signal_ahead(world: World, runner: Runner, line: Line) -> Signal | None:
    *_before, last = to_signal(world, Link(line.pieces[runner.path[-1]]), runner.direction)
    return last.piece.signals.get(runner.direction)
