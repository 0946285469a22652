"""Leave to shunt, lock in or come out at a place on the line. Every controlling station must agree to it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, fill, listed, verbatim
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.procedures.closures.bars import against_using
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.shunting.custody import choose
from forgalom.procedures.works.register import WRK_3
from forgalom.traffic.formulas import signed, spoken_place, spoken_track
from forgalom.traffic.locating import PositionTaken
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import controllers, note
from forgalom.traffic.reports import rear
from forgalom.traffic.runs import Journey, TrainEvent
from forgalom.working.telephone.holding import (
    CrewCommand,
    FoundOnTheLine,
    Leave,
    Movement,
    Work,
    by_telephone,
    can_be_there,
    carried,
    permission_of,
    reach,
)
from forgalom.working.telephone.keys import KEY_1, extended_for_work, lacks, station_called
from forgalom.working.telephone.spans import LetsWork

WORK: dict[Work, Text] = {"shunt": _("shunting"), "lock-in": _("locking in"), "come-out": _("coming out")}


def leave_of(journey: Journey) -> Leave:
    if leave := journey[Movement].leave:
        return leave
    raise BadInput(_("{train} has not asked leave for any work.", train=journey.number))


def has_leave(journey: Journey, work: Work | None = None) -> bool:
    leave = journey[Movement].leave
    return bool(leave and leave.given and work in (None, leave.work))


def _asking(journey: Journey, work: Work) -> str:
    place = journey.at
    siding, through = (
        place.local.locks_in_on or "…",
        next((t.name for t in place.tracks.values() if t.kind == "through"), "…"),
    )
    words = {
        "shunt": "{train:A} sz. vonat {to} megérkezett. Kérek engedélyt a tolatás megkezdéséhez.",
        "lock-in": "{train:A} sz. vonat {at} {onto} megérkezett. Kérek engedélyt a kizárkózás megkezdéséhez.",
        "come-out": "{at} kérek engedélyt {train:a} sz. vonattal {off} {onto} átállni.",
    }[work]
    places = {"to": spoken_place(place, "to"), "at": spoken_place(place, "at")}
    return fill(words, train=journey.number, onto=spoken_track(through), off=spoken_track(siding, "ról"), **places)


class WorkRequested(TrainEvent):
    work: Work
    leader: str
    given: bool  # by the train's written order

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey[Movement].leave = Leave(self.work, journey.at, desk.now, self.leader, given=self.given)

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        names: dict[str, Any] = {"train": self.train, "work": WORK[self.work], "place": journey.at.name}
        text, words = _("{train} asks leave for {work} at {place}.", **names), _asking(journey, self.work)
        if self.given:
            text = _("{train} begins {work} at {place}, on its order.", **names)
            words = fill(
                "{train:A} sz. vonattal {at} a tolatást megkezdem.", train=self.train, at=spoken_place(journey.at, "at")
            )
        if self.leader:
            text = _("{text} Led by {name}.", text=text, name=verbatim(self.leader))
        yield note(journey, text, signed(desk, "{words}", words=words))


class WorkAgreed(TrainEvent):
    post: str
    given: bool  # nobody else has still to agree

    def apply(self, desk: Desk) -> None:
        leave = leave_of(self.journey(desk))
        leave.agreed.add(self.post)
        leave.given, leave.since = self.given, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        work = leave_of(journey).work
        text = _("{post} agrees to {work} by {train}.", post=self.post, work=WORK[work], train=self.train)
        what = {"shunt": "tolatásához", "lock-in": "kizárkózásához", "come-out": "átállásához"}[work]
        words = signed(
            desk,
            "{train:A} sz. vonat {what} {at} hozzájárulok.",
            train=self.train,
            what=what,
            at=spoken_place(journey.at, "at"),
        )
        yield note(journey, _("{text} It may begin.", text=text) if self.given else text, words)


class WorkCalledOff(TrainEvent):
    reason: str

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Movement].leave = None

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        text = _(
            "No {work} by {train}: {reason}",
            work=WORK[leave_of(journey).work],
            train=self.train,
            reason=verbatim(self.reason),
        )
        yield note(journey, text)


class RequestWork(CrewCommand, LetsWork):
    """A crew asks leave to `shunt`, `lock-in` or `come-out` where it stands. Shunting names its `leader`."""

    work: Work
    leader: str | None = None

    def mover(self, desk: Desk) -> Journey | None:
        return self.journey(desk) if self.on_order(desk) else None

    def on_order(self, desk: Desk) -> bool:
        journey = self.journey(desk)
        ordered = self.work == "shunt" and journey[Written].covers(f"shunt {journey.at.name}")
        return ordered and journey.line.spec.limits.shunts_on_order and not journey[Movement].locked_in

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        movement, names = journey[Movement], {"train": journey.number}
        there = journey.stage == "running" or can_be_there(desk, journey)
        if not there or journey.under_way or rear(journey) is not reach(journey) or journey.at.controls:
            raise BadInput(_("{train} is not known to be standing complete at a place on the line.", **names))
        if movement.leave or permission_of(journey):
            raise BadInput(_("{train} already has other work or a permission in hand.", **names))
        if self.work != "shunt" and movement.locked_in != (self.work == "come-out"):
            raise BadInput(
                _("{train} is locked in.", **names) if movement.locked_in else _("{train} is not locked in.", **names)
            )
        return replace(self, train=journey.number, leader=typed(self.leader, _("The name")) if self.leader else None)

    def events(self, desk: Desk) -> Iterator[Event]:
        if (journey := self.journey(desk)).stage == "expected":  # a crew that asks from a place on the line is there
            yield from (FoundOnTheLine(self.train, journey.at.name, False), PositionTaken(self.train))
        yield WorkRequested(self.train, self.work, self.leader or "", self.on_order(desk))

    def label(self, desk: Desk) -> Text:
        return _("Begin shunting") if self.on_order(desk) else _("Ask leave for {work}", work=WORK[self.work])


class AgreeWork(CrewCommand, LetsWork):
    """The controlling station at `place` agrees to what a crew has asked."""

    place: str

    def resolve(self, desk: Desk) -> Self:
        leave, station = leave_of(self.journey(desk)), station_called(desk, self.place)
        if leave.given or station.name in leave.agreed:
            raise BadInput(_("{post} has already consented.", post=station.name))
        return replace(super().resolve(desk), place=station.name)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.place,)

    def events(self, desk: Desk) -> Iterator[Event]:
        agreed = {*leave_of(self.journey(desk)).agreed, self.place}
        yield WorkAgreed(self.train, self.place, agreed >= set(controllers(desk)))

    def label(self, desk: Desk) -> Text:
        return _("Agree")


class CallOffWork(CrewCommand):
    """A station turns a crew's request down, or the crew withdraws it."""

    reason: str

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        leave = leave_of(journey)
        if leave.given and (leave.work != "lock-in" or leave.opened):
            raise BadInput(_("{train} may have begun: only its crew's report can end the work.", train=journey.number))
        return replace(super().resolve(desk), reason=typed(self.reason, _("The reason")))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return *controllers(desk), crew_of(self.train)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield WorkCalledOff(self.train, self.reason)

    def label(self, desk: Desk) -> Text:
        return _("Call it off")


