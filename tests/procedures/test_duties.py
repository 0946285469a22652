"""Passengers, incidents, staff and exports, beyond what their drills show."""

import csv
import io
import re
from dataclasses import replace

import pytest
from helpers import DAY, ROOT, played, shipped_shift
from hypothesis import given
from hypothesis import strategies as st

from forgalom.base.clock import on_day
from forgalom.base.days import Days
from forgalom.base.errors import BadInput
from forgalom.desk.codec import public_commands, read_command
from forgalom.kernel.prompts import agenda
from forgalom.kernel.rules import RULES, Refusal
from forgalom.kernel.state import CONTROLLER, Actor
from forgalom.planning.timetable import Timetable
from forgalom.procedures.incidents.cases import Incidents
from forgalom.procedures.incidents.obstruction import obstructions
from forgalom.procedures.passengers.announcements import announcements, said_at
from forgalom.procedures.passengers.lighting import AFTER_S, BEFORE_S, DAY_S, Hours, needed_for
from forgalom.simulation.people import hand_over
from forgalom.traffic.posts import Duty
from forgalom.traffic.runs import Roster
from forgalom.training.drills import load_drill
from forgalom.web.boards import departures
from forgalom.web.rulebook import drill_index, search

OURS = re.compile("PAX|STF|ALM-[12]|LOG-[56]|COM-7|STN-9")
START = "line: 155\nstart: 2026-03-02 08:00\n"


def give(shift, by="Alfa", at=CONTROLLER, **command):
    return shift.submit(read_command(command, shift.desk.railway), Actor(by, at))


def morning(line="155"):
    shift, events = shipped_shift(line), []
    shift.run_until(on_day(DAY, 6 * 3600))
    shift.record = lambda entries: events.extend(entry.event for entry in entries)
    return shift, events


def prompted(shift):
    return [prompt for prompt in agenda(shift.desk) if prompt.rule and OURS.match(prompt.rule.id)]


def test_an_ordinary_morning_is_announced_in_time_with_no_prompt_and_no_entry():
    shift, events = morning()
    place, heard, arrived = shift.desk.railway.place("Jászszentlászló"), {}, {}
    shift.on_call = lambda train, at, arrival, _left: at == place.name and arrived.setdefault(train, arrival)
    for step in range(240):
        shift.run_until(shift.now + 30)
        for found in announcements(shift.desk, place):
            if said_at(shift.desk, found):
                heard.setdefault((found.train, found.kind), (shift.now, found.text))
        assert step % 20 or not prompted(shift)
    assert len(arrived) >= 2
    for train, at in arrived.items():
        assert 150 <= at - heard[train, "arrival"][0] <= 330
        assert at - heard[train, "departure"][0] >= 420
    assert not [event for event in events if re.search("passengers|staff|incidents", type(event).__module__)]


def test_a_run_through_is_announced_with_its_track_in_both_languages():
    shift = played(f"""{START}trains:
- {{train: 45201, from: Galambos, to: Kiskunhalas, length_m: 400, standing: {{place: Galambos, track: III}}}}
steps:
- {{do: check-in, train: 45201, driver: Alfa, phone: "0000"}}
- {{do: set-route, place: Galambos, signal: K3, train: 45201}}
- {{do: set-route, place: Jászszentlászló, signal: B, track: I}}
- {{do: dispatch, train: 45201, from: Galambos}}
- wait: 300""")
    (found,) = announcements(shift.desk, shift.desk.railway.place("Jászszentlászló"))
    assert str(found.text) == (
        "Attention, please. A train is about to run through on track I. Please keep away from the tracks."
    )
    assert found.text.render("hu") == "Figyelem! Az I. vágányon vonat halad át. Kérjük, a vágányok mellett vigyázzanak!"


