"""How things really stand at one place, and what must never be true of them.

It is judged from the track, the trains and the aspects that drivers see. It knows nothing of routes or locks.
"""

from collections.abc import Container, Iterable, Mapping
from itertools import combinations
from typing import Any, Literal, NamedTuple, TypeAlias

from forgalom.base.text import Text, _
from forgalom.line.model import EVEN, BlockSide, Crossing, Direction, Lie, Named, Points, Section, Signal
from forgalom.verification.search import Unsafe
from forgalom.verification.ways import Span, Way

FailureKind: TypeAlias = Literal[
    "false-occupation",
    "lost-detection",
    "points",
    "crossing",
    "dark-signal",
    "stuck-signal",
    "block",
    "block-direction",
    "cap",  # no failure, but it takes points out of use as one would
]


class Failure(NamedTuple):
    what: FailureKind
    thing: Named


class Train(NamedTuple):
    direction: Direction
    length_m: int
    under: tuple[Span, ...]  # from its tail to its head
    ahead: tuple[Span, ...] = ()  # what is left of the way that its last signal gave it

    @property
    def head(self) -> Section:
        return self.under[-1].section

    @property
    def signal(self) -> Signal | None:
        """The one that it may not pass without a new authority."""
        signals = (piece.signals.get(self.direction) for piece in self.head.pieces)
        return None if self.ahead else next(filter(None, signals), None)

    def within(self, sections: Container[Named]) -> Section | None:
        return next((span.section for span in self.under if span.section in sections), None)


class Truth(NamedTuple):
    trains: tuple[Train, ...] = ()
    thrown: frozenset[Points] = frozenset()  # lying, or on their way, out of their normal position
    lowered: frozenset[Crossing] = frozenset()  # closed or closing
    working: frozenset[Points | Crossing] = frozenset()  # on their way
    # Ways that a signal has shown proceed for. A driver may have seen it, so a train may come even after it has
    # dropped, until the time of a forced release has run out.
    promised: frozenset[Way] = frozenset()
    engine: tuple[Span, ...] = ()  # where a shunting movement may be
    failure: Failure | None = None
    mended: bool = False  # there has been one, and there will be no other
    last: bool = False  # a train has left since the failure, and no more will come

    @property
    def untroubled(self) -> bool:
        return not self.failure and not self.mended

    def lie(self, points: Points) -> Lie | None:
        if points in self.working:
            return None
        return other_lie(points, points.normal) if points in self.thrown else points.normal

    def closed(self, crossing: Crossing) -> bool:
        return crossing in self.lowered and crossing not in self.working

    def occupies(self, section: Section) -> bool:
        standing = self.engine if len(self.engine) == 1 else ()  # while it moves, it is taken to work no circuit
        return any(span.section is section for under in (standing, *(t.under for t in self.trains)) for span in under)

    def has(self, what: FailureKind, thing: Named) -> bool:
        return self.failure == (what, thing)


class Shown(NamedTuple):
    """A signal that is not at Stop."""

    signal: Signal
    speed_kmh: int
    call_on: bool

    @property
    def check(self) -> dict[str, Any]:
        shows = "call-on" if self.call_on else "proceed"
        return {"signal": {"place": self.signal.place_name, "name": self.signal.name, "shows": shows}}


def other_lie(points: Points, lie: Lie) -> Lie:
    return points.lies[points.lies[0] == lie]


def lie_check(points: Points, lie: Lie | None) -> dict[str, Any]:
    return {"points": {"place": points.place_name, "name": points.name, "lie": lie or "undetected"}}


def _crossing_check(truth: Truth, crossing: Crossing) -> dict[str, Any]:
    state = "closing" if crossing in truth.lowered else "open"
    return {"crossing": {"place": crossing.place_name, "name": crossing.name, "is": state}}


def judged(truth: Truth, shown: Iterable[Shown], ways: Mapping[Signal, list[Way]]) -> Truth:
    """Raises Unsafe, or adds what the signals now promise."""
    checks, promised = [each.check for each in shown], set(truth.promised)
    try:
        for each in shown:
            if not _passed_unseen(truth, each, ways[each.signal]):
                promised.add(_proceed_is_safe(truth, each, ways[each.signal]))
        _movements_keep_apart(truth, promised)
        _points_hold_still(truth, promised)
    except Unsafe as unsafe:
        unsafe.seen = [*checks, *unsafe.seen]
        raise
    return truth._replace(promised=frozenset(promised))


def _passed_unseen(truth: Truth, shown: Shown, ways: list[Way]) -> bool:
    """No equipment can put a signal back for a train whose head only a failed circuit could have shown."""
    signal, first = shown.signal, ways[0].spans[0].section
    hidden = truth.failure.thing is first if truth.failure else truth.mended and shown.call_on
    passed = any(train.head is first and train.direction is signal.direction for train in truth.trains)
    return hidden and passed and not any(train.signal is signal for train in truth.trains)


