"""Stretches of the open line that are closed to traffic."""

from dataclasses import dataclass, field

from forgalom.line.model import Stretch


@dataclass
class Closures:
    closed: dict[Stretch, str] = field(default_factory=dict)  # and why
