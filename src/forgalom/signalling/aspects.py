"""What each signal shows. Aspects follow from the state and are never stored."""

from typing import NamedTuple

from forgalom.base.text import Text, _
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Signal
from forgalom.signalling.state import Block, Interlocking, Occupancy, unsignalled

ILK_8 = Rule(
    "ILK-8",
    _("An aspect gives the speed here and at the next signal. A repeater shows what its signal shows."),
    (PRACTICE, "K23 annex 2", "R annex 1"),
    by_equipment=True,
)


class Aspect(NamedTuple):
    """In km/h; 0 is Stop."""

    speed: int
    next_speed: int
    call_on: bool = False

    @property
    def label(self) -> Text:
        if self.call_on:
            return _("Call-on: on sight, at {speed} km/h", speed=self.speed)
        if not self.speed:
            return _("Stop")
        if not self.next_speed:
            return _("Proceed at {speed} km/h; the next signal is at Stop", speed=self.speed)
        return _("Proceed at {speed} km/h; {next} km/h at the next signal", speed=self.speed, next=self.next_speed)


STOP = Aspect(0, 0)


def aspect(desk: Desk, signal: Signal) -> Aspect:
    signal = signal.repeats or signal
    if not signal.line.central:  # nothing is indicated there, and a train goes as far as its authority
        return Aspect(signal.line.spec.limits.speed_kmh, signal.line.spec.limits.speed_kmh)
    speed, following = _shown(desk, signal)
    if not speed:
        lock = desk[Interlocking].lock_from(signal) if signal.routes else None
        called_on = lock and lock.by == "call-on" and lock.phase == "cleared"
        return Aspect(signal.line.spec.settings.on_sight_kmh, 0, True) if called_on else STOP
    # Past the last signal lies a boundary station, where every train stops.
    return Aspect(speed, _shown(desk, following)[0] if following else 0)


def _shown(desk: Desk, signal: Signal) -> tuple[int, Signal | None]:
    line_speed = signal.line.spec.limits.speed_kmh
    if signal.routes:
        lock = desk[Interlocking].lock_from(signal)
        if lock and lock.phase == "cleared" and lock.by == "signal":
            return lock.route.speed_kmh or line_speed, lock.route.next
    elif stretch := signal.block and signal.block[0].stretch:
        block = desk[Block]
        clear = desk[Occupancy].occupied.isdisjoint(signal.block)
        clear = clear and signal not in desk[Interlocking].lamps and not unsignalled(desk, signal.block)
        if clear and block.direction(stretch) is signal.direction and signal not in block.held:
            return line_speed, signal.next
    return 0, None
