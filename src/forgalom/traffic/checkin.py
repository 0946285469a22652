"""Check-in: before a train moves, the desk must be able to reach its driver."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, fill, verbatim
from forgalom.kernel.commands import Fact, Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Mark, Note, crew_of
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.formulas import signed
from forgalom.traffic.permissions import GrantPermission, started
from forgalom.traffic.posts import checks_in_with, listeners, title_of
from forgalom.traffic.runs import Journey, Roster, TrainCommand, TrainEvent, awaited

COM_1 = Rule(
    "COM-1",
    _("A train gets no permission, departure or exit signal until its driver has checked in."),
    ("K23 2.2", "K23 8.1", "K15 6.1", "R 2.2", "T 5.5", "M 4.7"),
)
COM_2 = Rule("COM-2", _("A driver checks in ten minutes before entering the line or starting."), ("K23 2.2", "R 2.2"))
COM_3 = Rule(
    "COM-3",
    _("The driver's number is recorded, and a changed number needs a new check-in."),
    ("K23 2.2", "R 2.2.3–2.2.5", "T 5.6", "M 4.8"),
)
RADIO = "radio"
RINGS_BACK_S = 60


@dataclass
class Contact:
    driver: str = ""
    phone: str = ""  # empty until the check-in has been taken
    calling: tuple[str, str, Instant] | None = None  # who is waiting on the line, from which number, since when
    changed: bool = False
    rung_at: Instant | None = None


def _call(journey: Journey, driver: str, phone: str) -> str:
    words = "{train:A} számú vonat mozdonyvezetője {desk}nál jelentkezik. ({driver}, {place})"
    if not journey.line.central:
        words = "{train:A} számú vonat bejelentkezik, a telefonszám: {phone}. ({driver}, mozdonyvezető, {place})"
    elif phone == RADIO:
        words = "{train:A} számú vonat mozdonyvezetője {desk}nál jelentkezik rádiópróbára. ({driver}) Vétel."
    desk = re.sub("a$", "á", title_of(journey))  # the vowel lengthens before the ending
    return fill(words, train=journey.number, desk=desk, driver=driver, place=journey.at.name, phone=phone)


class DriverCalled(TrainEvent):
    driver: str
    phone: str

    def apply(self, desk: Desk) -> None:
        contact = self.journey(desk)[Contact]
        contact.calling = self.driver, self.phone, desk.now
        if contact.phone and contact.phone != self.phone:
            contact.phone, contact.changed = "", True

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        text = _("The driver of {train} calls to check in.", train=self.train)
        yield Note(text, journey.at.name, self.train, _call(journey, self.driver, self.phone))


class CheckedIn(TrainEvent):
    driver: str
    phone: str

    def apply(self, desk: Desk) -> None:
        self.journey(desk).parts[Contact] = Contact(self.driver, self.phone)

    def book(self, desk: Desk) -> Iterator[Note | Mark]:
        journey = self.journey(desk)
        words = "{desk} {train:a} számú vonat jelentkezését vette. Visszaismétlem a mobiltelefon számát: {phone}"
        if not journey.line.central:
            words = "{train:A} számú vonat bejelentkezését vettem. Visszaismétlem a telefonszámot: {phone}"
        elif self.phone == RADIO:
            words = "{desk} {train:a} számú vonat részére rádiópróbáját vette."
        title = title_of(journey)
        formula = signed(desk, words, desk=title[0].upper() + title[1:], train=self.train, phone=self.phone)
        who = {"driver": verbatim(self.driver), "phone": _("by radio") if self.phone == RADIO else verbatim(self.phone)}
        yield Mark(self.train, journey.at.name, "remark", f"{self.driver}, {self.phone}")
        text = _("{train} checked in: {driver}, {phone}.", train=self.train, **who)
        formula += " Vétel." if self.phone == RADIO else ""
        yield Note(
            text, journey.at.name, self.train, formula, also=checks_in_with(journey) if listeners(journey.line) else ()
        )


class DriverRung(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Contact].rung_at = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("The driver of {train} was rung.", train=self.train), self.journey(desk).at.name, self.train)


class _FromDriver(TrainCommand, abstract=True):
    driver: str
    phone: str

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        driver, phone = typed(self.driver, _("The driver's name")), typed(self.phone, _("The phone number"))
        if phone.casefold() in (RADIO, "rádió") and journey.line.central:
            phone = RADIO
        elif not (re.fullmatch(r"\+?[0-9 ()/.-]{4,25}", phone) and sum(c.isdigit() for c in phone) >= 4):
            if not journey.line.central:
                raise BadInput(_("“{phone}” is not a phone number.", phone=phone[:40]))
            raise BadInput(_("“{phone}” is not a phone number. For a radio test, write “radio”.", phone=phone[:40]))
        if (journey[Contact].driver, journey[Contact].phone) == (driver, phone):
            raise BadInput(_("{train} has already checked in with that number.", train=journey.number))
        return replace(self, train=journey.number, driver=driver, phone=phone)


class CallIn(_FromDriver, Fact):
    """A driver calls to check in. From a new number, that ends the earlier check-in."""

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)

    def resolve(self, desk: Desk) -> Self:
        command, calling = super().resolve(desk), self.journey(desk)[Contact].calling
        if calling and calling[:2] == (command.driver, command.phone):
            raise BadInput(_("The driver of {train} calls to check in.", train=command.train))
        return command

    def events(self, desk: Desk) -> Iterator[Event]:
        yield DriverCalled(self.train, self.driver, self.phone)

    def label(self, desk: Desk) -> Text:
        return _("Check in")


class CheckIn(_FromDriver):
    """Takes a driver's check-in. `phone` is the number, or `radio`."""

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return checks_in_with(self.journey(desk))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CheckedIn(self.train, self.driver, self.phone)

    def label(self, desk: Desk) -> Text:
        return _("Take the check-in")


