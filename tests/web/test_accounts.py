"""Accounts, tokens and links: who gets in, under what name, and for how long."""

import json
from dataclasses import replace

import pytest
from argon2 import PasswordHasher
from fastapi.testclient import TestClient
from servers import ON_BOTH
from structlog.testing import capture_logs
from typer.testing import CliRunner

from forgalom.base.errors import BadInput
from forgalom.cli.main import app as command_line
from forgalom.service.grants import read_grant, starting_link
from forgalom.service.seats import Seat
from forgalom.store import accounts, logins
from forgalom.store.journal import Journal
from forgalom.store.schema import metadata
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.runs import PlanTrain, Roster
from forgalom.web.throttle import Throttle

PASSWORD = "tűzőgép és vágány"
DESK = "/api/v1/desks/1"
NOTE = {"do": "write-note", "text": "Mine."}


@pytest.fixture(autouse=True)
def cheap_hashes(monkeypatch):
    monkeypatch.setattr(accounts, "HASHER", PasswordHasher(1, 8, 1))


@pytest.fixture
def admin(client_as):
    client = client_as("administrator", name="Admin")
    assert client.post("/api/v1/desks", json={"lines": "35", "mode": "live", "timetable": ""}).status_code == 201
    return client


def add(admin, name, *roles):
    given = [dict(zip(("role", "desk", "post"), role.split(":"), strict=False)) for role in roles]
    answer = admin.post("/api/v1/accounts", json={"name": name, "password": PASSWORD, "roles": given})
    assert answer.status_code == 201, answer.text
    return f"/api/v1/accounts/{answer.json()['id']}"


def browser(app, address="127.0.0.1", scheme="http"):
    return TestClient(app, f"{scheme}://127.0.0.1", headers={"X-Forgalom": "1"}, client=(address, 1))


def log_in(client, name, password=PASSWORD):
    return client.post("/login", json={"name": name, "password": password})


def logged_in(app, name):
    client = browser(app)
    assert log_in(client, name).status_code == 200
    return client


def give(client, command, **query):
    return client.post(f"{DESK}/commands", json=command, params=query)


@ON_BOTH
def test_an_account_works_its_own_post_under_its_own_name(app, admin, database):
    add(admin, "Őr Tangó", "controller:1:tab", "viewer")
    tango = logged_in(app, "or tango")
    assert give(tango, {"do": "take-post", "post": "Tab", "name": "Somebody Else"}).status_code == 200
    assert [give(tango, NOTE).status_code, give(tango, NOTE, post="Mernye").status_code] == [200, 403]
    assert [give(admin, NOTE).status_code, tango.put("/api/v1/me", json={"name": "Other"}).status_code] == [403, 403]
    assert {entry.by for entry in Journal(database, 1).entries()} == {("Őr Tangó", "Tab", "")}
    looked_on = tango.get(DESK, params={"post": "Mernye"}).json()["agenda"]
    assert ({len(item["offers"]) for item in looked_on}, app.state.desks.get(1).present()) == ({0}, {"Tab"})
    assert tango.post("/logout").status_code == 200
    assert 'type="password"' in tango.get("/desks/1").text


def test_only_the_relief_can_accept_a_handover(app, admin):
    for name in ("Alfa", "Bravo"):
        add(admin, name, "controller:1:Tab")
    screen, accept = logged_in(app, "Alfa"), {"do": "accept-handover", "post": "Tab", "name": "Bravo"}
    give(screen, accept | {"do": "hand-over"})
    assert "Bravo must log in" in give(screen, accept).json()["error"]
    log_in(screen, "Bravo")
    assert give(screen, accept).status_code == 200
    assert "Journal up to entry" in screen.get(DESK).json()["register"][-1]["text"]


def test_no_secret_is_stored_or_logged(app, admin, database):
    with capture_logs() as logged:
        add(admin, "Alfa", "viewer")
        token = admin.post("/api/v1/tokens", json={"name": "Alfa"}).json()["token"]
        browser(app).get("/login", params={"token": token})
        answer = log_in(browser(app, scheme="https"), "Alfa")
    with database.reading() as connection:
        kept = str([connection.execute(metadata.tables[name].select()).all() for name in ("accounts", "logins")])
    assert ("$argon2id$" in kept, "account added" in str(logged)) == (True, True)
    assert not any(secret in kept + str(logged) for secret in (PASSWORD, token, answer.cookies["forgalom_session"]))
    assert {"HttpOnly", "Secure", "SameSite=lax"} <= set(answer.headers["set-cookie"].split("; "))


