import io
import re
from datetime import date, datetime, time, timedelta

import pytest
from feeds import workbook
from helpers import DATA, HEADINGS

from forgalom.base.clock import instant, latest, parse_moment, stamp
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import verbatim
from forgalom.exchange.cells import moment, place_called, time_of_day
from forgalom.exchange.timetables import (
    load_timetable,
    parse_timetable,
    read_draft,
    shipped_timetable,
    timetable_of,
    write_timetable,
)
from forgalom.line.files import load_railway

RAILWAY = load_railway("155")
FIRST = "7802,Kiskunhalas,,08:00,passenger,flirt,75\n"
LAST = "7802,Kiskunfélegyháza,08:50,,,,\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250", "cp852"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_file_as_a_spreadsheet_saves_it_is_the_same_timetable(tmp_path, encoding, separator):
    text = (DATA / "155-conflicts.csv").read_text("utf-8").replace(",", separator).replace("\n", "\r\n")
    (tmp_path / "saved.csv").write_bytes(text.encode(encoding))
    assert load_timetable(tmp_path / "saved.csv", RAILWAY) == load_timetable(DATA / "155-conflicts.csv", RAILWAY)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (FIRST + "7802,Kiskunmajs,08:20,08:21,,,\n" + LAST, "line 3: .* Did you mean Kiskunmajsa"),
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
        (FIRST + LAST.replace("08:50", "8.5"), "line 3: “8.5” may be hours and minutes, or a decimal"),
        (FIRST + LAST.replace("08:50", "2026.08.05"), "is a date, where a time alone is needed"),
        (FIRST.replace("75", "1.250") + LAST, "line 2: length_m “1.250” may hold thousands or decimals"),
        (FIRST + LAST + FIRST + LAST, "line 4: Another train has number 7802 on the same day"),
        (FIRST + LAST + FIRST.replace("7802", ""), "line 4: train is missing"),
        (FIRST + '7802,"Tajó,08:20,08:21\n' + LAST, "line 3: This is not valid CSV"),
        (FIRST + LAST + "Összesen: 1 vonat\n", "line 4: kind is missing"),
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


NIGHT = """train,place,arrival,departure,kind,stock,length_m,mass_t,first_day
7802,Kiskunhalas,,23:40,passenger,flirt,75,130.5,2026-03-02
7802,Tajó,23:55,23:55,,,,,
7802,Kiskunmajsa,24:05,24:10,,,,,
7802,Kiskunfélegyháza,24:35,,,,,,
"""
HUNGARIAN = ["Szolgálati hely", "VONATSZÁM", "Ind.", "Érk.", "Vonatnem", "Jármű", "Hossz (m)", "Tömeg [t]", "Első nap"]


def test_a_table_as_it_was_typed_is_the_clean_one_and_nothing_is_left_out_unsaid():
    typed = f"""sep=;
155-ös vonal, éjszakai vonatok;;;

{";".join(HUNGARIAN)};Megjegyzés
KISKUNHALAS állomás;7 802;23.40;;Személy;FLIRT;75 m;130,5;2026. 03. 02.;Košice felől
;;;;;;;;;
tajo mh.;;23:55:00;
{";".join(HUNGARIAN)};Megjegyzés
Kiskunmajsa ; 7802 ;0:10;0.05;-
Kiskunfelegyhaza;7802;;0,35
"""
    draft = read_draft(io.BytesIO(typed.encode("cp1250")), "t.csv", RAILWAY)
    assert draft.timetable == parse_timetable(NIGHT, "", RAILWAY)
    assert list(map(str, draft.notes)) == [
        "t.csv, line 2: This was taken as a title.",
        "t.csv, line 4: These columns were not read: Megjegyzés.",
    ]