def test_the_automatic_controller_keeps_every_duty():
    shift, events = morning()
    shift.run_until(shift.now + 960)  # two trains are on their way to meet at Kiskunmajsa
    for command in (
        {"do": "take-post", "post": "controller", "name": "Alfa"},
        {"do": "switch-announcements", "place": "Galambos"},
        {"do": "set-lighting", "place": "Galambos", "lit_from": "09:00", "lit_until": "10:00"},
        {"do": "set-contact", "post": "operations", "email": "operations@example.org"},
        {"do": "report-office-entry", "place": "Galambos"},
        {"do": "report-office-entry", "place": "Harkakötöny", "burglar_alarm": True},
        {"do": "record-service", "service": "shunting", "place": "Tajó", "start": "04:30"},
        {"do": "report-incident", "kind": "fire", "place": "Kiskunmajsa", "text": "Smoke.", "obstructs": True},
        {"do": "issue-standing-order", "text": "Mind the gap."},
        {"do": "record-exam", "name": "Alfa", "valid_until": "2026-03-01"},
    ):
        assert not isinstance(give(shift, **command), Refusal)
    before = shift.world.tally.arrived
    shift.run_until(shift.now + 5400)
    tags = {event.tag for event in events}
    assert tags >= {"announcement-made", "delay-explained", "visitor-called-in", "visitor-challenged", "office-left"}
    assert tags >= {"incident-reported", "traffic-resumed", "mail-handled", "inspection-held", "standing-order-read"}
    assert not shift.desk[Incidents].open
    assert [prompt.text for prompt in prompted(shift) if prompt.kind != "announcement"] == []
    assert (shift.world.tally.hazards, shift.world.tally.breaches) == (0, 0)
    assert shift.world.tally.arrived >= before + 2
    # The stand-in came on duty for somebody whose exam had run out, and goes when a person is back.
    assert shift.desk[Duty].names[CONTROLLER] == "Automata"
    hand_over(shift, False)
    shift.run_until(shift.now + 30)
    assert "vacant" in [prompt.kind for prompt in prompted(shift)]


def test_an_accident_on_a_telephone_worked_line_stops_the_train_that_runs_towards_it():
    shift, events = morning("35")
    while not (journey := next((j for j in shift.desk[Roster].journeys.values() if j.under_way), None)):
        shift.run_until(shift.now + 60)
    fields = {"kind": "accident", "place": journey.at.name, "towards": journey.limit.name, "text": "A tree."}
    give(shift, at="Tab", do="report-incident", obstructs=True, **fields)
    shift.run_until(shift.now + 600)
    assert "told-to-stop" in {event.tag for event in events}
    assert shift.world.runners[journey.number].at(shift.now)[1] == 0
    shift.run_until(shift.now + 3 * 3600)
    assert journey.stage == "ended"
    assert not shift.desk[Incidents].open


def test_a_cleared_signal_towards_a_fire_raises_an_alarm_whose_button_puts_it_to_stop():
    shift = played(f"""{START}steps:
- {{do: set-route, place: Galambos, signal: A, track: II}}
- wait: 60
- {{do: report-incident, kind: fire, place: Galambos, text: A wagon., obstructs: true}}""")
    ((_incident, barred),) = obstructions(shift.desk)
    assert {section.place_name for section in barred.sections if not section.stretch} == {"Galambos"}
    (alarm,) = [prompt for prompt in agenda(shift.desk) if prompt.kind == "heading"]
    assert alarm.offers[0].command.tag == "signal-stop"
    shift.submit(alarm.offers[0].command, Actor("Alfa", CONTROLLER))
    assert "heading" not in [prompt.kind for prompt in agenda(shift.desk)]


def test_on_a_live_desk_with_a_staff_list_nobody_acts_under_anothers_duty():
    shift = played("""
line: 48
mode: live
start: 2026-03-02 08:00
trains: [{train: 38310, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 100}]
steps:
- {do: record-exam, name: Kovács Alfa, valid_until: 2027. 03. 31.}
- {do: take-post, post: Keszőhidegkút-Gyönk, name: kovacs alfa}""")
    check_in = {"at": "Keszőhidegkút-Gyönk", "do": "check-in", "train": "38310", "driver": "Echo", "phone": "0000"}
    assert give(shift, "Bravo", **check_in).rules == ["STF-1"]
    give(shift, "Bravo", do="strike-off", name="KOVÁCS ALFA", reason="Ill.")
    assert give(shift, "Kovács Alfa", **check_in).rules == ["STF-1"]
    give(shift, "Bravo", do="record-exam", name="Kovács Alfa", valid_until="2027-03-31")
    assert not isinstance(give(shift, "Kovács Alfa", **check_in), Refusal)


