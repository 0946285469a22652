"""Where the trains have been, from the journal alone: the register's times, and what the describer showed between."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import accumulate

from forgalom.base.clock import Instant
from forgalom.graph.bands import in_force
from forgalom.graph.sheet import Band, Paths, Point
from forgalom.kernel import engine
from forgalom.kernel.state import Desk, Entry, Event, Mark
from forgalom.line.model import Line, Place
from forgalom.signalling.detection import SectionOccupied, SetBack, TrainAppeared
from forgalom.signalling.locking import RouteEntered
from forgalom.traffic.cancellation import TrainCancelled
from forgalom.traffic.runs import Journey, Roster, TrainEvent, TrainPlanned, journey_of
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.standing import WaitingReported, waiting_at


@dataclass
class _Run:
    journey: Journey
    times: dict[tuple[Place, str], Instant] = field(default_factory=dict)  # by the register's column
    tracks: dict[str, str] = field(default_factory=dict)
    seen: list[Point] = field(default_factory=list)
    cancelled: bool = False

    def mark(self, mark: Mark, now: Instant) -> None:
        line, value = self.journey.line, now if mark.value is None else mark.value
        place, column = line.places[mark.place], "departure" if mark.column == "departure" else "arrival"
        if mark.column == "track":  # a train that starts there has no other arrival
            self.tracks[place.name] = str(value)
            self.times.setdefault((place, column), now)
        elif line.central and mark.column in ("arrival", "reported", "departure") and not isinstance(value, str):
            self.times.setdefault((place, column), value)  # the describer is quicker than any report
        elif mark.column == column and isinstance(value, str):  # the report is withdrawn
            self.times.pop((place, column), None)
        elif mark.column == column and not isinstance(value, str):
            self.times[place, column] = value

    def path(self) -> list[Point]:
        """A report that came late must not make time run backwards."""
        points = [*((at, place.x) for (place, _column), at in self.times.items()), *self.seen]
        points.sort(key=lambda point: (point[1] * self.journey.direction, point[0]), reverse=True)
        return list(zip(accumulate((at for at, _x in points), min), (x for _at, x in points), strict=True))[::-1]

    def late_s(self) -> float:
        """At the last of its calls that it has made."""
        journey = self.journey
        made = [
            (at, due)
            for call in (journey.train.calls if journey.train.timetabled else ())
            for column, due in (("arrival", call.arrival), ("departure", call.departure))
            if due and (at := self.times.get((journey.line.places[call.place], column)))
        ]
        return made[-1][0] - made[-1][1] if made else 0


class History:
    """Replays entries on a desk of its own, so it knows nothing that the controller did not."""

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self._runs: list[_Run] = []
        self._latest: dict[str, _Run] = {}
        self._ended: list[Band] = []
        self._lasting = _by_name(in_force(desk))
        for number in desk[Roster].journeys:
            self._run(number)

    def _run(self, number: str) -> _Run:
        journey = journey_of(self.desk, number, ended_too=True)
        if number not in self._latest or self._latest[number].journey is not journey:
            self._latest[number] = _Run(journey)
            self._runs.append(self._latest[number])
        return self._latest[number]

    def add(self, entries: Iterable[Entry]) -> None:
        desk = self.desk
        for entry in entries:
            desk.now, desk.by = entry.at, entry.by
            for written in entry.event.book(desk) if isinstance(entry.event, TrainEvent) else ():
                if isinstance(written, Mark):
                    self._run(written.train).mark(written, entry.at)
            engine.apply(desk, entry)
            self._follow(entry.event)
            if _may_change_bands(desk, entry.event):
                self._note_bands()

    def _follow(self, event: Event) -> None:
        railway, now = self.desk.railway, self.desk.now
        match event:
            case TrainPlanned():
                self._run(event.plan.number)
            case TrainCancelled():
                self._run(event.train).cancelled = True
            case SectionOccupied(train=str(number)) | TrainAppeared(train=number):
                if (section := railway.sections[event.section]).stretch:
                    run = self._run(number)
                    run.seen.append((now, section.end(run.journey.direction.opposite)))
            case RouteEntered() if (signal := railway.routes[event.route].signal).receives:
                self._run(event.train).seen.append((now, signal.x))
            case WaitingReported() if (signal := railway.signals[event.signal]).kind != "exit":
                self._run(event.train).seen.append((now, signal.x))
            case SetBack():
                run, direction = self._run(event.train), self._run(event.train).journey.direction
                reached = railway.sections[event.section].end(direction) * direction
                run.seen = [(at, x) for at, x in run.seen if x * direction < reached]

    def _note_bands(self) -> None:
        before, now = self._lasting, self.desk.now
        found = _by_name(in_force(self.desk))
        self._lasting = {name: band._replace(since=before.get(name, band).since) for name, band in found.items()}
        self._ended += [
            old._replace(until=now) for name, old in before.items() if name not in found and old.since < now
        ]

    def bands(self, now: Instant) -> list[Band]:
        """One that overruns its time lasts until it is ended."""
        return [*self._ended, *(band._replace(until=max(band.until, now)) for band in self._lasting.values())]

    def runs(self, line: Line, now: Instant) -> list[Paths]:
        """A train that is known to stand is drawn as standing until `now`."""
        found = []
        for run in (run for run in self._runs if run.journey.line.id == line.id):
            path = run.path()
            if path and _stands(self.desk, run.journey):
                path.append((max(now, path[-1][0]), path[-1][1]))
            found.append(Paths(run.journey.train, path, [], dict(run.tracks), run.late_s(), run.cancelled))
        return found


def _by_name(bands: Iterable[Band]) -> dict[str, Band]:
    return {repr((band.kind, band.line, band.text)): band for band in bands}


def _may_change_bands(desk: Desk, event: Event) -> bool:
    """Under central control nearly all of a journal is trains and signalling, which change none."""
    return bool(desk.railway.telephone) or not (isinstance(event, TrainEvent) or "signalling" in event.__module__)


def _stands(desk: Desk, journey: Journey) -> bool:
    if journey.stage != "running":
        return False
    if not journey.line.central:
        return not journey.under_way
    return bool(journey[Visit].track or journey[Stand].stopped or waiting_at(desk, journey))
