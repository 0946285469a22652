"""Points that the desk cannot prove: examined on the spot, clamped, and their key accounted for."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed, verbatim
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import notes, offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Lie, Place, Points, Route
from forgalom.procedures.failures.fault_book import Failures
from forgalom.signalling.locking import CallOnShown, SignalCleared
from forgalom.signalling.points import ILK_3, LIES
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking, Occupancy, PointMachines
from forgalom.traffic.formulas import signed
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import Duty
from forgalom.working.central.degraded.attendant import (
    Attendants,
    AttendantsWord,
    PlaceCommand,
    carried_out,
    instruct,
    without_an_order,
)

DEG_5 = Rule(
    "DEG-5",
    _(
        "Undetected points carry nothing until they are examined and clamped. Position and key holder are "
        "logged, and the holder is confirmed for each route."
    ),
    ("K23 13.5", "K15 4.1", "R 12.4"),
)
DEG_6 = Rule(
    "DEG-6",
    _("Trailed points are reported, examined and clamped, and used slowly until they are repaired."),
    ("K23 14.1", "K15 9.5", "R 13.1"),
)


@dataclass
class ClampKeys:
    holders: dict[Points, str] = field(default_factory=dict)
    confirmed: set[Place] = field(default_factory=set)  # for the next route there
    since: dict[Points, Instant] = field(default_factory=dict)


def _clamped(points: Text | str, lie: Lie, holder: str) -> Text:
    names: dict[str, Any] = {"lie": LIES[lie], "points": points, "holder": verbatim(holder)}
    return _("Examined and clamped {lie}: {points}. Key held by {holder}.", **names)


class PointsClamped(Event):
    points: str
    lie: Lie
    holder: str
    witness: str = ""

    def apply(self, desk: Desk) -> None:
        points, machines = desk.railway.points[self.points], desk[PointMachines]
        machines.clamped[points] = machines.ordered[points] = self.lie
        desk[ClampKeys].holders[points], desk[ClampKeys].since[points] = self.holder, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        points = desk.railway.points[self.points]
        text = _clamped(points.label, self.lie, self.holder)
        text = _("{text} Checked by {name}.", text=text, name=verbatim(self.witness)) if self.witness else text
        words = "{name:A} számú váltót megvizsgáltam, és {lie} állásban biztonsági betéttel lezártam."
        yield Note(
            text,
            points.place_name,
            formula=signed(desk, words, name=points.name, lie=LIES[self.lie].render("hu")),
            books=("faults",),
        )


class PointsUnclamped(Event):
    points: str

    def apply(self, desk: Desk) -> None:
        points = desk.railway.points[self.points]
        del desk[PointMachines].clamped[points], desk[ClampKeys].holders[points], desk[ClampKeys].since[points]

    def book(self, desk: Desk) -> Iterator[Note]:
        points = desk.railway.points[self.points]
        yield Note(
            _("Clamp taken off {points}, and its key handed in.", points=points.label),
            points.place_name,
            books=("faults",),
        )


class _OnTheSpot(AttendantsWord, abstract=True):
    points: str

    def of(self, desk: Desk) -> Points:
        return desk.railway.points_at(self.place, self.points)

    def resolve(self, desk: Desk) -> Self:
        return replace(super().resolve(desk), points=self.of(desk).name)


class ClampPoints(_OnTheSpot):
    """Examines points, cranks them `to` a position and clamps them. At a crossover a `witness` checks the work."""

    to: Lie
    holder: str = ""  # of the key; by default the speaker
    witness: str = ""
    labels: ClassVar = {"holder": _("Who keeps the clamp's key"), "witness": _("Who has checked the work")}

    def resolve(self, desk: Desk) -> Self:
        points = self.of(desk)
        if self.to not in points.lies:
            raise BadInput(_("There is no position “{lie}” for {points}.", lie=self.to, points=points.label))
        if desk[PointMachines].clamped.get(points) == self.to:
            raise BadInput(_("There is a clamp on {points}.", points=points.label))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        names = (typed(name, _("The name")) if name else "" for name in (self.holder or desk.by.name, self.witness))
        yield PointsClamped(self.of(desk).id, self.to, *names)

    def label(self, desk: Desk) -> Text:
        return _("Examine {points}, and clamp {lie}", points=self.of(desk).label, lie=LIES[self.to])


class UnclampPoints(_OnTheSpot):
    """Takes the clamp off."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) not in desk[PointMachines].clamped:
            raise BadInput(_("There is no clamp on {points}.", points=self.of(desk).label))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield PointsUnclamped(self.of(desk).id)

    def label(self, desk: Desk) -> Text:
        return _("Take the clamp off {points}", points=self.of(desk).label)


