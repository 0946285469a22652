"""Which part of the line each train holds, as far as authorities and reports can tell."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.engine import after
from forgalom.kernel.state import Desk, Event, crew_of
from forgalom.line.model import Place, Stretch
from forgalom.procedures.recovery.rescue import a_fault_stays_with_its_vehicles, not_needed
from forgalom.procedures.recovery.turning_back import turning_point
from forgalom.procedures.shunting.custody import Item, aboard, held_by
from forgalom.traffic.checkin import Contact
from forgalom.traffic.movements import ArrivalReported, DepartureReported, Dispatched
from forgalom.traffic.permissions import Permission, PermissionRequested, Permissions
from forgalom.traffic.posts import checks_in_with, staffed
from forgalom.traffic.renumbering import CarriedOn, carries_on
from forgalom.traffic.reports import Reports, own_vehicles, rear
from forgalom.traffic.runs import Journey, JourneyEnded, Roster, TrainCommand, TrainEvent, awaited, others
from forgalom.traffic.trains import Train
from forgalom.traffic.whereabouts import Stand

Work = Literal["shunt", "lock-in", "come-out"]


@dataclass
class Leave:
    """Leave to work at a place, from the request until the work is reported done."""

    work: Work
    place: Place
    since: Instant
    leader: str = ""
    agreed: set[str] = field(default_factory=set)
    given: bool = False
    opened: bool = False  # the key locks have been worked through


@dataclass
class Movement:
    posts: tuple[Place, ...] = ()  # the block posts that were open when it was started
    started_from: Place | None = None
    authorised: bool = True
    lawful_limit: Place | None = None  # how far it had been let go before it ran on without authority
    back_to: Place | None = None  # of a train that turns on the open line: it stands somewhere this side of there
    locked_in: bool = False
    leave: Leave | None = None
    done: set[tuple[Work, Place]] = field(default_factory=set)
    short_of_it: bool = False  # its crew has named the very next place ahead of where it has stopped


def by_telephone(desk: Desk) -> list[Journey]:
    return list(desk[Roster].journeys.values()) if desk.railway.telephone else []


def permission_of(journey: Journey) -> Permission | None:
    return next(iter(journey[Permissions].held.values()), None)


def on_the_line(journey: Journey) -> bool:
    """A train that is locked in is out of the way, until it has leave to move again."""
    movement = journey[Movement]
    return journey.stage == "running" and not (movement.locked_in and not (movement.leave and movement.leave.given))


def moving(journey: Journey) -> bool:
    return journey.under_way and not journey[Stand].before


def in_its_station(journey: Journey) -> bool:
    """One that has turned back short of a station has that as its origin, and is out on the line all the same."""
    return journey.at.controls and not journey[Movement].back_to and journey.at not in journey[Reports].departed


def recalled(desk: Desk, journey: Journey) -> bool:
    """A rescue engine that is no longer needed, unless that train has gone and it is on its way to a station."""
    runs_in = journey.stage == "running" and journey.destination.controls
    return not_needed(desk, journey) and not (runs_in and journey.train.rescues not in desk[Roster].journeys)


def standing_at(journey: Journey, place: Place) -> bool:
    return journey.at is place and not journey.under_way


def next_post(journey: Journey, start: Place, limit: Place, posts: tuple[Place, ...]) -> Place:
    ahead = (post for post in posts if journey.along(start) < journey.along(post) < journey.along(limit))
    return min(ahead, key=journey.along, default=limit)


def reach(journey: Journey) -> Place:
    """How far it may have got with nobody to stop it."""
    if not journey.under_way or not journey.limit:
        return journey[Movement].back_to or journey.at
    movement = journey[Movement]
    return next_post(journey, journey.at, journey[Stand].before or journey.limit, movement.posts)


def can_hold(journey: Journey, post: Place, beyond: Place) -> bool:
    """Whether a post's signal still stands before a train that is no further on than that."""
    signals = (s.x * journey.direction for s in post.signals.values() if s.main and s.direction is journey.direction)
    return beyond is post or journey.along(beyond) < min(signals, default=journey.along(post))


