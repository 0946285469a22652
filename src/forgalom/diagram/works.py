"""What the diagram shows of shunting, stabled vehicles, loading, works, restrictions and dead circuits."""

from collections.abc import Iterator, Sequence

from forgalom.kernel.state import Desk
from forgalom.line.model import EVEN, ODD, Line, Section
from forgalom.procedures.closures.closed_track import closed_spans
from forgalom.procedures.closures.ways import sections_in, sections_of
from forgalom.procedures.incidents.obstruction import obstructions
from forgalom.procedures.shunting.vehicles import Vehicles
from forgalom.procedures.works.register import Works
from forgalom.procedures.works.restrictions import Restrictions
from forgalom.signalling.state import Interlocking
from forgalom.working.central.shunting.loading import Loading
from forgalom.working.central.shunting.state import Shunter, being_shunted
from forgalom.working.central.works.circuits import circuits_of
from forgalom.working.central.works.overhead import isolated


def work_in_hand(desk: Desk, line: Line) -> Iterator[tuple[str, str]]:
    for sections, word in (*_shunting(desk), *_works(desk, line), *_closed(desk)):
        yield from ((f"section:{section.id}", word) for section in sections if section.line is line)
    yield from ((f"circuit:{circuit.id}", "dead") for circuit in isolated(desk) if circuit in circuits_of(line))
    for journey in being_shunted(desk):
        if journey.line is line and (place := journey[Shunter].place) and journey[Shunter].siding != "automatic":
            yield f"place:{place.name}", "unlocked"


def _closed(desk: Desk) -> Iterator[tuple[Sequence[Section], str]]:
    spans = *(span for _stretch, span, _reason in closed_spans(desk)), *(span for _case, span in obstructions(desk))
    return ((sections_in(span), "closed") for span in spans)


def _shunting(desk: Desk) -> Iterator[tuple[Sequence[Section], str]]:
    tracks = desk.railway.tracks
    for lock in desk[Interlocking].shunts.values():
        yield lock.held, "engine" if lock.phase == "done" else "shunting"
    for journey in being_shunted(desk):
        for stretch, stage in journey[Shunter].beyond.items():
            if stage == "allowed":
                yield stretch.first_block(EVEN if stretch.start is journey[Shunter].place else ODD), "closed"
    yield from ((sections_of(tracks[name]), "vehicles") for name in desk[Vehicles].lengths)
    yield from ((sections_of(tracks[permit.track]), "worked-on") for permit in desk[Loading].permits.values())


def _works(desk: Desk, line: Line) -> Iterator[tuple[Sequence[Section], str]]:
    for restriction in desk[Restrictions].entered.values():
        if restriction.since <= desk.now:
            yield [section for section in line.sections if restriction.covers(section)], "slow"
    for progress in desk[Works].open.values():
        if progress.begun and not progress.work.stretch:  # a closed stretch is shown as such already
            yield progress.work.sections(desk), "closed" if progress.work.track else "worked-on"
