import io
import json
import re
import struct
from datetime import date

import partridge
import pytest
from feeds import FEED, changed, command, zipped
from gtfs_rt_validator import cli as realtime_validator
from gtfs_rt_validator.proto.decode import decode
from gtfs_rt_validator.proto.schema_current import SCHEMA
from gtfs_validator import cli as validator
from helpers import DAY, assert_all_in, shift_for

from forgalom.base.clock import on_day, stamp
from forgalom.base.errors import BadInput
from forgalom.exchange.cells import clock_time
from forgalom.exchange.gtfs import feed, reading
from forgalom.exchange.gtfs.realtime import trip_updates
from forgalom.exchange.gtfs.writing import Agency, feed_of_desk, write_feed
from forgalom.exchange.timetables import load_timetable, read_draft, shipped_timetable, timetable_of
from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.procedures.records.forecast import expected_at
from forgalom.simulation.setup import run_out
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.renumbering import Renumber
from forgalom.traffic.runs import journey_of

RAILWAY = load_railway("155")


def draft(files, railway=RAILWAY, **options):
    return read_draft(io.BytesIO(zipped(files)), "feed.zip", railway, **options)


def calls(train):
    return [
        " ".join([call.place, *(clock_time(at) for at in (call.arrival, call.departure) if at is not None)])
        for call in train.calls
    ]


def one_trip(name, *stop_times):
    rows = (f"x,{row.replace(' ', ',')},{sequence}" for sequence, row in enumerate(stop_times))
    return FEED | {
        "trips.txt": f"route_id,service_id,trip_id,trip_short_name\nrail,once,x,{name}",
        "stop_times.txt": "\n".join(["trip_id,stop_id,arrival_time,departure_time,stop_sequence", *rows]),
    }


def test_trips_are_cut_to_the_line_and_what_is_left_out_is_said():
    read = draft(FEED)
    assert [(train.number, calls(train)) for train in read.timetable.trains] == [
        ("7899", ["Kiskunfélegyháza 24:12", "Kiskunhalas 24:55"]),
        ("7802", ["Kiskunhalas 08:00", "Kiskunmajsa 08:20 08:21", "Kiskunfélegyháza 08:45"]),
        ("7802", ["Kiskunhalas 10:00", "Harkakötöny 10:08 10:09", "Tajó 10:15 10:16", "Kiskunfélegyháza 10:50"]),
    ]
    assert list(map(str, read.notes)) == [
        "Left out, as they are not trains (1): 17802.",
        "Left out, as they call at the line's ends but do not run on it (2): 702, 704.",
        "GTFS says nothing of stock. Each train is taken to be one flirt (75 m), with a conductor.",
    ]


def test_a_feed_is_the_same_in_a_folder_deep_in_a_zip_and_as_excel_saves_it(tmp_path):
    for name, text in FEED.items():
        (tmp_path / name).write_text(text, "utf-8-sig")
    saved = {name: text.replace(",", ";").replace("\n", "\r\n") + ";;\r\n" for name, text in FEED.items()}
    clean = draft(FEED).timetable
    assert load_timetable(tmp_path, RAILWAY) == clean
    assert timetable_of(zipped(saved, "2026/gtfs/", "cp1250"), "", RAILWAY) == clean
    assert timetable_of(zipped(saved, encoding="utf-16"), "", RAILWAY) == clean


def test_calendars_and_their_exceptions_decide_what_runs_each_day():
    shift, left = shift_for("155", draft(FEED).timetable, days=7), []
    shift.on_call = lambda train, _place, came, went: came or left.append(f"{stamp(went)[8:16]} {train}")
    run_out(shift)
    assert left == [
        *("02T08:00 7802", "03T10:00 7802", "04T08:00 7802", "05T00:12 7899"),
        *("05T08:00 7802", "06T08:00 7802", "07T10:00 7802", "08T10:00 7802"),
    ]
    assert_all_in(shift, 8)


