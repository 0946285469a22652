"""Putting a train on the roster that no timetable holds."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from math import inf
from typing import ClassVar, Literal, Self

from forgalom.base.clock import coming, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.base.typed import Invalid
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.chainage import PATTERN, parse, write
from forgalom.line.model import EVEN, ODD, Direction, Line, Place, Stretch
from forgalom.traffic.fitness import PER_10, PER_13, misnumbered, too_big
from forgalom.traffic.handover import Post
from forgalom.traffic.posts import note
from forgalom.traffic.runs import Roster, TrainEvent, TrainPlanned, journey_of
from forgalom.traffic.trains import LIGHT_T, LOADS, Call, Crew, Kind, Train, checked
from forgalom.traffic.whereabouts import unproved_runs

PER_12 = Rule(
    "PER-12",
    _("Works and rescue trains run without a timetable, may turn back on the open line, and are logged apart."),
    ("K23 3.1", "K23 8.8–8.9", "K23 11.4", "R 8.8–8.9", "R 10.4", "T 6.7", "M 6.5"),
)


def usual_stock(line: Line, kind: Kind) -> str:
    passenger, freight = ("flirt", "v43") if line.spec.limits.electrified else ("bzmot", "m47")
    return passenger if kind == "passenger" else freight


class TrainAdded(TrainEvent):
    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        names = {
            "train": self.train,
            "start": journey.origin.name,
            "end": journey.destination.name,
            "time": hhmm(journey.train.departure),
        }
        text = _("Extra train {train} from {start} to {end}, at about {time}.", **names)
        yield note(
            journey,
            _("Works train {train} from {start} to {end}, without a timetable.", **names)
            if journey.train.works
            else text,
        )


def free_number(desk: Desk, direction: Direction) -> str:
    """For a train of the desk's own making, from a range that no shipped timetable uses."""
    roster = desk[Roster]
    numbers = (str(number) for number in range(99000 + (direction is ODD), 10**6, 2))
    return next(number for number in numbers if number not in roster.journeys and number not in roster.ended)


def in_use(desk: Desk, number: str) -> bool:
    """Also by a run that is over, for as long as it may have left vehicles behind."""
    return number in desk[Roster].journeys or any(journey.number == number for journey in unproved_runs(desk))


class Adds(Command, abstract=True):
    def plan(self, desk: Desk) -> Train:
        raise NotImplementedError

    def resolve(self, desk: Desk) -> Self:
        if in_use(desk, number := self.plan(desk).number):
            raise BadInput(_("Number {train} is in use.", train=number), PER_13.id)
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        plan = self.plan(desk)
        yield from (TrainPlanned(plan), TrainAdded(plan.number))


