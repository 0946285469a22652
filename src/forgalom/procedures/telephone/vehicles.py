"""Vehicles left in sidings, and the chocks that secure them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place, Track
from forgalom.procedures.handover import OpenItem, handed_over
from forgalom.procedures.permissions import GrantPermission
from forgalom.procedures.posts import note, staffed
from forgalom.procedures.telephone.custody import Holder, aboard, at, carried, held_by, move
from forgalom.procedures.telephone.holding import CrewCommand, Movement
from forgalom.procedures.telephone.separation import LEAVES, let_go, way
from forgalom.procedures.trains import TrainCommand, TrainEvent

SHU_3 = Rule(
    "SHU-3",
    _("Vehicles are left only on the tracks named for that, and are chocked before the train leaves."),
    ("K23 7", "T 6.6", "M 3.2–3.4", "M 7.3–7.4"),
)
SHU_4 = Rule(
    "SHU-4",
    _("Chocks are a counted stock. Each issue, use and return is logged."),
    ("K23 7.1–7.2", "K15 7.3", "T 6.6.4", "M 3.3–3.4"),
)


CHOCKS_NEEDED = 2  # under central control (K23 7.2); by telephone the instructions ask for no number


@dataclass
class Vehicles:
    tracks: dict[str, Holder] = field(default_factory=dict)  # by track: the train that left them
    lengths: dict[str, int] = field(default_factory=dict)  # in metres, where they were reported


def under(track: Track) -> Holder:
    return Holder("vehicles", track.id)


def unsecured(desk: Desk, place: Place) -> list[Track]:
    standing = (track for track in place.tracks.values() if track.id in desk[Vehicles].tracks)
    return [t for t in standing if len(held_by(desk, under(t))) < (CHOCKS_NEEDED if t.line.central else 1)]


def too_few_chocks(count: int) -> Objection:
    return Objection(_("Chocks at hand: {count}.", count=count), _("Use fewer, or have more issued."))


class VehiclesMoved(TrainEvent):
    track: str
    left: bool

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        if self.left:
            desk[Vehicles].tracks[self.track] = aboard(journey)
        else:
            del desk[Vehicles].tracks[self.track]
        if leave := journey[Movement].leave:
            leave.since = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        names = {"train": self.train, "track": desk.railway.tracks[self.track].title}
        text = (
            _("{train} has left vehicles on {track}.", **names)
            if self.left
            else _("{train} has taken the vehicles from {track}.", **names)
        )
        yield note(self.journey(desk), text)


class _OnTrack(CrewCommand, abstract=True):
    track: str

    def siding(self, desk: Desk) -> Track:
        return desk.railway.track(self.journey(desk).at.name, self.track)

    def resolve(self, desk: Desk) -> Self:
        return replace(super().resolve(desk), track=self.siding(desk).name)


class LeaveVehicles(_OnTrack):
    """Sets vehicles down, with so many `chocks` under them. Said again, it adds chocks to those there."""

    chocks: int = 1

    def resolve(self, desk: Desk) -> Self:
        if self.chocks < 0:
            raise BadInput(_("{key} cannot be “{value}”.", key="chocks", value=str(self.chocks)[:20]))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey, track = self.journey(desk), self.siding(desk)
        yield VehiclesMoved(self.train, track.id, True)
        yield from move(desk, carried(desk, journey, "chock")[: self.chocks], under(track), journey.at)

    def label(self, desk: Desk) -> Text:
        if self.siding(desk) in unsecured(desk, self.journey(desk).at):
            return _("Chock the vehicles on track {track}", track=self.track)
        return _("Leave vehicles on track {track}", track=self.track)


class TakeVehicles(_OnTrack):
    """Picks up the vehicles on a track, and their chocks."""

    def resolve(self, desk: Desk) -> Self:
        if self.siding(desk).id not in desk[Vehicles].tracks:
            raise BadInput(_("No vehicles are known on track {track}.", track=self.track))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey, track = self.journey(desk), self.siding(desk)
        yield VehiclesMoved(self.train, track.id, False)
        yield from move(desk, held_by(desk, under(track)), aboard(journey), journey.at)

    def label(self, desk: Desk) -> Text:
        return _("Take the vehicles from track {track}", track=self.track)


class IssueChocks(CrewCommand):
    """The place where a train stands gives its crew so many `chocks` from its own stock."""

    chocks: int = 1

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if journey.under_way or not staffed(desk, journey.at) or self.chocks < 1:
            raise BadInput(_("Chocks are issued, one or more, to a train that stands at a staffed place."))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.journey(desk).at.name,)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        return move(desk, held_by(desk, at(journey.at), "chock")[: self.chocks], aboard(journey), journey.at)

    def label(self, desk: Desk) -> Text:
        return _("Issue chocks")


@SHU_4.checks(IssueChocks, LeaveVehicles)
def there_are_that_many(desk: Desk, command: IssueChocks | LeaveVehicles) -> Iterator[Objection]:
    journey = command.journey(desk)
    source = at(journey.at) if isinstance(command, IssueChocks) else aboard(journey)
    if (count := len(held_by(desk, source, "chock"))) < command.chocks:
        yield too_few_chocks(count)


@SHU_3.checks(LeaveVehicles)
def on_a_track_named_for_it(desk: Desk, command: LeaveVehicles) -> Iterator[Objection]:
    place = command.journey(desk).at
    if command.track not in place.local.vehicles_on:
        remedy = (
            _("Choose from: {names}.", names=listed(place.local.vehicles_on))
            if place.local.vehicles_on
            else _("Take them on with the train.")
        )
        yield Objection(
            _("No vehicles may be left on track {track} at {place}.", track=command.track, place=place.name), remedy
        )


def loose(desk: Desk, place: Place) -> Iterator[Objection]:
    for track in unsecured(desk, place):
        yield Objection(
            _("The vehicles on {track} are not chocked.", track=track.title), _("Have them chocked, or taken on.")
        )


@SHU_3.checks(GrantPermission, *LEAVES)
def nothing_is_left_loose(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if desk.railway.telephone and let_go(desk, command):
        yield from loose(desk, way(desk, command)[0])


@handed_over(Vehicles)
def vehicles_in_sidings(desk: Desk) -> Iterator[OpenItem]:
    for track, train in desk[Vehicles].tracks.items():
        text = _("{train} has left vehicles on {track}.", train=train.name, track=desk.railway.tracks[track].title)
        yield OpenItem(_("Vehicles"), text)
