"""The few things that a person must type."""

from typing import TYPE_CHECKING, Any

from forgalom.base.text import _
from forgalom.kernel.commands import Command

if TYPE_CHECKING:
    from forgalom.web.offers import Viewer

FIELDS = {
    "driver": (_("Driver's name"), "text"),
    "phone": (_("Phone number, or “radio”"), "text"),
    "reason": (_("Reason"), "text"),
    "text": (_("Text"), "lines"),
}


def field_data(viewer: "Viewer", command: Command, name: str, value: Any) -> dict[str, Any]:
    label, kind = FIELDS[name]
    return {"name": name.removesuffix("_"), "label": viewer.say(label), "kind": kind, "value": value}
