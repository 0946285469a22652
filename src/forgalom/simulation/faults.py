"""Failures of the equipment. The desk is told only their symptoms."""

from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.state import EQUIPMENT
from forgalom.line.model import Crossing, Points, Section
from forgalom.procedures.telephone.communications import ReportOutage
from forgalom.signalling.crossings import CrossingIndication
from forgalom.signalling.state import Crossings
from forgalom.simulation.field import show_points, show_section, work_crossing
from forgalom.simulation.shift import Shift


@dataclass(frozen=True)
class Fault:
    what: Literal[
        "points", "crossing", "false-occupation", "lost-detection", "recorder", "line-telephone", "communications"
    ]
    name: str = ""
    place: str | None = None

    __pydantic_config__: ClassVar[Any] = {"extra": "forbid"}

    def of(self, shift: Shift) -> Points | Crossing | Section:
        railway = shift.desk.railway
        if not self.name:
            raise BadInput(_("{key} is missing.", key="name"))
        if self.what == "points":
            if not self.place:
                raise BadInput(_("{key} is missing.", key="place"))
            return railway.points_at(self.place, self.name)
        return (railway.crossing if self.what == "crossing" else railway.section)(self.place, self.name)


def set_fault(shift: Shift, fault: Fault, failed: bool) -> None:
    if fault.what == "recorder" or fault.what == "line-telephone" or fault.what == "communications":
        shift.submit(ReportOutage(fault.what, failed), EQUIPMENT)  # whoever lifts the receiver knows at once
        shift.world.tally.faults += failed
        return
    if shift.desk.railway.telephone:
        raise BadInput(_("On a telephone-worked line only the recorder and the telephones can be made to fail."))
    thing, faults = fault.of(shift), shift.world.faults
    if failed == (thing.id in faults):
        raise BadInput(
            _("{name} has already failed.", name=thing.title)
            if failed
            else _("{name} has not failed.", name=thing.title)
        )
    if failed:
        faults[thing.id] = fault.what
        shift.world.tally.faults += 1
    else:
        del faults[thing.id]
    if isinstance(thing, Points):
        show_points(shift, thing.id)
    elif isinstance(thing, Section):
        show_section(shift, thing)
    else:
        work_crossing(shift, thing)
        wanted = thing in shift.desk[Crossings].wanted
        shift.tell(CrossingIndication(thing.id, "failed" if failed else "closing" if wanted else "open"))
    shift.run_until(shift.now)
