"""What to do about a train that waiting will not help: it faces another, has nowhere to go, or cannot be let go."""

from collections.abc import Iterator
from typing import NamedTuple

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.state import Desk
from forgalom.line.model import EVEN, ODD
from forgalom.procedures.closures.bars import sent_to_work
from forgalom.procedures.failures.checklists import with_a_reason
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.recovery.rescue import casualty_of
from forgalom.procedures.recovery.turning_back import turn_back
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.ending import EndRun, StableTrain
from forgalom.traffic.extra_trains import free_number
from forgalom.traffic.locating import LocateTrain
from forgalom.traffic.permissions import Permissions, WithdrawPermission
from forgalom.traffic.posts import controllers
from forgalom.traffic.renumbering import Renumber
from forgalom.traffic.runs import Journey, awaited, others
from forgalom.traffic.stopping import StopTrains
from forgalom.traffic.whereabouts import Doubt, Span, Stand, stands_at, whereabouts
from forgalom.working.telephone.couriers import keys_to_bring, on_the_road
from forgalom.working.telephone.holding import (
    Movement,
    by_telephone,
    moving,
    on_the_line,
    others_on_the_line,
    permission_of,
    reach,
    recalled,
)
from forgalom.working.telephone.keys import lacks, out_of_stock
from forgalom.working.telephone.routine import gone_elsewhere, last_report, never_runs, work_left
from forgalom.working.telephone.separation import limits_for
from forgalom.working.telephone.stopping import MoveLimit, limits_back_to


class WayOut(NamedTuple):
    kind: str
    text: Text
    offers: tuple[Offer, ...]


def _first_step(desk: Desk, offer: Offer) -> Offer:
    """The offer, or what a rule wants done before it."""
    for _depth in range(3):
        try:
            unmet = objections(desk, with_a_reason(offer.command).resolve(desk))
        except BadInput:
            break
        if not (action := next((objection.action for _rule, objection in unmet if objection.action), None)):
            break
        offer = action
    return offer


def _back(desk: Desk, journey: Journey) -> Offer:
    """A train that has not left the station at its end of the line has nowhere to go back to, and stays."""
    place = journey.at
    if not place.controls or reach(journey) is not place or place is journey.destination:
        return turn_back(desk, journey)
    if place in limits_back_to(journey):
        return Offer(MoveLimit(journey.number, place.name), grave=True)
    return Offer(EndRun(journey.number, place.name, ""), ("reason",), grave=True)


def _cannot_run(desk: Desk, journey: Journey) -> Iterator[WayOut]:
    if journey.stage != "expected":
        return
    reasons = [objection.reason for objection in never_runs(journey)]
    if recalled(desk, journey):
        reasons.append(_("{train} is no longer needed.", train=journey.number))
    if before := gone_elsewhere(desk, journey):
        names = {"train": journey.number, "other": before.number, "place": journey.origin.name}
        reasons.append(_("{train} was to take over {other}, which will not be at {place}.", **names))
    if reasons:
        yield WayOut("cannot-run", reasons[0], (Offer(CancelTrain(journey.number), grave=True),))


def _asks_in_vain(desk: Desk, journey: Journey) -> Iterator[WayOut]:
    if not (asked := journey[Permissions].asked):
        return
    stands_next_at = journey.limit if journey.under_way else journey.at
    if asked.start is not stands_next_at or (asked.start is journey.at and asked.end not in limits_for(journey)):
        text = _("The request of {train} from {start} to {end} cannot be granted.", **asked.names(journey.number))
        yield WayOut("in-vain", text, (Offer(WithdrawPermission(journey.number)),))


def _not_needed(desk: Desk, journey: Journey) -> Iterator[WayOut]:
    if journey.stage == "running" and recalled(desk, journey) and not journey[Movement].leave:
        back = Offer(StopTrains(journey.number)) if moving(journey) else _back(desk, journey)
        yield WayOut("recall", _("{train} is no longer needed.", train=journey.number), (back,))


def _at_an_end(desk: Desk, journey: Journey) -> Iterator[WayOut]:
    """Its run is over, or leads to where no permission may end, and no other train is to take it over."""
    number, end = journey.number, journey.destination
    if not (place := stands_at(desk, journey)) or (place is not end and (limits_for(journey) or work_left(journey))):
        return
    movement = journey[Movement]
    if movement.leave or work_left(journey) not in (None, "come-out"):
        return
    if place is end and any(awaited(desk, other) is journey for other in others(desk, journey)):
        return
    # A works train goes home. Any other goes on, if a station lies that way.
    stations = sorted(journey.line.stations, key=journey.along, reverse=not sent_to_work(journey))
    onward = [
        Offer(Renumber(number, free_number(desk, EVEN if to.x > place.x else ODD), to.name), ("number", "to"), True)
        for to in stations
        if to is not place
    ]
    away = [Offer(StableTrain(number, ""), ("reason",), grave=True)] if place is end else []
    text = _("{train} has ended its run at {place}, and no train is to take it over.", train=number, place=place.name)
    if place is not end:
        text = _("A permission for {train} cannot end at {end}.", train=number, end=end.name)
    if journey.train.works and place is end and not place.controls and not movement.locked_in:
        onward = [turn_back(desk, journey), *onward[1:]]
    yield WayOut("ended", text, (*away, *onward) if movement.locked_in or place.controls else (*onward, *away))


