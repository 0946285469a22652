"""A rescue engine under central control: its way into an occupied stretch, and what the describer makes of it."""

from collections.abc import Iterable, Iterator
from itertools import takewhile

from forgalom.base.text import _
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import EVEN, Place
from forgalom.procedures.failures.fault_book import (
    Failure,
    FailureFound,
    ended,
    found,
)
from forgalom.procedures.recovery.rescue import (
    Coupled,
    RescueEnded,
    a_fault_stays_with_its_vehicles,
    at_the_casualty,
    becomes_part_of_it,
    casualty_of,
    has_stalled,
    ways_to,
)
from forgalom.procedures.recovery.turning_back import Load
from forgalom.signalling.describer import step_into, way_ahead
from forgalom.signalling.detection import SectionCleared, TrainWithdrawn
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Occupancy
from forgalom.traffic.extra_trains import PER_12
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.runs import (
    Journey,
    Roster,
    journey_of,
)
from forgalom.traffic.stopping import Halted
from forgalom.working.central.degraded.passing import rescuer_at_work
from forgalom.working.central.degraded.renumbering import Renumbered
from forgalom.working.central.degraded.tails import in_doubt, prove
from forgalom.working.central.exits import entering, rescuing
from forgalom.working.central.progress import stretch_of


@has_stalled.here
def where_the_describer_shows_it(desk: Desk, journey: Journey, before: Place | None) -> Iterator[Event]:
    seen, number = desk[Occupancy].trains.get(journey.number), journey.number
    stretch = stretch_of(desk, journey)
    place = None if stretch else (seen and seen.head.place_name) or journey.at.name
    text = _("{train} has stalled on {stretch}.", train=number, stretch=stretch.label if stretch else place or "")
    yield Halted(number)
    yield from found(
        desk,
        FailureFound("stalled-train", number, text, journey.line.id, place, stretch.id if stretch else None),
        PER_12.id,
    )


@ways_to.here
def from_either_end_of_its_stretch(desk: Desk, failure: Failure) -> list[tuple[Place, Place]]:
    casualty = desk[Roster].journeys.get(failure.thing) or desk[Roster].ended.get(failure.thing)
    ahead, stretch = casualty.direction if casualty else EVEN, failure.stretch
    return [(stretch.far_end(end), stretch.towards(end.opposite)) for end in (ahead, ahead.opposite)] if stretch else []


@at_the_casualty.here
def in_its_stretch(desk: Desk, engine: Journey) -> bool:
    return engine.number in desk[Occupancy].trains and rescuer_at_work(desk, engine)


@becomes_part_of_it.here
def its_description_goes(desk: Desk, engine: Journey) -> Iterator[Event]:
    occupancy = desk[Occupancy]
    own = occupancy.trains[engine.number].sections
    kept = {
        *occupancy.left_by,
        *(s for n, train in occupancy.trains.items() if n != engine.number for s in train.sections),
    }
    # A section without circuits was only being held ahead of the engine, which will not go there now.
    if not own[-1].detected and own[-1] not in kept:
        yield SectionCleared(own[-1].id)
    yield TrainWithdrawn(engine.number)


after(Renumbered)(a_fault_stays_with_its_vehicles)


@after(Coupled)
def the_vehicles_are_now_its_own(desk: Desk, event: Coupled) -> Iterator[Event]:
    journey, occupancy = event.journey(desk), desk[Occupancy]
    way = list(way_ahead(desk, occupancy.trains[event.train])) if event.length_m else []
    theirs = [occupancy.left_by.get(section) == journey.train.rescues for section in way]
    first = theirs.index(True) if True in theirs else len(way)
    for section in way[: first + sum(takewhile(bool, theirs[first:]))] if first < len(way) else ():
        yield from step_into(desk, event.train, section)


@after(Renumbered)
def the_lost_vehicles_are_on_their_way(desk: Desk, event: Renumbered) -> Iterable[Event]:
    before = desk[Roster].ended[event.previous]
    return ended(desk, before.train.rescues, "divided-train") if before.train.rescues and before[Load].length_m else ()


@after(RescueEnded)
def it_holds_nothing_any_more(desk: Desk, event: RescueEnded) -> Iterator[Event]:
    return prove(desk, event.train)


@PER_12.checks(RouteCommand, Dispatch)
def nothing_is_between_them(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    if not (stretch := entering(desk, command)) or not rescuing(desk, command):
        return
    journey, occupancy = journey_of(desk, command.train or ""), desk[Occupancy]
    casualty = journey.train.rescues or ""
    if not (failure := casualty_of(desk, journey)):
        yield Objection(_("{train} no longer needs help.", train=casualty), _("Have the engine put away."))
        return
    own = casualty if failure.kind == "stalled-train" else None
    for section in stretch.along(journey.direction):
        train = occupancy.train_in(section)
        if occupancy.left_by.get(section) == casualty or (own and train == own):
            break
        yield from in_doubt(desk, [section])
