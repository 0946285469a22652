"""Setting vehicles out and picking them up."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import notes
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Section, Track
from forgalom.procedures.shunting.custody import aboard, boxed, held_by, move, names_of
from forgalom.procedures.shunting.stabled import (
    CHOCKS_NEEDED,
    SHU_1,
    SHU_3,
    SHU_4,
    Vehicles,
    loose,
    too_few_chocks,
    under,
    unsecured,
)
from forgalom.signalling.state import Occupancy
from forgalom.traffic.authority import Starts
from forgalom.traffic.fitness import PER_10, too_big
from forgalom.traffic.runs import Journey
from forgalom.traffic.stopping import LetProceed
from forgalom.traffic.trains import MAX_MASS_T
from forgalom.traffic.visits import Visit
from forgalom.working.central.bars import Barred, bars, track_of
from forgalom.working.central.meets import STN_5, unsuitable
from forgalom.working.central.shunting.chocks import Boxes, LockChockBox, box_is_shut, chocks_at_hand, put_back
from forgalom.working.central.shunting.jobs import WAGON_M, OrderShunting, detachable
from forgalom.working.central.shunting.leave import EndShunting, held_back, without_leave
from forgalom.working.central.shunting.routes import SetShuntRoute
from forgalom.working.central.shunting.state import (
    LeadersWord,
    Shunted,
    Shunter,
    ShuntingEvent,
    can_stable_on,
    engine_at,
    room_on,
    where_it_shunts,
)


class ConsistChanged(ShuntingEvent):
    """So many metres have gone from the train onto a track or, if negative, from there into the train."""

    track: str
    metres: int
    defective: bool = False

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        journey, vehicles, track = self.journey(desk), desk[Vehicles], desk.railway.tracks[self.track]
        if self.metres < 0:
            del vehicles.tracks[track.id], vehicles.lengths[track.id]
        else:
            vehicles.tracks[track.id] = aboard(journey)
            vehicles.lengths[track.id] = vehicles.lengths.get(track.id, 0) + self.metres
        if track.berth:
            (desk[Occupancy].stabled.discard if self.metres < 0 else desk[Occupancy].stabled.add)(track.berth)
        train, length = journey.train, journey.train.length_m - self.metres
        mass = train.mass_t and min(train.mass_t * length / train.length_m, MAX_MASS_T)
        journey.train = replace(train, length_m=length, mass_t=mass)
        desk[Occupancy].trains[self.train].length_m, journey[Shunter].job_done = length, True
        if self.defective:
            journey[Shunted].defective_at = track.place

    def book(self, desk: Desk) -> Iterator[Note]:
        names: dict[str, Any] = {"train": self.train, "track": desk.railway.tracks[self.track].title}
        text = (
            _("{train} has left vehicles on {track}.", **names)
            if self.metres > 0
            else _("{train} has taken the vehicles from {track}.", **names)
        )
        length = self.journey(desk).train.length_m - self.metres
        yield self.note(desk, _("{text} It is now {metres} m long.", text=text, metres=length))


class _OnTrack(LeadersWord, abstract=True):
    track: str

    def on(self, desk: Desk) -> Track:
        return desk.railway.track(self.place(desk).name, self.track)

    def resolve(self, desk: Desk) -> Self:
        journey, track = self.journey(desk), self.on(desk)
        if track is journey[Visit].track or (journey[Visit].track and engine_at(desk, journey) is not track):
            raise BadInput(
                _(
                    "The engine of {train} has not brought vehicles to track {track}.",
                    train=journey.number,
                    track=track.name,
                )
            )
        return replace(super().resolve(desk), track=track.name)


class LeaveVehicles(_OnTrack, central=True):
    """Sets down `length_m` of vehicles, by default the job's, on so many `chocks`. Said again, it adds chocks."""

    chocks: int = CHOCKS_NEEDED
    length_m: int | None = None

    def metres(self, desk: Desk) -> int:
        journey, job = self.journey(desk), self.shunter(desk).job
        if self.length_m is None and self.on(desk) in unsecured(desk, self.place(desk)):
            return 0
        return detachable(journey, self.length_m if self.length_m is not None else job.length_m if job else WAGON_M)

    def resolve(self, desk: Desk) -> Self:
        if self.chocks < 0:
            raise BadInput(_("{key} cannot be “{value}”.", key="chocks", value=str(self.chocks)[:20]))
        self.metres(desk)
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey, track, place, job = self.journey(desk), self.on(desk), self.place(desk), self.shunter(desk).job
        if metres := self.metres(desk):
            yield ConsistChanged(self.train, track.id, metres, bool(job and job.kind == "set-out-defective"))
        yield from move(desk, chocks_at_hand(desk, journey, place)[: self.chocks], under(track), place)


class TakeVehicles(_OnTrack, central=True):
    """Picks up the vehicles on a track, and takes their chocks away."""

    def resolve(self, desk: Desk) -> Self:
        if self.on(desk).id not in desk[Vehicles].tracks:
            raise BadInput(_("No vehicles are known on track {track}.", track=self.track))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        track = self.on(desk)
        yield ConsistChanged(self.train, track.id, -desk[Vehicles].lengths[track.id])
        yield from put_back(desk, held_by(desk, under(track)), self.journey(desk), self.place(desk))


