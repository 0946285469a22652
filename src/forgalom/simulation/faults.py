"""Failures of the equipment and of trains. The desk is told only their symptoms."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from forgalom.base.clock import hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.state import EQUIPMENT, Desk
from forgalom.line.model import EVEN, ODD, BlockSide, Crossing, Named, Place, Points, Section, Signal, Stretch
from forgalom.procedures.failures.fault_book import Failures, ReportRepaired
from forgalom.procedures.recovery.rescue import rescuer
from forgalom.signalling.block import BlockIndication, DirectionIndication
from forgalom.signalling.crossings import CrossingIndication
from forgalom.signalling.state import Crossings, Interlocking, PointMachines
from forgalom.signalling.supervision import LinkIndication
from forgalom.simulation import cast, surprises
from forgalom.simulation.breakdowns import SHORTEST_M
from forgalom.simulation.field import lamp_is_shown, out_of_order, show_points, show_section, work_crossing
from forgalom.simulation.obeying import by_surprise
from forgalom.simulation.runaways import leave_unasked
from forgalom.simulation.running import reconsider
from forgalom.simulation.shift import Shift, watches
from forgalom.traffic.cancellation import TrainCancelled
from forgalom.traffic.ending import TrainStabled
from forgalom.traffic.extra_trains import AddTrain, free_number
from forgalom.traffic.outages import MEANS, ReportOutage
from forgalom.traffic.posts import REPAIRERS
from forgalom.traffic.runs import Journey, Roster, TrainEvent, journey_of
from forgalom.traffic.visits import Visit
from forgalom.working.central.degraded.intervals import Intervals
from forgalom.working.central.degraded.symptoms import where
from forgalom.working.central.progress import TrainRanOut
from forgalom.working.telephone.holding import RunEnded

FaultKind = Literal[
    "false-occupation",
    "lost-detection",
    "dark-signal",
    "stuck-signal",
    "points",
    "trailed-points",
    "crossing",
    "block",
    "block-direction",
    "remote-control",
    "stalled-train",
    "divided-train",
    "light-vehicle",
    "recorder",
    "line-telephone",
    "communications",
    "visibility",
    "leaves-unasked",
    "late-reports",
]
FAULTS: dict[FaultKind, Text] = {
    "false-occupation": _("False occupation"),
    "lost-detection": _("Lost detection"),
    "dark-signal": _("Dark signal"),
    "stuck-signal": _("Signal stuck at Stop"),
    "points": _("Points without detection"),
    "trailed-points": _("Trailed points"),
    "crossing": _("Failed crossing"),
    "block": _("Failed block"),
    "block-direction": _("Stuck block direction"),
    "remote-control": _("Lost remote control"),
    "stalled-train": _("Stalled train"),
    "divided-train": _("Divided train"),
    "light-vehicle": _("Undetected light vehicle"),
    "recorder": _("Failed recorder"),
    "line-telephone": _("Failed line telephone"),
    "communications": _("No communication"),
    "visibility": _("Poor visibility"),
    "leaves-unasked": _("The crew leaves unasked"),
    "late-reports": _("The crew reports late"),
}
OF_CREWS = ("leaves-unasked", "late-reports")
WITHOUT_SIGNALLING = ("crossing", "stalled-train", *MEANS, *OF_CREWS)
OF_TRAINS = ("stalled-train", "divided-train", "light-vehicle", *OF_CREWS)
Thing = Section | Signal | Points | Crossing | BlockSide | Stretch | Place | Journey


@dataclass(frozen=True)
class Fault:
    """`name` is that of what fails, or a train's number; things in a station need its `place`."""

    what: FaultKind
    name: str = ""
    place: str | None = None

    __pydantic_config__: ClassVar[Any] = {"extra": "forbid", "coerce_numbers_to_str": True}

    def of(self, desk: Desk) -> Thing:
        railway, what, name, place = desk.railway, self.what, self.name, self.place
        if not (name or (what == "remote-control" and place)):
            raise BadInput(_("{key} is missing.", key="name"))
        if thing := next((thing for thing in targets(desk, what) if id_of(thing) == name), None):
            return thing
        if what in ("points", "trailed-points") and not place:
            raise BadInput(_("{key} is missing.", key="place"))
        finders: dict[str, Callable[[], Thing]] = {
            "false-occupation": lambda: railway.section(place, name),
            "lost-detection": lambda: railway.section(place, name),
            "dark-signal": lambda: railway.signal(place, name),
            "stuck-signal": lambda: railway.signal(place, name),
            "points": lambda: railway.points_at(place or "", name),
            "trailed-points": lambda: railway.points_at(place or "", name),
            "crossing": lambda: railway.crossing(place, name),
            "block": lambda: railway.block(name),
            "block-direction": lambda: railway.stretch(name),
            "remote-control": lambda: railway.place(place or name),
        }
        found = finders.get(what, lambda: journey_of(desk, name, ended_too=True))()
        if not any(found is thing for thing in targets(desk, what)) and what not in OF_TRAINS:
            raise BadInput(_("{name} cannot have that fault.", name=title_of_thing(found)))
        return found


