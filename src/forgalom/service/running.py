"""One desk at work: its clock, its journal, and the lock that puts commands in one order."""

import hashlib
import json
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.desk.codec import adapter
from forgalom.kernel import engine
from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import Urgency, agenda
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import Desk, Entry, attended
from forgalom.procedures.failures.checklists import with_a_reason
from forgalom.procedures.records.seals import SealHandover
from forgalom.service import history
from forgalom.service.presence import ONLOOKER, Presence
from forgalom.service.seats import NotYours, Seat, concerns, signer
from forgalom.simulation.faults import Fault
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import World
from forgalom.store.database import StoreFailed
from forgalom.store.journal import BrokenChain, Journal, Receipt
from forgalom.store.snapshots import twin
from forgalom.traffic.handover import HandoverAccepted
from forgalom.training.inputs import AutomaticSet, FaultSet, PostsManned, give, give_command
from forgalom.training.sitting import is_over, sitting_at

UNWATCHED_S = 30  # a simulated railway that nobody looks at stands still
SAVE_EVERY_S = 2
CLOCK_BEHIND_S = 60  # more than servers' clocks should ever differ by
SKIP_STEP_S, SKIP_QUIET_S, SKIP_BUSY_S, SKIP_LIMIT_S = 5, 20, 300, 6 * 3600


@dataclass
class Clock:
    speed: int = 1
    paused: bool = False


def surroundings(world: World, clock: Clock) -> str:
    # Not by pydantic, which would write infinity as null.
    return json.dumps({"clock": clock, "world": world}, default=_fields_of)


def _fields_of(part: Any) -> dict[str, Any]:
    return {name: getattr(part, name) for name in part.__dataclass_fields__}


