"""Takes one rule out of the product, for the length of a test. The product itself has no such switch.

A rule that refuses, prompts or raises an alarm is taken out by its id. One that is only a behaviour names its own
`@mutation`, in any module of the tests called `mutations*.py`.
"""

import importlib
import sys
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
        monkeypatch.setitem(engine._REACTIONS, event, [found for found in reactions if found[0] is not reaction])


def without(rule, monkeypatch):
    """Its checks, the sentences that it puts into orders, its prompts and its alarms."""
    for command, checks in list(CHECKS.items()):
        monkeypatch.setitem(CHECKS, command, [check for check in checks if check[0].id != rule])
    objections, sound = engine.objections, AlarmRaised.apply
    monkeypatch.setattr(
        engine, "objections", lambda *args: [found for found in objections(*args) if found[0].id != rule]
    )
    monkeypatch.setattr(AlarmRaised, "apply", lambda alarm, desk: alarm.rule == rule or sound(alarm, desk))

    def silenced(prompter):
        return lambda desk: [prompt for prompt in prompter(desk) if not prompt.rule or prompt.rule.id != rule]

    monkeypatch.setattr(prompts, "_PROMPTERS", [silenced(prompter) for prompter in prompts._PROMPTERS])
