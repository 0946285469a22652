"""One desk at work: its clock, its journal, and the lock that puts commands in one order."""

import hashlib
import json
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol, TypeVar

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel import engine
from forgalom.kernel.commands import Command
from forgalom.kernel.containment import Containment, StepFailed
from forgalom.kernel.prompts import Prompt
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor, Desk, Entry
from forgalom.planning.programme import Programme
from forgalom.procedures.records.seals import SealHandover
from forgalom.service import history
from forgalom.service.errors import Errors, NotDone
from forgalom.service.presence import ONLOOKER, Presence
from forgalom.service.seats import Seat, concerns, signer
from forgalom.store.database import StoreFailed
from forgalom.store.journal import BrokenChain, Journal, Receipt
from forgalom.store.snapshots import twin
from forgalom.traffic.handover import HandoverAccepted

T = TypeVar("T")
MOST_LEFT_OUT = 200  # steps in one instant


@dataclass
class Clock:
    speed: int = 1
    paused: bool = False


class AnyShift(Protocol):
    """A desk with whatever happens to it as time passes."""

    desk: Desk
    programme: Programme
    record: Callable[[list[Entry]], None]

    @property
    def now(self) -> Instant: ...

    @property
    def simulated(self) -> bool: ...

    def tell(self, command: Command, by: Actor = EQUIPMENT) -> list[Entry] | Refusal: ...

    def next_happening(self) -> Instant: ...

    def run_until(self, end: Instant) -> None: ...


