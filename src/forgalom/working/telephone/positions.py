"""Where a train is said to be, on a line where nothing else shows it."""

from collections.abc import Iterator

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.engine import after
from forgalom.kernel.state import Desk, Event
from forgalom.traffic.locating import PositionTaken, TrainLocated, takes_it_there
from forgalom.traffic.permissions import PermissionRequested, Permissions
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import TrainEvent, awaited
from forgalom.traffic.stopping import ALM_3, without_authority
from forgalom.traffic.whereabouts import Stand
from forgalom.working.telephone.holding import (
    FoundOnTheLine,
    Movement,
    RunEnded,
    Started,
    open_posts,
    permission_of,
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
        if start is end:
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
        movement.posts, movement.back_to = tuple(journey.line.places[name] for name in self.posts), None
        movement.authorised, movement.locked_in = self.authorised, self.locked_in
        movement.leave = movement.leave if movement.leave and movement.leave.place is start is end else None
        stand.before = end if stand.stopped else None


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
    limit, authorised = journey.limit or journey.at, journey[Movement].authorised
    if journey.along(end) > journey.along(limit) or unknown:
        # Unless it is known to stand, it may be anywhere on the rest of its way.
        stands = journey[Stand].stopped or (unknown and start is end)
        held = permission_of(journey)
        furthest = held.end if held and journey.along(held.end) >= journey.along(end) else journey.destination
        limit, authorised = end if stands else furthest, unknown or (stands and start is end)
    open_ones = open_posts(desk, journey) if unknown else journey[Movement].posts if authorised else ()
    posts = tuple(post.name for post in open_ones if journey.along(post) >= journey.along(end))
    locked_in = aside and start is end and event.confirmed
    yield PositionCorrected(
        event.train, start.name, end.name, (start if locked_in else limit).name, posts, authorised, locked_in
    )
    if not authorised and journey[Movement].authorised and not journey[Stand].stopped:
        yield AlarmRaised(ALM_3.id, without_authority(desk, journey), train=journey.number)


@after(PermissionRequested)
def it_is_where_it_asks_from(desk: Desk, event: PermissionRequested) -> Iterator[Event]:
    """Unless it is to take over the vehicles of a train that is still on its way there."""
    journey = event.journey(desk)
    place = journey.line.places[event.start]
    if journey.stage == "expected" and not place.controls and not awaited(desk, journey):
        yield from (FoundOnTheLine(event.train, place.name, False), PositionTaken(event.train))
    elif journey.stage == "running" and journey.along(place) > journey.along(journey.limit or journey.at):
        yield Started(event.train, journey.destination.name, (), False)
        yield AlarmRaised(ALM_3.id, without_authority(desk, journey), train=journey.number)
