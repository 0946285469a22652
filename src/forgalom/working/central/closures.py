"""What routes and signals let a train into, for the sake of closures."""

from collections.abc import Iterator
from dataclasses import replace

from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk
from forgalom.line.model import Section, Stretch, Track
from forgalom.procedures.closures.bars import Reach, against_using, closures, in_its_way, let_into
from forgalom.procedures.closures.closed_track import CloseTrack
from forgalom.procedures.closures.ways import coming_onto, sections_of
from forgalom.signalling.block import BLK_5
from forgalom.signalling.cancelling import SignalStop
from forgalom.signalling.routes import ILK_7, RouteCommand
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.authority import LetsGo
from forgalom.traffic.closures import Closures
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.whereabouts import Span
from forgalom.working.central.degraded.intervals import holders
from forgalom.working.central.exits import entering
from forgalom.working.central.meets import STN_5
from forgalom.working.central.progress import reached, stretches_ahead
from forgalom.working.central.stabling import PlaceTrain


@coming_onto.here
def by_circuits_and_routes(desk: Desk, way: Track | Stretch, span: Span | None = None) -> list[str | None]:
    locks, occupancy = desk[Interlocking].locks.values(), desk[Occupancy]
    if isinstance(way, Track):
        there = [number for number, train in occupancy.trains.items() if way.berth in train.sections]
        return list(dict.fromkeys((*there, *(lock.train for lock in locks if lock.route.track is way))))
    # A permission that is still unused can be used only by a command, which a bar would refuse.
    return list(dict.fromkeys((*holders(desk, way), *(lock.train for lock in locks if lock.route.stretch is way))))


def _onward(desk: Desk, journey: Journey) -> Iterator[Section]:
    """As far as it could come before anybody would have to let it go again."""
    seen, direction = desk[Occupancy].trains.get(journey.number), journey.direction
    yield from seen.sections[-1:] if seen else ()
    for stretch in stretches_ahead(desk, journey)[:1]:
        yield from (s for s in stretch.sections if s.end(direction) * direction > reached(desk, journey))


@let_into.here
def a_track_and_the_open_line(desk: Desk, journey: Journey | None, command: LetsGo) -> Reach:
    if isinstance(command, RouteCommand):
        ways = [command.station_track(desk), entering(desk, command)]
        own = [section for route in command.routes(desk) for section in route.sections if not section.stretch]
        # The track of a crossover's signal is the open line that the train is already on.
        sections = [s for way in ways if way and (way.place or isinstance(way, Stretch)) for s in sections_of(way)]
        return Reach(Span.over(command.start(desk).line, (*own, *sections)))
    if not journey:
        return Reach(None)
    if isinstance(command, GrantPermission) or (isinstance(command, Dispatch) and entering(desk, command)):
        return let_into.usual(desk, journey, command)
    return Reach(Span.over(journey.line, _onward(desk, journey)), signalled=True)


@STN_5.checks(PlaceTrain)
def its_track_is_not_closed(desk: Desk, command: PlaceTrain) -> list[Objection]:
    return against_using(desk, command.journey(desk), command.on(desk))


@ILK_7.checks(RouteCommand)
def no_route_leads_onto_a_closed_track(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    """The interlocking itself refuses, so in an exam too."""
    for closed in in_its_way(desk, command.mover(desk), command) if desk[Closures].closed else ():
        if closed.objection.rule is BLK_5:
            yield replace(closed.objection, rule=ILK_7)


@BLK_5.checks(CloseTrack)
def no_signal_is_clear_into_it(desk: Desk, command: CloseTrack) -> Iterator[Objection]:
    for lock in desk[Interlocking].locks.values():
        if lock.route.stretch is command.of(desk)[0] and lock.phase != "at-stop":
            stop = Offer(SignalStop(lock.route.signal.name, lock.route.place_name))
            yield Objection(
                _("Route {route} is set into it.", route=lock.route.label),
                _("Wait for that train, or take its route back."),
                (lock.route.signal.id,),
                stop,
            )


@prompts
def routes_towards_an_obstruction(desk: Desk) -> Iterator[Prompt]:
    for lock in desk[Interlocking].locks.values():
        route, journey = lock.route, desk[Roster].journeys.get(lock.train or "")
        for closed in closures(desk, journey) if lock.phase != "at-stop" and not lock.entered else ():
            span = Span.over(route.line, (*route.sections, *(route.stretch.sections if route.stretch else ())))
            if closed.impassable and span and span.meets(closed.span):
                yield Prompt(
                    "heading",
                    Urgency.ALARM,
                    closed.since,
                    _("Route {route} leads towards closed track.", route=route.label),
                    (Offer(SignalStop(route.signal.name, route.place_name)),),
                    rule=closed.objection.rule,
                    object=route.signal.id,
                    lines=(closed.objection.reason,),
                )
                break
