"""Releasing a route behind its train, section by section.

A circuit that dies under the tail looks just like the tail leaving it. So a section that shows clear is released only
once something else agrees: the train's length, the next section clearing too, or time enough for the slowest train.
"""

from collections.abc import Iterator

from forgalom.base.clock import Instant
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.state import Desk, Event
from forgalom.signalling.describer import SLACK_M
from forgalom.signalling.detection import SectionCleared, SectionOccupied
from forgalom.signalling.locking import RouteReleased, SectionReleased
from forgalom.signalling.state import Described, Interlocking, Lock, Occupancy
from forgalom.traffic.runs import Roster
from forgalom.traffic.whereabouts import Stand

SLOWEST_KMH = 20  # assumed: what a train on a proceed aspect keeps up, on average, until its tail is through
ON_SIGHT_SHARE = 0.7  # and of the speed on sight


class TailDue(Timeout):
    route: str


class TailAwaited(Event):
    """The rearmost section of a route shows clear, and the train is long enough to be still in it."""

    route: str
    until: Instant

    def apply(self, desk: Desk) -> None:
        desk[Interlocking].locks[desk.railway.routes[self.route]].awaits_tail = True
        desk.timers[TailDue(self.route)] = self.until


def _release(lock: Lock) -> Event:
    """An entry's last section is the track itself, which the train now holds by standing on it."""
    last = len(lock.held) == 1 or (len(lock.held) == 2 and lock.route.track)
    return RouteReleased(lock.route.id) if last else SectionReleased(lock.route.id, lock.held[0].id)


def _tail_is_through(lock: Lock, train: Described) -> Instant:
    settings = lock.route.line.spec.settings
    kmh = SLOWEST_KMH if lock.by == "signal" else settings.on_sight_kmh * ON_SIGHT_SHARE
    unproved_m = train.length_m - sum(section.x1 - section.x0 for section in train.sections[:-1])
    return train.since + unproved_m * 3.6 / kmh if unproved_m > SLACK_M and not train.light else 0


def release_awaited(desk: Desk, lock: Lock) -> Iterator[Event]:
    if lock.awaits_tail and lock.held[0] not in desk[Occupancy].occupied:
        yield _release(lock)


@after(SectionCleared)
def release_behind_the_train(desk: Desk, event: SectionCleared) -> Iterator[Event]:
    """Only the rearmost section is freed, and only when the train that entered is seen in the one after it."""
    section, occupancy = desk.railway.sections[event.section], desk[Occupancy]
    lock = desk[Interlocking].holder.get(section)
    if lock and lock.held[1:2] == [section]:
        yield from release_awaited(desk, lock)
        lock = desk[Interlocking].holder.get(section)
    if not lock or not lock.entered or lock.held[0] is not section:
        return
    onward = lock.held[1:2] or section.next[lock.route.signal.direction]
    train = occupancy.trains.get(lock.train or "")
    if train and any(ahead in train.sections and ahead not in occupancy.lost for ahead in onward):
        until = _tail_is_through(lock, train)
        yield TailAwaited(lock.route.id, until) if until > desk.now else _release(lock)


@after(SectionOccupied)
def its_length_proves_it(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    train = desk[Occupancy].trains.get(event.train or "")
    for lock in [lock for lock in desk[Interlocking].locks.values() if lock.awaits_tail] if train else ():
        if train and lock.train == event.train and not _tail_is_through(lock, train):
            yield from release_awaited(desk, lock)


@after(TailDue)
def time_proves_it(desk: Desk, event: TailDue) -> Iterator[Event]:
    """Not for a train that has been stopped meanwhile."""
    lock = desk[Interlocking].locks.get(desk.railway.routes[event.route])
    if not lock or not lock.awaits_tail:
        return
    journey, train = desk[Roster].journeys.get(lock.train or ""), desk[Occupancy].trains.get(lock.train or "")
    if train and journey and (journey[Stand].told_to_stop or journey[Stand].stopped):
        yield TailAwaited(event.route, desk.now + max(_tail_is_through(lock, train) - train.since, 60))
    else:
        yield from release_awaited(desk, lock)
