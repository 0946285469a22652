"""The works in hand. Each is first entered, then allowed once its conditions are met, and at last ended."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, ClassVar, Literal, Self, get_args

from forgalom.base.clock import Instant, local
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, joined, listed, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Line, Place, Section, Stretch, Track
from forgalom.procedures.closures.closed_track import closure_changed, why_closed
from forgalom.procedures.closures.ways import label_of, name_of, sections_in, span_of
from forgalom.procedures.works.extent import day_and_time, window
from forgalom.procedures.works.restrictions import Restriction, RestrictionEntered, RestrictionLifted, Restrictions
from forgalom.signalling.points import CapChanged, UncapPoints
from forgalom.signalling.state import PointMachines
from forgalom.traffic.formulas import signed, spoken_time
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.whereabouts import Span

WRK_1 = Rule(
    "WRK-1",
    _(
        "Points are maintained within a fixed time. They stay capped and move only when the worker asks, and the "
        "worker acknowledges each train."
    ),
    ("K23 4.2", "R 4.3"),
)
WRK_2 = Rule(
    "WRK-2",
    _(
        "Work outside a possession is logged with its place, times and leader, and the neighbours are told "
        "before it begins."
    ),
    ("K23 11.1–11.2", "R 10.1–10.2"),
)
WRK_3 = Rule(
    "WRK-3",
    _(
        "A possession needs the line controller's consent, then the controller's permission. It bars all but its "
        "own trains, and its end is logged where its start was."
    ),
    ("K23 11.3", "R 10.3", "T 6.7.3", "M 6.5.3"),
)
WRK_6 = Rule(
    "WRK-6",
    _("Work on vehicles needs permission, a Stop board, and the points set to protect them."),
    ("K23 6.8",),
)
TOPIC = _("Works")
WorkKind = Literal["points", "lineside", "possession", "vehicles"]
RULE_OF: dict[WorkKind, Rule] = {"points": WRK_1, "lineside": WRK_2, "possession": WRK_3, "vehicles": WRK_6}
Condition = Literal["consent-asked", "consent", "neighbours", "stop-board", "protected"]


@dataclass(frozen=True)
class Work:
    """As it was entered. Things are named by their ids."""

    number: int
    kind: WorkKind
    what: str
    leader: str
    phone: str
    since: Instant
    until: Instant
    line: str
    logged_at: str  # a place
    x0: float
    x1: float
    stretch: str | None = None
    track: str | None = None
    points: tuple[str, ...] = ()
    isolation: bool = False
    kmh: int | None = None

    def way(self, desk: Desk) -> Track | Stretch | None:
        return desk.railway.stretches.get(self.stretch or "") or desk.railway.tracks.get(self.track or "")

    def span(self, desk: Desk) -> Span:
        line, way = desk.railway.lines[self.line], self.way(desk)
        return span_of(way) if way and (line.central or self.track) else Span.between(line, self.x0, self.x1)

    def sections(self, desk: Desk) -> list[Section]:
        line = desk.railway.lines[self.line]
        if self.way(desk) or not line.central:
            return sections_in(self.span(desk))
        if self.kind == "points":
            return [desk.railway.points[name].section for name in self.points]
        return [s for s in line.sections if s.detected and s.x0 < self.x1 and self.x0 < s.x1]

    def title(self, desk: Desk) -> Text:
        line, way = desk.railway.lines[self.line], self.way(desk)
        where = name_of(way) if way else verbatim(f"{line.id}: {line.written(self.x0)}–{line.written(self.x1)}")
        if isinstance(way, Stretch):
            where = label_of(way, self.span(desk))
        if self.kind == "points":
            named = joined(desk.railway.points[name].label for name in self.points)
            where = _("{place}: {thing}", place=self.logged_at, thing=named)
        return {
            "points": _("Point work {number}, {where}", number=self.number, where=where),
            "lineside": _("Work {number}, line {where}", number=self.number, where=where),
            "possession": _("Possession {number}, {where}", number=self.number, where=where),
            "vehicles": _("Work on vehicles {number}, {where}", number=self.number, where=where),
        }[self.kind]

    def text(self, desk: Desk) -> Text:
        start, end = (day_and_time(at, self.since) for at in (self.since, self.until))
        times, what = f"{local(self.since):%Y-%m-%d} {start}–{end}", self.what.removesuffix(".") + "."
        return _(
            "{work}, {times}: {what} Leader: {leader}.",
            work=self.title(desk),
            times=times,
            what=verbatim(what),
            leader=verbatim(listed(filter(None, (self.leader, self.phone)))),
        )

    def note(self, desk: Desk, text: Text, formula: str | None = None) -> Note:
        ends = (
            (self.logged_at,)
            if self.kind in ("points", "vehicles")
            else tuple(place.name for place in staffed_stations(desk.railway.lines[self.line]))
        )
        return Note(
            _("{place}: {thing}", place=self.title(desk), thing=text), self.logged_at, formula=formula, also=ends
        )


def staffed_stations(line: Line) -> list[Place]:
    return line.stations or [place for place in line.places.values() if place.kind == "boundary"]


@dataclass
class Progress:
    work: Work
    met: dict[Condition, Instant] = field(default_factory=dict)
    begun: Instant | None = None
    capped: tuple[str, ...] = ()  # the points that were capped for it
    restriction: int | None = None
    warned: dict[str, Instant] = field(default_factory=dict)  # of which trains the worker has been told
    acknowledged: set[str] = field(default_factory=set)
    numbered: ClassVar = ("warned", "acknowledged")


@dataclass
class Works:
    open: dict[int, Progress] = field(default_factory=dict)
    count: int = 0

    def under_way(self, kind: WorkKind) -> list[Progress]:
        return [progress for progress in self.open.values() if progress.begun and progress.work.kind == kind]


class WorkEntered(Event):
    work: Work

    def apply(self, desk: Desk) -> None:
        works = desk[Works]
        works.open[self.work.number], works.count = Progress(self.work), self.work.number

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.work.note(desk, verbatim(""))._replace(text=self.work.text(desk))


class WorkEvent(Event, abstract=True):
    work: int

    def of(self, desk: Desk) -> Progress:
        return desk[Works].open[self.work]


CONDITIONS: dict[Condition, Text] = {
    "consent-asked": _("The line controller is asked to consent."),
    "consent": _("The line controller consents."),
    "neighbours": _("The neighbouring stations have been told."),
    "stop-board": _("The Stop board stands between the rails."),
    "protected": _("The points are set to protect the vehicles."),
}


class ConditionMet(WorkEvent):
    condition: Condition
    capped: tuple[str, ...] = ()

    def apply(self, desk: Desk) -> None:
        progress = self.of(desk)
        progress.met[self.condition] = desk.now
        progress.capped += self.capped

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.of(desk).work.note(desk, CONDITIONS[self.condition])


class WorkBegun(WorkEvent):
    capped: tuple[str, ...] = ()
    restriction: int | None = None

    def apply(self, desk: Desk) -> None:
        progress = self.of(desk)
        progress.begun, progress.restriction = desk.now, self.restriction
        progress.capped += self.capped

    def book(self, desk: Desk) -> Iterator[Note]:
        work = self.of(desk).work
        words = signed(desk, "A munka megkezdését engedélyezem, {time}ig.", time=spoken_time(work.until))
        yield work.note(desk, _("Allowed until {time}.", time=day_and_time(work.until, desk.now)), words)


class WorkExtended(WorkEvent):
    until: Instant

    def apply(self, desk: Desk) -> None:
        self.of(desk).work = replace(self.of(desk).work, until=self.until)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.of(desk).work.note(desk, _("Allowed until {time}.", time=day_and_time(self.until, desk.now)))


class WorkEnded(WorkEvent):
    def apply(self, desk: Desk) -> None:
        del desk[Works].open[self.work]

    def book(self, desk: Desk) -> Iterator[Note]:
        progress = self.of(desk)
        text = (
            _("{leader} reports it finished.", leader=verbatim(progress.work.leader))
            if progress.begun
            else _("Called off.")
        )
        yield progress.work.note(desk, text)


class EnterWork(Command, abstract=True):
    """`since` and `until` are times, or dates with their time."""

    _keywords: KW_ONLY
    leader: str
    until: str
    what: str = ""
    phone: str | None = None
    since: str | None = None
    labels: ClassVar[dict[str, Text]] = {
        "leader": _("Work leader's name"),
        "what": _("What is to be done"),
        "since": _("From"),
    }

    def entered(self, desk: Desk, kind: WorkKind, place: Place, span: tuple[float, float], **more: Any) -> Work:
        line = more.pop("line", None) or desk.railway.line_through([place.name])
        if not line.central and kind in ("points", "vehicles"):  # they are protected by the interlocking
            raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
        what = typed(self.what or ("Váltógondozás" if kind == "points" else ""), _("The text"))
        who = typed(self.leader, _("The name")), typed(self.phone, _("The phone number")) if self.phone else ""
        return Work(
            desk[Works].count + 1,
            kind,
            what,
            *who,
            *window(desk, self.since, self.until),
            line.id,
            place.name,
            *span,
            **more,
        )

    def work(self, desk: Desk) -> Work:
        raise NotImplementedError

    def resolve(self, desk: Desk) -> Self:
        self.work(desk)
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield WorkEntered(self.work(desk))


class WorkCommand(Command, abstract=True):
    """Works are numbered from 1."""

    work: int
    kinds: ClassVar[tuple[WorkKind, ...]] = get_args(WorkKind)

    def of(self, desk: Desk) -> Progress:
        progress = desk[Works].open.get(self.work)
        if not progress or progress.work.kind not in self.kinds:
            raise BadInput(_("No such work is open under number {number}.", number=self.work))
        return progress

    def resolve(self, desk: Desk) -> Self:
        self.of(desk)
        return self


class MeetsCondition(WorkCommand, abstract=True):
    prepares = True
    condition: ClassVar[Condition]

    def resolve(self, desk: Desk) -> Self:
        if self.condition in self.of(desk).met:
            raise BadInput(_("That is already known. {text}", text=CONDITIONS[self.condition]))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ConditionMet(self.work, self.condition)


class AllowWork(WorkCommand):
    """Lets a `work` begin."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk).begun:
            raise BadInput(_("That work has already begun."))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        work, railway = self.of(desk).work, desk.railway
        capped = tuple(name for name in work.points if railway.points[name] not in desk[PointMachines].capped)
        number = desk[Restrictions].count + 1 if work.kmh else None
        yield WorkBegun(self.work, work.points, number)
        yield from (CapChanged(name, True) for name in capped)
        if work.kmh and number:
            yield RestrictionEntered(Restriction(number, work.line, work.x0, work.x1, work.kmh, work.what, desk.now))
        if isinstance(way := work.way(desk), Stretch):
            yield closure_changed(way, work.span(desk), f"vágányzár ({work.what})")

    def label(self, desk: Desk) -> Text:
        return _("Allow the work to begin")


