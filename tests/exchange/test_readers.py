"""Whatever is done to a good file, each reader gives a result or a clear error."""

import io
import re
from contextlib import contextmanager
from datetime import timedelta
from zipfile import ZipFile

from feeds import FEED, workbook, zipped
from helpers import DAY
from hypothesis import given, settings
from hypothesis import strategies as st

from forgalom.base.clock import on_day
from forgalom.base.days import Days, bit_of, dates
from forgalom.base.errors import BadInput
from forgalom.exchange.findings import check
from forgalom.exchange.restrictions import batch_for, read_restrictions
from forgalom.exchange.timetables import read_draft, write_timetable
from forgalom.kernel.state import Desk
from forgalom.line.files import load_railway

RAILWAY = load_railway("155")
MANY = settings(max_examples=3 * settings.default.max_examples)
TIMETABLE = """train,place,arrival,departure,kind,stock,length_m,mass_t,days,first_day,not_on,after,work
7802,Kiskunhalas,,23:40,passenger,flirt,75,130.5,Mon-Fri,2026-03-02,2026-03-04..2026-03-05,,
7802,Kiskunmajsa,24:05,24:10,,,,,,,,,
7802,Kiskunfélegyháza,24:35,,,,,,,,,,
45101,Kiskunfélegyháza,,23:20,freight,v43,750,1600,,,,,
45101,Kiskunhalas,00:10,,,,,,,,,,"""
RESTRICTIONS = """from,to,kmh,reason,since,until,track,listed,line
105+66,110+00,40,Rail defect,2026-03-02 08:00,2026-03-05,,yes,155
300+00,290+00,20,Works,,,,,"""
AWKWARD = st.sampled_from(
    [
        *("", "0", "-1", "1e999", "nan", "²", "٣", "9" * 5000, '"', "=1+1", "{x}", "\0", "#", "a\nb", "Tajó", "F", "a"),
        *(
            "99:59",
            "24:00",
            "0:00",
            "3.999",
            "00001",
            "99999",
            "9999-12-31",
            "0001-01-01",
            "2026-02-30",
            "2026-03-29 02:30",
        ),
        *(
            "1980-01-07",
            "2200-12-31 99:59",
            "20260302",
            "1-",
            "..",
            "0+00",
            "99999+99",
            "7802",
            "trolley",
            "9999",
            "lock-in",
        ),
    ]
) | st.text(max_size=12)


@st.composite
def mistyped(draw, text):
    rows = [row.split(",") for row in text.strip().split("\n")]
    for _slip in range(draw(st.integers(1, 2))):
        row = rows[-draw(st.integers(1, len(rows)))]
        match draw(st.sampled_from(["cell", "cell", "cell", "repeat", "drop"])):
            case "cell":
                row[draw(st.integers(0, len(row) - 1))] = draw(AWKWARD)
            case "repeat":
                rows.insert(draw(st.integers(0, len(rows))), list(row))
            case "drop" if len(rows) > 1:
                rows.remove(row)
    return "\n".join(map(",".join, rows))


@st.composite
def damaged(draw, data):
    at = draw(st.integers(0, len(data)))
    patch = draw(st.binary(max_size=4))
    return data[:at] + patch + data[at + draw(st.sampled_from([len(patch), 0, 30, len(data)])) :]


@st.composite
def damaged_inside(draw, data):
    archive = ZipFile(io.BytesIO(data))
    members = {name: archive.read(name) for name in archive.namelist()}
    name = draw(st.sampled_from(sorted(members)))
    return zipped(members | {name: draw(damaged(members[name]))})


def as_workbook(text):
    def typed(cell):
        return float(cell) if re.fullmatch(r"[0-9]{1,6}(\.[0-9]+)?", cell) else re.sub(r"[\0-\x1f]", "", cell)

    return workbook(Day=[list(map(typed, row.split(","))) for row in text.split("\n")])


def files_like(text):
    return mistyped(text).map(str.encode) | st.sampled_from(["utf-8", "utf-16", "cp1250"]).map(text.encode).flatmap(
        damaged
    )


def workbooks_like(text):
    return mistyped(text).map(as_workbook) | damaged(as_workbook(text)) | damaged_inside(as_workbook(text))


@contextmanager
def result_or_clear_error():
    try:
        yield
    except BadInput as error:
        assert "mine" in str(error), "it names the file"
        assert len(str(error)) < 600


def read_check_and_write(data):
    draft = None
    with result_or_clear_error():
        draft = read_draft(io.BytesIO(data), "mine", RAILWAY)
    if draft:
        check(draft, RAILWAY)
        written = write_timetable(draft.timetable, RAILWAY, "csv")
        assert read_draft(io.BytesIO(written), "", RAILWAY).timetable == draft.timetable


@MANY
@given(files_like(TIMETABLE))
def test_csv_timetables(data):
    read_check_and_write(data)


@given(workbooks_like(TIMETABLE))
def test_workbooks(data):
    read_check_and_write(data)


@MANY
@given(
    st.sampled_from(sorted(FEED)).flatmap(
        lambda name: mistyped(FEED[name]).map(lambda text: zipped(FEED | {name: text}))
    )
    | damaged(zipped(FEED))
    | damaged_inside(zipped(FEED))
)
def test_feeds(data):
    read_check_and_write(data)


@MANY
@given(files_like(RESTRICTIONS))
def test_restrictions(data):
    with result_or_clear_error():
        table = read_restrictions(data, "mine")
        batch = batch_for(table, Desk(RAILWAY, "practice", on_day(DAY)))
        assert len(batch.commands) + len(batch.notes) == len(table.rows) + len(table.notes), "no row is lost"


@given(st.sets(st.integers(0, 60).map(lambda days: DAY + timedelta(days))))
def test_any_days_fold_into_a_weekly_pattern_and_exceptions(days):
    assert list(dates(Days.of(sum(map(bit_of, days))).bits)) == sorted(days)
