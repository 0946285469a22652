"""Lays the track: joins points and tracks into a graph of pieces, cut where the track circuits meet."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from forgalom.base.text import _
from forgalom.line.flaws import Flaw
from forgalom.line.model import EVEN, ODD, Direction, Line, Link, Piece, Place, Points, Signal, Track
from forgalom.line.spec import PointsSpec

LEGS = ("toe", "straight", "diverging")
# The instructions do not say where the insulated joints are; these distances are assumed.
JOINT_PAST_EXIT_M = 3
JOINT_BEFORE_TOE_M = 15
CLEARANCE_M = 50
SAME_JOINT_M = 5


class Leg(NamedTuple):
    points: Points
    name: str

    @property
    def direction(self) -> Direction:
        """The way this leg leaves its points."""
        return self.points.facing.opposite if self.name == "toe" else self.points.facing


@dataclass
class _Run:
    """Track between two sets of points, or between one and an end."""

    x0: float
    x1: float
    start: Leg | None
    end: Leg | None
    track: Track | None


def lay_track(line: Line, running: dict[str, Track], derailers: dict[Points, Track]) -> None:
    on_track: dict[Track, list[Leg]] = defaultdict(list)
    runs: list[_Run] = []
    for place in line.places.values():
        rows = {row.name: row for row in place.spec.points if row.facing}
        for row in rows.values():
            for name in LEGS:
                leg, other = Leg(place.points[row.name], name), getattr(row, name)
                if track := place.tracks.get(other) or running.get(other):
                    on_track[next(iter(running.values())) if track.kind == "through" else track].append(leg)
                else:
                    runs += _connection(place, rows, row, leg)
    for track in line.tracks:
        runs += _runs_of(track, on_track[track]) if track.kind != "through" else []
    for run in runs:
        _cut(line, run, [derailer for derailer, track in derailers.items() if track is run.track])
    for points in line.points:
        if not points.derailer:
            _link_through(points)


def _connection(place: Place, rows: dict[str, PointsSpec], row: PointsSpec, leg: Leg) -> list[_Run]:
    """Two sets of points joined directly. Each names the other; the one nearer the start point lays the run."""
    name = getattr(row, leg.name)
    back = [Leg(place.points[name], other) for other in LEGS if getattr(rows[name], other) == row.name]
    if len(back) != 1 or back[0].direction is leg.direction or (back[0].points.x - leg.points.x) * leg.direction <= 0:
        raise Flaw(
            row,
            _(
                "Points {name} and {other} do not meet: check their legs, chainages and the way they face.",
                name=row.name,
                other=name,
            ),
            leg.name,
            also=[(row, "at"), (rows[name], "at")],
        )
    return [_Run(leg.points.x, back[0].points.x, leg, back[0], None)] if leg.direction is EVEN else []


def _runs_of(track: Track, legs: list[Leg]) -> list[_Run]:
    line = track.line
    ends: list[tuple[float, Leg | None]] = [(leg.points.x, leg) for leg in legs]
    ends.sort(key=lambda end: (end[0], end[1] and end[1].direction))
    if track.place:
        row: object = next(t for t in track.place.spec.tracks if t.name == track.name)
        ends_at = getattr(row, "ends_at", None)
        first = last = None if ends_at is None else line.x(ends_at)
    else:
        row, (first, last) = line.spec.open_line, line.extent
    if first is not None and (not ends or (ends[0][1] and ends[0][1].direction is ODD)):
        ends.insert(0, (first, None))
    if last is not None and len(ends) % 2:
        ends.append((last, None))
    runs = [_Run(x0, x1, a, b, track) for (x0, a), (x1, b) in zip(ends[::2], ends[1::2], strict=False)]
    backwards = any((r.start and r.start.direction is ODD) or (r.end and r.end.direction is EVEN) for r in runs)
    if not runs or len(ends) % 2 or backwards or any(run.x0 >= run.x1 for run in runs):
        text = _("Track {name} must run between two sets of points, or from one to its end.", name=track.name)
        if not track.place:
            text = _(
                "The running line `{name}` is broken. Check which points lead to it, and how they face.",
                name=track.name,
            )
        raise Flaw(row, text, also=[(_row_of(leg.points), "facing") for leg in _odd_legs(legs)])
    return runs


def _row_of(points: Points) -> PointsSpec:
    assert points.place
    return next(row for row in points.place.spec.points if row.name == points.name)


def _odd_legs(legs: list[Leg]) -> list[Leg]:
    """Along a track, legs begin and end it by turns. These are the first two that do not, or else the last."""
    legs = sorted(legs, key=lambda leg: (leg.points.x, leg.direction))
    return next(([one, other] for one, other in pairwise(legs) if one.direction is other.direction), legs[-2:])


def _cut(line: Line, run: _Run, derailers: list[Points]) -> None:
    signals = [s for s in line.signals if s.track is run.track and run.x0 < s.x < run.x1]
    derailers = [derailer for derailer in derailers if run.x0 < derailer.x < run.x1]
    joints: list[float] = []
    places = _reporting_points(line) if not line.central and run.track and run.track.kind == "line" else []
    for x in sorted([_joint(s) for s in signals if s.main] + places + _joints_at_points(run, derailers)):
        if run.x0 < x < run.x1 and (not joints or x - joints[-1] > SAME_JOINT_M):
            joints.append(x)
    pieces = []
    for x0, x1 in pairwise([run.x0, *joints, run.x1]):
        pieces.append(Piece(len(line.pieces), x0, x1, run.track))
        line.pieces.append(pieces[-1])
    for before, after in pairwise(pieces):
        before.links[EVEN].append(Link(after))
        after.links[ODD].append(Link(before))
    if run.track:
        run.track.pieces += pieces
    for leg, piece in ((run.start, pieces[0]), (run.end, pieces[-1])):
        if leg:
            leg.points.legs[leg.name] = piece
    for signal in signals:
        if signal.main:
            signal.piece = min(pieces, key=lambda piece: abs(piece.end(signal.direction) - _joint(signal)))
            signal.piece.signals[signal.direction] = signal
        else:
            signal.piece = next(piece for piece in pieces if signal.x <= piece.x1)
    for derailer in derailers:
        # One that stands on a joint goes with the points that it protects.
        under = [piece for piece in pieces if piece.x0 <= derailer.x <= piece.x1]
        derailer.legs["toe"] = min(under, key=lambda piece: piece.x1 - piece.x0)
        derailer.legs["toe"].derailers.append(derailer)


def _reporting_points(line: Line) -> list[float]:
    """Without track circuits, a train is known to be at a place or somewhere between two."""
    at = [place.x for place in line.places.values()]
    return at + [start + (end - start) * share for start, end in pairwise(at) for share in (0.4, 0.6)]


def _joint(signal: Signal) -> float:
    return signal.x + signal.direction * JOINT_PAST_EXIT_M if signal.kind == "exit" else signal.x


def _joints_at_points(run: _Run, derailers: list[Points]) -> list[float]:
    length = run.x1 - run.x0
    if run.track is None:
        return [run.x0 + length / 2]
    joints = []
    for leg in filter(None, (run.start, run.end)):
        points = leg.points
        if run.track.kind == "siding":
            near = [abs(d.x - points.x) for d in derailers if abs(d.x - points.x) < 2 * CLEARANCE_M]
            joints.append(points.x + leg.direction * (max(near) if near else min(CLEARANCE_M, length / 2)))
        elif run.track.kind == "line" and points.place and points.place.interlocked:
            distance = JOINT_BEFORE_TOE_M if leg.name == "toe" else CLEARANCE_M
            joints.append(points.x + leg.direction * min(distance, length / 2))
    return joints


def _link_through(points: Points) -> None:
    toe = points.legs["toe"]
    for lie in points.lies:
        toe.links[points.facing].append(Link(points.legs[lie], points, lie))
        points.legs[lie].links[points.facing.opposite].append(Link(toe, points, lie))
