"""Cuts a feed's trips down to the part that runs on a line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from math import ceil
from typing import NamedTuple

from forgalom.base.text import Text, _, listed
from forgalom.exchange.cells import following, time_of_day
from forgalom.exchange.grids import Where
from forgalom.exchange.running import journey_on, least_time
from forgalom.exchange.tables import at
from forgalom.line.model import Line, Place
from forgalom.line.railway import Railway
from forgalom.line.stock import STOCK
from forgalom.planning.timetable import DAY_S
from forgalom.traffic.extra_trains import usual_stock
from forgalom.traffic.trains import Call, Train, checked

NAMED_IN_A_NOTE = 8


class StopTime(NamedTuple):
    sequence: int
    where: Where
    name: str  # a place's own, if it is on the railway
    on_railway: bool
    arrival: str
    departure: str
    passes: bool  # a timing point, where nobody gets on or off


@dataclass(slots=True)
class Trip:
    id: str
    short_name: str
    service: str
    where: Where
    stop_times: list[StopTime] = field(default_factory=list)

    @property
    def number(self) -> str | None:
        """The one number that stands alone in its short name: that of `IC 712 Napfény`, or of `S20 7812`."""
        numbers = re.findall(r"\b[0-9]+(?:-[0-9])?\b", self.short_name) or re.findall("[0-9]+", self.short_name)
        return numbers[0] if len(numbers) == 1 else None


class Cut(NamedTuple):
    trip: Trip
    train: Train
    rows: tuple[Where, ...]
    days_early: int  # 1 if it comes onto the line before the midnight from which the feed counts


@dataclass(slots=True)
class _Point:
    place: Place
    where: Where
    arrival: float | None = None
    departure: float | None = None


class Cutter:
    """It keeps account of whatever it leaves out or makes up."""

    def __init__(self, railway: Railway) -> None:
        self.railway = railway
        self._remarks: dict[str, tuple[Text, dict[str, None]]] = {}

    def remark(self, about: Trip | str, heading: Text) -> None:
        name = about if isinstance(about, str) else about.number or about.id[:40]
        self._remarks.setdefault(heading.template, (heading, {}))[1][name] = None

    def notes(self) -> Iterator[Text]:
        for heading, names in self._remarks.values():
            some = listed([*list(names)[:NAMED_IN_A_NOTE], *["…"] * (len(names) > NAMED_IN_A_NOTE)])
            yield _("{heading} ({count}): {names}.", heading=heading, count=len(names), names=some)

    def trains(self, trip: Trip) -> Iterator[Cut]:
        """One for each of the desk's lines that it runs on. Its second has `-1` after its number."""
        trip.stop_times.sort()
        for before, stop in pairwise(trip.stop_times):
            if before.sequence == stop.sequence:
                raise stop.where.error(_("{key} is given twice.", key="stop_sequence"))
        legs = sorted((leg, id_) for id_, line in self.railway.lines.items() for leg in _legs(trip, line))
        if not legs:
            self.remark(trip, _("Left out, as they call at the line's ends but do not run on it"))
        for count, (leg, id_) in enumerate(legs):
            if not (number := trip.number):
                problem = _("trip_short_name must hold one train number, and is “{name}”.", name=trip.short_name)
                raise trip.where.error(problem)
            if count:
                self.remark(trip, _("Numbered with -1 on their second line"))
            line = self.railway.lines[id_]
            points, stock = (
                self._points(trip, leg, line, int(number.split("-")[0]) % 2 == 0),
                usual_stock(line, "passenger"),
            )
            number = f"{number}-{count}" if count else number
            train = Train(
                number, tuple(Call(p.place.name) for p in points), ceil(STOCK[stock].length_m), "passenger", stock
            )
            with at(trip.where):
                train = checked(train, self.railway)
            yield self._timed(trip, train, points)

    def _points(self, trip: Trip, leg: list[int], line: Line, even: bool) -> list[_Point]:
        """Its calls, and the end of the line wherever it comes or goes without stopping there."""
        stops = trip.stop_times
        for stop in stops[leg[0] : leg[-1]]:
            if stop.name not in line.places:
                self.remark(stop.name, _("Stops along the line that the line file lacks, where trains now run through"))
        called = [stops[index] for index in leg if not stops[index].passes or index in (leg[0], leg[-1])]
        points = [_point(list(there), line) for _name, there in groupby(called, lambda stop: stop.name)]
        ends = [place for place in line.places.values() if place.kind == "boundary"]
        if len(points) > 1:  # with one call, only its number tells which way it goes
            even = points[-1].place.x > points[0].place.x
        entry, way_out = (ends[0], ends[-1]) if even else (ends[-1], ends[0])
        if leg[0] > 0 and points[0].place not in ends:
            points.insert(0, _Point(entry, points[0].where))
        if leg[-1] < len(stops) - 1 and points[-1].place not in ends:
            points.append(_Point(way_out, points[-1].where))
        return points

    def _timed(self, trip: Trip, train: Train, points: list[_Point]) -> Cut:
        """Fills the gaps: by distance between two times, and by the least running time beyond the first and last."""
        known = [index for index, point in enumerate(points) if point.arrival is not None]
        if not known:
            raise points[0].where.error(_("{key} is missing.", key="departure_time"))
        if len(known) < len(points):
            self.remark(trip, _("Given estimated times where the feed has none"))
        for first, last in pairwise(known):
            start, end = points[first], points[last]
            for point in points[first + 1 : last]:
                share = (point.place.x - start.place.x) / (end.place.x - start.place.x)
                leaves = start.departure or 0
                point.arrival = point.departure = round(leaves + ((end.arrival or 0) - leaves) * share)
        journey = journey_on(self.railway, train)
        for point, after in reversed(list(pairwise(points[: known[0] + 1]))):
            minutes = ceil(least_time(journey, point.place, after.place) / 60)
            point.arrival = point.departure = (after.arrival or 0) - 60 * minutes
        for before, point in pairwise(points[known[-1] :]):
            minutes = ceil(least_time(journey, before.place, point.place) / 60)
            point.arrival = point.departure = (before.departure or 0) + 60 * minutes
        return _dated(trip, train, points)


