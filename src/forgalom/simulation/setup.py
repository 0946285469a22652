"""Opens a shift. Importing this brings the whole simulation to life."""

from collections.abc import Callable, Iterator
from math import inf
from typing import Any

import forgalom.desk
import forgalom.planning.advice
import forgalom.planning.standstill
import forgalom.simulation.lookout
import forgalom.simulation.office_staff
import forgalom.simulation.people
import forgalom.simulation.placing
import forgalom.simulation.running
import forgalom.simulation.turning  # noqa: F401
from forgalom.base.clock import Instant, on_day
from forgalom.kernel.state import Desk, Entry, Mode
from forgalom.line.railway import Railway
from forgalom.planning.programme import AHEAD_S, Programme
from forgalom.planning.timetable import DAY_S
from forgalom.simulation import feed, mishaps
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import World
from forgalom.traffic.runs import Roster

TRACE_S = 10


def open_shift(
    railway: Railway,
    mode: Mode,
    start: Instant,
    world: World,
    programme: Programme | None = None,
    record: Callable[[list[Entry]], None] | None = None,
) -> Shift:
    shift = Shift(Desk(railway, mode, start), world, programme or Programme())
    shift.record = record or shift.record
    feed.begin(shift)
    mishaps.begin(shift)
    return shift


def automatic_shift(
    railway: Railway, programme: Programme, seed: int = 0, faults_per_day: float = 0, **conditions: Any
) -> Shift:
    """A shift that the automatic controller works, opened in time for a train that leaves at the first midnight.

    The `conditions` are further fields of its `World`.
    """
    world = World(seed, automatic=True, faults_per_day=faults_per_day, **conditions)
    return open_shift(railway, "practice", on_day(programme.first_day) - AHEAD_S, world, programme)


def run_out(shift: Shift, sample: Callable[[Shift], None] | None = None) -> None:
    """Runs until every train is in, or until none has come in for two days. `sample` is called every ten seconds."""
    world, step = shift.world, TRACE_S if sample else 600
    arrived, progress_at = 0, shift.now
    while shift.next_happening() < inf and (world.timetabled or world.diary or shift.desk[Roster].journeys):
        if not world.runners:
            shift.run_until(max(shift.now, shift.next_happening() // step * step - step))
        shift.run_until((shift.now // step + 1) * step)
        if sample:
            sample(shift)
        if world.tally.arrived > arrived or not shift.desk[Roster].journeys:
            arrived, progress_at = world.tally.arrived, shift.now
        elif shift.now > progress_at + 2 * DAY_S:
            break


def positions(shift: Shift) -> Iterator[tuple[str, float, float, float]]:
    """Each train on the line: the chainages of its head and tail, and its speed in km/h."""
    for runner in shift.world.runners.values():
        if runner.path:
            head, speed = runner.at(shift.now)
            sign = shift.desk.railway.lines[runner.line].sign * runner.direction
            yield runner.number, head * sign + 0.0, (head - runner.length) * sign + 0.0, speed * 3.6
