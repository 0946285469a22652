"""The steps `try`, `automatic` and `finish`."""

import pytest
from helpers import played

from forgalom.base.errors import BadInput
from forgalom.signalling.routes import SetRoute
from forgalom.traffic.runs import Roster
from forgalom.training.drills import parse_drill
from forgalom.training.runner import run_drill

START = """line: 155
start: 2026-03-02 08:00
trains: [{train: 1001, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}]
steps:
"""
SENT = """- {do: check-in, train: 1001, driver: Alfa, phone: radio}
- {do: request-permission, train: 1001, from: Kiskunfélegyháza, to: Galambos}
- {do: grant-permission, train: 1001}
- {do: dispatch, train: 1001, from: Kiskunfélegyháza}
"""


def failure(text):
    return str(run_drill(parse_drill(text, "drill")).failure)


def test_try_passes_whatever_the_answer_and_does_what_is_accepted():
    played(f"""{START}- {{try: set-route, place: Galambos, signal: A, track: II}}
- {{try: set-route, place: Galambos, signal: B, track: II}}
- {{try: set-route, place: Nowhere, signal: B}}
- {{try: set-rout}}
- {{try: fail, what: gremlins}}
- {{try: repair, what: points, place: Galambos, name: 1}}
- wait: 60
- signal: {{place: Galambos, name: A, shows: proceed}}
- signal: {{place: Galambos, name: B, shows: stop}}""")


def test_try_fails_on_a_crash(monkeypatch):
    monkeypatch.setattr(SetRoute, "events", lambda *_: {}["nothing"])
    assert "KeyError" in failure(START + "- {try: set-route, place: Galambos, signal: A, track: II}")


def test_automatic_works_for_so_long_and_repairs_nothing():
    dark = "- {do: fail, what: dark-signal, place: Harkakötöny, name: A}\n"
    shift = played(f"{START}{dark}- automatic: 36000")
    assert (shift.world.tally.arrived, shift.world.faults) == (1, [("dark-signal", "Harkakötöny/A")])
    assert played(f"{START}- automatic: 120\n- wait: 36000").world.tally.arrived == 0


def test_finish_repairs_and_takes_up_reports_that_nobody_made():
    route = "- {do: set-route, place: Galambos, signal: B, track: II, train: 1001}\n"
    shift = played(f"{START}{SENT}{route}- wait: 1800\n- {{do: fail, what: communications}}\n- finish: 1")
    assert not shift.desk[Roster].journeys


def test_finish_names_each_stuck_train_and_each_hazard():
    words = failure(f"{START}{SENT}- wait: 98\n- {{do: signal-stop, signal: 23}}\n- wait: 60\n- finish: 0.001")
    assert "Hazard at 08:01, between Galambos and Kiskunfélegyháza (23+30): 1001 passed 23 at Stop." in words
    assert "1001 is stuck between Galambos and Kiskunfélegyháza" in words
    assert "It stands beyond a signal" in words


def test_finish_leaves_out_unavertable_danger_only_when_told_to():
    drill = f"{START}{SENT}- wait: 98\n- {{do: fail, what: dark-signal, name: 23}}\n- wait: 60\n"
    assert "nobody could have averted" in failure(drill + "- finish: 12")
    played(drill + "- {finish: 12, excused: true}")


@pytest.mark.parametrize(
    ("mode", "step", "message"),
    [
        ("live", "automatic: 5", "`automatic` needs simulated trains"),
        ("live", "finish: 5", "`finish` needs simulated trains"),
        ("practice", "finish: 0", "finish cannot be"),
        ("practice", "{try: dispatch, refused: PER-1}", "cannot have `refused`"),
        ("practice", "{do: stop-trains, by: Alfa}", "by"),
    ],
)
def test_bad_steps_are_named(mode, step, message):
    with pytest.raises(BadInput, match="line 6") as error:
        parse_drill(f"mode: {mode}\n{START}- {step}", "drill")
    assert message in str(error.value)


def test_a_report_counts_as_confirmed_unless_it_says_otherwise():
    located = "- {do: locate-train, train: 1001, at: Galambos, reason: Seen"
    steps = parse_drill(f"{START}{located}}}\n{located}, confirmed: false}}", "drill").steps
    assert [step.action.confirmed for step in steps] == [True, False]
