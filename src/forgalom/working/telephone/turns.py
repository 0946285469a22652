"""Whose turn it is. No rule forbids these moves, but they could leave the line locked or a train without keys."""

from collections.abc import Iterator

from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.state import Desk
from forgalom.line.model import Place
from forgalom.procedures.advice.turns import goes_first, held_back
from forgalom.procedures.shunting.custody import all_items, at_the_counter, holder_of
from forgalom.traffic.permissions import GrantPermission, Permissions
from forgalom.traffic.posts import regulator
from forgalom.traffic.reports import Reports, own_vehicles
from forgalom.traffic.runs import Journey, awaited, others
from forgalom.working.telephone.holding import Movement, by_telephone, furthest, others_on_the_line, permission_of
from forgalom.working.telephone.keys import KEY_1, SendKeys, keys_needed, out_of_stock
from forgalom.working.telephone.leave import AgreeWork
from forgalom.working.telephone.orders import bundles_wanted, usual_order

FETCH_S = 3600  # how long before a departure a missing bundle is sent for


def runs_straight_in(journey: Journey) -> bool:
    """Whether it will leave the line with no more work and no turning back."""
    train, done = journey.train, journey[Movement].done
    work = [("shunt", name) for name in train.shunts] + [("lock-in", name) for name in filter(None, [train.locks_in])]
    places = ((kind, journey.line.places[name]) for kind, name in work)
    left = [
        p
        for kind, p in places
        if (kind, p) not in done
        and p not in journey[Reports].dispatched
        and journey.along(p) >= journey.along(journey.at)
    ]
    return journey.destination.controls and not left


def short_of_keys(desk: Desk, journey: Journey) -> dict[Place, bool]:
    if not (station := at_the_counter(desk, journey)):
        return {}
    wanted = bundles_wanted(desk, usual_order(desk, journey)).items()
    return {place: extended for place, extended in wanted if any(out_of_stock(desk, station, place, extended))}


def unwise(desk: Desk, command: Command) -> Text | None:
    if not isinstance(command, GrantPermission | AgreeWork) or not desk.railway.telephone:
        return None
    journey = command.journey(desk)
    if journey.train.rescues:
        return None
    if isinstance(command, GrantPermission) and (first := goes_first(desk, journey, command.request(desk).start)):
        return held_back(journey, first)
    about = [*others_on_the_line(desk, journey), *(other for other in others(desk, journey) if permission_of(other))]
    if isinstance(command, AgreeWork):
        busy = [
            other
            for other in about
            if journey[Movement].locked_in and not (runs_straight_in(other) and other.under_way)
        ]
    elif journey.stage == "running":
        busy = [o for o in about if not runs_straight_in(o) and furthest(o, journey) > journey.along(journey.at)]
    else:
        busy = [o for o in about if not (runs_straight_in(o) and o.under_way and journey.at.controls)]
        busy += [o for o in others(desk, journey) if o[Movement].locked_in and o.at.name == journey.train.locks_in]
        if missing := short_of_keys(desk, journey):
            return _(
                "The bundle for {place} is not in hand, so the train could not start.", place=next(iter(missing)).name
            )
        since = command.request(desk).since
        for other in others(desk, journey):
            asked = other[Permissions].asked
            came_first = asked and asked.since < since and not goes_first(desk, other, asked.start)
            has_its_train = not awaited(desk, other) or own_vehicles(desk, other)
            if came_first and has_its_train and not short_of_keys(desk, other):
                busy.append(other)
    return _("{train} should be out of the way first.", train=busy[0].number) if busy else None


def _on_its_way_to(desk: Desk, journey: Journey, place: Place, extended: bool) -> bool:
    """Whether a bundle will reach a train's station anyway."""
    fitting = [i for i in all_items(desk) if i.kind == "bundle" and i.place is place and (i.extended or not extended)]
    if any(holder_of(desk, item).kind in ("courier", "train", "worker") for item in fitting):
        return True
    earlier = (
        o
        for o in others(desk, journey)
        if o.destination is journey.origin and o.train.departure < journey.train.departure
    )
    return any(
        o.stage == "expected" and keys_needed(desk, o).get(place) in (True, extended) and not short_of_keys(desk, o)
        for o in earlier
    )


@prompts
def bundles_at_the_wrong_end(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        due, station = journey.train.departure - FETCH_S, regulator(journey)
        soon = journey.stage == "expected" and desk.now >= due - FETCH_S and not awaited(desk, journey)
        for place, extended in short_of_keys(desk, journey).items() if soon else ():
            ends = [s for s in journey.line.stations if not any(out_of_stock(desk, s, place, extended))]
            if ends and not _on_its_way_to(desk, journey, place, extended):
                text = _(
                    "{station} will have no bundle of {place} for {train}.",
                    station=station.name,
                    place=place.name,
                    train=journey.number,
                )
                send = Offer(SendKeys(place.name, ends[0].name, "", extended), ("holder",))
                yield Prompt(
                    "fetch",
                    Urgency.SOON,
                    due,
                    text,
                    (send,),
                    journey.number,
                    KEY_1,
                    detail=place.name,
                    shown_from=due,
                    posts=(ends[0].name, station.name),
                )
