"""What a server does by itself: it keeps the clocks that fall to it, and follows what other servers write."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf

import structlog

from forgalom.base.errors import BadInput
from forgalom.service.desks import Desks
from forgalom.service.running import RunningDesk
from forgalom.store.database import StoreFailed
from forgalom.store.journal import forget_receipts, revisions
from forgalom.store.peers import Seen

TICK_S, ROUND_S = 0.25, 1
PUT_AWAY_S = 600  # a simulated desk that nobody has looked at for so long leaves memory
RECEIPTS_KEPT_S, SWEEP_S = 7 * 86_400, 3600
log = structlog.get_logger()


class Clocks:
    def __init__(self, desks: Desks) -> None:
        self.desks = desks
        self.unopened: set[int] = set()  # live desks whose journals cannot be read
        self._claimed = self._swept = -inf
        self._asked_for: set[int] = set()
        self._lost = False

    @contextmanager
    def going(self) -> Iterator[None]:
        """Two threads, so that opening a desk stops no clock."""
        threads = [
            threading.Thread(target=self._repeat, args=(work, pause), name=work.__name__, daemon=True)
            for work, pause in ((self.keep_time, 0), (self.keep_house, ROUND_S))
        ]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            self.desks.stopping.set()
            for thread in threads:
                thread.join()
            self.desks.peers.leave()

    def _repeat(self, work: Callable[[], None], pause: float) -> None:
        while not self.desks.stopping.is_set():
            wait = pause
            try:
                work()
            except StoreFailed:  # `keep_house` reports it
                wait = ROUND_S
            except Exception:
                log.exception("background work failed")
                wait = ROUND_S
            self.desks.stopping.wait(wait)

    def keep_time(self) -> None:
        """One tick."""
        desks, peers, began = self.desks, self.desks.peers, time.monotonic()
        running = {desk.id: desk for desk in desks.running()}
        if began - self._claimed >= ROUND_S or running.keys() != self._asked_for:
            self._claimed, self._asked_for, before = began, set(running), peers.clocks
            peers.claim(running)
            if taken := sorted(peers.clocks - before):
                log.info("clocks taken", desks=taken)
        for desk in running.values():
            if desk.lock.acquire(blocking=False):  # whoever has it is moving its clock
                with self._alone(desk):
                    desk.tick(desk.id in peers.clocks)
                desk.lock.release()
        peers.tell([Seen(desk.id, post) for desk in running.values() for post in desk.presence.news()])
        for news in peers.listen(until=max(began + TICK_S, time.monotonic() + TICK_S / 10)):
            if isinstance(news, Seen):
                desks.presence[news.desk].see(news.post, here=False)
            elif written := running.get(news.desk):
                with self._alone(written):
                    written.refresh(news.revision)

    def keep_house(self) -> None:
        """Opens the live desks, catches up on news that was missed, and finds out when the database is back."""
        desks = self.desks
        for number, revision in self._revisions().items():
            if not desks.stopping.is_set() and (desk := self._open(number)):
                with self._alone(desk):
                    desk.refresh(revision)
                    if isinstance(desk.failure, StoreFailed):
                        with desk.changing():
                            pass
                    if desk.id in desks.peers.clocks:
                        desk.keep_snapshot()
                if desk.shift.simulated and desk.presence.unwatched_for() > PUT_AWAY_S:
                    desks.put_away(desk)
        if time.monotonic() - self._swept > SWEEP_S:
            self._swept = time.monotonic()
            forget_receipts(desks.database, desks.wall() - RECEIPTS_KEPT_S)

    def _revisions(self) -> dict[int, int]:
        try:
            found = revisions(self.desks.database, [desk.id for desk in self.desks.running()])
        except StoreFailed as error:
            if not self._lost:
                log.error("database lost", cause=str(error))
            self._lost = True
            for desk in self.desks.running():
                desk.fail(error)
            raise
        if self._lost:
            log.warning("database back")
        self._lost = False
        return found

    def _open(self, number: int) -> RunningDesk | None:
        if any(desk.id == number for desk in self.desks.running()):
            self.unopened.discard(number)
        if number not in self.unopened:
            try:
                return self.desks.get(number)
            except StoreFailed:
                raise
            except Exception:  # a request may try again; this would try every second
                self.unopened.add(number)
                log.exception("desk cannot be opened", desk=number)
        return None

    @contextmanager
    def _alone(self, desk: RunningDesk) -> Iterator[None]:
        """One desk's trouble is shown on its screens and logged once, and does not stop the others."""
        known = desk.failure
        try:
            yield
        except Exception as error:
            desk.fail(error)
            if repr(error) != repr(known):
                log.error("desk in trouble", desk=desk.id, cause=str(error), exc_info=not isinstance(error, BadInput))
