"""A train that starts at one of the desk's own stations, or has been altered there, is first reported ready."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, joined
from forgalom.kernel.commands import Fact, Offer
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.signalling.state import Occupancy
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import started
from forgalom.traffic.posts import controllers, note
from forgalom.traffic.runs import Journey, Roster, TrainCommand, TrainEvent
from forgalom.traffic.trains import Train, checked

LOG_5 = Rule(
    "LOG-5",
    _(
        "A train that starts or is altered at an unstaffed station leaves only once it is reported ready. Consists, "
        "services and actual times are recorded for export."
    ),
    ("K23 12", "K15 10.8", "K15 15", "R 11.1"),
)
ASKED_FOR_S = 300  # before its departure; assumed
MAX_VEHICLES = 200


@dataclass
class Readiness:
    wanted: Text | None = None  # why a report is owed
    since: Instant = 0
    reported_at: Instant | None = None
    brakes_tested: bool = False


class ReadinessWanted(TrainEvent):
    why: Text

    def apply(self, desk: Desk) -> None:
        self.journey(desk).parts[Readiness] = Readiness(self.why, desk.now)


class TrainReportedReady(TrainEvent):
    length_m: int
    mass_t: float | None
    vehicles: int | None
    brakes_tested: bool

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey.train = replace(journey.train, length_m=self.length_m, mass_t=self.mass_t)
        if seen := desk[Occupancy].trains.get(self.train):
            seen.length_m = self.length_m
        wanted = None if self.brakes_tested else _("Its brakes have not been tested.")
        journey.parts[Readiness] = Readiness(wanted, desk.now, desk.now, self.brakes_tested)

    def book(self, desk: Desk) -> Iterator[Note]:
        consist = [_("{metres} m", metres=self.length_m)]
        consist += [_("{tonnes} t", tonnes=format(self.mass_t, "g"))] if self.mass_t else []
        consist += [_("vehicles: {count}", count=self.vehicles)] if self.vehicles else []
        text = _("{train} is made up, but its brakes have not been tested.", train=self.train)
        if self.brakes_tested:
            text = _("{train} is ready to leave, with its brakes tested.", train=self.train)
        yield note(self.journey(desk), _("{text} Consist: {consist}.", text=text, consist=joined(consist)))


class ReportReady(TrainCommand, Fact):
    """A standing train is ready to leave. A length or mass that is given replaces the one that the desk knew."""

    labels: ClassVar = {"vehicles": _("Number of vehicles"), "brakes_tested": _("The brakes have been tested")}
    length_m: int | None = None
    mass_t: float | None = None
    vehicles: int | None = None
    brakes_tested: bool = True

    def consist(self, desk: Desk) -> Train:
        train = self.journey(desk).train
        length = train.length_m if self.length_m is None else self.length_m
        mass = train.mass_t if self.mass_t is None else self.mass_t
        return checked(replace(train, length_m=length, mass_t=mass), desk.railway)

    def resolve(self, desk: Desk) -> Self:
        self.consist(desk)
        if self.vehicles is not None and not 0 < self.vehicles <= MAX_VEHICLES:
            raise BadInput(_("{key} cannot be “{value}”.", key="vehicles", value=str(self.vehicles)[:20]))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        """The operator may send it in writing, and then the controller enters it (K23 12.3)."""
        return crew_of(self.train), *controllers(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        train = self.consist(desk)
        yield TrainReportedReady(self.train, train.length_m, train.mass_t, self.vehicles, self.brakes_tested)

    def label(self, desk: Desk) -> Text:
        return _("Enter its ready report")


def ready_report(journey: Journey) -> Offer:
    command = ReportReady(journey.number, journey.train.length_m, journey.train.mass_t)
    return Offer(command, ("length_m", "mass_t", "vehicles", "brakes_tested"))


def report_due(journey: Journey) -> Instant:
    return max(journey[Readiness].since, (journey.due(journey.at, leaving=True) or 0) - ASKED_FOR_S)


def not_ready(journey: Journey) -> Iterator[Text]:
    if why := journey[Readiness].wanted:
        yield _("{train} has not been reported ready. {why}", train=journey.number, why=why)


@LOG_5.checks(Starts)
def it_has_been_reported_ready(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    if (journey := started(desk, command)) and journey[Readiness].wanted:
        for reason in not_ready(journey):
            yield Objection(reason, _("Wait for the report, or enter it."), action=ready_report(journey))


@prompts
def ready_reports(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        if journey[Readiness].wanted:
            due, text = report_due(journey), next(not_ready(journey))
            yield Prompt("ready", Urgency.SOON, due, text, (ready_report(journey),), number, LOG_5, shown_from=due)


@offers(Journey, topic=_("Records"))
def report_ready(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey[Readiness].wanted or journey.at is journey.origin:
        yield ready_report(journey)


@notes(Journey)
def whether_it_is_ready(desk: Desk, journey: Journey) -> Iterator[Text]:
    return not_ready(journey)


@handed_over(Readiness)
def reports_owed(desk: Desk) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Trains"), text) for each in desk[Roster].journeys.values() for text in not_ready(each))
