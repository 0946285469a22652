"""Repairing or cleaning vehicles where they stand."""

from collections.abc import Iterator

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Lie, Points, Section, Track
from forgalom.procedures.closures.bars import Closure, closes
from forgalom.procedures.closures.ways import track_of
from forgalom.procedures.shunting.vehicles import Vehicles
from forgalom.procedures.works.possessions import ASKS
from forgalom.procedures.works.register import (
    TOPIC,
    WRK_6,
    AllowWork,
    ConditionMet,
    EnterWork,
    MeetsCondition,
    Work,
    Works,
    conditions,
)
from forgalom.signalling.points import ILK_3, CapChanged, immovable, throw
from forgalom.signalling.state import Interlocking, PointMachines
from forgalom.signalling.ways import ways_from
from forgalom.traffic.posts import LEADER
from forgalom.traffic.runs import Journey, on_central_lines
from forgalom.traffic.visits import Visit
from forgalom.working.central.shunting.state import Shunter
from forgalom.working.central.standing import stands_in_station


class EnterVehicleWork(EnterWork):
    """Enters work on the vehicles, or the train, on a `track` of a `place`."""

    place: str
    track: str

    def work(self, desk: Desk) -> Work:
        track = desk.railway.track(self.place, self.track)
        if not holds_vehicles(desk, track):
            raise BadInput(_("No vehicles are known on track {track}.", track=track.name))
        span = min(piece.x0 for piece in track.pieces), max(piece.x1 for piece in track.pieces)
        return self.entered(desk, "vehicles", desk.railway.place(self.place), span, track=track.id)

    def label(self, desk: Desk) -> Text:
        return _("Enter work on the vehicles")


def holds_vehicles(desk: Desk, track: Track) -> bool:
    return track.id in desk[Vehicles].tracks or any(j[Visit].track is track for j in on_central_lines(desk))


def protection(track: Track) -> dict[Points, Lie]:
    """At each end the first derailer on the rail, or else the first points set for another track."""
    found: dict[Points, Lie] = {}
    for way in ways_from(track):
        towards = [link.points for link in way.links if link.points and link.points.facing is not way.end]
        for points, lie in way.needs:
            if points.derailer and any(points in piece.derailers for piece in track.pieces):
                found[points] = "on"
            elif points is next((each for each in towards if each.central), None):
                found[points] = "diverging" if lie == "straight" else "straight"
    return found


class ProtectVehicles(MeetsCondition):
    """Sets and caps the points so that nothing can run onto the track of a `work`."""

    kinds, condition = ("vehicles",), "protected"

    def wanted(self, desk: Desk) -> dict[Points, Lie]:
        return protection(desk.railway.tracks[self.of(desk).work.track or ""])

    def events(self, desk: Desk) -> Iterator[Event]:
        machines, wanted = desk[PointMachines], self.wanted(desk)
        yield ConditionMet(self.work, "protected", tuple(points.id for points in wanted))
        yield from [throw(desk, points, lie) for points, lie in wanted.items() if machines.sent(points) != lie]
        yield from [CapChanged(points.id, True) for points in wanted if points not in machines.capped]

    def label(self, desk: Desk) -> Text:
        return _("Set the points to protect them")


class ReportStopBoard(MeetsCondition):
    """The leader of a `work` has put up the Stop board."""

    kinds, condition = ("vehicles",), "stop-board"

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (LEADER,)


@ILK_3.checks(ProtectVehicles)
def the_points_can_be_thrown(desk: Desk, command: ProtectVehicles) -> Iterator[Objection]:
    for points, lie in command.wanted(desk).items():
        if desk[PointMachines].sent(points) != lie:
            yield from immovable(desk, points)
    if desk.railway.places[command.of(desk).work.logged_at] in desk[Interlocking].cut_off:
        reason = _("{place} does not obey remote control.", place=command.of(desk).work.logged_at)
        yield Objection(reason, _("Wait for the repair."))


@WRK_6.checks(AllowWork)
def the_vehicles_are_covered(desk: Desk, command: AllowWork) -> Iterator[Objection]:
    if not (progress := conditions(desk, command, "vehicles")):
        return
    protect = ProtectVehicles(command.work)
    if "protected" not in progress.met:
        yield Objection(_("The points do not protect the vehicles."), protect.label(desk), action=Offer(protect))
    elif any(desk[PointMachines].lie(points) != lie for points, lie in protect.wanted(desk).items()):
        yield Objection(_("The points do not protect the vehicles."), _("Wait until it is done."))
    if "stop-board" not in progress.met:
        yield Objection(_("No Stop board has been reported."), _("Wait for the leader's report."))
    for journey in on_central_lines(desk):
        moves = (journey[Visit].track and not stands_in_station(desk, journey)) or journey[Shunter].allowed
        if (
            moves
            and journey.at.name == progress.work.logged_at
            and (journey[Shunter].allowed or journey[Visit].track is progress.work.way(desk))
        ):
            yield Objection(_("{train} may be moving.", train=journey.number), _("Wait until it is done."))


@closes(WRK_6)
def tracks_with_people_at_their_vehicles(desk: Desk, journey: Journey | None) -> Iterator[Closure]:
    for progress in desk[Works].open.values():
        if (
            progress.work.kind == "vehicles"
            and (progress.begun or "protected" in progress.met)
            and (way := progress.work.way(desk))
        ):
            reason = _("{work} bars it.", work=progress.work.title(desk))
            yield Closure.of(way, Objection(reason, _("Wait until the work is finished."), (way.id,)))


@offers(Section, TOPIC)
def enter_work_on_its_vehicles(desk: Desk, section: Section) -> Iterator[Offer]:
    if (track := track_of(section)) and holds_vehicles(desk, track):
        yield Offer(EnterVehicleWork(track.place_name or "", track.name, leader="", until=""), ASKS)
