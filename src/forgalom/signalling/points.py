"""Points and derailers: moving them one by one, capping them, and their detection."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Command, Indication, Offer
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Lie, Points
from forgalom.signalling.state import Interlocking, Occupancy, PointMachines

ILK_3 = Rule(
    "ILK-3",
    _("Points do not move while they are locked, occupied or capped."),
    (PRACTICE, "K23 4.2"),
    by_equipment=True,
)
LIES = {"straight": _("straight"), "diverging": _("diverging"), "on": _("on the rail"), "off": _("off the rail")}
THROWS_UNTIL_OVERDUE = 3


class PointsOverdue(Timeout):
    points: str

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        desk[PointMachines].moving.discard(desk.railway.points[self.points])


class PointsOrdered(Event):
    points: str
    lie: Lie
    overdue_at: float

    def apply(self, desk: Desk) -> None:
        machines, points = desk[PointMachines], desk.railway.points[self.points]
        machines.ordered[points], machines.detected[points] = self.lie, None
        machines.moving.add(points)
        desk.timers[PointsOverdue(self.points)] = self.overdue_at


def throw(desk: Desk, points: Points, lie: Lie) -> PointsOrdered:
    return PointsOrdered(points.id, lie, desk.now + THROWS_UNTIL_OVERDUE * points.line.spec.settings.point_throw_s)


class PointsDetected(Event):
    points: str
    lie: Lie | None

    def apply(self, desk: Desk) -> None:
        machines, points = desk[PointMachines], desk.railway.points[self.points]
        machines.detected[points] = self.lie
        if machines.lie(points):
            machines.moving.discard(points)
            desk.timers.pop(PointsOverdue(self.points), None)


class PointsIndication(Indication):
    points: str
    lie: Lie | None

    def events(self, desk: Desk) -> Iterator[Event]:
        points = desk.railway.points[self.points]
        if desk[PointMachines].detected.get(points, points.normal) != self.lie:
            yield PointsDetected(self.points, self.lie)


@after(PointsDetected, PointsOverdue)
def undetected_points_raise_an_alarm(desk: Desk, event: PointsDetected | PointsOverdue) -> Iterator[Event]:
    points = desk.railway.points[event.points]
    if desk[PointMachines].failed(points) and points.place:
        text = _("{place}: no detection of {points}.", place=points.place.name, points=points.label)
        yield AlarmRaised("ILK-1", text, points.place.name, object=points.id)


class CapChanged(Event):
    points: str
    capped: bool

    def apply(self, desk: Desk) -> None:
        capped = desk[PointMachines].capped
        (capped.add if self.capped else capped.discard)(desk.railway.points[self.points])

    def book(self, desk: Desk) -> Iterator[Note]:
        points = desk.railway.points[self.points]
        text = _("Cap put on {points}.", points=points.label)
        if not self.capped:
            text = _("Cap taken off {points}.", points=points.label)
        yield Note(text, points.place_name)


class _PointsCommand(Command, abstract=True):
    place: str
    points: str

    def of(self, desk: Desk) -> Points:
        return desk.railway.points_at(self.place, self.points)

    def resolve(self, desk: Desk) -> Self:
        points = self.of(desk)
        if not points.central:
            raise BadInput(
                _("{place}: {points} can be worked only on the spot.", place=self.place, points=points.label)
            )
        return replace(self, place=desk.railway.place(self.place).name, points=points.name)


class MovePoints(_PointsCommand):
    """Throws one set of points (`straight`, `diverging`) or a derailer (`on`, `off`)."""

    to: Lie

    def resolve(self, desk: Desk) -> Self:
        points, machines = self.of(desk), desk[PointMachines]
        if self.to not in points.lies:
            raise BadInput(_("There is no position “{lie}” for {points}.", lie=self.to, points=points.label))
        command = super().resolve(desk)
        if machines.ordered.get(points, points.normal) == self.to and not machines.failed(points):
            raise BadInput(_("Already {lie}: {points}.", lie=LIES[self.to], points=points.label))
        return command

    def events(self, desk: Desk) -> Iterator[Event]:
        yield throw(desk, self.of(desk), self.to)

    def label(self, desk: Desk) -> Text:
        return _("Throw: {lie}", lie=LIES[self.to])


class CapPoints(_PointsCommand):
    """Locks points where they lie, so that neither a route nor a slip of the hand moves them."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) in desk[PointMachines].capped:
            raise BadInput(_("There is already a cap on {points}.", points=self.of(desk).label))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CapChanged(self.of(desk).id, True)

    def label(self, desk: Desk) -> Text:
        return _("Cap {points}", points=self.of(desk).label)


class UncapPoints(_PointsCommand):
    """Takes the cap off."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) not in desk[PointMachines].capped:
            raise BadInput(_("There is no cap on {points}.", points=self.of(desk).label))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CapChanged(self.of(desk).id, False)

    def label(self, desk: Desk) -> Text:
        return _("Take the cap off {points}", points=self.of(desk).label)


def immovable(desk: Desk, points: Points) -> Iterator[Objection]:
    """Why these points cannot be thrown now, for a route or alone."""
    assert points.place
    for lock, _lie in desk[Interlocking].locking(points):
        reason = _("Route {route} locks {points}.", route=lock.route.label, points=points.label)
        yield Objection(reason, _("Wait until the route is released."), (points.id,))
    if points.section in desk[Occupancy].occupied:
        reason = _("A vehicle may be standing on {points}.", points=points.label)
        yield Objection(reason, _("Wait until the section shows clear."), (points.id, points.section.id))
    if points in desk[PointMachines].capped:
        uncap = Offer(UncapPoints(points.place.name, points.name))
        reason = _("There is a cap on {points}.", points=points.label)
        yield Objection(reason, _("Take the cap off once nobody is working there."), (points.id,), uncap)


@ILK_3.checks(MovePoints)
def points_are_free(desk: Desk, command: MovePoints) -> Iterator[Objection]:
    return immovable(desk, command.of(desk))


@offers(Points)
def work_points(desk: Desk, points: Points) -> Iterator[Offer]:
    if points.central and points.place:
        machines, names = desk[PointMachines], (points.place.name, points.name)
        for lie in points.lies:
            if lie != machines.ordered.get(points, points.normal) or machines.failed(points):
                yield Offer(MovePoints(*names, lie))
        yield Offer(UncapPoints(*names) if points in machines.capped else CapPoints(*names))
