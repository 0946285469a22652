"""What can be asked of a desk, or told to it."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.state import Desk, Event, Message


class Command(Message, abstract=True):
    """An authority: the rules may refuse it."""

    known: ClassVar[dict[str, type[Command]]] = {}
    public: ClassVar[bool] = True  # False: only the equipment or the timetable says it
    prepares: ClassVar[bool] = False  # a step of a procedure, to be taken whenever a rule names it as its remedy
    only_stops: ClassVar[bool] = False  # then a check that fails to run does not refuse it

    labels: ClassVar[dict[str, Text]] = {}  # what a form calls its fields, where the usual words do not fit
    __pydantic_config__: ClassVar[Any] = {
        "extra": "forbid",
        "coerce_numbers_to_str": True,
        "allow_inf_nan": False,
        "str_max_length": 4000,
    }

    def posts(self, desk: Desk) -> tuple[str, ...]:
        """Who may give this resolved command, the usual one first. With none named, anyone who staffs the desk."""
        return ()

    def resolve(self, desk: Desk) -> Self:
        """The command with exact names and its gaps filled. Raises BadInput if it is unknown, stale or repeated."""
        return self

    def is_fact(self, desk: Desk) -> bool:
        """Whether it is recorded whatever the rules say."""
        return isinstance(self, Fact)

    def orders(self, desk: Desk) -> Command | None:
        """What it tells somebody else to do. Whatever would refuse that refuses the order too."""
        return None

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | Iterable[str] | None:
        """The values that a form offers for a field. None if it is typed."""
        return None

    def events(self, desk: Desk) -> Iterable[Event]:
        raise NotImplementedError

    def label(self, desk: Desk) -> Text:
        """What its button says."""
        raise NotImplementedError


class Fact(Command, abstract=True):
    """Something that has already happened. It is always recorded; a rule that it breaks raises an alarm."""


class Indication(Fact, abstract=True):
    """What the equipment reports. Told twice, it changes nothing the second time."""

    public = False


@dataclass(frozen=True, slots=True)
class Offer:
    """A command, filled in and ready for a button."""

    command: Command
    asks: tuple[str, ...] = ()  # the fields that a person must still type
    grave: bool = False  # rare, or hard to undo: shown last, and asked about twice
    topic: Text | None = field(default=None, compare=False)  # a menu folds it away under this heading


def typed(words: str, what: Text) -> str:
    words = words.replace("\r\n", "\n")
    if not words.strip():
        raise BadInput(_("{what} must not be empty.", what=what))
    if any(unicodedata.category(c) in ("Cc", "Cs", "Cn") and c not in "\n\t" for c in words):
        raise BadInput(_("{what} holds a character that cannot be printed.", what=what))
    return words.strip()
