"""The stock of chocks: kept by staff, lying in an unstaffed office, or in a locked box out of doors."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.procedures.shunting.custody import Holder, Item, aboard, at, at_the_counter, boxed, held_by, move
from forgalom.procedures.shunting.vehicles import SHU_4, TOPIC, chocks_needed, too_few_chocks
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import staffed
from forgalom.traffic.runs import Journey, TrainCommand

ASKS_AFTER_S = 600  # assumed: then the controller must ask why the box has not been reported locked


@dataclass
class Boxes:
    open: dict[Place, tuple[str, Instant]] = field(default_factory=dict)  # for whom, and since when


class BoxWorked(Event):
    place: str
    holder: str | None  # None: it is locked again

    def apply(self, desk: Desk) -> None:
        place = desk.railway.places[self.place]
        if self.holder:
            desk[Boxes].open[place] = self.holder, desk.now
        else:
            del desk[Boxes].open[place]

    def book(self, desk: Desk) -> Iterator[Note]:
        text = (
            _opened(self.place, self.holder)
            if self.holder
            else _("The chock box at {place} is locked, with its keys inside.", place=self.place)
        )
        yield Note(text, self.place)


def _opened(place: str, holder: str) -> Text:
    return _("The chock box at {place} is open: {name} was given its code.", place=place, name=verbatim(holder))


class _AtTheBox(Command, abstract=True):
    prepares = True
    place: str
    opens: ClassVar[bool]

    def resolve(self, desk: Desk) -> Self:
        place = desk.railway.place(self.place)
        if not place.spec.chock_box:
            raise BadInput(_("{place} has no chock box.", place=place.name))
        if (place in desk[Boxes].open) == self.opens:
            raise BadInput(_("That has already been said."))
        return replace(self, place=place.name)


class OpenChockBox(_AtTheBox):
    """Gives the code of a place's outdoor box to its `holder`."""

    opens = True
    holder: str
    labels: ClassVar = {"holder": _("Who opens it")}

    def events(self, desk: Desk) -> Iterator[Event]:
        yield BoxWorked(self.place, typed(self.holder, _("The name")))

    def label(self, desk: Desk) -> Text:
        return _("Give the code of the chock box")


class LockChockBox(_AtTheBox):
    """Logs the report that the box is locked again."""

    opens = False

    def events(self, desk: Desk) -> Iterator[Event]:
        yield BoxWorked(self.place, None)

    def label(self, desk: Desk) -> Text:
        return _("The chock box is locked again")


def box_is_shut(desk: Desk, place: Place, holder: str) -> Offer | None:
    shut = place.spec.chock_box and place not in desk[Boxes].open
    return Offer(OpenChockBox(place.name, holder)) if shut else None


def _open_to_crews(desk: Desk, place: Place) -> list[Holder]:
    """What staff keep must be issued by them."""
    return [*([] if place.local.chocks else [at(place)]), *([boxed(place)] if place in desk[Boxes].open else [])]


def chocks_at_hand(desk: Desk, journey: Journey, place: Place) -> list[Item]:
    """The place's own first, so that a train keeps what it brought for a place that has none."""
    holders = *_open_to_crews(desk, place), aboard(journey)
    return [item for holder in holders for item in held_by(desk, holder, "chock")]


def put_back(desk: Desk, chocks: list[Item], journey: Journey, place: Place) -> Iterator[Event]:
    """Those that do not belong where the crew can put them go on with the train."""
    for home in dict.fromkeys(chock.first_holder for chock in chocks):
        own = [chock for chock in chocks if chock.first_holder == home]
        yield from move(desk, own, home if home in _open_to_crews(desk, place) else aboard(journey), place)


class IssueChocks(TrainCommand):
    """The place where a train stands gives its crew so many `chocks`; by default enough to secure one group."""

    prepares = True
    chocks: int | None = None

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        chocks = chocks_needed(journey.line) if self.chocks is None else self.chocks
        served = staffed(desk, journey.at) or at_the_counter(desk, journey) is journey.at
        if chocks < 1 or journey.under_way or not served:
            raise BadInput(_("Chocks are issued, one or more, to a train that stands at a staffed place."))
        return replace(super().resolve(desk), chocks=chocks)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        place = self.journey(desk).at
        return (place.name,) if staffed(desk, place) else ()

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        return move(desk, held_by(desk, at(journey.at), "chock")[: self.chocks], aboard(journey), journey.at)

    def label(self, desk: Desk) -> Text:
        return _("Issue chocks")


@SHU_4.checks(IssueChocks)
def the_place_has_that_many(desk: Desk, command: IssueChocks) -> Iterator[Objection]:
    if (count := len(held_by(desk, at(command.journey(desk).at), "chock"))) < (command.chocks or 0):
        yield too_few_chocks(count)


@prompts
def boxes_left_open(desk: Desk) -> Iterator[Prompt]:
    for place, (holder, since) in desk[Boxes].open.items():
        due, lock = since + ASKS_AFTER_S, Offer(LockChockBox(place.name))
        yield Prompt(
            "box",
            Urgency.LATE,
            due,
            _opened(place.name, holder),
            (lock,),
            rule=SHU_4,
            detail=place.name,
            shown_from=due,
        )


@offers(Place, TOPIC)
def work_the_box(desk: Desk, place: Place) -> Iterator[Offer]:
    if place.spec.chock_box:
        yield (
            Offer(LockChockBox(place.name))
            if place in desk[Boxes].open
            else Offer(OpenChockBox(place.name, ""), ("holder",))
        )


@notes(Place)
def its_stock(desk: Desk, place: Place) -> Iterator[Text]:
    if total := place.spec.chocks + place.spec.chock_box:
        count = len(held_by(desk, at(place), "chock")) + len(held_by(desk, boxed(place)))
        yield _("Chocks in stock: {count} of {total}", count=count, total=total)


@handed_over(Boxes)
def open_boxes(desk: Desk) -> Iterator[OpenItem]:
    return (
        OpenItem(_("Keys and chocks"), _opened(place.name, holder))
        for place, (holder, _since) in desk[Boxes].open.items()
    )
