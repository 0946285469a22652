"""The moves as prompts for a person, and a warning before one that would lock the line."""

from collections.abc import Iterator
from math import inf

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.state import CONTROLLER, Desk
from forgalom.line.model import Stretch, Track
from forgalom.planning import clamping  # noqa: F401
from forgalom.planning.moves import Move, Outlook, troubled
from forgalom.planning.remedies import despite_failures, next_step, ways_for
from forgalom.planning.steering import advised_first, out_of_turn
from forgalom.procedures.advice.turns import held_back
from forgalom.procedures.recovery.rescue import not_needed, stalled
from forgalom.procedures.recovery.turning_back import Load, turn_back
from forgalom.signalling.routes import RouteCommand, SetRoute
from forgalom.signalling.state import Occupancy
from forgalom.traffic.extra_trains import PER_12
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.runs import Journey, Roster, on_central_lines
from forgalom.traffic.stopping import LetProceed, StopTrains
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.automatic import straight_on
from forgalom.working.central.degraded.notices import DEG_3
from forgalom.working.central.degraded.passing import rescuer_at_work
from forgalom.working.central.stabling import PlaceTrain
from forgalom.working.central.standing import train_ahead, waiting_at
from forgalom.working.telephone.turns import unwise

NOTICE_S = 90  # a person is told this much sooner than the automatic controller would act


def _text(desk: Desk, move: Move) -> Text:
    journey = move.journey
    place = move.signal.place if move.signal and move.signal.place else journey.at
    names = {"train": journey.number, "place": place.name}
    call = journey.train.call_at(place)
    if signal := waiting_at(desk, journey):
        return _("{train} stands at {signal}, which is at Stop.", train=journey.number, signal=signal.title)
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
            if move.journey[Stand].stopped and move.kind == "entry" and not waiting_at(desk, move.journey):
                continue  # it is not approaching until it is let go on
            signal = move.signal
            if signal and straight_on(desk, signal) and not waiting_at(desk, move.journey):
                continue  # automatic working will see to it
            ways = advised_first(outlook, move, ways_for(outlook, move))
            actions = tuple(dict.fromkeys(offer for offer, _rest in ways))
            if not actions and move.kind in ("exit", "entry") and signal and signal.place and move.stretch:
                actions = (
                    despite_failures(
                        desk, SetRoute(signal.place.name, signal.name, move.stretch.track.name, move.journey.number)
                    ),
                )
            first = (
                next((step for offer in actions if (step := next_step(desk, offer))), None)
                if troubled(desk, move.journey) or (actions[:1] and isinstance(actions[0].command, RouteCommand))
                else None
            )
            if move.kind == "send":
                if not first or isinstance(first.command, Dispatch):
                    continue
                actions = ()
            actions = (first, *actions) if first and first.command.prepares else actions
            urgency = (
                Urgency.SOON if desk.now < move.due else Urgency.NOW if desk.now < move.ready + 60 else Urgency.LATE
            )
            number = move.journey.number
            awaited = out_of_turn(desk, move.journey, actions[-1].command) if actions else None
            yield Prompt(
                move.kind,
                Urgency.SOON if awaited else urgency,
                move.ready,
                _text(desk, move),
                actions,
                number,
                object=signal.id if signal else None,
                posts=(CONTROLLER,),
                lines=(held_back(move.journey, awaited),) if awaited else (),
            )


def _at_its_site(desk: Desk, journey: Journey) -> bool:
    seen, site = desk[Occupancy].trains.get(journey.number), journey.train.site
    return bool(
        seen
        and site
        and seen.head.stretch
        and seen.head.end(journey.direction) * journey.direction >= journey.along(journey.line.places[site])
    )


def _recalled(desk: Desk, journey: Journey) -> bool:
    return not_needed(desk, journey) and rescuer_at_work(desk, journey)


def is_to_return(desk: Desk, journey: Journey) -> bool:
    signal = waiting_at(desk, journey)
    at_its_end = signal is not None and signal.place is journey.destination and signal.at_crossover
    return at_its_end or (
        journey[Stand].stopped
        and bool(journey[Load].length_m or _at_its_site(desk, journey) or _recalled(desk, journey))
    )


@prompts
def trains_that_wait_for_a_word(desk: Desk) -> Iterator[Prompt]:
    for journey in on_central_lines(desk):
        stand, signal, number = journey[Stand], waiting_at(desk, journey), journey.number
        if stand.setting_back:
            continue
        if is_to_return(desk, journey):
            text, back = _("{train} has done its work, and is to return.", train=number), turn_back(desk, journey)
            actions = tuple(dict.fromkeys(filter(None, (next_step(desk, back), back))))
            yield Prompt("turn-back", Urgency.NOW, stand.since, text, actions, number, PER_12)
            continue
        if _recalled(desk, journey) and not stand.told_to_stop:
            text = _("{train} is no longer needed.", train=number)
            yield Prompt("recall", Urgency.NOW, stand.since, text, (Offer(StopTrains(number)),), number, PER_12)
            continue
        if stand.overran:
            text = _(
                "{train} stands beyond {signal} and waits for your word.", train=number, signal=stand.overran.title
            )
        elif stand.stopped and not stalled(desk, journey):
            text = _("{train} has stopped, and waits for your word.", train=number)
        elif signal and signal.automatic and not train_ahead(desk, signal):
            text = _("{train} stands at {signal}, which is at Stop.", train=number, signal=signal.title)
        else:
            continue
        go_on = Offer(LetProceed(number))
        actions = tuple(dict.fromkeys(filter(None, (next_step(desk, go_on), go_on))))
        yield Prompt(
            "go-on", Urgency.NOW, stand.since, text, actions, number, DEG_3, object=signal.id if signal else None
        )


def caution(desk: Desk, command: Command) -> Text | None:
    """No rule forbids locking the line, or going against the accepted advice, but nobody does so on purpose."""
    journey = desk[Roster].journeys.get(getattr(command, "train", None) or "")
    if not journey or not journey.line.central:
        return unwise(desk, command)
    to: Track | Stretch | None = None
    if journey.train.rescues:
        return None
    if isinstance(command, RouteCommand) and (routes := command.routes(desk)):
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
        return held_back(journey, first) if (first := out_of_turn(desk, journey, command)) else None
    return _("This may lock the line: the trains might then have nowhere to pass one another.")
