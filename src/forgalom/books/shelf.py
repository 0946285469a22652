"""Every book that a desk keeps: its title, its columns, and which of the journal's lines go into it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any, Literal

from forgalom.base.clock import Instant, hhmm, local
from forgalom.base.names import find
from forgalom.base.text import Text, _, verbatim
from forgalom.books.records import moment
from forgalom.books.register import COLUMNS, Message, Register, Row
from forgalom.books.tables import Column, Table, cell, signature, wording
from forgalom.kernel.state import CONTROLLER
from forgalom.procedures.orders.order_book import Order
from forgalom.procedures.passengers.delays import CAUSES
from forgalom.traffic.handover import Handovers
from forgalom.traffic.posts import post_name

Value = Text | str
Dated = tuple[Instant, list[Value]]
Heading = tuple[Text, Literal["plain", "number", "figure", "message", "spoken"], int]

ENTRY: Heading = _("Entry"), "number", 6
NUMBER: Heading = _("No."), "number", 4
WHEN: tuple[Heading, ...] = (_("Date"), "plain", 10), (_("Time"), "plain", 6)
PLACE: Heading = _("Place"), "plain", 15
TRAIN: Heading = _("Train"), "plain", 7
SAID: tuple[Heading, ...] = (_("Message"), "message", 60), (_("Words spoken"), "spoken", 70), (_("By"), "plain", 24)


@dataclass(frozen=True)
class Book:
    title: Text
    headings: tuple[Heading, ...]
    lines: Callable[[Register, str | None], Iterable[Dated]]
    by_telephone: bool = False  # only a telephone-worked line keeps it

    def table(
        self,
        register: Register,
        language: str,
        place: str | None = None,
        since: date | None = None,
        until: date | None = None,
    ) -> Table:
        rows = [
            [value if isinstance(value, str) else value.render(language) for value in values]
            for at, values in self.lines(register, place)
            if (since or date.min) <= local(at).date() <= (until or date.max)
        ]
        columns = [Column(heading.render(language), kind, width) for heading, kind, width in self.headings]
        return Table(self.title.render(language), "", columns, rows, seal_heading=_("Journal head").render(language))


def _when(at: Instant) -> tuple[str, str]:
    return f"{local(at):%Y-%m-%d}", hhmm(at)


def _said(message: Message) -> tuple[Value, ...]:
    return wording(message), message.formula or "", signature(message.by)


def _register(register: Register, place: str | None) -> Iterator[Dated]:
    for item in register.of(place):
        start = str(item.entry), *_when(item.at), item.places[0] if item.places else "", item.train or ""
        if isinstance(item, Row):
            yield item.at, [*start, *(cell(item.cells.get(column, [])) for column in COLUMNS), "", "", ""]
        else:
            yield item.at, [*start, *[""] * len(COLUMNS), *_said(item)]


def _telephone(register: Register, place: str | None) -> Iterator[Dated]:
    messages = [item for item in register.items if isinstance(item, Message)]
    for name in [place] if place else register.desk.railway.places:
        for message in (message for message in messages if name in message.serials):
            figures = name, str(message.serials[name]), *_when(message.at), message.train or ""
            yield message.at, [*figures, *_said(message), str(message.entry)]


def _marked(book: str, register: Register, place: str | None) -> Iterator[Dated]:
    for item in register.of(place):
        if isinstance(item, Message) and book in item.books:
            yield item.at, [str(item.entry), *_when(item.at), item.places[0] if item.places else "", *_said(item)]


def confirmation(order: Order) -> Text:
    if not order.confirmed_at or not order.confirmed_by:
        return _("Not confirmed")
    text = _("{time}, {who}", time=hhmm(order.confirmed_at), who=signature(order.confirmed_by))
    return _("{text}; sheet {number} of the pad", text=text, number=order.pad_number) if order.pad_number else text


def _orders(register: Register, place: str | None) -> Iterator[Dated]:
    for order in register.orders:
        if place in (None, order.station, order.place):
            by = f"{order.by} sk." if order.dictated else order.by
            yield (
                order.at,
                [
                    post_name(order.station),
                    str(order.number),
                    *_when(order.at),
                    order.train,
                    order.text,
                    by,
                    confirmation(order),
                ],
            )


def _handovers(register: Register, place: str | None) -> Iterator[Dated]:
    handovers = register.desk[Handovers]
    for handover in (*handovers.accepted, *handovers.waiting.values()):
        if place in (None, handover.post) or handover.post == CONTROLLER:
            start: list[Value] = [*_when(handover.at), post_name(handover.post)]
            names: dict[str, Any] = {"name": verbatim(handover.by), "relief": verbatim(handover.relief)}
            yield handover.at, [*start, _("Handover"), _("{name} hands over to {relief}.", **names)]
            yield from ((handover.at, [*start, item.heading, item.text]) for item in handover.items)
            end = _("The handover waits for {name} to accept it.", name=verbatim(handover.relief))
            if handover.accepted_at:
                end = _(
                    "{name} accepted all this at {time}.",
                    name=verbatim(handover.relief),
                    time=hhmm(handover.accepted_at),
                )
            yield handover.at, [*start, _("Handover"), end]


def _last(row: Row, column: str) -> Instant | None:
    """A time that was withdrawn is followed by words."""
    value = row.cells.get(column, [""])[-1]
    return None if isinstance(value, str) else value


def _against(actual: Instant | None, due: Instant | None) -> tuple[str, str, str]:
    return moment(due), moment(actual), str(max(0, int((actual - due) // 60))) if actual and due else ""


def _times(register: Register, place: str | None) -> Iterator[Dated]:
    for row in register.of(place):
        if isinstance(row, Row) and (_last(row, "arrival") or _last(row, "departure")):
            arrival = _against(_last(row, "arrival"), row.call.arrival if row.call else None)
            departure = _against(_last(row, "departure"), row.call.departure if row.call else None)
            track, cause = cell(row.cells.get("track", [])[-1:]), CAUSES.get(row.cause or "", "")
            yield row.at, [row.train, row.place, track, *arrival, *departure, cause]


def _recorded(book: str, register: Register, place: str | None) -> Iterator[Dated]:
    for record in register.records:
        if record.book == book and place in (None, record.place):
            yield record.at, [*_when(record.at), *record.values]


def _plain(width: int, *headings: Text) -> list[Heading]:
    return [(heading, "plain", width) for heading in headings]


BY: Heading = _("By"), "plain", 18
_TIMES: tuple[Heading, ...] = (
    *(TRAIN, PLACE, *_plain(5, _("Track"))),
    *(*_plain(25, _("Due to arrive"), _("Arrival")), (_("Minutes late in"), "number", 5)),
    *(*_plain(25, _("Due to leave"), _("Departure")), (_("Minutes late out"), "number", 5)),
    *_plain(24, _("Cause")),
)
_CONSIST: tuple[Heading, ...] = (
    *(TRAIN, PLACE, (_("Length in metres"), "number", 6), *_plain(6, _("Mass in tonnes"))),
    *((_("Number of vehicles"), "number", 6), *_plain(6, _("Brakes tested")), BY),
)
_SERVICE: tuple[Heading, ...] = (
    *(NUMBER, PLACE, TRAIN, *_plain(25, _("Service"), _("Began"), _("Ended")), (_("Minutes"), "number", 5)),
    *(*_plain(18, _("Reference of the order")), BY),
)
_INSPECTION: tuple[Heading, ...] = PLACE, *_plain(28, _("Inspection"), _("Held by")), (_("Findings"), "message", 80)
_FIGURES: list[Heading] = [(label, "figure", 30 if name == "remark" else 10) for name, label in COLUMNS.items()]
_ORDER: tuple[Heading, ...] = (_("Text"), "message", 80), (_("By"), "plain", 18), (_("Confirmed"), "plain", 26)
_ITEM: tuple[Heading, ...] = (_("Post"), "plain", 15), (_("Subject"), "plain", 16), (_("Item"), "message", 110)
BOOKS = {
    "register": Book(_("Train register"), (ENTRY, *WHEN, PLACE, TRAIN, *_FIGURES, *SAID), _register),
    "telephone": Book(_("Telephone book"), (PLACE, NUMBER, *WHEN, TRAIN, *SAID, ENTRY), _telephone, True),
    "orders": Book(_("Written orders"), (PLACE, NUMBER, *WHEN, TRAIN, *_ORDER), _orders),
    "handover": Book(_("Handovers"), (*WHEN, *_ITEM), _handovers),
    "faults": Book(_("Fault book"), (ENTRY, *WHEN, PLACE, *SAID), partial(_marked, "faults")),
    "events": Book(_("Event book"), (ENTRY, *WHEN, PLACE, *SAID), partial(_marked, "events")),
    "times": Book(_("Actual times"), _TIMES, _times),
    "consists": Book(_("Ready reports"), (*WHEN, *_CONSIST), partial(_recorded, "consists")),
    "services": Book(_("Services"), (*WHEN, *_SERVICE), partial(_recorded, "services")),
    "inspections": Book(_("Inspections"), (*WHEN, *_INSPECTION), partial(_recorded, "inspections")),
}


def book_called(name: str) -> Book:
    return find(BOOKS, name, _("There is no book called {name}.", name=name[:40]))
