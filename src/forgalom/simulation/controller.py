"""The automatic controller of a centrally controlled line. It gives a person's commands, through the same rules."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from forgalom.base.clock import Instant
from forgalom.kernel.alarms import AcknowledgeAlarm, Alarms
from forgalom.kernel.engine import objections
from forgalom.line.model import Line
from forgalom.planning.moves import Move, Outlook
from forgalom.procedures.central.meets import STN_5
from forgalom.procedures.central.overruns import LetProceed, Overrun
from forgalom.procedures.checkin import Contact, RingDriver, take_check_in
from forgalom.procedures.permissions import Permissions
from forgalom.procedures.trains import Journey
from forgalom.signalling.cancelling import ForceRelease, SignalRestore, take_back
from forgalom.signalling.points import UncapPoints
from forgalom.signalling.state import Block, Interlocking, PointMachines
from forgalom.simulation.cast import AUTOMATIC
from forgalom.simulation.colleagues import Cue
from forgalom.simulation.shift import Shift

READS_ALARM_S = 30


def routine(shift: Shift, journey: Journey) -> Iterator[Cue]:
    contact = journey[Contact]
    if contact.calling:
        yield Cue(contact.calling[2] + 5, AUTOMATIC, take_check_in(journey).command)
    elif not contact.phone and not contact.rung_at:
        due = journey.train.departure - journey.line.spec.settings.check_in_lead_s
        yield Cue(due, AUTOMATIC, RingDriver(journey.number))
    if journey[Overrun].signal:
        yield Cue(journey[Overrun].since + 30, AUTOMATIC, LetProceed(journey.number))


def housekeeping(shift: Shift) -> Iterator[Cue]:
    """Alarms, and whatever a person left in the way when handing the line over."""
    desk = shift.desk
    for number, alarm in desk[Alarms].sounding.items():
        yield Cue(alarm.at + READS_ALARM_S, AUTOMATIC, AcknowledgeAlarm(number))
    for signal in sorted(desk[Block].held, key=lambda signal: signal.id):
        yield Cue(0, AUTOMATIC, SignalRestore(signal.name, signal.place_name))
    for points in sorted(desk[PointMachines].capped, key=lambda points: points.id):
        yield Cue(0, AUTOMATIC, UncapPoints(points.place.name if points.place else "", points.name))


def work_line(shift: Shift, line: Line) -> Instant:
    """Makes the first move that is due and can be made. Returns when to look again."""
    outlook, soonest = Outlook(shift.desk, line), inf
    for move in outlook.moves:
        if move.due > shift.now:
            soonest = min(soonest, move.due)
        elif _make(shift, outlook, move):
            return shift.now
        else:
            shift.world.waiting = True
    for lock in list(shift.desk[Interlocking].locks.values()):
        offer = take_back(lock) if lock.route.line is line and lock.route not in outlook.traffic.used else None
        command = offer.command if offer else None
        if isinstance(command, ForceRelease):
            command = replace(command, reason="Nincs vonat a vágányúthoz.")
        if command and not _awaits_its_entry(outlook, lock.train) and shift.attempt(command, AUTOMATIC):
            return shift.now
    return soonest


def _awaits_its_entry(outlook: Outlook, train: str | None) -> bool:
    """An exit that was set ahead of its entry, for a train that is about to get it."""
    return any(move.kind == "entry" and move.journey.number == train and move.due < inf for move in outlook.moves)


def _make(shift: Shift, outlook: Outlook, move: Move) -> bool:
    if move.stretch and outlook.gives_way(move):
        return False
    if move.kind == "grant" and any(
        (p := j[Permissions].unused) and p.stretch is move.stretch for j in outlook.journeys
    ):
        return False  # one at a time, so that they come in the order they were accepted
    for first, *rest in outlook.ways(move):
        # The entry that follows an exit will find its length rule met by that exit; nothing else may stop it.
        if any(rule is not STN_5 for command in rest for rule, _objection in objections(shift.desk, command)):
            continue
        if shift.attempt(first, AUTOMATIC):
            for command in rest:
                shift.attempt(command, AUTOMATIC)
            return True
    return False
