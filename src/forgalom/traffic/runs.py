"""The runs that the desk is concerned with: each is one journey of one train."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal, Self, TypeVar

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import _
from forgalom.kernel.commands import Command, Fact
from forgalom.kernel.state import Desk, Event, Note, Parts, crew_of
from forgalom.line.model import EVEN, ODD, Direction, Line, Place, Stretch
from forgalom.traffic.trains import Train, checked

T = TypeVar("T")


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
    formerly: tuple[str, ...] = ()  # the numbers that this very run has borne
    cancelled: bool = False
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
    if now := next((journey for journey in roster.journeys.values() if number in journey.formerly), None):
        raise BadInput(_("{previous} goes on as {train}.", previous=number, train=now.number))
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
        comes = named and named.train.departure <= journey.train.departure and named.destination is origin
        return named if comes and named is not journey else None
    spoken_for = {other.train.after for other in roster.journeys.values()}
    ending = (
        o
        for o in others(desk, journey)
        if o.destination is origin and o.number not in spoken_for and not o.train.rescues
    )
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


class Sighting(TrainCommand, Fact, abstract=True):
    """Word that a train has run. If it had been cancelled, it is back on the roster."""

    def journey(self, desk: Desk) -> Journey:
        gone = desk[Roster].ended.get(self.train)
        return journey_of(desk, self.train, ended_too=bool(gone and gone.cancelled))

    def reinstated(self, desk: Desk) -> list[Event]:
        return [Reinstated(self.train)] if self.journey(desk).cancelled else []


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


class Reinstated(TrainEvent):
    """A run that the desk took to be cancelled or over is on the line after all."""

    def apply(self, desk: Desk) -> None:
        journey = desk[Roster].journeys[self.train] = desk[Roster].ended.pop(self.train)
        journey.stage, journey.cancelled = "expected" if journey.cancelled else "running", False

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("{train} is on the line after all.", train=self.train), None, self.train)
