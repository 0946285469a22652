"""A desk joined to its railway. Time jumps from one happening to the next."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date
from math import inf
from typing import Any, TypeVar

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel import engine
from forgalom.kernel.alarms import AlarmRaised, RuleBreached
from forgalom.kernel.commands import Command, Indication
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor, Desk, Entry, Event
from forgalom.planning.timetable import Timetable
from forgalom.simulation.world import World

Watcher = TypeVar("Watcher", bound=Callable[["Shift", Any], None])
Task = TypeVar("Task", bound=Callable[["Shift", str], None])
_WATCHERS: dict[type[Event], list[Callable[[Shift, Any], None]]] = defaultdict(list)
_TASKS: dict[str, Callable[[Shift, str], None]] = {}


def watches(*events: type[Event]) -> Callable[[Watcher], Watcher]:
    """Registers what the world does about an event. A watcher tells the desk nothing: it uses `Shift.later`."""

    def register(watcher: Watcher) -> Watcher:
        for event in events:
            _WATCHERS[event].append(watcher)
        return watcher

    return register


def task(function: Task) -> Task:
    """Lets a function be put in the diary. It is stored under its name, so the name must never change."""
    _TASKS[function.__name__] = function
    return function


class HazardSeen(AlarmRaised):
    @property
    def words(self) -> Text:
        return _("Danger, seen by the safety monitor: {text}", text=self.text)


class Hazard(Indication):
    text: Text

    def events(self, desk: Desk) -> Iterable[Event]:
        yield HazardSeen("", self.text)


@dataclass(frozen=True)
class Programme:
    """Which trains run: a timetable, from a day on, for so many days or for ever."""

    timetable: Timetable = field(default_factory=Timetable)
    first_day: date = date(2000, 1, 1)
    days: int | None = None


class Shift:
    def __init__(self, desk: Desk, world: World, programme: Programme) -> None:
        self.desk, self.world, self.programme = desk, world, programme
        self.record: Callable[[list[Entry]], None] = lambda entries: None
        self.on_call: Callable[[str, str, Instant | None, Instant | None], None] = lambda *call: None
        self.signals_changed = False

    @property
    def now(self) -> Instant:
        return self.desk.now

    @property
    def simulated(self) -> bool:
        """On a live desk the trains are real, and known only by reports."""
        return self.desk.mode != "live"

    def submit(self, command: Command, by: Actor) -> list[Entry] | Refusal:
        """A person's command, with all that follows from it in the same instant."""
        outcome = self.tell(command, by)
        self.run_until(self.now)
        return outcome

    def tell(self, command: Command, by: Actor = EQUIPMENT) -> list[Entry] | Refusal:
        outcome = engine.submit(self.desk, command, by)
        if not isinstance(outcome, Refusal):
            self._happened(outcome)
        return outcome

    def attempt(self, command: Command, by: Actor) -> bool:
        """A simulated person's command. They keep the rules even where an exam would let them off."""
        try:
            self.desk.by = by
            lenient = self.desk.mode == "exam" and not command.is_fact(self.desk)
            if lenient and engine.objections(self.desk, command.resolve(self.desk)):
                return False
            return not isinstance(self.tell(command, by), Refusal)
        except BadInput:  # somebody else has done it, or made it needless
            return False

    def hazards(self, seen: Iterable[Text]) -> None:
        for text in seen:
            self.world.tally.hazards += 1
            self.tell(Hazard(text))

    def later(self, at: Instant, what: Callable[[Shift, str], None], about: str = "") -> None:
        self.world.entered += 1
        heapq.heappush(self.world.diary, (max(at, self.now), self.world.entered, what.__name__, about))

    def think(self, at: Instant) -> None:
        self.world.think_at = min(self.world.think_at, max(at, self.now))

    def _happened(self, entries: list[Entry]) -> None:
        if entries:
            self.record(entries)
        for entry in entries:
            for watcher in _WATCHERS.get(type(entry.event), ()):
                watcher(self, entry.event)

    def next_happening(self) -> Instant:
        world = self.world
        soonest = min(world.diary[0][0] if world.diary else inf, world.think_at, engine.next_timer(self.desk))
        for runner in world.runners.values():
            if runner.wake < soonest:
                soonest = runner.wake
        return soonest

    def run_until(self, end: Instant) -> None:
        world = self.world
        while True:
            if self.signals_changed:
                self.signals_changed = False
                _TASKS["drivers_look"](self, "")
                continue
            if (at := self.next_happening()) > end:
                break
            if entries := engine.advance(self.desk, at):
                self._happened(entries)
            if due := [runner.number for runner in world.runners.values() if runner.wake <= at]:
                _TASKS["drive"](self, due[0])
            elif world.diary and world.diary[0][0] <= at:
                _at, _order, name, about = heapq.heappop(world.diary)
                _TASKS[name](self, about)
            elif world.think_at <= at:
                world.think_at = inf
                _TASKS["people_act"](self, "")
        self.desk.now = max(self.desk.now, end)


@watches(RuleBreached)
def count_breaches(shift: Shift, event: RuleBreached) -> None:
    shift.world.tally.breaches += 1