def test_a_desk_with_no_last_day_waits_for_the_calendars_and_stops_with_them():
    runs = [stamp(train.departure)[:10] for _index, train in draft(FEED).timetable.runs(date(2020, 1, 1))]
    assert (runs[0], runs[-1], len(runs)) == ("2026-03-02", "2026-03-29", 29)


def test_trips_that_differ_only_beyond_the_line_are_one_train():
    files = one_trip(7802, "H 8:00:00 8:00:00", "F 8:45:00 8:45:00")
    files["trips.txt"] += "\nrail,rest,y,7802"
    files["stop_times.txt"] += "\ny,H,8:00:00,8:00:00,1\ny,F,8:45:00,8:50:00,2\ny,B,9:30:00,9:30:00,3"
    (train,) = draft(files).timetable.trains
    assert [day for day in range(1, 10) if date(2026, 3, day) in train.days] == [3, 4, 7, 8]


def test_a_train_that_runs_through_the_lines_ends_is_timed_there_even_before_midnight():
    read = draft(one_trip(7802, "A 0:00:00 0:00:00", "M 0:10:00 0:11:00", "B 1:30:00 1:30:00"))
    (train,) = read.timetable.trains
    assert calls(train) == ["Kiskunhalas 23:56", "Kiskunmajsa 24:10 24:11", "Kiskunfélegyháza 24:27"]
    assert train.days.next_from(DAY) == date(2026, 3, 3)
    assert "Given estimated times where the feed has none (1): 7802." in map(str, read.notes)


def test_missing_times_are_filled_in_and_an_unknown_halt_is_reported():
    read = draft(one_trip(7802, "H 8:00:00 8:00:00", "M  ", "A 8:30:00 8:30:00", "F 8:45:48 8:45:48"))
    share = RAILWAY.places["Kiskunmajsa"].x - RAILWAY.places["Kiskunhalas"].x  # it runs 1 km a minute
    assert read.timetable.trains[0].calls[1].arrival == round(8 * 3600 + share * 0.06)
    assert any(str(note).endswith("run through (1): Alpha.") for note in read.notes)


def test_a_trip_over_two_lines_is_a_train_on_each():
    files = one_trip(7802, "H 8:00:00 8:00:00", "F 8:45:00 8:50:00", "B 9:10:00 9:10:00")
    files["stops.txt"] = files["stops.txt"].replace("Bravo", "Kecskemét")
    assert [(t.number, calls(t)[0]) for t in draft(files, load_railway("155+140")).timetable.trains] == [
        ("7802", "Kiskunhalas 08:00"),
        ("7802-1", "Kiskunfélegyháza 08:50"),
    ]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (
            changed("trips.txt", "IC 7802 Invented", "IC"),
            "trips.txt, line 2: trip_short_name must hold one train number",
        ),
        (changed("trips.txt", "once", "never"), "trips.txt, line 4: No calendar has the service never"),
        (changed("trips.txt", "regional,rest,b,7802\n", ""), "stop_times.txt, line 5: “b” is not in trips.txt"),
        (changed("stop_times.txt", "M2,10", "X,10"), "stop_times.txt, line 6: “X” is not in stops.txt"),
        (changed("stop_times.txt", "F,20", "F,10"), "line 7: stop_sequence is given twice"),
        (changed("stop_times.txt", "a,8:45:00", "a,7:45:00"), "stop_times.txt, line 7: The times run backwards"),
        (changed("stop_times.txt", "stop_id", "stop"), "stop_times.txt, line 1: stop_id is missing"),
        (changed("calendar.txt", "20260329\nrest", "20260231\nrest"), "calendar.txt, line 2: “20260231” is not a date"),
        (changed("agency.txt", "Europe/Budapest", "UTC"), "agency.txt, line 2: The feed's time zone is “UTC”"),
        (changed("routes.txt", "2\nregional,106", "3\nregional,3"), "No train in feed.zip runs on line 155. Left out"),
        (FEED | {"frequencies.txt": "trip_id\na"}, "frequencies.txt, line 2: A trip that repeats"),
        ({name: text for name, text in FEED.items() if name != "stops.txt"}, "it has no stops.txt"),
        ({"inner.zip": b"PK"}, "must hold the feed's files itself"),
        ({f"a/b/c/d/{name}": text for name, text in FEED.items()}, "at most 3 folders deep"),
        (FEED | {"old/stop_times.txt": ""}, "holds several feeds"),
        (FEED | {f"{number}.txt": "" for number in range(1000)}, "more than 1000 files"),
        (FEED | {"stops.txt": "stop_id,stop_name\n" + "x," * 2_000_000}, "stops.txt, line 2: This row is too long"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_refuses_the_whole_feed_and_names_its_row(files, message):
    with pytest.raises(BadInput, match=re.escape(message)):
        draft(files)


def test_a_faulty_trip_can_be_left_out_by_name():
    read = draft(changed("trips.txt", "IC 7802 Invented", "IC"), without=("a",))
    assert len(read.listed) == 2
    assert "Left out, as asked (1): a." in map(str, read.notes)


def test_the_unpacked_size_is_refused_before_anything_is_read():
    data, shares = bytearray(zipped(FEED)), []
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, 4_000_000_001)
    with pytest.raises(BadInput, match="larger than 4000 MB when unpacked"):
        read_draft(io.BytesIO(data), "", RAILWAY, shares.append)
    assert not shares


