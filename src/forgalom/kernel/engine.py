"""Decides commands and applies events. Nothing here reads a clock, a file or a random number."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from math import inf
from typing import Any, TypeVar

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.alarms import Alarms, InternalErrorMet, RuleBreached
from forgalom.kernel.commands import Command, Indication
from forgalom.kernel.containment import RETRY_S, Step, duty_of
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
        for objection in (_contained(rule, check, desk, command) if desk.containment else check(desk, command))
    ]
    if ordered := command.orders(desk):
        unmet += [found for found in objections(desk, ordered) if not found[1].awaits_order]
    return unmet


def _contained(
    rule: Rule, check: Callable[[Desk, Any], Iterable[Objection]], desk: Desk, command: Command
) -> Iterator[Objection]:
    """A rule that cannot be checked counts as unmet."""
    try:
        yield from check(desk, command)
    except BadInput:
        raise
    except Exception as error:
        assert desk.containment
        desk.containment.report(error, _("Rule {rule} cannot be checked.", rule=rule.id))
        if not command.only_stops:
            reason = _("The desk could not check rule {rule}.", rule=rule.id)
            yield Objection(reason, _("This is an internal error. Tell whoever runs the server."), unchecked=True)


def decide(desk: Desk, command: Command) -> list[Event] | Refusal:
    """What a command would bring about, or why it may not. Changes nothing."""
    if isinstance(command, Indication):  # no rule judges the equipment
        return list(command.events(desk))
    command = command.resolve(desk)
    unmet = objections(desk, command)
    if not unmet:
        return list(command.events(desk))
    if not command.is_fact(desk):
        binding = [(rule, why) for rule, why in unmet if rule.by_equipment or why.unchecked or desk.mode != "exam"]
        if binding:
            return Refusal(tuple(binding))
    train = getattr(command, "train", None)
    breaches = [
        InternalErrorMet("", why.reason, train=train)
        if why.unchecked
        else RuleBreached(rule.id, why.reason, train=train)
        for rule, why in unmet
    ]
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
    try:
        for event in decision:
            _happen(desk, Entry(desk.now, by, event), entries)
    except BadInput as error:  # which would tell the caller that nothing has changed
        raise RuntimeError(f"{command.tag} was accepted, and then: {error}") from error
    return entries


def _happen(desk: Desk, entry: Entry, entries: list[Entry]) -> None:
    apply(desk, entry)
    entries.append(entry)
    for reaction, theirs in _REACTIONS.get(type(entry.event), ()):
        by = entry.by if theirs else EQUIPMENT
        if not desk.containment:
            _follow(desk, reaction, entry.event, by, entries)
            continue
        follow = partial(_follow, desk, reaction, entry.event, by, entries)
        if not desk.containment.take(Step(reaction, entry.event), follow, partial(_left_undone, reaction)):
            alarm = InternalErrorMet("", _left_undone(reaction))
            if all(sounding.cause != alarm for sounding in desk[Alarms].sounding.values()):
                _happen(desk, Entry(desk.now, EQUIPMENT, alarm), entries)


def _follow(
    desk: Desk, reaction: Callable[[Desk, Any], Iterable[Event]], cause: Event, by: Actor, entries: list[Entry]
) -> None:
    for event in reaction(desk, cause):
        _happen(desk, Entry(desk.now, by, event), entries)


def _left_undone(reaction: object) -> Text:
    return _("An automatic step was left out, so check on {duty} yourself.", duty=duty_of(reaction))


def next_timer(desk: Desk) -> Instant:
    return min(desk.timers.values()) if desk.timers else inf


def advance(desk: Desk, to: Instant) -> list[Entry]:
    """Lets time pass. It never runs backwards, whatever the clock outside does."""
    entries: list[Entry] = []
    while (due := next_timer(desk)) <= to:
        event = next(event for event, at in desk.timers.items() if at == due)
        entry = Entry(max(due, desk.now), EQUIPMENT, event)
        happen = partial(_happen, desk, entry, entries)
        if not desk.containment:
            happen()
        elif not desk.containment.take(Step(type(event), event), happen, partial(_overdue, event)):
            _happen(desk, entry._replace(event=TimerPutOff(event.tag, entry.at + RETRY_S)), entries)
    desk.now = max(desk.now, to)
    return entries


def _overdue(timer: Event) -> Text:
    return _("A timer about {duty} has not run out as it should. It is tried again each minute.", duty=duty_of(timer))


class TimerPutOff(Event):
    """The first timer of that kind could not run out."""

    timer: str
    until: Instant

    def apply(self, desk: Desk) -> None:
        if waiting := [event for event in desk.timers if event.tag == self.timer]:
            desk.timers[min(waiting, key=desk.timers.__getitem__)] = self.until


class Timeout(Event, abstract=True):
    """An event that waits in `desk.timers` until its time comes."""

    def apply(self, desk: Desk) -> None:
        desk.timers.pop(self, None)
