"""What a train's crew must be told about the way ahead, in the words of an order."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from forgalom.base.text import _, fill
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Crossing, Direction, Place, Route, Stretch
from forgalom.procedures.failures.crossings import LVX_2, pass_slowly, unusable_crossings
from forgalom.procedures.failures.fault_book import Failures
from forgalom.procedures.orders.order_book import Clause, Written
from forgalom.procedures.works.restrictions import Restrictions, ahead_of, on_its_list, on_its_track, slow_down
from forgalom.signalling import block
from forgalom.signalling.state import Crossings, Interlocking, Occupancy, PointMachines, unsignalled
from forgalom.traffic.extra_trains import PER_12
from forgalom.traffic.formulas import spoken_between, spoken_track
from forgalom.traffic.renumbering import ORD_7
from forgalom.traffic.runs import Journey
from forgalom.working.central.degraded.clamps import DEG_6
from forgalom.working.central.degraded.crossings import LVX_3, LVX_6, Flagmen, unreliable_with_the_block
from forgalom.working.central.degraded.intervals import (
    DEG_8,
    DEG_10,
    DEG_11,
    Interval,
    Intervals,
    switches_cab,
    unusable,
)
from forgalom.working.central.degraded.light import STN_6
from forgalom.working.central.degraded.track_checks import STN_3, observers, unchecked
from forgalom.working.central.progress import reached, stretch_of, stretches_ahead
from forgalom.working.central.standing import unsignalled_for

STN_4 = Rule(
    "STN-4",
    _("A train enters an occupied track only on call-on, with its driver told, and never in poor visibility."),
    ("K15 2.1.1", "K15 6.6"),
)
DEG_3 = Rule(
    "DEG-3",
    _("A train passes a signal that is dark, or at Stop without call-on, only on the controller's spoken authority."),
    ("K23 8.5", "K23 13.3", "K15 9.2", "R 12.2"),
)


class Notice(NamedTuple):
    clause: Clause
    stretch: Stretch | None = None  # where it matters; None if only at a station
    urgent: bool = False  # no signal will stop the train for it


Teller = TypeVar("Teller", bound=Callable[[Desk, Journey, Callable[[], list[Stretch]]], Iterable[Notice]])
_TELLERS: list[Callable[[Desk, Journey, Callable[[], list[Stretch]]], Iterable[Notice]]] = []


def tells(teller: Teller) -> Teller:
    """Registers what a procedure puts in a train's order. It is asked often, so the way ahead comes only on demand."""
    _TELLERS.append(teller)
    return teller


def notices(
    desk: Desk, journey: Journey, routes: tuple[Route, ...] = (), chosen: Stretch | None = None
) -> list[Notice]:
    """For the rest of its way, and for the `routes` that it is to take next."""

    def ahead() -> list[Stretch]:
        return stretches_ahead(desk, journey, chosen or (routes[-1].stretch if routes else None))

    train, found = journey.train, [notice for teller in _TELLERS for notice in teller(desk, journey, ahead)]
    special = train.light or train.works_on or journey.carried_on or journey[Written].orders
    if special or desk[Failures].open or desk[Intervals].on or desk[Crossings].dark:
        way = ahead()
        found = [
            *_intervals(desk, journey, way),
            *_crossings(desk, journey, way),
            *_own_work(desk, journey, way),
            *found,
        ]
    found += (Notice(clause) for route in routes for clause in of_route(desk, journey, route))
    return list({notice.clause.key: notice for notice in reversed(found)}.values())[::-1] if found else []


def _slowly(
    rule: Rule, desk: Desk, journey: Journey, stretch: Stretch, crossings: Iterable[Crossing]
) -> Iterator[Notice]:
    ahead = (crossing for crossing in crossings if crossing.x * journey.direction > reached(desk, journey))
    yield from (Notice(pass_slowly(rule, c), stretch) for c in sorted(ahead, key=lambda c: c.x * journey.direction))


def _crossings(desk: Desk, journey: Journey, way: list[Stretch]) -> Iterator[Notice]:
    direction, seen = journey.direction, desk[Occupancy].trains.get(journey.number)
    let_into = [lock.route.stretch for lock in desk[Interlocking].locks.values() if lock.train == journey.number]
    for crossing in sorted(unusable_crossings(desk, journey.line), key=lambda c: c.x * direction):
        if not reached(desk, journey) < crossing.x * direction < journey.along(journey.destination):
            continue
        stretch = next((s.stretch for s in crossing.sections if s.stretch in way), None)
        entered = stretch is not None and (stretch is stretch_of(desk, journey) or stretch in let_into)
        guard, failure = desk[Flagmen].guard(crossing), desk[Failures].of(crossing.id, "crossing")
        if crossing.interlocked:
            yield Notice(pass_slowly(LVX_3, crossing))
        elif guard and (journey.number in guard.told or not entered):
            continue
        elif not crossing.proved or crossing in desk[Crossings].reported:
            yield Notice(pass_slowly(LVX_2, crossing), stretch, entered)
        elif seen and failure and crossing in seen.head.proves and seen.since < failure.since:
            yield Notice(pass_slowly(LVX_2, crossing), stretch, True)  # it had passed the signal that proves it


