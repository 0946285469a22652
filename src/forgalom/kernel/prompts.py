"""What a desk asks of its controller. Prompts and offers are views of the state and are never stored."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, NamedTuple, TypeVar

from forgalom.base.clock import Instant
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.containment import duty_of
from forgalom.kernel.rules import Rule
from forgalom.kernel.scope import scoped
from forgalom.kernel.state import Desk

T = TypeVar("T")
Prompter = TypeVar("Prompter", bound=Callable[[Desk], Iterable["Prompt"]])
Noter = TypeVar("Noter", bound=Callable[[Desk, Any], Iterable[Text]])
Offerer = TypeVar("Offerer", bound=Callable[[Desk, Any], Iterable[Offer]])


class Urgency(IntEnum):
    ALARM = 0
    LATE = 1
    NOW = 2
    SOON = 3


class Step(NamedTuple):
    """A line of a checklist."""

    text: Text
    done: bool | None  # None: nothing to do, only to know
    offer: Offer | None = None


@dataclass(frozen=True, slots=True)
class Prompt:
    kind: str
    urgency: Urgency
    since: Instant
    text: Text
    offers: tuple[Offer, ...] = ()
    train: str | None = None
    rule: Rule | None = None
    formula: str | None = None  # what is heard or to be said, in the prescribed words
    object: str | None = None  # the id of what to look at on the diagram
    detail: str = ""  # tells apart prompts of one kind about one train and object
    posts: tuple[str, ...] = ()  # whom it is for, if not those who may give its first offer
    shown_from: Instant = 0  # until then it is only foreseen
    lines: tuple[Text, ...] = ()  # what to read before acting
    private: bool = False  # nobody sees it on behalf of a post that has no screen
    steps: tuple[Step, ...] = ()


_PROMPTERS: list[Callable[[Desk], Iterable[Prompt]]] = []
_NOTERS: list[tuple[type, Callable[[Desk, Any], Iterable[Text]]]] = []
_OFFERERS: list[tuple[type, Text | None, Callable[[Desk, Any], Iterable[Offer]]]] = []


def prompts(prompter: Prompter) -> Prompter:
    _PROMPTERS.append(scoped(prompter))
    return prompter


def offers(kind: type, topic: Text | None = None) -> Callable[[Offerer], Offerer]:
    """Registers the actions that fit an object of that kind. Those of a `topic` are folded away under it."""

    def register(offerer: Offerer) -> Offerer:
        _OFFERERS.append((kind, topic, scoped(offerer)))
        return offerer

    return register


def notes(kind: type) -> Callable[[Noter], Noter]:
    """Registers what a procedure has to say of an object of that kind."""

    def register(noter: Noter) -> Noter:
        _NOTERS.append((kind, scoped(noter)))
        return noter

    return register


def _asked(source: Callable[..., Iterable[T]], desk: Desk, *about: object) -> Iterable[T]:
    if not desk.containment:
        return source(desk, *about)
    return desk.containment.read(
        lambda: source(desk, *about),
        lambda: _("Prompts or actions about {duty} may be missing.", duty=duty_of(source)),
    )


def notes_on(desk: Desk, thing: object) -> list[Text]:
    return [text for kind, noter in _NOTERS if isinstance(thing, kind) for text in _asked(noter, desk, thing)]


def foreseen(desk: Desk) -> list[Prompt]:
    """What needs doing now, or will if nothing changes."""
    return [prompt for prompter in _PROMPTERS for prompt in _asked(prompter, desk)]


def agenda(desk: Desk) -> list[Prompt]:
    """What needs doing, most urgent first."""
    return sorted((p for p in foreseen(desk) if p.shown_from <= desk.now), key=lambda p: (p.urgency, p.since))


def offers_for(desk: Desk, thing: object) -> list[Offer]:
    fitting = ((topic, offerer) for kind, topic, offerer in _OFFERERS if isinstance(thing, kind))
    return [
        replace(offer, topic=offer.topic or topic)
        for topic, offerer in fitting
        for offer in _asked(offerer, desk, thing)
    ]
