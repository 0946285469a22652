"""Who speaks for a place."""

from dataclasses import dataclass, field

from forgalom.base.text import Text, _, article, verbatim
from forgalom.kernel.state import CONTROLLER, Desk, Note, attended, crew_of, train_of
from forgalom.line.model import Line, Place
from forgalom.traffic.runs import Journey, Roster, awaited

REPAIRERS, FLAGMEN = "repair staff", "flagmen"
LEADER, LINE_CONTROLLER, POWER = "work leader", "line controller", "power controller"
POST_NAMES = {
    CONTROLLER: _("controller"),
    REPAIRERS: _("repair staff"),
    FLAGMEN: _("flagmen"),
    LEADER: _("work leader"),
    LINE_CONTROLLER: _("line controller"),
    POWER: _("power controller"),
}


@dataclass
class Duty:
    names: dict[str, str] = field(default_factory=dict)  # by post
    taken_at: dict[str, int] = field(default_factory=dict)  # the journal entry with which each came on duty
    closed: set[Place] = field(default_factory=set)  # block posts, and junctions without their signalman
    attended: set[Place] = field(default_factory=set)  # where somebody who was called out has arrived


def staffed(desk: Desk, place: Place) -> bool:
    return place.local.staff is not None and place not in desk[Duty].closed


def desk_posts(desk: Desk) -> list[str]:
    """The posts that are not a train's, those that control first."""
    line = desk.railway.telephone
    keepers = [place for place in line.places.values() if place.local.staff == "block-post"] if line else []
    return [place.name for place in (*line.stations, *keepers)] if line else [CONTROLLER]


def controllers(desk: Desk) -> tuple[str, ...]:
    return listeners(desk.railway.telephone) if desk.railway.telephone else (CONTROLLER,)


def post_name(post: str) -> Text:
    if train := train_of(post):
        return _("crew of {train}", train=train)
    if place := attended(post):
        return _("attendant at {place}", place=place)
    return POST_NAMES.get(post) or verbatim(post)


def in_charge(journey: Journey, place: Place) -> str:
    """The post that lets a train leave a place, or accepts it there."""
    if not journey.line.central:
        return place.name if place.controls else crew_of(journey.number)
    return place.name if place.kind == "boundary" and not place.spec.desk else CONTROLLER


def on_the_spot(desk: Desk, journey: Journey, place: Place) -> str:
    """Who sees a train at a place: its staff if it has any, or else the train's crew."""
    if place.kind == "crossover" and not journey.train.light:
        return CONTROLLER  # who reads it from the indications
    has_staff = place.kind in ("boundary", "junction") if journey.line.central else staffed(desk, place)
    return place.name if has_staff else crew_of(journey.number)


def listeners(line: Line) -> tuple[str, ...]:
    """The places whose books take down every message on a line."""
    return tuple(station.name for station in line.stations)


def regulator(journey: Journey) -> Place:
    """The station that a crew answers to: the one it stands in, or else the one ahead, or else the only one."""
    return journey.at if journey.at.controls else max(journey.line.stations, key=journey.along)


def checks_in_with(journey: Journey) -> tuple[str, ...]:
    if journey.line.central:
        return (CONTROLLER,)
    return (journey.at.name,) if journey.at.controls else (regulator(journey).name, *listeners(journey.line))


def title_of(journey: Journey) -> str:
    """What the formulas call whoever takes a train's check-in."""
    title = journey.line.spec.controller
    return (
        title if title[0].isupper() else f"{article(title)} {title}"
    )  # a title that begins with a name takes no article


def posts_held(desk: Desk, post: str) -> set[str]:
    """A crew also speaks for the train that it is going on as."""
    if not (train := train_of(post)):
        return {post}
    journeys = desk[Roster].journeys.values()
    own = {train, *(journey.number for journey in journeys if train in (*journey.carried_on, *journey.formerly))}
    heirs = [j for j in journeys if (before := awaited(desk, j)) and before.number in own and before.at is j.origin]
    return {crew_of(number) for number in (*own, *(heir.number for heir in heirs))}


def note(journey: Journey, text: Text, formula: str | None = None, place: Place | None = None) -> Note:
    """A line for the book of the place where the train is, and for those of the controlling stations."""
    return Note(text, (place or journey.at).name, journey.number, formula, also=listeners(journey.line))
