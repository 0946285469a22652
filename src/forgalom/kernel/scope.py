"""What a module under `working/NAME` registers holds only on the desks that are worked that way."""

from collections.abc import Callable, Iterable
from functools import update_wrapper, wraps
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar, cast

from forgalom.kernel.state import Desk

Registered = TypeVar("Registered", bound=Callable[..., Iterable[Any]])
About = ParamSpec("About")
Answer = TypeVar("Answer")


def _working_of(function: Callable[..., object]) -> str | None:
    _root, package, working, *_rest = *function.__module__.split("."), "", ""
    return working if package == "working" else None


def scoped(function: Registered) -> Registered:
    """A check, reaction, prompter or offerer, which then yields nothing under any other working."""
    if not (working := _working_of(function)):
        return function

    @wraps(function)
    def on_its_own_desks(desk: Desk, *about: Any) -> Iterable[Any]:
        return function(desk, *about) if desk.railway.working == working else ()

    return cast(Registered, on_its_own_desks)


class by_working(Generic[About, Answer]):
    """A question that shared code asks, and that a working may answer in its own way with `@question.here`.

    The body of the question is the answer of any working that gives none.
    """

    def __init__(self, usual: Callable[Concatenate[Desk, About], Answer]) -> None:
        self.usual = usual
        self.answers: dict[str | None, Callable[Concatenate[Desk, About], Answer]] = {}
        update_wrapper(self, usual)

    def here(self, answer: Callable[Concatenate[Desk, About], Answer]) -> Callable[Concatenate[Desk, About], Answer]:
        if self.answers.setdefault(_working_of(answer), answer) is not answer:
            raise TypeError(f"{answer.__module__} answers {self.usual.__name__} a second time")
        return answer

    def __call__(self, desk: Desk, /, *about: About.args, **more: About.kwargs) -> Answer:
        return self.answers.get(desk.railway.working, self.usual)(desk, *about, **more)
