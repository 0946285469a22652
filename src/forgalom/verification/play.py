"""One move at an interlocked place: something happens, the signalling answers, and the result is judged."""

from collections.abc import Callable, Hashable, Iterable
from typing import Literal, NamedTuple, TypeAlias

from forgalom.base.text import _
from forgalom.kernel.commands import Command
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import EVEN, ODD, BlockSide, Crossing, Direction, Place, Points, Section, Signal, Stretch
from forgalom.line.railway import Railway
from forgalom.signalling import block, shunting, ways
from forgalom.signalling.aspects import aspect
from forgalom.signalling.crossings import CrossingIndication, CrossingOrdered
from forgalom.signalling.describer import TrackCircuit
from forgalom.signalling.detection import SectionCleared, SectionOccupied, TrainAppeared, TrainWithdrawn
from forgalom.signalling.locking import ReleaseTimeRanOut
from forgalom.signalling.points import CapPoints, PointsIndication, PointsOrdered, UncapPoints
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.signalling.supervision import LampIndication
from forgalom.verification.rig import Rig, Snapshot, give, happen
from forgalom.verification.search import Unsafe
from forgalom.verification.truth import Failure, Shown, Train, Truth, judged, may_be_open, may_be_thrown
from forgalom.verification.ways import Span, shunted_over, ways_from

GONE, SHUNTER = "0", "3"  # trains are called 1 and 2 in the order they came


class Answers(NamedTuple):
    things: frozenset[Points | Crossing]


class Elapses(NamedTuple):
    timer: Event


class Fails(NamedTuple):
    failure: Failure
    failed: bool


class Comes(NamedTuple):
    train: Train


class Runs(NamedTuple):
    index_: int
    train: Train


class Leaves(NamedTuple):
    index_: int


class Shunts(NamedTuple):
    way: ways.Way
    stage: Literal["set", "arrived", "over"]


Step: TypeAlias = Command | Shunts | Answers | Elapses | Fails | Comes | Runs | Leaves


class State(NamedTuple):
    desk: Snapshot
    truth: Truth
    extras: int = 0  # how much has happened besides the plain passage of one train


def _aspects(desk: Desk, signals: tuple[Signal, ...]) -> tuple[Shown, ...]:
    aspects = ((signal, aspect(desk, signal)) for signal in signals)
    return tuple(Shown(signal, shown.speed, shown.call_on) for signal, shown in aspects if shown.speed)


def _reports(desk: Desk, *indications: Command) -> list[Event]:
    return [event for indication in indications for event in give(desk, indication) or ()]


def _happens(desk: Desk, event: Event) -> list[Event]:
    return happen(desk, [event])


def _comes(desk: Desk, number: str, section: Section, direction: Direction, length_m: int) -> list[Event] | None:
    """Onto the open line only as the block lets a neighbour send it; onto a track only if that is free."""
    events: list[Event] = []
    if stretch := section.stretch:
        if any(block.against(desk, stretch, direction)):
            return None
        events = happen(desk, list(block.turn(desk, stretch, direction)))
        behind = (piece.signals.get(direction) for s in section.next[direction.opposite] for piece in s.pieces)
        if signal := next((signal for signal in behind if signal and signal.automatic), None):
            free = bool(aspect(desk, signal).speed)
        else:
            free = not any(block.first_block_taken(desk, stretch, direction))
    else:
        free = section not in (*desk[Occupancy].occupied, *desk[Occupancy].shunted, *desk[Interlocking].holder)
    return events + happen(desk, [TrainAppeared(number, section.id, direction, length_m)]) if free else None


def _leaves(desk: Desk, number: str) -> list[Event]:
    """The train that stays becomes number 1: which of them came first makes no difference."""
    occupancy = desk[Occupancy]
    unwired = [s for s in occupancy.trains[number].sections if not s.detected] if number in occupancy.trains else []
    events = happen(desk, [TrainWithdrawn(number), *(SectionCleared(section.id) for section in unwired)])
    names = {"1": "1", "2": "1", GONE: GONE, number: GONE}
    for other in list(occupancy.trains):
        occupancy.trains[names[other]] = occupancy.trains.pop(other)
    occupancy.left_by.update({section: names[train] for section, train in occupancy.left_by.items()})
    for lock in desk[Interlocking].locks.values():
        lock.train = lock.train and names[lock.train]
    return events


