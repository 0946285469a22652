"""Orders under central control: dictated to a standing train, or delivered by a place that has staff."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from forgalom.base.clock import local
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import CONTROLLER, Desk, Event, Note, attendant_at
from forgalom.line.model import Place
from forgalom.procedures.orders.briefing import Moves, lacking, order_before, pressing
from forgalom.procedures.orders.issuing import IssueOrder, deliverer, written_out
from forgalom.procedures.orders.order_book import (
    ORD_6,
    Clause,
    Order,
    OrderIssued,
    OrderReadBack,
    Pads,
    Written,
    next_pad_number,
    sheet_number,
)
from forgalom.procedures.records.contacts import ContactList
from forgalom.procedures.records.outbox import order_mail
from forgalom.signalling.routes import RouteCommand
from forgalom.traffic.formulas import signed
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.outages import COM_4, out_of_reach
from forgalom.traffic.posts import Duty, note, post_name
from forgalom.traffic.runs import CentralCommand, Journey, TrainEvent, on_central_lines
from forgalom.traffic.stopping import Halted, LetProceed
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.notices import Notice, not_yet_told, notices, of_route
from forgalom.working.central.progress import stretch_of
from forgalom.working.central.standing import stands_in_station, waiting_at


@dataclass
class Delivery:
    by: str | None = None  # the post that is to deliver its latest order
    carried_on: bool = False


class OrderRequested(OrderIssued):
    """Of a place that writes it out and hands it to the crew."""

    post: str = ""

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        self.journey(desk)[Delivery].by = self.post

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _(
            "Order {number} for {train} is requested of {post}.",
            number=self.number,
            train=self.train,
            post=post_name(self.post),
        )
        yield note(self.journey(desk), text, f"{self.text} ({desk.by.name or '…'})")


@deliverer.here
def a_neighbour_or_an_attendant(desk: Desk, journey: Journey, place: Place) -> str | None:
    if journey.at is not place:
        return None
    if place.kind == "boundary":
        return place.name if journey.stage == "expected" else None
    return attendant_at(place.name) if place in desk[Duty].attended and stands_in_station(desk, journey) else None


@written_out.here
def dictated_or_requested(desk: Desk, command: IssueOrder) -> Iterator[Event]:
    journey, pads = command.journey(desk), desk[Pads]
    due = not_yet_told(journey, notices(desk, journey, command.routes(desk)))
    sentences = dict.fromkeys(filter(None, (*(notice.clause.words for notice in due), command.text)))
    number = 1 + (pads.issued.get(CONTROLLER, 0) if local(pads.latest_at).date() == local(desk.now).date() else 0)
    text = "\n".join(sentences) or "A vonat útján külön rendelkezés nincs."
    covers = tuple(notice.clause.key for notice in due)
    post = command.via and deliverer(desk, journey, journey.line.place(command.via))
    order = command.train, CONTROLLER, number, text, covers, journey.destination.name, not post
    yield OrderRequested(*order, post=post) if post else OrderIssued(*order)
    # It may now disregard signals that would have held it, so it waits for a word of its own.
    if (signal := waiting_at(desk, journey)) and signal.automatic and not journey[Stand].stopped:
        yield Halted(command.train)


class OrderDelivered(OrderReadBack):
    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        words = "{train:A} számú vonat személyzete {number:a} számú Írásbeli rendelkezésen értesítve."
        text = _(
            "{train} was handed {order}, as sheet {number}.",
            train=self.train,
            order=journey[Written].orders[-1].title,
            number=self.pad_number or 0,
        )
        yield note(journey, text, signed(desk, words, train=self.train, number=self.pad_number))


class ReportDelivered(CentralCommand):
    """The place that was asked has handed the order over. `pad_number` is that of its sheet; by default the next."""

    pad_number: int | None = None

    def order(self, desk: Desk) -> Order:
        order = self.journey(desk)[Written].unconfirmed
        if not order or order.dictated:
            raise BadInput(_("No order is waiting to be delivered to {train}.", train=self.train), ORD_6.id)
        return order

    def resolve(self, desk: Desk) -> Self:
        return replace(super().resolve(desk), pad_number=sheet_number(desk, self.order(desk), self.pad_number))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.journey(desk)[Delivery].by or "",)

    def events(self, desk: Desk) -> Iterator[Event]:
        self.order(desk)
        yield OrderDelivered(self.train, True, self.pad_number)

    def label(self, desk: Desk) -> Text:
        return _("It has been delivered")


class OrdersCarriedOn(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Delivery].carried_on = True

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        words = "{train:A} számú vonatot csak az állomásáig értesítettem. Kérem, a további értesítést végezze el."
        text = _(
            "{place} is asked to carry on the orders of {train}.", place=journey.destination.name, train=self.train
        )
        yield note(journey, text, signed(desk, words, train=self.train), journey.destination)


def to_carry_on(journey: Journey) -> bool:
    unstaffed = journey.origin.kind == "station" and journey.destination.kind == "boundary"
    return unstaffed and bool(journey[Written].confirmed) and not journey[Delivery].carried_on


class CarryOnOrders(CentralCommand):
    """Asks the staffed station ahead to give a train that began at an unstaffed one its orders for the way beyond."""

    def resolve(self, desk: Desk) -> Self:
        if not to_carry_on(self.journey(desk)):
            raise BadInput(_("No orders of {train} need carrying on.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield OrdersCarriedOn(self.train)

    def label(self, desk: Desk) -> Text:
        return _("Ask {place} to carry on", place=self.journey(desk).destination.name)


@COM_4.checks(IssueOrder, CarryOnOrders)
def the_crew_can_be_reached(desk: Desk, command: Command) -> Iterator[Objection]:
    return out_of_reach(desk)


@lacking.here
def for_the_way_it_is_let_go(desk: Desk, journey: Journey, command: Moves) -> list[Clause]:
    if isinstance(command, RouteCommand) and command.start(desk).receives:  # the rest can wait until it is in
        due = [Notice(clause) for route in command.routes(desk) for clause in of_route(desk, journey, route)]
    elif isinstance(command, RouteCommand):
        due = notices(desk, journey, command.routes(desk))
    elif isinstance(command, LetProceed):
        due = [n for n in notices(desk, journey) if n.urgent or (n.stretch and n.stretch is stretch_of(desk, journey))]
    else:
        due = notices(desk, journey) if isinstance(command, Dispatch) else []
    return [notice.clause for notice in not_yet_told(journey, due)]


@order_before.here
def naming_its_route(desk: Desk, journey: Journey, command: Moves) -> Offer | None:
    order = IssueOrder(journey.number)
    if isinstance(command, RouteCommand):
        order = replace(order, place=command.place, signal=command.signal, track=command.track)
    return None if journey[Written].unconfirmed else Offer(order)


@pressing.here
def where_no_signal_will_hold_it(desk: Desk, journey: Journey) -> list[Clause]:
    return [notice.clause for notice in not_yet_told(journey, notices(desk, journey)) if notice.urgent]


@prompts
def orders_to_carry_on(desk: Desk) -> Iterator[Prompt]:
    for journey in filter(to_carry_on, on_central_lines(desk)):
        number, since = journey.number, journey[Written].orders[0].at
        text = _("The orders of {train} reach only as far as {place}.", train=number, place=journey.destination.name)
        yield Prompt("carry-on", Urgency.NOW, since, text, (Offer(CarryOnOrders(number)),), number, ORD_6)


@prompts
def deliveries(desk: Desk) -> Iterator[Prompt]:
    for journey in on_central_lines(desk):
        number, order = journey.number, journey[Written].unconfirmed
        if order and not order.dictated:
            text, sheet = (
                _("Hand {order} to the crew of {train}.", order=order.title, train=number),
                next_pad_number(desk, order),
            )
            yield Prompt(
                "deliver",
                Urgency.NOW,
                order.at,
                text,
                (Offer(ReportDelivered(number, sheet), ("pad_number",)),),
                number,
                ORD_6,
                order.text,
            )


@offers(Journey)
def give_an_order(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if not_yet_told(journey, notices(desk, journey)):
        yield Offer(IssueOrder(journey.number))
        if deliverer(desk, journey, journey.at):
            yield Offer(IssueOrder(journey.number, via=journey.at.name))
    yield Offer(IssueOrder(journey.number, text=""), ("text",), grave=True)


nothing_to_hand_over(Delivery)


@after(OrderRequested, theirs=True)
def a_station_is_asked_in_writing(desk: Desk, event: OrderRequested) -> Iterator[Event]:
    if address := desk[ContactList].of(event.post).email:
        lead = "Kérem, kézbesítse {train:a} számú vonat személyzetének az alábbi rendelkezést, és közölje a számát."
        yield order_mail(desk, event.journey(desk), address, f"Írásbeli rendelkezés felkérése: {event.train}", lead)
