"""Things that lie outside their place or their track, and tracks longer than the room for them."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from forgalom.base.text import _
from forgalom.line import chainage
from forgalom.line.checks.survey import Mark, Survey, interlocked, marks_of
from forgalom.line.flaws import Flaw, Spot
from forgalom.line.layout import JOINT_PAST_EXIT_M
from forgalom.line.spec import PlaceSpec, SignalSpec, TrackSpec

REACH_M = 3000  # from the middle of a place to the farthest thing that can be its own
NEAR_M = 1500  # what lies this little beyond an entry signal may be right, and the signal wrong
BOARD_AHEAD_M = 50  # a track's board may stand at the points that lead to it
AGREES_M = 5
INSIDE = ("places", "points", "derailers", "platforms")  # lie within a place's signals, whatever its kind


def places_in_order(survey: Survey) -> Iterator[Flaw]:
    for before, after in pairwise(survey.spec.places):
        if survey.x(after.at) <= survey.x(before.at):
            if survey.x(before.at) - survey.middle(before) > REACH_M:
                before, after = after, before
            text = _("List the places in order from the start point to the end point.")
            yield Flaw(after, text, "at", "order", [(before, "at")])


def flaws(survey: Survey) -> Iterator[Flaw]:
    yield from _off_the_line(survey)
    for place in survey.spec.places:
        yield from _outside(survey, place)
        yield from _off_their_tracks(survey, place)
        yield from _sides(survey, place)
    yield from _between_signals(survey)


def _off_the_line(survey: Survey) -> Iterator[Flaw]:
    spec, (low, high) = survey.spec, survey.extent
    marks = [Mark(place, "at", "places", place.at) for place in spec.places]
    for mark in (*marks, *(mark for holder in (spec.open_line, *spec.places) for mark in marks_of(holder))):
        x, on_rails = survey.x(mark.chainage_m), mark.table in ("signals", "crossings", "points")
        if not (low < x < high if on_rails else low <= x <= high):
            ends = "–".join(chainage.write(survey.x(end)) for end in survey.extent)
            text = _("{thing}: {at} lies outside the line, {ends}.", thing=mark.title, at=mark.written, ends=ends)
            yield Flaw(mark.row, text, mark.key, "outside")
        elif mark.key == "to" and mark.row.from_ == mark.row.to:
            yield Flaw(mark.row, _("{thing}: it ends where it begins.", thing=mark.title), "to", "length")


def _outside(survey: Survey, place: PlaceSpec) -> Iterator[Flaw]:
    middle, places = survey.middle(place), survey.spec.places
    # A halt with nothing but a platform may lie among another place's signals.
    others = [survey.middle(other) for other in places if other is not place and (other.signals or other.points)]
    low, high = (
        max((x for x in others if x < middle), default=-inf),
        min((x for x in others if x > middle), default=inf),
    )
    near = []
    for mark in (Mark(place, "at", "places", place.at), *marks_of(place)):
        x = survey.x(mark.chainage_m)
        if low < x < high and (abs(x - middle) <= REACH_M or mark.key == "ends_at"):
            near.append(mark)
            continue
        text = _(
            "{thing}: {at} lies outside {place}, which is at about {middle}.",
            thing=mark.title,
            at=mark.written,
            place=place.name,
            middle=chainage.write(round(survey.x(middle), -2)),
        )
        if closest := [other for other in places if other is not place and abs(other.at - mark.chainage_m) < NEAR_M]:
            text = _("{problem} Is the figure that of {place}?", problem=text, place=closest[0].name)
        yield Flaw(mark.row, text, mark.key, "outside")
    for direction in (1, -1):
        guards = [signal for signal in survey.guards(place, direction) if any(mark.row is signal for mark in near)]
        if guards:
            yield from _beyond(survey, place, guards[0], direction, near)


def _beyond(survey: Survey, place: PlaceSpec, guard: SignalSpec, direction: int, marks: list[Mark]) -> Iterator[Flaw]:
    """One thing on the wrong side of an entry signal is mistyped. If several are, the signal is."""

    def outside(mark: Mark) -> float:
        return (survey.x(guard.at) - survey.x(mark.chainage_m)) * direction

    strays = [mark for mark in marks if outside(mark) > 0 and _lies_inside(survey, place, mark)]
    if interlocked(place):
        depth = (survey.middle(place) - survey.x(guard.at)) * direction
        lineside = (mark for mark in marks_of(survey.spec.open_line) if mark.table in ("signals", "crossings"))
        strays += [mark for mark in lineside if -depth < outside(mark) < 0]
    close = {id(mark.row): mark for mark in strays if abs(outside(mark)) < NEAR_M or outside(mark) < 0}
    at = chainage.write(guard.at)
    if len(close) > 1:
        first = max(close.values(), key=lambda mark: abs(outside(mark)))
        text = _(
            "Signal {name}: {at} cannot be where {place} begins. {thing} and {count} more lie on its wrong side.",
            name=guard.name,
            at=at,
            place=place.name,
            thing=first.title,
            count=len(close) - 1,
        )
        yield Flaw(guard, text, "at", "order", [(first.row, first.key)])
        return
    for mark in strays:
        text = (
            _("{thing}: {at} lies outside {place}, which begins at signal {name}, {start}.")
            if outside(mark) > 0
            else _(
                "{thing} is listed on the open line, but {at} lies in {place}, which begins at signal {name}, {start}."
            )
        )
        text.values.update(thing=mark.title, at=mark.written, place=place.name, name=guard.name, start=at)
        yield Flaw(mark.row, text, mark.key, "outside", [(guard, "at")])


def _lies_inside(survey: Survey, place: PlaceSpec, mark: Mark) -> bool:
    if mark.table == "signals":
        return bool(mark.row.kind == "exit")
    if mark.table == "boards":
        return interlocked(place) and survey.on_running_line(place, mark.row.track)
    return mark.table in INSIDE or (mark.table == "crossings" and interlocked(place))


def _ends(survey: Survey, place: PlaceSpec, track: TrackSpec) -> list[Mark]:
    """The outermost points on a track, or its dead end. Nothing if they are not both given."""
    marks = [Mark(p, "at", "points", p.at) for p in place.points if track.name in (p.toe, p.straight, p.diverging)]
    marks += [] if track.ends_at is None else [Mark(track, "ends_at", "tracks", track.ends_at)]
    marks.sort(key=lambda mark: mark.chainage_m)
    return [marks[0], marks[-1]] if len(marks) > 1 and track.kind != "through" else []


def _off_their_tracks(survey: Survey, place: PlaceSpec) -> Iterator[Flaw]:
    marks = [mark for mark in marks_of(place) if mark.table in ("signals", "derailers", "boards", "platforms")]
    for track in place.tracks:
        if not (ends := _ends(survey, place, track)):
            continue
        for mark in marks:
            ahead = BOARD_AHEAD_M if mark.table in ("boards", "platforms") else 0
            on_it = track.name in mark.row.tracks if mark.table == "platforms" else mark.row.track == track.name
            if on_it and not ends[0].chainage_m - ahead < mark.chainage_m < ends[1].chainage_m + ahead:
                text = _(
                    "{thing}: {at} is not on track {track}, which runs from {start} to {end}.",
                    thing=mark.title,
                    at=mark.written,
                    track=track.name,
                    start=ends[0].written,
                    end=ends[1].written,
                )
                passed = ends[mark.chainage_m > ends[0].chainage_m]
                yield Flaw(mark.row, text, mark.key, "outside", [(passed.row, passed.key)])


def _sides(survey: Survey, place: PlaceSpec) -> Iterator[Flaw]:
    places, middle = {other.name: other for other in survey.spec.places}, survey.middle(place)
    for board in place.boards:
        towards = places.get(board.side or "")
        if towards and (survey.x(board.at) - middle) * (survey.x(towards.at) - middle) < 0:
            text = _(
                "Board at {at}: that is not the {side} side of {place}. Are the two sides swapped?",
                at=chainage.write(board.at),
                side=towards.name,
                place=place.name,
            )
            yield Flaw(board, text, "side", "order", [(board, "at")])


def _between_signals(survey: Survey) -> Iterator[Flaw]:
    for holder in (survey.spec.open_line, *survey.spec.places):
        for mark in (mark for mark in marks_of(holder) if mark.table == "crossings" and mark.row.between):
            signals = sorted((s for s in holder.signals if s.name in mark.row.between), key=lambda s: s.at)
            if len(signals) == 2 and not signals[0].at <= mark.chainage_m <= signals[1].at:
                one, other = (f"{signal.name} ({chainage.write(signal.at)})" for signal in signals)
                text = _(
                    "{thing}: {at} does not lie between signals {one} and {other}.",
                    thing=mark.title,
                    at=mark.written,
                    one=one,
                    other=other,
                )
                yield Flaw(mark.row, text, "between", "order", [(mark.row, "at")])


def lengths(survey: Survey) -> Iterator[Flaw]:
    for place in survey.spec.places:
        spare: list[tuple[TrackSpec, int, list[Spot]]] = []
        for track in place.tracks:
            exits = [Mark(signal, "at", "signals", signal.at) for signal in survey.exits(place, track.name)]
            signalled = len(exits) == 2
            if not track.length_m or not (ends := exits if signalled else _ends(survey, place, track)):
                continue
            room, also = abs(ends[1].chainage_m - ends[0].chainage_m), [(end.row, end.key) for end in ends]
            if track.length_m > room + 2 * JOINT_PAST_EXIT_M:
                text = _(
                    "Track {name} is {length} m long, but there are only {room} m between {start} and {end}.",
                    name=track.name,
                    length=track.length_m,
                    room=room,
                    start=ends[0].written,
                    end=ends[1].written,
                )
                yield Flaw(track, text, "length_m", "length", also)
            elif signalled:
                spare.append((track, room - track.length_m, also))
        # Where a station's other tracks are measured from signal to signal, the odd one out has a wrong figure.
        odd = [found for found in spare if found[1] > AGREES_M]
        if len(odd) == 1 and len(spare) > 2:
            track, extra, also = odd[0]
            text = _(
                "Track {name} is {extra} m shorter than its exit signals are apart, unlike the other tracks here.",
                name=track.name,
                extra=extra,
            )
            yield Flaw(track, text, "length_m", "length", also, warning=True)
