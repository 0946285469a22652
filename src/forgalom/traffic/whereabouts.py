"""Where each train's vehicles may be: from the last point proved clear to the furthest that they can have reached.

A working says how that is learnt. Everything that keeps trains apart asks here.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from forgalom.base.clock import Instant
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Direction, Line, Place, Section, Signal, Stretch
from forgalom.traffic.runs import Journey, others


@dataclass(frozen=True, slots=True)
class Span:
    """A piece of a line, in its `x`. A place without track circuits is a point, which stands for all of that place."""

    line: Line
    low: float
    high: float
    sections: frozenset[Section] | None = None  # where tracks lie side by side: which. None: all of them

    @staticmethod
    def between(line: Line, *ends: float) -> Span:
        return Span(line, min(ends), max(ends))

    @staticmethod
    def over(line: Line, sections: Iterable[Section]) -> Span | None:
        own = frozenset(sections)
        return Span(line, min(s.x0 for s in own), max(s.x1 for s in own), own) if own else None

    def near(self, direction: Direction) -> float:
        """The end that a train of that direction comes to first, by the measure that grows as it goes."""
        return min(self.low * direction, self.high * direction)

    def far(self, direction: Direction) -> float:
        return max(self.low * direction, self.high * direction)

    def meets(self, other: Span) -> bool:
        """Two that only touch do not."""
        if self.sections is not None and other.sections is not None:
            return not self.sections.isdisjoint(other.sections)
        return self.line is other.line and self.low < other.high and other.low < self.high

    def covers(self, other: Span) -> bool:
        if self.sections is not None and other.sections is not None:
            return self.sections >= other.sections
        return self.low <= other.low and other.high <= self.high

    def joined(self, other: Span | None) -> Span:
        if not other:
            return self
        sections = None if self.sections is None or other.sections is None else self.sections | other.sections
        return Span(self.line, min(self.low, other.low), max(self.high, other.high), sections)

    def on(self, stretch: Stretch) -> bool:
        if self.sections is not None:
            return any(section.stretch is stretch for section in self.sections)
        return self.line is stretch.line and self.low <= stretch.end.x and stretch.start.x <= self.high

    @property
    def label(self) -> Text:
        places = {place.x: place.name for place in self.line.places.values()}
        start, end = (places.get(x) or self.line.written(x) for x in (self.low, self.high))
        ends = verbatim(start) if self.low == self.high else _("{start}–{end}", start=start, end=end)
        if not self.sections or len({(section.stretch, section.place) for section in self.sections}) > 1:
            return ends
        first, *rest = self.sections
        where = first.stretch.label if first.stretch else first.place_name or ""
        return _("{place}: {thing}", place=where, thing=ends if rest else first.label)


@dataclass
class Stand:
    """What a crew has said of standing, and been told about it."""

    told_to_stop: Instant | None = None
    stopped: bool = False  # it moves only on the controller's word
    before: Place | None = None  # where no circuit shows it: the first place that it has not passed
    signal: Signal | None = None  # the one it was last said to wait at
    overran: Signal | None = None
    setting_back: bool = False  # behind that signal
    since: Instant = 0


@dataclass
class Doubt:
    """Where a train was taken to be, until the correction that moved it is confirmed."""

    span: Span | None = None
    cause: Event | None = None
    since: Instant = 0


@by_working
def evidence(desk: Desk, journey: Journey) -> Span | None:
    """What indications, reports and its authorities say. None if it is not on the running line."""
    raise NotImplementedError


def whereabouts(desk: Desk, journey: Journey) -> Span | None:
    span, doubt = evidence(desk, journey), journey[Doubt].span if journey.stage != "ended" else None
    return span.joined(doubt) if span else doubt


@by_working
def unproved_runs(desk: Desk) -> Iterable[Journey]:
    """Those that are over, and may have left vehicles on the line."""
    return ()


def neighbours(desk: Desk, journey: Journey) -> list[Journey]:
    """Every other run whose vehicles may be on its line."""
    ended = (other for other in unproved_runs(desk) if other.line is journey.line and other is not journey)
    return [*others(desk, journey), *ended]


@by_working
def is_standing(desk: Desk, journey: Journey) -> bool:
    """As far as the desk can be sure."""
    raise NotImplementedError


@by_working
def known_behind(desk: Desk, other: Journey, journey: Journey) -> bool:
    """Whether one of two trains of a direction is surely behind the other, though their spans meet."""
    raise NotImplementedError


@by_working
def stands_at(desk: Desk, journey: Journey) -> Place | None:
    """The place where it stands whole, with nothing that would let it move."""
    raise NotImplementedError
