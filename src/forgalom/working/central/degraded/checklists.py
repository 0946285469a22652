"""The steps of a failure's checklist that belong to central control."""

from collections.abc import Iterator

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Step, Urgency, prompts
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import CONTROLLER, Desk
from forgalom.line.spec import FailureKind
from forgalom.procedures.closures.closed_track import CloseTrack, OpenTrack
from forgalom.procedures.failures.checklists import back_to_normal, measures, rule_of
from forgalom.procedures.failures.crossings import LVX_2
from forgalom.procedures.failures.fault_book import (
    OF_A_TRAIN,
    Failure,
    Failures,
    still_held,
)
from forgalom.procedures.orders.issuing import IssueOrder
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.recovery.rescue import CallRescue, rescuer
from forgalom.signalling.cancelling import confirm_clear, forced_release, stranded
from forgalom.signalling.detection import ILK_5
from forgalom.signalling.points import LIES
from forgalom.signalling.state import Crossings, Interlocking, Occupancy, PointMachines
from forgalom.traffic.checkin import Contact
from forgalom.traffic.closures import Closures
from forgalom.traffic.extra_trains import PER_12
from forgalom.traffic.posts import Duty
from forgalom.traffic.runs import on_central_lines
from forgalom.traffic.whereabouts import is_standing
from forgalom.working.central.degraded.attendant import (
    DEG_12,
    Attendants,
    CallOut,
    StandDown,
    WithdrawInstruction,
    called_out,
    instruct,
)
from forgalom.working.central.degraded.clamps import (
    DEG_5,
    DEG_6,
    clamp,
    lie_ordered,
    lie_wanted,
    unclamp,
)
from forgalom.working.central.degraded.crossings import (
    LVX_3,
    Flagmen,
    PostFlagmen,
    goes_dark_with_the_block,
    switch_dark,
)
from forgalom.working.central.degraded.intervals import (
    DEG_8,
    ChangeToIntervals,
    Intervals,
    ReturnToBlock,
    must_change,
    unusable,
)
from forgalom.working.central.degraded.local_mode import GiveBackControl, TakeLocalMode
from forgalom.working.central.degraded.notices import DEG_3, not_yet_told, notices
from forgalom.working.central.degraded.open_line import BLK_3
from forgalom.working.central.degraded.tails import DEG_7, Tails

RULE_OF: dict[FailureKind, Rule] = {
    "occupation": DEG_7,
    "detection": DEG_7,
    "signal": DEG_3,
    "points": DEG_5,
    "trailed-points": DEG_6,
    "station-crossing": LVX_3,
    "crossing": LVX_2,
    "block": DEG_8,
    "block-direction": BLK_3,
    "remote-control": DEG_12,
    "stalled-train": PER_12,
    "divided-train": PER_12,
}


MEANWHILE: dict[FailureKind, Text] = {
    "occupation": _("Trains pass on call-on. Behind each, its tail must be seen before the next."),
    "detection": _("Behind each train, have its tail seen and confirm the sections clear."),
    "signal": _("Trains pass on call-on if the signal can show it, or else on your word."),
    "points": _("Routes that avoid them work as usual. Over them: clamp, confirm the key, then call-on."),
    "trailed-points": _("Routes that avoid them work as usual. Over them: clamp, confirm the key, then call-on."),
    "station-crossing": _("Each driver is told, and passes on call-on."),
    "crossing": _("Each train passes it slowly, by its order or on sight from the signal that proves it."),
    "block": _("One train at a time, with an order and on call-on. The next waits for its arrival report."),
    "block-direction": _(
        "To send a train the other way, agree that the stretch is empty and change the direction by force."
    ),
    "remote-control": _(
        "Routes are set by the attendant on your order. At a crossover, points are clamped and trains talked past."
    ),
    "stalled-train": _("Only the rescue engine may enter, on call-on and with its order."),
    "divided-train": _("Only the rescue engine may enter, on call-on and with its order."),
}


@rule_of.here
def by_its_kind(desk: Desk, failure: Failure) -> Rule:
    return RULE_OF[failure.kind]


@measures.here
def while_it_lasts(desk: Desk, failure: Failure) -> Iterator[Step]:
    for part in (_occupations, _intervals, _crossings, _staff, _rescue, _orders):
        yield from part(desk, failure)
    if not failure.restored:
        yield Step(MEANWHILE[failure.kind], None)


def _occupations(desk: Desk, failure: Failure) -> Iterator[Step]:
    occupancy = desk[Occupancy]
    own = desk.railway.sections.get(failure.thing) if failure.kind == "occupation" and not failure.restored else None
    for section in [own] if own else still_held(desk, failure):
        if train := occupancy.left_by.get(section):
            yield Step(_("Have the tail of {train} seen", train=train), False)
        shown_empty = occupancy.stray(section) or section in occupancy.declared
        if shown_empty or not own:
            yield Step(
                _("Confirm that {section} is clear", section=section.label),
                section in occupancy.declared and section not in occupancy.lost,
                confirm_clear(section) if shown_empty and not train else None,
            )


