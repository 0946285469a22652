"""A train must fit the line, and carry a number that cannot be mistaken."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import EVEN, Direction, Line
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.permissions import GrantPermission, started
from forgalom.traffic.runs import PlanTrain, Roster
from forgalom.traffic.trains import Train

PER_10 = Rule("PER-10", _("A train must be within the line's length and axle load."), ("K23 1.3.1", "M 3", "T 3.1"))
PER_13 = Rule(
    "PER-13",
    _("A number belongs to one running train. Even numbers run from the line's start point to its end point."),
    (PRACTICE, "K15 6.2"),
)


def too_big(train: Train, line: Line) -> Iterator[Objection]:
    limits, names = line.spec.limits, {"train": train.number, "line": line.id}
    if train.length_m > limits.train_length_m:
        metres = {"length": train.length_m, "limit": limits.train_length_m}
        reason = _("{train} is {length} m long, and line {line} takes {limit} m.", **names, **metres)
        yield Objection(reason, _("Have the train shortened, and enter it again."))
    if (train.axle_load_t or 0) > limits.axle_load_t:
        tonnes = {"load": f"{train.axle_load_t:g}", "limit": f"{limits.axle_load_t:g}"}
        reason = _("{train} has an axle load of {load} t, and line {line} takes {limit} t.", **names, **tonnes)
        yield Objection(reason, _("Have the heavy vehicles set out, and enter the train again."))


def misnumbered(train: Train, direction: Direction) -> Iterator[Objection]:
    if (int(train.number.split("-")[0]) % 2 == 0) != (direction is EVEN):
        names = {"train": train.number, "start": train.calls[0].place, "end": train.calls[-1].place}
        reason = _("{train} runs from {start} to {end}, so its number must be odd.", **names)
        if direction is EVEN:
            reason = _("{train} runs from {start} to {end}, so its number must be even.", **names)
        yield Objection(reason, _("Enter the train under its right number."))


@PER_10.checks(GrantPermission, Starts)
def the_train_fits_the_line(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    if journey := started(desk, command):
        yield from too_big(journey.train, journey.line)


@PER_13.checks(GrantPermission, Starts)
def the_number_gives_the_direction(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    if journey := started(desk, command):
        yield from misnumbered(journey.train, journey.direction)


@PER_13.checks(PlanTrain)
def the_number_is_free(desk: Desk, command: PlanTrain) -> Iterator[Objection]:
    if command.plan.number in desk[Roster].journeys:
        reason = _("Number {train} is in use.", train=command.plan.number)
        yield Objection(reason, _("Wait until that train has arrived, or use another number."))
