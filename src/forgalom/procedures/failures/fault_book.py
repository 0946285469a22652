"""The fault book: each failure from its symptom, through its report and code, to its repair."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant, hhmm, local
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, joined, verbatim
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Command, Fact, Offer, typed
from forgalom.kernel.prompts import notes
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.model import BlockSide, Line, Place, Section, Stretch
from forgalom.line.spec import FailureKind, Informed
from forgalom.signalling.counters import counters
from forgalom.signalling.state import Occupancy
from forgalom.traffic.formulas import signed
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.posts import REPAIRERS, listeners

LOG_3 = Rule(
    "LOG-3",
    _("The fault book follows each fault through its report, its code, the measures taken and its repair."),
    ("K23 13.1", "K15 2.1.2", "R 3.1.2", "T 7.1", "M 8.1"),
)
INFORMED: dict[Informed, Text] = {
    "signalling": _("the signalling dispatcher"),
    "track": _("the track dispatcher"),
    "line-controller": _("the line controller"),
    "operations": _("the regional operations controller"),
    "neighbours": _("both neighbouring stations"),
}
OF_A_TRAIN = ("stalled-train", "divided-train")
REPAIR_IS_REPORTED = ("detection", *OF_A_TRAIN)  # no indication shows that these are over


@dataclass
class Failure:
    number: int
    kind: FailureKind
    thing: str  # its id
    text: Text
    line: Line
    since: Instant
    place: Place | None = None
    stretch: Stretch | None = None
    sides: tuple[BlockSide, ...] = ()  # whose block it makes unusable
    told: set[Informed] = field(default_factory=set)
    code: str = ""
    restored: Instant | None = None
    numbered: ClassVar = ("thing",)

    @property
    def to_tell(self) -> list[Informed]:
        return self.line.spec.rules.tell.get(self.kind) or [
            "line-controller" if self.kind in OF_A_TRAIN else "signalling"
        ]

    @property
    def stalled_by_telephone(self) -> bool:
        """No engine is sent to such a train: it waits until it is reported fit."""
        return self.kind == "stalled-train" and not self.line.central

    def note(self, text: Text, formula: str | None = None) -> Note:
        where = self.place or (self.stretch and self.stretch.start)
        text = _("Fault {number}: {text}", number=self.number, text=text)
        ends = (self.stretch.end.name,) if self.stretch else ()
        return Note(
            text, where.name if where else None, formula=formula, also=(*ends, *listeners(self.line)), books=("faults",)
        )


@dataclass
class Failures:
    open: dict[int, Failure] = field(default_factory=dict)  # until they are signed off
    count: int = 0

    def of(self, thing: str, *kinds: FailureKind) -> Failure | None:
        return next((f for f in self.open.values() if f.thing == thing and f.kind in kinds), None)

    def lasting(self) -> list[Failure]:
        return [failure for failure in self.open.values() if not failure.restored]


def stall_of(desk: Desk, train: str) -> Failure | None:
    failure = desk[Failures].of(train, "stalled-train")
    return failure if failure and not failure.restored else None


class FailureFound(Event):
    kind: FailureKind
    thing: str
    text: Text
    line: str
    place: str | None = None
    stretch: str | None = None
    sides: tuple[str, ...] = ()

    def failure(self, desk: Desk) -> Failure:
        """One that comes back before it was signed off keeps its number."""
        failures, railway = desk[Failures], desk.railway
        if known := failures.of(self.thing, self.kind):
            return replace(known, restored=None)
        where = railway.places.get(self.place or ""), railway.stretches.get(self.stretch or "")
        sides = tuple(railway.blocks[side] for side in self.sides)
        return Failure(
            failures.count + 1, self.kind, self.thing, self.text, railway.lines[self.line], desk.now, *where, sides
        )

    def apply(self, desk: Desk) -> None:
        failure, failures = self.failure(desk), desk[Failures]
        failures.open[failure.number], failures.count = failure, max(failures.count, failure.number)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.failure(desk).note(self.text)


def found(desk: Desk, event: FailureFound, alarm: str | None) -> Iterator[Event]:
    known = desk[Failures].of(event.thing, event.kind)
    if not known or known.restored:
        yield event
        if alarm:
            yield AlarmRaised(alarm, event.text, event.place, object=event.thing)


class _FailureEvent(Event, abstract=True):
    failure: int

    def of(self, desk: Desk) -> Failure:
        return desk[Failures].open[self.failure]


class FailureEnded(_FailureEvent):
    def apply(self, desk: Desk) -> None:
        self.of(desk).restored = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.of(desk).note(_("Put right."))


def ended(desk: Desk, thing: str, *kinds: FailureKind) -> Iterator[Event]:
    for failure in desk[Failures].lasting():
        if failure.thing == thing and failure.kind in kinds:
            yield FailureEnded(failure.number)


class FailureReported(_FailureEvent):
    to: Informed
    code: str

    def apply(self, desk: Desk) -> None:
        self.of(desk).told.add(self.to)
        self.of(desk).code = self.of(desk).code or self.code

    def book(self, desk: Desk) -> Iterator[Note]:
        failure, text = self.of(desk), _("Reported to {post}.", post=INFORMED[self.to])
        if not failure.code:
            text = _("{text} Fault code: {code}.", text=text, code=verbatim(self.code))
        yield failure.note(text, signed(desk, "Hibabejelentés: {text}", text=failure.text.render("hu")))


class FailureSignedOff(_FailureEvent):
    def apply(self, desk: Desk) -> None:
        del desk[Failures].open[self.failure]

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.of(desk).note(_("Signed off."))


class FailureCommand(Command, abstract=True):
    """Faults are numbered from 1."""

    fault: int

    def of(self, desk: Desk) -> Failure:
        if failure := desk[Failures].open.get(self.fault):
            return failure
        raise BadInput(_("Fault {number} is not open.", number=self.fault))

    def resolve(self, desk: Desk) -> Self:
        self.of(desk)
        return self


class ReportFault(FailureCommand):
    """Tells a post of a `fault`. The first to be told gives its `code`; by default one is made from the date."""

    to: Informed = "signalling"
    code: str | None = None

    def resolve(self, desk: Desk) -> Self:
        if self.to in self.of(desk).told:
            raise BadInput(_("Reported to {post}.", post=INFORMED[self.to]))
        return replace(self, code=typed(self.code, _("The text")) if self.code else None)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield FailureReported(self.fault, self.to, self.code or f"{local(self.of(desk).since):%y%m%d}/{self.fault}")

    def label(self, desk: Desk) -> Text:
        return _("Tell {post}", post=INFORMED[self.to])


class ReportRepaired(FailureCommand, Fact):
    """Those who put it right say so, of a `fault` whose end no indication shows."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk).restored or self.of(desk).kind not in REPAIR_IS_REPORTED:
            raise BadInput(_("The desk waits for no word of repair on fault {number}.", number=self.fault))
        return self

    def posts(self, desk: Desk) -> tuple[str, ...]:
        failure = desk[Failures].open.get(self.fault)
        return (REPAIRERS, crew_of(failure.thing)) if failure and failure.stalled_by_telephone else (REPAIRERS,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield FailureEnded(self.fault)

    def label(self, desk: Desk) -> Text:
        return _("It works again")


class SignOff(FailureCommand):
    """Closes a `fault` in the fault book."""

    def events(self, desk: Desk) -> Iterator[Event]:
        yield FailureSignedOff(self.fault)

    def label(self, desk: Desk) -> Text:
        return _("Sign it off")


def tell(failure: Failure, post: Informed) -> Offer:
    return Offer(ReportFault(failure.number, post))


def still_held(desk: Desk, failure: Failure) -> list[Section]:
    """What a circuit that missed a train has left occupied. The repair does not free it."""
    lost = desk[Occupancy].lost if failure.kind == "detection" else ()
    return [s for s in failure.line.sections if s in lost and (s.stretch, s.place) == (failure.stretch, failure.place)]


@LOG_3.checks(SignOff)
def it_was_reported_and_is_repaired(desk: Desk, command: SignOff) -> Iterator[Objection]:
    failure = command.of(desk)
    if not failure.restored:
        yield Objection(_("Fault {number} has not been put right.", number=failure.number), _("Wait for the repair."))
    for section in still_held(desk, failure):
        reason = _("{section} has not been confirmed clear.", section=section.label)
        yield Objection(reason, _("Make sure that it is clear, and confirm it."), (section.id,))
    for post in failure.to_tell:
        if post not in failure.told:
            reason = _("It has not been reported to {post}.", post=INFORMED[post])
            yield Objection(reason, _("Tell {post}", post=INFORMED[post]), action=tell(failure, post))


needs_contact(ReportFault)


@handed_over(Failures)
def faults_and_counters(desk: Desk) -> Iterator[OpenItem]:
    for failure in desk[Failures].open.values():
        text = _("Fault {number}: {text}", number=failure.number, text=failure.text)
        yield OpenItem(
            _("Faults"),
            _("{text} Put right at {time}.", text=text, time=hhmm(failure.restored)) if failure.restored else text,
        )
    for place in desk.railway.places.values():
        if stood := counters(desk, place):
            yield OpenItem(_("Counters"), _("{place}: {thing}", place=place.name, thing=joined(stood)))


@notes(object)
def what_is_wrong_with_it(desk: Desk, thing: object) -> Iterator[Text]:
    for failure in desk[Failures].lasting():
        here = isinstance(thing, Section) and any(thing in side.sections for side in failure.sides)
        if here or failure.thing == (getattr(thing, "id", None) or getattr(thing, "name", None)):
            yield _("Fault {number}: {text}", number=failure.number, text=failure.text)
    if isinstance(thing, Place):
        yield from counters(desk, thing)
