"""The movements that a place can be asked for, found from its track."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf

from forgalom.line.model import Lie, Named, Points, Route, Section, Signal
from forgalom.line.routes import entry_to
from forgalom.signalling.call_on import CallOn, LockRoute
from forgalom.signalling.routes import SetRoute
from forgalom.verification.play import Station
from forgalom.verification.truth import Failure
from forgalom.verification.ways import Way

REASON = "Verification."


@dataclass(eq=False)
class Movement:
    """What one command signals: from a signal to a track or out to the open line."""

    signal: Signal
    to: str
    ways: list[Way]  # two where a second entry signal stands on the way
    routes: Sequence[Route]

    @property
    def title(self) -> str:
        return f"{self.signal.name} → {self.to}"

    @cached_property
    def needs(self) -> dict[Points, Lie]:
        return {points: lie for way in self.ways for points, lie in (way.guards | way.lies).items()}

    @cached_property
    def sections(self) -> list[Section]:
        """Those that it runs through, and those at its flank."""
        on = [span.section for way in self.ways for span in way.spans]
        return list(dict.fromkeys((*on, *(s for way in self.ways for span in way.spans for s in span.beside))))

    @cached_property
    def zone(self) -> frozenset[Named]:
        """All that it depends on or can disturb, by the track or by the route table."""
        listed = (t for r in self.routes for t in (*r.sections, *r.flank_sections, *(n.points for n in r.needs)))
        crossings = (crossing for way in self.ways for crossing in way.crossings)
        return frozenset((*self.sections, *self.needs, *listed, *crossings, *filter(None, [self.ways[-1].stretch])))

    @cached_property
    def commands(self) -> tuple[SetRoute, CallOn, LockRoute]:
        names = self.signal.place_name or "", self.signal.name, self.to
        return SetRoute(*names), CallOn(*names, None, REASON), LockRoute(*names)

    @cached_property
    def longest_m(self) -> int:
        """The longest train that the line takes, and that fits where it stands."""
        ends = self.signal.piece.section, self.ways[-1].last.section
        room = (min(end.x1 - end.x0 - 5, end.berth_of.length_m or inf) for end in ends if end.berth_of)
        return int(min((self.signal.line.spec.limits.train_length_m, *room)))

    @cached_property
    def circuit_failures(self) -> list[Failure]:
        circuits = [section for section in (self.signal.piece.section, *self.sections) if section.detected]
        return [f for s in circuits for f in (Failure("false-occupation", s), Failure("lost-detection", s))]

    @cached_property
    def other_failures(self) -> list[Failure]:
        failures = [Failure("points", points) for points in self.needs]
        failures += [Failure("cap", points) for points in self.needs if points.central]
        for way in self.ways:
            failures += [Failure("crossing", crossing) for crossing in way.crossings]
            failures += [Failure("dark-signal", way.signal), Failure("stuck-signal", way.signal)]
        if stretch := self.ways[-1].stretch:
            failures += [Failure("block-direction", stretch), *(Failure("block", side) for side in stretch.blocks)]
        return failures


def movements(station: Station) -> list[Movement]:
    """Also those to a track that is out of use, which the interlocking has to refuse."""

    def onward(signal: Signal) -> Iterator[tuple[str, list[Way]]]:
        for way in station.ways[signal]:
            if way.over_siding:
                continue
            if end := way.track or (way.stretch and way.stretch.track):
                yield end.name, [way]
            elif way.next and way.next in station.ways:
                yield from ((name, [way, *rest]) for name, rest in onward(way.next))

    found: dict[tuple[Signal, str], Movement] = {}
    for signal in station.signals:
        for name, ways in onward(signal):
            track = ways[-1].track
            routes = entry_to(signal, track) if track else [route for route in signal.routes if route.name == name]
            found.setdefault((signal, name), Movement(signal, name, ways, routes))
    return list(found.values())
