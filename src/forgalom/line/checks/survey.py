"""Where the rows of a line file say that things are, as `x`: metres in the direction of even trains."""

from statistics import median
from typing import Any, NamedTuple

from forgalom.base.text import Text
from forgalom.line import chainage
from forgalom.line.facts import facts_of
from forgalom.line.spec import Lineside, LineSpec, PlaceSpec, SignalSpec
from forgalom.line.words import title

MAIN = ("entry", "exit", "block", "cover", "junction")


class Mark(NamedTuple):
    """One chainage of a row."""

    row: Any
    key: str
    table: str
    chainage_m: int

    @property
    def title(self) -> Text:
        return title(self.table, self.row)

    @property
    def written(self) -> str:
        return chainage.write(self.chainage_m)


def marks_of(holder: Lineside) -> list[Mark]:
    return [
        Mark(row, key.removesuffix("_"), table, at)
        for row, table, _place, _source in facts_of(holder)
        for key in ("at", "ends_at", "from_", "to")
        if (at := getattr(row, key, None)) is not None
    ]


def way(signal: SignalSpec) -> int:
    return 1 if signal.facing == "even" else -1


def interlocked(place: PlaceSpec | None) -> bool:
    return place is not None and place.kind in ("station", "crossover")


class Survey:
    def __init__(self, spec: LineSpec) -> None:
        self.spec = spec
        self.sign = 1 if spec.places[-1].at > spec.places[0].at else -1
        given = spec.open_line.extent
        ends = (given.from_, given.to) if given else (spec.places[0].at, spec.places[-1].at)
        self.extent = sorted(map(self.x, ends))
        self.signals: list[tuple[PlaceSpec | None, SignalSpec]] = [(None, signal) for signal in spec.open_line.signals]
        self.signals += [(place, signal) for place in spec.places for signal in place.signals]
        self._middles = {
            id(place): self.x(median([place.at, *(mark.chainage_m for mark in marks)]) if len(marks) > 1 else place.at)
            for place in spec.places
            for marks in [marks_of(place)]
        }

    def x(self, chainage_m: float) -> float:
        return self.sign * chainage_m

    def middle(self, place: PlaceSpec) -> float:
        """By all its chainages, since its own may be the one that is mistyped."""
        return self._middles[id(place)]

    def track_of(self, place: PlaceSpec | None, name: str) -> str:
        """A through track is a place's name for the running line."""
        through = place and any(track.name == name and track.kind == "through" for track in place.tracks)
        return self.spec.open_line.tracks[0] if through else name

    def on_running_line(self, place: PlaceSpec | None, name: str) -> bool:
        return self.track_of(place, name) in self.spec.open_line.tracks

    def guards(self, place: PlaceSpec, direction: int) -> list[SignalSpec]:
        """The signals that trains of that direction meet as they come to a place, the outermost first."""
        found = [
            signal
            for signal in place.signals
            if signal.kind in ("entry", "cover", "junction")
            and way(signal) == direction
            and self.on_running_line(place, signal.track)
            and (self.middle(place) - self.x(signal.at)) * direction > 0
        ]
        return sorted(found, key=lambda signal: self.x(signal.at) * direction)

    def exits(self, place: PlaceSpec, track: str) -> list[SignalSpec]:
        named = {s.name: s for s in reversed(place.signals) if s.kind == "exit" and s.track == track}
        return sorted(named.values(), key=lambda signal: self.x(signal.at))
