"""All the desks of one server."""

import threading
import time
from collections import defaultdict
from collections.abc import Callable

from forgalom.base.clock import local
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.exchange.timetables import shipped_timetable
from forgalom.kernel.state import Actor, Mode
from forgalom.line.railway import Railway
from forgalom.planning.programme import Programme
from forgalom.planning.timetable import Timetable
from forgalom.service import live, simulated
from forgalom.service.presence import Presence
from forgalom.service.running import RunningDesk
from forgalom.store.database import Database
from forgalom.store.journal import Head, Journal, Opening
from forgalom.store.peers import peers_on


class Desks:
    def __init__(self, database: Database, wall: Callable[[], float] = time.time) -> None:
        self.database, self.wall = database, wall
        self._running: dict[int, RunningDesk] = {}
        self._opening: dict[int, threading.Lock] = {}
        self.presence: defaultdict[int, Presence] = defaultdict(Presence)
        self.peers = peers_on(database)
        self.stopping = threading.Event()

    def open(
        self,
        railway: Railway,
        mode: Mode,
        by: Actor,
        timetable: Timetable | None = None,
        start: float | None = None,
        seed: int | None = None,
        faults_per_day: float = 0,
        owner: str = "",
    ) -> RunningDesk:
        """A practice shift begins as the morning's first driver checks in."""
        if mode == "live" and any(line.central for line in railway.lines.values()):
            raise BadInput(_("A centrally controlled line can only be simulated: the desk is not wired to any signal."))
        timetable = shipped_timetable(railway) if timetable is None else timetable
        if mode == "live":
            start = self.wall()
        elif start is None:
            start = timetable.morning(local(self.wall()).date())
        opening = Opening(railway, mode, start, Programme(timetable, local(start).date()))
        around = (
            live.surroundings_at_first(opening)
            if mode == "live"
            else simulated.surroundings_at_first(opening, seed, faults_per_day)
        )
        desk = self.get(Journal.begin(self.database, opening, by, around, owner=owner).head.id)
        if mode == "live":
            desk.tick()  # puts the first trains on the roster
        return desk

    def head(self, number: int) -> Head:
        """Enough to tell who may come in, without opening the desk."""
        running = self._running.get(number)
        if running and not self.database.postgres:
            return running.journal.head
        head = Journal(self.database, number).head
        if running:
            running.refresh(head.revision)  # the same person's last request may have gone to another server
        return head

    def get(self, number: int) -> RunningDesk:
        if running := self._running.get(number):
            return running
        with self._opening.setdefault(number, threading.Lock()):  # a long replay holds up no other desk
            if not (running := self._running.get(number)):
                journal = Journal(self.database, number)
                if journal.head.purpose != "desk":
                    raise BadInput(_("Journal {number} is the record of a drill, not a desk.", number=number))
                kind = live.LiveDesk if journal.head.mode == "live" else simulated.SimulatedDesk
                running = self._running[number] = kind(journal, self.wall, self.presence[number])
            return running

    def running(self) -> list[RunningDesk]:
        """Those in memory: the live ones, and the simulated ones that are in use."""
        return list(self._running.values())

    def owned(self) -> list[RunningDesk]:
        """Those whose clocks this server keeps. What must be done once for a desk is done for these."""
        return [running for running in self.running() if running.id in self.peers.clocks]

    def put_away(self, running: RunningDesk) -> None:
        self._running.pop(running.id, None)
