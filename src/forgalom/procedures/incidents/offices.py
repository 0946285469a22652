"""Somebody enters the office of an unstaffed station: they call in, are challenged, or the police are called."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Command, Fact, Offer, typed
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import CONTROLLER, Desk, Event, Note
from forgalom.line.model import Place
from forgalom.procedures.incidents.cases import TOPIC, IncidentOpened
from forgalom.procedures.staff.duty import never_delayed
from forgalom.traffic.formulas import signed
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import Duty

ALM_1 = Rule(
    "ALM-1",
    _(
        "Whoever enters an unstaffed office calls in within two minutes, or is challenged; then the police are "
        "called. On a burglar alarm the 2023 edition demands the challenge, and the 2015 edition forbids it."
    ),
    ("K23 15.1", "K15 12", "K15 annex 1"),
)
CALLS_IN_S = 120
ANSWERS_S = 60  # to a challenge; assumed


@dataclass
class Visitor:
    since: Instant
    burglar_alarm: bool
    challenged_at: Instant | None = None
    name: str | None = None  # once they have called in
    police_wanted: bool = False


@dataclass
class Offices:
    entered: dict[str, Visitor] = field(default_factory=dict)  # by place


def may_challenge(desk: Desk, place: str, burglar_alarm: bool) -> bool:
    return not burglar_alarm or desk.railway.line_through([place]).spec.rules.intruder_is_challenged


class CallInOverdue(Timeout):
    place: str


class VisitorUnknown(Timeout):
    place: str

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        desk[Offices].entered[self.place].police_wanted = True


def _stop_timers(desk: Desk, place: str) -> None:
    desk.timers.pop(CallInOverdue(place), None)
    desk.timers.pop(VisitorUnknown(place), None)


class OfficeEntered(Event):
    place: str
    burglar_alarm: bool
    challenge: bool

    def apply(self, desk: Desk) -> None:
        _stop_timers(desk, self.place)
        desk[Offices].entered[self.place] = Visitor(desk.now, self.burglar_alarm)
        if not self.challenge:
            desk.timers[VisitorUnknown(self.place)] = desk.now + CALLS_IN_S
        elif not self.burglar_alarm:
            desk.timers[CallInOverdue(self.place)] = desk.now + CALLS_IN_S

    def book(self, desk: Desk) -> Iterator[Note]:
        if self.burglar_alarm:
            yield Note(_("Burglar alarm at {place}.", place=self.place), self.place, books=("faults",))
        else:
            yield Note(_("Somebody has entered the office at {place}.", place=self.place), self.place)


class ReportOfficeEntry(Fact):
    """A station's detector shows that its office was entered: with a code, or with a `burglar_alarm`."""

    place: str
    burglar_alarm: bool = False

    def resolve(self, desk: Desk) -> Self:
        place = desk.railway.place(self.place)
        if place.kind != "station" or place in desk[Duty].attended:
            raise BadInput(_("{place} has no unstaffed office.", place=place.name), ALM_1.id)
        known = desk[Offices].entered.get(place.name)
        if known and not known.name and known.burglar_alarm >= self.burglar_alarm:
            raise BadInput(_("Somebody has entered the office at {place}.", place=place.name))
        return replace(self, place=place.name)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield OfficeEntered(self.place, self.burglar_alarm, may_challenge(desk, self.place, self.burglar_alarm))
        if self.burglar_alarm:
            yield AlarmRaised(ALM_1.id, _("Burglar alarm at {place}.", place=self.place), self.place)

    def label(self, desk: Desk) -> Text:
        return _("The burglar alarm has gone off") if self.burglar_alarm else _("The office has been entered")


class _AboutVisitor(Command, abstract=True):
    place: str

    def visitor(self, desk: Desk) -> Visitor:
        place = desk.railway.place(self.place).name
        if visitor := desk[Offices].entered.get(place):
            return visitor
        raise BadInput(_("Nobody is known to be in the office at {place}.", place=place), ALM_1.id)

    def resolve(self, desk: Desk) -> Self:
        self.visitor(desk)
        return replace(self, place=desk.railway.place(self.place).name)


class VisitorChallenged(Event):
    place: str

    def apply(self, desk: Desk) -> None:
        _stop_timers(desk, self.place)
        desk[Offices].entered[self.place].challenged_at = desk.now
        desk.timers[VisitorUnknown(self.place)] = desk.now + ANSWERS_S

    def book(self, desk: Desk) -> Iterator[Note]:
        words = signed(desk, "{place} forgalmi irodájában tartózkodó, azonosítsa magát!", place=self.place)
        yield Note(_("Whoever is in the office at {place} is challenged.", place=self.place), self.place, formula=words)


class ChallengeVisitor(_AboutVisitor):
    """Asks by loudspeaker who is in the office."""

    def resolve(self, desk: Desk) -> Self:
        visitor = self.visitor(desk)
        if visitor.name or visitor.challenged_at or visitor.police_wanted:
            raise BadInput(_("There is nobody left to challenge at {place}.", place=self.place))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield VisitorChallenged(self.place)

    def label(self, desk: Desk) -> Text:
        return _("Challenge them")


