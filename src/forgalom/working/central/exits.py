"""What is asked of a train that leaves a station, or that a neighbour sends onto the block."""

from collections.abc import Iterator

from forgalom.base.errors import BadInput
from forgalom.base.text import _, fill
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Mark
from forgalom.line.model import Place, Stretch
from forgalom.signalling.call_on import LockRoute
from forgalom.signalling.cancelling import take_back
from forgalom.signalling.routes import RouteCommand, SetRoute
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.acceptance import PER_1, lacks_permission
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.checkin import COM_1, Contact
from forgalom.traffic.formulas import spoken_line
from forgalom.traffic.movements import Dispatch, left_unsignalled
from forgalom.traffic.permissions import (
    REQUEST_WORDS,
    Permission,
    PermissionRequested,
    Permissions,
    RequestPermission,
    WithdrawPermission,
    giver,
    needs_permission,
    open_request,
    routed_onto,
)
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, TrainEvent, journey_of
from forgalom.traffic.visits import Visit
from forgalom.working.central.progress import stretch_of


@PER_1.checks(RouteCommand)
def an_exit_is_for_one_permitted_train(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    signal = command.start(desk)
    assert signal.place
    if command.train and (stretch := command.stretch(desk)):
        journey = journey_of(desk, command.train)
        journey.place(signal.place.name)
        if journey.direction is not signal.direction or signal.place is journey.destination:
            raise BadInput(_("{train} does not leave by {signal}.", train=journey.number, signal=signal.title))
        yield from lacks_permission(journey, signal.place, stretch)
    elif signal.receives and (exit_signal := command.station_track(desk).exits.get(signal.direction)):
        lock = desk[Interlocking].lock_from(exit_signal)
        if lock and not lock.entered and command.train and lock.train != command.train:
            reason = _("The exit from that track is set for {train}.", train=lock.train or "")
            yield Objection(
                reason, _("Choose another track, or take that exit back."), (exit_signal.id,), take_back(lock)
            )


@PER_1.checks(WithdrawPermission, CancelTrain)
def no_exit_is_set_on_it(desk: Desk, command: WithdrawPermission | CancelTrain) -> Iterator[Objection]:
    permissions = command.journey(desk)[Permissions]
    if isinstance(command, WithdrawPermission) and permissions.asked:
        return
    for lock in desk[Interlocking].locks.values():
        if lock.train == command.train and (
            (permissions.unused and lock.route.stretch in permissions.held) or isinstance(command, CancelTrain)
        ):
            reason = _("Route {route} is set for the train.", route=lock.route.label)
            yield Objection(reason, _("Take the route back first."), (lock.route.signal.id,), take_back(lock))


def entering(desk: Desk, command: RouteCommand | Dispatch) -> Stretch | None:
    """The open-line track that a command lets a train into."""
    if isinstance(command, RouteCommand):
        return None if isinstance(command, LockRoute) else command.stretch(desk)
    return (
        command.stretch(desk) if command.journey(desk).line.central and command.place(desk).kind == "boundary" else None
    )


def rescuing(desk: Desk, command: RouteCommand | Dispatch) -> bool:
    """Whether it lets an engine into the very stretch where a train waits for its help."""
    journey = command.mover(desk)
    return journey is not None and on_a_rescue(journey, command.stretch(desk))


@offers(Journey)
def ask_and_start(desk: Desk, journey: Journey) -> Iterator[Offer]:
    track, permissions, on = journey[Visit].track, journey[Permissions], stretch_of(desk, journey)
    place = on.towards(journey.direction) if on else journey.at
    if journey.line.central and place is not journey.destination and not permissions.asked:
        for stretch in journey.line.leaving(place.name, journey.direction) if track or place.kind != "station" else ():
            if needs_permission(journey, place, stretch) and stretch not in permissions.held:
                yield Offer(
                    RequestPermission(
                        journey.number, place.name, stretch.far_end(journey.direction).name, stretch.track.name
                    )
                )
    if journey.stage == "expected" and journey.origin.spec.desk:
        yield Offer(Dispatch(journey.number, journey.origin.name))
    if not track or journey.at is journey.destination:
        return
    for route in track.exits[journey.direction].routes:
        if route not in desk[Interlocking].locks:
            yield Offer(SetRoute(journey.at.name, route.signal.name, route.name, journey.number))
    if journey.at is journey.origin and journey.at not in journey[Reports].dispatched:
        yield Offer(Dispatch(journey.number, journey.at.name))


class CheckInPassedOn(TrainEvent):
    def book(self, desk: Desk) -> Iterator[Mark]:
        journey = self.journey(desk)
        yield Mark(self.train, giver(journey, open_request(journey)).name, "remark", "B")


@after(PermissionRequested)
def the_request_says_that_the_driver_has_checked_in(desk: Desk, event: PermissionRequested) -> Iterator[Event]:
    """One check-in serves the remote-worked sections that follow, so the far end notes it (R 2.2.4–2.2.5)."""
    journey = event.journey(desk)
    if journey.line.spec.rules.check_in_is_passed_on and journey[Contact].phone:
        yield CheckInPassedOn(event.train)


def _request(desk: Desk, journey: Journey, request: Permission) -> str:
    words = "Mehet-e {train:a} számú vonat {start} szolgálati helytől {end} szolgálati helyig{track}?"
    track = "" if request.stretch.regular(journey.direction) else f" {spoken_line(request.stretch)}"
    checked_in = journey.line.spec.rules.check_in_is_passed_on and journey[Contact].phone
    return fill(words, track=track, **request.names(journey.number)) + (" Bejelentkezett." if checked_in else "")


REQUEST_WORDS["central"] = _request


@left_unsignalled.here
def no_exit_was_cleared(desk: Desk, journey: Journey, place: Place) -> bool:
    seen = desk[Occupancy].trains.get(journey.number)
    exits = (lock for lock in desk[Interlocking].locks.values() if lock.route.place is place and lock.route.stretch)
    cleared = any(lock.train == journey.number and (lock.phase == "cleared" or lock.entered) for lock in exits)
    return place.kind == "station" and not cleared and (not seen or seen.head.place is place)


@routed_onto.here
def by_its_exits(desk: Desk, journey: Journey) -> list[Stretch | None]:
    return [lock.route.stretch for lock in desk[Interlocking].locks.values() if lock.train == journey.number]


@COM_1.checks(RouteCommand)
def an_exit_is_for_a_known_train(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    if not command.train and command.start(desk).kind == "exit":
        reason = _("No train is known for this exit, so no driver has checked in.")
        yield Objection(reason, _("Set the train's entry route first."))


def on_a_rescue(journey: Journey, stretch: Stretch | None) -> bool:
    return bool(journey.train.rescues and stretch and journey.train.works_on == stretch.id)
