"""What the exports hold beside the register: one record for each ready report, service and inspection."""

from collections.abc import Iterator
from typing import NamedTuple

from forgalom.base.clock import Instant, local
from forgalom.base.text import Text, _
from forgalom.kernel.state import Desk, Event
from forgalom.procedures.records.readiness import TrainReportedReady
from forgalom.procedures.records.services import SERVICES, ServiceOrdered, ServicePerformed
from forgalom.procedures.staff.inspections import KINDS, InspectionHeld

RECORDED = frozenset((TrainReportedReady, ServiceOrdered, ServicePerformed, InspectionHeld))


class Record(NamedTuple):
    book: str
    at: Instant
    place: str
    values: tuple[str | Text, ...]  # its book's columns after the date and time


def moment(at: Instant | None) -> str:
    """With its offset, so that a program can tell the two 02:30s of an autumn night apart."""
    return local(at).isoformat(" ", "seconds") if at else ""


def records_of(desk: Desk, event: Event) -> Iterator[Record]:
    """Like a line of the register, read from the state just before the event."""
    if isinstance(event, TrainReportedReady):
        place, mass = event.journey(desk).at.name, f"{event.mass_t:g}" if event.mass_t else ""
        consist = str(event.length_m), mass, str(event.vehicles or ""), _("Yes") if event.brakes_tested else _("No")
        yield Record("consists", desk.now, place, (event.train, place, *consist, desk.by.name))
    elif isinstance(event, ServiceOrdered | ServicePerformed) and (service := event.result(desk)).performed:
        start, end = service.performed
        what = str(service.number), service.place, service.train or "", SERVICES[service.kind]
        times = moment(start), moment(end), str(round((end - start) / 60))
        order = _("Not ordered") if service.reference is None else service.reference
        yield Record("services", desk.now, service.place, (*what, *times, order, desk.by.name))
    elif isinstance(event, InspectionHeld):
        yield Record("inspections", desk.now, event.place, (event.place, KINDS[event.kind], event.name, event.result))
