"""The moves as prompts for a person, and a warning before one that would lock the line."""

from collections.abc import Iterator
from math import inf

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.state import Desk
from forgalom.line.model import Stretch, Track
from forgalom.planning.moves import Move, Outlook
from forgalom.procedures.central.stabling import PlaceTrain
from forgalom.procedures.permissions import GrantPermission
from forgalom.procedures.telephone.turns import unwise
from forgalom.procedures.trains import Roster
from forgalom.signalling.routes import SetRoute

NOTICE_S = 90  # a person is told this much sooner than the automatic controller would act


def _text(move: Move) -> Text:
    journey = move.journey
    place = move.signal.place if move.signal and move.signal.place else journey.at
    names = {"train": journey.number, "place": place.name}
    call = journey.train.call_at(place)
    if move.kind == "entry":
        if not call:
            return _("{train} is approaching {place}, to run through.", **names)
        return _("{train} is approaching {place}, where it stops.", **names)
    if move.kind == "stable":
        return _("{train} has ended its run at {place}.", **names)
    if not call or not call.departure:
        return _("{train} is to run on from {place}.", **names)
    return _("{train} is due to leave {place} at {time}.", time=hhmm(call.departure), **names)


@prompts
def next_moves(desk: Desk) -> Iterator[Prompt]:
    for line in desk.railway.lines.values():
        outlook = Outlook(desk, line) if line.central else None
        for move in outlook.moves if outlook else ():
            if not outlook or move.kind == "grant" or move.due == inf or desk.now < move.due - NOTICE_S:
                continue
            actions = tuple(dict.fromkeys(Offer(way[0]) for way in outlook.ways(move)))
            signal = move.signal
            if not actions and move.kind == "exit" and signal and signal.place and move.stretch:
                actions = (
                    Offer(SetRoute(signal.place.name, signal.name, move.stretch.track.name, move.journey.number)),
                )
            urgency = (
                Urgency.SOON if desk.now < move.due else Urgency.NOW if desk.now < move.ready + 60 else Urgency.LATE
            )
            number = move.journey.number
            yield Prompt(
                move.kind, urgency, move.ready, _text(move), actions, number, object=signal.id if signal else None
            )


def caution(desk: Desk, command: Command) -> Text | None:
    """No rule forbids locking the line, but nobody wants to."""
    journey = desk[Roster].journeys.get(getattr(command, "train", None) or "")
    if not journey or not journey.line.central:
        return unwise(desk, command)
    to: Track | Stretch | None = None
    if isinstance(command, SetRoute) and (routes := command.routes(desk)):
        to = routes[-1].track or routes[-1].stretch
    elif isinstance(command, GrantPermission):
        to = command.request(desk).stretch
    elif isinstance(command, PlaceTrain):
        to = command.on(desk)
    outlook = Outlook(desk, journey.line)
    runs_through = isinstance(to, Track) and any(
        isinstance(way[-1], SetRoute) and way == (command,)
        for move in outlook.moves
        if move.journey is journey
        for way in outlook.ways(move)
    )
    if to is None or runs_through or outlook.safe(journey, to):
        return None
    return _("This may lock the line: the trains might then have nowhere to pass one another.")
