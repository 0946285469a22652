"""The written report of an incident, and the checklist that leads to it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant, hhmm, local
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, joined, verbatim
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Step, Urgency, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.incidents.cases import (
    CloseIncident,
    Incident,
    IncidentCommand,
    IncidentEvent,
    Incidents,
    TellOfIncident,
    call,
    untold,
)
from forgalom.procedures.incidents.kinds import ALM_2
from forgalom.procedures.incidents.obstruction import resume
from forgalom.procedures.records.contacts import CALLEES, EMERGENCY_SERVICES, ContactList
from forgalom.procedures.records.forecast import delay_s
from forgalom.procedures.records.outbox import MailQueued
from forgalom.procedures.staff.inspections import InspectionOwed
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.posts import controllers
from forgalom.traffic.runs import Roster

Item = tuple[Text, Text]  # a heading, and what the report says under it


@dataclass
class WrittenReports:
    filed: dict[int, tuple[Item, ...]] = field(default_factory=dict)  # by case; they are kept for printing


def dated(at: Instant) -> Text:
    return verbatim(f"{local(at):%Y-%m-%d %H:%M}")


def facts(desk: Desk, incident: Incident) -> Iterator[Item]:
    """What the desk knows without being told."""
    yield _("What has happened"), incident.of_kind.name
    yield _("Known since"), dated(incident.since)
    yield _("Place"), verbatim(f"{incident.where} ({incident.line.id})")
    if incident.train:
        yield _("Train"), verbatim(incident.train)
    yield _("First word"), incident.text
    calls = (_("{post} at {time}", post=CALLEES[post], time=hhmm(at)) for post, at in incident.told.items())
    yield _("Told"), joined(calls)
    if incident.obstructs or incident.cleared_at:
        yield _("Traffic stopped until"), dated(incident.cleared_at) if incident.cleared_at else _("further notice")
    own = (journey for journey in desk[Roster].journeys.values() if journey.line is incident.line)
    late = ((journey.number, int(delay_s(desk, journey) // 60)) for journey in own)
    yield _("Trains now late"), joined(_("{train}: {minutes} min", train=n, minutes=m) for n, m in late if m)


class IncidentReported(IncidentEvent):
    items: tuple[Item, ...]
    account: str

    def apply(self, desk: Desk) -> None:
        self.of(desk).reported = True
        signed = _("Written by"), verbatim(f"{desk.by.name}, {dated(desk.now)}")
        desk[WrittenReports].filed[self.incident] = *self.items, (_("Account"), verbatim(self.account)), signed

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.of(desk).note(_("Written report: {text}", text=self.account))


class WriteIncidentReport(IncidentCommand):
    """The written report. The desk adds what it knows to the controller's `text`: times, calls and delays."""

    labels: ClassVar = {"text": _("Cause, damage and measures. The desk adds the times, calls and delays.")}
    text: str

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk).reported or self.of(desk).is_defect:
            raise BadInput(_("Case {number} waits for no written report.", number=self.incident))
        return replace(self, text=typed(self.text, _("The text")))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield IncidentReported(self.incident, tuple(facts(desk, self.of(desk))), self.text)

    def label(self, desk: Desk) -> Text:
        return _("Write the report")


def write_report(incident: Incident) -> Offer:
    return Offer(WriteIncidentReport(incident.number, ""), ("text",))


@ALM_2.checks(WriteIncidentReport)
def the_calls_come_first(desk: Desk, command: WriteIncidentReport) -> Iterator[Objection]:
    incident = command.of(desk)
    return untold(incident, [post for post in incident.calls if post not in incident.unanswered])


@ALM_2.checks(CloseIncident)
def it_has_been_reported_in_writing(desk: Desk, command: CloseIncident) -> Iterator[Objection]:
    incident = command.of(desk)
    if command.reason is None and not (incident.reported or incident.is_defect):
        yield Objection(_("Its report has not been written."), _("Write the report"), action=write_report(incident))


@after(IncidentReported, theirs=True)
def the_report_goes_by_mail(desk: Desk, event: IncidentReported) -> Iterator[Event]:
    """To the railway's own posts on the list, in the railway's language (K23 12.5)."""
    incident = event.of(desk)
    addresses = (desk[ContactList].of(post).email for post in incident.calls if post not in EMERGENCY_SERVICES)
    if to := tuple(dict.fromkeys(filter(None, addresses))):
        items = desk[WrittenReports].filed[event.incident]
        body = "\n".join(f"{heading.render('hu')}: {text.render('hu')}" for heading, text in items)
        yield MailQueued(to, f"Eseményjelentés: {incident.of_kind.name.render('hu')}, {incident.where}", body)


@after(IncidentReported)
def a_break_in_calls_for_an_inspection(desk: Desk, event: IncidentReported) -> Iterator[Event]:
    """K15 1.9."""
    if (incident := event.of(desk)).kind in ("theft", "intrusion") and not incident.towards:
        yield InspectionOwed(incident.place, "station")


def checklist(desk: Desk, incident: Incident) -> Iterator[Step]:
    to_call = [post for post in incident.calls if post not in incident.told]
    next_one = next((post for post in to_call if post not in incident.unanswered), None)
    for post in incident.calls:
        ringing = post == next_one or post in incident.unanswered
        yield Step(
            _("Tell {post}", post=CALLEES[post]), post in incident.told, call(incident, post) if ringing else None
        )
        if ringing and post in to_call:
            address = str(desk[ContactList].of(post))
            number = verbatim(f"☎ {address}") if address else _("The contact list has no number for this post.")
            yield Step(number, None, Offer(TellOfIncident(incident.number, post, False)) if post == next_one else None)
    if incident.obstructs or incident.cleared_at:
        yield Step(_("Let trains run again"), not incident.obstructs, resume(incident))
    if not incident.is_defect:
        yield Step(_("Write the report"), incident.reported, None if next_one else write_report(incident))
    close = CloseIncident(incident.number)
    ready = not to_call and not incident.obstructs and (incident.reported or incident.is_defect)
    yield Step(close.label(desk), False, Offer(close, grave=incident.is_defect) if ready else None)
    if not (incident.reported or incident.is_defect):
        yield Step(_("If it proves to be nothing:"), None, unfounded(incident))


def unfounded(incident: Incident) -> Offer:
    return Offer(CloseIncident(incident.number, ""), ("reason",), grave=True)


@prompts
def cases_to_see_to(desk: Desk) -> Iterator[Prompt]:
    for incident in desk[Incidents].open.values():
        steps = tuple(checklist(desk, incident))
        to_do = sorted((step.offer for step in steps if step.done is False and step.offer), key=lambda o: o.grave)
        help_wanted = any(post in EMERGENCY_SERVICES and post not in incident.told for post in incident.calls)
        calling = any(post not in incident.told for post in incident.calls)
        yield Prompt(
            "case",
            Urgency.ALARM if help_wanted else Urgency.NOW if calling else Urgency.SOON,
            incident.since,
            incident.words,
            tuple(to_do),
            rule=incident.of_kind.rule,
            detail=str(incident.number),
            posts=controllers(desk),
            steps=steps,
        )


nothing_to_hand_over(WrittenReports)
