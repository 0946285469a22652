"""The chocks of a centrally controlled line: in the offices, aboard trains, and in a locked box out of doors."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.procedures.shunting.custody import Custody, Item, aboard, at, boxed, held_by, move
from forgalom.procedures.shunting.stabled import CHOCKS_NEEDED, SHU_4, too_few_chocks
from forgalom.signalling.routes import RouteCommand
from forgalom.traffic.ending import TrainCancelled, TrainStabled
from forgalom.traffic.handover import OpenItem, handed_over
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import started
from forgalom.traffic.runs import CentralCommand, Journey, TrainEvent, journey_of
from forgalom.traffic.visits import Visit
from forgalom.working.central.degraded.renumbering import Renumbered
from forgalom.working.central.progress import TrainRanOut
from forgalom.working.central.shunting.state import TOPIC, Shunter

ASKS_AFTER_S = 600  # assumed: then the controller must ask why the box has not been reported locked


@dataclass
class Boxes:
    open: dict[Place, tuple[str, Instant]] = field(default_factory=dict)  # for whom, and since when


def chocks_at_hand(desk: Desk, journey: Journey, place: Place) -> list[Item]:
    """The place's own first, so that a train keeps what it brought for a place that has none."""
    holders = (at(place), *([boxed(place)] if place in desk[Boxes].open else []), aboard(journey))
    return [item for holder in holders for item in held_by(desk, holder, "chock")]


def put_back(desk: Desk, chocks: list[Item], journey: Journey, place: Place) -> Iterator[Event]:
    """Those of another place go on with the train."""
    for home in dict.fromkeys(chock.first_holder for chock in chocks):
        own = [chock for chock in chocks if chock.first_holder == home]
        yield from move(desk, own, home if home.name == place.name else aboard(journey), place)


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


def box_is_shut(desk: Desk, journey: Journey, place: Place) -> Offer | None:
    return (
        Offer(OpenChockBox(place.name, journey[Shunter].leader))
        if place.spec.chock_box and place not in desk[Boxes].open
        else None
    )


class IssueChocks(CentralCommand, central=True):
    """The place where a train stands gives its crew so many `chocks`, for a siding that has none."""

    prepares = True
    chocks: int = CHOCKS_NEEDED

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if self.chocks < 1 or not (journey.stage == "expected" or journey[Visit].standing):
            raise BadInput(_("Chocks are issued, one or more, to a train that stands at a staffed place."))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        return move(desk, held_by(desk, at(journey.at), "chock")[: self.chocks], aboard(journey), journey.at)

    def label(self, desk: Desk) -> Text:
        return _("Issue chocks")


@SHU_4.checks(IssueChocks)
def the_place_has_that_many(desk: Desk, command: IssueChocks) -> Iterator[Objection]:
    if (count := len(held_by(desk, at(command.journey(desk).at), "chock"))) < command.chocks:
        yield too_few_chocks(count)


@SHU_4.checks(Dispatch, RouteCommand)
def it_takes_chocks_for_a_siding_without_any(desk: Desk, command: Dispatch | RouteCommand) -> Iterator[Objection]:
    """It takes them from where it starts, if there are any to spare (K23 annex 2.2.30)."""
    journey = started(desk, command)
    if not journey or not journey.line.central or not journey.train.shunts or journey.at is not journey.origin:
        return
    wanted = any(not journey.line.places[name].spec.chocks for name in journey.train.shunts)
    starts_here = isinstance(command, Dispatch) or command.start(desk).place is journey.origin
    carries, spare = (len(held_by(desk, holder, "chock")) for holder in (aboard(journey), at(journey.origin)))
    if wanted and starts_here and carries < CHOCKS_NEEDED <= carries + spare:
        reason = _("{train} is to shunt where there are no chocks, and has too few.", train=journey.number)
        yield Objection(reason, _("Issue chocks"), action=Offer(IssueChocks(journey.number, CHOCKS_NEEDED - carries)))


@after(TrainRanOut, TrainStabled, TrainCancelled)
def chocks_are_sent_home(desk: Desk, event: TrainEvent) -> Iterator[Event]:
    journey = event.journey(desk)
    if journey.line.central and desk[Custody].moved:
        for chock in held_by(desk, aboard(journey)):
            yield from move(desk, [chock], chock.first_holder, chock.place, _("Sent back at the end of the run."))


@after(Renumbered)
def the_crew_keeps_its_chocks(desk: Desk, event: Renumbered) -> Iterator[Event]:
    journey, before = event.journey(desk), journey_of(desk, event.previous, ended_too=True)
    return move(desk, held_by(desk, aboard(before)), aboard(journey), journey.at)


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


@offers(Journey, TOPIC)
def issue_chocks(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.line.central and journey.train.kind == "freight" and held_by(desk, at(journey.at), "chock"):
        yield Offer(IssueChocks(journey.number), ("chocks",))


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
