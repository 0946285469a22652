"""Automatic working at a crossover: a signal sets its straight route by itself for each train that comes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import after, objections
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Signal
from forgalom.procedures.orders.order_book import OrderReadBack
from forgalom.signalling.cancelling import ReleaseStarted, RouteCancelled, SignalHeld
from forgalom.signalling.detection import SectionCleared, SectionOccupied
from forgalom.signalling.locking import RouteReleased
from forgalom.signalling.routes import SetRoute
from forgalom.signalling.state import Interlocking, Occupancy, approaching
from forgalom.signalling.supervision import LinkDetected
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import PermissionGranted
from forgalom.traffic.runs import Journey, Roster, journey_of
from forgalom.working.central.degraded.intervals import Intervals, IntervalsOrdered
from forgalom.working.central.progress import reached, stretches_ahead
from forgalom.working.central.standing import WaitingReported

ILK_10 = Rule(
    "ILK-10",
    _(
        "A crossover's entry signals can work automatically for straight running, but not under station-interval "
        "working."
    ),
    ("R 12.6",),
    by_equipment=True,
)


class AutomaticSwitched(Event):
    signal: str
    on: bool

    def apply(self, desk: Desk) -> None:
        signals = desk[AutomaticWorking].signals
        (signals.add if self.on else signals.discard)(desk.railway.signals[self.signal])

    def book(self, desk: Desk) -> Iterator[Note]:
        signal = desk.railway.signals[self.signal]
        text = (
            _("Automatic working of {signal} is on.", signal=signal.name)
            if self.on
            else _("Automatic working of {signal} is off.", signal=signal.name)
        )
        yield Note(text, signal.place_name)


@dataclass
class AutomaticWorking:
    signals: set[Signal] = field(default_factory=set)


class WorkAutomatically(Command):
    """Switches a crossover signal's automatic working on or, with `on: false`, off."""

    place: str
    signal: str
    on: bool = True

    def of(self, desk: Desk) -> Signal:
        return desk.railway.signal(self.place, self.signal)

    def resolve(self, desk: Desk) -> Self:
        signal = self.of(desk)
        if not signal.at_crossover or (signal in desk[AutomaticWorking].signals) == self.on:
            raise BadInput(_("Automatic working of {signal} cannot be switched so.", signal=signal.title))
        return replace(self, place=signal.place_name or "", signal=signal.name)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AutomaticSwitched(self.of(desk).id, self.on)

    def label(self, desk: Desk) -> Text:
        return _("Switch automatic working on") if self.on else _("Switch automatic working off")


def _barred(desk: Desk, signal: Signal) -> Iterator[Objection]:
    for stretch in desk[Intervals].on:
        if signal.place in (stretch.start, stretch.end):
            yield Objection(
                _("{stretch} is worked at station intervals.", stretch=stretch.label),
                _("Return to block working"),
                (stretch.id,),
            )
    if signal.place in desk[Interlocking].cut_off:
        yield Objection(
            _("{place} does not obey remote control.", place=signal.place_name or ""), _("Wait for the repair.")
        )


@ILK_10.checks(WorkAutomatically)
def the_block_works_on_both_sides(desk: Desk, command: WorkAutomatically) -> Iterable[Objection]:
    return _barred(desk, command.of(desk)) if command.on else ()


def _in_order(desk: Desk) -> list[Signal]:
    return sorted(desk[AutomaticWorking].signals, key=lambda signal: signal.id)


@after(IntervalsOrdered, LinkDetected, SignalHeld, RouteCancelled, ReleaseStarted)
def it_is_switched_off(desk: Desk, event: Event) -> Iterator[Event]:
    """Also by whatever a controller does to stop a train, or the signal would clear again at once."""
    touched = (
        event.signal
        if isinstance(event, SignalHeld)
        else desk.railway.routes[event.route].signal.id
        if isinstance(event, RouteCancelled | ReleaseStarted)
        else None
    )
    for signal in _in_order(desk):
        if signal.id == touched or any(_barred(desk, signal)):
            yield AutomaticSwitched(signal.id, False)


def straight_on(desk: Desk, signal: Signal) -> SetRoute | None:
    """The route that a signal will set by itself for the next train, if nothing stands against it."""
    journey = (
        desk[Roster].journeys.get(approaching(desk, signal) or "") if signal in desk[AutomaticWorking].signals else None
    )
    if not journey or signal.place is journey.destination or desk[Interlocking].lock_from(signal):
        return None
    command = SetRoute(signal.place_name or "", signal.name).resolve(desk)
    return (
        command if command.stretch(desk) in stretches_ahead(desk, journey) and not objections(desk, command) else None
    )


def _near(desk: Desk, journey: Journey, signal: Signal) -> bool:
    """In the last block; or in the one before, with no stop to make. Sooner would close the roads for too long."""
    seen = desk[Occupancy].trains.get(journey.number)
    calls = (journey.along(journey.line.places[call.place]) for call in journey.train.calls)
    stops = any(reached(desk, journey) < at < signal.x * signal.direction for at in calls)
    return seen is not None and (
        seen.head is signal.piece.section or (not stops and signal.piece.section in seen.head.next[signal.direction])
    )


@after(
    AutomaticSwitched, SectionOccupied, SectionCleared, RouteReleased, PermissionGranted, OrderReadBack, WaitingReported
)
def the_route_sets_itself(desk: Desk, event: Event) -> Iterator[Event]:
    for signal in _in_order(desk):
        if (command := straight_on(desk, signal)) and _near(desk, journey_of(desk, command.train or ""), signal):
            yield from list(command.events(desk))


@offers(Signal)
def switch_automatic_working(desk: Desk, signal: Signal) -> Iterator[Offer]:
    if signal.at_crossover:
        yield Offer(
            WorkAutomatically(signal.place_name or "", signal.name, signal not in desk[AutomaticWorking].signals)
        )


@handed_over(AutomaticWorking)
def signals_left_to_themselves(desk: Desk) -> Iterator[OpenItem]:
    for signal in _in_order(desk):
        yield OpenItem(_("Equipment"), _("Automatic working of {signal} is on.", signal=signal.title))
