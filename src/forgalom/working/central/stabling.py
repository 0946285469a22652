"""Trains that start or end in one of the desk's own stations."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Mark
from forgalom.line.model import Track
from forgalom.signalling.cancelling import stranded, take_back
from forgalom.signalling.detection import TrainAppeared, TrainWithdrawn
from forgalom.signalling.routes import ILK_1, ILK_2, ILK_7
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.acceptance import PER_1
from forgalom.traffic.authority import PER_16
from forgalom.traffic.ending import EndRun, StableTrain, TrainStabled, ending_at, putting_away
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.runs import Journey, TrainCommand
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import whereabouts
from forgalom.working.central.meets import STN_5, entry_set, unsuitable
from forgalom.working.central.progress import StandConfirmed, TrainEntered


@dataclass
class Home:
    track: Track | None = None  # where it was placed


class TrainPlaced(TrainEntered):
    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        journey = self.journey(desk)
        journey[Visit].placed, journey[Home].track = True, journey[Visit].track

    def book(self, desk: Desk) -> Iterator[Mark]:
        track = desk.railway.tracks[self.track]
        yield Mark(self.train, track.place.name if track.place else "", "track", track.name)


def _stand(journey: Journey, track: Track) -> Iterator[Event]:
    assert track.berth
    yield TrainAppeared(journey.number, track.berth.id, journey.direction, journey.train.length_m, journey.train.light)
    yield TrainPlaced(journey.number, track.id)
    yield StandConfirmed(journey.number)


class FindStanding(TrainCommand):
    """A drill begins with a train in a station."""

    public = False
    place: str
    track: str

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        track = desk.railway.track(journey.place(self.place).name, self.track)
        if not track.berth or track.berth in desk[Occupancy].occupied or journey.train.length_m > (track.length_m or 0):
            raise BadInput(
                _(
                    "{train} cannot stand on track {track}: it needs a free main track that is long enough.",
                    train=self.train,
                    track=track.name,
                )
            )
        return _stand(journey, track)


class PlaceTrain(TrainCommand):
    """Has a train that starts in a station made ready on one of its tracks."""

    track: str

    def on(self, desk: Desk) -> Track:
        return desk.railway.track(self.journey(desk).origin.name, self.track)

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if journey.stage != "expected" or journey.origin.kind != "station":
            raise BadInput(_("{train} is not waiting to be placed in a station.", train=journey.number))
        return replace(self, train=journey.number, track=self.on(desk).name)

    def events(self, desk: Desk) -> Iterator[Event]:
        return _stand(self.journey(desk), self.on(desk))

    def label(self, desk: Desk) -> Text:
        return _("Place it on track {track}", track=self.track)


@ILK_7.checks(PlaceTrain)
def onto_a_main_track(desk: Desk, command: PlaceTrain) -> Iterator[Objection]:
    track = command.on(desk)
    if not track.in_use or track.kind != "main":
        yield Objection(
            _("No train may start from track {name}.", name=track.name), _("Choose another track."), (track.id,)
        )


@ILK_1.checks(PlaceTrain)
def onto_a_clear_track(desk: Desk, command: PlaceTrain) -> Iterator[Objection]:
    berth = command.on(desk).berth
    if berth and berth in desk[Occupancy].occupied:
        yield Objection(_("Occupied: {section}.", section=berth.label), _("Choose another track."), (berth.id,))


@ILK_2.checks(PlaceTrain)
def into_no_route(desk: Desk, command: PlaceTrain) -> Iterator[Objection]:
    track = command.on(desk)
    for lock in desk[Interlocking].locks.values():
        if (
            lock is entry_set(desk, track)
            or lock.route.signal.track is track
            or track.berth in lock.route.flank_sections
        ):
            reason = _("It conflicts with route {route}.", route=lock.route.label)
            yield Objection(reason, _("Choose another track."), (track.id,))


@STN_5.checks(PlaceTrain)
def onto_a_track_that_suits(desk: Desk, command: PlaceTrain) -> Iterator[Objection]:
    return unsuitable(command.journey(desk), command.on(desk))


@offers(Journey)
def place_or_stable(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.stage == "expected" and journey.origin.kind == "station":
        tracks = journey.origin.tracks.values()
        yield from (Offer(PlaceTrain(journey.number, track.name)) for track in tracks if track.kind == "main")


nothing_to_hand_over(Home)


@putting_away.here
def off_its_track(desk: Desk, journey: Journey, reason: str | None) -> list[Event]:
    over = journey.at is journey.destination or journey.train.works
    return [TrainWithdrawn(journey.number), TrainStabled(journey.number)] if over and journey[Visit].standing else []


@PER_1.checks(EndRun, StableTrain)
def no_exit_is_set_for_it(desk: Desk, command: EndRun | StableTrain) -> Iterator[Objection]:
    journey = command.journey(desk)
    end = command.end(desk) if isinstance(command, EndRun) else journey.at
    for lock in desk[Interlocking].locks.values():
        beyond = lock.route.place and journey.along(lock.route.place) + bool(lock.route.stretch) > journey.along(end)
        if lock.train == journey.number and beyond and lock.releases_at is None and not stranded(desk, lock):
            reason = _("Route {route} is set for the train.", route=lock.route.label)
            yield Objection(reason, _("Take the route back first."), (lock.route.signal.id,), take_back(lock))


@PER_16.checks(EndRun)
def it_cannot_be_beyond_its_new_end(desk: Desk, command: EndRun) -> Iterator[Objection]:
    """A vehicle that the circuits miss may have used the permission that would be taken from it."""
    journey, end = command.journey(desk), command.end(desk)
    span, direction = whereabouts(desk, journey) if journey.line.central else None, journey.direction
    sections = (section for section in (span and span.sections) or () if section.place is not end)
    if any(section.end(direction.opposite) * direction >= journey.along(end) for section in sections):
        reason = _("{train} may be beyond {place}.", train=journey.number, place=end.name)
        yield Objection(reason, _("Find out where that train is."))


@STN_5.checks(EndRun)
def it_can_stand_there(desk: Desk, command: EndRun) -> Iterator[Objection]:
    journey, end = command.journey(desk), command.end(desk)
    ending = replace(journey, train=ending_at(journey, end))
    given = [lock.route.track for lock in desk[Interlocking].locks.values() if lock.train == journey.number]
    tracks = [track for track in end.tracks.values() if track.kind == "main" and track.in_use]
    against = [list(unsuitable(ending, track)) for track in [t for t in tracks if t in given] or tracks]
    if against and all(against) and journey.at is not end:
        yield against[0][0]
