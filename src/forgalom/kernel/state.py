"""A desk's state, and the events that are the only way to change it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple, TypeAlias, TypeVar, dataclass_transform

from forgalom.base.clock import Instant
from forgalom.base.text import Text
from forgalom.kernel.containment import Containment
from forgalom.line.railway import Railway

T = TypeVar("T")
Mode: TypeAlias = Literal["live", "practice", "exam"]


class Actor(NamedTuple):
    """Who did something, and at which post."""

    name: str
    post: str = ""
    recorded_by: str = ""  # who wrote it down, if the speaker was only a voice on the telephone


EQUIPMENT = Actor("", "equipment")
CONTROLLER = "controller"  # the post of whoever works a central desk; other posts are named after their place


def crew_of(train: str) -> str:
    return f"crew {train}"


def train_of(post: str) -> str | None:
    """The train whose crew a post is."""
    return post.removeprefix("crew ") if post.startswith("crew ") else None


def attendant_at(place: str) -> str:
    return f"attendant {place}"


def attended(post: str) -> str | None:
    """The place whose attendant a post is."""
    return post.removeprefix("attendant ") if post.startswith("attendant ") else None


class Parts(dict[type, Any]):
    """State by its class, made when first asked for."""

    def __missing__(self, part: type) -> Any:
        return self.setdefault(part, part())

    def used(self) -> dict[str, Any]:
        return {part.__name__: value for part, value in self.items() if value != part()}

    def __eq__(self, other: object) -> bool:
        """A part that was only looked at makes no difference."""
        return isinstance(other, Parts) and self.used() == other.used()

    def __ne__(self, other: object) -> bool:
        return not self == other


@dataclass(slots=True)
class Desk:
    """All that a controller knows. Each module keeps its own part: `desk[Interlocking]`, `desk[Roster]`."""

    railway: Railway = field(compare=False)
    mode: Mode
    now: Instant
    by: Actor = field(default=EQUIPMENT, compare=False)  # whose command is being decided or applied
    parts: Parts = field(default_factory=Parts, compare=False)
    timers: dict[Event, Instant] = field(default_factory=dict)  # events that happen unless called off first
    entries: int = 0  # how many it has applied: the number of the latest
    opened: Instant = field(init=False, compare=False)
    containment: Containment | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        self.opened = self.now

    def __getitem__(self, part: type[T]) -> T:
        return self.parts[part]  # type: ignore[no-any-return]

    def summary(self) -> dict[str, Any]:
        """The state in a form that can be compared."""
        return {**self.parts.used(), "timers": self.timers}


class Note(NamedTuple):
    """A line of the register."""

    text: Text
    place: str | None = None  # None: it concerns the whole desk
    train: str | None = None
    formula: str | None = None  # the prescribed Hungarian words, filled in
    corrects: int | None = None
    also: tuple[str, ...] = ()  # the other places whose books take the same line
    at: Instant | None = None  # the true time of something entered late
    books: tuple[Literal["faults", "events"], ...] = ()  # those that take it besides the register


class Mark(NamedTuple):
    """A figure in a train's row of the register. Without a value, it is the time of the event."""

    train: str
    place: str
    column: Literal["permission", "track", "arrival", "reported", "departure", "remark"]
    value: str | Instant | None = None


@dataclass_transform(frozen_default=True)
class Message:
    """A subclass is a frozen dataclass, known outside by its name in kebab case: `SetRoute` is `set-route`."""

    __slots__ = ()
    tag: ClassVar[str]
    known: ClassVar[dict[str, Any]]

    def __init_subclass__(cls, abstract: bool = False) -> None:
        # There are hundreds, so what a dataclass would compile for each at every start is written once, below.
        cls.__doc__ = cls.__doc__ or cls.__name__
        dataclass(frozen=True, eq=False, repr=False)(cls)
        if not abstract:
            cls.tag = re.sub(r"(?<!^)(?=[A-Z])", "-", cls.__name__).lower()
            if cls.known.setdefault(cls.tag, cls) is not cls:
                raise TypeError(f"two messages are called {cls.tag}")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash((type(self), frozenset(vars(self).items())))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"


class Event(Message, abstract=True):
    """Something that happened. Its name and fields are stored in journals: add to them, never change them."""

    known: ClassVar[dict[str, type[Event]]] = {}

    def apply(self, desk: Desk) -> None:
        """Changes the state. It decides nothing, so that replay gives the same history under later rules."""

    def book(self, desk: Desk) -> Iterable[Note | Mark]:
        """What the register shows of it, read from the state just before it."""
        return ()


class Entry(NamedTuple):
    """An event as the journal holds it."""

    at: Instant
    by: Actor
    event: Event
