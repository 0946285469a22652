"""The automatic controller that works by least delay: it asks for advice whenever a train gets on, and accepts it.

It cannot lock the line. Advice only holds back moves that were safe anyway, every turn of it lapses, and it is renewed
only when something has happened; once it has lapsed, the first come is served.
"""

from forgalom.kernel.state import Event
from forgalom.line.model import Line
from forgalom.procedures.advised import LAPSES_S, AcceptAdvice, AdviceAccepted, AdviceDropped, Turn, in_force, taken
from forgalom.procedures.central.progress import TrainEntered, TrainLeft
from forgalom.procedures.degraded.intervals import IntervalsEnded
from forgalom.procedures.degraded.open_line import ClosureChanged
from forgalom.procedures.failures import FailureEnded, FailureFound
from forgalom.procedures.movements import ArrivalReported
from forgalom.procedures.permissions import PermissionRequested
from forgalom.procedures.trains import Roster, TrainEvent, TrainPlanned
from forgalom.simulation.cast import AUTOMATIC
from forgalom.simulation.shift import Shift, task, watches


@watches(
    TrainPlanned,
    PermissionRequested,
    TrainEntered,
    TrainLeft,
    ArrivalReported,
    FailureFound,
    FailureEnded,
    IntervalsEnded,
    ClosureChanged,
)
def the_plan_may_be_out_of_date(shift: Shift, event: Event) -> None:
    world = shift.world
    if not (world.least_delay and world.automatic):
        return
    if isinstance(event, ArrivalReported) and not shift.desk.railway.telephone:
        return  # the describer has told of it already
    for line in (
        [event.journey(shift.desk).line] if isinstance(event, TrainEvent) else shift.desk.railway.lines.values()
    ):
        if not any(entry[2:] == (replan.__name__, line.id) for entry in world.diary):
            shift.later(shift.now, replan, line.id)


@task
def replan(shift: Shift, line_id: str) -> None:
    from forgalom.planning.least_delay import best_turns  # a run by first come, first served need not load it
    from forgalom.planning.situation import situation_of

    desk, line = shift.desk, shift.desk.railway.lines[line_id]
    if sum(journey.line is line for journey in desk[Roster].journeys.values()) > 1:
        turns = [turn for turn in best_turns(situation_of(desk, line)) if not taken(desk, turn)]
        if turns and _differ(shift, line, turns):
            shift.attempt(AcceptAdvice(line_id, tuple(turns)), AUTOMATIC)


def _differ(shift: Shift, line: Line, turns: list[Turn]) -> bool:
    def by_way(turns: list[Turn]) -> list[Turn]:
        return sorted(turns, key=lambda turn: turn.stretch or turn.place)

    accepted = in_force(shift.desk, line)
    return len(accepted) != len(turns) or any(
        (old.train, old.place, old.track) != (new.train, new.place, new.track) or abs(new.at - old.at) > LAPSES_S / 2
        for old, new in zip(by_way(accepted), by_way(turns), strict=True)
    )


@watches(AdviceAccepted, AdviceDropped)
def the_order_of_trains_has_changed(shift: Shift, event: AdviceAccepted | AdviceDropped) -> None:
    shift.think(shift.now)
