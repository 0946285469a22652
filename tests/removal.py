"""Takes one rule out of the product, for the length of a test. The product itself has no such switch.

A rule that refuses, prompts or raises an alarm is taken out by its id. One that is only a behaviour names its own
`@mutation`, in any module of the tests called `mutations*.py`.
"""

import importlib
import sys
from functools import wraps
from inspect import unwrap
from pathlib import Path

from forgalom.kernel import engine, prompts
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.rules import CHECKS

_MUTATIONS = {}


def mutation(rule):
    """Registers a function of `monkeypatch` that undoes what the rule does."""

    def register(mutate):
        _MUTATIONS[rule] = mutate
        return mutate

    return register


def mutations():
    for module in sorted(Path(__file__).parent.glob("mutations*.py")):
        importlib.import_module(module.stem)
    return _MUTATIONS


def swap(monkeypatch, function, other):
    """Puts another function in the place of one of the product's, wherever it has been imported."""
    for name, module in list(sys.modules.items()):
        if name.startswith("forgalom.") and vars(module).get(function.__name__) is function:
            monkeypatch.setattr(module, function.__name__, other)


def without_reaction(monkeypatch, reaction):
    """What followed `@after` an event no longer does."""
    for event, reactions in list(engine._REACTIONS.items()):
        monkeypatch.setitem(
            engine._REACTIONS, event, [found for found in reactions if unwrap(found[0]) is not reaction]
        )


def without(rule, monkeypatch):
    """Its checks, the sentences that it puts into orders, its prompts and its alarms."""

    def muted(owner, check):
        """A check may object in the name of another rule than its own."""
        return wraps(check)(lambda *args: [found for found in check(*args) if (found.rule or owner).id != rule])

    for command, checks in list(CHECKS.items()):
        monkeypatch.setitem(CHECKS, command, [(owner, muted(owner, check)) for owner, check in checks])
    sound = AlarmRaised.apply
    monkeypatch.setattr(AlarmRaised, "apply", lambda alarm, desk: alarm.rule == rule or sound(alarm, desk))

    def silenced(prompter):
        return lambda desk: [prompt for prompt in prompter(desk) if not prompt.rule or prompt.rule.id != rule]

    monkeypatch.setattr(prompts, "_PROMPTERS", [silenced(prompter) for prompter in prompts._PROMPTERS])
