"""The next thing each train on a centrally controlled line needs from the desk, and the safe ways to give it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from forgalom.base.clock import Instant
from forgalom.kernel.commands import Command
from forgalom.kernel.state import CONTROLLER, Desk
from forgalom.line.model import Line, Signal, Stretch, Track
from forgalom.line.routes import entry_to
from forgalom.planning.deadlock import can_clear, shape_of
from forgalom.planning.traffic import Traffic, closed_tracks, onward, reaches, stretch_before, survey
from forgalom.procedures.failures.fault_book import Failures
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.recovery.rescue import not_needed, stalled
from forgalom.signalling.routes import SetRoute
from forgalom.traffic.acceptance import answers, within_a_possession
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.checkin import Contact
from forgalom.traffic.ending import StableTrain
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import (
    Permissions,
    RequestPermission,
    choose_track,
    needs_permission,
    not_yet_asked,
    receiver,
)
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.visits import Visit
from forgalom.working.central.degraded.intervals import Intervals
from forgalom.working.central.degraded.notices import notices
from forgalom.working.central.meets import exit_set, unsuitable
from forgalom.working.central.shunting.state import shunts_at
from forgalom.working.central.stabling import PlaceTrain
from forgalom.working.central.standing import waiting_at

# How long before a train needs it each thing is done: enough for points, crossings and the braking distance.
ENTRY_LEAD_S, EXIT_LEAD_S, PERMISSION_LEAD_S, PLACING_LEAD_S, STABLING_S = 100, 55, 150, 300, 120


@dataclass(frozen=True, slots=True)
class Move:
    kind: Literal["place", "grant", "entry", "ask", "exit", "start", "send", "stable"]
    journey: Journey
    due: Instant
    ready: Instant  # when the train could go: its place in the queue for a single track
    stretch: Stretch | None = None  # the one it wants to be let into
    signal: Signal | None = None


class Outlook:
    """One line at one moment."""

    def __init__(self, desk: Desk, line: Line) -> None:
        self.desk, self.traffic, self.closed = desk, survey(desk, line), closed_tracks(desk)
        self.journeys = [journey for journey in desk[Roster].journeys.values() if journey.line is line]
        self.moves = sorted((m for journey in self.journeys for m in self._needs(journey)), key=lambda m: m.ready)

    def _needs(self, journey: Journey) -> Iterator[Move]:
        departure, asked, visit = journey.train.departure, journey[Permissions].asked, journey[Visit]
        signal = self.traffic.signals.get(journey.number)
        if not_needed(self.desk, journey) and (journey.stage == "expected" or visit.standing):
            yield Move("stable", journey, self.desk.now, self.desk.now)
        elif journey.stage == "expected" and journey.origin.kind == "station":
            yield Move("place", journey, departure - PLACING_LEAD_S, departure)
        elif asked and receiver(journey, asked) == CONTROLLER:
            yield Move("grant", journey, departure - PERMISSION_LEAD_S, max(departure, asked.since), asked.stretch)
        elif journey.stage == "expected":
            yield from self._from_a_boundary(journey)
        elif signal and signal.kind == "entry":
            if self.traffic.queues[stretch_before(signal)][0] == journey.number and not stalled(self.desk, journey):
                yield from self._way_in(journey, signal)
        elif signal and signal.place is journey.destination:
            if visit.standing and not shunts_at(journey, signal.place):
                yield Move("stable", journey, visit.since + STABLING_S, visit.since)
        elif signal and not shunts_at(journey, signal.place):
            call = journey.train.call_at(signal.place) if signal.place else None
            planned = (call and call.departure) or 0
            ready = max(planned, visit.since if visit.track is signal.track else self.desk.now)
            yield from self._way_out(Move("exit", journey, planned - EXIT_LEAD_S, ready, signal=signal), planned)
        waits = visit.track and visit.placed and journey.at not in journey[Reports].dispatched
        if waits and visit.track and exit_set(self.desk, visit.track, journey.direction):
            yield Move("start", journey, departure - 10, departure)

    def _from_a_boundary(self, journey: Journey) -> Iterator[Move]:
        """At the desk's own, the controller asks and starts. At a neighbour's there may be things to do first."""
        origin, departure, permissions = journey.origin, journey.train.departure, journey[Permissions]
        stretch = choose_track(self.desk, journey, journey.line.leaving(origin.name, journey.direction))
        if stretch in permissions.held or within_a_possession(self.desk, journey, stretch):
            if troubled(self.desk, journey):
                yield Move("send", journey, departure - PERMISSION_LEAD_S, departure)
            if origin.spec.desk:
                yield Move("start", journey, departure - 3, departure)
        elif origin.spec.desk and journey[Contact].phone and not_yet_asked(self.desk, journey, stretch):
            yield Move(
                "ask",
                journey,
                max(departure - 2 * PERMISSION_LEAD_S, (permissions.declined_at or 0) + 60),
                departure,
                stretch,
            )

    def _way_in(self, journey: Journey, signal: Signal) -> Iterator[Move]:
        arrival = self.desk.now if waiting_at(self.desk, journey) is signal else reaches(self.desk, journey, signal)
        move = Move("entry", journey, arrival - ENTRY_LEAD_S, arrival, signal=signal)
        if signal.receives:
            yield move
        elif signal.place is not journey.destination:
            yield from self._way_out(move, 0)

    def _way_out(self, move: Move, planned: Instant) -> Iterator[Move]:
        journey, signal, permissions = move.journey, move.signal, move.journey[Permissions]
        assert signal and signal.place
        tracks = sorted(
            (r.stretch for r in signal.routes if r.stretch), key=lambda stretch: not stretch.regular(journey.direction)
        )
        stretch = choose_track(self.desk, journey, tracks)
        if not needs_permission(journey, signal.place, stretch) or stretch in permissions.held:
            yield replace(move, stretch=stretch)
        elif not_yet_asked(self.desk, journey, stretch):
            due = max(planned - PERMISSION_LEAD_S, (permissions.declined_at or 0) + 60)
            yield replace(move, kind="ask", due=due, stretch=stretch)

    def safe(self, journey: Journey, to: Track | Stretch | None) -> bool:
        """Where the line is locked already, no move makes it worse."""
        after: Traffic = self.traffic.moved(journey.number, to, journey.direction)
        if can_clear(self.desk, after):
            return True
        # Where only a bar locks it, the bar will be lifted, and what matters is that the line is not locked then.
        return not can_clear(self.desk, self.traffic) and (
            can_clear(self.desk, after, heeding_bars=False)
            or not can_clear(self.desk, self.traffic, heeding_bars=False)
        )

    def gives_way(self, move: Move) -> bool:
        """Following trains may not keep a single track for ever: one more goes only if no opposing one was first."""
        stretch, direction = move.stretch, move.journey.direction
        if move.journey.train.rescues or (move.kind in ("exit", "entry") and stretch in move.journey[Permissions].held):
            return False
        for other in self.journeys:  # a train that wants to leave the line goes before one that wants to come on
            asked = other[Permissions].asked
            if move.kind == "grant" and other.direction is not direction and asked and asked.stretch is stretch:
                return True
        busy = stretch in self.traffic.queues or any(stretch in other[Permissions].held for other in self.journeys)
        rivals = (m for m in self.moves if m.stretch is stretch and m.journey.direction is not direction)
        return busy and any(rival.ready < min(move.ready, self.desk.now) for rival in rivals) and self._follows(move)

    def _follows(self, move: Move) -> bool:
        queue = self.traffic.queues.get(move.stretch, ()) if move.stretch else ()
        return any(
            other.direction is move.journey.direction
            and (other.number in queue or move.stretch in other[Permissions].held)
            for other in self.journeys
        )

    def ways(self, move: Move) -> Iterator[tuple[Command, ...]]:
        """The ways to make a move that keep the line unlocked, best first. The rules may still refuse them."""
        journey, number, stretch, signal = move.journey, move.journey.number, move.stretch, move.signal
        if move.kind == "place":
            tracks = (t for t in journey.origin.tracks.values() if t.kind == "main" and t not in self.traffic.tracks)
            fitting = (
                t for t in tracks if t.in_use and not any(unsuitable(journey, t)) and _leads_to_its_work(journey, t)
            )
            yield from ((PlaceTrain(number, track.name),) for track in fitting if self.safe(journey, track))
        elif move.kind == "entry" and signal and signal.receives:
            yield from self._entries(journey, signal)
        elif move.kind == "stable":
            yield (CancelTrain(number) if journey.stage == "expected" else StableTrain(number),)
        elif move.kind in ("start", "send"):
            yield (Dispatch(number, journey.at.name),)
        elif move.kind == "ask" and stretch:
            yield (_ask(journey, stretch),)
        elif not _to_the_rescue(move) and (self._opposed(journey, stretch) or not self.safe(journey, stretch)):
            return
        elif move.kind == "grant":
            yield (answers(self.desk, journey)[0].command,)
        elif signal and signal.place and stretch:
            yield (SetRoute(signal.place.name, signal.name, stretch.track.name, number),)

    def _opposed(self, journey: Journey, stretch: Stretch | None) -> bool:
        queue = self.traffic.queues.get(stretch, ()) if stretch else ()
        return any(other.number in queue and other.direction is not journey.direction for other in self.journeys)

    def _entries(self, journey: Journey, signal: Signal) -> Iterator[tuple[Command, ...]]:
        assert signal.place
        number, direction, place = journey.number, journey.direction, signal.place.name

        def rank(option: tuple[Track, bool]) -> tuple[bool, ...]:
            track, fits = option
            beyond = onward(track, direction, self.closed).stretch
            slow = any(route.speed_kmh for route in entry_to(signal, track))
            waits = self._opposed(journey, beyond)
            # One that must wait leaves the through track and the platforms to others.
            return (
                beyond in self.closed,
                not (beyond and beyond.regular(direction)),
                waits and not fits,
                waits and bool(track.platform),
                slow != waits,
            )

        for track, fits in sorted(shape_of(self.desk, journey).usable[stretch_before(signal)], key=rank):
            exit_route, entry = onward(track, direction, self.closed), SetRoute(place, signal.name, track.name, number)
            beyond = exit_route.stretch
            if track in self.traffic.tracks or not beyond or not _leads_to_its_work(journey, track):
                continue
            if exit_set(self.desk, track, direction) or (fits and self.safe(journey, track)):
                yield (entry,)
            elif not fits and not self._opposed(journey, beyond) and self.safe(journey, beyond):
                # Too long to stand there, so its way out comes first.
                if not needs_permission(journey, signal.place, beyond) or beyond in journey[Permissions].held:
                    yield SetRoute(place, exit_route.signal.name, exit_route.name, number), entry
                elif not journey[Permissions].asked:
                    yield (_ask(journey, beyond),)


def troubled(desk: Desk, journey: Journey) -> bool:
    """Whether anything but the timetable may stand between a train and its start."""
    return bool(
        desk[Failures].open
        or desk[Intervals].on
        or journey.train.light
        or journey.train.works
        or journey[Written].orders
        or notices(desk, journey)
    )


def _leads_to_its_work(journey: Journey, track: Track) -> bool:
    """On double track, not every track of a station has an exit to both."""
    work = journey.train.works_on
    leaving = journey.line.leaving(track.place_name or "", journey.direction) if work else []
    exits = [route.stretch.id for route in track.exits[journey.direction].routes if route.stretch]
    return all(stretch.id != work for stretch in leaving) or work in exits


def _to_the_rescue(move: Move) -> bool:
    train = move.journey.train
    return bool(train.rescues and move.stretch and move.stretch.id == train.works_on)


def _ask(journey: Journey, stretch: Stretch) -> RequestPermission:
    start, end = stretch.towards(journey.direction.opposite), stretch.far_end(journey.direction)
    return RequestPermission(journey.number, start.name, end.name, stretch.track.name)
