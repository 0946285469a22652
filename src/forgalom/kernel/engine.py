"""Decides commands and applies events. Nothing here reads a clock, a file or a random number."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from math import inf
from typing import Any, TypeVar

from forgalom.base.clock import Instant
from forgalom.kernel.alarms import RuleBreached
from forgalom.kernel.commands import Command, Indication
from forgalom.kernel.rules import CHECKS, Objection, Refusal, Rule
from forgalom.kernel.scope import scoped
from forgalom.kernel.state import EQUIPMENT, Actor, Desk, Entry, Event

Reaction = TypeVar("Reaction", bound=Callable[[Desk, Any], Iterable[Event]])
_REACTIONS: dict[type[Event], list[tuple[Callable[[Desk, Any], Iterable[Event]], bool]]] = defaultdict(list)


def after(*events: type[Event], theirs: bool = False) -> Callable[[Reaction], Reaction]:
    """Registers what follows from an event by itself. Each event it yields is applied before it goes on.

    With `theirs` it is part of the same person's act, and bears their name.
    """

    def register(reaction: Reaction) -> Reaction:
        for event in events:
            _REACTIONS[event].append((scoped(reaction), theirs))
        return reaction

    return register


def reactions_to(event: Event) -> list[Callable[[Desk, Any], Iterable[Event]]]:
    """What has been registered to follow from an event."""
    return [reaction for reaction, _theirs in _REACTIONS.get(type(event), ())]


def objections(desk: Desk, command: Command) -> list[tuple[Rule, Objection]]:
    """Every way in which a resolved command fails the rules."""
    unmet = [
        (objection.rule or rule, objection)
        for kind in type(command).__mro__
        if kind in CHECKS
        for rule, check in CHECKS[kind]
        for objection in check(desk, command)
    ]
    if ordered := command.orders(desk):
        unmet += [found for found in objections(desk, ordered) if not found[1].awaits_order]
    return unmet


def decide(desk: Desk, command: Command) -> list[Event] | Refusal:
    """What a command would bring about, or why it may not. Changes nothing."""
    if isinstance(command, Indication):  # no rule judges the equipment
        return list(command.events(desk))
    command = command.resolve(desk)
    unmet = objections(desk, command)
    if not unmet:
        return list(command.events(desk))
    if not command.is_fact(desk):
        binding = [(rule, objection) for rule, objection in unmet if rule.by_equipment or desk.mode != "exam"]
        if binding:
            return Refusal(tuple(binding))
    train = getattr(command, "train", None)
    breaches = [RuleBreached(rule.id, objection.reason, train=train) for rule, objection in unmet]
    return [*command.events(desk), *breaches]


def apply(desk: Desk, entry: Entry) -> None:
    desk.now, desk.by = entry.at, entry.by
    desk.entries += 1
    entry.event.apply(desk)


def submit(desk: Desk, command: Command, by: Actor) -> list[Entry] | Refusal:
    """Decides a command and, unless it is refused, applies it with all that follows from it."""
    desk.by = by
    decision = decide(desk, command)
    if isinstance(decision, Refusal):
        return decision
    entries: list[Entry] = []
    for event in decision:
        _happen(desk, Entry(desk.now, by, event), entries)
    return entries


def _happen(desk: Desk, entry: Entry, entries: list[Entry]) -> None:
    apply(desk, entry)
    entries.append(entry)
    for reaction, theirs in _REACTIONS.get(type(entry.event), ()):
        for event in reaction(desk, entry.event):
            _happen(desk, Entry(desk.now, entry.by if theirs else EQUIPMENT, event), entries)


def next_timer(desk: Desk) -> Instant:
    return min(desk.timers.values()) if desk.timers else inf


def advance(desk: Desk, to: Instant) -> list[Entry]:
    """Lets time pass. It never runs backwards, whatever the clock outside does."""
    entries: list[Entry] = []
    while (due := next_timer(desk)) <= to:
        event = next(event for event, at in desk.timers.items() if at == due)
        _happen(desk, Entry(max(due, desk.now), EQUIPMENT, event), entries)
    desk.now = max(desk.now, to)
    return entries


class Timeout(Event, abstract=True):
    """An event that waits in `desk.timers` until its time comes."""

    def apply(self, desk: Desk) -> None:
        desk.timers.pop(self, None)
