"""Automatic level crossings: a station's close for its routes, the others for the approaching train."""

from collections.abc import Iterable, Iterator

from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Indication
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Crossing, Section
from forgalom.signalling.cancelling import DeclaredFalse, RouteCancelled
from forgalom.signalling.detection import SectionCleared, SectionOccupied
from forgalom.signalling.locking import RouteReleased, RouteSet, SectionReleased, supervise
from forgalom.signalling.state import Crossings, CrossingState, Interlocking, Occupancy
from forgalom.traffic.posts import listeners

LVX_1 = Rule(
    "LVX-1",
    _("A crossing closes for the train and opens only behind it. Closed too long, it goes into its disturbed state."),
    (PRACTICE, "K23 5.1"),
    by_equipment=True,
)


class CrossingDisturbed(Timeout):
    """It stays closed, but road users may stop believing it. It recovers when it next opens."""

    crossing: str

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        desk[Crossings].disturbed.add(desk.railway.crossings[self.crossing])


class CrossingOrdered(Event):
    crossing: str
    close: bool

    def apply(self, desk: Desk) -> None:
        crossings, crossing = desk[Crossings], desk.railway.crossings[self.crossing]
        # Until the crossing answers, it does not count as closed.
        if crossings.shown(crossing) != "failed":
            crossings.states[crossing] = "closing" if self.close else "open"
        if self.close:
            crossings.wanted.add(crossing)
            desk.timers[CrossingDisturbed(self.crossing)] = desk.now + crossing.line.spec.settings.crossing_disturbed_s
        else:
            crossings.wanted.discard(crossing)
            crossings.disturbed.discard(crossing)
            desk.timers.pop(CrossingDisturbed(self.crossing), None)


class CrossingDetected(Event):
    crossing: str
    state: CrossingState

    def apply(self, desk: Desk) -> None:
        desk[Crossings].states[desk.railway.crossings[self.crossing]] = self.state


class CrossingReported(Event):
    crossing: str
    failed: bool

    def apply(self, desk: Desk) -> None:
        crossings, crossing = desk[Crossings], desk.railway.crossings[self.crossing]
        (crossings.reported.add if self.failed else crossings.reported.discard)(crossing)
        if not crossing.line.central:  # no indication will ever say otherwise
            crossings.states.pop(crossing, None)

    def book(self, desk: Desk) -> Iterator[Note]:
        crossing = desk.railway.crossings[self.crossing]
        text = _("Crossing {name} is reported to work again.", name=crossing.title)
        if self.failed:
            text = _("Crossing {name} is reported to have failed.", name=crossing.title)
        yield Note(text, crossing.place_name, also=listeners(crossing.line))


class ApproachChanged(Event):
    crossing: str
    approached: bool

    def apply(self, desk: Desk) -> None:
        approached = desk[Crossings].approached
        (approached.add if self.approached else approached.discard)(desk.railway.crossings[self.crossing])


class CrossingIndication(Indication):
    crossing: str
    state: CrossingState

    def events(self, desk: Desk) -> Iterator[Event]:
        if desk[Crossings].shown(desk.railway.crossings[self.crossing]) != self.state:
            yield CrossingDetected(self.crossing, self.state)


class Treadles(Indication):
    """Whether any train is between an open-line crossing's strike-in point and the road."""

    crossing: str
    approached: bool

    def events(self, desk: Desk) -> Iterator[Event]:
        if (desk.railway.crossings[self.crossing] in desk[Crossings].approached) != self.approached:
            yield ApproachChanged(self.crossing, self.approached)


class CrossingWorked(Event):
    """By hand: held closed, or left to the trains again."""

    crossing: str
    closed: bool

    def apply(self, desk: Desk) -> None:
        by_hand = desk[Crossings].by_hand
        (by_hand.add if self.closed else by_hand.discard)(desk.railway.crossings[self.crossing])

    def book(self, desk: Desk) -> Iterator[Note]:
        crossing = desk.railway.crossings[self.crossing]
        text = (
            _("Crossing {name} closed by hand.", name=crossing.title)
            if self.closed
            else _("Crossing {name} works automatically again.", name=crossing.title)
        )
        yield Note(text, crossing.place_name)


class LightsSwitched(Event):
    crossing: str
    dark: bool

    def apply(self, desk: Desk) -> None:
        dark = desk[Crossings].dark
        (dark.add if self.dark else dark.discard)(desk.railway.crossings[self.crossing])

    def book(self, desk: Desk) -> Iterator[Note]:
        crossing = desk.railway.crossings[self.crossing]
        text = (
            _("The lights of crossing {name} are switched off.", name=crossing.title)
            if self.dark
            else _("The lights of crossing {name} are on again.", name=crossing.title)
        )
        yield Note(text, crossing.place_name, books=("faults",))


def _may_hold_a_vehicle(desk: Desk, section: Section) -> bool:
    occupancy = desk[Occupancy]
    return section in occupancy.occupied and (not occupancy.stray(section) or occupancy.doubtful(section))


def work_crossings(desk: Desk, affected: Iterable[Crossing]) -> Iterator[Event]:
    crossings, interlocking = desk[Crossings], desk[Interlocking]
    shunted = (lock.held for lock in interlocking.shunts.values() if lock.phase != "done")
    locked = set(interlocking.holder).union(*shunted) if interlocking.shunts else interlocking.holder
    for crossing in affected:
        needed = (
            crossing in crossings.approached
            or crossing in crossings.by_hand
            or (
                crossing.interlocked
                and any(section in locked or _may_hold_a_vehicle(desk, section) for section in crossing.sections)
            )
        )
        if needed != (crossing in crossings.wanted):
            yield CrossingOrdered(crossing.id, needed)


@after(ApproachChanged, CrossingWorked)
def for_the_train(desk: Desk, event: ApproachChanged | CrossingWorked) -> Iterator[Event]:
    return work_crossings(desk, [desk.railway.crossings[event.crossing]])


@after(RouteSet, SectionReleased, RouteReleased, RouteCancelled)
def for_the_route(desk: Desk, event: RouteSet | SectionReleased | RouteReleased) -> Iterator[Event]:
    return work_crossings(desk, desk.railway.routes[event.route].crossings)


@after(SectionOccupied, SectionCleared, DeclaredFalse)
def never_open_under_a_vehicle(desk: Desk, event: SectionOccupied | SectionCleared | DeclaredFalse) -> Iterable[Event]:
    crossings = desk.railway.sections[event.section].crossings
    return work_crossings(desk, crossings) if crossings else ()


@after(CrossingDisturbed)
def too_long_a_closure_raises_an_alarm(desk: Desk, event: CrossingDisturbed) -> Iterator[Event]:
    crossing = desk.railway.crossings[event.crossing]
    if not desk[Crossings].unusable(crossing):
        text = _("Crossing {name} has been closed too long and is in its disturbed state.", name=crossing.title)
        yield AlarmRaised(LVX_1.id, text, crossing.place_name, object=crossing.id)


@after(CrossingDetected, CrossingReported, LightsSwitched)
def the_signals_depend_on_it(
    desk: Desk, event: CrossingDetected | CrossingReported | LightsSwitched
) -> Iterable[Event]:
    crossing = desk.railway.crossings[event.crossing]
    return supervise(desk, event) if crossing.interlocked or crossing.proved else ()
