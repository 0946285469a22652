"""Whereabouts and authority where there are only words: permissions, orders and reports."""

from collections.abc import Iterator
from dataclasses import replace

from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Line, Place
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.recovery.rescue import casualty_of
from forgalom.traffic.authority import (
    PER_16,
    Authority,
    Clearance,
    LetsGo,
    authorities,
    conflicts,
    wanted,
)
from forgalom.traffic.movements import Dispatch, ReportDeparture
from forgalom.traffic.permissions import GrantPermission, WithdrawPermission
from forgalom.traffic.posts import staffed
from forgalom.traffic.reports import rear
from forgalom.traffic.runs import Journey, Roster, TrainCommand
from forgalom.traffic.whereabouts import Span, Stand, evidence, is_standing, known_behind, stands_at
from forgalom.working.telephone.holding import (
    Movement,
    authority_from,
    furthest,
    has_left,
    moving,
    next_post,
    on_the_line,
    open_posts,
    others_on_the_line,
    permission_of,
    reach,
)

PER_4 = Rule(
    "PER-4",
    _("A following train starts only when the line is reported clear to its next open block post or its limit."),
    ("M 6", "M 6.6.1.1–6.6.1.2"),
)


def not_clear_of(other: Journey, start: Place, end: Place) -> Objection:
    reason = _(
        "{start}–{end} has not been reported clear of {train}.", train=other.number, start=start.name, end=end.name
    )
    return Objection(reason, _("Wait for the report of that train."))


def way(desk: Desk, command: TrainCommand) -> tuple[Place, Place]:
    """From where to where it lets the train go."""
    if isinstance(command, GrantPermission):
        return command.request(desk).start, command.request(desk).end
    assert isinstance(command, Dispatch | ReportDeparture)
    journey, start = command.journey(desk), command.place(desk)
    return start, authority_from(journey, start) or journey.destination


STEP_M = 1  # a place is a point, so this much more or less takes it in or leaves it out


@evidence.here
def from_its_last_report(desk: Desk, journey: Journey) -> Span | None:
    return Span.between(journey.line, rear(journey).x, reach(journey).x) if on_the_line(journey) else None


@is_standing.here
def by_its_crews_word(desk: Desk, journey: Journey) -> bool:
    return not moving(journey)


@stands_at.here
def at_its_limit(desk: Desk, journey: Journey) -> Place | None:
    whole = journey.stage == "running" and rear(journey) is reach(journey)
    return journey.at if whole and not moving(journey) else None


def _turned_away_from(desk: Desk, other: Journey, journey: Journey) -> bool:
    """Two that had come towards each other cannot have passed, so the one that has turned back is ahead."""
    before = desk[Roster].ended.get(journey.carried_on[-1]) if journey.carried_on else None
    if not before or before.direction is journey.direction:
        return False
    turned_earlier = any(each.carried_on and each.train.works for each in (before, other))
    return not turned_earlier and other.along(other.origin) < other.along(before.origin)


@known_behind.here
def by_where_they_stopped(desk: Desk, other: Journey, journey: Journey) -> bool:
    if not other[Stand].stopped:
        return False
    if journey.under_way and journey[Movement].short_of_it and (before := journey[Stand].before):
        passed = journey.line.between(journey.at, before)[:-1]
        if passed and furthest(other, journey) <= journey.along(passed[-1]):
            return True
    return bool(journey[Movement].back_to) and _turned_away_from(desk, other, journey)


def block_ahead(desk: Desk, journey: Journey, start: Place, end: Place) -> Clearance:
    """A train that stands at the far end is in it, unless a signal covers that place or the train has left it."""
    # A post that opened after the train was started is not in its order, and nothing tells the keeper to hold it.
    covered = staffed(desk, end) and (end.controls or not journey.under_way or end in journey[Movement].posts)
    there = [other for other in others_on_the_line(desk, journey) if end in (rear(other), reach(other))]
    gone = there and all(other.direction is journey.direction and has_left(other, end) for other in there)
    # One that is still to come onto the line must not find another standing at its exit.
    behind = STEP_M * journey.direction if journey.stage == "expected" and start.controls else 0
    span = Span.between(journey.line, start.x - behind, end.x + (0 if covered or gone else STEP_M * journey.direction))
    return Clearance(PER_4, span, lambda other: not_clear_of(other, start, end))


