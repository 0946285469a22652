"""Whether every train can still reach its end. On single track, one train too many into a station locks the line."""

from collections.abc import Iterator

from forgalom.kernel.state import Desk
from forgalom.line.model import Place, Stretch, Track
from forgalom.line.routes import entry_to
from forgalom.planning.traffic import Traffic, onward
from forgalom.procedures.central.meets import unsuitable
from forgalom.procedures.trains import Journey, Roster


class Usable(dict[Stretch, list[tuple[Track, bool]]]):
    """For the station at the end of a stretch: the tracks a train can use, and whether it can also stand on each."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Usable)  # remembered, not state

    def __ne__(self, other: object) -> bool:
        return not self == other


def usable(journey: Journey, stretch: Stretch) -> list[tuple[Track, bool]]:
    known = journey[Usable]
    if stretch not in known:
        signal = stretch.entries[journey.direction]
        known[stretch] = [
            (track, not any(unsuitable(journey, track)))
            for track in stretch.towards(journey.direction).tracks.values()
            if track.in_use and entry_to(signal, track) and not any(unsuitable(journey, track, runs_through=True))
        ]
    return known[stretch]


def can_clear(desk: Desk, traffic: Traffic) -> bool:
    """True if some order of moves empties the line.

    It never counts on a train leaving a station unless that train can then run right out. So it may call a state
    locked that is not, but every order that it finds is one the automatic controller will carry out.
    """
    return _Search(desk[Roster].journeys).clears(traffic)


class _Search:
    def __init__(self, journeys: dict[str, Journey]) -> None:
        self.journeys = journeys
        self.tried: set[object] = set()

    def clears(self, traffic: Traffic) -> bool:
        while number := next(self._free_to_run_out(traffic), None):
            traffic = traffic.moved(number, None, self.journeys[number].direction)
        if not traffic.queues and not traffic.tracks:
            return True
        state = frozenset(traffic.queues.items()), frozenset(traffic.tracks.items())
        if state in self.tried:
            return False
        self.tried.add(state)
        return any(self.clears(after) for after in self._entries(traffic))

    def _free_to_run_out(self, traffic: Traffic) -> Iterator[str]:
        for track, number in traffic.tracks.items():
            if self._runs_out_from(traffic, self.journeys[number], track):
                yield number
        for stretch, queue in traffic.queues.items():
            if self._runs_out_of(traffic, self.journeys[queue[0]], stretch):
                yield queue[0]

    def _runs_out_from(self, traffic: Traffic, journey: Journey, track: Track) -> bool:
        stretch = onward(track, journey.direction).stretch
        if track.place is journey.destination or stretch is None:
            return True
        return stretch not in traffic.queues and (
            journey.direction not in stretch.entries or self._runs_out_of(traffic, journey, stretch)
        )

    def _runs_out_of(self, traffic: Traffic, journey: Journey, stretch: Stretch) -> bool:
        free = (track for track, _fits in usable(journey, stretch) if track not in traffic.tracks)
        return any(self._runs_out_from(traffic, journey, track) for track in free)

    def _entries(self, traffic: Traffic) -> Iterator[Traffic]:
        for stretch, queue in traffic.queues.items():
            journey = self.journeys[queue[0]]
            for track, fits in usable(journey, stretch):
                if track in traffic.tracks:
                    continue
                beyond = onward(track, journey.direction).stretch
                if fits:
                    yield traffic.moved(journey.number, track, journey.direction)
                elif beyond and all(
                    self.journeys[n].direction is journey.direction for n in traffic.queues.get(beyond, ())
                ):
                    yield traffic.moved(journey.number, beyond, journey.direction)


def nowhere_to_go(journey: Journey) -> Iterator[Place]:
    """The stations on a train's way that have no track for it."""
    for place in journey.line.between(journey.origin, journey.destination):
        tracks = [track for track in place.tracks.values() if track.kind == "main" and track.in_use]
        if place.kind == "station" and all(any(unsuitable(journey, track, runs_through=True)) for track in tracks):
            yield place
