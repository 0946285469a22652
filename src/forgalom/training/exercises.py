"""The course: each exercise is a file with its briefing, trains, timeline, goals and hints."""

import json
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cache
from importlib import resources
from typing import Any, Literal, cast

from pydantic import Field

from forgalom.base.clock import coming, instant
from forgalom.base.document import Document
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, listed
from forgalom.kernel.state import CONTROLLER, Entry, Mode
from forgalom.line.spec import Name
from forgalom.simulation.shift import Shift
from forgalom.training.drills import Drill, DrillFile, drill_from, faults_at, read_action
from forgalom.training.invigilator import MILESTONES, invigilate
from forgalom.training.runner import run_drill
from forgalom.training.sitting import ExerciseBegun, Goal, Trigger, When, Wording, minute
from forgalom.training.timeline import Silence, happen

_SHIPPED = resources.files("forgalom.training") / "course"
Chapter = Literal["central", "telephone", "failures", "accidents", "finals"]
CHAPTERS: dict[Chapter, Text] = {
    "central": _("Central control"),
    "telephone": _("Telephone working"),
    "failures": _("Failures"),
    "accidents": _("Accident patterns"),
    "finals": _("Whole shifts"),
}


class ExerciseFile(DrillFile):
    """Its `steps` are played as a drill's, before the trainee takes over."""

    chapter: Chapter
    name: Wording
    post: Name = CONTROLLER
    minutes: int = Field(ge=1, le=720)
    briefing: Wording
    steps: list[dict[str, Any]] = Field(default_factory=list)
    timeline: list[dict[str, Any]] = Field(default_factory=list)
    goals: tuple[Goal, ...] = Field(min_length=1)
    hints: tuple[Wording, ...] = Field(min_length=1)


@dataclass(frozen=True, eq=False)
class Exercise:
    id: str
    file: ExerciseFile
    setting: Drill
    timed: tuple[tuple[str, str], ...]  # the time of day, and the step as JSON
    triggers: tuple[Trigger, ...]


@cache
def _files() -> dict[str, str]:
    """A file's number gives its place in the course, and is no part of its id."""
    names = sorted(file.name for file in _SHIPPED.iterdir())
    return {name.partition("-")[2].removesuffix(".yaml"): name for name in names}


def course() -> list[Exercise]:
    return [load_exercise(name) for name in _files()]


def load_exercise(name: str) -> Exercise:
    return _shipped(find({known: known for known in _files()}, name, _("There is no exercise {name}.", name=name[:60])))


@cache
def _shipped(name: str) -> Exercise:
    return parse_exercise((_SHIPPED / _files()[name]).read_text("utf-8"), name)


def parse_exercise(text: str, name: str) -> Exercise:
    document = Document(text, name)
    file = document.read(ExerciseFile)
    setting, timed, triggers = replace(drill_from(document, file), speaker=None), [], []
    for index, goal in enumerate(file.goals):
        with faults_at(document, ("goals", index)):
            _check(goal.when)
    for index, given in enumerate(file.timeline):
        with faults_at(document, ("timeline", index)):
            step = dict(given)
            time, when, wait = step.pop("time", None), step.pop("when", None), step.pop("wait", 0)
            if bool(time) == bool(when):
                raise BadInput(_("A step of the timeline needs either `time` or `when`."))
            Silence.model_validate(step) if "voice" in step else read_action(step, setting.railway)
            if when:
                triggers.append(Trigger(_check(when), float(wait), json.dumps(step)))
            else:
                coming(time, instant(setting.start))
                timed.append((time, json.dumps(step)))
    return Exercise(name, file, setting, tuple(timed), tuple(triggers))


def _check(when: When) -> When:
    kind = MILESTONES.get(when.get("event", ""))
    if not kind:
        raise BadInput(_("`event` must be one of: {names}.", names=listed(MILESTONES)))
    if unknown := when.keys() - {"event", *(field.name for field in fields(cast(Any, kind)))}:
        raise BadInput(_("{key} is not a known key here.", key=min(unknown)))
    return when


def begin(exercise: Exercise, mode: Mode, record: Callable[[list[Entry]], None] | None = None) -> Shift:
    """The railway as the trainee finds it. It is the same each time."""
    result = run_drill(exercise.setting, record, mode)
    if result.failure:
        raise exercise.setting.document.error(("steps", (result.step or 1) - 1), result.failure)
    shift, file = result.shift, exercise.file
    shift.world.colleagues, shift.world.manned = True, [file.post]
    shift.look_out()  # what is unsafe already is not the trainee's doing
    minute(shift, ExerciseBegun(exercise.id, file.post, shift.now + 60 * file.minutes, file.goals, exercise.triggers))
    for time, step in exercise.timed:
        shift.later(coming(time, shift.now), happen, step)
    shift.later(shift.now, invigilate)
    shift.think(shift.now)
    return shift
