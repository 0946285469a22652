"""What the desk knows of a train's shunting.

The train keeps its own track throughout. What moves is its engine, with the vehicles that are set out or picked up.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Note, crew_of
from forgalom.line.model import Direction, Place, Section, Stretch, Track
from forgalom.procedures.shunting.reports import shunting_leader, shunting_place
from forgalom.procedures.shunting.vehicles import SHU_1, Vehicles
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.formulas import signed
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.posts import note
from forgalom.traffic.runs import CentralCommand, Journey, TrainEvent, on_central_lines
from forgalom.traffic.visits import Visit
from forgalom.working.central.meets import spec_of

JobKind = Literal["set-out", "pick-up", "set-out-defective", "run-round"]
# At a siding on the open line, in the order of K23 annex 2.2.30.
SidingStage = Literal["automatic", "local", "may-unclamp", "unclamped", "restored"]


@dataclass(frozen=True)
class Job:
    kind: JobKind
    track: str  # where the vehicles are, or go; or by which the engine runs round
    length_m: int = 0

    @property
    def text(self) -> Text:
        return {
            "set-out": _("set out {metres} m of vehicles on track {track}", metres=self.length_m, track=self.track),
            "set-out-defective": _("set out a defective vehicle on track {track}", track=self.track),
            "pick-up": _("pick up the vehicles on track {track}", track=self.track),
            "run-round": _("run round by track {track}", track=self.track),
        }[self.kind]


@dataclass
class Shunter:
    """One spell of shunting, from the first word of it to the report that it is over."""

    place: Place | None = None
    job: Job | None = None
    job_done: bool = False
    leader: str = ""
    walked: bool = False
    allowed: bool = False
    told_to_break_off: bool = False
    beyond: dict[Stretch, Literal["asked", "agreed", "allowed"]] = field(default_factory=dict)  # the shunting limit
    siding: SidingStage = "automatic"
    began: Instant = 0
    since: Instant = 0  # of its latest step


@dataclass
class Shunted:
    places: set[Place] = field(default_factory=set)  # where its work is over
    engine_behind: bool = False  # it has run round, and leads only if the train turns back
    defective_at: Place | None = None


class ShuntingEvent(TrainEvent, abstract=True):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Shunter].since = desk.now

    def note(self, desk: Desk, text: Text, words: str | None = None) -> Note:
        journey = self.journey(desk)
        place = journey[Shunter].place or where_it_shunts(desk, journey)
        return note(journey, text, words and signed(desk, words, train=self.train), place)


@shunting_place.here
def where_its_leader_asked(desk: Desk, journey: Journey) -> Place:
    shunter = journey[Shunter]
    if not shunter.leader or not shunter.place:
        raise BadInput(_("Nobody has asked to shunt with {train}.", train=journey.number), SHU_1.id)
    return shunter.place


@shunting_leader.here
def whoever_asked(desk: Desk, journey: Journey) -> str:
    return journey[Shunter].leader


class ShuntingCommand(CentralCommand, abstract=True):
    def shunter(self, desk: Desk) -> Shunter:
        return self.journey(desk)[Shunter]

    def place(self, desk: Desk) -> Place:
        return shunting_place(desk, self.journey(desk))

    def resolve(self, desk: Desk) -> Self:
        self.place(desk)
        return super().resolve(desk)


class LeadersWord(ShuntingCommand, abstract=True):
    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)


def shunts_at(journey: Journey, place: Place | None) -> bool:
    """Whether shunting, planned or under way, keeps a train at a place."""
    planned = place is not None and place.name in journey.train.shunts and place not in journey[Shunted].places
    return planned or (place is not None and journey[Shunter].place is place)


def where_it_shunts(desk: Desk, journey: Journey) -> Place | None:
    """The station where it is confirmed at a stand, or the siding on the open line whose section its head is in."""
    if journey[Visit].track:
        return journey.at if journey[Visit].standing else None
    seen = desk[Occupancy].trains.get(journey.number)
    sidings = (place for place in journey.line.places.values() if place.spec.served_between)
    return next((p for p in sidings if seen and any(points.section is seen.head for points in p.points.values())), None)


def engine_at(desk: Desk, journey: Journey) -> Track | Section | None:
    """The track or the lead where it stands. None while it moves."""
    lock = desk[Interlocking].shunts.get(journey.number)
    if not lock:
        return journey[Visit].track
    return None if lock.phase != "done" else lock.way.track if lock.inward else lock.way.lead


def engine_end(journey: Journey) -> Direction:
    return journey.direction.opposite if journey[Shunted].engine_behind else journey.direction


def can_stable_on(journey: Journey, place: Place) -> list[Track]:
    """The sidings named for it first, then any other main track (K23 7.2)."""
    usable = [track for track in place.tracks.values() if track.in_use and track is not journey[Visit].track]
    named = [track for track in usable if spec_of(track).storage]
    return [*sorted(named, key=lambda track: not spec_of(track).loading), *(t for t in usable if t.kind == "main")]


def room_on(desk: Desk, track: Track) -> int:
    metres = track.length_m or sum(round(p.x1 - p.x0) for p in track.pieces if not p.section.detected)
    return metres - desk[Vehicles].lengths.get(track.id, 0)


def being_shunted(desk: Desk) -> list[Journey]:
    return [journey for journey in on_central_lines(desk) if journey[Shunter].place]


def not_finished(journey: Journey, place: Place) -> Objection:
    reason = _("{train} has not finished shunting at {place}.", train=journey.number, place=place.name)
    return Objection(reason, _("Wait for the leader's report."))


def others_shunting(desk: Desk, place: Place | None, but: Journey | None = None) -> Iterator[Objection]:
    for other in being_shunted(desk):
        if other is not but and other[Shunter].place is place and other[Shunter].allowed:
            yield Objection(_("{train} is shunting there.", train=other.number), _("Wait until it is done."))


nothing_to_hand_over(Shunted)
