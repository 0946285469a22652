"""The planning model, which is that of the DISPLIB benchmark. Times are whole seconds."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias


class Use(NamedTuple):
    resource: str
    release: int = 0  # how long after the operation ends the resource is still closed to other trains


class Cost(NamedTuple):
    """What it costs to start an operation at or after the threshold."""

    threshold: int
    per_second: int = 0
    once: int = 0


@dataclass(frozen=True, slots=True)
class Operation:
    """It lasts until the train starts one of its successors, and holds its resources alone all that time."""

    duration: int = 0  # at least
    successors: tuple[int, ...] = ()
    uses: tuple[Use, ...] = ()
    earliest: int = 0  # start
    latest: int | None = None
    costs: tuple[Cost, ...] = ()


# Each train's operations, successors after their predecessors. It enters by the first and never ends the last.
Problem: TypeAlias = tuple[tuple[Operation, ...], ...]


class Start(NamedTuple):
    time: int
    train: int
    operation: int


class Plan(NamedTuple):
    starts: tuple[Start, ...]  # their order counts within one second too, so two trains cannot swap places
    cost: int