def run_between(desk: Desk, journey: Journey, start: Place, limit: Place, posts: tuple[Place, ...]) -> Authority:
    line, block = journey.line, block_ahead(desk, journey, start, next_post(journey, start, limit, posts))
    return Authority("order", Span.between(line, start.x, limit.x), (*line.stretches,), clear=(block,))


def _to_the_casualty(journey: Journey, start: Place, limit: Place) -> Authority:
    """No block post is counted on, so all of its way must be clear of every train but that one."""
    span = Span.between(journey.line, start.x, limit.x)
    return Authority("order", span, (*journey.line.stretches,), on_sight=True, clear=(Clearance(PER_16, span),))


@authorities.here
def its_permission_and_its_start(desk: Desk, journey: Journey) -> Iterator[Authority]:
    """The whole line is one stretch, with one direction at a time (M 6.1.1)."""
    line, held, leave = journey.line, permission_of(journey), journey[Movement].leave
    if held:
        withdrawal = None if journey.under_way else Offer(WithdrawPermission(journey.number), grave=True)
        known = journey.under_way or bool(journey[Written].confirmed)
        span = Span.between(line, journey.at.x, held.end.x)
        yield Authority("permission", span, (*line.stretches,), known, withdrawal=withdrawal)
    if journey.under_way and on_the_line(journey):
        span = Span.between(line, journey.at.x, reach(journey).x)
        yield Authority("order", span, (*line.stretches,), on_sight=bool(journey.train.rescues))
    if leave and leave.given:
        yield Authority("leave", Span.between(line, leave.place.x))


class LetsWork(LetsGo, abstract=True):
    """Lets a crew shunt, lock in or come out where it stands."""


def _leave_at(desk: Desk, line: Line, place: Place) -> Authority:
    """A keeper's signals keep other trains out of the place. Elsewhere nothing may be next to it."""
    step = 0 if staffed(desk, place) else STEP_M
    span = Span.between(line, place.x - step, place.x + step)
    return Authority("leave", span, clear=(Clearance(PER_16, span),))


@wanted.here
def by_permission_or_word(desk: Desk, journey: Journey, command: LetsGo) -> Authority | None:
    if isinstance(command, LetsWork):
        return _leave_at(desk, journey.line, journey.at)
    if isinstance(command, GrantPermission | Dispatch | ReportDeparture):
        (start, limit), posts = way(desk, command), open_posts(desk, journey)
    elif journey.under_way and journey.limit:
        start, limit, posts = journey.at, journey.limit, journey[Movement].posts
    elif (held := permission_of(journey)) and not casualty_of(desk, journey):  # the word to go on lets it use that
        return Authority("permission", Span.between(journey.line, journey.at.x, held.end.x), (*journey.line.stretches,))
    else:
        return None
    if casualty_of(desk, journey):
        return _to_the_casualty(journey, start, limit)
    run = run_between(desk, journey, start, limit, posts)
    # A permission is given while the train ahead is still in the block. It is the start that waits.
    return replace(run, by="permission", clear=()) if isinstance(command, GrantPermission) else run


def in_the_way(desk: Desk, journey: Journey, start: Place, end: Place) -> Iterator[Journey]:
    """The trains that may be between two places."""
    block = Authority("order", Span.between(journey.line, start.x, end.x), on_sight=bool(casualty_of(desk, journey)))
    found = conflicts(desk, journey, replace(block, clear=(block_ahead(desk, journey, start, end),)))
    return (conflict.other for conflict in found)
