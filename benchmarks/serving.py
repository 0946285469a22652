"""A real server on loopback, with screens that watch it and a controller who gives commands.

Run as a script, it is the bare server that commands are measured beside.
"""

import http.client
import json
import multiprocessing
import selectors
import socket
import sqlite3
import statistics
import subprocess
import sys
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import date
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import urlencode, urlsplit

from benchmarks.harness import Failed
from forgalom.base.clock import on_day
from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.service.desks import Desks
from forgalom.service.running import RunningDesk
from forgalom.service.seats import Seat, post_called
from forgalom.store.database import Database
from forgalom.store.logins import Login, issue
from forgalom.store.roles import Role, everywhere

DAY = date(2026, 3, 2)
PRESENCE_S = 2.5  # as the pages do


class Screen(NamedTuple):
    desk: int
    token: str
    language: str


def token(database: Database, name: str, role: Role) -> str:
    return issue(database, Login(name, everywhere(role)))


def desk_at_work(database: Database, line: str, hours: float, seed: int = 1) -> RunningDesk:
    """A simulated desk that the automatic controller has worked for so long, and goes on working in real time."""
    running = Desks(database).open(
        load_railway(line), "practice", Actor("Bench"), start=on_day(DAY, 5 * 3600), seed=seed
    )
    with running.changing() as shift:
        running.set_clock(Seat("Bench", post_called(running.desk, None)), 1, False, True, False)
        shift.run_until(shift.now + hours * 3600)
    return running


@contextmanager
def started(*arguments: object) -> Iterator[int]:
    """The port of a Python process that prints its address."""
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, text=True) as process:
        try:
            address = next((line.strip() for line in process.stdout or () if "http://" in line), "")
            if not (port := urlsplit(address).port):
                raise Failed("the server did not start")
            yield port
        finally:
            process.kill()


def forgalom_on(where: str) -> Any:
    return started("-m", "forgalom", "serve", "--port", 0, "--db", where)


def bare_server_on(where: str) -> Any:
    return started("-m", "benchmarks.serving", where)


class Caller:
    def __init__(self, port: int, secret: str) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        self.headers = {"Authorization": f"Bearer {secret}", "Content-Type": "application/json"}

    def ask(self, path: str, body: object = None) -> bytes:
        data, headers = None if body is None else json.dumps(body).encode(), {"Idempotency-Key": uuid.uuid4().hex}
        self.connection.request("POST" if data else "GET", path, data, self.headers | headers)
        response = self.connection.getresponse()
        answer = response.read()
        if response.status != 200:
            raise Failed(f"{path} answered {response.status}: {answer[:300]!r}")
        return answer

    def time(self, desk: int, command: object) -> float:
        began = time.perf_counter()
        self.ask(f"/api/v1/desks/{desk}/commands", command)
        return time.perf_counter() - began


def percentile(seconds: Sequence[float], rank: int) -> float:
    """In milliseconds."""
    return statistics.quantiles(seconds, n=100)[rank - 1] * 1000


@contextmanager
def watched(port: int, screens: Sequence[Screen]) -> Iterator[None]:
    """The screens are in a process of their own, so that they do not slow the caller. All are connected on entry."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=_watch, args=(port, screens, theirs), daemon=True)
    process.start()
    theirs.close()
    try:
        ours.recv()
        yield
        if not process.is_alive():
            raise Failed("a screen was dropped")
    except EOFError:
        raise Failed("a screen could not connect") from None
    finally:
        process.kill()
        process.join()


def _watch(port: int, screens: Sequence[Screen], ready: Any) -> None:
    selector, at_posts = selectors.DefaultSelector(), []
    for screen in screens:
        caller, query = Caller(port, screen.token), urlencode({"lang": screen.language})
        caller.connection.request("GET", f"/api/v1/desks/{screen.desk}/events?{query}", headers=caller.headers)
        stream = caller.connection.getresponse()
        if stream.status != 200 or not stream.readline():
            return
        selector.register(caller.connection.sock, selectors.EVENT_READ, (caller, stream))
        present = partial(Caller(port, screen.token).ask, f"/api/v1/desks/{screen.desk}/presence", {})
        if json.loads(present())["taken"]:
            at_posts.append(present)
    ready.send(True)
    due, turn = time.monotonic(), 0
    while True:
        for key, _events in selector.select(max(0, due - time.monotonic())):
            if not key.fileobj.recv(1 << 20):
                return
        if time.monotonic() >= due:
            at_posts[turn % len(at_posts)]()
            due, turn = due + PRESENCE_S / len(at_posts), turn + 1


def _serve_bare(where: str) -> None:
    import uvicorn
    from fastapi import FastAPI

    app = FastAPI()
    with closing(sqlite3.connect(where, check_same_thread=False)) as connection:
        connection.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE commands (body)")

        @app.post("/api/v1/desks/{desk}/commands")
        def give(desk: int, command: dict[str, Any]) -> dict[str, int]:
            with connection:
                connection.execute("INSERT INTO commands VALUES (?)", (json.dumps(command),))
            return {"desk": desk}

        listener = socket.create_server(("127.0.0.1", 0))
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        print(f"http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
        uvicorn.Server(uvicorn.Config(app, log_level="warning", timeout_keep_alive=300)).run([listener])


if __name__ == "__main__":
    _serve_bare(sys.argv[1])
