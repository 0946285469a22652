"""Finds what is wrong with a line file, all of it at once, before any track is laid."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.line.checks import keys, names, positions, signals, working
from forgalom.line.checks.survey import Survey
from forgalom.line.facts import facts
from forgalom.line.flaws import Flaw
from forgalom.line.spec import LineSpec

MAX_FACTS, MAX_PLACES = 3000, 100


def flaws_of(spec: LineSpec) -> Iterator[Flaw]:
    if len(spec.places) > MAX_PLACES or len(list(facts(spec))) > MAX_FACTS:
        text = _("A line may have {places} places and {rows} rows at most.", places=MAX_PLACES, rows=MAX_FACTS)
        yield Flaw(spec, text, "places", "size")
        return
    yield from names.flaws(spec)
    yield from keys.flaws(spec)
    survey = Survey(spec)
    # With a place of the wrong kind or out of its order, all else would be measured against a mistake.
    basic = [*working.flaws(spec), *positions.places_in_order(survey)]
    yield from basic or _once_each(survey)


def _once_each(survey: Survey) -> Iterator[Flaw]:
    """One mistyped figure contradicts many others. Only the first contradiction is reported."""
    blamed: set[int] = set()
    for flaw in (*positions.flaws(survey), *signals.flaws(survey), *positions.lengths(survey)):
        if not any(id(row) in blamed for row, _key in (flaw.spot, *flaw.also)):
            yield flaw
            if not flaw.warning:
                blamed.add(id(flaw.spot[0]))
