"""Exceptional loads: those that a line bars, and those that may not meet on its open line (K23 annex 1.4)."""

from collections.abc import Callable, Iterator

from forgalom.base.text import Text, _
from forgalom.kernel.prompts import notes
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk
from forgalom.line.model import Stretch
from forgalom.line.spec import LoadBan
from forgalom.procedures.closures.bars import Closure, closes
from forgalom.procedures.orders.order_book import Clause
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.permissions import GrantPermission, Permissions, started
from forgalom.traffic.runs import Journey, others
from forgalom.traffic.trains import HEAVY_LOAD, Train
from forgalom.working.central.degraded.intervals import holders
from forgalom.working.central.degraded.notices import Notice, tells
from forgalom.working.central.meets import STN_5


def barred_load(journey: Journey) -> Iterator[Objection]:
    train, line = journey.train, journey.line
    if train.load and train.load in line.spec.limits.barred_loads:
        reason = _(
            "{train} carries a load of type {load}, which line {line} bars.",
            train=train.number,
            load=train.load,
            line=line.id,
        )
        yield Objection(reason, _("Have that vehicle set out, and enter the train again."))


@STN_5.checks(GrantPermission, Starts)
def the_line_takes_it(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    if journey := started(desk, command):
        yield from barred_load(journey)


def _may_not_meet(one: Train, other: Train, ban: LoadBan) -> bool:
    return one.load in ban.types and other.out_of_gauge and other.load not in ban.may_meet


@closes(STN_5)
def loads_that_would_meet(desk: Desk, journey: Journey | None) -> Iterator[Closure]:
    for ban in journey.line.spec.open_line.load_bans if journey and journey.train.out_of_gauge else ():
        assert journey
        ends = sorted(journey.line.places[name].x for name in ban.between)
        tracks = [s for s in journey.line.stretches if ends[0] <= s.start.x and s.end.x <= ends[1]]
        for other in others(desk, journey):
            there = any(other.number in holders(desk, s) or s in other[Permissions].held for s in tracks)
            if there and (
                _may_not_meet(journey.train, other.train, ban) or _may_not_meet(other.train, journey.train, ban)
            ):
                reason = _(
                    "The loads of {train} and {other} may not meet on the open line.",
                    train=journey.number,
                    other=other.number,
                )
                for stretch in tracks:
                    # Of two that both hold a permission, the first to set out goes.
                    if stretch not in journey[Permissions].held or any(
                        other.number in holders(desk, s) for s in tracks
                    ):
                        yield Closure.of(
                            stretch, Objection(reason, _("Wait until that train has arrived."), (stretch.id,))
                        )


@tells
def the_conditions_of_a_heavy_load(desk: Desk, journey: Journey, way: Callable[[], list[Stretch]]) -> Iterator[Notice]:
    if journey.train.load == HEAVY_LOAD:
        words = "99. típusú rendkívüli küldeményt továbbít: a csatolt vonali engedély feltételei szerint közlekedik."
        yield Notice(Clause(STN_5, "heavy-load", words))


@notes(Journey)
def what_it_carries(desk: Desk, journey: Journey) -> Iterator[Text]:
    if journey.train.load:
        yield _("Exceptional load of type {load}", load=journey.train.load)
    if journey.train.rolling_highway:
        yield _("Rolling highway")
