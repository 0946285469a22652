"""A desk joined to its railway. Time jumps from one happening to the next."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from math import inf
from typing import Any, TypeVar

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel import engine
from forgalom.kernel.alarms import AlarmRaised, RuleBreached
from forgalom.kernel.commands import Command, Fact, Indication
from forgalom.kernel.containment import RETRY_S, Step
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor, Desk, Entry, Event
from forgalom.planning.programme import Programme
from forgalom.simulation import surprises
from forgalom.simulation.monitor import Seen
from forgalom.simulation.spots import spot
from forgalom.simulation.world import Danger, World
from forgalom.traffic.runs import TrainCommand

Watcher = TypeVar("Watcher", bound=Callable[["Shift", Any], None])
Task = TypeVar("Task", bound=Callable[["Shift", str], None])
_WATCHERS: dict[type[Event], list[Callable[[Shift, Any], None]]] = defaultdict(list)
_TASKS: dict[str, Callable[[Shift, str], None]] = {}


MOST_AT_ONCE = 3000  # happenings in one instant


class TimeStandsStill(RuntimeError):
    """A fault of the program, which would otherwise hang it."""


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


def _astray() -> Text:
    return _("A simulated train, colleague or piece of equipment is not doing what it should.")


class Shift:
    def __init__(self, desk: Desk, world: World, programme: Programme) -> None:
        self.desk, self.world, self.programme = desk, world, programme
        self.record: Callable[[list[Entry]], None] = lambda entries: None
        self.on_call: Callable[[str, str, Instant | None, Instant | None], None] = lambda *call: None
        self.overhear: Callable[[Command, Actor, list[Entry] | Refusal], None] = lambda *said: None
        self.on_fault: Callable[[Any, bool], None] = lambda fault, failed: None
        self.signals_changed = False
        self.unwatched = True  # something has changed since the safety monitor last looked
        self.let_go = True  # some train may have been given more track since the monitor last looked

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
        self.overhear(command, by, outcome)
        if not isinstance(outcome, Refusal):
            # An incident that merely names a train is no sign that it has left.
            if (
                self.world.surprises
                and command.public
                and isinstance(command, Fact)
                and isinstance(command, TrainCommand)
            ):
                surprises.show(self.world, command.train, self.now)
            self._happened(outcome)
        return outcome

    def attempt(self, command: Command, by: Actor) -> bool:
        """A simulated person's command. They keep the rules even where an exam would let them off."""
        if not (containment := self.desk.containment):
            return self._attempt(command, by)
        done: list[bool] = []
        containment.take(Step(type(command), command), lambda: done.append(self._attempt(command, by)), _astray)
        return any(done)

    def _attempt(self, command: Command, by: Actor) -> bool:
        try:
            self.desk.by = by
            lenient = self.desk.mode == "exam" and not command.is_fact(self.desk)
            if lenient and engine.objections(self.desk, command.resolve(self.desk)):
                return False
            return not isinstance(self.tell(command, by), Refusal)
        except BadInput:  # somebody else has done it, or made it needless
            return False

    def hazards(self, sightings: Iterable[Seen]) -> None:
        for seen in sightings:
            runner, world = seen.runner, self.world
            place = spot(self.desk.railway.lines[runner.line], runner.at(self.now)[0] * runner.direction)
            trains = (runner.number, seen.other) if seen.other else (runner.number,)
            excused = surprises.unavertable(world, seen, self.now)
            if excused and seen.kind == "points" and runner.number in world.runners:  # it may now be on any track
                surprises.begin(world, runner.number, self.now)
                surprises.show(world, runner.number, self.now)
            blind = seen.unseen and seen.kind in ("proceed", "astray")
            world.dangers.append(Danger(self.now, seen.kind, seen.text, place, trains, excused, blind))
            if not blind:
                world.tally.hazards += 1
                self.tell(Hazard(seen.text))

    def later(self, at: Instant, what: Callable[[Shift, str], None], about: str = "") -> None:
        self.world.entered += 1
        heapq.heappush(self.world.diary, (max(at, self.now), self.world.entered, what.__name__, about))

    def cancel(self, what: Callable[[Shift, str], None]) -> None:
        self.world.diary[:] = sorted(entry for entry in self.world.diary if entry[2] != what.__name__)

    def think(self, at: Instant) -> None:
        self.world.think_at = min(self.world.think_at, max(at, self.now))

    def _happened(self, entries: list[Entry]) -> None:
        if entries:
            self.record(entries)
        for entry in entries:
            for watcher in _WATCHERS.get(type(entry.event), ()):
                if containment := self.desk.containment:
                    containment.take(Step(watcher, entry.event), partial(watcher, self, entry.event), _astray)
                else:
                    watcher(self, entry.event)

    def perform(self, name: str, about: str = "") -> None:
        """Does a task now. One that is left out is tried again later, and its train stands until then."""
        if not (containment := self.desk.containment):
            _TASKS[name](self, about)
        elif not containment.take(Step(name, about), lambda: _TASKS[name](self, about), _astray):
            again = self.now + RETRY_S
            if runner := self.world.runners.get(about):
                runner.head = runner.to_head = runner.at(self.now)[0]
                runner.speed = runner.to_speed = runner.acceleration = 0
                runner.since, runner.wake, runner.phase = self.now, again, None
            if name != "drive" and all(entry[2:] != (name, about) for entry in self.world.diary):
                self.later(again, _TASKS[name], about)

    def look_out(self) -> None:
        self.unwatched = False
        _TASKS["look_out"](self, "")

    def next_happening(self) -> Instant:
        world = self.world
        soonest = min(world.diary[0][0] if world.diary else inf, world.think_at, engine.next_timer(self.desk))
        for runner in world.runners.values():
            if runner.wake < soonest:
                soonest = runner.wake
        return soonest

    def run_until(self, end: Instant) -> None:
        world, instant, happenings = self.world, self.now, 0
        while True:
            instant, happenings = self.now, happenings + 1 if self.now == instant else 0
            if happenings > MOST_AT_ONCE:
                raise TimeStandsStill("something is done and undone without end")
            if self.signals_changed:
                self.signals_changed = False
                self.perform("drivers_look")
                continue
            if min(at := self.next_happening(), end) > self.now and self.unwatched:
                self.look_out()  # only as time moves on: what is done and undone in one instant harms nobody
                continue
            if at > end:
                break
            if entries := engine.advance(self.desk, at):
                self._happened(entries)
            if due := [runner.number for runner in world.runners.values() if runner.wake <= at]:
                self.perform("drive", due[0])
            elif world.diary and world.diary[0][0] <= at:
                _at, _order, name, about = heapq.heappop(world.diary)
                self.perform(name, about)
            elif world.think_at <= at:
                world.think_at = inf
                self.perform("people_act")
        self.desk.now = max(self.desk.now, end)


@watches(RuleBreached)
def count_breaches(shift: Shift, event: RuleBreached) -> None:
    shift.world.tally.breaches += 1
