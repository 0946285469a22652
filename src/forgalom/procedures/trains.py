"""Trains as the timetable gives them, and the roster of those the desk is concerned with."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal, Self, TypeAlias, TypeVar

from forgalom.base.clock import Instant
from forgalom.base.days import Days
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, listed
from forgalom.kernel.commands import Command, Fact, Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.state import Desk, Event, Note, Parts, crew_of
from forgalom.line.model import EVEN, ODD, Direction, Line, Place, Stretch
from forgalom.line.railway import Railway
from forgalom.line.stock import STOCK, stock_name

T = TypeVar("T")
Kind: TypeAlias = Literal["passenger", "freight"]
Crew: TypeAlias = Literal["conductor", "shunting-leader", "driver-only"]
MAX_LENGTH_M, MAX_MASS_T = 2000, 10_000
LOADS, HEAVY_LOAD = range(11, 100, 11), 99  # the last is over the axle load, but within the gauge
LIGHT_T, SHORTEST_WAGON_M = 6, 8


@dataclass(frozen=True, slots=True)
class Call:
    place: str
    arrival: Instant | None = None
    departure: Instant | None = None


@dataclass(frozen=True, slots=True)
class Train:
    number: str
    calls: tuple[Call, ...]  # it runs through the places that are not listed
    length_m: int
    kind: Kind = "freight"
    stock: str = "v43"
    crew: Crew = "conductor"
    mass_t: float | None = None
    axle_load_t: float | None = None
    after: str | None = None  # the train whose crew and vehicles it carries on
    timetabled: bool = True  # False: its departure is only the earliest that it could leave
    works: bool = False  # a works or rescue train
    propelled: bool = False
    shunts: tuple[str, ...] = ()  # places
    locks_in: str | None = None  # a place
    special_order: str | None = None  # the reference of the order under which it locks in
    extra: bool = False  # no timetable holds it
    works_on: str | None = None  # the stretch where it has work to do
    rescues: str | None = None  # the train that has stalled there, or has left vehicles there
    load: int | None = None  # the type of an exceptional load, as K23 annex 1.4 numbers them
    rolling_highway: bool = False
    days: Days | None = None  # in a timetable: when it runs, if not daily

    def call_at(self, place: Place) -> Call | None:
        for call in self.calls:
            if call.place == place.name:
                return call
        return None

    @property
    def departure(self) -> Instant:
        return self.calls[0].departure or 0

    @property
    def light(self) -> bool:
        """Too light for track circuits to be sure of (K23 8.10, R 8.10)."""
        stock = STOCK[self.stock]
        return (self.mass_t or stock.mass_t * max(1, self.length_m / stock.length_m)) < LIGHT_T

    @property
    def electric(self) -> bool:
        return STOCK[self.stock].electric

    @property
    def out_of_gauge(self) -> bool:
        return self.load not in (None, HEAVY_LOAD)

    @property
    def margin_m(self) -> int:
        """How far inside each fouling marker it must stand (K23 8.6.1). Every load out of gauge is assumed to."""
        return 30 if self.out_of_gauge else 0

    @property
    def single_vehicle(self) -> bool:
        return self.light or self.length_m < STOCK[self.stock].length_m + SHORTEST_WAGON_M

    @property
    def speed_kmh(self) -> int:
        """Freight wagons are assumed to be fit for 90 km/h."""
        return min(STOCK[self.stock].speed_kmh, 90 if self.kind == "freight" else 250)


def checked(train: Train, railway: Railway) -> Train:
    """The train with exact names. Raises BadInput if no railway could run it."""
    number = train.number
    if not re.fullmatch(r"[0-9]{1,6}(-[0-9])?", number):
        raise BadInput(_("“{number}” is not a train number: write up to six digits.", number=number[:20]))
    if not (0 < train.length_m <= MAX_LENGTH_M and 0 < (1 if train.mass_t is None else train.mass_t) <= MAX_MASS_T):
        limits = {"metres": MAX_LENGTH_M, "tonnes": MAX_MASS_T}
        raise BadInput(_("{train} must measure 1 to {metres} m and 1 to {tonnes} t.", train=number, **limits))
    if train.load not in (None, *LOADS):
        raise BadInput(_("The type of an exceptional load is one of {names}.", names=listed(map(str, LOADS))))
    line = railway.line_through(call.place for call in train.calls)
    places = [line.place(call.place) for call in train.calls]
    if len(places) < 2 or len({b.x > a.x for a, b in pairwise(places)}) > 1 or len(set(places)) < len(places):
        raise BadInput(_("{train} must call at two places or more, in their order along the line.", train=number))
    for end in (places[0], places[-1]):
        if line.central and end.kind not in ("boundary", "station") and not (end.interlocked and train.works_on):
            raise BadInput(_("{train} cannot start or end at {place}: it is no station.", train=number, place=end.name))
    calls = tuple(replace(call, place=place.name) for call, place in zip(train.calls, places, strict=True))
    work = {name: line.place(name) for name in filter(None, (*train.shunts, train.locks_in))}
    if astray := [place for place in work.values() if place not in line.between(places[0], places[-1])[1:]]:
        raise BadInput(_("{place} is not on the way of {train}.", place=astray[0].name, train=number))
    shunts = tuple(dict.fromkeys(work[name].name for name in train.shunts))
    if line.central:  # a train stops where it shunts
        stops = (*calls, *(Call(name) for name in shunts if all(call.place != name for call in calls)))
        calls = tuple(sorted(stops, key=lambda call: abs(line.places[call.place].x - places[0].x)))
    locks_in = work[train.locks_in].name if train.locks_in else None
    return replace(train, calls=calls, stock=stock_name(train.stock), shunts=shunts, locks_in=locks_in)


@dataclass
class Journey:
    """One run of a train. A procedure keeps what it knows of the train here, so that it ends with the run."""

    train: Train
    line: Line
    direction: Direction
    at: Place  # where it was last known to be
    stage: Literal["expected", "running", "ended"] = "expected"
    on: Stretch | None = None  # where it was sent on somebody's word, until it is known to be out of it
    limit: Place | None = None  # on a telephone-worked line: how far it has been let go
    carried_on: tuple[str, ...] = ()  # the earlier numbers of its crew
    parts: Parts = field(default_factory=Parts)

    def __getitem__(self, part: type[T]) -> T:
        return self.parts[part]  # type: ignore[no-any-return]

    @property
    def number(self) -> str:
        return self.train.number

    @property
    def origin(self) -> Place:
        return self.line.places[self.train.calls[0].place]

    @property
    def destination(self) -> Place:
        return self.line.places[self.train.calls[-1].place]

    def along(self, place: Place) -> float:
        """A measure that grows as the train goes."""
        return place.x * self.direction

    @property
    def under_way(self) -> bool:
        """Whether it has been let go further than it is known to have come."""
        return self.stage == "running" and self.limit is not None and self.along(self.limit) > self.along(self.at)

    def place(self, name: str) -> Place:
        place = self.line.place(name)
        if not self.along(self.origin) <= self.along(place) <= self.along(self.destination):
            raise BadInput(_("{place} is not on the way of {train}.", place=place.name, train=self.number))
        return place

    def due(self, place: Place, leaving: bool = False) -> Instant | None:
        """Its time at a place: the timetable's, or in proportion to the distance where it runs through."""
        for before, call in pairwise((self.train.calls[0], *self.train.calls)):
            if call.place == place.name:
                return (call.departure or call.arrival) if leaving else (call.arrival or call.departure)
            start, end = (self.along(self.line.places[c.place]) for c in (before, call))
            if start < self.along(place) < end and before.departure and call.arrival:
                return before.departure + (call.arrival - before.departure) * (self.along(place) - start) / (
                    end - start
                )
        return None


