"""Where a timetable puts two trains in each other's way. Between its calls a train is taken to run evenly."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from forgalom.base.days import DAILY
from forgalom.base.text import Text, _, listed
from forgalom.exchange.cells import clock_time
from forgalom.exchange.grids import Where
from forgalom.line.model import Line, Place, Track
from forgalom.planning.timetable import DAY_S, overhang
from forgalom.traffic.runs import Journey
from forgalom.working.central.meets import unsuitable

PASSING_S = 90  # how far out a time may be that the timetable does not give


class Conflict(NamedTuple):
    kind: Literal["meet", "overtaking", "tracks"]
    where: Where
    trains: tuple[str, ...]
    text: Text


class Stay(NamedTuple):
    arrival: float
    departure: float
    stops: bool
    where: Where  # the call there, or the one before


@dataclass(frozen=True)
class Path:
    """A train's way, in seconds from the midnight before it leaves, or from one that lies `later` days before that."""

    journey: Journey
    rows: tuple[Where, ...]
    later: int = 0

    @cached_property
    def stays(self) -> dict[Place, Stay]:
        journey, stays = self.journey, dict[Place, Stay]()
        shift, along = (self.later - overhang(journey.train)) * DAY_S, journey.along
        for (before, call), rows in zip(pairwise(journey.train.calls), pairwise(self.rows), strict=True):
            start, end = journey.line.places[before.place], journey.line.places[call.place]
            leaves, arrives = (before.departure or 0) + shift, (call.arrival or 0) + shift
            stays.setdefault(start, Stay(leaves, leaves, True, rows[0]))
            for place in journey.line.between(start, end)[1:-1]:
                passes = leaves + (arrives - leaves) * (along(place) - along(start)) / (along(end) - along(start))
                stays[place] = Stay(passes, passes, False, rows[0])
            stays[end] = Stay(arrives, max(arrives, (call.departure or 0) + shift), True, rows[1])
        return stays

    @cached_property
    def start(self) -> float:
        return self.stays[self.journey.origin].departure

    @cached_property
    def end(self) -> float:
        return self.stays[self.journey.destination].arrival

    @cached_property
    def days(self) -> int:
        """The days whose midnight its times are from, as the bits of a calendar."""
        return (self.journey.train.days or DAILY).bits << overhang(self.journey.train) >> self.later

    def tracks(self, place: Place) -> list[Track]:
        usable = (track for track in place.tracks.values() if track.kind == "main" and track.in_use)
        return [track for track in usable if not any(unsuitable(self.journey, track, runs_through=True))]


