"""Stopping trains on the open line, and what may then be changed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Fact, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.model import Place
from forgalom.procedures.failures.fault_book import stall_of
from forgalom.procedures.orders.written import ORD_1, ORD_2, ORD_3, OrderReadBack, Written, unconfirmed
from forgalom.traffic.acceptance import PER_1, PER_2
from forgalom.traffic.danger import ALM_3, danger, phone_numbers, told_to_stop
from forgalom.traffic.formulas import signed, spoken_place
from forgalom.traffic.handover import Post
from forgalom.traffic.movements import (
    ArrivalReported,
    DepartureReported,
    ReportArrival,
    ReportDeparture,
    Reports,
    started,
)
from forgalom.traffic.permissions import Permissions, WithdrawPermission
from forgalom.traffic.posts import desk_posts, note
from forgalom.traffic.runs import Journey, TrainCommand, TrainEvent, journey_of, others
from forgalom.working.telephone.corrections import (
    CorrectReport,
    nothing_was_let_go_against_it,
    nothing_was_let_go_behind_it,
)
from forgalom.working.telephone.holding import (
    CrewCommand,
    Movement,
    StationCommand,
    authority_from,
    bound_for,
    by_telephone,
    in_the_way,
    moving,
    next_post,
    on_the_line,
    open_posts,
    others_on_the_line,
    permission_of,
    reach,
    rear,
    span,
)
from forgalom.working.telephone.leave import has_leave
from forgalom.working.telephone.locking_in import ReportCameOut
from forgalom.working.telephone.orders import new_order, not_standing, not_yet_ordered, order_offers
from forgalom.working.telephone.reports import ReportDelay, taken_as_gone
from forgalom.working.telephone.separation import (
    LEAVES,
    PER_4,
    PER_9,
    let_go,
    limits_for,
    not_clear_of,
    opposing,
    way,
)
from forgalom.working.telephone.wording import clauses

PER_14 = Rule(
    "PER-14", _("A limit that a crew already holds is moved only once the crew has read the change back."), (PRACTICE,)
)


def _without_authority(desk: Desk, command: TrainCommand) -> bool:
    journey = command.journey(desk)
    if isinstance(command, ReportArrival):
        here, stopped = journey.along(command.place(desk)), journey[Movement].stopped_before
        return (
            not journey.limit
            or here > journey.along(journey.limit)
            or bool(stopped and here >= journey.along(stopped) and stopped is not command.place(desk))
        )
    if isinstance(command, ReportDeparture):
        if journey[Movement].stopped_before is command.place(desk):
            return True
        if not started(desk, command):
            return False
        start, limit = way(desk, command)
        block = next_post(journey, start, limit, open_posts(desk, journey))
        unasked = not authority_from(journey, start) or not (permission_of(journey) or journey[Written].confirmed)
        return unasked or any(opposing(desk, journey, start)) or any(in_the_way(desk, journey, start, block))
    if isinstance(command, ReportCameOut):
        return not has_leave(journey, "come-out")
    assert isinstance(command, CorrectReport)
    return any(nothing_was_let_go_against_it(desk, command)) or any(nothing_was_let_go_behind_it(desk, command))


@ALM_3.checks(ReportDeparture, ReportArrival, ReportCameOut, CorrectReport)
def it_had_authority(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if desk.railway.telephone and _without_authority(desk, command):
        journey = command.journey(desk)
        endangered = [journey, *(o for o in others(desk, journey) if on_the_line(o) or permission_of(o))]
        reason = _(
            "{train} may be moving without authority. Drivers: {numbers}.",
            train=journey.number,
            numbers=phone_numbers(endangered),
        )
        yield Objection(reason, _("Stop every train."), action=Offer(StopTrains()))


@PER_1.checks(ReportArrival)
def it_kept_to_its_limit(desk: Desk, command: ReportArrival) -> Iterator[Objection]:
    journey = command.journey(desk)
    if journey.limit and journey.along(command.place(desk)) > journey.along(journey.limit):
        reason = _(
            "{train} has no permission from {start} to {end}.",
            train=journey.number,
            start=journey.limit.name,
            end=command.at,
        )
        yield Objection(reason, _("Stop every train."))


class ToldToStop(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Movement].told_to_stop = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        yield told_to_stop(desk, self.journey(desk))


class StopTrains(Command):
    """Tells one `train`, or every moving train, to stop at once."""

    train: str | None = None

    def trains(self, desk: Desk) -> list[Journey]:
        named = [journey_of(desk, self.train)] if self.train else by_telephone(desk)
        return [journey for journey in named if moving(journey) and not journey[Movement].told_to_stop]

    def resolve(self, desk: Desk) -> Self:
        if not self.trains(desk):
            raise BadInput(_("No moving train is left to stop."))
        return self

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return tuple(desk_posts(desk))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield from (ToldToStop(journey.number) for journey in self.trains(desk))

    def label(self, desk: Desk) -> Text:
        return _("Tell it to stop") if self.train else _("Stop every train")


class StopReported(TrainEvent):
    before: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey[Movement].stopped_before, journey[Movement].told_to_stop = journey.line.places[self.before], None

    def book(self, desk: Desk) -> Iterator[Note]:
        journey, names = self.journey(desk), {"train": self.train, "place": self.before}
        still_there = journey.at.name == self.before
        text = (
            _("{train} stands at {start}.", train=self.train, start=self.before)
            if still_there
            else _("{train} has stopped short of {place}.", **names)
        )
        where = spoken_place(journey.at, "at") if still_there else f"{self.before} előtt"
        yield note(journey, text, signed(desk, "{train:A} számú vonat {where} megállt.", train=self.train, where=where))


def places_short_of(journey: Journey) -> list[Place]:
    """Where a moving train may say that it has stopped: short of a place ahead, or at one that it has not left."""
    places = journey.line.between(journey.at, journey.limit or journey.at)
    return (
        places[1:]
        if journey.at in journey[Reports].departed
        or (journey.at in journey[Movement].posts and journey.at is not journey[Movement].started_from)
        else places
    )


class ReportStopped(CrewCommand, Fact):
    """A train that was moving stands, short of the place `before`; by default of the next that would report it."""

    before: str | None = None

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if not moving(journey):
            raise BadInput(_("{train} is not moving.", train=journey.number))
        places = {place.name: place for place in places_short_of(journey)}
        before = (
            find(places, self.before, _("{train} cannot be there.", train=journey.number))
            if self.before
            else reach(journey)
        )
        return replace(self, train=journey.number, before=before.name)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield StopReported(self.train, self.before or reach(self.journey(desk)).name)

    def label(self, desk: Desk) -> Text:
        return _("We have stopped")


class MovingAgain(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Movement].stopped_before = None


@after(ArrivalReported, DepartureReported)
def a_report_shows_that_it_moved(desk: Desk, event: ArrivalReported | DepartureReported) -> Iterator[Event]:
    journey = event.journey(desk)
    if (stopped := journey[Movement].stopped_before) and journey.along(
        journey.line.places[event.place]
    ) >= journey.along(stopped):
        yield MovingAgain(event.train)


class Resumed(MovingAgain):
    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        self.journey(desk)[Movement].authorised = True

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        limit = journey.limit or journey.at
        words = signed(
            desk, "{train:A} számú vonat {limit} továbbhaladhat.", train=self.train, limit=spoken_place(limit, "until")
        )
        yield note(journey, _("{train} may go on to {place}.", train=self.train, place=limit.name), words)


class Resume(StationCommand):
    """Lets a train that has stopped go on to its limit."""

    def resolve(self, desk: Desk) -> Self:
        if not self.journey(desk)[Movement].stopped_before:
            raise BadInput(_("{train} has not reported that it has stopped.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield Resumed(self.train)

    def label(self, desk: Desk) -> Text:
        return _("Let it go on")


@PER_2.checks(Resume)
def nothing_faces_it(desk: Desk, command: Resume) -> Iterator[Objection]:
    journey = command.journey(desk)
    for other in opposing(desk, journey, rear(journey)):
        yield Objection(
            _("{train} is on the line, running the other way.", train=other.number), _("Have one of the two turn back.")
        )


@PER_4.checks(Resume)
def its_block_is_clear(desk: Desk, command: Resume) -> Iterator[Objection]:
    journey = command.journey(desk)
    stopped, end = reach(journey), next_post(journey, journey.at, journey.limit or journey.at, journey[Movement].posts)
    for other in in_the_way(desk, journey, journey.at, end):
        behind = other[Movement].stopped_before and span(other, journey).far < journey.along(stopped)
        if other.direction is journey.direction and not behind:
            yield not_clear_of(other, journey.at, end)


@ORD_2.checks(Resume)
def it_knows_its_orders(desk: Desk, command: Resume) -> Iterator[Objection]:
    return unconfirmed(desk, command.journey(desk))


@ORD_1.checks(Resume)
def a_runaway_gets_an_order(desk: Desk, command: Resume) -> Iterator[Objection]:
    journey = command.journey(desk)
    if not journey[Movement].authorised and (not journey[Written].orders or not_yet_ordered(desk, journey)):
        yield Objection(
            _("The order of {train} no longer fits its situation.", train=journey.number),
            _("Issue a new order."),
            action=order_offers(desk, journey)[0],
        )


class LimitMoved(TrainEvent):
    place: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        place, held, movement = journey.line.places[self.place], permission_of(journey), journey[Movement]
        if place is not journey.at:
            journey.limit = place if journey.under_way else journey.limit
            if held:
                held.end = place
            return
        journey[Permissions].held.clear()
        journey[Reports].dispatched.pop(place, None)
        movement.stopped_before, journey.limit = None, None if place is journey.origin else place
        if place.controls:
            journey.stage, journey.on = "expected", None

    def book(self, desk: Desk) -> Iterator[Note]:
        yield note(
            self.journey(desk), _("{train} may now go no further than {place}.", train=self.train, place=self.place)
        )


def limits_back_to(journey: Journey) -> list[Place]:
    """Where a limit can be brought back to: not behind the train."""
    stopped, limit = journey[Movement].stopped_before, bound_for(journey)
    nearest = stopped or (reach(journey) if journey.under_way else journey.at)
    ahead = journey.line.between(nearest, limit)[:-1] if journey.under_way or permission_of(journey) else []
    return [place for place in ahead if place is journey.at or place in limits_for(journey)]


class MoveLimit(StationCommand):
    """Dictates a nearer limit, which may be where the train stands. It counts once it is read back."""

    to: str

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        missing = _("The limit of {train} cannot be moved to {place}.", train=journey.number, place=self.to)
        return replace(
            super().resolve(desk), to=find({p.name: p for p in limits_back_to(journey)}, self.to, missing).name
        )

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        place = journey.line.place(self.to)
        said = [] if place is journey.at else clauses(desk, journey, place)
        text = "\n".join(("A korábban kapott engedély megváltozott.", *(clause.words for clause in said)))
        if place is journey.at:
            text = (
                f"A korábban kapott engedély visszavonva. {spoken_place(place, 'from')} csak új engedéllyel indulhat."
            )
        yield replace(new_order(desk, journey, text, tuple(clause.key for clause in said), place), moves_limit=True)

    def label(self, desk: Desk) -> Text:
        return _("Move its limit back")


@after(OrderReadBack)
def the_change_takes_effect(desk: Desk, event: OrderReadBack) -> Iterator[Event]:
    journey = event.journey(desk)
    order = journey[Written].orders[-1]
    if event.correct and order.moves_limit and journey.line.places[order.limit] in limits_back_to(journey):
        yield LimitMoved(event.train, order.limit)


@ORD_3.checks(MoveLimit)
def dictated_at_a_stand(desk: Desk, command: MoveLimit) -> Iterator[Objection]:
    return not_standing(command.journey(desk))


def limit_held(journey: Journey) -> Place | None:
    """The limit ahead that the crew believes it has."""
    confirmed = journey[Written].confirmed
    limit = journey.line.places[confirmed[-1].limit] if confirmed and not journey.line.central else None
    return limit if limit and journey.along(limit) > journey.along(journey.at) else None


@PER_14.checks(*LEAVES)
def the_crew_knows_its_limit(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    journey = let_go(desk, command)
    if journey and (held := limit_held(journey)) and held is not way(desk, command)[1] and permission_of(journey):
        reason = _("The crew of {train} has confirmed a limit at {place}.", train=journey.number, place=held.name)
        yield Objection(reason, _("Give it the change in an order, and have that read back."))


@PER_9.checks(WithdrawPermission, MoveLimit)
def no_train_counts_on_its_having_left(desk: Desk, command: WithdrawPermission | MoveLimit) -> Iterator[Objection]:
    """Without its permission it stays where the train behind takes it to be gone (M 6.6.1.6–6.6.1.8)."""
    journey = command.journey(desk)
    stays = command.to == journey.at.name if isinstance(command, MoveLimit) else not journey[Permissions].asked
    if not (desk.railway.telephone and stays and taken_as_gone(journey)):
        return
    for other in others_on_the_line(desk, journey):
        if other.direction is journey.direction and other.under_way and other.limit is journey.at:
            names = {"train": journey.number, "other": other.number, "place": journey.at.name}
            reason = _("{other} is on its way to {place}, where {train} counts as having left.", **names)
            remedy = _("Have its crew report that it cannot start, and guard its rear.")
            yield Objection(reason, remedy, action=Offer(ReportDelay(journey.number)))


@PER_14.checks(WithdrawPermission)
def the_crew_has_given_it_up(desk: Desk, command: WithdrawPermission) -> Iterator[Objection]:
    journey = command.journey(desk)
    if not journey[Permissions].asked and (held := limit_held(journey)):
        reason = _("The crew of {train} has confirmed a limit at {place}.", train=journey.number, place=held.name)
        back = Offer(MoveLimit(journey.number, journey.at.name))
        yield Objection(reason, _("Give it the change in an order, and have that read back."), action=back)


@prompts
def stopping(desk: Desk) -> Iterator[Prompt]:
    everyone = tuple(desk_posts(desk))
    yield from danger(desk, Offer(StopTrains()), StopTrains().trains(desk))
    for journey in by_telephone(desk):
        movement, number = journey[Movement], journey.number
        if movement.told_to_stop and moving(journey):
            text = _("Stop {numbers} at once! Its crew has not yet confirmed.", numbers=phone_numbers([journey]))
            stopped = Offer(ReportStopped(number, reach(journey).name), ("before",))
            yield Prompt(
                "stop",
                Urgency.ALARM,
                movement.told_to_stop,
                text,
                (stopped,),
                number,
                ALM_3,
                posts=(*everyone, crew_of(number)),
            )
        if movement.stopped_before and not stall_of(desk, number):
            text = _("{train} has stopped, and waits for your word.", train=number)
            yield Prompt(
                "stopped", Urgency.NOW, 0, text, (Offer(Resume(number)), order_offers(desk, journey)[1]), number, ORD_3
            )


@offers(Journey)
def stop_or_hold_back(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if moving(journey):
        yield from (
            Offer(StopTrains(journey.number)),
            Offer(ReportStopped(journey.number, reach(journey).name), ("before",)),
        )
    if desk.railway.telephone and (places := limits_back_to(journey)):
        yield Offer(MoveLimit(journey.number, places[0].name), ("to",), grave=True)


@offers(Post)
def stop_everything(desk: Desk, post: Post) -> Iterator[Offer]:
    if desk.railway.telephone:
        yield Offer(StopTrains())