class RunningDesk(ABC):
    """`desk` runs ahead while something is being decided. `register` has its own, with only what is stored."""

    shift: AnyShift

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
        self._errors, self._containment = Errors(self.id), Containment(self._met)
        self.clock = Clock()
        self._opening = journal.opening()
        self.register = history.present(journal, self._opening)
        self._snapshot_at = journal.head.entries
        self._resume(twin(self.register.desk))
        self.watch()

    @property
    def desk(self) -> Desk:
        return self.shift.desk

    @property
    def automatic(self) -> bool:
        """Whether the program works the desk."""
        return False

    @property
    def in_exercise(self) -> bool:
        return False

    @property
    def trouble(self) -> Text | None:
        """What every screen must say."""
        if isinstance(self.failure, BadInput):
            return _("Nothing can be recorded. {cause}", cause=self.failure.text)
        if self.failure:
            return _("The desk met an internal error, and has gone back to its journal.")
        return self._errors.shown(self.desk.now, self._wall())

    @abstractmethod
    def _take_up(self, desk: Desk, surroundings: dict[str, Any]) -> None:
        """Makes the `shift` anew."""

    @abstractmethod
    def _surroundings(self) -> str:
        """What is stored beside the journal, as JSON."""

    @abstractmethod
    def _surroundings_as_now(self) -> Callable[[], None]:
        """Gives what puts them back as they are now."""

    @abstractmethod
    def _catch_up(self) -> None:
        """Lets all happen that is due."""

    @abstractmethod
    def _idles(self) -> bool:
        """Moves the clock on, unless anything is to be written. Says whether that was all there was to do."""

    @abstractmethod
    def _give(self, command: Command, by: Actor) -> list[Entry] | Refusal:
        """A command, with all that follows from it in the same instant."""

    def _resume(self, desk: Desk) -> None:
        """Goes on from the journal's head, which that desk has reached."""
        desk.now = self.journal.head.now
        desk.containment = self.register.desk.containment = self._containment
        self._take_up(desk, json.loads(self.journal.head.surroundings))
        self.shift.record = self._unsaved.extend

    def _met(self, error: BaseException, effect: Text) -> None:
        self._errors.log(error, effect)
        self._errors.show(effect, self.desk.now, self._wall())

    def _savepoint(self) -> Callable[[], None]:
        """Gives what undoes all that is done from now on, however far it has got. It holds until the next save."""
        kept, now, put_back = len(self._unsaved), self.desk.now, self._surroundings_as_now()

        def undo() -> None:
            del self._unsaved[kept:]
            desk = self.shift.desk = twin(self.register.desk)
            for entry in self._unsaved:
                engine.apply(desk, entry)
            desk.now, desk.containment = now, self._containment
            put_back()

        return undo

    def _contained(self, work: Callable[[], T]) -> T:
        """If a step of the work fails, all of it is undone, and done again without that step."""
        undo, left_out = self._savepoint(), self._containment.left_out
        try:
            while True:
                try:
                    return work()
                except StepFailed as failed:
                    self._met(failed.__cause__ or failed, failed.effect)
                    if len(left_out) >= MOST_LEFT_OUT:
                        raise
                    undo()
                    left_out.append(failed.step)
        finally:
            left_out.clear()

    def _run_until(self, end: Instant) -> None:
        """An instant at a time, so that an error has little to undo."""
        while (at := self.shift.next_happening()) < end:
            self._contained(partial(self.shift.run_until, at))
        self._contained(partial(self.shift.run_until, end))

    def _show(self, due: Instant) -> None:
        """Time in which nothing happens is not worth a write."""
        second, self.desk.now = int(self.desk.now), due
        if int(due) != second:
            self._step()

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
    def changing(self) -> Iterator[AnyShift]:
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
                    undo = self._savepoint()
                    try:
                        yield self.shift
                    except BadInput as error:
                        if not isinstance(error, StoreFailed):
                            self._save()  # the time that passed before the bad input still passed
                        raise
                    except Exception as error:
                        undo()
                        effect = _("What was asked could not be done, and nothing has changed.")
                        self._met(error, effect)
                        self._save()
                        raise NotDone(_("Internal error. {effect}", effect=effect)) from error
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

    def fail(self, error: Exception) -> None:
        self.failure = error
        self._step()

    def _save(self) -> None:
        self.journal.append(self._unsaved, self.desk.now, self._surroundings(), self._receipt)
        self.register.add(self._unsaved)
        self._unsaved.clear()
        self.failure = None

    def tick(self, ours: bool = True) -> None:
        """Lets time pass. If the clock is not ours, only up to the next happening, which its owner will write."""
        with self.lock:
            if not isinstance(self.failure, BadInput) and not self._idles() and ours:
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

    def drawn(self, part: Callable[[], T], otherwise: T) -> T:
        """A part of a screen, which must not take the rest with it if it fails."""
        try:
            return part()
        except Exception as error:
            self._met(error, _("Part of the screen could not be drawn."))
            return otherwise

    def concerns(self, seat: Seat, prompt: Prompt) -> bool:
        return self.drawn(lambda: concerns(self.desk, seat, prompt, self.present()), not seat.in_the_field)

    def once(self, key: str, asked: str, act: Callable[[], str]) -> str:
        """Acts and gives its answer; or, if that key has been used, only gives the same answer again."""
        asked = hashlib.sha256(asked.encode()).hexdigest()
        with self.changing():
            if not (receipt := self.journal.receipt(key)):
                receipt = self._receipt = Receipt(key, asked, act(), self._wall())
            if receipt.asked != asked:
                raise BadInput(_("That idempotency key has been used for another command."))
        return receipt.answer

    def give(self, command: Command, by: Actor) -> list[Entry] | Refusal:
        """In that name, with no question of who may say what."""
        with self.changing():
            return self._contained(lambda: self._give(command, by))

    def _signer(self, seat: Seat, command: Command) -> Actor:
        return signer(self.desk, seat, command.resolve(self.desk), self.present())

    def submit(self, command: Command, seat: Seat) -> list[Entry] | Refusal:
        self.watch(seat)
        with self.changing() as shift:
            outcome = self.give(command, self._signer(seat, command))
            if not isinstance(outcome, Refusal) and any(isinstance(e.event, HandoverAccepted) for e in outcome):
                last = self.journal.chain(self._unsaved)[-1]
                self._contained(lambda: shift.tell(SealHandover(last.entry, last.hash)))
            return outcome
