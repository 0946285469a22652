"""What the journal of an exercise holds besides the railway: its goals, and how the trainee did."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal, TypeAlias

import forgalom.simulation.setup  # noqa: F401 - first, so that nobody in the simulation takes these events for news
from forgalom.base.clock import Instant
from forgalom.base.text import Text
from forgalom.kernel.commands import Indication
from forgalom.kernel.state import EQUIPMENT, Actor, Desk, Event
from forgalom.simulation.shift import Shift
from forgalom.traffic.open_items import nothing_to_hand_over

When: TypeAlias = dict[str, str]  # an `event` of the journal, and the values that its fields must have
Ending: TypeAlias = Literal["goals", "time", "handed-in"]


@dataclass(frozen=True)
class Wording:
    """An exercise carries its own words in both languages."""

    en: str
    hu: str

    __pydantic_config__: ClassVar[Any] = {"extra": "forbid", "str_min_length": 1, "str_strip_whitespace": True}

    def render(self, language: str = "en") -> str:
        return self.hu if language == "hu" else self.en


@dataclass(frozen=True)
class Goal(Wording):
    when: When


@dataclass(frozen=True)
class Trigger:
    """A step of the timeline, as JSON, that waits for something to happen."""

    when: When
    wait: float
    step: str


@dataclass(frozen=True)
class Mistake:
    at: Instant
    rule: str
    did: Text
    reason: Text
    remedy: Text
    objects: tuple[str, ...] = ()


@dataclass(frozen=True)
class Task:
    """A duty that the desk asked of the trainee, and that could have been done."""

    since: Instant
    rule: str
    text: Text
    action: Text
    alarm: bool = False
    object: str | None = None
    done: Instant | None = None


@dataclass
class Sitting:
    exercise: str = ""
    post: str = ""
    began: Instant = 0
    limit: Instant = 0
    goals: tuple[Goal, ...] = ()
    reached: dict[int, Instant] = field(default_factory=dict)
    triggers: dict[int, Trigger] = field(default_factory=dict)  # those that still wait
    mistakes: list[Mistake] = field(default_factory=list)
    dangers: list[tuple[Instant, Text]] = field(default_factory=list)
    due: dict[str, Task] = field(default_factory=dict)
    done: list[Task] = field(default_factory=list)
    hints: int = 0
    helped: bool = False  # the automatic controller has worked some of it
    retried: bool = False
    ended: Instant | None = None
    ending: Ending | None = None

    @property
    def unaided(self) -> bool:
        return not (self.helped or self.retried)


nothing_to_hand_over(Sitting)


def sitting_at(desk: Desk) -> Sitting | None:
    sitting: Sitting | None = desk.parts.get(Sitting)
    return sitting if sitting and sitting.exercise else None


def under_way(desk: Desk) -> Sitting | None:
    return sitting if (sitting := sitting_at(desk)) and not sitting.ending else None


def is_over(desk: Desk) -> bool:
    return bool((sitting := sitting_at(desk)) and sitting.ending)


def matches(when: When, event: Event) -> bool:
    return when["event"] == event.tag and all(
        str(getattr(event, name)).lower() == value.lower() for name, value in when.items() if name != "event"
    )


class ExerciseBegun(Event):
    exercise: str
    post: str
    limit: Instant
    goals: tuple[Goal, ...]
    triggers: tuple[Trigger, ...]

    def apply(self, desk: Desk) -> None:
        triggers = dict(enumerate(self.triggers))
        desk.parts[Sitting] = Sitting(self.exercise, self.post, desk.now, self.limit, self.goals, triggers=triggers)


class GoalReached(Event):
    goal: int

    def apply(self, desk: Desk) -> None:
        desk[Sitting].reached[self.goal] = desk.now


class Triggered(Event):
    number: int
    trigger: Trigger

    def apply(self, desk: Desk) -> None:
        del desk[Sitting].triggers[self.number]


class MistakeMade(Event):
    rule: str
    command: str
    train: str | None
    did: Text
    reason: Text
    remedy: Text
    objects: tuple[str, ...]

    def apply(self, desk: Desk) -> None:
        desk[Sitting].mistakes.append(Mistake(desk.now, self.rule, self.did, self.reason, self.remedy, self.objects))


class DangerNoted(Event):
    text: Text

    def apply(self, desk: Desk) -> None:
        desk[Sitting].dangers.append((desk.now, self.text))


class DutiesChanged(Event):
    fresh: dict[str, Task]
    gone: tuple[str, ...]

    def apply(self, desk: Desk) -> None:
        sitting = desk[Sitting]
        sitting.done += [replace(sitting.due.pop(key), done=desk.now) for key in self.gone]
        sitting.due |= self.fresh


class ExerciseEnded(Event):
    ending: Ending

    def apply(self, desk: Desk) -> None:
        desk[Sitting].ended, desk[Sitting].ending = desk.now, self.ending


class Minute(Indication):
    """Puts an event of training into the journal."""

    event: Event

    def events(self, desk: Desk) -> Iterator[Event]:
        yield self.event


def minute(shift: Shift, event: Event, by: Actor = EQUIPMENT) -> None:
    shift.tell(Minute(event), by)
