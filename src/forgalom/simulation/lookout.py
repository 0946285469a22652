"""After each instant, shows the safety monitor what the desk indicates and believes."""

from collections.abc import Iterator

from forgalom.kernel.state import Event
from forgalom.line.model import Line, Signal
from forgalom.signalling import crossings
from forgalom.signalling.aspects import aspect
from forgalom.signalling.detection import SectionCleared
from forgalom.signalling.locking import RouteReleased, SectionReleased
from forgalom.signalling.points import PointsDetected, PointsOrdered
from forgalom.signalling.releasing import TailAwaited, TailDue
from forgalom.signalling.state import Occupancy
from forgalom.simulation import unsafe
from forgalom.simulation.monitor import Seen
from forgalom.simulation.shift import Shift, task, watches
from forgalom.simulation.unsafe import Extent, Right
from forgalom.simulation.world import Runner
from forgalom.traffic.authority import authorities
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.whereabouts import Span, Stand, whereabouts
from forgalom.working.telephone.holding import Movement, next_post
from forgalom.working.telephone.reports import Sightings

# These give no train more authority than it had.
ONLY_FREE_TRACK = (SectionCleared, SectionReleased, RouteReleased, TailAwaited, TailDue, PointsOrdered, PointsDetected)


@watches(*(event for event in Event.known.values() if event.__module__ != crossings.__name__))
def there_is_more_to_look_at(shift: Shift, event: Event) -> None:
    """A crossing's own comings and goings, which are many, change no aspect, span or authority."""
    shift.unwatched = True
    shift.let_go |= not isinstance(event, ONLY_FREE_TRACK)


@task
def look_out(shift: Shift, _about: str) -> None:
    """A state counts once, however long it lasts."""
    world = shift.world
    seen = {f"{each.kind} {each.runner.number} {each.other or each.thing}": each for each in _unsafe_states(shift)}
    fresh = [each for key, each in seen.items() if key not in world.unsafe]
    world.unsafe, shift.let_go = list(seen), False
    shift.hazards(fresh)


def _extent(span: Span) -> Extent:
    return Extent(span.low, span.high, span.sections)


def _unsafe_states(shift: Shift) -> Iterator[Seen]:
    desk, world = shift.desk, shift.world

    def shows_proceed(signal: Signal) -> bool:
        shown = aspect(desk, signal)
        failed = world.faults and (world.has("dark-signal", signal.id) or world.has("stuck-signal", signal.id))
        return bool(shown.speed and not shown.call_on and not failed)

    for line in desk.railway.lines.values():
        for vehicles in world.vehicles(line.id):
            if vehicles.path and not vehicles.aside:
                if line.central:
                    yield from unsafe.proceed_into(world, line, vehicles, shows_proceed)
                if not any(vehicles is each for each in world.stabled.values()):
                    yield from unsafe.astray(world, line, vehicles, _believed(shift, line, vehicles), shift.now)
    if len(world.runners) > 1 and (shift.let_go or any(key.startswith("authorities") for key in world.unsafe)):
        yield from unsafe.two_authorities(list(_rights(shift)), shift.now)


def _believed(shift: Shift, line: Line, vehicles: Runner) -> Extent | None:
    """A part that is away from its train may also be in any section that the desk holds to be occupied."""
    desk, number = shift.desk, vehicles.number
    journey = desk[Roster].journeys.get(number) or desk[Roster].ended.get(number)
    span = whereabouts(desk, journey) if journey else None
    if journey and span and journey.under_way and not line.central:
        span = span.joined(_past_a_post(journey))
    if shift.world.runners.get(number) is not vehicles:
        held = Span.over(line, (s for s in line.sections if s in desk[Occupancy].occupied or not s.detected))
        span = held.joined(span) if held else span
    return _extent(span) if span else None


def _past_a_post(journey: Journey) -> Span | None:
    """A block post's keeper who has let a train by knows it to be in the next block, even before saying so."""
    posts = journey[Movement].posts
    passed = [post for post in posts if ("arrival", post) in journey[Sightings].seen]
    if not passed or not journey.limit:
        return None
    last = max(passed, key=journey.along)
    return Span.between(journey.line, last.x, next_post(journey, last, journey.limit, posts).x)


def _rights(shift: Shift) -> Iterator[Right]:
    """A crew that has been told to stop has none."""
    for number, runner in shift.world.runners.items():
        journey = shift.desk[Roster].journeys.get(number)
        if journey and not (journey[Stand].stopped or journey[Stand].told_to_stop or runner.aside):
            for held in authorities(shift.desk, journey):
                if held.known:
                    direction = runner.direction.opposite if held.backwards else runner.direction
                    careful = held.on_sight or runner.on_sight or runner.expects
                    yield Right(runner, _extent(held.span), direction, held.shared, careful)
