"""A practice or exam desk, with the railway and the colleagues that the program plays around it."""

import json
import pickle
import secrets
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.desk.codec import adapter
from forgalom.kernel import engine
from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import Urgency, agenda
from forgalom.kernel.state import EQUIPMENT, Actor, Desk, attended
from forgalom.procedures.failures.checklists import with_a_reason
from forgalom.service.running import Clock, RunningDesk
from forgalom.service.seats import NotYours, Seat
from forgalom.simulation.faults import Fault
from forgalom.simulation.setup import open_shift
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import World
from forgalom.store.journal import Opening
from forgalom.training.inputs import AutomaticSet, FaultSet, Input, Outcome, PostsManned, give, give_command
from forgalom.training.sitting import is_over, sitting_at

UNWATCHED_S = 30  # a simulated railway that nobody looks at stands still
SAVE_EVERY_S = 2
SKIP_STEP_S, SKIP_QUIET_S, SKIP_BUSY_S, SKIP_LIMIT_S = 5, 20, 300, 6 * 3600


def surroundings(world: World, clock: Clock) -> str:
    # Not by pydantic, which would write infinity as null.
    return json.dumps({"clock": clock, "world": world}, default=_fields_of)


def _fields_of(part: Any) -> dict[str, Any]:
    return {name: getattr(part, name) for name in part.__dataclass_fields__}


def surroundings_at_first(opening: Opening, seed: int | None, faults_per_day: float) -> str:
    railway, world = opening.railway, World(secrets.randbelow(10**9) if seed is None else seed)
    world.faults_per_day = faults_per_day
    world.manned = [station.name for station in railway.telephone.stations[:1]] if railway.telephone else []
    open_shift(railway, opening.mode, opening.start, world, opening.programme)
    return surroundings(world, Clock())


def simulated_desk(running: RunningDesk, otherwise: Text | None = None) -> "SimulatedDesk":
    if not isinstance(running, SimulatedDesk):
        raise BadInput(otherwise) if otherwise else NotYours(_("Training never touches a live desk."))
    return running


class SimulatedDesk(RunningDesk):
    shift: Shift

    @property
    def automatic(self) -> bool:
        return self.shift.world.automatic

    @property
    def in_exercise(self) -> bool:
        return sitting_at(self.desk) is not None

    def _take_up(self, desk: Desk, surroundings: dict[str, Any]) -> None:
        self.shift = Shift(desk, adapter(World).validate_python(surroundings["world"]), self._opening.programme)
        self.clock = Clock(**surroundings["clock"])
        self._ticked = self._saved = time.monotonic()

    def _surroundings(self) -> str:
        return surroundings(self.shift.world, self.clock)

    def _surroundings_as_now(self) -> Callable[[], None]:
        kept = pickle.dumps((self.shift.world, self.shift.signals_changed, self.clock))

        def put_back() -> None:
            self.shift.world, self.shift.signals_changed, self.clock = pickle.loads(kept)

        return put_back

    def _save(self) -> None:
        super()._save()
        self._saved = time.monotonic()

    def _fall_back(self, error: Exception) -> None:
        super()._fall_back(error)
        self.clock.paused |= not isinstance(error, BadInput)

    def _due(self) -> Instant:
        """What the clock should show."""
        return self.desk.now + min(time.monotonic() - self._ticked, 2) * self.clock.speed

    def _standing(self) -> bool:
        return self.clock.paused or is_over(self.desk) or self.presence.unwatched_for() > UNWATCHED_S

    def _newly_manned(self) -> list[str] | None:
        """The program plays every post but these. An exercise keeps the one post that it names."""
        manned = self.presence.manned() if not self.in_exercise else None
        return None if manned == self.shift.world.manned else manned

    def _catch_up(self) -> None:
        due, self._ticked = self._due(), time.monotonic()
        if (manned := self._newly_manned()) is not None:
            self.put_in(PostsManned(tuple(manned)))
        if not self._standing():
            self._run_until(due)

    def _idles(self) -> bool:
        now, due = time.monotonic(), self._due()
        if not self._standing():
            overdue = now - self._saved > SAVE_EVERY_S
            if overdue or self.shift.next_happening() <= due or self._newly_manned() is not None:
                return False
            self._show(due)
        self._ticked = now
        return True

    def _give(self, command: Command, by: Actor) -> Outcome:
        return give_command(self.shift, command, by)

    def _signer(self, seat: Seat, command: Command) -> Actor:
        """An exercise's relief is invented, and has no login."""
        return super()._signer(replace(seat, personal=False) if self.in_exercise else seat, command)

    def put_in(self, given: Input, by: Actor = EQUIPMENT) -> None:
        with self.changing():
            self._contained(lambda: give(self.shift, given, by))

    def set_clock(self, seat: Seat, speed: int | None, paused: bool | None, automatic: bool | None, skip: bool) -> None:
        self.watch(seat)
        with self.changing():
            if seat.in_the_field:
                raise NotYours(_("This post sees and does only its own work."))
            if seat.looks_on and not seat.supervises:
                raise NotYours(_("This login may only look on."))
            self.clock = Clock(speed or self.clock.speed, self.clock.paused if paused is None else paused)
            if automatic is not None:
                self.put_in(AutomaticSet(automatic))
            self._run_until(self.desk.now)
            if skip and not is_over(self.desk):
                self._skip(seat)

    def inject(self, fault: Fault, failed: bool) -> None:
        self.put_in(FaultSet(fault, failed))

    def _skip(self, seat: Seat) -> None:
        """Runs on until there is something new to do, but not for long while something could be done already."""
        shift = self.shift

        def to_do() -> set[tuple[str, str | None, str | None, tuple[bool, ...]]]:
            seats = (seat, *(Seat("", post) for post in self.present() if attended(post)))  # nobody is left behind
            pressing = (p for p in agenda(shift.desk) if p.urgency <= Urgency.NOW)
            mine = (p for p in pressing if any(self.concerns(each, p) for each in seats))
            return {
                (p.kind, p.train, p.object, tuple(self._allowed(offer.command) for offer in p.offers)) for p in mine
            }

        if shift.world.automatic:
            self._run_until(shift.now + SKIP_BUSY_S)
            return
        known, looked = to_do(), (shift.desk.entries, shift.now)
        kept_waiting = any(any(allowed) for *_what, allowed in known)
        limit = shift.now + (SKIP_BUSY_S if kept_waiting else SKIP_LIMIT_S)
        while shift.now < limit:
            self._run_until(shift.now + SKIP_STEP_S)
            if shift.desk.entries != looked[0] or shift.now >= looked[1] + SKIP_QUIET_S:
                if (found := to_do()) - known:
                    break
                known, looked = found, (shift.desk.entries, shift.now)

    def _allowed(self, command: Command) -> bool:
        def judged() -> bool:
            try:
                return not engine.objections(self.desk, with_a_reason(command).resolve(self.desk))
            except BadInput:
                return False

        return self.drawn(judged, False)
