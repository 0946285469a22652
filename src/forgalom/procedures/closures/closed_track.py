"""Closing the open line to traffic, and opening it again."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import EVEN, ODD, Section, Stretch
from forgalom.procedures.closures.bars import Closure, closes, sent_to_work
from forgalom.procedures.closures.ways import around, label_of, named, open_line, sections_in, span_of, wider_than
from forgalom.procedures.staff.duty import never_delayed
from forgalom.signalling.block import BLK_5
from forgalom.traffic.closures import Closures
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.runs import Journey
from forgalom.traffic.whereabouts import Span


def closed_spans(desk: Desk) -> Iterator[tuple[Stretch, Span, str]]:
    yield from ((stretch, span_of(stretch), reason) for stretch, reason in desk[Closures].closed.items())
    for span, reason in desk[Closures].parts.items():
        yield next(stretch for stretch in span.line.stretches if span_of(stretch).covers(span)), span, reason


def why_closed(desk: Desk, span: Span) -> str | None:
    return next((reason for _stretch, closed, reason in closed_spans(desk) if closed == span), None)


def closure(stretch: Stretch, span: Span, reason: str | None) -> Text:
    if reason is None:
        return _("{stretch} is open to traffic again.", stretch=label_of(stretch, span))
    return _("{stretch} is closed: {reason}", stretch=label_of(stretch, span), reason=verbatim(reason))


class ClosureChanged(Event):
    stretch: str
    reason: str | None  # None: it is open again
    part: tuple[float, float] | None = None  # as x, if it is not the whole stretch

    def of(self, desk: Desk) -> tuple[Stretch, Span]:
        stretch = desk.railway.stretches[self.stretch]
        return stretch, Span.between(stretch.line, *self.part) if self.part else span_of(stretch)

    def apply(self, desk: Desk) -> None:
        stretch, span = self.of(desk)
        closed: dict[Any, str] = desk[Closures].parts if self.part else desk[Closures].closed
        if self.reason is None:
            del closed[span if self.part else stretch]
        else:
            closed[span if self.part else stretch] = self.reason

    def book(self, desk: Desk) -> Iterator[Note]:
        stretch, span = self.of(desk)
        ends = stretch.far_end(ODD).name, stretch.end.name, stretch.far_end(EVEN).name
        yield Note(closure(stretch, span, self.reason), stretch.start.name, also=ends, books=("faults",))


def closure_changed(stretch: Stretch, span: Span, reason: str | None) -> ClosureChanged:
    return ClosureChanged(stretch.id, reason, None if span == span_of(stretch) else (span.low, span.high))


class _OnTheOpenLine(Command, abstract=True):
    stretch: str

    def of(self, desk: Desk) -> tuple[Stretch, Span]:
        return open_line(desk, self.stretch)

    def resolve(self, desk: Desk) -> Self:
        return replace(self, stretch=named(*self.of(desk)))


class CloseTrack(_OnTheOpenLine):
    """Closes a `stretch` to all but the trains that have work there. On double track the others go round it.

    On a telephone-worked line any two places or chainages name one: `Kisbárapáti–Bonnya`, `361+00–365+50`.
    """

    prepares = True
    reason: str
    labels: ClassVar = {"stretch": _("Between")}

    def resolve(self, desk: Desk) -> Self:
        if reason := why_closed(desk, self.of(desk)[1]):
            raise BadInput(closure(*self.of(desk), reason))
        return replace(super().resolve(desk), reason=typed(self.reason, _("The reason")))

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | None:
        return wider_than(desk, self.stretch) if name == "stretch" else None

    def events(self, desk: Desk) -> Iterator[Event]:
        yield closure_changed(*self.of(desk), self.reason)

    def label(self, desk: Desk) -> Text:
        return _("Close the track")


class OpenTrack(_OnTheOpenLine):
    """Opens a closed `stretch` to traffic."""

    def resolve(self, desk: Desk) -> Self:
        if not why_closed(desk, self.of(desk)[1]):
            raise BadInput(_("{stretch} is not closed.", stretch=label_of(*self.of(desk))))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield closure_changed(*self.of(desk), None)

    def label(self, desk: Desk) -> Text:
        return (
            _("Open the track")
            if self.of(desk)[0].line.central
            else _("Open {stretch}", stretch=label_of(*self.of(desk)))
        )


def has_work_on(journey: Journey | None, stretch: Stretch) -> bool:
    """A telephone-worked line has no way round, so there any works train may pass, on sight and by its order."""
    if not journey or journey.line.central:
        return journey is not None and journey.train.works_on == stretch.id
    return sent_to_work(journey)


def keep_off(stretch: Stretch) -> Text:
    double = stretch.track.name != "line"
    return _("Use the other track, or wait until it is open.") if double else _("Wait until it is open.")


@closes(BLK_5)
def closed_tracks(desk: Desk, journey: Journey | None) -> Iterator[Closure]:
    for stretch, span, reason in closed_spans(desk):
        if not has_work_on(journey, stretch):
            yield Closure(span, Objection(closure(stretch, span, reason), keep_off(stretch), (stretch.id,)))


def which_part(desk: Desk, name: str) -> tuple[str, ...]:
    """The field that a form asks for, where more than one part of the line could be meant."""
    return ("stretch",) if desk.railway.telephone and len(wider_than(desk, name)) > 1 else ()


def _closed_at(desk: Desk, section: Section) -> list[tuple[Stretch, Span, str]]:
    return [found for found in closed_spans(desk) if section in sections_in(found[1])]


@offers(Section)
def close_or_open(desk: Desk, section: Section) -> Iterator[Offer]:
    if closed := _closed_at(desk, section):
        yield from (Offer(OpenTrack(named(stretch, span))) for stretch, span, _reason in closed)
    elif name := around(section):
        yield Offer(CloseTrack(name, ""), (*which_part(desk, name), "reason"), grave=True)


@prompts
def closures_to_lift(desk: Desk) -> Iterator[Prompt]:
    """Nothing else reminds the controller of a telephone-worked line. A possession has its own prompt."""
    for stretch, span, reason in closed_spans(desk) if desk.railway.telephone else ():
        lift = OpenTrack(named(stretch, span))
        if not objections(desk, lift):
            text, actions = closure(stretch, span, reason), (Offer(lift, grave=True),)
            yield Prompt("closed", Urgency.SOON, 0, text, actions, rule=BLK_5, detail=lift.stretch)


@notes(Section)
def why_it_is_closed(desk: Desk, section: Section) -> Iterator[Text]:
    return (closure(*found) for found in _closed_at(desk, section))


@handed_over(Closures)
def closures_in_force(desk: Desk) -> Iterator[OpenItem]:
    return (OpenItem(_("Closures"), closure(*found)) for found in closed_spans(desk))


never_delayed(CloseTrack)
