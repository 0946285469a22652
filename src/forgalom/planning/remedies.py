"""From what a train needs to the next thing to do for it, by following the remedies that the rules themselves name."""

from forgalom.base.errors import BadInput
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.state import CONTROLLER, Desk
from forgalom.planning.moves import Move, Outlook
from forgalom.procedures.failures.checklists import with_a_reason
from forgalom.signalling.block import ForceDirection
from forgalom.signalling.call_on import CallOn, LockRoute, can_show_release
from forgalom.signalling.routes import RouteCommand, SetRoute
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.runs import Roster
from forgalom.working.central.degraded.attendant import Instruct
from forgalom.working.central.degraded.clamps import (
    ClampPoints,
    ConfirmKeyHolder,
    lie_coming,
    lie_wanted,
    lies_unproved,
)
from forgalom.working.central.degraded.notices import impaired
from forgalom.working.central.degraded.passing import PassSignal, opposing_under_way
from forgalom.working.central.degraded.tails import Tails, can_be_proved_at, tail_wanted

DEPTH = 6
CRANKING = 7  # it takes so many times as long as examining points where they lie


def next_step(desk: Desk, offer: Offer, depth: int = DEPTH) -> Offer | None:
    """The offer itself if nothing is against it, or else the first step towards it. None if it must wait."""
    try:
        command = with_a_reason(offer.command).resolve(desk)
        unmet = objections(desk, command)
    except BadInput:
        return None
    if _against_the_wanted_lie(desk, command):
        return None
    if not unmet:
        return offer if CONTROLLER in (command.posts(desk) or (CONTROLLER,)) else None
    actions = [objection.action for _rule, objection in unmet]
    if not depth or not all(action and action.command.prepares for action in actions):
        return None
    # What lasts only for the moment comes last: a forced direction, a confirmed key, and the order itself.
    steps = sorted(
        dict.fromkeys(filter(None, actions)),
        key=lambda action: (
            _is_the_order(action.command, command),
            isinstance(action.command, ForceDirection | ConfirmKeyHolder | LockRoute),
        ),
    )
    return next_step(desk, steps[0], depth - 1)


def _against_the_wanted_lie(desk: Desk, command: Command) -> bool:
    ordered = command.orders(desk)
    return isinstance(ordered, ClampPoints) and ordered.to != lie_wanted(desk, ordered.of(desk))


def _is_the_order(step: Command, command: Command) -> bool:
    return isinstance(step, Instruct) and step.job == command.tag


def despite_failures(desk: Desk, command: Command) -> Offer:
    """The command itself or, for a route whose signal cannot clear, the way to let its train in all the same."""
    journey = desk[Roster].journeys.get(getattr(command, "train", None) or "")
    if not isinstance(command, SetRoute) or not any(impaired(desk, journey, route) for route in command.routes(desk)):
        return Offer(command)
    signal, routes, interlocking = command.start(desk), command.routes(desk), desk[Interlocking]
    dark = any(interlocking.lamps.get(route.signal) == "dark" for route in routes)
    # A call-on that goes out after 90 s might do so in the face of a train that starts from the platform.
    too_short = signal.kind == "exit" and routes[0].sections[0] in desk[Occupancy].occupied
    barred = signal.at_crossover and (
        signal.place in interlocking.cut_off
        or (opposing_under_way(desk, signal) and not can_show_release(desk, routes[0]))
    )
    begun = any(route in interlocking.locks and interlocking.locks[route].by == "word" for route in routes)
    names = command.place, command.signal, command.track, command.train
    return (
        Offer(PassSignal(*names))
        if dark or too_short or barred or begun
        else Offer(CallOn(*names), ("reason",), grave=True)
    )


def work_wanted(desk: Desk, offer: Offer) -> int:
    """How much must be done by hand before a route can be used, to choose the least troublesome track."""
    if not isinstance(command := offer.command, RouteCommand):
        return 0
    unproved = (found for route in command.routes(desk) for found in lies_unproved(desk, route))
    return sum(1 if lie == lie_coming(desk, points) else CRANKING for points, lie in unproved) + (
        command.by != "signal"
    )


def waits_for_its_tail(desk: Desk, move: Move) -> bool:
    """A train whose tail is wanted stops where it can be seen. Where it cannot, it runs on (K23 13.7)."""
    journey, place = move.journey, move.signal.place if move.signal else None
    if move.kind != "exit" or not place or not (desk[Tails].holds or desk[Occupancy].left_by) or journey.train.light:
        return False
    return tail_wanted(desk, journey, place) and can_be_proved_at(desk, journey, place)


def ways_for(outlook: Outlook, move: Move) -> list[tuple[Offer, tuple[Command, ...]]]:
    """Each safe way to make a move, with the commands that follow its first; the least troublesome first."""
    desk = outlook.desk
    ways = [(despite_failures(desk, first), tuple(rest)) for first, *rest in outlook.ways(move)]
    return sorted(ways, key=lambda way: work_wanted(desk, way[0])) if len(ways) > 1 else ways
