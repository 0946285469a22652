"""Real server processes, killed and raced. `KILLS=200 RACES=1000` gives the full figures."""

import http.client
import os
import random
import resource
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from servers import ON_BOTH, ON_POSTGRES, Client, Server, eventually

from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.planning.timetable import Timetable
from forgalom.service.desks import Desks
from forgalom.service.seats import Seat
from forgalom.store.audit import audit
from forgalom.store.journal import Journal
from forgalom.store.logins import Login, issue
from forgalom.store.roles import everywhere

KILLS, RACES = int(os.environ.get("KILLS", "20")), int(os.environ.get("RACES", "100"))
LIVE, SIMULATED = 1, 2


@pytest.fixture
def token(database):
    """Of a controller with two desks: a live one, and one whose trains run by themselves at full speed."""
    desks = Desks(database)
    desks.open(load_railway("35"), "live", Actor("Test"), Timetable())
    desks.open(load_railway("155"), "practice", Actor("Test"), seed=1).set_clock(Seat("Test"), 60, False, True, False)
    return issue(database, Login("Test", everywhere("controller")))


def commands(desk):
    return f"/api/v1/desks/{desk}/commands"


def note(text):
    return {"do": "write-note", "text": text}


def stored(database, desk, tag):
    return [entry.event for entry in Journal(database, desk).entries() if entry.event.tag == tag]


@ON_BOTH
@pytest.mark.timeout(300 + 5 * KILLS)
def test_a_killed_server_loses_and_doubles_nothing(where, database, token):
    done, answered, chance = threading.Event(), threading.Semaphore(0), random.Random(1)
    writers = {"A": LIVE, "B": LIVE, "C": SIMULATED, "D": SIMULATED}
    cut_off = Counter()

    def write(name):
        """One command after another, each sent again until it is answered."""
        client, acknowledged = Client(server.port, token), []
        while server.wanted and (not done.is_set() or client.connection.sock is None):
            text = f"{name}-{len(acknowledged)}"
            try:
                client.begin(commands(writers[name]), note(text), key=text)
                answer = client.answer()
            except (ConnectionError, http.client.HTTPException):
                client.connection.close()
                cut_off[name] += 1
                continue
            assert answer == (200, {"events": ["remarked"], "breaches": []})
            acknowledged.append(text)
            answered.release()
        return acknowledged

    with ThreadPoolExecutor(len(writers)) as threads, Server.on(where) as server:
        writing = {name: threads.submit(write, name) for name in writers}
        for _ in range(KILLS):
            while answered.acquire(blocking=False):
                pass
            for _ in range(chance.randint(5, 15)):
                assert answered.acquire(timeout=60), [job.result(0) for job in writing.values() if job.done()]
            time.sleep(chance.uniform(0, 0.005))
            server.kill()
            server.restart()
        done.set()
        acknowledged = {name: job.result() for name, job in writing.items()}
    for name, desk in writers.items():
        assert [e.text for e in stored(database, desk, "remarked") if e.text[0] == name] == acknowledged[name]
    assert all(finding.sound for finding in audit(database))
    assert cut_off.total() >= KILLS
    print(f"{KILLS} kills, {sum(map(len, acknowledged.values()))} acknowledged, {cut_off.total()} cut off")


@ON_POSTGRES
@pytest.mark.timeout(300 + RACES)
def test_of_two_opposing_permissions_on_two_servers_exactly_one_is_given(where, database, token):
    trains, wins, chance = {"38314": ("Mernye", "Tab"), "38315": ("Tab", "Mernye")}, Counter(), random.Random(1)

    def begin(train, post, do, **fields):
        clients[train].begin(commands(LIVE), {"do": do, "train": train, **fields}, post=post)

    def give(train, post, do, **fields):
        begin(train, post, do, **fields)
        status, answer = clients[train].answer()
        assert status == 200, answer

    def ask(train):
        start, end = trains[train]
        give(train, start, "request-permission", **{"from": start, "to": end})
        give(train, "Somogymeggyes", "consent", place="Somogymeggyes")

    with Server.on(where) as one, Server.on(where) as other:
        clients = {train: Client(server.port, token) for train, server in zip(trains, (one, other), strict=True)}
        for train, (start, end) in trains.items():
            give(train, start, "add-train", **{"from": start, "to": end, "length_m": 28, "kind": "passenger"})
            give(train, start, "check-in", driver="Alfa", phone="+36 00 000 0001")
            ask(train)
        for _ in range(RACES):
            for train in chance.sample(list(trains), 2):  # both are on their way before either answer is read
                begin(train, trains[train][1], "grant-permission")
            answers = {client.answer()[0]: train for train, client in clients.items()}
            assert sorted(answers) == [200, 409]
            winner = answers[200]
            wins[winner] += 1
            give(winner, trains[winner][0], "withdraw-permission")
            ask(winner)
    assert Counter(event.train for event in stored(database, LIVE, "permission-granted")) == wins
    assert len(wins) == 2
    print(f"{RACES} races, won {dict(wins)}")


@ON_BOTH
def test_a_screen_follows_another_servers_commands_and_its_clock_is_taken_over(where, database, token):
    def revision():
        return Journal(database, SIMULATED).head.revision

    with Server.on(where) as owner:
        Client(owner.port, token).ask(f"/api/v1/desks/{SIMULATED}")
        began = revision()
        eventually(lambda: revision() > began)  # so the clock is this one's
        with Server.on(where) as other:
            views = Client(other.port, token).views(SIMULATED)
            next(views)
            eventually(lambda: Client(owner.port, token).ask(commands(SIMULATED), note("Elsewhere."))[0] == 200)
            assert any(item.get("text") == "Elsewhere." for view in views for item in view["register"])
            owner.kill()
            began = revision()
            eventually(lambda: revision() > began + 1)
    assert all(finding.sound for finding in audit(database))


def test_a_full_disk_refuses_the_command_and_says_so(where, database, token):
    with Server.on(where) as server:
        client, views = Client(server.port, token), Client(server.port, token).views(LIVE)
        assert client.ask(commands(LIVE), note("Before."))[0] == 200
        room = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (Path(f"{where}-wal").stat().st_size, room[1]))
        status, answer = client.ask(commands(LIVE), note("No room."), key="again")
        assert (status, "cannot be used" in answer["error"]) == (503, True)
        troubled = next(view for view in views if view["trouble"])
        assert troubled["entries"] == Journal(database, LIVE).head.entries
        assert client.ask("/health") == (200, {"status": "degraded"})
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, room)
        assert any(not view["trouble"] for view in views)
        assert client.ask(commands(LIVE), note("No room."), key="again")[0] == 200
    assert [event.text for event in stored(database, LIVE, "remarked")] == ["Before.", "No room."]
