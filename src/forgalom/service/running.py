"""One desk at work: its clock, its journal, and the lock that puts commands in one order."""

import json
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from math import inf

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.books.register import Register
from forgalom.desk.codec import adapter
from forgalom.kernel import engine
from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import Urgency, agenda
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import Actor, Desk, Entry, attended
from forgalom.procedures.degraded.checklists import with_a_reason
from forgalom.service.seats import NotYours, Seat, concerns, speaker
from forgalom.simulation.faults import Fault, set_fault
from forgalom.simulation.people import hand_over
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import World
from forgalom.store.database import StoreFailed
from forgalom.store.journal import Journal

REGISTER_KEPT = 600  # the latest items, for the screen
UNWATCHED_S = 30  # a simulated railway that nobody looks at stands still
PRESENT_S = 10  # a screen that has not answered for so long has gone
SAVE_EVERY_S = 2
SKIP_STEP_S, SKIP_LIMIT_S = 5, 6 * 3600


@dataclass
class Clock:
    speed: int = 1
    paused: bool = False


def surroundings(world: World, clock: Clock) -> str:
    return json.dumps({"clock": asdict(clock), "world": asdict(world)})


class RunningDesk:
    def __init__(self, journal: Journal, wall: Callable[[], float] = time.time) -> None:
        self.journal, self.id, self._wall = journal, journal.head.id, wall
        self.lock = threading.RLock()
        self.version = 0  # steps whenever a screen would look different
        self.trouble: Text | None = None
        self.posts_seen: dict[str, float] = {}  # when a screen at each post was last heard from
        self._ticked = self._watched = self._saved = time.monotonic()
        self._load()

    def _load(self) -> None:
        self._stale = True
        self.journal = Journal(self.journal.database, self.id)
        opening, entries = self.journal.read()
        desk = Desk(opening.railway, opening.mode, opening.start)
        register = Register(opening.railway, opening.mode, REGISTER_KEPT)
        for entry in entries:
            engine.apply(desk, entry)
            register.add([entry])
        desk.now, stored = self.journal.head.now, json.loads(self.journal.head.surroundings)
        self.shift = Shift(desk, adapter(World).validate_python(stored["world"]), opening.programme)
        self.register, self.clock = register, Clock(**stored["clock"])
        self._unsaved: list[Entry] = []
        self.shift.record = self._unsaved.extend
        self._stale = False

    @property
    def desk(self) -> Desk:
        return self.shift.desk

    @contextmanager
    def changing(self) -> Iterator[Shift]:
        """Whatever is done inside is on disk when the block ends; or else memory goes back to what is."""
        with self.lock:
            try:
                if self._stale:
                    self._load()
                self._catch_up()
                try:
                    yield self.shift
                except BadInput:
                    self._save()  # the time that passed before the bad input still passed
                    raise
                self._save()
                self.trouble = None
            except Exception as error:
                if isinstance(error, StoreFailed) or not isinstance(error, BadInput):
                    self._fall_back(error)
                raise
            finally:
                self.version += 1

    def _fall_back(self, error: Exception) -> None:
        self.trouble = (
            error.text
            if isinstance(error, BadInput)
            else _("The desk met an internal error, and has gone back to its journal.")
        )
        try:
            self._load()
        except BadInput:
            return  # it stays stale, and is loaded before it is next used
        self.clock.paused = self.shift.simulated

    def _catch_up(self) -> None:
        before, self._ticked = self._ticked, time.monotonic()
        if not self.shift.simulated:
            self.shift.run_until(max(self._wall(), self.desk.now))
            return
        self._leave_to_people()
        if not self.clock.paused:
            self.shift.run_until(self.desk.now + min(self._ticked - before, 2) * self.clock.speed)

    def _save(self) -> None:
        self.journal.append(self._unsaved, self.desk.now, surroundings(self.shift.world, self.clock))
        self.register.add(self._unsaved)
        self._unsaved.clear()
        self._saved = time.monotonic()

    def tick(self) -> None:
        with self.lock:
            idle = self.clock.paused or time.monotonic() - self._watched > UNWATCHED_S
            if self.shift.simulated and idle:
                self._ticked = time.monotonic()
                return
            quiet_until = min(self.shift.next_happening(), inf if not self._stale else 0)
            soon = self.desk.now + 2 * self.clock.speed if self.shift.simulated else self._wall() + 1
            if quiet_until > soon and (not self.shift.simulated or time.monotonic() - self._saved < SAVE_EVERY_S):
                second = int(self.desk.now)
                self._catch_up()  # nothing happens but time, which is not worth a write
                self.version += int(self.desk.now) != second
                return
            with self.changing():
                pass

    def watch(self, seat: Seat | None = None) -> None:
        """Only a request shows that a seat is taken: a stream can go on for minutes to a phone with no signal."""
        self._watched = time.monotonic()
        if seat and not seat.looks_on:
            self.posts_seen[seat.post] = self._watched

    def present(self) -> set[str]:
        """The posts that have a screen open."""
        return self._seen_since(time.monotonic() - PRESENT_S)

    def _seen_since(self, moment: float) -> set[str]:
        return {post for post, seen in list(self.posts_seen.items()) if seen > moment}

    def _leave_to_people(self) -> None:
        """The program plays every post but those that people are at, or were at when the last of them left."""
        if self.posts_seen:
            manned = sorted(self._seen_since(max(list(self.posts_seen.values())) - PRESENT_S))
            if manned != self.shift.world.manned:
                self.shift.world.manned = manned
                self.shift.think(self.desk.now)

    def submit(self, command: Command, seat: Seat) -> list[Entry] | Refusal:
        self.watch(seat)
        with self.changing() as shift:
            by: Actor = speaker(shift, seat, command.resolve(shift.desk), self.present())
            return shift.submit(command, by)

    def set_clock(self, seat: Seat, speed: int | None, paused: bool | None, automatic: bool | None, skip: bool) -> None:
        self.watch(seat)
        with self.changing() as shift:
            if not shift.simulated:
                raise BadInput(_("A live desk runs on the real clock."))
            if seat.in_the_field:
                raise NotYours(_("This post sees and does only its own work."))
            self.clock = Clock(speed or self.clock.speed, self.clock.paused if paused is None else paused)
            if automatic is not None:
                hand_over(shift, automatic)
            shift.run_until(shift.now)
            if skip:
                self._skip(seat)

    def inject(self, fault: Fault, failed: bool) -> None:
        with self.changing() as shift:
            if not shift.simulated:
                raise BadInput(_("Only a simulated railway can be made to fail."))
            set_fault(shift, fault, failed)
            shift.run_until(shift.now)

    def _skip(self, seat: Seat) -> None:
        """Runs on until there is something new to do."""
        shift = self.shift

        def to_do() -> set[object]:
            seats = (seat, *(Seat("", post) for post in self.present() if attended(post)))  # nobody is left behind
            pressing = (p for p in agenda(shift.desk) if p.urgency <= Urgency.NOW)
            mine = (p for p in pressing if any(concerns(shift, each, p, self.present()) for each in seats))
            return {
                (p.kind, p.train, p.object, tuple(self._allowed(offer.command) for offer in p.offers)) for p in mine
            }

        known, limit = to_do(), shift.now + SKIP_LIMIT_S
        if shift.world.automatic:
            limit = shift.now + 300
        while shift.now < limit:
            shift.run_until(shift.now + SKIP_STEP_S)
            if not shift.world.automatic and (found := to_do()) - known:
                break
            known = known if shift.world.automatic else found

    def _allowed(self, command: Command) -> bool:
        try:
            return not engine.objections(self.desk, with_a_reason(command).resolve(self.desk))
        except BadInput:
            return False
