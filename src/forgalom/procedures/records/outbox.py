"""Orders and reports by e-mail. The desk only queues them; a server that has been told of a mail server sends them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Literal, Self

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, fill, listed
from forgalom.kernel.commands import Command, Indication, Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.orders.order_book import Order, Written
from forgalom.procedures.records.contacts import mail_address
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.runs import Journey, Roster, TrainCommand

COM_7 = Rule(
    "COM-7",
    _(
        "Orders for a staffed station or a driver, and reports of incidents, go by e-mail. What cannot be sent is "
        "passed on by telephone, and that is logged."
    ),
    ("K23 6.2", "K23 8.4.2", "K23 12.5", "K23 12.7"),
)
UNSENT_AFTER_S = 60
Fate = Literal["sent", "failed", "practice", "telephoned", "withdrawn"]


class MailQueued(Event):
    to: tuple[str, ...]
    subject: str
    body: str
    train: str | None = None
    order: int | None = None  # the number of the train's order that it carries

    def apply(self, desk: Desk) -> None:
        outbox = desk[Outbox]
        outbox.count += 1
        outbox.unsent[outbox.count] = Letter(outbox.count, desk.now, self)


@dataclass
class Letter:
    number: int
    since: Instant
    mail: MailQueued
    trouble: Text | None = None  # why the last attempt failed
    reached: tuple[str, ...] = ()  # those of its addresses that the mail server has taken

    @property
    def waiting_for(self) -> list[str]:
        return [address for address in self.mail.to if address not in self.reached]

    @property
    def words(self) -> Text:
        text = _("Unsent mail to {to}: {subject}.", to=listed(self.waiting_for), subject=self.mail.subject)
        return _("{text} {more}", text=text, more=self.trouble) if self.trouble else text

    def order(self, desk: Desk) -> Order | None:
        """The order that it carries, for as long as that is the train's latest. A stale order is never sent."""
        journey = desk[Roster].journeys.get(self.mail.train or "")
        orders = journey[Written].orders[-1:] if journey else []
        return next((order for order in orders if order.number == self.mail.order and order.at <= self.since), None)


@dataclass
class Outbox:
    unsent: dict[int, Letter] = field(default_factory=dict)
    count: int = 0


class MailHandled(Event):
    mail: int
    fate: Fate
    trouble: Text | None = None
    reached: tuple[str, ...] = ()

    def apply(self, desk: Desk) -> None:
        letter = desk[Outbox].unsent[self.mail]
        letter.trouble, letter.reached = self.trouble, (*letter.reached, *self.reached)
        if self.fate != "failed":
            del desk[Outbox].unsent[self.mail]

    def book(self, desk: Desk) -> Iterator[Note]:
        letter = desk[Outbox].unsent[self.mail]
        after_it = replace(letter, trouble=self.trouble, reached=(*letter.reached, *self.reached))
        names = {"to": listed(letter.mail.to), "subject": letter.mail.subject}
        text = {
            "sent": _("Mail sent to {to}: {subject}.", **names),
            "failed": after_it.words,
            "practice": _("This is practice, so no mail went to {to}: {subject}.", **names),
            "telephoned": _("Passed on by telephone instead of by mail to {to}: {subject}.", **names),
            "withdrawn": _("The mail to {to} is no longer needed: {subject}.", **names),
        }[self.fate]
        yield Note(text, train=letter.mail.train, formula=letter.mail.body if self.fate == "telephoned" else None)


class MailResult(Indication):
    """What came of an attempt to send. The same failure is written down only once."""

    mail: int
    fate: Fate
    trouble: Text | None = None
    reached: tuple[str, ...] = ()

    def events(self, desk: Desk) -> Iterator[Event]:
        letter = desk[Outbox].unsent.get(self.mail)
        if letter and (self.fate != "failed" or self.reached or self.trouble != letter.trouble):
            yield MailHandled(self.mail, self.fate, self.trouble, self.reached)


class SettleMail(Command):
    """Takes an unsent `mail` out of the outbox: it was passed on by telephone or, with `telephoned: false`, dropped."""

    mail: int
    telephoned: bool = True

    def resolve(self, desk: Desk) -> Self:
        if self.mail not in desk[Outbox].unsent:
            raise BadInput(_("Mail {number} is not waiting to be sent.", number=self.mail))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield MailHandled(self.mail, "telephoned" if self.telephoned else "withdrawn")

    def label(self, desk: Desk) -> Text:
        return _("Passed on by telephone") if self.telephoned else _("No longer needed")


def order_mail(desk: Desk, journey: Journey, to: str, subject: str, lead: str, *more: str) -> MailQueued:
    """Like the order itself it is in Hungarian, whatever the screen's language."""
    order = journey[Written].orders[-1]
    lead = fill(lead, train=journey.number, number=order.number)
    body = "\n\n".join((lead, order.text, *more, f"{order.by}, {journey.line.spec.controller}"))
    return MailQueued((to,), subject, body, journey.number, order.number)


class MailOrder(TrainCommand):
    """Sends a train's latest order and its timetable to its driver's `email`. It must still be read back."""

    labels: ClassVar = {"email": _("The driver's e-mail address")}
    email: str

    def resolve(self, desk: Desk) -> Self:
        if not self.journey(desk)[Written].orders:
            raise BadInput(_("{train} has no order to send.", train=self.train), COM_7.id)
        return replace(super().resolve(desk), email=mail_address(self.email))

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        calls = (
            f"{'–'.join(hhmm(at) for at in (call.arrival, call.departure) if at)} {call.place}".strip()
            for call in journey.train.calls
        )
        lead = "Küldöm {train:a} számú vonat rendelkezését és menetrendjét. Kérem, igazolja vissza a megérkezésüket."
        yield order_mail(desk, journey, self.email, f"IRR {self.train}", lead, "\n".join(("Menetrend:", *calls)))

    def label(self, desk: Desk) -> Text:
        return _("Mail the order to the driver")


def settle(letter: Letter) -> tuple[Offer, Offer]:
    return Offer(SettleMail(letter.number)), Offer(SettleMail(letter.number, False), grave=True)


@prompts
def unsent_mail(desk: Desk) -> Iterator[Prompt]:
    for letter in desk[Outbox].unsent.values():
        yield Prompt(
            "mail",
            Urgency.SOON,
            letter.since,
            letter.words,
            settle(letter),
            rule=COM_7,
            detail=str(letter.number),
            shown_from=letter.since + (0 if letter.trouble else UNSENT_AFTER_S),
        )


@offers(Journey, topic=_("Records"))
def mail_the_order(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey[Written].orders:
        yield Offer(MailOrder(journey.number, ""), ("email",))


@handed_over(Outbox)
def mail_left_unsent(desk: Desk) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Mail"), letter.words) for letter in desk[Outbox].unsent.values())
