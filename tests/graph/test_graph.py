import io
from itertools import pairwise

import pytest
from helpers import DAY, HEADINGS, shipped_shift
from pypdf import PdfReader
from timetables import OPPOSING

from forgalom.base.clock import hhmm, on_day
from forgalom.exchange.timetables import parse_timetable
from forgalom.graph.history import History
from forgalom.graph.sheet import passes
from forgalom.kernel.state import Actor, Desk
from forgalom.line.files import load_railway
from forgalom.simulation.faults import Fault
from forgalom.simulation.people import hand_over

STRETCH = "Jászszentlászló–Galambos"


def at(clock):
    hours, minutes = clock.split(":")
    return on_day(DAY, int(hours) * 3600 + int(minutes) * 60)


@pytest.fixture
def client(client_as):
    return client_as("controller", "instructor", "trainee")


@pytest.fixture
def desk(app):
    def opened(line="155", mode="practice", timetable=OPPOSING, start="07:50", automatic=True):
        railway = load_railway(line)
        trains = timetable and parse_timetable(timetable, "timetable", railway)
        running = app.state.desks.open(railway, mode, Actor("Test"), trains, at(start), seed=1)
        running.clock.paused = True
        with running.changing() as shift:
            hand_over(shift, automatic)
        return running

    return opened


def run_to(running, clock):
    with running.changing() as shift:
        shift.run_until(at(clock))


def graph(client, **query):
    answer = client.get("/api/v1/desks/1/graph", params=query)
    assert answer.status_code == 200, answer.text
    return answer.json()


def give(client, **command):
    answer = client.post("/api/v1/desks/1/commands", json=command)
    assert answer.status_code == 200, answer.text


def printed(client, **query):
    answer = client.get("/api/v1/desks/1/graph.pdf", params=query)
    return [page.extract_text() for page in PdfReader(io.BytesIO(answer.content)).pages]


@pytest.mark.parametrize(("line", "within_s"), [("155", 75), ("140", 75), ("80", 75), ("35", 420), ("48", 420)])
def test_the_actual_paths_follow_where_the_trains_truly_were(line, within_s):
    shift, truth = shipped_shift(line), []
    history = History(Desk(shift.desk.railway, "practice", shift.now))
    shift.record = history.add
    while shift.world.tally.arrived < 2 or shift.world.runners.keys() & {number for number, *_ in truth[:1]}:
        shift.run_until(max(shift.now + 60, shift.next_happening()))
        moving = (r for r in shift.world.runners.values() if r.path and r.at(shift.now)[1] > 5)
        truth += [(r.number, shift.now, r.at(shift.now)[0] * r.direction) for r in moving]
    paths = {run.train.number: run.actual for run in history.runs(shift.desk.railway.lines[line], shift.now)}
    stations = [place.limits for place in shift.desk.railway.places.values() if place.kind == "station"]
    outside = [each for each in truth if not any(start < each[2] < end for start, end in stations)]
    errors = [abs(found[0] - when) for number, when, x in outside if (found := passes(paths[number], x))]
    assert len(errors) > 8
    assert max(errors) < within_s
    assert all(before[0] <= after[0] for path in paths.values() for before, after in pairwise(path))


