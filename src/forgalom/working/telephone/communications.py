"""Witnesses, announcements and the telephone book."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Self

from forgalom.base.clock import Instant, coming, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed, verbatim
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event, Mark, Note
from forgalom.line.model import Place
from forgalom.traffic.acceptance import witnessed
from forgalom.traffic.checkin import Contact
from forgalom.traffic.formulas import signed, spoken_place, spoken_time
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.outages import PER_7, Outages
from forgalom.traffic.permissions import GrantPermission, PermissionRequested, open_request
from forgalom.traffic.posts import in_charge, note, staffed
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, TrainEvent
from forgalom.working.telephone.holding import CrewCommand, bound_for, by_telephone, permission_of
from forgalom.working.telephone.separation import let_go

COM_6 = Rule(
    "COM-6",
    _("A train that has its permission is announced, with its expected departure, to the staffed places ahead."),
    ("M 6.2.4", "K15 6.4"),
)
LOG_2 = Rule(
    "LOG-2",
    _("A place's telephone book takes the messages given there, numbered from 1 each month."),
    ("T 6.4.9–6.4.10", PRACTICE),
)


@PER_7.checks(GrantPermission)
def the_exchange_is_proved(desk: Desk, command: GrantPermission) -> Iterator[Objection]:
    down = desk[Outages].since
    if not let_go(desk, command) or "recorder" not in down or (command.witness or "").strip():
        return
    request = command.request(desk)
    # On the line telephone, the block post that consents hears every word (M 6.1.2.1).
    overheard = any(desk.railway.places[post].local.consents for post in request.consents)
    if not (overheard and request.start.local.line_telephone and "line-telephone" not in down):
        remedy = _("Name the driver as witness.")
        if request.start.controls:
            remedy = _(
                "Name the consenting block post's keeper as witness, or else the train's conductor or shunting leader."
            )
        yield Objection(_("Nothing records this permission."), remedy, action=witnessed(command.journey(desk)))


class NumberPassedOn(TrainEvent):
    def book(self, desk: Desk) -> Iterator[Mark]:
        journey = self.journey(desk)
        receiver = open_request(journey).stretch.towards(journey.direction)
        yield Mark(self.train, receiver.name, "remark", f"{journey[Contact].driver}, {journey[Contact].phone}")


@after(PermissionRequested)
def the_request_carries_the_number(desk: Desk, event: PermissionRequested) -> Iterator[Event]:
    if desk.railway.telephone and event.journey(desk)[Contact].phone:
        yield NumberPassedOn(event.train)


@dataclass
class Announcements:
    made: set[Place] = field(default_factory=set)  # for starts from these places


def staffed_ahead(desk: Desk, journey: Journey) -> list[str]:
    return [place.name for place in journey.line.between(journey.at, bound_for(journey))[1:] if staffed(desk, place)]


def leaves_at(desk: Desk, journey: Journey) -> Instant:
    return journey[Reports].departed.get(journey.at) or max(desk.now, journey.due(journey.at, leaving=True) or 0)


class Announced(TrainEvent):
    leaves: Instant
    to: tuple[str, ...]

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey[Announcements].made.add(journey.at)

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        names = {"train": self.train, "place": journey.at.name, "time": hhmm(self.leaves), "names": listed(self.to)}
        words = "{train:A} számú vonat {place} előreláthatólag {time}kor indul."
        formula = signed(
            desk, words, train=self.train, place=spoken_place(journey.at, "from"), time=spoken_time(self.leaves)
        )
        written = note(journey, _("{train} announced to {names}: it leaves {place} at about {time}.", **names), formula)
        yield written._replace(also=(*written.also, *self.to))


class Announce(CrewCommand):
    """Tells the staffed places ahead of a train, and the `time` at which it is expected to leave."""

    time: str | None = None

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if not staffed_ahead(desk, journey) or (journey.at in journey[Announcements].made and not self.time):
            raise BadInput(_("There is nobody left to announce {train} to.", train=journey.number))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (in_charge(self.journey(desk), self.journey(desk).at),)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        leaves = coming(self.time, desk.now) if self.time else leaves_at(desk, journey)
        yield Announced(self.train, leaves, tuple(staffed_ahead(desk, journey)))

    def label(self, desk: Desk) -> Text:
        return _("Announce it") if self.time is None else _("Announce another time")


@COM_6.checks(Announce)
def only_a_train_that_may_come(desk: Desk, command: Announce) -> Iterator[Objection]:
    journey = command.journey(desk)
    if not journey.under_way and not permission_of(journey):
        yield Objection(_("{train} has no permission yet.", train=journey.number), _("Ask for permission."))


class MessageWritten(TrainEvent):
    text: str

    def book(self, desk: Desk) -> Iterator[Note]:
        yield note(self.journey(desk), verbatim(self.text))


class WriteMessage(CrewCommand):
    """Enters a message in the telephone book of the place where the train stands."""

    text: str

    def events(self, desk: Desk) -> Iterator[Event]:
        yield MessageWritten(self.train, typed(self.text, _("The text")))

    def label(self, desk: Desk) -> Text:
        return _("Write in the telephone book")


@LOG_2.checks(WriteMessage)
def there_is_a_book_at_hand(desk: Desk, command: WriteMessage) -> Iterator[Objection]:
    journey = command.journey(desk)
    if journey.under_way or not journey.at.local.telephone_book:
        reason = _("{train} is not standing at a place with a telephone book.", train=journey.number)
        yield Objection(reason, _("The crew notes it in the train's papers, and the station in its register."))


@prompts
def announcements(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        held, number = permission_of(journey), journey.number
        if (
            held
            and held.start is journey.at
            and journey.at not in journey[Announcements].made
            and (ahead := staffed_ahead(desk, journey))
        ):
            text = _("Announce {train} to {names}.", train=number, names=listed(ahead))
            actions = Offer(Announce(number)), Offer(Announce(number, ""), ("time",))
            yield Prompt("announce", Urgency.NOW, held.since, text, actions, number, COM_6)


@offers(Journey)
def write_a_message(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.stage == "running" and journey.at.local.telephone_book and not journey.under_way:
        yield Offer(WriteMessage(journey.number, ""), ("text",))


nothing_to_hand_over(Announcements)
