"""What those who see a train tell the desk about it."""

from collections.abc import Callable, Iterator

from forgalom.kernel.commands import Command
from forgalom.kernel.state import Desk, crew_of
from forgalom.line.model import Place, Signal
from forgalom.procedures.orders.order_book import ReadBack, Written
from forgalom.procedures.recovery.rescue import ReportCoupled, ReportStalled, stalled
from forgalom.signalling.state import Occupancy
from forgalom.simulation import cast, crews
from forgalom.simulation.cast import Cue
from forgalom.simulation.course import stop_on_line
from forgalom.simulation.obeying import must_stand
from forgalom.simulation.shift import Shift, task
from forgalom.simulation.world import Runner
from forgalom.traffic.locating import LocateTrain
from forgalom.traffic.movements import ReportArrival, ReportDeparture
from forgalom.traffic.outages import Outages
from forgalom.traffic.posts import Duty, on_the_spot
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Roster, journey_of
from forgalom.traffic.stopping import ReportStopped
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Doubt, Stand
from forgalom.working.central.crews import CrewLeave, ReportCrewAway, ReportCrewReady
from forgalom.working.central.degraded.intervals import CabSignalling, ReportCabSwitched, switches_cab
from forgalom.working.central.degraded.tails import ReportTail, Tails, left_before_it_turned, onlooker, tail_wanted
from forgalom.working.central.positions import reported_out_unseen
from forgalom.working.central.progress import stretches_ahead
from forgalom.working.central.reports import sees_the_tail
from forgalom.working.central.shunting.state import Shunter
from forgalom.working.central.standing import ReportOverrun, ReportWaiting, waiting_at
from forgalom.working.telephone.holding import Movement
from forgalom.working.telephone.reports import Sight

CALLS_IN_S, CALLS_AGAIN_S, WALKS_TO_THE_TAIL_S, COUPLES_S, AWAY_S = 30, 300, 120, 300, 600
AT_THE_SIGNAL_M, SAYS_WHERE_S = 30, 90


def stopped(shift: Shift, runner: Runner, journey: Journey) -> None:
    sections = [journey.line.pieces[index].section for index in runner.path]
    runner.stood_since = runner.stood_since or shift.now
    runner.overran = runner.overran or runner.unnoticed
    runner.heedless = runner.unnoticed = runner.dropped = None
    crews.do_duty(shift, runner)
    if (place := journey.line.places.get(runner.unasked_to or "")) and runner.head > stop_on_line(place, journey) - 1:
        _report(shift, runner, place)
    if not journey.line.central:
        crews.stopped(shift, runner, journey)
    elif (
        sections[-1].berth_of
        and sections[-1].place
        and (sections[0] is sections[-1] or not must_stand(runner, journey))
    ):
        _report(shift, runner, sections[-1].place)
    elif runner.arrived is not None and runner.call == len(journey.train.calls) - 1:
        _report(shift, runner, journey.destination)
    if journey.line.central and (
        runner.arrived is None or runner.stalled or journey.train.shunts or journey[Stand].told_to_stop
    ):
        shift.think(shift.now)


def passed(shift: Shift, runner: Runner, journey: Journey, place: Place) -> None:
    """A junction's signalman reports the trains that come to it out of a section without track circuits."""
    if place in journey[Movement].posts:
        shift.tell(Sight(runner.number, "arrival", place.name))
    elif place.kind == "junction" and place not in shift.desk[Duty].closed:
        stretch = journey.line.pieces[runner.path[0]].section.stretch
        behind = (
            (s for s in stretch.sections if s.end(runner.direction) * runner.direction <= journey.along(place))
            if stretch
            else ()
        )
        if any(not section.detected for section in behind):
            _report(shift, runner, place)


def cleared(shift: Shift, runner: Runner, journey: Journey, place: Place) -> None:
    """Some orders ask a driver to say when the whole train is out of a place."""
    keys = (key for order in journey[Written].confirmed for key in order.covers)
    if any(key == "light" or key.startswith("interval ") for key in keys):
        if place.kind == "station":
            _owe(shift, 5, report_departure, f"{runner.number} {place.name}")
        elif journey.train.light:
            _report(shift, runner, place)


def _report(shift: Shift, runner: Runner, place: Place) -> None:
    if runner.reported != place.name:
        runner.reported = place.name
        wait = cast.delay(shift.world, 4, 15, "report", runner.number, place.name)
        _owe(shift, wait, report_arrival, f"{runner.number} {place.name}")


