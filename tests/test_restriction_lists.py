from datetime import date, datetime

import pytest
from feeds import workbook
from helpers import DAY, HEADINGS, forgalom, shift_for

from forgalom.base.clock import on_day, stamp
from forgalom.base.errors import BadInput
from forgalom.cli.importing import restrict
from forgalom.exchange.restrictions import batch_for, read_restrictions
from forgalom.exchange.timetables import parse_timetable
from forgalom.kernel.state import Desk
from forgalom.line.files import load_railway
from forgalom.procedures.works.restrictions import Restrictions
from forgalom.service.desks import Desks
from forgalom.simulation.setup import run_out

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


def test_a_list_slows_a_simulated_train(tmp_path):
    (tmp_path / "list.csv").write_text("from,to,kmh,reason\n150+00,170+00,10,Works")
    day = HEADINGS + "3010,Rákos,,05:00,passenger,flirt,150\n3010,Pécel,05:10\n"
    shift = shift_for("80", parse_timetable(day, "", load_railway("80")))
    restrict(shift, tmp_path / "list.csv")
    run_out(shift)
    assert (shift.world.tally.arrived, shift.world.tally.delay_s > 500) == (1, True)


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
    done = forgalom("restrictions", "import", "list.csv", "--name", "Test", "--db", "journal.db", cwd=tmp_path)
    assert (done.returncode, len(done.stdout.splitlines())) == (0, 2)
    assert stored(database) == [40, 20]
    assert forgalom("timetable", "updates", "--db", "journal.db", "--out", "now.pb", cwd=tmp_path).returncode == 0
    assert b"2.0" in (tmp_path / "now.pb").read_bytes()
