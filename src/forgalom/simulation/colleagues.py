"""Drivers and neighbours: what each will say, and when. They keep no memory but the desk's own state."""

from collections.abc import Iterator
from dataclasses import replace

from forgalom.kernel.commands import Command
from forgalom.kernel.state import CONTROLLER
from forgalom.simulation import cast, engineering, yard_staff  # noqa: F401 (engineering only watches)
from forgalom.simulation.cast import Cue, played
from forgalom.simulation.shift import Shift
from forgalom.traffic.acceptance import answers, consents_missing
from forgalom.traffic.checkin import CallIn, Contact
from forgalom.traffic.movements import Dispatch, ReportDeparture
from forgalom.traffic.outages import Outages
from forgalom.traffic.permissions import (
    Consent,
    Permissions,
    RequestPermission,
    choose_track,
    not_yet_asked,
    receiver,
)
from forgalom.traffic.posts import FLAGMEN
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey
from forgalom.working.central.degraded.attendance import what_attendants_are_to_do
from forgalom.working.central.degraded.clamps import ClampPoints
from forgalom.working.central.degraded.crossings import Flagmen, ReportBranchWarned, ReportFlagmen, branch_to_warn
from forgalom.working.central.degraded.open_line import AgreeEmpty, Agreements
from forgalom.working.central.degraded.orders import deliveries
from forgalom.working.central.degraded.tails import ReportTail, tails_to_see
from forgalom.working.central.degraded.track_checks import ReportLook, looks_asked_for

ASKS_AHEAD_S, ASKS_AGAIN_S = 300, 180
TAKES_S = {"on-site": 0, "job": 20, "look": 60, "tail": 45, "deliver": 60}  # all assumed
FORGETFUL = 0.1  # the share of drivers who check in late unless they are rung


def check_in(shift: Shift, journey: Journey) -> Iterator[Cue]:
    world, number, contact, departure = shift.world, journey.number, journey[Contact], journey.train.departure
    if contact.phone or contact.calling:
        return
    due = departure - journey.line.spec.settings.check_in_lead_s - cast.delay(world, 10, 90, "calls", number, departure)
    if world.chance("forgets", number, departure) < FORGETFUL:
        due = departure - 240
    driver = cast.driver(world, number)
    yield Cue(
        min(due, contact.rung_at + 10) if contact.rung_at else due,
        driver,
        CallIn(number, driver.name, cast.phone(number)),
    )


def neighbours(shift: Shift, journey: Journey) -> Iterator[Cue]:
    world, number, permissions, departure = shift.world, journey.number, journey[Permissions], journey.train.departure
    origin = journey.origin
    if request := permissions.asked:
        for post in consents_missing(shift.desk, journey, request):
            due = request.since + cast.delay(world, 3, 8, "consents", number)
            yield Cue(due, cast.colleague(world, post), Consent(number, post))
        if (post := receiver(journey, request)) != CONTROLLER:
            due = request.since + cast.delay(world, 9, 20, "grants", number)
            yield Cue(due, cast.colleague(world, post), answers(shift.desk, journey)[0].command)
    if origin.kind != "boundary" or origin in journey[Reports].departed or journey.carried_on:
        return
    if journey.stage == "expected" and not journey[Contact].phone and not permissions.held:
        return
    sender = cast.colleague(world, origin.name)
    if (started := journey[Reports].dispatched.get(origin)) is not None:
        yield Cue(max(started, departure) + 10, sender, ReportDeparture(number, origin.name))
    elif not origin.spec.desk:
        stretch = choose_track(shift.desk, journey, journey.line.leaving(origin.name, journey.direction))
        if held := permissions.held.get(stretch):
            if branch_to_warn(shift.desk, journey):
                yield Cue(max(departure - 120, held.since + 30), sender, ReportBranchWarned(number))
            yield Cue(max(departure - 3, held.since + 5), sender, Dispatch(number, origin.name))
        elif journey[Contact].phone and not_yet_asked(shift.desk, journey, stretch):
            due = max(departure - ASKS_AHEAD_S, (permissions.declined_at or 0) + ASKS_AGAIN_S)
            yield Cue(due, sender, RequestPermission(number, origin.name, journey.destination.name))


def called_out(shift: Shift) -> Iterator[Cue]:
    """Attendants, flagmen, and the neighbours' part in a failure. Each does what its own screen would prompt."""
    desk, world = shift.desk, shift.world
    yield from yard_staff.cues(shift)
    for crossing, guard in desk[Flagmen].at.items():
        if not guard.on_duty:
            yield Cue(guard.due, cast.colleague(world, FLAGMEN), ReportFlagmen(crossing.name, crossing.place_name))
    for stretch, since in desk[Agreements].asked.items():
        agree = AgreeEmpty(stretch.id)
        yield Cue(since + 20, cast.colleague(world, agree.posts(desk)[0]), agree)
    for prompter in (what_attendants_are_to_do, looks_asked_for, tails_to_see, deliveries):
        for prompt in (prompt for prompt in prompter(desk) if prompt.kind in TAKES_S):
            command = truthful(shift, prompt.offers[0].command)
            if played(shift, post := command.posts(desk)[0]):
                takes = TAKES_S[prompt.kind] * (
                    3 if prompt.kind == "look" and "visibility" in desk[Outages].since else 1
                )
                yield Cue(prompt.since + takes, cast.voice(world, post), command)


def truthful(shift: Shift, command: Command) -> Command:
    """With what somebody on the spot would really see."""
    if isinstance(command, ReportTail):
        return replace(command, present=command.train not in shift.world.wagons)
    if isinstance(command, ReportLook):
        section = command.of(shift.desk)
        pieces = {piece.index for piece in section.pieces}
        return replace(
            command, clear=all(pieces.isdisjoint(each.path) for each in shift.world.vehicles(section.line.id))
        )
    if isinstance(command, ClampPoints) and command.at(shift.desk).kind == "crossover":
        return replace(command, witness="Műszerész Romeo")
    return command
