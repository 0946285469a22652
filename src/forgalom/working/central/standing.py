"""Trains that stand where they should not: before a signal, beyond one, or because they were told to."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Mark, Note
from forgalom.line.layout import SAME_JOINT_M
from forgalom.line.model import BlockSide, Signal, Track
from forgalom.procedures.orders.written import Written
from forgalom.signalling.aspects import aspect
from forgalom.signalling.detection import SectionOccupied, SetBack
from forgalom.signalling.locking import CallOnShown, SignalCleared
from forgalom.signalling.state import Occupancy
from forgalom.traffic.acceptance import lacks_permission
from forgalom.traffic.danger import ALM_3, danger, phone_numbers, told_to_stop
from forgalom.traffic.formulas import signed
from forgalom.traffic.handover import OpenItem, Post, handed_over
from forgalom.traffic.movements import ReportDeparture, Reports, started, unsignalled_departure
from forgalom.traffic.outages import COM_4, out_of_reach
from forgalom.traffic.posts import note
from forgalom.traffic.runs import CentralCommand, DriversWord, Journey, TrainEvent, journey_of, on_central_lines, others
from forgalom.traffic.visits import Visit
from forgalom.working.central.meets import exit_set
from forgalom.working.central.progress import StandConfirmed, TrainEntered, reached
from forgalom.working.central.reports import follow
from forgalom.working.central.shunting.state import Shunter


@dataclass
class Stand:
    told_to_stop: Instant | None = None
    stopped: bool = False  # it moves only on the controller's word
    signal: Signal | None = None  # the one it was last said to wait at
    overran: Signal | None = None
    since: Instant = 0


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


def is_standing(desk: Desk, journey: Journey) -> bool:
    """As far as the desk can be sure."""
    return bool(
        journey.stage == "expected"
        or journey[Stand].stopped
        or journey[Shunter].leader
        or stands_in_station(desk, journey)
        or waiting_at(desk, journey)
    )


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


@after(WaitingReported)
def the_driver_knows_better_than_the_describer(desk: Desk, event: WaitingReported) -> Iterator[Event]:
    journey, section = event.journey(desk), desk.railway.signals[event.signal].piece.section
    if (
        reached(desk, journey) >= section.end(journey.direction) * journey.direction - SAME_JOINT_M
        and desk[Occupancy].trains[event.train].head is not section
    ):
        yield SetBack(event.train, section.id)
        if section.berth_of:
            yield BackOnItsTrack(event.train, section.berth_of.id)
    elif not (yield from follow(desk, journey, lambda reached: reached is section)):
        return
    if section.berth_of:
        yield StandConfirmed(event.train)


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


@after(OverrunReported)
def its_head_is_beyond_the_signal(desk: Desk, event: OverrunReported) -> Iterator[Event]:
    journey, behind = event.journey(desk), desk.railway.signals[event.signal].piece.section
    if desk[Occupancy].trains[event.train].head is behind:
        yield from follow(desk, journey, lambda section: section is not behind)


def _unauthorised(desk: Desk, journey: Journey) -> Text:
    numbers = phone_numbers(
        other for other in (journey, *others(desk, journey)) if other is journey or other.stage == "running"
    )
    return _("{train} may be moving without authority. Drivers: {numbers}.", train=journey.number, numbers=numbers)


@ALM_3.checks(ReportDeparture)
def it_had_authority_to_leave(desk: Desk, command: ReportDeparture) -> Iterator[Objection]:
    journey = started(desk, command)
    if journey and journey.line.central:
        unpermitted = any(lacks_permission(journey, command.place(desk), command.stretch(desk)))
        if unpermitted or unsignalled_departure(desk, command):
            yield Objection(_unauthorised(desk, journey), _("Stop every train."), action=Offer(StopTrains()))


@after(SectionOccupied)
def something_is_beyond_a_signal_at_stop(desk: Desk, event: SectionOccupied) -> Iterator[Event]:
    """It may be a false occupation, but it may be the train."""
    section, occupancy = desk.railway.sections[event.section], desk[Occupancy]
    for journey in list(on_central_lines(desk)) if not event.train and occupancy.stray(section) else ():
        seen = occupancy.trains.get(journey.number)
        if seen and section in seen.head.next[journey.direction]:
            yield AlarmRaised(ALM_3.id, _unauthorised(desk, journey), section.place_name, journey.number, section.id)


class StopOrdered(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Stand].told_to_stop = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        yield told_to_stop(desk, self.journey(desk))


class StopTrains(Command, central=True):
    """Tells one `train`, or every moving train, to stop at once."""

    prepares = True
    train: str | None = None

    def trains(self, desk: Desk) -> list[Journey]:
        named = [journey_of(desk, self.train)] if self.train else on_central_lines(desk)
        return [journey for journey in named if not is_standing(desk, journey) and not journey[Stand].told_to_stop]

    def resolve(self, desk: Desk) -> Self:
        if not self.trains(desk):
            raise BadInput(_("No moving train is left to stop."))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield from (StopOrdered(journey.number) for journey in self.trains(desk))

    def label(self, desk: Desk) -> Text:
        return _("Tell {train} to stop", train=self.train) if self.train else _("Stop every train")


class Halted(TrainEvent):
    """It stands, and will move only on the controller's word."""

    def apply(self, desk: Desk) -> None:
        stand = self.journey(desk)[Stand]
        stand.told_to_stop, stand.stopped, stand.since = None, True, stand.since if stand.signal else desk.now