def open_posts(desk: Desk, journey: Journey) -> tuple[Place, ...]:
    """Those that can still hold it."""
    posts = (p for p in journey.line.places.values() if p.local.staff == "block-post" and staffed(desk, p))
    furthest = journey[Movement].back_to or journey.at
    behind = journey.along(journey.at)
    return tuple(post for post in posts if journey.along(post) <= behind or can_hold(journey, post, furthest))


def may_be_beyond(journey: Journey, place: Place) -> bool:
    """Of a train that has turned on the open line, and is not known to be just where its new run begins."""
    back_to = journey[Movement].back_to
    return back_to is not None and journey.along(place) < journey.along(back_to)


def bound_for(journey: Journey) -> Place:
    """The limit of the permission that it holds or is asking for; without one, the end of its run."""
    held, asked = permission_of(journey), journey[Permissions].asked
    if journey.under_way and journey.limit:
        return journey.limit
    return held.end if held else asked.end if asked else journey.destination


def has_left(journey: Journey, place: Place) -> bool:
    """Whether a train is known to be gone from a place. At some, its permission stands for that (M 6.6.1.6)."""
    if journey.along(rear(journey)) > journey.along(place) or place in journey[Reports].departed:
        return True
    held = permission_of(journey)
    stands_for_it = place.local.limit == "permission-stands" and not journey[Delay].at
    return bool(stands_for_it and held and held.start is place and journey.at is place)


@dataclass
class Delay:
    at: Place | None = None  # where its crew has reported that it cannot start


def others_on_the_line(desk: Desk, journey: Journey) -> list[Journey]:
    own = own_vehicles(desk, journey)
    return [other for other in others(desk, journey) if on_the_line(other) and other is not own]


def furthest(journey: Journey, seen_by: Journey) -> float:
    """The far end of what one train holds, measured along the way of another."""
    return max(seen_by.along(rear(journey)), seen_by.along(reach(journey)))


def comes_after(other: Journey, journey: Journey) -> bool:
    """Whether all that one train holds lies behind another, which is out on the line."""
    here = journey.along(rear(journey))
    return on_the_line(journey) and furthest(other, journey) <= here and rear(other) is not rear(journey)


class Started(TrainEvent):
    limit: str
    posts: tuple[str, ...]
    authorised: bool = True

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        movement, places = journey[Movement], journey.line.places
        movement.started_from, movement.lawful_limit = journey.at, None if self.authorised else journey.limit
        journey.stage, journey.limit = "running", places[self.limit]
        movement.posts, movement.authorised = tuple(places[name] for name in self.posts), self.authorised
        movement.locked_in, movement.leave, movement.back_to = False, None, None
        journey.parts[Stand] = Stand(journey[Stand].told_to_stop)


class LimitReached(TrainEvent):
    """Its permission is spent."""

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Permissions].held.clear()


class RunEnded(JourneyEnded):
    pass


class TakenOver(CarriedOn):
    def apply(self, desk: Desk) -> None:
        journey, roster = self.journey(desk), desk[Roster]
        before = roster.journeys.get(self.previous) or roster.ended[self.previous]
        if before[Contact].phone and not journey[Contact].phone:
            journey.parts[Contact] = Contact(before[Contact].driver, before[Contact].phone)
        movement, was = journey[Movement], before[Movement]
        journey.carried_on = (*before.carried_on[-9:], self.previous)
        if before.stage == "running":
            journey.stage, movement.locked_in, movement.leave = "running", was.locked_in, was.leave
            ends = (rear(before), reach(before))
            far = max(ends, key=journey.along)
            movement.back_to = far if journey.along(far) > journey.along(journey.origin) else None
            roster.ended[self.previous], before.stage = roster.journeys.pop(self.previous), "ended"


def take_over(desk: Desk, journey: Journey) -> Iterator[Event]:
    if before := own_vehicles(desk, journey):
        yield TakenOver(journey.number, before.number)


@after(PermissionRequested)
def a_crew_that_asks_under_a_new_number_has_taken_it(desk: Desk, event: PermissionRequested) -> Iterator[Event]:
    return take_over(desk, event.journey(desk))


