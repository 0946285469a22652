"""Points and derailers: moving them one by one, capping them, and their detection."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Indication, Offer
from forgalom.kernel.engine import Timeout
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Lie, Points
from forgalom.signalling.counters import Counted, reason_given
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
    trailed: bool = False

    def apply(self, desk: Desk) -> None:
        machines, points = desk[PointMachines], desk.railway.points[self.points]
        machines.detected[points] = self.lie
        (machines.trailed.add if self.trailed else machines.trailed.discard)(points)
        if machines.lie(points):
            machines.moving.discard(points)
            desk.timers.pop(PointsOverdue(self.points), None)


class PointsIndication(Indication):
    points: str
    lie: Lie | None
    trailed: bool = False

    def events(self, desk: Desk) -> Iterator[Event]:
        points, machines = desk.railway.points[self.points], desk[PointMachines]
        if (machines.detected.get(points, points.normal), points in machines.trailed) != (self.lie, self.trailed):
            yield PointsDetected(self.points, self.lie, self.trailed)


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


class PointsCommand(Command, abstract=True):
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


class Throw(PointsCommand, abstract=True):
    to: Lie
    under_the_cap: ClassVar[bool] = False

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (desk[Interlocking].operator(self.of(desk).place),)

    def resolve(self, desk: Desk) -> Self:
        points, machines = self.of(desk), desk[PointMachines]
        if self.to not in points.lies:
            raise BadInput(_("There is no position “{lie}” for {points}.", lie=self.to, points=points.label))
        command = super().resolve(desk)
        if machines.sent(points) == self.to and not machines.failed(points):
            raise BadInput(_("Already {lie}: {points}.", lie=LIES[self.to], points=points.label))
        return command


class MovePoints(Throw):
    """Throws one set of points (`straight`, `diverging`) or a derailer (`on`, `off`)."""

    def events(self, desk: Desk) -> Iterator[Event]:
        yield throw(desk, self.of(desk), self.to)

    def label(self, desk: Desk) -> Text:
        return _("Throw: {lie}", lie=LIES[self.to])


class BypassPoints(Throw):
    """Throws points whose track circuit shows occupied. Counted."""

    prepares = True
    reason: str

    def resolve(self, desk: Desk) -> Self:
        if (points := self.of(desk)).section not in desk[Occupancy].occupied:
            raise BadInput(_("The circuit of {points} shows clear: throw them in the usual way.", points=points.label))
        return replace(super().resolve(desk), reason=reason_given(self.reason))

    def events(self, desk: Desk) -> Iterator[Event]:
        points = self.of(desk)
        what = _("Thrown with the track circuit bypassed: {points}.", points=points.label)
        yield from (Counted(self.place, self.tag, what, self.reason), throw(desk, points, self.to))

    def label(self, desk: Desk) -> Text:
        return _("Throw {points} with the circuit bypassed", points=self.of(desk).label)


def bypass(desk: Desk, points: Points) -> Offer:
    other = next(lie for lie in points.lies if lie != desk[PointMachines].sent(points))
    return Offer(BypassPoints(points.place_name or "", points.name, other, ""), ("reason",), grave=True)


class CapPoints(PointsCommand):
    """Locks points where they lie, so that neither a route nor a slip of the hand moves them."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) in desk[PointMachines].capped:
            raise BadInput(_("There is already a cap on {points}.", points=self.of(desk).label))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CapChanged(self.of(desk).id, True)

    def label(self, desk: Desk) -> Text:
        return _("Cap {points}", points=self.of(desk).label)


class UncapPoints(PointsCommand):
    """Takes the cap off."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) not in desk[PointMachines].capped:
            raise BadInput(_("There is no cap on {points}.", points=self.of(desk).label))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CapChanged(self.of(desk).id, False)

    def label(self, desk: Desk) -> Text:
        return _("Take the cap off {points}", points=self.of(desk).label)


def immovable(desk: Desk, points: Points, bypassed: bool = False, under_the_cap: bool = False) -> Iterator[Objection]:
    """Why these points cannot be thrown now, for a route or alone."""
    assert points.place
    for lock, _lie in desk[Interlocking].locking(points):
        reason = _("Route {route} locks {points}.", route=lock.route.label, points=points.label)
        yield Objection(reason, _("Wait until the route is released."), (points.id,))
    for train, shunt in desk[Interlocking].shunts.items():
        if shunt.phase != "done" and any(points is needed for needed, _lie in shunt.way.needs):
            reason = _("The shunting route of {train} locks {points}.", train=train, points=points.label)
            yield Objection(reason, _("Wait until the route is released."), (points.id,))
    if points.section in desk[Occupancy].occupied and not bypassed:
        reason = _("A vehicle may be standing on {points}.", points=points.label)
        action = bypass(desk, points) if desk[Occupancy].stray(points.section) else None
        yield Objection(reason, _("Wait until the section shows clear."), (points.id, points.section.id), action)
    if points in desk[PointMachines].clamped:
        yield Objection(
            _("There is a clamp on {points}.", points=points.label), _("Have the clamp taken off."), (points.id,)
        )
    if points in desk[PointMachines].capped and not under_the_cap:
        uncap = Offer(UncapPoints(points.place.name, points.name))
        reason = _("There is a cap on {points}.", points=points.label)
        yield Objection(reason, _("Take the cap off once nobody is working there."), (points.id,), uncap)


@ILK_3.checks(Throw)
def points_are_free(desk: Desk, command: Throw) -> Iterator[Objection]:
    return immovable(desk, command.of(desk), isinstance(command, BypassPoints), command.under_the_cap)


@offers(Points)
def work_points(desk: Desk, points: Points) -> Iterator[Offer]:
    if points.central and points.place:
        machines, names = desk[PointMachines], (points.place.name, points.name)
        for lie in points.lies:
            if lie != machines.sent(points) or machines.failed(points):
                yield Offer(MovePoints(*names, lie))
        if desk[Occupancy].stray(points.section):
            yield bypass(desk, points)
        yield Offer(UncapPoints(*names) if points in machines.capped else CapPoints(*names))
