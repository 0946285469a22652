"""A live desk. Its trains are real and known only by reports: only timers and the timetable act by themselves."""

import heapq
import json
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import inf
from typing import Any, NamedTuple

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel import engine
from forgalom.kernel.commands import Command
from forgalom.kernel.containment import RETRY_S, Step
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor, Desk, Entry
from forgalom.planning.programme import NUMBER_IN_USE_S, Programme
from forgalom.service.running import RunningDesk
from forgalom.store.journal import Opening
from forgalom.traffic.runs import PlanTrain

CLOCK_BEHIND_S = 60  # more than servers' clocks should ever differ by


class Coming(NamedTuple):
    """A run of the timetable that is still to be put on the roster."""

    at: Instant
    run: int
    tried: bool = False


def surroundings_at_first(opening: Opening) -> str:
    """Trains that should already have left are not run."""
    due = opening.programme.next_due(opening.railway, 0, opening.start)
    return json.dumps({"coming": [Coming(*due)] if due else []})


def _coming_in(surroundings: dict[str, Any]) -> list[Coming]:
    if "coming" in surroundings:
        return sorted(Coming(*each) for each in surroundings["coming"])
    # Release 0.1.0 kept them in the diary of a simulated world.
    diary, tried = surroundings["world"]["diary"], {"next_train": False, "plan_train": True}
    return sorted(Coming(at, int(run), tried[task]) for at, _order, task, run in diary if task in tried)


class LiveShift:
    simulated = False

    def __init__(self, desk: Desk, programme: Programme, coming: list[Coming]) -> None:
        self.desk, self.programme, self.coming = desk, programme, coming  # a heap
        self.record: Callable[[list[Entry]], None] = lambda entries: None

    @property
    def now(self) -> Instant:
        return self.desk.now

    def tell(self, command: Command, by: Actor = EQUIPMENT) -> list[Entry] | Refusal:
        outcome = engine.submit(self.desk, command, by)
        if not isinstance(outcome, Refusal):
            self.record(outcome)
        return outcome

    def next_happening(self) -> Instant:
        return min(self.coming[0].at if self.coming else inf, engine.next_timer(self.desk))

    def run_until(self, end: Instant) -> None:
        while (at := self.next_happening()) <= end:
            self.record(engine.advance(self.desk, at))
            if self.coming and self.coming[0].at <= at:
                self._bring_on(heapq.heappop(self.coming))
        self.desk.now = max(self.desk.now, end)

    def _bring_on(self, coming: Coming) -> None:
        if not coming.tried and (due := self.programme.next_due(self.desk.railway, coming.run + 1)):
            heapq.heappush(self.coming, Coming(*due))
        assert self.desk.containment
        missing = partial(_missing, self.programme, coming.run)
        if not self.desk.containment.take(Step(PlanTrain, coming.run), partial(self._plan, coming.run), missing):
            heapq.heappush(self.coming, Coming(self.now + RETRY_S, coming.run, True))

    def _plan(self, run: int) -> None:
        with suppress(BadInput):
            if not isinstance(self.tell(PlanTrain(self.programme.train(run))), Refusal):
                return
        heapq.heappush(self.coming, Coming(self.now + NUMBER_IN_USE_S, run, True))


def _missing(programme: Programme, run: int) -> Text:
    return _("Train {train} of the timetable is missing from the desk.", train=programme.train(run).number)


class LiveDesk(RunningDesk):
    shift: LiveShift

    @property
    def trouble(self) -> Text | None:
        if not self.failure and self._wall() < self.desk.now - CLOCK_BEHIND_S:
            return _(
                "The server's clock has gone back. Entries bear {time} until it catches up.", time=hhmm(self.desk.now)
            )
        return super().trouble

    def _take_up(self, desk: Desk, surroundings: dict[str, Any]) -> None:
        self.shift = LiveShift(desk, self._opening.programme, _coming_in(surroundings))

    def _surroundings(self) -> str:
        return json.dumps({"coming": self.shift.coming})

    def _surroundings_as_now(self) -> Callable[[], None]:
        coming = list(self.shift.coming)

        def put_back() -> None:
            self.shift.coming = list(coming)

        return put_back

    def _due(self) -> Instant:
        """What the clock should show. It never runs backwards, whatever the machine's does."""
        return max(self._wall(), self.desk.now)

    def _catch_up(self) -> None:
        self._run_until(self._due())

    def _idles(self) -> bool:
        if quiet := self.shift.next_happening() > (due := self._due()):
            self._show(due)
        return quiet

    def _give(self, command: Command, by: Actor) -> list[Entry] | Refusal:
        outcome = self.shift.tell(command, by)
        self.shift.run_until(self.shift.now)
        return outcome
