"""Builds a line from its file, refusing what no railway could look like."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, get_args

from forgalom.base.names import fold
from forgalom.base.text import _
from forgalom.line import chainage
from forgalom.line.flaws import Flaw
from forgalom.line.layout import lay_track
from forgalom.line.local import check_local_rules
from forgalom.line.model import EVEN, ODD, Crossing, Line, Place, Points, Signal, Track
from forgalom.line.references import missing_references
from forgalom.line.routes import derive_routes
from forgalom.line.sections import form_block, form_sections, form_stretches
from forgalom.line.spec import DerailerSpec, Fact, Lineside, LineSpec, SignalSpec, Table


def build_line(spec: LineSpec) -> Line:
    return _Builder(spec).build()


def facts(spec: LineSpec) -> Iterator[tuple[Fact, str | None]]:
    """Every fact of a line file with its source: its own, or else that of its table."""
    loose: list[Fact] = [
        spec.limits,
        spec.rules,
        *spec.places,
        *(ban for place in spec.places for ban in place.no_run_through),
    ]
    loose += [
        *spec.open_line.gradients,
        *spec.open_line.speeds,
        *spec.open_line.blocks,
        *spec.open_line.consents,
        *spec.open_line.load_bans,
    ]
    loose += filter(None, (place.failed_block for place in spec.places))
    local = [place.local for place in spec.places if place.local]
    loose += filter(None, (spec.open_line.extent, *local, *(rules.bundle for rules in local)))
    yield from ((fact, fact.source) for fact in loose)
    for holder in (spec.open_line, *spec.places):
        for table in get_args(Table):
            rows = (row for row in getattr(holder, table, ()) if isinstance(row, Fact))
            yield from ((row, row.source or holder.sources.get(table)) for row in rows)


def _unique(rows: Iterable[Any]) -> None:
    seen = set()
    for row in rows:
        if row.name and fold(row.name) in seen:
            raise Flaw(row, _("{key} is given twice.", key=row.name))
        seen.add(fold(row.name or ""))


class _Builder:
    def __init__(self, spec: LineSpec) -> None:
        self.spec = spec
        self.line = Line(spec, 1 if spec.places[-1].at > spec.places[0].at else -1)
        self.running: dict[str, Track] = {
            n: Track(f"{spec.id}/{n}", n, self.line, None, "line") for n in spec.open_line.tracks
        }
        self.derailers: dict[Points, Track] = {}
        self.rows: dict[Signal | Points, SignalSpec | DerailerSpec] = {}

    def build(self) -> Line:
        line = self.line
        for fact, source in facts(self.spec):
            if not source and not fact.assumed:
                raise Flaw(fact, _("Give this a `source`, or mark it as `assumed`."))
        self._places()
        line.tracks += self.running.values()
        for place in line.places.values():
            self._equip(place)
        self._lineside(self.spec.open_line, None)
        self._references()
        if flaw := next(missing_references(self.spec), None):
            raise flaw
        check_local_rules(line)
        lay_track(line, self.running, self.derailers)
        for thing, row in self.rows.items():
            if not (hasattr(thing, "piece") if isinstance(thing, Signal) else thing.legs):
                raise Flaw(row, _("{name} does not lie on track {track}.", name=row.name, track=row.track))
        form_sections(line)
        form_stretches(line)
        if line.central:
            self._signalling()
        return line

    def _places(self) -> None:
        line, rows = self.line, self.spec.places
        _unique(rows)
        for before, after in pairwise(rows):
            if line.x(after.at) <= line.x(before.at):
                raise Flaw(after, _("List the places in order from the start point to the end point."))
        for row in rows:
            if (row.kind == "boundary") != (row is rows[0] or row is rows[-1]):
                raise Flaw(row, _("The first and the last place must be boundaries, and no other may be."))
            if row.desk and (row.kind != "boundary" or not line.central):
                raise Flaw(row, _("Only a boundary of a centrally controlled line can have the desk."))
            line.places[row.name] = Place(row.name, row.kind, line.x(row.at), row)

    def _track(self, place: Place | None, name: str, row: object) -> Track:
        if track := (place.tracks.get(name) if place else None) or self.running.get(name):
            return next(iter(self.running.values())) if track.kind == "through" else track
        raise Flaw(row, _("There is no track {name} here.", name=name))

    def _equip(self, place: Place) -> None:
        line, spec = self.line, place.spec
        for rows in ([*spec.tracks, *spec.points, *spec.derailers], spec.circuits, spec.switches):
            _unique(rows)
        for t in spec.tracks:
            # Where nothing is interlocked, a loop is laid and worked like a siding.
            kind = "siding" if t.kind == "main" and not line.central else t.kind
            place.tracks[t.name] = Track(f"{place.name}/{t.name}", t.name, line, place, kind, t.length_m, t.in_use)
            if kind == "main" and (place.kind != "station" or not t.length_m):
                raise Flaw(t, _("A main track must be in a station and have a `length_m`."))
        for p in spec.points:
            if p.facing:  # the others are on record, but what they join is not known
                points = Points(f"{place.name}/{p.name}", p.name, line, place, line.x(p.at), p.normal, False)
                points.central, points.diverging_kmh = p.worked == "central", p.diverging_kmh
                points.facing = EVEN if p.facing == "even" else ODD
                place.points[p.name] = points
        for d in spec.derailers:
            derailer = Points(f"{place.name}/{d.name}", d.name, line, place, line.x(d.at), "on", d.worked == "central")
            derailer.derailer = True
            place.points[d.name], self.rows[derailer] = derailer, d
            self.derailers[derailer] = self._track(place, d.track, d)
            if unknown := [name for name in d.depends_on if name not in place.points]:
                raise Flaw(d, _("{place} has no points {name}.", place=place.name, name=unknown[0]))
        for platform in spec.platforms:
            for name in platform.tracks:
                track = self._track(place, name, platform)
                holder = track if track.place else place
                holder.platform = holder.platform or line.span(platform.from_, platform.to)
        for board in spec.boards:
            self._track(place, board.track, board)
        for ban in spec.no_run_through:
            self._track(place, ban.track, ban)
            self._track(place, ban.while_passenger_train_on, ban)
        line.tracks += place.tracks.values()
        line.points += place.points.values()
        self._lineside(spec, place)
        if place.interlocked:
            entries = [signal.x for signal in place.signals.values() if signal.kind == "entry"]
            place.limits = min(entries, default=0), max(entries, default=0)
            if not place.limits[0] < place.x < place.limits[1]:
                raise Flaw(spec, _("A station must lie between its entry signals."))

    def _lineside(self, spec: Lineside, place: Place | None) -> None:
        line = self.line
        prefix = place.name if place else line.id
        _unique(spec.signals)
        _unique(spec.crossings)
        for s in spec.signals:
            track, direction = self._track(place, s.track, s), EVEN if s.facing == "even" else ODD
            signal = Signal(f"{prefix}/{s.name}", s.name, line, place, line.x(s.at), s.kind, direction, track)
            line.signals.append(signal)
            self.rows[signal] = s
            if place:
                place.signals[s.name] = signal
            in_station = place is not None and place.interlocked
            wanted = "main" if s.kind == "exit" else "line"
            misplaced = signal.automatic == in_station if line.central else s.kind not in ("entry", "cover")
            if signal.main and (misplaced or track.kind != wanted or direction in track.exits):
                raise Flaw(
                    s, _("Signal {name} cannot stand here as a signal of kind {kind}.", name=s.name, kind=s.kind)
                )
            if s.kind == "exit":
                track.exits[direction] = signal
        ends = line.extent
        for c in spec.crossings:
            name = c.name or chainage.write(c.at)
            line.crossings.append(
                Crossing(f"{prefix}/{name}", name, line, place, line.x(c.at), c.kind, c.worked, c.proved)
            )
            if not ends[0] < line.x(c.at) < ends[1]:
                raise Flaw(c, _("{name} lies outside the line.", name=name))

    def _references(self) -> None:
        by_id = {signal.id: signal for signal in self.line.signals}
        for signal in self.line.signals:
            row = self.rows[signal]
            if isinstance(row, SignalSpec) and signal.kind in ("repeater", "distant"):
                signal.repeats = by_id.get(f"{signal.id.removesuffix(signal.name)}{row.repeats}")
                if not signal.repeats or not signal.repeats.main or signal.repeats.direction is not signal.direction:
                    raise Flaw(row, _("Repeater {name} must repeat a main signal of its direction.", name=signal.name))
        for consent in self.spec.open_line.consents:
            if unknown := [name for name in consent.between if name not in self.line.places]:
                raise Flaw(consent, _("There is no place called {name}.", name=unknown[0]))
        named = {crossing.name for crossing in self.line.crossings if crossing.protected}
        for rules in filter(None, (place.failed_block for place in self.spec.places)):
            if unknown := [name for name in (*rules.dark, rules.branch_crossing) if name and name not in named]:
                raise Flaw(rules, _("There is no protected crossing {name} there.", name=unknown[0]))
        for track in self.line.tracks:
            signalled = len(track.exits) == 2 and track.exits[ODD].x < track.exits[EVEN].x
            if track.place and track.kind == "main" and not signalled:
                row_ = next(t for t in track.place.spec.tracks if t.name == track.name)
                raise Flaw(row_, _("Main track {name} needs an exit signal at each end.", name=track.name))

    def _signalling(self) -> None:
        for signal in self.line.signals:
            if signal.automatic:
                if signal.piece.section.stretch:
                    form_block(signal)
                if not signal.block:
                    raise Flaw(self.rows[signal], _("Signal {name} protects no open line.", name=signal.name))
        derive_routes(self.line)
        for signal in self.line.signals:
            if signal.main and not signal.automatic and not (signal.routes and all(r.sections for r in signal.routes)):
                raise Flaw(self.rows[signal], _("No route starts at signal {name}.", name=signal.name))
