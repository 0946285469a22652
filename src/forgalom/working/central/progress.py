"""Follows each train through the stations, from what the describer shows and what people report."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from forgalom.base.clock import Instant
from forgalom.kernel.engine import after
from forgalom.kernel.state import Desk, Event, Mark
from forgalom.line.model import Stretch, Track
from forgalom.signalling.block import send_in
from forgalom.signalling.detection import LeftBehind, SectionCleared, SectionOccupied
from forgalom.signalling.locking import RouteEntered
from forgalom.signalling.releasing import release_awaited
from forgalom.signalling.state import Block, Departing, Interlocking, Occupancy
from forgalom.traffic.movements import DepartureReported, Dispatched
from forgalom.traffic.permissions import Permissions, StretchLeft, choose_track
from forgalom.traffic.runs import Journey, JourneyEnded, Roster, TrainEvent, journey_of
from forgalom.traffic.visits import Visit


@dataclass
class TrackUse:
    """Rust can hide a vehicle from the circuit of a track that is seldom used."""

    last: dict[Track, Instant] = field(default_factory=dict)
    doubted: set[Track] = field(default_factory=set)

    def used(self, track: Track, at: Instant, trusted: bool = True) -> None:
        self.last[track] = at
        (self.doubted.discard if trusted else self.doubted.add)(track)


class TrainEntered(TrainEvent):
    track: str

    def apply(self, desk: Desk) -> None:
        journey, track = self.journey(desk), desk.railway.tracks[self.track]
        journey.parts[Visit], journey.stage = Visit(track, desk.now), "running"
        journey.at = track.place or journey.at
        desk[TrackUse].used(track, desk.now, not journey.train.light)

    def book(self, desk: Desk) -> Iterator[Mark]:
        track = desk.railway.tracks[self.track]
        assert track.place
        yield Mark(self.train, track.place.name, "track", track.name)
        yield Mark(self.train, track.place.name, "arrival")


class StandConfirmed(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Visit].standing = True


class TrainLeft(TrainEvent):
    stretch: str

    def apply(self, desk: Desk) -> None:
        journey, stretch = self.journey(desk), desk.railway.stretches[self.stretch]
        if track := journey[Visit].track:
            desk[TrackUse].last[track] = desk.now
        journey.parts[Visit], journey.at = Visit(), stretch.towards(journey.direction.opposite)
        held = journey[Permissions].held  # one for the track beside it is of no more use
        journey[Permissions].held = {s: p for s, p in held.items() if s is stretch or s.name != stretch.name}
        if stretch.towards(journey.direction).kind == "boundary":
            journey.on = stretch
        if permission := journey[Permissions].held.get(stretch):
            permission.used = True

    def book(self, desk: Desk) -> Iterator[Mark]:
        start = desk.railway.stretches[self.stretch].towards(self.journey(desk).direction.opposite)
        yield Mark(self.train, start.name, "departure")


class TrainRanOut(JourneyEnded):
    """The block has seen the whole train leave the line."""

    def book(self, desk: Desk) -> Iterator[Mark]:
        yield Mark(self.train, self.journey(desk).destination.name, "arrival")


def is_shown(desk: Desk, journey: Journey) -> bool:
    return journey.number in desk[Occupancy].trains or any(
        sent.train == journey.number for sent in desk[Block].departing.values()
    )


def reached(desk: Desk, journey: Journey) -> float:
    """How far its head has surely come. After turning, that is no further than the first section that it holds."""
    if not (seen := desk[Occupancy].trains.get(journey.number)):
        return journey.along(journey.at)
    return seen.sections[0 if seen.turned else -1].end(journey.direction.opposite) * journey.direction


def stretch_of(desk: Desk, journey: Journey) -> Stretch | None:
    """The open-line track that its head is on, or that it has been started into."""
    seen = desk[Occupancy].trains.get(journey.number)
    return seen.head.stretch if seen else journey.on


def stretches_ahead(desk: Desk, journey: Journey, chosen: Stretch | None = None) -> list[Stretch]:
    """The rest of its way, with the `chosen` track where that is one of two."""
    seen, now_on = desk[Occupancy].trains.get(journey.number), stretch_of(desk, journey)
    way = [now_on] if now_on else []
    place = now_on.towards(journey.direction) if now_on else (seen and seen.head.place) or journey.at
    while journey.along(place) < journey.along(journey.destination):
        tracks = journey.line.leaving(place.name, journey.direction)
        way.append(chosen if chosen and chosen in tracks else choose_track(desk, journey, tracks))
        place = way[-1].towards(journey.direction)
    return way


@after(Dispatched, DepartureReported)
def a_neighbour_sends_a_train(desk: Desk, event: Dispatched | DepartureReported) -> Iterator[Event]:
    journey = event.journey(desk)
    if journey.line.central and journey.on and journey.at.kind == "boundary" and not is_shown(desk, journey):
        yield from send_in(
            desk, journey.on, Departing(journey.number, journey.direction, journey.train.length_m), journey.train.light
        )


@after(SectionOccupied)
def a_train_reaches_its_track(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    track = desk.railway.sections[event.section].berth_of
    if track and event.train and journey_of(desk, event.train)[Visit].track is not track:
        yield TrainEntered(event.train, track.id)


@after(RouteEntered)
def a_train_passes_its_exit_signal(desk: Desk, event: RouteEntered) -> Iterator[Event]:
    if stretch := desk.railway.routes[event.route].stretch:
        yield TrainLeft(event.train, stretch.id)


@after(SectionCleared, LeftBehind)
def a_train_clears_a_neighbours_stretch(desk: Desk, event: SectionCleared | LeftBehind) -> Iterator[Event]:
    if not (stretch := desk.railway.sections[event.section].stretch):
        return
    for number, journey in list(desk[Roster].journeys.items()):
        if journey.stage != "running" or journey.line is not stretch.line:
            continue
        seen, direction, held = (
            desk[Occupancy].trains.get(number),
            journey.direction,
            journey[Permissions].held.get(stretch),
        )
        if not is_shown(desk, journey):
            yield TrainRanOut(number)
        beyond = (
            seen
            and seen.sections[0].end(direction) * direction > stretch.along(direction)[-1].end(direction) * direction
        )
        if beyond and (journey.on is stretch or (held and held.used)):
            yield StretchLeft(number, stretch.id)


@after(StandConfirmed)
def its_driver_says_that_it_is_in(desk: Desk, event: StandConfirmed) -> Iterator[Event]:
    journey = event.journey(desk)
    track = journey[Visit].track
    for lock in (
        list(desk[Interlocking].locks.values()) if track and journey.train.length_m <= (track.length_m or 0) else ()
    ):
        if lock.train == event.train and lock.route.signal.receives:
            yield from release_awaited(desk, lock)
