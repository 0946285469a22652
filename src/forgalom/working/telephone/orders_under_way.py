"""A crossing that fails while a train is under way: the train is stopped, told, and only then let go on."""

from collections.abc import Iterator

from forgalom.base.text import _, verbatim
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk
from forgalom.procedures.failures.crossings import LVX_2
from forgalom.procedures.failures.fault_book import Failures
from forgalom.procedures.orders.written import ORD_5, Clause
from forgalom.procedures.works.restrictions import WRK_4, Restrictions
from forgalom.traffic.runs import Journey, TrainCommand
from forgalom.traffic.stopping import LetProceed, StopTrains, phone_numbers
from forgalom.traffic.whereabouts import Stand
from forgalom.working.telephone.holding import by_telephone, moving
from forgalom.working.telephone.orders import not_yet_ordered, order_offers
from forgalom.working.telephone.separation import LEAVES, let_go


def untold(desk: Desk, journey: Journey) -> list[Clause]:
    if not desk[Failures].open and not desk[Restrictions].entered:
        return []
    return [clause for clause in not_yet_ordered(desk, journey) if clause.rule in (LVX_2, WRK_4)]


@ORD_5.checks(*LEAVES, LetProceed)
def it_knows_of_every_failed_crossing_and_restriction(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    journey = command.journey(desk) if isinstance(command, LetProceed) else let_go(desk, command)
    if journey and untold(desk, journey):
        yield Objection(
            _("{train} lacks an order.", train=journey.number),
            _("Issue a new order."),
            action=order_offers(desk, journey)[0],
        )


@prompts
def trains_to_be_told(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        number = journey.number
        lines = tuple(verbatim(clause.words) for clause in untold(desk, journey)) if journey.under_way else ()
        if lines and moving(journey) and not journey[Stand].told_to_stop:
            text = _("{numbers} is under way without an order that it needs.", numbers=phone_numbers([journey]))
            yield Prompt("untold", Urgency.ALARM, 0, text, (Offer(StopTrains(number)),), number, ORD_5, lines=lines)
        elif lines and journey[Stand].before:
            yield Prompt(
                "order",
                Urgency.NOW,
                0,
                _("{train} lacks an order.", train=number),
                order_offers(desk, journey),
                number,
                ORD_5,
            )
