"""When each train can be expected at the places ahead of it, if no other train gets in its way.

It uses only what the desk knows: the describer, the reports and the timetable. Nothing of it is stored.
"""

from itertools import pairwise
from math import inf
from typing import NamedTuple

from forgalom.base.clock import Instant
from forgalom.kernel.state import Desk
from forgalom.line.model import Place
from forgalom.line.stock import STOCK
from forgalom.signalling.state import Occupancy
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey
from forgalom.traffic.visits import Visit

DWELL_S = 30  # the shortest stop; assumed
CHANGES_SPEED = {"passenger": 0.6, "freight": 0.25}  # m/s², in starting and in braking; assumed


class Expected(NamedTuple):
    """A train at a place. Where it runs through, both times are that of its passing."""

    place: Place
    stops: bool
    arrival: Instant | None  # None at its origin, and where it has already arrived
    departure: Instant | None  # None at its destination
    due_arrival: Instant | None  # by the timetable; None for a train without one
    due_departure: Instant | None

    @property
    def arrival_delay_s(self) -> float:
        return max(0, self.arrival - self.due_arrival) if self.arrival and self.due_arrival else 0

    @property
    def departure_delay_s(self) -> float:
        return max(0, self.departure - self.due_departure) if self.departure and self.due_departure else 0

    @property
    def delay_s(self) -> float:
        """Of what comes next there: its arrival, or else its departure. An early train has none."""
        return self.arrival_delay_s if self.arrival else self.departure_delay_s


class _Fix(NamedTuple):
    """A train's head was at `along` at that time, and has not been seen beyond `short_of`."""

    along: float
    at: Instant
    short_of: float
    stands_at: Place | None = None
    from_rest: bool = False


def _fix(desk: Desk, journey: Journey) -> _Fix:
    place, reports, direction = journey.at, journey[Reports], journey.direction
    here, left = journey.along(place), reports.departed.get(place, reports.dispatched.get(place))
    if seen := desk[Occupancy].trains.get(journey.number):
        if journey[Visit].track and (journey[Visit].standing or journey.train.call_at(place)):
            return _Fix(here, journey[Visit].since, here, place)
        start, end = (seen.head.end(way) * direction for way in (direction.opposite, direction))
        return _Fix(start, seen.since, end)
    if not (journey.under_way or (journey.line.central and journey.on)):
        return _Fix(here, reports.arrived.get(place, 0), here, place)
    call = journey.train.call_at(place)
    since = max(left or reports.arrived.get(place, desk.now), (call and call.departure) or 0)
    return _Fix(here, min(since, desk.now), journey.along(journey.limit or place), from_rest=call is not None)


def _flat_out(journey: Journey, start: float, end: float) -> tuple[float, float]:
    """The seconds between two points at the permitted speed, and those that one start or one stop adds."""
    line, train = journey.line, journey.train
    top = min(train.speed_kmh, line.spec.limits.speed_kmh) / 3.6
    seconds = max(0, end - start) / top
    for limit in line.spec.open_line.speeds:
        low, high = sorted(x * journey.direction for x in line.span(limit.from_, limit.to))
        speed = min(top, ((not STOCK[train.stock].multiple_unit and limit.hauled_kmh) or limit.kmh) / 3.6)
        seconds += max(0, min(end, high) - max(start, low)) * (1 / speed - 1 / top)
    return seconds, top / CHANGES_SPEED[train.kind] / 2


def _due(journey: Journey, place: Place) -> tuple[Instant | None, Instant | None]:
    if not journey.train.timetabled:
        return None, None
    return (
        None if place is journey.origin else journey.due(place),
        None if place is journey.destination else journey.due(place, leaving=True),
    )


def forecast(desk: Desk, journey: Journey) -> list[Expected]:
    """The place where it stands, if any, and every place still ahead of it, in order.

    A train that is overdue is expected at any moment, so its delay grows with the clock. None leaves a call early.
    """
    if journey.stage == "ended":
        return []
    fix, found = _fix(desk, journey), []
    along, at, from_rest, overdue = fix.along, fix.at, fix.from_rest, not fix.stands_at
    for place in journey.line.between(journey.origin, journey.destination):
        call, x = journey.train.call_at(place), journey.along(place)
        arrival = None
        if place is not fix.stands_at:
            if place is journey.origin or (x <= along and not (place.interlocked and along < _far_end(journey, place))):
                continue
            running, change = _flat_out(journey, along, x)
            arrival = at + running + change * (from_rest + (call is not None))
            if not journey.line.central:  # its crew has stops of its own to make, which only the timetable knows
                arrival = max(arrival, at + _booked(journey, along, place))
            if overdue and (x >= fix.short_of or place is journey.destination):
                arrival, overdue = max(arrival, desk.now + _flat_out(journey, fix.short_of, x)[0]), False
            at = arrival
        if call or not arrival:
            at = max(at + DWELL_S, (call and call.departure) or 0, 0 if arrival else desk.now)
        along, from_rest = max(along, x), call is not None or not arrival
        if at >= desk.now:  # or else it should have passed, at a place that sees no trains
            departure = None if place is journey.destination else at
            found.append(Expected(place, call is not None, arrival, departure, *_due(journey, place)))
    return found


def _far_end(journey: Journey, place: Place) -> float:
    """A train is still to come to a station until it is on its track, wherever the station's middle lies."""
    gone = journey.along(journey.at) >= journey.along(place) and not journey[Visit].track
    return -inf if gone else max(x * journey.direction for x in place.limits)


def _booked(journey: Journey, start: float, place: Place) -> float:
    """The timetable's running time to a place from a point, which lies after the call before it."""
    end = journey.along(place)
    for before, call in pairwise(journey.train.calls):
        near, far = (journey.along(journey.line.places[each.place]) for each in (before, call))
        if near < end <= far and before.departure and (arrival := call.arrival or call.departure):
            return (arrival - before.departure) * (end - max(start, near)) / (far - near)
    return 0


def expected_at(desk: Desk, journey: Journey, place: Place) -> Expected | None:
    return next((found for found in forecast(desk, journey) if found.place is place), None)


def delay_s(desk: Desk, journey: Journey) -> float:
    """How late it is expected to be at its next call, or in leaving the one where it stands."""
    return next((found.delay_s for found in forecast(desk, journey) if found.stops), 0)
