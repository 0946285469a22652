"""Automatic level crossings: a station's close for its routes, the others for the approaching train."""

from collections.abc import Iterable, Iterator

from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Indication
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Crossing
from forgalom.signalling.cancelling import RouteCancelled
from forgalom.signalling.detection import SectionCleared, SectionOccupied
from forgalom.signalling.locking import RouteReleased, RouteSet, SectionReleased, supervise
from forgalom.signalling.state import Crossings, CrossingState, Interlocking, Occupancy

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
        if crossings.state(crossing) != "failed":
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
        if desk[Crossings].state(desk.railway.crossings[self.crossing]) != self.state:
            yield CrossingDetected(self.crossing, self.state)


class Treadles(Indication):
    """Whether any train is between an open-line crossing's strike-in point and the road."""

    crossing: str
    approached: bool

    def events(self, desk: Desk) -> Iterator[Event]:
        if (desk.railway.crossings[self.crossing] in desk[Crossings].approached) != self.approached:
            yield ApproachChanged(self.crossing, self.approached)


def _work(desk: Desk, affected: Iterable[Crossing]) -> Iterator[Event]:
    crossings, locked, occupied = desk[Crossings], desk[Interlocking].holder, desk[Occupancy].occupied
    for crossing in affected:
        needed = crossing in crossings.approached or (
            crossing.interlocked and any(section in locked or section in occupied for section in crossing.sections)
        )
        if needed != (crossing in crossings.wanted):
            yield CrossingOrdered(crossing.id, needed)


@after(ApproachChanged)
def for_the_train(desk: Desk, event: ApproachChanged) -> Iterator[Event]:
    return _work(desk, [desk.railway.crossings[event.crossing]])


@after(RouteSet, SectionReleased, RouteReleased, RouteCancelled)
def for_the_route(desk: Desk, event: RouteSet | SectionReleased | RouteReleased) -> Iterator[Event]:
    return _work(desk, desk.railway.routes[event.route].crossings)


@after(SectionOccupied, SectionCleared)
def never_open_under_a_vehicle(desk: Desk, event: SectionOccupied | SectionCleared) -> Iterable[Event]:
    crossings = desk.railway.sections[event.section].crossings
    return _work(desk, crossings) if crossings else ()


@after(CrossingDetected, CrossingDisturbed)
def answer(desk: Desk, event: CrossingDetected | CrossingDisturbed) -> Iterator[Event]:
    crossing = desk.railway.crossings[event.crossing]
    text = None
    if isinstance(event, CrossingDisturbed):
        text = _("Crossing {name} has been closed too long and is in its disturbed state.", name=crossing.title)
    elif event.state == "failed":
        text = _("Crossing {name} has failed.", name=crossing.title)
    if text:
        yield AlarmRaised(LVX_1.id, text, crossing.place_name, object=crossing.id)
    if crossing.interlocked:
        yield from supervise(desk, event)
