from datetime import date

import pytest
from helpers import DATA, HEADINGS

from forgalom.base.clock import instant, latest, parse_moment, stamp
from forgalom.base.errors import BadInput
from forgalom.exchange.timetables import load_timetable, parse_timetable
from forgalom.line.files import load_railway

RAILWAY = load_railway("155")
FIRST = "7802,Kiskunhalas,,08:00,passenger,flirt,75\n"
LAST = "7802,Kiskunfélegyháza,08:50,,,,\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250", "cp852"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_file_as_a_spreadsheet_saves_it_is_the_same_timetable(tmp_path, encoding, separator):
    text = (DATA / "155-conflicts.csv").read_text("utf-8").replace(",", separator).replace("\n", "\r\n")
    (tmp_path / "saved.csv").write_bytes(text.encode(encoding))
    assert load_timetable(tmp_path / "saved.csv", RAILWAY) == load_timetable(DATA / "155-conflicts.csv", RAILWAY)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (FIRST + "7802,Kiskunmajs,08:20,08:21,,,\n" + LAST, "line 3: There is no place called Kiskunmajs"),
        (FIRST + "7802,Kiskunmajsa,07:20,08:21,,,\n" + LAST, "line 3: The times run backwards"),
        (FIRST + "7802,Kiskunmajsa,08:20,8:61,,,\n" + LAST, "line 3: “8:61” is not a time"),
        (FIRST + "7802,Kiskunmajsa,08:20,,,,\n" + LAST, "line 3: departure is missing"),
        (FIRST + "7802,Galambos,08:20,08:21,,,\n7802,Tajó,08:30,08:31,,,\n" + LAST, "in their order along the line"),
        (FIRST, "line 2: 7802 must call at two places"),
        (FIRST.replace("75", "751") + LAST, "takes 750 m"),
        (FIRST.replace("75", "long") + LAST, "length_m cannot be “long”"),
        (FIRST.replace("flirt", "tgv") + LAST, "no stock called tgv"),
        ((FIRST + LAST).replace("7802", "7801"), "must be even"),
        (
            FIRST + "7804,Kiskunhalas,,09:00,passenger,flirt,75\n" + LAST,
            "line 4: The calls of 7802 must stand together",
        ),
        (FIRST + LAST.strip() + ",x\n", "line 3: This row has a value under no heading"),
        ("", "holds no train"),
    ],
)
def test_a_fault_is_named_with_its_row(rows, message):
    with pytest.raises(BadInput, match=message):
        parse_timetable(HEADINGS + rows, "day.csv", RAILWAY)


def test_times_keep_to_the_station_clock_over_midnight_and_both_clock_changes():
    timetable = parse_timetable(
        HEADINGS + FIRST.replace("08:00", "23:50") + LAST.replace("08:50", "27:10"), "", RAILWAY
    )

    def times(day):
        calls = timetable.run(0, day)[1].calls
        return stamp(calls[0].departure), stamp(calls[1].arrival)

    assert times(date(2026, 3, 28)) == ("2026-03-28T23:50:00+01:00", "2026-03-29T03:10:00+02:00")
    assert times(date(2026, 10, 24)) == ("2026-10-24T23:50:00+02:00", "2026-10-25T03:10:00+01:00")


@pytest.mark.parametrize(
    ("now", "written", "meant"),
    [
        ("2026-04-01 00:05", "23:58", "2026-03-31T23:58:00+02:00"),
        ("2026-10-25 02:10+01:00", "02:50", "2026-10-25T02:50:00+02:00"),
        ("2026-10-25 02:55+01:00", "02:50", "2026-10-25T02:50:00+01:00"),
    ],
)
def test_a_time_entered_late_is_the_last_that_the_clock_showed(now, written, meant):
    assert stamp(latest(written, instant(parse_moment(now)))) == meant
