"""Snapshots are only a cache: with them and without them, a desk and its books are the same."""

import os
import pickle
import zlib
from datetime import timedelta

import pytest
from helpers import DAY
from sqlalchemy import select, update

from forgalom.base.clock import on_day
from forgalom.books.register import Message, Register
from forgalom.books.shelf import BOOKS
from forgalom.kernel.state import Actor
from forgalom.line.build import build_line
from forgalom.line.files import load_railway
from forgalom.line.railway import Railway
from forgalom.procedures.records.remarks import CorrectEntry
from forgalom.service import history
from forgalom.service.books import book_of
from forgalom.service.desks import Desks
from forgalom.service.seats import Seat
from forgalom.store import journal, snapshots
from forgalom.store.schema import snapshots as table
from forgalom.training.drills import load_drill, shipped_drills
from forgalom.training.runner import run_drill

DAYS = 8


def test_the_state_in_every_shipped_drill_survives_a_snapshot():
    """Whatever part a procedure adds is covered here, as its drill is."""
    rebuilt = {}
    for name in shipped_drills():
        drill, entries = load_drill(name), []
        shift = run_drill(drill, entries.extend).shift
        railway, half = drill.railway, len(entries) * 2 // 3
        lines = tuple(railway.lines.values())
        if lines not in rebuilt:  # as another process would have them
            rebuilt[lines] = Railway([build_line(line.spec) for line in lines])
        unbroken = Register(railway, shift.desk.mode)
        unbroken.add(entries[:half])
        resumed = snapshots.unpack(snapshots.pack(unbroken, railway), rebuilt[lines])
        for register in (unbroken, resumed):
            register.add(entries[half:])
        brought_back = snapshots.unpack(snapshots.pack(resumed.desk, rebuilt[lines]), railway)
        assert resumed.items == unbroken.items, name
        assert brought_back.summary() == snapshots.twin(unbroken.desk).summary() == shift.desk.summary(), name


@pytest.fixture
def week(database, monkeypatch):
    """A desk that has run for some days, with a snapshot of each."""
    monkeypatch.setattr(history, "SNAPSHOT_EVERY", 10)
    monkeypatch.setattr(history.empty_register, "__defaults__", (5,))
    running = Desks(database).open(load_railway("48"), "practice", Actor("Test"), start=on_day(DAY), seed=1)
    seat = Seat("Test", running.desk.railway.telephone.stations[0].name)
    running.set_clock(seat, None, True, True, False)
    for _ in range(2 * DAYS):
        with running.changing() as shift:
            shift.run_until(shift.now + 43_200)
        running.keep_snapshot()
    return running, seat


@pytest.fixture
def replays(monkeypatch):
    """The entries that have been read back."""
    read, real = [], journal.read_event
    monkeypatch.setattr(journal, "read_event", lambda *stored: read.append(stored) or real(*stored))
    return read


def test_a_desk_opens_from_its_snapshot_unless_that_does_not_fit(database, week, replays, monkeypatch):
    running, _seat = week

    def replayed_on_opening():
        replays.clear()
        opened = Desks(database).get(running.id)
        assert (opened.desk.summary(), opened.desk.opened) == (running.desk.summary(), running.desk.opened)
        return len(replays)

    assert replayed_on_opening() < 10
    for spoilt in ({"state": b"damaged"}, {"hash": "of another history"}, {"code": "of another release"}):
        with database.writing() as connection:
            connection.execute(update(table).values(spoilt))
        assert (replayed_on_opening(), replayed_on_opening() < 10) == (running.desk.entries, True), spoilt
    with database.reading() as connection:
        assert connection.scalars(select(table.c.code)).all() == [snapshots.code()] * DAYS


def test_a_days_book_needs_only_the_days_around_it(week, replays):
    running, seat = week
    day = DAY + timedelta(days=2)
    whole = history.empty_register(running.journal.opening(), None)
    whole.add(running.journal.entries())
    said = next(item for item in whole.items if isinstance(item, Message) and item.at > on_day(day))
    running.submit(CorrectEntry(said.entry, "Put right days later."), seat)
    for book in BOOKS:
        expected = book_of(running.journal, book, "en", None, day, day, from_the_start=True)
        replays.clear()
        assert book_of(running.journal, book, "en", None, day, day) == expected
        assert len(replays) < running.desk.entries * 5 / DAYS
    assert "corrected by entry" in str(book_of(running.journal, "register", "en", None, day, day).rows)


@pytest.mark.parametrize("named", [os.getcwd, journal.Journal, load_railway])
def test_a_snapshot_can_name_nothing_but_plain_data(named):
    with pytest.raises(pickle.UnpicklingError):
        snapshots.unpack(zlib.compress(pickle.dumps(named)), load_railway("48"))


def test_code_that_has_changed_or_only_moved_is_other_code(tmp_path, monkeypatch):
    monkeypatch.setattr(snapshots.forgalom, "__file__", str(tmp_path / "__init__.py"))
    source, seen = tmp_path / "trains.py", []
    for change in (
        lambda: source.write_text("class Part: ..."),
        lambda: source.write_text("class Part: more = 0"),
        lambda: source.rename(tmp_path / "runs.py"),
    ):
        change()
        seen.append(snapshots.code.__wrapped__())
    assert len(set(seen)) == 3
