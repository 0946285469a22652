"""Several people on one telephone-worked line: who may say what, and who sees what."""

import base64
from datetime import datetime

import pytest
from fastapi.testclient import TestClient
from helpers import DAY, LONG

from forgalom.base.clock import instant, on_day
from forgalom.kernel.prompts import Urgency, agenda
from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.service import presence
from forgalom.service.desks import Desks
from forgalom.service.seats import Seat, posts_of
from forgalom.simulation.people import hand_over
from forgalom.store.logins import Login, issue
from forgalom.store.roles import everywhere
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.runs import Roster
from forgalom.web.app import create_app
from forgalom.web.objects import object_view
from forgalom.web.offers import Viewer
from forgalom.web.views import desk_view

TRAIN = {"do": "add-train", "train": 38314, "from": "Mernye", "to": "Tab", "length_m": 28, "kind": "passenger"}
CHECK_IN = {"do": "check-in", "train": 38314, "driver": "Alfa", "phone": "+36 00 000 0001"}
ASK = {"do": "request-permission", "train": 38314, "from": "Mernye", "to": "Tab"}
CONSENT = {"do": "consent", "train": 38314, "place": "Somogymeggyes"}
GRANT = {"do": "grant-permission", "train": 38314}
DESK = "/api/v1/desks/1"


@pytest.fixture
def app(database):
    return create_app(Desks(database, lambda: instant(datetime.fromisoformat("2026-03-02 08:00"))))


def browser(app, link):
    client = TestClient(app, base_url="http://127.0.0.1", headers={"X-Forgalom": "1"})
    assert client.get(link).status_code == 200
    return client


@pytest.fixture
def mernye(app, database):
    client = browser(app, f"/login?token={issue(database, Login('Owner', everywhere('controller'), 'link'))}")
    client.post("/api/v1/desks", json={"lines": "35", "mode": "live", "timetable": ""})
    give(client, TRAIN, TRAIN | {"train": 38316}, CHECK_IN, ASK)
    return client


def at_post(maker, post):
    return browser(maker.app, maker.post(f"{DESK}/links", json={"post": post}).json()["link"])


def give(client, *commands):
    for command in commands:
        answer = client.post(f"{DESK}/commands", json=command)
        assert answer.status_code == 200, answer.text


def status(client, command, **query):
    return client.post(f"{DESK}/commands", json=command, params=query).status_code


def kinds(client):
    return {item["kind"] for item in client.get(DESK).json()["agenda"]} - {"duty", "late-check-in"}


def test_a_controller_records_a_voice_and_the_book_says_so(mernye):
    give(
        mernye,
        {"do": "take-post", "post": "Tab", "name": "Tango"},
        {"do": "take-post", "post": "Mernye", "name": "Mike"},
    )
    give(mernye, CONSENT, GRANT)
    last = mernye.get(DESK).json()["register"][-1]
    assert last["by"] == "Tango (Tab), by telephone; recorded by Mike (Mernye)"
    assert last["formula"].endswith("8 óra 00 perc. (Tango)")


def test_nobody_speaks_for_a_post_that_has_a_screen_until_it_falls_silent(mernye, monkeypatch):
    tab, keeper = at_post(mernye, "Tab"), at_post(mernye, "Somogymeggyes")
    assert (kinds(keeper), kinds(tab), kinds(mernye)) == ({"consent"}, {"answer"}, {"waiting"})
    assert [status(mernye, CONSENT), status(tab, CONSENT), status(keeper, CONSENT)] == [403, 403, 200]
    assert [status(mernye, GRANT), status(keeper, GRANT)] == [403, 403]
    monkeypatch.setattr(presence, "PRESENT_S", 0)
    assert [status(keeper, GRANT), status(mernye, GRANT)] == [403, 200]


