"""Real servers for tests: a PostgreSQL of their own, and forgalom processes that are quick to start again."""

import http.client
import json
import multiprocessing
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from unittest import mock
from urllib.parse import urlencode

import pytest

ON_BOTH = pytest.mark.parametrize("where", ["sqlite", "postgres"], indirect=True)
ON_POSTGRES = pytest.mark.parametrize("where", ["postgres"], indirect=True)


def eventually(holds, seconds=60):
    """Waits for another thread or process. The limit only turns a hang into a failure."""
    limit = time.monotonic() + seconds
    while not (found := holds()):
        assert time.monotonic() < limit, "it never came about"
        time.sleep(0.02)
    return found


class Postgres:
    """It listens only on a socket in its own folder."""

    def __init__(self, folder):
        self.folder, self.url = folder, f"postgresql://forgalom@/postgres?host={folder}"
        self.user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root

    @staticmethod
    def programs():
        found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), reverse=True), shutil.which("initdb")][0]
        return found and Path(found).parent

    @classmethod
    @contextmanager
    def started(cls):
        with tempfile.TemporaryDirectory() as folder:
            cluster = cls(folder)
            if cluster.user:
                shutil.chown(folder, cluster.user)
            cluster._run("initdb", "--no-sync", "--auth=trust", "--username=forgalom", "--encoding=UTF8", "--no-locale")
            cluster.start()
            try:
                yield cluster
            finally:
                cluster.stop()

    def _run(self, program, *arguments):
        command = [self.programs() / program, "-D", f"{self.folder}/data", *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        self._run("pg_ctl", "start", "-l", f"{self.folder}/log", "-o", f"-k {self.folder} -c listen_addresses=")

    def stop(self):
        self._run("pg_ctl", "stop", "-m", "immediate")

    def emptied(self):
        import psycopg

        others = "FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()"
        with psycopg.connect(self.url, autocommit=True) as connection:
            connection.execute(f"SELECT pg_terminate_backend(pid) {others}")
            connection.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        return self.url


class Client:
    """One connection on loopback, with a token. It costs far less than a full HTTP library."""

    def __init__(self, port, token):
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        self.headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}

    def begin(self, path, body=None, key=None, **query):
        headers = self.headers | ({"Idempotency-Key": key} if key else {})
        data = None if body is None else json.dumps(body).encode()
        self.connection.request("POST" if data else "GET", f"{path}?{urlencode(query)}", data, headers)

    def answer(self):
        response = self.connection.getresponse()
        return response.status, json.loads(response.read())

    def ask(self, path, body=None, key=None, **query):
        self.connection.close()  # the server closes an idle one
        self.begin(path, body, key, **query)
        return self.answer()

    def views(self, desk, **query):
        self.begin(f"/api/v1/desks/{desk}/events", **query)
        return (json.loads(line[5:]) for line in self.connection.getresponse() if line.startswith(b"data:"))


def forked(job, *arguments):
    """A new process, whose parent has already imported warm.py."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["warm", "servers"])
    process = context.Process(target=job, args=arguments)
    with mock.patch.dict(os.environ, PYTHONPATH=str(Path(__file__).parent)):
        process.start()
    return process


@contextmanager
def serving_at_once(*arguments):
    """`forgalom serve` on loopback: its process and its login link."""
    ours, its = socket.socketpair()
    with its:
        process = forked(_command_line, its, "serve", *map(str, arguments))
    try:
        with ours, ours.makefile() as printed:
            yield process, next(line.strip() for line in printed if "/login" in line)
    finally:
        process.kill()
        process.join()


def _command_line(output, *arguments):
    from forgalom.cli.main import main

    sys.stdout, sys.argv[1:] = output.makefile("w"), arguments
    main()


class Server:
    """A server that can be killed, and started again on the same port."""

    def __init__(self, where, listener):
        self.where, self.listener, self.port, self.wanted = where, listener, listener.getsockname()[1], True
        self.restart()

    def kill(self):
        self.process.kill()
        self.process.join()

    def restart(self):
        self.process = forked(_serve, self.where, self.listener)

    @classmethod
    @contextmanager
    def on(cls, where):
        with socket.create_server(("127.0.0.1", 0)) as listener:
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            server = cls(where, listener)
            try:
                yield server
            finally:
                server.wanted = False
                server.kill()


def _serve(where, listener):
    import uvicorn

    from forgalom.service.desks import Desks
    from forgalom.store.database import Database
    from forgalom.web.app import create_app
    from forgalom.web.monitoring import log_as_json

    log_as_json("warning")
    app = create_app(Desks(Database(where)), rate=10**6)
    uvicorn.Server(uvicorn.Config(app, log_config=None, timeout_keep_alive=300)).run([listener])