@after(PointsClamped, PointsUnclamped, theirs=True)
def clamps_are_worked_on_order(desk: Desk, event: PointsClamped | PointsUnclamped) -> Iterator[Event]:
    return carried_out(desk, desk.railway.points[event.points].place, "clamp-points", "unclamp-points")


class KeysConfirmed(Event):
    place: str
    confirmed: bool = True

    def apply(self, desk: Desk) -> None:
        places = desk[ClampKeys].confirmed
        (places.add if self.confirmed else places.discard)(desk.railway.places[self.place])

    def book(self, desk: Desk) -> Iterator[Note]:
        holders = dict.fromkeys(
            name for points, name in desk[ClampKeys].holders.items() if points.place_name == self.place
        )
        if self.confirmed:
            yield Note(
                _("The clamps' keys are confirmed to be with {holder}.", holder=verbatim(listed(holders))), self.place
            )


class ConfirmKeyHolder(PlaceCommand):
    """Makes sure, for the next route, that the keys of a place's clamps are with their holder."""

    prepares = True

    def resolve(self, desk: Desk) -> Self:
        place = self.at(desk)
        if place in desk[ClampKeys].confirmed or not any(points.place is place for points in desk[ClampKeys].holders):
            raise BadInput(_("No key at {place} is waiting to be confirmed.", place=place.name))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield KeysConfirmed(self.place)

    def label(self, desk: Desk) -> Text:
        return _("Confirm who holds the clamp's key")


@after(SignalCleared, CallOnShown)
def a_confirmation_serves_one_route(desk: Desk, event: SignalCleared) -> Iterator[Event]:
    route = desk.railway.routes[event.route]
    if route.place in desk[ClampKeys].confirmed and any(need.points in desk[ClampKeys].holders for need in route.needs):
        yield KeysConfirmed(route.place_name or "", False)


def clamp(points: Points, lie: Lie) -> Offer:
    return instruct(ClampPoints(points.place_name or "", points.name, lie))


def unclamp(points: Points) -> Offer:
    return instruct(UnclampPoints(points.place_name or "", points.name))


def lie_ordered(desk: Desk, points: Points) -> Lie | None:
    told = desk[Attendants].told.get(points.place) if points.place else None
    command = told.command if told else None
    return command.to if isinstance(command, ClampPoints) and command.points == points.name else None


def lie_coming(desk: Desk, points: Points) -> Lie:
    """How they will lie if nothing more is ordered."""
    return lie_ordered(desk, points) or desk[PointMachines].sent(points)


# Planning, which knows each train's best way, adds what the trains ask of a set of points, in their order.
CLAIMS: list[Callable[[Desk, Points], Iterable[Lie]]] = []


def lie_wanted(desk: Desk, points: Points) -> Lie:
    """Which way to clamp them. Every prompt takes it from here, for cranking them back costs half an hour.

    Work that is ordered is finished, and a route that is set is used, before any other train has a say.
    """
    if lie_ordered(desk, points) or desk[Interlocking].locking(points):
        return lie_coming(desk, points)
    return next((lie for claims in CLAIMS for lie in claims(desk, points)), lie_coming(desk, points))


def lies_unproved(desk: Desk, route: Route) -> Iterator[tuple[Points, Lie]]:
    machines = desk[PointMachines]
    for points, lie in dict.fromkeys(need[:2] for need in route.needs):
        if machines.clamped.get(points) != lie and (points in machines.clamped or _wants_a_clamp(desk, points)):
            yield points, lie


