"""Work on the track: in a possession (vágányzár), or beside it while trains still run."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, ClassVar

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk
from forgalom.line.model import Section, Stretch, Track
from forgalom.procedures.closures.bars import Closure, closes
from forgalom.procedures.closures.closed_track import (
    OpenTrack,
    closed_spans,
    closure,
    has_work_on,
    keep_off,
    which_part,
)
from forgalom.procedures.closures.ways import (
    around,
    coming_onto,
    in_the_way,
    label_of,
    open_line,
    sections_of,
    span_of,
    track_of,
    wider_than,
)
from forgalom.procedures.works.extent import line_named, span_on
from forgalom.procedures.works.register import (
    RULE_OF,
    TOPIC,
    WRK_2,
    WRK_3,
    AllowWork,
    EndWork,
    EnterWork,
    MeetsCondition,
    Work,
    Works,
    conditions,
    staffed_stations,
)
from forgalom.procedures.works.restrictions import restricted_speed
from forgalom.signalling.state import Occupancy
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import LINE_CONTROLLER, Duty
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.whereabouts import Span

ASKS = ("what", "leader", "phone", "since", "until")


class EnterPossession(EnterWork):
    """Enters a possession of a `stretch`, or of a `track` of a `place`. Its start is logged `at` a place."""

    stretch: str | None = None
    place: str | None = None
    track: str | None = None
    at: str | None = None
    isolation: bool = False
    labels: ClassVar = {
        **EnterWork.labels,
        "stretch": _("Between"),
        "at": _("Where the leader signs for it"),
        "isolation": _("With the overhead line isolated"),
    }

    def where(self, desk: Desk) -> tuple[Track | Stretch, Span]:
        if self.stretch and not self.track:
            return open_line(desk, self.stretch)
        track = desk.railway.track(self.place, self.track) if self.place and self.track and not self.stretch else None
        if not track or not sections_of(track):
            raise BadInput(_("Name either a stretch, or a place and one of its tracks."))
        return track, span_of(track)

    def registers(self, desk: Desk) -> list[str]:
        """Those of the staffed stations, the desk's own first, and of attendants."""
        line = self.where(desk)[0].line
        staffed = (p for p in line.places.values() if p in staffed_stations(line) or p in desk[Duty].attended)
        return [place.name for place in sorted(staffed, key=lambda place: not place.spec.desk)]

    def work(self, desk: Desk) -> Work:
        (way, span), registers = self.where(desk), {name: name for name in self.registers(desk)}
        missing = _("Nobody keeps a register at {place}.", place=self.at or "")
        at = way.line.places[find(registers, self.at or next(iter(registers)), missing)]
        if self.isolation and not way.line.central:
            raise BadInput(_("The desk switches no overhead line there."))
        which = {"stretch" if isinstance(way, Stretch) else "track": way.id}
        return self.entered(
            desk, "possession", at, (span.low, span.high), line=way.line, isolation=self.isolation, **which
        )

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | Iterable[str] | None:
        if name == "stretch" and self.stretch:
            return wider_than(desk, self.stretch)
        return self.registers(desk) if name == "at" else None

    def label(self, desk: Desk) -> Text:
        return _("Enter a possession")


class AskLineController(MeetsCondition):
    """Asks the line controller to consent to a possession."""

    kinds, condition = ("possession",), "consent-asked"

    def label(self, desk: Desk) -> Text:
        return _("Ask the line controller")


class ConsentToWork(MeetsCondition):
    """The line controller consents to a possession."""

    kinds, condition = ("possession",), "consent"

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (LINE_CONTROLLER,)

    def label(self, desk: Desk) -> Text:
        return _("The line controller consents")


class EnterLinesideWork(EnterWork):
    """Enters work between two chainages that needs no possession. With `kmh`, trains are slowed while it lasts."""

    from_: str
    to: str
    line: str | None = None
    kmh: int | None = None
    labels: ClassVar = {
        **EnterWork.labels,
        "from_": _("From chainage"),
        "to": _("To chainage"),
        "kmh": _("Speed in km/h, if trains must slow"),
    }

    def work(self, desk: Desk) -> Work:
        line = line_named(desk, self.line)
        span = span_on(line, self.from_, self.to)
        nearest = min(
            staffed_stations(line),
            key=lambda p: (not p.spec.desk, abs(p.x - span[0])),
        )
        kmh = None if self.kmh is None else restricted_speed(line, self.kmh)
        return self.entered(desk, "lineside", nearest, span, line=line, kmh=kmh)

    def label(self, desk: Desk) -> Text:
        return _("Enter work that needs no possession")


class TellNeighbours(MeetsCondition):
    """Tells the staffed stations on each side of a `work`."""

    kinds, condition = ("lineside", "possession"), "neighbours"

    def label(self, desk: Desk) -> Text:
        return _("Tell the neighbouring stations")


@WRK_2.checks(AllowWork)
def the_neighbours_know(desk: Desk, command: AllowWork) -> Iterator[Objection]:
    progress = command.of(desk)
    if progress.work.kind in TellNeighbours.kinds and "neighbours" not in progress.met:
        reason, tell = _("The neighbouring stations have not been told."), Offer(TellNeighbours(command.work))
        yield Objection(reason, _("Tell them."), action=tell, rule=RULE_OF[progress.work.kind])