class RingDriver(TrainCommand):
    """Rings a driver who is late with a check-in or a report."""

    def events(self, desk: Desk) -> Iterator[Event]:
        yield DriverRung(self.train)

    def label(self, desk: Desk) -> Text:
        return _("Ring the driver")


def take_check_in(journey: Journey) -> Offer:
    if calling := journey[Contact].calling:
        return Offer(CheckIn(journey.number, *calling[:2]))
    return Offer(CheckIn(journey.number, journey[Contact].driver, ""), ("driver", "phone"))


@COM_1.checks(GrantPermission, Starts)
def the_driver_has_checked_in(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    journey = started(desk, command)
    if journey and not journey[Contact].phone:
        reason = _("The driver of {train} has not checked in.", train=journey.number)
        yield Objection(reason, _("Take the driver's check-in."), action=take_check_in(journey))


@COM_3.checks(GrantPermission, Starts)
def the_number_is_current(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    journey = started(desk, command)
    if journey and journey[Contact].changed:
        reason = _("The driver of {train} has a new number.", train=journey.number)
        yield Objection(reason, _("Take the driver's check-in."), action=take_check_in(journey))


@prompts
def check_ins(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        contact, departure = journey[Contact], journey.train.departure
        due = departure - journey.line.spec.settings.check_in_lead_s
        if contact.calling:
            driver, phone, since = contact.calling
            text = _("The driver of {train} is calling from {place} to check in.", train=number, place=journey.at.name)
            heard = _call(journey, driver, phone)
            yield Prompt("check-in", Urgency.NOW, since, text, (take_check_in(journey),), number, COM_1, heard)
        elif not contact.phone and desk.now >= due and not awaited(desk, journey):
            names = {"train": number, "place": journey.origin.name, "time": hhmm(departure)}
            text = _("{train} leaves {place} at {time}, and its driver has not checked in.", **names)
            if journey.under_way:
                text = _("The driver of {train} has not checked in.", train=number)
            actions: tuple[Offer, ...] = (
                (take_check_in(journey),) if desk.mode == "live" else (Offer(RingDriver(number)),)
            )
            actions += (Offer(CancelTrain(number), grave=True),) if desk.mode == "live" else ()
            urgency = Urgency.LATE
            if contact.rung_at and desk.now < contact.rung_at + RINGS_BACK_S:
                text, urgency = _("The driver of {train} was rung.", train=number), Urgency.SOON
            actions = actions if urgency is Urgency.LATE else ()
            yield Prompt("late-check-in", urgency, due, text, actions, number, COM_2, posts=checks_in_with(journey))


@offers(Journey)
def check_in(desk: Desk, journey: Journey) -> Iterator[Offer]:
    contact = journey[Contact]
    yield replace(take_check_in(journey), grave=bool(contact.phone))
    if not contact.phone and not contact.calling:
        yield Offer(CallIn(journey.number, contact.driver, ""), ("driver", "phone"))
    if desk.mode != "live":
        yield Offer(RingDriver(journey.number))