def _intervals(desk: Desk, failure: Failure) -> Iterator[Step]:
    if not (stretch := failure.stretch) or not failure.sides or failure.restored:
        return
    yield Step(_("Change to station intervals"), not must_change(desk, stretch), Offer(ChangeToIntervals(stretch.id)))
    for crossing in goes_dark_with_the_block(stretch):
        action = switch_dark(crossing)
        yield Step(action.command.label(desk), crossing in desk[Crossings].dark, action)
    for train in desk[Tails].of(stretch):
        yield Step(_("Have the tail of {train} seen", train=train), False)


def _crossings(desk: Desk, failure: Failure) -> Iterator[Step]:
    crossing = desk.railway.crossings.get(failure.thing) if failure.kind in ("crossing", "station-crossing") else None
    if crossing and not failure.restored:
        if crossing.interlocked:
            yield Step(
                switch_dark(crossing).command.label(desk), crossing in desk[Crossings].dark, switch_dark(crossing)
            )
        elif not crossing.proved:
            yield Step(
                _("Call out flagmen"),
                crossing in desk[Flagmen].at,
                Offer(PostFlagmen(crossing.name, crossing.place_name)),
            )


def _staff(desk: Desk, failure: Failure) -> Iterator[Step]:
    place = failure.place
    if (
        not place
        or not place.interlocked
        or failure.restored
        or failure.kind not in ("points", "trailed-points", "remote-control")
    ):
        return
    call_out = CallOut(place.name)
    yield Step(call_out.label(desk), called_out(desk, place), Offer(call_out))
    due = desk[Attendants].due.get(place)
    yield Step(
        _("On the spot, expected at {time}", time=hhmm(due)) if due else _("On the spot"), place in desk[Duty].attended
    )
    if points := desk.railway.points.get(failure.thing):
        lie, ordered = lie_wanted(desk, points), lie_ordered(desk, points)
        text = _("Have {points} examined and clamped {lie}", points=points.label, lie=LIES[lie])
        yield Step(text, desk[PointMachines].clamped.get(points) == lie, None if ordered else clamp(points, lie))
    elif place.kind == "station":
        yield Step(
            _("Local mode, with the counters agreed"),
            place in desk[Interlocking].local,
            instruct(TakeLocalMode(place.name)),
        )


def _rescue(desk: Desk, failure: Failure) -> Iterator[Step]:
    if failure.kind in OF_A_TRAIN and (stretch := failure.stretch) and not failure.restored:
        yield Step(
            _("Close the track"),
            stretch in desk[Closures].closed,
            Offer(CloseTrack(stretch.id, failure.text.render("hu"))),
        )
        yield Step(
            _("Call a rescue engine"), rescuer(desk, failure.thing) is not None, Offer(CallRescue(failure.number))
        )


def _orders(desk: Desk, failure: Failure) -> Iterator[Step]:
    """The trains that are out or soon due, and have something to hear because of this failure."""
    for journey in on_central_lines(desk) if not failure.restored else ():
        due = notices(desk, journey) if journey.stage == "running" or journey[Contact].phone else []
        own = [
            n
            for n in due
            if n.clause.key.endswith(f" {failure.thing}") or (failure.sides and n.stretch is failure.stretch)
        ]
        if own:
            can_now = is_standing(desk, journey) and not journey[Written].unconfirmed
            yield Step(
                _("Order for {train}", train=journey.number),
                not not_yet_told(journey, own),
                Offer(IssueOrder(journey.number)) if can_now else None,
            )


@back_to_normal.here
def once_it_is_put_right(desk: Desk, failure: Failure) -> Iterator[Step]:
    """What another failure still needs is left to that one's checklist."""
    stretch, place, lasting = failure.stretch, failure.place, desk[Failures].lasting()
    if stretch and failure.sides and not unusable(desk, stretch):
        yield Step(
            _("Return to block working"), not desk[Intervals].without_block(stretch), Offer(ReturnToBlock(stretch.id))
        )
    if (
        stretch
        and failure.kind in OF_A_TRAIN
        and not any(other.kind in OF_A_TRAIN and other.stretch is stretch for other in lasting)
    ):
        yield Step(_("Open the track"), stretch not in desk[Closures].closed, Offer(OpenTrack(stretch.id)))
    if place and called_out(desk, place) and not any(other.place is place for other in lasting):
        if (told := desk[Attendants].told.get(place)) and told.job == "clamp-points":
            yield Step(_("Withdraw the order"), False, Offer(WithdrawInstruction(place.name)))
        for points in (points for points in desk[PointMachines].clamped if points.place is place):
            yield Step(
                _("Take the clamp off {points}", points=points.label),
                False,
                unclamp(points),
            )
        if place in desk[Interlocking].local:
            yield Step(
                _("Remote control again, with the counters agreed"), False, instruct(GiveBackControl(place.name))
            )
        yield Step(_("Stand the attendant down"), False, Offer(StandDown(place.name)))


@prompts
def routes_left_locked(desk: Desk) -> Iterator[Prompt]:
    for lock in desk[Interlocking].locks.values():
        if lock.entered and stranded(desk, lock):
            text = _("Route {route} has not released behind {train}.", route=lock.route.label, train=lock.train or "")
            yield Prompt(
                "stranded",
                Urgency.NOW,
                0,
                text,
                (forced_release(lock),),
                rule=ILK_5,
                object=lock.route.signal.id,
                posts=(CONTROLLER,),
            )
