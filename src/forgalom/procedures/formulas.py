"""The words that staff must say. They are a protocol, so they stay in Hungarian whatever the screen's language."""

from forgalom.base.clock import Instant, local
from forgalom.base.text import _, fill
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk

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
