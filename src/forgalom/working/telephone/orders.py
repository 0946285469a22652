"""Writing an order: composed from the situation, edited by the controller, with the keys and chocks that go with it."""

from collections.abc import Iterator
from dataclasses import replace

from forgalom.base.text import _, listed
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Place
from forgalom.procedures.closures.closed_track import closed_spans
from forgalom.procedures.failures.crossings import LVX_2
from forgalom.procedures.failures.fault_book import Failures
from forgalom.procedures.orders.briefing import Moves, lacking, order_before, pressing, unsaid
from forgalom.procedures.orders.issuing import IssueOrder, written_out
from forgalom.procedures.orders.order_book import (
    ORD_1,
    ORD_5,
    Clause,
    OrderIssued,
    Pads,
    Written,
)
from forgalom.procedures.shunting.custody import Item, aboard, at, at_the_counter, choose, held_by, move
from forgalom.procedures.works.restrictions import WRK_4, Restrictions
from forgalom.signalling.block import BLK_5
from forgalom.traffic.formulas import spoken_place
from forgalom.traffic.posts import Duty, checks_in_with, regulator
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, TrainCommand, awaited, others
from forgalom.traffic.whereabouts import Stand
from forgalom.working.telephone.clauses import LVX_5, STN_8, clauses, spoken_bundle
from forgalom.working.telephone.cleaning import KEY_4, can_collect, can_deliver, errands_for
from forgalom.working.telephone.holding import Movement, bound_for, by_telephone, carried, in_its_station, take_over
from forgalom.working.telephone.keys import KEY_2, KEY_5, keys_missing, keys_needed, out_of_stock
from forgalom.working.telephone.separation import LEAVES, let_go


def _plain(words: str) -> str:
    return " ".join(words.split())


def new_order(desk: Desk, journey: Journey, text: str, covers: tuple[str, ...], limit: Place) -> OrderIssued:
    station = desk.by.post if desk.by.post in checks_in_with(journey) else regulator(journey).name
    dictated = not in_its_station(journey)
    return OrderIssued(
        journey.number, station, desk[Pads].issued.get(station, 0) + 1, text, covers, limit.name, dictated
    )


def composed(desk: Desk, journey: Journey) -> str:
    return "\n".join(clause.words for clause in clauses(desk, journey))


@at_the_counter.here
def until_it_has_left(desk: Desk, journey: Journey) -> Place | None:
    """The crew of a train which starts out on the line has been to the station."""
    if journey.at.controls:
        return journey.at if in_its_station(journey) else None
    fresh = not journey.carried_on and not journey[Reports].dispatched and not awaited(desk, journey)
    return regulator(journey) if fresh and not journey.under_way else None


def bundles_wanted(desk: Desk, command: IssueOrder) -> dict[Place, bool]:
    """The bundles in `keys` that the crew has not got already."""
    journey = command.journey(desk)
    needed = keys_needed(desk, journey)
    places = {place: needed.get(place, False) for place in map(journey.line.place, command.keys)}
    return {p: extended for p, extended in places.items() if not choose(carried(desk, journey, "bundle", p), extended)}


def bundles_handed(desk: Desk, command: IssueOrder) -> tuple[list[Item], list[Item]]:
    """Those for the crew, and those to deliver."""
    if not (station := at_the_counter(desk, command.journey(desk))):
        return [], []
    stock = held_by(desk, at(station), "bundle")
    own = [
        i
        for p, extended in bundles_wanted(desk, command).items()
        if (i := choose([b for b in stock if b.place is p], extended))
    ]
    sent = [
        i
        for name in command.deliver
        if (i := choose([b for b in stock if b.place.name == name and b not in own], False))
    ]
    return own, sent


