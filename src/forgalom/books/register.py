"""The train register (fejrovatos előjegyzési napló), written from the journal."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from forgalom.base.clock import Instant, local
from forgalom.base.text import Text, _
from forgalom.books.records import RECORDED, Record, records_of
from forgalom.kernel import engine
from forgalom.kernel.state import Actor, Desk, Entry, Mark, Mode, Note
from forgalom.line.railway import Railway
from forgalom.procedures.orders.order_book import Order, OrderIssued, Written
from forgalom.procedures.passengers.delays import DelayExplained
from forgalom.traffic.handover import Handovers
from forgalom.traffic.runs import Roster, TrainPlanned
from forgalom.traffic.trains import Call

HANDOVERS_KEPT = 10
COLUMNS = {
    "permission": _("Permission"),
    "track": _("Track"),
    "arrival": _("Arrival"),
    "reported": _("Reported"),
    "departure": _("Departure"),
    "remark": _("Remarks"),
}


@dataclass
class Row:
    """A train at a place. A cell that is written again keeps its earlier values."""

    entry: int
    at: Instant
    place: str
    train: str
    cells: dict[str, list[str | Instant]] = field(default_factory=dict)
    call: Call | None = None  # the timetable's, if the train stops there
    cause: str | None = None  # of its delay, as it was explained there

    @property
    def places(self) -> tuple[str, ...]:
        return (self.place,)


@dataclass
class Message:
    entry: int
    at: Instant
    entered_at: Instant
    places: tuple[str, ...]  # none: the whole desk
    train: str | None
    text: Text
    formula: str | None
    by: Actor
    books: tuple[str, ...] = ()  # those that take it besides the register
    serials: dict[str, int] = field(default_factory=dict)  # its number in the telephone book of each place
    corrected_by: int | None = None


class Register:
    """Replays a journal on a desk of its own, since each event is written from the state just before it."""

    def __init__(self, railway: Railway, mode: Mode, keep: int | None = None) -> None:
        self.desk = Desk(railway, mode, 0)
        self.items: list[Row | Message] = []
        self._rows: dict[tuple[str, str], Row] = {}
        self.orders: list[Order] = []
        self.records: list[Record] = []
        self._serials: Counter[tuple[str, int, int]] = Counter()  # by place, year and month
        self.keep = keep

    def add(self, entries: Iterable[Entry]) -> None:
        desk = self.desk
        for entry in entries:
            desk.now, desk.by = entry.at, entry.by
            if isinstance(entry.event, TrainPlanned):  # the number starts a new run
                self._rows = {key: row for key, row in self._rows.items() if key[0] != entry.event.plan.number}
            try:
                self._write(entry)
            except Exception as error:  # the entry is in the journal, and the desk must open with it
                if not desk.containment:
                    raise
                desk.containment.report(error, _("A line is missing from the register."))
                lost = _("An internal error keeps this entry from being written out. It is in the journal.")
                self._note(Note(lost, train=getattr(entry.event, "train", None)), entry)
            engine.apply(desk, entry)
            if isinstance(entry.event, OrderIssued):
                self.orders.append(entry.event.journey(desk)[Written].orders[-1])
        if self.keep and len(self.items) > 2 * self.keep:
            del self.items[: -self.keep], self.orders[: -self.keep], self.records[: -self.keep]
            del desk[Handovers].accepted[:-HANDOVERS_KEPT]

    def _write(self, entry: Entry) -> None:
        desk = self.desk
        for written in entry.event.book(desk):
            if isinstance(written, Mark):
                self._mark(written, entry)
            else:
                self._note(written, entry)
        if type(entry.event) in RECORDED:
            self.records += records_of(desk, entry.event)
        elif type(entry.event) is DelayExplained:
            self._explain(entry.event)

    def _mark(self, mark: Mark, entry: Entry) -> None:
        value = entry.at if mark.value is None else mark.value
        if not (row := self._rows.get((mark.train, mark.place))):
            at = entry.at if isinstance(value, str) else value
            row = self._rows[mark.train, mark.place] = Row(self.desk.entries + 1, at, mark.place, mark.train)
            roster = self.desk[Roster]
            if (
                journey := roster.journeys.get(mark.train) or roster.ended.get(mark.train)
            ) and journey.train.timetabled:
                row.call = journey.train.call_at(self.desk.railway.places[mark.place])
            self.items.append(row)
        row.cells.setdefault(mark.column, []).append(value)

    def _explain(self, event: DelayExplained) -> None:
        if row := self._rows.get((event.train, event.journey(self.desk).at.name)):
            row.cause = event.cause

    def _note(self, note: Note, entry: Entry) -> None:
        number = self.desk.entries + 1
        places = tuple(dict.fromkeys((note.place, *note.also))) if note.place else ()
        for item in self.items if note.corrects else ():
            if item.entry == note.corrects:
                places = places or item.places
                if isinstance(item, Message):
                    item.corrected_by = number
        said = note.train, note.text, note.formula, entry.by
        serials = dict(self._number(places, entry.at))
        self.items.append(Message(number, note.at or entry.at, entry.at, places, *said, note.books, serials))

    def _number(self, names: tuple[str, ...], at: Instant) -> Iterator[tuple[str, int]]:
        """A telephone book takes what passes between its place and a controlling station, counted afresh each month."""
        places = [place for name in names if (place := self.desk.railway.places.get(name))]
        for place in places if any(place.controls for place in places) else ():
            if place.local.telephone_book:
                month = place.name, local(at).year, local(at).month
                self._serials[month] += 1
                yield place.name, self._serials[month]

    def of(self, place: str | None = None) -> list[Row | Message]:
        """A place's book, or everything, in order of true time."""
        items = (item for item in self.items if place is None or not item.places or place in item.places)
        return sorted(items, key=lambda item: item.at)
