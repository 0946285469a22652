import csv
import json
import sqlite3
import subprocess
import sys
import sysconfig
import venv
from contextlib import contextmanager
from pathlib import Path

import httpx2
import pytest
from helpers import DATA, forgalom, serving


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


def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path):
    root = Path(__file__).parent.parent
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=root, check=True)
    venv.create(tmp_path / "empty")
    python = tmp_path / "empty" / "bin" / "python"
    install = [sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-deps", "--no-index"]
    subprocess.run([*install, *tmp_path.glob("*.whl")], check=True)
    # The libraries are borrowed, so that the test needs no network. The checkout is not on this path.
    next((tmp_path / "empty").glob("lib/*/site-packages")).joinpath("libraries.pth").write_text(
        sysconfig.get_path("purelib")
    )
    command = [tmp_path / "empty" / "bin" / "forgalom"]
    where = subprocess.check_output(
        [python, "-c", "import forgalom; print(forgalom.__file__)"], cwd=tmp_path, text=True
    )
    assert where.startswith(str(tmp_path))
    with serving("--demo", "--port", 0, command=command, cwd=tmp_path) as (_process, link), logged_in(link) as client:
        assert client.post("/api/v1/desks", json={"lines": "155"}).status_code == 201
        assert "Teendők" in client.get("/desks/1?lang=hu").text
        assert client.get("/static/desk.js").status_code == 200
    assert subprocess.run([*command, "drill", "155-routes"], cwd=tmp_path, check=False).returncode == 0
