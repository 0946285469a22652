"""The drill file: trains, and steps with what must come of each. docs/drills.md is its manual."""

from dataclasses import dataclass
from datetime import datetime
from importlib import resources
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationError

import forgalom.desk  # noqa: F401
from forgalom.base.clock import parse_moment
from forgalom.base.document import Document, explain
from forgalom.base.errors import BadInput
from forgalom.base.files import read_text
from forgalom.base.names import find
from forgalom.base.text import _
from forgalom.desk.codec import adapter, read_command
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import RULES
from forgalom.kernel.state import Mode
from forgalom.line.files import load_railway
from forgalom.line.railway import Railway
from forgalom.line.spec import Name, Strict
from forgalom.procedures.trains import Crew, Kind
from forgalom.simulation.faults import Fault
from forgalom.training.checks import Check

_SHIPPED = resources.files("forgalom.training") / "data"
MAX_WAIT_S = 40 * 86_400


class Standing(Strict):
    place: Name
    track: Name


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
    stops: tuple[Name, ...] = ()
    departure: Name | None = None
    works: bool = False
    propelled: bool = False
    shunts: tuple[Name, ...] = ()
    locks_in: Name | None = None
    special_order: Name | None = None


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
    error: str | None = None  # words from the message of a command that is bad input


class Wait(Strict):
    wait: float = Field(ge=0, le=MAX_WAIT_S)


@dataclass(frozen=True)
class Injection:
    do: Literal["fail", "repair"]
    fault: Fault


@dataclass(frozen=True)
class Step:
    action: Command | Injection | Wait | Check
    outcome: Outcome


@dataclass(frozen=True)
class Drill:
    document: Document
    file: DrillFile
    railway: Railway
    start: datetime
    steps: list[Step]

    @property
    def rules(self) -> set[str]:
        named = [step.outcome.refused or step.outcome.breach for step in self.steps]
        named += [step.action.rule for step in self.steps if isinstance(step.action, Check)]
        return {*self.file.rules, *filter(None, named)}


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
    file = document.read(DrillFile)
    where: tuple[str | int, ...] = ("line",)
    try:
        railway = load_railway(file.line, file.edition, folder)
        where = ("start",)
        start = parse_moment(file.start)
        where = ("rules",)
        for rule in file.rules:
            _rule(rule)
        steps = []
        for index, data in enumerate(file.steps):
            where = ("steps", index)
            steps.append(_step(dict(data), railway))
    except ValidationError as error:
        raise document.error(where, explain(error)[1]) from None
    except BadInput as error:
        raise document.error(where, error.text) from None
    return Drill(document, file, railway, start, steps)


def _rule(name: str | None) -> None:
    if name and name not in RULES:
        raise BadInput(_("There is no rule {name}.", name=name))


def _step(data: dict[str, Any], railway: Railway) -> Step:
    if "do" not in data:
        action = Wait.model_validate(data) if "wait" in data else Check.model_validate(data)
        _rule(action.rule if isinstance(action, Check) else None)
        return Step(action, Outcome())
    outcome = Outcome.model_validate({key: data.pop(key) for key in Outcome.model_fields if key in data})
    if len(outcome.model_dump(exclude_none=True)) > 1:
        raise BadInput(_("A step can have only one of `refused`, `breach` and `error`."))
    _rule(outcome.refused or outcome.breach)
    if data["do"] in ("fail", "repair"):
        return Step(Injection(data.pop("do"), adapter(Fault).validate_python(data)), outcome)
    return Step(read_command(data, railway), outcome)
