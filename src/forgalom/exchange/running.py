"""The least time in which the simulator's driver can take a train from a stand to a stand."""

from bisect import bisect_right
from functools import lru_cache
from math import sqrt

from forgalom.line.model import EVEN, ODD, Place
from forgalom.line.railway import Railway
from forgalom.planning.traction import Traction, traction_of
from forgalom.simulation.course import Course, course_of, stop_on_line
from forgalom.simulation.sight import stop_on_track
from forgalom.simulation.traction import next_phase
from forgalom.traffic.runs import Journey
from forgalom.traffic.trains import Train

NEAR_M = 0.01


def journey_on(railway: Railway, train: Train) -> Journey:
    line = railway.line_through(call.place for call in train.calls)
    start, end = (line.places[call.place] for call in (train.calls[0], train.calls[-1]))
    return Journey(train, line, EVEN if end.x > start.x else ODD, start)


def least_time(journey: Journey, start: Place, end: Place) -> float:
    """With every signal clear, no slowing over points, and on whichever tracks make the way shortest."""
    train = journey.train
    traction = traction_of(train.stock, train.kind == "freight", train.length_m, train.mass_t, train.speed_kmh)
    return _driven(course_of(journey), traction, train.length_m, max(_stops(journey, start)), min(_stops(journey, end)))


def _stops(journey: Journey, place: Place) -> list[float]:
    tracks = [track for track in place.tracks.values() if track.in_use and journey.direction in track.exits]
    return [stop_on_track(track, journey) for track in tracks] or [stop_on_line(place, journey)]


@lru_cache(maxsize=4096)
def _driven(course: Course, traction: Traction, length: int, head: float, stop: float) -> float:
    limits = [
        (start, end + length, speed) for start, end, speed in course.limits
    ]  # a limit holds until the tail is out
    changes = (mark.at for mark in course.for_head if mark.kind == "change")
    marks = sorted({stop, *changes, *(at for start, end, _speed in limits for at in (start, end))})
    speed, seconds = 0.0, 0.0
    while head < stop - NEAR_M:
        here = head + NEAR_M / 2
        ceiling = min(traction.top_speed, course.top_speed, *(v for start, end, v in limits if start <= here < end))
        targets = [(stop, 0.0), *((start, v) for start, _end, v in limits if start > here)]
        acceleration, metres = next_phase(traction, course, head, speed, ceiling, targets)
        metres = max(min(metres, marks[bisect_right(marks, head)] - head), 1e-6)
        reached = sqrt(max(0, speed**2 + 2 * acceleration * metres))
        head, speed, seconds = head + metres, reached, seconds + 2 * metres / max(speed + reached, 1e-3)
    return seconds
