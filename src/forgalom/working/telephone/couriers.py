"""A bundle goes by road to a crew that is out on the line without it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.state import Desk, Event, crew_of
from forgalom.line.model import Place
from forgalom.procedures.shunting.custody import (
    Custody,
    Item,
    aboard,
    all_items,
    at_the_counter,
    choose,
    holder_of,
    move,
    with_bundle,
)
from forgalom.traffic.posts import controllers
from forgalom.traffic.runs import Journey
from forgalom.traffic.stopping import StopTrains, to_be_stopped
from forgalom.traffic.whereabouts import Stand
from forgalom.working.telephone.holding import CrewCommand, Movement, by_telephone, carried, moving
from forgalom.working.telephone.keys import (
    KEY_1,
    KEY_2,
    SendKeys,
    crew_crossings,
    extended_for_work,
    keys_missing,
    lacks,
    out_of_stock,
)
from forgalom.working.telephone.routine import last_report, work_left


def on_the_road(desk: Desk, place: Place, extended: bool) -> Item | None:
    sent = (item for item in all_items(desk) if item.kind == "bundle" and holder_of(desk, item).kind == "courier")
    return choose([item for item in sent if item.place is place], extended)


def keys_to_bring(desk: Desk, journey: Journey) -> dict[Place, bool]:
    """What a standing crew lacks for its way or for its work, and no counter can hand it."""
    if journey.stage != "running" or moving(journey) or (at_the_counter(desk, journey) and not journey.under_way):
        return {}
    place, missing = journey.at, keys_missing(desk, journey)
    if place.local.bundle and not journey.under_way and work_left(journey):
        extended = extended_for_work(desk, place)
        missing |= {} if choose(carried(desk, journey, "bundle", place), extended) else {place: extended}
    return missing


class ReceiveKeys(CrewCommand):
    """A crew that stands on the line signs for the bundle of a `place`, which was sent to it by road."""

    place: str

    def bundle(self, desk: Desk) -> Item:
        journey, place = self.journey(desk), with_bundle(desk, self.place)
        if place not in (wanted := keys_to_bring(desk, journey)):
            reason = _("{train} is not waiting for the bundle of {place}.", train=journey.number, place=place.name)
            raise BadInput(reason, KEY_1.id)
        if not (item := on_the_road(desk, place, wanted[place])):
            raise BadInput(_("No such bundle of {place} has been sent by road.", place=place.name), KEY_2.id)
        return item

    def resolve(self, desk: Desk) -> Self:
        return replace(super().resolve(desk), place=self.bundle(desk).place.name)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        return move(desk, [self.bundle(desk)], aboard(journey), journey.at)

    def label(self, desk: Desk) -> Text:
        return _("We have the bundle of {place}", place=self.place)


@prompts
def crews_without_keys(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        number, since = journey.number, max(journey[Stand].since, last_report(journey))
        nearest = sorted(journey.line.stations, key=lambda station: abs(station.x - journey.at.x))
        for place, extended in keys_to_bring(desk, journey).items():
            kind, text = "fetch", lacks(journey, place, extended).reason
            stocked = (station for station in nearest if not any(out_of_stock(desk, station, place, extended)))
            actions = tuple(Offer(SendKeys(place.name, each.name, "", extended), ("holder",)) for each in stocked)
            if item := on_the_road(desk, place, extended):
                kind, actions, since = (
                    "bring",
                    (Offer(ReceiveKeys(number, place.name)),),
                    desk[Custody].moved[item.id][1],
                )
            posts = (*controllers(desk), crew_of(number))
            yield Prompt(kind, Urgency.NOW, since, text, actions, number, KEY_1, detail=place.name, posts=posts)


@prompts
def running_without_keys(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        if journey[Movement].started_from and to_be_stopped(desk, journey):
            missing = keys_missing(desk, journey)
            for place in (p for p in missing if any(c.place is p for c in crew_crossings(desk, journey))):
                text, stop = lacks(journey, place, missing[place]).reason, (Offer(StopTrains(journey.number)),)
                yield Prompt("untold", Urgency.ALARM, 0, text, stop, journey.number, KEY_1, detail=place.name)
