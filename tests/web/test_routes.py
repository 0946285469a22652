"""Every route, whoever added it: as a stranger, in each role, and with generated input."""

import re

import pytest
import schemathesis
from fastapi import APIRouter
from fastapi.routing import iter_route_contexts
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.service.desks import Desks
from forgalom.store.journal import heads
from forgalom.store.roles import EVERYONE, TRAINING, Grant
from forgalom.web.access import stated_roles
from forgalom.web.app import create_app

LIVE, SIMULATED, CENTRAL = 1, 2, 3
# Adding to this is a decision, so it is written out and not read from the routes.
OPEN = ("/health", "/login", "/logout", "/boards/")
ONLY_ASKING = ("/presence", "/advice/trial")
AT_A_POST = {
    "block-post": Grant("block-post", SIMULATED, "Karád"),
    "crew": Grant("crew", SIMULATED, "crew 38314"),
    "attendant": Grant("attendant", CENTRAL, "attendant Galambos"),
    "trainee": Grant("trainee", SIMULATED),
}
NAMES = {"book": "register", "suffix": "csv", "place": "Tab", "station": "Tab"}


@pytest.fixture
def app(database):
    desks = Desks(database, lambda: 1772434800.0)
    for line, mode in (("35", "live"), ("35", "practice"), ("155", "practice")):
        running = desks.open(load_railway(line), mode, Actor("Test"), seed=1)
        with running.changing() as shift:
            running.clock.paused = True
            shift.run_until(shift.now)
    desks.stopping.set()  # so that a stream ends at once
    return create_app(desks, rate=10**6)


def operations(app):
    """Those of the OpenAPI document, and the pages too."""
    for route in iter_route_contexts(app.routes):
        if route.path not in ("/static", "/openapi.json"):
            yield from ((method, route.path_format, stated_roles(route.dependant)) for method in route.methods)


def ask(client, method, path, desk):
    filled = re.sub(r"{(\w+)}", lambda name: str(desk) if name[1] == "desk" else NAMES.get(name[1], "999"), path)
    return client.request(method, filled, json=None if method == "GET" else {}, headers={"X-Forgalom": "1"})


def test_every_route_says_whom_it_is_for_and_the_document_shows_it(app):
    stated = {(method, path): roles for method, path, roles in operations(app)}
    assert [route for route, roles in stated.items() if roles is None] == []
    assert [path for (_method, path), roles in stated.items() if not roles and not path.startswith(OPEN)] == []
    documented = {(m.upper(), p): o["x-roles"] for p, ms in app.openapi()["paths"].items() for m, o in ms.items()}
    assert len(documented) > 20
    assert documented.items() <= stated.items()


def test_a_route_that_says_nothing_is_noticed(app):
    router = APIRouter()
    router.get("/forgotten")(lambda: None)
    app.include_router(router)
    assert ("GET", "/forgotten", None) in operations(app)


def test_a_stranger_gets_into_none_but_the_open_routes(app, client_as):
    for headers in ({}, {"Authorization": "Bearer wrong"}, {"Cookie": "forgalom_session=wrong"}):
        stranger = client_as()
        stranger.headers.update(headers)
        for method, path, roles in operations(app):
            status = ask(stranger, method, path, LIVE).status_code
            assert status == 401 if roles else status < 500 and status != 401, (method, path, status)


@pytest.mark.parametrize("role", EVERYONE)
def test_a_role_gets_into_its_own_routes_and_no_others(app, client_as, role):
    grant = AT_A_POST.get(role, Grant(role))
    client = client_as(grant)
    for method, path, roles in operations(app):
        answer = ask(client, method, path, grant.desk or SIMULATED)
        turned_away = "needs one of these roles" in answer.text
        assert answer.status_code < 500 and answer.status_code != 401, (method, path, answer.text)
        assert turned_away == (bool(roles) and role not in roles), (method, path, answer.text)
        assert answer.status_code == 403 or not turned_away


@pytest.mark.parametrize("grant", [*map(Grant, TRAINING), Grant("instructor", LIVE), Grant("controller", SIMULATED)])
def test_training_and_another_desks_staff_get_nothing_of_a_live_desk(app, client_as, database, grant):
    client, before = client_as(grant), heads(database)[0]
    for method, path, roles in operations(app):
        if roles and "{desk}" in path:
            assert ask(client, method, path, LIVE).status_code in (403, 422), (method, path)
    note = {"do": "write-note", "text": "Mine?"}
    assert client.post(f"/api/v1/desks/{LIVE}/commands", json=note).status_code == 403
    assert client.post("/api/v1/desks", json={"lines": "35", "mode": "live"}).status_code == 403
    assert LIVE not in [desk["id"] for desk in client.get("/api/v1/desks").json()]
    assert heads(database)[0] == before


def test_a_viewer_can_change_no_desk(app):
    posted = [path for method, path, roles in operations(app) if method != "GET" and "viewer" in roles]
    assert [path for path in posted if "{desk}" in path and not path.endswith(ONLY_ASKING)] == []


def test_schemathesis_finds_no_server_error(app, client_as):
    examples = max(4, settings().max_examples // 8)
    with client_as("controller", "instructor", "trainee", "administrator") as client:
        for found in schemathesis.openapi.from_dict(app.openapi()).get_all_operations():
            operation = found.ok()
            cases = st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode])

            @settings(max_examples=examples, phases=[Phase.generate])
            @given(cases, st.sampled_from([SIMULATED, CENTRAL, LIVE, None]))
            def no_server_error(case, desk):
                if desk and "desk" in case.path_parameters:  # or nearly every case would end at "no such desk"
                    case.path_parameters["desk"] = desk
                if case.method == "DELETE" and case.path_parameters.get("number") in (1, "1"):
                    return  # the login in use
                sent = case.as_transport_kwargs(base_url="http://127.0.0.1")
                del sent["cookies"]
                sent["headers"] = {name: value.encode() for name, value in sent["headers"].items()} | client.headers
                if isinstance(sent.get("data"), bytes | str):
                    sent["content"] = sent.pop("data")
                answer = client.request(**sent)
                assert answer.status_code < 500 and answer.status_code != 401, answer.text

            no_server_error()
