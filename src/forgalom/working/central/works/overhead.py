"""Switching the overhead line off and on, by circuit, together with the power controller."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.prompts import notes, offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Section, Stretch, Track
from forgalom.procedures.closures.bars import Closure, closes
from forgalom.procedures.closures.ways import coming_onto, in_the_way, sections_of
from forgalom.procedures.staff.duty import never_delayed
from forgalom.signalling.state import Interlocking
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.posts import POWER
from forgalom.traffic.runs import Journey, Roster
from forgalom.working.central.works.circuits import (
    Circuit,
    circuit_named,
    circuits,
    circuits_of,
    over,
    with_those_it_feeds,
)

WRK_5 = Rule(
    "WRK-5",
    _(
        "A circuit is switched only with the consent of both controller and power controller. No electric train "
        "is routed into a dead one, and switching by hand is logged with three names."
    ),
    ("K15 10.7", "K23 annex 2"),
)
TOPIC = _("Overhead line")


@dataclass
class Overhead:
    switched: dict[Circuit, Instant] = field(default_factory=dict)  # out of their normal state, and since when
    asked: dict[Circuit, Instant] = field(default_factory=dict)
    agreed: dict[Circuit, str] = field(default_factory=dict)  # by which power controller


def is_off(desk: Desk, circuit: Circuit) -> bool:
    return circuit.normally_dead != (circuit in desk[Overhead].switched)


def is_dead(desk: Desk, circuit: Circuit) -> bool:
    return is_off(desk, circuit) or bool(circuit.fed_from and is_dead(desk, circuits(desk.railway)[circuit.fed_from]))


def isolated(desk: Desk) -> list[Circuit]:
    """The circuits that have been made dead. One that is normally so lies over no track that a train can use."""
    switched = (each for circuit in desk[Overhead].switched for each in with_those_it_feeds(desk.railway, circuit))
    return [circuit for circuit in dict.fromkeys(switched) if is_dead(desk, circuit)]


class _CircuitEvent(Event, abstract=True):
    circuit: str

    def of(self, desk: Desk) -> Circuit:
        return circuits(desk.railway)[self.circuit]


def _wanted(desk: Desk, circuit: Circuit) -> Text:
    if is_off(desk, circuit):
        return _("switching on {circuit}", circuit=circuit.label)
    return _("isolating {circuit}", circuit=circuit.label)


class SwitchingAsked(_CircuitEvent):
    def apply(self, desk: Desk) -> None:
        desk[Overhead].asked[self.of(desk)] = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(
            _("The power controller is asked about {what}.", what=_wanted(desk, self.of(desk))),
            self.of(desk).place.name,
        )


class SwitchingAgreed(_CircuitEvent):
    def apply(self, desk: Desk) -> None:
        desk[Overhead].asked.pop(self.of(desk), None)
        desk[Overhead].agreed[self.of(desk)] = desk.by.name

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(
            _("The power controller consents to {what}.", what=_wanted(desk, self.of(desk))), self.of(desk).place.name
        )


class SwitchingDropped(_CircuitEvent):
    def apply(self, desk: Desk) -> None:
        desk[Overhead].asked.pop(self.of(desk), None)
        desk[Overhead].agreed.pop(self.of(desk), None)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("Called off: {what}.", what=_wanted(desk, self.of(desk))), self.of(desk).place.name)


class CircuitSwitched(SwitchingDropped):
    off: bool
    worker: str | None = None

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        if desk[Overhead].switched.pop(self.of(desk), None) is None:
            desk[Overhead].switched[self.of(desk)] = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        circuit = self.of(desk)
        text = (
            _("Dead: {circuit}.", circuit=circuit.label)
            if self.off
            else _("Live again: {circuit}.", circuit=circuit.label)
        )
        if circuit.switches:
            text = _(
                "{text} Switches: {names}.",
                text=text,
                names=listed(switch.title for switch in circuit.switches),
            )
        if self.worker:
            names = {
                "power": desk[Overhead].agreed.get(circuit, "–"),
                "controller": desk.by.name,
                "worker": self.worker,
            }
            text = _(
                "{text} Ordered by {power}, agreed by {controller}, switched by hand by {worker}.", text=text, **names
            )
        yield Note(text, circuit.place.name)


class CircuitCommand(Command, abstract=True):
    """A `circuit` is a stretch, or a place and a name: `Galambos/bal`."""

    circuit: str

    def of(self, desk: Desk) -> Circuit:
        return circuit_named(desk.railway, self.circuit)

    def resolve(self, desk: Desk) -> Self:
        return replace(self, circuit=self.of(desk).id)


class AskSwitching(CircuitCommand):
    """Asks the power controller to agree to switching a `circuit` off, or on again."""

    prepares = True

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) in (*desk[Overhead].asked, *desk[Overhead].agreed):
            raise BadInput(_("The power controller has already been asked."))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield SwitchingAsked(self.circuit)

    def label(self, desk: Desk) -> Text:
        return _("Ask the power controller about {what}", what=_wanted(desk, self.of(desk)))


class AgreeSwitching(CircuitCommand):
    """The power controller consents to switching a `circuit`, or proposes it."""

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (POWER,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield SwitchingAgreed(self.circuit)


class DropSwitching(CircuitCommand):
    """Calls off a switching that was asked for."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) not in (*desk[Overhead].asked, *desk[Overhead].agreed):
            raise BadInput(_("No switching has been asked for there."))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield SwitchingDropped(self.circuit)

    def label(self, desk: Desk) -> Text:
        return _("Call the switching off")


