import json
import subprocess
import sys
import time
from dataclasses import replace

import pytest
from helpers import forgalom
from hypothesis import given, settings
from hypothesis import strategies as st

from forgalom.base.errors import BadInput
from forgalom.exchange.displib import parse_problem
from forgalom.scheduling.check import flaws
from forgalom.scheduling.exact import optimise
from forgalom.scheduling.first_come import first_come
from forgalom.scheduling.network import Network
from forgalom.scheduling.problem import Cost, Operation, Plan, Start, Use
from forgalom.scheduling.search import first_plan, improve


def train(*stages, starts=0, placed=False, due=0, weight=1, release=0):
    """Each stage is its seconds and a choice of resources. A placed train is on its first from the outset."""
    operations = [] if placed else [Operation(successors=tuple(range(1, len(stages[0]))), latest=0)]
    for position, (seconds, *choice) in enumerate(stages):
        first = len(operations) + len(choice)
        ways = len(stages[position + 1]) - 1 if position + 1 < len(stages) else 1
        there = placed and not position
        operations += (
            Operation(seconds, tuple(range(first, first + ways)), (Use(name, release),), starts, 0 if there else None)
            for name in choice
        )
    return (*operations, Operation(costs=(Cost(due, weight),)))


# west ──<  1 / 2  >── east
EASTBOUND = ((100, "west"), (10, "1", "2"), (100, "east"))
WESTBOUND = EASTBOUND[::-1]


def plan_of(problem, schedule):
    plan = schedule.plan()
    assert list(flaws(problem, plan)) == []
    return plan


def best(problem):
    network = Network(problem)
    return plan_of(problem, improve(network, first_plan(network), 200))


SWAP = (train((5, "a"), (5, "b"), placed=True), train((5, "b"), (5, "a"), placed=True))
FOLLOW = (train((5, "a"), release=2), train((5, "a")))
GOOD = ((0, 0, 0), (0, 1, 0), (0, 0, 1), (5, 0, 2), (7, 1, 1), (12, 1, 2))


@pytest.mark.parametrize(
    ("starts", "cost", "flaw"),
    [
        (GOOD, 17, None),
        (GOOD, 16, "costs 17"),
        (GOOD[:-1], 5, "does not reach its exit"),
        ((*GOOD[:4], (6, 1, 1), (12, 1, 2)), 17, "before it is released"),
        ((*GOOD[:3], (5, 1, 1), (5, 0, 2), (12, 1, 2)), 17, "which train 0 holds"),
        ((*GOOD[:5], (11, 1, 2)), 16, "cuts operation 1 short"),
        ((*GOOD[:4], (12, 1, 2)), 17, "does not follow"),
        ((GOOD[0], *GOOD[2:]), 17, "is not the train's entry"),
        ((GOOD[0], GOOD[2], (1, 1, 0), *GOOD[3:]), 17, "outside its bounds"),
        ((GOOD[0], *GOOD[2:4], GOOD[1], *GOOD[4:]), 17, "out of time order"),
        (((0, 2, 0),), 0, "has no operation"),
    ],
)
def test_the_check_names_each_kind_of_flaw(starts, cost, flaw):
    found = list(flaws(FOLLOW, Plan(tuple(Start(*start) for start in starts), cost)))
    assert [flaw in text for text in found] == ([True] if flaw else [])


def test_two_trains_cannot_swap_places():
    swapped = ((0, 0, 0), (0, 1, 0), (5, 0, 1), (5, 1, 1), (10, 0, 2), (10, 1, 2))
    assert any(flaws(SWAP, Plan(tuple(Start(*start) for start in swapped), 20)))
    assert first_plan(Network(SWAP)) is None
    assert optimise(Network(SWAP), None, time.monotonic() + 60) == (None, False)


def test_trains_that_already_face_each_other_meet_in_the_loop():
    problem = (train(*EASTBOUND, placed=True, due=210), train(*WESTBOUND, placed=True, due=210))
    assert plan_of(problem, first_plan(Network(problem))).cost == 0


def test_the_search_holds_the_first_comer_for_a_train_that_counts_for_more():
    problem = (train((100, "line"), due=100), train((50, "line"), starts=10, due=60, weight=3))
    assert plan_of(problem, first_come(Network(problem))).cost == 3 * 90
    assert best(problem).cost == 60


def test_a_way_with_a_charge_is_avoided_and_an_exit_keeps_its_resources():
    toll, free = Operation(1, (3,), costs=(Cost(0, once=50),)), Operation(20, (3,), (Use("a"),))
    stays = (Operation(0, (1,)), Operation(uses=(Use("a"),), costs=(Cost(0, 1),)))
    problem = ((Operation(0, (1, 2)), toll, free, Operation()), stays)
    assert best(problem).cost == 20


