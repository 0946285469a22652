"""Whereabouts and authority under central control: what the describer shows, and what signals and words allow."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import dropwhile, islice, takewhile

from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk
from forgalom.line.model import Section, Stretch
from forgalom.signalling.cancelling import stranded
from forgalom.signalling.describer import section_after, way_ahead
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Admission, Block, Described, Interlocking, Occupancy
from forgalom.traffic.authority import PER_16, Authority, Clearance, LetsGo, authorities, waits_for_help, wanted
from forgalom.traffic.extra_trains import PER_12
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import GrantPermission, Permissions, WithdrawPermission, not_yet_entered
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.stopping import LetProceed
from forgalom.traffic.whereabouts import Span, Stand, evidence, is_standing, known_behind, unproved_runs, whereabouts
from forgalom.working.central.degraded.intervals import DEG_8, Intervals, not_reported
from forgalom.working.central.degraded.passing import DEG_1, way_on_from_a_stand
from forgalom.working.central.degraded.tails import Tails
from forgalom.working.central.exits import entering, on_a_rescue
from forgalom.working.central.positions import DEG_14, SetBackTrain
from forgalom.working.central.progress import stretch_of
from forgalom.working.central.shunting.state import Shunter
from forgalom.working.central.standing import block_signal, stands_in_station, unsignalled_for, waiting_at


def _from(sections: Iterable[Section], first: Section) -> list[Section]:
    return list(dropwhile(lambda section: section is not first, sections))


def _let_in_on_sight(desk: Desk, journey: Journey, last: Section) -> list[Section]:
    """No circuit shows a train entering the section that another already holds."""
    if not (ahead := section_after(desk, last, journey.direction)) or not desk[Occupancy].train_in(ahead):
        return []
    lock = desk[Interlocking].holder.get(ahead)
    called_on = lock and lock.train == journey.number and lock.by != "signal" and lock.has_cleared
    return [ahead] if called_on or on_a_rescue(journey, ahead.stretch) else []


def _sections_unseen(desk: Desk, journey: Journey, seen: Described) -> int | None:
    """How many it can have run on into with no circuit showing it. None: as far as its way is set."""
    if journey[Shunter].leader or waiting_at(desk, journey):
        return 0
    if stands_in_station(desk, journey):  # a signal that has dropped may have done so behind it
        own = (lock for lock in desk[Interlocking].locks.values() if lock.train == journey.number)
        if not any(lock.has_cleared and not lock.entered for lock in own):
            return 0
    occupancy = desk[Occupancy]
    if seen.head in occupancy.lost or seen.light or not is_standing(desk, journey):
        return None
    hiding = (n for n, s in enumerate(way_ahead(desk, seen), 1) if occupancy.stray(s) and s not in occupancy.left_by)
    return max(hiding, default=0) + 1


@evidence.here
def by_the_describer(desk: Desk, journey: Journey) -> Span | None:
    occupancy, number, direction = desk[Occupancy], journey.number, journey.direction
    seen = occupancy.trains.get(number)
    sections = [section for section, train in occupancy.left_by.items() if train == number]
    for stretch, trains in desk[Tails].holds.items():
        if number in trains:  # not proved complete, so any of it may be anywhere that it has been
            been = stretch.along(direction)
            sections += been[: been.index(seen.head)] if seen and seen.head in been else been
    if seen:  # a dead circuit would not show it running on
        sections += (*seen.sections, *islice(way_ahead(desk, seen), _sections_unseen(desk, journey, seen)))
        sections += _let_in_on_sight(desk, journey, sections[-1])
    for stretch, sent in desk[Block].departing.items():
        if sent.train == number:
            sections += takewhile(lambda section: not occupancy.train_in(section), stretch.along(direction))
    sections += (
        lock.held[0] for lock in desk[Interlocking].locks.values() if lock.awaits_tail and lock.train == number
    )
    if shunt := desk[Interlocking].shunts.get(number):
        sections += shunt.way.sections
    return Span.over(journey.line, sections)


@unproved_runs.here
def not_seen_complete(desk: Desk) -> Iterable[Journey]:
    holds, left_by, ended = desk[Tails].holds, desk[Occupancy].left_by, desk[Roster].ended
    numbers = (*(number for trains in holds.values() for number in trains), *left_by.values())
    return [ended[number] for number in dict.fromkeys(numbers) if number in ended]


def precedence(train: Described) -> tuple[float, bool, float]:
    """The greater is ahead. Within one section it is the one that has turned there, or else that came first."""
    return train.head.end(train.direction) * train.direction, train.turned, -train.since


@known_behind.here
def further_back(desk: Desk, other: Journey, journey: Journey) -> bool:
    trains = desk[Occupancy].trains
    if journey.number not in trains:
        return False
    if other.number not in trains:
        return other.stage == "running" and any(sent.train == other.number for sent in desk[Block].departing.values())
    return precedence(trains[other.number]) < precedence(trains[journey.number])


@waits_for_help.here
def stalled_or_left_behind(desk: Desk, casualty: Journey) -> bool:
    return casualty[Stand].stopped or casualty.number in desk[Tails].missing


def _without_signals(journey: Journey, stretch: Stretch) -> bool:
    """Whether its orders tell it to disregard block signals there."""
    return any(side.stretch is stretch for side in unsignalled_for(journey)) or on_a_rescue(journey, stretch)


@authorities.here
def its_routes_permissions_and_blocks(desk: Desk, journey: Journey) -> Iterator[Authority]:
    line, number = journey.line, journey.number
    for stretch, held in journey[Permissions].held.items():
        if span := Span.over(line, stretch.sections):
            used = held.used and not (held.onward and stretch in not_yet_entered(desk, journey))
            withdrawal = None if used else Offer(WithdrawPermission(number), grave=True)
            yield Authority("permission", span, (stretch,), used, withdrawal=withdrawal)
    for lock in desk[Interlocking].locks.values():
        if lock.train == number and not stranded(desk, lock) and (span := Span.over(line, lock.held)):
            ways = (lock.route.stretch,) if lock.route.stretch and (lock.entered or lock.phase != "at-stop") else ()
            yield Authority(lock.by, span, ways, lock.has_cleared, lock.by != "signal")
    seen, on = desk[Occupancy].trains.get(number), stretch_of(desk, journey)
    if on and (span := Span.over(line, [seen.head] if seen else on.along(journey.direction)[:1])):
        # It may run to the end of the section that it is in. The next signal speaks for the rest.
        yield Authority(
            "order" if _without_signals(journey, on) else "signal", span, (on,), True, on_a_rescue(journey, on)
        )


def _occupies(desk: Desk, sections: list[Section]) -> Callable[[Journey], Objection]:
    def words(other: Journey) -> Objection:
        there = whereabouts(desk, other)
        section = next(section for section in sections if there and section in (there.sections or ()))
        reason = _("{train} occupies {section}.", train=other.number, section=section.label)
        return Objection(reason, _("Wait until it is clear."), (section.id,))

    return words


def _clearances(desk: Desk, journey: Journey, way: list[Section], on_sight: Iterable[Section]) -> Iterator[Clearance]:
    """For the rest of a stretch. An occupation without a train is DEG-7's matter, and a signal's block is BLK-1's."""
    line, occupancy, stretch = journey.line, desk[Occupancy], way[0].stretch
    assert stretch
    if on_a_rescue(journey, stretch):
        casualty = journey.train.rescues
        way = list(takewhile(lambda s: casualty not in (occupancy.train_in(s), occupancy.left_by.get(s)), way))
        yield Clearance(PER_12, Span.over(line, way), _occupies(desk, way))
        return
    if seen := [section for section in on_sight if not occupancy.stray(section)]:
        yield Clearance(DEG_1, Span.over(line, seen), _occupies(desk, seen))
    if stretch in desk[Intervals].on:
        yield Clearance(DEG_8, Span.over(line, way), lambda other: next(not_reported(stretch, [other.number])))
    elif _without_signals(journey, stretch):
        yield Clearance(PER_16, Span.over(line, way))
    elif not seen:
        unshown = (section for section in stretch.first_block(journey.direction) if section not in occupancy.occupied)
        yield Clearance(PER_16, Span.over(line, way[:1] if stretch is stretch_of(desk, journey) else unshown))


