"""The colleagues whom an instructor can speak for, and what each of them could say now."""

from collections.abc import Iterator
from contextlib import suppress

from forgalom.base.errors import BadInput
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import agenda, offers_for
from forgalom.kernel.state import attendant_at, crew_of
from forgalom.simulation.cast import AUTOMATIC, Voices
from forgalom.simulation.people import cues
from forgalom.simulation.shift import Shift
from forgalom.traffic.movements import ReportArrival, ReportDeparture
from forgalom.traffic.posts import desk_posts
from forgalom.traffic.runs import Roster
from forgalom.traffic.visits import Visit
from forgalom.training.sitting import Sitting
from forgalom.working.central.degraded.attendant import called_out


def voices(shift: Shift) -> list[str]:
    """Every post but the trainee's."""
    desk = shift.desk
    places = [] if desk.railway.telephone else desk.railway.places.values()
    posts = [*map(crew_of, desk[Roster].journeys), *desk_posts(desk)]
    posts += (place.name for place in places if place.kind == "boundary" and not place.spec.desk)
    posts += (attendant_at(place.name) for place in places if called_out(desk, place))
    posts += (cue.speaker.post for cue in cues(shift) if cue.speaker != AUTOMATIC)
    return [post for post in dict.fromkeys((*posts, *sorted(desk[Voices].silent))) if post != desk[Sitting].post]


def _conceivable(shift: Shift) -> Iterator[Offer]:
    """What the program would have said, what that post's screen would offer, and reports that nobody expects."""
    desk = shift.desk
    yield from (Offer(cue.command) for cue in cues(shift))
    yield from (offer for prompt in agenda(desk) for offer in prompt.offers)
    for number, journey in desk[Roster].journeys.items():
        yield from offers_for(desk, journey)
        if journey.line.central:
            yield Offer(ReportDeparture(number, journey.at.name))
            if journey.stage == "running":
                at = journey.at if journey[Visit].track else journey.destination
                yield from (Offer(ReportArrival(number, at.name, complete)) for complete in (True, False))


def sayings(shift: Shift, post: str) -> list[Offer]:
    desk, found = shift.desk, dict[Command, Offer]()
    for offer in _conceivable(shift):
        with suppress(BadInput):
            command = offer.command if offer.asks else offer.command.resolve(desk)
            if post in command.posts(desk):
                found.setdefault(command, Offer(command, offer.asks))
    return list(found.values())
