"""The course through the API: attempts, the debrief, and what an instructor can do."""

import io

import pytest
from helpers import played
from pypdf import PdfReader
from servers import ON_BOTH

from forgalom.service.desks import Desks
from forgalom.store.journal import Journal
from forgalom.store.training import attempts, passes

API = "/api/v1"
ENTRY = {"do": "set-route", "place": "Galambos", "signal": "A", "track": "II"}
SECOND_ENTRY = {"do": "set-route", "place": "Galambos", "signal": "B", "track": "III"}


def sit(client, exercise, mode="exam"):
    return AtDesk(client, **client.post(f"{API}/attempts", json={"exercise": exercise, "mode": mode}).json())


class AtDesk:
    def __init__(self, client, desk, post):
        self.client, self.desk, self.at = client, desk, {"post": post}

    def get(self, path="", client=None):
        return (client or self.client).get(f"{API}/desks/{self.desk}/{path}".removesuffix("/"), params=self.at)

    def post(self, path, body=None, client=None):
        return (client or self.client).post(f"{API}/desks/{self.desk}/{path}", json=body, params=self.at)

    def work(self):
        """Takes the first action of whatever is due, until the exercise is over."""
        for _ in range(60):
            agenda = self.get().json()["agenda"]
            if any(item["kind"] == "over" for item in agenda):
                return self.get("exercise").json()
            due = [item["offers"][0] for item in agenda if item["offers"] and item["urgency"] != "soon"]
            answer = self.post("commands", due[0]["command"]) if due else self.post("clock", {"skip": True})
            assert answer.status_code == 200, answer.text
        raise AssertionError(agenda)


@pytest.fixture
def trainee(client_as):
    return client_as("trainee", name="Tango <b>#1</b>")


@pytest.fixture
def instructor(client_as):
    return client_as("instructor", name="India")


def test_an_exam_warns_of_nothing_and_gives_no_help(trainee):
    practice = sit(trainee, "meet", "practice")
    practice.post("commands", ENTRY)
    assert [unmet["rule"]["id"] for unmet in practice.post("preview", SECOND_ENTRY).json()["unmet"]] == ["STN-1"]
    assert practice.get("exercise").json()["hints"] == []
    assert len(practice.post("exercise/hint").json()["hints"]) == 1

    exam = sit(trainee, "meet")
    assert practice.get("exercise").json()["verdict"] == "Not passed: 60 of 100", "one attempt at a time"
    exam.post("commands", ENTRY)
    assert exam.post("preview", SECOND_ENTRY).json()["unmet"] == []
    assert exam.get().json()["guide"] is None
    for path, body in (("exercise/hint", None), ("clock", {"automatic": True}), ("faults", {"what": "recorder"})):
        assert exam.post(path, body).status_code in (403, 422), path
    assert exam.get("debrief").status_code == 422
    assert exam.post("commands", ENTRY | {"signal": "B"}).status_code == 409, "the interlocking still refuses"
    assert [breach["rule"] for breach in exam.post("commands", SECOND_ENTRY).json()["breaches"]] == ["STN-1"]


