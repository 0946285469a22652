"""Putting a train on the roster that no timetable holds."""

from collections.abc import Iterator
from typing import Self

from forgalom.base.clock import hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import EVEN, ODD, Line
from forgalom.traffic.fitness import PER_10, PER_13, misnumbered, too_big
from forgalom.traffic.posts import note
from forgalom.traffic.runs import Roster, TrainEvent, TrainPlanned
from forgalom.traffic.trains import Kind, Train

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


class Adds(Command, abstract=True):
    def plan(self, desk: Desk) -> Train:
        raise NotImplementedError

    def resolve(self, desk: Desk) -> Self:
        if (number := self.plan(desk).number) in desk[Roster].journeys:
            raise BadInput(_("Number {train} is in use.", train=number), PER_13.id)
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        plan = self.plan(desk)
        yield from (TrainPlanned(plan), TrainAdded(plan.number))


@PER_13.checks(Adds)
def its_number_gives_its_direction(desk: Desk, command: Adds) -> Iterator[Objection]:
    plan = command.plan(desk)
    start, end = (desk.railway.place(call.place) for call in (plan.calls[0], plan.calls[-1]))
    return misnumbered(plan, EVEN if end.x > start.x else ODD)


@PER_10.checks(Adds)
def it_fits_the_line(desk: Desk, command: Adds) -> Iterator[Objection]:
    plan = command.plan(desk)
    return too_big(plan, desk.railway.line_through(call.place for call in plan.calls))