class RunningDesk:
    """`desk` runs ahead while something is being decided. `register` has its own, with only what is stored."""

    def __init__(
        self, journal: Journal, wall: Callable[[], float] = time.time, presence: Presence | None = None
    ) -> None:
        self.journal, self.id, self._wall = journal, journal.head.id, wall
        self.presence = presence or Presence()
        self.lock = threading.RLock()
        self.version = 0  # steps whenever a screen would look different
        self.listeners: set[Callable[[], object]] = set()  # told of each step; they must not wait for anything
        self.failure: Exception | None = None  # of the last change, if that was undone
        self._changing = False
        self._receipt: Receipt | None = None
        self._unsaved: list[Entry] = []
        self._opening = journal.opening()
        self.register = history.present(journal, self._opening)
        self._snapshot_at = journal.head.entries
        self._resume(twin(self.register.desk))
        self.watch()

    @property
    def desk(self) -> Desk:
        return self.shift.desk

    @property
    def trouble(self) -> Text | None:
        """What every screen must say."""
        if isinstance(self.failure, BadInput):
            return _("Nothing can be recorded. {cause}", cause=self.failure.text)
        if self.failure:
            return _("The desk met an internal error, and has gone back to its journal.")
        if not self.shift.simulated and self._wall() < self.desk.now - CLOCK_BEHIND_S:
            return _(
                "The server's clock has gone back. Entries bear {time} until it catches up.", time=hhmm(self.desk.now)
            )
        return None

    def _resume(self, desk: Desk) -> None:
        """Goes on from the journal's head, which that desk has reached."""
        desk.now, stored = self.journal.head.now, json.loads(self.journal.head.surroundings)
        self.shift: Shift = Shift(desk, adapter(World).validate_python(stored["world"]), self._opening.programme)
        self.shift.record = self._unsaved.extend
        self.clock = Clock(**stored["clock"])
        self._ticked = self._saved = time.monotonic()

    def _step(self) -> None:
        self.version += 1
        for listener in list(self.listeners):
            listener()

    def refresh(self, revision: int) -> None:
        """Takes in what other servers have written, if the database has got as far as that revision."""
        if revision <= self.journal.head.revision:
            return
        with self.lock:
            if revision > self.journal.head.revision:
                stored = Journal(self.journal.database, self.id)
                entries = list(stored.entries(self.journal.head.entries))
                self.register.add(entries)
                for entry in entries:
                    engine.apply(self.desk, entry)
                self.journal.head = stored.head
                self._resume(self.desk)
                self._step()

    @contextmanager
    def changing(self) -> Iterator[Shift]:
        """Whatever is done inside is on disk when the outermost block ends; or else memory goes back to what is."""
        with self.lock:
            if self._changing:
                yield self.shift
                return
            self._changing = True
            try:
                with self.journal.turn() as revision:
                    if revision < self.journal.head.revision:
                        raise BrokenChain(_("The database has gone back to an earlier state. Restart the server."))
                    self.refresh(revision)
                    self._catch_up()
                    try:
                        yield self.shift
                    except BadInput as error:
                        if not isinstance(error, StoreFailed):
                            self._save()  # the time that passed before the bad input still passed
                        raise
                    self._save()
            except Exception as error:
                if isinstance(error, StoreFailed | BrokenChain) or not isinstance(error, BadInput) or self._unsaved:
                    self._fall_back(error)
                raise
            finally:
                self._changing, self._receipt = False, None
                self._step()

    def _fall_back(self, error: Exception) -> None:
        """It needs no database, which may be what has failed."""
        self.fail(error)
        self._unsaved.clear()
        if self.register.desk.entries != self.journal.head.entries:  # it was the register that failed
            self.register = history.present(self.journal, self._opening)
        self._resume(twin(self.register.desk))
        self.clock.paused |= self.shift.simulated and not isinstance(error, BadInput)

    def fail(self, error: Exception) -> None:
        self.failure = error
        self._step()

    def _due(self) -> Instant:
        """What the clock should show. It never runs backwards, whatever the machine's does."""
        if not self.shift.simulated:
            return max(self._wall(), self.desk.now)
        return self.desk.now + (0 if self._standing() else min(time.monotonic() - self._ticked, 2) * self.clock.speed)

    def _standing(self) -> bool:
        idle = self.clock.paused or is_over(self.desk) or self.presence.unwatched_for() > UNWATCHED_S
        return self.shift.simulated and idle

    def _newly_manned(self) -> list[str] | None:
        """The program plays every post but these. An exercise keeps the one post that it names."""
        manned = self.presence.manned() if self.shift.simulated and not sitting_at(self.desk) else None
        return None if manned == self.shift.world.manned else manned

    def _catch_up(self) -> None:
        due, self._ticked = self._due(), time.monotonic()
        if (manned := self._newly_manned()) is not None:
            give(self.shift, PostsManned(tuple(manned)))
        if not self._standing():
            self.shift.run_until(due)

    def _save(self) -> None:
        self.journal.append(self._unsaved, self.desk.now, surroundings(self.shift.world, self.clock), self._receipt)
        self.register.add(self._unsaved)
        self._unsaved.clear()
        self._saved, self.failure = time.monotonic(), None

    def tick(self, ours: bool = True) -> None:
        """Lets time pass. If the clock is not ours, only up to the next happening, which its owner will write."""
        with self.lock:
            now = time.monotonic()
            if self._standing() or isinstance(self.failure, BadInput):
                self._ticked = now
                return
            due, overdue = self._due(), self.shift.simulated and now - self._saved > SAVE_EVERY_S
            if self.shift.next_happening() > due and self._newly_manned() is None and not overdue:
                second, self.desk.now, self._ticked = int(self.desk.now), due, now  # not worth a write
                if int(due) != second:
                    self._step()
            elif ours:
                with self.changing():
                    pass

    def keep_snapshot(self) -> None:
        """If one is due."""
        if self.journal.head.entries - self._snapshot_at >= history.SNAPSHOT_EVERY:
            with self.lock:
                self._snapshot_at = history.keep_snapshot(self.journal, self.register)

    def watch(self, seat: Seat | None = None) -> None:
        """Only a request shows that a seat is taken: a stream can go on for minutes to a phone with no signal."""
        self.presence.see(seat.post if seat and not seat.looks_on else ONLOOKER)

    def present(self) -> set[str]:
        """The posts that have a screen open."""
        return self.presence.posts()

    def once(self, key: str, asked: str, act: Callable[[], str]) -> str:
        """Acts and gives its answer; or, if that key has been used, only gives the same answer again."""
        asked = hashlib.sha256(asked.encode()).hexdigest()
        with self.changing():
            if not (receipt := self.journal.receipt(key)):
                receipt = self._receipt = Receipt(key, asked, act(), self._wall())
            if receipt.asked != asked:
                raise BadInput(_("That idempotency key has been used for another command."))
        return receipt.answer

    def submit(self, command: Command, seat: Seat) -> list[Entry] | Refusal:
        self.watch(seat)
        with self.changing() as shift:
            outcome = give_command(shift, command, signer(shift, seat, command.resolve(shift.desk), self.present()))
            if not isinstance(outcome, Refusal) and any(isinstance(e.event, HandoverAccepted) for e in outcome):
                last = self.journal.chain(self._unsaved)[-1]
                shift.tell(SealHandover(last.entry, last.hash))
            return outcome

    def set_clock(self, seat: Seat, speed: int | None, paused: bool | None, automatic: bool | None, skip: bool) -> None:
        self.watch(seat)
        with self.changing() as shift:
            if not shift.simulated:
                raise BadInput(_("A live desk runs on the real clock."))
            if seat.in_the_field:
                raise NotYours(_("This post sees and does only its own work."))
            if seat.looks_on and not seat.supervises:
                raise NotYours(_("This login may only look on."))
            self.clock = Clock(speed or self.clock.speed, self.clock.paused if paused is None else paused)
            if automatic is not None:
                give(shift, AutomaticSet(automatic))
            shift.run_until(shift.now)
            if skip and not is_over(self.desk):
                self._skip(seat)

    def inject(self, fault: Fault, failed: bool) -> None:
        with self.changing() as shift:
            if not shift.simulated:
                raise BadInput(_("Only a simulated railway can be made to fail."))
            give(shift, FaultSet(fault, failed))

    def _skip(self, seat: Seat) -> None:
        """Runs on until there is something new to do, but not for long while something could be done already."""
        shift = self.shift

        def to_do() -> set[tuple[str, str | None, str | None, tuple[bool, ...]]]:
            seats = (seat, *(Seat("", post) for post in self.present() if attended(post)))  # nobody is left behind
            pressing = (p for p in agenda(shift.desk) if p.urgency <= Urgency.NOW)
            mine = (p for p in pressing if any(concerns(shift, each, p, self.present()) for each in seats))
            return {
                (p.kind, p.train, p.object, tuple(self._allowed(offer.command) for offer in p.offers)) for p in mine
            }

        if shift.world.automatic:
            shift.run_until(shift.now + SKIP_BUSY_S)
            return
        known, looked = to_do(), (shift.desk.entries, shift.now)
        kept_waiting = any(any(allowed) for *_what, allowed in known)
        limit = shift.now + (SKIP_BUSY_S if kept_waiting else SKIP_LIMIT_S)
        while shift.now < limit:
            shift.run_until(shift.now + SKIP_STEP_S)
            if shift.desk.entries != looked[0] or shift.now >= looked[1] + SKIP_QUIET_S:
                if (found := to_do()) - known:
                    break
                known, looked = found, (shift.desk.entries, shift.now)

    def _allowed(self, command: Command) -> bool:
        try:
            return not engine.objections(self.desk, with_a_reason(command).resolve(self.desk))
        except BadInput:
            return False
