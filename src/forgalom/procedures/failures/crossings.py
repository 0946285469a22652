"""A failed crossing, on any line: how the desk learns of it, and what a crew is told."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, fill
from forgalom.kernel.commands import Command, Fact, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk, Event, crew_of
from forgalom.line.model import Crossing, Line
from forgalom.line.spec import FailureKind
from forgalom.procedures.failures.fault_book import FailureFound, Failures, ended, found
from forgalom.procedures.orders.order_book import Clause
from forgalom.signalling.crossings import LVX_1, CrossingDetected, CrossingReported
from forgalom.signalling.state import Crossings
from forgalom.traffic.handover import Post
from forgalom.traffic.posts import desk_posts
from forgalom.traffic.runs import Roster

LVX_2 = Rule(
    "LVX-2",
    _(
        "A failed open-line crossing is reported, and every train gets an order to pass it slowly, unless a main "
        "signal proves the crossing."
    ),
    ("K23 5.2", "K15 5.1", "R 5.2", "T 7.1.2"),
)


class CrossingCommand(Command, abstract=True):
    crossing: str
    place: str | None = None

    def of(self, desk: Desk) -> Crossing:
        return desk.railway.crossing(self.place, self.crossing)

    def resolve(self, desk: Desk) -> Self:
        return replace(self, crossing=self.of(desk).name, place=self.of(desk).place_name)


class ReportCrossing(CrossingCommand, Fact):
    """Somebody has seen that a `crossing` has failed or, with `failed: false`, that it works again."""

    failed: bool = True

    def resolve(self, desk: Desk) -> Self:
        crossing = self.of(desk)
        if self.failed and said_to_have_failed(desk, crossing):
            raise BadInput(_("That is already known. {text}", text=_has_failed(crossing)))
        if not self.failed and not said_to_have_failed(desk, crossing):
            raise BadInput(_("Nobody has reported that crossing {name} has failed.", name=crossing.title))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return *desk_posts(desk), *map(crew_of, desk[Roster].journeys)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CrossingReported(self.of(desk).id, self.failed)

    def label(self, desk: Desk) -> Text:
        name = self.of(desk).title
        return (
            _("Crossing {name} has failed", name=name) if self.failed else _("Crossing {name} works again", name=name)
        )


def said_to_have_failed(desk: Desk, crossing: Crossing) -> bool:
    """Without central control, all that the desk knows of a crossing is somebody's word."""
    crossings = desk[Crossings]
    return crossing in crossings.reported or (not crossing.line.central and crossings.state(crossing) == "failed")


def report(desk: Desk, crossing: Crossing) -> Offer:
    return Offer(
        ReportCrossing(crossing.name, crossing.place_name, not said_to_have_failed(desk, crossing)), grave=True
    )


def _has_failed(crossing: Crossing) -> Text:
    return _("Crossing {name} has failed.", name=crossing.title)


@after(CrossingDetected, CrossingReported)
def a_crossing_fails(desk: Desk, event: CrossingDetected | CrossingReported) -> Iterable[Event]:
    crossing = desk.railway.crossings[event.crossing]
    kind: FailureKind = "station-crossing" if crossing.interlocked else "crossing"
    if desk[Crossings].state(crossing) != "failed":
        return ended(desk, crossing.id, kind)
    stretch = crossing.sections[0].stretch if crossing.line.central else None
    where = crossing.line.id, crossing.place_name, stretch.id if stretch else None
    return found(desk, FailureFound(kind, crossing.id, _has_failed(crossing), *where), LVX_1.id)


def pass_slowly(rule: Rule, crossing: Crossing) -> Clause:
    where = f"{crossing.place.name}: " if crossing.place else ""
    words = (
        "{at:A} sz. szelvényben lévő {name} jelű {kind} használhatatlan. "
        "Az útátjárón legfeljebb {speed} km/h sebességgel, hangjelzést adva haladhat át."
    )
    values = {
        "at": crossing.line.written(crossing.x),
        "name": crossing.name,
        "kind": "útsorompó" if crossing.kind == "barriers" and crossing.worked != "train" else "fénysorompó",
        "speed": crossing.line.spec.settings.failed_crossing_kmh,
    }
    return Clause(rule, f"slow-crossing {crossing.id}", where + fill(words, **values))


def unusable_crossings(desk: Desk, line: Line) -> list[Crossing]:
    crossings = desk[Crossings]
    return (
        [crossing for crossing in line.crossings if crossings.unusable(crossing)]
        if desk[Failures].open or crossings.dark
        else []
    )


@offers(Crossing)
def report_it(desk: Desk, crossing: Crossing) -> Iterator[Offer]:
    if crossing.protected:
        yield report(desk, crossing)


@offers(Post, _("Level crossings"))
def report_any_crossing(desk: Desk, post: Post) -> Iterator[Offer]:
    return (report(desk, crossing) for crossing in desk.railway.crossings.values() if crossing.protected)
