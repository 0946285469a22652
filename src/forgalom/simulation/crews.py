"""Where a train stops on a telephone-worked line: its crew obeys what it was given, and knows nothing else."""

from collections.abc import Iterator

from forgalom.kernel.state import Desk
from forgalom.line.model import Crossing
from forgalom.procedures.orders.order_book import Written
from forgalom.simulation import monitor
from forgalom.simulation.course import stop_on_line
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import Runner
from forgalom.traffic.posts import Duty
from forgalom.traffic.runs import Journey, others
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.crossings import Flagmen
from forgalom.working.telephone.clauses import board_before
from forgalom.working.telephone.holding import Delay, Movement, carried, has_left
from forgalom.working.telephone.keys import crew_crossings
from forgalom.working.telephone.reports import Sight
from forgalom.working.telephone.separation import held_at

# Assumed, in seconds: closing a crossing, opening it behind the train, checking points, passing a key,
# switching the cab signalling, and what a works train does in its possession.
DUTY_S = {"close": 60, "open": 45, "check": 60, "errand": 45, "cab": 30, "work": 1200}
SHORT_M = 20


def duties(desk: Desk, journey: Journey) -> Iterator[tuple[float, str, str]]:
    written, direction = journey[Written], journey.direction
    for crossing in crew_crossings(desk, journey):
        place, road = crossing.place, crossing.x * direction
        has_key = not place or not place.local.bundle or carried(desk, journey, "bundle", place)
        if has_key and written.covers(f"crossing {crossing.id}"):
            board = board_before(journey, crossing)
            yield road - SHORT_M if board is None else board * direction, "close", crossing.id
            yield road + journey.train.length_m + SHORT_M, "open", crossing.id
    for place in journey.line.places.values():
        if (points := place.local.stop_before_points) and written.covers(f"points {place.name}"):
            yield place.points[points].x * direction - SHORT_M, "check", place.name
        if place in (*written.deliver, *written.collect):
            yield stop_on_line(place, journey) - SHORT_M, "errand", place.name


def duties_ahead(desk: Desk, journey: Journey, runner: Runner, head: float) -> Iterator[tuple[float, str, str]]:
    """A crew that stands beyond the board, but still short of the road, closes the crossing from there."""
    in_hand = {(what, thing) for _at, what, thing in runner.duties}
    for at, what, thing in duties(desk, journey):
        to_close = what == "close" and desk.railway.crossings[thing].x * journey.direction > head
        if (at > head or to_close) and (what, thing) not in in_hand:
            yield max(at, head), what, thing


def stops(shift: Shift, runner: Runner, journey: Journey) -> Iterator[float]:
    desk, movement, head = shift.desk, journey[Movement], runner.at(shift.now)[0]
    yield from (at for at, _what, _thing in runner.duties[:1])
    if journey.stage == "ended":
        return
    if runner.unasked_to and not (journey[Stand].told_to_stop or journey[Stand].before):
        yield stop_on_line(journey.line.places[runner.unasked_to], journey)
        return
    if journey[Stand].told_to_stop or journey[Stand].before or not journey.limit:
        yield head
        return
    yield stop_on_line(journey.limit, journey)
    for post in movement.posts:
        signals = [s.x * runner.direction for s in post.signals.values() if s.main and s.direction is runner.direction]
        signal = min(signals, default=journey.along(post) - 400) - SHORT_M
        if head <= signal + 1 and journey.along(post) <= journey.along(journey.limit) and held_at(desk, journey, post):
            yield signal
    for other in others(desk, journey):
        if (place := other[Delay].at) and other.direction is runner.direction and not has_left(other, place):
            boards = [journey.line.x(b.at) * runner.direction for b in place.spec.boards if b.kind == "v-board"]
            if head <= (board := min(boards, default=journey.along(place) - 500)) + 1:
                yield board


def do_duty(shift: Shift, runner: Runner) -> None:
    # At its site a works train stays until it is told where to go next.
    if runner.duties and runner.duties[0][0] <= runner.head + 0.5 and runner.duties[0][1] != "site":
        at, what, thing = runner.duties.pop(0)
        runner.targets = [target for target in runner.targets if target != (at, 0)]
        runner.busy_until = runner.wake = shift.now + DUTY_S[what]
        shift.signals_changed = True
        if what == "close" and thing not in shift.world.closed:
            shift.world.closed.append(thing)
        elif what == "open" and thing in shift.world.closed:
            shift.world.closed.remove(thing)


def stopped(shift: Shift, runner: Runner, journey: Journey) -> None:
    if journey.limit and journey.under_way and stop_on_line(journey.limit, journey) < runner.head + 1:
        shift.tell(Sight(runner.number, "arrival", journey.limit.name))
    if journey[Stand].told_to_stop or runner.stalled or runner.expects:
        shift.think(shift.now)


def set_off(shift: Shift, runner: Runner, journey: Journey) -> None:
    runner.setting_off = False
    shift.hazards(monitor.sets_off(shift.world, runner, shift.now))
    shift.tell(Sight(runner.number, "departure", journey.at.name))


def kept(shift: Shift, crossing: Crossing, train: str) -> bool:
    """Whether the road is closed for a train by something that the simulator does not model step by step."""
    if crossing.line.central:
        guard = shift.desk[Flagmen].guard(crossing)
        return guard is not None and train in guard.told
    by_keeper = crossing.worked == "staff" and crossing.place not in shift.desk[Duty].closed
    return (crossing.worked == "train" or by_keeper) and not shift.world.has("crossing", crossing.id)
