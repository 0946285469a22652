import json
from datetime import date, datetime

import pytest
from feeds import FEED, command, workbook, zipped
from helpers import DAY

from forgalom.base.clock import on_day, stamp
from forgalom.base.errors import BadInput
from forgalom.exchange.restrictions import batch_for, read_restrictions
from forgalom.kernel.state import Desk
from forgalom.line.files import load_railway
from forgalom.procedures.works.restrictions import Restrictions
from forgalom.service.desks import Desks

CLEAN = """from,to,kmh,reason,track,since,until,listed
105+66,110+00,40,Sínhiba,left,2026-03-02 08:00,2026-03-05,yes
150+00,140+00,20,"Hídjavítás, <b>éjjel</b>",,,,
"""
UPLOAD = "/api/v1/desks/1/restrictions"


def entered(data):
    desk = Desk(load_railway("80"), "practice", on_day(DAY))
    return batch_for(read_restrictions(data, "list"), desk).restrictions


def test_a_list_means_the_same_as_it_is_typed_and_in_a_workbook():
    first, second = clean = entered(CLEAN.encode())
    assert (first.x0, first.x1, first.kmh, first.track, first.listed) == (10566, 11000, 40, "left", True)
    assert (stamp(first.since), stamp(first.until)) == ("2026-03-02T08:00:00+01:00", "2026-03-06T00:00:00+01:00")
    assert (second.x0, second.since, second.until, second.listed) == (14000, on_day(DAY), None, False)
    headings = "Ok;Kezdő szelvény;Végszelvény;Sebesség (km/h);Vágány;Kezdete;Vége;Kimutatásban"
    typed = f"""Lassúmenetek\n\n{headings}
Sínhiba;105+66 sz.;110 + 00;40,0;Bal;2026. 03. 02. 8.00;2026. 03. 05.;igen
Hídjavítás, <b>éjjel</b>;150+00;140+00;20 km/h;mindkettő;;visszavonásig;nem"""
    rows = [
        headings.split(";"),
        ["Sínhiba", "105+66", "110+00", 40, "bal", datetime.fromisoformat("2026-03-02 08:00"), date(2026, 3, 5), True],
        ["Hídjavítás, <b>éjjel</b>", "150+00", "140+00", 20],
    ]
    assert entered(typed.encode("cp852")) == entered(workbook(List=rows)) == clean


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("105+66", "10566", "line 2: “10566” is not a chainage"),
        ("150+00", "950+00", "line 3: 950.00 is not on line 80"),
        (",20,", ",200,", "line 3: A restriction must be at least 5 km/h"),
        ("2026-03-05", "2026-03-01", "line 2: It would be over"),
        ("2026-03-02 08:00", "08:00", "line 2: “08:00” is not a date"),
    ],
)
def test_a_fault_is_named_with_its_row(old, new, message):
    with pytest.raises(BadInput, match=message):
        entered(CLEAN.replace(old, new).encode())


def test_a_list_is_checked_and_slows_the_simulated_trains_of_a_feed(tmp_path):
    feed, listed = tmp_path / "feed.zip", tmp_path / "list.csv"
    feed.write_bytes(zipped(FEED))
    listed.write_text("from,to,kmh,reason\n20+00,70+00,10,Works")
    assert "10 km/h" in command("restrictions", "check", "155", listed).stdout
    simulate = ("simulate", "155", "--timetable", feed, "--json")
    free, slowed = (json.loads(command(*simulate, *more).stdout) for more in ((), ("--restrictions", listed)))
    assert (free["trains"], slowed["arrived"]) == (1, 1)
    assert slowed["delay_s"] > free["delay_s"] + 900
    with pytest.raises(BadInput, match="Try --date 2026-03-02"):
        command(*simulate, "--date", "2026-01-01")


@pytest.fixture
def client(client_as):
    client = client_as("controller")
    client.post("/api/v1/desks", json={"lines": "80", "start": "2026-03-02 06:00", "timetable": ""})
    client.post("/api/v1/desks/1/clock", json={"paused": True})
    return client


def stored(database):
    return [each.kmh for each in Desks(database).get(1).desk[Restrictions].entered.values()]


def test_an_upload_enters_all_or_nothing_and_a_second_one_only_what_is_new(client, database):
    assert client.post(UPLOAD, files={"file": CLEAN.replace(",20,", ",200,").encode()}).status_code == 422
    assert (
        len(client.post(UPLOAD, params={"preview": True}, files={"file": CLEAN.encode()}).json()["restrictions"]) == 2
    )
    assert stored(database) == []
    client.post(UPLOAD, files={"file": CLEAN.encode()})
    later = CLEAN + "160+00,161+00,60,New\n170+00,171+00,10,Old,,2026-02-01,2026-02-02\n"
    notes = client.post(UPLOAD, files={"file": ("l.csv", later.encode())}).json()["notes"]
    assert [note[:33] for note in notes] == [
        "l.csv, line 2: That is already kn",
        "l.csv, line 3: That is already kn",
        "l.csv, line 5: This restriction i",
    ]
    assert stored(database) == [40, 20, 60]


def test_the_commands_enter_a_list_and_write_trip_updates_from_the_database(client, database, tmp_path):
    (tmp_path / "list.csv").write_text(CLEAN, "utf-8")
    db = "--db", tmp_path / "journal.db"
    assert len(command("restrictions", "import", tmp_path / "list.csv", "--name", "Test", *db).stdout.splitlines()) == 2
    assert stored(database) == [40, 20]
    command("timetable", "updates", "--out", tmp_path / "now.pb", *db)
    assert b"2.0" in (tmp_path / "now.pb").read_bytes()