def test_the_debrief_its_report_its_drill_and_trying_again(trainee, client_as):
    exam = sit(trainee, "meet")
    exam.post("commands", ENTRY)
    exam.post("clock", {"skip": True})
    exam.post("commands", SECOND_ENTRY)
    assert exam.post("exercise/end").json()["verdict"] == "Not passed: 20 of 100"
    assert exam.post("commands", {"do": "write-note", "text": "late"}).status_code == 422

    debrief = exam.get("debrief").json()
    (finding,) = debrief["findings"]
    assert (finding["kind"], finding["rule"]["id"], finding["did"]) == ("dangerous", "STN-1", "Entry to track III")
    assert debrief["frames"][-1]["changes"]["section:Galambos/III"].startswith("locked")
    text = "".join(page.extract_text() for page in PdfReader(io.BytesIO(exam.get("debrief.pdf").content)).pages)
    for words in ("Tango <b>#1</b>", "Not passed: 20 of 100", "STN-1", "Entry to track III"):
        assert words.replace(" ", "") in "".join(text.split())
    assert played(exam.get("drill.yaml").text).world.tally.breaches == 1
    assert "Tango &lt;b&gt;#1" in trainee.get(f"/desks/{exam.desk}/debrief").text
    assert exam.get("debrief", client_as("trainee")).status_code == 403
    assert exam.get("debrief", client_as("controller")).status_code == 403

    exam.desk = exam.post("exercise/again", {"at": finding["at"]}).json()["desk"]
    shown = exam.get().json()["indications"]
    assert ("section:Galambos/II" in shown, "section:Galambos/III" in shown) == (True, False)
    assert [attempt["unaided"] for attempt in trainee.get(f"{API}/attempts").json()] == [False, True]


@ON_BOTH
def test_an_assigned_exam_is_passed_and_recorded_and_no_live_desk_is_written_to(
    trainee, instructor, client_as, database
):
    live = (
        client_as("controller").post(f"{API}/desks", json={"lines": "35", "mode": "live", "timetable": ""}).json()["id"]
    )
    head = Journal(database, live).head.head
    shown = sit(trainee, "written-order", "demonstration")
    assert shown.work()["verdict"].startswith("Passed")
    wanted = {"trainees": ["Tango <b>#1</b>"], "exercise": "written-order", "mode": "exam"}
    assert instructor.post(f"{API}/training/assignments", json=wanted).status_code == 201
    assert "Assigned to you" in trainee.get("/course").text

    exam = sit(trainee, "written-order")
    assert exam.work()["verdict"] == "Passed: 100 of 100"
    assert "Assigned to you" not in trainee.get("/course").text

    def record(client, desk, until="2099-03-01"):
        return client.put(f"{API}/desks/{desk}/exercise/pass", json={"until": until}).status_code

    assert (record(trainee, exam.desk), record(instructor, live)) == (403, 403)
    assert (record(instructor, shown.desk), record(instructor, exam.desk, "2001-01-01")) == (422, 422)
    assert record(instructor, exam.desk) == 200
    assert [(p.name, p.line, p.until, p.examiner) for p in passes(database)] == [
        ("Tango <b>#1</b>", "35", "2099-03-01", "India")
    ]
    assert "valid until 2099-03-01" in instructor.get("/instructor").text
    assert "Tango <b>#1</b>" in client_as("administrator").get(f"{API}/desks/{live}/office").text
    assert Journal(database, live).head.head == head
    assert [attempt.score.points for attempt in attempts(database)] == [100, 100]


def test_no_route_of_training_takes_a_live_desk(app, client_as, database):
    everything = client_as("controller", "instructor", "trainee")
    live = everything.post(f"{API}/desks", json={"lines": "48", "mode": "live", "timetable": ""}).json()["id"]
    paths = {
        p: m for p, m in app.openapi()["paths"].items() if any(w in p for w in ("/exercise/", "debrief", "drill."))
    }
    assert len(paths) >= 11
    for path, methods in paths.items():
        for method in methods:
            assert everything.request(method, path.format(desk=live), json={}).status_code == 403, path


