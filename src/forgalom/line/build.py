"""Builds a line from a file that has passed its checks, refusing track that cannot be laid."""

from forgalom.base.text import _
from forgalom.line import chainage
from forgalom.line.flaws import Flaw
from forgalom.line.layout import lay_track
from forgalom.line.model import EVEN, ODD, Crossing, Line, Place, Points, Signal, Track
from forgalom.line.routes import derive_routes
from forgalom.line.sections import form_block, form_sections, form_stretches
from forgalom.line.spec import DerailerSpec, Lineside, LineSpec, SignalSpec


def build_line(spec: LineSpec) -> Line:
    return _Builder(spec).build()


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
        for spec in self.spec.places:
            line.places[spec.name] = Place(spec.name, spec.kind, line.x(spec.at), spec)
        line.tracks += self.running.values()
        for place in line.places.values():
            self._equip(place)
        self._lineside(self.spec.open_line, None)
        lay_track(line, self.running, self.derailers)
        for thing, row in self.rows.items():
            if not (hasattr(thing, "piece") if isinstance(thing, Signal) else thing.legs):
                raise Flaw(
                    row,
                    _("{name} does not lie on track {track}.", name=row.name, track=row.track),
                    "at",
                    "outside",
                    [(row, "track")],
                )
        form_sections(line)
        form_stretches(line)
        if line.central:
            self._signalling()
        return line

    def _track(self, place: Place | None, name: str) -> Track:
        track = (place.tracks.get(name) if place else None) or self.running[name]
        return next(iter(self.running.values())) if track.kind == "through" else track

    def _equip(self, place: Place) -> None:
        line, spec = self.line, place.spec
        for t in spec.tracks:
            # Where nothing is interlocked, a loop is laid and worked like a siding.
            kind = "siding" if t.kind == "main" and not line.central else t.kind
            place.tracks[t.name] = Track(f"{place.name}/{t.name}", t.name, line, place, kind, t.length_m, t.in_use)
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
            self.derailers[derailer] = self._track(place, d.track)
        for platform in spec.platforms:
            for name in platform.tracks:
                track = self._track(place, name)
                holder = track if track.place else place
                holder.platform = holder.platform or line.span(platform.from_, platform.to)
        line.tracks += place.tracks.values()
        line.points += place.points.values()
        self._lineside(spec, place)
        if place.interlocked:
            entries = [signal.x for signal in place.signals.values() if signal.kind == "entry"]
            place.limits = min(entries, default=0), max(entries, default=0)
            if not place.limits[0] < place.x < place.limits[1]:
                raise Flaw(spec, _("A station must lie between its entry signals."), "at", "outside")

    def _lineside(self, spec: Lineside, place: Place | None) -> None:
        line = self.line
        prefix = place.name if place else line.id
        for s in spec.signals:
            track, direction = self._track(place, s.track), EVEN if s.facing == "even" else ODD
            signal = Signal(f"{prefix}/{s.name}", s.name, line, place, line.x(s.at), s.kind, direction, track)
            line.signals.append(signal)
            self.rows[signal] = s
            if place:
                place.signals[s.name] = signal
            if s.kind == "exit":
                track.exits[direction] = signal
        signals = {signal.name: signal for signal in line.signals if signal.place is place}
        for s in spec.signals:
            if s.repeats and s.kind in ("repeater", "distant"):
                signals[s.name].repeats = signals[s.repeats]
        for c in spec.crossings:
            name = c.name or chainage.write(c.at)
            line.crossings.append(
                Crossing(f"{prefix}/{name}", name, line, place, line.x(c.at), c.kind, c.worked, c.proved)
            )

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
