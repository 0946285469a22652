"""A train that has stood too long: why, and the ways out."""

from collections.abc import Iterator
from dataclasses import replace

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import Prompt, Urgency, offers_for, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.planning.advice import caution, is_to_return
from forgalom.planning.deadlock import can_clear
from forgalom.planning.moves import Outlook
from forgalom.planning.remedies import despite_failures, ways_for
from forgalom.planning.traffic import survey
from forgalom.procedures.failures.checklists import can_be_given, with_a_reason
from forgalom.procedures.failures.fault_book import stall_of
from forgalom.procedures.recovery.rescue import CallRescue, not_needed, stalled
from forgalom.procedures.recovery.turning_back import TurnBack, turn_back
from forgalom.signalling.routes import SetRoute
from forgalom.traffic.authority import authorities, conflicts_of
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.checkin import Contact
from forgalom.traffic.ending import EndRun, StableTrain
from forgalom.traffic.locating import LocateTrain
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import GrantPermission, Permissions, RequestPermission, WithdrawPermission
from forgalom.traffic.posts import controllers
from forgalom.traffic.renumbering import Renumber
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Roster, awaited, others
from forgalom.traffic.stopping import LetProceed, going_on
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand, is_standing, stands_at, whereabouts
from forgalom.working.central.progress import stretch_of
from forgalom.working.central.shunting.jobs import OrderShunting
from forgalom.working.central.shunting.state import Shunter, shunts_at
from forgalom.working.telephone.holding import Movement

ALM_5 = Rule(
    "ALM-5", _("A train that has stood too long is flagged, with what holds it and the ways out."), (PRACTICE,)
)
TOO_LONG_S = 1200  # assumed


def standing_since(desk: Desk, journey: Journey) -> Instant | None:
    """Since when it has stood though it was due to go on. None if it may be moving, or waits for its own work."""
    if (
        not is_standing(desk, journey)
        or journey[Shunter].leader
        or journey[Movement].locked_in
        or journey[Movement].leave
    ):
        return None
    if journey.at is journey.destination and any(awaited(desk, other) is journey for other in others(desk, journey)):
        return None
    call, reports, visit = journey.train.call_at(journey.at), journey[Reports], journey[Visit]
    due = (call and call.departure) or 0
    return max(due, journey[Stand].since, visit.since, reports.arrived.get(journey.at, 0), desk.opened)


def overdue(desk: Desk, journey: Journey) -> bool:
    since = standing_since(desk, journey)
    return since is not None and desk.now >= since + TOO_LONG_S


def _next_by_telephone(journey: Journey) -> Command | Text:
    if journey[Permissions].asked:
        return GrantPermission(journey.number)
    if journey.at is journey.destination:
        return _("{train} has ended its run at {place}.", train=journey.number, place=journey.at.name)
    return Dispatch(journey.number, journey.at.name)


def _next_under_signals(desk: Desk, journey: Journey) -> Command | Text:
    outlook = Outlook(desk, journey.line)
    for move in (move for move in outlook.moves if move.journey is journey):
        if ways := ways_for(outlook, move):
            return ways[0][0].command
        if move.stretch and move.signal and move.signal.place:
            way_out = SetRoute(move.signal.place.name, move.signal.name, move.stretch.track.name, journey.number)
            if unmet(desk, way_out):
                return way_out
        return _("There is no free track for it, or the trains would then have nowhere to pass one another.")
    if journey[Permissions].asked:
        return GrantPermission(journey.number)
    if shunts_at(journey, journey.at):
        return _("{train} has not finished shunting at {place}.", train=journey.number, place=journey.at.name)
    if journey.stage == "expected":
        return Dispatch(journey.number, journey.at.name)
    return _("It waits behind another train.")


def unmet(desk: Desk, command: Command) -> list[Objection]:
    try:
        return [objection for _rule, objection in objections(desk, with_a_reason(command).resolve(desk))]
    except BadInput as error:
        return [Objection(error.text, verbatim(""))]


def what_it_needs(desk: Desk, journey: Journey) -> Command | Text:
    """The next command for it, or why there is none."""
    if journey.line.central and is_to_return(desk, journey):
        return turn_back(desk, journey).command
    if going_on(desk, journey):
        return LetProceed(journey.number)
    return _next_under_signals(desk, journey) if journey.line.central else _next_by_telephone(journey)


