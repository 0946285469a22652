"""Writes a counterexample as a drill, by playing it on a real desk with the simulator behind it.

The drill passes while the fault is there: its last checks state what should never be seen. The search knows no
clock, so the simulator cannot always follow it. The steps from there on are then written as comments.
"""

import io
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from typing import Any, NamedTuple, TypeVar

from ruamel.yaml import YAML

from forgalom.base.clock import instant, parse_moment
from forgalom.base.errors import BadInput
from forgalom.base.text import Text
from forgalom.books.register import Register
from forgalom.desk.codec import command_data
from forgalom.kernel.alarms import RuleBreached
from forgalom.kernel.commands import Command
from forgalom.kernel.engine import objections
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import Mode
from forgalom.line.railway import Railway
from forgalom.simulation.faults import Fault, set_fault
from forgalom.simulation.setup import open_shift
from forgalom.simulation.world import World
from forgalom.traffic.checkin import CheckIn
from forgalom.training.checks import Check
from forgalom.training.drills import DrillTrain
from forgalom.training.runner import bring_on, entitled
from forgalom.verification.search import Unsafe

Step = TypeVar("Step")
START, PATIENCE_S, REMEDIES = "2026-03-02 08:00", 3600, 8


class Source(NamedTuple):
    """A railway, and what a drill calls it."""

    railway: Railway
    line: str
    edition: str | None = None


class Counterexample(NamedTuple):
    text: Text
    steps: int
    drill: str
    replayed: bool  # the simulator went through all of it


class Astray(Exception):
    """The simulator has gone another way than the search did."""


def _flow(value: object) -> str:
    yaml, out = YAML(typ="safe", pure=True), io.StringIO()
    yaml.default_flow_style, yaml.width, yaml.representer.sort_base_mapping_type_on_output = True, 100_000, False
    yaml.dump([value], out)
    return out.getvalue().strip()[1:-1]


def _as_step(command: Command) -> dict[str, Any]:
    """Without what goes without saying."""
    usual = {field.name for field in fields(command) if getattr(command, field.name) == field.default}
    return {key: value for key, value in command_data(command).items() if key not in usual}


class Script:
    def __init__(self, source: Source, mode: Mode) -> None:
        self.source, self.mode = source, mode
        self.shift = open_shift(source.railway, mode, instant(parse_moment(START)), World(colleagues=False))
        self._lines: list[str] = []
        self._trains = 0

    def _write(self, step: dict[str, Any]) -> None:
        self._lines.append(f"  - {_flow(step)}")

    def _comment(self, words: str) -> None:
        self._lines.append(" ".join(["  #", *words.split()]))

    def plan(self, even: bool, **given: Any) -> str:
        """Brings on a train whose driver has checked in, and gives its number."""
        self._trains += 1
        train = {"train": 9000 + 2 * self._trains - (not even), **given}
        bring_on(self.shift, DrillTrain.model_validate(train))
        self._write({"plan": train})
        self.give(CheckIn(number := str(train["train"]), "Driver Alfa", "+36 00 000 0001"))
        return number

    def give(self, command: Command) -> None:
        outcome = self.shift.submit(command, entitled(self.shift, command))
        if isinstance(outcome, Refusal):
            raise Astray(outcome)
        breach = next((entry.event.rule for entry in outcome if isinstance(entry.event, RuleBreached)), None)
        self._write(_as_step(command) | ({"breach": breach} if breach else {}))

    def give_properly(self, command: Command) -> None:
        """With the paperwork that the desk asks for first."""
        for _attempt in range(REMEDIES):
            desk = self.shift.desk
            desk.by = entitled(self.shift, command)
            actions = (objection.action for _rule, objection in objections(desk, command.resolve(desk)))
            if not (
                remedy := next((offer.command for offer in actions if offer and not (offer.asks or offer.grave)), None)
            ):
                break
            self.give(remedy)
        self.give(command)

    def fail(self, fault: Fault, failed: bool) -> None:
        set_fault(self.shift, fault, failed)
        self.shift.run_until(self.shift.now)
        named = {"what": fault.what, **({"place": fault.place} if fault.place else {}), "name": fault.name}
        self._write({"do": "fail" if failed else "repair", **named})

    def wait(self, until: Callable[[], bool]) -> None:
        shift, began = self.shift, self.shift.now
        while not until():
            if (at := shift.next_happening()) > began + PATIENCE_S:
                raise Astray
            shift.run_until(at)
        if shift.now > began:
            seconds = math.ceil((shift.now - began) * 100) / 100
            shift.run_until(began + seconds)
            self._write({"wait": int(seconds) if seconds.is_integer() else seconds})

    def _see(self, checks: Iterable[dict[str, Any]]) -> None:
        for check in checks:
            if any(Check.model_validate(check).failures(self.shift, Register(self.source.railway, self.mode))):
                raise Astray
            self._write(check)

    def written(
        self, unsafe: Unsafe, steps: Sequence[Step], take: Callable[[Step], None], told: Callable[[Step], Text | None]
    ) -> Counterexample:
        """`take` plays a step of the search, and `told` puts it in words if it is no command."""
        replayed = True
        for step in (*steps, None):
            words = told(step) if step is not None else unsafe.text
            if words:
                self._comment(str(words))
            try:
                if replayed:
                    take(step) if step is not None else self._see(unsafe.seen)
            except (Astray, BadInput) as why:
                replayed = False
                self._comment(f"The simulator did not follow the search from here on. {why}")
            if not replayed and isinstance(step, Command) and step.public:
                self._comment(f"- {_flow(_as_step(step))}")
        head = {"title": str(unsafe.text), "line": self.source.line, "edition": self.source.edition, "mode": self.mode}
        lines = [f"{key}: {_flow(value)}" for key, value in head.items() if value] + [f"start: {START}", "steps:"]
        idle = [] if any(line.startswith("  - ") for line in self._lines) else ["  - {wait: 0}"]
        return Counterexample(unsafe.text, len(steps), "\n".join([*lines, *idle, *self._lines, ""]), replayed)
