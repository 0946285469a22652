"""Checking a track by eye, where its circuit cannot be believed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Fact, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note, attendant_at, crew_of
from forgalom.line.model import Place, Section, Track
from forgalom.signalling.cancelling import SectionCommand
from forgalom.signalling.detection import DetectionLost, LeftBehind, SectionCleared
from forgalom.signalling.points import BypassPoints
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Occupancy
from forgalom.traffic.formulas import signed
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.outages import Outages, needs_contact
from forgalom.traffic.posts import Duty, post_name
from forgalom.traffic.runs import on_central_lines
from forgalom.working.central.degraded.attendant import nobody_there
from forgalom.working.central.degraded.symptoms import where
from forgalom.working.central.degraded.tails import in_doubt
from forgalom.working.central.progress import TrackUse
from forgalom.working.central.standing import stands_in_station

STN_3 = Rule(
    "STN-3",
    _(
        "A main track that was long unused, carried a light vehicle or has failed detection is checked by eye. "
        "Failing that, the driver is told and enters on call-on."
    ),
    ("K23 4.1", "K15 4"),
)
DEG_4 = Rule(
    "DEG-4",
    _("Points are thrown with their track circuit bypassed only after somebody has confirmed them clear."),
    ("K23 13.4.3", "K15 9.4.3", "R 12.3.3"),
)


@dataclass
class Looks:
    asked: dict[Section, tuple[str, Instant]] = field(default_factory=dict)  # of which post, and when
    clear: set[Section] = field(default_factory=set)  # seen so since a train was last there
    numbered: ClassVar = ("asked",)


def observers(desk: Desk, place: Place | None) -> list[str]:
    """The attendant, or else in good visibility the driver of a train that stands there."""
    if place and place in desk[Duty].attended:
        return [attendant_at(place.name)]
    if "visibility" in desk[Outages].since:
        return []
    return [crew_of(j.number) for j in on_central_lines(desk) if j.at is place and stands_in_station(desk, j)]


def being_looked_at(desk: Desk, section: Section) -> str | None:
    post = desk[Looks].asked.get(section, ("", 0))[0]
    return post if post in observers(desk, section.place) else None


def unchecked(desk: Desk, track: Track | None) -> bool:
    use, occupancy = desk[TrackUse], desk[Occupancy]
    if not track or not track.berth or occupancy.train_in(track.berth):
        return False
    if track.berth in occupancy.occupied:
        return track.berth not in desk[Looks].clear
    return track in use.doubted or desk.now - use.last.get(track, desk.opened) > track.line.spec.settings.unused_track_s


class TrackDoubted(Event):
    section: str

    def apply(self, desk: Desk) -> None:
        section = desk.railway.sections[self.section]
        desk[Looks].clear.discard(section)
        if section.berth_of:
            desk[TrackUse].doubted.add(section.berth_of)


@after(DetectionLost, LeftBehind, SectionCleared)
def a_look_does_not_last(desk: Desk, event: DetectionLost | LeftBehind | SectionCleared) -> Iterator[Event]:
    section = desk.railway.sections[event.section]
    if section in desk[Looks].clear or (section.berth_of and isinstance(event, DetectionLost)):
        yield TrackDoubted(section.id)


class LookAsked(Event):
    section: str
    post: str

    def apply(self, desk: Desk) -> None:
        desk[Looks].asked[desk.railway.sections[self.section]] = self.post, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        section = desk.railway.sections[self.section]
        yield Note(
            _("Asked to look at {section}: {post}.", section=section.label, post=post_name(self.post)),
            section.place_name,
        )


class AskLook(SectionCommand):
    """Asks the attendant, or the driver of a standing train, whether a station's section is clear."""

    prepares = True
    place: str | None = None

    def resolve(self, desk: Desk) -> Self:
        section = self.of(desk)
        if not observers(desk, section.place) or being_looked_at(desk, section):
            raise BadInput(_("There is nobody else to look at {section}.", section=section.label), STN_3.id)
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield LookAsked(self.of(desk).id, observers(desk, self.of(desk).place)[0])

    def label(self, desk: Desk) -> Text:
        return _("Have {section} checked by eye", section=self.of(desk).label)


