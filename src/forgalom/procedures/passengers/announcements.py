"""What is to be announced where, and when. It follows from the forecast, so only what is said by hand is stored."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import CONTROLLER, Desk, Event, Note
from forgalom.line.model import Place
from forgalom.procedures.incidents.cases import Incidents
from forgalom.procedures.passengers import script
from forgalom.procedures.passengers.delays import LATE_S, PAX_2, cause_of
from forgalom.procedures.passengers.script import Platform
from forgalom.procedures.records.forecast import Expected, forecast
from forgalom.signalling.state import Interlocking
from forgalom.traffic.checkin import RingDriver
from forgalom.traffic.handover import Post
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import choose_track
from forgalom.traffic.runs import CentralCommand, Journey, TrainEvent, on_central_lines
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import whereabouts

PAX_1 = Rule(
    "PAX-1",
    _(
        "An arrival or a run-through is announced three minutes ahead, with its track and a warning; a departure ten "
        "minutes ahead, or three after a stay of over a quarter of an hour."
    ),
    ("K23 9.4", "K23 9.6", "K15 6.11", "R 9"),
)
PAX_3 = Rule(
    "PAX-3",
    _("At a meet the second train is announced only once the first is confirmed at a stand, and with a warning."),
    ("K23 9.6",),
)
SHORTLY_S, WELL_BEFORE_S, LONG_STAY_S = 180, 600, 900
REPEATED_ABOVE_MIN, REPEATED_S = 30, 600
Kind = Literal["arrival", "run-through", "departure", "delay"]


class Announcement(NamedTuple):
    place: Place
    train: str
    kind: Kind
    due: Instant
    text: Text
    gist: str  # when this changes it is announced again: the track, or the size of the delay
    repeated: bool = False
    waits_for: str | None = None  # the first train of a meet, until it stands


@dataclass
class Loudspeakers:
    manual: set[str] = field(default_factory=set)  # places


@dataclass
class Said:
    last: dict[tuple[str, Kind], tuple[str, Instant]] = field(default_factory=dict)  # the gist, and when; by place


def by_hand(desk: Desk) -> set[str]:
    failed = (case.place for case in desk[Incidents].open.values() if case.kind == "loudspeakers")
    return desk[Loudspeakers].manual.union(failed)


def platform_of(desk: Desk, journey: Journey, place: Place) -> Platform:
    if (track := journey[Visit].track) and track.place is place:
        return Platform(track.name)
    for lock in desk[Interlocking].locks.values():
        if lock.train == journey.number and (track := lock.route.track) and track.place is place:
            return Platform(track.name)
    tracks = journey.line.leaving(place.name, journey.direction) if place.kind == "halt" else []
    there = whereabouts(desk, journey)
    tracks = [stretch for stretch in tracks if there and there.on(stretch)] or tracks
    return Platform(None, bool(tracks) and not choose_track(desk, journey, tracks).regular(journey.direction))


def _first_of_a_meet(
    desk: Desk, journey: Journey, own: Expected, others: list[tuple[Journey, Expected]]
) -> Journey | None:
    """The train that is in the station, or will be, when this one comes. An entry route settles the order."""
    if own.place.kind != "station" or not own.arrival:
        return None
    let_in = platform_of(desk, journey, own.place).track
    for other, expected in others:
        on_its_way = platform_of(desk, other, own.place).track
        sooner = expected.stops and (expected.arrival or 0) < own.arrival <= (expected.departure or own.arrival)
        if other is not journey and (on_its_way or (sooner and not let_in)):
            return other
    return None


def _due(journey: Journey, expected: Expected) -> Iterator[tuple[Kind, Instant]]:
    """Before both the timetable's time and the real one. A train that is late has its delay announced instead."""

    def first(at: Instant, due: Instant | None) -> Instant:
        return min(at, due) if due and at - due < LATE_S else at

    if not expected.stops and expected.arrival:
        yield "run-through", expected.arrival - SHORTLY_S
    if not expected.stops or journey.train.kind != "passenger":
        return
    if expected.arrival:
        yield "arrival", first(expected.arrival, expected.due_arrival) - SHORTLY_S
    if expected.departure:
        stay = expected.due_departure - expected.due_arrival if expected.due_departure and expected.due_arrival else 0
        yield (
            "departure",
            first(expected.departure, expected.due_departure) - (SHORTLY_S if stay > LONG_STAY_S else WELL_BEFORE_S),
        )
    if expected.due_departure and expected.departure_delay_s >= LATE_S:
        yield (
            "delay",
            min(expected.due_departure - WELL_BEFORE_S, (expected.due_arrival or expected.due_departure) - SHORTLY_S),
        )
    elif expected.due_arrival and expected.arrival_delay_s >= LATE_S:
        yield "delay", expected.due_arrival - SHORTLY_S


