"""A closure is a span of track. One check refuses whatever would let a train into it, and the planning avoids it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple, TypeVar

from forgalom.base.clock import Instant
from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.scope import by_working, scoped
from forgalom.kernel.state import Desk
from forgalom.line.model import Stretch, Track
from forgalom.procedures.closures.ways import drawn_up, span_of
from forgalom.signalling.block import BLK_5
from forgalom.traffic.authority import LetsGo, wanted
from forgalom.traffic.posts import desk_posts
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.stopping import LetProceed, StopTrains, phone_numbers, to_be_stopped
from forgalom.traffic.whereabouts import Span, whereabouts


class Closure(NamedTuple):
    span: Span
    objection: Objection
    way: Track | Stretch | None = None  # that the planning is to keep off
    impassable: bool = False  # not even a train that is already there may go on
    since: Instant = 0

    @staticmethod
    def of(way: Track | Stretch, objection: Objection) -> "Closure":
        return Closure(span_of(way), objection, way)


Closer = TypeVar("Closer", bound=Callable[[Desk, Journey | None], Iterable[Closure]])
_CLOSERS: list[tuple[Rule, Callable[[Desk, Journey | None], Iterable[Closure]]]] = []


def closes(rule: Rule) -> Callable[[Closer], Closer]:
    """Registers what a rule closes to a train. A route for no known train is asked about with None."""

    def register(closer: Closer) -> Closer:
        _CLOSERS.append((rule, scoped(closer)))
        return closer

    return register


def closures(desk: Desk, journey: Journey | None) -> list[Closure]:
    """All that is closed to a train. Each objection names its rule."""
    return [
        closure._replace(objection=replace(closure.objection, rule=rule))
        for rule, closer in _CLOSERS
        for closure in closer(desk, journey)
    ]


def barred_to(desk: Desk, journey: Journey) -> frozenset[Track | Stretch]:
    return frozenset(closure.way for _rule, closer in _CLOSERS for closure in closer(desk, journey) if closure.way)


def against_using(desk: Desk, journey: Journey, *tracks: Track | None) -> list[Objection]:
    """For a train that is placed on a track, or shunts over it."""
    return [closure.objection for closure in closures(desk, journey) if closure.way and closure.way in tracks]


class Reach(NamedTuple):
    span: Span | None
    signalled: bool = False  # the command opens nothing new: signals still say where the train goes


@by_working
def let_into(desk: Desk, journey: Journey | None, command: LetsGo) -> Reach:
    authority = wanted(desk, journey, command) if journey else None
    return Reach(authority.span if authority else None)


def sent_to_work(journey: Journey | None) -> bool:
    """Whether it is a works or rescue train. One that only runs as such since it turned back is not."""
    return journey is not None and bool(journey.train.rescues or (journey.train.works and not journey.train.turns))


def _backs_away(desk: Desk, journey: Journey | None, span: Span) -> bool:
    """A train that has turned back there leaves by the way that it came."""
    if not journey or journey.train.turns % 2 == 0 or not (there := whereabouts(desk, journey)):
        return False
    return there.meets(span) and (there.sections is not None or span.low <= journey.origin.x <= span.high)


def in_its_way(desk: Desk, journey: Journey | None, command: LetsGo) -> Iterator[Closure]:
    if not (closed := closures(desk, journey)):
        return
    span, signalled = let_into(desk, journey, command)
    for closure in closed:
        # A siding lies beside the running line, which only sections can tell.
        beside = isinstance(closure.way, Track) and span is not None and span.sections is None
        reach = drawn_up(journey, span) if journey and span and closure.way else span  # people work right up to it
        applies = reach and reach.meets(closure.span) and not beside and (closure.impassable or not signalled)
        if applies and (closure.way or not _backs_away(desk, journey, closure.span)):
            yield closure


@BLK_5.checks(LetsGo)
def nothing_is_let_into_a_closure(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    return (closure.objection for closure in in_its_way(desk, command.mover(desk), command))


@prompts
def trains_heading_for_one(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        ahead = in_its_way(desk, journey, LetProceed(number)) if journey.stage == "running" else iter(())
        if (closure := next(ahead, None)) and to_be_stopped(desk, journey):
            text = _("{numbers} is running towards closed track.", numbers=phone_numbers([journey]))
            yield Prompt(
                "heading",
                Urgency.ALARM,
                closure.since,
                text,
                (Offer(StopTrains(number)),),
                number,
                closure.objection.rule,
                posts=tuple(desk_posts(desk)),
                lines=(closure.objection.reason,),
            )
