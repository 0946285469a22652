"""What each procedure has open, for the relief. Every part of the state must be spoken for here."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from forgalom.base.text import Text, _
from forgalom.kernel.scope import scoped
from forgalom.kernel.state import Desk
from forgalom.traffic.runs import Roster

Lister = TypeVar("Lister", bound=Callable[[Desk], Iterable["OpenItem"]])


ACCOUNTED_FOR: set[type] = set()


_LISTERS: list[Callable[[Desk], Iterable["OpenItem"]]] = []


@dataclass(frozen=True)
class OpenItem:
    heading: Text
    text: Text


def handed_over(*parts: type) -> Callable[[Lister], Lister]:
    """Registers what a procedure has open in these parts of the state."""

    def register(lister: Lister) -> Lister:
        _LISTERS.append(scoped(lister))
        ACCOUNTED_FOR.update(parts)
        return lister

    return register


def nothing_to_hand_over(*parts: type) -> None:
    """Says that these parts of the state only remember, and leave the relief nothing to do or to know."""
    ACCOUNTED_FOR.update(parts)


def _forgotten(desk: Desk) -> Iterator[OpenItem]:
    """State that no procedure speaks for is listed all the same, so that it cannot be lost at a handover."""
    for parts in (desk.parts, *(journey.parts for journey in desk[Roster].journeys.values())):
        for part, value in list(parts.items()):
            if part not in ACCOUNTED_FOR and value != part():
                yield OpenItem(_("Other"), _("Something is open under “{name}”: see the register.", name=part.__name__))


def open_items(desk: Desk) -> tuple[OpenItem, ...]:
    items = [*(item for lister in _LISTERS for item in lister(desk)), *_forgotten(desk)]
    headings = [item.heading for item in items]
    return tuple(sorted(items, key=lambda item: headings.index(item.heading)))
