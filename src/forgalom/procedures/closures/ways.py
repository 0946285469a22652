"""Station tracks and open line as something to close: their names, their spans, and who is on them."""

import re
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Any

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.rules import Objection
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk
from forgalom.line import chainage
from forgalom.line.model import Line, Place, Section, Stretch, Track
from forgalom.traffic.authority import authorities
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.whereabouts import Span, whereabouts


def name_of(way: Track | Stretch) -> Text:
    return (
        way.label if isinstance(way, Stretch) else _("{place} track {name}", place=way.place_name or "", name=way.name)
    )


def sections_of(way: Track | Stretch) -> list[Section]:
    """A siding's end at the points belongs to the running line, which is not closed with it."""
    if isinstance(way, Stretch):
        return way.sections
    own = (piece.section for piece in way.pieces if not piece.section.detected and not piece.section.stretch)
    return [way.berth] if way.berth else list(dict.fromkeys(own))


def track_of(section: Section) -> Track | None:
    """The station track or siding whose vehicles stand in a section."""
    track = section.berth_of or section.pieces[0].track
    return track if track and track.place and section in sections_of(track) else None


@lru_cache(maxsize=1024)
def span_of(way: Track | Stretch) -> Span:
    """Without track circuits, the open line is known only by the places at its ends."""
    if isinstance(way, Stretch) and not way.line.central:
        return Span.between(way.line, way.start.x, way.end.x)
    return Span.over(way.line, sections_of(way)) or Span(way.line, 0, 0, frozenset())


def sections_in(span: Span) -> list[Section]:
    if span.sections is not None:
        return [section for section in span.line.sections if section in span.sections]
    return [s for s in span.line.sections if s.stretch and s.x0 < span.high and span.low < s.x1]


def _point(line: Line, name: str) -> float:
    return line.x(chainage.parse(name.strip())) if "+" in name else line.place(name.strip()).x


def open_line(desk: Desk, name: str) -> tuple[Stretch, Span]:
    """A stretch. A telephone-worked line is all one, so there any two places or chainages name a part of it."""
    if not (line := desk.railway.telephone):
        return (stretch := desk.railway.stretch(name)), span_of(stretch)
    written = name[:200].removesuffix("/line")
    for dash in re.finditer("[–-]", written):  # a name may have one of its own
        with suppress(BadInput, ValueError):
            span = Span.between(line, _point(line, written[: dash.start()]), _point(line, written[dash.end() :]))
            if span.low < span.high and (within := [s for s in line.stretches if span_of(s).covers(span)]):
                return within[0], span
    names: dict[str, Any] = {"name": name[:80], "example": line.stretches[0].label}
    raise BadInput(_("There is no stretch {name}. Name two places or chainages of the line, as in {example}.", **names))


def named(stretch: Stretch, span: Span) -> str:
    """As `open_line` reads it."""
    return stretch.id if span == span_of(stretch) else span.label.render("hu")


def label_of(stretch: Stretch, span: Span) -> Text:
    return stretch.label if span == span_of(stretch) else span.label


def places_beside(section: Section) -> tuple[Place, Place]:
    """The two between which a section of the open line lies."""
    assert section.stretch
    middle, places = (section.x0 + section.x1) / 2, section.line.between(section.stretch.start, section.stretch.end)
    return next((pair for pair in pairwise(places) if middle < pair[1].x), (places[-2], places[-1]))


def around(section: Section) -> str | None:
    """The least open line that can be closed for a section's sake, by its name."""
    if not (stretch := section.stretch) or section.line.central:
        return stretch.id if stretch else None
    return named(stretch, Span.between(stretch.line, *(place.x for place in places_beside(section))))


def wider_than(desk: Desk, name: str) -> dict[str, Text]:
    """What a form lets one close instead: that part of the line, or one from place to place that holds it."""
    stretch, own = open_line(desk, name)
    places = stretch.line.between(stretch.start, stretch.end)
    spans = [own, *(Span.between(stretch.line, start.x, end.x) for start, end in combinations(places, 2))]
    fitting = sorted((span for span in spans if span.covers(own)), key=lambda span: span.high - span.low)
    return {named(stretch, span): label_of(stretch, span) for span in fitting}


def drawn_up(journey: Journey, span: Span) -> Span:
    """Where a place is only a point, a train that stops there may stand beyond it."""
    far = (span.far(journey.direction) + 1) * journey.direction
    return span.joined(Span.between(span.line, far)) if span.sections is None else span


@by_working
def coming_onto(desk: Desk, way: Track | Stretch, span: Span | None = None) -> list[str | None]:
    """The trains that are on a track, or that `span` of it, or have been let onto it. None is an unknown train."""
    journeys = desk[Roster].journeys.values()
    if isinstance(way, Track):  # only a crew that stands there can reach a siding
        return [j.number for j in journeys if j.stage == "running" and j.at is way.place and not j.under_way]

    def reaches(journey: Journey) -> bool:
        held = whereabouts(desk, journey), *(authority.span for authority in authorities(desk, journey))
        return any(drawn_up(journey, each).meets(span or span_of(way)) for each in held if each)

    return [journey.number for journey in journeys if reaches(journey)]


def in_the_way(train: str | None, way: Track | Stretch, name: Text | None = None) -> Objection:
    reason = _("A route is set onto {track}.", track=name_of(way))
    if train:
        reason = _("{train} is on {stretch}, or has been let into it.", train=train, stretch=name or name_of(way))
    remedy = (
        _("Wait for that train, or take its route back.")
        if way.line.central
        else _("Wait for the report of that train.")
    )
    return Objection(reason, remedy, (way.id,))