def _onto(
    desk: Desk, journey: Journey, by: Admission, way: list[Section], on_sight: Iterable[Section]
) -> Authority | None:
    stretch, span = way[0].stretch, Span.over(journey.line, way)
    if not stretch or not span:
        return None
    helps = on_a_rescue(journey, stretch)
    clear = tuple(_clearances(desk, journey, way, on_sight))
    return Authority(by, span, () if helps else (stretch,), on_sight=helps or by != "signal", clear=clear)


@wanted.here
def onto_the_open_line(desk: Desk, journey: Journey, command: LetsGo) -> Authority | None:
    """Within a station the interlocking keeps movements apart, for as long as a signal stands before them."""
    direction = journey.direction
    if isinstance(command, GrantPermission):
        stretches = command.request(desk).stretches
        span = Span.over(journey.line, (section for stretch in stretches for section in stretch.sections))
        taken = tuple(stretch for stretch in stretches if not on_a_rescue(journey, stretch))
        return Authority("permission", span, taken) if span else None
    if isinstance(command, RouteCommand):
        if not (stretch := entering(desk, command)) or command.start(desk).direction is not direction:
            return None
        on_sight = () if command.by == "signal" else stretch.first_block(direction)
        return _onto(desk, journey, command.by, stretch.along(direction), on_sight)
    if isinstance(command, Dispatch) and (stretch := entering(desk, command)):
        return _onto(desk, journey, "signal", stretch.along(direction), ())
    if isinstance(command, SetBackTrain) and (span := Span.over(journey.line, command.way(desk))):
        return Authority("word", span, on_sight=True, clear=(Clearance(DEG_14, span),), backwards=True)
    if isinstance(command, LetProceed):
        onward = _on_from_a_stand(desk, journey)
        within = [section for section in way_on_from_a_stand(desk, command)[0] if not section.stretch]
        if not (span := Span.over(journey.line, within)):
            return onward
        onward = onward or Authority("word", span)
        return replace(onward, clear=(*onward.clear, Clearance(DEG_1, span, _occupies(desk, within))))
    return None


def _on_from_a_stand(desk: Desk, journey: Journey) -> Authority | None:
    seen, direction = desk[Occupancy].trains.get(journey.number), journey.direction
    ahead = (seen.head, *way_ahead(desk, seen)) if seen else ()
    locks = (lock for lock in desk[Interlocking].locks.values() if lock.train == journey.number)
    routed = (
        lock.route.stretch for lock in locks if lock.phase == "cleared" or (lock.entered and lock.held[-1] in ahead)
    )
    if not (stretch := stretch_of(desk, journey) or next(filter(None, routed), None)):
        return None
    signal, way = journey[Stand].overran or block_signal(desk, journey), stretch.along(direction)
    on_sight = (signal.block or stretch.first_block(direction)) if signal else ()
    return _onto(desk, journey, "word" if signal else "signal", _from(way, seen.head) or way if seen else way, on_sight)
