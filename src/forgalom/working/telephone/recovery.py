"""Rescue and putting away, where only words can prove anything."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.prompts import Step
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Place
from forgalom.procedures.failures.checklists import measures
from forgalom.procedures.failures.fault_book import OF_A_TRAIN, Failure
from forgalom.procedures.recovery.rescue import CallRescue, rescuer, stalled, ways_to
from forgalom.procedures.shunting.vehicles import SHU_3
from forgalom.traffic.authority import waits_for_help
from forgalom.traffic.ending import StableTrain, TrainStabled, putting_away
from forgalom.traffic.reports import rear
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.whereabouts import Stand, stands_at
from forgalom.working.telephone.holding import Movement, moving, reach


@waits_for_help.here
def stopped_or_unfit_to_start(desk: Desk, casualty: Journey) -> bool:
    return casualty[Stand].stopped or (stalled(desk, casualty) and not moving(casualty))


@ways_to.here
def through_all_that_it_holds(desk: Desk, failure: Failure) -> list[tuple[Place, Place]]:
    """From each controlling station, to the far side of where it may stand."""
    casualty = desk[Roster].journeys.get(failure.thing)
    if not casualty:
        return []
    ends = rear(casualty), reach(casualty)
    stations = sorted(casualty.line.stations, key=casualty.along, reverse=True)
    ways = ((station, max(ends, key=lambda end: abs(end.x - station.x))) for station in stations)
    return [(start, end) for start, end in ways if start is not end]


@measures.here
def while_it_lasts(desk: Desk, failure: Failure) -> Iterator[Step]:
    yield from measures.usual(desk, failure)
    if failure.kind in OF_A_TRAIN and not failure.restored:
        if engine := rescuer(desk, failure.thing):
            yield Step(_("Rescue engine {train} has been called", train=engine.number), True)
        for start, _end in () if engine else ways_to(desk, failure):
            call = CallRescue(failure.number, start.name)
            yield Step(_("If it cannot be put right:"), None, Offer(call, grave=True))


@putting_away.here
def clear_of_the_running_line(desk: Desk, journey: Journey, reason: str | None) -> list[Event]:
    """Nothing but somebody's word can prove it, so that is written down."""
    if stands_at(desk, journey) is not journey.destination or journey[Movement].leave:
        return []
    return [TrainStabled(journey.number, typed(reason or "", _("The reason")))]


@SHU_3.checks(StableTrain)
def there_is_a_track_to_put_it_on(desk: Desk, command: StableTrain) -> Iterator[Objection]:
    """Only a light vehicle can be lifted off the rails."""
    journey = command.journey(desk)
    place = journey.at
    if not (place.controls or place.local.vehicles_on or place.local.locks_in_on or journey.train.light):
        yield Objection(_("{place} has no siding in use.", place=place.name), _("Send it on, or have it turn back."))
