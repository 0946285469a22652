"""The register of temporary speed restrictions (lassúmenet), and the trains that must be told of them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Self

from forgalom.base.clock import Instant, local
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, fill, joined, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.prompts import notes, offers
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Line, Section, Stretch
from forgalom.procedures.orders.order_book import Clause
from forgalom.procedures.works.extent import line_named, moment, span_on, window
from forgalom.traffic.handover import Post
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.runs import Journey, Roster

WRK_4 = Rule(
    "WRK-4",
    _(
        "Temporary speed restrictions are kept in a register. A train that has not got one on its daily list "
        "gets it in an order."
    ),
    ("K23 3.1", "K23 11.2", "K23 12.6", "R 10.2"),
)
TOPIC = _("Speed restrictions")
TOLD_AHEAD_S = 3 * 3600  # a train that starts so long before one begins may still meet it


@dataclass(frozen=True)
class Restriction:
    number: int
    line: str
    x0: float
    x1: float
    kmh: int
    reason: str
    since: Instant
    until: Instant | None = None
    track: str | None = None  # of a double line; None for both
    listed: bool = False  # on the daily list that drivers take with them
    unlisted_for: tuple[tuple[str, Instant], ...] = ()  # trains that had left before it was entered, and when
    numbered: ClassVar = ("unlisted_for",)

    def text(self, desk: Desk) -> Text:
        line = desk.railway.lines[self.line]
        start, end = map(line.written, (self.x0, self.x1))
        text = _(
            "Restriction {number}: {speed} km/h on line {line} from {start} to {end}",
            number=self.number,
            speed=self.kmh,
            line=line.id,
            start=start,
            end=end,
        )
        parts = [text, *([SIDES[self.track]] if self.track else [])]
        parts.append(
            verbatim(
                f"{local(self.since):%Y-%m-%d %H:%M} – {f'{local(self.until):%Y-%m-%d %H:%M}' if self.until else '…'}"
            )
        )
        return _(
            "{place}: {thing}",
            place=joined([*parts, *([_("on the daily list")] if self.listed else [])]),
            thing=verbatim(self.reason),
        )

    def covers(self, section: Section) -> bool:
        tracks = {piece.track.name for piece in section.pieces if piece.track}
        beside = self.track is not None and not tracks.isdisjoint(SIDES) and self.track not in tracks
        return section.line.id == self.line and section.x0 < self.x1 and self.x0 < section.x1 and not beside


SIDES = {"left": _("left track"), "right": _("right track")}


@dataclass
class Restrictions:
    entered: dict[int, Restriction] = field(default_factory=dict)  # until they are lifted or run out
    count: int = 0


class RestrictionRanOut(Timeout):
    restriction: int


class RestrictionEntered(Event):
    restriction: Restriction

    def apply(self, desk: Desk) -> None:
        register, restriction = desk[Restrictions], self.restriction
        register.entered[restriction.number], register.count = restriction, restriction.number
        if restriction.until:
            desk.timers[RestrictionRanOut(restriction.number)] = restriction.until

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(self.restriction.text(desk))


class RestrictionLifted(Event):
    restriction: int

    def apply(self, desk: Desk) -> None:
        del desk[Restrictions].entered[self.restriction]
        desk.timers.pop(RestrictionRanOut(self.restriction), None)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("Lifted: {text}", text=desk[Restrictions].entered[self.restriction].text(desk)))


@after(RestrictionRanOut)
def it_ends_by_itself(desk: Desk, event: RestrictionRanOut) -> Iterator[Event]:
    yield RestrictionLifted(event.restriction)


def restricted_speed(line: Line, kmh: int) -> int:
    if not 5 <= kmh < line.spec.limits.speed_kmh:
        raise BadInput(
            _(
                "A restriction must be at least 5 km/h, and under the line's {speed} km/h.",
                speed=line.spec.limits.speed_kmh,
            )
        )
    return kmh


class RestrictSpeed(Command):
    """Enters a restriction to `kmh` between two chainages. `since` and `until` are times, or dates with their time.

    With `listed` it is on the daily list, so only trains that have already left need an order.
    """

    from_: str
    to: str
    kmh: int
    reason: str
    line: str | None = None
    track: str | None = None
    since: str | None = None
    until: str | None = None
    listed: bool = False
    labels: ClassVar = {
        "from_": _("From chainage"),
        "to": _("To chainage"),
        "kmh": _("Speed in km/h"),
        "line": _("Line"),
        "track": _("Track"),
        "since": _("From"),
        "listed": _("It is on the daily list"),
    }

    def restriction(self, desk: Desk) -> Restriction:
        line = line_named(desk, self.line)
        since, until = (
            window(desk, self.since, self.until)
            if self.until
            else (moment(self.since, desk.now) if self.since else desk.now, None)
        )
        sides: dict[str, str] = {name: name for name in line.spec.open_line.tracks if name in SIDES}
        track = (
            find(sides, self.track, _("Line {line} has no track {track}.", line=line.id, track=self.track))
            if self.track
            else None
        )
        gone = tuple((j.number, j.train.departure) for j in desk[Roster].journeys.values() if j.stage == "running")
        what = restricted_speed(line, self.kmh), typed(self.reason, _("The reason"))
        where = span_on(line, self.from_, self.to)
        return Restriction(desk[Restrictions].count + 1, line.id, *where, *what, since, until, track, self.listed, gone)

    def resolve(self, desk: Desk) -> Self:
        new = self.restriction(desk)
        for known in desk[Restrictions].entered.values():
            same_time = (max(known.since, desk.now), known.until) == (max(new.since, desk.now), new.until)
            if same_time and (known.line, known.x0, known.x1, known.kmh, known.track) == (
                new.line,
                new.x0,
                new.x1,
                new.kmh,
                new.track,
            ):
                raise BadInput(_("That is already known. {text}", text=known.text(desk)))
        return self

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | Iterable[str] | None:
        return SIDES if name == "track" else desk.railway.lines.keys() if name == "line" else None

    def events(self, desk: Desk) -> Iterator[Event]:
        yield RestrictionEntered(self.restriction(desk))

    def label(self, desk: Desk) -> Text:
        return _("Enter a speed restriction")


class LiftRestriction(Command):
    """Strikes a restriction from the register. They are numbered from 1."""

    restriction: int

    def resolve(self, desk: Desk) -> Self:
        if self.restriction not in desk[Restrictions].entered:
            raise BadInput(_("Restriction {number} is not in the register.", number=self.restriction))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield RestrictionLifted(self.restriction)

    def label(self, desk: Desk) -> Text:
        return _("Lift restriction {number}", number=self.restriction)


def ahead_of(desk: Desk, journey: Journey, start: float, end: float) -> Iterator[Restriction]:
    """Those that a train may meet between two points of its way, in that order."""
    for restriction in sorted(desk[Restrictions].entered.values(), key=lambda each: each.x0 * journey.direction):
        near, far = sorted(x * journey.direction for x in (restriction.x0, restriction.x1))
        if (
            restriction.line == journey.line.id
            and start < far
            and near < end
            and restriction.since < desk.now + TOLD_AHEAD_S
        ):
            yield restriction


def on_its_list(journey: Journey, restriction: Restriction) -> bool:
    return restriction.listed and (journey.number, journey.train.departure) not in restriction.unlisted_for


def on_its_track(restriction: Restriction, way: list[Stretch]) -> bool:
    beside = [s for s in way if s.start.x < restriction.x1 and restriction.x0 < s.end.x]
    return not restriction.track or not beside or any(s.track.name == restriction.track for s in beside)


def slow_down(journey: Journey, restriction: Restriction) -> Clause:
    start, end = map(journey.line.written, (restriction.x0, restriction.x1)[:: journey.direction])
    words = "{start:A} és {end:a} sz. szelvény között legfeljebb {speed} km/h sebességgel haladhat."
    return Clause(WRK_4, f"restriction {restriction.number}", fill(words, start=start, end=end, speed=restriction.kmh))


def _offer(desk: Desk, line: Line, start: str = "", end: str = "") -> Offer:
    several, double = len(desk.railway.lines) > 1, len(line.spec.open_line.tracks) > 1
    asks = (*(("line",) if several and not start else ()), "from_", "to", *(("track",) if double or several else ()))
    return Offer(RestrictSpeed(start, end, 40, "", line.id), (*asks, "kmh", "reason", "since", "until", "listed"))


@offers(Post, TOPIC)
def keep_the_register(desk: Desk, post: Post) -> Iterator[Offer]:
    yield _offer(desk, next(iter(desk.railway.lines.values())))
    yield from (Offer(LiftRestriction(number), grave=True) for number in desk[Restrictions].entered)


@offers(Section, TOPIC)
def restrict_or_lift_here(desk: Desk, section: Section) -> Iterator[Offer]:
    if section.stretch:
        yield _offer(desk, section.line, *map(section.line.written, (section.x0, section.x1)))
    yield from (
        Offer(LiftRestriction(n), grave=True) for n, each in desk[Restrictions].entered.items() if each.covers(section)
    )


@notes(Section)
def what_slows_trains_here(desk: Desk, section: Section) -> Iterator[Text]:
    return (each.text(desk) for each in desk[Restrictions].entered.values() if each.covers(section))


@handed_over(Restrictions)
def the_register(desk: Desk) -> Iterator[OpenItem]:
    return (OpenItem(TOPIC, each.text(desk)) for each in desk[Restrictions].entered.values())
