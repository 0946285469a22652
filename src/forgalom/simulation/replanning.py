"""The automatic controller that works by least delay: it asks for advice when its plan is out of date, and accepts it.

It cannot lock the line. Advice only holds back moves that were safe anyway, every turn of it lapses, and it is renewed
only when something has happened; once it has lapsed, the first come is served.
"""

from forgalom.kernel.state import Event
from forgalom.line.model import Line
from forgalom.procedures.advice.turns import (
    LAPSES_S,
    AcceptAdvice,
    AdviceAccepted,
    AdviceDropped,
    Turn,
    in_force,
    taken,
    turn_of,
)
from forgalom.procedures.closures.closed_track import ClosureChanged
from forgalom.procedures.failures.fault_book import FailureEnded, FailureFound
from forgalom.simulation.cast import AUTOMATIC
from forgalom.simulation.shift import Shift, task, watches
from forgalom.traffic.movements import ArrivalReported
from forgalom.traffic.permissions import PermissionRequested
from forgalom.traffic.runs import Roster, TrainEvent, TrainPlanned
from forgalom.working.central.degraded.intervals import IntervalsEnded
from forgalom.working.central.progress import TrainLeft

# A train passes its exit signal a little after its turn begins. Outside these seconds, the plan is out of date.
EARLY_S, LATE_S = -15, 90


def _replan_soon(shift: Shift, line: Line) -> None:
    world = shift.world
    if world.least_delay and world.automatic and all(entry[2:] != (replan.__name__, line.id) for entry in world.diary):
        shift.later(shift.now, replan, line.id)


@watches(TrainPlanned, FailureFound, FailureEnded, IntervalsEnded, ClosureChanged)
def the_problem_has_changed(shift: Shift, event: Event) -> None:
    for line in shift.desk.railway.lines.values():
        _replan_soon(shift, line)


@watches(TrainLeft)
def a_train_may_be_out_of_step(shift: Shift, event: TrainLeft) -> None:
    if shift.world.least_delay:
        journey = event.journey(shift.desk)
        turn = turn_of(shift.desk, journey, journey.at, leaving=True)
        if not turn or not EARLY_S < shift.now - turn.at < LATE_S:
            _replan_soon(shift, journey.line)


@watches(ArrivalReported, PermissionRequested)
def there_is_word_by_telephone(shift: Shift, event: TrainEvent) -> None:
    if line := shift.desk.railway.telephone:
        _replan_soon(shift, line)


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