def _last_resorts(desk: Desk, journey: Journey) -> list[Offer]:
    kinds = (CallRescue, TurnBack, EndRun, StableTrain, CancelTrain, LocateTrain)
    rerouting = (Renumber,) if journey.at is journey.destination else ()
    found = [offer for offer in offers_for(desk, journey) if isinstance(offer.command, (*kinds, *rerouting))]
    return [replace(offer, grave=True) for offer in found]


@prompts
def trains_that_have_stood_too_long(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        since = standing_since(desk, journey)
        # One that has never been heard from is the check-in's matter.
        if since is None or desk.now < since + TOO_LONG_S or not journey[Contact].phone:
            continue
        need, there = what_it_needs(desk, journey), whereabouts(desk, journey)
        against = unmet(desk, need) if isinstance(need, Command) else []
        lines = [_("{text} {more}", text=each.reason, more=each.remedy) for each in against]
        actions = [each.action for each in against if each.action]
        if not isinstance(need, Command):
            lines = [need]
        elif not against:
            lines = [caution(desk, need) or _("Nothing holds it but your word.")]
            actions = [despite_failures(desk, need)]
        place = there.label if there and not stands_at(desk, journey) else verbatim(journey.at.name)
        text = _("{train} has stood since {time}: {where}.", train=number, time=hhmm(since), where=place)
        if failure := stall_of(desk, number):
            lines = [failure.text, *(lines if against else ())]
        unlocking = way_out(desk, journey) if journey.line.central else None
        actions = [*filter(None, [unlocking]), *actions, *_last_resorts(desk, journey)]
        offers = tuple({(offer.command.tag, str(offer.command.label(desk))): offer for offer in actions}.values())
        posts, reasons = controllers(desk), tuple({str(line): line for line in lines}.values())
        yield Prompt(
            "standstill", Urgency.LATE, since + TOO_LONG_S, text, offers, number, ALM_5, posts=posts, lines=reasons
        )


def way_out(desk: Desk, journey: Journey) -> Offer | None:
    """What must be done about a train under central control for which waiting will not help."""
    need = what_it_needs(desk, journey)
    if stalled(desk, journey):
        return None
    if isinstance(need, LetProceed):
        facing = [conflict.other for conflict in conflicts_of(desk, need) if not conflict.clearance]
        if offer := next(filter(None, (_out_of_its_face(desk, journey, other) for other in facing)), None):
            return offer
    remedies = (each.action for each in (unmet(desk, need) if isinstance(need, Command) else ()) if each.action)
    kinds = (WithdrawPermission,) if isinstance(need, TurnBack) else (RequestPermission, OrderShunting)
    if remedy := next((offer for offer in remedies if isinstance(offer.command, kinds)), None):
        return remedy
    return _unlock(desk, journey)


def _out_of_its_face(desk: Desk, journey: Journey, other: Journey) -> Offer | None:
    if other.train.rescues and not not_needed(desk, other):
        return None
    if withdrawal := next((each.withdrawal for each in authorities(desk, other) if each.withdrawal), None):
        return withdrawal
    if not stretch_of(desk, other) or not overdue(desk, other) or other.train.rescues:
        return None
    # The one that has no permission goes back; or else the one that counts for less.
    back = min((journey, other), key=lambda each: (not stalled(desk, each), bool(each[Permissions].held), _worth(each)))
    back = (other if back is journey else journey) if stalled(desk, back) else back
    return turn_back(desk, back)


def _worth(journey: Journey) -> tuple[bool, bool, float]:
    return not journey.train.works, journey.train.kind == "passenger", -journey.train.departure


def _unlock(desk: Desk, journey: Journey) -> Offer | None:
    """Where the trains have nowhere to pass one another, the one that counts for least makes room."""
    traffic = survey(desk, journey.line)
    if can_clear(desk, traffic, heeding_bars=False):
        return None
    trains = [each for each in (journey, *others(desk, journey)) if each.number in traffic.signals]
    if not all(overdue(desk, each) or each.stage == "expected" for each in trains):
        return None

    def frees_the_line(each: Journey) -> bool:
        return can_clear(desk, traffic.moved(each.number, None, each.direction), heeding_bars=False)

    for each in sorted(trains, key=lambda each: (not frees_the_line(each), each.stage != "expected", _worth(each))):
        if each.stage == "expected":
            return Offer(WithdrawPermission(each.number), grave=True)
        if stands_at(desk, each) and each.at is not each.destination:
            return Offer(EndRun(each.number, each.at.name, ""), ("reason",), grave=True)
    backs = (turn_back(desk, each) for each in sorted(trains, key=_worth) if each.stage == "running")
    return next((offer for offer in backs if can_be_given(desk, offer.command)), None)
