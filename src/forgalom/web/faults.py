"""The failures that can be laid on something from its menu."""

from __future__ import annotations

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.line.model import Section
from forgalom.service.simulated import SimulatedDesk
from forgalom.simulation.faults import FAULTS, Fault, id_of, targets
from forgalom.simulation.mishaps import kinds_on
from forgalom.simulation.shift import Shift
from forgalom.traffic.handover import Post
from forgalom.traffic.outages import MEANS, Outages
from forgalom.training.sitting import sitting_at
from forgalom.web.offers import Json, Viewer


def _things(thing: object) -> list[object]:
    """The open line's block is reached through any of its sections."""
    if isinstance(thing, Section) and thing.stretch:
        return [thing, *(side for side in thing.stretch.blocks if thing in side.sections), thing.stretch]
    return [thing]


def _candidates(shift: Shift, thing: object) -> Iterator[tuple[Fault, bool]]:
    desk = shift.desk
    if isinstance(thing, Post):
        yield from ((Fault(what), what in desk[Outages].since) for what in kinds_on(desk) if what in MEANS)
        yield from [] if desk.railway.telephone else [(Fault("light-vehicle"), False)]
    for what in kinds_on(desk):
        for target in targets(desk, what):
            if any(target is own for own in _things(thing)):
                yield Fault(what, id_of(target)), shift.world.has(what, id_of(target))


def faults_of(viewer: Viewer, thing: object) -> list[Json]:
    if not isinstance(viewer.running, SimulatedDesk) or sitting_at(viewer.running.desk):
        return []
    return [
        {
            "label": viewer.say(_("Repair: {what}", what=FAULTS[fault.what]) if failed else FAULTS[fault.what]),
            "setting": {"what": fault.what, "name": fault.name, "failed": not failed},
        }
        for fault, failed in _candidates(viewer.running.shift, thing)
    ]
