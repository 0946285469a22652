"""Finding things by the names people type."""

import difflib
import unicodedata
from collections.abc import Iterable, Mapping
from typing import TypeVar

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed

T = TypeVar("T")


def fold(name: str) -> str:
    """A name without case, accents or spacing: `AS 153` is `as153`, and `Tajo` is `Tajó`."""
    return "".join(c for c in unicodedata.normalize("NFKD", name).casefold() if c.isalnum() or c in "/+")


def nearest(names: Iterable[str], name: str, likeness: float = 0.6) -> str | None:
    folded = {fold(key): key for key in names}
    near = difflib.get_close_matches(fold(name[:200]), folded, 1, likeness)
    return folded[near[0]] if near else None


def find(things: Mapping[str, T], name: str, missing: Text) -> T:
    """The thing of that name, or an error that starts with `missing` and says what would have been understood."""
    if name in things:
        return things[name]
    wanted = fold(name)
    alike = [key for key in things if fold(key) == wanted]
    if len(alike) > 1:  # without accents, Komló is Kömlő
        alike = [key for key in alike if key.casefold() == name.casefold()] or alike
    if alike and all(things[key] == things[alike[0]] for key in alike):
        return things[alike[0]]
    if alike:
        raise BadInput(_("{missing} Choose from: {names}.", missing=missing, names=listed(alike)))
    if near := nearest(things, name):
        missing = _("{missing} Did you mean {name}?", missing=missing, name=near)
    if 0 < len(things) <= 12:
        missing = _("{missing} Choose from: {names}.", missing=missing, names=listed(things))
    raise BadInput(missing)
