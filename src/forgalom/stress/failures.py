"""Failures of every kind, where a train will feel them."""

from random import Random

from forgalom.line.model import BlockSide, Place, Section, Stretch
from forgalom.simulation.faults import FaultKind, Thing, id_of, targets
from forgalom.simulation.runaways import can_leave
from forgalom.simulation.shift import Shift
from forgalom.stress.trains import Data
from forgalom.traffic.outages import MEANS, Outages
from forgalom.traffic.runs import Journey, Roster

NEAREST = 6  # of the things of one kind, one of these few fails
BEHIND = 4  # a thing behind a train counts as so many times as far off


def a_failure(shift: Shift, what: FaultKind, chance: Random) -> Data | None:
    """A drill's step. None if nothing can fail in that way just now."""
    desk, world = shift.desk, shift.world
    if what in MEANS:
        return None if what in desk[Outages].since else {"try": "fail", "what": what}
    if what == "light-vehicle":
        sent = any(journey.train.light for journey in desk[Roster].journeys.values())
        return None if sent else {"try": "fail", "what": what}
    things = [thing for thing in targets(desk, what) if not world.has(what, id_of(thing))]
    if what == "leaves-unasked":
        things = [thing for thing in things if isinstance(thing, Journey) and can_leave(shift, thing)]
    elif runners := list(world.runners.values()):
        runner = chance.choice(runners)
        head = runner.at(shift.now)[0]

        def distance(thing: Thing) -> float:
            if isinstance(thing, Journey):
                return 0 if thing.number in world.runners else 1
            line = desk.railway.line_through([thing.name]) if isinstance(thing, Place) else thing.line
            near, far = sorted(x * runner.direction for x in _extent(thing))
            return max(near - head, BEHIND * (head - runner.length - far), 0) if line.id == runner.line else 1e9

        things.sort(key=distance)
        things = things[: chance.randint(1, NEAREST)]
    return {"try": "fail", "what": what, "name": id_of(chance.choice(things))} if things else None


def _extent(thing: Thing) -> tuple[float, float]:
    assert not isinstance(thing, Journey)
    if isinstance(thing, Section):
        return thing.x0, thing.x1
    return (thing.start.x, thing.end.x) if isinstance(thing, Stretch | BlockSide) else (thing.x, thing.x)


def every_repair(shift: Shift) -> list[Data]:
    faults = [(what, name) for what, name in shift.world.faults if what != "light-vehicle"]
    repairs: list[Data] = [{"try": "repair", "what": what, "name": name} for what, name in faults]
    return repairs + [{"try": "repair", "what": what} for what in shift.desk[Outages].since]
