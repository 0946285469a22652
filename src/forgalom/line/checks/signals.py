"""Signals of the wrong kind, facing the wrong way, out of order or too close together."""

import re
from collections.abc import Iterator
from itertools import combinations

from forgalom.base.text import _
from forgalom.line import chainage
from forgalom.line.checks.survey import MAIN, Survey, interlocked, way
from forgalom.line.flaws import Flaw
from forgalom.line.spec import CrossingSpec, PlaceSpec, SignalSpec
from forgalom.line.words import said, title

SAME_SPOT_M = 10
NAMED_WITHIN_M = 500  # of the hectometre in its name
SHORT_BY_M = 5  # a surveyor's rounding


def flaws(survey: Survey) -> Iterator[Flaw]:
    yield from _kinds(survey)
    for place in survey.spec.places:
        yield from _entries(survey, place)
        if survey.spec.working == "central":
            yield from _exits(survey, place)
    yield from _side_by_side(survey)
    yield from _numbers(survey)
    yield from _repeaters(survey)
    yield from _braking(survey)


def _kinds(survey: Survey) -> Iterator[Flaw]:
    central = survey.spec.working == "central"
    for place, signal in survey.signals:
        own = next((track for track in place.tracks if track.name == signal.track), None) if place else None
        if signal.kind not in MAIN:
            continue
        if survey.on_running_line(place, signal.track):
            fit = ["entry"] if interlocked(place) else ["block", "cover", "junction"] if central else ["entry", "cover"]
        elif own:
            fit = ["exit"] if central and own.kind == "main" else ["shunting"]
        else:
            continue
        if signal.kind not in fit:
            text = _(
                "Signal {name} is given as {kind}, but where it stands ({track}) it can only be: {kinds}.",
                name=signal.name,
                kind=said("signals", "kind", signal.kind),
                track=title("tracks", own) if own else said("signals", "track", signal.track),
                kinds=", ".join(f"`{kind}`" for kind in fit),
            )
            yield Flaw(signal, text, "kind", "kind", [(signal, "track")])


def _entries(survey: Survey, place: PlaceSpec) -> Iterator[Flaw]:
    protecting = ("entry", "cover", "junction") if survey.spec.working == "central" else ("entry",)
    for signal in place.signals:
        past = (survey.x(signal.at) - survey.middle(place)) * way(signal) > 0
        if past and signal.kind in protecting and survey.on_running_line(place, signal.track):
            text = _(
                "Signal {name} faces the wrong way: at {at}, {parity} trains are leaving {place}.",
                name=signal.name,
                at=chainage.write(signal.at),
                parity=said("signals", "facing", signal.facing),
                place=place.name,
            )
            yield Flaw(signal, text, "facing", "facing", [(signal, "at")])


def _exits(survey: Survey, place: PlaceSpec) -> Iterator[Flaw]:
    for track in place.tracks:
        exits = survey.exits(place, track.name)
        if track.kind != "main":
            continue
        if len(exits) != 2:
            on_it = [
                (signal, "track") for signal in place.signals if signal.track == track.name and signal.kind in MAIN
            ]
            text = _("Main track {name} needs an exit signal at each end.", name=track.name)
            yield Flaw(track, text, "name", "reference", on_it)
        elif (way(exits[0]), way(exits[1])) == (1, -1):
            wrong = max(exits, key=lambda signal: (survey.middle(place) - survey.x(signal.at)) * way(signal))
            text = _(
                "Exit signals {one} and {other} are out of order: each must stand at the end that its trains leave by.",
                one=exits[0].name,
                other=exits[1].name,
            )
            yield Flaw(wrong, text, "at", "order", [(signal, "at") for signal in exits])
        elif way(exits[0]) == way(exits[1]):
            wrong = exits[way(exits[0]) < 0]
            text = _(
                "Signal {name} faces the wrong way: {parity} trains come onto track {track} at that end.",
                name=wrong.name,
                parity=said("signals", "facing", wrong.facing),
                track=track.name,
            )
            yield Flaw(wrong, text, "facing", "facing", [(wrong, "track")])


def _number(row: SignalSpec | CrossingSpec) -> int | None:
    """The hectometre in a name such as 464a or AS153."""
    match = re.fullmatch(
        r"AS ?([0-9]{1,5})" if isinstance(row, CrossingSpec) else r"([0-9]{1,5})[a-z]?", row.name or ""
    )
    return int(match[1]) if match else None


def _against_its_number(signal: SignalSpec) -> bool:
    return (number := _number(signal)) is not None and (number % 2 == 0) != (signal.facing == "even")


def _on_the_line(survey: Survey) -> list[tuple[str, SignalSpec]]:
    """The main signals of the running line, each with its track."""
    return [
        (survey.track_of(place, signal.track), signal)
        for place, signal in survey.signals
        if signal.kind in MAIN and survey.on_running_line(place, signal.track)
    ]