class SwitchCircuit(CircuitCommand):
    """Has a `circuit` switched off or, with `off: false`, on. A switch that is worked by hand needs its `worker`."""

    prepares = True
    off: bool = True
    worker: str | None = None
    labels: ClassVar = {"worker": _("Who works the switch")}

    def resolve(self, desk: Desk) -> Self:
        circuit = self.of(desk)
        if is_off(desk, circuit) == self.off:
            raise BadInput(_("That is already known. {text}", text=state_of(desk, circuit)))
        worker = typed(self.worker, _("The name")) if self.worker and circuit.by_hand else None
        return replace(super().resolve(desk), worker=worker)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CircuitSwitched(self.circuit, self.off, self.worker)

    def label(self, desk: Desk) -> Text:
        circuit = self.of(desk).label
        return _("Isolate {circuit}", circuit=circuit) if self.off else _("Switch on {circuit}", circuit=circuit)


def switch(desk: Desk, circuit: Circuit) -> Offer:
    if circuit.by_hand:
        return Offer(SwitchCircuit(circuit.id, not is_off(desk, circuit), ""), ("worker",))
    return Offer(SwitchCircuit(circuit.id, not is_off(desk, circuit)))


def state_of(desk: Desk, circuit: Circuit) -> Text:
    return (
        _("Dead: {circuit}.", circuit=circuit.label)
        if is_dead(desk, circuit)
        else _("Live: {circuit}.", circuit=circuit.label)
    )


def circuits_above(desk: Desk, way: Track | Stretch) -> list[Circuit]:
    """A siding on the open line that is in no circuit of its own hangs on that of the line."""
    beside = [way] if isinstance(way, Stretch) else [p.section.stretch for p in way.pieces if p.section.stretch]
    return over(desk.railway, way) or [circuit for stretch in beside[:1] for circuit in over(desk.railway, stretch)]


def still_live(desk: Desk, way: Track | Stretch) -> Iterator[Objection]:
    for circuit in circuits_above(desk, way):
        if not is_dead(desk, circuit):
            yield Objection(state_of(desk, circuit), _("Have it isolated first."), (way.id,), switch(desk, circuit))