def test_guessing_is_throttled_without_locking_the_owner_out(app, admin):
    add(admin, "Alfa", "viewer")
    guesser = browser(app, "127.0.0.2")
    answers = [log_in(guesser, name, "wrong") for name in ("Nobody", "Alfa", "alfa", "ALFA", "Alfa ", "Álfa")]
    assert {(answer.status_code, answer.text) for answer in answers} == {(401, answers[0].text)}
    throttled = log_in(guesser, "Alfa")
    assert (throttled.status_code, int(throttled.headers["Retry-After"]) > 0) == (429, True)
    assert log_in(browser(app), "Alfa").status_code == 200
    del guesser.headers["X-Forgalom"]
    assert log_in(guesser, "Alfa").status_code == 403


@ON_BOTH
def test_a_change_to_an_account_holds_at_once(app, admin, client_as):
    account, script = add(admin, "Alfa", "controller"), client_as()
    script.headers["Authorization"] = f"Bearer {admin.post('/api/v1/tokens', json={'name': 'Alfa'}).json()['token']}"
    here, elsewhere = logged_in(app, "Alfa"), logged_in(app, "Alfa")

    def statuses():
        return [give(client, NOTE).status_code for client in (here, elsewhere, script)]

    assert here.put("/api/v1/me/password", json={"old": "wrong", "new": "x" + PASSWORD}).status_code == 422
    assert statuses() == [200, 200, 200]
    here.put("/api/v1/me/password", json={"old": PASSWORD, "new": "x" + PASSWORD})
    assert statuses() == [200, 401, 200]
    admin.patch(account, json={"roles": [{"role": "viewer"}]})
    assert statuses() == [403, 401, 403]
    admin.patch(account, json={"disabled": True})
    assert [*statuses(), log_in(here, "Alfa", "x" + PASSWORD).status_code] == [401] * 4
    admin.patch(account, json={"disabled": False})
    assert [log_in(here, "Alfa", "x" + PASSWORD).status_code, *statuses()] == [200, 403, 401, 401]


def test_an_administrator_cannot_lock_themselves_out(app, admin):
    account = add(admin, "Alfa", "administrator")
    alfa = logged_in(app, "Alfa")
    assert [alfa.patch(account, json=change).status_code for change in ({"roles": []}, {"disabled": True})] == [422] * 2


@pytest.mark.parametrize(
    ("name", "password", "message"),
    [
        ("ALFA", PASSWORD, "already an account"),
        ("…", PASSWORD, "needs a letter"),
        ("Bravo", "short", "12 to 200"),
        ("Bravo", "a" * 20, "too easy"),
        ("Bravo Charlie", "bravo charlie", "too easy"),
    ],
)
def test_a_bad_account_is_refused(database, name, password, message):
    accounts.create(database, "Alfa", PASSWORD, ())
    with pytest.raises(BadInput, match=message):
        accounts.create(database, name, password, ())


def test_a_role_must_fit_its_desk_and_post(admin, database):
    for written, message in {
        "boss": "no role boss",
        "controller:2": "no desk 2",
        "controller:Tab": "desk's number",
        "controller:1:Karád": "Choose from: Mernye, Tab",
        "block-post:1": "both the desk and the post",
        "block-post:1:Tab": "no such post",
        "crew:1:Tab": "train number",
        "trainee:1": "never touches a live desk",
        "administrator:1": "name none",
    }.items():
        with pytest.raises(BadInput, match=message):
            read_grant(database, written)
    admin.post("/api/v1/desks", json={"lines": "155"})
    posts = [read_grant(database, role).post for role in ("block-post:1:karad", "crew:1:7", "attendant:2:galambos")]
    assert posts == ["Karád", "crew 7", "attendant Galambos"]