def test_a_lost_key_is_to_be_reported_to_those_who_change_the_lock():
    shift = played("""
line: 35
start: 2026-03-02 08:00
steps:
- {do: report-key, place: Kapoly, number: I, state: lost, text: It fell into the ditch.}
- prompt: LOG-6""")
    assert shift.desk[Incidents].open[1].calls == ["signalling", "station-master"]


@given(st.lists(st.integers(0, 1439).map(lambda minute: minute * 60), min_size=1, max_size=6), st.integers(0, 1439))
def test_the_lights_cover_every_train_with_its_margins(calls, extra):
    def around(at):
        return Hours((at - BEFORE_S) % DAY_S, (at + AFTER_S) % DAY_S)

    hours = needed_for(calls)
    wider = hours.widened(around(extra * 60))
    assert all(hours.cover(around(at)) and wider.cover(around(at)) for at in calls)
    assert wider.cover(around(extra * 60))


def test_the_lights_go_off_in_the_longest_gap_between_trains():
    assert str(needed_for([hour * 3600 for hour in (*range(5, 24, 2), 24)]).words) == "04:30–01:00"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ({"do": "set-contact", "post": "police", "email": "a@b.hu\nBcc: c@d.hu"}, "not an e-mail address"),
        ({"do": "set-contact", "post": "police", "telephone": "ask Alfa"}, "not a phone number"),
        ({"do": "set-contact", "post": "mayor"}, "no post mayor"),
        ({"do": "record-exam", "name": "Alfa", "valid_until": "2027-02-30"}, "not a date"),
        ({"do": "record-exam", "name": "Alfa", "valid_until": "2027-01-30", "line": "35"}, "does not work line 35"),
        ({"do": "record-exam", "name": " ", "valid_until": "2027-01-30"}, "must not be empty"),
        ({"do": "issue-standing-order", "text": "x", "valid_until": "2026-03-01"}, "already over"),
        ({"do": "record-service", "service": "shunting", "place": "Tajó", "start": "07:30", "end": "07:00"}, "before"),
        ({"do": "report-incident", "kind": "flood", "place": "Tajó", "text": "x"}, "kind"),
        ({"do": "report-office-entry", "place": "Tajó"}, "no unstaffed office"),
        ({"do": "set-lighting", "place": "Tajó", "lit_from": "dusk", "lit_until": "23:00"}, "not a time"),
        ({"do": "plan-inspection", "place": "Tajó", "every_days": -1}, "every_days"),
        ({"do": "close-incident", "incident": 1}, "not open"),
    ],
)
def test_bad_input_names_its_cause_and_changes_nothing(command, message):
    shift = played(f"{START}steps: [wait: 0]")
    with pytest.raises(BadInput, match=message):
        give(shift, **command)
    assert shift.desk.entries == 0


def test_every_command_of_these_duties_is_in_the_manual():
    manual = (ROOT / "docs" / "duties.md").read_text("utf-8")
    own = re.compile(r"passengers|\.staff\.|incidents|contacts|outbox|readiness|services|watching")
    assert [
        tag for tag, kind in public_commands().items() if own.search(kind.__module__) and f"`{tag}`" not in manual
    ] == []


@pytest.fixture
def desk(client_as):
    client = client_as("controller", "instructor", "administrator")
    number = client.post("/api/v1/desks", json={"lines": "155", "start": "2026-03-02 07:00", "seed": 1}).json()["id"]
    client.address = f"/api/v1/desks/{number}"

    def give(**command):
        answer = client.post(f"{client.address}/commands", json=command)
        assert answer.status_code == 200, answer.text

    client.give = give
    client.post(f"{client.address}/clock", json={"paused": True, "automatic": True, "skip": True})
    return client


