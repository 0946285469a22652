"""The attendant (jelenlétes): called out to an unstaffed place, where they do what the controller orders.

At a crossover the same post stands for the two qualified people who are sent there instead.
"""

from collections.abc import Iterator
from dataclasses import MISSING, dataclass, field, fields, replace
from typing import Any, Literal, Self, cast

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note, attendant_at
from forgalom.line.model import Lie, Place
from forgalom.signalling.cancelling import ReleaseStarted, RouteCancelled, TakeBack
from forgalom.signalling.locking import RouteSet
from forgalom.signalling.points import MovePoints, PointsOrdered, Throw
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking, PointMachines
from forgalom.traffic.formulas import signed
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.posts import Duty

DEG_12 = Rule(
    "DEG-12",
    _(
        "When remote control fails, an attendant is called out and takes the station into local mode. They set "
        "routes only on the controller's order, and both log it."
    ),
    ("K23 1.5", "K23 3.2", "K23 13.2", "K23 annex 2", "K15 2.2.2", "R 3.2", "R 12.1"),
)
Job = Literal[
    "take-local-mode",
    "give-back-control",
    "set-route",
    "call-on",
    "lock-route",
    "cancel-route",
    "force-release",
    "move-points",
    "bypass-points",
    "clamp-points",
    "unclamp-points",
]
PANEL = (RouteCommand, TakeBack, Throw)  # the commands that work an interlocking
ORDERED = ("place", "signal", "track", "train", "points", "to")
EXAMINES_S = 300


@dataclass
class Instruction:
    job: Job
    fields: dict[str, str]
    since: Instant
    ready: Instant  # the soonest that it can be done

    @property
    def command(self) -> Command:
        return Command.known[self.job](**self.fields)


@dataclass
class Attendants:
    due: dict[Place, Instant] = field(default_factory=dict)  # when those who are on their way will be there
    told: dict[Place, Instruction] = field(default_factory=dict)  # one thing at a time


class PlaceCommand(Command, abstract=True):
    place: str

    def at(self, desk: Desk) -> Place:
        place = desk.railway.place(self.place)
        if not place.interlocked:
            raise BadInput(_("{place} has no interlocking of this desk.", place=place.name))
        return place

    def resolve(self, desk: Desk) -> Self:
        return replace(self, place=self.at(desk).name)


class AttendantsWord(PlaceCommand, abstract=True):
    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (attendant_at(self.at(desk).name),)


class CalledOut(Event):
    place: str
    due: Instant

    def apply(self, desk: Desk) -> None:
        desk[Attendants].due[desk.railway.places[self.place]] = self.due

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(
            _("Staff called out to {place}, expected at {time}.", place=self.place, time=hhmm(self.due)),
            self.place,
            books=("faults",),
        )


class CallOut(PlaceCommand):
    """Has an attendant sent to a station, or two qualified people to a crossover."""

    prepares = True

    def resolve(self, desk: Desk) -> Self:
        if called_out(desk, self.at(desk)):
            raise BadInput(_("Somebody has already been called out to {place}.", place=self.at(desk).name))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CalledOut(self.place, desk.now + desk.railway.line_through([self.place]).spec.settings.travel_s)

    def label(self, desk: Desk) -> Text:
        return _("Call out an attendant") if self.at(desk).kind == "station" else _("Call out two qualified people")


def called_out(desk: Desk, place: Place) -> bool:
    return place in desk[Attendants].due or place in desk[Duty].attended


class AttendanceChanged(Event):
    place: str
    there: bool

    def apply(self, desk: Desk) -> None:
        place = desk.railway.places[self.place]
        desk[Attendants].due.pop(place, None)
        desk[Attendants].told.pop(place, None)
        (desk[Duty].attended.add if self.there else desk[Duty].attended.discard)(place)

    def book(self, desk: Desk) -> Iterator[Note]:
        if self.there:
            words = signed(desk, "{place} szolgálati helyen szolgálatra jelentkezem.", place=self.place)
            yield Note(_("The attendant has come on duty at {place}.", place=self.place), self.place, formula=words)
        else:
            yield Note(_("The attendant at {place} is stood down.", place=self.place), self.place)


