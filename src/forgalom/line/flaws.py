"""What can be wrong with a line file. Each flaw points at a row, which the report turns into a line number."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

from forgalom.base.errors import BadInput
from forgalom.base.text import Text

Check: TypeAlias = Literal[
    "syntax",
    "value",
    "size",
    "source",
    "duplicate",
    "reference",
    "working",
    "outside",
    "order",
    "facing",
    "kind",
    "name",
    "length",
    "braking",
    "key",
    "layout",
]
Spot: TypeAlias = tuple[object, str]  # a row, and one of its keys


class Flaw(BadInput):
    """`also` are the other figures that it contradicts: any of them may be the one that was mistyped."""

    def __init__(
        self,
        row: object,
        text: Text,
        key: str = "",
        check: Check = "layout",
        also: Iterable[Spot] = (),
        warning: bool = False,
    ) -> None:
        super().__init__(text)
        self.spot, self.check, self.also, self.warning = (row, key), check, tuple(also), warning