def test_an_instructor_watches_pauses_lays_on_a_failure_and_speaks_for_a_driver(trainee, instructor, client_as):
    exam, other = sit(trainee, "failed-crossing"), sit(client_as("trainee", name="Uniform"), "tamasi")
    other.post("clock", {"paused": False}, instructor)
    watched = instructor.get(f"{API}/training/class").json()
    assert [(row["exercise"], row["paused"], row["goals"]) for row in watched] == [
        ("failed-crossing", True, "0 / 3"),
        ("tamasi", False, "0 / 2"),
    ]
    assert exam.post("commands", {"do": "write-note", "text": "x"}, instructor).status_code == 403, "not their exam"
    assert exam.post("exercise/voices", {"voice": "controller"}, instructor).status_code == 422
    assert exam.post("exercise/voices", {"voice": "crew 7806"}).status_code == 403

    dark = {"what": "dark-signal", "place": "Galambos", "name": "A"}
    assert exam.post("exercise/failures", dark, instructor).status_code == 200
    assert "dark" in exam.get().json()["indications"]["signal:Galambos/A"]
    exam.post("exercise/voices", {"voice": "crew 7806"}, instructor)
    (driver,) = (voice for voice in exam.get("exercise/controls", instructor).json()["voices"] if voice["taken"])
    leaves = next(offer["command"] for offer in driver["offers"] if offer["command"]["do"] == "report-departure")
    assert exam.post("exercise/say", {"voice": "crew 7806", "command": ENTRY}, instructor).status_code == 403
    assert exam.post("exercise/say", {"voice": "crew 7806", "command": leaves}, instructor).status_code == 200
    assert "ALM-3" in [item["rule"] and item["rule"]["id"] for item in exam.get().json()["agenda"]]
    assert exam.get("exercise/controls", instructor).json()["findings"] == [], (
        "the driver's breach is not the trainee's"
    )

    exam.post("commands", ENTRY | {"signal": "B"})
    exam.post("clock", {"skip": True})
    exam.post("exercise/end", client=instructor)
    by_rule = instructor.get(f"{API}/training/results").json()
    assert {row["rule"]: (row["missed"] > 0, row["trainees"]) for row in by_rule}["ALM-3"] == (
        True,
        ["Tango <b>#1</b>"],
    )
    assert played(exam.get("drill.yaml").text).world.has("dark-signal", "Galambos/A")


def test_the_trainee_plays_the_relief_of_a_handover(trainee):
    exam = sit(trainee, "lost-in-the-handover")
    (handover,) = (item for item in exam.get().json()["agenda"] if item["kind"] == "handover")
    assert any("44324 has permission" in line for line in handover["lines"])
    assert exam.post("commands", handover["offers"][0]["command"]).json()["breaches"] == []
    assert [goal["reached"] for goal in exam.get("exercise").json()["goals"]] == [True, False]
    exam.post("clock", {"skip": True})
    exam.post("exercise/end")
    assert exam.post("exercise/again", {"at": exam.get("debrief").json()["until"]}).status_code == 201


def test_an_exercise_goes_on_after_a_restart(trainee, app, database):
    exam = sit(trainee, "witness")
    app.state.desks = Desks(database)
    for _ in range(2):
        exam.post("clock", {"skip": True})
    assert "outage" in [item["kind"] for item in exam.get().json()["agenda"]]
    exam.post("exercise/end")
    assert exam.post("exercise/again", {"at": exam.get("debrief").json()["until"]}).status_code == 201


@pytest.mark.parametrize(("line", "post"), [("155", "controller"), ("35", "Mernye")])
def test_a_shift_worked_by_hand_is_saved_as_a_drill(trainee, line, post):
    wanted = {"lines": line, "seed": 1, "start": "2026-03-02 07:30"}
    shift = AtDesk(trainee, trainee.post(f"{API}/desks", json=wanted).json()["id"], post)
    shift.post("clock", {"paused": True})
    shift.post("faults", {"what": "recorder"})
    given = []
    while len(given) < 4:
        offers = (
            offer for item in shift.get().json()["agenda"] if item["urgency"] != "soon" for offer in item["offers"][:1]
        )
        if offer := next((offer for offer in offers if not offer["unmet"] and not offer["asks"]), None):
            given.append(offer["command"]["do"])
        shift.post("commands", offer["command"]) if offer else shift.post("clock", {"skip": True})
    text = shift.get("drill.yaml").text
    assert all(f"do: {command}," in text for command in (*given, "fail"))
    played(text)
