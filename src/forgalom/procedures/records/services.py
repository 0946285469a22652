"""Services that a railway undertaking orders and is charged for, from the order to the record of their real times."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar, Literal, Self

from forgalom.base.clock import Instant, hhmm, latest
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Fact, Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.records.readiness import LOG_5
from forgalom.traffic.handover import Post
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.runs import Roster

Kind = Literal["shunting", "preparation", "consist", "securing", "attendant"]
SERVICES: dict[str, Text] = {
    "shunting": _("shunting service"),
    "preparation": _("train preparation"),
    "consist": _("taking down a consist"),
    "securing": _("securing vehicles"),
    "attendant": _("an attendant's presence"),
}


@dataclass(frozen=True)
class Service:
    number: int
    kind: Kind
    place: str
    train: str | None
    since: Instant
    reference: str | None = None  # of its order
    performed: tuple[Instant, Instant] | None = None

    @property
    def title(self) -> Text:
        where = f"{self.place}, {self.train}" if self.train else self.place
        return _("{what} ({where})", what=SERVICES[self.kind], where=where)

    @property
    def still_open(self) -> Text:
        if self.performed:
            return _("Performed without an order, which the undertaking must still send: {what}.", what=self.title)
        return _(
            "Ordered as {reference}, and not yet recorded: {what}.", reference=self.reference or "", what=self.title
        )


@dataclass
class Services:
    open: dict[int, Service] = field(default_factory=dict)  # ordered or performed, but not both
    count: int = 0


class ServiceEvent(Event, abstract=True):
    """An order and a performance make one service, whichever comes first."""

    service: Kind
    place: str

    def result(self, desk: Desk) -> Service:
        raise NotImplementedError

    def match(self, desk: Desk, train: str | None, performed: bool) -> Service:
        for known in desk[Services].open.values():
            same = (known.kind, known.place, bool(known.performed)) == (self.service, self.place, performed)
            if same and (known.train == train or None in (known.train, train)):
                return replace(known, train=known.train or train)
        return Service(desk[Services].count + 1, self.service, self.place, train, desk.now)

    def apply(self, desk: Desk) -> None:
        services, service = desk[Services], self.result(desk)
        services.open[service.number], services.count = service, max(services.count, service.number)
        if service.performed and service.reference is not None:
            del services.open[service.number]


class ServiceOrdered(ServiceEvent):
    reference: str
    train: str | None = None

    def result(self, desk: Desk) -> Service:
        return replace(self.match(desk, self.train, performed=True), reference=self.reference)

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("Ordered as {reference}: {what}.", reference=self.reference, what=self.result(desk).title)
        yield Note(text, self.place, self.train)


class ServicePerformed(ServiceEvent):
    start: Instant
    end: Instant
    train: str | None = None
    planned: bool = True  # the timetable stands for its order

    def result(self, desk: Desk) -> Service:
        known = self.match(desk, self.train, performed=False)
        return replace(
            known, performed=(self.start, self.end), reference=known.reference or ("" if self.planned else None)
        )

    def book(self, desk: Desk) -> Iterator[Note]:
        times = {"start": hhmm(self.start), "end": hhmm(self.end)}
        yield Note(
            _("Performed from {start} to {end}: {what}.", what=self.result(desk).title, **times), self.place, self.train
        )


class _ServiceCommand(Command, abstract=True):
    labels: ClassVar = {
        "service": _("Service"),
        "reference": _("Reference of the order"),
        "start": _("Begun at, as 08:05"),
        "end": _("Ended at, if not just now"),
    }
    service: Kind
    place: str

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | list[str] | None:
        return SERVICES if name == "service" else list(desk.railway.places) if name == "place" else None


def _number(train: str | None) -> str | None:
    """A service may be ordered long before its train is on the roster."""
    return typed(train, _("The text")) if train else None


class OrderService(_ServiceCommand):
    """Enters an undertaking's order for a `service`, also a late one for what has been performed."""

    reference: str
    train: str | None = None

    def resolve(self, desk: Desk) -> Self:
        place, reference = desk.railway.place(self.place).name, typed(self.reference, _("The text"))
        return replace(self, place=place, reference=reference, train=_number(self.train))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ServiceOrdered(self.service, self.place, self.reference, self.train)

    def label(self, desk: Desk) -> Text:
        return _("Enter an order for a service")


class RecordService(_ServiceCommand, Fact):
    """A `service` was performed from `start` to `end`, by default now: times of day within the last twelve hours."""

    start: str
    end: str | None = None
    train: str | None = None

    def times(self, desk: Desk) -> tuple[Instant, Instant]:
        start, end = latest(typed(self.start, _("The text")), desk.now), latest(self.end, desk.now)
        if end < start:
            raise BadInput(_("It cannot end at {end}, before it began at {start}.", start=hhmm(start), end=hhmm(end)))
        return start, end

    def resolve(self, desk: Desk) -> Self:
        return replace(self, place=desk.railway.place(self.place).name, train=_number(self.train))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ServicePerformed(self.service, self.place, *self.times(desk), self.train, planned=False)

    def label(self, desk: Desk) -> Text:
        return _("Record a service")


class ServiceCancelled(Event):
    number: int
    reason: str

    def apply(self, desk: Desk) -> None:
        del desk[Services].open[self.number]

    def book(self, desk: Desk) -> Iterator[Note]:
        service = desk[Services].open[self.number]
        yield Note(_("No longer waited for: {what}. {reason}", what=service.title, reason=self.reason), service.place)


class DropService(Command):
    """The service of that `number` will not be performed, or its order will not come."""

    number: int
    reason: str

    def resolve(self, desk: Desk) -> Self:
        if self.number not in desk[Services].open:
            raise BadInput(_("Service {number} is not open.", number=self.number))
        return replace(self, reason=typed(self.reason, _("The reason")))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ServiceCancelled(self.number, self.reason)

    def label(self, desk: Desk) -> Text:
        return _("No longer needed")


def complete(service: Service) -> tuple[Offer, Offer]:
    about, drop = (service.kind, service.place, ""), Offer(DropService(service.number, ""), ("reason",), grave=True)
    if service.performed:
        return Offer(OrderService(*about, train=service.train), ("reference",)), drop
    return Offer(RecordService(*about, train=service.train), ("start", "end")), drop


@prompts
def services_to_complete(desk: Desk) -> Iterator[Prompt]:
    """An order waits quietly until its train has been there."""
    for service in desk[Services].open.values():
        ended = desk[Roster].ended.get(service.train or "")
        if service.performed or (ended and (ended.due(ended.destination) or desk.now) >= service.since):
            actions, detail = complete(service), str(service.number)
            yield Prompt("service", Urgency.SOON, service.since, service.still_open, actions, rule=LOG_5, detail=detail)


@offers(Post, topic=_("Records"))
def order_or_record(desk: Desk, post: Post) -> Iterator[Offer]:
    yield Offer(OrderService("shunting", "", ""), ("service", "place", "train", "reference"))
    yield Offer(RecordService("shunting", "", ""), ("service", "place", "train", "start", "end"))


@handed_over(Services)
def services_open(desk: Desk) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Services"), service.still_open) for service in desk[Services].open.values())