class StopConfirmed(Halted):
    def book(self, desk: Desk) -> Iterator[Note]:
        words = signed(desk, "{train:A} számú vonat megállt.", train=self.train)
        yield note(self.journey(desk), _("{train} has stopped, and waits for your word.", train=self.train), words)


class ReportStopped(DriversWord, central=True):
    """A train that was moving stands."""

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if journey.stage != "running" or journey[Stand].stopped:
            raise BadInput(_("{train} is not moving.", train=journey.number))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield StopConfirmed(self.train)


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


class LetProceed(CentralCommand):
    """Lets a train go on that was stopped, stands beyond a signal, or waits at a block signal."""

    def block_signal(self, desk: Desk) -> Signal | None:
        """The one that it would pass at Stop. A train that was stopped behind another is only left to its signals."""
        journey = self.journey(desk)
        signal = waiting_at(desk, journey)
        behind_one = signal and journey[Stand].stopped and train_ahead(desk, signal)
        return signal if signal and signal.automatic and not behind_one else None

    def resolve(self, desk: Desk) -> Self:
        if not self.journey(desk)[Stand].stopped and not self.block_signal(desk):
            raise BadInput(_("{train} is not waiting for your word.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey, signal = self.journey(desk), self.block_signal(desk)
        by_order = signal is not None and any(signal.block[0] in side.sections for side in unsignalled_for(journey))
        yield AllowedOn(
            self.train, signal.id if signal else None, bool(journey[Stand].overran or (signal and not by_order))
        )

    def label(self, desk: Desk) -> Text:
        return _("Let {train} go on", train=self.train)


def train_ahead(desk: Desk, signal: Signal) -> str | None:
    return next(filter(None, map(desk[Occupancy].train_in, signal.block)), None)


def unsignalled_for(journey: Journey) -> list[BlockSide]:
    """Where its orders tell it to disregard the block signals."""
    keys = {key for order in journey[Written].confirmed for key in order.covers}
    given = {
        key.split(" ", 2)[2] for key in keys if key.startswith("unsignalled ") and key.removeprefix("un") not in keys
    }
    return [side for stretch in journey.line.stretches for side in stretch.blocks if side.id in given] if given else []


@COM_4.checks(StopTrains, LetProceed)
def the_driver_can_be_reached(desk: Desk, command: Command) -> Iterator[Objection]:
    return out_of_reach(desk)


@prompts
def stopping(desk: Desk) -> Iterator[Prompt]:
    yield from danger(desk, Offer(StopTrains()), StopTrains().trains(desk))
    for journey in on_central_lines(desk):
        if told := journey[Stand].told_to_stop:
            text = _("Stop {numbers} at once! Its crew has not yet confirmed.", numbers=phone_numbers([journey]))
            yield Prompt("stop", Urgency.LATE, told, text, train=journey.number, rule=ALM_3)


@offers(Journey)
def stop_it(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.line.central:
        yield from (Offer(StopTrains(journey.number)), Offer(LetProceed(journey.number)))


@offers(Post)
def stop_everything(desk: Desk, post: Post) -> Iterator[Offer]:
    if not desk.railway.telephone:
        yield Offer(StopTrains())


@handed_over(Stand)
def stopped_trains(desk: Desk) -> Iterator[OpenItem]:
    for journey in on_central_lines(desk):
        if journey[Stand].stopped:
            yield OpenItem(_("Trains"), _("{train} has stopped, and waits for your word.", train=journey.number))