@dataclass
class Roster:
    journeys: dict[str, Journey] = field(default_factory=dict)
    ended: dict[str, Journey] = field(default_factory=dict)  # the last run of each number, for late reports


def journey_of(desk: Desk, number: str, ended_too: bool = False) -> Journey:
    roster = desk[Roster]
    if journey := roster.journeys.get(number) or (ended_too and roster.ended.get(number)):
        return journey
    if number in roster.ended:
        raise BadInput(_("Train {train} has already ended its run.", train=number))
    return find(roster.journeys, number, _("There is no train {train} on this desk.", train=number))


def others(desk: Desk, journey: Journey) -> list[Journey]:
    """The other trains of its line."""
    return [
        other
        for other in desk[Roster].journeys.values()
        if other.number != journey.number and other.line is journey.line
    ]


def awaited(desk: Desk, journey: Journey) -> Journey | None:
    """The train whose crew and vehicles this one is to carry on, until it has taken them over.

    At a place without staff there is no other way for them to get there, so `after` need not say so.
    """
    roster, origin, number = desk[Roster], journey.origin, journey.train.after
    if journey.line.central or journey.limit or journey.carried_on:
        return None
    if number or origin.controls:
        named = roster.journeys.get(number or "")
        return named if named and named.train.departure <= journey.train.departure and named is not journey else None
    spoken_for = {other.train.after for other in roster.journeys.values()}
    ending = (o for o in others(desk, journey) if o.destination is origin and o.number not in spoken_for)
    earlier = [o for o in ending if o.stage == "running" or o.train.departure <= journey.train.departure]
    return min(earlier, key=lambda other: (other.stage != "running", other.train.departure), default=None)


