"""A mistaken report is put right by a new entry, which the rules check like any other."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from typing import Any, Literal, Self

from forgalom.base.clock import Instant, hhmm, latest
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Fact, Offer, typed
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Mark, Note, Parts
from forgalom.line.model import Place
from forgalom.procedures.records.remarks import BookLine
from forgalom.traffic.authority import PER_2, PER_16, conflicts
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import listeners, note, on_the_spot
from forgalom.traffic.reports import Reports, rear
from forgalom.traffic.runs import Journey, Roster, TrainEvent, journey_of
from forgalom.working.telephone.holding import CrewCommand, Movement, by_telephone, reach
from forgalom.working.telephone.reports import PER_8, out_of_order
from forgalom.working.telephone.spans import PER_4, run_between

Report = Literal["arrival", "departure"]


def _take_back(journey: Journey, report: Report, place: Place) -> None:
    reports = journey[Reports]
    (reports.arrived if report == "arrival" else reports.departed).pop(place, None)
    del reports.entries[report, place]
    if report == "arrival" and reports.incomplete_at is place:
        reports.incomplete_at = None
    known = [*(place for _report, place in reports.entries), *reports.dispatched, *reports.arrived]
    journey.at, journey.stage = max((journey.origin, *known), key=journey.along), "running"
    movement, started_here = journey[Movement], journey.at in reports.dispatched or journey.at in reports.departed
    if (
        not movement.authorised
        and movement.lawful_limit
        and journey.along(journey.at) <= journey.along(movement.lawful_limit)
        and not (started_here and journey.at is movement.lawful_limit)
    ):
        journey.limit, movement.authorised = movement.lawful_limit, True
    elif not known or (report == "departure" and not started_here and movement.started_from is place):
        # The report was all that said it had gone on: it stands where it did.
        out_already = bool(known) or (bool(journey.carried_on) and not journey.origin.controls)
        journey.limit, journey.on = journey.at if known else None, None
        journey.stage, journey[Movement].authorised = "running" if out_already else "expected", True
        for held in journey[Permissions].held.values():
            held.used = False


class ReportCorrected(TrainEvent):
    report: Report
    place: str
    reason: str
    at: Instant | None = None  # the true time; None: the report is withdrawn

    def apply(self, desk: Desk) -> None:
        journey, roster = self.journey(desk), desk[Roster]
        place, reports = journey.line.places[self.place], journey[Reports]
        if self.at is None:
            roster.journeys[self.train] = journey
            roster.ended.pop(self.train, None)
            _take_back(journey, self.report, place)
        else:
            (reports.arrived if self.report == "arrival" else reports.departed)[place] = self.at
            reports.entries[self.report, place] = desk.entries

    def book(self, desk: Desk) -> Iterator[Note | Mark]:
        journey = self.journey(desk)
        place = journey.line.places[self.place]
        entry = journey[Reports].entries[self.report, place]
        names: dict[str, Any] = {"entry": entry, "train": self.train, "place": self.place}
        text = _("Entry {entry} about {train} at {place} was mistaken: {reason}", reason=verbatim(self.reason), **names)
        if self.at is not None:
            text = _("The true time in entry {entry} about {train} at {place} is {time}.", time=hhmm(self.at), **names)
        yield Mark(self.train, self.place, self.report, self.at or "téves")
        yield note(journey, text, place=place)._replace(corrects=entry)


class CorrectReport(CrewCommand, Fact):
    """Gives a report its true `time`; or withdraws it, with a `reason`, so that the train holds the line again."""

    report: Report
    place: str
    time: str | None = None
    reason: str | None = None

    def journey(self, desk: Desk) -> Journey:
        return journey_of(desk, self.train, ended_too=True) if desk.railway.telephone else super().journey(desk)

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        place, reports = journey.place(self.place), journey[Reports]
        names = {"train": journey.number, "place": place.name}
        if (self.report, place) not in reports.entries or (self.time and reports.incomplete_at is place):
            raise BadInput(_("There is no such report of {train} at {place}.", **names))
        if not self.time:
            typed(self.reason or "", _("The reason"))
            known = [(journey.along(there), report) for report, there in reports.entries]
            carried_on = any(
                journey.number in other.carried_on and other.stage != "expected" for other in by_telephone(desk)
            )
            if (
                max(known) > (journey.along(place), self.report)
                or carried_on
                or (self.report == "arrival" and place in reports.dispatched)
            ):
                raise BadInput(_("{train} has gone on from {place} since. Only the time can be corrected.", **names))
        return replace(self, train=journey.number, place=place.name)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        journey = self.journey(desk)
        return *listeners(journey.line), on_the_spot(desk, journey, journey.place(self.place))

    def events(self, desk: Desk) -> Iterator[Event]:
        at = latest(self.time, desk.now) if self.time else None
        yield ReportCorrected(self.train, self.report, self.place, (self.reason or "").strip(), at)

    def label(self, desk: Desk) -> Text:
        return _("Withdraw this report") if self.time is None else _("Correct the time")


def as_corrected(desk: Desk, command: CorrectReport) -> Journey | None:
    """The train as it would stand with a report withdrawn."""
    journey = command.journey(desk)
    if command.time or command.reason is None:
        return None
    reports = journey[Reports]
    parts = Parts({**journey.parts, Movement: copy(journey[Movement]), Permissions: Permissions()})
    parts[Reports] = replace(
        reports, arrived=dict(reports.arrived), departed=dict(reports.departed), entries=dict(reports.entries)
    )
    corrected = replace(journey, parts=parts)
    _take_back(corrected, command.report, journey.place(command.place))
    return corrected if corrected.under_way else None


@PER_8.checks(CorrectReport)
def the_new_time_can_be_true(desk: Desk, command: CorrectReport) -> Iterator[Objection]:
    if command.time:
        journey = command.journey(desk)
        yield from out_of_order(journey, command.report, journey.place(command.place), latest(command.time, desk.now))


@PER_16.checks(CorrectReport)
def nothing_was_let_go_against_it(desk: Desk, command: CorrectReport) -> Iterator[Objection]:
    if not (journey := as_corrected(desk, command)):
        return
    for other, block in conflicts(desk, journey, run_between(desk, journey, rear(journey), reach(journey), ())):
        names = {"other": other.number, "train": journey.number}
        reason = _("{other} was let go against {train}, which is still on the line.", **names)
        if block:
            reason = _("{other} and {train} may be in the same block.", **names)
        yield Objection(reason, _("Stop both trains."), rule=PER_4 if block else PER_2)


@offers(BookLine)
def put_a_report_right(desk: Desk, line: BookLine) -> Iterator[Offer]:
    roster = desk[Roster]
    for journey in (*roster.journeys.values(), *roster.ended.values()) if desk.railway.telephone else ():
        for (report, place), entry in journey[Reports].entries.items():
            if entry == line.entry:
                yield Offer(CorrectReport(journey.number, report, place.name, time=""), ("time",))
                yield Offer(CorrectReport(journey.number, report, place.name, reason=""), ("reason",), grave=True)
