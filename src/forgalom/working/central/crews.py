"""What a crew at an unstaffed station does only with the controller's leave."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, Self, get_args

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.signalling.cancelling import take_back
from forgalom.signalling.state import Interlocking
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.formulas import signed
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.permissions import started
from forgalom.traffic.posts import note
from forgalom.traffic.runs import CentralCommand, DriversWord, Journey, TrainEvent, on_central_lines
from forgalom.traffic.visits import Visit
from forgalom.working.central.meets import exit_set

STN_7 = Rule(
    "STN-7",
    _(
        "A crew leaves its train, and a light engine moves, only with the controller's leave. An unscheduled "
        "run-through is ordered by voice."
    ),
    ("K23 6.4", "K23 8.5", "K23 8.7", "K15 6.8", "K15 6.9"),
)
Liberty = Literal["leave-train", "move-engine"]


@dataclass
class CrewLeave:
    given: Liberty | None = None
    taken: Liberty | None = None  # until the crew reports that it is ready again
    since: Instant = 0


class LeaveChanged(TrainEvent):
    to: Liberty
    stage: Literal["given", "taken", "over"]

    def apply(self, desk: Desk) -> None:
        leave = self.journey(desk)[CrewLeave]
        leave.given = self.to if self.stage == "given" else leave.given if self.stage == "taken" else None
        leave.taken, leave.since = self.to if self.stage == "taken" else None, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        texts = {
            ("given", "leave-train"): _("The crew of {train} may leave its train.", train=self.train),
            ("given", "move-engine"): _("Light engine {train} may move along its track.", train=self.train),
            ("taken", "leave-train"): _("The crew of {train} has left its train.", train=self.train),
            ("taken", "move-engine"): _("Light engine {train} is moving along its track.", train=self.train),
        }
        yield note(
            self.journey(desk),
            texts.get((self.stage, self.to)) or _("The crew of {train} is ready again.", train=self.train),
        )


class _AboutLeave(CentralCommand, abstract=True):
    to: Liberty = "leave-train"

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if not journey[Visit].standing:
            raise BadInput(_("{train} is not standing in a station.", train=journey.number), STN_7.id)
        if self.to == "move-engine" and not journey.train.single_vehicle:
            raise BadInput(_("{train} is no light engine.", train=journey.number))
        return super().resolve(desk)


class AllowCrew(_AboutLeave):
    """Gives a standing train's crew leave `to` `leave-train` or `move-engine`."""

    def events(self, desk: Desk) -> Iterator[Event]:
        yield LeaveChanged(self.train, self.to, "given")

    def label(self, desk: Desk) -> Text:
        return (
            _("Let the crew leave the train") if self.to == "leave-train" else _("Let the engine move along its track")
        )


class ReportCrewAway(_AboutLeave, DriversWord):
    """A crew has begun `to` `leave-train` or `move-engine`."""

    def events(self, desk: Desk) -> Iterator[Event]:
        yield LeaveChanged(self.train, self.to, "taken")


class ReportCrewReady(DriversWord):
    """The crew is back on its train, which stands. Its leave is spent."""

    def events(self, desk: Desk) -> Iterator[Event]:
        leave = self.journey(desk)[CrewLeave]
        if not (what := leave.taken or leave.given):
            raise BadInput(_("The crew of {train} is ready again.", train=self.train))
        yield LeaveChanged(self.train, what, "over")


@STN_7.checks(ReportCrewAway)
def it_had_leave(desk: Desk, command: ReportCrewAway) -> Iterator[Objection]:
    if command.journey(desk)[CrewLeave].given != command.to:
        yield Objection(_("The crew of {train} had no leave for that.", train=command.train), _("Ring the driver"))


@STN_7.checks(AllowCrew)
def its_exit_is_at_stop(desk: Desk, command: AllowCrew) -> Iterator[Objection]:
    journey = command.journey(desk)
    if (track := journey[Visit].track) and (lock := exit_set(desk, track, journey.direction)):
        yield Objection(
            _("Route {route} is set for the train.", route=lock.route.label),
            _("Take the route back first."),
            action=take_back(lock),
        )


@STN_7.checks(Starts)
def the_crew_is_ready(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    journey = started(desk, command)
    if journey and (journey[CrewLeave].given or journey[CrewLeave].taken):
        yield Objection(
            _("The crew of {train} has not reported that it is ready again.", train=journey.number),
            _("Wait for its driver's report, or ring the driver."),
        )


class RunThroughOrdered(TrainEvent):
    place: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey.train = replace(
            journey.train, calls=tuple(call for call in journey.train.calls if call.place != self.place)
        )

    def book(self, desk: Desk) -> Iterator[Note]:
        words = signed(
            desk,
            "{train:A} számú vonat {place} szolgálati helyen rendkívüli módon áthalad.",
            train=self.train,
            place=self.place,
        )
        yield Note(
            _("{train} is ordered to run through {place}.", train=self.train, place=self.place),
            self.place,
            self.train,
            words,
        )


def stops_ahead(journey: Journey) -> list[Place]:
    places = (journey.line.places[call.place] for call in journey.train.calls[1:-1])
    stations = (place for place in places if place.kind == "station" and place.name not in journey.train.shunts)
    return [place for place in stations if journey.along(place) > journey.along(journey.at)]


class RunThrough(CentralCommand):
    """Orders a train not to make its timetabled stop at a `place` ahead."""

    place: str

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        missing = _("{train} has no stop at {place} that it could leave out.", train=journey.number, place=self.place)
        return replace(
            super().resolve(desk), place=find({p.name: p for p in stops_ahead(journey)}, self.place, missing).name
        )

    def events(self, desk: Desk) -> Iterator[Event]:
        yield RunThroughOrdered(self.train, self.place)

    def choices(self, desk: Desk, name: str) -> Iterable[str]:
        return [place.name for place in stops_ahead(self.journey(desk))]

    def label(self, desk: Desk) -> Text:
        return _("Order it to run through")


@STN_7.checks(RunThrough)
def before_its_routes_there_are_set(desk: Desk, command: RunThrough) -> Iterator[Objection]:
    """They were allowed for a train that stops."""
    for lock in desk[Interlocking].locks.values():
        if lock.train == command.train and lock.route.place_name == command.place:
            yield Objection(
                _("Route {route} is set for the train.", route=lock.route.label),
                _("Take the route back first."),
                action=take_back(lock),
            )


needs_contact(RunThrough, AllowCrew)


@offers(Journey)
def give_leave(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.line.central and journey[Visit].standing and not journey[CrewLeave].given:
        yield from (Offer(AllowCrew(journey.number, what), grave=True) for what in get_args(Liberty))
    if journey.line.central and (stops := stops_ahead(journey)):
        yield Offer(RunThrough(journey.number, stops[0].name), ("place",), grave=True)


@handed_over(CrewLeave)
def crews_with_leave(desk: Desk) -> Iterator[OpenItem]:
    for journey in on_central_lines(desk):
        if journey[CrewLeave].given or journey[CrewLeave].taken:
            yield OpenItem(
                _("Trains"), _("The crew of {train} has not reported that it is ready again.", train=journey.number)
            )
