"""Setting vehicles down and picking them up on a telephone-worked line."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Track
from forgalom.procedures.shunting.custody import aboard, at, held_by, move
from forgalom.procedures.shunting.stabled import SHU_3, SHU_4, Vehicles, loose, too_few_chocks, under, unsecured
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import note, staffed
from forgalom.traffic.runs import TrainCommand, TrainEvent
from forgalom.working.telephone.holding import CrewCommand, Movement, carried
from forgalom.working.telephone.separation import LEAVES, let_go
from forgalom.working.telephone.spans import way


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


@SHU_3.checks(GrantPermission, *LEAVES)
def nothing_is_left_loose(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if desk.railway.telephone and let_go(desk, command):
        yield from loose(desk, way(desk, command)[0])
