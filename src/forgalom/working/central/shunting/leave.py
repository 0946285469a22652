"""Leave to shunt: the leader's call and walk round, the controller's permission, and the end."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Literal, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Fact, Offer, typed
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.model import Place, Stretch, Track
from forgalom.line.stock import STOCK
from forgalom.procedures.orders.order_book import Clause
from forgalom.procedures.shunting.reports import EndShunting, shunting_ended
from forgalom.procedures.shunting.vehicles import SHU_1, TOPIC
from forgalom.procedures.staff.duty import never_delayed
from forgalom.signalling.cancelling import take_back
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.ending import StableTrain
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.permissions import started
from forgalom.traffic.renumbering import TakesANumber
from forgalom.traffic.runs import CentralCommand, Journey, TrainCommand, journey_of
from forgalom.traffic.stopping import Halted, LetProceed
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import stands_at
from forgalom.working.central.degraded.notices import Notice, tells
from forgalom.working.central.meets import exit_set
from forgalom.working.central.shunting.jobs import (
    JOBS,
    WAGON_M,
    DropJob,
    JobGiven,
    OrderShunting,
    standing_at,
    tracks_for,
    usual_job,
)
from forgalom.working.central.shunting.state import (
    LeadersWord,
    Shunted,
    Shunter,
    ShuntingCommand,
    ShuntingEvent,
    engine_at,
    not_finished,
    others_shunting,
    shunts_at,
    where_it_shunts,
)


class ShuntingAsked(ShuntingEvent):
    place: str
    leader: str

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        journey = self.journey(desk)
        shunter = journey[Shunter]
        shunter.place, shunter.leader, shunter.began = journey.line.places[self.place], self.leader, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _(
            "{train} stands at {place}. {leader} leads its shunting, and asks leave.",
            train=self.train,
            place=self.place,
            leader=verbatim(self.leader),
        )
        yield self.note(
            desk, text, "{train:A} számú vonat megállt. Tolatásvezetőként jelentkezem, engedélyt kérek a tolatásra."
        )


class AskShunting(CentralCommand):
    """The `leader` reports for duty with a train at a stand, and asks to shunt."""

    leader: str

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (crew_of(self.train),)

    def resolve(self, desk: Desk) -> Self:
        if self.journey(desk)[Shunter].leader:
            raise BadInput(_("{train} has already asked to shunt.", train=self.train))
        if not self.leader.strip():
            raise BadInput(_("Nobody is named to lead the shunting."), SHU_1.id)
        standing_at(desk, self.journey(desk))
        return replace(super().resolve(desk), leader=typed(self.leader, _("The name")))

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        place = standing_at(desk, journey)
        planned = place.name in journey.train.shunts and not journey[Shunter].job
        job = usual_job(desk, journey, place) if planned else None
        yield ShuntingAsked(self.train, place.name, self.leader)
        if job:
            yield JobGiven(self.train, place.name, job)

    def label(self, desk: Desk) -> Text:
        return _("The leader asks to shunt")


class WalkedRound(ShuntingEvent):
    findings: str | None

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        self.journey(desk)[Shunter].walked = True

    def book(self, desk: Desk) -> Iterator[Note]:
        found = verbatim(self.findings) if self.findings else _("nothing amiss")
        yield self.note(
            desk,
            _("The leader has walked round the area: {findings}", findings=found),
            "A körzetbejárást megtartottam.",
        )


class ReportWalkRound(LeadersWord, Fact):
    """The leader has walked round the area, and gives any `findings`."""

    findings: str | None = None

    def events(self, desk: Desk) -> Iterator[Event]:
        yield WalkedRound(self.train, typed(self.findings, _("The text")) if self.findings else None)

    def label(self, desk: Desk) -> Text:
        return _("The leader has walked round")


class ShuntingAllowed(ShuntingEvent):
    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        self.journey(desk)[Shunter].allowed = True

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.note(
            desk, _("{train} may shunt.", train=self.train), "{train:A} számú vonattal a tolatást engedélyezem."
        )


class AllowShunting(ShuntingCommand):
    """Lets the shunting begin, or go on after a break. `method` is `engine`, `fly` or `hand`."""

    method: Literal["engine", "fly", "hand"] = "engine"

    def resolve(self, desk: Desk) -> Self:
        if self.shunter(desk).allowed:
            raise BadInput(_("That is already known. {text}", text=_("{train} may shunt.", train=self.train)))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ShuntingAllowed(self.train)

    def label(self, desk: Desk) -> Text:
        return _("Allow the shunting")


class ShuntingBrokenOff(ShuntingEvent):
    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        shunter = self.journey(desk)[Shunter]
        shunter.allowed, shunter.told_to_break_off, shunter.beyond = False, False, {}

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        text = _(
            "{train} has broken off shunting at {place}.",
            train=self.train,
            place=(journey[Shunter].place or journey.at).name,
        )
        yield self.note(desk, text, "A tolatást megszüntettem, a járművek a biztonsági határjelzőkön belül állnak.")


class ShuntingFinished(ShuntingEvent):
    place: str
    began: Instant | None  # None if it came to no movement

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey.parts[Shunter] = Shunter()
        journey[Shunted].places.add(journey.line.places[self.place])

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("{train} has finished shunting at {place}.", train=self.train, place=self.place)
        yield self.note(desk, text, "A tolatást befejeztem, a járművek a biztonsági határjelzőkön belül állnak.")


@shunting_ended.here
def finished_or_broken_off(desk: Desk, command: EndShunting) -> Iterator[Event]:
    train, place, shunter = command.train, command.place(desk), command.journey(desk)[Shunter]
    began = shunter.began if shunter.job_done or shunter.allowed else None
    yield ShuntingFinished(train, place.name, began) if command.finished else ShuntingBrokenOff(train)
    if command.finished and place.spec.served_between:  # its block signal is behind it, so it waits for a word
        yield Halted(train)


class BreakOrdered(ShuntingEvent):
    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        self.journey(desk)[Shunter].told_to_break_off = True

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.note(
            desk, _("{train} is told to break off shunting.", train=self.train), "A tolatást szüntesse meg!"
        )


class BreakOffShunting(ShuntingCommand):
    """Tells the leader to stand clear on a track for the sake of a train, and to report that."""

    def resolve(self, desk: Desk) -> Self:
        if not self.shunter(desk).allowed or self.shunter(desk).told_to_break_off:
            raise BadInput(_("{train} has no leave to shunt.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield BreakOrdered(self.train)

    def label(self, desk: Desk) -> Text:
        return _("Have the shunting broken off")


never_delayed(BreakOffShunting)


def without_leave(journey: Journey) -> Iterator[Objection]:
    if not journey[Shunter].allowed:
        reason = _("{train} has no leave to shunt.", train=journey.number)
        yield Objection(reason, _("Allow the shunting"), action=Offer(AllowShunting(journey.number)))


@SHU_1.checks(AllowShunting)
def it_is_prepared_and_done_with_the_engine(desk: Desk, command: AllowShunting) -> Iterator[Objection]:
    journey = command.journey(desk)
    if not command.shunter(desk).walked:
        yield Objection(_("The leader has not walked round the area."), _("Wait for the leader's report."))
    if command.method != "engine":
        yield Objection(
            _("Vehicles may be neither kicked off nor moved by hand here."), _("Shunt them coupled to the engine.")
        )
    yield from others_shunting(desk, command.place(desk), but=journey)
    if (track := journey[Visit].track) and (lock := exit_set(desk, track, journey.direction)):
        reason = _("Route {route} is set for the train.", route=lock.route.label)
        yield Objection(reason, _("Take the route back first."), action=take_back(lock))


def _engine_away(train: str) -> Objection:
    return Objection(_("The engine of {train} is away from its train.", train=train), _("Wait until it is back."))


@SHU_1.checks(EndShunting)
def everything_stands_clear(desk: Desk, command: EndShunting) -> Iterator[Objection]:
    journey = command.journey(desk)
    away = command.train in desk[Interlocking].shunts
    if away and (command.finished or not isinstance(engine_at(desk, journey), Track)):
        yield _engine_away(command.train)


@SHU_1.checks(LetProceed)
def the_engine_is_with_its_train(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    if command.train in desk[Interlocking].shunts:
        yield _engine_away(command.train)


def held_back(desk: Desk, command: Command) -> tuple[Journey, Place] | None:
    """The train that a command would move from a place where it may have shunted."""
    if isinstance(command, LetProceed):
        journey: Journey | None = command.journey(desk)
    else:
        assert isinstance(command, TrainCommand | RouteCommand)
        journey = started(desk, command) if isinstance(command, Starts) else journey_of(desk, command.train or "")
    if not journey or not (journey.train.shunts or journey[Shunter].place or journey[Shunted].places):
        return None
    place = command.start(desk).place if isinstance(command, RouteCommand) else where_it_shunts(desk, journey)
    return (journey, place) if place else None


@SHU_1.checks(Starts, StableTrain)
def the_shunting_is_over(desk: Desk, command: Command) -> Iterator[Objection]:
    if (found := held_back(desk, command)) and shunts_at(*found):
        yield not_finished(*found)


@SHU_1.checks(TakesANumber)
def the_engine_is_at_the_right_end(desk: Desk, command: TakesANumber) -> Iterator[Objection]:
    """From the open line a train may be propelled back."""
    if not command.new_run(desk):
        return
    journey, plan = command.before(desk), command.plan(desk)
    if place := journey[Shunter].place:
        yield not_finished(journey, place)
    turns = journey.along(journey.line.places[plan.calls[-1].place]) < journey.along(journey.at)
    if stands_at(desk, journey) and turns != journey[Shunted].engine_behind:
        yield from _wrong_end(desk, journey)


@SHU_1.checks(Starts)
def the_engine_leads(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    if (journey := started(desk, command)) and journey[Shunted].engine_behind:
        yield from _wrong_end(desk, journey)


def _wrong_end(desk: Desk, journey: Journey) -> Iterator[Objection]:
    train = journey.train
    if train.kind == "freight" and not (train.single_vehicle or train.works or STOCK[train.stock].multiple_unit):
        tracks = [] if journey[Shunter].place else tracks_for(desk, journey, journey.at, "run-round")
        free = (track for track in tracks if track.berth not in desk[Occupancy].occupied)
        action = next((Offer(OrderShunting(journey.number, "run-round", track.name)) for track in free), None)
        reason = _("The engine of {train} is at the wrong end.", train=journey.number)
        yield Objection(reason, _("Have it run round."), action=action)


needs_contact(OrderShunting, AllowShunting, DropJob)


@tells
def planned_shunting_is_ordered_in_writing(
    desk: Desk, journey: Journey, way: Callable[[], list[Stretch]]
) -> Iterator[Notice]:
    """Only what nobody foresaw may be allowed by voice alone (K23 6.2)."""
    for name in journey.train.shunts:
        if journey.line.places[name] not in journey[Shunted].places:
            words = (
                f"{name} szolgálati helyen megáll és tolatást végez. A tolatás megkezdésére köteles engedélyt kérni."
            )
            yield Notice(Clause(SHU_1, f"shunt {name}", words))


@offers(Journey, TOPIC)
def give_a_job(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if (place := where_it_shunts(desk, journey)) and (journey[Visit].track or journey[Shunter].leader):
        for kind in JOBS:
            if tracks := tracks_for(desk, journey, place, kind):
                sets_out = kind.startswith("set-out")
                command = OrderShunting(journey.number, kind, tracks[0].name, WAGON_M if sets_out else None)
                yield Offer(command, ("track", "length_m") if sets_out else ("track",))
        yield from (
            Offer(AllowShunting(journey.number)),
            Offer(BreakOffShunting(journey.number)),
            Offer(DropJob(journey.number), grave=True),
        )
