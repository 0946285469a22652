"""What a train graph shows, and the one form in which the screen and the printer both take it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf
from typing import Any, Literal, NamedTuple, TypeAlias

from forgalom.base.clock import ZONE, Instant
from forgalom.base.text import Text
from forgalom.line.model import Line, Place
from forgalom.traffic.trains import Train

Point: TypeAlias = tuple[Instant, float]  # and its x
NUMBER_AT = (0.22, 0.62)  # of the way between two places, so that the numbers of opposing trains keep apart


@dataclass
class Paths:
    """One run of a train."""

    train: Train
    actual: list[Point] = field(default_factory=list)
    forecast: list[Point] = field(default_factory=list)
    tracks: dict[str, str] = field(default_factory=dict)  # by place
    late_s: float = 0  # at the last call that it has made
    cancelled: bool = False

    def planned(self, line: Line) -> list[Point]:
        calls = self.train.calls if self.train.timetabled else ()
        return [(at, line.places[call.place].x) for call in calls for at in (call.arrival, call.departure) if at]


class Band(NamedTuple):
    """A part of the line, for a time. One without length lies at a place. `work` closes nothing, or not yet."""

    kind: Literal["closed", "work", "restriction", "intervals", "failure", "held"]
    line: str
    x0: float
    x1: float
    text: Text
    since: Instant
    until: Instant = inf


class Conflict(NamedTuple):
    """What would happen if no train waited."""

    at: Instant
    x: float
    trains: tuple[str, ...]
    text: Text


class Meet(NamedTuple):
    at: Instant
    place: Place
    trains: tuple[str, ...]
    text: Text


@dataclass
class Sheet:
    line: Line
    since: Instant
    until: Instant
    now: Instant | None = None
    runs: list[Paths] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    conflicts: list[Conflict] = field(default_factory=list)
    meets: list[Meet] = field(default_factory=list)


def passes(path: Sequence[Point], x: float) -> tuple[Instant, float] | None:
    """When a path first passes a point, and at how many metres of x a second."""
    for (t0, x0), (t1, x1) in pairwise(path):
        if t1 > t0 and x0 != x1 and min(x0, x1) <= x <= max(x0, x1):
            return t0 + (t1 - t0) * (x - x0) / (x1 - x0), (x1 - x0) / (t1 - t0)
    return None


def holds_trains(place: Place) -> bool:
    return place.kind in ("station", "boundary") or bool(place.local.staff or place.local.locks_in_on)


def _labels(line: Line, run: Paths, planned: list[Point]) -> Iterator[tuple[Instant, float, float, int]]:
    """Where its number can be written: between each two places, with its minutes late at the call ahead."""
    start, end = (line.places[run.train.calls[index].place] for index in (0, -1))
    way = [place for place in line.between(start, end) if holds_trains(place) or place in (start, end)]
    known = [*run.actual, *run.forecast]
    for x in (near.x + (far.x - near.x) * share for near, far in pairwise(way) for share in NUMBER_AT):
        if found := passes(known, x):
            due, call = next(((at, there) for at, there in planned if (there - x) * found[1] > 0), (inf, inf))
            late_s = reached[0] - due if (reached := passes(known, call)) else run.late_s
            yield round(found[0]), round(x), round(found[1], 2), _minutes(late_s)
        elif found := passes(planned, x):
            yield round(found[0]), round(x), round(found[1], 2), 0


def _minutes(late_s: float) -> int:
    return max(0, int(late_s // 60))


def rounded(path: Sequence[Point]) -> list[tuple[int, int]]:
    return [(round(at), round(x)) for at, x in path]


def _trains(sheet: Sheet) -> Iterator[dict[str, Any]]:
    for run in sorted(sheet.runs, key=lambda run: run.train.departure):
        train, planned = run.train, run.planned(sheet.line)
        times = [at for at, _x in (*planned, *run.actual, *run.forecast)]
        if times and min(times) <= sheet.until and max(times) >= sheet.since:
            yield {
                "number": train.number,
                "departure": round(train.departure),
                "kind": train.kind,
                "cancelled": run.cancelled,
                "late": _minutes(run.late_s),
                "tracks": run.tracks,
                "planned": rounded(planned),
                "actual": rounded(run.actual),
                "forecast": rounded(run.forecast),
                "labels": list(_labels(sheet.line, run, planned)),
            }


def sheet_data(sheet: Sheet, language: str) -> dict[str, Any]:
    """docs/graph.md describes it."""
    line = sheet.line
    return {
        "line": line.id,
        "zone": ZONE.key,
        "since": sheet.since,
        "until": sheet.until,
        "now": sheet.now,
        "places": [
            {"name": p.name, "kind": p.kind, "x": round(p.x), "chainage": line.written(p.x), "major": holds_trains(p)}
            for p in line.places.values()
        ],
        "trains": list(_trains(sheet)),
        "bands": [
            band._asdict() | {"text": band.text.render(language), "until": None if band.until == inf else band.until}
            for band in sheet.bands
            if band.line == line.id and band.since <= sheet.until and band.until >= sheet.since
        ],
        "conflicts": [each._asdict() | {"text": each.text.render(language)} for each in sheet.conflicts],
        "meets": [
            meet._asdict() | {"place": meet.place.name, "x": round(meet.place.x), "text": meet.text.render(language)}
            for meet in sheet.meets
        ],
    }
