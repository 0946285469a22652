import gc
import json
from dataclasses import replace

import pytest
from helpers import forgalom
from removal import mutations, swap, without
from typer.testing import CliRunner

from forgalom.base.errors import BadInput
from forgalom.cli.main import app
from forgalom.kernel.commands import Command, Indication
from forgalom.kernel.rules import CHECKS
from forgalom.line import routes
from forgalom.line.files import export_line, load_line, parse_line
from forgalom.line.railway import Railway
from forgalom.signalling import crossings, locking, shunting
from forgalom.signalling.routes import no_conflicting_route
from forgalom.signalling.state import PointMachines
from forgalom.training.drills import parse_drill
from forgalom.training.runner import run_drill
from forgalom.verification import exchange, rig
from forgalom.verification.movements import movements
from forgalom.verification.play import Station
from forgalom.verification.script import Source
from forgalom.verification.verdicts import Bounds, Task, Verifier


@pytest.fixture(scope="module")
def own_155():
    """Not the one that other tests share: its route table is tampered with."""
    return Railway([parse_line(export_line(load_line("155")), "155")])


def searched(railway, place, title, **bounds):
    titles = [movement.title for movement in movements(Station(railway, railway.place(place)))]
    verifier = Verifier(Source(railway, railway.name), Bounds(**bounds), place)
    return verifier.search(Task(place, titles.index(title)))


def exchanged(line):
    verifier = Verifier(Source(Railway([load_line(line)]), line), Bounds())
    return verifier.search(verifier.tasks[0])


def passes(example, railway=None):
    drill = parse_drill(example.drill, "counterexample")
    return run_drill(replace(drill, railway=railway or drill.railway)).failure is None


def assert_shown(outcome, words, railway=None):
    example = outcome.counterexample
    assert example and not outcome.complete
    assert words in str(example.text)
    assert example.replayed, example.drill
    assert passes(example, railway)


def test_a_station_verifies_completely():
    done = forgalom("verify", "155", "--place", "galambos", "--json", "--jobs", "2")
    assert done.returncode == 0, done.stderr
    [row] = json.loads(done.stdout)
    assert (row["place"], row["complete"], row["violations"]) == ("Galambos", True, 0)
    assert row["states"] > 10_000
    assert "[12/12] Galambos" in done.stderr


def test_a_search_that_meets_a_limit_says_so(tmp_path):
    (tmp_path / "own.yaml").write_text(export_line(load_line("80")), "utf-8")
    done = forgalom("verify", "own.yaml", "--max-states", "20", "--jobs", "1", cwd=tmp_path)
    assert done.returncode == 1
    assert "Rákosliget forgalmi kitérő: NOT verified" in done.stdout
    assert "No unsafe state" not in done.stdout


def test_a_counterexample_is_printed_and_saved_as_a_drill_that_runs(tmp_path, monkeypatch):
    file, run = tmp_path / "found.yaml", CliRunner().invoke
    monkeypatch.setattr(gc, "set_threshold", lambda *thresholds: None)
    without("ILK-3", monkeypatch)
    done = run(app, ["verify", "80", "--jobs", "2", "--drill", str(file)])
    assert done.exit_code == 1
    assert "UNSAFE" in done.stdout
    assert file.read_text("utf-8") in done.stdout
    assert run(app, ["drill", str(file)]).exit_code == 0
    monkeypatch.undo()
    assert "ILK-3" in run(app, ["drill", str(file)]).stdout


def test_a_halt_is_bad_input():
    with pytest.raises(BadInput, match="Tajó is not an interlocked place"):
        Verifier(Source(Railway([load_line("155")]), "155"), Bounds(), "Tajó")


def test_no_single_flank_protection_can_be_left_out_of_a_route_table(own_155, monkeypatch):
    tried = 0
    for route in own_155.routes.values():
        for need in route.needs if route.place_name == "Jászszentlászló" else ():
            if need.flank:
                with monkeypatch.context() as patch:
                    patch.setattr(route, "needs", tuple(other for other in route.needs if other is not need))
                    outcome = searched(own_155, route.place_name, f"{route.signal.name} → {route.name}")
                    assert_shown(outcome, f"its flank is open at {need.points.label}", own_155)
                assert not passes(outcome.counterexample, own_155)
                tried += 1
    assert tried >= 4


def test_a_flank_section_cannot_be_left_out(own_155, monkeypatch):
    monkeypatch.setattr(own_155.routes["Galambos/A/III"], "flank_sections", ())
    assert_shown(searched(own_155, "Galambos", "A → III"), "unproved", own_155)


def test_a_conflict_cannot_be_left_out(own_155, monkeypatch):
    pair, contested = {own_155.routes[f"Galambos/{signal}/II"] for signal in "AB"}, routes.contested
    swap(monkeypatch, contested, lambda one, other: [] if {one, other} == pair else contested(one, other))
    outcome = searched(own_155, "Galambos", "A → II")
    assert_shown(outcome, "Two movements may meet in track II", own_155)
    assert outcome.counterexample.drill.count("do: set-route") == 2
    monkeypatch.undo()
    assert not passes(outcome.counterexample, own_155)


