"""What a crew that shunts reports: vehicles set down or picked up, and the end of the work."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.rules import Objection
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, crew_of
from forgalom.line.model import Place, Track
from forgalom.procedures.shunting.chocks import Boxes, LockChockBox, box_is_shut, chocks_at_hand, put_back
from forgalom.procedures.shunting.custody import boxed, counted, held_by, move
from forgalom.procedures.shunting.vehicles import (
    SHU_4,
    Vehicles,
    chocks_needed,
    detachable,
    too_few_chocks,
    under,
    unsecured,
)
from forgalom.traffic.checkin import Contact
from forgalom.traffic.runs import Journey, TrainCommand


class ShuntingReport(TrainCommand, abstract=True):
    def place(self, desk: Desk) -> Place:
        return shunting_place(desk, self.journey(desk))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)


class _OnTrack(ShuntingReport, abstract=True):
    track: str

    def on(self, desk: Desk) -> Track:
        return desk.railway.track(self.place(desk).name, self.track)

    def resolve(self, desk: Desk) -> Self:
        journey, track = self.journey(desk), self.on(desk)
        if not engine_reaches(desk, journey, track):
            names = {"train": journey.number, "track": track.name}
            raise BadInput(_("The engine of {train} has not brought vehicles to track {track}.", **names))
        return replace(super().resolve(desk), track=track.name)


class LeaveVehicles(_OnTrack):
    """Sets down `length_m` of vehicles, by default the job's, on so many `chocks`. Said again, it adds chocks."""

    chocks: int | None = None
    length_m: int | None = None

    def count(self, desk: Desk) -> int:
        return chocks_needed(self.journey(desk).line) if self.chocks is None else counted(self.chocks)

    def resolve(self, desk: Desk) -> Self:
        if self.length_m is not None:
            detachable(self.journey(desk), self.length_m)
        return replace(super().resolve(desk), chocks=self.count(desk))

    def events(self, desk: Desk) -> Iterator[Event]:
        place = self.place(desk)
        yield from vehicles_moved(desk, self)
        yield from move(
            desk, chocks_at_hand(desk, self.journey(desk), place)[: self.chocks], under(self.on(desk)), place
        )

    def label(self, desk: Desk) -> Text:
        if self.on(desk) in unsecured(desk, self.place(desk)):
            return _("Chock the vehicles on track {track}", track=self.track)
        return _("Leave vehicles on track {track}", track=self.track)


class TakeVehicles(_OnTrack):
    """Picks up the vehicles on a track, and takes their chocks away."""

    def resolve(self, desk: Desk) -> Self:
        if self.on(desk).id not in desk[Vehicles].tracks:
            raise BadInput(_("No vehicles are known on track {track}.", track=self.track))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield from vehicles_moved(desk, self)
        yield from put_back(desk, held_by(desk, under(self.on(desk))), self.journey(desk), self.place(desk))

    def label(self, desk: Desk) -> Text:
        return _("Take the vehicles from track {track}", track=self.track)


class EndShunting(ShuntingReport):
    """Shunting is over, and all stands clear. With `finished: false` it is broken off, and going on needs new leave.

    On a telephone-worked line it is a fact, for no indication can contradict it.
    """

    finished: bool = True

    def is_fact(self, desk: Desk) -> bool:
        return desk.railway.telephone is not None

    def resolve(self, desk: Desk) -> Self:
        self.events(desk)  # there must be shunting to end
        return super().resolve(desk)

    def events(self, desk: Desk) -> list[Event]:
        return list(shunting_ended(desk, self))

    def label(self, desk: Desk) -> Text:
        return _("Shunting is finished") if self.finished else _("Shunting is broken off")


@by_working
def shunting_place(desk: Desk, journey: Journey) -> Place:
    return journey.at


@by_working
def shunting_leader(desk: Desk, journey: Journey) -> str:
    return journey[Contact].driver


@by_working
def engine_reaches(desk: Desk, journey: Journey, track: Track) -> bool:
    """A crew that works the points itself can go to any track."""
    return True


@by_working
def vehicles_moved(desk: Desk, command: LeaveVehicles | TakeVehicles) -> Iterator[Event]:
    raise NotImplementedError


@by_working
def shunting_ended(desk: Desk, command: EndShunting) -> Iterator[Event]:
    raise NotImplementedError


def _open_the_box(desk: Desk, command: ShuntingReport) -> Offer | None:
    return box_is_shut(desk, command.place(desk), shunting_leader(desk, command.journey(desk)))


@SHU_4.checks(LeaveVehicles)
def there_are_that_many(desk: Desk, command: LeaveVehicles) -> Iterator[Objection]:
    if (count := len(chocks_at_hand(desk, command.journey(desk), command.place(desk)))) < command.count(desk):
        yield replace(too_few_chocks(count), action=_open_the_box(desk, command))


@SHU_4.checks(TakeVehicles)
def the_box_is_open_for_its_chocks(desk: Desk, command: TakeVehicles) -> Iterator[Objection]:
    place = command.place(desk)
    from_the_box = any(chock.first_holder == boxed(place) for chock in held_by(desk, under(command.on(desk))))
    if from_the_box and (give := _open_the_box(desk, command)):
        yield Objection(
            _("Their chocks belong in the box, which is locked."), _("Give the code of the chock box"), action=give
        )


@SHU_4.checks(EndShunting)
def the_box_is_locked(desk: Desk, command: EndShunting) -> Iterator[Objection]:
    if (place := command.place(desk)) in desk[Boxes].open:
        reason = _("The chock box at {place} has not been reported locked.", place=place.name)
        yield Objection(reason, _("Ask whoever opened it."), action=Offer(LockChockBox(place.name)))