def _about_keys(desk: Desk, command: IssueOrder) -> Iterator[str]:
    journey, names = command.journey(desk), desk[Duty].names
    own, sent = bundles_handed(desk, command)
    end = spoken_place(journey.destination, "at")
    yield from (f"{spoken_bundle(item, 'kulcskötege')} átadva." for item in own)
    if chocks := command.chocks_handed(desk):
        yield (
            f"{len(chocks)} db lezárható kocsifogó alátét ({listed(f'{c.number}. sz.' for c in chocks)}) "
            "a kulcsával átadva."
        )
    for item in carried(desk, journey, "bundle") if journey.destination.controls else ():
        yield f"{spoken_bundle(item, 'kulcskötegét')} {end} köteles leadni."
    for item in sent:
        keeper = names.get(item.place.name, "a vonatjelentőőr")
        yield (
            f"{spoken_bundle(item, 'kulcskötegét')} váltótisztítás céljából átadtam. "
            f"{spoken_place(item.place, 'at')} átveszi: {keeper}."
        )
    for place in map(journey.line.place, command.collect):
        for item in held_by(desk, at(place), "bundle", place):
            yield (
                f"{spoken_bundle(item, 'váltótisztítás céljából kiadott kulcskötegét')} "
                f"{spoken_place(place, 'at')} köteles átvenni "
                f"({names.get(place.name, 'a vonatjelentőőrtől')}), majd {end} "
                "a forgalmi szolgálattevő részére leadni."
            )


@written_out.here
def with_its_keys(desk: Desk, command: IssueOrder) -> Iterator[Event]:
    journey, limit = command.journey(desk), bound_for(command.journey(desk))
    body = composed(desk, journey) if command.text is None else command.text
    covers = tuple(clause.key for clause in clauses(desk, journey) if _plain(clause.words) in _plain(body))
    text = (
        "\n".join(filter(None, (body, *_about_keys(desk, command))))
        or f"A vonattal {spoken_place(limit, 'until')} közlekedik."
    )
    own, sent = bundles_handed(desk, command)
    yield from take_over(desk, journey)
    yield replace(
        new_order(desk, journey, text, covers, limit),
        deliver=tuple((item.place.name, item.id) for item in sent),
        collect=command.collect,
    )
    yield from move(desk, (*own, *sent), aboard(journey), at_the_counter(desk, journey) or journey.at)


def usual_order(desk: Desk, journey: Journey) -> IssueOrder:
    """With all that the crew needs, also for the train that it goes on as from a place without keys."""
    if not (station := at_the_counter(desk, journey)):
        return IssueOrder(journey.number)
    heirs = [o for o in others(desk, journey) if not o.origin.controls and awaited(desk, o) is journey]
    places = [place for each in (journey, *heirs) for place in keys_needed(desk, each)]
    keys = tuple(
        dict.fromkeys(
            p.name for p in places if p in keys_missing(desk, journey) or not carried(desk, journey, "bundle", p)
        )
    )
    has_none = [name for name in journey.train.shunts if not journey.line.places[name].local.chocks]
    chocks = min(max(len(has_none) - len(carried(desk, journey, "chock")), 0), len(held_by(desk, at(station), "chock")))
    deliver, collect = errands_for(desk, journey)
    return IssueOrder(journey.number, keys, chocks, deliver, collect)


def order_offers(desk: Desk, journey: Journey) -> tuple[Offer, Offer]:
    usual = usual_order(desk, journey)
    asks = ("text", *(("keys", "chocks") if at_the_counter(desk, journey) else ()))
    asks += tuple(name for name in ("deliver", "collect") if getattr(usual, name))
    return Offer(usual), Offer(replace(usual, text=composed(desk, journey)), asks)


def not_yet_ordered(desk: Desk, journey: Journey) -> list[Clause]:
    written = journey[Written]
    latest_covers = written.orders[-1].covers if written.orders else ()
    return [c for c in clauses(desk, journey) if not written.covers(c.key) and c.key not in latest_covers]


