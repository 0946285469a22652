import re
import time

import pytest

from forgalom.store.logins import Login, issue
from forgalom.store.roles import everywhere

ROUTE = {"do": "set-route", "place": "Galambos", "signal": "A", "track": "II"}


@pytest.fixture
def stranger(client_as):
    return client_as()


@pytest.fixture
def client(stranger, database):
    stranger.headers["Authorization"] = f"Bearer {issue(database, Login('Script', everywhere('controller')))}"
    assert stranger.post("/api/v1/desks", json={"lines": "155", "seed": 1}).json() == {"id": 1}
    stranger.post("/api/v1/desks/1/clock", json={"paused": True})
    return stranger


def give(client, command, **query):
    return client.post("/api/v1/desks/1/commands", json=command, params=query)


def test_health_is_open_and_the_metrics_count_by_route(client, client_as):
    assert client_as().get("/health").json() == {"status": "ok"}
    give(client, ROUTE)
    metrics = client_as("viewer").get("/metrics").text
    assert 'forgalom_requests_total{method="POST",route="/api/v1/desks/{desk}/commands",status="200"} 1.0' in metrics
    assert "forgalom_desks 1.0" in metrics


def test_a_retry_gets_the_first_answer_even_if_that_was_a_refusal(client):
    def retried(key, command):
        return client.post("/api/v1/desks/1/commands", json=command, headers={"Idempotency-Key": key})

    opposing = ROUTE | {"signal": "B"}
    first, refused = retried("1", ROUTE), retried("2", opposing)
    assert (retried("1", ROUTE).json(), refused.status_code) == (first.json(), 409)
    assert give(client, {"do": "cancel-route", "place": "Galambos", "signal": "A"}).status_code == 200
    assert (retried("2", opposing).json(), retried("2", ROUTE).status_code) == (refused.json(), 422)
    assert retried("3", opposing).status_code == 200


def test_a_link_logs_in_until_it_expires_and_its_cookie_alone_changes_nothing(stranger, database):
    assert stranger.get(f"/login?token={issue(database, Login('Late', expires=time.time() - 1))}").status_code == 401
    assert (
        "Kiskunhalas–Kiskunfélegyháza"
        in stranger.get(f"/login?token={issue(database, Login('Me', everywhere('controller'), 'link'))}").text
    )
    assert stranger.post("/api/v1/desks", json={"lines": "155"}).status_code == 403
    assert stranger.post("/api/v1/desks", json={"lines": "155"}, headers={"X-Forgalom": "1"}).status_code == 201


def test_a_foreign_host_name_and_a_huge_body_are_turned_away(client):
    assert client.get("/health", headers={"Host": "elsewhere.invalid"}).status_code == 400
    assert give(client, {"do": "write-note", "text": "x" * 3_000_000}).status_code == 413


def test_a_refusal_lists_every_unmet_rule_with_its_paragraph_and_remedy(client):
    assert give(client, ROUTE).status_code == 200
    answer = give(client, ROUTE | {"signal": "B"})
    unmet = {found["rule"]["id"]: found for found in answer.json()["refused"]}
    assert (answer.status_code, set(unmet)) == (409, {"ILK-2", "STN-1"})
    assert unmet["STN-1"]["rule"]["sources"][0] == "K23 8.6.1"
    assert unmet["ILK-2"]["rule"]["sources"] == ["general practice"]
    assert "vágányút" in give(client, ROUTE | {"signal": "B"}, lang="hu").json()["refused"][0]["reason"]
    assert give(client, unmet["ILK-2"]["action"]["command"]).status_code == 200
    assert give(client, ROUTE | {"signal": "B"}).status_code == 200


@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        (ROUTE | {"place": "Nowhere"}, 422, "no place called Nowhere"),
        (ROUTE | {"train": "1"}, 422, "no train 1"),
        (ROUTE | {"track": ["II"]}, 422, "track"),
        ({"do": "plan-train"}, 422, "no command plan-train"),
        ({"do": "acknowledge-alarm", "alarm": 1}, 422, "Alarm 1 is not sounding"),
        ({"do": "write-note", "text": " "}, 422, "must not be empty"),
        ({"do": "write-note", "text": "a\0b"}, 422, "cannot be printed"),
        ({"do": "check-in", "train": 7812, "driver": "Alfa", "phone": "none"}, 422, "not a phone number"),
        (
            {"do": "request-permission", "train": 7812, "from": "Kiskunhalas", "to": "Harkakötöny"},
            403,
            "Only Kiskunhalas",
        ),
        ([], 422, "body"),
    ],
)
def test_bad_input_names_its_cause_and_changes_nothing(client, command, status, message):
    before = client.get("/api/v1/desks/1").json()
    answer = give(client, command)
    assert (answer.status_code, message in answer.json()["error"]) == (status, True), answer.text
    assert client.get("/api/v1/desks/1").json() == before


def test_a_repeated_command_is_not_carried_out_twice(client):
    check_in = {"do": "check-in", "train": 7812, "driver": "Alfa", "phone": "radio"}
    assert give(client, check_in).json()["events"] == ["checked-in"]
    assert "already checked in" in give(client, check_in).json()["error"]


def test_a_desk_is_opened_only_on_a_shipped_line(client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "line.yaml").write_text("id: 1")
    assert "not a shipped line" in client.post("/api/v1/desks", json={"lines": "line.yaml"}).text
    assert "only be simulated" in client.post("/api/v1/desks", json={"lines": "155", "mode": "live"}).text
    assert [client.get(f"/api/v1/desks/{number}").status_code for number in (2, 10**30)] == [404, 404]


def test_what_a_user_types_stays_text(client):
    for text in ("=1+1", "<script>alert(1)</script> {x}'); DROP TABLE journal"):
        assert give(client, {"do": "write-note", "text": text}).status_code == 200
    assert ",'=1+1," in client.get("/api/v1/desks/1/books/register.csv").text
    page = client.get("/desks/1/books/register").text
    assert "&lt;script&gt;alert(1)" in page
    assert "<script>alert" not in page


@pytest.mark.parametrize("language", ["en", "hu"])
def test_everything_on_the_diagram_can_be_asked_about(client, language):
    client.post("/api/v1/desks/1/clock", json={"automatic": True, "skip": True})
    things = re.findall(r'data-kind="(\w+)" data-id="([^"]+)" role', client.get("/desks/1").text)
    assert len(things) > 150
    for kind, name in [*things, ("train", "7812"), ("entry", "1")]:
        assert client.get("/api/v1/desks/1/object", params={"kind": kind, "name": name, "lang": language}).json()[
            "title"
        ]
