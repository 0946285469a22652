"""Prints a drill as it runs: each step, all that is said, each alarm, and where the trains are."""

from collections.abc import Iterable
from typing import Any

from forgalom.base.clock import local
from forgalom.base.text import Text
from forgalom.desk.codec import command_data
from forgalom.kernel.alarms import AcknowledgeAlarm, AlarmRaised
from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import agenda
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import Actor, Entry
from forgalom.simulation.findings import danger_in_words
from forgalom.simulation.shift import HazardSeen
from forgalom.simulation.spots import spot
from forgalom.training.drills import Attempt, Automatic, Finish, Injection, Step, Wait
from forgalom.training.runner import Player

MOST_ALIKE = 20  # then a line that only repeats itself is left out


def _fields(data: dict[str, Any]) -> str:
    rest = (f"{key}={value}" for key, value in data.items() if key != "do" and value not in (None, "", []))
    return " ".join((str(data["do"]), *rest))


class Tracer(Player):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.shift.overhear, self._steps, self._told = self._overhear, 0, dict[str, int]()

    def _say(self, words: object) -> None:
        self._told[str(words)] = self._told.get(str(words), 0) + 1
        if self._told[str(words)] <= MOST_ALIKE:
            print(f"  {local(self.shift.now):%H:%M:%S} {words}")

    def _overhear(self, command: Command, by: Actor, outcome: Iterable[Entry] | Refusal) -> None:
        if command.public and not isinstance(outcome, Refusal) and not isinstance(command, AcknowledgeAlarm):
            self._say(f"{by.post}: {_fields(command_data(command))}")

    def _write(self, entries: list[Entry]) -> None:
        super()._write(entries)
        for event in (entry.event for entry in entries):
            if isinstance(event, HazardSeen):
                self._say(f"!! {danger_in_words(self.shift.world.dangers[-1])}")
            elif isinstance(event, AlarmRaised):
                self._say(f"! {event.rule} {event.words}")

    def attempt(self, attempt: Attempt) -> Text | None:
        if outcome := super().attempt(attempt):
            self._say(outcome)
        return outcome

    def take(self, step: Step) -> Text | None:
        action, self._steps, self._told = step.action, self._steps + 1, {}
        if isinstance(action, Attempt):
            words = f"try {_fields(action.data)}"
        elif isinstance(action, Injection):
            words = _fields({"do": action.do, **vars(action.fault)})
        elif isinstance(action, Command):
            words = _fields(command_data(action))
        else:
            words = " ".join(f"{key}: {value}" for key, value in action.model_dump(exclude_defaults=True).items())
        print(f"step {self._steps}: {words}")
        failure = super().take(step)
        if isinstance(action, Wait | Automatic | Finish):
            self._trains()
        if failure and isinstance(action, Finish):
            for prompt in agenda(self.shift.desk):
                self._say(f"? {prompt.text} {[offer.command.tag for offer in prompt.offers]}")
        return failure

    def _trains(self) -> None:
        shift = self.shift
        for line in shift.desk.railway.lines.values():
            for each in shift.world.vehicles(line.id):
                head, speed = each.at(shift.now)
                track = line.pieces[each.path[-1]].track if each.path else None
                name = each.number if shift.world.runners.get(each.number) is each else f"part of {each.number}"
                on = f", track {track.name}" if track else ""
                self._say(f"@ {name} {spot(line, head * each.direction)}{on}, {speed * 3.6:.0f} km/h")
