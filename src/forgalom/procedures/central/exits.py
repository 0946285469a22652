"""What is asked of a train that leaves a station, or that a neighbour sends onto the block."""

from collections.abc import Iterator

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk
from forgalom.procedures.acceptance import PER_1, lacks_permission
from forgalom.procedures.central.progress import Visit
from forgalom.procedures.movements import Dispatch, Reports, started
from forgalom.procedures.permissions import Permissions, RequestPermission, WithdrawPermission
from forgalom.procedures.trains import CancelTrain, Journey
from forgalom.signalling import block
from forgalom.signalling.cancelling import take_back
from forgalom.signalling.routes import SetRoute
from forgalom.signalling.state import Interlocking


@PER_1.checks(SetRoute)
def an_exit_is_for_one_permitted_train(desk: Desk, command: SetRoute) -> Iterator[Objection]:
    signal = command.start(desk)
    assert signal.place
    if journey := started(desk, command):
        journey.place(signal.place.name)
        if journey.direction is not signal.direction or signal.place is journey.destination:
            raise BadInput(_("{train} does not leave by {signal}.", train=journey.number, signal=signal.title))
        for route in command.routes(desk):
            if route.stretch:
                yield from lacks_permission(journey, signal.place, route.stretch)
    elif signal.kind == "entry" and (exit_signal := command.station_track(desk).exits.get(signal.direction)):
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
        if lock.train == command.train and (lock.route.stretch in permissions.held or isinstance(command, CancelTrain)):
            reason = _("Route {route} is set for the train.", route=lock.route.label)
            yield Objection(reason, _("Take the route back first."), (lock.route.signal.id,), take_back(lock))


def _from_a_neighbour(desk: Desk, command: Dispatch) -> bool:
    return command.journey(desk).line.central and command.place(desk).kind == "boundary"


@block.BLK_1.checks(Dispatch)
def the_neighbours_first_block_is_clear(desk: Desk, command: Dispatch) -> Iterator[Objection]:
    if _from_a_neighbour(desk, command):
        yield from block.first_block_taken(desk, command.stretch(desk), command.journey(desk).direction)


@block.BLK_2.checks(Dispatch)
def no_neighbour_sends_against_the_block(desk: Desk, command: Dispatch) -> Iterator[Objection]:
    if _from_a_neighbour(desk, command):
        yield from block.against(desk, command.stretch(desk), command.journey(desk).direction)


@offers(Journey)
def ask_and_start(desk: Desk, journey: Journey) -> Iterator[Offer]:
    track, permissions = journey[Visit].track, journey[Permissions]
    if not track or journey.at is journey.destination:
        return
    for route in track.exits[journey.direction].routes:
        ahead = route.stretch and route.stretch.towards(journey.direction)
        if ahead and ahead.kind == "boundary" and not permissions.asked and not permissions.unused:
            yield Offer(RequestPermission(journey.number, journey.at.name, ahead.name, route.name))
        if route not in desk[Interlocking].locks:
            yield Offer(SetRoute(journey.at.name, route.signal.name, route.name, journey.number))
    if journey.at is journey.origin and journey.at not in journey[Reports].dispatched:
        yield Offer(Dispatch(journey.number, journey.at.name))
