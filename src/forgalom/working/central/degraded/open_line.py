"""Taking the open line in hand: forcing its direction, and putting all its signals to Stop."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import RULES, Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place, Section, Signal, Stretch
from forgalom.procedures.staff.duty import never_delayed
from forgalom.signalling.block import BlockTurned, ForceDirection, StretchCommand
from forgalom.signalling.cancelling import ILK_6, ReleaseStarted, SignalHeld, SignalRestore
from forgalom.signalling.counters import Counted, counted_at
from forgalom.signalling.state import Block, Interlocking, approaching
from forgalom.traffic.formulas import signed, spoken_between
from forgalom.traffic.movements import Dispatched
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.posts import note
from forgalom.traffic.runs import CentralCommand, Roster, TrainEvent, on_central_lines
from forgalom.working.central.degraded.intervals import Intervals, holders, stretch_note, unusable
from forgalom.working.central.degraded.tails import in_doubt
from forgalom.working.central.progress import TrainLeft

BLK_3 = Rule(
    "BLK-3",
    _("A direction is changed by force only once both ends agree that the stretch is really empty."),
    ("K15 9.4.6",),
)
BLK_4 = Rule(
    "BLK-4",
    _("All block signals of a stretch can be put to Stop at once. The drivers concerned must then be told."),
    ("K23 13.4.4", "K15 9.4.4", "R 12.3.4"),
)


@dataclass
class Agreements:
    asked: dict[Stretch, Instant] = field(default_factory=dict)
    given: set[Stretch] = field(default_factory=set)


def neighbour(stretch: Stretch) -> Place | None:
    return next((end for end in (stretch.start, stretch.end) if end.kind == "boundary" and not end.spec.desk), None)


class AgreementChanged(Event):
    stretch: str
    stage: Literal["asked", "given", "spent"]

    def apply(self, desk: Desk) -> None:
        stretch, agreements = desk.railway.stretches[self.stretch], desk[Agreements]
        agreements.asked.pop(stretch, None)
        (agreements.given.add if self.stage == "given" else agreements.given.discard)(stretch)
        if self.stage == "asked":
            agreements.asked[stretch] = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        stretch = desk.railway.stretches[self.stretch]
        if self.stage == "asked":
            words = signed(
                desk,
                "{between} szabad-e az állomásköz? Kényszermenetirányváltást kérek.",
                between=spoken_between(stretch),
            )
            yield stretch_note(
                stretch, _("The other end is asked whether {stretch} is empty.", stretch=stretch.label), words
            )
        elif self.stage == "given":
            words = signed(desk, "Az állomásköz szabad, a menetirányváltáshoz hozzájárulok.")
            yield stretch_note(
                stretch, _("The other end agrees that {stretch} is empty.", stretch=stretch.label), words
            )


class _WithTheNeighbour(StretchCommand, abstract=True):
    def resolve(self, desk: Desk) -> Self:
        stretch = self.of(desk)
        if not neighbour(stretch) or stretch in desk[Agreements].given:
            raise BadInput(_("No agreement is wanted for {stretch}.", stretch=stretch.label))
        return super().resolve(desk)


class AskIfEmpty(_WithTheNeighbour):
    """Asks the neighbour to agree that a `stretch` is empty, so that its direction may be forced."""

    prepares = True

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AgreementChanged(self.stretch, "asked")

    def label(self, desk: Desk) -> Text:
        return _("Ask the other end whether it is empty")


class AgreeEmpty(_WithTheNeighbour):
    """The neighbour agrees that a `stretch` is empty."""

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return tuple(end.name for end in [neighbour(self.of(desk))] if end)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AgreementChanged(self.stretch, "given")


@after(BlockTurned, TrainLeft, Dispatched)
def an_agreement_holds_for_the_moment(desk: Desk, event: BlockTurned | TrainLeft | Dispatched) -> Iterator[Event]:
    if desk.railway.stretches[event.stretch] in (*desk[Agreements].given, *desk[Agreements].asked):
        yield AgreementChanged(event.stretch, "spent")


@BLK_3.checks(ForceDirection, AskIfEmpty, AgreeEmpty)
def the_stretch_is_really_empty(desk: Desk, command: StretchCommand) -> Iterator[Objection]:
    stretch = command.of(desk)
    for train in holders(desk, stretch):
        yield Objection(
            _("{train} is on {stretch}, or has been let into it.", train=train, stretch=stretch.label),
            _("Wait until that train has arrived."),
            (stretch.id,),
        )
    yield from in_doubt(desk, stretch.sections)
    if (
        isinstance(command, ForceDirection)
        and (other_end := neighbour(stretch))
        and stretch not in desk[Agreements].given
    ):
        ask = None if stretch in desk[Agreements].asked else Offer(AskIfEmpty(stretch.id))
        yield Objection(
            _("{place} has not agreed that the stretch is empty.", place=other_end.name),
            _("Ask, and wait for the answer."),
            action=ask,
        )


@dataclass
class Untold:
    """What was done ahead of a train that its driver must still hear of."""

    things: list[tuple[Text, str, Instant]] = field(default_factory=list)  # what, under which rule, since when


class WarningDue(TrainEvent):
    what: Text
    rule: str

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Untold].things.append((self.what, self.rule, desk.now))


class DriverWarned(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Untold].things.clear()

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        for what, _rule, _since in journey[Untold].things:
            yield note(
                journey,
                _("The driver of {train} is told: {what}", train=self.train, what=what),
                signed(desk, "{words}", words=what.render("hu")),
            )


class WarnDriver(CentralCommand):
    """Tells a driver that signals were put to Stop, or a route was taken back, ahead of the train."""

    prepares = True

    def resolve(self, desk: Desk) -> Self:
        if not self.journey(desk)[Untold].things:
            raise BadInput(_("There is nothing to tell the driver of {train}.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield DriverWarned(self.train)

    def label(self, desk: Desk) -> Text:
        return _("Tell the driver of {train}", train=self.train)


@after(ReleaseStarted)
def the_driver_hears_of_a_forced_release(desk: Desk, event: ReleaseStarted) -> Iterator[Event]:
    route = desk.railway.routes[event.route]
    lock = desk[Interlocking].locks[route]
    train = lock.train or approaching(desk, route.signal)
    if route.line.spec.rules.release_is_told and not lock.entered and train and train in desk[Roster].journeys:
        yield WarningDue(train, _("Route {route} is being released by force.", route=route.label), ILK_6.id)


def block_signals(stretch: Stretch) -> list[Signal]:
    return [signal for signal in stretch.line.signals if signal.automatic and signal.piece.section.stretch is stretch]


class HoldBlock(StretchCommand):
    """Puts every block signal of a `stretch` to Stop. It is counted, but never refused and needs no `reason`."""

    only_stops = True
    reason: str = ""

    def events(self, desk: Desk) -> Iterator[Event]:
        stretch = self.of(desk)
        if signals := [signal for signal in block_signals(stretch) if signal not in desk[Block].held]:
            what = _("The block signals of {stretch} have been put to Stop.", stretch=stretch.label)
            yield Counted(
                counted_at(stretch), self.tag, what, typed(self.reason.strip() or "Veszély elhárítása", _("The reason"))
            )
            yield from (SignalHeld(signal.id, True) for signal in signals)
            yield from (
                WarningDue(train, what, BLK_4.id) for train in holders(desk, stretch) if train in desk[Roster].journeys
            )

    def label(self, desk: Desk) -> Text:
        return _("Put all its block signals to Stop")


class RestoreBlock(StretchCommand):
    """Lets the block signals of a `stretch` work automatically again."""

    def resolve(self, desk: Desk) -> Self:
        if desk[Block].held.isdisjoint(block_signals(self.of(desk))):
            raise BadInput(_("No signal of {stretch} is being held at Stop.", stretch=self.of(desk).label))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        return (SignalHeld(signal.id, False) for signal in block_signals(self.of(desk)) if signal in desk[Block].held)

    def label(self, desk: Desk) -> Text:
        return _("Let its block signals work again")


@BLK_4.checks(RestoreBlock, SignalRestore)
def the_drivers_have_been_told(desk: Desk, command: RestoreBlock | SignalRestore) -> Iterator[Objection]:
    for journey in on_central_lines(desk):
        if any(rule == BLK_4.id for _what, rule, _since in journey[Untold].things):
            yield Objection(
                _("The driver of {train} has not been told.", train=journey.number),
                _("Tell them."),
                action=Offer(WarnDriver(journey.number)),
            )


needs_contact(WarnDriver, AskIfEmpty)


@prompts
def drivers_to_tell(desk: Desk) -> Iterator[Prompt]:
    for journey in on_central_lines(desk):
        for what, rule, since in journey[Untold].things[:1]:
            text = _("The driver of {train} must be told: {what}", train=journey.number, what=what)
            yield Prompt(
                "warn", Urgency.ALARM, since, text, (Offer(WarnDriver(journey.number)),), journey.number, RULES[rule]
            )


@offers(Section)
def take_the_stretch_in_hand(desk: Desk, section: Section) -> Iterator[Offer]:
    if (stretch := section.stretch) and section.line.central:
        signals = block_signals(stretch)
        yield from [Offer(HoldBlock(stretch.id))] if not desk[Block].held.issuperset(signals) else []
        yield Offer(RestoreBlock(stretch.id))
        if stretch in desk[Block].stuck or unusable(desk, stretch):
            yield Offer(ForceDirection(stretch.id, ""), ("reason",), grave=True)


@handed_over(Block, Agreements, Untold)
def held_signals_and_warnings(desk: Desk) -> Iterator[OpenItem]:
    for signal in sorted(desk[Block].held, key=lambda signal: signal.id):
        yield OpenItem(_("Closures"), _("Signal {signal} put to Stop by hand.", signal=signal.title))
    for stretch in desk[Agreements].asked:
        yield OpenItem(_("Faults"), _("The other end is asked whether {stretch} is empty.", stretch=stretch.label))
    yield from (OpenItem(_("Trains"), prompt.text) for prompt in drivers_to_tell(desk))


@notes(Section)
def how_it_is_worked(desk: Desk, section: Section) -> Iterator[Text]:
    if (stretch := section.stretch) and stretch in desk[Intervals].on:
        yield _("{stretch} is worked at station intervals.", stretch=stretch.label)


never_delayed(HoldBlock, WarnDriver)