def _side_by_side(survey: Survey) -> Iterator[Flaw]:
    for (track, one), (other_track, other) in combinations(_on_the_line(survey), 2):
        if track == other_track and abs(one.at - other.at) < SAME_SPOT_M and one.facing == other.facing:
            right, wrong = sorted((one, other), key=_against_its_number)
            text = _(
                "Signals {name} and {other} stand together and face the same way on the same track.",
                name=wrong.name,
                other=right.name,
            )
            yield Flaw(
                wrong, text, "facing", "facing", [(row, key) for row in (wrong, right) for key in ("at", "facing")]
            )


def _numbers(survey: Survey) -> Iterator[Flaw]:
    """Block signals and automatic crossings are named after their hectometre, on a line where most of them are."""
    signals = [signal for _track, signal in _on_the_line(survey)]
    crossings = [crossing for holder in (survey.spec.open_line, *survey.spec.places) for crossing in holder.crossings]
    rows: list[SignalSpec | CrossingSpec] = [*signals, *crossings]
    named = [(row, number * 100) for row in rows if (number := _number(row)) is not None]
    astray = [(row, at) for row, at in named if abs(row.at - at) > NAMED_WITHIN_M]
    if 2 * len(astray) > len(named):
        return
    for row, at in astray:
        thing, written = title("signals" if isinstance(row, SignalSpec) else "crossings", row), chainage.write(row.at)
        passed = [
            other
            for other in signals
            if isinstance(row, SignalSpec)
            and other.facing == row.facing
            and min(at, row.at) < other.at < max(at, row.at)
        ]
        if passed:
            text = _(
                "{thing} is out of order: at {at} it stands on the wrong side of signal {other}.",
                thing=thing,
                at=written,
                other=passed[0].name,
            )
            yield Flaw(row, text, "at", "order", [(row, "name")])
        else:
            text = _(
                "{thing}: its name puts it near {near}, not at {at}.", thing=thing, near=chainage.write(at), at=written
            )
            yield Flaw(row, text, "at", "name", [(row, "name")], warning=True)
    for signal in filter(_against_its_number, signals):
        text = _(
            "Signal {name} faces {parity} trains, against its number.",
            name=signal.name,
            parity=said("signals", "facing", signal.facing),
        )
        yield Flaw(signal, text, "facing", "facing", warning=True)


def _repeaters(survey: Survey) -> Iterator[Flaw]:
    braking_m = survey.spec.limits.braking_distance_m
    for place, signal in survey.signals:
        if signal.kind not in ("repeater", "distant"):
            continue
        main = next((s for there, s in survey.signals if there is place and s.name == signal.repeats), None)
        if not main or main.kind not in MAIN:
            if main or not signal.repeats:  # an unknown name is reported with the other references
                text = _("Signal {name} needs `repeats` to name its main signal.", name=signal.name)
                yield Flaw(signal, text, "repeats", "reference")
            continue
        names, ahead = {"name": signal.name, "main": main.name}, (survey.x(main.at) - survey.x(signal.at)) * way(main)
        if main.facing != signal.facing:
            text = _("Signal {name} faces the other way than its main signal {main}.", **names)
            yield Flaw(signal, text, "facing", "facing", [(main, "facing")])
        elif ahead <= 0 or survey.track_of(place, main.track) != survey.track_of(place, signal.track):
            text = _("Signal {name} must stand before its main signal {main}, on the same track.", **names)
            yield Flaw(signal, text, "at", "order", [(signal, "track"), (main, "at")])
        elif signal.kind == "distant" and ahead < braking_m - SHORT_BY_M:
            yield _too_close(survey, signal, main)


def _braking(survey: Survey) -> Iterator[Flaw]:
    """On a centrally controlled line, each main signal is the only warning of the next."""
    if survey.spec.working != "central":
        return
    mains = [(place, signal) for place, signal in survey.signals if signal.kind in MAIN]
    for place, signal in mains:
        ahead = [
            other
            for there, other in mains
            if other.facing == signal.facing
            and (survey.x(other.at) - survey.x(signal.at)) * way(signal) >= SAME_SPOT_M
            and _leads_to(place, signal, there, other)
        ]
        following = min(ahead, key=lambda other: abs(other.at - signal.at), default=None)
        if following and abs(following.at - signal.at) < survey.spec.limits.braking_distance_m - SHORT_BY_M:
            yield _too_close(survey, signal, following)


def _leads_to(place: PlaceSpec | None, signal: SignalSpec, there: PlaceSpec | None, other: SignalSpec) -> bool:
    if other.kind == "exit":
        return there is place and signal.kind == "entry"
    return other.track == signal.track or (interlocked(place) and there is not place)


def _too_close(survey: Survey, signal: SignalSpec, following: SignalSpec) -> Flaw:
    text = _(
        "Signal {name} stands {distance} m before signal {other}: less than the braking distance of {braking} m.",
        name=signal.name,
        distance=abs(following.at - signal.at),
        other=following.name,
        braking=survey.spec.limits.braking_distance_m,
    )
    return Flaw(signal, text, "at", "braking", [(following, "at")], warning=True)
