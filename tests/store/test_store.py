"""The journal, on both databases."""

import sqlite3
import threading
from contextlib import closing
from dataclasses import asdict

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from servers import ON_BOTH, ON_POSTGRES, eventually
from sqlalchemy import select

from forgalom.base.errors import BadInput
from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway, shipped_ids
from forgalom.procedures.records.remarks import WriteNote
from forgalom.service.books import book_of
from forgalom.service.clocks import Clocks
from forgalom.service.desks import Desks
from forgalom.service.seats import Seat
from forgalom.store import accounts, logins
from forgalom.store.audit import audit, printed_head
from forgalom.store.copying import copy_into
from forgalom.store.database import Database, StoreFailed
from forgalom.store.journal import Journal
from forgalom.store.roles import everywhere
from forgalom.store.schema import metadata
from forgalom.traffic.handover import AcceptHandover, HandOver

MORNING = 1772434800.0
SEAT, MERNYE = Seat("Test"), Seat("Test", "Mernye")


def paused_desk(database, line="155"):
    running = Desks(database, lambda: MORNING).open(load_railway(line), "practice", Actor("Test"), seed=3)
    running.clock.paused = True
    running.set_clock(SEAT, None, True, True, False)
    return running


def live_desk(desks):
    return desks.open(load_railway("35"), "live", Actor("Test"))


def run(running, seconds):
    with running.changing() as shift:
        shift.run_until(shift.now + seconds)


def sql(database, statements):
    with database.writing() as connection:
        for statement in statements.split(" THEN "):
            connection.exec_driver_sql(statement)


def faults(database, *printed):
    return [str(finding.text) for finding in audit(database, printed) if not finding.sound]


def notes(running):
    entries = Journal(running.journal.database, running.id).entries()
    return [entry.event.text for entry in entries if entry.event.tag == "remarked"]


@ON_BOTH
def test_the_migrations_build_the_schema_and_commits_wait_for_the_disk(database, app):  # the app imports every table
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
        setting = "SHOW synchronous_commit" if database.postgres else "PRAGMA synchronous"
        assert connection.exec_driver_sql(setting).scalar() in ("on", 2)


@pytest.mark.parametrize(
    ("where", "line"), [*(("sqlite", line) for line in shipped_ids()), ("postgres", "155")], indirect=["where"]
)
def test_a_desk_reopened_at_every_step_runs_as_the_unbroken_one(database, line, monkeypatch):
    monkeypatch.setattr("forgalom.service.history.SNAPSHOT_EVERY", 20)
    unbroken, broken = paused_desk(database, line), paused_desk(database, line)
    moving = 0
    for _ in range(25):
        run(unbroken, 131)
        run(broken, 131)
        broken = Desks(database).get(broken.id)
        moving += any(runner.speed for runner in broken.shift.world.runners.values())
        assert asdict(broken.shift.world) == asdict(unbroken.shift.world)
    assert moving > 3
    assert list(broken.journal.entries()) == list(unbroken.journal.entries())


SWAP = " THEN ".join(f"UPDATE journal SET entry = {new} WHERE entry = {old}" for old, new in ((5, -1), (6, 5), (-1, 6)))


@ON_BOTH
@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("UPDATE journal SET name = 'Other' WHERE entry IN (5, 9)", "entry 5 has been altered"),
        ("UPDATE journal SET at = at + 60 WHERE entry = 5", "entry 5 has been altered"),
        ("UPDATE journal SET fields = replace(fields, '105+66', '105+67') WHERE entry = 0", "entry 0 has been altered"),
        (SWAP, "entry 5 has been altered or moved"),
        ("DELETE FROM journal WHERE entry = 0", "entry 0 is missing"),
        ("DELETE FROM journal WHERE entry = 5", "entry 5 is missing"),
        ("DELETE FROM journal WHERE entry > 5", "entry 6 is missing"),
        ("UPDATE desks SET entries = 5", "does not end where"),
    ],
)
def test_a_changed_journal_is_found_out_and_not_opened(database, statement, message):
    running = paused_desk(database)
    run(running, 900)
    assert faults(database) == []
    sql(database, statement)
    assert message in faults(database)[0]
    with pytest.raises(BadInput, match=message):
        Desks(database).get(running.id)


