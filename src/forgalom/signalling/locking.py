"""The life of a route once it is set: its signal clears, drops, and the train releases it."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.signalling.block import BlockDetected
from forgalom.signalling.detection import SectionOccupied
from forgalom.signalling.points import PointsDetected, PointsOverdue
from forgalom.signalling.state import (
    Admission,
    Block,
    Crossings,
    Interlocking,
    Lock,
    Occupancy,
    PointMachines,
    unsignalled,
)
from forgalom.signalling.supervision import LampDetected

ILK_4 = Rule(
    "ILK-4",
    _("A signal returns to Stop when the train passes or a condition is lost, and never clears again by itself."),
    (PRACTICE,),
    by_equipment=True,
)


class _RouteEvent(Event, abstract=True):
    route: str

    def lock(self, desk: Desk) -> Lock:
        return desk[Interlocking].locks[desk.railway.routes[self.route]]


class RouteSet(_RouteEvent):
    train: str | None
    by: Admission = "signal"

    def apply(self, desk: Desk) -> None:
        interlocking, route = desk[Interlocking], desk.railway.routes[self.route]
        lock = Lock(route, self.train, list(route.sections), self.by, "at-stop" if self.by == "word" else "setting")
        lock.has_cleared = route in interlocking.locks and interlocking.locks[route].has_cleared
        interlocking.locks[route] = lock
        desk.timers.pop(CallOnRanOut(self.route), None)
        interlocking.holder.update(dict.fromkeys(lock.held, lock))


class SignalCleared(_RouteEvent):
    def apply(self, desk: Desk) -> None:
        lock = self.lock(desk)
        lock.phase, lock.has_cleared = "cleared", True


class SignalReplaced(_RouteEvent):
    def apply(self, desk: Desk) -> None:
        self.lock(desk).phase = "at-stop"


class CallOnRanOut(Timeout):
    route: str


class CallOnShown(SignalCleared):
    until: float | None = None

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        if self.until:
            desk.timers[CallOnRanOut(self.route)] = self.until


class ReleaseTimeRanOut(Timeout):
    route: str


class RouteEntered(_RouteEvent):
    """A train has passed the signal. A forced release that was running is called off."""

    train: str

    def apply(self, desk: Desk) -> None:
        lock = self.lock(desk)
        lock.phase, lock.entered, lock.train, lock.releases_at = "at-stop", True, self.train, None
        desk.timers.pop(ReleaseTimeRanOut(self.route), None)


class SectionReleased(_RouteEvent):
    section: str

    def apply(self, desk: Desk) -> None:
        section = desk.railway.sections[self.section]
        self.lock(desk).held.remove(section)
        self.lock(desk).awaits_tail = False
        del desk[Interlocking].holder[section]


class RouteReleased(_RouteEvent):
    def apply(self, desk: Desk) -> None:
        interlocking = desk[Interlocking]
        for section in interlocking.locks.pop(desk.railway.routes[self.route]).held:
            del interlocking.holder[section]
        interlocking.releases.discard(desk.railway.routes[self.route])
        desk.timers.pop(CallOnRanOut(self.route), None)
        desk.timers.pop(ReleaseTimeRanOut(self.route), None)


def way_is_safe(desk: Desk, lock: Lock) -> bool:
    """Nothing on or beside the route, no failed equipment, and the block set its way."""
    route, occupied, machines = lock.route, desk[Occupancy].occupied, desk[PointMachines]
    return (
        occupied.isdisjoint(route.sections)
        and occupied.isdisjoint(route.flank_sections)
        and occupied.isdisjoint(route.beyond)
        and not any(machines.failed(need.points) for need in route.needs)
        and not any(desk[Crossings].unusable(crossing) for crossing in route.crossings)
        and route.signal not in desk[Interlocking].lamps
        and not unsignalled(desk, route.beyond)
        and (route.stretch is None or desk[Block].direction(route.stretch) is route.signal.direction)
    )


def in_position(desk: Desk, lock: Lock) -> bool:
    """Its points and derailers are detected as it needs them, and its crossings are closed."""
    machines, crossings = desk[PointMachines], desk[Crossings]
    return all(machines.lie(need.points) == need.lie for need in lock.route.needs) and all(
        crossings.state(crossing) == "closed" for crossing in lock.route.crossings
    )


def at_rest(desk: Desk, lock: Lock) -> bool:
    """All that still works has done its part: no points are moving, and every usable crossing is closed."""
    crossings = desk[Crossings]
    return desk[PointMachines].moving.isdisjoint(need.points for need in lock.route.needs) and all(
        crossings.unusable(crossing) or crossings.state(crossing) == "closed" for crossing in lock.route.crossings
    )


@after(SectionOccupied)
def a_train_enters(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    section = desk.railway.sections[event.section]
    lock = desk[Interlocking].holder.get(section)
    if lock and event.train and not lock.entered:
        yield RouteEntered(lock.route.id, event.train)


@after(RouteSet, SectionOccupied, PointsDetected, PointsOverdue, LampDetected, BlockDetected)
def supervise(desk: Desk, event: Event) -> Iterator[Event]:
    """Clears each signal whose route is ready, and drops each whose route no longer is."""
    for lock in list(desk[Interlocking].locks.values()):
        route = lock.route
        if lock.phase == "at-stop" or lock.by == "word":
            continue
        if _no_longer_proved(desk, lock, event):
            yield SignalReplaced(route.id)
            text = _("{signal} is held at Stop: its route is no longer proved.", signal=route.signal.title)
            yield AlarmRaised(ILK_4.id, text, route.place_name, lock.train, route.signal.id)
        elif lock.phase == "setting" and lock.by == "signal" and in_position(desk, lock):
            yield SignalCleared(route.id)
        elif lock.phase == "setting" and lock.by == "call-on" and at_rest(desk, lock):
            # With the first section occupied no train can put it out, so time does.
            timed = route.sections[0] in desk[Occupancy].occupied
            yield CallOnShown(route.id, desk.now + route.line.spec.settings.call_on_s if timed else None)


def _no_longer_proved(desk: Desk, lock: Lock, event: Event) -> bool:
    if lock.by == "signal":
        return not way_is_safe(desk, lock) or (lock.phase == "cleared" and not in_position(desk, lock))
    machines = desk[PointMachines]
    points = desk.railway.points[event.points] if isinstance(event, PointsDetected | PointsOverdue) else None
    just_failed = any(
        n.points is points and machines.failed(n.points) and points not in machines.clamped for n in lock.route.needs
    )
    return just_failed or desk[Interlocking].lamps.get(lock.route.signal) == "dark"


@after(CallOnRanOut)
def the_call_on_goes_out(desk: Desk, event: CallOnRanOut) -> Iterator[Event]:
    if desk[Interlocking].locks[desk.railway.routes[event.route]].phase == "cleared":
        yield SignalReplaced(event.route)


@after(ReleaseTimeRanOut)
def the_forced_release_takes_effect(desk: Desk, event: ReleaseTimeRanOut) -> Iterator[Event]:
    yield RouteReleased(event.route)