def test_a_coming_conflict_is_shown_with_the_meet_that_settles_it(desk, client):
    running = desk()
    run_to(running, "08:14")
    sheet = graph(client)
    (conflict,), (meet,) = sheet["conflicts"], sheet["meets"]
    assert "both need Kiskunmajsa–Jászszentlászló" in conflict["text"]
    assert set(conflict["trains"]) == set(meet["trains"]) == {"7801", "7802"}
    assert meet["place"] == "Kiskunmajsa"
    for train in sheet["trains"]:
        assert train["actual"][-1] == train["forecast"][0]
        assert train["actual"][-1][0] <= sheet["now"] < train["forecast"][-1][0]
        assert train["forecast"][-1][1] == train["planned"][-1][1]
    run_to(running, "09:10")
    sheet = graph(client)
    assert (sheet["conflicts"], sheet["meets"], [train["forecast"] for train in sheet["trains"]]) == ([], [], [[], []])
    late = [max(0, (train["actual"][-1][0] - train["planned"][-1][0]) // 60) for train in sheet["trains"]]
    assert [train["late"] for train in sheet["trains"]] == late != [0, 0]
    assert len({train["tracks"][meet["place"]] for train in sheet["trains"]}) == 2


def test_an_exam_is_shown_nothing_that_is_to_come_or_that_the_desk_does_not_know(desk, client):
    running = desk(mode="exam")
    run_to(running, "08:14")
    running.inject(Fault("stalled-train", "7801"), True)
    sheet = graph(client)
    assert [(bool(train["actual"]), train["forecast"]) for train in sheet["trains"]] == [(True, [])] * 2
    assert sheet["conflicts"] == sheet["meets"] == sheet["bands"] == []
    page = client.get("/desks/1/graph").text
    assert "An exam shows no forecast" in page
    assert "advice.js" not in page
    assert "Forecast" not in printed(client)[0]


def test_a_closure_is_a_band_for_as_long_as_it_lasted_and_its_reason_stays_text(desk, client):
    running, reason = desk(timetable=HEADINGS + OPPOSING.partition("\n")[2].replace("08:", "18:")), "#panic() *<b>ő"
    run_to(running, "08:00")
    give(client, do="close-track", stretch=STRETCH, reason=reason)
    run_to(running, "08:30")
    assert [(band["since"], band["until"]) for band in graph(client)["bands"]] == [(at("08:00"), None)]
    give(client, do="open-track", stretch=STRETCH)
    (band,) = graph(client)["bands"]
    assert (band["kind"], band["until"], band["x0"], band["x1"]) == ("closed", at("08:30"), -17327, -9629)
    assert reason in printed(client)[0]
    assert graph(client, since="2026-03-02 09:00")["bands"] == []


def test_booked_work_and_restrictions_are_shown_ahead_and_what_was_called_off_leaves_no_trace(desk, client):
    desk(automatic=False)
    give(client, do="enter-possession", stretch=STRETCH, leader="Alfa", what="Tamping", since="09:00", until="09:30")
    give(client, do="restrict-speed", to="40+00", kmh=40, reason="Track fault", **{"from": "60+00"})
    work, slow = graph(client)["bands"]
    assert (work["kind"], work["since"], work["until"]) == ("work", at("09:00"), at("09:30"))
    assert (slow["x0"], slow["x1"], slow["until"], slow["text"]) == (-6000, -4000, None, "40 km/h at 60+00–40+00")
    give(client, do="end-work", work=1)
    assert graph(client)["bands"] == [slow]


def test_a_later_day_is_drawn_from_a_snapshot_without_reading_the_days_before(desk, client, database):
    running = desk()
    for clock in ("09:10", "32:20", "56:20"):
        run_to(running, clock)
        running.keep_snapshot()
    with database.writing() as connection:
        connection.exec_driver_sql("UPDATE journal SET fields = 'unreadable' WHERE entry = 5")
    assert [len(train["tracks"]) > 0 for train in graph(client)["trains"]] == [True, True]


def test_any_hours_can_be_seen_and_printed(desk, client):
    run_to(desk(), "09:10")
    tomorrow = graph(client, since="2026-03-03 07:00", until="2026-03-03 10:00")["trains"]
    assert [(train["number"], hhmm(train["planned"][0][0]), train["actual"]) for train in tomorrow] == [
        ("7802", "08:08", []),
        ("7801", "08:10", []),
    ]
    assert graph(client, until="2026-03-02 09:00")["trains"] == graph(client)["trains"]
    pages = printed(client, since="2026-03-02 00:00", until="2026-03-03 00:00", lang="hu")
    assert ["7801" in page for page in pages] == [False, True, False, False]
    assert all("Jászszentlászló" in page for page in pages)


def test_by_telephone_a_path_follows_the_reports_and_their_corrections(desk, client):
    running = desk("48", timetable=None, start="05:00")
    while not (trains := [train for train in graph(client)["trains"] if train["actual"]]):
        with running.changing() as shift:
            shift.run_until(shift.now + 600)
    number, left = trains[0]["number"], trains[0]["actual"][0][0]
    assert [band["kind"] for band in graph(client)["bands"]] == ["held"]
    report = {"do": "correct-report", "train": number, "report": "departure", "place": "Keszőhidegkút-Gyönk"}

    def actual():
        return next(train["actual"] for train in graph(client)["trains"] if train["number"] == number)

    give(client, **report, time=hhmm(left + 60))
    assert hhmm(actual()[0][0]) == hhmm(left + 60)
    with running.changing() as shift:
        shift.world.colleagues = False  # or the report would be made again at once
    give(client, **report, reason="Another train")
    assert actual() == []


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"line": "35"}, "has no line 35"),
        ({"since": "noon"}, "not a date"),
        ({"since": "2026-03-02 09:00", "until": "2026-03-02 08:00"}, "must span"),
        ({"since": "2026-03-02", "until": "2027-03-02"}, "must span"),
    ],
)
def test_a_bad_request_says_why(desk, client, query, message):
    desk()
    answer = client.get("/api/v1/desks/1/graph", params=query)
    assert (answer.status_code, message in answer.json()["error"]) == (422, True)


@pytest.mark.parametrize(("line", "home", "site"), [("35", "Mernye", "230+00"), ("48", "Keszőhidegkút-Gyönk", "55+00")])
def test_a_works_train_is_drawn_to_its_chainage_and_back(line, home, site, desk, client):
    running = desk(line, timetable=None, start="01:00")
    give(client, **{"do": "add-train", "train": "90002", "from": home, "to": site, "length_m": 20, "kind": "works"})
    for clock in ("01:25", "03:00"):
        run_to(running, clock)
        for page in ("", "/graph.pdf", "/books/register.csv"):
            answer = client.get(f"/api/v1/desks/1{page}")
            assert answer.status_code == 200, answer.text
    out, back = (train["actual"] for train in graph(client)["trains"] if train["actual"])
    places = running.desk.railway.telephone.places
    assert (out[0][1], out[-1][1]) == (back[-1][1], back[0][1]) == (places[home].x, places[site].x)
