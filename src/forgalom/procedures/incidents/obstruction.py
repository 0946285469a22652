"""Keeps trains away from an incident until somebody answers for their running again."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Line, Route, Section
from forgalom.procedures.incidents.cases import CloseIncident, Incident, IncidentCommand, IncidentEvent, Incidents
from forgalom.procedures.incidents.kinds import ALM_2
from forgalom.signalling.cancelling import SignalStop
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import desk_posts
from forgalom.traffic.runs import Journey, Roster, TrainCommand
from forgalom.traffic.stopping import LetProceed, StopTrains, phone_numbers, to_be_stopped
from forgalom.working.central.progress import reached, stretches_ahead
from forgalom.working.telephone.spans import way

Span = tuple[float, float]


def obstructions(desk: Desk, line: Line, span: Span) -> Iterator[Incident]:
    """One at a place bars every movement into it or out of it. One on the open line leaves both its ends free."""
    low, high = sorted(span)
    for incident in desk[Incidents].open.values():
        ends = [line.places.get(name) for name in (incident.place, incident.towards or incident.place)]
        if incident.obstructs and None not in ends:
            near, far = sorted(place.x for place in ends if place)
            if (near < high and low < far) if incident.towards else low <= near <= high:
                yield incident


def barred_sections(desk: Desk, line: Line) -> list[Section]:
    """For the diagram: a station's own sections, or the open line's between two places."""
    if not desk[Incidents].open:
        return []
    spans = ((s, (s.place.x, s.place.x) if s.place else (s.x0, s.x1)) for s in line.sections)
    return [section for section, span in spans if any(obstructions(desk, line, span))]


def _of_route(route: Route) -> Span:
    assert route.place
    return route.place.x, (route.stretch.towards(route.signal.direction) if route.stretch else route.place).x


def _ahead(desk: Desk, journey: Journey) -> Span:
    """As far as it could come before anybody would have to let it go again."""
    if not journey.line.central:
        return journey.at.x, (journey.limit or journey.at).x
    end = next((stretch.towards(journey.direction) for stretch in stretches_ahead(desk, journey)), journey.at)
    return reached(desk, journey) * journey.direction, end.x


def _helps(journey: Journey | None) -> bool:
    return journey is not None and bool(journey.train.works or journey.train.rescues)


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


@ALM_2.checks(RouteCommand, GrantPermission, Dispatch, LetProceed)
def nothing_is_let_into_it(desk: Desk, command: RouteCommand | TrainCommand) -> list[Objection]:
    if not desk[Incidents].open or _helps(desk[Roster].journeys.get(command.train or "")):
        return []
    if isinstance(command, RouteCommand):
        line, spans = command.start(desk).line, [_of_route(route) for route in command.routes(desk)]
    else:
        journey = command.journey(desk)
        line, spans = journey.line, [_ahead(desk, journey)]
        if isinstance(command, GrantPermission) or (isinstance(command, Dispatch) and not line.central):
            start, end = way(desk, command)
            spans = [(start.x, end.x)]
    found = {incident.number: incident for span in spans for incident in obstructions(desk, line, span)}
    return [_barred(incident) for incident in found.values()]


@ALM_2.checks(CloseIncident)
def trains_run_again(desk: Desk, command: CloseIncident) -> Iterator[Objection]:
    if command.reason is None and command.of(desk).obstructs:
        yield _barred(command.of(desk))


@prompts
def trains_heading_for_it(desk: Desk) -> Iterator[Prompt]:
    if not desk[Incidents].open:
        return
    journeys, posts = desk[Roster].journeys, tuple(desk_posts(desk))
    for number, journey in journeys.items():
        stop = StopTrains(number)
        incident = next(obstructions(desk, journey.line, _ahead(desk, journey)), None)
        if incident and not _helps(journey) and to_be_stopped(desk, journey):
            text = _("{numbers} is running towards {where}.", numbers=phone_numbers([journey]), where=incident.where)
            yield Prompt("heading", Urgency.ALARM, incident.since, text, (Offer(stop),), number, ALM_2, posts=posts)
    for lock in desk[Interlocking].locks.values():
        signal, incident = lock.route.signal, next(obstructions(desk, lock.route.line, _of_route(lock.route)), None)
        if incident and lock.phase != "at-stop" and not lock.entered and not _helps(journeys.get(lock.train or "")):
            text = _("Route {route} leads towards {where}.", route=lock.route.label, where=incident.where)
            actions = (Offer(SignalStop(signal.name, signal.place_name)),)
            yield Prompt("heading", Urgency.ALARM, incident.since, text, actions, rule=ALM_2, object=signal.id)
