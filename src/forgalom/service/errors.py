"""A desk's internal errors: each is logged once, and told on the screens for as long as it goes on."""

import traceback

import structlog

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.containment import RETRY_S

SHOWN_S = 2 * RETRY_S  # by the desk's clock and by the real one, since a simulated clock may stand or race
log = structlog.get_logger()


class NotDone(BadInput):
    """An internal error stood in the way. Nothing has changed."""


class Errors:
    def __init__(self, desk: int) -> None:
        self._desk = desk
        self._logged: set[object] = set()
        self._latest: dict[str, tuple[Instant, float, Text]] = {}

    def log(self, error: BaseException, effect: Text) -> None:
        where = [(frame.f_code, line) for frame, line in traceback.walk_tb(error.__traceback__)][-1:]
        if (kind := (type(error), *where)) not in self._logged:
            self._logged.add(kind)
            log.error("internal error", desk=self._desk, effect=str(effect), cause=repr(error), exc_info=error)

    def show(self, effect: Text, now: Instant, wall: float) -> None:
        self._latest[str(effect)] = now, wall, effect

    def shown(self, now: Instant, wall: float) -> Text | None:
        text = None
        for at, really_at, effect in list(self._latest.values()):
            if min(now - at, wall - really_at) <= SHOWN_S:
                text = Text("{first} {then}", {"first": text, "then": effect}) if text else effect
        return text and _("Internal error. {effect}", effect=text)
