"""Real servers for tests: a PostgreSQL of their own, and forgalom processes that are quick to start again.

Run as a script, it is the parent of such a process.
"""

import http.client
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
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


class Server:
    """A server that can be killed, and started again on the same port."""

    def __init__(self, parent):
        self.parent = parent
        self.port, self.pid = int(parent.stdout.readline()), int(parent.stdout.readline())

    def kill(self):
        os.kill(self.pid, signal.SIGKILL)

    def restart(self):
        print(file=self.parent.stdin, flush=True)
        self.pid = int(self.parent.stdout.readline())

    @classmethod
    @contextmanager
    def on(cls, where):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen([sys.executable, __file__, where], text=True, process_group=0, **pipes) as parent:
            try:
                yield cls(parent)
            finally:
                os.killpg(parent.pid, signal.SIGKILL)


def _be_the_parent(where):
    """Does the imports once. Each child opens the database and the desks for itself, as any server does."""
    import uvicorn

    from forgalom.service.desks import Desks
    from forgalom.store.database import Database
    from forgalom.store.journal import heads
    from forgalom.web.app import create_app
    from forgalom.web.monitoring import log_as_json

    log_as_json("warning")
    database = Database(where)
    for head in heads(database):
        Desks(database).get(head.id)
    database.close()
    config = uvicorn.Config(create_app(Desks(database), rate=10**6), log_config=None, timeout_keep_alive=300)
    config.app.openapi()
    config.load()
    listener = socket.create_server(("127.0.0.1", 0))
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    print(listener.getsockname()[1], flush=True)
    while pid := os.fork():
        print(pid, flush=True)
        os.waitpid(pid, 0)
        if not sys.stdin.readline():
            return
    uvicorn.Server(config).run([listener])


if __name__ == "__main__":
    _be_the_parent(sys.argv[1])
