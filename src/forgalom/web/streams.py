"""Sends a desk's view to its screens. Those that show the same thing share one drawing of it.

Each message is the whole view, and a screen is only ever sent the latest. So one that reconnects has missed nothing,
and one that is slow skips some and holds up nobody.
"""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

import structlog
from fastapi import Request
from pydantic_core import to_json

from forgalom.base.errors import BadInput
from forgalom.store.database import StoreFailed
from forgalom.web.access import desks_of, recognised, viewer_of
from forgalom.web.offers import Viewer
from forgalom.web.threads import in_thread
from forgalom.web.views import desk_view

ANSWER_FIRST_S = 0.005  # whoever gave the command hears before the screens are drawn
REST_S = 0.1  # between two drawings
HEARTBEAT_S = 1.2  # a screen takes three seconds' silence for a lost connection
RECHECK_S = 5  # a login that has been revoked loses its screen
log = structlog.get_logger()


class Broadcast:
    def __init__(self, viewer: Viewer, place: str | None) -> None:
        self.viewer, self.place = viewer, place
        self.screens = 0
        self.message: bytes | None = None
        self.drawn = asyncio.Event()  # set, and replaced, with each message
        self.task = asyncio.create_task(self._draw_on())

    def _draw(self) -> bytes:
        self.viewer.running.watch()
        return b"retry: 1000\ndata: " + to_json(desk_view(self.viewer, self.place)) + b"\n\n"

    async def _draw_on(self) -> None:
        changed, running = asyncio.Event(), self.viewer.running
        loop = asyncio.get_running_loop()

        def listener() -> None:
            if not changed.is_set():
                loop.call_soon_threadsafe(changed.set)

        running.listeners.add(listener)
        try:
            while True:
                changed.clear()
                self.message = await in_thread("screens", self._draw)
                self.drawn.set()
                self.drawn = asyncio.Event()
                await asyncio.sleep(REST_S)
                with suppress(TimeoutError):
                    await asyncio.wait_for(changed.wait(), HEARTBEAT_S)
                await asyncio.sleep(ANSWER_FIRST_S)
        except Exception:  # its screens go grey, and connect afresh
            log.exception("view cannot be drawn", desk=running.id)
        finally:
            running.listeners.discard(listener)
            self.message = None
            self.drawn.set()


class Broadcasts:
    def __init__(self) -> None:
        self._going: dict[tuple[Viewer, str | None], Broadcast] = {}

    @property
    def screens(self) -> int:
        return sum(broadcast.screens for broadcast in list(self._going.values()))

    async def follow(self, request: Request, viewer: Viewer, place: str | None) -> AsyncIterator[bytes]:
        viewer.running.watch(viewer.seat)
        key = (replace(viewer, seat=replace(viewer.seat, name="")) if viewer.seat.looks_on else viewer), place
        broadcast = self._going.get(key)
        if not broadcast or broadcast.task.done():
            broadcast = self._going[key] = Broadcast(*key)
        broadcast.screens += 1
        try:
            sent, checked = None, time.monotonic()
            while not broadcast.task.done() and not desks_of(request).stopping.is_set():
                if broadcast.message is sent or broadcast.message is None:
                    await broadcast.drawn.wait()
                    continue
                if time.monotonic() - checked > RECHECK_S:
                    checked = time.monotonic()
                    if not await in_thread("screens", partial(_still_let_in, request, viewer)):
                        return
                if sent := broadcast.message:
                    yield sent
        finally:
            broadcast.screens -= 1
            if not broadcast.screens:
                broadcast.task.cancel()
                if self._going.get(key) is broadcast:
                    del self._going[key]


def _still_let_in(request: Request, viewer: Viewer) -> bool:
    if viewer.running.failure:
        return True  # the screen must stay to say so, and must not wait for a database that has gone
    try:
        login = recognised(request)
        return login is not None and viewer_of(request, login, viewer.running.id, viewer.seat.post) == viewer
    except BadInput as error:
        return isinstance(error, StoreFailed)
