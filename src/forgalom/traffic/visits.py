"""A train's stay in a station with tracks of its own."""

from dataclasses import dataclass

from forgalom.base.clock import Instant
from forgalom.line.model import Track


@dataclass
class Visit:
    """A train's stay in a station, from its head reaching the track to its passing the exit signal."""

    track: Track | None = None
    since: Instant = 0
    standing: bool = False  # confirmed by its driver
    placed: bool = False  # it began there, and so waits to be started
