import csv
import io
import json
import os
import sqlite3
import subprocess
import sys
import sysconfig
import venv
from contextlib import contextmanager

import httpx2
import pytest
from helpers import DATA, LONG, ROOT, forgalom, serving
from pypdf import PdfReader
from typer.testing import CliRunner

from forgalom.base.errors import BadInput
from forgalom.cli.main import app


def rows(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_line_show_gives_the_fixed_keys():
    shown = json.loads(forgalom("line", "show", "155", "--json").stdout)
    assert ("Galambos", "K3", 10111) in {(s["place"], s["name"], s["chainage_m"]) for s in shown["signals"]}
    assert (None, "AS153", 15341) in {(c["place"], c["name"], c["chainage_m"]) for c in shown["crossings"]}
    assert ("Galambos", "II", 801) in {(t["place"], t["name"], t["length_m"]) for t in shown["tracks"]}
    assert "assumed" in forgalom("line", "show", "140").stdout


def test_rules_lists_sources_and_drills():
    listed = {rule["id"]: rule for rule in json.loads(forgalom("rules", "--json").stdout)}
    assert "K23 8.6.1" in listed["STN-1"]["sources"]
    assert "stn-1-meet" in listed["STN-1"]["drills"]


def test_an_exported_line_can_be_simulated_with_calls_and_a_trace(tmp_path):
    (tmp_path / "mine.yaml").write_text(forgalom("line", "export", "155").stdout, "utf-8")
    options = "--timetable", DATA / "155-conflicts.csv", "--calls", "calls.csv", "--trace", "trace.csv", "--json"
    done = forgalom("simulate", "mine.yaml", *options, cwd=tmp_path)
    assert done.returncode == 0
    assert (
        json.loads(done.stdout).items() >= {"trains": 5, "arrived": 5, "hazards": 0, "breaches": 0, "faults": 0}.items()
    )
    calls = [call for call in rows(tmp_path / "calls.csv") if call["train"] == "7891"]
    assert [call["place"] for call in calls][:2] == ["Kiskunfélegyháza", "Galambos"]
    assert (calls[0]["arrival_s"], calls[-1]["departure_s"], len(calls)) == ("", "", 7)
    assert float(calls[1]["departure_s"]) >= (23 * 60 + 37) * 60
    trace = [row for row in rows(tmp_path / "trace.csv") if row["train"] == "45102"]
    times = [int(row["time_s"]) for row in trace]
    assert times == list(range(times[0] // 10 * 10, times[-1] + 1, 10))
    assert {round(float(row["tail_m"]) - float(row["head_m"])) for row in trace} == {750}


def test_a_drill_leaves_a_journal_that_can_be_verified_and_printed(tmp_path):
    assert forgalom("drill", "stn-1-meet", "--db", "j.db", cwd=tmp_path).returncode == 0
    assert forgalom("journal", "verify", "--db", f"sqlite:///{tmp_path}/j.db").returncode == 0
    assert forgalom("book", "register", "--db", "j.db", "--out", "r.csv", cwd=tmp_path).returncode == 0
    assert ("7801", "Kiskunmajsa", "II") in {
        (row["Train"], row["Place"], row["Track"]) for row in rows(tmp_path / "r.csv")
    }
    with sqlite3.connect(tmp_path / "j.db") as connection:
        connection.execute("UPDATE journal SET at = 0 WHERE entry = 3")
    done = forgalom("journal", "verify", "--db", "j.db", cwd=tmp_path)
    assert (done.returncode, "entry 3 has been altered" in done.stdout) == (1, True)


def test_a_drill_that_goes_otherwise_exits_with_1(tmp_path):
    (tmp_path / "d.yaml").write_text("line: 155\nstart: 2026-03-02 08:00\nsteps:\n- signal: {name: 138, shows: stop}")
    done = forgalom("drill", tmp_path / "d.yaml")
    assert (done.returncode, "step 1 (line 4)" in done.stdout) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("line show 999", "neither a file nor a shipped line"),
        ("drill absent.yaml", "Cannot read absent.yaml"),
        ("simulate 155 --date tomorrow", "not a date"),
        ("simulate 155 --calls absent/calls.csv", "Cannot write"),
        ("journal verify --db absent.db", "no database at absent.db"),
        ("serve --port 0 --db absent/x.db", "cannot be used"),
    ],
)
def test_bad_input_exits_with_2_and_no_traceback(tmp_path, arguments, message):
    done = forgalom(*arguments.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout, "Traceback" in done.stderr) == (2, "", False)
    assert message in done.stderr


@contextmanager
def logged_in(link):
    with httpx2.Client(
        base_url=link.split("/login")[0], headers={"X-Forgalom": "1"}, trust_env=False, timeout=30
    ) as client:
        assert client.get(link, follow_redirects=True).status_code == 200
        yield client


def test_a_killed_server_carries_on_where_it_was(tmp_path):
    with serving("--port", 0, "--db", tmp_path / "j.db") as (_process, link), logged_in(link) as client:
        client.post("/api/v1/desks", json={"lines": "155"})
        for _ in range(3):
            client.post("/api/v1/desks/1/clock", json={"paused": True, "automatic": True, "skip": True})
        client.post("/api/v1/desks/1/commands", json={"do": "write-note", "text": "Last words."})
        before = client.get("/api/v1/desks/1").json()
    assert any(train["section"] for train in before["trains"])
    with serving("--port", 0, "--db", tmp_path / "j.db") as (_process, link), logged_in(link) as client:
        assert client.get("/api/v1/desks/1").json() == before
        for _ in range(10):
            client.post("/api/v1/desks/1/clock", json={"skip": True})
        assert "7812" not in [train["number"] for train in client.get("/api/v1/desks/1").json()["trains"]]


def test_a_backup_restores_and_is_checked_against_a_printed_head(tmp_path, database):
    def run(*arguments):
        result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
        return result.exit_code, result.stdout

    saved, restored = tmp_path / "saved.db", tmp_path / "restored.db"
    run("drill", "stn-1-meet", "--db", database.where)
    status, printed = run("backup", "--db", database.where, "--out", saved)
    assert (status, saved.stat().st_mode & 0o077, run("restore", saved, "--db", restored)) == (0, 0, (0, printed))
    assert run("journal", "verify", "--db", restored, "--head", printed)[0] == 0
    assert run("journal", "verify", "--db", restored, "--head", "0123456789abcdef")[0] == 1
    for again in (("backup", "--db", restored, "--out", saved), ("restore", saved, "--db", restored)):
        with pytest.raises(BadInput, match="nothing is ever written over"):
            run(*again)


@pytest.mark.parametrize("source", ["wheel", "git"] if LONG else ["wheel"])
def test_the_demo_runs_when_installed_outside_the_checkout(tmp_path, source):
    if source == "wheel":
        subprocess.run(
            [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
        )
    elif not (ROOT / ".git").exists():
        pytest.skip("This is not a git checkout")
    venv.create(tmp_path / "empty")
    python, libraries = tmp_path / "empty" / "bin" / "python", next((tmp_path / "empty").glob("lib/*/site-packages"))
    # The libraries are borrowed, so that the test needs no network. The checkout is not on this path.
    (libraries / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    outside = {"cwd": tmp_path, "env": {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}}
    install = "install -q --no-deps --no-index --no-build-isolation --no-compile --ignore-installed"
    wanted = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    subprocess.run([python, "-m", "pip", *install.split(), wanted], check=True, **outside)
    where = subprocess.check_output([python, "-c", "import forgalom; print(forgalom.__file__)"], text=True, **outside)
    assert where.startswith(str(libraries))
    shipped = subprocess.run(["git", "ls-files"], cwd=ROOT / "src", capture_output=True, text=True, check=False).stdout
    assert source == "git" or [name for name in shipped.splitlines() if not (libraries / name).exists()] == []
    command = [tmp_path / "empty" / "bin" / "forgalom"]
    with serving("--demo", "--port", 0, command=command, **outside) as (_process, link), logged_in(link) as client:
        assert client.post("/api/v1/desks", json={"lines": "155"}).status_code == 201
        assert "Teendők" in client.get("/desks/1?lang=hu").text
        assert client.get("/static/desk.js").status_code == 200
        client.post("/api/v1/desks/1/commands", json={"do": "write-note", "text": "Őrzött tűzcsap."})
        printed = PdfReader(io.BytesIO(client.get("/api/v1/desks/1/books/register.pdf").content))
        assert "Őrzött tűzcsap." in printed.pages[0].extract_text()
