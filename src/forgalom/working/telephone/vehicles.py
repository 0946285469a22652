"""Setting vehicles down and picking them up on a telephone-worked line."""

from collections.abc import Iterator

from forgalom.base.text import _, listed
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.closures.bars import against_using
from forgalom.procedures.shunting.custody import aboard
from forgalom.procedures.shunting.reports import LeaveVehicles, TakeVehicles, vehicles_moved
from forgalom.procedures.shunting.vehicles import (
    SHU_3,
    Vehicles,
    change_consist,
    loose,
    moved,
)
from forgalom.procedures.works.register import WRK_3
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import note
from forgalom.traffic.runs import TrainCommand, TrainEvent
from forgalom.working.telephone.holding import Movement
from forgalom.working.telephone.separation import LEAVES, let_go
from forgalom.working.telephone.spans import way


class VehiclesMoved(TrainEvent):
    track: str
    left: bool
    metres: int = 0  # of those that are left, if it was reported

    def apply(self, desk: Desk) -> None:
        journey, vehicles = self.journey(desk), desk[Vehicles]
        if self.left:
            vehicles.tracks[self.track] = aboard(journey)
        else:
            del vehicles.tracks[self.track]
        if metres := self.metres if self.left else -vehicles.lengths.get(self.track, 0):
            change_consist(desk, journey, desk.railway.tracks[self.track], metres)
        if leave := journey[Movement].leave:
            leave.since = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        yield note(self.journey(desk), moved(self.train, desk.railway.tracks[self.track], self.left))


@vehicles_moved.here
def on_the_word_of_the_crew(desk: Desk, command: LeaveVehicles | TakeVehicles) -> Iterator[Event]:
    if isinstance(command, LeaveVehicles):
        yield VehiclesMoved(command.train, command.on(desk).id, True, command.length_m or 0)
    else:
        yield VehiclesMoved(command.train, command.on(desk).id, False)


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
    if let_go(desk, command):
        yield from loose(desk, way(desk, command)[0])


@WRK_3.checks(LeaveVehicles, TakeVehicles)
def the_siding_is_not_closed(desk: Desk, command: LeaveVehicles | TakeVehicles) -> list[Objection]:
    return against_using(desk, command.journey(desk), command.on(desk))