def test_a_board_is_public_only_while_the_desk_says_so(desk, client_as):
    stranger = client_as()
    closed, absent = (stranger.get(f"/boards/{number}/Galambos/now") for number in (1, 99))
    assert (closed.status_code, closed.text.replace("/1/", "/99/")) == (404, absent.text)
    assert stranger.get(f"{desk.address}/boards/Galambos").status_code == 401
    desk.give(do="publish-boards")
    desk.give(do="post-notice", text="<b>Buses</b> replace trains.", place="Galambos")
    board = stranger.get("/boards/1/galambos/now").json()
    assert board["notices"] == ["<b>Buses</b> replace trains."]
    assert len(board["departures"]) == 8
    assert [row["due"] for row in board["departures"]] == sorted(row["due"] for row in board["departures"])
    assert len({row["train"] for row in board["departures"]}) == 8
    assert "+36" not in str(board)
    assert stranger.get("/boards/1/Kiskunmajsa/now").json()["notices"] == []
    desk.give(do="publish-boards", open=False)
    assert stranger.get("/boards/1/Galambos").status_code == 404


def test_a_board_shows_a_train_only_on_the_days_that_it_runs():
    shift = shipped_shift("155", days=3)
    first, second = [train for train in shift.programme.timetable.trains if train.kind == "passenger"][:2]
    trains = replace(first, days=Days(not_on=(DAY,))), second
    shift.programme = replace(shift.programme, timetable=Timetable(trains))
    assert [found.train.number for found in departures(shift, shift.desk.railway.place("Galambos"))] == [second.number]


def test_a_cancelled_train_stays_on_the_board_and_says_so(desk):
    desk.post(f"{desk.address}/clock", json={"automatic": False})
    while not (
        due := [t for t in desk.get(desk.address).json()["trains"] if t["expected"] and t["kind"] == "passenger"]
    ):
        desk.post(f"{desk.address}/clock", json={"skip": True})
    desk.give(do="cancel-train", train=due[-1]["number"])
    rows = desk.get(f"{desk.address}/boards/Galambos").json()["departures"]
    assert [(row["train"], row["remark"]) for row in rows if row["cancelled"]] == [(due[-1]["number"], "Cancelled.")]


def test_actual_times_are_exported_against_the_timetable(desk):
    for _skip in range(9):
        desk.post(f"{desk.address}/clock", json={"skip": True})
    rows = list(csv.DictReader(io.StringIO(desk.get(f"{desk.address}/books/times.csv").content.decode("utf-8-sig"))))
    row = next(row for row in rows if row["Track"] and row["Due to leave"] and row["Departure"])
    assert re.fullmatch(r"2026-03-02 07:\d\d:\d\d\+01:00", row["Arrival"])
    assert row["Arrival"] < row["Departure"] >= row["Due to leave"]
    assert int(row["Minutes late out"]) < 5
    assert [bool(row["Journal head"]) for row in rows] == [False] * (len(rows) - 1) + [True]


def test_an_incident_is_printed_from_the_office_after_it_is_closed(desk):
    desk.give(do="report-incident", kind="disruption", place="Galambos", text="#panic() $x$")
    desk.give(do="tell-of-incident", incident=1, to="line-controller")
    desk.give(do="write-incident-report", incident=1, text="Ő *is* over.")
    desk.give(do="close-incident", incident=1)
    (line,) = next(sheet for sheet in desk.get(f"{desk.address}/office").json() if sheet["id"] == "cases")["lines"]
    assert line["cells"][1] == "Serious disruption"
    assert desk.get(line["link"]["href"]).content.startswith(b"%PDF")


def test_the_rulebook_is_searched_with_or_without_accents():
    def found(query, line=""):
        return [each.rule.id for each in search(query, line)]

    assert sorted(found("")) == sorted(RULES)
    assert "PAX-4" in found("peronvilagitas") == found("PERONVILÁGÍTÁS")
    assert "PAX-4" in found("lights platform")
    assert found("stn-1") == ["STN-1"]
    assert "STN-1" in found("K23 8.6.1")
    assert "KEY-1" in found("", "35") and "KEY-1" not in found("", "155")
    assert "ILK-2" in found("", "80") and "ILK-2" not in found("", "48")
    assert all(each.drills and each.lines for each in search(""))


def test_the_rulebook_names_the_drills_that_the_command_line_does():
    for name in list(drill_index())[::9]:
        drill = load_drill(name)
        assert drill_index()[name] == (set(drill.railway.lines), drill.rules), name
