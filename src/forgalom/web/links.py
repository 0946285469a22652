"""Pages and papers that an object's menu leads to."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from forgalom.base.text import Text
from forgalom.web.offers import Json, Viewer

Linker = TypeVar("Linker", bound=Callable[[Viewer, Any], Iterable[tuple[Text, str]]])
_LINKERS: list[tuple[type, Callable[[Viewer, Any], Iterable[tuple[Text, str]]]]] = []


def links(kind: type) -> Callable[[Linker], Linker]:
    """Registers labels and addresses for objects of that kind."""

    def register(linker: Linker) -> Linker:
        _LINKERS.append((kind, linker))
        return linker

    return register


def links_of(viewer: Viewer, thing: object) -> list[Json]:
    found = (link for kind, linker in _LINKERS if isinstance(thing, kind) for link in linker(viewer, thing))
    return [{"label": viewer.say(label), "href": href} for label, href in found]
