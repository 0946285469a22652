"""Where each train on a centrally controlled line will come to a stop if nobody does anything more."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf

from forgalom.base.clock import Instant
from forgalom.kernel.state import Desk
from forgalom.line.model import Direction, Line, Route, Signal, Stretch, Track
from forgalom.procedures.failures.fault_book import Failures
from forgalom.procedures.recovery.rescue import stalled
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.closures import Closures
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.runs import Journey, Roster, on_central_lines
from forgalom.working.central.degraded.passing import rescuer_at_work
from forgalom.working.central.stabling import Home


@dataclass
class Traffic:
    queues: dict[Stretch, tuple[str, ...]] = field(default_factory=dict)  # trains with no entry route, first first
    tracks: dict[Track, str] = field(default_factory=dict)  # trains with no exit route
    signals: dict[str, Signal] = field(default_factory=dict)  # the signal that each train will wait at
    used: set[Route] = field(default_factory=set)  # set routes that some train is going to take

    def moved(self, number: str, to: Track | Stretch | None, direction: Direction) -> Traffic:
        """The traffic once a train has been let onto a track, into a stretch, or off the line."""
        queues = {stretch: tuple(n for n in queue if n != number) for stretch, queue in self.queues.items()}
        after = Traffic({s: q for s, q in queues.items() if q}, {t: n for t, n in self.tracks.items() if n != number})
        if isinstance(to, Track):
            after.tracks[to] = number
        elif to and direction in to.entries:
            after.queues[to] = (*after.queues.get(to, ()), number)
        return after


def signal_after(route: Route) -> Signal | None:
    """The next signal that the desk must clear. Block signals see to themselves."""
    return route.stretch.entries.get(route.signal.direction) if route.stretch else route.next


def stretch_before(entry: Signal) -> Stretch:
    return entry.piece.section.stretch or stretch_before(next(r.signal for r in entry.line.routes if r.next is entry))


@lru_cache(maxsize=512)
def onward(track: Track, direction: Direction, closed: frozenset[Stretch] = frozenset()) -> Route:
    """The exit from a track, to the regular track of the open line if there is a way to it and it is open."""
    return max(
        track.exits[direction].routes,
        key=lambda r: (r.stretch not in closed, bool(r.stretch and r.stretch.regular(direction))),
    )


def closed_tracks(desk: Desk) -> frozenset[Stretch]:
    return frozenset(desk[Closures].closed)


def _heading(desk: Desk, line: Line) -> Iterator[tuple[float, Journey, Signal | None]]:
    """Each train that has a claim on the line, how far it has come, and the first station signal before it."""
    for number, journey in desk[Roster].journeys.items():
        if journey.line is not line or rescuer_at_work(desk, journey):
            continue
        direction = journey.direction
        if seen := desk[Occupancy].trains.get(number):
            head = seen.sections[-1]
            if head.stretch:
                signal = head.stretch.entries.get(direction)
            elif head.berth_of:
                signal = head.berth_of.exits[direction]
            else:
                lock = desk[Interlocking].holder.get(head)
                signal = signal_after(lock.route) if lock else None
            yield head.end(direction) * direction, journey, signal
        elif journey.at.kind == "boundary":
            for stretch, held in journey[Permissions].held.items():
                if (
                    held.start is journey.at
                    and held.stretch is stretch
                    and not (journey.train.rescues and stretch.id == journey.train.works_on)
                ):  # behind every train on the line, in the order they were accepted
                    yield -held.since * (1 if held.used else 2), journey, stretch.entries.get(direction)


def survey(desk: Desk, line: Line) -> Traffic:
    traffic, interlocking = Traffic(), desk[Interlocking]
    for _along, journey, signal in sorted(_heading(desk, line), key=lambda found: -found[0]):
        while signal and signal not in traffic.signals.values() and not stalled(desk, journey):
            lock = interlocking.lock_from(signal)
            if not lock or lock.entered or lock.route in traffic.used:
                break
            if lock.phase == "at-stop" and lock.route.stretch in desk[Closures].closed and not journey.train.works_on:
                break
            traffic.used.add(lock.route)
            if lock.phase == "at-stop":
                break
            to_the_rescue = (
                journey.train.rescues and lock.route.stretch and lock.route.stretch.id == journey.train.works_on
            )
            signal = None if to_the_rescue else signal_after(lock.route)
        if signal is None:
            continue
        traffic.signals[journey.number] = signal
        if signal.kind == "exit":
            traffic.tracks[signal.track] = journey.number
        else:
            stretch = stretch_before(signal)
            traffic.queues[stretch] = (*traffic.queues.get(stretch, ()), journey.number)
    for journey in on_central_lines(desk) if desk[Failures].open else ():
        # A rescue engine's track is kept for what it will bring in.
        if journey.train.rescues and journey.line is line and (track := journey[Home].track):
            traffic.tracks.setdefault(track, journey.number)
    return traffic


def reaches(desk: Desk, journey: Journey, signal: Signal) -> Instant:
    """The earliest that a train can be at an entry signal. Infinite until it has left the station before."""
    seen, direction = desk[Occupancy].trains.get(journey.number), journey.direction
    if not seen:
        return inf
    head, stretch = seen.sections[-1], stretch_before(signal)
    lock = desk[Interlocking].holder.get(head)
    if head.stretch is not stretch and head.place is not signal.place and not (lock and lock.route.stretch is stretch):
        return inf
    start, speed = (
        head.end(direction.opposite) * direction,
        min(journey.train.speed_kmh, journey.line.spec.limits.speed_kmh) / 3.6,
    )
    arrival = seen.since + (signal.x * direction - start) / speed
    for call in journey.train.calls[1:]:  # a halt on the way
        at = journey.along(journey.line.places[call.place])
        if call.departure and start < at < signal.x * direction:
            arrival = max(arrival, call.departure + (signal.x * direction - at) / speed)
    return arrival
