"""The book of standing orders (parancskönyv), which everybody reads on coming on duty."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from typing import ClassVar, Self

from forgalom.base.clock import Instant, local
from forgalom.base.errors import BadInput
from forgalom.base.names import find, fold
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.staff.duty import acting_post, never_delayed
from forgalom.procedures.staff.exams import VALID_UNTIL, last_day
from forgalom.traffic.handover import Post
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import Duty, controllers, desk_posts

STF_2 = Rule(
    "STF-2",
    _(
        "Whoever comes on duty first acknowledges the standing orders. Inspections and station walks are logged, and "
        "asked for when they fall due."
    ),
    ("K23 1.7", "K23 15.2", "K23 annex 2", "K15 1.9", "T 7.4", "M 8.4"),
)


@dataclass
class StandingOrder:
    number: int
    text: str
    since: Instant
    entry: int
    valid_until: date | None
    read_by: dict[str, str] = field(default_factory=dict)  # names, by their folded form

    @property
    def words(self) -> Text:
        return _("Standing order {number}: {text}", number=self.number, text=self.text)


@dataclass
class OrderBook:
    orders: dict[int, StandingOrder] = field(default_factory=dict)
    count: int = 0


def in_force(desk: Desk) -> list[StandingOrder]:
    return [
        order for order in desk[OrderBook].orders.values() if local(desk.now).date() <= (order.valid_until or date.max)
    ]


def unread(desk: Desk, post: str) -> list[StandingOrder]:
    name = desk[Duty].names.get(post)
    return [order for order in in_force(desk) if name and fold(name) not in order.read_by]


class StandingOrderIssued(Event):
    text: str
    valid_until: date | None

    def order(self, desk: Desk) -> StandingOrder:
        return StandingOrder(desk[OrderBook].count + 1, self.text, desk.now, desk.entries, self.valid_until)

    def apply(self, desk: Desk) -> None:
        order = self.order(desk)
        desk[OrderBook].orders[order.number], desk[OrderBook].count = order, order.number

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(self.order(desk).words)


class IssueStandingOrder(Command):
    """Enters a standing order, which holds until it is withdrawn or to the end of the day `valid_until`."""

    supervisory = True
    labels: ClassVar = {"valid_until": VALID_UNTIL}
    text: str
    valid_until: str | None = None

    def resolve(self, desk: Desk) -> Self:
        if self.valid_until and last_day(self.valid_until) < local(desk.now).date():
            raise BadInput(_("{day} is already over.", day=self.valid_until))
        return replace(self, text=typed(self.text, _("The text")))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield StandingOrderIssued(self.text, last_day(self.valid_until) if self.valid_until else None)

    def label(self, desk: Desk) -> Text:
        return _("Enter a standing order")


class StandingOrderWithdrawn(Event):
    order: int

    def apply(self, desk: Desk) -> None:
        del desk[OrderBook].orders[self.order]

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("Standing order {number} is withdrawn.", number=self.order))


class WithdrawStandingOrder(Command):
    """Standing orders are numbered from 1."""

    supervisory = True
    order: int

    def resolve(self, desk: Desk) -> Self:
        if self.order not in desk[OrderBook].orders:
            raise BadInput(_("There is no standing order {number}.", number=self.order))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield StandingOrderWithdrawn(self.order)

    def label(self, desk: Desk) -> Text:
        return _("Withdraw it")


class StandingOrderRead(Event):
    order: int
    name: str

    def apply(self, desk: Desk) -> None:
        desk[OrderBook].orders[self.order].read_by[fold(self.name)] = self.name

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("{name} has acknowledged standing order {number}.", name=verbatim(self.name), number=self.order))


class AcknowledgeStandingOrder(Command):
    """Whoever is on duty at the `post`, by default the first, has read that standing `order`."""

    order: int
    post: str = ""

    def resolve(self, desk: Desk) -> Self:
        missing = _("This desk has no post {post}.", post=self.post)
        post = find({post: post for post in desk_posts(desk)}, self.post or controllers(desk)[0], missing)
        if all(order.number != self.order for order in unread(desk, post)):
            raise BadInput(_("Nobody on duty there has standing order {number} still to read.", number=self.order))
        return replace(self, post=post)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.post,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield StandingOrderRead(self.order, desk[Duty].names[self.post])

    def label(self, desk: Desk) -> Text:
        return _("I have read it")


@STF_2.checks(Command)
def the_orders_have_been_read(desk: Desk, command: Command) -> list[Objection]:
    """One that comes during a shift only prompts: a train must not wait for it."""
    if not desk[OrderBook].orders or not (post := acting_post(desk, command)):
        return []
    return [
        Objection(order.words, _("Acknowledge it first."), action=Offer(AcknowledgeStandingOrder(order.number, post)))
        for order in unread(desk, post)
        if order.entry < desk[Duty].taken_at[post]
    ]


@prompts
def orders_to_read(desk: Desk) -> Iterator[Prompt]:
    for post in desk[Duty].names if desk[OrderBook].orders else ():
        for order in unread(desk, post):
            read, detail = Offer(AcknowledgeStandingOrder(order.number, post)), f"{post} {order.number}"
            yield Prompt("standing-order", Urgency.NOW, order.since, order.words, (read,), rule=STF_2, detail=detail)


NEW_ORDER = Offer(IssueStandingOrder(""), ("text", "valid_until"))


@offers(Post, topic=_("Staff"))
def issue_one(desk: Desk, post: Post) -> Iterator[Offer]:
    yield NEW_ORDER


@handed_over(OrderBook)
def standing_orders(desk: Desk) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Standing orders"), order.words) for order in in_force(desk))


never_delayed(AcknowledgeStandingOrder)
