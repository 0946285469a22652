"""The databases that releases have written. A failure here means that users' journals would no longer open."""

import json
import lzma
from contextlib import closing

import pytest
from stored_journal import ACCOUNT, JOURNALS, NOW, RETRIED, client_of, facts

from forgalom.books.shelf import BOOKS
from forgalom.service.books import replayed
from forgalom.service.desks import Desks
from forgalom.store.accounts import check_password
from forgalom.store.audit import audit
from forgalom.store.database import Database
from forgalom.store.journal import Journal, heads
from forgalom.traffic.runs import Roster

RELEASES = sorted(path.stem for path in JOURNALS.glob("*.json"))


def test_there_is_a_stored_journal():
    assert RELEASES


@pytest.mark.parametrize("release", RELEASES)
def test_a_stored_database_opens_and_carries_on(release, tmp_path):
    known = json.loads((JOURNALS / f"{release}.json").read_text("utf-8"))
    (tmp_path / "stored.db").write_bytes(lzma.decompress((JOURNALS / f"{release}.db.xz").read_bytes()))
    with closing(Database(str(tmp_path / "stored.db"), create=False)) as database:
        desks = Desks(database, lambda: NOW)
        assert all(finding.sound for finding in audit(database, [desk["head"] for desk in known["desks"]]))
        assert facts(desks) == known["desks"]
        for head in heads(database):
            register = replayed(Journal(database, head.id))
            assert any([book.table(register, "hu").rows for book in BOOKS.values()])  # noqa: C419  (each must be made)
        assert check_password(database, *ACCOUNT.values())
        client = client_of(desks, known["token"])
        assert client.post(**RETRIED).status_code == 200
        assert client.get("/desks/1/books/register").text.count(RETRIED["json"]["text"]) == 1
        for page in ("/accounts", "/api/v1/attempts", "/api/v1/training/class", "/api/v1/training/results"):
            assert client.get(page).status_code == 200
        for running in desks.running():
            with running.changing() as shift:
                shift.run_until(shift.now + 600 * shift.simulated)
            assert client.get(f"/api/v1/desks/{running.id}").json()["trouble"] is None


@pytest.mark.parametrize("release", RELEASES)
def test_trains_that_were_stored_in_mid_run_come_in(release, tmp_path):
    (tmp_path / "stored.db").write_bytes(lzma.decompress((JOURNALS / f"{release}.db.xz").read_bytes()))
    with closing(Database(str(tmp_path / "stored.db"), create=False)) as database:
        desks = Desks(database, lambda: NOW)
        opened = [desks.get(head.id) for head in heads(database) if (head.purpose, head.mode) == ("desk", "practice")]
        shifts = [running.shift for running in opened if not running.in_exercise]
        assert any(runner.speed for shift in shifts for runner in shift.world.runners.values())
        for shift in shifts:
            out, end = set(shift.world.runners), shift.now + 8 * 3600
            while out & shift.desk[Roster].journeys.keys() and shift.now < end:
                shift.run_until(shift.now + 600)
            assert (out & shift.desk[Roster].journeys.keys(), shift.world.tally.hazards) == (set(), 0)
