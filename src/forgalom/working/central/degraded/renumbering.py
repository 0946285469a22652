"""Trains that no timetable holds, and trains that go on, or back, under a new number."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import ClassVar, Literal

from forgalom.base.clock import coming
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import ODD, Direction, Place
from forgalom.procedures.failures.fault_book import OF_A_TRAIN, Failures
from forgalom.signalling.block import BlockTurned
from forgalom.signalling.cancelling import take_back
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.checkin import Contact
from forgalom.traffic.closures import Closures
from forgalom.traffic.extra_trains import PER_12, Adds, usual_stock
from forgalom.traffic.handover import Post, nothing_to_hand_over
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import note
from forgalom.traffic.runs import Journey, Roster, TrainEvent, journey_of, others
from forgalom.traffic.trains import LIGHT_T, LOADS, Call, Crew, Train, checked
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.attendant import nobody_there
from forgalom.working.central.degraded.intervals import holders
from forgalom.working.central.degraded.notices import ORD_7
from forgalom.working.central.degraded.tails import Tails
from forgalom.working.central.standing import stands_in_station, waiting_at


class AddTrain(Adds, central=True):
    """Puts a train on the roster. A works train names the stretch that it `works_on`; any, where it `shunts`."""

    train: str
    from_: str
    to: str
    length_m: int
    kind: Literal["passenger", "freight", "works"] = "freight"
    departure: str | None = None
    crew: Crew = "shunting-leader"
    mass_t: float | None = None
    axle_load_t: float | None = None
    works_on: str | None = None
    shunts: tuple[str, ...] = ()
    load: int | None = None
    rolling_highway: bool = False
    labels: ClassVar = {
        "works_on": _("Where a works train has its work"),
        "load": _("Type of exceptional load"),
        "rolling_highway": _("Rolling highway"),
    }

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | Iterable[str] | None:
        places = desk.railway.places.values()
        if name == "works_on":
            return {stretch.id: stretch.label for stretch in desk.railway.stretches.values()}
        if name == "load":
            return map(str, LOADS)
        if name == "shunts":
            return [place.name for place in places if any(t.kind == "siding" for t in place.tracks.values())]
        ends = [place.name for place in places if place.kind == "boundary" or place.interlocked]
        return ends if name in ("from_", "to") else None

    def plan(self, desk: Desk) -> Train:
        line, kind = desk.railway.line_through((self.from_, self.to)), "freight" if self.kind == "works" else self.kind
        calls = Call(self.from_, None, coming(self.departure, desk.now) if self.departure else desk.now), Call(self.to)
        stock = (
            "trolley" if (self.mass_t or inf) < LIGHT_T else "m47" if self.kind == "works" else usual_stock(line, kind)
        )
        train = Train(
            self.train.strip(), calls, self.length_m, kind, stock, self.crew, self.mass_t, self.axle_load_t, extra=True
        )
        train = replace(train, shunts=self.shunts, load=self.load, rolling_highway=self.rolling_highway)
        if self.kind == "works":
            works_on = desk.railway.stretch(self.works_on).id if self.works_on else None
            train = replace(train, works=True, works_on=works_on)
        return checked(train, desk.railway)

    def label(self, desk: Desk) -> Text:
        return _("Add a train")


class Renumbered(TrainEvent):
    """The crew and vehicles of the `previous` train go on under this number, the other way if they have turned."""

    previous: str

    def apply(self, desk: Desk) -> None:
        journey, roster, occupancy = self.journey(desk), desk[Roster], desk[Occupancy]
        before = roster.ended[self.previous] = roster.journeys.pop(self.previous)
        before.stage, before.on, journey.stage, journey.carried_on = "ended", None, "running", (self.previous,)
        journey.parts[Contact] = Contact(before[Contact].driver, before[Contact].phone)
        seen = occupancy.trains[self.train] = occupancy.trains.pop(self.previous)
        if seen.direction is not journey.direction:
            seen.direction, seen.sections, seen.since = journey.direction, seen.sections[::-1], desk.now
            seen.turned = True
        seen.length_m = journey.train.length_m
        if track := seen.head.berth_of:
            journey.parts[Visit] = Visit(track, desk.now, standing=True, placed=True)
            if before.direction is journey.direction:
                journey.parts[Permissions] = before[Permissions]
        else:
            journey.parts[Stand] = Stand(stopped=True, since=desk.now)
            journey.on = (
                seen.head.stretch
                if seen.head.stretch and seen.head.stretch.towards(journey.direction).kind == "boundary"
                else None
            )
        for trains in desk[Tails].holds.values():
            trains[:] = [self.train if train == self.previous else train for train in trains]
        occupancy.left_by = {
            s: self.train if train == self.previous else train for s, train in occupancy.left_by.items()
        }

    def book(self, desk: Desk) -> Iterator[Note]:
        yield note(self.journey(desk), _("{previous} goes on as {train}.", previous=self.previous, train=self.train))


class _TakesANumber(Adds, abstract=True):
    train: str
    number: str

    def before(self, desk: Desk) -> Journey:
        if desk.railway.telephone:
            raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
        return journey_of(desk, self.train)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield from super().events(desk)
        yield Renumbered(self.plan(desk).number, self.before(desk).number)

    def run(self, desk: Desk, start: Place, end: Place) -> Train:
        """It keeps the calls that are still on its way."""
        journey = self.before(desk)
        between = (
            {place.name for place in journey.line.between(start, end)[1:-1]}
            if journey.along(end) > journey.along(start)
            else set()
        )
        calls = (
            Call(start.name, None, desk.now),
            *(call for call in journey.train.calls if call.place in between),
            Call(end.name),
        )
        return replace(journey.train, number=self.number.strip(), calls=calls, shunts=())


class Renumber(_TakesANumber):
    """A train that stands in a station goes on under a new `number`, and maybe `to` another place."""

    to: str | None = None

    def plan(self, desk: Desk) -> Train:
        journey = self.before(desk)
        if not stands_in_station(desk, journey):
            raise BadInput(_("{train} is not standing in a station.", train=journey.number), ORD_7.id)
        return checked(
            self.run(desk, journey.at, journey.line.place(self.to) if self.to else journey.destination), desk.railway
        )

    def choices(self, desk: Desk, name: str) -> Iterable[str] | None:
        journey = self.before(desk)
        ends = (p for p in journey.line.places.values() if p.kind in ("boundary", "station") and p is not journey.at)
        return [place.name for place in ends] if name == "to" else None

    def label(self, desk: Desk) -> Text:
        return _("Renumber or reroute it")


class TurnBack(_TakesANumber, central=True):
    """A train that has stopped outside a station returns under a new `number` to where it came from."""

    prepares = True

    def plan(self, desk: Desk) -> Train:
        journey = self.before(desk)
        seen = desk[Occupancy].trains.get(journey.number)
        if not seen or not (journey[Stand].stopped or waiting_at(desk, journey)) or stands_in_station(desk, journey):
            raise BadInput(_("{train} has not reported that it has stopped.", train=journey.number))
        rear = seen.sections[0]
        if not rear.stretch and not rear.berth_of:
            raise BadInput(
                _("The way behind {train} has been released: it must go on to its track.", train=journey.number),
                PER_12.id,
            )
        start = rear.stretch.towards(journey.direction) if rear.stretch else rear.place
        assert start
        back = self.run(
            desk,
            start,
            journey.origin
            if journey.origin is not start
            else journey.line.between(start, min(journey.line.places.values(), key=journey.along))[-1],
        )
        coupled = journey[Load].length_m
        back = replace(
            back, length_m=back.length_m + coupled, works=True, works_on=rear.stretch.id if rear.stretch else None
        )
        return checked(replace(back, rescues=None, crew="shunting-leader" if coupled else back.crew), desk.railway)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield from super().events(desk)
        journey = self.before(desk)
        if stretch := desk[Occupancy].trains[journey.number].sections[0].stretch:
            yield BlockTurned(stretch.id, journey.direction.opposite)

    def label(self, desk: Desk) -> Text:
        return _("Have {train} turn back", train=self.train)


@dataclass
class Load:
    length_m: int = 0  # of the vehicles that a rescue engine has coupled to


def free_number(desk: Desk, direction: Direction) -> str:
    """For a train of the desk's own making, from a range that no shipped timetable uses."""
    roster = desk[Roster]
    numbers = (str(number) for number in range(99000 + (direction is ODD), 10**6, 2))
    return next(number for number in numbers if number not in roster.journeys and number not in roster.ended)


