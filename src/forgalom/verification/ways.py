"""Where wheels can go from a signal, and what guards their flanks. It reads the track, and never the route table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from forgalom.line.model import Crossing, Direction, Lie, Link, Piece, Points, Section, Signal, Stretch, Track


@dataclass(frozen=True, eq=False)
class Span:
    """A train's passage through one section. `end` is measured in its own direction."""

    section: Section
    end: float
    lies: tuple[tuple[Points, Lie], ...] = ()
    guards: tuple[tuple[Points, Lie], ...] = ()  # the points and derailers that turn vehicles away from its side
    beside: tuple[Section, ...] = ()  # the track between it and what guards it


@dataclass(frozen=True, eq=False)
class Way:
    """From a signal to the next, or to the end of the rails."""

    signal: Signal
    spans: tuple[Span, ...]
    last: Piece
    over_siding: bool

    @cached_property
    def sections(self) -> frozenset[Section]:
        return frozenset(span.section for span in self.spans)

    @cached_property
    def beside(self) -> frozenset[Section]:
        return frozenset(section for span in self.spans for section in span.beside) - self.sections

    @cached_property
    def lies(self) -> dict[Points, Lie]:
        return dict(need for span in self.spans for need in span.lies)

    @cached_property
    def guards(self) -> dict[Points, Lie]:
        return dict(need for span in self.spans for need in span.guards)

    @cached_property
    def crossings(self) -> list[Crossing]:
        """Those that the signal answers for."""
        watched = (c for c in self.signal.line.crossings if c.interlocked or c.proved)
        return [crossing for crossing in watched if not self.sections.isdisjoint(crossing.sections)]

    @property
    def next(self) -> Signal | None:
        return self.last.signals.get(self.signal.direction)

    @property
    def stretch(self) -> Stretch | None:
        return self.last.section.stretch

    @property
    def track(self) -> Track | None:
        return self.last.section.berth_of

    @property
    def for_trains(self) -> bool:
        return not self.over_siding and bool(self.stretch or (self.next and (not self.track or self.track.in_use)))

    @property
    def speed_kmh(self) -> int:
        curves = (points.diverging_kmh for points, lie in self.lies.items() if lie == "diverging")
        return min((self.signal.line.spec.limits.speed_kmh, *curves))


def ways_from(signal: Signal) -> list[Way]:
    """Every one that some position of the points gives, the straightest first."""
    found = [_way(signal, links) for links in _onward(signal.piece, signal.direction)]
    return sorted(found, key=lambda way: list(way.lies.values()).count("diverging"))


def shunted_over(links: Sequence[Link]) -> tuple[Span, ...]:
    """A shunting movement has no flank protection, and its leader sets whatever the desk cannot."""
    return tuple(
        Span(section, 0, tuple(need for need in _lies(list(own)) if need[0].central))
        for section, own in groupby(links, key=lambda link: link.piece.section)
    )


def _lies(links: list[Link]) -> tuple[tuple[Points, Lie], ...]:
    lies: list[tuple[Points, Lie]] = [(link.points, link.lie) for link in links if link.points and link.lie]
    return *lies, *((derailer, "off") for link in links for derailer in link.piece.derailers)


def _onward(piece: Piece, direction: Direction) -> Iterator[list[Link]]:
    for link in piece.links[direction]:
        if link.points and link.piece.section.stretch and link.lie != link.points.normal:
            continue  # points on the open line are locked by key
        if direction in link.piece.signals or not link.piece.links[direction]:
            yield [link]
        else:
            yield from ([link, *rest] for rest in _onward(link.piece, direction))


def _way(signal: Signal, links: list[Link]) -> Way:
    direction, spans = signal.direction, []
    inside = [link for link in links if not link.piece.section.stretch]
    # Two flanks that meet at one set of points cannot both be guarded by it.
    met = [need for link in inside for need in _flank(link, frozenset()) if isinstance(need, tuple)]
    torn = frozenset(points for points, lie in met for other, its in met if other is points and its != lie)
    for section, group in groupby(links, key=lambda link: link.piece.section):
        own = list(group)
        flank = [found for link in own if link in inside for found in _flank(link, torn)]
        spans.append(
            Span(
                section,
                own[-1].piece.end(direction) * direction,
                _lies([link for link in own if link in inside]),
                tuple(found for found in flank if isinstance(found, tuple)),
                tuple(found for found in flank if isinstance(found, Section)),
            )
        )
    over_siding = any(link.piece.track and link.piece.track.kind == "siding" for link in links)
    return Way(signal, tuple(spans), links[-1].piece, over_siding)


def _flank(link: Link, torn: frozenset[Points]) -> Iterator[tuple[Points, Lie] | Section]:
    """From the leg that the train does not take, outwards to the nearest thing that can stop a vehicle."""
    if not link.points:
        return
    outwards = link.points.facing
    ahead = [leg for name, leg in link.points.legs.items() if name not in ("toe", link.lie)]
    while ahead:
        piece = ahead.pop()
        if outwards.opposite in piece.signals:
            continue
        turnout = next((k for k in piece.links[outwards] if k.points and k.points.facing is not outwards), None)
        if piece.derailers:
            yield piece.section
            yield from ((derailer, "on") for derailer in piece.derailers)
        elif turnout and (points := turnout.points) and not (points in torn and turnout.lie == points.normal):
            yield points, next(lie for lie in points.lies if lie != turnout.lie)
        else:
            yield piece.section
            ahead += (onward.piece for onward in piece.links[outwards])
