"""Keeps trains away from an incident until somebody answers for their running again."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import EVEN, ODD
from forgalom.procedures.closures.bars import Closure, closes, sent_to_work
from forgalom.procedures.closures.ways import sections_in
from forgalom.procedures.incidents.cases import CloseIncident, Incident, IncidentCommand, IncidentEvent, Incidents
from forgalom.procedures.incidents.kinds import ALM_2
from forgalom.traffic.runs import Journey
from forgalom.traffic.whereabouts import Span


def obstructed(incident: Incident) -> Span | None:
    """One at a place bars every movement into it or out of it. One on the open line leaves both its ends free."""
    line = incident.line
    place, far = line.places[incident.place], line.places[incident.towards or incident.place]
    span = Span.between(line, place.x, far.x) if incident.towards else Span.between(line, place.x - 1, place.x + 1)
    if not line.central:
        return span
    own = [s for s in line.sections if s.place and (span.low < s.place.x < span.high)]
    # The open line next to a station stands for it, to a train that would be sent there.
    doors = [
        stretch.along(direction)[-1]
        for stretch in line.stretches
        for direction in (EVEN, ODD)
        if stretch.towards(direction) is place is far
    ]
    return Span.over(line, (*own, *doors, *sections_in(span)))


def obstructions(desk: Desk) -> Iterator[tuple[Incident, Span]]:
    for incident in desk[Incidents].open.values():
        if incident.obstructs and (span := obstructed(incident)):
            yield incident, span


class TrafficResumed(IncidentEvent):
    reason: str

    def apply(self, desk: Desk) -> None:
        self.of(desk).obstructs, self.of(desk).cleared_at = False, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.of(desk).note(_("Trains may run again: {reason}", reason=self.reason))


class ResumeTraffic(IncidentCommand):
    """Trains may pass an incident again. The `reason` says on whose word."""

    labels: ClassVar = {"reason": _("On whose word")}
    reason: str

    def resolve(self, desk: Desk) -> Self:
        if not self.of(desk).obstructs:
            raise BadInput(_("Case {number} holds no train back.", number=self.incident))
        return replace(self, reason=typed(self.reason, _("The reason")))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield TrafficResumed(self.incident, self.reason)

    def label(self, desk: Desk) -> Text:
        return _("Let trains run again")


def resume(incident: Incident) -> Offer:
    return Offer(ResumeTraffic(incident.number, ""), ("reason",), grave=True)


def _barred(incident: Incident) -> Objection:
    reason = _("{text} {more}", text=incident.words, more=_("No train may pass there."))
    return Objection(reason, _("Wait until it is known to be safe."), action=resume(incident))


@closes(ALM_2)
def obstructed_track(desk: Desk, journey: Journey | None) -> Iterator[Closure]:
    if not sent_to_work(journey):
        for incident, span in obstructions(desk):
            yield Closure(span, _barred(incident), impassable=True, since=incident.since)


@ALM_2.checks(CloseIncident)
def trains_run_again(desk: Desk, command: CloseIncident) -> Iterator[Objection]:
    if command.reason is None and command.of(desk).obstructs:
        yield _barred(command.of(desk))
