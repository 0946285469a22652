"""Follows docs/tutorial.md to the letter. A block marked `long` is run only in the long search (EXAMPLES)."""

import re
import shlex
from pathlib import Path

import pytest
from helpers import LONG, ROOT, played
from typer.testing import CliRunner

from forgalom.cli.main import app
from forgalom.line.files import load_line, load_railway, shipped_ids
from forgalom.planning.moves import Outlook
from forgalom.procedures.recovery.rescue import rescuer
from forgalom.traffic.permissions import needs_permission
from forgalom.verification.script import Source
from forgalom.verification.verdicts import Bounds, Verifier

DOCS = ROOT / "docs"


def run(command, expected):
    program, *arguments = shlex.split(command)
    done = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert program == "forgalom"
    assert re.fullmatch(re.escape(expected).replace("…", "(?s:.*)"), done.stdout), f"{command} printed:\n{done.stdout}"
    assert done.exit_code == (": error: " in expected), command


def follow(commands=True):
    text = (DOCS / "tutorial.md").read_text("utf-8")
    for kind, name, body in re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```$", text, re.M | re.S):
        if kind == "console":
            wanted = commands and (name != "long" or LONG)
            for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", body, re.M) if wanted else ():
                run(command, expected)
        elif kind == "diff":
            old, new = ("".join(re.findall(rf"^{mark}(.*\n)", body, re.M)) for mark in ("-", r"\+"))
            before = Path(name).read_text("utf-8")
            assert before.count(old) == 1, old
            Path(name).write_text(before.replace(old, new), "utf-8")
        else:
            Path(name).write_text(body, "utf-8")


def test_the_tutorial_builds_a_line_unlike_any_shipped_and_runs_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow()

    def kinds(line):
        return {place.kind for place in line.places.values()}

    assert {"station", "crossover"} <= kinds(load_line("900.yaml"))
    assert not any({"station", "crossover"} <= kinds(load_line(name)) for name in shipped_ids())
    assert Path("900.svg").read_text("utf-8") == (DOCS / "tutorial.svg").read_text("utf-8")
    assert Path("annex-900.pdf").read_bytes().startswith(b"%PDF")
    verifier = Verifier(Source(load_railway("900.yaml"), "900.yaml", None), Bounds(1, 500_000, 1800), "Csillagfő")
    assert verifier.search(verifier.tasks[0]).complete


@pytest.fixture
def on_line_900(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow(commands=False)
    return lambda drill: played(f"line: 900.yaml\nstart: 2026-03-02 08:00\n{drill}")


def test_no_train_is_accepted_over_a_crossover_onto_the_only_way_out_of_a_full_station(on_line_900):
    desk = on_line_900("""
trains:
  - {train: 7008, from: Csillagfő, to: Fűzvár, length_m: 99, standing: {place: Csillagfő, track: II}}
  - {train: 7009, from: Csillagfő, to: Almakő, length_m: 99, standing: {place: Csillagfő, track: I}}
  - {train: 7010, from: Bodzarét, to: Fűzvár, length_m: 99, standing: {place: Bodzarét, track: II}}
  - {train: 7011, from: Fűzvár, to: Almakő, length_m: 99}
steps:
  - {do: check-in, train: 7010, driver: Alfa, phone: radio}
  - {do: check-in, train: 7011, driver: Bravo, phone: radio}
  - {do: set-route, place: Bodzarét, signal: V2, train: 7010}
  - {do: close-track, stretch: Csillagfő–Daruház kitérő/left, reason: síntörés}
  - {do: request-permission, train: 7011, from: Fűzvár, to: Csillagfő}
""").desk
    outlook = Outlook(desk, desk.railway.lines["900"])
    [grant] = (move for move in outlook.moves if move.kind == "grant")
    assert list(outlook.ways(grant)) == []


def test_a_rescue_engine_that_stays_short_of_the_crossover_asks_nobody(on_line_900):
    desk = on_line_900("""
trains:
  - {train: 7011, from: Fűzvár, to: Almakő, length_m: 99}
steps:
  - {do: check-in, train: 7011, driver: Bravo, phone: radio}
  - {do: request-permission, train: 7011, from: Fűzvár, to: Csillagfő}
  - {do: grant-permission, train: 7011}
  - {do: dispatch, train: 7011, from: Fűzvár}
  - {do: set-route, place: Daruház kitérő, signal: C, train: 7011}
  - wait: 350
  - {do: fail, what: stalled-train, name: 7011}
  - wait: 90
  - {do: report-stalled, train: 7011}
  - {do: call-rescue, fault: 1}
""").desk
    engine = rescuer(desk, "7011")
    assert (engine.origin.name, engine.destination.name) == ("Csillagfő", "Daruház kitérő")
    assert not needs_permission(engine, engine.origin, desk.railway.stretches[engine.train.works_on])


def test_a_train_that_has_lost_vehicles_still_crawls_over_a_failed_crossing(on_line_900):
    shift = on_line_900("""
trains:
  - {train: 7016, from: Almakő, to: Fűzvár, length_m: 500}
steps:
  - {do: check-in, train: 7016, driver: Alfa, phone: radio}
  - {do: fail, what: crossing, name: AS83}
  - {do: issue-order, train: 7016}
  - {do: read-back, train: 7016}
  - {do: request-permission, train: 7016, from: Almakő, to: Bodzarét}
  - {do: grant-permission, train: 7016}
  - {do: dispatch, train: 7016, from: Almakő}
  - {do: set-route, place: Bodzarét, signal: A, track: II}
  - {do: set-route, place: Bodzarét, signal: V2, train: 7016}
  - wait: 120
  - {do: fail, what: divided-train, name: 7016}
  - wait: 600
""")
    runner = shift.world.runners["7016"]
    assert (runner.length < 500, runner.head > 8340, shift.world.tally.hazards) == (True, True, 0)