def conflicts(line: Line, day: list[Path]) -> Iterator[Conflict]:
    """The next days' trains are laid after this day's, for those that run over midnight."""
    end = max((path.end for path in day), default=0)
    coming = (Path(path.journey, path.rows, later) for later in range(1, int(end // DAY_S) + 1) for path in day)
    paths = sorted([*day, *(path for path in coming if path.start <= end)], key=lambda path: path.start)
    for place in line.places.values():
        if place.kind == "station":
            yield from _too_few_tracks(place, paths)
    singles = [s for s in line.stretches if sum(other.start is s.start for other in line.stretches) == 1]
    single = {place for s in singles for place in line.between(s.start, s.end)[:-1]}  # from there to the next place
    for index, first in enumerate(paths if single or not line.central else ()):
        for second in paths[index + 1 :] if not first.later else ():
            if second.start >= first.end:
                break
            if first.days & second.days:
                yield from _in_the_way(line, first, second, single)


def _in_the_way(line: Line, first: Path, second: Path, single: set[Place]) -> Iterator[Conflict]:
    names = {"first": first.journey.number, "second": second.journey.number}
    if line.spec.limits.one_movement:
        text = _("{second} leaves while {first} is on the line, which takes one movement at a time.", **names)
        yield Conflict("meet", second.rows[0], tuple(names.values()), text)
        return
    shared = [place for place in first.stays if place in second.stays]
    for here, there in pairwise(shared):
        if (time := _crossing(first, second, here, there)) is None:
            continue
        if line.central and min(here, there, key=lambda place: place.x) not in single:
            continue
        if any(_pass_at(place, first, second) for place in shared):
            return
        ends = [place for place in line.places.values() if place.kind in ("station", "boundary")]
        low = min(here.x, there.x)
        names |= {
            "start": next((place for place in reversed(ends) if place.x <= low), here).name,
            "end": next((place for place in ends if place.x > low), there).name,
            "time": clock_time(time % DAY_S // 60 * 60),
        }
        where, trains = first.stays[here].where, (names["first"], names["second"])
        if first.journey.direction is second.journey.direction:
            text = _(
                "{first} and {second} change order on the open line between {start} and {end}, at about {time}.",
                **names,
            )
            yield Conflict("overtaking", where, trains, text)
        else:
            text = _("{first} and {second} meet on the open line between {start} and {end}, at about {time}.", **names)
            yield Conflict("meet", where, trains, text)
        return


def _crossing(first: Path, second: Path, here: Place, there: Place) -> float | None:
    """When the two are at one spot, from the first's arrival at a place up to its arrival at the next."""
    a, b, a_next, b_next = first.stays[here], second.stays[here], first.stays[there], second.stays[there]
    if a.arrival <= b.departure and b.arrival <= a.departure and here.kind != "boundary":
        return max(a.arrival, b.arrival)
    same_way = first.journey.direction is second.journey.direction
    near = a.departure - (b.departure if same_way else b.arrival)
    far = a_next.arrival - (b_next.arrival if same_way else b_next.departure)
    if near * far < 0 or (same_way and near == 0):
        return a.departure + (a_next.arrival - a.departure) * (near and near / (near - far))
    return None


def _pass_at(place: Place, first: Path, second: Path) -> bool:
    """Whether one stands there, clear of the running line, while the other comes."""
    a, b = first.stays[place], second.stays[place]
    margin = 0 if a.stops and b.stops else PASSING_S
    together = (a.stops or b.stops) and a.arrival - margin <= b.departure and b.arrival - margin <= a.departure
    return together and (place.kind == "station" or place.name in (p.journey.train.locks_in for p in (first, second)))


def _too_few_tracks(place: Place, paths: list[Path]) -> Iterator[Conflict]:
    tracks = {id(path): path.tracks(place) for path in paths if place in path.stays}
    present: list[Path] = []
    said = set()
    for path in sorted((path for path in paths if tracks.get(id(path))), key=lambda path: path.stays[place].arrival):
        stay = path.stays[place]
        present = [other for other in present if other.stays[place].departure >= stay.arrival]
        for group in _on_one_day([path], path.days, present):
            numbers = tuple(each.journey.number for each in reversed(group))
            if numbers not in said and not _housed([tracks[id(each)] for each in group]):
                said.add(numbers)
                names = {
                    "place": place.name,
                    "trains": listed(numbers),
                    "time": clock_time(stay.arrival % DAY_S // 60 * 60),
                }
                text = _("At {time}, {place} has too few suitable tracks for {trains}.", **names)
                yield Conflict("tracks", stay.where, numbers, text)
                break
        present.append(path)


def _on_one_day(group: list[Path], days: int, others: list[Path]) -> list[list[Path]]:
    """The train with each set of the others that run on some one day with it."""
    groups = [(group, days)]
    for other in reversed(others):
        parts = [((members, on & ~other.days), ([*members, other], on & other.days)) for members, on in groups]
        groups = [(members, on) for both in parts for members, on in both if on]
    return [members for members, _on in groups]


def _housed(wishes: Sequence[list[Track]]) -> bool:
    """Whether each train can have one of its tracks to itself: a matching, by augmenting paths."""
    holder: dict[Track, int] = {}

    def house(train: int, tried: set[Track]) -> bool:
        for track in wishes[train]:
            if track not in tried:
                tried.add(track)
                if track not in holder or house(holder[track], tried):
                    holder[track] = train
                    return True
        return False

    return all(house(train, set()) for train in range(len(wishes)))