def turn_back(desk: Desk, journey: Journey) -> Offer:
    return Offer(TurnBack(journey.number, free_number(desk, journey.direction.opposite)), ("number",), grave=True)


@PER_12.checks(TurnBack)
def it_may_turn_and_nothing_follows(desk: Desk, command: TurnBack) -> Iterator[Objection]:
    journey = command.before(desk)
    stretch = desk[Occupancy].trains[journey.number].sections[0].stretch
    obstructed = any(failure.kind in OF_A_TRAIN for failure in desk[Failures].lasting()) or desk[Closures].closed
    if not journey.train.works and not obstructed:
        yield Objection(_("{train} is no works train, and nothing faces it.", train=journey.number), _("Let it go on"))
    for other in others(desk, journey) if stretch else ():
        may_come = stretch in other[Permissions].held and stretch not in desk[Closures].closed
        behind = stretch and (other.number in holders(desk, stretch) or may_come)
        if behind and other.direction is journey.direction and other.number != journey.train.rescues:
            yield Objection(
                _("{train} is following it.", train=other.number), _("Stop that train, or take its permission back.")
            )


@ORD_7.checks(Renumber, TurnBack)
def no_signal_is_clear_for_the_old_number(desk: Desk, command: _TakesANumber) -> Iterator[Objection]:
    for lock in desk[Interlocking].locks.values():
        if lock.train == command.before(desk).number and not lock.entered and lock.releases_at is None:
            reason = _("Route {route} is set for the train.", route=lock.route.label)
            yield Objection(reason, _("Take the route back first."), (lock.route.signal.id,), take_back(lock))


@PER_12.checks(RouteCommand)
def an_attendant_works_the_derailers(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    journey, signal = desk[Roster].journeys.get(command.train or ""), command.start(desk)
    if (
        journey
        and journey.train.works
        and signal.receives
        and signal.place
        and signal.place.name in journey.train.shunts
    ):
        yield from nobody_there(desk, signal.place)


@offers(Journey)
def renumber_or_turn_back(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if not journey.line.central:
        return
    if stands_in_station(desk, journey):
        yield Offer(Renumber(journey.number, "", journey.destination.name), ("number", "to"), grave=True)
    elif journey[Stand].stopped or waiting_at(desk, journey):
        yield turn_back(desk, journey)


@offers(Post)
def add_a_train(desk: Desk, post: Post) -> Iterator[Offer]:
    if not desk.railway.telephone:
        places = list(next(iter(desk.railway.lines.values())).places)
        asks = (
            "train",
            "from_",
            "to",
            "departure",
            "kind",
            "length_m",
            "crew",
            "mass_t",
            "axle_load_t",
            "load",
            "rolling_highway",
            "works_on",
            "shunts",
        )
        yield Offer(AddTrain("", places[0], places[-1], 100), asks)


nothing_to_hand_over(Load)