def _shunts(desk: Desk, step: Shunts) -> list[Event] | None:
    """What the commands for a shunting route ask of the signalling."""
    way, stage = step
    if stage == "over":
        return happen(desk, [shunting.EngineRejoined(SHUNTER)])
    if stage == "arrived":
        return happen(desk, [shunting.ShuntRouteReleased(SHUNTER, True)])
    checks = (
        shunting.conflicts(desk, SHUNTER, way),
        shunting.points_in_use(desk, way),
        shunting.unproved(desk, SHUNTER, way),
    )
    return None if any(map(any, checks)) else happen(desk, list(shunting.lock_way(desk, SHUNTER, way, False)))


class Station:
    """An interlocked place: its signalling on the rig, and the ways that its track gives."""

    def __init__(self, railway: Railway, place: Place) -> None:
        self.place, self.rig = place, Rig(railway, place)
        self.signals = tuple(signal for signal in place.signals.values() if signal.kind in ("entry", "exit"))
        self.ways = {signal: ways_from(signal) for signal in self.signals}
        self.spans = {(s, d): Span(s, s.end(d) * d) for s in railway.sections.values() for d in (EVEN, ODD)}
        self.shunts = {way: shunted_over(way.links) for track in place.tracks.values() for way in ways.ways_from(track)}
        self._judged: dict[tuple[Truth, tuple[Shown, ...]], Truth] = {}

    def judge(self, desk: Snapshot, truth: Truth) -> Truth:
        shown = self.rig.call(desk, _aspects, self.signals)[0]
        if not (known := self._judged.get((truth, shown))):
            known = self._judged[truth, shown] = judged(truth, shown, self.ways)
        return known


