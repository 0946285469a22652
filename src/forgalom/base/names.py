"""Finding things by the names people type."""

import difflib
import unicodedata
from collections.abc import Mapping
from typing import TypeVar

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed

T = TypeVar("T")


def fold(name: str) -> str:
    """A name without case, accents or spacing: `AS 153` is `as153`, and `Tajo` is `Tajó`."""
    return "".join(c for c in unicodedata.normalize("NFKD", name).casefold() if c.isalnum() or c in "/+")


def find(things: Mapping[str, T], name: str, missing: Text) -> T:
    """The thing of that name, or an error that starts with `missing` and says what would have been understood."""
    if name in things:
        return things[name]
    folded = {fold(key): key for key in things}
    if fold(name) in folded:
        return things[folded[fold(name)]]
    if 0 < len(things) <= 12:
        raise BadInput(_("{missing} Choose from: {names}.", missing=missing, names=listed(things)))
    if near := difflib.get_close_matches(fold(name), folded, n=1):
        raise BadInput(_("{missing} Did you mean {name}?", missing=missing, name=folded[near[0]]))
    raise BadInput(missing)
