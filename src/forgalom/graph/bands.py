"""What stands in the trains' way, or is booked to, as far as the desk knows."""

from collections.abc import Iterator
from math import inf

from forgalom.base.text import _, joined
from forgalom.graph.sheet import Band
from forgalom.kernel.state import Desk
from forgalom.procedures.closures.closed_track import closed_spans, closure
from forgalom.procedures.failures.fault_book import Failures
from forgalom.procedures.works.register import Works
from forgalom.procedures.works.restrictions import SIDES, Restrictions
from forgalom.traffic.closures import Closures
from forgalom.traffic.reports import rear
from forgalom.working.central.degraded.intervals import Intervals
from forgalom.working.telephone.holding import by_telephone, on_the_line, reach


def in_force(desk: Desk) -> Iterator[Band]:
    """One whose beginning the desk does not keep begins now."""
    possessed = set()
    for progress in desk[Works].open.values():
        work, closes = progress.work, progress.begun and progress.work.kind in ("possession", "vehicles")
        possessed |= {work.span(desk)} if closes else set()
        hours = progress.begun or work.since, work.until
        yield Band("closed" if closes else "work", work.line, work.x0, work.x1, work.title(desk), *hours)
    for stretch, span, reason in closed_spans(desk):
        if span not in possessed:
            ends = (stretch.start.x, stretch.end.x) if span not in desk[Closures].parts else (span.low, span.high)
            yield Band("closed", stretch.line.id, *ends, closure(stretch, span, reason), desk.now)
    for slow in desk[Restrictions].entered.values():
        written = desk.railway.lines[slow.line].written
        text = _("{kmh} km/h at {start}–{end}", kmh=slow.kmh, start=written(slow.x0), end=written(slow.x1))
        text = joined((text, SIDES[slow.track])) if slow.track else text
        yield Band("restriction", slow.line, slow.x0, slow.x1, text, slow.since, slow.until or inf)
    for stretch, interval in desk[Intervals].on.items():
        text = _("{stretch} is worked at station intervals.", stretch=stretch.label)
        yield Band("intervals", stretch.line.id, stretch.start.x, stretch.end.x, text, interval.since)
    for failure in desk[Failures].lasting():
        text = _("Fault {number}: {text}", number=failure.number, text=failure.text)
        if failure.place:
            yield Band("failure", failure.line.id, failure.place.x, failure.place.x, text, desk.now)
        elif failure.stretch:
            yield Band("failure", failure.line.id, failure.stretch.start.x, failure.stretch.end.x, text, desk.now)
    for journey in by_telephone(desk):
        start, end = rear(journey), reach(journey)
        if on_the_line(journey) and start is not end:
            text = _("{train} holds {start}–{end}.", train=journey.number, start=start.name, end=end.name)
            yield Band("held", journey.line.id, min(start.x, end.x), max(start.x, end.x), text, desk.now)
