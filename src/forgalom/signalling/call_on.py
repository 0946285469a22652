"""Routes for a train that no ordinary aspect can let in: under call-on, or locked for a spoken authority."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Route
from forgalom.signalling import block
from forgalom.signalling.counters import Counted, reason_given
from forgalom.signalling.routes import ILK_1, RouteCommand, SetRoute
from forgalom.signalling.state import Interlocking, Occupancy, unsignalled


class CallOn(RouteCommand):
    """Locks a route whatever its sections show, and lights the call-on aspect. Counted."""

    by = "call-on"
    reason: str = ""

    def resolve(self, desk: Desk) -> Self:
        return replace(super().resolve(desk), reason=reason_given(self.reason))

    def events(self, desk: Desk) -> Iterator[Event]:
        for route in self.to_set(desk):
            yield Counted(self.place, self.tag, _("Call-on for route {route}.", route=route.label), self.reason)
        yield from super().events(desk)

    def label(self, desk: Desk) -> Text:
        return _("Call-on: {route}", route=super().label(desk))


class LockRoute(RouteCommand):
    """Throws and locks a route's points and closes its crossings. The signal stays at Stop."""

    by = "word"
    prepares = True

    def resolve(self, desk: Desk) -> Self:
        command = super().resolve(desk)
        locks = (desk[Interlocking].locks.get(route) for route in command.routes(desk))
        if command.routes(desk) and all(
            lock and lock.by == "word" and not lock.entered and lock.train == command.train for lock in locks
        ):
            raise BadInput(_("Route {route} is already set.", route=command.routes(desk)[0].label))
        return command

    def label(self, desk: Desk) -> Text:
        return _("Lock with the signal at Stop: {route}", route=super().label(desk))


class ReleaseAspectShown(Event):
    route: str

    def apply(self, desk: Desk) -> None:
        desk[Interlocking].releases.add(desk.railway.routes[self.route])

    def book(self, desk: Desk) -> Iterator[Note]:
        route = desk.railway.routes[self.route]
        yield Note(_("The call-on release aspect is shown for route {route}.", route=route.label), route.place_name)


class ShowRelease(Command):
    """At a crossover, lights the aspect that ends a call-on where the route joins `track`."""

    prepares = True
    place: str
    signal: str
    track: str | None = None

    def route(self, desk: Desk) -> Route:
        command = SetRoute(self.place, self.signal, self.track).resolve(desk)
        if not command.start(desk).at_crossover:
            raise BadInput(_("Only a crossover has a call-on release aspect."))
        return command.routes(desk)[0]

    def resolve(self, desk: Desk) -> Self:
        if (route := self.route(desk)) in desk[Interlocking].releases:
            raise BadInput(_("The call-on release aspect is shown for route {route}.", route=route.label))
        return replace(self, place=route.place_name or "", signal=route.signal.name, track=route.name)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ReleaseAspectShown(self.route(desk).id)

    def label(self, desk: Desk) -> Text:
        return _("Show the call-on release aspect")


def can_show_release(desk: Desk, route: Route) -> bool:
    """It tells the driver that the block ahead works and is clear, and shines on the back of the opposing signal."""
    assert route.stretch
    carrier = route.stretch.entries[route.signal.direction.opposite]
    clear = desk[Occupancy].occupied.isdisjoint(route.beyond) and not unsignalled(desk, route.beyond)
    turns = not any(block.against(desk, route.stretch, route.signal.direction))
    return clear and turns and desk[Interlocking].lamps.get(carrier) != "dark"


@ILK_1.checks(ShowRelease)
def the_block_ahead_is_proved(desk: Desk, command: ShowRelease) -> Iterator[Objection]:
    if not can_show_release(desk, command.route(desk)):
        yield Objection(_("The equipment cannot show that aspect now."), _("Talk the train past the signal."))


@ILK_1.checks(CallOn)
def the_signal_is_lit(desk: Desk, command: CallOn) -> Iterator[Objection]:
    for route in command.to_set(desk):
        if desk[Interlocking].lamps.get(route.signal) == "dark":
            reason = _("Signal {name} is dark.", name=route.signal.title)
            yield Objection(reason, _("Talk the train past the signal."), (route.signal.id,))