@ON_BOTH
def test_the_head_printed_at_a_handover_shows_that_the_end_was_cut_off(database):
    running = live_desk(Desks(database))
    running.submit(WriteNote("Before."), MERNYE)
    earlier = running.journal.head
    running.submit(HandOver("Mernye", "Bravo"), MERNYE)
    running.submit(AcceptHandover("Mernye", "Bravo"), MERNYE)
    book = book_of(running.journal, "handover", "en")
    printed = [printed_head(row[-1]) for row in book.rows if "Journal up to entry" in row[-1]]
    assert (len(printed), faults(database, *printed, printed_head(book.seal)[:16])) == (1, [])
    sql(database, f"UPDATE desks SET entries = {earlier.entries}, head = '{earlier.head}'")
    assert faults(database) == [f"Desk 1: entry {earlier.entries + 1} lies outside the desk's record."]
    sql(database, f"DELETE FROM journal WHERE entry > {earlier.entries}")
    assert faults(database) == []
    assert "cut short or written anew" in faults(database, *printed)[0]
    sql(database, "UPDATE desks SET mode = 'practice'")
    assert "its mode" in faults(database)[0]


@ON_BOTH
def test_a_command_that_cannot_be_stored_has_not_happened(database):
    running = paused_desk(database)
    run(running, 900)
    world = asdict(running.shift.world)
    sql(database, "ALTER TABLE journal RENAME TO away")  # so that it cannot be read either
    with pytest.raises(StoreFailed):
        run(running, 900)
    with pytest.raises(StoreFailed):
        running.submit(WriteNote("Lost?"), SEAT)
    assert "Nothing can be recorded" in str(running.trouble)
    sql(database, "ALTER TABLE away RENAME TO journal")
    stored = Desks(database).get(running.id)
    assert (running.desk.summary(), asdict(running.shift.world)) == (stored.desk.summary(), world)
    running.submit(WriteNote("Kept."), SEAT)
    assert (notes(running), running.trouble) == (["Kept."], None)


@ON_POSTGRES
def test_a_lost_database_is_shown_on_the_screen_until_it_is_back(postgres, app, client_as):
    running, client = live_desk(app.state.desks), client_as("controller")
    note = {"url": "/api/v1/desks/1/commands", "json": {"do": "write-note", "text": "Once."}}
    with client:
        eventually(app.state.desks.owned)
        postgres.stop()
        try:
            refused, health = client.post(**note), client.get("/health")
            assert "Nothing can be recorded" in str(eventually(lambda: running.trouble))
        finally:
            postgres.start()
        assert (refused.status_code, health.status_code, health.json()) == (503, 503, {"status": "down"})
        eventually(lambda: not running.trouble and app.state.desks.owned())
        assert client.post(**note).status_code == 200
    assert notes(running) == ["Once."]


@ON_BOTH
def test_a_key_acts_once_also_after_a_restart(database):
    def give(text, key="k"):
        running = Desks(database).get(1)
        return running.once(key, text, lambda: f"{text} {len(running.submit(WriteNote(text), SEAT))}")

    running = paused_desk(database)
    with pytest.raises(BadInput, match="must not be empty"):
        give(" ")
    assert [give("One."), give("One."), give("One.", "other")] == ["One. 1"] * 3
    with pytest.raises(BadInput, match="used for another command"):
        give("Two.")
    assert notes(running) == ["One."] * 2