def test_a_link_is_good_for_its_own_post_alone(mernye):
    tab, keeper = at_post(mernye, "Tab"), at_post(mernye, "Karád")
    assert status(tab, {"do": "cancel-train", "train": 38316}, post="Mernye") == 403
    assert tab.post("/api/v1/desks", json={"lines": "35"}).status_code == 403
    made = [
        who.post(f"{DESK}/links", json={"post": post}).status_code
        for who, post in ((tab, "Mernye"), (tab, "crew 38314"), (keeper, "crew 38314"), (mernye, "crew 1"))
    ]
    assert made == [403, 201, 403, 422]


def test_a_crew_sees_and_works_only_its_own_train(mernye):
    crew = at_post(mernye, "crew 38316")
    seen = crew.get(DESK).text
    assert ("38316" in seen, "38314" in seen, "000 0001" in seen) == (True, False, False)
    for path in (
        f"{DESK}/books/register.csv",
        f"{DESK}/object?kind=train&name=38314",
        "/desks/1/books/register",
        f"{DESK}/orders/Mernye/1.pdf",
    ):
        assert crew.get(path).status_code == 403
    assert [
        status(crew, c) for c in (CONSENT, GRANT, TRAIN | {"train": 2}, CHECK_IN | {"do": "call-in", "phone": "1234"})
    ] == [403] * 4
    assert status(crew, CHECK_IN | {"do": "call-in", "train": 38316}) == 200


def test_a_preview_gives_the_sentence_and_changes_nothing(mernye):
    before = mernye.get(DESK).json()["entries"]
    preview = mernye.post(f"{DESK}/preview", json=CHECK_IN | {"train": 38316, "phone": "5555"}).json()
    assert "telefonszámot: 5555" in preview["formula"]
    assert [found["rule"]["id"] for found in mernye.post(f"{DESK}/preview", json=GRANT).json()["unmet"]] == ["PER-6"]
    assert mernye.get(DESK).json()["entries"] == before


def test_a_live_desk_takes_a_timetable_as_a_hungarian_spreadsheet_saves_it(mernye):
    rows = "train;place;arrival;departure;kind;stock;length_m\r\n"
    rows += "28512;Keszőhidegkút-Gyönk;;9:00;freight;m47;90\r\n28512;Tamási;9:20;;;;\r\n"
    wanted = {"lines": "48", "mode": "live", "timetable_file": base64.b64encode(rows.encode("cp1250")).decode()}
    number = mernye.post("/api/v1/desks", json=wanted).json()["id"]
    assert [train["where"] for train in mernye.get(f"/api/v1/desks/{number}").json()["trains"]] == [
        "leaves Keszőhidegkút-Gyönk at 09:00"
    ]


@pytest.mark.parametrize("line", ["35", "48"])
def test_every_screen_can_be_drawn_all_through_a_simulated_day(database, line):
    desk = Desks(database).open(load_railway(line), "practice", Actor("Test"), start=on_day(DAY, 7.5 * 3600), seed=1)
    hand_over(desk.shift, True)
    asked = set()
    for step in range(220):
        with desk.changing() as shift:
            shift.run_until(shift.now + 60)
        for post in posts_of(desk.desk)[: 2 if step % (4 if LONG else 10) else None]:
            viewer = Viewer(desk, Seat("Test", post), "hu")
            offers = [offer for item in desk_view(viewer)["agenda"] for offer in item["offers"]]
            for number in list(desk.desk[Roster].journeys)[:2] if step % 10 == 0 else ():
                offers += object_view(viewer, "train", number)["offers"]
            asked |= {field["name"] for offer in offers for field in offer["asks"]}
    assert desk.shift.world.tally.arrived >= 2
    assert asked >= {"driver", "text", "time", "keys"}


def test_the_program_plays_every_post_but_those_that_people_are_at(database):
    desk = Desks(database).open(load_railway("35"), "practice", Actor("Test"), start=on_day(DAY, 7.5 * 3600), seed=1)
    desk.set_clock(Seat("Test", "Tab"), None, True, None, True)
    assert [prompt.kind for prompt in agenda(desk.desk) if prompt.urgency <= Urgency.NOW][-1] == "answer"
    with desk.changing() as shift:
        shift.run_until(shift.now + 600)
    assert desk.desk[Roster].journeys["38312"][Permissions].asked
