"""How accepted advice bears on the moves of a centrally controlled line. It only ever narrows the safe ways."""

from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.state import Desk
from forgalom.line.model import Place
from forgalom.planning.moves import Move, Outlook
from forgalom.planning.remedies import work_wanted
from forgalom.procedures.advice.turns import Advised, Turn, goes_first, turn_of
from forgalom.signalling.routes import RouteCommand
from forgalom.traffic.permissions import GrantPermission, RequestPermission
from forgalom.traffic.runs import Journey
from forgalom.working.central.stabling import PlaceTrain

Way = tuple[Offer, tuple[Command, ...]]


def _gate(desk: Desk, journey: Journey, command: Command) -> tuple[Place, bool] | None:
    """The place that a command lets a train into or out of, and whether out."""
    if isinstance(command, RouteCommand):
        signal = command.start(desk)
        return (signal.place, not signal.receives) if signal.place else None
    if isinstance(command, GrantPermission):
        return command.request(desk).start, True
    if isinstance(command, RequestPermission):
        return journey.line.place(command.from_), True
    return (journey.origin, False) if isinstance(command, PlaceTrain) else None


def out_of_turn(desk: Desk, journey: Journey, *commands: Command) -> Turn | None:
    """The turn that should come before these commands."""
    gates = filter(None, (_gate(desk, journey, command) for command in commands if desk[Advised].turns))
    return next(filter(None, (goes_first(desk, journey, *gate) for gate in gates)), None)


def has_its_turn(desk: Desk, move: Move) -> bool:
    """Whether the advice, and not who came first, says when the train gets its stretch."""
    start = move.stretch.towards(move.journey.direction.opposite) if move.stretch and desk[Advised].turns else None
    return start is not None and turn_of(desk, move.journey, start, leaving=True) is not None


def advised_first(outlook: Outlook, move: Move, ways: list[Way]) -> list[Way]:
    """The way to the advised track comes first, unless a failure has since made it more trouble than another."""
    desk, place = outlook.desk, move.signal.place if move.signal else move.journey.origin
    if len(ways) < 2 or not place or not (turn := turn_of(desk, move.journey, place, leaving=False)):
        return ways

    def rank(way: Way) -> tuple[int, bool]:
        offer, rest = way
        return work_wanted(desk, offer), getattr((offer.command, *rest)[-1], "track", None) != turn.track

    return sorted(ways, key=rank)
