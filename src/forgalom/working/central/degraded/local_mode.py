"""Local mode: a station's panel in the attendant's hands, worked only on the controller's order."""

from collections.abc import Iterator
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, joined
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note, attended
from forgalom.signalling.cancelling import TakeBack
from forgalom.signalling.counters import counters
from forgalom.signalling.points import Throw
from forgalom.signalling.routes import ILK_1, RouteCommand
from forgalom.signalling.state import Interlocking, PointMachines
from forgalom.working.central.degraded.attendant import (
    DEG_12,
    PANEL,
    AttendantsWord,
    StandDown,
    carried_out,
    instruct,
    without_an_order,
)


class ModeChanged(Event):
    place: str
    local: bool

    def apply(self, desk: Desk) -> None:
        worked_locally = desk[Interlocking].local
        (worked_locally.add if self.local else worked_locally.discard)(desk.railway.places[self.place])

    def book(self, desk: Desk) -> Iterator[Note]:
        stood = joined(counters(desk, desk.railway.places[self.place]) or [_("all at 0")])
        text = (
            _("{place} is in local mode.", place=self.place)
            if self.local
            else _("{place} is under remote control again.", place=self.place)
        )
        yield Note(_("{text} Counters agreed: {counters}.", text=text, counters=stood), self.place, books=("faults",))


class ChangeMode(AttendantsWord, abstract=True):
    local: ClassVar[bool]

    def resolve(self, desk: Desk) -> Self:
        place = self.at(desk)
        if (place in desk[Interlocking].local) == self.local:
            raise BadInput(
                _("{place} is in local mode.", place=place.name)
                if self.local
                else _("{place} is not in local mode.", place=place.name)
            )
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ModeChanged(self.place, self.local)

    def label(self, desk: Desk) -> Text:
        return (
            _("Agree the counters and take local mode") if self.local else _("Agree the counters and give control back")
        )


class TakeLocalMode(ChangeMode):
    """The attendant takes over the station's panel."""

    local = True


class GiveBackControl(ChangeMode):
    """The attendant returns the station to remote control."""

    local = False


@after(ModeChanged, theirs=True)
def the_mode_is_changed_on_order(desk: Desk, event: ModeChanged) -> Iterator[Event]:
    return carried_out(desk, desk.railway.places[event.place], "take-local-mode", "give-back-control")


@DEG_12.checks(*PANEL, ChangeMode)
def only_on_the_controllers_order(
    desk: Desk, command: RouteCommand | TakeBack | Throw | ChangeMode
) -> Iterator[Objection]:
    if attended(command.posts(desk)[0]):
        yield from without_an_order(desk, command, desk.railway.place(command.place))


@ILK_1.checks(*PANEL)
@DEG_12.checks(*PANEL)
def the_place_obeys(desk: Desk, command: RouteCommand | TakeBack | Throw) -> Iterator[Objection]:
    interlocking = desk[Interlocking]
    if (
        not interlocking.cut_off
        or (place := desk.railway.place(command.place)) not in interlocking.cut_off - interlocking.local
    ):
        return
    reason = _("{place} does not obey remote control.", place=place.name)
    if place.kind == "station":
        yield Objection(reason, _("Have an attendant take local mode."), action=instruct(TakeLocalMode(place.name)))
    elif not (
        getattr(command, "by", "") == "word"
        or (isinstance(command, TakeBack) and all(k.by == "word" for k in command.locks(desk)))
    ):
        yield Objection(reason, _("Have the points clamped, and talk the train past."))


@DEG_12.checks(ChangeMode)
def the_mode_can_be_changed(desk: Desk, command: ChangeMode) -> Iterator[Objection]:
    place = command.at(desk)
    if place.kind != "station":
        yield Objection(
            _("{place} has no local mode.", place=place.name), _("Have the points clamped, and talk the train past.")
        )
    elif not command.local and place in desk[Interlocking].cut_off:
        yield Objection(_("{place} does not obey remote control.", place=place.name), _("Wait for the repair."))


@DEG_12.checks(StandDown)
def nothing_is_left_in_their_hands(desk: Desk, command: StandDown) -> Iterator[Objection]:
    place = command.at(desk)
    if place in desk[Interlocking].local:
        yield Objection(
            _("{place} is in local mode.", place=place.name),
            _("Have control given back first."),
            action=instruct(GiveBackControl(place.name)),
        )
    for points in desk[PointMachines].clamped:
        if points.place is place:
            yield Objection(
                _("There is a clamp on {points}.", points=points.label), _("Have the clamp taken off."), (points.id,)
            )
