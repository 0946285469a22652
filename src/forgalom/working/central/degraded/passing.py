"""Letting a train past a signal that cannot clear: on call-on, or by word."""

from collections.abc import Iterable, Iterator
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import CONTROLLER, Desk, Event, Note
from forgalom.line.model import Route, Section, Signal
from forgalom.procedures.orders.order_book import Written
from forgalom.signalling import block
from forgalom.signalling.call_on import CallOn, LockRoute, ShowRelease, can_show_release
from forgalom.signalling.cancelling import SignalRestore, stranded
from forgalom.signalling.locking import SignalCleared, at_rest
from forgalom.signalling.routes import RouteCommand, SetRoute, set_routes
from forgalom.signalling.state import Block, Interlocking, Occupancy, PointMachines, approaching
from forgalom.traffic.formulas import signed, spoken_line, spoken_track
from forgalom.traffic.movements import ReportDeparture, left_unsignalled
from forgalom.traffic.outages import COM_4, Outages, out_of_reach
from forgalom.traffic.runs import Journey, Roster, journey_of, on_central_lines
from forgalom.traffic.stopping import LetProceed
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.clamps import a_confirmation_serves_one_route, unproved_points
from forgalom.working.central.degraded.intervals import (
    DEG_8,
    Intervals,
    change_first,
    must_change,
)
from forgalom.working.central.degraded.notices import DEG_3, STN_4, impaired
from forgalom.working.central.degraded.tails import DEG_7, in_doubt
from forgalom.working.central.exits import on_a_rescue, rescuing
from forgalom.working.central.progress import reached, stretch_of
from forgalom.working.central.standing import (
    block_signal,
    it_waits_no_longer,
    stands_before,
    stands_in_station,
    unsignalled_for,
)

DEG_1 = Rule(
    "DEG-1",
    _(
        "Call-on is counted. It needs a reason, points that are proved or clamped, and no other movement on its "
        "route or against it."
    ),
    ("K23 13.4.1", "K15 9.4.1", "R 12.3.1", PRACTICE),
)
DEG_2 = Rule(
    "DEG-2",
    _(
        "At a crossover one signal at a time shows call-on. With an opposing train under way the release aspect "
        "comes first, or else the train is talked past."
    ),
    ("R 12.2",),
)
STANDS_CLEAR_M = 40


class AuthorityGiven(SignalCleared):
    def book(self, desk: Desk) -> Iterator[Note]:
        route, train = desk.railway.routes[self.route], self.lock(desk).train or ""
        to = spoken_track(route.track.name) if route.track else spoken_line(route.stretch) if route.stretch else ""
        words = (
            "{train:A} számú vonat {signal:a} jelű jelző mellett elhaladhat, és {to} legfeljebb {speed} km/h "
            "sebességgel közlekedhet tovább."
        )
        speed = route.line.spec.settings.on_sight_kmh
        formula = signed(
            desk, words if to else words.replace(" {to}", ""), train=train, signal=route.signal.name, to=to, speed=speed
        )
        text = _(
            "{train} may pass {signal} at Stop, by route {route}.",
            train=train,
            signal=route.signal.title,
            route=route.label,
        )
        yield Note(text, route.place_name, train, formula, books=("faults",))


for _reaction in (it_waits_no_longer, a_confirmation_serves_one_route):
    after(AuthorityGiven)(_reaction)


class PassSignal(RouteCommand):
    """The spoken authority to pass a signal at Stop, over a route that is locked for the train."""

    by = "word"

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (CONTROLLER,)

    def resolve(self, desk: Desk) -> Self:
        if not (command := super().resolve(desk)).train:
            raise BadInput(_("No train is known to be at {signal}.", signal=command.start(desk).title))
        return command

    def unlocked(self, desk: Desk) -> list[Route]:
        locks = desk[Interlocking].locks
        return [r for r in self.to_set(desk) if r not in locks or (locks[r].by, locks[r].train) != ("word", self.train)]

    def events(self, desk: Desk) -> Iterator[Event]:
        if self.unlocked(desk):  # in an exam
            yield from super().events(desk)
        yield from (AuthorityGiven(route.id) for route in self.to_set(desk))

    def label(self, desk: Desk) -> Text:
        return _("Talk it past: {route}", route=super().label(desk))


ON_SIGHT = (CallOn, PassSignal)


