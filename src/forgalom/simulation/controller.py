"""The automatic controller of a centrally controlled line. It gives a person's commands, through the same rules."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from forgalom.base.clock import Instant
from forgalom.base.text import listed
from forgalom.kernel.alarms import AcknowledgeAlarm, Alarms
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.state import CONTROLLER, Desk
from forgalom.line.model import Line, Place
from forgalom.planning.advice import trains_that_wait_for_a_word
from forgalom.planning.moves import Move, Outlook
from forgalom.planning.remedies import next_step, waits_for_its_tail, ways_for
from forgalom.planning.standstill import TOO_LONG_S, overdue, way_out
from forgalom.planning.steering import advised_first, has_its_turn, out_of_turn
from forgalom.procedures.advice.turns import LAPSES_S
from forgalom.procedures.failures.checklists import can_be_given, checklists, with_a_reason
from forgalom.procedures.failures.fault_book import Failures
from forgalom.procedures.orders.briefing import trains_to_be_told
from forgalom.signalling.cancelling import SignalRestore, take_back
from forgalom.signalling.points import UncapPoints
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Block, Crossings, Interlocking, Lock, PointMachines
from forgalom.simulation import replanning  # noqa: F401
from forgalom.simulation.cast import AUTOMATIC, Cue
from forgalom.simulation.shift import Shift
from forgalom.traffic.checkin import Contact, RingDriver, take_check_in
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import Duty
from forgalom.traffic.runs import Journey, on_central_lines
from forgalom.traffic.stopping import ALM_3, StopTrains, danger
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.attendant import Attendants, StandDown, WithdrawInstruction, called_out
from forgalom.working.central.degraded.checklists import routes_left_locked
from forgalom.working.central.degraded.clamps import ClampPoints
from forgalom.working.central.degraded.intervals import Intervals, intervals_in_force
from forgalom.working.central.degraded.light import crossings_to_open
from forgalom.working.central.degraded.open_line import drivers_to_tell
from forgalom.working.central.degraded.orders import orders_to_carry_on
from forgalom.working.central.degraded.tails import tails_to_see
from forgalom.working.central.meets import STN_5
from forgalom.working.central.positions import sections_held_for_nothing
from forgalom.working.central.standing import stands_before

READS_ALARM_S, STEP_S, LOOKS_AGAIN_S, GIVES_UP_S = 30, 5, 60, 120


def routine(shift: Shift, journey: Journey) -> Iterator[Cue]:
    contact = journey[Contact]
    if contact.calling:
        yield Cue(contact.calling[2] + 5, AUTOMATIC, take_check_in(journey).command)
    elif not contact.phone and not contact.rung_at:
        due = journey.train.departure - journey.line.spec.settings.check_in_lead_s
        yield Cue(due, AUTOMATIC, RingDriver(journey.number))


def housekeeping(shift: Shift) -> Iterator[Cue]:
    """Alarms, and whatever a person left in the way when handing the line over."""
    desk = shift.desk
    for number, alarm in desk[Alarms].sounding.items():
        yield Cue(alarm.at + READS_ALARM_S, AUTOMATIC, AcknowledgeAlarm(number))
    for signal in sorted(desk[Block].held, key=lambda signal: signal.id):
        yield Cue(0, AUTOMATIC, SignalRestore(signal.name, signal.place_name))
    for points in sorted(desk[PointMachines].capped, key=lambda points: points.id):
        yield Cue(0, AUTOMATIC, UncapPoints(points.place.name if points.place else "", points.name))


def unusual(desk: Desk) -> bool:
    """Whether any procedure beyond ordinary working is under way."""
    attendants = desk[Attendants]
    return bool(
        desk[Failures].open or desk[Intervals].on or desk[Crossings].by_hand or attendants.due or desk[Duty].attended
    )


def _reason(desk: Desk) -> str:
    codes = [failure.code for failure in desk[Failures].open.values() if failure.code]
    return f"Hiba: {listed(codes)}" if codes else "Forgalmi ok"


def _give(shift: Shift, offer: Offer) -> bool:
    return shift.attempt(with_a_reason(offer.command, _reason(shift.desk)), AUTOMATIC)


def _take_a_step(shift: Shift, step: Offer | None) -> bool:
    """Steps of a procedure come one at a time, as a person's would."""
    world = shift.world
    if step and shift.now < world.next_step_at and not isinstance(step.command, StopTrains):
        shift.think(world.next_step_at)
    elif step and _give(shift, step):
        world.next_step_at = shift.now + STEP_S
        return True
    world.waiting = True
    return False