@st.composite
def crowded_lines(draw):
    """Three stretches and two loops. Up to one train each way is in a loop already, so the line is never locked."""
    line = [(60, "a"), (5, "p1", "p2"), (40, "b"), (40, "c"), (5, "q1", "q2"), (90, "d")]
    trains = []
    for index in range(draw(st.integers(2, 4))):
        way, figures = line[:: (1, -1)[index % 2]], st.integers(0, 200)
        common = {"due": draw(figures), "weight": draw(st.integers(1, 3)), "release": draw(st.sampled_from([0, 0, 9]))}
        if index < 2 and draw(st.booleans()):
            trains.append(train(way[1][:2], *way[2:], placed=True, **common))
        else:
            trains.append(train(*way, starts=draw(figures), **common))
    return tuple(trains)


@settings(max_examples=15)
@given(crowded_lines())
def test_every_search_gives_a_sound_plan_and_none_beats_the_proved_best(problem):
    network = Network(problem)
    first = first_come(network)
    better = improve(network, first, 30)
    proved, optimal = optimise(network, better, time.monotonic() + 120)
    assert optimal
    assert plan_of(problem, first).cost >= plan_of(problem, better).cost >= plan_of(problem, proved).cost
    assert improve(network, first, 30) == better


def test_cp_sat_improves_a_poor_plan_and_finds_one_unaided():
    problem = (train((100, "line"), due=100), train((50, "line"), starts=10, due=60, weight=3))
    network = Network(problem)
    for start in (first_come(network), None):
        found, optimal = optimise(network, start, time.monotonic() + 120)
        assert (plan_of(problem, found).cost, optimal) == (60, True)


def test_cp_sat_plans_a_train_that_was_due_long_ago():
    problem = (train((100, "line"), due=-86_400),)
    assert plan_of(problem, optimise(Network(problem), None, time.monotonic() + 120)[0]).cost == 86_500


def test_a_latest_start_is_kept():
    first, second = train((100, "line"), due=100, weight=9), train((50, "line"), starts=10)
    problem = (first, (second[0], replace(second[1], latest=20), second[2]))
    assert best(problem).cost == 60 + 9 * 60


def displib(**changes):
    def operations(start):
        on_line = {"start_lb": start, "min_duration": 50, "resources": [{"resource": "r", "release_time": 5}]}
        return [
            {"start_ub": 0, "min_duration": 0, "successors": [1]},
            on_line | {"successors": [2]} | changes,
            {"min_duration": 0, "successors": []},
        ]

    delays = [{"type": "op_delay", "train": n, "operation": 2, "threshold": 60, "coeff": 1 + 2 * n} for n in (0, 1)]
    return json.dumps({"trains": [operations(0), operations(10)], "objective": delays})


def test_the_command_writes_a_solution(tmp_path):
    (tmp_path / "in.json").write_text(displib())
    done = forgalom("plan", "--displib", "in.json", "--time-limit", 60, "--out", "out.json", "--json", cwd=tmp_path)
    assert json.loads(done.stdout) == {"feasible": True, "objective_value": 55, "optimal": True}
    solution = json.loads((tmp_path / "out.json").read_text())
    plan = Plan(tuple(Start(**event) for event in solution["events"]), solution["objective_value"])
    assert list(flaws(parse_problem(displib(), ""), plan)) == []


@pytest.mark.parametrize(("problem", "status"), [(displib(), 0), (displib(start_ub=10), 1)])
def test_the_command_works_without_or_tools_and_writes_only_what_is_feasible(tmp_path, problem, status):
    (tmp_path / "in.json").write_text(problem)
    program = "import sys; sys.modules['ortools'] = None; from forgalom.cli.main import main; main()"
    command = [
        sys.executable,
        "-c",
        program,
        "plan",
        "--displib",
        "in.json",
        "--time-limit",
        "0.2",
        "--out",
        "out.json",
    ]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)
    assert (done.returncode, (tmp_path / "out.json").exists()) == (status, not status)
    assert "the heuristic works alone" in done.stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{\n"trains": [', "line 2: This is not valid JSON"),
        ("[]", "is an object with the keys"),
        ('{"trains": []}', "objective is missing"),
        ('{"trains": [[]], "objective": []}', r"trains\[0\]"),
        (displib(successors=[0]), r"trains\[0\]\[1\]: A successor must be a later operation"),
        (displib(successors=[]), "Only a train's last operation"),
        (displib(min_duration=-1), "min_duration cannot be"),
        (displib(min_duration=1.5), "min_duration cannot be"),
        (displib(duration=1), "duration is not a known key"),
        (displib().replace('"operation": 2', '"operation": 3'), r"objective\[0\]: There is no such operation"),
    ],
)
def test_a_bad_problem_is_refused_with_its_cause(text, cause):
    with pytest.raises(BadInput, match=cause):
        parse_problem(text, "in.json")
