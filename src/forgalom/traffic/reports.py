"""What people have said of a train's progress."""

from dataclasses import dataclass, field
from typing import Literal

from forgalom.base.clock import Instant
from forgalom.kernel.state import Desk
from forgalom.line.model import Place
from forgalom.traffic.runs import Journey, awaited


@dataclass
class Reports:
    """When a train was started from, left and arrived complete at each place, by people's word."""

    dispatched: dict[Place, Instant] = field(default_factory=dict)
    departed: dict[Place, Instant] = field(default_factory=dict)
    arrived: dict[Place, Instant] = field(default_factory=dict)
    incomplete_at: Place | None = None
    entries: dict[tuple[Literal["arrival", "departure"], Place], int] = field(default_factory=dict)  # in the register


def rear(journey: Journey) -> Place:
    """The last place at which the whole train was seen. Nothing else frees the line behind it."""
    return max((journey.origin, *journey[Reports].arrived), key=journey.along)


def can_take_over(journey: Journey, before: Journey) -> bool:
    return before.stage == "running" and rear(before) is journey.origin and not before.under_way


def own_vehicles(desk: Desk, journey: Journey) -> Journey | None:
    """The run whose vehicles stand ready to go on as this one."""
    before = awaited(desk, journey)
    return before if before and can_take_over(journey, before) else None