def announcements(desk: Desk, place: Place) -> Iterator[Announcement]:
    """Those that have fallen due at a place and still hold."""
    journeys = on_central_lines(desk) if place.spec.announcements else ()
    coming = [(j, expected) for j in journeys for expected in forecast(desk, j) if expected.place is place]
    for journey, expected in coming:
        for kind, due in _due(journey, expected):
            if due <= desk.now:
                yield _announcement(desk, journey, expected, kind, due, coming)


def _announcement(
    desk: Desk, journey: Journey, expected: Expected, kind: Kind, due: Instant, coming: list[tuple[Journey, Expected]]
) -> Announcement:
    about = expected.place, journey.number, kind, due
    if kind == "delay":
        minutes = int(max(expected.arrival_delay_s, expected.departure_delay_s) // LATE_S) * LATE_S // 60
        text = script.spoken(script.delay(journey, expected, minutes, cause_of(desk, journey)))
        long = max(expected.arrival_delay_s, expected.departure_delay_s) > REPEATED_ABOVE_MIN * 60
        return Announcement(*about, text, "long" if long else str(minutes), repeated=long)
    platform, first = platform_of(desk, journey, expected.place), _first_of_a_meet(desk, journey, expected, coming)
    meet = any(first or _first_of_a_meet(desk, *other, coming) is journey for other in coming)
    sentences = {
        "arrival": script.arrival(journey, expected, platform, meet),
        "departure": script.departure(journey, expected, platform, meet),
        "run-through": script.run_through(platform, meet),
    }[kind]
    stands = first and first[Visit].standing and first.at is expected.place
    waits_for = first.number if first and not stands and kind != "departure" else None
    gist = platform.track or ("opposite" if platform.other_side else "")
    return Announcement(*about, script.spoken(sentences), gist, waits_for=waits_for)


def said_at(desk: Desk, found: Announcement) -> Instant | None:
    """When it was last announced as it now stands. None while it is still to be."""
    if found.place.name not in by_hand(desk):
        again = (desk.now - found.due) // REPEATED_S * REPEATED_S if found.repeated else 0
        return None if found.waits_for else found.due + again
    journey = next(journey for journey in on_central_lines(desk) if journey.number == found.train)
    gist, at = journey[Said].last.get((found.place.name, found.kind), (None, 0))
    return at if gist == found.gist and not (found.repeated and desk.now >= at + REPEATED_S) else None


class AnnouncementMade(TrainEvent):
    place: str
    kind: Kind
    gist: str
    text: Text

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Said].last[self.place, self.kind] = self.gist, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("{train} is announced at {place}.", train=self.train, place=self.place)
        yield Note(text, self.place, self.train, self.text.render("hu"))