@ON_BOTH
def test_two_servers_write_one_history(database):
    one = paused_desk(database)
    other = Desks(database).get(one.id)
    behind = Journal(database, one.id)
    for number, running in enumerate((one, other, other, one)):
        running.submit(WriteNote(str(number)), SEAT)
        run(running, 300)
    with pytest.raises(StoreFailed, match="Another server"):
        behind.append([], 0, "")
    run(other, 0)
    assert (notes(one), faults(database)) == (list("0123"), [])
    assert (other.desk.summary(), other.shift.world) == (one.desk.summary(), one.shift.world)


@ON_BOTH
def test_a_clock_that_steps_back_reorders_nothing(database):
    wall = [MORNING]
    running = live_desk(Desks(database, lambda: wall[0]))
    for step in (600, -3600, 60):
        wall[0] += step
        running = Desks(database, lambda: wall[0]).get(running.id)
        running.tick()
        running.submit(WriteNote(f"Step {step}."), MERNYE)
    assert "clock has gone back" in str(running.trouble)
    times = [entry.at for entry in running.journal.entries()]
    written = [cell for row in book_of(running.journal, "register", "en").rows for cell in row if "Step" in cell]
    assert (times, written) == (sorted(times), ["Step 600.", "Step -3600.", "Step 60."])
    wall[0] += 3600
    assert running.trouble is None


@ON_BOTH
def test_live_desks_are_opened_at_the_start_and_idle_simulated_ones_put_away(database, monkeypatch):
    live, simulated = live_desk(Desks(database)).id, paused_desk(database).id
    desks = Desks(database)
    desks.get(simulated)
    monkeypatch.setattr("forgalom.service.clocks.PUT_AWAY_S", 0)
    Clocks(desks).keep_house()
    assert [running.id for running in desks.running()] == [live]


def contents(database):
    with database.reading() as connection:
        return {name: connection.execute(select(table)).all() for name, table in metadata.tables.items()}


@ON_BOTH
def test_a_backup_taken_under_load_is_whole(database, tmp_path, monkeypatch):
    monkeypatch.setattr("forgalom.store.copying.BATCH", 3)
    running, done = paused_desk(database), threading.Event()

    def write():
        while not done.is_set():
            running.submit(WriteNote("Meanwhile."), SEAT)

    writer = threading.Thread(target=write)
    writer.start()
    try:
        before = eventually(lambda: running.journal.head.entries)
        with closing(Database(str(tmp_path / "backup.db"))) as backup:
            copy_into(backup, database)
            assert (faults(backup), Journal(backup, 1).head.entries >= before) == ([], True)
    finally:
        done.set()
        writer.join()


@ON_BOTH
def test_a_restored_database_has_everything_and_goes_on(database, tmp_path):
    with closing(Database(str(tmp_path / "old.db"))) as old:
        paused_desk(old).once("key", "asked", lambda: "answer")
        account = accounts.create(old, "Alfa Őr", "a long enough one", everywhere("viewer"))
        token = logins.issue(old, logins.Login("", account=account.id))
        copy_into(database, old)
        assert contents(database) == contents(old)
        with pytest.raises(BadInput, match="not empty"):
            copy_into(database, old)
    assert logins.recognise(database, token).name == "Alfa Őr"
    assert logins.recognise(database, logins.issue(database, logins.Login("New"))).id == 2
    assert paused_desk(database).id == 2


def test_a_file_that_is_not_ours_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("Not a database. " * 100)
    with pytest.raises(BadInput, match="not a database"):
        Database(str(tmp_path / "notes.txt"))
    assert (tmp_path / "notes.txt").read_text() == "Not a database. " * 100
    connection = sqlite3.connect(tmp_path / "other.db")
    connection.execute("CREATE TABLE theirs (x)")
    connection.close()
    with pytest.raises(BadInput, match="not a forgalom database"):
        Database(str(tmp_path / "other.db"))


@pytest.mark.parametrize("address", ["postgresql://me:secret@/x?host={}&password=secret", "postgresql://me:secret@:x/"])
def test_no_message_shows_the_password_of_the_database(address, tmp_path):
    with pytest.raises(BadInput) as raised:
        Database(address.format(tmp_path))
    assert "secret" not in str(raised.value)
