"""Setting vehicles out and picking them up."""

from collections.abc import Iterator
from dataclasses import replace

from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import notes
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Section, Track
from forgalom.procedures.closures.bars import Closure, closes
from forgalom.procedures.closures.ways import track_of
from forgalom.procedures.shunting.chocks import chocks_at_hand
from forgalom.procedures.shunting.custody import aboard, boxed, held_by, names_of
from forgalom.procedures.shunting.reports import (
    EndShunting,
    LeaveVehicles,
    ShuntingReport,
    TakeVehicles,
    engine_reaches,
    vehicles_moved,
)
from forgalom.procedures.shunting.vehicles import (
    CHOCKS_NEEDED,
    SHU_1,
    SHU_3,
    SHU_4,
    Vehicles,
    change_consist,
    detachable,
    loose,
    moved,
    too_few_chocks,
    under,
    unsecured,
)
from forgalom.signalling.state import Occupancy
from forgalom.traffic.authority import Starts
from forgalom.traffic.fitness import PER_10, too_big
from forgalom.traffic.runs import Journey
from forgalom.traffic.stopping import LetProceed
from forgalom.traffic.visits import Visit
from forgalom.working.central.meets import STN_5, unsuitable
from forgalom.working.central.shunting.jobs import WAGON_M, OrderShunting
from forgalom.working.central.shunting.leave import held_back, without_leave
from forgalom.working.central.shunting.routes import SetShuntRoute
from forgalom.working.central.shunting.state import (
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
        journey, track = self.journey(desk), desk.railway.tracks[self.track]
        if self.metres < 0:
            del desk[Vehicles].tracks[track.id]
        else:
            desk[Vehicles].tracks[track.id] = aboard(journey)
        if track.berth:
            (desk[Occupancy].stabled.discard if self.metres < 0 else desk[Occupancy].stabled.add)(track.berth)
        change_consist(desk, journey, track, self.metres)
        desk[Occupancy].trains[self.train].length_m, journey[Shunter].job_done = journey.train.length_m, True
        if self.defective:
            journey[Shunted].defective_at = track.place

    def book(self, desk: Desk) -> Iterator[Note]:
        text = moved(self.train, desk.railway.tracks[self.track], left=self.metres > 0)
        length = self.journey(desk).train.length_m - self.metres
        yield self.note(desk, _("{text} It is now {metres} m long.", text=text, metres=length))


@engine_reaches.here
def by_a_shunting_route(desk: Desk, journey: Journey, track: Track) -> bool:
    own = journey[Visit].track
    return track is not own and (not own or engine_at(desk, journey) is track)


def metres_left(desk: Desk, command: LeaveVehicles) -> int:
    """None, if it only adds chocks."""
    journey, job = command.journey(desk), command.journey(desk)[Shunter].job
    if command.length_m is None and command.on(desk) in unsecured(desk, command.place(desk)):
        return 0
    return command.length_m or detachable(journey, job.length_m if job else WAGON_M)


@vehicles_moved.here
def the_consist_changes(desk: Desk, command: LeaveVehicles | TakeVehicles) -> Iterator[Event]:
    track, job = command.on(desk), command.journey(desk)[Shunter].job
    if isinstance(command, TakeVehicles):
        yield ConsistChanged(command.train, track.id, -desk[Vehicles].lengths[track.id])
    elif metres := metres_left(desk, command):
        yield ConsistChanged(command.train, track.id, metres, bool(job and job.kind == "set-out-defective"))


@SHU_1.checks(LeaveVehicles, TakeVehicles)
def it_has_leave(desk: Desk, command: ShuntingReport) -> Iterator[Objection]:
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
    return _no_place_for_them(desk, command.journey(desk), command.on(desk), metres_left(desk, command))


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
        count = len({*chocks_at_hand(desk, journey, place), *held_by(desk, boxed(place))})
        if count < chocks_wanted(desk, track):
            yield replace(too_few_chocks(count), rule=SHU_4)


def chocks_wanted(desk: Desk, track: Track) -> int:
    return max(0, CHOCKS_NEEDED - len(held_by(desk, under(track))))


@SHU_3.checks(SetShuntRoute, EndShunting, Starts, LetProceed)
def nothing_is_left_loose(desk: Desk, command: Command) -> Iterator[Objection]:
    if desk[Vehicles].tracks and isinstance(command, SetShuntRoute | EndShunting):
        leaves_them = isinstance(command, EndShunting) or not command.inward(desk)
        yield from loose(desk, command.place(desk)) if leaves_them else ()
    elif desk[Vehicles].tracks and (found := held_back(desk, command)):
        yield from loose(desk, found[1])


@closes(SHU_3)
def tracks_with_vehicles(desk: Desk, journey: Journey | None) -> Iterator[Closure]:
    for berth in sorted(desk[Occupancy].stabled, key=lambda section: section.id):
        if track := berth.berth_of:
            reason = _("Vehicles stand on track {track}.", track=track.name)
            yield Closure.of(track, Objection(reason, _("Choose another track."), (berth.id,)))


@notes(Section)
def what_stands_here(desk: Desk, section: Section) -> Iterator[Text]:
    if (track := track_of(section)) and (metres := desk[Vehicles].lengths.get(track.id)):
        yield _("{metres} m of vehicles, on {chocks}", metres=metres, chocks=names_of(held_by(desk, under(track))))
