"""Derives the route table from the layout: paths, flank protection and conflicts. None of it is typed in."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from forgalom.base.text import _
from forgalom.line.flaws import Flaw
from forgalom.line.model import Direction, Lie, Line, Link, Need, Piece, Points, Route, Section, Signal, Track

MAX_WAYS = 200  # each further crossover can double them


def derive_routes(line: Line) -> None:
    for signal in line.signals:
        if signal.kind in ("entry", "exit"):
            paths = list(islice(_paths(signal.piece, signal.direction), MAX_WAYS + 1))
            if len(paths) > MAX_WAYS:
                text = _("More than {limit} ways lead on from signal {name}.", limit=MAX_WAYS, name=signal.name)
                raise Flaw(signal.place and signal.place.spec, text, "points", "size")
            found = [_route(signal, path) for path in paths]
            # Of two ways to one end, keep that over fewer diverging points.
            found.sort(key=lambda route: sum(n.lie == "diverging" and not n.flank for n in route.needs))
            best = {route.id: route for route in reversed(found)}
            signal.routes = sorted(best.values(), key=lambda route: route.id)
            line.routes += signal.routes


def _paths(start: Piece, direction: Direction) -> Iterator[list[Link]]:
    """Every way from the end of a piece to the next main signal or out to the open line, avoiding sidings."""
    for link in start.links[direction]:
        piece = link.piece
        if piece.track and piece.track.kind == "siding":
            continue
        if piece.section.stretch or direction in piece.signals:
            yield [link]
        else:
            yield from ([link, *rest] for rest in _paths(piece, direction))


def _route(signal: Signal, path: list[Link]) -> Route:
    direction, last = signal.direction, path[-1].piece
    stretch, track = last.section.stretch, last.section.berth_of
    sections = tuple(dict.fromkeys(link.piece.section for link in path if not link.piece.section.stretch))
    beyond = tuple(stretch.first_block(direction)) if stretch else ()
    end = beyond[-1] if beyond else last.section
    following = next((piece.signals[direction] for piece in end.pieces if direction in piece.signals), None)
    needs = [Need(link.points, link.lie, link.points.section, False) for link in path if link.points and link.lie]
    flank = _flank_of(needs, {})
    # Between two crossovers, points may be wanted both ways. They stay normal, and what lies beyond them protects.
    both_ways = {
        a.points: a.points.normal for a in flank.needs for b in flank.needs if a.points is b.points and a.lie != b.lie
    }
    flank = _flank_of(needs, both_ways) if both_ways else flank
    speeds = [need.points.diverging_kmh for need in needs if need.lie == "diverging"]
    target = stretch.track.name if stretch else track.name if track else following.name if following else ""
    return Route(
        id=f"{signal.id}/{target}",
        name=target,
        line=signal.line,
        place=signal.place,
        signal=signal,
        sections=sections,
        beyond=beyond,
        needs=(*needs, *flank.needs),
        flank_sections=tuple(s for s in dict.fromkeys(flank.sections) if s.detected and s not in sections),
        flank_signals=tuple(flank.signals),
        crossings=tuple(dict.fromkeys(crossing for section in sections for crossing in section.crossings)),
        speed_kmh=min(speeds, default=None),
        next=following,
        track=track,
        stretch=stretch,
    )


@dataclass
class _Flank:
    """What keeps other vehicles out of a route's side."""

    fixed: dict[Points, Lie]
    needs: list[Need] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    signals: list[Signal] = field(default_factory=list)

    def protect(self, piece: Piece, away: Direction, until: Section) -> None:
        """Walks away from the route until a derailer, a signal or points that lead elsewhere bar the way back."""
        if signal := piece.signals.get(away.opposite):
            self.signals.append(signal)
            return
        links = piece.links[away]
        if len(links) == 1 and (points := links[0].points) and not piece.derailers:
            lie: Lie = "straight" if links[0].lie == "diverging" else "diverging"
            if self.fixed.get(points, lie) == lie:
                self.needs.append(Need(points, lie, until, True))
                return
        self.sections.append(piece.section)
        if piece.derailers:
            self.needs += [Need(derailer, "on", until, True) for derailer in piece.derailers]
            return
        for link in links:
            self.protect(link.piece, away, until)


def _flank_of(needs: list[Need], fixed: dict[Points, Lie]) -> _Flank:
    flank = _Flank(fixed)
    for need in needs:
        unused = "diverging" if need.lie == "straight" else "straight"
        flank.protect(need.points.legs[unused], need.points.facing, need.until)
    return flank


def contested(one: Route, other: Route) -> list[Section | Points]:
    """What two routes cannot both have: a section, or points that they need in different positions."""
    lies = {need.points: need.lie for need in one.needs}
    shared = [section for section in other.sections if section in one.sections]
    return [*shared, *(need.points for need in other.needs if lies.get(need.points, need.lie) != need.lie)]


def entry_to(signal: Signal, track: Track) -> tuple[Route, ...]:
    """The routes from an entry signal to a track: two where a second entry signal stands on the way."""
    for route in signal.routes:
        if route.track is track:
            return (route,)
        if route.track is None and route.next and route.next.kind == "entry" and (rest := entry_to(route.next, track)):
            return (route, *rest)
    return ()
