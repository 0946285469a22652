"""A person can always tell the desk where a train really is."""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Fact, Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.chainage import write
from forgalom.line.model import Place, Section
from forgalom.traffic.authority import authorities
from forgalom.traffic.extra_trains import parsed
from forgalom.traffic.handover import Post
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import controllers, note
from forgalom.traffic.runs import Journey, Reinstated, Roster, TrainCommand, TrainEvent, journey_of, others
from forgalom.traffic.stopping import ALM_3, without_authority
from forgalom.traffic.whereabouts import Doubt, Span, Stand, evidence, whereabouts

PER_17 = Rule(
    "PER-17",
    _("A correction that holds more track counts at once. One that frees track counts once it is confirmed."),
    (PRACTICE,),
)
LATEST = 4  # of the runs that are over, so many are offered


class TrainLocated(TrainEvent):
    """Between two places, the same twice if it is at one. Until it is confirmed, the train keeps what it `held`."""

    start: str
    end: str
    reason: str
    track: str | None = None
    section: str | None = None
    confirmed: bool = False
    held: tuple[float, float, tuple[str, ...] | None] | None = None

    def ends(self, desk: Desk) -> tuple[Place, Place]:
        places = self.journey(desk).line.places
        return places[self.start], places[self.end]

    def where(self, desk: Desk) -> Text:
        if self.section:
            section = desk.railway.sections[self.section]
            return Span(section.line, section.x0, section.x1, frozenset([section])).label
        if self.start != self.end:
            return _("between {start} and {end}", start=self.start, end=self.end)
        return _("{place} track {name}", place=self.start, name=self.track) if self.track else verbatim(self.start)

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey.parts[Doubt] = Doubt()
        if self.held:
            low, high, names = self.held
            sections = None if names is None else frozenset(desk.railway.sections[name] for name in names)
            journey.parts[Doubt] = Doubt(Span(journey.line, low, high, sections), self, desk.now)

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _(
            "{train} is really here: {where}. {reason}",
            train=self.train,
            where=self.where(desk),
            reason=verbatim(self.reason),
        )
        yield note(self.journey(desk), _("{text} Confirmed.", text=text) if self.confirmed else text)


class DoubtEnded(TrainEvent):
    def apply(self, desk: Desk) -> None:
        self.journey(desk).parts[Doubt] = Doubt()


@by_working
def takes_it_there(desk: Desk, event: TrainLocated) -> Iterable[Event]:
    """Brings the working's own records into line. Raises BadInput for a position that it cannot hold."""
    raise NotImplementedError


class LocateTrain(TrainCommand, Fact):
    """A train is really `at` a place or a chainage, on a `track`; `between` two places; or in a `section`.

    What that frees of the line stays held until it is `confirmed`.
    """

    reason: str
    at: str | None = None
    track: str | None = None
    between: tuple[str, str] | None = None
    section: str | None = None
    towards: str | None = None  # with `at`, as a form says `between`
    chainage: str | None = None  # in place of `at`, where a form offers only places for that
    confirmed: bool = False
    labels: ClassVar = {
        "at": _("At, or last seen at"),
        "towards": _("If it is on its way: not yet at"),
        "chainage": _("Or at this chainage (230+00)"),
        "track": _("Track"),
    }

    def journey(self, desk: Desk) -> Journey:
        journey = journey_of(desk, self.train, ended_too=True)
        if heir := next(
            (j for j in desk[Roster].journeys.values() if self.train in j.carried_on and journey.stage == "ended"), None
        ):
            raise BadInput(_("{previous} goes on as {train}.", previous=self.train, train=heir.number))
        return journey

    def located(self, desk: Desk) -> TrainLocated:
        journey, section = self.journey(desk), None
        at = write(parsed(self.chainage)) if self.chainage else self.at
        if [at, self.between, self.section].count(None) != 2:
            raise BadInput(_("Say where {train} is: at a place, between two, or in a section.", train=journey.number))
        names = self.between or (at or "", (not self.chainage and self.towards) or at or "")
        if self.section:
            on_its_line = {each.id: each for each in journey.line.sections}
            section = find(on_its_line, self.section, _("There is no section {name} there.", name=self.section))
            names = (section.place_name or journey.at.name,) * 2
        if (
            self.towards
            and at
            and journey.along(journey.place(self.towards)) <= journey.along(journey.place(at))
            and not self.chainage
        ):
            raise BadInput(
                _("{train} does not run from {start} to {end}.", train=journey.number, start=at, end=self.towards)
            )
        said = journey[Doubt].cause  # its run may have been cut short since
        again = self.confirmed and isinstance(said, TrainLocated) and names == (said.start, said.end)
        start, end = sorted(map(journey.line.place if section or again else journey.place, names), key=journey.along)
        was = None if self.confirmed else whereabouts(desk, journey)
        held = was and (was.low, was.high, None if was.sections is None else tuple(sorted(s.id for s in was.sections)))
        reason, where = typed(self.reason, _("The reason")), (self.track, section.id if section else None)
        return TrainLocated(journey.number, start.name, end.name, reason, *where, self.confirmed, held or None)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return *controllers(desk), crew_of(self.train)

    def choices(self, desk: Desk, name: str) -> Iterable[str] | None:
        journey = self.journey(desk)
        places = journey.line.between(journey.origin, journey.destination)
        if name == "track":
            tracks = (track for track in journey.line.tracks if track.kind == "main" or not track.place)
            return list(dict.fromkeys(track.name for track in tracks if track.name != "line"))
        return [place.name for place in places] if name in ("at", "towards") else None

    def events(self, desk: Desk) -> Iterator[Event]:
        located = self.located(desk)
        following = list(takes_it_there(desk, located))
        if self.journey(desk).stage == "ended":
            yield Reinstated(located.train)
        yield from (located, *following, PositionTaken(located.train))

    def label(self, desk: Desk) -> Text:
        if self.confirmed:
            return _("Confirm it, and free the rest")
        if self.train not in desk[Roster].journeys:
            return _("Say where {train} really is", train=self.train)
        return _("{train} is here", train=self.train) if self.section else _("Say where it really is")


