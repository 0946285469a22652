"""Serving a siding on the open line, whose points the crew works in local mode."""

from collections.abc import Iterator
from typing import ClassVar, Self, get_args

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Fact
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place, Signal
from forgalom.procedures.shunting.reports import EndShunting, LeaveVehicles, TakeVehicles
from forgalom.procedures.shunting.vehicles import SHU_1, SHU_3, loose
from forgalom.signalling.cancelling import SignalHeld, SignalRestore
from forgalom.signalling.state import Block
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.runs import Journey
from forgalom.traffic.stopping import LetProceed
from forgalom.working.central.degraded.open_line import RestoreBlock
from forgalom.working.central.shunting.leave import without_leave
from forgalom.working.central.shunting.state import (
    LeadersWord,
    Shunter,
    ShuntingCommand,
    ShuntingEvent,
    SidingStage,
    being_shunted,
    not_finished,
)
from forgalom.working.central.standing import block_signal

SHU_5 = Rule(
    "SHU-5",
    _(
        "A siding on the open line is served in order: stop between its points, local mode, leave to take the "
        "clamps off, the work, points restored and clamped, the report, automatic mode."
    ),
    ("K23 annex 2.2.30", "K15 7.5"),
)
STAGES: tuple[SidingStage, ...] = get_args(SidingStage)


def _said(stage: SidingStage, place: str) -> tuple[Text, str | None]:
    return {
        "local": (_("{place} is in local mode.", place=place), "A berendezést helyi kezelésre kiadtam."),
        "may-unclamp": (
            _("The clamps at {place} may be taken off.", place=place),
            "A biztonsági betétek eltávolítását engedélyezem.",
        ),
        "unclamped": (_("The clamps at {place} are off.", place=place), None),
        "restored": (
            _("The points and derailers at {place} lie normal, and are clamped.", place=place),
            "A váltók és a védelmi berendezések szabványos állásban vannak, a biztonsági betéteket felhelyeztem.",
        ),
        "automatic": (_("{place} works automatically again.", place=place), None),
    }[stage]


def cover_signals(place: Place) -> list[Signal]:
    return [signal for signal in place.signals.values() if signal.automatic]


class SidingWorked(ShuntingEvent):
    place: str
    stage: SidingStage

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        self.journey(desk)[Shunter].siding = self.stage

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.note(desk, *_said(self.stage, self.place))


class SidingStep(ShuntingCommand, abstract=True):
    stage: ClassVar[SidingStage]

    def resolve(self, desk: Desk) -> Self:
        place = self.place(desk)
        if not place.spec.served_between:
            raise BadInput(_("{place} is no siding on the open line.", place=place.name))
        if self.shunter(desk).siding == self.stage:
            raise BadInput(_("That is already known. {text}", text=_said(self.stage, place.name)[0]))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        place, held = self.place(desk), self.stage == "local"
        yield SidingWorked(self.train, place.name, self.stage)
        for signal in cover_signals(place) if held or self.stage == "automatic" else ():
            if (signal in desk[Block].held) != held:
                yield SignalHeld(signal.id, held)


class GiveLocalMode(SidingStep):
    """Hands the siding's interlocking to the crew. Its cover signals stay at Stop."""

    stage = "local"

    def label(self, desk: Desk) -> Text:
        return _("Give local mode")


class AllowUnclamping(SidingStep):
    """Lets the leader take the clamps off the siding's points."""

    stage = "may-unclamp"

    def label(self, desk: Desk) -> Text:
        return _("Let the clamps be taken off")


class ReportUnclamped(SidingStep, LeadersWord, Fact):
    """The clamps are off."""

    stage = "unclamped"

    def label(self, desk: Desk) -> Text:
        return _("The clamps are off")


class ReportRestored(SidingStep, LeadersWord, Fact):
    """The points and derailers lie normal again, with their clamps on."""

    stage = "restored"

    def label(self, desk: Desk) -> Text:
        return _("The points are restored and clamped")


class EndLocalMode(SidingStep):
    """Returns the siding to automatic mode."""

    stage = "automatic"

    def label(self, desk: Desk) -> Text:
        return _("Return it to automatic mode")


STEPS: dict[SidingStage, type[SidingStep]] = {
    "automatic": GiveLocalMode,
    "local": AllowUnclamping,
    "may-unclamp": ReportUnclamped,
    "unclamped": ReportRestored,
    "restored": EndLocalMode,
}


def _not_at(stage: SidingStage, journey: Journey, place: Place) -> Iterator[Objection]:
    if (now := journey[Shunter].siding) != stage:
        reason = _("It is not that step's turn. {text}", text=_said(now, place.name)[0])
        yield Objection(reason, _("Take the steps in their order."))


@SHU_5.checks(SidingStep)
def each_step_in_its_turn(desk: Desk, command: SidingStep) -> Iterator[Objection]:
    """While the clamps are still on, local mode may also be taken back at once."""
    journey = command.journey(desk)
    if not (isinstance(command, EndLocalMode) and journey[Shunter].siding == "local"):
        yield from _not_at(STAGES[STAGES.index(command.stage) - 1], journey, command.place(desk))


@SHU_1.checks(AllowUnclamping)
def the_shunting_is_allowed(desk: Desk, command: AllowUnclamping) -> Iterator[Objection]:
    return without_leave(command.journey(desk))


@SHU_3.checks(ReportRestored)
def what_was_left_is_chocked(desk: Desk, command: ReportRestored) -> Iterator[Objection]:
    return loose(desk, command.place(desk))


@SHU_5.checks(LeaveVehicles, TakeVehicles)
def the_points_are_unclamped(desk: Desk, command: LeaveVehicles | TakeVehicles) -> Iterator[Objection]:
    if (place := command.place(desk)).spec.served_between:
        yield from _not_at("unclamped", command.journey(desk), place)


@SHU_5.checks(EndShunting)
def it_is_back_in_automatic_mode(desk: Desk, command: EndShunting) -> Iterator[Objection]:
    return _not_at("automatic", command.journey(desk), command.place(desk)) if command.finished else iter(())


@SHU_5.checks(SignalRestore, RestoreBlock, LetProceed)
def nothing_moves_while_it_is_served(
    desk: Desk, command: SignalRestore | RestoreBlock | LetProceed
) -> Iterator[Objection]:
    for journey in being_shunted(desk):
        if not (place := journey[Shunter].place) or not place.spec.served_between:
            continue
        if isinstance(command, LetProceed):
            affected = command.train == journey.number or block_signal(desk, command.journey(desk)) in cover_signals(
                place
            )
        elif isinstance(command, RestoreBlock):
            affected = journey[Shunter].siding != "automatic" and place in command.of(desk).places
        else:
            signal = desk.railway.signal(command.place, command.signal)
            affected = journey[Shunter].siding != "automatic" and signal.place is place
        if affected:
            yield not_finished(journey, place)


needs_contact(GiveLocalMode, AllowUnclamping)


def siding_state(journey: Journey) -> Iterator[Text]:
    shunter = journey[Shunter]
    if shunter.place and shunter.siding != "automatic":
        yield _said(shunter.siding, shunter.place.name)[0]
