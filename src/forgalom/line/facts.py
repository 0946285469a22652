"""Walks the facts of a line file."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from pydantic import BaseModel

from forgalom.line.spec import Fact, Lineside, LineSpec, PlaceSpec

_NO_VALUES = {*Fact.model_fields, "sources", "format", "edition", "editions", "instructions"}


class Stated(NamedTuple):
    row: Any  # a Fact of any kind
    table: str  # the key that it stands under
    place: PlaceSpec | None
    source: str | None  # its own, or else that of its table


def facts(spec: LineSpec) -> Iterator[Stated]:
    yield Stated(spec.limits, "limits", None, spec.limits.source)
    yield Stated(spec.rules, "rules", None, spec.rules.source)
    yield from facts_of(spec.open_line)
    for place in spec.places:
        yield Stated(place, "places", place, place.source)
        yield from facts_of(place)


def facts_of(holder: Lineside) -> Iterator[Stated]:
    """What the open line or a place holds."""
    place = holder if isinstance(holder, PlaceSpec) else None
    sources: dict[Any, str] = holder.sources
    for table, value in holder:
        for row in value if isinstance(value, list) else [value]:
            if isinstance(row, Fact):
                yield Stated(row, table, place, row.source or sources.get(table))
    if place and place.local and place.local.bundle:
        yield Stated(place.local.bundle, "bundle", place, place.local.bundle.source)


def values_of(row: BaseModel) -> dict[str, Any]:
    """What a row itself says, as plain data: not its source, nor the rows within it. Cases become `key/case`."""
    within = {
        key
        for key, value in row
        if isinstance(value, BaseModel) or (isinstance(value, list) and value and isinstance(value[0], Fact))
    }
    values: dict[str, Any] = {}
    for key, value in row.model_dump(mode="json", by_alias=True, exclude=_NO_VALUES | within).items():
        values |= {f"{key}/{case}": each for case, each in value.items()} if isinstance(value, dict) else {key: value}
    return {key: value for key, value in values.items() if value not in (None, [])}