class VisitorCalledIn(Event):
    place: str
    name: str
    reason: str | None

    def apply(self, desk: Desk) -> None:
        _stop_timers(desk, self.place)
        desk[Offices].entered.setdefault(self.place, Visitor(desk.now, False)).name = self.name

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("{name} calls in from the office at {place}.", name=verbatim(self.name), place=self.place)
        yield Note(_("{text} {more}", text=text, more=self.reason) if self.reason else text, self.place)


class ReportVisitor(_AboutVisitor, Fact):
    """Whoever is in the office has called in with their `name` and, if they give it, their `reason`."""

    labels: ClassVar = {"name": _("Name and post"), "reason": _("Purpose of the visit")}
    name: str
    reason: str | None = None

    def resolve(self, desk: Desk) -> Self:
        reason = typed(self.reason, _("The reason")) if self.reason else None
        return replace(super().resolve(desk), name=typed(self.name, _("The name")), reason=reason)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield VisitorCalledIn(self.place, self.name, self.reason)

    def label(self, desk: Desk) -> Text:
        return _("They have called in")


class OfficeLeft(Event):
    place: str

    def apply(self, desk: Desk) -> None:
        _stop_timers(desk, self.place)
        del desk[Offices].entered[self.place]

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("The office at {place} is empty, locked and guarded again.", place=self.place), self.place)


class ReportOfficeLeft(_AboutVisitor):
    """The office is empty and locked, and its alarm is set."""

    def events(self, desk: Desk) -> Iterator[Event]:
        yield OfficeLeft(self.place)

    def label(self, desk: Desk) -> Text:
        return _("The office is empty and locked")


@ALM_1.checks(ChallengeVisitor)
def a_burglar_is_not_warned(desk: Desk, command: ChallengeVisitor) -> Iterator[Objection]:
    if not may_challenge(desk, command.place, command.visitor(desk).burglar_alarm):
        remedy = _("Say nothing. If nobody calls in within two minutes, call the police.")
        yield Objection(_("After a burglar alarm this instruction forbids a challenge."), remedy)


@ALM_1.checks(ReportOfficeLeft)
def it_is_known_who_was_there(desk: Desk, command: ReportOfficeLeft) -> Iterator[Objection]:
    if not (command.visitor(desk).name or command.visitor(desk).police_wanted):
        reason = _("Nobody has called in from the office at {place}.", place=command.place)
        yield Objection(reason, _("Find out who it is, or call the police."))


@after(CallInOverdue)
def nobody_has_called_in(desk: Desk, event: CallInOverdue) -> Iterator[Event]:
    yield AlarmRaised(ALM_1.id, _("Nobody has called in from the office at {place}.", place=event.place), event.place)


@after(VisitorUnknown)
def the_police_are_wanted(desk: Desk, event: VisitorUnknown) -> Iterator[Event]:
    since = hhmm(desk[Offices].entered[event.place].since)
    yield IncidentOpened(
        "intrusion", event.place, _("Whoever entered at {time} has not said who they are.", time=since)
    )


def _in_the_office(place: str, visitor: Visitor) -> Text:
    name = verbatim(visitor.name) if visitor.name else _("somebody unknown")
    return _("In the office at {place} since {time}: {name}.", place=place, time=hhmm(visitor.since), name=name)


@prompts
def who_is_in_the_offices(desk: Desk) -> Iterator[Prompt]:
    for place, visitor in desk[Offices].entered.items():
        urgency, lines, called_in = Urgency.SOON, [], Offer(ReportVisitor(place, ""), ("name", "reason"))
        actions: tuple[Offer, ...] = (called_in,)
        if visitor.name or visitor.police_wanted:
            actions = (Offer(ReportOfficeLeft(place), grave=True), *(() if visitor.name else actions))
        elif at := desk.timers.get(VisitorUnknown(place)):
            lines = [_("Unless they call in by {time}, the police must be called.", time=hhmm(at))]
        elif at := desk.timers.get(CallInOverdue(place)):
            lines = [_("Unless they call in by {time}, they must be challenged.", time=hhmm(at))]
        else:
            urgency, actions = Urgency.NOW, (Offer(ChallengeVisitor(place)), called_in)
        text = _in_the_office(place, visitor)
        yield Prompt(
            "office",
            urgency,
            visitor.since,
            text,
            actions,
            rule=ALM_1,
            detail=place,
            posts=(CONTROLLER,),
            lines=(*lines,),
        )


@offers(Place, topic=TOPIC)
def the_detector_shows(desk: Desk, place: Place) -> Iterator[Offer]:
    yield from (Offer(ReportOfficeEntry(place.name, alarm), grave=True) for alarm in (False, True))


@notes(Place)
def who_is_in_the_office(desk: Desk, place: Place) -> Iterator[Text]:
    if visitor := desk[Offices].entered.get(place.name):
        yield _in_the_office(place.name, visitor)


@handed_over(Offices)
def offices_entered(desk: Desk) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Posts"), _in_the_office(*found)) for found in desk[Offices].entered.items())


never_delayed(ChallengeVisitor)
