"""Rules, and what they say when a command does not meet them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from forgalom.base.text import Text
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.scope import scoped
from forgalom.kernel.state import Desk
from forgalom.line.railway import Railway

Check = TypeVar("Check", bound=Callable[[Desk, Any], Iterable["Objection"]])
PRACTICE = "practice"  # general signalling practice: the rulebooks that the instructions defer to are not public

RULES: dict[str, Rule] = {}
CHECKS: dict[type, list[tuple[Rule, Callable[[Desk, Any], Iterable[Objection]]]]] = defaultdict(list)


@dataclass(frozen=True, slots=True)
class Objection:
    reason: Text
    remedy: Text
    objects: tuple[str, ...] = ()  # ids of what stands in the way
    action: Offer | None = None  # the remedy as a command, where there is one
    awaits_order: bool = False  # it is the order itself that is missing, so it cannot hold that order back
    rule: Rule | None = None  # whose objection it is, if not that of the rule that made the check
    unchecked: bool = False  # the check itself failed, so nobody knows whether the rule is met


@dataclass(frozen=True, eq=False)
class Rule:
    id: str
    summary: Text
    sources: tuple[str, ...]
    by_equipment: bool = False  # these refuse even in an exam, as the real interlocking would

    def __post_init__(self) -> None:
        if RULES.setdefault(self.id, self) is not self:
            raise TypeError(f"two rules are called {self.id}")

    def checks(self, *commands: type[Command]) -> Callable[[Check], Check]:
        """Registers a check for these commands and all that derive from them."""

        def register(check: Check) -> Check:
            for command in commands:
                CHECKS[command].append((self, scoped(check)))
            return check

        return register

    def sources_on(self, railway: Railway) -> list[str]:
        """The paragraphs of the instructions that govern these lines."""
        codes = {PRACTICE, *(code for line in railway.lines.values() for code in line.spec.instructions)}
        return [source for source in self.sources if source.split()[0] in codes] or list(self.sources)


@dataclass(frozen=True, slots=True)
class Refusal:
    unmet: tuple[tuple[Rule, Objection], ...]

    @property
    def rules(self) -> list[str]:
        return list(dict.fromkeys(rule.id for rule, _objection in self.unmet))

    def __str__(self) -> str:
        return "; ".join(f"{rule.id}: {objection.reason}" for rule, objection in self.unmet)
