"""The drill file: trains, and steps with what must come of each. docs/drills.md is its manual."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from importlib import resources
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationError

import forgalom.desk  # noqa: F401
from forgalom.base.clock import parse_moment
from forgalom.base.document import Document
from forgalom.base.errors import BadInput
from forgalom.base.files import read_text
from forgalom.base.names import find
from forgalom.base.text import _
from forgalom.base.typed import KeyPath, explain
from forgalom.desk.codec import adapter, read_command
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import RULES
from forgalom.kernel.state import Actor, Mode
from forgalom.line.files import load_railway
from forgalom.line.railway import Railway
from forgalom.line.spec import Name, Strict
from forgalom.simulation.faults import Fault
from forgalom.traffic.trains import Crew, Kind
from forgalom.training.checks import Check

_SHIPPED = resources.files("forgalom.training") / "data"
SPEAKER = "Gyakorló"
MAX_WAIT_S = 40 * 86_400


class Standing(Strict):
    place: Name
    track: Name


class Stop(Strict):
    place: Name
    arrival: Name | None = None
    departure: Name | None = None


class DrillTrain(Strict):
    train: Name
    from_: Name = Field(alias="from")
    to: Name
    length_m: int
    kind: Kind = "freight"
    stock: Name | None = None
    crew: Crew = "conductor"
    mass_t: float | None = None
    axle_load_t: float | None = None
    standing: Standing | None = None
    after: Name | None = None
    stops: tuple[Name | Stop, ...] = ()
    departure: Name | None = None
    arrival: Name | None = None
    works: bool = False
    propelled: bool = False
    shunts: tuple[Name, ...] = ()
    locks_in: Name | None = None
    special_order: Name | None = None
    load: int | None = None
    rolling_highway: bool = False


class DrillFile(Strict):
    title: str | None = None
    rules: tuple[Name, ...] = ()  # those it shows, besides the ones that its steps name
    line: str
    edition: str | None = None
    mode: Mode = "practice"
    start: str
    trains: list[DrillTrain] | None = None
    steps: list[dict[str, Any]] = Field(min_length=1)


class Outcome(Strict):
    refused: Name | None = None
    breach: Name | None = None
    mistake: Name | None = None  # a breach in an exam; otherwise refused, which ends the drill
    error: str | None = None  # words from the message of a command that is bad input


class Speaker(Strict):
    by: tuple[str, str]  # a name and a post


class Wait(Strict):
    wait: float = Field(ge=0, le=MAX_WAIT_S)


class Automatic(Strict):
    automatic: float = Field(ge=0, le=MAX_WAIT_S)


class Finish(Strict):
    finish: float = Field(gt=0, le=MAX_WAIT_S / 3600)  # hours
    excused: bool = False  # hazards that nobody could have averted do not fail it


class Plan(Strict):
    plan: DrillTrain


@dataclass(frozen=True)
class Injection:
    do: Literal["fail", "repair"]
    fault: Fault


@dataclass(frozen=True)
class Attempt:
    """A command or an injection that may come to nothing. It is read only when its turn comes."""

    data: dict[str, Any]


@dataclass(frozen=True)
class Step:
    action: Command | Injection | Attempt | Wait | Automatic | Finish | Plan | Check
    outcome: Outcome = field(default_factory=Outcome)
    by: Actor | None = None  # if not whoever is entitled


@dataclass(frozen=True)
class Drill:
    document: Document
    file: DrillFile
    railway: Railway
    start: datetime
    steps: list[Step]
    speaker: str | None = SPEAKER  # at a post where nobody is on duty; None for the simulator's people

    @property
    def rules(self) -> set[str]:
        named = [step.outcome.refused or step.outcome.breach or step.outcome.mistake for step in self.steps]
        named += [step.action.rule for step in self.steps if isinstance(step.action, Check)]
        return {*self.file.rules, *filter(None, named)}

    @property
    def modes(self) -> tuple[Mode, ...]:
        """One with a mistake in it shows both what stops the mistake and what comes of it."""
        mistaken = any(step.outcome.mistake for step in self.steps)
        return ("practice", "exam") if mistaken else (self.file.mode,)


_KINDS: dict[str, type[Wait | Automatic | Finish | Plan | Check]] = {
    "wait": Wait,
    "automatic": Automatic,
    "finish": Finish,
    "plan": Plan,
}


def shipped_drills() -> list[str]:
    return sorted(file.name.removesuffix(".yaml") for file in _SHIPPED.iterdir())


def load_drill(name: str) -> Drill:
    """A file, or else the shipped drill of that name."""
    path = Path(name)
    if path.suffix or len(path.parts) > 1 or (len(name) < 200 and path.is_file()):
        return parse_drill(read_text(path), name, path.parent)
    missing = _("{name} is neither a file nor a shipped drill.", name=name[:60])
    shipped = find({drill: drill for drill in shipped_drills()}, name, missing)
    return parse_drill((_SHIPPED / f"{shipped}.yaml").read_text("utf-8"), shipped)


def parse_drill(text: str, name: str, folder: Path = Path()) -> Drill:
    document = Document(text, name)
    return drill_from(document, document.read(DrillFile), folder)


@contextmanager
def faults_at(document: Document, where: KeyPath) -> Iterator[None]:
    """Gives bad input the line number of that part of the file."""
    try:
        yield
    except ValidationError as error:
        raise document.error(where, explain(error)[1]) from None
    except BadInput as error:
        raise document.error(where, error.text) from None


def drill_from(document: Document, file: DrillFile, folder: Path = Path()) -> Drill:
    with faults_at(document, ("line",)):
        railway = load_railway(file.line, file.edition, folder)
    with faults_at(document, ("start",)):
        start = parse_moment(file.start)
    with faults_at(document, ("rules",)):
        for rule in file.rules:
            _rule(rule)
    steps = []
    for index, data in enumerate(file.steps):
        with faults_at(document, ("steps", index)):
            steps.append(read_step(data, railway, file.mode))
    return Drill(document, file, railway, start, steps)


def _rule(name: str | None) -> None:
    if name and name not in RULES:
        raise BadInput(_("There is no rule {name}.", name=name))


def read_step(data: dict[str, Any], railway: Railway, mode: Mode) -> Step:
    if "try" in data:
        if surplus := [key for key in ("do", *Outcome.model_fields) if key in data]:
            raise BadInput(_("A step with `try` may go any way, so it cannot have `{key}`.", key=surplus[0]))
        return Step(Attempt({"do" if key == "try" else key: value for key, value in data.items()}))
    if "do" not in data:
        key = next((key for key in _KINDS if key in data), "")
        action = _KINDS.get(key, Check).model_validate(data)
        if mode == "live" and isinstance(action, Automatic | Finish):
            raise BadInput(_("`{key}` needs simulated trains, so a live drill cannot have it.", key=key))
        _rule(action.rule if isinstance(action, Check) else None)
        return Step(action)
    outcome = Outcome.model_validate({key: data[key] for key in Outcome.model_fields if key in data})
    if len(outcome.model_dump(exclude_none=True)) > 1:
        raise BadInput(_("A step can have only one of `refused`, `breach`, `mistake` and `error`."))
    _rule(outcome.refused or outcome.breach or outcome.mistake)
    action_only = {key: value for key, value in data.items() if key not in (*Outcome.model_fields, "by")}
    by = Actor(*Speaker.model_validate({"by": data["by"]}).by) if "by" in data else None
    return Step(read_action(action_only, railway), outcome, by)


def read_action(data: dict[str, Any], railway: Railway) -> Command | Injection:
    if data.get("do") in ("fail", "repair"):
        return Injection(data["do"], adapter(Fault).validate_python({k: v for k, v in data.items() if k != "do"}))
    command = read_command(data, railway)
    if "confirmed" not in data and getattr(command, "confirmed", None) is False:
        return read_command({**data, "confirmed": True}, railway)  # a drill's author means what is written
    return command
