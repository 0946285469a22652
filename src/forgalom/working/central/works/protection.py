"""What the equipment does for a work: points that protect it, and a dead overhead line."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Step, Urgency, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk
from forgalom.line.model import Stretch, Track
from forgalom.procedures.works.agenda import protective_steps
from forgalom.procedures.works.possessions import can_be_isolated
from forgalom.procedures.works.register import CONDITIONS, AllowWork, Progress, Works
from forgalom.working.central.shunting.loading import near_the_wire
from forgalom.working.central.works.circuits import Circuit, over, with_those_it_feeds
from forgalom.working.central.works.overhead import (
    WRK_5,
    AskSwitching,
    CircuitCommand,
    DropSwitching,
    Overhead,
    SwitchCircuit,
    circuits_above,
    is_dead,
    is_off,
    state_of,
    still_live,
    switch,
)
from forgalom.working.central.works.vehicle_work import ProtectVehicles


@can_be_isolated.here
def under_a_circuit(desk: Desk, way: Track | Stretch) -> bool:
    return bool(over(desk.railway, way))


@protective_steps.here
def points_and_isolation(desk: Desk, progress: Progress) -> Iterator[Step]:
    work, met, overhead = progress.work, progress.met, desk[Overhead]
    if work.kind == "vehicles":
        yield Step(_("Set the points to protect them"), "protected" in met, Offer(ProtectVehicles(work.number)))
        yield Step(CONDITIONS["stop-board"], "stop-board" in met)
    way = work.way(desk)
    for circuit in circuits_above(desk, way) if way and work.isolation else ():
        dead, ask = is_dead(desk, circuit), AskSwitching(circuit.id)
        yield Step(_("Ask the power controller"), dead or circuit in (*overhead.asked, *overhead.agreed), Offer(ask))
        yield Step(_("Isolate {circuit}", circuit=circuit.label), dead, switch(desk, circuit))


@WRK_5.checks(AllowWork)
def the_wire_is_dead(desk: Desk, command: AllowWork) -> Iterator[Objection]:
    work = command.of(desk).work
    if work.isolation and (way := work.way(desk)):
        yield from still_live(desk, way)


def needing(desk: Desk, circuit: Circuit) -> list[Progress]:
    """The possessions for which a circuit is, or is to be, dead."""
    ways = [way for each in with_those_it_feeds(desk.railway, circuit) for way in each.ways]
    return [p for p in desk[Works].open.values() if p.work.isolation and p.work.way(desk) in ways]


@WRK_5.checks(SwitchCircuit, AskSwitching)
def nobody_works_under_it(desk: Desk, command: CircuitCommand) -> Iterator[Objection]:
    for progress in needing(desk, command.of(desk)) if is_off(desk, command.of(desk)) else ():
        if progress.begun:
            yield Objection(
                _("People work under it. {work}.", work=progress.work.title(desk)),
                _("Wait until the work is finished."),
            )


@prompts
def circuits_to_switch(desk: Desk) -> Iterator[Prompt]:
    overhead = desk[Overhead]
    for circuit in dict.fromkeys((*overhead.agreed, *overhead.switched)):
        if needing(desk, circuit) or near_the_wire(desk, circuit) or circuit in overhead.asked:
            continue
        if circuit in overhead.agreed:
            actions: tuple[Offer, ...] = switch(desk, circuit), Offer(DropSwitching(circuit.id))
            yield Prompt(
                "switch", Urgency.NOW, 0, _("The power controller consents."), actions, rule=WRK_5, detail=circuit.id
            )
        else:
            text = _("{text} No work needs it so.", text=state_of(desk, circuit))
            since = overhead.switched[circuit]
            yield Prompt(
                "restore", Urgency.SOON, since, text, (Offer(AskSwitching(circuit.id)),), rule=WRK_5, detail=circuit.id
            )
