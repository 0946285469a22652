"""Facts without a source, names given twice, and names that lead nowhere."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Any

from forgalom.base.names import fold
from forgalom.base.text import Text, _, listed
from forgalom.line import chainage
from forgalom.line.facts import facts
from forgalom.line.flaws import Flaw
from forgalom.line.spec import LineSpec, PlaceSpec
from forgalom.line.words import name_of

RUNNING = ("line", "left", "right")
_MISSING = {
    "track": _("There is no track {name} here."),
    "leg": _("There is no track or other set of points called {name} here."),
    "points": _("There is no set of points or derailer called {name} here."),
    "signal": _("There is no signal {name} here."),
    "place": _("There is no place called {name}."),
    "station": _("{name} is not a controlling station."),
    "crossing": _("There is no protected crossing {name} there."),
    "circuit": _("There is no other circuit {name} here."),
    "fed": _("{name} is neither a circuit here nor a place."),
}


def flaws(spec: LineSpec) -> Iterator[Flaw]:
    for fact in facts(spec):
        if not fact.source and not fact.row.assumed:
            yield Flaw(fact.row, _("Give this a `source`, or mark it as `assumed`."), check="source")
    yield from _duplicates(spec)
    yield from _of_the_open_line(spec)
    for place in spec.places:
        yield from _of_a_place(spec, place)
        yield from _of_local_rules(spec, place)


def _duplicates(spec: LineSpec) -> Iterator[Flaw]:
    line = spec.open_line
    # Commands name a cover signal without its place, as they do a block signal.
    covers = [s for place in spec.places for s in place.signals if s.kind == "cover" and spec.working == "central"]
    groups: list[Iterable[Any]] = [spec.places, [*line.signals, *covers], line.crossings]
    for place in spec.places:
        laid: list[Any] = [*place.tracks, *place.points, *place.derailers]
        groups += [laid, place.signals, place.crossings, place.circuits, place.switches]
        for row in laid:
            if row.name in RUNNING:
                yield Flaw(row, _("{name} is the running line's name.", name=row.name), "name", "duplicate")
    for rows in groups:
        seen: dict[str, Any] = {}
        for row in rows:
            if (first := seen.setdefault(fold(name_of(row)), row)) is not row:
                yield Flaw(row, _twice(first, row), "name", "duplicate", [(first, "name")])
    if len(set(line.tracks)) < len(line.tracks):
        yield Flaw(line, _("{key} is given twice.", key=max(line.tracks, key=line.tracks.count)), "tracks", "duplicate")


def _twice(first: Any, again: Any) -> Text:
    at = [chainage.write(row.at) for row in (first, again) if getattr(row, "at", None) is not None]
    if len(set(at)) == 2:
        return _("{key} is given twice: at {first} and at {second}.", key=name_of(again), first=at[0], second=at[1])
    return _("{key} is given twice.", key=name_of(again))


def _refer(row: object, key: str, what: str, known: Iterable[str]) -> Iterator[Flaw]:
    value, choices = getattr(row, key), list(dict.fromkeys(known))
    for name in [value] if isinstance(value, str) else value or ():
        if name not in choices:
            text, folded = Text(_MISSING[what].template, {"name": name}), {fold(choice): choice for choice in choices}
            if near := get_close_matches(fold(name), folded, n=1, cutoff=0.81):
                text = _("{missing} Did you mean {name}?", missing=text, name=folded[near[0]])
            elif 0 < len(choices) <= 12:
                text = _("{missing} Choose from: {names}.", missing=text, names=listed(choices))
            yield Flaw(row, text, key, "reference")


def _names(*tables: Iterable[Any]) -> list[str]:
    return [row.name for table in tables for row in table]


def _of_the_open_line(spec: LineSpec) -> Iterator[Flaw]:
    line = spec.open_line
    for row in (*line.consents, *line.load_bans):
        yield from _refer(row, "between", "place", _names(spec.places))
    for signal in line.signals:
        yield from _refer(signal, "track", "track", line.tracks)
        yield from _refer(signal, "repeats", "signal", _names(line.signals))
    for crossing in line.crossings:
        yield from _refer(crossing, "between", "signal", _names(line.signals))


def _of_a_place(spec: LineSpec, place: PlaceSpec) -> Iterator[Flaw]:
    own, places = _names(place.tracks), _names(spec.places)
    tracks = [*own, *spec.open_line.tracks]
    for points in place.points:
        others = _names(other for other in place.points if other.facing and other is not points)
        for leg in ("toe", "straight", "diverging"):
            yield from _refer(points, leg, "leg", [*tracks, *others])
        # Points with none of these are on record, but not laid.
        absent = [key for key in ("facing", "toe", "straight", "diverging") if not getattr(points, key)]
        if 0 < len(absent) < 4:
            yield Flaw(points, _("{key} is missing.", key=absent[0]), check="reference")
    for row in (*place.derailers, *place.signals, *place.boards, *place.no_run_through):
        yield from _refer(row, "track", "track", tracks)
    for derailer in place.derailers:
        yield from _refer(derailer, "depends_on", "points", _laid(place))
    for signal in place.signals:
        yield from _refer(signal, "repeats", "signal", _names(place.signals))
    for crossing in place.crossings:
        yield from _refer(crossing, "between", "signal", _names(place.signals))
    for platform in place.platforms:
        yield from _refer(platform, "tracks", "track", tracks)
    for board in place.boards:
        yield from _refer(board, "side", "place", (name for name in places if name != place.name))
    for ban in place.no_run_through:
        yield from _refer(ban, "while_passenger_train_on", "track", own)
    for circuit in place.circuits:
        yield from _refer(circuit, "tracks", "track", own)
        yield from _refer(circuit, "fed_from", "circuit", _names(c for c in place.circuits if c is not circuit))
    for switch in place.switches:
        yield from _refer(switch, "feeds", "fed", [*_names(place.circuits), *places])
        yield from _refer(switch, "track", "track", spec.open_line.tracks)
    yield from _refer(place, "served_between", "points", _laid(place))
    if rules := place.failed_block:
        crossings = (crossing for holder in (spec.open_line, *spec.places) for crossing in holder.crossings)
        protected = [name_of(crossing) for crossing in crossings if crossing.kind in ("lights", "barriers")]
        yield from _refer(rules, "dark", "crossing", protected)
        yield from _refer(rules, "branch_crossing", "crossing", protected)


def _laid(place: PlaceSpec) -> list[str]:
    return _names((points for points in place.points if points.facing), place.derailers)


def _of_local_rules(spec: LineSpec, place: PlaceSpec) -> Iterator[Flaw]:
    if not (local := place.local):
        return
    sidings = _names(track for track in place.tracks if track.kind != "through")
    stations = _names(other for other in spec.places if other.local and other.local.staff == "controller")
    yield from _refer(local, "locks_in_on", "track", sidings)
    yield from _refer(local, "vehicles_on", "track", sidings)
    yield from _refer(local, "stop_before_points", "points", _laid(place))
    yield from _refer(local, "cleaning_key_from", "station", stations)
    if local.bundle:
        yield from _refer(local.bundle, "spare_at", "station", stations)
    for lock in local.key_locks:
        if lock.kind == "signal":
            yield from _refer(lock, "name", "signal", _names(place.signals))
        elif lock.kind in ("derailer", "points"):
            yield from _refer(lock, "name", "points", _laid(place))
        if lock.kind in ("signal", "derailer") and not lock.name:
            yield Flaw(lock, _("{key} is missing.", key="name"), check="reference")
