"""Trains as the timetable gives them."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, TypeAlias

from forgalom.base.clock import Instant
from forgalom.base.days import Days
from forgalom.base.errors import BadInput
from forgalom.base.text import _, listed
from forgalom.line.model import Place
from forgalom.line.railway import Railway
from forgalom.line.stock import STOCK, stock_name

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
    site: str | None = None  # the chainage there to which it runs, under central control
    turns: int = 0  # how often it has turned back on the open line, if only that makes it run as a works train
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


def train_number(number: str) -> str:
    if not re.fullmatch(r"[0-9]{1,6}(-[0-9])?", number):
        raise BadInput(_("“{number}” is not a train number: write up to six digits.", number=number[:20]))
    return number


def checked(train: Train, railway: Railway) -> Train:
    """The train with exact names. Raises BadInput if no railway could run it."""
    number = train_number(train.number)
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
