"""Follows each train through the stations, from what the describer shows and what people report."""

from collections.abc import Iterator
from dataclasses import dataclass

from forgalom.base.clock import Instant
from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.engine import after
from forgalom.kernel.state import Desk, Event, Mark
from forgalom.line.model import Track
from forgalom.procedures.movements import ArrivalReported, DepartureReported, Dispatched
from forgalom.procedures.permissions import Permissions, StretchLeft
from forgalom.procedures.trains import Journey, JourneyEnded, Roster, TrainEvent
from forgalom.signalling.block import send_in
from forgalom.signalling.detection import SectionCleared, SectionOccupied
from forgalom.signalling.locking import RouteEntered
from forgalom.signalling.state import Block, Occupancy


@dataclass
class Visit:
    """A train's stay in a station, from its head reaching the track to its passing the exit signal."""

    track: Track | None = None
    since: Instant = 0
    standing: bool = False  # confirmed by its driver


class TrainEntered(TrainEvent):
    track: str

    def apply(self, desk: Desk) -> None:
        journey, track = self.journey(desk), desk.railway.tracks[self.track]
        journey.parts[Visit], journey.stage = Visit(track, desk.now), "running"
        journey.at = track.place or journey.at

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
        journey.parts[Visit] = Visit()
        if stretch.towards(journey.direction).kind == "boundary":
            journey.on = stretch
        if permission := journey[Permissions].held.get(stretch):
            permission.used = True

    def book(self, desk: Desk) -> Iterator[Mark]:
        yield Mark(self.train, self.journey(desk).at.name, "departure")


class TrainRanOut(JourneyEnded):
    """The block has seen the whole train leave the line."""

    def book(self, desk: Desk) -> Iterator[Mark]:
        yield Mark(self.train, self.journey(desk).destination.name, "arrival")


def _known(desk: Desk, journey: Journey) -> bool:
    return journey.number in desk[Occupancy].trains or journey.number in desk[Block].departing.values()


@after(Dispatched, DepartureReported)
def a_neighbour_sends_a_train(desk: Desk, event: Dispatched | DepartureReported) -> Iterator[Event]:
    journey = event.journey(desk)
    if journey.line.central and journey.on and journey.at.kind == "boundary" and not _known(desk, journey):
        yield from send_in(desk, journey.on, journey.direction, journey.number)


@after(SectionOccupied)
def a_train_reaches_its_track(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    track = desk.railway.sections[event.section].berth_of
    if track and event.train:
        yield TrainEntered(event.train, track.id)


@after(RouteEntered)
def a_train_passes_its_exit_signal(desk: Desk, event: RouteEntered) -> Iterator[Event]:
    if stretch := desk.railway.routes[event.route].stretch:
        yield TrainLeft(event.train, stretch.id)


@after(SectionCleared)
def a_train_clears_a_neighbours_stretch(desk: Desk, event: SectionCleared) -> Iterator[Event]:
    stretch, occupancy = desk.railway.sections[event.section].stretch, desk[Occupancy]
    if not stretch or "boundary" not in (stretch.start.kind, stretch.end.kind):
        return
    for number, journey in list(desk[Roster].journeys.items()):
        if journey.on is not stretch and not ((held := journey[Permissions].held.get(stretch)) and held.used):
            continue
        seen, inbound = occupancy.trains.get(number), stretch.towards(journey.direction).kind == "station"
        if not _known(desk, journey):
            yield TrainRanOut(number)
        elif seen and inbound and all(section.stretch is not stretch for section in seen.sections):
            yield StretchLeft(number, stretch.id)


@after(ArrivalReported)
def a_report_confirms_or_clears(desk: Desk, event: ArrivalReported) -> Iterator[Event]:
    """A report counts only where the track circuits agree with it."""
    journey = event.journey(desk)
    if not journey.line.central or journey.stage == "ended":
        return
    place, seen = journey.line.places[event.place], desk[Occupancy].trains.get(event.train)
    track = journey[Visit].track
    if place.kind == "station":
        agrees = track is not None and track.place is place
    else:
        agrees = seen is not None and seen.sections[-1].end(journey.direction) * journey.direction >= journey.along(
            place
        )
    if not agrees:
        text = _(
            "{train} is reported at {place}, but the track circuits do not show it there.",
            train=event.train,
            place=place.name,
        )
        yield AlarmRaised("PER-8", text, place.name, event.train)
        return
    if place.kind == "station":
        yield StandConfirmed(event.train)
    for section in list(seen.sections if seen and event.complete else ()):
        if section.detected or section.end(journey.direction) * journey.direction > journey.along(place):
            break
        yield SectionCleared(section.id)
