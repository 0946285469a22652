"""Trains that stand where they should not: before a signal, beyond one, or because they were told to."""

from collections.abc import Iterator
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Mark, Note
from forgalom.line.model import BlockSide, Place, Signal, Track
from forgalom.procedures.orders.order_book import Written
from forgalom.signalling.aspects import aspect
from forgalom.signalling.block import turn
from forgalom.signalling.detection import SectionOccupied
from forgalom.signalling.locking import CallOnShown, SignalCleared
from forgalom.signalling.state import Occupancy
from forgalom.traffic.acceptance import lacks_permission
from forgalom.traffic.formulas import signed
from forgalom.traffic.movements import ReportDeparture, left_unsignalled
from forgalom.traffic.permissions import started
from forgalom.traffic.posts import note
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import DriversWord, Journey, TrainEvent, on_central_lines
from forgalom.traffic.stopping import ALM_3, StopTrains, going_on, without_authority
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand, is_standing, stands_at
from forgalom.working.central.meets import exit_set
from forgalom.working.central.progress import TrainEntered, stretch_of
from forgalom.working.central.shunting.state import Shunter


def waiting_at(desk: Desk, journey: Journey) -> Signal | None:
    signal = journey[Stand].signal
    seen = desk[Occupancy].trains.get(journey.number) if signal else None
    return signal if signal and seen and seen.head is signal.piece.section and not aspect(desk, signal).speed else None


def stands_in_station(desk: Desk, journey: Journey) -> Track | None:
    """The track on which it is confirmed at a stand, with nothing that would let it move."""
    visit = journey[Visit]
    if not visit.track or not visit.standing:
        return None
    unstarted = visit.placed and journey.at not in journey[Reports].dispatched
    return (
        visit.track
        if unstarted or journey[Stand].stopped or not exit_set(desk, visit.track, journey.direction)
        else None
    )


@is_standing.here
def nothing_lets_it_move(desk: Desk, journey: Journey) -> bool:
    return bool(
        journey.stage == "expected"
        or journey[Stand].stopped
        or journey[Shunter].leader
        or stands_in_station(desk, journey)
        or waiting_at(desk, journey)
    )


@stands_at.here
def in_a_station(desk: Desk, journey: Journey) -> Place | None:
    return journey.at if stands_in_station(desk, journey) else None


def stands_before(desk: Desk, journey: Journey, signal: Signal) -> bool:
    return waiting_at(desk, journey) is signal or (
        signal.kind == "exit" and stands_in_station(desk, journey) is signal.track
    )


class WaitingReported(TrainEvent):
    signal: str

    def apply(self, desk: Desk) -> None:
        stand = self.journey(desk)[Stand]
        stand.signal, stand.since = desk.railway.signals[self.signal], desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        signal = desk.railway.signals[self.signal]
        words = "{train:A} számú vonat {signal:a} jelű jelző előtt áll. Engedélyt kérek a továbbhaladásra."
        text = _("{train} stands at {signal}, which is at Stop.", train=self.train, signal=signal.title)
        yield note(self.journey(desk), text, signed(desk, words, train=self.train, signal=signal.name), signal.place)


class _AtSignal(DriversWord, abstract=True):
    signal: str
    place: str | None = None

    def at(self, desk: Desk) -> Signal:
        signal, journey = desk.railway.signal(self.place, self.signal), self.journey(desk)
        if not signal.main or signal.direction is not journey.direction or journey.number not in desk[Occupancy].trains:
            raise BadInput(_("{train} cannot be there.", train=journey.number))
        return signal


class ReportWaiting(_AtSignal):
    """A driver stands at a signal that is at Stop or dark, and asks what to do."""

    def resolve(self, desk: Desk) -> Self:
        if waiting_at(desk, self.journey(desk)) is (signal := self.at(desk)):
            raise BadInput(_("{train} stands at {signal}, which is at Stop.", train=self.train, signal=signal.title))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield WaitingReported(self.train, self.at(desk).id)


class BackOnItsTrack(TrainEntered):
    def book(self, desk: Desk) -> Iterator[Mark]:
        yield from ()


class MayMove(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Stand].signal = None


