"""Receiving trains in a station: one moving at a time, each on a track that suits it."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Direction, Route, Track
from forgalom.line.spec import TrackSpec
from forgalom.signalling.cancelling import take_back
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking, Lock, approaching
from forgalom.traffic.checkin import RingDriver
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.runs import Journey, Roster, journey_of
from forgalom.traffic.trains import Train
from forgalom.traffic.visits import Visit

STN_1 = Rule(
    "STN-1",
    _("The entry signal clears for a second train only after the first is confirmed at a stand."),
    ("K23 8.6.1", "K15 6.5", "K15 6.5.1"),
)
STN_2 = Rule(
    "STN-2", _("Nothing runs through a track that passengers cross to reach a train standing beyond it."), ("K23 4.1",)
)
STN_5 = Rule(
    "STN-5",
    _(
        "The track must suit the train: its length unless it runs through, a platform for a passenger stop, the "
        "wire, the axle load, a rolling highway and any exceptional load."
    ),
    ("K23 annex 1.4", "K23 annex 2", "K15 1.7.2"),
)


def _one_entry(route: Route, routes: tuple[Route, ...]) -> bool:
    """Two entry signals in a row make one entry."""
    return any(route is own or route.next is own.signal for own in routes)


@STN_1.checks(RouteCommand)
def the_first_train_stands(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    signal, routes = command.start(desk), command.routes(desk)
    if not signal.receives:
        return
    moving = set()
    for number, journey in desk[Roster].journeys.items():
        visit = journey[Visit]
        if visit.track and visit.track.place is signal.place and not visit.standing:
            moving.add(number)
            reason = _(
                "{train} has not been confirmed at a stand on track {track}.", train=number, track=visit.track.name
            )
            remedy = _("Wait for its driver's report, or ring the driver.")
            yield Objection(reason, remedy, (visit.track.id,), Offer(RingDriver(number)))
    for lock in desk[Interlocking].locks.values():
        route = lock.route
        if route.place is not signal.place or route.signal.kind != "entry" or lock.train in moving:
            continue
        own = _one_entry(route, routes) and (not lock.entered or lock.train == command.train)
        first = desk[Roster].journeys.get(lock.train or "")
        if own or (lock.entered and first and first[Visit].standing):
            continue
        moving.add(lock.train or "")
        reason = _("Entry route {route} is set, and its train is not yet at a stand.", route=route.label)
        remedy = _("Wait until that train has stopped and its driver has said so.")
        yield Objection(reason, remedy, (route.signal.id,), take_back(lock))
        if not lock.train:
            return


def exit_set(desk: Desk, track: Track, direction: Direction) -> Lock | None:
    lock = desk[Interlocking].lock_from(track.exits[direction]) if track.exits else None
    return lock if lock and not lock.entered and lock.phase != "at-stop" else None


def entry_set(desk: Desk, track: Track) -> Lock | None:
    return desk[Interlocking].holder.get(track.berth) if track.berth else None


def _runs_through(desk: Desk, command: RouteCommand, track: Track) -> bool:
    signal, journey = command.start(desk), desk[Roster].journeys.get(command.train or "")
    if journey and track.place and journey.train.call_at(track.place):
        return False
    if signal.kind == "entry":
        return exit_set(desk, track, signal.direction) is not None
    return not (journey and journey[Visit].track is track and journey[Visit].standing)


@STN_2.checks(RouteCommand)
def no_run_through_beside_passengers(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    track = command.station_track(desk)
    for ban in track.place.spec.no_run_through if track.place else ():
        if ban.track != track.name or not track.place or not _runs_through(desk, command, track):
            continue
        beside = track.place.tracks[ban.while_passenger_train_on]
        coming = entry_set(desk, beside)
        for number, other in desk[Roster].journeys.items():
            if other.train.kind == "passenger" and (
                other[Visit].track is beside or (coming and coming.train == number)
            ):
                reason = _("Passenger train {train} is on track {track}.", train=number, track=beside.name)
                yield Objection(reason, _("Stop the train in the station first, or use another track."), (beside.id,))


def unsuitable(journey: Journey, track: Track, runs_through: bool = False) -> Iterator[Objection]:
    train = journey.train
    if not track.place or track.kind != "main":
        return
    calls = train.call_at(track.place) is not None
    usable = (track.length_m or 0) - 2 * train.margin_m
    if train.length_m > usable and (calls or not runs_through):
        lengths = {"length": train.length_m, "usable": usable}
        reason = _(
            "{train} is {length} m long; track {track} holds {usable} m.",
            train=train.number,
            track=track.name,
            **lengths,
        )
        remedy = _("Choose a longer track.") if calls else _("Choose a longer track, or set the exit first.")
        yield Objection(reason, remedy, (track.id,))
    if calls and train.kind == "passenger" and not track.platform:
        reason = _(
            "{train} stops for passengers, and track {track} has no platform.", train=train.number, track=track.name
        )
        yield Objection(reason, _("Choose a track with a platform."), (track.id,))
    yield from cannot_carry(train, track)


def spec_of(track: Track) -> TrackSpec:
    assert track.place
    return next(spec for spec in track.place.spec.tracks if spec.name == track.name)


def cannot_carry(train: Train, track: Track) -> Iterator[Objection]:
    spec, names = spec_of(track), {"train": train.number, "track": track.name}
    reasons = []
    if train.electric and (spec.wire == "none" or (spec.wire == "part" and track.kind == "main")):
        reasons.append(_("{train} is electric, and track {track} has no wire.", **names))
    if spec.axle_load_t and (train.axle_load_t or 0) > spec.axle_load_t:
        limit = f"{spec.axle_load_t:g}"
        reasons.append(
            _("{train} is too heavy for track {track}, which takes {limit} t an axle.", limit=limit, **names)
        )
    if train.rolling_highway and not spec.rolling_highway:
        reasons.append(_("{train} is a rolling highway, which may not use track {track}.", **names))
    return (Objection(reason, _("Choose another track."), (track.id,)) for reason in reasons)


@STN_5.checks(RouteCommand)
def the_track_suits_the_train(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    signal, track = command.start(desk), command.station_track(desk)
    if signal.receives and command.train:
        yield from unsuitable(
            journey_of(desk, command.train), track, exit_set(desk, track, signal.direction) is not None
        )


@STN_5.checks(RouteCommand, Dispatch)
def an_entry_set_ahead_suits_it(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    """An entry that was set with no train known is checked when a train is sent towards it."""
    if not command.train:
        return
    journey = journey_of(desk, command.train)
    stretch = command.stretch(desk)
    signal = stretch.entries.get(journey.direction) if stretch else None
    if not signal or approaching(desk, signal) not in (None, command.train):
        return
    while signal and signal.receives and (lock := desk[Interlocking].lock_from(signal)) and not lock.entered:
        if track := lock.route.track:
            for objection in unsuitable(journey, track, exit_set(desk, track, journey.direction) is not None):
                remedy = _("Take back route {route} first.", route=lock.route.label)
                yield Objection(objection.reason, remedy, objection.objects, take_back(lock))
            return
        signal = lock.route.next
