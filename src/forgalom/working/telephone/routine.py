"""The next thing to do for each train that stands: its work, its permission, its order, its start."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from forgalom.base.clock import Instant, hhmm
from forgalom.base.text import _, listed
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, crew_of
from forgalom.procedures.orders.order_book import ORD_1, Written
from forgalom.procedures.passengers.lighting import DAY_S
from forgalom.procedures.shunting.chocks import IssueChocks
from forgalom.procedures.shunting.custody import at, at_the_counter, held_by
from forgalom.procedures.shunting.reports import EndShunting
from forgalom.procedures.shunting.vehicles import SHU_4
from forgalom.traffic.acceptance import PER_1, PER_6, consents_missing, next_limit
from forgalom.traffic.checkin import COM_1, CallIn, Contact
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import (
    GrantPermission,
    Permissions,
    RequestPermission,
    WithdrawPermission,
    receiver,
    sender,
)
from forgalom.traffic.posts import regulator, staffed
from forgalom.traffic.reports import Reports, can_take_over, rear
from forgalom.traffic.runs import Journey, Roster, awaited, others
from forgalom.working.telephone.holding import (
    Movement,
    Work,
    authority_from,
    bound_for,
    by_telephone,
    carried,
    permission_of,
    reach,
    recalled,
)
from forgalom.working.telephone.keys import keys_missing
from forgalom.working.telephone.leave import WORK, RequestWork
from forgalom.working.telephone.locking_in import ReportCameOut, ReportLockedIn, may_not_lock_in
from forgalom.working.telephone.locks import KEY_6, next_turn
from forgalom.working.telephone.orders import not_yet_ordered, order_offers
from forgalom.working.telephone.separation import limits_for, may_end_at, unfit_crew
from forgalom.working.telephone.shunting import moves_in_the_sidings
from forgalom.working.telephone.stopping import limit_held
from forgalom.working.telephone.turns import unwise

NOTICE_S = 480  # before a departure
COMES_OUT_S = 900


def work_left(journey: Journey) -> Work | None:
    place, train, movement = journey.at, journey.train, journey[Movement]
    if train.locks_in == place.name and ("lock-in", place) not in movement.done:
        return "lock-in"
    if movement.locked_in:
        return "come-out"
    return "shunt" if place.name in train.shunts and ("shunt", place) not in movement.done else None


def departure_of(desk: Desk, journey: Journey) -> Instant:
    """From where it stands; at the end of its run, that of the train it goes on as."""
    if journey.at is journey.destination:
        return min((o.train.departure for o in others(desk, journey) if awaited(desk, o) is journey), default=inf)
    call = journey.train.call_at(journey.at)
    return (call and call.departure) or 0


def _work(desk: Desk, journey: Journey) -> Iterator[Prompt]:
    leave, number, place = journey[Movement].leave, journey.number, journey.at
    if not leave and (work := work_left(journey)) and not permission_of(journey):
        ask = Offer(RequestWork(number, work, ""), ("leader",)) if work == "shunt" else Offer(RequestWork(number, work))
        due = departure_of(desk, journey) - COMES_OUT_S if work == "come-out" else 0
        text = _("Next for {train} at {place}: {work}.", train=number, place=place.name, work=WORK[work])
        if due < inf:
            yield Prompt("work", Urgency.NOW, max(due, last_report(journey)), text, (ask,), number, shown_from=due)
    elif leave and leave.given:
        turn = next_turn(desk, journey, opening=not leave.opened)
        sidings = (
            list(moves_in_the_sidings(desk, journey))
            if leave.work == "shunt" and not next_turn(desk, journey, True)
            else []
        )
        end = {"shunt": EndShunting, "lock-in": ReportLockedIn, "come-out": ReportCameOut}[leave.work](number)
        text = _("{train} has leave for {work} at {place}.", train=number, place=place.name, work=WORK[leave.work])
        actions = (*sidings, *([Offer(turn)] if turn else []), Offer(end))
        yield Prompt("working", Urgency.NOW, leave.since, text, actions, number, KEY_6)
        in_stock = staffed(desk, place) and held_by(desk, at(place), "chock")
        if leave.work == "shunt" and in_stock and not leave.opened and not carried(desk, journey, "chock"):
            text = _("{train} may need a chock for its shunting.", train=number)
            yield Prompt("chocks", Urgency.SOON, leave.since, text, (Offer(IssueChocks(number)),), number, SHU_4)


def last_report(journey: Journey) -> Instant:
    return journey[Reports].arrived.get(journey.at, 0)


def ready(desk: Desk, journey: Journey) -> bool:
    """Whether nothing at its own place keeps it: it has a crew, and the work there is done."""
    before = awaited(desk, journey)
    if (before and not can_take_over(journey, before)) or gone_elsewhere(desk, journey) or recalled(desk, journey):
        return False
    crew = before or journey
    idle = not any(
        train[Movement].leave or (train.stage == "running" and work_left(train)) for train in (journey, crew)
    )
    return (
        idle
        and bool(crew[Contact].phone)
        and journey.at is not journey.destination
        and not journey[Reports].incomplete_at
    )


def ask_offers(journey: Journey) -> tuple[Offer, ...]:
    end = (limits_for(journey) or [next_limit(journey)])[-1]
    ask = RequestPermission(journey.number, journey.at.name, end.name)
    return (Offer(ask), Offer(replace(ask, to=""), ("to",))) if len(limits_for(journey)) > 1 else (Offer(ask),)


def needs_an_order(desk: Desk, journey: Journey) -> bool:
    written = journey[Written]
    stale = limit_held(journey) not in (None, bound_for(journey)) and not written.unconfirmed
    lacks_keys = bool(keys_missing(desk, journey) and at_the_counter(desk, journey))
    return not written.orders or stale or lacks_keys or bool(not_yet_ordered(desk, journey))


def _start(desk: Desk, journey: Journey) -> Iterator[Prompt]:
    number, place, due = journey.number, journey.at, departure_of(desk, journey)
    held, asked, written = permission_of(journey), journey[Permissions].asked, journey[Written]
    names = {"train": number, "place": place.name, "time": hhmm(due or desk.now)}
    since = max(due - NOTICE_S, last_report(journey), held.since if held else 0)
    if asked:
        waiting = consents_missing(desk, journey, asked) or [receiver(journey, asked)]
        reasons = tuple(
            objection.reason for rule, objection in objections(desk, GrantPermission(number)) if rule is not PER_6
        )
        text = _("{train} to {end}: waiting for {names}.", train=number, end=asked.end.name, names=listed(waiting))
        withdraw = Offer(WithdrawPermission(number), grave=True)
        yield Prompt(
            "waiting",
            Urgency.SOON,
            asked.since,
            text,
            (withdraw,),
            number,
            posts=(sender(journey, asked),),
            lines=reasons or tuple(filter(None, [unwise(desk, GrantPermission(number))])),
            private=True,
        )
    elif not authority_from(journey, place):
        if not limits_for(journey):
            return
        text = (
            _("{train} is due to leave {place} at {time}.", **names)
            if due
            else _("{train} is to run on from {place}.", **names)
        )
        declined = journey[Permissions].declined_at
        yield Prompt(
            "ask",
            Urgency.NOW,
            max(since, declined + 180 if declined else 0),
            text,
            ask_offers(journey),
            number,
            PER_1,
            shown_from=due - NOTICE_S,
        )
    elif written.unconfirmed and written.unconfirmed.moves_limit:
        return
    elif needs_an_order(desk, journey):
        text = _("{train} needs its written order.", **names)
        yield Prompt(
            "order",
            Urgency.NOW,
            since,
            text,
            order_offers(desk, journey),
            number,
            ORD_1,
            shown_from=0 if held else due - NOTICE_S,
        )
    elif not written.unconfirmed:
        urgency = Urgency.SOON if desk.now < due - 30 else Urgency.NOW
        text = (
            _("{train} is ready to leave {place} at {time}.", **names)
            if due
            else _("{train} is to run on from {place}.", **names)
        )
        yield Prompt("start", urgency, max(due - 15, since), text, (Offer(Dispatch(number, place.name)),), number)


@prompts
def next_steps(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        if not journey.under_way:
            if journey.stage == "running" and rear(journey) is reach(journey):
                yield from _work(desk, journey)
            if ready(desk, journey):
                yield from _start(desk, journey)


@offers(Journey)
def ask_or_start(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if desk.railway.telephone and not journey.under_way and journey.at is not journey.destination:
        if not journey[Permissions].asked and max(journey.line.places.values(), key=journey.along).controls:
            yield ask_offers(journey)[-1]
        yield Offer(Dispatch(journey.number, journey.at.name))


@prompts
def crews_check_in(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        contact, number = journey[Contact], journey.number
        if not contact.phone and not awaited(desk, journey):
            text = _("Check in with {place} before you leave.", place=regulator(journey).name)
            actions: tuple[Offer, ...] = (Offer(CallIn(number, contact.driver, ""), ("driver", "phone")),)
            if contact.calling:
                text, actions = _("Waiting for {names}.", names=regulator(journey).name), ()
            yield Prompt(
                "call-in", Urgency.NOW, 0, text, actions, number, COM_1, posts=(crew_of(number),), private=True
            )


def never_runs(journey: Journey) -> Iterator[Objection]:
    """What would keep a timetabled train from ever reaching its end."""
    train, places = journey.train, journey.line.places
    yield from unfit_crew(journey)
    if train.locks_in:
        yield from may_not_lock_in(train, places[train.locks_in])
    for place in (places[name] for name in train.shunts):
        if place.controls or not place.local.vehicles_on:
            yield Objection(_("{place} has no siding in use.", place=place.name), _("Choose another place."))
    if not may_end_at(journey, journey.destination):
        reason = _("A permission for {train} cannot end at {end}.", train=train.number, end=journey.destination.name)
        yield Objection(reason, _("Choose another place."))


def gone_elsewhere(desk: Desk, journey: Journey) -> Journey | None:
    """The train whose vehicles it was to carry on from a place on the line, if they will never be there for it."""
    roster, number = desk[Roster], journey.train.after or ""
    before = roster.journeys.get(number) or roster.ended.get(number)
    if not before or journey.stage != "expected" or journey.origin.controls:
        return None
    went_on = any(number in other.carried_on for other in (*roster.journeys.values(), *roster.ended.values()))
    elsewhere = before.cancelled or went_on or before.destination is not journey.origin
    return before if elsewhere and 0 <= journey.train.departure - before.train.departure < DAY_S else None
