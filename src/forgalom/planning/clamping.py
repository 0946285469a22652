"""Which way the trains want a set of points that must be cranked by hand, and in what order."""

from forgalom.base.clock import Instant
from forgalom.kernel.state import Desk
from forgalom.line.model import Lie, Points, Route
from forgalom.planning.moves import Move, Outlook
from forgalom.planning.remedies import ways_for
from forgalom.planning.steering import advised_first
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import PointMachines
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.attendant import EXAMINES_S
from forgalom.working.central.degraded.clamps import CLAIMS, ClampKeys, lie_coming
from forgalom.working.central.standing import waiting_at

PATIENCE_S = 900  # so long do points stay clamped for a train that does not use them, while another waits


def _by_hand_s(desk: Desk, points: Points, lie: Lie) -> float:
    if desk[PointMachines].clamped.get(points) == lie:
        return 0
    return EXAMINES_S if lie_coming(desk, points) == lie else points.line.spec.settings.by_hand_s


def _routes(outlook: Outlook, move: Move) -> list[Route]:
    """Those of its best way. A train that has still to ask for permission will need its exit all the same."""
    if move.kind == "ask" and move.signal:
        return [route for route in move.signal.routes if route.stretch is move.stretch]
    best = advised_first(outlook, move, ways_for(outlook, move))[:1]
    commands = (command for offer, rest in best for command in (offer.command, *rest))
    return [route for each in commands if isinstance(each, RouteCommand) for route in each.routes(outlook.desk)]


def claims_on(desk: Desk, points: Points) -> list[Lie]:
    """The train that could be over them soonest comes first."""
    outlook, claims = Outlook(desk, points.line), []
    for move in (move for move in outlook.moves if move.signal and move.signal.place is points.place):
        for lie in {need.lie for route in _routes(outlook, move) for need in route.needs if need.points is points}:
            work_s = _by_hand_s(desk, points, lie)
            had_its_turn = not work_s and desk.now > desk[ClampKeys].since[points] + PATIENCE_S
            lapsed = had_its_turn and desk.now > _waits_since(desk, move) + PATIENCE_S
            claims.append((lapsed, max(move.ready, desk.now + work_s), work_s, lie))
    return [claim[-1] for claim in sorted(claims)]


def _waits_since(desk: Desk, move: Move) -> Instant:
    return min(move.ready, move.journey[Stand].since) if waiting_at(desk, move.journey) else move.ready


CLAIMS.append(claims_on)