def _proceed_is_safe(truth: Truth, shown: Shown, ways: list[Way]) -> Way:
    """The way that the points really give."""

    def unsafe(reason: Text, *seen: dict[str, Any]) -> Unsafe:
        return Unsafe(_("{signal} is not at Stop, but {reason}", signal=shown.signal.title, reason=reason), seen)

    def wrong(way: Way) -> list[Points]:
        return [points for points, lie in way.lies.items() if truth.lie(points) != lie]

    way = min(ways, key=lambda way: len(wrong(way)))
    for points in wrong(way):
        raise unsafe(_("its way is broken at {points}.", points=points.label), lie_check(points, truth.lie(points)))
    if not way.for_trains:
        raise unsafe(_("its way leads onto a track that no train may use."))
    if shown.speed_kmh > way.speed_kmh:
        check = {"signal": {**shown.check["signal"], "speed": shown.speed_kmh}}
        raise unsafe(_("it allows more than the {speed} km/h of its points.", speed=way.speed_kmh), check)
    for points, lie in way.guards.items():
        if truth.lie(points) != lie:
            raise unsafe(_("its flank is open at {points}.", points=points.label), lie_check(points, truth.lie(points)))
    if reason := obstructed(truth, way):
        raise unsafe(reason)
    for crossing in way.crossings:
        if crossing.interlocked and not truth.closed(crossing) and not truth.has("crossing", crossing):
            raise unsafe(_("crossing {name} is not closed.", name=crossing.name), _crossing_check(truth, crossing))
    if not shown.call_on and _unproved(truth.failure, way):
        raise unsafe(_("the failure leaves its way unproved."))
    return way


def obstructed(truth: Truth, way: Way) -> Text | None:
    for train in truth.trains:
        if section := train.within(way.sections):
            return _("a train is in its way, in {section}.", section=section.label)
        if section := train.within(way.beside):
            return _("a train is at its flank, in {section}.", section=section.label)
        if way.stretch and train.head.stretch is way.stretch and train.direction is not way.signal.direction:
            return _("a train is coming the other way on {stretch}.", stretch=way.stretch.label)
    return None


def _unproved(failure: Failure | None, way: Way) -> bool:
    """An occupation may be a vehicle, and points without detection may lie anyhow."""
    if not failure or failure.what in ("lost-detection", "block-direction", "cap"):
        return False
    if isinstance(failure.thing, BlockSide):
        return not way.sections.isdisjoint(failure.thing.sections)
    return failure.thing in (way.signal, *way.sections, *way.beside, *way.lies, *way.guards, *way.crossings)


def _claims(truth: Truth, promised: Iterable[Way]) -> list[tuple[Direction, tuple[Span, ...], tuple[Span, ...]]]:
    """Each movement: its direction, where it is, and where it may go. In the same order on every run."""
    ways = sorted(promised, key=lambda way: way.signal.id)
    return [
        *((train.direction, train.under, train.ahead) for train in truth.trains),
        *((way.signal.direction, (), way.spans) for way in ways),
        *([(EVEN, (), truth.engine)] if truth.engine else []),
    ]


def _movements_keep_apart(truth: Truth, promised: set[Way]) -> None:
    if len(claims := _claims(truth, promised)) < 2:
        return
    held = [(direction, [span.section for span in under + ahead], ahead) for direction, under, ahead in claims]
    for (direction, mine, my_way), (its_direction, its, its_way) in combinations(held, 2):
        for section in mine:
            if section in its:
                raise Unsafe(_("Two movements may meet in {section}.", section=section.label))
        stretch = mine[-1].stretch
        if direction is not its_direction and stretch and its[-1].stretch is stretch:
            raise Unsafe(_("Two movements may meet head-on on {stretch}.", stretch=stretch.label))
        for way, other in ((my_way, its), (its_way, mine)):
            for section in (section for span in way for section in span.beside if section in other):
                raise Unsafe(_("One movement may run into the flank of another from {section}.", section=section.label))


def _points_hold_still(truth: Truth, promised: set[Way]) -> None:
    for _direction, under, ahead in _claims(truth, promised):
        for points in truth.working:
            if isinstance(points, Points) and any(span.section is points.section for span in under):
                raise Unsafe(_("Under a train, {points} moved.", points=points.label), [lie_check(points, None)])
        for points, lie in (need for span in ahead for need in span.lies + span.guards):
            if truth.lie(points) != lie:
                text = _("Ahead of a signalled train, {points} moved.", points=points.label)
                raise Unsafe(text, [lie_check(points, truth.lie(points))])


def may_be_thrown(truth: Truth, points: Points) -> None:
    if truth.has("cap", points):
        raise Unsafe(_("In spite of the cap, {points} moved.", points=points.label), [lie_check(points, None)])


def may_be_open(truth: Truth, crossings: Iterable[Crossing]) -> None:
    for crossing in crossings:
        for _direction, under, ahead in _claims(truth, truth.promised):
            if any(span.section in crossing.sections for span in under + ahead):
                text = _("Crossing {name} is open under or ahead of a train.", name=crossing.title)
                raise Unsafe(text, [_crossing_check(truth, crossing)])
