"""What a report does to the describer. It counts only where the track circuits agree, or cannot know better."""

from collections.abc import Callable, Generator, Iterator

from forgalom.base.text import Text, _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.state import CONTROLLER, Desk, Event, train_of
from forgalom.line.model import Place, Section
from forgalom.signalling.cancelling import stranded
from forgalom.signalling.describer import step_into, way_ahead
from forgalom.signalling.detection import LeftBehind, SectionCleared
from forgalom.signalling.locking import RouteReleased
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.movements import ArrivalReported, DepartureReported
from forgalom.traffic.runs import Journey, Roster, TrainEvent
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.progress import StandConfirmed

RUNS_OUT_S = 30


class ArrivalConfirmed(TrainEvent):
    place: str
    tail_seen: bool


class RunOutDue(Timeout):
    """A train was reported in at a boundary. If the circuits still show it, they are wrong."""

    train: str
    tail_seen: bool


def sees_the_tail(desk: Desk, journey: Journey, place: Place, post: str) -> bool:
    """A driver who is alone cannot until the run is over, and the desk only through circuits that work (R 12.6.1)."""
    if post == CONTROLLER:
        occupancy = desk[Occupancy]
        behind = (s for s in journey.line.sections if s.stretch and s.stretch.towards(journey.direction) is place)
        own = (
            s for s in behind if occupancy.left_by.get(s) == journey.number or occupancy.train_in(s) == journey.number
        )
        return not any(own)
    alone = journey.train.crew == "driver-only" and not journey.train.single_vehicle
    return not train_of(post) or not alone or place is journey.destination


def follow(desk: Desk, journey: Journey, there: Callable[[Section], bool]) -> Generator[Event, None, bool]:
    """Moves a train on by somebody's word, if the circuits could have missed it. Says whether it is then there."""
    occupancy, way = desk[Occupancy], []
    seen = occupancy.trains.get(journey.number)
    if not seen or there(seen.head):
        return seen is not None
    for section in way_ahead(desk, seen):
        way.append(section)
        if there(section):
            break
    else:
        return False
    if not (seen.light or seen.head in occupancy.lost or occupancy.occupied.issuperset(way)):
        return False
    for section in way:
        yield from step_into(desk, journey.number, section)
    return True


def _passed(journey: Journey, place: Place) -> Callable[[Section], bool]:
    direction = journey.direction
    return lambda section: section.place is not place and section.end(direction) * direction >= journey.along(place)


def _let_go_behind(desk: Desk, number: str, sections: list[Section]) -> Iterator[Event]:
    """The train has wholly left these. Behind a light vehicle they are put right at once (K23 8.10)."""
    occupancy = desk[Occupancy]
    light = occupancy.trains[number].light
    for section in sections:
        yield SectionCleared(section.id) if light and section in occupancy.lost else LeftBehind(section.id, number)
    for lock in list(desk[Interlocking].locks.values()) if light else ():
        if lock.train == number and stranded(desk, lock):
            yield RouteReleased(lock.route.id)


def not_shown_at(train: str, place: Place) -> Text:
    return _(
        "{train} is reported at {place}, but the track circuits do not show it there.", train=train, place=place.name
    )


@after(ArrivalReported)
def a_train_is_reported_in(desk: Desk, event: ArrivalReported) -> Iterator[Event]:
    journey = event.journey(desk)
    if not journey.line.central:
        return
    place, post, number = journey.line.places[event.place], desk.by.post, event.train
    if journey.stage != "ended":
        in_station = place.kind == "station"
        there = (lambda s: s.berth_of is not None and s.place is place) if in_station else _passed(journey, place)
        if not (yield from follow(desk, journey, there)):
            text = not_shown_at(number, place)
            yield AlarmRaised("PER-8", text, place.name, number)
            return
        seen = desk[Occupancy].trains[number]
        if in_station:
            yield StandConfirmed(number)
        # One that was stopped on its way in may stand anywhere along the track, with its tail still outside.
        fits = in_station and seen.length_m <= seen.head.x1 - seen.head.x0 and not journey[Stand].stopped
        if fits or seen.light:
            yield from _let_go_behind(desk, number, seen.sections[:-1])
    yield ArrivalConfirmed(number, place.name, event.complete and sees_the_tail(desk, journey, place, post))
    if place.kind == "boundary" and journey.stage != "ended":
        yield RunOutAwaited(number, event.complete)


class RunOutAwaited(TrainEvent):
    tail_seen: bool

    def apply(self, desk: Desk) -> None:
        desk.timers[RunOutDue(self.train, self.tail_seen)] = desk.now + RUNS_OUT_S


@after(RunOutDue)
def the_circuits_never_saw_it_go(desk: Desk, event: RunOutDue) -> Iterator[Event]:
    journey, seen = desk[Roster].journeys.get(event.train), desk[Occupancy].trains.get(event.train)
    if journey and seen:
        yield from _let_go_behind(desk, event.train, list(seen.sections))
        yield ArrivalConfirmed(event.train, journey.destination.name, event.tail_seen)


@after(DepartureReported)
def a_light_vehicle_is_reported_out(desk: Desk, event: DepartureReported) -> Iterator[Event]:
    journey = event.journey(desk)
    place = journey.line.places[event.place]
    if place.kind == "station" and journey.train.light and (yield from follow(desk, journey, _passed(journey, place))):
        yield from _let_go_behind(desk, event.train, desk[Occupancy].trains[event.train].sections[:-1])
        yield ArrivalConfirmed(event.train, place.name, True)
