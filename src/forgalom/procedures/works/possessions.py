"""Work on the track: in a possession (vágányzár), or beside it while trains still run."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, ClassVar

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk
from forgalom.line.model import Section, Stretch, Track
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
    Progress,
    Work,
    Works,
    conditions,
)
from forgalom.procedures.works.restrictions import restricted_speed
from forgalom.signalling.state import Occupancy
from forgalom.traffic.closures import Closures
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import LINE_CONTROLLER, Duty
from forgalom.traffic.runs import Journey, Roster
from forgalom.working.central.bars import Barred, bars, coming_onto, in_the_way, sections_of, track_of
from forgalom.working.central.degraded.open_line import OpenTrack, closure
from forgalom.working.central.works.circuits import Circuit, over, with_those_it_feeds
from forgalom.working.central.works.overhead import (
    WRK_5,
    AskSwitching,
    CircuitCommand,
    SwitchCircuit,
    is_off,
    still_live,
)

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
        "at": _("Where the leader signs for it"),
        "isolation": _("With the overhead line isolated"),
    }

    def way(self, desk: Desk) -> Track | Stretch:
        if self.stretch and not self.track:
            return desk.railway.stretch(self.stretch)
        if (
            self.place
            and self.track
            and not self.stretch
            and sections_of(track := desk.railway.track(self.place, self.track))
        ):
            return track
        raise BadInput(_("Name either a stretch, or a place and one of its tracks."))

    def registers(self, desk: Desk) -> list[str]:
        """Those of the staffed stations, the desk's own first, and of attendants."""
        places = self.way(desk).line.places.values()
        staffed = (place for place in places if place.kind == "boundary" or place in desk[Duty].attended)
        return [place.name for place in sorted(staffed, key=lambda place: not place.spec.desk)]

    def work(self, desk: Desk) -> Work:
        way, registers = self.way(desk), {name: name for name in self.registers(desk)}
        at = find(
            registers, self.at or next(iter(registers)), _("Nobody keeps a register at {place}.", place=self.at or "")
        )
        span = min(s.x0 for s in sections_of(way)), max(s.x1 for s in sections_of(way))
        named = {"stretch" if isinstance(way, Stretch) else "track": way.id}
        return self.entered(
            desk, "possession", way.line.places[at], span, line=way.line, isolation=self.isolation, **named
        )

    def choices(self, desk: Desk, name: str) -> Iterable[str] | None:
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
            (p for p in line.places.values() if p.kind == "boundary"),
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
            yield from (in_the_way(train, stretch) for train in coming_onto(desk, stretch))


def its_own(journey: Journey | None, way: Track | Stretch) -> bool:
    if not journey or not journey.train.works:
        return False
    return journey.train.works_on == way.id or (
        way.place_name in (*journey.train.shunts, journey.origin.name, journey.destination.name)
    )


@WRK_3.checks(AllowWork)
def the_track_can_be_given_up(desk: Desk, command: AllowWork) -> Iterator[Objection]:
    if not (progress := conditions(desk, command, "possession")) or not (way := progress.work.way(desk)):
        return
    if "consent" not in progress.met:
        ask = None if "consent-asked" in progress.met else Offer(AskLineController(command.work))
        yield Objection(_("The line controller has not consented."), _("Ask, and wait for the answer."), action=ask)
    journeys = desk[Roster].journeys
    permitted = [
        number for number, journey in journeys.items() if isinstance(way, Stretch) and way in journey[Permissions].held
    ]
    for train in dict.fromkeys((*coming_onto(desk, way), *permitted)):
        if not its_own(journeys.get(train or ""), way):
            yield in_the_way(train, way)
    if isinstance(way, Stretch) and way in desk[Closures].closed:
        yield Objection(closure(way, desk[Closures].closed[way]), _("Wait until it is open."), (way.id,))
    if not desk[Occupancy].shunted.isdisjoint(sections_of(way)):
        yield in_the_way(None, way)
    if progress.work.isolation:
        yield from (replace(objection, rule=WRK_5) for objection in still_live(desk, way))


@bars(WRK_3)
def possessed_tracks(desk: Desk, journey: Journey | None) -> Iterator[Barred]:
    for progress in desk[Works].under_way("possession") if desk[Works].open else ():
        if (way := progress.work.way(desk)) and not its_own(journey, way):
            reason = _("{work} bars it.", work=progress.work.title(desk))
            yield way, Objection(reason, _("Use the other track, or wait until it is open."), (way.id,))


@WRK_3.checks(OpenTrack)
def only_its_end_opens_the_track(desk: Desk, command: OpenTrack) -> Iterator[Objection]:
    for progress in desk[Works].under_way("possession"):
        if progress.work.stretch == command.stretch:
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
            yield from (in_the_way(train, way) for train in coming_onto(desk, way))


def needing(desk: Desk, circuit: Circuit) -> list[Progress]:
    """The possessions for which a circuit is, or is to be, dead."""
    ways = [way for each in with_those_it_feeds(desk.railway, circuit) for way in each.ways]
    return [p for p in desk[Works].open.values() if p.work.isolation and p.work.way(desk) in ways]


@WRK_5.checks(SwitchCircuit, AskSwitching)
def nobody_works_under_it(desk: Desk, command: CircuitCommand) -> Iterator[Objection]:
    for progress in needing(desk, command.of(desk)) if is_off(desk, command.of(desk)) else ():
        if progress.begun:
            yield Objection(
                _("People work under it. {work}.", work=progress.work.title(desk)),
                _("Wait until the work is finished."),
            )


@offers(Section, TOPIC)
def enter_work_here(desk: Desk, section: Section) -> Iterator[Offer]:
    line, track = section.line, track_of(section)
    if not line.central or not (way := section.stretch or track):
        return
    blank: dict[str, Any] = {"leader": "", "until": ""}
    named: dict[str, Any] = {"stretch": way.id} if section.stretch else {"place": way.place_name, "track": way.name}
    possession = EnterPossession(**named, **blank)
    wired = ("isolation",) if over(desk.railway, way) else ()
    yield Offer(replace(possession, at=possession.registers(desk)[0]), (*ASKS, "at", *wired))
    lineside = EnterLinesideWork(line.written(section.x0), line.written(section.x1), line.id, **blank)
    yield Offer(lineside, ("from_", "to", *ASKS, "kmh"))
