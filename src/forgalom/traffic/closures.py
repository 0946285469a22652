"""Stretches of the open line that are closed to traffic."""

from dataclasses import dataclass, field

from forgalom.line.model import Stretch
from forgalom.traffic.whereabouts import Span


@dataclass
class Closures:
    closed: dict[Stretch, str] = field(default_factory=dict)  # and why
    parts: dict[Span, str] = field(default_factory=dict)  # of the one stretch of a telephone-worked line