def _legs(trip: Trip, line: Line) -> Iterator[list[int]]:
    """The positions of its calls on the line. With other stops between the line's two ends, it went another way."""
    stops, legs = trip.stop_times, list[list[int]]()

    def at_an_end(index: int) -> bool:
        return line.places[stops[index].name].kind == "boundary"

    for index in (i for i, stop in enumerate(stops) if stop.on_railway and stop.name in line.places):
        if legs and not (index > legs[-1][-1] + 1 and at_an_end(index) and at_an_end(legs[-1][-1])):
            legs[-1].append(index)
        else:
            legs.append([index])
    return (leg for leg in legs if len({stops[index].name for index in leg}) > 1 or not at_an_end(leg[0]))


def _point(stops: list[StopTime], line: Line) -> _Point:
    """A feed may have a train arrive at one platform of a place, and leave from another."""
    with at(stops[0].where):
        times = [time_of_day(time) for stop in stops for time in (stop.arrival, stop.departure) if time]
    return _Point(line.places[stops[0].name], stops[0].where, *times[:1], *times[-1:])


def _dated(trip: Trip, train: Train, points: list[_Point]) -> Cut:
    early = (points[0].departure or 0) < 0
    calls: list[Call] = []
    for point in points:
        arrival, departure = ((time or 0) + early * DAY_S for time in (point.arrival, point.departure))
        with at(point.where):
            arrival = following(calls[-1].departure or 0, arrival) if calls else departure
            departure = following(arrival, departure)
        calls.append(Call(point.place.name, arrival if calls else None, None if point is points[-1] else departure))
    return Cut(trip, replace(train, calls=tuple(calls)), tuple(point.where for point in points), early)
