"""Locking in (kizárkózás): a train shuts itself away in a siding, so that others can use the line."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Fact, Offer, typed
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.traffic.formulas import signed, spoken_place, spoken_track
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import note
from forgalom.traffic.reports import Reports, rear
from forgalom.traffic.runs import Journey, TrainCommand, TrainEvent, awaited, others
from forgalom.traffic.trains import Train
from forgalom.working.telephone.holding import (
    CrewCommand,
    Movement,
    StationCommand,
    by_telephone,
    comes_after,
    on_the_line,
    permission_of,
    reach,
)
from forgalom.working.telephone.leave import WORK, AgreeWork, RequestWork, has_leave
from forgalom.working.telephone.locks import KEY_6, still_open
from forgalom.working.telephone.reports import holds
from forgalom.working.telephone.separation import LEAVES, let_go

KEY_7 = Rule(
    "KEY-7",
    _("A train locks itself in only at a place named for that, on a special order, with both stations' consent."),
    ("M 3.7", "M 6.4"),
)
KEY_8 = Rule(
    "KEY-8",
    _("Another train runs only after the locked-in report, and is told of it. Coming out waits until it has passed."),
    ("M 6.3.7.2", "M 6.4.2.2", "M 7.7"),
)


class SidingReported(TrainEvent):
    locked_in: bool
    counts: bool  # a report of locking in without leave frees nothing

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        movement = journey[Movement]
        if self.counts:
            movement.locked_in, movement.leave = self.locked_in, None
            movement.done.add(("lock-in" if self.locked_in else "come-out", journey.at))

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        place, names = journey.at, {"train": self.train, "place": journey.at.name}
        text = _("{train} is back on the running line at {place}.", **names)
        words = "{train:A} sz. vonat {at} az átállást befejezte, a berendezés szabványos állásban van."
        if self.locked_in:
            text = _("{train} is locked in at {start}.", train=self.train, start=place.name)
            words = (
                "{train:A} sz. vonat {at} {onto} ki van zárva, a vonat "
                "megfutamodás ellen biztosítva van. Főkulcs {key} van."
            )
        key = "a birtokomban" if place.local.bundle else "a berendezésben, szabványos állásban"
        onto = spoken_track(place.local.locks_in_on or "…")
        yield note(
            journey, text, signed(desk, words, train=self.train, at=spoken_place(place, "at"), onto=onto, key=key)
        )


class ReportLockedIn(CrewCommand, Fact):
    """The train is in the siding, secured, and the equipment is normal."""

    def resolve(self, desk: Desk) -> Self:
        if self.journey(desk)[Movement].locked_in:
            raise BadInput(_("{train} is locked in.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        yield SidingReported(self.train, True, has_leave(journey, "lock-in") and bool(journey.at.local.locks_in_on))

    def label(self, desk: Desk) -> Text:
        return _("We are locked in")


class ReportCameOut(CrewCommand, Fact):
    """The train is back on the running line."""

    def resolve(self, desk: Desk) -> Self:
        if not self.journey(desk)[Movement].locked_in:
            raise BadInput(_("{train} is not locked in.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield SidingReported(self.train, False, True)

    def label(self, desk: Desk) -> Text:
        return _("We are back on the running line")


def may_not_lock_in(train: Train, place: Place) -> Iterator[Objection]:
    if not place.local.locks_in_on:
        yield Objection(_("No train may lock itself in at {place}.", place=place.name), _("Choose another place."))
    elif train.locks_in != place.name or not train.special_order:
        reason = _("{train} has no special order to lock itself in at {place}.", train=train.number, place=place.name)
        yield Objection(
            reason,
            _("Enter the regional traffic office's order."),
            action=Offer(PlanLockIn(train.number, place.name, ""), ("special_order",)),
        )


class LockInPlanned(TrainEvent):
    place: str
    special_order: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey.train = replace(journey.train, locks_in=self.place, special_order=self.special_order)

    def book(self, desk: Desk) -> Iterator[Note]:
        names: dict[str, Any] = {"train": self.train, "place": self.place, "order": verbatim(self.special_order)}
        yield note(
            self.journey(desk), _("{train} is to lock itself in at {place}, under special order {order}.", **names)
        )


class PlanLockIn(StationCommand):
    """Enters the `special_order` under which a train locks itself in at a place."""

    place: str
    special_order: str

    def resolve(self, desk: Desk) -> Self:
        journey, place = self.journey(desk), self.journey(desk).place(self.place)
        if journey.along(place) < journey.along(journey.at):
            raise BadInput(_("{train} has already left {start}.", train=journey.number, start=place.name))
        return replace(
            super().resolve(desk), place=place.name, special_order=typed(self.special_order, _("The special order"))
        )

    def events(self, desk: Desk) -> Iterator[Event]:
        yield LockInPlanned(self.train, self.place, self.special_order)

    def label(self, desk: Desk) -> Text:
        return _("Have it lock itself in")


@KEY_7.checks(PlanLockIn)
def planned_where_it_may(desk: Desk, command: PlanLockIn) -> Iterator[Objection]:
    train = replace(command.journey(desk).train, locks_in=command.place, special_order="given")
    return may_not_lock_in(train, desk.railway.place(command.place))


@KEY_7.checks(RequestWork)
def asked_where_it_may(desk: Desk, command: RequestWork) -> Iterator[Objection]:
    if command.work == "lock-in":
        journey = command.journey(desk)
        yield from may_not_lock_in(journey.train, journey.at)
        for other in others(desk, journey):
            if other[Movement].locked_in and other.at is journey.at:
                yield Objection(holds(other), _("Choose another place."))


@KEY_7.checks(ReportLockedIn)
def both_stations_agreed(desk: Desk, command: ReportLockedIn) -> Iterator[Objection]:
    if not has_leave(command.journey(desk), "lock-in"):
        reason = _("{train} has no leave for {work}.", train=command.train, work=WORK["lock-in"])
        yield Objection(reason, _("Ask every controlling station. Until then the train holds the line."))


@KEY_8.checks(ReportCameOut)
def both_stations_let_it_out(desk: Desk, command: ReportCameOut) -> Iterator[Objection]:
    if not has_leave(command.journey(desk), "come-out"):
        yield Objection(
            _("{train} has no leave for {work}.", train=command.train, work=WORK["come-out"]),
            _("Stop every train that is heading there."),
        )


@KEY_6.checks(ReportLockedIn, ReportCameOut)
def the_points_are_locked_again(desk: Desk, command: CrewCommand) -> Iterator[Objection]:
    return still_open(desk, [command.journey(desk).at])


def due_at(desk: Desk, place: Place, but: Journey | None = None) -> Iterator[Objection]:
    """Against work at a place: each train that stands there, or may still come there."""
    for other in by_telephone(desk):
        held = permission_of(other)
        ends = [end for end in (other.limit if on_the_line(other) else None, held.end if held else None) if end]
        here, behind = other.along(place), other.along(rear(other))
        gone = behind > here or (
            behind == here and other.under_way and (place in other[Movement].posts or place in other[Reports].departed)
        )
        if (
            other is not but
            and not gone
            and any(other.along(end) >= here for end in (*ends, *([reach(other)] if on_the_line(other) else [])))
        ):
            reason = _("{train} has not been reported past {place}.", train=other.number, place=place.name)
            yield Objection(reason, _("Wait for the report of that train."))


@KEY_8.checks(AgreeWork)
def the_other_train_has_passed(desk: Desk, command: AgreeWork) -> Iterator[Objection]:
    journey = command.journey(desk)
    if journey[Movement].locked_in:
        yield from due_at(desk, journey.at, journey)


@KEY_8.checks(GrantPermission, *LEAVES)
def the_siding_comes_first(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if not (journey := let_go(desk, command)):
        return
    before = awaited(desk, journey)
    if any(j and j[Movement].locked_in for j in (journey, before)):
        yield Objection(_("{train} is locked in.", train=journey.number), _("Have it come out first."))
    for other in others(desk, journey) if isinstance(command, GrantPermission) else ():
        place = other.line.places.get(other.train.locks_in or "")
        to_come = (
            place and ("lock-in", place) not in other[Movement].done and other.along(place) >= other.along(other.at)
        )
        gone_on = place in other[Reports].dispatched
        # One that is out ahead of it must be able to make way, or it would never get there.
        ahead = other.direction is journey.direction and comes_after(other, journey)
        about = other is not before and not ahead and (on_the_line(other) or permission_of(other))
        if place and to_come and not gone_on and about:
            reason = _("{train} has not been reported locked in at {place}.", train=other.number, place=place.name)
            yield Objection(reason, _("Wait for the report of that train."))


@offers(Journey)
def lock_in_or_come_out(desk: Desk, journey: Journey) -> Iterator[Offer]:
    movement, number = journey[Movement], journey.number
    ahead = [place for place in journey.line.between(journey.at, journey.destination) if place.local.locks_in_on]
    if movement.locked_in:
        yield from (Offer(RequestWork(number, "come-out")), Offer(ReportCameOut(number), grave=True))
    elif ahead and journey.train.locks_in:
        yield Offer(RequestWork(number, "lock-in"))
    elif ahead and journey.train.kind == "freight":
        yield Offer(PlanLockIn(number, ahead[0].name, ""), ("place", "special_order"), grave=True)