def _intervals(desk: Desk, journey: Journey, way: list[Stretch]) -> Iterator[Notice]:
    intervals, told = desk[Intervals], unsignalled_for(journey)
    for before, stretch in zip((None, *way), way, strict=False):
        interval = intervals.on.get(stretch)
        for side in (side for side in told if side.stretch is stretch and not (interval and side in interval.sides)):
            words = (
                f"{spoken_between(side)} a térközbiztosító berendezés ismét használható: a térközjelzők jelzései "
                "érvényesek."
            )
            given = (
                key
                for order in journey[Written].confirmed
                for key in order.covers
                if key.startswith("unsignalled ") and key.endswith(f" {side.id}")
            )
            yield from (Notice(Clause(DEG_8, key.removeprefix("un"), words), stretch) for key in given)
        if interval:
            yield from _interval(desk, journey, stretch, interval)
        if before and before.after(journey.direction) and switches_cab(desk, before, stretch):
            place, mode = (
                before.towards(journey.direction).name,
                "tolatási üzemmódba kapcsolni" if intervals.without_block(stretch) else "visszakapcsolni",
            )
            words = (
                f"{place} bejárati jelzőjénél köteles megállni, a vonatbefolyásoló berendezést {mode}, és ezt "
                "jelenteni."
            )
            yield Notice(Clause(DEG_10, f"cab {place} {mode}", words), before)


def _interval(desk: Desk, journey: Journey, stretch: Stretch, interval: Interval) -> Iterator[Notice]:
    """The six parts of R 12.6.3, as far as each applies to the line."""
    rule, speed = (
        DEG_10 if "crossover" in (stretch.start.kind, stretch.end.kind) else DEG_8,
        journey.line.spec.settings.failed_block_kmh,
    )
    if not interval.sides:
        words = (
            f"{spoken_between(stretch)} állomástávolságban közlekedik. A megállást vagy az áthaladást köteles "
            "jelenteni."
        )
        yield Notice(Clause(DEG_8, f"interval {interval.number}", words), stretch)
        return
    for side in interval.sides:
        words = (
            f"{spoken_between(side)} az önműködő térközbiztosító berendezés használhatatlan. "
            "Ott állomástávolságban közlekedik. "
            "A fehér árbocú térközjelzőket és ismétlőjelzőiket hagyja figyelmen kívül; az utolsó térközjelzőtől úgy "
            "közlekedjen, mintha az Megállj! állásra utaló előjelzést adott volna. "
            f"Legfeljebb {speed} km/h sebességgel haladhat."
        )
        words += "" if stretch.regular(journey.direction) else " A helytelen vágányon közlekedik."
        yield Notice(Clause(rule, f"unsignalled {interval.number} {side.id}", words), stretch)
    yield from _slowly(rule, desk, journey, stretch, (crossing for crossing in stretch.crossings if crossing.proved))
    yield from _slowly(LVX_6, desk, journey, stretch, unreliable_with_the_block(stretch))
    for place in stretch.places:
        signal = next((s for s in place.signals.values() if s.main and s.direction is journey.direction), None)
        if (
            (rules := place.spec.failed_block)
            and rules.trains
            and signal
            and signal.x * journey.direction > reached(desk, journey)
        ):
            stops = rules.trains == "stop" and len(interval.sides) < len(stretch.blocks)
            words = f"{place.name} „{signal.name}” jelű bejárati jelzője használhatatlan. " + (
                "Előtte köteles megállni, és a vonatbefolyásoló berendezést átkapcsolni."
                if stops
                else "Mellette megállás nélkül elhaladhat."
            )
            yield Notice(
                Clause(DEG_11, f"{'stop-at' if stops else 'pass'} {interval.number} {signal.id}", words), stretch
            )


