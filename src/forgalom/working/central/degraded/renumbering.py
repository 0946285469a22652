"""What the describer and the block do when vehicles go on, or back, as a new run."""

from collections.abc import Iterable, Iterator

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Place, Stretch
from forgalom.procedures.recovery.turning_back import turning_point
from forgalom.signalling.block import turn
from forgalom.signalling.cancelling import take_back
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking, Occupancy
from forgalom.traffic.checkin import Contact
from forgalom.traffic.extra_trains import PER_12
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.renumbering import ORD_7, CarriedOn, TakesANumber, carries_on
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.trains import Train
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.degraded.attendant import nobody_there
from forgalom.working.central.degraded.tails import Tails
from forgalom.working.central.progress import stretch_of
from forgalom.working.central.standing import waiting_at


class Renumbered(CarriedOn):
    def apply(self, desk: Desk) -> None:
        journey, roster, occupancy = self.journey(desk), desk[Roster], desk[Occupancy]
        before = roster.ended[self.previous] = roster.journeys.pop(self.previous)
        before.stage, before.on, journey.stage, journey.carried_on = "ended", None, "running", (self.previous,)
        journey.parts[Contact] = Contact(before[Contact].driver, before[Contact].phone)
        seen = occupancy.trains[self.train] = occupancy.trains.pop(self.previous)
        if seen.direction is not journey.direction:
            seen.direction, seen.sections, seen.since = journey.direction, seen.sections[::-1], desk.now
            seen.turned = True
        seen.length_m = journey.train.length_m
        if track := seen.head.berth_of:
            journey.parts[Visit] = Visit(track, desk.now, standing=True, placed=True)
            if before.direction is journey.direction:
                journey.parts[Permissions] = before[Permissions]
        else:
            journey.parts[Stand] = Stand(stopped=True, since=desk.now)
            journey.on = (
                seen.head.stretch
                if seen.head.stretch and seen.head.stretch.towards(journey.direction).kind == "boundary"
                else None
            )
        for trains in desk[Tails].holds.values():
            trains[:] = [self.train if train == self.previous else train for train in trains]
        occupancy.left_by = {
            s: self.train if train == self.previous else train for s, train in occupancy.left_by.items()
        }


@carries_on.here
def under_a_new_description(desk: Desk, before: Journey, plan: Train) -> Iterator[Event]:
    yield Renumbered(plan.number, before.number)


@after(Renumbered)
def the_block_turns_with_it(desk: Desk, event: Renumbered) -> Iterable[Event]:
    journey = event.journey(desk)
    return turn(desk, stretch, journey.direction) if (stretch := stretch_of(desk, journey)) else ()


@turning_point.here
def behind_its_tail(desk: Desk, journey: Journey) -> tuple[Place, Stretch | None] | None:
    seen = desk[Occupancy].trains.get(journey.number)
    if not seen or not (journey[Stand].stopped or waiting_at(desk, journey)):
        return None
    tail = seen.sections[0]
    if tail.stretch:
        return tail.stretch.towards(journey.direction), tail.stretch
    if not tail.berth_of or not tail.place:
        reason = _("The way behind {train} has been released: it must go on to its track.", train=journey.number)
        raise BadInput(reason, PER_12.id)
    return tail.place, None


@ORD_7.checks(TakesANumber)
def no_signal_is_clear_for_the_old_number(desk: Desk, command: TakesANumber) -> Iterator[Objection]:
    for lock in desk[Interlocking].locks.values() if command.new_run(desk) else ():
        if lock.train == command.before(desk).number and not lock.entered and lock.releases_at is None:
            reason = _("Route {route} is set for the train.", route=lock.route.label)
            yield Objection(reason, _("Take the route back first."), (lock.route.signal.id,), take_back(lock))


@PER_12.checks(RouteCommand)
def an_attendant_works_the_derailers(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    journey, signal = desk[Roster].journeys.get(command.train or ""), command.start(desk)
    if (
        journey
        and journey.train.works
        and signal.receives
        and signal.place
        and signal.place.name in journey.train.shunts
    ):
        yield from nobody_there(desk, signal.place)
