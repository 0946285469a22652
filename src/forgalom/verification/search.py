"""A breadth-first search for an unsafe state. The first one that it finds is a nearest one."""

import time
from collections import deque
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from forgalom.base.text import Text

State = TypeVar("State")
Step = TypeVar("Step")
Made_co = TypeVar("Made_co", covariant=True)


@dataclass
class Unsafe(Exception):
    """What must never be. `seen` are the drill checks that show it, and `steps` those of the move that led to it."""

    text: Text
    seen: Sequence[dict[str, Any]] = ()
    steps: Sequence[Any] = ()


class Model(Protocol[State, Made_co]):
    def starts(self) -> Iterable[tuple[Sequence[Made_co], State]]: ...

    def moves(self, state: State) -> Iterable[tuple[Sequence[Made_co], State]]:
        """Each state that can follow, and how. Raises Unsafe."""

    def key(self, state: State) -> Hashable:
        """States with one key have the same future, as far as safety goes."""

    def spent(self, state: State) -> int:
        """How much of a bound it has used up. Of two states with one key, the one that has spent less can do more."""


class Limits(NamedTuple):
    states: int
    deadline: float  # by `time.monotonic`


@dataclass
class Explored(Generic[Step]):
    states: int = 0
    complete: bool = False
    unsafe: Unsafe | None = None
    steps: list[Step] = field(default_factory=list)  # from the start to the unsafe state


class _Trail(NamedTuple):
    before: "_Trail | None"
    steps: Sequence[Any]


def explore(model: Model[State, Step], limits: Limits) -> Explored[Step]:
    seen: dict[Hashable, int] = {}
    queue: deque[tuple[State, _Trail]] = deque()
    trail: _Trail | None = None

    def reach(moves: Iterable[tuple[Sequence[Step], State]]) -> None:
        for steps, state in moves:
            key, spent = model.key(state), model.spent(state)
            if spent < seen.get(key, spent + 1):
                seen[key] = spent
                queue.append((state, _Trail(trail, steps)))

    try:
        reach(model.starts())
        while queue and len(seen) <= limits.states and time.monotonic() < limits.deadline:
            state, trail = queue.popleft()
            reach(model.moves(state))
    except Unsafe as unsafe:
        steps = list(unsafe.steps)
        while trail:
            steps[:0], trail = trail.steps, trail.before
        return Explored(len(seen), False, unsafe, steps)
    return Explored(len(seen), not queue)
