"""The written orders that a train has been given, and their read-back."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Actor, Desk, Event, Note, crew_of
from forgalom.line.model import Place
from forgalom.traffic.formulas import signed
from forgalom.traffic.open_items import OpenItem, handed_over, nothing_to_hand_over
from forgalom.traffic.posts import note, post_name
from forgalom.traffic.runs import Journey, Roster, TrainCommand, TrainEvent
from forgalom.traffic.trains import Crew

ORD_1 = Rule(
    "ORD-1",
    _("Every train leaves with a written order that fits its situation."),
    ("T 6.4.7", "T 6.4.11", "M 6.3.6–6.3.7", "M 6.6.2", "M 7.7"),
)
ORD_2 = Rule(
    "ORD-2",
    _("An order counts only once it is correctly read back or signed for. Until then the train is not started."),
    ("K23 8.4", "R 8.4", "T 6.4.4–6.4.6", "M 4.10", "M 6.3.3"),
)
ORD_3 = Rule(
    "ORD-3",
    _("An order is dictated only to a standing train. A moving one is first told to stop, and confirms that it has."),
    ("K23 8.4", "R 8.4", PRACTICE),
)
ORD_4 = Rule(
    "ORD-4",
    _("Orders are numbered, dated and timed. A dictated one bears “sk”, and the crew gives the number from its pad."),
    ("K15 2.1.1", "K23 8.4", "T 6.4.4", "M 6.3.3–6.3.5"),
)
ORD_5 = Rule(
    "ORD-5",
    _(
        "What a crew must know reaches its train before it gets there, also under way. A train that lacks it is "
        "not started."
    ),
    ("K23 5.2", "K23 8.4", "K23 11.2", "R 5.2", "R 12.6.3", "T 7.1.2"),
)
ORD_6 = Rule(
    "ORD-6",
    _(
        "An order can be delivered by a staffed station or an attendant, who reports its number. One given at an "
        "unstaffed station is carried on by the next staffed one."
    ),
    ("K23 6.2", "K23 8.4.1", "K23 12.5", "K15 6.7"),
)
PAD_MEMORY = 20  # a new pad begins again from 1


class Clause(NamedTuple):
    rule: Rule
    key: str  # the same for as long as it asks the same of the crew
    words: str


@dataclass
class Order:
    station: str
    number: int
    train: str
    place: str
    at: Instant
    by: str
    text: str
    covers: tuple[str, ...]
    limit: str
    dictated: bool
    crew: Crew
    moves_limit: bool
    confirmed_at: Instant | None = None
    confirmed_by: Actor | None = None
    pad_number: int | None = None
    misread: bool = False

    @property
    def title(self) -> Text:
        return _("order {number} of {station}", number=self.number, station=post_name(self.station))


@dataclass
class Written:
    orders: list[Order] = field(default_factory=list)
    deliver: dict[Place, str] = field(default_factory=dict)  # the bundle that it takes there for point cleaning
    collect: set[Place] = field(default_factory=set)

    @property
    def unconfirmed(self) -> Order | None:
        return self.orders[-1] if self.orders and not self.orders[-1].confirmed_at else None

    @property
    def confirmed(self) -> list[Order]:
        return [order for order in self.orders if order.confirmed_at]

    def covers(self, key: str) -> bool:
        return any(key in order.covers for order in self.confirmed)


@dataclass
class Pads:
    issued: dict[str, int] = field(default_factory=dict)  # by station
    latest_at: Instant = 0
    used: dict[str, list[int]] = field(default_factory=dict)  # the latest numbers of the pad at each place


class OrderIssued(TrainEvent):
    station: str
    number: int
    text: str
    covers: tuple[str, ...]
    limit: str
    dictated: bool
    moves_limit: bool = False
    deliver: tuple[tuple[str, str], ...] = ()  # places, and the bundle for each
    collect: tuple[str, ...] = ()  # places

    def apply(self, desk: Desk) -> None:
        journey, pads = self.journey(desk), desk[Pads]
        pads.issued[self.station], pads.latest_at = self.number, desk.now
        written, given = (
            journey[Written],
            (self.text, self.covers, self.limit, self.dictated, journey.train.crew, self.moves_limit),
        )
        written.orders.append(
            Order(self.station, self.number, self.train, journey.at.name, desk.now, desk.by.name, *given)
        )
        written.deliver |= {journey.line.places[name]: item for name, item in self.deliver}
        written.collect |= {journey.line.places[name] for name in self.collect}

    def book(self, desk: Desk) -> Iterator[Note]:
        names: dict[str, Any] = {"number": self.number, "station": post_name(self.station), "train": self.train}
        text = _("Order {number} of {station} written for {train}.", **names)
        if self.dictated:
            text = _("Order {number} of {station} dictated to {train}.", **names)
        yield note(self.journey(desk), text, f"{self.text} ({desk.by.name or '…'}{' sk.' if self.dictated else ''})")


class OrderReadBack(TrainEvent):
    correct: bool
    pad_number: int | None = None

    def apply(self, desk: Desk) -> None:
        order = self.journey(desk)[Written].orders[-1]
        order.misread = not self.correct
        if self.correct:
            order.confirmed_at, order.confirmed_by, order.pad_number = desk.now, desk.by, self.pad_number
        if self.pad_number:
            desk[Pads].used[order.place] = [*desk[Pads].used.get(order.place, ()), self.pad_number][-PAD_MEMORY:]

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        names: dict[str, Any] = {
            "train": self.train,
            "order": journey[Written].orders[-1].title,
            "number": self.pad_number or 0,
        }
        if not self.correct:
            yield note(journey, _("{train} read back {order} wrongly.", **names))
        elif self.pad_number:
            words = signed(
                desk,
                "A rendelkezést visszaolvastam. A kiállított Írásbeli rendelkezés száma: {number}.",
                number=self.pad_number,
            )
            yield note(journey, _("{train} read back {order}, as number {number} of its pad.", **names), words)
        elif journey[Written].orders[-1].dictated:
            yield note(
                journey, _("{train} read back {order}.", **names), signed(desk, "A rendelkezést visszaolvastam.")
            )
        else:
            yield note(
                journey,
                _("{train} signed for {order}.", **names),
                signed(desk, "A rendelkezést átvettem és tudomásul vettem."),
            )


class ReadBack(TrainCommand):
    """The crew repeats, or signs for, its latest order. By telephone, a dictated one takes a `pad_number`."""

    correct: bool = True
    pad_number: int | None = None
    order: int | None = None  # the number of the order that the crew has before it

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)

    def latest(self, desk: Desk) -> Order:
        if order := self.journey(desk)[Written].unconfirmed:
            return order
        raise BadInput(_("{train} has no order waiting to be confirmed.", train=self.train), ORD_1.id)

    def resolve(self, desk: Desk) -> Self:
        order = self.latest(desk)
        if self.order not in (None, order.number):
            raise BadInput(_("A later order has been given since: read {order}.", order=order.title), ORD_2.id)
        number = sheet_number(desk, order, self.pad_number)
        return replace(super().resolve(desk), pad_number=number if _from_a_pad(desk, order) and self.correct else None)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield OrderReadBack(self.train, self.correct, self.pad_number)

    def label(self, desk: Desk) -> Text:
        if not self.correct:
            return _("Read back wrongly")
        return _("Read back") if self.latest(desk).dictated else _("Sign for it")


def _from_a_pad(desk: Desk, order: Order) -> bool:
    """Under central control a driver notes a dictated order in the train's papers, under the desk's number."""
    return order.dictated and desk.railway.telephone is not None


def next_pad_number(desk: Desk, order: Order) -> int:
    return max(desk[Pads].used.get(order.place, ()), default=0) + 1


def sheet_number(desk: Desk, order: Order, given: int | None) -> int:
    if given is not None and not 0 < given < 10**6:
        raise BadInput(_("{key} cannot be “{value}”.", key="pad_number", value=str(given)[:20]))
    return given or next_pad_number(desk, order)


def confirm(desk: Desk, journey: Journey, order: Order) -> Offer:
    if _from_a_pad(desk, order):
        return Offer(ReadBack(journey.number, True, next_pad_number(desk, order), order.number), ("pad_number",))
    return Offer(ReadBack(journey.number, order=order.number))


def unconfirmed(desk: Desk, journey: Journey) -> Iterator[Objection]:
    if order := journey[Written].unconfirmed:
        reason = _("{train} has not confirmed {order}.", train=journey.number, order=order.title)
        yield Objection(reason, _("Have it read back or signed for."), action=confirm(desk, journey, order))


@ORD_4.checks(ReadBack)
def a_sheet_is_used_once(desk: Desk, command: ReadBack) -> Iterator[Objection]:
    place = command.latest(desk).place
    if command.pad_number in desk[Pads].used.get(place, ()):
        reason = _("Number {number} of the pad at {place} has been used.", number=command.pad_number or 0, place=place)
        yield Objection(reason, _("Give the number printed on the sheet."))


@prompts
def read_backs(desk: Desk) -> Iterator[Prompt]:
    for journey in desk[Roster].journeys.values():
        if (order := journey[Written].unconfirmed) and (order.dictated or not journey.line.central):
            names: dict[str, Any] = {"train": journey.number, "order": order.title}
            text = (
                _("{train} read back {order} wrongly.", **names)
                if order.misread
                else _("{train} is to confirm {order}.", **names)
            )
            actions = (
                confirm(desk, journey, order),
                Offer(ReadBack(journey.number, False, order=order.number), grave=True),
            )
            yield Prompt(
                "read-back",
                Urgency.NOW,
                order.at,
                text,
                actions[: 1 + order.dictated],
                journey.number,
                ORD_2,
                order.text,
            )


@handed_over(Written)
def orders_in_force(desk: Desk) -> Iterator[OpenItem]:
    for order in (order for journey in desk[Roster].journeys.values() for order in journey[Written].orders):
        text = _("{train} has not confirmed {order}.", train=order.train, order=order.title)
        if order.confirmed_at:
            text = _("{train} holds {order}.", train=order.train, order=order.title)
        yield OpenItem(_("Orders"), text)


nothing_to_hand_over(Pads)
