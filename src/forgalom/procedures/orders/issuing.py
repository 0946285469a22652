"""Writing an order. It is composed from the train's situation; its working says how it reaches the crew."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.rules import Objection
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Place, Route
from forgalom.procedures.orders.order_book import ORD_6
from forgalom.procedures.shunting.custody import Item, aboard, at, at_the_counter, counted, held_by, move, with_bundle
from forgalom.procedures.shunting.vehicles import SHU_4, too_few_chocks
from forgalom.signalling.routes import SetRoute
from forgalom.traffic.posts import checks_in_with
from forgalom.traffic.runs import Journey, TrainCommand


class IssueOrder(TrainCommand):
    """Gives a train the order that it needs now, and hands its crew the bundles of the places in `keys` and `chocks`.

    A `text` is added to it under central control, and stands in its place by telephone. `place`, `signal` and `track`
    name the route that the train is to take, and `via` the place that is to deliver the order if it is not dictated.
    `deliver` and `collect` name the places whose point-cleaning key the train takes there or brings back.
    """

    prepares = True
    keys: tuple[str, ...] = ()
    chocks: int = 0
    deliver: tuple[str, ...] = ()
    collect: tuple[str, ...] = ()
    text: str | None = None
    place: str | None = None
    signal: str | None = None
    track: str | None = None
    via: str | None = None

    def routes(self, desk: Desk) -> tuple[Route, ...]:
        if not (self.place and self.signal):
            return ()
        return SetRoute(self.place, self.signal, self.track).resolve(desk).routes(desk)

    def resolve(self, desk: Desk) -> Self:
        def exact(names: tuple[str, ...]) -> tuple[str, ...]:
            return tuple(dict.fromkeys(with_bundle(desk, name).name for name in names))

        journey = self.journey(desk)
        self.routes(desk)
        waits_at_a_neighbour = journey.line.central and journey.at.kind == "boundary" and journey.stage == "expected"
        via = self.via or (journey.at.name if waits_at_a_neighbour else None)
        return replace(
            super().resolve(desk),
            keys=exact(self.keys),
            chocks=counted(self.chocks),
            deliver=exact(self.deliver),
            collect=exact(self.collect),
            text=None if self.text is None else typed(self.text, _("The text")),
            via=via and journey.line.place(via).name,
        )

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return checks_in_with(self.journey(desk)) if desk.railway.telephone else ()

    def chocks_handed(self, desk: Desk) -> list[Item]:
        station = at_the_counter(desk, self.journey(desk))
        return held_by(desk, at(station), "chock")[: self.chocks] if station and self.chocks else []

    def events(self, desk: Desk) -> Iterator[Event]:
        journey, chocks = self.journey(desk), self.chocks_handed(desk)
        station = at_the_counter(desk, journey) or journey.at
        yield from written_out(desk, self)
        yield from move(desk, chocks, aboard(journey), station)

    def label(self, desk: Desk) -> Text:
        if desk.railway.telephone:
            return _("Issue the order") if self.text is None else _("Edit the order")
        if self.text is not None:
            return _("Write an order")
        if self.via:
            return _("Have {place} deliver an order to {train}", place=self.via, train=self.train)
        return _("Dictate an order to {train}", train=self.train)


@by_working
def written_out(desk: Desk, command: IssueOrder) -> Iterator[Event]:
    """The order itself, numbered and worded, with the keys that go with it."""
    raise NotImplementedError


@by_working
def deliverer(desk: Desk, journey: Journey, place: Place) -> str | None:
    """The post that could put a sheet in the driver's hand there."""
    return place.name if journey.at is place is at_the_counter(desk, journey) else None


@ORD_6.checks(IssueOrder)
def somebody_can_deliver_it(desk: Desk, command: IssueOrder) -> Iterator[Objection]:
    journey = command.journey(desk)
    if command.via and not deliverer(desk, journey, journey.line.place(command.via)):
        reason = _("Nobody at {place} can hand {train} an order.", place=command.via, train=journey.number)
        yield Objection(reason, _("Dictate it to the driver."), action=Offer(replace(command, via=None)))


@SHU_4.checks(IssueOrder)
def the_chocks_are_in_stock(desk: Desk, command: IssueOrder) -> Iterator[Objection]:
    if (count := len(command.chocks_handed(desk))) < command.chocks:
        yield too_few_chocks(count)