class Looked(Event):
    section: str
    clear: bool

    def apply(self, desk: Desk) -> None:
        section, looks = desk.railway.sections[self.section], desk[Looks]
        del looks.asked[section]
        if self.clear and section in desk[Occupancy].occupied:
            looks.clear.add(section)
            desk[Occupancy].left_by.pop(section, None)
        if section.berth_of:
            desk[TrackUse].used(section.berth_of, desk.now, self.clear)

    def book(self, desk: Desk) -> Iterator[Note]:
        section = desk.railway.sections[self.section]
        text = (
            _("Seen clear: {section}.", section=section.label)
            if self.clear
            else _("Seen occupied: {section}.", section=section.label)
        )
        words = signed(
            desk, "A vágányút-ellenőrzést megtartottam: {found}.", found="szabad" if self.clear else "foglalt"
        )
        yield Note(text, section.place_name, formula=words)


class ReportLook(SectionCommand, Fact):
    """Whoever was asked says whether a section is `clear`."""

    clear: bool = True
    place: str | None = None

    def posts(self, desk: Desk) -> tuple[str, ...]:
        if post := being_looked_at(desk, self.of(desk)):
            return (post,)
        raise BadInput(_("Nobody has been asked to look at {section}.", section=self.of(desk).label))

    def resolve(self, desk: Desk) -> Self:
        self.posts(desk)
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield Looked(self.of(desk).id, self.clear)

    def label(self, desk: Desk) -> Text:
        return _("It is clear") if self.clear else _("It is occupied")


def _ask(desk: Desk, section: Section) -> Offer | None:
    return Offer(AskLook(section.id)) if observers(desk, section.place) and not being_looked_at(desk, section) else None


@STN_3.checks(RouteCommand)
def the_track_has_been_checked(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    """Where nobody can look, call-on takes the place of the check, and the driver's order says so."""
    track = command.station_track(desk) if command.start(desk).receives else None
    if track and track.berth and unchecked(desk, track) and (command.by == "signal" or observers(desk, track.place)):
        reason = _("The circuit of track {track} cannot be relied on.", track=track.name)
        remedy = (
            _("Have it checked by eye.") if observers(desk, track.place) else _("Tell the driver, and use call-on.")
        )
        yield Objection(reason, remedy, (track.berth.id,), _ask(desk, track.berth))


@DEG_4.checks(BypassPoints)
def the_points_are_seen_clear(desk: Desk, command: BypassPoints) -> Iterator[Objection]:
    points, occupancy = command.of(desk), desk[Occupancy]
    section, place = points.section, desk.railway.place(command.place)
    if train := occupancy.train_in(section):
        yield Objection(
            _("{train} occupies {section}.", train=train, section=section.label),
            _("Wait until it is clear."),
            (section.id,),
        )
    elif section in desk[Looks].clear:
        return
    elif place.kind == "crossover":  # nobody is there to ask, so the last train's tail must prove it
        yield from in_doubt(desk, [section])
    elif observers(desk, place):
        yield Objection(
            _("Nobody has confirmed {points} clear.", points=points.label),
            _("Have it checked by eye."),
            (points.id,),
            _ask(desk, section),
        )
    else:
        yield from nobody_there(desk, place)


needs_contact(AskLook)


@prompts
def looks_asked_for(desk: Desk) -> Iterator[Prompt]:
    for section, (_post, since) in desk[Looks].asked.items():
        if being_looked_at(desk, section):
            actions = Offer(ReportLook(section.id)), Offer(ReportLook(section.id, False))
            yield Prompt(
                "look",
                Urgency.NOW,
                since,
                _("Look whether {section} is clear.", section=section.label),
                actions,
                rule=STN_3,
                object=section.id,
            )


@offers(Section)
def have_it_looked_at(desk: Desk, section: Section) -> Iterator[Offer]:
    if section.place and (unchecked(desk, section.berth_of) or desk[Occupancy].stray(section)):
        yield Offer(AskLook(section.id))


@handed_over(Looks, TrackUse)
def tracks_in_doubt(desk: Desk) -> Iterator[OpenItem]:
    for section, (post, _since) in desk[Looks].asked.items():
        text = _("Asked to look at {section}: {post}.", section=where(section), post=post_name(post))
        yield OpenItem(_("Faults"), text)
    for track in sorted(desk[TrackUse].doubted, key=lambda track: track.id):
        yield OpenItem(_("Faults"), _("The circuit of track {track} cannot be relied on.", track=track.title))