class ReportOnSite(AttendantsWord):
    """Somebody who was called out has arrived."""

    def resolve(self, desk: Desk) -> Self:
        if self.at(desk) not in desk[Attendants].due:
            raise BadInput(_("Nobody is on the way to {place}.", place=self.at(desk).name))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AttendanceChanged(self.place, True)

    def label(self, desk: Desk) -> Text:
        return _("Report for duty")


class StandDown(PlaceCommand):
    """Sends an attendant home."""

    def resolve(self, desk: Desk) -> Self:
        if not called_out(desk, self.at(desk)):
            raise BadInput(_("Nobody has been called out to {place}.", place=self.at(desk).name))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AttendanceChanged(self.place, False)

    def label(self, desk: Desk) -> Text:
        return _("Stand the attendant down")


class Instructed(Event):
    place: str
    job: Job
    fields: dict[str, str]
    ready: Instant

    def apply(self, desk: Desk) -> None:
        desk[Attendants].told[desk.railway.places[self.place]] = Instruction(
            self.job, self.fields, desk.now, self.ready
        )

    def book(self, desk: Desk) -> Iterator[Note]:
        what = describe(desk, Command.known[self.job](**self.fields))
        words = signed(desk, "Elrendelem: {what}.", what=what.render("hu"))
        yield Note(_("Ordered: {what}.", what=what), self.place, self.fields.get("train"), words)


def describe(desk: Desk, command: Command) -> Text:
    if isinstance(command, RouteCommand):
        return _(
            "{what}, from {signal}, for {train}",
            what=command.label(desk),
            signal=command.signal,
            train=command.train or "–",
        )
    return (
        _("{place}: {thing}", place=command.of(desk).label, thing=command.label(desk))
        if isinstance(command, MovePoints)
        else command.label(desk)
    )


class InstructionEnded(Event):
    place: str
    done: bool

    def apply(self, desk: Desk) -> None:
        del desk[Attendants].told[desk.railway.places[self.place]]

    def book(self, desk: Desk) -> Iterator[Note]:
        train = desk[Attendants].told[desk.railway.places[self.place]].fields.get("train")
        if self.done:
            yield Note(
                _("The attendant reports the order carried out."),
                self.place,
                train,
                signed(desk, "A rendelkezést végrehajtottam."),
            )
        else:
            yield Note(_("The order to the attendant is withdrawn."), self.place, train)


class Instruct(PlaceCommand):
    """Orders the attendant to do a `job`: the command of that name, with the fields given here."""

    prepares = True
    job: Job
    signal: str | None = None
    track: str | None = None
    train: str | None = None
    points: str | None = None
    to: Lie | None = None
    reason: str | None = None

    def orders(self, desk: Desk) -> Command:
        kind = Command.known[self.job]
        wanted = {each.name: each for each in fields(cast(Any, kind))}
        given = {
            name: getattr(self, name)
            for name in (*ORDERED, "reason")
            if name in wanted and getattr(self, name) is not None
        }
        if missing := [name for name, each in wanted.items() if each.default is MISSING and name not in given]:
            raise BadInput(_("{key} is missing.", key=missing[0]))
        return kind(**given).resolve(desk)

    def resolve(self, desk: Desk) -> Self:
        ordered = self.orders(desk)
        if isinstance(ordered, PANEL) and self.at(desk) not in desk[Interlocking].local:
            raise BadInput(_("{place} is not in local mode.", place=self.at(desk).name), DEG_12.id)
        return replace(self, **_named(ordered))

    def events(self, desk: Desk) -> Iterator[Event]:
        ordered, takes = self.orders(desk), 0
        if self.job == "clamp-points":  # cranking them over is the long part
            points = desk.railway.points_at(self.place, self.points or "")
            lies_so = desk[PointMachines].sent(points) == self.to
            takes = EXAMINES_S if lies_so else points.line.spec.settings.by_hand_s
        yield Instructed(
            self.place,
            self.job,
            _named(ordered) | ({"reason": self.reason} if self.reason and hasattr(ordered, "reason") else {}),
            desk.now + takes,
        )

    def label(self, desk: Desk) -> Text:
        return _("Order: {what}", what=replace(self, reason=self.reason or "…").orders(desk).label(desk))