def no_check(function):
    def mutate(monkeypatch):
        for command, checks in list(CHECKS.items()):
            monkeypatch.setitem(CHECKS, command, [found for found in checks if found[1] is not function])

    return mutate


def block_unproved(monkeypatch):
    """The check and the supervision each keep the signal at Stop without the other."""
    without("ILK-1", monkeypatch)
    without("BLK-1", monkeypatch)
    safe = locking.way_is_safe
    swap(monkeypatch, safe, lambda desk, lock: bool(lock.route.beyond) or safe(desk, lock))


def crossings_unproved(monkeypatch):
    def points_only(desk, lock):
        return all(desk[PointMachines].lie(need.points) == need.lie for need in lock.route.needs)

    swap(monkeypatch, locking.in_position, points_only)


FAULTS = {
    "ILK-2": (no_check(no_conflicting_route), "A → III", "may meet"),
    "ILK-3": (lambda patch: without("ILK-3", patch), "A → III", "moved"),
    "ILK-4": (mutations()["ILK-4"], "A → III", "is not at Stop"),
    "ILK-5": (mutations()["ILK-5"], "K3 → line", "points 2 moved"),
    "ILK-6": (lambda patch: without("ILK-6", patch), "A → III", "ahead of a train"),
    "ILK-7": (lambda patch: without("ILK-7", patch), "A → I", "no train may use"),
    "ILK-8": (mutations()["ILK-8"], "A → II", "40 km/h"),
    "first block": (block_unproved, "K3 → line", "is not at Stop"),
    "crossings": (crossings_unproved, "A → III", "SR2 is not closed"),
    "crossing held": (lambda p: swap(p, crossings._may_hold_a_vehicle, lambda *_: False), "K3 → line", "SR2 is open"),
    "shunting into train": (lambda p: swap(p, shunting.conflicts, lambda *_: ()), "A → III", "may meet"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_the_verifier_notices_a_fault_in_the_signalling(name, own_155, monkeypatch):
    mutate, title, words = FAULTS[name]
    mutate(monkeypatch)
    assert_shown(searched(own_155, "Galambos", title), words, own_155)


def test_a_counterexample_that_the_simulator_cannot_follow_says_so_and_still_runs(own_155, monkeypatch):
    no_check(shunting.no_shunting_is_in_the_way)(monkeypatch)
    example = searched(own_155, "Galambos", "A → III").counterexample
    assert "may meet" in str(example.text)
    assert not example.replayed
    assert "did not follow the search" in example.drill
    assert passes(example)


def test_what_the_rig_remembers_is_what_the_code_would_do(own_155, monkeypatch):
    call, checked = rig.Rig.call, []

    def twice(self, snapshot, function, *arguments):
        value, after = call(self, snapshot, function, *arguments)
        fresh = rig._Call(self, snapshot)
        assert function(fresh.desk, *arguments) == value
        assert after == tuple(dict(fresh.written()).get(slot, kept) for slot, kept in enumerate(snapshot))
        checked.append(function)
        return value, after

    monkeypatch.setattr(rig.Rig, "call", twice)
    assert not searched(own_155, "Galambos", "K3 → line", states=150).counterexample
    assert len(checked) > 500


def test_every_command_of_the_signalling_is_explored_or_known_to_move_nothing(own_155, monkeypatch):
    given, call = set(), rig.Rig.call

    def noting(self, snapshot, function, *arguments):
        given.update(type(argument) for argument in arguments)
        return call(self, snapshot, function, *arguments)

    monkeypatch.setattr(rig.Rig, "call", noting)
    searched(own_155, "Galambos", "K3 → line", states=400, depth=2)
    kinds = (kind for kind in Command.known.values() if kind.__module__.startswith("forgalom.signalling."))
    left = {kind.tag for kind in kinds if kind not in given and not issubclass(kind, Indication)}
    assert left == {"signal-restore", "show-release"}


@pytest.mark.parametrize("line", ["35", "48"])
def test_the_permission_exchange_keeps_two_trains_apart(line, monkeypatch):
    monkeypatch.setattr(exchange, "TRAINS", 2)
    assert exchanged(line).complete


@pytest.mark.parametrize(
    ("rule", "words"), [("PER-1", "into the back"), ("PER-2", "head-on"), ("PER-4", "into the back")]
)
def test_the_verifier_notices_a_missing_rule_of_the_exchange(rule, words, monkeypatch):
    without(rule, monkeypatch)
    assert_shown(exchanged("35"), words)


def test_the_verifier_notices_a_second_movement_on_a_dead_end_line(monkeypatch):
    for rule in ("PER-3", "PER-4"):
        without(rule, monkeypatch)
    assert "into the back" in str(exchanged("48").counterexample.text)
