"""Other editions of a line's instruction, kept as their differences from the one in force."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from pydantic import ValidationError

from forgalom.base.document import Document, explain
from forgalom.base.errors import BadInput
from forgalom.base.text import _, listed
from forgalom.line.spec import LineSpec


def in_edition(document: Document, spec: LineSpec, edition: str) -> LineSpec:
    if edition not in spec.editions:
        names = listed(filter(None, (spec.edition, *spec.editions))) or "–"
        raise BadInput(
            _("Line {line} has no edition {edition}. It has: {names}.", line=spec.id, edition=edition[:20], names=names)
        )
    try:
        return LineSpec.model_validate(
            _patched(document.data, spec.editions[edition]) | {"edition": edition, "editions": {}}
        )
    except ValidationError as error:
        raise document.error(("editions", edition), explain(error)[1]) from None


def _key(row: Any) -> Any:
    return row.get("name") if isinstance(row, dict) else None


def _patched(value: Any, change: Any) -> Any:
    """Mappings are merged by key and tables by name. Anything else is replaced; an empty value drops its key."""
    if isinstance(value, dict) and isinstance(change, dict):
        merged = value | {key: _patched(value.get(key), new) for key, new in change.items()}
        return {key: item for key, item in merged.items() if item is not None}
    if isinstance(value, list) and isinstance(change, list) and change and all(map(_key, change)):
        rows = {_key(row): row for row in change}
        return [_patched(row, rows.pop(_key(row))) if _key(row) in rows else row for row in value] + list(rows.values())
    return change


class Change(NamedTuple):
    where: tuple[str, ...]
    key: str
    before: Any
    after: Any


_NOT_FACTS = {"source", "sources", "assumed", "printed", "edition", "editions", "instructions"}


def changes(before: Any, after: Any, where: tuple[str, ...] = ()) -> Iterator[Change]:
    """The facts that differ between the plain data of two editions."""
    for key in dict.fromkeys((*before, *after)):
        old, new = before.get(key), after.get(key)
        if key in _NOT_FACTS or old == new:
            continue
        if isinstance(old, list) and isinstance(new, list) and any(isinstance(row, dict) for row in (*old, *new)):
            yield from changes(_by_name(old), _by_name(new), (*where, key))
        elif isinstance(old, dict) and isinstance(new, dict):
            yield from changes(old, new, (*where, key))
        else:
            yield Change(where, key, old, new)


def _by_name(rows: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        str(row.get("name") or row.get("post") or row.get("at") or row.get("from") or index): row
        for index, row in enumerate(rows)
    }