class Play:
    """Each method is one step. It raises Unsafe, with the steps so far, if that leaves anything unsafe."""

    def __init__(self, station: Station, state: State) -> None:
        self.station, (self.desk, self.truth, self.extras) = station, state
        self.steps: list[Step] = []

    @property
    def state(self) -> State:
        return State(self.desk, self.truth, self.extras)

    def command(self, command: Command) -> bool:
        return self._step(command, give, command)

    def answer(self, things: frozenset[Points | Crossing]) -> None:
        """Points reach the end of their throw, and crossings have closed."""
        if things:
            self.truth = self.truth._replace(working=self.truth.working - things)
            self._step(Answers(things), _reports, *map(self._indication, in_order(things)))

    def elapse(self, timer: Event) -> None:
        if isinstance(timer, ReleaseTimeRanOut):  # any driver has stopped by now
            signal = self.station.rig.railway.routes[timer.route].signal
            promised = frozenset(way for way in self.truth.promised if way.signal is not signal)
            self.truth = self.truth._replace(promised=promised)
        self._step(Elapses(timer), _happens, timer)

    def fail(self, failure: Failure, failed: bool) -> None:
        what, thing = failure
        self.truth = self.truth._replace(failure=failure if failed else None, mended=not failed)
        if what == "crossing":  # it stops where it is, and is handed back as it was last ordered
            self.truth = self.truth._replace(working=self.truth.working - {thing})
        if what == "cap":
            self.command((CapPoints if failed else UncapPoints)(self.station.place.name, thing.name))
        elif isinstance(thing, Signal):
            lamp = LampIndication(thing.id, None if not failed else "dark" if what == "dark-signal" else "stuck")
            self._step(Fails(failure, failed), give, lamp)
        else:
            assert isinstance(thing, Section | Points | Crossing | BlockSide | Stretch)
            self._step(Fails(failure, failed), give, self._indication(thing))

    def come(self, section: Section, direction: Direction, length_m: int) -> bool:
        before, train = self.truth, Train(direction, length_m, (self.station.spans[section, direction],))
        self.truth = before._replace(trains=(*before.trains, train))
        if self._step(Comes(train), _comes, str(len(self.truth.trains)), section, direction, length_m):
            return True
        self.truth = before
        return False

    def run(self, index: int) -> bool:
        """A train's tail leaves a section or its head enters one, whichever its length brings first."""
        trains, promised = list(self.truth.trains), self.truth.promised
        train = trains[index]
        tail, head = train.under[0], train.under[-1]
        running_out = head.section.stretch and not train.ahead
        if tail is not head and (running_out or tail.end + train.length_m < head.end):
            trains[index], section = train._replace(under=train.under[1:]), tail.section
        else:
            ahead, signal = train.ahead, train.signal
            if way := next((way for way in promised if way.signal is signal), None):
                ahead, promised = way.spans, promised - {way}
            if not ahead:
                return False
            trains[index], section = train._replace(under=(*train.under, ahead[0]), ahead=ahead[1:]), ahead[0].section
        self.truth = self.truth._replace(trains=tuple(trains), promised=promised)
        if section.detected:
            return self._step(Runs(index, trains[index]), give, self._indication(section))
        # Where the block is worked by reports, they are taken to come at once.
        report = SectionCleared(section.id) if section is tail.section else SectionOccupied(section.id, str(index + 1))
        return self._step(Runs(index, trains[index]), _happens, report)

    def leave(self, index: int) -> None:
        """A train that is wholly in one section goes on its way, or is put away."""
        trains = list(self.truth.trains)
        section = trains.pop(index).head
        self.truth = self.truth._replace(trains=tuple(trains), last=not self.truth.untroubled)
        self._step(Leaves(index), _leaves, str(index + 1))
        if section.detected:
            self._step(None, give, self._indication(section))

    def shunt(self, step: Shunts) -> bool:
        """An engine draws out to a lead, stands there, and is taken away."""
        lead = self.station.shunts[step.way][-1]
        if step.stage == "arrived":
            self.truth = self.truth._replace(engine=(self.station.spans[lead.section, EVEN],))
            self._step(None, give, self._indication(lead.section))
        elif step.stage == "over":
            self.truth = self.truth._replace(engine=())
            self._step(None, give, self._indication(lead.section))
        return self._step(step, _shunts, step)

    def _indication(self, thing: Section | Points | Crossing | BlockSide | Stretch) -> Command:
        """What the equipment reports of something, given how it really stands."""
        truth = self.truth
        if isinstance(thing, Section):
            shown = truth.occupies(thing) and not truth.has("lost-detection", thing)
            return TrackCircuit(thing.id, shown or truth.has("false-occupation", thing))
        if isinstance(thing, Points):
            return PointsIndication(thing.id, None if truth.has("points", thing) else truth.lie(thing))
        if isinstance(thing, BlockSide):
            return block.BlockIndication(thing.id, truth.has("block", thing))
        if isinstance(thing, Stretch):
            return block.DirectionIndication(thing.id, truth.has("block-direction", thing))
        if truth.has("crossing", thing):
            return CrossingIndication(thing.id, "failed")
        if thing not in truth.lowered:
            return CrossingIndication(thing.id, "open")
        return CrossingIndication(thing.id, "closing" if thing in truth.working else "closed")

    def _step(self, step: Step | None, function: Callable[..., list[Event] | None], *arguments: Hashable) -> bool:
        try:
            events, desk = self.station.rig.call(self.desk, function, *arguments)
        except Exception as error:
            text = _("The signalling broke down: {error}", error=repr(error))
            raise Unsafe(text, steps=[*self.steps, *filter(None, [step])]) from error
        if events is None:
            return False
        self.desk = desk
        if step:
            self.steps.append(step)
        try:
            for event in events:
                self._obey(event)
            self.truth = self.station.judge(desk, self.truth)
        except Unsafe as unsafe:
            unsafe.steps = self.steps
            raise
        return True

    def _obey(self, event: Event) -> None:
        """The equipment on the ground does as it is told, whatever stands on it."""
        truth, railway = self.truth, self.station.rig.railway
        if type(event) is PointsOrdered:
            points = railway.points[event.points]
            may_be_thrown(truth, points)
            thrown = truth.thrown - {points} if event.lie == points.normal else truth.thrown | {points}
            self.truth = truth._replace(thrown=thrown, working=truth.working | {points})
        elif type(event) is CrossingOrdered:
            crossing = railway.crossings[event.crossing]
            if event.close:
                self.truth = truth._replace(lowered=truth.lowered | {crossing}, working=truth.working | {crossing})
            else:
                self.truth = truth._replace(lowered=truth.lowered - {crossing}, working=truth.working - {crossing})
                may_be_open(self.truth, [crossing])
        elif type(event) is shunting.ShuntRouteCleared:
            lock = self.station.rig.field(self.desk, Interlocking, "shunts")[event.train]
            self.truth = truth._replace(engine=self.station.shunts[lock.way])
            crossings = (crossing for span in self.truth.engine for crossing in span.section.crossings)
            may_be_open(self.truth, [crossing for crossing in crossings if not truth.closed(crossing)])


def in_order(things: Iterable[Points | Crossing]) -> list[Points | Crossing]:
    """Points are quicker than crossings."""
    return sorted(things, key=lambda thing: (isinstance(thing, Crossing), thing.id))