@DEG_3.checks(PassSignal)
def it_stands_before_a_locked_route(desk: Desk, command: PassSignal) -> Iterator[Objection]:
    journey, signal = journey_of(desk, command.train or ""), command.start(desk)
    if not stands_before(desk, journey, signal):
        yield Objection(
            _("{train} is not known to stand at {signal}.", train=journey.number, signal=signal.title),
            _("Wait for its driver's report, or ring the driver."),
        )
    if command.unlocked(desk):
        lock = Offer(LockRoute(command.place, command.signal, command.track, command.train))
        yield Objection(_("The route is not locked for it."), _("Lock it with the signal at Stop."), action=lock)
    elif not all(at_rest(desk, desk[Interlocking].locks[route]) for route in command.to_set(desk)):
        yield Objection(_("Its points and crossings are still on their way."), _("Wait until it is done."))


@COM_4.checks(PassSignal)
def the_driver_can_be_spoken_to(desk: Desk, command: PassSignal) -> Iterator[Objection]:
    return out_of_reach(desk)


@DEG_3.checks(ReportDeparture)
def it_left_on_a_signal_or_a_word(desk: Desk, command: ReportDeparture) -> Iterator[Objection]:
    if left_unsignalled(desk, command.journey(desk), command.place(desk)):
        yield Objection(
            _("No exit was cleared for {train} at {place}.", train=command.train, place=command.from_),
            _("Stop every train."),
        )


def _other_trains(desk: Desk, number: str | None, sections: Iterable[Section]) -> Iterator[Objection]:
    trains = {desk[Occupancy].train_in(section): section for section in sections}
    for train, section in trains.items():
        if train and train != number:
            yield Objection(
                _("{train} occupies {section}.", train=train, section=section.label),
                _("Wait until it is clear."),
                (section.id,),
            )


