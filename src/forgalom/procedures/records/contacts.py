"""Whom to ring or write to, by post. Users fill the list in: no number but the emergency one is shipped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, NamedTuple, Self

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, listed, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.failures.fault_book import INFORMED
from forgalom.procedures.staff.duty import never_delayed
from forgalom.traffic.open_items import nothing_to_hand_over

EMERGENCY_NUMBER = "112"
EMERGENCY_SERVICES = {"fire-brigade": _("the fire brigade"), "ambulance": _("the ambulance"), "police": _("the police")}
CALLEES: dict[str, Text] = {
    **EMERGENCY_SERVICES,
    **{str(post): name for post, name in INFORMED.items()},
    "power": _("the power controller"),
    "security": _("railway security"),
    "telecom": _("the telecommunications dispatcher"),
    "systems": _("the computer systems' supervisor"),
    "station-master": _("the station master"),
}


class Address(NamedTuple):
    name: str | None = None
    telephone: str | None = None
    email: str | None = None

    def __str__(self) -> str:
        return listed(filter(None, (self.name, self.telephone)))


@dataclass
class ContactList:
    entries: dict[str, Address] = field(default_factory=dict)

    def of(self, post: str) -> Address:
        address = self.entries.get(post, Address())
        emergency = post in EMERGENCY_SERVICES and not address.telephone
        return address._replace(telephone=EMERGENCY_NUMBER) if emergency else address


def contact_posts(desk: Desk) -> dict[str, Text]:
    staffed = (p.name for p in desk.railway.places.values() if p.kind in ("boundary", "junction") or p.local.staff)
    return CALLEES | {name: verbatim(name) for name in staffed}


def mail_address(written: str) -> str:
    address = written.strip()
    if len(address) > 254 or not re.fullmatch(r"[\w%+'-]+(\.[\w%+'-]+)*@[\w-]+(\.[\w-]+)+", address, re.ASCII):
        raise BadInput(_("“{text}” is not an e-mail address.", text=address[:60]))
    return address


class ContactEntered(Event):
    post: str
    name: str | None
    telephone: str | None
    email: str | None

    def apply(self, desk: Desk) -> None:
        desk[ContactList].entries[self.post] = Address(self.name, self.telephone, self.email)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("Contact list changed: {post}.", post=contact_posts(desk)[self.post]))


class SetContact(Command):
    """Enters how a `post` is reached. What is left out is cleared."""

    labels: ClassVar = {"telephone": _("Phone number"), "email": _("E-mail address")}
    post: str
    name: str | None = None
    telephone: str | None = None
    email: str | None = None

    def resolve(self, desk: Desk) -> Self:
        missing = _("The contact list has no post {post}.", post=self.post[:60])
        post = find({post: post for post in contact_posts(desk)}, self.post, missing)
        name, telephone, email = ((words or "").strip() or None for words in (self.name, self.telephone, self.email))
        if telephone and not (
            re.fullmatch(r"[0-9+ ()/.,;-]{3,80}", telephone) and sum(map(str.isdigit, telephone)) > 2
        ):
            raise BadInput(_("“{phone}” is not a phone number.", phone=telephone[:40]))
        name, email = name and typed(name, _("The name")), email and mail_address(email)
        return replace(self, post=post, name=name, telephone=telephone, email=email)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ContactEntered(self.post, self.name, self.telephone, self.email)

    def label(self, desk: Desk) -> Text:
        return _("Enter")


class ClearContact(Command):
    """Clears what the contact list holds for a `post`."""

    post: str

    def resolve(self, desk: Desk) -> Self:
        return replace(self, post=SetContact(self.post).resolve(desk).post)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ContactEntered(self.post, None, None, None)

    def label(self, desk: Desk) -> Text:
        return _("Clear the entry")


def edit_contact(desk: Desk, post: str) -> Iterator[Offer]:
    known = desk[ContactList].entries.get(post, Address())
    yield Offer(SetContact(post, *known), Address._fields)
    if any(known):
        yield Offer(ClearContact(post), grave=True)


never_delayed(SetContact)
nothing_to_hand_over(ContactList)
