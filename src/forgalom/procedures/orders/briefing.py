"""No train moves until its crew has been told what lies ahead. One that is under way is stopped to be told."""

from collections.abc import Iterator
from typing import TypeAlias, get_args

from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk
from forgalom.procedures.orders.issuing import IssueOrder
from forgalom.procedures.orders.order_book import ORD_2, ORD_3, ORD_5, Clause, unconfirmed
from forgalom.signalling.call_on import LockRoute
from forgalom.signalling.routes import RouteCommand
from forgalom.traffic.movements import Dispatch, ReportDeparture
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.stopping import LetProceed, StopTrains, phone_numbers, to_be_stopped
from forgalom.traffic.whereabouts import Stand, is_standing

Moves: TypeAlias = Dispatch | ReportDeparture | RouteCommand | LetProceed


@by_working
def lacking(desk: Desk, journey: Journey, command: Moves) -> list[Clause]:
    """What its orders must say, and do not, before a command may let it move."""
    raise NotImplementedError


@by_working
def order_before(desk: Desk, journey: Journey, command: Moves) -> Offer | None:
    """The order that would say it. None while the one that it has must first be confirmed."""
    raise NotImplementedError


@by_working
def pressing(desk: Desk, journey: Journey) -> list[Clause]:
    """What a running train has not been told, and nothing will stop it for."""
    raise NotImplementedError


def _moved_by(desk: Desk, command: Moves) -> Journey | None:
    return None if isinstance(command, LockRoute) else command.mover(desk)


@ORD_5.checks(*get_args(Moves))
def the_crew_has_been_told(desk: Desk, command: Moves) -> Iterator[Objection]:
    """It objects also in the name of each rule whose duty is a sentence of the order."""
    if not (journey := _moved_by(desk, command)) or not (due := lacking(desk, journey, command)):
        return
    action = order_before(desk, journey, command)
    remedy = _("Issue the order") if action else _("Have it read back or signed for.")
    yield Objection(_("{train} lacks an order.", train=journey.number), remedy, action=action)
    yield from unsaid(due, remedy, action)


def unsaid(clauses: list[Clause], remedy: Text, action: Offer | None = None) -> Iterator[Objection]:
    for rule in dict.fromkeys(clause.rule for clause in clauses):
        words = verbatim(" ".join(dict.fromkeys(clause.words for clause in clauses if clause.rule is rule)))
        yield Objection(_("It must say: {words}", words=words), remedy, action=action, rule=rule)


@ORD_2.checks(*get_args(Moves))
def the_order_is_confirmed(desk: Desk, command: Moves) -> Iterator[Objection]:
    if journey := _moved_by(desk, command):
        yield from unconfirmed(desk, journey)


def not_standing(desk: Desk, journey: Journey, urgent: bool) -> Iterator[Objection]:
    if not is_standing(desk, journey):
        told = journey[Stand].told_to_stop
        remedy = _("Tell it to stop, and wait until its crew confirms that it has.")
        if journey.line.central and not urgent and not told:
            remedy = _("Let it stop at the signal, or tell it to stop.")
        stop = Offer(StopTrains(journey.number)) if urgent and not told else None
        yield Objection(_("{train} may be moving.", train=journey.number), remedy, action=stop)


@ORD_3.checks(IssueOrder)
def the_train_stands(desk: Desk, command: IssueOrder) -> Iterator[Objection]:
    journey = command.journey(desk)
    return not_standing(desk, journey, bool(pressing(desk, journey)))


@prompts
def trains_to_be_told(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        if journey.stage == "running" and (due := pressing(desk, journey)) and to_be_stopped(desk, journey):
            text = _("{numbers} is under way without an order that it needs.", numbers=phone_numbers([journey]))
            lines = tuple(verbatim(clause.words) for clause in due)
            yield Prompt("untold", Urgency.ALARM, 0, text, (Offer(StopTrains(number)),), number, ORD_5, lines=lines)
