"""The timetable check: what cannot run at all, and what cannot run as written."""

from collections.abc import Iterator
from itertools import chain, islice, pairwise
from typing import Literal, NamedTuple, TypeAlias

from forgalom.base.days import DAILY
from forgalom.base.text import Text, _
from forgalom.exchange.drafts import Draft
from forgalom.exchange.grids import Where
from forgalom.exchange.paths import Path, conflicts
from forgalom.exchange.running import journey_on, least_time
from forgalom.line.railway import Railway
from forgalom.planning.deadlock import nowhere_to_go
from forgalom.traffic.fitness import misnumbered, too_big
from forgalom.traffic.runs import Journey
from forgalom.working.central.loads import barred_load
from forgalom.working.telephone.routine import never_runs

Kind: TypeAlias = Literal["unfit", "number", "running-time", "meet", "overtaking", "tracks"]
MAX_FINDINGS = 200
ROUNDING_S = 30  # timetables are written in whole minutes


class Finding(NamedTuple):
    kind: Kind
    where: Where
    trains: tuple[str, ...]
    text: Text

    @property
    def stops_import(self) -> bool:
        """The others only make trains late."""
        return self.kind in ("unfit", "number")

    def as_json(self, language: str = "en") -> dict[str, object]:
        file, line, sheet = self.where
        where = {"file": file, "sheet": sheet, "line": line}
        said = {"text": self.text.render(language), "stops_import": self.stops_import}
        return {"kind": self.kind, **where, "trains": self.trains, **said}


def check(draft: Draft, railway: Railway) -> list[Finding]:
    """The first MAX_FINDINGS of them, those that stop an import first."""
    paths = [Path(journey_on(railway, listed.train), listed.rows) for listed in draft.listed]
    between_trains = (
        Finding(conflict.kind, conflict.where, conflict.trains, conflict.text)
        for line in railway.lines.values()
        for conflict in conflicts(line, [path for path in paths if path.journey.line is line])
    )
    found = islice(chain(obstacles(draft, railway), *map(_too_fast, paths), between_trains), MAX_FINDINGS)
    return sorted(found, key=lambda f: (not f.stops_import, f.where.file, f.where.sheet or "", f.where.number))


def cut_short(found: list[Finding]) -> Iterator[Text]:
    if len(found) == MAX_FINDINGS:
        yield _("The check stopped after {limit} findings.", limit=MAX_FINDINGS)


def obstacles(draft: Draft, railway: Railway) -> Iterator[Finding]:
    taken: dict[str, int] = {}  # the days on which each number is in use
    for listed in draft.listed:
        number, days, where = listed.train.number, (listed.train.days or DAILY).bits, listed.rows[0]
        yield from (Finding("unfit", where, (number,), text) for text in _unfit(journey_on(railway, listed.train)))
        if taken.get(number, 0) & days:
            yield Finding(
                "number", where, (number,), _("Another train has number {train} on the same day.", train=number)
            )
        taken[number] = taken.get(number, 0) | days


def _unfit(journey: Journey) -> Iterator[Text]:
    """What would keep a train from ever being let through."""
    train, line = journey.train, journey.line
    yield from (
        objection.reason
        for objection in (*too_big(train, line), *barred_load(journey), *misnumbered(train, journey.direction))
    )
    if not line.central:
        yield from (objection.reason for objection in never_runs(journey))
    elif train.locks_in:
        yield _("That belongs to telephone working, and this line is centrally controlled.")
    for place in nowhere_to_go(journey) if line.central else ():
        yield _("No track at {place} suits {train}.", place=place.name, train=train.number)


def _too_fast(path: Path) -> Iterator[Finding]:
    journey = path.journey
    for (before, call), where in zip(pairwise(journey.train.calls), path.rows[1:], strict=True):
        booked = (call.arrival or 0) - (before.departure or 0)
        least = least_time(journey, *(journey.line.places[each.place] for each in (before, call)))
        if booked < least - ROUNDING_S:
            text = _(
                "{train} has {booked} min from {start} to {end}, and needs at least {least} min.",
                train=journey.number,
                start=before.place,
                end=call.place,
                booked=_minutes(booked),
                least=_minutes(least),
            )
            yield Finding("running-time", where, (journey.number,), text)


def _minutes(seconds: float) -> str:
    """To the half minute, as working timetables have it."""
    whole, half = divmod(round(seconds / 30), 2)
    return f"{whole or ''}½" if half else str(whole)
