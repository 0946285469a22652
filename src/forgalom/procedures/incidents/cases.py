"""An incident or a defect, from the first word of it, through its calls, until it is closed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Fact, Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import notes, offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.model import Line, Place, Section
from forgalom.line.spec import Callee
from forgalom.procedures.closures.ways import places_beside
from forgalom.procedures.incidents.kinds import ALM_2, KINDS, LOG_6, CaseKind, Kind
from forgalom.procedures.records.contacts import CALLEES
from forgalom.procedures.shunting.custody import ItemsMoved
from forgalom.procedures.staff.duty import never_delayed
from forgalom.traffic.handover import Post
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import desk_posts, listeners
from forgalom.traffic.runs import Journey, journey_of


@dataclass
class Incident:
    number: int
    kind: str
    text: Text
    line: Line
    place: str
    towards: str | None  # it lies on the open line between its place and this one
    train: str | None
    since: Instant
    obstructs: bool
    cleared_at: Instant | None = None  # when trains were let run again
    told: dict[Callee, Instant] = field(default_factory=dict)
    unanswered: set[Callee] = field(default_factory=set)
    reported: bool = False  # in writing

    @property
    def of_kind(self) -> Kind:
        return KINDS[self.kind]

    @property
    def is_defect(self) -> bool:
        return self.of_kind.rule is LOG_6

    @property
    def calls(self) -> list[Callee]:
        """A defect that stops trains concerns traffic control too (T 7.1.3, M 8.1.3)."""
        given: dict[str, list[Callee]] = {str(kind): calls for kind, calls in self.line.spec.rules.calls.items()}
        control: tuple[Callee, ...] = ("line-controller", "operations") if self.obstructs or self.cleared_at else ()
        return list(dict.fromkeys((*given.get(self.kind, self.of_kind.calls), *control)))

    @property
    def where(self) -> str:
        return f"{self.place}–{self.towards}" if self.towards else self.place

    @property
    def words(self) -> Text:
        names: dict[str, str | Text] = {"kind": self.of_kind.name, "where": self.where, "text": self.text}
        return _("Case {number}: {text}", number=self.number, text=_("{kind}, {where}. {text}", **names))

    def note(self, text: Text | None = None) -> Note:
        """The alarms of a building go into the fault book as well as the event book (K15 annex 1)."""
        words = _("Case {number}: {text}", number=self.number, text=text) if text else self.words
        note = Note(words, self.place, self.train, also=(*filter(None, [self.towards]), *listeners(self.line)))
        if self.kind in ("fire-alarm", "intrusion"):
            return note._replace(books=("faults", "events"))
        return note._replace(books=("faults",) if self.is_defect else ("events",))


@dataclass
class Incidents:
    open: dict[int, Incident] = field(default_factory=dict)
    count: int = 0


class IncidentOpened(Event):
    kind: CaseKind
    place: str
    text: Text
    train: str | None = None
    towards: str | None = None
    obstructs: bool = False

    def incident(self, desk: Desk) -> Incident:
        line = desk.railway.line_through(filter(None, (self.place, self.towards)))
        where = line, self.place, self.towards, self.train
        return Incident(desk[Incidents].count + 1, self.kind, self.text, *where, desk.now, self.obstructs)

    def apply(self, desk: Desk) -> None:
        incident = self.incident(desk)
        desk[Incidents].open[incident.number], desk[Incidents].count = incident, incident.number

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.incident(desk).note()


class ReportIncident(Fact):
    """An incident or a defect at a `place`, or on the open line from there `towards` another.

    With `obstructs`, no train is let in there until `resume-traffic`. Incidents and defects are numbered from 1.
    """

    labels: ClassVar = {
        "kind": _("What has happened"),
        "towards": _("On the open line, towards"),
        "text": _("What is known, and from whom"),
        "obstructs": _("No train may pass there"),
    }
    kind: CaseKind
    place: str
    text: str
    towards: str | None = None
    train: str | None = None
    obstructs: bool = False

    def resolve(self, desk: Desk) -> Self:
        place, towards = (desk.railway.place(name).name for name in (self.place, self.towards or self.place))
        desk.railway.line_through((place, towards))
        train = journey_of(desk, self.train, ended_too=True).number if self.train else None
        text = typed(self.text, _("The text"))
        return replace(self, place=place, towards=None if towards == place else towards, train=train, text=text)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return *desk_posts(desk), *([crew_of(self.train)] if self.train else [])

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | list[str] | None:
        if name == "kind":
            return {
                kind: found.name
                for kind, found in KINDS.items()
                if self.obstructs or found.rule is KINDS[self.kind].rule
            }
        return list(desk.railway.places) if name in ("place", "towards") else None

    def events(self, desk: Desk) -> Iterator[Event]:
        yield IncidentOpened(self.kind, self.place, verbatim(self.text), self.train, self.towards, self.obstructs)

    def label(self, desk: Desk) -> Text:
        if self.obstructs:
            return _("Report an obstruction")
        return _("Report a defect") if KINDS[self.kind].rule is LOG_6 else _("Report a fire, accident or theft")


class IncidentEvent(Event, abstract=True):
    incident: int

    def of(self, desk: Desk) -> Incident:
        return desk[Incidents].open[self.incident]


class IncidentCommand(Command, abstract=True):
    incident: int

    def of(self, desk: Desk) -> Incident:
        if incident := desk[Incidents].open.get(self.incident):
            return incident
        raise BadInput(_("Case {number} is not open.", number=self.incident))

    def resolve(self, desk: Desk) -> Self:
        self.of(desk)
        return self


class IncidentTold(IncidentEvent):
    to: Callee
    reached: bool
    code: str | None

    def apply(self, desk: Desk) -> None:
        if self.reached:
            self.of(desk).told[self.to] = desk.now
        else:
            self.of(desk).unanswered.add(self.to)

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("Reported to {post}.", post=CALLEES[self.to])
        text = _("{text} Fault code: {code}.", text=text, code=verbatim(self.code)) if self.code else text
        yield self.of(desk).note(text if self.reached else _("No answer from {post}.", post=CALLEES[self.to]))


class TellOfIncident(IncidentCommand):
    """Rings a post on the list, who may give a fault `code`. After `reached: false` the next may be rung."""

    labels: ClassVar = {"code": _("Fault code, if one was given")}
    to: Callee
    reached: bool = True
    code: str | None = None

    def resolve(self, desk: Desk) -> Self:
        if self.to in self.of(desk).told:
            raise BadInput(_("Reported to {post}.", post=CALLEES[self.to]))
        return replace(self, code=typed(self.code, _("The text")) if self.code else None)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield IncidentTold(self.incident, self.to, self.reached, self.code)

    def label(self, desk: Desk) -> Text:
        return _("Tell {post}", post=CALLEES[self.to]) if self.reached else _("No answer")


def call(incident: Incident, to: Callee) -> Offer:
    return Offer(TellOfIncident(incident.number, to), ("code",) if incident.is_defect else ())


class IncidentClosed(IncidentEvent):
    unfounded: str | None = None  # why it proved to be nothing

    def apply(self, desk: Desk) -> None:
        del desk[Incidents].open[self.incident]

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("Put right.") if self.of(desk).is_defect else _("Closed.")
        yield self.of(desk).note(_("Unfounded: {reason}", reason=self.unfounded) if self.unfounded else text)


class CloseIncident(IncidentCommand):
    """Closes an incident, or a defect that has been put right. A `reason` closes it as unfounded."""

    reason: str | None = None

    def resolve(self, desk: Desk) -> Self:
        reason = None if self.reason is None else typed(self.reason, _("The reason"))
        return replace(super().resolve(desk), reason=reason)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield IncidentClosed(self.incident, self.reason)

    def label(self, desk: Desk) -> Text:
        if self.reason is not None:
            return _("It was unfounded")
        return _("It has been put right") if self.of(desk).is_defect else _("Close the case")


def untold(incident: Incident, posts: list[Callee] | tuple[Callee, ...]) -> Iterator[Objection]:
    for post in (post for post in posts if post not in incident.told):
        reason, remedy = (
            _("It has not been reported to {post}.", post=CALLEES[post]),
            _("Tell {post}", post=CALLEES[post]),
        )
        yield Objection(reason, remedy, action=call(incident, post), rule=incident.of_kind.rule)


@ALM_2.checks(TellOfIncident)
def the_most_urgent_is_rung_first(desk: Desk, command: TellOfIncident) -> Iterator[Objection]:
    incident = command.of(desk)
    before = incident.calls[: incident.calls.index(command.to)] if command.to in incident.calls else []
    return untold(incident, [] if incident.is_defect else [post for post in before if post not in incident.unanswered])


def _all_told(incident: Incident, command: CloseIncident) -> Iterator[Objection]:
    return untold(incident, incident.calls if command.reason is None else incident.of_kind.even_if_false)


@ALM_2.checks(CloseIncident)
def everybody_has_heard_of_the_incident(desk: Desk, command: CloseIncident) -> Iterator[Objection]:
    if not command.of(desk).is_defect:
        yield from _all_told(command.of(desk), command)


@LOG_6.checks(CloseIncident)
def the_menders_have_heard_of_the_defect(desk: Desk, command: CloseIncident) -> Iterator[Objection]:
    if command.of(desk).is_defect:
        yield from _all_told(command.of(desk), command)


@after(ItemsMoved, theirs=True)
def a_lost_or_broken_key_is_a_defect(desk: Desk, event: ItemsMoved) -> Iterator[Event]:
    """T 4.5.1, M 5.9.2."""
    if event.to.kind in ("lost", "damaged") and event.remark:
        yield IncidentOpened("equipment", event.place, event.remark)


def _report(place: str, train: str | None = None) -> Iterator[Offer]:
    asks = "kind", "place", "towards", "text", "obstructs"
    yield Offer(ReportIncident("fire", place, "", train=train), asks)
    yield Offer(ReportIncident("equipment", place, "", train=train), asks)


TOPIC = _("Incidents and defects")


@offers(Post, topic=TOPIC)
def report_from_the_desk(desk: Desk, post: Post) -> Iterator[Offer]:
    return _report(post.name if post.name in desk.railway.places else next(iter(desk.railway.places)))


@offers(Place, topic=TOPIC)
def report_at_a_place(desk: Desk, place: Place) -> Iterator[Offer]:
    return _report(place.name)


@offers(Section, topic=TOPIC)
def report_an_obstruction(desk: Desk, section: Section) -> Iterator[Offer]:
    if section.stretch:
        start, end = (place.name for place in places_beside(section))
        command = ReportIncident("track", start, "", end, obstructs=True)
        yield Offer(command, ("kind", "text"))


@offers(Journey, topic=TOPIC)
def report_from_a_train(desk: Desk, journey: Journey) -> Iterator[Offer]:
    return _report(journey.at.name, journey.number) if journey.stage == "running" else iter(())


@notes(Place)
def what_is_open_there(desk: Desk, place: Place) -> Iterator[Text]:
    yield from (found.words for found in desk[Incidents].open.values() if place.name in (found.place, found.towards))


@handed_over(Incidents)
def cases_open(desk: Desk) -> Iterator[OpenItem]:
    for incident in desk[Incidents].open.values():
        text = (
            _("{text} {more}", text=incident.words, more=_("No train may pass there.")) if incident.obstructs else None
        )
        yield OpenItem(TOPIC, text or incident.words)


never_delayed(TellOfIncident)