def id_of(thing: Thing) -> str:
    return thing.number if isinstance(thing, Journey) else thing.name if isinstance(thing, Place) else thing.id


def title_of_thing(thing: Thing) -> Text | str:
    if isinstance(thing, Section):
        return where(thing)
    return (
        thing.label
        if isinstance(thing, Stretch | BlockSide)
        else thing.title
        if isinstance(thing, Named)
        else id_of(thing)
    )


def targets(desk: Desk, what: str) -> list[Thing]:
    """All that can have a fault of that kind."""
    railway, journeys = desk.railway, desk[Roster].journeys.values()
    if railway.telephone and what not in WITHOUT_SIGNALLING:
        return []
    if what in ("false-occupation", "lost-detection"):
        return [section for section in railway.sections.values() if section.detected]
    if what in ("dark-signal", "stuck-signal"):
        return [signal for signal in railway.signals.values() if signal.main]
    if what in ("points", "trailed-points"):
        return [
            points
            for points in railway.points.values()
            if points.place and points.place.interlocked and not (points.derailer and what != "points")
        ]
    found: dict[str, Iterable[Thing]] = {
        "crossing": (crossing for crossing in railway.crossings.values() if crossing.protected),
        "block": railway.blocks.values(),
        "block-direction": railway.stretches.values(),
        "remote-control": (place for place in railway.places.values() if place.interlocked),
        "stalled-train": (journey for journey in journeys if not journey.train.rescues),
        "divided-train": (journey for journey in journeys if journey.train.length_m >= SHORTEST_M),
        "light-vehicle": (journey for journey in journeys if journey.train.light),
        **dict.fromkeys(OF_CREWS, journeys),
    }
    return list(found.get(what, ()))


def set_fault(shift: Shift, fault: Fault, failed: bool) -> None:
    desk, world = shift.desk, shift.world
    if fault.what in MEANS:
        shift.on_fault(fault, failed)
        shift.tell(ReportOutage(fault.what, failed), EQUIPMENT)  # whoever lifts the receiver knows at once
    elif desk.railway.telephone and fault.what not in WITHOUT_SIGNALLING:
        raise BadInput(_("A telephone-worked line has no such equipment."))
    elif fault.what == "light-vehicle" and not fault.name and failed:
        send_a_light_vehicle(shift)
    elif fault.what == "leaves-unasked" and failed:  # it happens once, and leaves nothing to repair
        leave_unasked(shift, journey_of(desk, id_of(fault.of(desk))))
        shift.on_fault(fault, failed)
    else:
        thing = fault.of(desk)
        if failed == world.has(fault.what, id_of(thing)):
            name = title_of_thing(thing)
            raise BadInput(
                _("{name} has already failed.", name=name) if failed else _("{name} has not failed.", name=name)
            )
        if failed and not any(thing is each for each in targets(desk, fault.what)):
            raise BadInput(_("{name} cannot have that fault.", name=title_of_thing(thing)))
        if (
            not failed
            and isinstance(thing, Journey)
            and fault.what not in OF_CREWS
            and help_is_under_way(shift, thing.number)
        ):
            raise BadInput(_("{train} is waiting for a rescue engine.", train=thing.number))
        shift.on_fault(fault, failed)
        with by_surprise(shift) if failed else nullcontext():
            (world.faults.append if failed else world.faults.remove)((fault.what, id_of(thing)))
            if failed and isinstance(thing, Points | Crossing):
                surprises.begin(world, thing.id, shift.now)
                surprises.show(world, thing.id, shift.now)
            _show(shift, fault.what, thing, failed)
    world.tally.faults += failed
    shift.signals_changed = shift.unwatched = True


