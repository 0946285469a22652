"""Stopping trains on the open line, and what may then be changed."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.procedures.failures.fault_book import ended, stall_of
from forgalom.procedures.orders.briefing import not_standing
from forgalom.procedures.orders.order_book import ORD_1, ORD_3, OrderReadBack, Written
from forgalom.traffic.acceptance import PER_1
from forgalom.traffic.authority import PER_16, conflicts_of
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.ending import EarlyEnd, EndRun, RunCutShort
from forgalom.traffic.formulas import signed, spoken_place
from forgalom.traffic.movements import ArrivalReported, DepartureReported, ReportArrival, ReportDeparture
from forgalom.traffic.permissions import Permissions, WithdrawPermission, started
from forgalom.traffic.posts import note
from forgalom.traffic.renumbering import TakesANumber
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Roster, TrainCommand, TrainEvent
from forgalom.traffic.stopping import (
    ALM_3,
    LetProceed,
    StopTrains,
    going_on,
    has_stopped,
    may_stand_short_of,
    without_authority,
)
from forgalom.traffic.trains import Call
from forgalom.traffic.whereabouts import Stand
from forgalom.working.telephone.clauses import clauses
from forgalom.working.telephone.corrections import CorrectReport, nothing_was_let_go_against_it
from forgalom.working.telephone.holding import (
    Movement,
    Started,
    StationCommand,
    authority_from,
    bound_for,
    in_its_station,
    may_be_beyond,
    moving,
    others_on_the_line,
    permission_of,
    reach,
    recalled,
)
from forgalom.working.telephone.leave import has_leave
from forgalom.working.telephone.locking_in import ReportCameOut
from forgalom.working.telephone.orders import new_order, not_yet_ordered, order_offers
from forgalom.working.telephone.reports import ReportDelay, taken_as_gone
from forgalom.working.telephone.separation import LEAVES, PER_9, let_go, limits_for
from forgalom.working.telephone.spans import way

PER_14 = Rule(
    "PER-14", _("A limit that a crew already holds is moved only once the crew has read the change back."), (PRACTICE,)
)


def _without_authority(desk: Desk, command: TrainCommand) -> bool:
    journey = command.journey(desk)
    if isinstance(command, ReportArrival):
        here, stopped = journey.along(command.place(desk)), journey[Stand].before
        return (
            not journey.limit
            or here > journey.along(journey.limit)
            or bool(stopped and here >= journey.along(stopped) and stopped is not command.place(desk))
        )
    if isinstance(command, ReportDeparture):
        if journey[Stand].before is command.place(desk):
            return True
        if not started(desk, command):
            return False
        start = command.place(desk)
        unasked = not authority_from(journey, start) or not (permission_of(journey) or journey[Written].confirmed)
        return unasked or bool(conflicts_of(desk, command))
    if isinstance(command, ReportCameOut):
        return not has_leave(journey, "come-out")
    assert isinstance(command, CorrectReport)
    return any(nothing_was_let_go_against_it(desk, command))


@ALM_3.checks(ReportDeparture, ReportArrival, ReportCameOut, CorrectReport)
def it_had_authority(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if _without_authority(desk, command):
        reason = without_authority(desk, command.journey(desk))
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


class StopReported(TrainEvent):
    before: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        before, movement = journey.line.places[self.before], journey[Movement]
        journey.parts[Stand], movement.short_of_it = Stand(stopped=True, before=before, since=desk.now), True
        # A post that it has passed unreported can no longer hold it.
        passed = (p for p in movement.posts if journey.along(journey.at) < journey.along(p) < journey.along(before))
        movement.posts = tuple(sorted(set(movement.posts) - set(passed), key=lambda post: post.x))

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


@may_stand_short_of.here
def places_short_of(desk: Desk, journey: Journey) -> list[Place]:
    """A place ahead, even beyond its limit or the end of its run, or one that it has not left."""
    last = max(journey.line.places.values(), key=journey.along)
    line, end, movement = journey.line, journey.destination, journey[Movement]
    places = [*line.between(journey.at, end), *line.between(end, last)[1:]]
    passed = journey.at in movement.posts and journey.at is not movement.started_from
    places = places[1:] if journey.under_way and (passed or journey.at in journey[Reports].departed) else places
    return list(dict.fromkeys((reach(journey), *places)))


class RunExtended(TrainEvent):
    """It has run past the place where it was to end."""

    place: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey.train = replace(journey.train, calls=(*journey.train.calls, Call(self.place)))


@has_stopped.here
def short_of_a_place(desk: Desk, journey: Journey, before: Place | None) -> Iterator[Event]:
    before = before or reach(journey)
    last = max(before, journey.destination, key=journey.along)
    if last is not journey.destination:
        yield RunExtended(journey.number, before.name)
    if journey.along(before) > max(journey.along(journey.limit or journey.at), journey.along(reach(journey))):
        yield Started(journey.number, last.name, (), False)
        yield AlarmRaised(ALM_3.id, without_authority(desk, journey), train=journey.number)
    yield StopReported(journey.number, before.name)
    if end := journey[EarlyEnd].awaited:  # it may have passed that place meanwhile
        yield RunCutShort(
            journey.number, max(journey.line.places[end.place], before, key=journey.along).name, end.reason
        )


class MovingAgain(TrainEvent):
    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey.parts[Stand] = Stand(journey[Stand].told_to_stop)


@after(ArrivalReported, DepartureReported)
def a_report_shows_that_it_moved(desk: Desk, event: ArrivalReported | DepartureReported) -> Iterator[Event]:
    journey = event.journey(desk)
    drew_up = isinstance(event, ArrivalReported) and journey.at is journey[Stand].before and journey.under_way
    if drew_up and not journey[Movement].authorised:
        return  # a runaway that reports from where it has stopped still waits for the word
    if (stopped := journey[Stand].before) and journey.along(journey.line.places[event.place]) >= journey.along(stopped):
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


@going_on.here
def to_its_limit(desk: Desk, journey: Journey) -> list[Event]:
    if not journey[Stand].stopped:
        return []
    return [Resumed(journey.number) if journey.under_way else StopLifted(journey.number)]


class StopLifted(MovingAgain):
    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("{train} is held no longer. It leaves only when it is started.", train=self.train)
        yield note(self.journey(desk), text)


def lacks_an_order_to_go_on(desk: Desk, journey: Journey) -> bool:
    if journey[Movement].authorised or not journey.under_way:
        return False
    return not journey[Written].orders or bool(not_yet_ordered(desk, journey))


@ORD_1.checks(LetProceed)
def a_runaway_gets_an_order(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    journey = command.journey(desk)
    if lacks_an_order_to_go_on(desk, journey):
        yield Objection(
            _("The order of {train} no longer fits its situation.", train=journey.number),
            _("Issue a new order."),
            action=order_offers(desk, journey)[0],
        )


class LimitMoved(TrainEvent):
    place: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        place, held = journey.line.places[self.place], permission_of(journey)
        if place is not journey.at:
            journey.limit = place if journey.under_way else journey.limit
            if held:
                held.end = place
            return
        journey[Permissions].held.clear()
        journey[Reports].dispatched.pop(place, None)
        journey.parts[Stand], journey.limit = Stand(), None if place is journey.origin else place
        if in_its_station(journey):
            journey.stage, journey.on = "expected", None

    def book(self, desk: Desk) -> Iterator[Note]:
        yield note(
            self.journey(desk), _("{train} may now go no further than {place}.", train=self.train, place=self.place)
        )


def limits_back_to(journey: Journey) -> list[Place]:
    """Where a limit can be brought back to: not behind the train."""
    stopped, limit = journey[Stand].before, bound_for(journey)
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
    return not_standing(desk, command.journey(desk), urgent=False)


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


def _taken_from(desk: Desk, command: Command) -> tuple[Journey, Place] | None:
    """The train whose authority a command does away with, and beyond which place."""
    if isinstance(command, TakesANumber):
        return (command.before(desk), command.before(desk).at) if command.new_run(desk) else None
    assert isinstance(command, TrainCommand)
    journey = command.journey(desk)
    if isinstance(command, EndRun):
        return (journey, journey.at) if command.end(desk) is journey.at and not journey.under_way else None
    only_a_request = isinstance(command, WithdrawPermission) and journey[Permissions].asked
    return None if only_a_request or not permission_of(journey) else (journey, journey.at)


@PER_16.checks(EndRun)
def it_has_not_passed_its_new_end(desk: Desk, command: EndRun) -> Iterator[Objection]:
    journey, end = command.journey(desk), command.end(desk)
    if may_be_beyond(journey, end):
        reason = _("{train} may be beyond {place}.", train=journey.number, place=end.name)
        yield Objection(reason, _("Find out where that train is."))


@PER_14.checks(WithdrawPermission, CancelTrain, EndRun, TakesANumber)
def the_crew_has_given_it_up(desk: Desk, command: Command) -> Iterator[Objection]:
    if not (taken := _taken_from(desk, command)):
        return
    journey, beyond = taken
    held = journey.limit if journey.under_way else permission_of(journey) and limit_held(journey)
    stands_short = (before := journey[Stand].before) and journey.along(before) <= journey.along(beyond)
    waits = stands_short or (journey[Stand].stopped and isinstance(command, TakesANumber))
    if held and journey.along(held) > journey.along(beyond) and not waits:
        reason = _("The crew of {train} has confirmed a limit at {place}.", train=journey.number, place=held.name)
        back = Offer(StopTrains(journey.number) if moving(journey) else MoveLimit(journey.number, beyond.name))
        yield Objection(reason, _("Give it the change in an order, and have that read back."), action=back)


@prompts
def trains_that_have_stopped(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        if journey[Stand].stopped and not stall_of(desk, number) and not recalled(desk, journey):
            text = _("{train} has stopped, and waits for your word.", train=number)
            usual, edited = order_offers(desk, journey)
            lacks_one = lacks_an_order_to_go_on(desk, journey)
            actions = (usual, Offer(LetProceed(number))) if lacks_one else (Offer(LetProceed(number)), edited)
            yield Prompt("stopped", Urgency.NOW, journey[Stand].since, text, actions, number, ORD_3)


@offers(Journey)
def hold_back(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if places := limits_back_to(journey):
        yield Offer(MoveLimit(journey.number, places[0].name), ("to",), grave=True)


@after(MovingAgain)
def it_has_got_going_after_all(desk: Desk, event: MovingAgain) -> Iterable[Event]:
    return ended(desk, event.train, "stalled-train")