def _owe(shift: Shift, wait: float, report: Callable[[Shift, str], None], about: str) -> None:
    """In a drill nobody speaks unasked, so the report is kept until the colleagues do."""
    if shift.world.colleagues:
        shift.later(shift.now + wait, report, about)
    else:
        shift.world.unsaid.append((report.__name__, about))


def owes_its_arrival(shift: Shift, number: str) -> bool:
    owed = (*shift.world.unsaid, *((name, about) for _at, _order, name, about in shift.world.diary))
    return any(name == report_arrival.__name__ and about.startswith(f"{number} ") for name, about in owed)


def catch_up(shift: Shift) -> None:
    """The reports that fell due while nobody spoke, but for those that somebody else has made."""
    unsaid, shift.world.unsaid = shift.world.unsaid, []
    for name, about in unsaid:
        number, place = about.split(" ", 1)
        journey = journey_of(shift.desk, number, ended_too=True)
        if name == report_departure.__name__:
            shift.later(shift.now, report_departure, about)
        elif journey.line.places[place] not in journey[Reports].arrived:
            shift.later(shift.now, report_arrival, about)


def cut_off(shift: Shift) -> bool:
    return "communications" in shift.desk[Outages].since


@task
def report_departure(shift: Shift, about: str) -> None:
    number, name = about.split(" ", 1)
    if cut_off(shift) or cast.silent(shift, crew_of(number)) or not shift.world.colleagues:
        _owe(shift, 60, report_departure, about)
    else:
        shift.attempt(ReportDeparture(number, name), cast.driver(shift.world, number))


@task
def report_arrival(shift: Shift, about: str) -> None:
    number, name = about.split(" ", 1)
    roster, runner, world = shift.desk[Roster], shift.world.runners.get(number), shift.world
    if cut_off(shift) or not world.colleagues:
        _owe(shift, 60, report_arrival, about)
    elif journey := roster.journeys.get(number) or roster.ended.get(number):
        place = journey.line.places[name]
        there = (
            runner
            and runner.at(shift.now)[1] == runner.acceleration == 0
            and journey.line.pieces[runner.path[-1]].section.place is place
        )
        if place.kind == "station" and not there:
            if runner and runner.reported == name:  # it has moved on before the driver got through
                runner.reported = None
            return
        post = on_the_spot(shift.desk, journey, place)
        if cast.silent(shift, post):
            shift.later(shift.now + 60, report_arrival, about)
            return
        speaker, seen = cast.voice(world, post), sees_the_tail(shift.desk, journey, place, post)
        shift.attempt(ReportArrival(number, name, seen and number not in world.wagons), speaker)
        if seen and number in world.wagons:
            shift.attempt(ReportTail(number, name, False), speaker)


def cues(shift: Shift, journey: Journey) -> Iterator[Cue]:
    """What the driver of a standing train has to say. They remember nothing but what the desk has written down."""
    runner = shift.world.runners.get(journey.number)
    if runner and not runner.speed and not runner.acceleration:
        for wait, command in _to_say(shift, runner, journey):
            yield Cue(
                (runner.stood_since or runner.since) + wait,
                cast.voice(shift.world, command.posts(shift.desk)[-1 if isinstance(command, LocateTrain) else 0]),
                command,
            )
    if not runner and reported_out_unseen(shift.desk, journey):
        end = journey.destination
        there = LocateTrain(journey.number, "A mozdonyvezető jelentése.", at=end.name, confirmed=True)
        yield Cue(journey[Reports].arrived[end] + SAYS_WHERE_S, cast.driver(shift.world, journey.number), there)
    if (order := journey[Written].unconfirmed) and order.dictated:
        yield Cue(
            order.at + 20 + len(order.text) / 15, cast.driver(shift.world, journey.number), ReadBack(journey.number)
        )


