"""A live desk has nothing of the simulator or the course in it."""

import json
import subprocess
import sys
import threading

from helpers import DAY

from forgalom.base.clock import on_day
from forgalom.desk.codec import read_command
from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.service.desks import Desks
from forgalom.service.seats import Seat
from forgalom.simulation.setup import open_shift
from forgalom.simulation.world import World
from forgalom.traffic.runs import Roster, TrainPlanned

START, MERNYE = on_day(DAY, 3 * 3600), Seat("Test", "Mernye")
ALONE = """
import sys
from forgalom.procedures.records.remarks import WriteNote
from forgalom.service.live import LiveDesk
from forgalom.service.seats import Seat
from forgalom.store.database import Database
from forgalom.store.journal import Journal

running = LiveDesk(Journal(Database(sys.argv[1]), 1), lambda: float(sys.argv[2]))
running.submit(WriteNote("Alone."), Seat("Test", "Mernye"))
print(*(name for name in sys.modules if name.startswith(("forgalom.simulation", "forgalom.training"))))
"""


def opened(database, wall):
    return Desks(database, lambda: wall[0]).open(load_railway("35"), "live", Actor("Test"))


def planned(entries):
    return [(entry.at, entry.event.plan) for entry in entries if isinstance(entry.event, TrainPlanned)]


def test_it_works_in_a_process_that_has_loaded_neither(database):
    running = opened(database, [START])
    before = running.desk.entries
    alone = subprocess.run(
        [sys.executable, "-c", ALONE, database.where, str(START + 7200)], capture_output=True, text=True, check=True
    )
    assert alone.stdout.split() == []
    written = list(Desks(database).get(1).journal.entries(before))
    assert planned(written)
    assert written[-1].event.text == "Alone."


def test_a_request_calls_nothing_of_either(app, client_as):
    running, client, called = (
        app.state.desks.open(load_railway("35"), "live", Actor("Test")),
        client_as("controller"),
        set(),
    )
    path = f"/api/v1/desks/{running.id}/commands"
    assert client.post(path, json={"do": "write-note", "text": "Opens the desk."}).is_success

    def note(frame, event, _argument):
        called.add(frame.f_globals.get("__name__", ""))

    threading.setprofile(note)
    try:
        assert client.post(path, json={"do": "report-outage", "what": "recorder"}).is_success
    finally:
        threading.setprofile(None)
    assert {"forgalom.web.api", "forgalom.service.live", "forgalom.kernel.engine", "forgalom.store.journal"} <= called
    assert [name for name in called if name.startswith(("forgalom.simulation", "forgalom.training"))] == []


def test_no_simulated_colleague_ever_speaks_on_it(database):
    wall = [START]
    running = opened(database, wall)
    for command in (
        {"do": "take-post", "post": "Mernye", "name": "Test"},
        {"do": "issue-standing-order", "text": "Read this."},
        {"do": "acknowledge-standing-order", "order": 1},
    ):
        running.submit(read_command(command, running.desk.railway), Seat("Test", "Mernye", supervises=True))
        wall[0] += 3600
    wall[0] += 6 * 3600
    running.tick()
    assert {entry.by.name for entry in running.journal.entries()} == {"", "Test"}


def test_its_trains_come_on_as_a_simulated_desks_do_also_from_a_stored_diary_and_over_restarts(database):
    wall, entries = [START], []
    running = opened(database, wall)
    shift = open_shift(running.desk.railway, "live", START, World(), running.shift.programme, entries.extend)
    for hours in (2, 20, 5):  # by then the first day's numbers are wanted again, and are still in use
        wall[0] += hours * 3600
        shift.run_until(wall[0])
        running = Desks(database, lambda: wall[0]).get(running.id)
        running.tick()
        if hours == 20:
            assert any(task == "plan_train" for _at, _order, task, _run in shift.world.diary)
            running.journal.append([], wall[0], json.dumps({"world": {"diary": shift.world.diary}}))
    first = next(iter(running.desk[Roster].journeys))
    cancel = read_command({"do": "cancel-train", "train": first}, running.desk.railway)
    running.give(cancel, Actor("Test", "Mernye"))
    shift.submit(cancel, Actor("Test", "Mernye"))
    wall[0] += 600
    running.tick()
    shift.run_until(wall[0])
    assert planned(running.journal.entries()) == planned(entries)
    assert [plan.number for _at, plan in planned(entries)].count(first) == 2
