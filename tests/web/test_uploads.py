import pytest
from feeds import FEED, zipped
from helpers import DATA

from forgalom.exchange.timetables import timetable_of
from forgalom.line.files import export_line, load_line, load_railway

PREVIEW = "/api/v1/timetables/preview"


def test_a_feed_is_previewed_opens_a_desk_with_its_calendars_and_comes_out_again(client_as):
    client = client_as("controller")
    shown = client.post(PREVIEW, params={"lines": "155"}, files={"file": ("f.zip", zipped(FEED))}).json()
    assert [train["days"] for train in shown["trains"]] == [
        "2026-03-04",
        "Mon-Fri, 2026-03-02 – 2026-03-27, not 2026-03-03",
        "Sat-Sun, 2026-03-03 – 2026-03-29, also 2026-03-03",
    ]
    assert client.get("/api/v1/desks").json() == [], "a preview stores nothing"
    wanted = {"lines": "155", "timetable": shown["timetable"], "start": "2026-03-03 09:45"}
    assert client.post("/api/v1/desks", json=wanted).status_code == 201
    railway = load_railway("155")
    for suffix in ("csv", "xlsx", "zip"):
        data = client_as("viewer").get(f"/api/v1/desks/1/timetable.{suffix}").content
        assert timetable_of(data, "", railway) == timetable_of(zipped(FEED), "", railway)
    client.post("/api/v1/desks/1/clock", json={"paused": True})
    assert b"20260303-7802.2" in client.get("/api/v1/desks/1/trip-updates.pb").content


def test_a_preview_takes_ones_own_line_and_lists_the_findings(client_as):
    files = {"file": (DATA / "155-conflicts.csv").read_bytes(), "line_file": export_line(load_line("155")).encode()}
    findings = client_as("trainee").post(PREVIEW, files=files).json()["findings"]
    assert {(finding["kind"], finding["stops_import"]) for finding in findings} == {("meet", False)}


@pytest.mark.parametrize(
    ("sent", "message"),
    [
        ({"content": b"train,place"}, "multipart form"),
        (
            {"content": b"--x\r\nrubbish", "headers": {"Content-Type": "multipart/form-data; boundary=x"}},
            "multipart form",
        ),
        ({"files": {"file": ("day.csv", b"")}}, "day.csv holds no train"),
    ],
)
def test_a_bad_upload_is_refused_clearly(client_as, sent, message):
    answer = client_as("controller").post(PREVIEW, params={"lines": "155"}, **sent)
    assert (answer.status_code, message in answer.json()["error"]) == (422, True)