def _to_say(shift: Shift, runner: Runner, journey: Journey) -> Iterator[tuple[float, Command]]:
    desk, stand, number, leave = shift.desk, journey[Stand], journey.number, journey[CrewLeave]
    stood = runner.stood_since or runner.since
    signal = desk.railway.signals.get(runner.overran or runner.signal or "")
    if correction := _misplaced(shift, runner, journey):
        yield 0 if stand.told_to_stop and not runner.overran else SAYS_WHERE_S, correction
    if stand.setting_back and signal and not runner.overran:
        yield 5, ReportWaiting(number, signal.name, signal.place_name)
    elif runner.overran and signal and not stand.overran:
        yield 5, ReportOverrun(number, signal.name, signal.place_name)
    elif runner.stalled and not stalled(desk, journey):
        yield CALLS_IN_S, ReportStalled(number)
    elif stand.told_to_stop:
        yield max(stand.told_to_stop - stood, 0) + 5, ReportStopped(number)
    elif journey.train.rescues and (coupled := coupling(shift, runner, journey)):
        yield COUPLES_S, coupled
    elif runner.duties and runner.duties[0][1] == "site" and runner.duties[0][0] <= runner.head + 1:
        yield from [] if stand.stopped else [(crews.DUTY_S["work"], ReportStopped(number))]
    elif (
        signal and not (runner.sees[0] or runner.overran or runner.stalled) and _has_to_call_in(runner, journey, signal)
    ):
        if waiting_at(desk, journey) is not signal:
            again = stand.since + CALLS_AGAIN_S - stood if stand.signal is signal else 0
            yield max(CALLS_IN_S, again), ReportWaiting(number, signal.name, signal.place_name)
        elif signal.at_crossover and _has_to_switch(desk, journey, signal):
            yield stand.since - stood + 20, ReportCabSwitched(number)
    if leave.given and not leave.taken:
        yield leave.since - stood + 20, ReportCrewAway(number, leave.given)
    elif leave.taken:
        yield leave.since - stood + AWAY_S, ReportCrewReady(number)
    if left_before_it_turned(desk, journey) and number not in desk[Tails].missing:
        yield WALKS_TO_THE_TAIL_S, ReportTail(number, journey.origin.name, number not in shift.world.wagons)
    elif journey[Visit].standing and (report := _tail_report(shift, journey)):
        yield WALKS_TO_THE_TAIL_S, report


def _has_to_call_in(runner: Runner, journey: Journey, signal: Signal) -> bool:
    if signal.kind == "exit":  # only if the desk takes it to have left
        return journey[Visit].track is None and runner.reported == signal.place_name
    return runner.arrived is None and signal.x * runner.direction - runner.head < AT_THE_SIGNAL_M


def _has_to_switch(desk: Desk, journey: Journey, signal: Signal) -> bool:
    way = stretches_ahead(desk, journey)
    return (
        len(way) > 1 and switches_cab(desk, way[0], way[1]) and signal.place not in journey[CabSignalling].switched_at
    )


def coupling(shift: Shift, runner: Runner, journey: Journey) -> ReportCoupled | None:
    """If it stands up against what it was sent for."""
    number, world = journey.train.rescues or "", shift.world
    train = world.runners.get(number)
    for casualty in filter(None, (world.wagons.get(number), train if train and train.stalled else None)):
        ends = (end * casualty.direction * runner.direction for end in (casualty.head, casualty.head - casualty.length))
        if abs(min(ends) - runner.head) < AT_THE_SIGNAL_M:
            return ReportCoupled(journey.number, 0 if casualty is train else round(casualty.length))
    return None


def _misplaced(shift: Shift, runner: Runner, journey: Journey) -> LocateTrain | None:
    """A driver who has stood for a while is asked where, and puts the desk right."""
    seen, pieces = shift.desk[Occupancy].trains.get(journey.number), journey.line.pieces
    if not runner.path or journey[Stand].setting_back or journey[Shunter].leader or runner.undetected:
        return None
    head = pieces[runner.path[-1]].section
    held_ahead = seen and not seen.head.detected and head in seen.sections
    if seen and (seen.head is head or held_ahead) and not journey[Doubt].span:
        return None
    return LocateTrain(journey.number, "A mozdonyvezető jelentése.", section=head.id, confirmed=True)


def _tail_report(shift: Shift, journey: Journey) -> ReportTail | None:
    """By its own crew, or else by the driver of a train beside it. An attendant has a prompt for it."""
    desk, place, divided = shift.desk, journey.at, journey.number in shift.world.wagons
    if (
        journey.number in desk[Tails].missing
        or place in desk[Duty].attended
        or not (divided or tail_wanted(desk, journey, place))
    ):
        return None
    if sees_the_tail(desk, journey, place, crew_of(journey.number)):
        return ReportTail(journey.number, place.name, not divided)
    other = onlooker(desk, journey, place)
    return ReportTail(journey.number, place.name, not divided, other.number) if other else None
