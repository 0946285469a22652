"""The search itself: what it covers, that it repeats, and that it finds and shrinks what is wrong."""

import json
from collections import Counter
from pathlib import Path

import pytest
from helpers import forgalom
from removal import swap, without

from forgalom.kernel.commands import Command
from forgalom.line.files import load_railway, shipped_ids
from forgalom.simulation import drivers
from forgalom.simulation.faults import FAULTS
from forgalom.stress.runs import FINISH, Script, make_up, replay
from forgalom.stress.shrinking import shrink
from forgalom.stress.truth import TRUE_WHEN
from forgalom.training.drills import load_drill, parse_drill
from forgalom.training.runner import run_drill
from forgalom.training.saving import drill_text

FOUND = sorted((Path(__file__).parent / "found").glob("*.yaml"))
START = "2026-03-02 08:00"
TRAIN = {"train": "1001", "from": "Kiskunfélegyháza", "to": "Jászszentlászló", "length_m": 75, "departure": "08:05"}


def as_drill(line, script):
    data = {"line": line, "start": script.start, "trains": script.trains, "steps": script.steps}
    return parse_drill(drill_text(data), "drill")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("line", shipped_ids())
def test_a_run_has_no_hazard_crash_or_stuck_train(line, seed):
    assert make_up(load_railway(line), seed).failure is None


@pytest.mark.parametrize("path", FOUND, ids=lambda path: path.stem)
def test_what_the_search_once_found_stays_mended(path):
    result = run_drill(load_drill(str(path)))
    assert result.failure is None, f"step {result.step}: {result.failure}"


def test_every_command_says_when_it_is_true():
    public = {tag for tag, kind in Command.known.items() if kind.public}
    assert TRUE_WHEN.keys() == public, "Enter it in stress/truth.py, or the search will never give it."


def test_the_runs_hold_every_kind_of_failure_and_many_commands():
    railway, given = load_railway("155"), Counter()
    wanted = {f"fail {kind}" for kind in FAULTS if kind != "line-telephone"}
    for seed in range(40):
        given += make_up(railway, seed).given
        if wanted <= given.keys() and len(given.keys() - wanted) > 40:
            return
    pytest.fail(f"Never given: {wanted - given.keys()}, among {len(given)}")


def test_a_run_is_its_drill():
    railway, shifts = load_railway("155"), []
    outcome = make_up(railway, 4, shifts.append)
    assert replay(railway, outcome.script).counts == outcome.counts
    assert run_drill(as_drill("155", outcome.script)).shift.desk.summary() == shifts[0].desk.summary()


def test_a_lie_is_left_out_and_a_fresh_failure_is_attended():
    lie = {"try": "report-arrival", "train": "1001", "at": "Galambos"}
    failure = {"try": "fail", "what": "recorder"}
    steps = ({"automatic": 360}, lie, {"wait": 5}, failure, {"wait": 5})
    outcome = replay(load_railway("155"), Script(START, (TRAIN,), steps))
    assert outcome.script.steps == ({"automatic": 360}, {"wait": 5}, failure, {"automatic": 5}, FINISH)


@pytest.mark.parametrize(("line", "rules"), [("35", ["PER-2", "PER-16"]), ("155", ["ILK-1", "ILK-2"])])
def test_the_search_finds_a_hazard_when_a_safety_check_is_taken_out(line, rules, monkeypatch):
    railway = load_railway(line)
    for seed in range(60):
        with monkeypatch.context() as patch:
            for rule in rules:
                without(rule, patch)
            outcome = make_up(railway, seed)
        if outcome.counts["hazards"] and not replay(railway, outcome.script).counts["hazards"]:
            return
    pytest.fail("No run noticed.")


def test_a_crash_is_shrunk_to_a_short_drill_that_meets_it_again(monkeypatch):
    stopped = drivers.stopped

    def fragile(shift, runner, journey):
        if runner.stalled:
            raise KeyError(runner.number)
        stopped(shift, runner, journey)

    swap(monkeypatch, stopped, fragile)
    railway = load_railway("35")
    runs = (make_up(railway, seed) for seed in range(40))
    failed = next(run for run in runs if run.failure and "KeyError" in run.failure.cause and len(run.script.steps) > 15)
    short = shrink(railway, failed)
    assert short.failure.cause == failed.failure.cause
    assert len(short.script.trains) <= 2
    assert "stalled-train" in [step.get("what") for step in short.script.steps]
    assert len(short.script.steps) <= 6
    assert "crashed" in str(run_drill(as_drill("35", short.script)).failure)
    monkeypatch.undo()
    assert run_drill(as_drill("35", short.script)).crash is None


def test_the_result_is_the_same_on_any_number_of_cores_and_for_a_line_file(tmp_path):
    (tmp_path / "own.yaml").write_text(forgalom("line", "export", "48").stdout, "utf-8")
    one = forgalom("stress", "48", "--runs", 4, "--seed", 7, "--jobs", 1, "--json")
    two = forgalom("stress", tmp_path / "own.yaml", "--runs", 4, "--seed", 7, "--jobs", 2, "--json")
    result = json.loads(one.stdout)
    assert result == json.loads(two.stdout)
    assert result["runs"] == 4 < result["commands"]
    assert result["faults"] > 0
    assert one.returncode == int(any(result[key] for key in ("hazards", "crashes", "stuck")))


def test_the_command_names_the_seed_and_writes_the_drill(tmp_path, monkeypatch):
    from typer.testing import CliRunner

    from forgalom.cli.main import app

    monkeypatch.setattr(drivers, "stopped", lambda *_: 1 / 0)
    own, drill = tmp_path / "own.yaml", tmp_path / "drills" / "found.yaml"
    own.write_text(forgalom("line", "export", "48").stdout, "utf-8")
    drill.parent.mkdir()
    result = CliRunner().invoke(app, ["stress", str(own), "--runs", "1", "--seed", "5", "--drill", str(drill)])
    assert result.exit_code == 1
    assert "1 × crash: ZeroDivisionError" in result.output
    assert "seed 5: " in result.output
    traced = CliRunner().invoke(app, ["drill", "--trace", str(drill)])
    assert traced.exit_code == 1
    assert all(words in traced.output for words in ("step 1: ", ": dispatch train=", "Traceback", "FAILED"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["156"], "156"), (["48", "--runs", 0], "--runs"), (["48", "--drill", "nowhere/found.yaml"], "Cannot write")],
)
def test_bad_input_is_named(arguments, message, tmp_path):
    result = forgalom("stress", *arguments, cwd=tmp_path)
    assert (result.returncode, message in result.stderr, "Traceback" in result.stderr) == (2, True, False)