def test_a_workbook_is_read_with_excels_own_times_and_dates():
    def prepare(book):
        book["Even"]["C3"].number_format = "0.00"
        book["Even"].merge_cells("B3:B6")
        book["Old"].sheet_state = "hidden"

    rows = [
        ["Title"],
        HUNGARIAN,
        ["Kiskunhalas", 7802.0, 23.4, None, "személy", "flirt", 75, 130.5, date(2026, 3, 2)],
        ["Tajó", None, time(23, 54, 59, 999_000), time(23, 55)],
        ["Kiskunmajsa", None, timedelta(hours=24, minutes=10), datetime.fromisoformat("1900-01-01 00:05")],
        ["Kiskunfélegyháza", None, None, time(0, 35)],
    ]
    data = workbook(prepare, Cover=[["Invented"]], Even=rows, Old=rows)
    draft = read_draft(io.BytesIO(data), "t.xlsx", RAILWAY)
    assert draft.timetable == parse_timetable(NIGHT, "", RAILWAY)
    assert [str(note).split(",")[0] for note in draft.notes] == [
        "Sheet Cover has none of the headings",
        "t.xlsx",
        "Sheet Old is hidden",
    ]


def test_beside_other_fractions_of_a_day_a_short_one_is_a_fraction_too():
    train = parse_timetable(HEADINGS + FIRST.replace("08:00", "0.25") + LAST.replace("08:50", "0.28125"), "", RAILWAY)
    assert [train.trains[0].departure, train.trains[0].calls[1].arrival] == [6 * 3600, 6.75 * 3600]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (NIGHT.replace("mass_t", "mas_t").encode(), "line 1: There is no column mas_t. Did you mean mass"),
        (NIGHT.replace("mass_t", "Hossz").encode(), "Hossz is given twice"),
        (NIGHT.replace("length_m", "length (km)").encode(), "There is no column length (km)"),
        (NIGHT.replace("place", "x").encode(), "The column place (szolgálati hely) is missing"),
        (NIGHT.split("\n", 1)[1].encode(), "line 1: The headings are missing"),
        ((FIRST + NIGHT.replace(",mass_t,first_day", "")).encode(), "line 1: This row stands above the headings"),
        (NIGHT.replace("2026-03-02", "02/03/2026").encode(), "may have the day or the month first"),
        (NIGHT.encode().replace(b"flirt", b"fl\xedrt"), "not text in an encoding"),
        (NIGHT.replace("mass_t", "special_order").replace("130.5", "1\x01").encode(), "cannot be printed"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "Save it as XLSX"),
        (b"a,1\n" * 100_001, "more than 100000 rows"),
        (bytes(20_000_001), "larger than 20 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_ambiguous_file_is_refused_with_the_cause(data, message):
    with pytest.raises(BadInput, match=re.escape(message)):
        timetable_of(data, "t.csv", RAILWAY)


@pytest.mark.parametrize(
    ("cell", "value", "message"),
    [
        ("H2", "=100+30", "sheet Day, row 2: A formula here has no value yet"),
        ("XFD100000", 1, "row 100000: This row has a value under no heading"),
        ("C3", "#VALUE!", "row 3: “#VALUE!” is not a time"),
    ],
)
def test_a_workbooks_fault_is_named_with_its_sheet_and_row(cell, value, message):
    data = workbook(lambda book: book["Day"].__setitem__(cell, value), Day=[r.split(",") for r in NIGHT.split()])
    with pytest.raises(BadInput, match=message):
        timetable_of(data, "t.xlsx", RAILWAY)


def test_a_code_page_is_told_even_where_its_letters_are_the_others_punctuation():
    text = HEADINGS + "3010,Rákos,,05:12,passenger,flirt,150\n3010,Pécel,05:30\n"
    assert timetable_of(text.encode("cp852"), "", load_railway("80")) == parse_timetable(text, "", load_railway("80"))


@pytest.mark.parametrize(
    "written", ["20:05", "20.05", "20,05", "20:05:00", "2005", "8:05 PM", "du. 8:05", "1899.12.30 20:05"]
)
def test_times(written):
    assert time_of_day(written) == 20 * 3600 + 300


@pytest.mark.parametrize(
    "written",
    [
        "2026. 03. 14.",
        "2026.3.14",
        "2026/03/14",
        "20260314",
        "2026. március 14.",
        "2026. III. 14.",
        "14.03.2026",
        "46095",
    ],
)
def test_dates(written):
    assert moment(written) == (date(2026, 3, 14), None)


@pytest.mark.parametrize(
    ("line", "written", "meant"),
    [
        ("35", "Felsõmocsolád mrh.", "Felsőmocsolád"),
        ("48", "keszohidegkut - gyonk", "Keszőhidegkút-Gyönk"),
        ("155", "Harkakötöny elág.", "Harkakötöny elágazás"),
        ("80", "Rákosliget (mh.)", "Rákosliget"),
        ("80", "Rákosliget fk.", "Rákosliget forgalmi kitérő"),
    ],
)
def test_places(line, written, meant):
    assert place_called(written, load_railway(line)).name == meant


def test_a_name_without_accents_that_could_be_two_is_not_guessed():
    with pytest.raises(BadInput, match="Choose from: Komló, Kömlő"):
        find({"Komló": 1, "Kömlő": 2, "Tab": 3}, "komlo", verbatim("?"))


@pytest.mark.parametrize(
    ("days", "meant"),
    [
        ("H-P,,,,", [2, 3, 4, 5, 6, 9]),
        ("67,,,,", [1, 7, 8]),
        ("Sat-Mon,2026-03-02,2026-03-08,2026-03-04,2026-03-07", [2, 4, 8]),
        (",,,2026. 03. 03.–2026. 03. 05.,", [3, 4, 5]),
    ],
)
def test_a_train_runs_on_its_days(days, meant):
    text = HEADINGS.strip() + ",days,first_day,last_day,also_on,not_on\n" + f"{FIRST.strip()},{days}\n" + LAST
    timetable = parse_timetable(text, "", RAILWAY)
    assert [int(stamp(train.departure)[8:10]) for _index, train in timetable.runs(date(2026, 3, 1), 9)] == meant
    assert timetable_of(write_timetable(timetable, RAILWAY, "csv", "hu"), "", RAILWAY) == timetable


@pytest.mark.parametrize(("suffix", "language"), [("csv", "en"), ("xlsx", "hu")])
def test_what_is_written_reads_back_the_same(suffix, language):
    railway = load_railway("35")
    timetable = shipped_timetable(railway)
    assert any(train.shunts for train in timetable.trains)
    assert timetable_of(write_timetable(timetable, railway, suffix, language), "", railway) == timetable


def test_hungarian_csv_is_written_for_a_hungarian_spreadsheet():
    text = NIGHT.replace("first_day", "first_day,special_order").replace("2026-03-02", "2026-03-02,=1+1")
    lines = write_timetable(parse_timetable(text, "", RAILWAY), RAILWAY, "csv", "hu").decode("utf-8-sig").splitlines()
    assert lines[1] == "7802;Kiskunhalas;;23:40;személy;flirt;75;130,5;jegyvizsgáló;'=1+1;H-V;2026-03-02"


def test_a_freight_trains_load_and_work_are_read_and_written():
    text = """vonat;állomás;érk;ind;vonatnem;mozdony;hossz;rendkívüli küldemény;RoLa;munka
44320;Kecskemét;;2:10;teher;V43;400;22;igen
44320;Városföld;2:25;3:00;;;;;;tolatás
44320;Kiskunfélegyháza;3:15"""
    railway = load_railway("140")
    timetable = read_draft(io.BytesIO(text.encode()), "", railway).timetable
    assert [(t.load, t.rolling_highway, t.shunts) for t in timetable.trains] == [(22, True, ("Városföld",))]
    assert read_draft(io.BytesIO(write_timetable(timetable, railway, "csv")), "", railway).timetable == timetable
