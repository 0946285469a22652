"""Other editions of a line's instruction, kept as their differences from the one in force."""

from typing import Any

from forgalom.base.document import Document
from forgalom.base.errors import BadInput
from forgalom.base.text import _, listed
from forgalom.base.typed import KeyPath


class Edition:
    """A line file's data as one edition has it."""

    def __init__(self, document: Document, name: str | None) -> None:
        self.document, self.data = document, document.data
        self._name = "" if name is None or name == self.data.get("edition") else name
        if self._name:
            editions = self.data.get("editions") or {}
            if self._name not in editions:
                names = listed(filter(None, (self.data.get("edition"), *editions))) or "–"
                text = _("Line {line} has no edition {edition}. It has: {names}.")
                text.values.update(line=self.data["id"], edition=self._name[:20], names=names)
                raise BadInput(text)
            self.data = _patched(self.data, editions[self._name]) | {"edition": name, "editions": {}}

    def line_of(self, path: KeyPath) -> int:
        """Where the file says this: among the edition's differences if it is one, or else in the edition in force."""
        if self._name:
            differences = ("editions", self._name)
            changed = _follow(self.data, self.document.data["editions"][self._name], path)
            kept = _follow(self.data, self.document.data, path)
            path = (*differences, *changed) if len(changed) >= len(kept) else kept
        return self.document.line_of(path)


def _name(row: Any) -> str | None:
    return row["name"] if isinstance(row, dict) and isinstance(row.get("name"), str) else None


def _follow(merged: Any, part: Any, path: KeyPath) -> KeyPath:
    """As much of a path through the merged data as one of its two parts has, whose tables have other row numbers."""
    if not path:
        return ()
    key = own = path[0]
    if isinstance(part, list) and isinstance(merged, list) and isinstance(key, int) and key < len(merged):
        same = (i for i, row in enumerate(part) if (_name(row) or row) == (_name(merged[key]) or merged[key]))
        if (own := next(same, -1)) < 0:
            return ()
    elif not (isinstance(part, dict) and isinstance(merged, dict) and key in part and key in merged):
        return ()
    return (own, *_follow(merged[key], part[own], path[1:]))


def _patched(value: Any, change: Any) -> Any:
    """Mappings are merged by key and tables by name. Anything else is replaced; an empty value drops its key."""
    if isinstance(value, dict) and isinstance(change, dict):
        merged = value | {key: _patched(value.get(key), new) for key, new in change.items()}
        return {key: item for key, item in merged.items() if item is not None}
    if isinstance(value, list) and isinstance(change, list) and change and all(map(_name, change)):
        rows = {_name(row): row for row in change}
        table = [_patched(row, rows.pop(_name(row))) if _name(row) in rows else row for row in value]
        # A row to be removed that is not there stays, to be refused as an unknown key.
        return [row for row in table if not (_name(row) and row.get("absent") == "true")] + list(rows.values())
    return change
