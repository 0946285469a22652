"""The ways that a shunting movement can take in a station, derived from the layout.

Each joins a track to a lead: the plain line between the outermost points and an entry signal, where an engine reverses.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from forgalom.base.text import Text, _
from forgalom.line.model import EVEN, ODD, Direction, Lie, Line, Link, Piece, Points, Section, Stretch, Track


@dataclass(frozen=True, repr=False)
class Way:
    track: Track
    end: Direction  # in which it leaves the track
    links: tuple[Link, ...]  # from the track's own piece out to the lead's
    needs: tuple[tuple[Points, Lie], ...]  # those that the desk works; the shunting leader sets the others

    @property
    def id(self) -> str:
        return f"{self.track.id}/{self.lead.name}"

    @property
    def lead(self) -> Section:
        return self.links[-1].piece.section

    @property
    def sections(self) -> tuple[Section, ...]:
        return tuple(dict.fromkeys(link.piece.section for link in self.links))

    @property
    def stretch(self) -> Stretch:
        """The open line beyond its lead."""
        return next(section.stretch for section in self.lead.next[self.end] if section.stretch)

    @property
    def room_m(self) -> float:
        """From the last points that it must clear to the shunting limit, or else to the entry signal."""
        assert self.track.place
        line, end = self.track.line, self.end
        boards = (line.x(board.at) for board in self.track.place.spec.boards if board.kind == "shunting-limit")
        limit = next((x for x in boards if self.lead.x0 <= x <= self.lead.x1), self.lead.end(end))
        fouled = [link.points.x * end for link in self.links if link.points and link.points.facing is not end]
        return limit * end - max(fouled, default=self.lead.end(end.opposite) * end)

    @property
    def lead_label(self) -> Text:
        towards = self.stretch.towards(self.end).name
        if self.stretch.track.name == "line":
            return _("the lead towards {place}", place=towards)
        return _("the lead towards {place}, {track}", place=towards, track=self.stretch.side)

    def label(self, inward: bool) -> Text:
        track = _("track {name}", name=self.track.name)
        start, end = (self.lead_label, track) if inward else (track, self.lead_label)
        return _("{signal} → {end}", signal=start, end=end)


def standing_room(track: Track, end: Direction) -> Piece:
    """The piece at that end of the part of a track where vehicles stand."""
    pieces = [piece for piece in track.pieces if piece.section is track.berth or not piece.section.detected]
    return max(pieces or track.pieces, key=lambda piece: piece.end(end) * end)


def _outward(path: tuple[Link, ...], end: Direction) -> Iterator[tuple[Link, ...]]:
    for link in path[-1].piece.links[end]:
        if link.piece.section.stretch:
            yield path
        elif not link.piece.track or link.piece.track.in_use:
            yield from _outward((*path, link), end)


def _way(track: Track, end: Direction, links: tuple[Link, ...]) -> Way:
    needs: list[tuple[Points, Lie]] = [(link.points, link.lie) for link in links if link.points and link.lie]
    needs += [(derailer, "off") for link in links for derailer in link.piece.derailers]
    return Way(track, end, links, tuple(need for need in dict.fromkeys(needs) if need[0].central))


@lru_cache(maxsize=32)
def ways_of(line: Line) -> dict[str, Way]:
    """By id. Of two between the same ends, that over fewer points."""
    tracks = (t for t in line.tracks if t.place and t.place.kind == "station" and t.in_use and t.pieces)
    found = [
        _way(track, end, links)
        for track in tracks
        for end in (EVEN, ODD)
        for links in _outward((Link(standing_room(track, end)),), end)
    ]
    return {way.id: way for way in sorted(found, key=lambda way: -len(way.needs))}


def ways_from(track: Track) -> list[Way]:
    return sorted((way for way in ways_of(track.line).values() if way.track is track), key=lambda way: way.id)