def _own_work(desk: Desk, journey: Journey, way: list[Stretch]) -> Iterator[Notice]:
    train = journey.train
    if train.light:
        words = "Minden szolgálati helyen köteles jelenteni a megérkezést, illetve a teljes kihaladást."
        yield Notice(Clause(STN_6, "light", words))
    if journey.carried_on:
        words = (
            "{train:A} számú vonatként, az új menetrend és lassúmenet-kimutatás szerint közlekedik {end} szolgálati "
            "helyig."
        )
        yield Notice(
            Clause(ORD_7, "renumbered", fill(words, train=train.number, end=journey.destination.name)),
            stretch_of(desk, journey),
        )
    for stretch in way:
        if stretch.id == train.works_on and not journey.carried_on:
            words = (
                f"Munkavonatként közlekedik, {spoken_between(stretch)} dolgozik. Visszatérni csak engedéllyel szabad."
            )
            if train.site:
                words += fill(" {at:A} sz. szelvényben köteles megállni, és ezt jelenteni.", at=train.site)
            if train.rescues:
                words = fill(
                    "Segélymozdonyként közlekedik. {between} {train:a} számú vonat járművei állnak: a "
                    "térközjelzőket hagyja figyelmen "
                    "kívül, és legfeljebb {speed} km/h sebességgel, megállásra készen közelítse meg őket.",
                    between=spoken_between(stretch),
                    train=train.rescues,
                    speed=journey.line.spec.settings.failed_block_kmh,
                )
            yield Notice(Clause(PER_12, f"{'rescue' if train.rescues else 'works'} {stretch.id}", words), stretch)
        # Neither a light vehicle nor one that starts between the treadles can count on a crossing closing in time.
        if train.light or (stretch.id == train.works_on and (train.rescues or journey.carried_on)):
            yield from _slowly(STN_6 if train.light else PER_12, desk, journey, stretch, stretch.crossings)


def of_route(desk: Desk, journey: Journey, route: Route) -> Iterator[Clause]:
    place, track, limit = route.place_name, route.track, route.line.spec.rules.trailed_points_kmh
    yield from (pass_slowly(LVX_3, crossing) for crossing in route.crossings if desk[Crossings].unusable(crossing))
    for points in (
        need.points for need in route.needs if limit and not need.flank and need.points in desk[PointMachines].trailed
    ):
        words = fill(
            "{place}: {name:a} számú váltón legfeljebb {speed} km/h sebességgel haladhat át.",
            place=place,
            name=points.name,
            speed=limit,
        )
        yield Clause(DEG_6, f"slow-points {points.id}", words)
    if track and track.berth and desk[Occupancy].train_in(track.berth) not in (None, journey.number):
        yield Clause(STN_4, f"occupied {track.id}", f"{place}: {spoken_track(track.name)}, foglalt vágányra jár be.")
    elif track and unchecked(desk, track) and not observers(desk, track.place):
        words = f"{place}: {spoken_track(track.name)} Hívójelzésre jár be. A vágányút-ellenőrzést nem tudtam elvégezni."
        yield Clause(STN_3, f"unchecked {track.id}", words)
    if route.signal.kind == "exit" and impaired(desk, journey, route):
        words = (
            f"{place}: „{route.signal.name}” jelű kijárati jelzője nem állítható szabadra. Mellette Hívójelzésre vagy "
            "élőszavas engedélyre haladhat el."
        )
        yield Clause(DEG_3, f"exit {route.signal.id}", words)


def impaired(desk: Desk, journey: Journey | None, route: Route) -> bool:
    """Whether a failure, and not traffic, would keep a route's signal from clearing."""
    if unchecked(desk, route.track) and not observers(desk, route.place):
        return True
    if not desk[Failures].open:
        return False
    interlocking, machines, stretch = desk[Interlocking], desk[PointMachines], route.stretch
    return (
        any(map(desk[Occupancy].stray, (*route.sections, *route.flank_sections, *route.beyond)))
        or any(machines.failed(need.points) for need in route.needs)
        or any(map(desk[Crossings].unusable, route.crossings))
        or route.signal in interlocking.lamps
        or unsignalled(desk, route.beyond)
        or (route.signal.at_crossover and route.place in interlocking.cut_off)
        or (
            stretch is not None
            and journey is not None
            and bool(journey.train.rescues)
            and journey.train.works_on == stretch.id
        )
        or (
            stretch is not None
            and bool(unusable(desk, stretch))
            and any(block.does_not_turn(desk, stretch, route.signal.direction))
        )
    )


def not_yet_told(journey: Journey, found: Iterable[Notice]) -> list[Notice]:
    return [notice for notice in found if not journey[Written].covers(notice.clause.key)]


@tells
def restrictions_on_the_way(desk: Desk, journey: Journey, ahead: Callable[[], list[Stretch]]) -> Iterator[Notice]:
    if not desk[Restrictions].entered:
        return
    way, direction = ahead(), journey.direction
    let_into = [
        stretch_of(desk, journey),
        *(k.route.stretch for k in desk[Interlocking].locks.values() if k.train == journey.number),
    ]
    for restriction in ahead_of(desk, journey, reached(desk, journey), journey.along(journey.destination)):
        if not on_its_list(journey, restriction) and on_its_track(restriction, way):
            near = min(x * direction for x in (restriction.x0, restriction.x1))
            # One that reaches into a station matters from the stretch before it: the train may not stop in time.
            stretch = next((s for s in way if near < _far_end(s.towards(direction), direction)), None)
            yield Notice(slow_down(journey, restriction), stretch, stretch is not None and stretch in let_into)


def _far_end(place: Place, direction: Direction) -> float:
    exits = (signal.x * direction for signal in place.signals.values() if signal.kind == "exit")
    return max(exits, default=place.x * direction)