def test_a_trainee_has_only_their_own_desks_and_an_instructor_has_all_the_simulated(client_as):
    one, other = client_as("trainee"), client_as("trainee")
    one.post("/api/v1/desks", json={"lines": "48"})
    assert [client.get(DESK).status_code for client in (one, other, client_as("instructor"))] == [200, 403, 200]


def test_a_crews_link_is_good_for_one_run_and_can_be_revoked(app, admin, client_as):
    controller, running = client_as("controller"), app.state.desks.get(1)
    give(controller, {"do": "add-train", "train": 38314, "from": "Mernye", "to": "Tab", "length_m": 28})

    def crew():
        phone = browser(app)
        assert (
            phone.get(controller.post(f"{DESK}/links", json={"post": "crew 38314"}).json()["link"]).status_code == 200
        )
        return phone

    today, train = crew(), running.desk[Roster].journeys["38314"].train
    running.submit(CancelTrain("38314"), Seat("Test", "Mernye"))
    assert today.get(DESK).status_code == 200
    with running.changing() as shift:
        first = replace(train.calls[0], departure=train.departure + 86_400)
        shift.tell(PlanTrain(replace(train, calls=(first, *train.calls[1:]))))
    tomorrow = crew()
    assert ("earlier run" in today.get(DESK).text, tomorrow.get(DESK).status_code) == (True, 200)
    link = [login for login in admin.get("/api/v1/logins").json() if login["kind"] == "link"][-1]
    assert (link["made_by"], admin.delete(f"/api/v1/logins/{link['id']}").status_code) == ("Test", 200)
    assert tomorrow.get(DESK).status_code == 401


def test_the_printed_link_ends_once_there_is_an_administrator_and_the_demos_opens_no_live_desk(app, admin, database):
    owner, demo = browser(app), browser(app)
    owner.get("/login", params={"token": starting_link(database, demo=False)})
    add(owner, "Alfa", "administrator")
    assert owner.put("/api/v1/me", json={"name": "alfa"}).status_code == 422
    assert (starting_link(database, demo=False), owner.get("/").status_code) == (None, 401)
    demo.get("/login", params={"token": starting_link(database, demo=True)})
    assert [demo.get(page).status_code for page in ("/", "/desks/1", "/accounts")] == [200, 403, 403]


def test_each_starts_link_is_the_same_persons(database):
    links = [logins.recognise(database, starting_link(database, demo)) for demo in (False, False, True)]
    assert len({logins.session_from(link).identity for link in links}) == 1


def test_a_flood_is_throttled_but_a_signal_always_goes_to_stop(app, client_as, monkeypatch):
    monkeypatch.setattr("forgalom.web.throttle.WINDOW_S", 3600)
    app.state.throttle = Throttle(3)
    controller, other = client_as("controller"), client_as("controller")
    controller.post("/api/v1/desks", json={"lines": "155"})
    give(controller, {"do": "set-route", "place": "Galambos", "signal": "A", "track": "II"})
    assert [give(client, NOTE).status_code for client in (controller, controller, other)] == [200, 429, 200]
    assert give(controller, {"do": "signal-stop", "place": "Galambos", "signal": "A"}).status_code == 200


def test_accounts_and_tokens_are_managed_by_command(where, database):
    def forgalom(*arguments, typed=None):
        result = CliRunner().invoke(command_line, [*arguments, "--db", where], typed, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout.strip()

    forgalom("account", "add", "Alfa", "--role", "viewer", typed="not the one to keep\n")
    forgalom("account", "password", "alfa", typed=f"{PASSWORD}\r\n")
    forgalom("account", "roles", "Alfa", "instructor", "trainee")
    assert accounts.check_password(database, "Alfa", PASSWORD).has("instructor")
    tokens = [forgalom("token", "Alfa"), forgalom("token", "Script"), forgalom("token", "Board", "--role", "viewer")]
    assert [logins.recognise(database, token).grants[0].role for token in tokens] == [
        "instructor",
        "controller",
        "viewer",
    ]
    forgalom("login", "revoke", "2")
    forgalom("account", "disable", "Alfa")
    assert [login["name"] for login in json.loads(forgalom("login", "list", "--json"))] == ["Board"]
    assert ("disabled" in forgalom("account", "list"), "Board" in forgalom("login", "list")) == (True, True)
