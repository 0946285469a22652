"""Verifies a railway: one search for each movement of each interlocked place, or one of the permission exchange."""

import multiprocessing
import signal
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.verification.counterexamples import at_a_station, on_the_telephone
from forgalom.verification.exchange import Exchange
from forgalom.verification.movements import Movement, movements
from forgalom.verification.play import Station
from forgalom.verification.scenes import Scene
from forgalom.verification.script import Counterexample, Source
from forgalom.verification.search import Limits, explore


class Bounds(NamedTuple):
    depth: int = 1  # how many extras a run with a failure is followed through
    states: int = 500_000  # for one search
    seconds: float = 1800  # for all of them


class Task(NamedTuple):
    place: str
    movement: int = 0


class Outcome(NamedTuple):
    title: str
    states: int
    complete: bool
    counterexample: Counterexample | None


@dataclass
class Verdict:
    place: str
    searches: list[Outcome] = field(default_factory=list)

    @property
    def states(self) -> int:
        return sum(search.states for search in self.searches)

    @property
    def complete(self) -> bool:
        return all(search.complete for search in self.searches)

    @property
    def counterexamples(self) -> list[Counterexample]:
        """One for each search that found any, the shortest first."""
        found = filter(None, (search.counterexample for search in self.searches))
        return sorted(found, key=lambda example: (example.steps, not example.replayed))

    @property
    def cut_short(self) -> list[str]:
        """The searches that ran into a limit."""
        return [search.title for search in self.searches if not search.complete and not search.counterexample]


class Verifier:
    def __init__(self, source: Source, bounds: Bounds, place: str | None = None) -> None:
        self.source, self.bounds, self.railway = source, bounds, source.railway
        self.limits = Limits(bounds.states, time.monotonic() + bounds.seconds)
        self._station: tuple[Station, list[Movement]] | None = None
        self.places = [each for each in self.railway.places.values() if each.interlocked]
        if place is not None:
            self.places = [self.railway.place(place)]
            if not self.places[0].interlocked:
                raise BadInput(_("{place} is not an interlocked place.", place=self.places[0].name))

    @cached_property
    def tasks(self) -> list[Task]:
        if line := self.railway.telephone:
            first, *_between, last = line.places
            return [Task(f"{first}–{last}")]
        return [Task(place.name, index) for place in self.places for index in range(len(self._at(place.name)[1]))]

    def _at(self, place: str) -> tuple[Station, list[Movement]]:
        """The searches of one place share what its rig remembers."""
        if not self._station or self._station[0].place.name != place:
            station = Station(self.railway, self.railway.places[place])
            self._station = station, movements(station)
        return self._station

    def search(self, task: Task) -> Outcome:
        if line := self.railway.telephone:
            exchange = explore(Exchange(self.railway, line), self.limits)
            example = exchange.unsafe and on_the_telephone(self.source, exchange.unsafe, exchange.steps)
            return Outcome(task.place, exchange.states, exchange.complete, example or None)
        station, every = self._at(task.place)
        watched = every[task.movement]
        scene = explore(Scene(station, watched, every, self.bounds.depth), self.limits)
        example = scene.unsafe and at_a_station(self.source, scene.unsafe, scene.steps)
        return Outcome(watched.title, scene.states, scene.complete, example or None)

    def verdicts(self, jobs: int = 1, progress: Callable[[Task, Outcome], None] | None = None) -> list[Verdict]:
        outcomes = {}
        for task, outcome in self._outcomes(jobs):
            outcomes[task] = outcome
            if progress:
                progress(task, outcome)
        verdicts = {task.place: Verdict(task.place) for task in self.tasks}
        for task in self.tasks:
            verdicts[task.place].searches.append(outcomes[task])
        return list(verdicts.values())

    def _outcomes(self, jobs: int) -> Iterator[tuple[Task, Outcome]]:
        if min(jobs, len(self.tasks)) < 2 or "fork" not in multiprocessing.get_all_start_methods():
            yield from ((task, self.search(task)) for task in self.tasks)
            return
        # Forked, so that each worker has the very railway and rules of this process.
        pool = ProcessPoolExecutor(min(jobs, len(self.tasks)), multiprocessing.get_context("fork"), _hire, (self,))
        try:
            started = {pool.submit(_search, task): task for task in self.tasks}
            yield from ((started[done], done.result()) for done in as_completed(started))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)


_HIRED: list[Verifier] = []


def _hire(verifier: Verifier) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # an interrupt ends a worker at once, and without a traceback
    _HIRED.append(verifier)


def _search(task: Task) -> Outcome:
    return _HIRED[0].search(task)