class PositionTaken(TrainEvent):
    """The working's records now agree with a correction."""


@after(PositionTaken)
def what_follows_from_where_it_is(desk: Desk, event: PositionTaken) -> Iterator[Event]:
    journey = event.journey(desk)
    span, doubt = evidence(desk, journey), journey[Doubt].span
    if span and doubt and doubt.sections is None and span.covers(doubt):
        yield DoubtEnded(event.train)
    if journey.stage == "running" and not journey[Stand].stopped and any(in_danger_from(desk, journey)):
        yield AlarmRaised(ALM_3.id, without_authority(desk, journey), train=journey.number)


def in_danger_from(desk: Desk, journey: Journey) -> Iterator[Journey]:
    """Those that have been let go over track where it is."""
    doubt = journey[Doubt].span
    span = doubt if doubt and doubt.sections else evidence(desk, journey)
    for other in others(desk, journey) if span else ():
        known = (each for each in authorities(desk, other) if each.known and not each.on_sight)
        facing = other.direction is not journey.direction
        if (
            span
            and not other[Stand].stopped
            and any((facing or not each.shared) and each.span.meets(span) for each in known)
        ):
            yield other


@prompts
def corrections_to_confirm(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        doubt = journey[Doubt]
        if doubt.span and isinstance(said := doubt.cause, TrainLocated):
            held = (doubt.span.sections and evidence(desk, journey)) or doubt.span
            names: dict[str, Any] = {"train": number, "where": said.where(desk), "held": held.label}
            text = _("{train} is said to be here: {where}. It still holds {held}.", **names)
            between = None if said.section else (said.start, said.end)
            again = LocateTrain(number, said.reason, None, said.track, between, said.section, confirmed=True)
            actions = Offer(again, grave=True), *say_where_it_is(desk, journey)
            yield Prompt("doubt", Urgency.NOW, doubt.since, text, actions, number, PER_17, posts=controllers(desk))


@offers(Journey)
def say_where_it_is(desk: Desk, journey: Journey) -> Iterator[Offer]:
    asks = ("at", *(["track"] if journey.line.central else []), "towards", "chainage", "reason")
    yield Offer(LocateTrain(journey.number, ""), asks, grave=True)


@offers(Section, topic=_("A train is really here"))
def say_which_train_is_here(desk: Desk, section: Section) -> Iterator[Offer]:
    for number, journey in desk[Roster].journeys.items():
        if journey.line is section.line and journey.line.central and journey.stage == "running":
            yield Offer(LocateTrain(number, "", section=section.id), ("reason",), grave=True)


@handed_over(Doubt)
def positions_in_doubt(desk: Desk) -> Iterator[OpenItem]:
    return (OpenItem(_("Trains"), prompt.text) for prompt in corrections_to_confirm(desk))


@offers(Post, topic=_("A train is still on the line"))
def bring_back_a_run_that_was_thought_over(desk: Desk, post: Post) -> Iterator[Offer]:
    carried_on = {
        number for each in (*desk[Roster].journeys.values(), *desk[Roster].ended.values()) for number in each.carried_on
    }
    for journey in [journey for journey in desk[Roster].ended.values() if journey.number not in carried_on][-LATEST:]:
        yield from say_where_it_is(desk, journey)