@SHU_1.checks(LeaveVehicles, TakeVehicles)
def it_has_leave(desk: Desk, command: _OnTrack) -> Iterator[Objection]:
    return without_leave(command.journey(desk))


def _no_place_for_them(desk: Desk, journey: Journey, track: Track, metres: int) -> Iterator[Objection]:
    assert track.place
    if track not in can_stable_on(journey, track.place):
        reason = _("No vehicles may be left on track {track} at {place}.", track=track.name, place=track.place.name)
        yield Objection(reason, _("Choose another track."))
    elif metres > room_on(desk, track):
        reason = _("Track {track} has room for {metres} m more.", track=track.name, metres=room_on(desk, track))
        yield Objection(reason, _("Choose another track."))


@SHU_3.checks(LeaveVehicles)
def on_a_track_named_for_it(desk: Desk, command: LeaveVehicles) -> Iterator[Objection]:
    return _no_place_for_them(desk, command.journey(desk), command.on(desk), command.metres(desk))


def _too_long(journey: Journey, metres: int) -> Iterator[Objection]:
    longer = replace(journey.train, length_m=journey.train.length_m + metres)
    yield from (replace(objection, rule=PER_10) for objection in too_big(longer, journey.line))
    if track := journey[Visit].track:
        yield from unsuitable(replace(journey, train=longer), track)


@STN_5.checks(TakeVehicles)
def the_longer_train_still_fits(desk: Desk, command: TakeVehicles) -> Iterator[Objection]:
    return _too_long(command.journey(desk), desk[Vehicles].lengths[command.on(desk).id])


@SHU_3.checks(OrderShunting)
def the_job_can_be_done(desk: Desk, command: OrderShunting) -> Iterator[Objection]:
    journey, job, place = command.journey(desk), command.wanted(desk), where_it_shunts(desk, command.journey(desk))
    assert place
    if job.kind == "pick-up":
        yield from (replace(objection, rule=objection.rule or STN_5) for objection in _too_long(journey, job.length_m))
    elif job.kind != "run-round":
        track = place.tracks[job.track]
        yield from _no_place_for_them(desk, journey, track, job.length_m)
        count = len(chocks_at_hand(desk, journey, place)) + (
            len(held_by(desk, boxed(place))) if box_is_shut(desk, journey, place) else 0
        )
        if count < chocks_wanted(desk, track):
            yield replace(too_few_chocks(count), rule=SHU_4)


def chocks_wanted(desk: Desk, track: Track) -> int:
    return max(0, CHOCKS_NEEDED - len(held_by(desk, under(track))))


@SHU_4.checks(LeaveVehicles)
def there_are_that_many(desk: Desk, command: LeaveVehicles) -> Iterator[Objection]:
    journey, place = command.journey(desk), command.place(desk)
    if (count := len(chocks_at_hand(desk, journey, place))) < command.chocks:
        yield replace(too_few_chocks(count), action=box_is_shut(desk, journey, place))


@SHU_4.checks(TakeVehicles)
def the_box_is_open_for_its_chocks(desk: Desk, command: TakeVehicles) -> Iterator[Objection]:
    place = command.place(desk)
    from_the_box = any(chock.first_holder == boxed(place) for chock in held_by(desk, under(command.on(desk))))
    if from_the_box and (give := box_is_shut(desk, command.journey(desk), place)):
        yield Objection(
            _("Their chocks belong in the box, which is locked."), _("Give the code of the chock box"), action=give
        )


@SHU_4.checks(EndShunting)
def the_box_is_locked(desk: Desk, command: EndShunting) -> Iterator[Objection]:
    if (place := command.place(desk)) in desk[Boxes].open:
        reason = _("The chock box at {place} has not been reported locked.", place=place.name)
        yield Objection(reason, _("Ask whoever opened it."), action=Offer(LockChockBox(place.name)))


@SHU_3.checks(SetShuntRoute, EndShunting, Starts, LetProceed)
def nothing_is_left_loose(desk: Desk, command: Command) -> Iterator[Objection]:
    if desk[Vehicles].tracks and isinstance(command, SetShuntRoute | EndShunting):
        leaves_them = isinstance(command, EndShunting) or not command.inward(desk)
        yield from loose(desk, command.place(desk)) if leaves_them else ()
    elif desk[Vehicles].tracks and (found := held_back(desk, command)):
        yield from loose(desk, found[1])


@bars(SHU_3)
def tracks_with_vehicles(desk: Desk, journey: Journey | None) -> Iterator[Barred]:
    for berth in sorted(desk[Occupancy].stabled, key=lambda section: section.id):
        if track := berth.berth_of:
            yield (
                track,
                Objection(
                    _("Vehicles stand on track {track}.", track=track.name), _("Choose another track."), (berth.id,)
                ),
            )


@notes(Section)
def what_stands_here(desk: Desk, section: Section) -> Iterator[Text]:
    if (track := track_of(section)) and (metres := desk[Vehicles].lengths.get(track.id)):
        yield _("{metres} m of vehicles, on {chocks}", metres=metres, chocks=names_of(held_by(desk, under(track))))
