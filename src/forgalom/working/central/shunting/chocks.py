"""The chocks that a train takes with it, for a siding that has none."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event
from forgalom.procedures.shunting.chocks import IssueChocks
from forgalom.procedures.shunting.custody import Custody, aboard, at, held_by, move
from forgalom.procedures.shunting.vehicles import CHOCKS_NEEDED, SHU_4, TOPIC
from forgalom.signalling.routes import RouteCommand
from forgalom.traffic.cancellation import TrainCancelled
from forgalom.traffic.ending import TrainStabled
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import started
from forgalom.traffic.runs import Journey, TrainEvent, journey_of
from forgalom.working.central.degraded.renumbering import Renumbered
from forgalom.working.central.progress import TrainRanOut


@SHU_4.checks(Dispatch, RouteCommand)
def it_takes_chocks_for_a_siding_without_any(desk: Desk, command: Dispatch | RouteCommand) -> Iterator[Objection]:
    """It takes them from where it starts, if there are any to spare (K23 annex 2.2.30)."""
    journey = started(desk, command)
    if not journey or not journey.train.shunts or journey.at is not journey.origin:
        return
    wanted = any(not journey.line.places[name].spec.chocks for name in journey.train.shunts)
    starts_here = isinstance(command, Dispatch) or command.start(desk).place is journey.origin
    carries, spare = (len(held_by(desk, holder, "chock")) for holder in (aboard(journey), at(journey.origin)))
    if wanted and starts_here and carries < CHOCKS_NEEDED <= carries + spare:
        reason = _("{train} is to shunt where there are no chocks, and has too few.", train=journey.number)
        yield Objection(reason, _("Issue chocks"), action=Offer(IssueChocks(journey.number, CHOCKS_NEEDED - carries)))


@after(TrainRanOut, TrainStabled, TrainCancelled)
def chocks_are_sent_home(desk: Desk, event: TrainEvent) -> Iterator[Event]:
    journey = event.journey(desk)
    if desk[Custody].moved:
        for chock in held_by(desk, aboard(journey)):
            yield from move(desk, [chock], chock.first_holder, chock.place, _("Sent back at the end of the run."))


@after(Renumbered)
def the_crew_keeps_its_chocks(desk: Desk, event: Renumbered) -> Iterator[Event]:
    journey, before = event.journey(desk), journey_of(desk, event.previous, ended_too=True)
    return move(desk, held_by(desk, aboard(before)), aboard(journey), journey.at)


@offers(Journey, TOPIC)
def issue_chocks(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.train.kind == "freight" and held_by(desk, at(journey.at), "chock"):
        yield Offer(IssueChocks(journey.number, CHOCKS_NEEDED), ("chocks",))