@pytest.mark.parametrize(
    ("module", "limit"),
    [
        (feed, "MAX_ROWS"),
        (feed, "MAX_ZIP"),
        *((reading, f"MAX_{n}") for n in ("TRIPS", "STOP_TIMES", "STOPS", "SERVICES")),
    ],
)
def test_each_limit_refuses(monkeypatch, module, limit):
    monkeypatch.setattr(feed, "BLOCK", 120)
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(BadInput, match=r"has more than 2 |is larger than"):
        draft(FEED)


def test_a_feed_read_in_small_blocks_is_the_same_and_its_progress_reaches_the_end(monkeypatch):
    clean, shares = draft(FEED).timetable, []
    monkeypatch.setattr(feed, "BLOCK", 120)
    assert draft(FEED, progress=shares.append).timetable == clean
    assert (sorted(shares), shares[-1]) == (shares, 1)


def errors(report):
    return [notice for notice in json.loads(report.read_text())["notices"] if notice["severity"] == "ERROR"]


@pytest.mark.filterwarnings("ignore:The inplace keyword")
def test_another_library_reads_the_converted_feed_and_it_reads_back_the_same(tmp_path):
    (tmp_path / "in.zip").write_bytes(zipped(FEED))
    assert command("timetable", "convert", "155", tmp_path / "in.zip", "--out", tmp_path / "out.zip").exit_code == 0
    assert load_timetable(tmp_path / "out.zip", RAILWAY) == draft(FEED).timetable
    path = str(tmp_path / "out.zip")
    theirs, services = partridge.load_feed(path), partridge.read_service_ids_by_date(path)
    first = theirs.stop_times.merge(theirs.stops).merge(theirs.trips).query("stop_sequence == 1")
    leaving = [
        [
            (r.trip_short_name, r.stop_name, r.departure_time / 3600)
            for r in first.itertuples()
            if r.service_id in services[day]
        ]
        for day in (date(2026, 3, 3), date(2026, 3, 4))
    ]
    assert [sorted(day) for day in leaving] == [
        [("7802", "Kiskunhalas", 10)],
        [("7802", "Kiskunhalas", 8), ("7899", "Kiskunfélegyháza", 24.2)],
    ]


def test_a_daily_timetable_becomes_a_year_of_passenger_trains_that_a_validator_accepts(tmp_path):
    railway = load_railway("155+140")
    timetable = shipped_timetable(railway)
    data, notes = write_feed(timetable, railway, Agency(), DAY)
    trains = timetable_of(data, "", railway).trains
    passenger = [train for train in timetable.trains if train.kind == "passenger"]
    assert [(t.number, t.calls) for t in trains] == [(t.number, t.calls) for t in passenger]
    assert {(train.days.first, train.days.last) for train in trains} == {(DAY, date(2027, 3, 1))}
    assert [note.values["count"] for note in notes] == [len(timetable.trains) - len(passenger)]
    (tmp_path / "feed.zip").write_bytes(data)
    validator.main(["-i", str(tmp_path / "feed.zip"), "-o", str(tmp_path), "-d", str(DAY), "--skip_validator_update"])
    assert errors(tmp_path / "report.json") == []


