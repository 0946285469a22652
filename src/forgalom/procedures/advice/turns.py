"""Advice that a controller has accepted: the order in which trains take each way. It refuses nothing."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, listed
from forgalom.kernel.commands import Command
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Line, Place, Track
from forgalom.signalling.state import Interlocking
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import listeners
from forgalom.traffic.runs import Journey, Roster, journey_of
from forgalom.traffic.visits import Visit

LAPSES_S = 300  # nobody waits for a train that is so far behind the advice
MOST_TURNS = 1000


@dataclass(frozen=True, slots=True)
class Turn:
    """A train is let out of a place onto a stretch or, without one, into the station."""

    train: str
    place: str
    at: Instant
    stretch: str | None = None
    track: str | None = None  # of the station
    waits_for: tuple[str, ...] = ()  # the trains that meet or overtake it there
    numbered: ClassVar = ("waits_for",)

    def rivals(self, other: Self) -> bool:
        """Whether the two must go one after the other."""
        same_way = self.stretch == other.stretch and bool(self.stretch or self.place == other.place)
        return same_way and self.train != other.train

    @property
    def words(self) -> Text:
        names = {"train": self.train, "place": self.place, "other": listed(self.waits_for)}
        if self.track:
            return _("{train} waits for {other} at {place}, on track {track}.", track=self.track, **names)
        return _("{train} waits for {other} at {place}.", **names)


@dataclass
class Advised:
    turns: dict[str, tuple[Turn, ...]] = field(default_factory=dict)  # by line, in their order


def let_in(desk: Desk, journey: Journey, place: Place) -> Track | None:
    """The track of a station that a train is on, or has its route to."""
    if (track := journey[Visit].track) and track.place is place:
        return track
    locks = (lock for lock in desk[Interlocking].locks.values() if lock.train == journey.number)
    routes = (lock.route for lock in locks if lock.entered or lock.phase != "at-stop")
    return next((route.track for route in routes if route.track and route.place is place), None)


def has_passed(journey: Journey, place: Place) -> bool:
    if journey.at is not place:
        return journey.along(journey.at) > journey.along(place)
    return journey.stage == "running" and not journey[Visit].track if journey.line.central else journey.under_way


def let_out(desk: Desk, journey: Journey, place: Place) -> bool:
    """Whether it has left a place, or has what it needs to: a route where there are signals, or else a permission."""
    if has_passed(journey, place):
        return True
    if not place.interlocked:
        return any(held.start is place for held in journey[Permissions].held.values())
    return any(
        lock.train == journey.number and lock.route.place is place and lock.route.stretch and lock.phase != "at-stop"
        for lock in desk[Interlocking].locks.values()
    )


def taken(desk: Desk, turn: Turn) -> bool:
    journey = desk[Roster].journeys.get(turn.train)
    if not journey or not (place := journey.line.places.get(turn.place)):
        return True
    if turn.stretch:
        return let_out(desk, journey, place)
    return has_passed(journey, place) or let_in(desk, journey, place) is not None


def in_force(desk: Desk, line: Line) -> list[Turn]:
    """The turns that are still to come."""
    turns = desk[Advised].turns.get(line.id, ())
    return [turn for turn in turns if desk.now < turn.at + LAPSES_S and not taken(desk, turn)]


def turn_of(desk: Desk, journey: Journey, place: Place, leaving: bool) -> Turn | None:
    for turn in desk[Advised].turns.get(journey.line.id, ()):
        if turn.train == journey.number and turn.place == place.name and bool(turn.stretch) == leaving:
            return turn if desk.now < turn.at + LAPSES_S else None
    return None


def goes_first(desk: Desk, journey: Journey, place: Place, leaving: bool = True) -> Turn | None:
    """The last of the turns that the advice puts before this train's."""
    if not (own := turn_of(desk, journey, place, leaving)):
        return None
    turns = desk[Advised].turns[journey.line.id]
    earlier = (turn for turn in reversed(turns[: turns.index(own)]) if turn.rivals(own))
    return next((turn for turn in earlier if desk.now < turn.at + LAPSES_S and not taken(desk, turn)), None)


