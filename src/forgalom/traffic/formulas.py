"""The words that staff must say. They are a protocol, so they stay in Hungarian whatever the screen's language."""

from typing import Literal

from forgalom.base.clock import Instant, local
from forgalom.base.text import _, fill
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import BlockSide, Place, Stretch

COM_5 = Rule(
    "COM-5",
    _("Each prescribed message is shown and logged in its fixed Hungarian formula, filled in."),
    ("K23 2.2", "R 2.2.1", "T 6.2.3", "T 6.3.3", "M 5.8", "M 6.1", "M 6.4", "M 7.8"),
)


def signed(desk: Desk, formula: str, /, **values: object) -> str:
    """A formula, filled in and closed with the speaker's name."""
    return f"{fill(formula, **values)} ({desk.by.name or '…'})"


def spoken_time(at: Instant) -> str:
    return f"{local(at).hour} óra {local(at).minute:02} perc"


# Hungarian endings follow the vowels of the word: állomásra, but megállóhelyre.
_ENDINGS = {"to": ("ra", "re"), "at": ("on", "en"), "from": ("ról", "ről"), "until": ("ig", "ig"), "": ("", "")}


def spoken_place(place: Place, case: Literal["to", "at", "from", "until", ""] = "") -> str:
    """A place of a telephone-worked line with its rank, as in `Karád megálló-rakodóhelyre`."""
    if place.kind == "spot":
        return f"{place.name} sz. szelvény" + {"to": "be", "at": "ben", "from": "ből", "until": "ig", "": ""}[case]
    called = place.local.called
    return f"{place.name} {called}{_ENDINGS[case][called.endswith('hely')]}"


def spoken_track(name: str, case: str = "ra") -> str:
    return fill("{track:a}. sz. vágány{case}" if name[0] in "IVX" else "{track:a} vágány{case}", track=name, case=case)


def spoken_line(stretch: Stretch) -> str:
    return {"left": "a bal vágányon", "right": "a jobb vágányon"}.get(stretch.track.name, "")


def spoken_between(way: Stretch | BlockSide) -> str:
    stretch = way.stretch if isinstance(way, BlockSide) else way
    return f"{way.start.name} és {way.end.name} között {spoken_line(stretch)}".strip()
