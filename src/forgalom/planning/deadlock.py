"""Whether every train can still reach its end. On single track, one train too many into a station locks the line."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from forgalom.kernel.state import Desk
from forgalom.line.model import Direction, Place, Stretch, Track
from forgalom.line.routes import entry_to
from forgalom.planning.traffic import Traffic, closed_tracks, onward
from forgalom.procedures.closures.bars import barred_to
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.trains import Train
from forgalom.working.central.meets import unsuitable

Choice = tuple[tuple[Track, bool], ...]  # the tracks of a station that a train can use, and whether it can stand there
Queues = Mapping[Stretch, tuple["Shape", ...]]
Tracks = Mapping[Track, "Shape"]


@dataclass(frozen=True, eq=False)
class Shape:
    """All that matters of a train here. Trains that are alike share one, which keeps the search small."""

    direction: Direction
    destination: Place
    usable: Mapping[Stretch, Choice]  # none before a crossover
    closed: frozenset[Stretch]

    def beyond(self, way: Track | Stretch) -> Stretch | None:
        """The stretch that it takes from a station's track, or beyond a crossover."""
        if isinstance(way, Track):
            return onward(way, self.direction, self.closed).stretch
        return min(way.after(self.direction), key=self.closed.__contains__, default=None)


@lru_cache(maxsize=256)
def _shared(
    direction: Direction, destination: Place, usable: tuple[tuple[Stretch, Choice], ...], closed: frozenset[Stretch]
) -> Shape:
    return Shape(direction, destination, dict(usable), closed)


class _Remembered(dict[tuple[Train, frozenset[Stretch], frozenset[Track | Stretch]], Shape]):
    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Remembered)  # not state

    def __ne__(self, other: object) -> bool:
        return not self == other


def _choice(journey: Journey, stretch: Stretch, barred: frozenset[Track | Stretch]) -> Choice:
    """A bar is lifted in the end, so a train to which every track is barred is taken to wait for that."""
    signal = stretch.entries[journey.direction]
    choice = tuple(
        (track, not any(unsuitable(journey, track)))
        for track in stretch.towards(journey.direction).tracks.values()
        if track.in_use and entry_to(signal, track) and not any(unsuitable(journey, track, runs_through=True))
    )
    return tuple(option for option in choice if option[0] not in barred) or choice


def shape_of(desk: Desk, journey: Journey, heeding_bars: bool = True) -> Shape:
    closed, barred = closed_tracks(desk), barred_to(desk, journey) if heeding_bars else frozenset()
    known, key = journey[_Remembered], (journey.train, closed, barred)
    if key not in known:
        entered = (stretch for stretch in journey.line.stretches if journey.direction in stretch.entries)
        # A rescue engine leaves its track whatever stands in the stretch, so it is as good as gone.
        end = journey.origin if journey.train.rescues else journey.destination
        known[key] = _shared(journey.direction, end, tuple((s, _choice(journey, s, barred)) for s in entered), closed)
    return known[key]


def can_clear(desk: Desk, traffic: Traffic, heeding_bars: bool = True) -> bool:
    """True if some order of moves empties the line; without `heeding_bars`, once every bar has been lifted.

    It never counts on a train leaving a station unless that train can then run right out. So it may call a state
    locked that is not, but every order that it finds is one the automatic controller will carry out.
    """

    def shape(number: str) -> Shape:
        return shape_of(desk, desk[Roster].journeys[number], heeding_bars)

    queues = frozenset((stretch, tuple(map(shape, queue))) for stretch, queue in _promised(desk, traffic).items())
    return _clears(queues, frozenset((track, shape(number)) for track, number in traffic.tracks.items()))


def _promised(desk: Desk, traffic: Traffic) -> dict[Stretch, tuple[str, ...]]:
    """A permission over a crossover bars the track beyond it to opposing trains, so its train counts as there."""
    for stretch, queue in traffic.queues.items():
        for number in queue if stretch.start.kind == "crossover" or stretch.end.kind == "crossover" else ():
            journey = desk[Roster].journeys[number]
            permission = journey[Permissions].held.get(stretch) or journey[Permissions].asked
            last = permission.stretches[-1] if permission and stretch in permission.stretches else stretch
            if last is not stretch and journey.direction in last.entries:
                traffic = traffic.moved(number, last, journey.direction)
    return traffic.queues


@lru_cache(maxsize=10_000)
def _clears(queued: frozenset[tuple[Stretch, tuple[Shape, ...]]], standing: frozenset[tuple[Track, Shape]]) -> bool:
    queues, tracks = dict(queued), dict(standing)
    while True:
        if track := next((t for t, train in tracks.items() if _runs_out_from(queues, tracks, train, t)), None):
            del tracks[track]
        elif stretch := next((s for s, queue in queues.items() if _runs_out_of(queues, tracks, queue[0], s)), None):
            queues = _without_first(queues, stretch)
        elif not queues and not tracks:
            return True
        else:
            return any(_clears(frozenset(q.items()), frozenset(t.items())) for q, t in _entries(queues, tracks))


def _without_first(queues: Queues, stretch: Stretch) -> dict[Stretch, tuple[Shape, ...]]:
    return {s: queue for s, queue in {**queues, stretch: queues[stretch][1:]}.items() if queue}


def _runs_out_from(queues: Queues, tracks: Tracks, train: Shape, track: Track) -> bool:
    stretch = train.beyond(track)
    if track.place is train.destination or stretch is None:
        return True
    return stretch not in queues and (stretch not in train.usable or _runs_out_of(queues, tracks, train, stretch))


def _runs_out_of(queues: Queues, tracks: Tracks, train: Shape, stretch: Stretch) -> bool:
    if beyond := train.beyond(stretch):
        return beyond not in queues and (beyond not in train.usable or _runs_out_of(queues, tracks, train, beyond))
    free = (track for track, _fits in train.usable[stretch] if track not in tracks)
    return any(_runs_out_from(queues, tracks, train, track) for track in free)


def _entries(queues: Queues, tracks: Tracks) -> Iterator[tuple[Queues, Tracks]]:
    for stretch, (train, *_behind) in queues.items():
        rest = _without_first(queues, stretch)
        if (
            (across := train.beyond(stretch)) in train.usable
            and across
            and all(o.direction is train.direction for o in queues.get(across, ()))
        ):
            yield {**rest, across: (*rest.get(across, ()), train)}, tracks
        for track, fits in train.usable[stretch]:
            if track in tracks:
                continue
            beyond = train.beyond(track)
            if fits:
                yield rest, {**tracks, track: train}
            elif beyond and all(other.direction is train.direction for other in queues.get(beyond, ())):
                yield {**rest, beyond: (*rest.get(beyond, ()), train)} if beyond in train.usable else rest, tracks


def nowhere_to_go(journey: Journey) -> Iterator[Place]:
    """The stations on a train's way that have no track for it."""
    for place in journey.line.between(journey.origin, journey.destination):
        tracks = [track for track in place.tracks.values() if track.kind == "main" and track.in_use]
        if place.kind == "station" and all(any(unsuitable(journey, track, runs_through=True)) for track in tracks):
            yield place
