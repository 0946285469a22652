import sqlite3
from dataclasses import asdict

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from forgalom.base.errors import BadInput
from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway, shipped_ids
from forgalom.procedures.remarks import WriteNote
from forgalom.service.desks import Desks
from forgalom.service.seats import Seat
from forgalom.store.database import Database, StoreFailed
from forgalom.store.journal import Journal
from forgalom.store.schema import metadata


def paused_desk(database, line="155", automatic=True):
    running = Desks(database, lambda: 1772434800.0).open(load_railway(line), "practice", Actor("Test"), seed=3)
    running.clock.paused = True
    running.set_clock(seat(running), None, True, automatic, False)
    return running


def seat(running):
    return Seat("Test")


def run(running, seconds):
    with running.changing() as shift:
        shift.run_until(shift.now + seconds)


def sql(database, statement):
    connection = sqlite3.connect(database.where)
    connection.executescript(statement)
    connection.close()


def test_the_migrations_build_the_schema(database):
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
        assert connection.exec_driver_sql("PRAGMA synchronous").scalar() == 2


@pytest.mark.parametrize("line", shipped_ids())
def test_a_desk_reopened_at_every_step_runs_as_the_unbroken_one(database, line):
    unbroken, broken = paused_desk(database, line), paused_desk(database, line)
    moving = 0
    for _ in range(25):
        run(unbroken, 131)
        run(broken, 131)
        broken = Desks(database).get(broken.id)
        moving += any(runner.speed for runner in broken.shift.world.runners.values())
        assert asdict(broken.shift.world) == asdict(unbroken.shift.world)
    assert moving > 3
    assert list(broken.journal.read()[1]) == list(unbroken.journal.read()[1])


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("UPDATE journal SET name = 'Other' WHERE entry = 5", "entry 5 has been altered"),
        ("UPDATE journal SET at = at + 60 WHERE entry = 5", "entry 5 has been altered"),
        ("UPDATE journal SET fields = replace(fields, '105+66', '105+67') WHERE entry = 0", "entry 0 has been altered"),
        ("DELETE FROM journal WHERE entry = 5", "entry 5 is missing"),
        ("DELETE FROM journal WHERE entry > 5", "entry 6 is missing"),
        ("UPDATE desks SET entries = 5", "does not end where"),
    ],
)
def test_a_changed_journal_is_found_out_and_not_opened(database, statement, message):
    running = paused_desk(database)
    run(running, 900)
    assert running.journal.fault() is None
    sql(database, statement)
    assert message in str(Journal(database, running.id).fault())
    with pytest.raises(BadInput, match=message):
        Desks(database).get(running.id)


def test_a_command_that_cannot_be_stored_has_not_happened(database):
    running = paused_desk(database)
    before = running.desk.entries
    sql(database, "CREATE TRIGGER full BEFORE INSERT ON journal BEGIN SELECT RAISE(ABORT, 'disk is full'); END")
    with pytest.raises(StoreFailed, match="disk is full"):
        running.submit(WriteNote("Lost?"), seat(running))
    assert (running.desk.entries, "disk is full" in str(running.trouble)) == (before, True)
    sql(database, "DROP TRIGGER full")
    running.submit(WriteNote("Kept."), seat(running))
    assert (Journal(database, running.id).head.entries, running.trouble) == (before + 1, None)


def test_a_second_server_cannot_fork_the_history(database):
    one = paused_desk(database)
    other = Desks(database).get(one.id)
    one.submit(WriteNote("First."), seat(one))
    with pytest.raises(StoreFailed, match="Another server"):
        other.submit(WriteNote("Second."), seat(other))
    assert other.desk.entries == one.desk.entries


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
