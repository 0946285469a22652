"""A train's way ahead as stages, each a choice of chains of steps: what it holds, and for how long at least."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from forgalom.base.clock import Instant
from forgalom.line.model import Line, Place, Route, Track
from forgalom.planning.moves import PLACING_LEAD_S, STABLING_S
from forgalom.planning.situation import WORK_S, Berth, Fix, Leg, Prospect, Stay
from forgalom.planning.timing import Limit, Timing, timing
from forgalom.planning.traction import traction_of
from forgalom.procedures.records.forecast import DWELL_S
from forgalom.scheduling.problem import Use

# All assumed: a driver's report of a stand; the exchanges before a start by telephone; a follower's braking distance.
REPORT_S, PERMISSION_S, SIGHT_S = 10, 90, 30


@dataclass(frozen=True, slots=True)
class Step:
    start: float
    end: float
    seconds: float
    uses: tuple[Use, ...] = ()
    not_before: Instant = 0
    leaves: Leg | None = None  # it is let out onto this
    enters: bool = False  # it is let into the station
    place: Place | None = None  # where it stands, or the station that it is in
    track: Track | None = None
    arrives: bool = False  # at a call


class Stage(NamedTuple):
    prospect: Prospect
    part: Leg | Stay
    chains: list[list[Step]]


def entry_of(place: Place) -> str:
    """STN-1 as a resource: a train holds it from when its entry must be set until it stands or has run through."""
    return f"entry {place.name}"


class _Driver:
    """Times one train over each part of its way."""

    def __init__(self, line: Line, prospect: Prospect) -> None:
        train = prospect.train
        self.line, self.prospect, self.train, self.direction = line, prospect, train, prospect.direction
        self.traction = traction_of(train.stock, train.kind == "freight", train.length_m, train.mass_t, train.speed_kmh)
        self.calls = {line.places[call.place].x * self.direction: call for call in train.calls}
        held = (leg.start for leg in prospect.way if isinstance(leg, Leg) and leg.work_s)
        self.dwells: dict[float, float] = dict.fromkeys(self.calls, DWELL_S) | dict(prospect.shunts)
        self.stops = {*self.dwells, *prospect.stood, *map(self.along, held)}
        self.usual = timing(self.traction, tuple(sorted(self.stops)), prospect.limits)

    def along(self, place: Place) -> float:
        return place.x * self.direction

    def departure(self, place: Place) -> Instant:
        call = self.calls.get(self.along(place))
        return (call and call.departure) or 0

    def setting_s(self, routes: tuple[Route | None, ...]) -> int:
        """How long a signal takes to clear for another train, over the throat that these routes cross."""
        settings = self.line.spec.settings
        return settings.point_throw_s + settings.crossing_warning_s * any(route and route.crossings for route in routes)

    def approach(self, leg: Leg) -> float:
        """Where a train would begin to brake for an entry signal at Stop."""
        signal, before = leg.blocks[-1][0], leg.blocks[-2][0] if len(leg.blocks) > 1 else self.start_of(leg)
        speed = min(self.traction.top_speed, self.line.spec.limits.speed_kmh / 3.6)
        halts = (at for at in self.dwells if before < at < signal)
        return max(before + 1, signal - speed**2 / (2 * self.traction.braking), *(at + 1 for at in halts))

    def start_of(self, leg: Leg) -> float:
        if not leg.start.interlocked:
            return self.along(leg.start)
        if leg.start.kind == "crossover":
            return min(x * self.direction for x in leg.start.limits)
        return leg.stretch.along(self.direction)[0].end(self.direction.opposite) * self.direction

    def holding(self, leg: Leg, block: str, release: float) -> tuple[Use, ...]:
        names = [name for _end, name in leg.blocks] if leg.alone else [block]
        return tuple(Use(name, round(release)) for name in names)

    def over(self, leg: Leg) -> Iterator[Step]:
        start, usual = self.start_of(leg), self.usual
        end = self.approach(leg) if leg.end.kind == "station" else min(self.along(leg.end), leg.blocks[-1][0])
        cuts = {start, end, *(at for at in (*self.dwells, *(at for at, _name in leg.blocks)) if start < at < end)}
        for near, far in pairwise(sorted(cuts)):
            block = next(name for at, name in leg.blocks if at >= far)
            clears = usual.at(far + self.train.length_m) - usual.at(far) + SIGHT_S
            uses = self.holding(leg, block, clears if self.line.central else PERMISSION_S)
            step = Step(near, far, usual.at(far) - usual.at(near), uses)
            if near == start and leg.start.kind != "station":
                step = replace(step, leaves=leg, place=leg.start, not_before=max(leg.opens, self.departure(leg.start)))
            elif near in self.dwells:
                place = next(place for place in self.line.places.values() if self.along(place) == near)
                yield Step(near, near, self.dwells[near], uses, place=place, arrives=near in self.calls)
                step = replace(step, not_before=self.departure(place))
            yield step

    def before(self, leg: Leg) -> Iterator[Step]:
        """Standing at its start, where there is no station of the desk's."""
        at, uses = self.along(leg.start), self.holding(leg, leg.blocks[0][1], PERMISSION_S)
        if leg.start.kind == "boundary" and (self.line.central or leg.start.controls):
            yield Step(at, at, 0, place=leg.start)
        elif not self.line.central:
            if leg.work_s:
                yield Step(at, at, leg.work_s, uses, place=leg.start)
            siding = (Use(f"siding {leg.start.name}"),)
            yield Step(at, at, 0 if leg.given else PERMISSION_S, siding if leg.aside else uses, place=leg.start)

    def after(self, leg: Leg) -> Iterator[Step]:
        """The end of its run, where there is no station of the desk's."""
        place, at = leg.end, self.along(leg.end)
        if self.line.central or place.controls:
            yield Step(at, at, 0, place=place, arrives=True)
            return
        work_s = WORK_S["shunt"] if place.name in self.train.shunts else 0
        yield Step(at, at, work_s, self.holding(leg, leg.blocks[-1][1], PERMISSION_S), place=place, arrives=True)

    def _slow(self, route: Route, lost_s: float | None) -> Iterator[Limit]:
        start = route.signal.x * self.direction
        if lost_s is not None:
            end = (route.beyond or route.sections)[-1].end(self.direction) * self.direction
            yield Limit(start, end, self.line.spec.settings.on_sight_kmh)
        elif route.speed_kmh:
            points = max(need.points.x * self.direction for need in route.needs if not need.flank)
            yield Limit(start, points + self.train.length_m, route.speed_kmh)

    def _timing(self, place: Place, berth: Berth, stop: float | None) -> Timing:
        limits = [limit for route in berth.way_in for limit in self._slow(route, berth.lost_in_s)]
        limits += self._slow(berth.way_out, berth.lost_out_s) if berth.way_out else ()
        stops = self.stops - {self.along(place)} | (set() if stop is None else {stop})
        return timing(self.traction, tuple(sorted(stops)), (*self.prospect.limits, *limits))

    def through(self, stay: Stay, berth: Berth, behind: Leg | None, ahead: Leg | None, stops: bool) -> Iterator[Step]:
        """A train that stops gives up the station's entry once it stands, so only then can it be met there."""
        place, track, length = stay.place, berth.track, self.train.length_m
        call, exit_signal = self.calls.get(self.along(place)), track.exits[self.direction].x * self.direction
        inside = track.exits[self.direction.opposite].x * self.direction
        at_platform = self.train.kind == "passenger" and track.platform
        stop = min(max(self.along(place), inside + length), exit_signal) if at_platform else exit_signal
        own, usual = self._timing(place, berth, stop if stops else None), self.usual
        turn = stop if stops else berth.way_in[0].signal.x * self.direction
        entry, berthed = (Use(entry_of(place), REPORT_S + self.setting_s((berth.way_out,))),), (Use(track.id, SIGHT_S),)
        if berth.way_in and not stay.stands:
            start = self.approach(behind) if behind else berth.way_in[0].signal.x * self.direction
            cleared = max(0, own.at(min(inside + length, exit_signal)) - own.at(turn) + self.setting_s(berth.way_in))
            uses = (*entry, *berthed, *(self.holding(behind, behind.blocks[-1][1], cleared) if behind else ()))
            seconds = own.at(turn) - usual.at(start) + (berth.lost_in_s or 0)
            yield Step(start, turn, seconds, uses, berth.opens, enters=True, place=place, track=track)
        placing = not berth.way_in and not stay.given
        if stops:
            seconds = self.dwells.get(self.along(place), 0) + (0 if ahead else STABLING_S)
            if stay.stands and seconds == DWELL_S:
                seconds = 0
            since = max(self.train.departure - PLACING_LEAD_S, berth.opens) if placing else 0
            arrives = call is not None and call is not self.train.calls[0]
            yield Step(stop, stop, seconds, berthed, since, None, placing, place, track, arrives)
        if ahead:
            end = self.start_of(ahead)
            seconds = own.total - own.at(turn) - (usual.total - usual.at(end)) + (berth.lost_out_s or 0)
            uses = (*berthed, *self.holding(ahead, ahead.blocks[0][1], 0), *(() if stops else (Use(entry_of(place)),)))
            yield Step(turn, end, seconds, uses, max(ahead.opens, self.departure(place)), ahead, False, place, track)

    def chains(self, stay: Stay, behind: Leg | None, ahead: Leg | None) -> Iterator[list[Step]]:
        must_stop = self.along(stay.place) in self.dwells or stay.stands or not ahead
        for berth in stay.berths:
            runs_through = not must_stop and bool(berth.way_in) and not (berth.lost_out_s and berth.fits)
            if runs_through:
                yield list(self.through(stay, berth, behind, ahead, stops=False))
            if berth.fits or not runs_through:
                yield list(self.through(stay, berth, behind, ahead, stops=True))


