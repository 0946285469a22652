"""Where each train may go, and the one test that every command passes before it lets anything move."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from forgalom.base.text import _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk
from forgalom.line.model import Stretch
from forgalom.traffic.reports import own_vehicles
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.whereabouts import Doubt, Span, Stand, known_behind, neighbours, whereabouts

PER_2 = Rule(
    "PER-2",
    _("No permission is given while an opposing one stands, or an opposing train is on the section."),
    (PRACTICE, "M 6.1.1"),
)
PER_16 = Rule(
    "PER-16",
    _("No train is let onto track where another may be. Only a rescue engine goes up to one that stands."),
    (PRACTICE,),
)


class Clearance(NamedTuple):
    """Track in which no signal will keep a train from one ahead. The rule that says so has its own words for it."""

    rule: Rule
    span: Span | None
    words: Callable[[Journey], Objection] | None = None


@dataclass(frozen=True, slots=True)
class Authority:
    """It ends only when it is used up, or the crew has confirmed that it is withdrawn."""

    by: Literal["signal", "call-on", "word", "permission", "order", "leave"]
    span: Span
    stretches: tuple[Stretch, ...] = ()  # whose direction it takes
    known: bool = True  # to the crew
    on_sight: bool = False
    backwards: bool = False
    clear: tuple[Clearance, ...] = ()  # what must be free of other trains when it is given
    withdrawal: Offer | None = None  # how to take it back, while it is unused

    @property
    def shared(self) -> bool:
        """Trains of one direction may each hold a permission: signals or block posts keep them apart."""
        return self.by == "permission"


class LetsGo(Command, abstract=True):
    """Any command that lets a train move, or says that it has."""

    def mover(self, desk: Desk) -> Journey | None:
        """None if it is for no known train, or adds nothing to what the train had."""
        return desk[Roster].journeys.get(getattr(self, "train", None) or "")


class Starts(LetsGo, abstract=True):
    """One that may start a train from a place."""

    def starter(self, desk: Desk) -> Journey | None:
        """The train that it starts. An entry route starts none."""
        return self.mover(desk)


@by_working
def authorities(desk: Desk, journey: Journey) -> Iterable[Authority]:
    """All that it holds."""
    raise NotImplementedError


@by_working
def wanted(desk: Desk, journey: Journey, command: LetsGo) -> Authority | None:
    """What a command would give it."""
    raise NotImplementedError


class Conflict(NamedTuple):
    other: Journey
    clearance: Clearance | None = None  # which it is in the way of. None: it comes the other way


def conflicts(desk: Desk, journey: Journey, authority: Authority) -> Iterator[Conflict]:
    """Whose whereabouts or authorities stand against an authority for this train."""
    direction = journey.direction.opposite if authority.backwards else journey.direction
    own = own_vehicles(desk, journey)
    for other in neighbours(desk, journey):
        if other is own or (other.stage == "expected" and other.direction is direction):
            continue
        there = whereabouts(desk, other)
        if other.number == journey.train.rescues and authority.on_sight and waits_for_help(desk, other):
            continue
        if other.direction is not direction and _opposes(desk, other, there, authority):
            yield Conflict(other)
        elif there and not (
            other.direction is direction and not authority.backwards and known_behind(desk, other, journey)
        ):
            yield from (Conflict(other, each) for each in authority.clear if each.span and there.meets(each.span))


def _opposes(desk: Desk, other: Journey, there: Span | None, authority: Authority) -> bool:
    if not authority.stretches or other.stage == "ended":
        return False
    direction = other.direction.opposite
    ahead = there is not None and there.far(direction) >= authority.span.near(direction)
    if there and other[Stand].stopped and there.far(direction) <= authority.span.near(direction):
        return False  # back to back, and it goes nowhere without a word
    doubt = other[Doubt].span
    if doubt and doubt.sections and any(map(doubt.on, authority.stretches)):
        return True
    held = (stretch for each in authorities(desk, other) for stretch in each.stretches)
    return any(stretch in authority.stretches for stretch in held) or (
        ahead and there is not None and there.sections is None
    )


@by_working
def waits_for_help(desk: Desk, casualty: Journey) -> bool:
    """Whether what a rescue engine is sent for is sure to stand."""
    return casualty[Stand].stopped


def conflicts_of(desk: Desk, command: LetsGo) -> list[Conflict]:
    journey = command.mover(desk)
    authority = wanted(desk, journey, command) if journey else None
    return list(conflicts(desk, journey, authority)) if journey and authority else []


def comes_the_other_way(desk: Desk, other: Journey) -> Objection:
    unused = next((each.withdrawal for each in authorities(desk, other) if each.withdrawal), None)
    if unused or not (there := whereabouts(desk, other)):
        reason = _("{train} holds a permission the other way.", train=other.number)
        return Objection(reason, _("Wait until that train has arrived, or withdraw its permission."), action=unused)
    remedy = _("Have one of the two turn back.") if other[Stand].stopped else _("Wait until that train has arrived.")
    objects = tuple(sorted(section.id for section in there.sections or ()))
    return Objection(_("{train} is on the line, running the other way.", train=other.number), remedy, objects)


@PER_16.checks(LetsGo)
def nothing_else_has_the_track(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    for other, clearance in conflicts_of(desk, command):
        if not clearance:
            yield replace(comes_the_other_way(desk, other), rule=PER_2)
        elif clearance.words:
            yield replace(clearance.words(other), rule=clearance.rule)
        elif there := whereabouts(desk, other):
            reason = _("{train} may be in the way: {where}.", train=other.number, where=there.label)
            yield Objection(reason, _("Wait until it is clear, or find out where it is."), rule=clearance.rule)