@ORD_1.checks(IssueOrder)
def no_sentence_is_left_out(desk: Desk, command: IssueOrder) -> Iterator[Objection]:
    journey, text = command.journey(desk), command.text
    missing = [c for c in clauses(desk, journey) if _plain(c.words) not in _plain(text)] if text is not None else []
    return unsaid(
        [clause for clause in missing if not journey[Written].covers(clause.key)], _("Put that sentence back.")
    )


@pressing.here
def what_has_happened_since(desk: Desk, journey: Journey) -> list[Clause]:
    """A train that has left without being started may also lack the sentences about its crew's own duties."""
    changed = desk[Failures].open or desk[Restrictions].entered or any(closed_spans(desk))
    unstarted = journey.under_way and journey[Movement].started_from not in journey[Reports].dispatched
    rules = (LVX_2, WRK_4, BLK_5, *((LVX_5, STN_8) if unstarted and journey[Movement].started_from else ()))
    return [c for c in not_yet_ordered(desk, journey) if c.rule in rules] if changed or unstarted else []


@lacking.here
def since_its_last_order(desk: Desk, journey: Journey, command: Moves) -> list[Clause]:
    starts_on_an_order = isinstance(command, LEAVES) and journey[Written].orders
    return not_yet_ordered(desk, journey) if starts_on_an_order else pressing(desk, journey)


@order_before.here
def the_usual_one(desk: Desk, journey: Journey, command: Moves) -> Offer | None:
    return order_offers(desk, journey)[0]


@ORD_1.checks(*LEAVES)
def there_is_an_order(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if journey := let_go(desk, command):
        action, missing = order_offers(desk, journey)[0], not_yet_ordered(desk, journey)
        if not journey[Written].orders:
            yield Objection(
                _("{train} has no written order.", train=journey.number), _("Issue the order"), action=action
            )
        elif missing and all(clause.rule is not ORD_1 for clause in missing):
            yield Objection(
                _("The order of {train} no longer fits its situation.", train=journey.number), _("Issue a new order.")
            )


@KEY_2.checks(IssueOrder)
def the_bundles_are_at_hand(desk: Desk, command: IssueOrder) -> Iterator[Objection]:
    station = at_the_counter(desk, command.journey(desk))
    for place, extended in bundles_wanted(desk, command).items():
        if station:
            yield from out_of_stock(desk, station, place, extended)
        else:
            yield Objection(
                _("The bundle for {place} cannot be handed over by telephone.", place=place.name),
                _("Leave it out of the order."),
            )


@KEY_5.checks(IssueOrder)
def some_bundles_are_not_for_trains(desk: Desk, command: IssueOrder) -> Iterator[Objection]:
    for place in bundles_wanted(desk, command):
        if place.local.bundle and place.local.bundle.needed == "for-works":
            yield Objection(
                _("The keys of {place} go out only for works or against a danger.", place=place.name),
                _("Leave it out of the order."),
            )


@KEY_4.checks(IssueOrder)
def the_errand_can_be_run(desk: Desk, command: IssueOrder) -> Iterator[Objection]:
    journey, sent = command.journey(desk), {item.place.name for item in bundles_handed(desk, command)[1]}
    for name in command.deliver:
        if name not in sent or not can_deliver(desk, journey, journey.line.place(name)):
            yield Objection(
                _("{train} cannot take a point-cleaning key from here to {place}.", train=journey.number, place=name),
                _("Leave it out of the order."),
            )
    for name in command.collect:
        if not can_collect(desk, journey, journey.line.place(name)):
            yield Objection(
                _("{train} cannot bring a point-cleaning key back from {place}.", train=journey.number, place=name),
                _("Leave it out of the order."),
            )


@prompts
def stopped_to_be_told(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        if journey.under_way and journey[Stand].before and pressing(desk, journey):
            text = _("{train} lacks an order.", train=journey.number)
            yield Prompt("order", Urgency.NOW, 0, text, order_offers(desk, journey), journey.number, ORD_5)


@offers(Journey)
def write_an_order(desk: Desk, journey: Journey) -> Iterator[Offer]:
    yield order_offers(desk, journey)[1]