def _rest_of(chain: list[Step], fix: Fix, now: Instant) -> tuple[list[Step], Fix]:
    """What is left of a chain if the train has run on as planned since it was last seen, and where that puts it."""
    along, clock = fix.along, fix.since
    for index, step in enumerate(chain):
        last = index == len(chain) - 1
        if step.end <= along and not last and not (step.start == step.end == along):
            continue
        share = (step.end - along) / (step.end - step.start) if step.end > step.start else 1
        seconds, begins = step.seconds * max(share, 0), max(clock, step.not_before if along <= step.start else 0)
        clock = begins + seconds
        # It does not pass unseen into another block, nor onto a way that it has not been given.
        held = last or step.end >= fix.short_of or (chain[index + 1].leaves and step.start == step.end)
        if clock > now or held:
            left = min(seconds, max(0, clock - now))
            start = step.end - (step.end - min(along, step.end)) * (left / seconds if seconds else 0)
            rest = replace(step, start=start, seconds=left, not_before=begins, enters=False, leaves=None)
            return [rest, *chain[index + 1 :]], Fix(step.end, clock, fix.short_of)
        along = step.end
    return chain, fix


def stages_of(line: Line, prospect: Prospect, now: Instant) -> list[Stage]:
    driver, way, stages = _Driver(line, prospect), prospect.way, []
    for behind, part, ahead in zip((None, *way), way, (*way[1:], None), strict=False):
        if isinstance(part, Stay):
            assert not isinstance(behind, Stay) and not isinstance(ahead, Stay)
            chains = list(driver.chains(part, behind, ahead))
        else:
            stands = behind is not None or not prospect.fix
            chains = [[*(driver.before(part) if stands else ()), *driver.over(part)]]
            chains[0] += () if ahead or part.start is part.end else driver.after(part)
        stages.append(Stage(prospect, part, chains))
    fix = prospect.fix
    for stage in stages[:2]:
        if not fix or not stage.part.given or (isinstance(stage.part, Stay) and stage.part.stands):
            break
        rests = [_rest_of(chain, fix, now) for chain in stage.chains]
        stage.chains[:] = [chain for chain, _fix in rests]
        (rest, reached), *_others = rests
        # Only the approach to a station lies in the same block as the stage before it.
        beyond = (
            isinstance(stage.part, Leg) and len(rest) == 1 and reached.since <= now and reached.along < fix.short_of
        )
        fix = reached._replace(along=max(reached.along, fix.along)) if beyond else None
    for chain in stages[0].chains:
        chain[0] = replace(chain[0], not_before=max(chain[0].not_before, prospect.ready))
    return stages
