"""Tracks that a procedure keeps trains out of for a while. The rules refuse them, and the planning avoids them."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias, TypeVar

from forgalom.base.text import Text, _
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Section, Stretch, Track
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.runs import Journey, Roster
from forgalom.working.central.degraded.intervals import holders
from forgalom.working.central.exits import entering
from forgalom.working.central.stabling import PlaceTrain

Barred: TypeAlias = tuple[Track | Stretch, Objection]
Bar = TypeVar("Bar", bound=Callable[[Desk, Journey | None], Iterable[Barred]])
Movement: TypeAlias = RouteCommand | Dispatch | GrantPermission | PlaceTrain
_BARS: list[tuple[Rule, Callable[[Desk, Journey | None], Iterable[Barred]]]] = []


def _used_by(desk: Desk, command: Movement) -> list[Track | Stretch | None]:
    if isinstance(command, PlaceTrain):
        return [command.on(desk)]
    if isinstance(command, GrantPermission):
        return [*command.request(desk).stretches]
    return [command.station_track(desk) if isinstance(command, RouteCommand) else None, entering(desk, command)]


def bars(rule: Rule) -> Callable[[Bar], Bar]:
    """Registers what a rule bars to a train. A route for no known train is asked about with None."""

    def register(bar: Bar) -> Bar:
        @rule.checks(RouteCommand, Dispatch, GrantPermission, PlaceTrain)
        def it_is_not_barred(desk: Desk, command: Movement) -> Iterator[Objection]:
            for way, objection in bar(desk, desk[Roster].journeys.get(command.train or "")):
                if way in _used_by(desk, command):
                    yield objection

        _BARS.append((rule, bar))
        return bar

    return register


def what_is_barred(desk: Desk, journey: Journey) -> list[tuple[Rule, Track | Stretch, Objection]]:
    return [(rule, *found) for rule, bar in _BARS for found in bar(desk, journey)]


def barred_to(desk: Desk, journey: Journey) -> frozenset[Track | Stretch]:
    return frozenset(way for _rule, way, _objection in what_is_barred(desk, journey))


def coming_onto(desk: Desk, way: Track | Stretch) -> list[str | None]:
    """The trains that are on a track, or have been let onto it. None stands for a route with no train known."""
    locks, occupancy = desk[Interlocking].locks.values(), desk[Occupancy]
    if isinstance(way, Track):
        there = [number for number, train in occupancy.trains.items() if way.berth in train.sections]
        return list(dict.fromkeys((*there, *(lock.train for lock in locks if lock.route.track is way))))
    # A permission that is still unused can be used only by a command, which a bar would refuse.
    return list(dict.fromkeys((*holders(desk, way), *(lock.train for lock in locks if lock.route.stretch is way))))


def in_the_way(train: str | None, way: Track | Stretch) -> Objection:
    reason = _("A route is set onto {track}.", track=name_of(way))
    if train:
        reason = _("{train} is on {stretch}, or has been let into it.", train=train, stretch=name_of(way))
    return Objection(reason, _("Wait for that train, or take its route back."), (way.id,))


def name_of(way: Track | Stretch) -> Text:
    return (
        way.label if isinstance(way, Stretch) else _("{place} track {name}", place=way.place_name or "", name=way.name)
    )


def sections_of(way: Track | Stretch) -> list[Section]:
    if isinstance(way, Stretch):
        return way.sections
    return [way.berth] if way.berth else list(dict.fromkeys(p.section for p in way.pieces if not p.section.detected))


def track_of(section: Section) -> Track | None:
    """The station track or siding whose vehicles stand in a section."""
    track = section.berth_of or section.pieces[0].track
    return track if track and track.place and section in sections_of(track) else None
