"""Simulates many seeds, on as many cores as it is given."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from forgalom.base.clock import Instant, on_day
from forgalom.graph.history import History
from forgalom.graph.sheet import Band, Paths
from forgalom.kernel.state import Desk
from forgalom.planning.priorities import weight
from forgalom.planning.timetable import DAY_S
from forgalom.simulation.processes import in_parallel
from forgalom.simulation.setup import run_out
from forgalom.simulation.world import Tally
from forgalom.traffic.runs import journey_of
from forgalom.whatif.scenario import Scenario

DRAWN_S = DAY_S + 6 * 3600  # the first day, and its last trains


class Arrival(NamedTuple):
    train: str
    passenger: bool
    weight: float
    late_s: float  # at its destination


@dataclass
class Outcome:
    seed: int
    tally: Tally
    arrivals: list[Arrival]
    paths: dict[str, list[Paths]]  # of the first day, by line
    bands: list[Band]


def run(scenario: Scenario, seed: int, drawn: bool = False) -> Outcome:
    history, end = History(Desk(scenario.railway, "practice", 0)), on_day(scenario.programme.first_day) + DRAWN_S
    shift = scenario.shift(seed, lambda entries: history.add(entries) if drawn and entries[0].at <= end else None)
    arrivals = []

    def called(number: str, _place: str, arrival: Instant | None, departure: Instant | None) -> None:
        if arrival and not departure and not (train := journey_of(shift.desk, number, ended_too=True).train).extra:
            late_s = max(0, arrival - (train.calls[-1].arrival or arrival))
            arrivals.append(Arrival(number, train.kind == "passenger", weight(train), late_s))

    shift.on_call = called
    run_out(shift)
    paths = {name: history.runs(line, end) for name, line in scenario.railway.lines.items()}
    return Outcome(seed, replace(shift.world.tally, trains=scenario.trains), arrivals, paths, history.bands(end))


def run_all(
    scenarios: Sequence[Scenario], seeds: range, drawn: int, jobs: int, finished: Callable[[], None]
) -> list[list[Outcome]]:
    """Each scenario's outcomes, in the order of the seeds. The first `drawn` of them bring their paths."""
    work = [(scenario, seed, seed < seeds.start + drawn) for seed in seeds for scenario in scenarios]
    outcomes = in_parallel(run, work, jobs, finished)
    return [outcomes[index :: len(scenarios)] for index in range(len(scenarios))]
