"""The rules that keep two trains apart."""

from collections.abc import Iterator

from forgalom.base.text import _, listed
from forgalom.kernel.commands import Offer
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Place
from forgalom.traffic.acceptance import PER_1, next_limit
from forgalom.traffic.movements import Dispatch, ReportArrival, ReportDeparture
from forgalom.traffic.permissions import GrantPermission, RequestPermission, started
from forgalom.traffic.reports import can_take_over, rear
from forgalom.traffic.runs import Journey, TrainCommand, awaited, others
from forgalom.traffic.stopping import LetProceed
from forgalom.working.telephone.holding import (
    Movement,
    comes_after,
    has_left,
    may_be_beyond,
    moving,
    next_post,
    on_the_line,
    others_on_the_line,
    permission_of,
    standing_at,
)
from forgalom.working.telephone.spans import PER_4, in_the_way, way

PER_3 = Rule(
    "PER-3",
    _("A line with one controlling station holds one movement at a time, until it is back."),
    ("T 6.1.6", "T 6.2.1–6.2.3"),
)
PER_5 = Rule(
    "PER-5",
    _("A permission ends short only at a place named for that, or where the train shunts. The order names the limit."),
    ("M 6", "M 7.7"),
)
PER_9 = Rule(
    "PER-9",
    _("Behind a train that asks permission at a place without staff, the next permission waits for it to have left."),
    ("M 6.6.1.3–6.6.2",),
)
PER_11 = Rule(
    "PER-11", _("Where the line says so, trains are hauled, and never run driver-only."), ("T 6.1.5", "T 6.1.7")
)
LEAVES = (Dispatch, ReportDeparture)


def let_go(desk: Desk, command: TrainCommand) -> Journey | None:
    """The train that a permission or a start lets go on a telephone-worked line."""
    return started(desk, command) if desk.railway.telephone else None


@PER_1.checks(GrantPermission)
def asked_from_where_it_stands(desk: Desk, command: GrantPermission) -> Iterator[Objection]:
    if journey := let_go(desk, command):
        start, before = command.request(desk).start, awaited(desk, journey)
        if not standing_at(journey, start):
            reason = _("{train} is not known to be standing at {place}.", train=journey.number, place=start.name)
            yield Objection(reason, _("Wait for its arrival report."))
        elif before and not start.controls and not can_take_over(journey, before):
            reason = _("{train} is not known to be standing at {place}.", train=before.number, place=start.name)
            yield Objection(reason, _("Wait for its arrival report."))


def _waits_behind(other: Journey, journey: Journey) -> bool:
    """Where a second train has got onto the line after all, they are brought in one by one, the nearest first."""
    homeward = on_the_line(journey) and journey.destination.controls
    waits = on_the_line(other) and not moving(other) and not other[Movement].leave
    return homeward and waits and comes_after(other, journey)


@PER_3.checks(GrantPermission, *LEAVES, LetProceed)
def one_movement_at_a_time(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if (journey := let_go(desk, command)) and journey.line.spec.limits.one_movement:
        on_line = others_on_the_line(desk, journey)
        if isinstance(command, LetProceed):  # it is out already, and waits only for one that moves
            on_line = [other for other in on_line if moving(other) and journey.under_way]
        for other in others(desk, journey):
            holds = other in on_line or (permission_of(other) and not isinstance(command, LetProceed))
            if holds and other.number != journey.train.rescues and not _waits_behind(other, journey):
                yield Objection(_("{train} is out on the line.", train=other.number), _("Wait until it is back."))


def held_at(desk: Desk, journey: Journey, post: Place) -> list[Journey]:
    """The trains for which a block post must keep its signal at Stop."""
    limit = journey.limit or post
    blocking = in_the_way(desk, journey, post, next_post(journey, post, limit, journey[Movement].posts))
    standing = (o for o in others_on_the_line(desk, journey) if rear(o) is post and not o.under_way)
    return list({other.number: other for other in (*(blocking if limit is not post else ()), *standing)}.values())


@PER_4.checks(ReportArrival)
def a_block_post_passes_a_train_into_a_clear_block(desk: Desk, command: ReportArrival) -> Iterator[Objection]:
    journey, place = command.journey(desk), command.place(desk)
    if journey.under_way and place in journey[Movement].posts and journey.along(place) > journey.along(journey.at):
        for other in held_at(desk, journey, place):
            reason = _(
                "Beyond the signal of {place}, the line is not clear of {train}.", place=place.name, train=other.number
            )
            yield Objection(reason, _("Keep the signal at Stop until that train is reported."))


def may_end_at(journey: Journey, place: Place) -> bool:
    train, local = journey.train, place.local
    serves = place is journey.destination and (train.works or (train.kind == "freight" and local.vehicles_on))
    return bool(place.kind == "boundary" or local.staff or local.limit or serves or place.name in train.shunts)


def limits_for(journey: Journey) -> list[Place]:
    """The places ahead at which its permission may end."""
    ahead = journey.line.between(journey.at, next_limit(journey))[1:]
    return [place for place in ahead if may_end_at(journey, place) and not may_be_beyond(journey, place)]


@PER_5.checks(GrantPermission)
def it_ends_where_it_may(desk: Desk, command: GrantPermission) -> Iterator[Objection]:
    if (journey := let_go(desk, command)) and (request := command.request(desk)).start is journey.at:
        allowed, work = limits_for(journey), next_limit(journey)
        if request.end not in allowed:
            reason = _("A permission for {train} cannot end at {end}.", **request.names(journey.number))
            if journey.along(request.end) > journey.along(work):
                reason = _("{train} has work to do at {place} first.", train=journey.number, place=work.name)
            ask = Offer(RequestPermission(journey.number, journey.at.name, allowed[-1].name)) if allowed else None
            yield Objection(reason, _("Ask to one of: {names}.", names=listed(p.name for p in allowed)), action=ask)


def waits_at(other: Journey) -> list[Place]:
    """The places without staff where a train stands, or will stand, to be started afresh."""
    held = permission_of(other)
    places = [other.limit, other.at if other.stage == "running" and not other.under_way else None]
    places += (held.start, held.end) if held else ()
    return [place for place in dict.fromkeys(places) if place and place.local.limit]


@PER_9.checks(GrantPermission)
def the_train_ahead_has_left(desk: Desk, command: GrantPermission) -> Iterator[Objection]:
    if journey := let_go(desk, command):
        reached = journey.line.between(*way(desk, command))[1:]
        for other in others(desk, journey):
            about = other.direction is journey.direction and (on_the_line(other) or permission_of(other))
            if about and not comes_after(other, journey):
                for place in (p for p in waits_at(other) if p in reached and not has_left(other, p)):
                    reason = _("{train} has not been reported leaving {place}.", train=other.number, place=place.name)
                    yield Objection(reason, _("Wait for its actual time of departure."))


def unfit_crew(journey: Journey) -> Iterator[Objection]:
    train, limits = journey.train, journey.line.spec.limits
    if train.propelled and limits.hauled_only:
        yield Objection(
            _("{train} is propelled.", train=train.number), _("Have the engine put at its head, and enter it again.")
        )
    if train.crew == "driver-only" and not limits.driver_only:
        yield Objection(
            _("{train} has only a driver.", train=train.number),
            _("Have a shunting leader join it, and enter it again."),
        )


@PER_11.checks(GrantPermission, *LEAVES)
def hauled_and_with_a_crew(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if journey := let_go(desk, command):
        yield from unfit_crew(journey)