def help_is_under_way(shift: Shift, casualty: str) -> bool:
    """By telephone the repair does not wait for it: the engine is recalled."""
    engine = None if shift.desk.railway.telephone else rescuer(shift.desk, casualty)
    routed = engine and any(lock.train == engine.number for lock in shift.desk[Interlocking].locks.values())
    return bool(engine and (routed or (engine.stage == "running" and not engine[Visit].track)))


def send_a_light_vehicle(shift: Shift) -> None:
    """An inspection trolley that works no track circuit, from one end of a line to the other."""
    desk, world = shift.desk, shift.world
    line = list(desk.railway.lines.values())[int(world.chance("trolley line", shift.now) * len(desk.railway.lines))]
    direction = EVEN if world.chance("trolley way", shift.now) < 0.5 else ODD
    start, *_between, end = list(line.places)[::direction]
    number = free_number(desk, direction)
    world.faults.append(("light-vehicle", number))
    shift.tell(AddTrain(number, start, end, 6, "works", hhmm(shift.now + 900), mass_t=4), EQUIPMENT)
    shift.on_fault(Fault("light-vehicle", number), True)


def _show(shift: Shift, what: FaultKind, thing: Thing, failed: bool) -> None:
    if isinstance(thing, Section):
        show_section(shift, thing)
    elif isinstance(thing, Signal):
        if what == "dark-signal" or thing.automatic or not failed or shift.desk[Interlocking].lock_from(thing):
            lamp_is_shown(shift, thing.id)  # one that is stuck shows nothing until it is asked to clear
    elif isinstance(thing, Points):
        _points(shift, what, thing, failed)
    elif isinstance(thing, Crossing):
        _crossing(shift, thing, failed)
    elif isinstance(thing, BlockSide):
        shift.tell(BlockIndication(thing.id, failed))
    elif isinstance(thing, Stretch):
        shift.tell(DirectionIndication(thing.id, failed))
    elif isinstance(thing, Place):
        shift.tell(LinkIndication(thing.name, failed))
    elif what in OF_CREWS:
        shift.think(shift.now)
    else:
        _train(shift, what, thing.number, failed)


def _points(shift: Shift, what: FaultKind, points: Points, failed: bool) -> None:
    world, machines = shift.world, shift.desk[PointMachines]
    if failed and what == "trailed-points" and points not in machines.clamped:
        world.lies[points.id] = None
        world.working.pop(points.id, None)
    elif not out_of_order(world, points.id):  # they are handed back as the desk last ordered them
        world.lies[points.id] = machines.sent(points)
    show_points(shift, points.id)


def _crossing(shift: Shift, crossing: Crossing, failed: bool) -> None:
    wanted = crossing in shift.desk[Crossings].wanted
    if not crossing.line.central:
        shift.tell(CrossingIndication(crossing.id, "failed" if failed else "open"))
        return
    if (
        wanted
        and not failed
        and not shift.desk[Intervals].without_block(
            crossing.sections[0].stretch if crossing in shift.desk[Crossings].dark else None
        )
    ):
        shift.world.closed.append(crossing.id)  # it is handed back closed, for the train that is coming
    else:
        work_crossing(shift, crossing)
    shift.tell(
        CrossingIndication(
            crossing.id,
            "failed" if failed else "closed" if crossing.id in shift.world.closed else "closing" if wanted else "open",
        )
    )


def _train(shift: Shift, what: FaultKind, number: str, failed: bool) -> None:
    world, runner = shift.world, shift.world.runners.get(number)
    left = world.wagons.pop(number, None) if what == "divided-train" and not failed else None
    if runner and what == "light-vehicle":
        runner.undetected = failed
    if runner and what == "stalled-train" and not failed:
        runner.stalled = False
    for each in filter(None, (left, runner)):
        for index in list(each.path):
            show_section(shift, shift.desk.railway.lines[each.line].pieces[index].section)
    shift.later(shift.now, reconsider, number)
    failure = shift.desk[Failures].of(number, "stalled-train" if what == "stalled-train" else "divided-train")
    if failure and not failed and what != "light-vehicle":
        shift.attempt(ReportRepaired(failure.number), cast.colleague(world, REPAIRERS))


@watches(TrainRanOut, TrainStabled, RunEnded, TrainCancelled)
def a_fault_goes_with_its_train(shift: Shift, event: TrainEvent) -> None:
    world = shift.world
    still_out = isinstance(event, TrainCancelled) and event.train in world.runners  # it has left unasked
    if world.faults and event.train not in world.wagons and not still_out:
        world.faults = [(kind, thing) for kind, thing in world.faults if kind not in OF_TRAINS or thing != event.train]