def _without_keys(desk: Desk, journey: Journey) -> Iterator[WayOut]:
    """No bundle can be sent to it. It goes back, but not to and fro."""
    missing = keys_to_bring(desk, journey)
    for place, extended in missing.items():
        stocked = any(not any(out_of_stock(desk, each, place, extended)) for each in journey.line.stations)
        ahead = journey.along(place) > journey.along(journey.at)
        if ahead and not stocked and not on_the_road(desk, place, extended) and not journey.train.turns:
            yield WayOut("no-keys", lacks(journey, place, extended).reason, (_back(desk, journey),))


def _span(desk: Desk, journey: Journey) -> Span:
    """One that is still in its station counts as there."""
    return whereabouts(desk, journey) or Span.between(journey.line, journey.at.x)


def _order_unknown(desk: Desk, journey: Journey) -> Iterator[WayOut]:
    own = _span(desk, journey)
    if not on_the_line(journey) or moving(journey) or own.low == own.high or journey[Doubt].span:
        return
    for other in others_on_the_line(desk, journey):
        there = _span(desk, other)
        if not moving(other) and there.low <= own.high and own.low <= there.high and not _helps(desk, other, journey):
            names = {"train": journey.number, "other": other.number}
            text = _("{train} and {other} may stand in one block. Ask the crew of {train} for its chainage.", **names)
            says = Offer(LocateTrain(journey.number, "", chainage=""), ("chainage", "reason"), grave=True)
            yield WayOut("order-unknown", text, (says,))


def _helps(desk: Desk, one: Journey, other: Journey) -> bool:
    return any(a.train.rescues == b.number and casualty_of(desk, a) for a, b in ((one, other), (other, one)))


def _facing(desk: Desk, journey: Journey) -> list[Journey]:
    """The trains that it must pass, and that must pass it, before either can end its run."""

    def holds_its_way(each: Journey) -> bool:
        out = on_the_line(each) and (each.under_way or each.at is not each.destination)
        return out or (each.stage == "expected" and bool(permission_of(each)))

    direction = journey.direction
    return [
        other
        for other in (others(desk, journey) if holds_its_way(journey) else ())
        if other.direction is not direction
        and holds_its_way(other)
        and _span(desk, other).far(direction) >= _span(desk, journey).near(direction)
        and not _helps(desk, journey, other)
    ]


def _worth(journey: Journey) -> tuple[bool, ...]:
    train = journey.train
    out, homeward = journey.stage == "running", max(journey.line.places.values(), key=journey.along).controls
    return out, homeward, not train.works, journey[Movement].authorised, train.kind == "passenger"


def _gives_way(desk: Desk, journey: Journey) -> Iterator[WayOut]:
    """The train that counts for most keeps its direction, so that no other is turned twice."""
    if not (facing := _facing(desk, journey)):
        return
    number = journey.number
    text = _("{train} and {other} face each other on one track.", train=number, other=facing[0].number)
    if journey.stage == "expected":
        yield WayOut("facing", text, (Offer(WithdrawPermission(number), grave=True),))
    elif moving(journey):
        yield WayOut("facing", text, (Offer(StopTrains(number)),))
    elif all(other.stage == "running" and not moving(other) for other in facing):
        locked = (each for each in by_telephone(desk) if _facing(desk, each))
        first = max(locked, key=lambda each: (_worth(each), -each.train.departure))
        unsure = any(any(_order_unknown(desk, each)) or each[Doubt].span for each in (journey, *facing))
        if first.direction is not journey.direction and not unsure:
            yield WayOut("facing", text, (_back(desk, journey),))


def _one_too_many(desk: Desk, journey: Journey) -> Iterator[WayOut]:
    """Where the line holds one movement, of two that are out only a train on its way home can be started."""
    outward = not journey.destination.controls and journey.at is not journey.destination
    if journey.line.spec.limits.one_movement and on_the_line(journey) and outward and not journey.under_way:
        for other in others_on_the_line(desk, journey):
            if other.direction is journey.direction and not moving(other) and not _helps(desk, journey, other):
                yield WayOut("facing", _("{train} is out on the line.", train=other.number), (_back(desk, journey),))


@prompts
def ways_out(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        cases = (
            _asks_in_vain,
            _cannot_run,
            _not_needed,
            _at_an_end,
            _order_unknown,
            _gives_way,
            _one_too_many,
            _without_keys,
        )
        found = next((way for case in cases for way in case(desk, journey)), None)
        if not found or journey[Stand].told_to_stop:
            continue
        first = _first_step(desk, found.offers[0])
        # A limit that is being moved, its own or another train's, is first read back.
        told = first.command.journey(desk) if isinstance(first.command, MoveLimit) else journey
        if not (order := told[Written].unconfirmed) or not order.moves_limit:
            since, actions = max(journey[Stand].since, last_report(journey)), (first, *found.offers[1:])
            urgency = Urgency.SOON if found.kind == "ended" else Urgency.NOW
            yield Prompt(found.kind, urgency, since, found.text, actions, journey.number, posts=controllers(desk))