def on_central_lines(desk: Desk) -> Iterable[Journey]:
    return () if desk.railway.telephone else desk[Roster].journeys.values()


class TrainEvent(Event, abstract=True):
    train: str

    def journey(self, desk: Desk) -> Journey:
        return journey_of(desk, self.train, ended_too=True)


class TrainCommand(Command, abstract=True):
    train: str

    def journey(self, desk: Desk) -> Journey:
        return journey_of(desk, self.train)

    def resolve(self, desk: Desk) -> Self:
        return replace(self, train=self.journey(desk).number)


class CentralCommand(TrainCommand, abstract=True):
    """Said by the controller of a centrally controlled line, about a train."""

    def journey(self, desk: Desk) -> Journey:
        if desk.railway.telephone:
            raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
        return super().journey(desk)


class DriversWord(CentralCommand, Fact, abstract=True):
    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)


class TrainPlanned(Event):
    plan: Train

    def apply(self, desk: Desk) -> None:
        line = desk.railway.line_through(call.place for call in self.plan.calls)
        start, end = line.places[self.plan.calls[0].place], line.places[self.plan.calls[-1].place]
        desk[Roster].journeys[self.plan.number] = Journey(self.plan, line, EVEN if end.x > start.x else ODD, start)
        desk[Roster].ended.pop(self.plan.number, None)


class JourneyEnded(TrainEvent):
    def apply(self, desk: Desk) -> None:
        journey = desk[Roster].ended[self.train] = desk[Roster].journeys.pop(self.train)
        journey.stage, journey.on = "ended", None


class TrainCancelled(JourneyEnded):
    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("{train} will not run.", train=self.train), self.journey(desk).origin.name, self.train)


class PlanTrain(Command):
    """The timetable puts a train on the roster."""

    public = False
    plan: Train

    def resolve(self, desk: Desk) -> Self:
        return replace(self, plan=checked(self.plan, desk.railway))

    def events(self, desk: Desk) -> Iterator[Event]:
        if self.plan.number in desk[Roster].journeys:  # not even an exam can tell two such trains apart
            raise BadInput(_("Number {train} is in use.", train=self.plan.number), "PER-13")
        yield TrainPlanned(self.plan)


class CancelTrain(TrainCommand):
    """Takes a train that has not started off the roster."""

    def resolve(self, desk: Desk) -> Self:
        if self.journey(desk).stage != "expected":
            raise BadInput(_("{train} is already on the line.", train=self.train))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        origin = self.journey(desk).origin
        return (origin.name,) if origin.controls else ()

    def events(self, desk: Desk) -> Iterator[Event]:
        yield TrainCancelled(self.train)

    def label(self, desk: Desk) -> Text:
        return _("It will not run")


@offers(Journey)
def cancel(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.stage == "expected":
        yield Offer(CancelTrain(journey.number), grave=True)