@WRK_5.checks(SwitchCircuit)
def the_power_controller_consents(desk: Desk, command: SwitchCircuit) -> Iterator[Objection]:
    circuit, overhead = command.of(desk), desk[Overhead]
    if circuit not in overhead.agreed:
        ask = None if circuit in overhead.asked else Offer(AskSwitching(circuit.id))
        yield Objection(_("The power controller has not consented."), _("Ask, and wait for the answer."), action=ask)
    if circuit.by_hand and not command.worker:
        yield Objection(_("This switch is worked by hand, and nobody is named for it."), _("Name who works it."))


@WRK_5.checks(SwitchCircuit)
def no_electric_train_is_under_it(desk: Desk, command: SwitchCircuit) -> Iterator[Objection]:
    journeys, shunts = desk[Roster].journeys, desk[Interlocking].shunts
    for circuit in with_those_it_feeds(desk.railway, command.of(desk)) if command.off else ():
        for way in circuit.ways:
            shunting = [
                train for train, lock in shunts.items() if any(link.piece.track is way for link in lock.way.links)
            ]
            for train in (*coming_onto(desk, way), *shunting):
                if train not in journeys or journeys[train or ""].train.electric:
                    yield in_the_way(train, way)


needs_contact(AskSwitching, SwitchCircuit)


@closes(WRK_5)
def dead_circuits(desk: Desk, journey: Journey | None) -> Iterator[Closure]:
    for circuit in isolated(desk) if desk[Overhead].switched and (not journey or journey.train.electric) else ():
        remedy = _("Choose another track, or wait until it is switched on.")
        yield from (Closure.of(way, Objection(state_of(desk, circuit), remedy, (way.id,))) for way in circuit.ways)


def _actions(desk: Desk, circuit: Circuit) -> Iterator[Offer]:
    if circuit in (*desk[Overhead].asked, *desk[Overhead].agreed):
        yield from (switch(desk, circuit), Offer(DropSwitching(circuit.id)))
    else:
        yield Offer(AskSwitching(circuit.id))


def _above(desk: Desk, section: Section) -> list[Circuit]:
    return [c for c in circuits_of(section.line) if any(section in sections_of(way) for way in c.ways)]


@offers(Circuit)
def switch_it(desk: Desk, circuit: Circuit) -> Iterator[Offer]:
    return _actions(desk, circuit)


@offers(Section, TOPIC)
def switch_what_is_above(desk: Desk, section: Section) -> Iterator[Offer]:
    return (offer for circuit in _above(desk, section) for offer in _actions(desk, circuit))


@notes(Section)
def what_is_dead_above(desk: Desk, section: Section) -> Iterator[Text]:
    return (state_of(desk, circuit) for circuit in _above(desk, section) if is_dead(desk, circuit))


@notes(Circuit)
def its_switches(desk: Desk, circuit: Circuit) -> Iterator[Text]:
    yield state_of(desk, circuit)
    for each in circuit.switches:
        how = _("worked by hand") if each.by_hand else _("worked from the power control room")
        yield _("Switch {name}: {how}", name=each.title, how=how)
    if circuit.fed_from:
        yield _("It goes dead with {circuit}.", circuit=circuits(desk.railway)[circuit.fed_from].label)
    if not isinstance(circuit.ways[0], Stretch) and (
        rest := [s.name for s in circuit.place.spec.switches if not s.feeds]
    ):
        yield _("Other switches of this place: {names}", names=listed(rest))


@handed_over(Overhead)
def circuits_out_of_their_normal_state(desk: Desk) -> Iterator[OpenItem]:
    overhead = desk[Overhead]
    yield from (
        OpenItem(TOPIC, state_of(desk, circuit)) for circuit in dict.fromkeys((*overhead.switched, *isolated(desk)))
    )
    for circuit in (*overhead.asked, *overhead.agreed):
        yield OpenItem(TOPIC, _("The power controller is asked about {what}.", what=_wanted(desk, circuit)))


never_delayed(AskSwitching)  # it may be for a fire, or for somebody in danger