def _start(desk: Desk, journey: Journey, limit: Place | None) -> Started:
    """A train with no authority may be anywhere on the rest of its way."""
    if limit is None:
        return Started(journey.number, journey.destination.name, (), False)
    return Started(journey.number, limit.name, tuple(post.name for post in open_posts(desk, journey)))


def authority_from(journey: Journey, place: Place) -> Place | None:
    if not max(journey.line.places.values(), key=journey.along).controls:
        return journey.destination
    held = permission_of(journey)
    return held.end if held and journey.along(held.end) > journey.along(place) else None


@after(Dispatched, DepartureReported)
def a_train_sets_off(desk: Desk, event: Dispatched | DepartureReported) -> Iterator[Event]:
    journey = event.journey(desk)
    place = journey.line.places[event.place]
    if not journey.line.central and (not journey.limit or journey.along(place) >= journey.along(journey.limit)):
        yield from take_over(desk, journey)
        yield _start(desk, journey, authority_from(journey, place))


@after(ArrivalReported)
def a_train_is_reported(desk: Desk, event: ArrivalReported) -> Iterator[Event]:
    journey = event.journey(desk)
    place, held = journey.line.places[event.place], permission_of(journey)
    if journey.line.central or journey.stage == "ended":
        return
    if not journey.limit or journey.along(place) > journey.along(journey.limit):
        yield _start(desk, journey, None)
    if held and held.used and journey.along(rear(journey)) >= journey.along(held.end):
        yield LimitReached(event.train)
    if event.complete and place is journey.destination and place.controls:
        heir = next((other for other in others(desk, journey) if awaited(desk, other) is journey), None)
        yield RunEnded(event.train)
        if heir and heir.origin is place:
            yield TakenOver(heir.number, event.train)


class FoundOnTheLine(TrainEvent):
    place: str
    locked_in: bool

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey.stage, journey.at = "running", journey.line.places[self.place]
        journey.limit, journey[Movement].locked_in = journey.at, self.locked_in
        if journey.at is not journey.origin:
            journey[Reports].arrived[journey.at] = desk.now


class FindOnTheLine(TrainCommand):
    """A drill begins with a train out on the line."""

    public = False
    place: str
    track: str

    def events(self, desk: Desk) -> Iterator[Event]:
        place = self.journey(desk).place(self.place)
        yield FoundOnTheLine(
            self.train, place.name, desk.railway.track(place.name, self.track).name == place.local.locks_in_on
        )


class CrewCommand(TrainCommand, abstract=True):
    """Said by a train's crew, on a telephone-worked line."""

    def journey(self, desk: Desk) -> Journey:
        if not desk.railway.telephone:
            raise BadInput(_("That belongs to telephone working, and this line is centrally controlled."))
        return super().journey(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)


class StationCommand(CrewCommand, abstract=True):
    """Said to a train's crew by a controlling station."""

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return checks_in_with(self.journey(desk))


def carried(desk: Desk, journey: Journey, kind: str | None = None, place: Place | None = None) -> list[Item]:
    """What a crew has, also under the number that it is about to leave behind."""
    holders = map(aboard, filter(None, (journey, own_vehicles(desk, journey))))
    return [item for holder in holders for item in held_by(desk, holder, kind, place)]


@carries_on.here
def with_its_crew(desk: Desk, before: Journey, plan: Train) -> Iterator[Event]:
    yield TakenOver(plan.number, before.number)


@turning_point.here
def the_place_that_it_has_not_passed(desk: Desk, journey: Journey) -> tuple[Place, Stretch | None] | None:
    before = journey[Stand].before or journey[Movement].back_to
    return (before, journey.line.stretches[0]) if before else None


after(TakenOver)(a_fault_stays_with_its_vehicles)


def can_be_there(desk: Desk, journey: Journey) -> bool:
    """At its start out on the line. Not if its vehicles are said to be another train's, or are on their way."""
    before = awaited(desk, journey)
    return not before or (before.stage == "expected" and not journey.train.after)