@DEG_1.checks(*ON_SIGHT)
def no_other_movement_is_in_the_way(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    if not command.train:
        yield Objection(
            _("No train is known to be at {signal}.", signal=command.start(desk).title), _("Wait until one comes.")
        )
    helps = rescuing(desk, command)
    for route in command.routes(desk):
        own = [section for section in route.sections if not section.berth_of]  # an occupied track is STN-4's matter
        yield from _other_trains(desk, command.train, (*own, *route.flank_sections))
        yield from (objection for _points, objection in unproved_points(desk, route))
        if route.stretch and not helps:
            check = block.facing if desk[Intervals].without_block(route.stretch) else block.against
            found = check(desk, route.stretch, route.signal.direction)
            yield from (
                found
                if not must_change(desk, route.stretch)
                else block.facing(desk, route.stretch, route.signal.direction)
            )


@DEG_7.checks(*ON_SIGHT)
def no_vehicle_may_be_in_the_way(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    for route in command.routes(desk):
        yield from in_doubt(
            desk, (*route.sections, *route.flank_sections, *(() if rescuing(desk, command) else route.beyond))
        )


@STN_4.checks(*ON_SIGHT)
def an_occupied_track_has_room_and_can_be_seen(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    track, occupancy = command.station_track(desk), desk[Occupancy]
    there = [
        train for number, train in occupancy.trains.items() if track.berth in train.sections and number != command.train
    ]
    if not command.start(desk).receives or not there or not track.berth:
        return
    if "visibility" in desk[Outages].since:
        yield Objection(
            _("Visibility is poor, and track {track} is occupied.", track=track.name),
            _("Choose another track."),
            (track.id,),
        )
    first = desk[Roster].journeys.get(occupancy.train_in(track.berth) or "")
    length = sum(train.length_m for train in there) + (
        journey_of(desk, command.train).train.length_m if command.train else 0
    )
    behind = all(train.direction is command.start(desk).direction for train in there)
    if not (first and stands_in_station(desk, first) and behind) or length + STANDS_CLEAR_M > (track.length_m or 0) / (
        2 if first.train.kind == "passenger" else 1
    ):
        yield Objection(
            _("There is no sure room behind what stands on track {track}.", track=track.name),
            _("Choose another track."),
            (track.id,),
        )


def opposing_under_way(desk: Desk, signal: Signal) -> Journey | None:
    for journey in on_central_lines(desk):
        stretch = stretch_of(desk, journey)
        if stretch and journey.direction is not signal.direction and stretch.towards(journey.direction) is signal.place:
            return journey
    return None


@DEG_2.checks(CallOn)
def no_other_driver_can_take_it_for_theirs(desk: Desk, command: CallOn) -> Iterator[Objection]:
    signal, interlocking = command.start(desk), desk[Interlocking]
    if not signal.at_crossover:
        return
    for lock in interlocking.locks.values():
        if lock.route.place is signal.place and lock.by == "call-on" and lock.phase != "at-stop":
            yield Objection(
                _("{signal} already shows call-on.", signal=lock.route.signal.title),
                _("Wait until that train has passed it."),
                (lock.route.signal.id,),
            )
    route = command.routes(desk)[0]
    if (other := opposing_under_way(desk, signal)) and route not in interlocking.releases:
        reason = _("{train} is under way towards the crossover from the other side.", train=other.number)
        if can_show_release(desk, route):
            yield Objection(
                reason,
                _("Show the call-on release aspect"),
                action=Offer(ShowRelease(command.place, command.signal, command.track)),
            )
        else:
            yield Objection(
                reason,
                _("Talk the train past the signal."),
                action=Offer(PassSignal(command.place, command.signal, command.track, command.train)),
            )


def way_on_from_a_stand(desk: Desk, command: LetProceed) -> tuple[list[Section], list[Route]]:
    """What a train would run into with no signal to protect it, and the routes that it is in."""
    journey = command.journey(desk)
    signal, come = journey[Stand].overran or block_signal(desk, journey), reached(desk, journey)
    own = (lock for lock in desk[Interlocking].locks.values() if lock.train == command.train and lock.entered)
    routes = [lock.route for lock in own if not stranded(desk, lock)]
    # One that was called on to an occupied track has been told of what stands there.
    way = (s for route in routes for s in (*route.sections, *route.flank_sections, *route.beyond))
    ahead = [s for s in way if s.end(journey.direction) * journey.direction > come and not _expects(journey, s)]
    return [*(signal.block if signal else ()), *ahead], routes


def _expects(journey: Journey, section: Section) -> bool:
    return section.berth_of is not None and journey[Written].covers(f"occupied {section.berth_of.id}")


@DEG_1.checks(LetProceed)
def the_way_on_is_free(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    sections, routes = way_on_from_a_stand(desk, command)
    journey, clamped = command.journey(desk), desk[PointMachines].clamped
    for points, objection in (found for route in routes for found in unproved_points(desk, route)):
        # A clamp was proved when the route was given, unless the train ran past the signal.
        if points.section in sections and (journey[Stand].overran or points not in clamped):
            yield objection
    if (signal := block_signal(desk, command.journey(desk))) in desk[Block].held and signal:
        yield Objection(
            _("Signal {signal} put to Stop by hand.", signal=signal.title),
            _("Let it work automatically"),
            (signal.id,),
            Offer(SignalRestore(signal.name, signal.place_name)),
        )


@DEG_7.checks(LetProceed)
def no_vehicle_may_be_ahead(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    journey = command.journey(desk)
    told = (
        section
        for side in unsignalled_for(journey)
        if side.stretch is stretch_of(desk, journey)
        for section in side.sections
    )
    ahead = (section for section in told if section.end(journey.direction) * journey.direction > reached(desk, journey))
    if not rescuer_at_work(desk, journey):
        yield from in_doubt(desk, dict.fromkeys((*way_on_from_a_stand(desk, command)[0], *ahead)))


def rescuer_at_work(desk: Desk, journey: Journey) -> bool:
    return on_a_rescue(journey, stretch_of(desk, journey))


@DEG_8.checks(LetProceed)
def past_an_unusable_block_only_under_intervals(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    journey = command.journey(desk)
    if block_signal(desk, journey) and (stretch := stretch_of(desk, journey)) and not rescuer_at_work(desk, journey):
        yield from change_first(desk, stretch)


@offers(Signal)
def pass_a_signal_that_cannot_clear(desk: Desk, signal: Signal) -> Iterator[Offer]:
    """Only for a train that is there, so that they do not crowd the ordinary routes."""
    journey = desk[Roster].journeys.get(approaching(desk, signal) or "") if signal.routes else None
    for offer in set_routes(desk, signal) if journey else ():
        route = offer.command
        assert journey and isinstance(route, SetRoute)
        track = route.station_track(desk)
        occupied = signal.receives and track.berth in desk[Occupancy].occupied and stands_before(desk, journey, signal)
        if occupied or any(impaired(desk, journey, each) for each in route.routes(desk)):
            names = route.place, route.signal, route.track, route.train
            yield from (
                Offer(CallOn(*names), ("reason",), grave=True),
                Offer(LockRoute(*names), grave=True),
                Offer(PassSignal(*names), grave=True),
            )