@KEY_1.checks(RequestWork)
def the_crew_can_open_the_locks(desk: Desk, command: RequestWork) -> Iterator[Objection]:
    journey = command.journey(desk)
    if journey.at.local.bundle:
        extended = extended_for_work(desk, journey.at)
        if not choose(carried(desk, journey, "bundle", journey.at), extended):
            yield lacks(journey, journey.at, extended)


@WRK_3.checks(RequestWork)
def the_track_for_locking_in_is_not_closed(desk: Desk, command: RequestWork) -> list[Objection]:
    journey = command.journey(desk)
    track = journey.at.tracks.get(journey.at.local.locks_in_on or "") if command.work == "lock-in" else None
    return against_using(desk, journey, track)


@prompts
def requests_to_work(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        leave, number = journey[Movement].leave, journey.number
        if leave and not leave.given:
            waiting = [station for station in controllers(desk) if station not in leave.agreed]
            text = _(
                "{train} asks leave for {work} at {place}.", train=number, work=WORK[leave.work], place=leave.place.name
            )
            for station in waiting:
                actions = Offer(AgreeWork(number, station)), Offer(CallOffWork(number, ""), ("reason",))
                yield Prompt(
                    "agree",
                    Urgency.NOW,
                    leave.since,
                    text,
                    actions,
                    number,
                    formula=_asking(journey, leave.work),
                    detail=station,
                )
            text = _("Waiting for {names}.", names=listed(waiting))
            yield Prompt(
                "waiting", Urgency.SOON, leave.since, text, (), number, detail="work", posts=(crew_of(number),)
            )


@handed_over(Movement)
def work_in_hand(desk: Desk) -> Iterator[OpenItem]:
    for journey in by_telephone(desk):
        if leave := journey[Movement].leave:
            names: dict[str, Any] = {"train": journey.number, "work": WORK[leave.work], "place": leave.place.name}
            text = (
                _("{train} has leave for {work} at {place}.", **names)
                if leave.given
                else _("{train} asks leave for {work} at {place}.", **names)
            )
            yield OpenItem(_("Work"), text)