class ExtendWork(WorkCommand):
    """Gives a `work` more time."""

    until: str

    def events(self, desk: Desk) -> Iterator[Event]:
        yield WorkExtended(self.work, window(desk, None, self.until)[1])

    def label(self, desk: Desk) -> Text:
        return _("Give work {number} more time", number=self.work)


class EndWork(WorkCommand):
    """Logs the leader's report that a `work` is over, made `at` a place; or calls off one that has not begun."""

    at: str | None = None

    def resolve(self, desk: Desk) -> Self:
        return replace(self, at=desk.railway.place(self.at or self.of(desk).work.logged_at).name)

    def events(self, desk: Desk) -> Iterator[Event]:
        progress = self.of(desk)
        still_wanted = {name for other in desk[Works].open.values() if other is not progress for name in other.capped}
        yield WorkEnded(self.work)
        for name in progress.capped:
            if name not in still_wanted and desk.railway.points[name] in desk[PointMachines].capped:
                yield CapChanged(name, False)
        if progress.restriction and progress.restriction in desk[Restrictions].entered:
            yield RestrictionLifted(progress.restriction)
        way, span = progress.work.way(desk), progress.work.span(desk)
        if progress.begun and isinstance(way, Stretch) and why_closed(desk, span):
            yield closure_changed(way, span, None)

    def label(self, desk: Desk) -> Text:
        return (
            _("Work {number} is finished", number=self.work)
            if self.of(desk).begun
            else _("Call work {number} off", number=self.work)
        )


