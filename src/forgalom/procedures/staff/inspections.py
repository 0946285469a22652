"""Inspections of the places along the line, and the attendant's walk round a station."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar, Literal, NamedTuple, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Fact, Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.state import Desk, Event, Note, attendant_at
from forgalom.line.model import Place
from forgalom.procedures.staff.standing_orders import STF_2
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import Duty, controllers

Kind = Literal["station", "expert", "walk"]
KINDS: dict[str, Text] = {
    "station": _("station master's inspection"),
    "expert": _("operating expert's inspection"),
    "walk": _("walk round the station"),
}
DAY_S, MAX_DAYS = 86_400, 3660


class Round(NamedTuple):
    place: str
    kind: str


@dataclass
class Inspections:
    planned: dict[Round, tuple[int, Instant]] = field(default_factory=dict)  # every so many days, counted from when
    last: dict[Round, Instant] = field(default_factory=dict)
    owed: dict[Round, Instant] = field(default_factory=dict)  # out of turn, since when
    findings: dict[Round, str] = field(default_factory=dict)  # of the last one, if it found anything


def schedule(desk: Desk) -> dict[Round, tuple[int, Instant]]:
    """The days between two inspections, and when the next is due. What users plan goes before the line file."""
    inspections = desk[Inspections]
    prescribed: dict[Round, tuple[int, Instant]] = {}
    for line in desk.railway.lines.values():
        for kind, days in line.spec.rules.inspections.items():
            prescribed |= {
                Round(p.name, kind): (days, desk.opened) for p in line.places.values() if p.kind == "station"
            }
    return {
        which: (days, inspections.last.get(which, since) + days * DAY_S)
        for which, (days, since) in (prescribed | inspections.planned).items()
        if days
    }


def due(desk: Desk) -> dict[Round, Instant]:
    """A walk is owed only while the attendant is there."""
    attended = {place.name for place in desk[Duty].attended}
    owed = {
        which: at for which, at in desk[Inspections].owed.items() if which.kind != "walk" or which.place in attended
    }
    return {which: at for which, (_days, at) in schedule(desk).items()} | owed


class InspectionOwed(Event):
    place: str
    kind: Kind

    def apply(self, desk: Desk) -> None:
        desk[Inspections].owed[Round(self.place, self.kind)] = desk.now


class InspectionPlanned(Event):
    place: str
    kind: Kind
    every_days: int

    def apply(self, desk: Desk) -> None:
        desk[Inspections].planned[Round(self.place, self.kind)] = self.every_days, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("Planned every {days} days: {what}.", days=self.every_days, what=KINDS[self.kind])
        yield Note(text if self.every_days else _("No longer planned: {what}.", what=KINDS[self.kind]), self.place)


class InspectionHeld(Event):
    place: str
    kind: Kind
    name: str
    findings: str | None

    def apply(self, desk: Desk) -> None:
        inspections, which = desk[Inspections], Round(self.place, self.kind)
        inspections.last[which] = desk.now
        inspections.owed.pop(which, None)
        inspections.findings.pop(which, None)
        if self.findings:
            inspections.findings[which] = self.findings

    @property
    def result(self) -> Text:
        return verbatim(self.findings) if self.findings else _("All in order.")

    def book(self, desk: Desk) -> Iterator[Note]:
        names: dict[str, str | Text] = {"place": self.place, "what": KINDS[self.kind], "name": verbatim(self.name)}
        text = _("{place}: {what} by {name}. {result}", result=self.result, **names)
        yield Note(text, self.place, also=controllers(desk))


class _OfPlace(Command, abstract=True):
    place: str

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | list[str] | None:
        inspections = {kind: label for kind, label in KINDS.items() if kind != "walk"}
        return inspections if name == "kind" else list(desk.railway.places) if name == "place" else None


class PlanInspection(_OfPlace):
    """Has an inspection of that `kind` fall due `every_days` days after the last. 0 takes it out of the plan."""

    supervisory = True
    labels: ClassVar = {"kind": _("Inspection"), "every_days": _("Days between two inspections, or 0 for none")}
    every_days: int
    kind: Literal["station", "expert"] = "station"

    def resolve(self, desk: Desk) -> Self:
        if not 0 <= self.every_days <= MAX_DAYS:
            raise BadInput(_("{key} cannot be “{value}”.", key="every_days", value=str(self.every_days)[:20]))
        return replace(self, place=desk.railway.place(self.place).name)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield InspectionPlanned(self.place, self.kind, self.every_days)

    def label(self, desk: Desk) -> Text:
        return _("Plan an inspection")


class RecordInspection(_OfPlace, Fact):
    """An inspection or a walk has been held, by default by the speaker. `findings` is what was not in order."""

    labels: ClassVar = {"kind": _("Inspection"), "name": _("Held by"), "findings": _("What was not in order")}
    kind: Kind = "station"
    name: str | None = None
    findings: str | None = None

    def resolve(self, desk: Desk) -> Self:
        name = None if self.name is None else typed(self.name, _("The name"))
        findings = typed(self.findings, _("The text")) if self.findings else None
        return replace(self, place=desk.railway.place(self.place).name, name=name, findings=findings)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (attendant_at(self.place),) if self.kind == "walk" else ()

    def events(self, desk: Desk) -> Iterator[Event]:
        yield InspectionHeld(self.place, self.kind, self.name or desk.by.name, self.findings)

    def label(self, desk: Desk) -> Text:
        return _("Report the walk") if self.kind == "walk" else _("Enter an inspection")


def record(which: Round) -> Offer:
    if which.kind == "walk":
        return Offer(RecordInspection(which.place, "walk"), ("findings",))
    kind: Kind = "expert" if which.kind == "expert" else "station"
    return Offer(RecordInspection(which.place, kind, ""), ("kind", "name", "findings"))


def _is_due(which: Round) -> Text:
    return _("Due at {place}: {what}.", place=which.place, what=KINDS[which.kind])


@prompts
def inspections_due(desk: Desk) -> Iterator[Prompt]:
    for which, at in due(desk).items():
        text, actions = _is_due(which), (record(which),)
        yield Prompt("inspection", Urgency.SOON, at, text, actions, rule=STF_2, detail=" ".join(which), shown_from=at)


@offers(Place, topic=_("Records"))
def inspect(desk: Desk, place: Place) -> Iterator[Offer]:
    yield record(Round(place.name, "station"))


@notes(Place)
def what_was_found(desk: Desk, place: Place) -> Iterator[Text]:
    for which, findings in desk[Inspections].findings.items():
        if which.place == place.name:
            yield _("Found at {place} ({what}): {text}", place=place.name, what=KINDS[which.kind], text=findings)


@handed_over(Inspections)
def inspections_open(desk: Desk) -> Iterator[OpenItem]:
    texts = [_is_due(which) for which, at in due(desk).items() if at <= desk.now]
    texts += (text for place in desk.railway.places.values() for text in what_was_found(desk, place))
    yield from (OpenItem(_("Inspections"), text) for text in texts)
