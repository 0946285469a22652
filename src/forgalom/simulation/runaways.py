"""A crew that takes it into its head that it may go."""

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.line.model import Link
from forgalom.signalling.detection import SectionOccupied
from forgalom.simulation import cast, drivers, surprises
from forgalom.simulation.obeying import must_stand, seen_by
from forgalom.simulation.placing import stand_on_the_line
from forgalom.simulation.running import reconsider
from forgalom.simulation.shift import Shift, watches
from forgalom.simulation.ways import signal_ahead, way_on
from forgalom.simulation.world import Runner
from forgalom.traffic.checkin import Contact
from forgalom.traffic.outages import OutageReported
from forgalom.traffic.posts import staffed
from forgalom.traffic.runs import Journey
from forgalom.working.central.shunting.state import Shunter
from forgalom.working.telephone.holding import Movement, Started

EXIT_M = 50  # not even such a crew starts with another train right in front of it
NOTICED_S = 30, 90  # assumed: until the staff of the place that it has left say so


def can_leave(shift: Shift, journey: Journey) -> bool:
    """It stands where it has to wait, with nothing else to do."""
    runner = shift.world.runners.get(journey.number)
    if not runner:
        waits = journey.stage == "expected" and journey.origin.controls and not journey.train.after
        ends = (other.ends(shift.now) for other in shift.world.vehicles(journey.line.id))
        exit_free = not any(low - EXIT_M < journey.origin.x < high + EXIT_M for low, high in ends)
        return waits and exit_free and bool(journey[Contact].phone)
    ended = runner.arrived is not None and runner.call == len(journey.train.calls) - 1
    busy = runner.aside or runner.heedless or runner.unasked_to or journey.number in shift.world.engines
    if not runner.path or not runner.stands or runner.wrecked or ended or busy or must_stand(runner, journey):
        return False
    if not journey.line.central:
        return not journey.under_way and not journey[Movement].leave and journey.at is not journey.destination
    signal = signal_ahead(shift.world, runner, journey.line)
    if (
        not signal
        or signal.kind != "exit"
        or journey.train.shunts
        or journey[Shunter].place
        or seen_by(shift, runner, signal).speed
    ):
        return False
    link: Link | None = Link(signal.piece)  # its driver would notice points that lead to a buffer stop
    while link and not link.piece.section.stretch:
        link = way_on(shift.world, link.piece, runner.direction)
    return link is not None


def leave_unasked(shift: Shift, journey: Journey) -> None:
    """Under signals it runs to the next one at Stop; without them, to the next place that it would report from."""
    if not can_leave(shift, journey):
        raise BadInput(_("{train} does not stand where it could leave unasked.", train=journey.number))
    world, number = shift.world, journey.number
    runner = world.runners.get(number) or stand_on_the_line(shift, journey, journey.along(journey.at))
    runner.held = runner.aside = False
    surprises.begin(world, number, shift.now)
    if journey.line.central:
        signal = signal_ahead(world, runner, journey.line)
        runner.heedless = signal.id if signal else None
    else:
        _leave_by_the_line(shift, runner, journey)
    shift.later(shift.now, reconsider, number)


def _leave_by_the_line(shift: Shift, runner: Runner, journey: Journey) -> None:
    desk, here = shift.desk, journey.at
    ahead = journey.line.between(here, journey.destination)[1:]
    runner.unasked_to = next((p for p in ahead if p.local.limit or staffed(desk, p)), journey.destination).name
    runner.setting_off = True
    if staffed(desk, here):
        noticed = cast.delay(shift.world, *NOTICED_S, "unasked", runner.number)
        shift.later(shift.now + noticed, drivers.report_departure, f"{runner.number} {here.name}")


@watches(Started)
def the_desk_counts_it_as_running(shift: Shift, event: Started) -> None:
    if runner := shift.world.runners.get(event.train):
        runner.unasked_to = None


@watches(SectionOccupied)
def a_circuit_shows_it(shift: Shift, event: SectionOccupied) -> None:
    for surprise in shift.world.surprises:
        runner = shift.world.runners.get(surprise.thing)
        under = runner and runner.path and shift.desk.railway.lines[runner.line].pieces[runner.path[-1]].section
        if runner and under and under.id == event.section and not runner.heedless:
            surprises.show(shift.world, surprise.thing, shift.now)


@watches(OutageReported)
def the_drivers_are_lost_or_found(shift: Shift, event: OutageReported) -> None:
    if event.what == "communications":
        surprises.reach(shift.world, event.failed, shift.now)
