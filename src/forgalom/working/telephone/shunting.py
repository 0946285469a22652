"""Shunting by a train's own crew at a place on the line."""

from collections.abc import Iterator

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.shunting.chocks import IssueChocks
from forgalom.procedures.shunting.custody import aboard
from forgalom.procedures.shunting.reports import EndShunting, LeaveVehicles, TakeVehicles, shunting_ended
from forgalom.procedures.shunting.vehicles import SHU_1, SHU_3, Vehicles, loose, unsecured
from forgalom.traffic.formulas import signed, spoken_place
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import note
from forgalom.traffic.runs import Journey, TrainCommand, TrainEvent, awaited
from forgalom.working.telephone.holding import Movement, carried, permission_of
from forgalom.working.telephone.leave import WORK, RequestWork, has_leave
from forgalom.working.telephone.locks import KEY_6, WorkKeyLock, next_turn, still_open
from forgalom.working.telephone.separation import LEAVES, let_go


class ShuntingEnded(TrainEvent):
    finished: bool

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey[Movement].leave = None
        if self.finished:
            journey[Movement].done.add(("shunt", journey.at))

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        names = {"train": self.train, "place": journey.at.name}
        text = (
            _("{train} has finished shunting at {place}.", **names)
            if self.finished
            else _("{train} has broken off shunting at {place}.", **names)
        )
        how = "befejezve" if self.finished else "megszakítva"
        yield note(
            journey,
            text,
            signed(
                desk,
                "{train:A} sz. vonattal {at} a tolatás {how}.",
                train=self.train,
                at=spoken_place(journey.at, "at"),
                how=how,
            ),
        )


@shunting_ended.here
def its_leave_is_spent(desk: Desk, command: EndShunting) -> Iterator[Event]:
    if not has_leave(command.journey(desk), "shunt"):
        raise BadInput(_("{train} has no leave for {work}.", train=command.train, work=WORK["shunt"]), SHU_1.id)
    yield ShuntingEnded(command.train, command.finished)


@SHU_1.checks(RequestWork)
def somebody_leads_it_where_there_is_a_siding(desk: Desk, command: RequestWork) -> Iterator[Objection]:
    place = command.journey(desk).at
    if command.work == "shunt" and command.leader is None:
        yield Objection(_("Nobody is named to lead the shunting."), _("Name the shunting leader."))
    if command.work == "shunt" and not any(t.kind == "siding" and t.in_use for t in place.tracks.values()):
        yield Objection(_("{place} has no siding in use.", place=place.name), _("Choose another place."))


@SHU_1.checks(WorkKeyLock, LeaveVehicles, TakeVehicles)
def it_has_leave(desk: Desk, command: WorkKeyLock | LeaveVehicles | TakeVehicles) -> Iterator[Objection]:
    journey = command.journey(desk)
    turns_a_key = isinstance(command, WorkKeyLock)
    closing = isinstance(command, WorkKeyLock) and command.to == "normal"
    if not closing and not has_leave(journey, None if turns_a_key else "shunt"):
        reason = _("{train} has no leave for {work}.", train=journey.number, work=WORK["shunt"])
        yield Objection(
            reason,
            _("Ask every controlling station."),
            action=Offer(RequestWork(journey.number, "shunt", ""), ("leader",)),
        )


@KEY_6.checks(LeaveVehicles, TakeVehicles)
def the_siding_is_open(desk: Desk, command: LeaveVehicles | TakeVehicles) -> Iterator[Objection]:
    journey = command.journey(desk)
    chocking = isinstance(command, LeaveVehicles) and command.on(desk) in unsecured(desk, journey.at)
    if not chocking and (due := next_turn(desk, journey, True)):
        yield Objection(_("The points to the siding are still locked."), due.label(desk), action=Offer(due))


@KEY_6.checks(EndShunting)
def all_is_locked_again(desk: Desk, command: EndShunting) -> Iterator[Objection]:
    return still_open(desk, [command.journey(desk).at] if command.finished else [])


@SHU_3.checks(EndShunting)
def all_is_chocked(desk: Desk, command: EndShunting) -> Iterator[Objection]:
    if command.finished:
        yield from loose(desk, command.journey(desk).at)


@SHU_1.checks(GrantPermission, *LEAVES)
def the_work_is_over(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if journey := let_go(desk, command):
        for train in (journey, awaited(desk, journey)):
            if train and (leave := train[Movement].leave):
                reason = _("{train} has not reported the end of its {work}.", train=train.number, work=WORK[leave.work])
                yield Objection(reason, _("Wait for the report of that train."))


def moves_in_the_sidings(desk: Desk, journey: Journey) -> Iterator[Offer]:
    """The likeliest first: pick up what an earlier train left, then set down what this one brings."""
    place, there, number = journey.at, desk[Vehicles].tracks, journey.number
    tracks = [place.tracks[name] for name in place.local.vehicles_on]
    yield from (
        Offer(TakeVehicles(number, t.name))
        for t in place.tracks.values()
        if there.get(t.id) not in (None, aboard(journey))
    )
    has_chock = bool(carried(desk, journey, "chock"))
    yield from (Offer(LeaveVehicles(number, t.name)) for t in unsecured(desk, place) if has_chock)
    if has_chock and not any(there.get(track.id) == aboard(journey) for track in tracks):
        yield from (Offer(LeaveVehicles(number, track.name)) for track in tracks)


@offers(Journey)
def shunt(desk: Desk, journey: Journey) -> Iterator[Offer]:
    place, number = journey.at, journey.number
    if has_leave(journey, "shunt"):
        yield from (Offer(LeaveVehicles(number, name, 1), ("chocks",)) for name in place.local.vehicles_on)
        yield from (Offer(TakeVehicles(number, track.name)) for track in place.tracks.values())
        yield from (Offer(EndShunting(number)), Offer(EndShunting(number, False)))
    elif (
        journey.stage == "running"
        and not journey.under_way
        and place.local.vehicles_on
        and not journey[Movement].leave
        and not permission_of(journey)
    ):
        yield Offer(RequestWork(number, "shunt", ""), ("leader",))
    if place.local.staff == "block-post" and place.local.chocks and not journey.under_way:
        yield Offer(IssueChocks(number, 1), ("chocks",))
