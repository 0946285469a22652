"""Key bundles and chocks: each has exactly one holder at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from typing import ClassVar, Literal

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, joined, listed, verbatim
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Line, Place
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import controllers
from forgalom.traffic.runs import Journey
from forgalom.traffic.visits import Visit

NUMERALS = (
    "I",
    "II",
    "III",
    "IV",
    "V",
    "VI",
    "VII",
    "VIII",
    "IX",
    "X",
    "XI",
    "XII",
    "XIII",
    "XIV",
    "XV",
    "XVI",
    "XVII",
    "XVIII",
)
SPARE = "pót"


@dataclass(frozen=True)
class Holder:
    kind: Literal["place", "train", "worker", "courier", "vehicles", "box", "sealed", "lost", "damaged"]
    name: str = ""
    run: Instant = 0  # tells a train from yesterday's of the same number
    numbered: ClassVar = ("name",)

    @property
    def label(self) -> Text:
        name = verbatim(self.name)
        return {
            "place": name,
            "train": _("crew of {train}", train=name),
            "worker": _("{name}, for work", name=name),
            "courier": _("{name}, by road", name=name),
            "vehicles": _("under the vehicles on {track}", track=verbatim(self.name.replace("/", " "))),
            "box": _("the outdoor box at {place}", place=name),
            "sealed": _("sealed, at {place}", place=name),
            "lost": _("lost"),
            "damaged": _("damaged"),
        }[self.kind]


@dataclass(frozen=True)
class Item:
    kind: Literal["bundle", "chock"]
    place: Place  # that a bundle unlocks, or that a chock belongs to
    number: str
    first_holder: Holder
    keys: int = 0
    extended: bool = False

    @property
    def id(self) -> str:
        return f"{self.kind}/{self.place.name}/{self.number}"

    @property
    def label(self) -> Text:
        names = {"place": self.place.name, "number": self.number}
        if self.kind == "chock":
            return _("chock {number} of {place}", **names)
        if self.number == SPARE:
            return _("the spare keys of {place}", **names)
        return (
            _("{place} bundle {number} (extended)", **names) if self.extended else _("{place} bundle {number}", **names)
        )


@lru_cache(maxsize=32)
def items_of(line: Line) -> dict[str, Item]:
    items = []
    for place in line.places.values():
        homes = [at(place)] * (place.local.chocks + place.spec.chocks) + [boxed(place)] * place.spec.chock_box
        items += [Item("chock", place, str(number), home) for number, home in enumerate(homes, 1)]
        if spec := place.local.bundle:
            for index, station in enumerate(s for s in line.stations for _each in range(spec.per_station)):
                extended = spec.extended_keys if (index + 1) % spec.per_station == 0 else None
                items.append(Item("bundle", place, NUMERALS[index], at(station), extended or spec.keys, bool(extended)))
            if spec.spare_at:
                sealed = Holder("sealed", spec.spare_at)
                items.append(
                    Item("bundle", place, SPARE, sealed, spec.extended_keys or spec.keys, bool(spec.extended_keys))
                )
    return {item.id: item for item in items}


def at(place: Place) -> Holder:
    return Holder("place", place.name)


def boxed(place: Place) -> Holder:
    return Holder("box", place.name)


def aboard(journey: Journey) -> Holder:
    return Holder("train", journey.number, journey.train.departure)


@dataclass
class Custody:
    moved: dict[str, tuple[Holder, Instant]] = field(default_factory=dict)  # by item: to whom, and when
    sources: dict[str, str] = field(default_factory=dict)  # and from whom
    numbered: ClassVar = ("sources",)


def all_items(desk: Desk) -> list[Item]:
    return list({name: item for line in desk.railway.lines.values() for name, item in items_of(line).items()}.values())


def holder_of(desk: Desk, item: Item) -> Holder:
    moved = desk[Custody].moved.get(item.id)
    return moved[0] if moved else item.first_holder


def held_by(desk: Desk, holder: Holder, kind: str | None = None, place: Place | None = None) -> list[Item]:
    fitting = (item for item in all_items(desk) if kind in (None, item.kind) and place in (None, item.place))
    return [item for item in fitting if holder_of(desk, item) == holder]


def choose(stock: list[Item], extended: bool) -> Item | None:
    """An extended bundle is kept back for those who need one."""
    return min((item for item in stock if item.extended or not extended), key=lambda item: item.extended, default=None)


def names_of(items: Iterable[Item]) -> Text:
    """Several chocks of one place are named together."""
    names: list[Text] = []
    for (kind, place), group in groupby(items, key=lambda item: (item.kind, item.place)):
        alike = list(group)
        if kind == "chock" and len(alike) > 1:
            names.append(_("chocks {numbers} of {place}", numbers=listed(c.number for c in alike), place=place.name))
        else:
            names += (item.label for item in alike)
    return joined(names)


class ItemsMoved(Event):
    items: tuple[str, ...]
    source: Holder
    to: Holder
    place: str
    remark: Text | None = None
    books: tuple[Literal["faults", "events"], ...] = ()

    def apply(self, desk: Desk) -> None:
        desk[Custody].moved |= dict.fromkeys(self.items, (self.to, desk.now))
        desk[Custody].sources |= dict.fromkeys(self.items, self.source.name)

    def book(self, desk: Desk) -> Iterator[Note]:
        items = names_of(item for item in all_items(desk) if item.id in self.items)
        text = _(
            "Passed from {source} to {holder}: {items}.", items=items, source=self.source.label, holder=self.to.label
        )
        text = _("{text} {remark}", text=self.remark, remark=text) if self.remark else text
        train = next((holder.name for holder in (self.to, self.source) if holder.kind == "train"), None)
        # Each station tells the other of every issue and return (M 5.11).
        yield Note(text, self.place, train, also=controllers(desk) if desk.railway.telephone else (), books=self.books)


def move(
    desk: Desk, items: Iterable[Item], to: Holder, place: Place, remark: Text | None = None
) -> Iterator[ItemsMoved]:
    for source, group in groupby(items, key=lambda item: holder_of(desk, item)):
        yield ItemsMoved(tuple(item.id for item in group), source, to, place.name, remark)


def stock(desk: Desk) -> Iterator[tuple[Holder, list[Item]]]:
    holders: dict[Holder, list[Item]] = {}
    for item in all_items(desk):
        holders.setdefault(holder_of(desk, item), []).append(item)
    yield from holders.items()


@handed_over(Custody)
def keys_and_chocks(desk: Desk) -> Iterator[OpenItem]:
    for holder, items in stock(desk):
        yield OpenItem(_("Keys and chocks"), _("{place}: {thing}", place=holder.label, thing=names_of(items)))


def with_bundle(desk: Desk, name: str) -> Place:
    place = desk.railway.place(name)
    if not place.local.bundle:
        raise BadInput(_("There is no key bundle for {place}.", place=place.name))
    return place


def counted(chocks: int) -> int:
    if chocks < 0:
        raise BadInput(_("{key} cannot be “{value}”.", key="chocks", value=str(chocks)[:20]))
    return chocks


@by_working
def at_the_counter(desk: Desk, journey: Journey) -> Place | None:
    """The station from whose stock a crew can be handed something."""
    return journey.at if journey.stage == "expected" or journey[Visit].standing else None
