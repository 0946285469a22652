"""Takes one rule out of the product, for the length of a test. The product itself has no such switch."""

from forgalom.kernel import engine, prompts
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.rules import CHECKS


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