class MakeAnnouncement(CentralCommand):
    """Makes an announcement by hand that has fallen due; without a `kind`, the first."""

    place: str
    kind: Kind | None = None

    def announcement(self, desk: Desk) -> Announcement:
        journey = self.journey(desk)
        place = journey.place(self.place)
        for found in announcements(desk, place) if place.name in by_hand(desk) else ():
            if found.train == journey.number and self.kind in (None, found.kind) and not said_at(desk, found):
                return found
        raise BadInput(
            _("Nothing is to be announced by hand of {train} at {place}.", train=self.train, place=place.name), PAX_1.id
        )

    def resolve(self, desk: Desk) -> Self:
        found = self.announcement(desk)
        return replace(self, train=found.train, place=found.place.name, kind=found.kind)

    def events(self, desk: Desk) -> Iterator[Event]:
        found = self.announcement(desk)
        yield AnnouncementMade(found.train, found.place.name, found.kind, found.gist, found.text)

    def label(self, desk: Desk) -> Text:
        return _("It has been announced")


def _manual(places: tuple[str, ...] | list[str]) -> Text:
    return _("Announcements are made by hand at {places}.", places=listed(places))


class AnnouncementsSwitched(Event):
    places: tuple[str, ...]
    manual: bool

    def apply(self, desk: Desk) -> None:
        (desk[Loudspeakers].manual.update if self.manual else desk[Loudspeakers].manual.difference_update)(self.places)

    def book(self, desk: Desk) -> Iterator[Note]:
        automatic = _("Announcements are automatic again at {places}.", places=listed(self.places))
        yield Note(_manual(self.places) if self.manual else automatic)


class SwitchAnnouncements(Command):
    """To `manual` announcements or back, at a `place` or at all that have loudspeakers."""

    manual: bool = True
    place: str | None = None

    def places(self, desk: Desk) -> tuple[str, ...]:
        named = [desk.railway.place(self.place)] if self.place else desk.railway.places.values()
        equipped = (place.name for place in named if place.spec.announcements)
        return tuple(name for name in equipped if (name in desk[Loudspeakers].manual) != self.manual)

    def resolve(self, desk: Desk) -> Self:
        if not self.places(desk):
            raise BadInput(_("There are no loudspeakers left to switch."))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AnnouncementsSwitched(self.places(desk), self.manual)

    def label(self, desk: Desk) -> Text:
        return _("Announce by hand") if self.manual else _("Announce automatically")


@PAX_3.checks(MakeAnnouncement)
def the_first_train_stands(desk: Desk, command: MakeAnnouncement) -> Iterator[Objection]:
    if first := command.announcement(desk).waits_for:
        reason = _("{train} comes first, and has not been confirmed at a stand.", train=first)
        yield Objection(reason, _("Wait for its driver's report, or ring the driver."), action=Offer(RingDriver(first)))


@prompts
def announcements_to_make(desk: Desk) -> Iterator[Prompt]:
    for name in sorted(by_hand(desk)):
        for found in announcements(desk, desk.railway.places[name]):
            if not found.waits_for and not said_at(desk, found):
                yield Prompt(
                    "announcement",
                    Urgency.NOW,
                    found.due,
                    _("Announce at {place}: {text}", place=name, text=found.text),
                    (Offer(MakeAnnouncement(found.train, name, found.kind)),),
                    found.train,
                    PAX_2 if found.kind == "delay" else PAX_1,
                    detail=f"{name} {found.kind}",
                    posts=(CONTROLLER,),
                )


@offers(Place, topic=_("Passengers"))
def switch_a_place(desk: Desk, place: Place) -> Iterator[Offer]:
    yield from (Offer(SwitchAnnouncements(manual, place.name)) for manual in (True, False))


@offers(Post, topic=_("Passengers"))
def switch_them_all(desk: Desk, post: Post) -> Iterator[Offer]:
    yield from (Offer(SwitchAnnouncements(manual)) for manual in (True, False))


@notes(Place)
def what_passengers_last_heard(desk: Desk, place: Place) -> Iterator[Text]:
    made = [(at, found.text) for found in announcements(desk, place) if (at := said_at(desk, found))]
    if made:
        yield _("Last announced: {text}", text=max(made, key=lambda each: each[0])[1])


@handed_over(Loudspeakers, Said)
def announced_by_hand(desk: Desk) -> Iterator[OpenItem]:
    if places := sorted(by_hand(desk)):
        yield OpenItem(_("Passengers"), _manual(places))