class AddTrain(Adds):
    """Puts a train on the roster. `departure` is a time; by default now.

    A works train may run `to` a chainage, and names the stretch that it `works_on`. Any may say where it `shunts`.
    """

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
    propelled: bool = False
    after: str | None = None
    chainage: str | None = None  # in place of `to`, where a form offers only places for that
    labels: ClassVar = {
        "works_on": _("Where a works train has its work"),
        "chainage": _("A works train runs only to this chainage (230+00)"),
        "load": _("Type of exceptional load"),
        "rolling_highway": _("Rolling highway"),
    }

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | Iterable[str] | None:
        places, anywhere = desk.railway.places.values(), bool(desk.railway.telephone)
        if name == "works_on":
            return {stretch.id: stretch.label for stretch in desk.railway.stretches.values()}
        if name == "load":
            return map(str, LOADS)
        if name == "shunts":
            sidings = (place for place in places if any(track.kind == "siding" for track in place.tracks.values()))
            return [place.name for place in sidings if place.local.vehicles_on or not anywhere]
        ends = [place.name for place in places if anywhere or place.kind == "boundary" or place.interlocked]
        return ends if name in ("from_", "to") else None

    def _end(self, desk: Desk) -> tuple[Line, Place]:
        """A chainage is on the line that runs from its start towards `to`, or else on the one that has its work."""
        railway, start = desk.railway, desk.railway.place(self.from_).name
        if not re.fullmatch(PATTERN, self.to.strip()):
            line = railway.line_through((start, self.to))
            return line, line.place(write(parsed(self.chainage)) if self.chainage else self.to)
        lines = [line for line in railway.lines.values() if start in line.places or len(railway.lines) == 1]
        if len(lines) > 1 and not self.works_on:
            raise BadInput(_("Say on which stretch {chainage} is.", chainage=self.to))
        line = railway.stretch(self.works_on).line if self.works_on else lines[0]
        return line, line.place(self.to)

    def plan(self, desk: Desk) -> Train:
        (line, end), works = self._end(desk), self.kind == "works"
        kind: Kind = "freight" if self.kind == "works" else self.kind
        works_on, site = desk.railway.stretch(self.works_on) if self.works_on and works else None, None
        if end.kind == "spot" and not works:
            raise BadInput(_("Only a works train runs to a chainage."), PER_12.id)
        if end.kind == "spot" and line.central:  # it may have to draw on to the next place, so that is its end
            direction = EVEN if end.x > line.place(self.from_).x else ODD
            works_on, site = track_at(line, end, direction, works_on), end.name
            end = works_on.towards(direction)
        if self.after and line.central:
            raise BadInput(_("That belongs to telephone working, and this line is centrally controlled."))
        calls = Call(self.from_, None, coming(self.departure, desk.now) if self.departure else desk.now), Call(end.name)
        light = line.central and (self.mass_t or inf) < LIGHT_T
        stock = "trolley" if light else "m47" if works else usual_stock(line, kind)
        train = Train(self.train.strip(), calls, self.length_m, kind, stock, self.crew, self.mass_t, self.axle_load_t)
        train = replace(train, shunts=self.shunts, load=self.load, rolling_highway=self.rolling_highway)
        train = replace(train, propelled=self.propelled, after=self.after and journey_of(desk, self.after).number)
        work = works_on.id if works_on else None
        return checked(replace(train, extra=line.central, works=works, works_on=work, site=site), desk.railway)

    def label(self, desk: Desk) -> Text:
        return _("Add a train")


def parsed(chainage: str) -> int:
    try:
        return parse(chainage)
    except Invalid as error:
        raise BadInput(_("{key}: {cause}.", key=chainage[:20], cause=error.text)) from None


def track_at(line: Line, spot: Place, direction: Direction, named: Stretch | None = None) -> Stretch:
    """The open-line track at a chainage: the one that is named, or else the regular one."""
    there = [s for s in line.stretches if s.sections[0].x0 <= spot.x <= s.sections[-1].x1 and named in (None, s)]
    if not there:
        raise BadInput(_("{name} is not on that part of the open line.", name=spot.name))
    return max(there, key=lambda stretch: stretch.regular(direction))


@offers(Post)
def add_a_train(desk: Desk, post: Post) -> Iterator[Offer]:
    start, *_between, end = next(iter(desk.railway.lines.values())).places
    asks = ("train", "from_", "to", "departure", "kind", "chainage", "length_m", "crew", "axle_load_t", "shunts")
    own = ("propelled", "after") if desk.railway.telephone else ("mass_t", "load", "rolling_highway", "works_on")
    yield Offer(AddTrain("", *((end, start) if post.name == end else (start, end)), 100), (*asks, *own))


@PER_13.checks(Adds)
def its_number_gives_its_direction(desk: Desk, command: Adds) -> Iterator[Objection]:
    plan = command.plan(desk)
    start, end = (desk.railway.place(call.place) for call in (plan.calls[0], plan.calls[-1]))
    return misnumbered(plan, EVEN if end.x > start.x else ODD)


@PER_10.checks(Adds)
def it_fits_the_line(desk: Desk, command: Adds) -> Iterator[Objection]:
    plan = command.plan(desk)
    return too_big(plan, desk.railway.line_through(call.place for call in plan.calls))
