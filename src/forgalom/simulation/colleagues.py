"""Drivers and neighbours: what each will say, and when. They keep no memory but the desk's own state."""

from collections.abc import Iterator
from typing import NamedTuple

from forgalom.base.clock import Instant
from forgalom.kernel.commands import Command
from forgalom.kernel.state import CONTROLLER, Actor
from forgalom.procedures.acceptance import consents_missing
from forgalom.procedures.checkin import CallIn, Contact
from forgalom.procedures.movements import Dispatch, ReportDeparture, Reports
from forgalom.procedures.permissions import Consent, GrantPermission, Permissions, RequestPermission, receiver
from forgalom.procedures.trains import Journey
from forgalom.simulation import cast
from forgalom.simulation.shift import Shift

ASKS_AHEAD_S, ASKS_AGAIN_S = 300, 180
FORGETFUL = 0.1  # the share of drivers who check in late unless they are rung


class Cue(NamedTuple):
    due: Instant
    speaker: Actor
    command: Command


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
            yield Cue(due, cast.colleague(world, post), GrantPermission(number))
    if origin.kind != "boundary" or origin in journey[Reports].departed:
        return
    sender = cast.colleague(world, origin.name)
    if (started := journey[Reports].dispatched.get(origin)) is not None:
        yield Cue(max(started, departure) + 10, sender, ReportDeparture(number, origin.name))
    elif permissions.unused:
        yield Cue(max(departure - 3, permissions.unused.since + 5), sender, Dispatch(number, origin.name))
    elif journey[Contact].phone and not request:
        due = max(departure - ASKS_AHEAD_S, (permissions.declined_at or 0) + ASKS_AGAIN_S)
        yield Cue(due, sender, RequestPermission(number, origin.name, journey.destination.name))