@WRK_2.checks(AllowWork)
def no_train_will_come_at_full_speed(desk: Desk, command: AllowWork) -> Iterator[Objection]:
    """A train that is already on its way has no order to slow down."""
    progress = conditions(desk, command, "lineside")
    sections = progress.work.sections(desk) if progress and progress.work.kmh else []
    for stretch in desk.railway.stretches.values():
        if any(section.stretch is stretch or section.place in (stretch.start, stretch.end) for section in sections):
            yield from _trains_on(desk, command.of(desk).work, stretch)


def _trains_on(desk: Desk, work: Work, way: Track | Stretch, own: bool | None = None) -> Iterator[Objection]:
    """All of them, or only those that are, or are not, its `own`."""
    span, journeys = work.span(desk), desk[Roster].journeys
    name = label_of(way, span) if isinstance(way, Stretch) and not way.line.central else None
    trains = coming_onto(desk, way, span)
    if own is False and way.line.central:  # an unused permission is not left standing into it either
        trains += [number for number, journey in journeys.items() if way in journey[Permissions].held]
    meant = (train for train in trains if own in (None, its_own(journeys.get(train or ""), way)))
    return (in_the_way(train, way, name) for train in dict.fromkeys(meant))


def its_own(journey: Journey | None, way: Track | Stretch) -> bool:
    if not journey or not journey.train.works:
        return False
    if isinstance(way, Stretch):
        return has_work_on(journey, way)
    return way.place_name in (*journey.train.shunts, journey.origin.name, journey.destination.name)


@WRK_3.checks(AllowWork)
def the_track_can_be_given_up(desk: Desk, command: AllowWork) -> Iterator[Objection]:
    if not (progress := conditions(desk, command, "possession")) or not (way := progress.work.way(desk)):
        return
    if "consent" not in progress.met:
        ask = None if "consent-asked" in progress.met else Offer(AskLineController(command.work))
        yield Objection(_("The line controller has not consented."), _("Ask, and wait for the answer."), action=ask)
    yield from _trains_on(desk, progress.work, way, own=False)
    for stretch, span, reason in closed_spans(desk):
        if span == progress.work.span(desk):
            yield Objection(closure(stretch, span, reason), _("Wait until it is open."), (way.id,))
    if not desk[Occupancy].shunted.isdisjoint(sections_of(way)):
        yield in_the_way(None, way)


@closes(WRK_3)
def possessed_tracks(desk: Desk, journey: Journey | None) -> Iterator[Closure]:
    for progress in desk[Works].under_way("possession") if desk[Works].open else ():
        if (way := progress.work.way(desk)) and not its_own(journey, way):
            reason = _("{work} bars it.", work=progress.work.title(desk))
            remedy = keep_off(way) if isinstance(way, Stretch) else _("Choose another track.")
            yield Closure(
                progress.work.span(desk), Objection(reason, remedy, (way.id,)), way, since=progress.begun or 0
            )


@WRK_3.checks(OpenTrack)
def only_its_end_opens_the_track(desk: Desk, command: OpenTrack) -> Iterator[Objection]:
    for progress in desk[Works].under_way("possession"):
        if progress.work.stretch and progress.work.span(desk) == command.of(desk)[1]:
            end = Offer(EndWork(progress.work.number), grave=True)
            yield Objection(
                _("{work} bars it.", work=progress.work.title(desk)), _("Wait until the work is finished."), action=end
            )


@WRK_3.checks(EndWork)
def it_ends_where_it_began_with_the_track_clear(desk: Desk, command: EndWork) -> Iterator[Objection]:
    work = (progress := command.of(desk)).work
    if work.kind == "possession" and progress.begun:
        if command.at != work.logged_at:
            reason = _("Its start was logged at {place}.", place=work.logged_at)
            yield Objection(reason, _("Have the leader report its end there."), action=Offer(EndWork(work.number)))
        if isinstance(way := work.way(desk), Stretch):
            # By telephone a train that has strayed into it cannot be let out until it has ended.
            yield from _trains_on(desk, work, way, own=None if way.line.central else True)


@by_working
def can_be_isolated(desk: Desk, way: Track | Stretch) -> bool:
    return False


@offers(Section, TOPIC)
def enter_work_here(desk: Desk, section: Section) -> Iterator[Offer]:
    line, stretch = section.line, around(section)
    if not (way := section.stretch or track_of(section)):
        return
    blank: dict[str, Any] = {"leader": "", "until": ""}
    which: dict[str, Any] = {"stretch": stretch} if stretch else {"place": way.place_name, "track": way.name}
    possession = EnterPossession(**which, **blank)
    registers = possession.registers(desk)
    asks = *(which_part(desk, stretch) if stretch else ()), *ASKS, *(("at",) if len(registers) > 1 else ())
    yield Offer(replace(possession, at=registers[0]), (*asks, *(("isolation",) if can_be_isolated(desk, way) else ())))
    lineside = EnterLinesideWork(line.written(section.x0), line.written(section.x1), line.id, **blank)
    yield Offer(lineside, ("from_", "to", *ASKS, "kmh"))