def updates_of(shift):
    """Decoded by a library that shares no code with the one that encodes them."""
    message = decode(trip_updates(shift.desk, shift.programme.timetable), SCHEMA)
    assert message.get("header").get("timestamp") == int(shift.now)
    return {e.get("trip_update").get("trip").get("trip_id"): e.get("trip_update") for e in message.get("entity")}


def test_trip_updates_foretell_a_late_train_and_a_validator_accepts_them(tmp_path):
    hurried = changed("stop_times.txt", "24:55:00,24:55:00", "24:30:00,24:30:00")
    shift = shift_for("155", draft(hurried).timetable, date(2026, 3, 4))
    shift.run_until(on_day(date(2026, 3, 5), 20 * 60))
    (tmp_path / "feed.zip").write_bytes(feed_of_desk(shift.desk, shift.programme.timetable, Agency()))
    (tmp_path / "updates.pb").write_bytes(trip_updates(shift.desk, shift.programme.timetable))
    files = ["-gtfs", str(tmp_path / "feed.zip"), "-rt", str(tmp_path / "updates.pb"), "--out", str(tmp_path)]
    assert realtime_validator.main([*files, "--at", stamp(shift.now)]) == 0
    assert errors(tmp_path / "report.json") == []
    assert json.loads((tmp_path / "report.json").read_text())["summary"]["messagesValidated"] == 1

    ((trip, update),) = updates_of(shift).items()
    (call,) = update.get("stop_time_update")
    assert (trip, update.get("trip").get("start_date"), call.get("stop_id")) == ("7899", "20260304", "kiskunhalas")
    time, delay = map(call.get("arrival").get, ("time", "delay"))
    assert time - delay == on_day(date(2026, 3, 5), 30 * 60)
    assert time == round(expected_at(shift.desk, journey_of(shift.desk, "7899"), RAILWAY.places["Kiskunhalas"]).arrival)
    assert delay > 600
    run_out(shift)
    assert updates_of(shift) == {}


def test_a_train_that_is_renumbered_and_ends_early_keeps_its_trip_and_skips_the_rest():
    shift = shift_for(
        "155",
        draft(
            one_trip(7802, "H 8:00:00 8:00:00", "M 8:40:00 9:30:00", "J 9:50:00 9:51:00", "F 10:20:00 10:20:00")
        ).timetable,
        date(2026, 3, 4),
    )
    shift.run_until(on_day(date(2026, 3, 4), 9 * 3600))
    assert isinstance(shift.submit(Renumber("7802", "17802", to="Jászszentlászló"), Actor("Test")), list)
    ahead = updates_of(shift)["7802"].get("stop_time_update")
    scheduled, skipped = 0, 1
    assert [(call.get("stop_sequence"), call.get("schedule_relationship")) for call in ahead] == [
        (2, scheduled),
        (3, scheduled),
        (4, skipped),
    ]


def test_a_cancelled_train_is_said_to_be_under_that_days_trip_and_later_forgotten():
    shift = shift_for("155", draft(FEED).timetable, date(2026, 3, 3))
    shift.run_until(on_day(date(2026, 3, 3), 9.6 * 3600))
    assert len(updates_of(shift)["7802.2"].get("stop_time_update")) == 4
    shift.submit(CancelTrain("7802"), Actor("Test"))
    cancelled = 3
    assert {trip: u.get("trip").get("schedule_relationship") for trip, u in updates_of(shift).items()} == {
        "7802.2": cancelled
    }
    shift.run_until(shift.now + 3 * 3600)
    assert updates_of(shift) == {}