def _wants_a_clamp(desk: Desk, points: Points) -> bool:
    """Where remote control has failed at a crossover, none of its points count as proved (R 12.1)."""
    machines, place = desk[PointMachines], points.place
    cut_off = place is not None and place.kind == "crossover" and place in desk[Interlocking].cut_off
    return cut_off or points in machines.trailed or machines.failed(points)


def unproved_points(desk: Desk, route: Route) -> Iterator[tuple[Points, Objection]]:
    for points, lie in lies_unproved(desk, route):
        reason = _("Nobody has examined {points} and clamped them {lie}.", points=points.label, lie=LIES[lie])
        remedy, action = _("Have that done on the spot."), clamp(points, lie)
        if not _wants_a_clamp(desk, points):
            reason = _("There is a clamp on {points}.", points=points.label)
            remedy, action = _("They work again: have it taken off."), unclamp(points)
        yield points, Objection(reason, remedy, (points.id,), action)


@DEG_5.checks(RouteCommand)
def its_points_are_proved_or_clamped(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    routes, keys = command.routes(desk), desk[ClampKeys]
    if not desk[Failures].open and not keys.holders:
        return
    unproved = [objection for route in routes for _points, objection in unproved_points(desk, route)]
    yield from unproved
    clamped = any(need.points in keys.holders for route in routes for need in route.needs)
    if clamped and not unproved and command.start(desk).place not in keys.confirmed:
        yield Objection(
            _("It is not confirmed that the clamp's key is with its holder."),
            _("Ask the holder."),
            action=Offer(ConfirmKeyHolder(command.place)),
        )


@DEG_6.checks(RouteCommand)
def trailed_points_are_clamped(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    trailed = desk[PointMachines].trailed
    for route in command.routes(desk) if trailed else ():
        yield from (objection for points, objection in unproved_points(desk, route) if points in trailed)


@DEG_5.checks(_OnTheSpot)
def as_ordered_and_checked(desk: Desk, command: _OnTheSpot) -> Iterator[Objection]:
    place = command.at(desk)
    yield from without_an_order(desk, command, place)
    if isinstance(command, ClampPoints) and place.kind == "crossover" and not command.witness.strip():
        yield Objection(_("Here a second person must check the work."), _("Name that person."), awaits_order=True)


@ILK_3.checks(_OnTheSpot)
def no_train_depends_on_them(desk: Desk, command: _OnTheSpot) -> Iterator[Objection]:
    points = command.of(desk)
    stays = isinstance(command, ClampPoints) and desk[PointMachines].sent(points) == command.to
    for lock, _lie in () if stays else desk[Interlocking].locking(points):
        reason = _("Route {route} locks {points}.", route=lock.route.label, points=points.label)
        yield Objection(reason, _("Wait until the route is released."), (points.id,))
    if not stays and (train := desk[Occupancy].train_in(points.section)):
        yield Objection(
            _("{train} occupies {section}.", train=train, section=points.section.label),
            _("Wait until it is clear."),
            (points.id,),
        )


@offers(Points)
def clamp_or_unclamp(desk: Desk, points: Points) -> Iterator[Offer]:
    machines = desk[PointMachines]
    if points.place and points.place.interlocked and (machines.failed(points) or points.place in desk[Duty].attended):
        yield from (clamp(points, lie) for lie in points.lies)
    if points in machines.clamped:
        yield unclamp(points)


@handed_over(ClampKeys)
def clamps(desk: Desk) -> Iterator[OpenItem]:
    for points, holder in desk[ClampKeys].holders.items():
        yield OpenItem(_("Clamps"), _clamped(points.title, desk[PointMachines].clamped[points], holder))


@notes(Points)
def its_clamp(desk: Desk, points: Points) -> Iterator[Text]:
    if holder := desk[ClampKeys].holders.get(points):
        yield _clamped(points.label, desk[PointMachines].clamped[points], holder)
