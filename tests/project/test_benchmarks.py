import sys

import pytest
from helpers import ROOT

import benchmarks
from benchmarks import hourly
from benchmarks.__main__ import main
from benchmarks.harness import Failed, Result, Skipped, process
from benchmarks.sumo_model import Model
from forgalom.base.modules import modules_of
from forgalom.exchange.timetables import load_timetable
from forgalom.line.files import load_railway


def yielding(ratio, **more):
    return lambda quick: [Result("What", "1 s", "2 s", ratio, **more)]


def raising(error):
    def run(quick):
        raise error

    return run


@pytest.mark.parametrize(
    ("benchmark", "arguments", "status", "outcome"),
    [
        (yielding(2, at_least=2), [], 0, "met"),
        (yielding(1.9, at_least=2), [], 1, "MISSED"),
        (yielding(3.1, at_most=3), [], 1, "MISSED"),
        (yielding(3.1, at_most=3), ["--quick"], 0, ""),
        (yielding(9), [], 0, ""),
        (yielding(1, at_most=3, failed="infeasible"), ["--quick"], 1, "FAILED: infeasible"),
        (raising(Skipped("no input")), [], 0, "skipped: no input"),
        (raising(KeyError()), [], 1, "FAILED: see above"),
        (raising(Failed("a train is lost")), [], 1, "FAILED: see above"),
    ],
)
def test_the_table_and_the_exit_status_tell_the_outcome(capsys, benchmark, arguments, status, outcome):
    assert main({"one": benchmark, "other": raising(Failed("not named"))}, ["one", *arguments]) == status
    assert capsys.readouterr().out.splitlines()[2].split("|")[-2].strip() == outcome


def test_a_process_is_charged_its_own_memory_and_must_succeed():
    small, large = (process([sys.executable, "-S", "-c", f"print(len(b'x' * {size}))"]) for size in (1, 2**26))
    assert large.output.strip() == str(2**26)
    assert 60 < large.mebibytes - small.mebibytes + 10 < 90
    with pytest.raises(Failed, match="exited with 3"):
        process([sys.executable, "-S", "-c", "raise SystemExit(3)"])


def test_every_benchmark_loads_and_has_its_method_in_the_manual():
    manual = (ROOT / "docs" / "performance.md").read_text("utf-8")
    names = [module.__name__.rpartition(".")[2] for module in modules_of(benchmarks) if hasattr(module, "run")]
    assert "simulator" in names
    assert [name for name in names if f"### `{name}`" not in manual] == []


def test_sumo_is_given_the_same_trains_and_stops_on_track_that_exists():
    railway = load_railway(hourly.LINE)
    model = Model(railway.lines[hourly.LINE])
    routes = model.routes(load_timetable(hourly.TIMETABLE, railway), 10)
    ways = {route.get("id"): route.get("edges").split() for route in routes.iter("route")}
    assert {edge for way in ways.values() for edge in way} <= {edge.get("id") for edge in model.edges}
    trains = list(routes.iter("vehicle"))
    assert len(trains) == 480
    assert {sum(stop.get("edge") in ways[train.get("route")] for stop in train) for train in trains} == {4}
