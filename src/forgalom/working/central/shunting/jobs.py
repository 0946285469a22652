"""What a train is to shunt: ordered by the controller, or usual for a pick-up freight."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import inf
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Direction, Place, Section, Track
from forgalom.procedures.shunting.chocks import chocks_at_hand
from forgalom.procedures.shunting.vehicles import CHOCKS_NEEDED, SHU_1, Vehicles, detachable
from forgalom.signalling.state import Interlocking
from forgalom.signalling.ways import ways_from
from forgalom.traffic.runs import CentralCommand, Journey
from forgalom.traffic.visits import Visit
from forgalom.working.central.progress import TrainLeft
from forgalom.working.central.shunting.state import (
    Job,
    JobKind,
    Shunter,
    ShuntingEvent,
    can_stable_on,
    room_on,
    where_it_shunts,
)

JOBS: dict[JobKind, Text] = {
    "set-out": _("Set out vehicles"),
    "pick-up": _("Pick up vehicles"),
    "set-out-defective": _("Set out a defective vehicle"),
    "run-round": _("Run round the train"),
}


WAGON_M = 20  # assumed, where no length is given


def standing_at(desk: Desk, journey: Journey) -> Place:
    if not (place := where_it_shunts(desk, journey)):
        raise BadInput(_("{train} does not stand where it could shunt.", train=journey.number), SHU_1.id)
    return place


class JobGiven(ShuntingEvent):
    place: str
    job: Job | None

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        journey = self.journey(desk)
        shunter = journey[Shunter]
        shunter.place, shunter.job, shunter.job_done = journey.line.places[self.place], self.job, False

    def book(self, desk: Desk) -> Iterator[Note]:
        if self.job:
            yield self.note(desk, _("{train} is to {job}.", train=self.train, job=self.job.text))
        else:
            yield self.note(desk, _("The shunting job of {train} is called off.", train=self.train))


class ShuntingCalledOff(JobGiven):
    """Before its leader had asked for anything, so that nothing is left to report."""

    def apply(self, desk: Desk) -> None:
        self.journey(desk).parts[Shunter] = Shunter()


def tracks_for(desk: Desk, journey: Journey, place: Place, kind: JobKind) -> list[Track]:
    own = journey[Visit].track
    if kind == "run-round":
        return [t for t in place.tracks.values() if own and t.kind == "main" and t.in_use and t is not own]
    tracks = can_stable_on(journey, place)
    if kind == "pick-up":
        tracks = [track for track in place.tracks.values() if track.id in desk[Vehicles].tracks]
    return [track for track in tracks if not own or common_lead(own, track, journey.direction)]


def common_lead(one: Track, other: Track, rather: Direction) -> Section | None:
    """The lead from which both can be reached, at that end of the station if there is one."""
    ways = [way for way in ways_from(one) if any(way.lead is each.lead for each in ways_from(other))]
    return min(ways, key=lambda way: (way.end is not rather, len(way.needs))).lead if ways else None


class OrderShunting(CentralCommand):
    """Tells a standing train's crew its `job`, and on or by which `track`. What is set out has a `length_m`."""

    job: JobKind
    track: str
    length_m: int | None = None
    labels: ClassVar = {"track": _("Track")}

    def wanted(self, desk: Desk) -> Job:
        journey = self.journey(desk)
        place = standing_at(desk, journey)
        missing = _("That job cannot be done on track {track}.", track=self.track)
        track = find({t.name: t for t in tracks_for(desk, journey, place, self.job)}, self.track, missing)
        if self.job in ("pick-up", "run-round"):
            return Job(self.job, track.name, desk[Vehicles].lengths.get(track.id, 0) if self.job == "pick-up" else 0)
        return Job(self.job, track.name, detachable(journey, WAGON_M if self.length_m is None else self.length_m))

    def resolve(self, desk: Desk) -> Self:
        return replace(super().resolve(desk), track=self.wanted(desk).track)

    def choices(self, desk: Desk, name: str) -> Iterable[str] | None:
        journey = self.journey(desk)
        return (
            [t.name for t in tracks_for(desk, journey, standing_at(desk, journey), self.job)]
            if name == "track"
            else None
        )

    def events(self, desk: Desk) -> Iterator[Event]:
        yield JobGiven(self.train, standing_at(desk, self.journey(desk)).name, self.wanted(desk))

    def label(self, desk: Desk) -> Text:
        return JOBS[self.job]


class DropJob(CentralCommand):
    """Calls off what a train was to shunt. Once its leader has called, the engine goes back and the end is reported."""

    def resolve(self, desk: Desk) -> Self:
        shunter = self.journey(desk)[Shunter]
        if not shunter.job or shunter.job_done:
            raise BadInput(_("{train} has no shunting job to call off.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        shunter = self.journey(desk)[Shunter]
        assert shunter.place
        yield (JobGiven if shunter.leader else ShuntingCalledOff)(self.train, shunter.place.name, None)

    def label(self, desk: Desk) -> Text:
        return _("Call the job off")


@after(TrainLeft)
def a_job_stays_behind(desk: Desk, event: TrainLeft) -> Iterator[Event]:
    """Its signal was already clear when the job was given."""
    shunter = event.journey(desk)[Shunter]
    if shunter.place and not shunter.leader:
        yield ShuntingCalledOff(event.train, shunter.place.name, None)


def usual_job(desk: Desk, journey: Journey, place: Place) -> Job | None:
    """A pick-up freight takes what an earlier train left, if there is room; or else it sets out a third of itself."""
    train, own = journey.train, journey[Visit].track
    longest = min(journey.line.spec.limits.train_length_m, own.length_m or 0 if own else inf)
    if waiting := tracks_for(desk, journey, place, "pick-up"):
        job = Job("pick-up", waiting[0].name, desk[Vehicles].lengths.get(waiting[0].id, 0))
        return job if train.length_m + job.length_m <= longest else None
    for track in tracks_for(desk, journey, place, "set-out"):
        metres = min(room_on(desk, track), train.length_m // 3, 100)
        if track.kind == "siding" and metres >= WAGON_M and len(chocks_at_hand(desk, journey, place)) >= CHOCKS_NEEDED:
            return Job("set-out", track.name, metres)
    return None


@SHU_1.checks(OrderShunting)
def one_job_at_a_time(desk: Desk, command: OrderShunting) -> Iterator[Objection]:
    if command.train in desk[Interlocking].shunts:
        yield Objection(
            _("The engine of {train} is away from its train.", train=command.train), _("Wait until it is back.")
        )
