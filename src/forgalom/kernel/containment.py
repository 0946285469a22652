"""Keeps an error in one procedure from stopping the others. Only a served desk has this; any other crashes loudly.

What only reads the desk is simply cut short. What changes it may have got half-way, so it raises `StepFailed`:
whoever keeps the journal then goes back, and does the same work again with that step left out.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from forgalom.base.text import Text, _

T = TypeVar("T")
RETRY_S = 60  # a timer or a simulated task that fails is tried again after so long
DUTIES = {  # by package
    "advice": _("advice"),
    "failures": _("failures"),
    "degraded": _("failures"),
    "incidents": _("incidents"),
    "orders": _("written orders"),
    "passengers": _("passenger information"),
    "records": _("record keeping"),
    "shunting": _("shunting"),
    "signalling": _("signalling"),
    "staff": _("staff"),
    "training": _("the exercise"),
    "works": _("works"),
}


def duty_of(code: object) -> Text:
    """What a function, command or event is concerned with, in a controller's words."""
    names = reversed(code.__module__.split(".")[:-1])
    return next((DUTIES[name] for name in names if name in DUTIES), _("the running of trains"))


class Step(NamedTuple):
    code: object
    about: object


class StepFailed(Exception):
    """Its cause is the error."""

    def __init__(self, step: Step, effect: Text) -> None:
        super().__init__(step)
        self.step, self.effect = step, effect


@dataclass
class Containment:
    report: Callable[[Exception, Text], None] = lambda error, effect: None  # with what it means to the controller
    left_out: list[Step] = field(default_factory=list)

    def __reduce__(self) -> tuple[Any, ...]:
        """A snapshot keeps nothing of the server that made it."""
        return Containment, ()

    def read(self, found: Callable[[], Iterable[T]], effect: Callable[[], Text]) -> list[T]:
        """All that it yields before any error."""
        so_far: list[T] = []
        try:
            so_far.extend(found())
        except Exception as error:
            self.report(error, effect())
        return so_far

    def take(self, step: Step, act: Callable[[], object], effect: Callable[[], Text]) -> bool:
        """False if it is left out."""
        if step in self.left_out:
            return False
        try:
            act()
        except StepFailed:
            raise
        except Exception as error:
            raise StepFailed(step, effect()) from error
        return True
