"""Makes a stored database, which every later release must open: `python tests/stored_journal.py`.

Run it before a release, and it adds that version's files to data/journals. Those of a release are never made again.
All the names and numbers in them are invented.
"""

import json
import lzma
import tempfile
from contextlib import closing
from importlib import metadata
from pathlib import Path

from fastapi.testclient import TestClient
from helpers import DATA

from forgalom.kernel.state import Event
from forgalom.service.desks import Desks
from forgalom.service.training import keep_drill
from forgalom.store import accounts, logins, training
from forgalom.store.copying import copy_into
from forgalom.store.database import Database
from forgalom.store.journal import Journal, heads
from forgalom.store.roles import OPENERS, everywhere
from forgalom.traffic.runs import Roster
from forgalom.training.drills import load_drill, shipped_drills
from forgalom.training.runner import run_drill
from forgalom.web.app import create_app
from forgalom.web.monitoring import log_as_json

JOURNALS = DATA / "journals"
NOW = 1772434800.0  # 2026-03-02 08:00
ACCOUNT = {"name": "Őr Alfa", "password": "only for the stored journal"}
RETRIED = {
    "url": "/api/v1/desks/1/commands",
    "json": {"do": "write-note", "text": "Tűzifa a vágány mellett."},
    "headers": {"Idempotency-Key": "stored"},
}


def client_of(desks, token):
    return TestClient(create_app(desks), "http://127.0.0.1", headers={"Authorization": f"Bearer {token}"})


def _at_work(desks, token):
    """A live desk with a train on the line, and simulated ones in the middle of a day."""
    client = client_of(desks, token)

    def post(path, **body):
        answer = client.post(f"/api/v1{path}", json=body)
        assert answer.is_success, answer.text
        return answer.json()

    post("/desks", lines="35", mode="live", timetable="")
    train, run = {"train": 38314}, {"train": 38314, "from": "Mernye"}
    for command in (
        {"do": "take-post", "post": "Mernye", "name": "Bravo"},
        {"do": "add-train", **run, "to": "Tab", "length_m": 28, "kind": "passenger"},
        {"do": "check-in", **train, "driver": "Delta", "phone": "+36 00 000 0001"},
        {"do": "report-departure", **run},
        {"do": "hand-over", "post": "Mernye", "name": ACCOUNT["name"]},
        {"do": "accept-handover", "post": "Mernye", "name": ACCOUNT["name"]},
    ):
        post("/desks/1/commands", **command)
    client.post(**RETRIED).raise_for_status()
    post("/desks/1/links", post="crew 38314")
    for lines in ("155+140", "80", "35", "48"):
        number = post("/desks", lines=lines, seed=1, faults=24)["id"]
        post(f"/desks/{number}/clock", paused=True, automatic=True)
        post(f"/desks/{number}/commands", do="write-note", text="Gyakorlás.")
        with desks.get(number).changing() as shift:
            shift.run_until(shift.now + 2400)
    post(f"/desks/{number}/faults", what="recorder")
    post("/training/assignments", trainees=[ACCOUNT["name"]], exercise="first-train", mode="exam")
    for mode in ("demonstration", "exam", "practice"):  # each hands in the one before, with its score
        number = post("/attempts", exercise="first-train", mode=mode)["desk"]
        with desks.get(number).changing() as shift:
            shift.run_until(shift.now + 900)
    post(f"/desks/{number}/exercise/hint")
    post(f"/desks/{number}/exercise/voices", voice=f"crew {next(iter(shift.desk[Roster].journeys))}")
    post(f"/desks/{number}/exercise/end")
    post(f"/desks/{number}/exercise/again", at=shift.now - 300)
    training.keep_pass(desks.database, training.Pass(number - 1, ACCOUNT["name"], "155", "2027-03-02", "India", NOW))


def _drills(where):
    """Only as many as it takes to hold every kind of event that they give."""
    played, missing = [], set(Event.known)
    for drill in map(load_drill, shipped_drills()):
        entries = []
        played.append((drill, run_drill(drill, entries.extend).shift, entries))
    while True:
        drill, shift, entries = max(played, key=lambda each: len(missing & {entry.event.tag for entry in each[2]}))
        if not (new := missing & {entry.event.tag for entry in entries}):
            return
        keep_drill(where, drill, shift, entries)
        missing -= new


def facts(desks):
    """What no later release may see otherwise."""
    found = []
    for head in heads(desks.database):
        found.append({"lines": head.lines, "mode": head.mode, "entries": head.entries, "head": head.head})
        if head.purpose == "desk":
            journeys = desks.get(head.id).desk[Roster].journeys.values()
            found[-1]["trains"] = {journey.number: f"{journey.stage}, {journey.at.name}" for journey in journeys}
    return found


def make(name):
    with tempfile.TemporaryDirectory() as folder, closing(Database(f"{folder}/made.db")) as database:
        account = accounts.create(database, *ACCOUNT.values(), everywhere(*OPENERS))
        token, desks = logins.issue(database, logins.Login("", account=account.id)), Desks(database, lambda: NOW)
        _at_work(desks, token)
        _drills(database.where)
        with closing(Database(f"{folder}/stored.db")) as stored:
            copy_into(stored, database)
        (JOURNALS / f"{name}.db.xz").write_bytes(lzma.compress(Path(stored.where).read_bytes()))
        known = json.dumps({"token": token, "desks": facts(desks)}, ensure_ascii=False, indent=2)
        (JOURNALS / f"{name}.json").write_text(known + "\n", "utf-8")
        held = {row.event for head in heads(database) for row in Journal(database, head.id).checked()}
    print(
        f"{len(held & set(Event.known))} of {len(Event.known)} kinds of event. Lacking:",
        *sorted(set(Event.known) - held),
    )


if __name__ == "__main__":
    log_as_json("warning")
    make(metadata.version("forgalom"))