@after(SignalCleared, CallOnShown)
def it_waits_no_longer(desk: Desk, event: SignalCleared) -> Iterator[Event]:
    signal = desk.railway.routes[event.route].signal
    yield from [MayMove(journey.number) for journey in on_central_lines(desk) if journey[Stand].signal is signal]


class OverrunReported(TrainEvent):
    signal: str

    def apply(self, desk: Desk) -> None:
        self.journey(desk).parts[Stand] = Stand(stopped=True, overran=desk.railway.signals[self.signal], since=desk.now)


class ReportOverrun(_AtSignal):
    """A driver could not stop at a signal, and now stands beyond it."""

    def events(self, desk: Desk) -> Iterator[Event]:
        signal = self.at(desk)
        yield OverrunReported(self.train, signal.id)
        text = _("{train} has passed {signal} at Stop, and is standing.", train=self.train, signal=signal.title)
        yield AlarmRaised(ALM_3.id, text, self.place, self.train, signal.id)


@ALM_3.checks(ReportDeparture)
def it_had_authority_to_leave(desk: Desk, command: ReportDeparture) -> Iterator[Objection]:
    journey = started(desk, command)
    if journey and journey.line.central:
        unpermitted = any(lacks_permission(journey, command.place(desk), command.stretch(desk)))
        if unpermitted or left_unsignalled(desk, command.journey(desk), command.place(desk)):
            yield Objection(without_authority(desk, journey), _("Stop every train."), action=Offer(StopTrains()))


@after(SectionOccupied)
def something_is_beyond_a_signal_at_stop(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    """It may be a false occupation, but it may be the train."""
    section, occupancy = desk.railway.sections[event.section], desk[Occupancy]
    for journey in list(on_central_lines(desk)) if not event.train and occupancy.stray(section) else ():
        seen = occupancy.trains.get(journey.number)
        if seen and section in seen.head.next[journey.direction]:
            yield AlarmRaised(
                ALM_3.id, without_authority(desk, journey), section.place_name, journey.number, section.id
            )


class AllowedOn(TrainEvent):
    past: str | None = None  # a block signal
    on_sight: bool = False

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        stand = journey[Stand]
        journey.parts[Stand] = Stand(signal=None if self.past else stand.signal, since=stand.since)

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        speed = journey.line.spec.settings.on_sight_kmh
        text, words = _("{train} may go on.", train=self.train), "{train:A} számú vonat továbbhaladhat."
        if self.on_sight:
            text = _("{train} may go on to the next signal, on sight, at {speed} km/h.", train=self.train, speed=speed)
            words = (
                "{train:A} számú vonat a következő főjelzőig legfeljebb {speed} km/h sebességgel, megállásra készen "
                "haladhat."
            )
        yield note(journey, text, signed(desk, words, train=self.train, speed=speed))


def block_signal(desk: Desk, journey: Journey) -> Signal | None:
    """The one that it would pass at Stop. A train that was stopped behind another is only left to its signals."""
    signal = waiting_at(desk, journey)
    behind_one = signal and journey[Stand].stopped and train_ahead(desk, signal)
    return signal if signal and signal.automatic and not behind_one else None


@going_on.here
def by_its_signals_or_on_sight(desk: Desk, journey: Journey) -> list[Event]:
    stand, signal, stretch = journey[Stand], block_signal(desk, journey), stretch_of(desk, journey)
    if not stand.stopped and not signal:
        return []
    by_order = signal is not None and any(signal.block[0] in side.sections for side in unsignalled_for(journey))
    on_sight = bool(stand.overran or (signal and not by_order))
    # The direction may have been another train's when it turned back, or ran out unasked.
    turned = turn(desk, stretch, journey.direction) if stretch else ()
    return [AllowedOn(journey.number, signal.id if signal else None, on_sight), *turned]


def train_ahead(desk: Desk, signal: Signal) -> str | None:
    return next(filter(None, map(desk[Occupancy].train_in, signal.block)), None)


def unsignalled_for(journey: Journey) -> list[BlockSide]:
    """Where its orders tell it to disregard the block signals."""
    keys = {key for order in journey[Written].confirmed for key in order.covers}
    given = {
        key.split(" ", 2)[2] for key in keys if key.startswith("unsignalled ") and key.removeprefix("un") not in keys
    }
    return [side for stretch in journey.line.stretches for side in stretch.blocks if side.id in given] if given else []