def _wanted(desk: Desk) -> Iterator[Offer]:
    """What the prompts about failures ask of a person, most pressing first."""
    prompts = [
        *danger(desk),
        *trains_to_be_told(desk),
        *orders_to_carry_on(desk),
        *drivers_to_tell(desk),
        *routes_left_locked(desk),
        *sections_held_for_nothing(desk),
    ]
    if unusual(desk):
        prompts += (*tails_to_see(desk), *checklists(desk), *crossings_to_open(desk))
        prompts += (prompt for prompt in intervals_in_force(desk) if not prompt.offers[0].grave)
    if not any(alarm.cause.rule == ALM_3.id for alarm in desk[Alarms].sounding.values()):
        # A train that was stopped so that another may turn is not let go on before that one has.
        prompts += sorted(trains_that_wait_for_a_word(desk), key=lambda prompt: prompt.kind != "turn-back")
    yield from (offer for prompt in prompts for offer in prompt.offers)
    for journey in on_central_lines(desk):
        yield from filter(None, [way_out(desk, journey)] if overdue(desk, journey) else [])
    for place, told in desk[Attendants].told.items():
        if desk.now > told.ready + GIVES_UP_S and not can_be_given(desk, _with_a_witness(told.command)):
            yield Offer(WithdrawInstruction(place.name))
    for place in desk.railway.places.values() if unusual(desk) else ():
        if (
            called_out(desk, place)
            and not any(f.place is place for f in desk[Failures].open.values())
            and not _works_at(desk, place)
        ):
            yield Offer(StandDown(place.name))


def _with_a_witness(command: Command) -> Command:
    return replace(command, witness="…") if isinstance(command, ClampPoints) else command


def _works_at(desk: Desk, place: Place) -> bool:
    return any(place.name in journey.train.shunts for journey in on_central_lines(desk))


def see_to_failures(shift: Shift) -> bool:
    """Takes the next step that any failure's procedure asks for. Says whether there was one."""
    if unusual(shift.desk):
        shift.think(shift.now + LOOKS_AGAIN_S)
    elif shift.world.waiting or any(
        journey[Stand].since or journey[Visit].standing for journey in on_central_lines(shift.desk)
    ):
        shift.think(shift.now + TOO_LONG_S / 2)
    return any(_take_a_step(shift, next_step(shift.desk, offer)) for offer in _wanted(shift.desk))


def work_line(shift: Shift, line: Line) -> Instant:
    """Makes the first move that is due and can be made. Returns when to look again."""
    desk = shift.desk
    if any(
        place.name in line.places and isinstance(told.command, RouteCommand)
        for place, told in desk[Attendants].told.items()
    ):
        return inf  # the outlook cannot count on a route until the attendant has set it
    outlook, soonest = Outlook(desk, line), inf
    for move in outlook.moves:
        if move.due > shift.now:
            soonest = min(soonest, move.due)
        elif _make(shift, outlook, move):
            return shift.now
        else:
            shift.world.waiting = True
    for lock in list(desk[Interlocking].locks.values()):
        unused = lock.route.line is line and lock.route not in outlook.traffic.used
        if unused and not _awaits_its_entry(outlook, lock.train) and _take_back(shift, lock):
            return shift.now
    return soonest


def _take_back(shift: Shift, lock: Lock) -> bool:
    offer = take_back(lock)
    return offer is not None and _take_a_step(shift, next_step(shift.desk, offer))


def _awaits_its_entry(outlook: Outlook, train: str | None) -> bool:
    """An exit that was set ahead of its entry, for a train that is about to get it."""
    return any(move.kind == "entry" and move.journey.number == train and move.due < inf for move in outlook.moves)


def _make(shift: Shift, outlook: Outlook, move: Move) -> bool:
    desk, rescue = shift.desk, move.journey.train.rescues
    if (move.stretch and not has_its_turn(desk, move) and outlook.gives_way(move)) or waits_for_its_tail(desk, move):
        return False
    if (
        move.kind == "grant"
        and not rescue
        and any((p := j[Permissions].unused) and p.stretch is move.stretch for j in outlook.journeys)
    ):
        return False  # one at a time, so that they come in the order they were accepted
    ways = advised_first(outlook, move, ways_for(outlook, move))
    for offer, rest in ways:
        if first := out_of_turn(desk, move.journey, offer.command, *rest):
            shift.think(first.at + LAPSES_S)
            continue
        # The entry that follows an exit will find its length rule met by that exit; nothing else may stop it.
        if any(rule is not STN_5 for command in rest for rule, _objection in objections(desk, command)):
            continue
        if _go_ahead(shift, move, offer):
            for command in rest:
                shift.attempt(command, AUTOMATIC)
            return True
    # A route that was dropped may lead where the train should no longer go.
    lock = desk[Interlocking].lock_from(move.signal) if move.signal and move.kind == "entry" else None
    routes = [
        route
        for offer, _rest in ways
        if isinstance(offer.command, RouteCommand)
        for route in offer.command.routes(desk)
    ]
    dropped = lock and lock.phase == "at-stop" and lock.train in (None, move.journey.number)
    return bool(lock and dropped and routes and lock.route not in routes and _take_back(shift, lock))


def _go_ahead(shift: Shift, move: Move, offer: Offer) -> bool:
    desk, command = shift.desk, offer.command
    on_sight = isinstance(command, RouteCommand) and command.by != "signal"
    if isinstance(command, RouteCommand) and on_sight and not stands_before(desk, move.journey, command.start(desk)):
        return False
    plain = not on_sight and move.kind != "send" and CONTROLLER in (command.posts(desk) or (CONTROLLER,))
    if plain and _give(shift, offer):  # usually nothing is against it, and the rules need be asked only once
        return True
    if not (step := next_step(desk, offer)) or (move.kind == "send" and step is offer):
        return False
    if step is not offer:
        return _take_a_step(shift, step)
    if on_sight and shift.now < move.ready:
        shift.think(move.ready)
        return False
    return _give(shift, offer)
