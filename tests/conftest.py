import os

import pytest
from hypothesis import HealthCheck, settings

# Seeded, so that a failure comes again. EXAMPLES=2000 makes a long search.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("EXAMPLES", "30")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"Nothing may be skipped in CI: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def postgres():
    from servers import Postgres

    if not Postgres.programs():
        pytest.skip("PostgreSQL is not installed, so the tests on it did not run")
    with Postgres.started() as cluster:
        yield cluster


@pytest.fixture
def where(request, tmp_path):
    """An empty database: SQLite, unless the test is marked with one of `servers.ON_BOTH` and `ON_POSTGRES`."""
    if getattr(request, "param", "sqlite") == "sqlite":
        return str(tmp_path / "journal.db")
    return request.getfixturevalue("postgres").emptied()


@pytest.fixture
def database(where):
    from forgalom.store.database import Database

    opened = Database(where)
    yield opened
    opened.close()


@pytest.fixture
def app(database):
    from forgalom.service.desks import Desks
    from forgalom.web.app import create_app

    return create_app(Desks(database))


@pytest.fixture
def client_as(app):
    """`client_as("trainee", name="Tango")` has a token with these roles or grants. With none it is a stranger."""
    from fastapi.testclient import TestClient

    from forgalom.store.logins import Login, issue
    from forgalom.store.roles import Grant

    def client(*roles, name="Test"):
        login = Login(name, tuple(Grant(role) if isinstance(role, str) else role for role in roles))
        headers = {"Authorization": f"Bearer {issue(app.state.desks.database, login)}"} if roles else {}
        return TestClient(app, base_url="http://127.0.0.1", headers=headers)

    return client
