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


@pytest.fixture
def database(tmp_path):
    from forgalom.store.database import Database

    opened = Database(str(tmp_path / "journal.db"))
    yield opened
    opened.close()