def held_back(journey: Journey, first: Turn) -> Text:
    return _("By the accepted advice, {other} goes before {train}.", other=first.train, train=journey.number)


class AdviceAccepted(Event):
    line: str
    turns: tuple[Turn, ...]

    def apply(self, desk: Desk) -> None:
        desk[Advised].turns[self.line] = self.turns

    def book(self, desk: Desk) -> Iterator[Note]:
        """Only what is new."""
        before = [turn.words for turn in desk[Advised].turns.get(self.line, ()) if turn.waits_for]
        for turn in self.turns:
            if turn.waits_for and turn.words not in before:
                text = _("Advice accepted: {text}", text=turn.words)
                yield Note(text, turn.place, turn.train, also=listeners(desk.railway.lines[self.line]))


class AdviceDropped(Event):
    line: str

    def apply(self, desk: Desk) -> None:
        desk[Advised].turns.pop(self.line, None)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("The accepted advice for line {line} is dropped.", line=self.line))


def line_called(desk: Desk, name: str) -> Line:
    return find(desk.railway.lines, name, _("This desk has no line {name}.", name=name[:60]))


class AcceptAdvice(Command):
    """Takes up an order of trains on a `line`, as the advice gives it. It sets no route and gives no permission."""

    line: str
    turns: tuple[Turn, ...]

    def resolve(self, desk: Desk) -> Self:
        line = line_called(desk, self.line)
        if not 0 < len(self.turns) <= MOST_TURNS:
            raise BadInput(_("Advice must hold 1 to {limit} turns.", limit=MOST_TURNS))
        turns = [_exact(desk, line, turn) for turn in self.turns if turn.train not in desk[Roster].ended]
        to_come: list[Turn] = []
        for turn in turns:
            if not taken(desk, turn):
                to_come.append(turn)
            elif any(turn.rivals(earlier) for earlier in to_come):
                raise BadInput(_("{train} has been let go since this advice was made.", train=turn.train))
        if not any(desk.now < turn.at + LAPSES_S for turn in to_come):
            raise BadInput(_("Nothing of this advice is still to come."))
        return replace(self, line=line.id, turns=tuple(to_come))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AdviceAccepted(self.line, self.turns)

    def label(self, desk: Desk) -> Text:
        return _("Accept the advice")


def _exact(desk: Desk, line: Line, turn: Turn) -> Turn:
    journey = journey_of(desk, turn.train)
    place = journey.place(line.place(turn.place).name)
    stretch = desk.railway.stretch(turn.stretch) if turn.stretch else None
    if journey.line is not line or (stretch and stretch not in line.leaving(place.name, journey.direction)):
        raise BadInput(_("{train} cannot be there.", train=journey.number))
    track = desk.railway.track(place.name, turn.track).name if turn.track else None
    others = tuple(journey_of(desk, number, ended_too=True).number for number in turn.waits_for)
    return Turn(journey.number, place.name, turn.at, stretch.id if stretch else None, track, others)


class DropAdvice(Command):
    """Gives up the accepted advice for a `line`."""

    line: str

    def resolve(self, desk: Desk) -> Self:
        if not in_force(desk, line := line_called(desk, self.line)):
            raise BadInput(_("No advice is in force on line {line}.", line=line.id))
        return replace(self, line=line.id)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AdviceDropped(self.line)

    def label(self, desk: Desk) -> Text:
        return _("Drop the advice")


@handed_over(Advised)
def meets_to_come(desk: Desk) -> Iterator[OpenItem]:
    for line in desk.railway.lines.values():
        yield from (OpenItem(_("Accepted advice"), turn.words) for turn in in_force(desk, line) if turn.waits_for)
