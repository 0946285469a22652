"""The diagram of a telephone-worked line. No equipment feeds it: it shows only what has been said."""

from collections.abc import Iterator

from forgalom.kernel.state import Desk
from forgalom.line.model import Line, Place, Section, Track
from forgalom.procedures.failures.crossings import unusable_crossings
from forgalom.procedures.shunting.vehicles import Vehicles
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import Duty
from forgalom.traffic.reports import rear
from forgalom.traffic.runs import Journey
from forgalom.traffic.whereabouts import Doubt
from forgalom.working.telephone.holding import Movement, bound_for, by_telephone, on_the_line, permission_of, reach
from forgalom.working.telephone.locks import KeyLocks
from forgalom.working.telephone.reports import overdue


def _running(line: Line) -> Iterator[Section]:
    return (s for s in line.sections if any(piece.track and piece.track.kind == "line" for piece in s.pieces))


def _between(line: Line, start: Place, end: Place) -> list[Section]:
    low, high = sorted((start.x, end.x))
    return [section for section in _running(line) if low < section.x1 and section.x0 < high]


def _held(journey: Journey) -> list[Section]:
    """A standing train is drawn on the section by which it came in, or else on that by which it will leave."""
    line, place = journey.line, rear(journey)
    if place is not reach(journey):
        return _between(line, place, reach(journey))
    ends = sorted(line.places.values(), key=journey.along)
    way = _between(line, ends[0], place) or _between(line, place, ends[-1])
    return [min(way, key=lambda section: min(abs(section.x0 - place.x), abs(section.x1 - place.x)))]


def shown_on(journey: Journey) -> Section | None:
    """Nobody knows where a moving train is, so its number stands in the middle of what it holds."""
    held = _held(journey) if journey.stage == "running" else []
    return held[len(held) // 2] if held else None


def by_word(desk: Desk, line: Line) -> Iterator[tuple[str, str]]:
    sidings: dict[Track | None, str] = {desk.railway.tracks[track]: "vehicles" for track in desk[Vehicles].tracks}
    for journey in by_telephone(desk):
        if asked := journey[Permissions].asked:
            yield from ((f"section:{s.id}", "asked") for s in _between(line, asked.start, asked.end))
        if limit := bound_for(journey) if permission_of(journey) or journey.under_way else None:
            yield from ((f"section:{s.id}", "locked") for s in _between(line, rear(journey), limit))
        if doubt := journey[Doubt].span:
            unconfirmed = (s for s in _running(line) if doubt.low <= s.x1 and s.x0 <= doubt.high)
            yield from ((f"section:{section.id}", "occupied lost") for section in unconfirmed)
        if on_the_line(journey):
            word = "occupied lost" if overdue(desk, journey) else "occupied"
            yield from ((f"section:{section.id}", word) for section in _held(journey))
        if journey[Movement].locked_in:
            sidings[journey.at.tracks[journey.at.local.locks_in_on or ""]] = "locked-in"
    for piece in line.pieces:
        if not piece.track or piece.track.kind != "line":
            yield f"piece:{line.id}/{piece.index}", f"idle {sidings.get(piece.track, '')}".strip()
    yield from ((f"crossing:{crossing.id}", "failed") for crossing in unusable_crossings(desk, line))
    yield from ((f"place:{place.name}", "closed") for place in desk[Duty].closed)
    yield from ((f"place:{place.name}", "unlocked") for place in desk[KeyLocks].open)
