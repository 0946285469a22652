"""Shunting leaders, work leaders, and the line and power controllers; and the automatic controller's part with them."""

from collections.abc import Iterator
from dataclasses import replace

from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.state import Actor, Desk, Event, crew_of
from forgalom.planning.remedies import next_step
from forgalom.procedures.shunting.chocks import Boxes, BoxWorked, boxes_left_open
from forgalom.procedures.shunting.custody import ItemsMoved
from forgalom.procedures.shunting.reports import LeaveVehicles, TakeVehicles
from forgalom.procedures.works.agenda import works_to_begin_or_end
from forgalom.procedures.works.possessions import ConsentToWork
from forgalom.procedures.works.register import ConditionMet, WorkBegun, WorkEnded, WorkEntered, WorkExtended, Works
from forgalom.procedures.works.restrictions import RestrictionEntered
from forgalom.signalling.shunting import ShuntRouteReleased, ShuntRouteSet
from forgalom.simulation import cast
from forgalom.simulation.cast import AUTOMATIC, Cue
from forgalom.simulation.shift import Shift, watches
from forgalom.simulation.shunting import has_arrived
from forgalom.traffic.posts import LEADER, LINE_CONTROLLER, POWER
from forgalom.traffic.runs import Journey, on_central_lines
from forgalom.working.central.degraded.open_line import neighbour
from forgalom.working.central.shunting.jobs import DropJob
from forgalom.working.central.shunting.leave import AskShunting, ReportWalkRound
from forgalom.working.central.shunting.loading import Loading, PermitIssued, PermitWithdrawn, permits_that_have_run_out
from forgalom.working.central.shunting.routes import ConsentBeyondLimit, ReportShunted
from forgalom.working.central.shunting.sequence import next_in_shunting, shunting_in_hand
from forgalom.working.central.shunting.siding import ReportRestored, ReportUnclamped
from forgalom.working.central.shunting.state import Shunter, being_shunted, shunts_at, where_it_shunts
from forgalom.working.central.works.overhead import (
    AgreeSwitching,
    CircuitSwitched,
    Overhead,
    SwitchCircuit,
    SwitchingAgreed,
    SwitchingAsked,
    SwitchingDropped,
)
from forgalom.working.central.works.point_work import AcknowledgeTrain, WorkerWarned
from forgalom.working.central.works.protection import circuits_to_switch
from forgalom.working.central.works.vehicle_work import ReportStopBoard

# How long each takes, in seconds. All assumed.
TAKES_S: dict[type[Command], int] = {
    AskShunting: 30,
    ReportWalkRound: 180,
    ReportUnclamped: 120,
    LeaveVehicles: 120,
    TakeVehicles: 120,
    ReportRestored: 120,
}
ANSWERS_S, AT_A_SIDING_S, PUTS_UP_THE_BOARD_S = 15, 420, 60
GIVES_UP_S = 1800  # then the automatic controller calls off a job for which the way does not come free
LEADER_NAME, SWITCHMAN = "Tolatásvezető Mike", "Szakközeg Sierra"


def _shunting(shift: Shift, journey: Journey) -> Iterator[Cue]:
    desk, shunter, number = shift.desk, journey[Shunter], journey.number
    runner, voice = shift.world.runners.get(number), Actor(shunter.leader or LEADER_NAME, crew_of(number))
    # A job may also be given where the train only waits for its signal.
    stood = runner and (runner.arrived or (runner.stood_since if shunter.place else None))
    if not stood or not shunts_at(journey, place := where_it_shunts(desk, journey)):
        return
    if arrived := has_arrived(shift, number):
        yield Cue(arrived + 5, voice, ReportShunted(number))
    for stretch, stage in shunter.beyond.items():
        if stage == "asked" and (post := neighbour(stretch)):
            yield Cue(0, cast.colleague(shift.world, post.name), ConsentBeyondLimit(number, stretch.id))
    command = next_in_shunting(desk, journey)
    if command and command.posts(desk):
        takes = TAKES_S.get(type(command), ANSWERS_S)
        takes += (
            AT_A_SIDING_S
            if place and place.spec.served_between and isinstance(command, LeaveVehicles | TakeVehicles)
            else 0
        )
        command = AskShunting(number, LEADER_NAME) if isinstance(command, AskShunting) else command
        yield Cue(max(shunter.since, stood) + takes, voice, command)


def _works(shift: Shift) -> Iterator[Cue]:
    desk, world = shift.desk, shift.world
    for circuit, asked in desk[Overhead].asked.items():
        yield Cue(asked + 2 * ANSWERS_S, cast.colleague(world, POWER), AgreeSwitching(circuit.id))
    for number, progress in desk[Works].open.items():
        met, leader = progress.met, Actor(progress.work.leader, LEADER)
        if "consent-asked" in met and "consent" not in met:
            yield Cue(
                met["consent-asked"] + 2 * ANSWERS_S, cast.colleague(world, LINE_CONTROLLER), ConsentToWork(number)
            )
        if "protected" in met and "stop-board" not in met:
            yield Cue(met["protected"] + PUTS_UP_THE_BOARD_S, leader, ReportStopBoard(number))
        for train, told in progress.warned.items():
            if train not in progress.acknowledged:
                yield Cue(told + ANSWERS_S / 3, leader, AcknowledgeTrain(number, train))


def _controller(shift: Shift) -> Iterator[Cue]:
    desk = shift.desk
    for prompter in (
        shunting_in_hand,
        works_to_begin_or_end,
        circuits_to_switch,
        permits_that_have_run_out,
        boxes_left_open,
    ):
        for prompt in prompter(desk):
            due = max(prompt.since, prompt.shown_from) + 5
            for offer in prompt.offers if prompt.kind in ("shunting", "work-begins") else prompt.offers[:1]:
                command = (
                    replace(offer.command, worker=SWITCHMAN)
                    if isinstance(offer.command, SwitchCircuit)
                    else offer.command
                )
                step = next_step(desk, Offer(command)) if due <= shift.now and prompt.kind == "shunting" else None
                yield Cue(due, AUTOMATIC, step.command if step else command)
    for journey in being_shunted(desk):
        if journey[Shunter].job and not journey[Shunter].job_done:
            yield Cue(journey[Shunter].since + GIVES_UP_S, AUTOMATIC, DropJob(journey.number))


def in_hand(desk: Desk) -> bool:
    overhead = desk[Overhead]
    return bool(
        desk[Works].open
        or overhead.switched
        or overhead.asked
        or overhead.agreed
        or desk[Loading].permits
        or desk[Boxes].open
    )


def cues(shift: Shift) -> Iterator[Cue]:
    shunting = [j for j in on_central_lines(shift.desk) if j.train.shunts or j[Shunter].place]
    if shunting or in_hand(shift.desk):
        yield from (cue for journey in shunting for cue in _shunting(shift, journey))
        yield from _works(shift)
        yield from _controller(shift) if shift.world.automatic else ()


@watches(
    WorkEntered,
    ConditionMet,
    WorkBegun,
    WorkExtended,
    WorkEnded,
    WorkerWarned,
    SwitchingAsked,
    SwitchingAgreed,
    SwitchingDropped,
    CircuitSwitched,
    RestrictionEntered,
    PermitIssued,
    PermitWithdrawn,
    BoxWorked,
    ShuntRouteSet,
    ShuntRouteReleased,
    ItemsMoved,
)
def there_is_something_to_answer(shift: Shift, event: Event) -> None:
    if shift.world.colleagues and shift.simulated:
        shift.think(shift.now)