def _named(command: Command) -> dict[str, Any]:
    return {name: value for name in ORDERED if (value := getattr(command, name, None)) is not None}


def instruct(command: Command) -> Offer:
    """The controller's way to have the attendant give a command."""
    reason = getattr(command, "reason", None)
    order = Instruct(job=cast(Job, command.tag), reason=reason, **_named(command))
    return Offer(order, ("reason",), grave=True) if reason is not None else Offer(order)


class WithdrawInstruction(PlaceCommand):
    """Takes back what the attendant was last ordered to do."""

    def resolve(self, desk: Desk) -> Self:
        if self.at(desk) not in desk[Attendants].told:
            raise BadInput(_("The attendant has no order to carry out."))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield InstructionEnded(self.place, False)

    def label(self, desk: Desk) -> Text:
        return _("Withdraw the order")


def carried_out(desk: Desk, place: Place | None, *jobs: Job) -> Iterator[Event]:
    if place and (told := desk[Attendants].told.get(place)) and told.job in jobs:
        yield InstructionEnded(place.name, True)


@after(RouteSet, RouteCancelled, ReleaseStarted, theirs=True)
def a_route_is_worked_on_order(desk: Desk, event: RouteSet | RouteCancelled | ReleaseStarted) -> Iterator[Event]:
    return carried_out(
        desk,
        desk.railway.routes[event.route].place,
        "set-route",
        "call-on",
        "lock-route",
        "cancel-route",
        "force-release",
    )


@after(PointsOrdered, theirs=True)
def points_are_thrown_on_order(desk: Desk, event: PointsOrdered) -> Iterator[Event]:
    return carried_out(desk, desk.railway.points[event.points].place, "move-points", "bypass-points")


def without_an_order(desk: Desk, command: Command, place: Place) -> Iterator[Objection]:
    told = desk[Attendants].told.get(place)
    if not told or told.job != command.tag or _named(told.command) != _named(command):
        yield Objection(
            _("The controller has not ordered that."),
            _("Order the attendant to do it."),
            action=instruct(command),
            awaits_order=True,
        )
    elif desk.now < told.ready:
        yield Objection(
            _("The work by hand takes until {time}.", time=hhmm(told.ready)),
            _("Wait until it is done."),
            awaits_order=True,
        )


def nobody_there(desk: Desk, place: Place) -> Iterator[Objection]:
    if due := desk[Attendants].due.get(place):
        yield Objection(
            _("Nobody will be at {place} before {time}.", place=place.name, time=hhmm(due)),
            _("Wait until they report for duty."),
        )
    elif place not in desk[Duty].attended:
        yield Objection(
            _("Nobody has been called out to {place}.", place=place.name),
            _("Call somebody out."),
            action=Offer(CallOut(place.name)),
        )


@DEG_12.checks(Instruct)
def somebody_is_there_and_free(desk: Desk, command: Instruct) -> Iterator[Objection]:
    yield from nobody_there(desk, command.at(desk))
    if command.at(desk) in desk[Attendants].told:
        withdraw = Offer(WithdrawInstruction(command.place), grave=True)
        yield Objection(
            _("The attendant is still carrying out the last order."), _("Wait until it is done."), action=withdraw
        )


@DEG_12.checks(ReportOnSite)
def the_journey_takes_its_time(desk: Desk, command: ReportOnSite) -> Iterator[Objection]:
    if desk.now < desk[Attendants].due[command.at(desk)]:
        yield from nobody_there(desk, command.at(desk))


needs_contact(Instruct, CallOut)
