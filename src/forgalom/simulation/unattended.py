"""Leaves a drill's railway to the colleagues and the automatic controller."""

from collections.abc import Iterator
from contextlib import contextmanager

from forgalom.simulation import drivers, mishaps, office_staff
from forgalom.simulation.shift import Shift
from forgalom.traffic.runs import Roster

LOOKS_AGAIN_S = 300


@contextmanager
def _handed_over(shift: Shift) -> Iterator[None]:
    world = shift.world
    before = world.colleagues, world.automatic, world.repairs
    world.colleagues, world.automatic, world.repairs = True, True, False
    drivers.catch_up(shift)
    shift.later(shift.now, office_staff.office_work)
    shift.think(shift.now)
    try:
        yield
    finally:
        world.colleagues, world.automatic, world.repairs = before


def work_for(shift: Shift, seconds: float) -> None:
    """Nothing is repaired meanwhile."""
    with _handed_over(shift):
        shift.run_until(shift.now + seconds)


def finish(shift: Shift, seconds: float) -> None:
    """Repairs everything, and works on until every train has ended its run or the time is up."""
    end = shift.now + seconds
    with _handed_over(shift):
        while True:
            mishaps.repair_everything(shift)
            shift.run_until(min(end, shift.now + LOOKS_AGAIN_S))
            if shift.now >= end or not shift.desk[Roster].journeys:
                return
