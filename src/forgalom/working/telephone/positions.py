"""Where a train is said to be, on a line where nothing else shows it."""

from collections.abc import Iterator

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event
from forgalom.traffic.ending import StableTrain
from forgalom.traffic.locating import (
    PER_17,
    DoubtEnded,
    PositionTaken,
    TrainLocated,
    corrections_to_confirm,
    takes_it_there,
)
from forgalom.traffic.movements import ArrivalReported
from forgalom.traffic.permissions import PermissionRequested, Permissions
from forgalom.traffic.renumbering import TakesANumber
from forgalom.traffic.reports import Reports, rear
from forgalom.traffic.runs import Journey, TrainEvent
from forgalom.traffic.stopping import ALM_3, without_authority
from forgalom.traffic.whereabouts import Doubt, Stand
from forgalom.working.telephone.holding import (
    FoundOnTheLine,
    Movement,
    RunEnded,
    Started,
    can_be_there,
    can_hold,
    open_posts,
    permission_of,
    reach,
    standing_at,
)


class PositionCorrected(TrainEvent):
    """Whole beyond `start`, not past `end`, and let go as far as `limit`."""

    start: str
    end: str
    limit: str
    posts: tuple[str, ...]
    authorised: bool
    locked_in: bool = False

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        start, end, limit = (journey.line.places[name] for name in (self.start, self.end, self.limit))
        reports, movement, stand = journey[Reports], journey[Movement], journey[Stand]
        for said in (reports.arrived, reports.departed, reports.dispatched):
            for place in [place for place in said if journey.along(place) > journey.along(start)]:
                del said[place]
        reports.entries = {
            key: n for key, n in reports.entries.items() if journey.along(key[1]) <= journey.along(start)
        }
        if start is not journey.origin:
            reports.arrived.setdefault(start, desk.now)
        if start in (end, limit):  # one that has turned there is still to be started
            reports.departed.pop(start, None)
            reports.entries.pop(("departure", start), None)
        else:
            reports.departed.setdefault(start, desk.now)
        if limit is start:
            reports.dispatched.pop(start, None)
            journey[Permissions].held = {
                s: p for s, p in journey[Permissions].held.items() if p.start is start and not p.used
            }
        journey.stage, journey.at, journey.limit, reports.incomplete_at = "running", start, limit, None
        movement.posts, movement.short_of_it = tuple(journey.line.places[name] for name in self.posts), False
        movement.back_to = end if limit is start is not end else None
        movement.authorised, movement.locked_in = self.authorised, self.locked_in
        leave = movement.leave
        fits = leave and leave.place is start is end and (leave.work == "come-out") == self.locked_in
        movement.leave = leave if fits else None
        stand.before = end if stand.stopped else None


def _only_confirms(event: TrainLocated, journey: Journey) -> bool:
    """The records took that word when it was first said, and the train may have moved on since."""
    said = journey[Doubt].cause
    same = isinstance(said, TrainLocated) and (said.start, said.end) == (event.start, event.end)
    return event.confirmed and same


@takes_it_there.here
def by_their_word(desk: Desk, event: TrainLocated) -> Iterator[Event]:
    journey, (start, end) = event.journey(desk), event.ends(desk)
    if event.section:
        raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
    aside = bool(event.track) and desk.railway.track(start.name, event.track or "").name == start.local.locks_in_on
    unknown = journey.stage == "expected" or journey.cancelled
    if start is end and start.controls and (start is journey.destination or unknown):
        if start is journey.origin:
            raise BadInput(_("{train} starts at {place}.", train=journey.number, place=start.name))
        # A report made in a controlling station ends the run, which a correction does only once it is confirmed.
        if event.confirmed:
            yield from (PositionCorrected(event.train, *(start.name,) * 3, (), True), RunEnded(event.train))
            return
    locked_in = aside and start is end and event.confirmed
    if _only_confirms(event, journey) and not (locked_in and standing_at(journey, start)):
        return
    limit, authorised = journey.limit or journey.at, journey[Movement].authorised
    if journey[Movement].back_to and journey.along(end) <= journey.along(reach(journey)):
        limit = start  # it has turned, and has not been started
    elif journey.along(end) > journey.along(limit) or unknown:
        # Unless it is known to stand, it may be anywhere on the rest of its way.
        stands = journey[Stand].stopped or (unknown and start is end)
        held = permission_of(journey)
        furthest = held.end if held and journey.along(held.end) >= journey.along(end) else journey.destination
        limit, authorised = end if stands else furthest, unknown or (stands and start is end)
    open_ones = open_posts(desk, journey) if unknown else journey[Movement].posts if authorised else ()
    posts = tuple(post.name for post in open_ones if can_hold(journey, post, end))
    yield PositionCorrected(
        event.train, start.name, end.name, (start if locked_in else limit).name, posts, authorised, locked_in
    )
    if not authorised and journey[Movement].authorised and not journey[Stand].stopped:
        yield AlarmRaised(ALM_3.id, without_authority(desk, journey), train=journey.number)


@after(PermissionRequested)
def it_is_where_it_asks_from(desk: Desk, event: PermissionRequested) -> Iterator[Event]:
    journey = event.journey(desk)
    place = journey.line.places[event.start]
    if journey.stage == "expected" and not place.controls and can_be_there(desk, journey):
        yield from (FoundOnTheLine(event.train, place.name, False), PositionTaken(event.train))
    elif journey.stage == "running" and journey.along(place) > journey.along(journey.limit or journey.at):
        yield Started(event.train, journey.destination.name, (), False)
        yield AlarmRaised(ALM_3.id, without_authority(desk, journey), train=journey.number)


@after(ArrivalReported)
def a_report_ends_the_doubt(desk: Desk, event: ArrivalReported) -> Iterator[Event]:
    """Seen complete at or beyond all that it held, it is in none of that."""
    journey = event.journey(desk)
    held = journey[Doubt].span
    if held and held.far(journey.direction) <= journey.along(rear(journey)):
        yield DoubtEnded(event.train)


@PER_17.checks(TakesANumber, StableTrain)
def its_place_is_confirmed(desk: Desk, command: TakesANumber | StableTrain) -> Iterator[Objection]:
    """What it still holds would be lost with its run."""
    if isinstance(command, StableTrain) or command.new_run(desk):
        for prompt in corrections_to_confirm(desk):
            if prompt.train == command.train:
                yield Objection(prompt.text, _("Confirm it, and free the rest"), action=prompt.offers[0])