def conditions(desk: Desk, command: AllowWork, kind: WorkKind) -> Progress | None:
    """The work that is to begin, if it is of the kind that a rule speaks of."""
    progress = command.of(desk)
    return progress if progress.work.kind == kind else None


@WRK_1.checks(UncapPoints)
def the_cap_stays_on(desk: Desk, command: UncapPoints) -> Iterator[Objection]:
    for progress in desk[Works].open.values():
        if command.of(desk).id in progress.capped:
            reason = _("The cap protects people at work. {work}.", work=progress.work.title(desk))
            yield Objection(reason, _("Wait until the work is finished."), rule=RULE_OF[progress.work.kind])


@WRK_2.checks(AllowWork)
def within_its_time(desk: Desk, command: AllowWork) -> Iterator[Objection]:
    work = command.of(desk).work
    if desk.now >= work.until:
        more = Offer(ExtendWork(work.number, ""), ("until",))
        reason = _("Its time ran out at {time}.", time=day_and_time(work.until, desk.now))
        yield Objection(reason, _("Give it more time, or call it off."), action=more, rule=RULE_OF[work.kind])


needs_contact(AllowWork, MeetsCondition)


@handed_over(Works)
def works_in_hand(desk: Desk) -> Iterator[OpenItem]:
    for progress in desk[Works].open.values():
        state = _("Under way") if progress.begun else _("Not yet begun")
        yield OpenItem(TOPIC, _("{place}: {thing}", place=state, thing=progress.work.text(desk)))
