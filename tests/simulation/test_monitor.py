"""The safety monitor catches a desk out, and tells that apart from danger that nobody could have averted."""

import json
from dataclasses import replace

import pytest
from helpers import HEADINGS, played, shipped_shift
from removal import swap
from typer.testing import CliRunner

from forgalom.cli.main import app
from forgalom.signalling import aspects
from forgalom.simulation import controller
from forgalom.simulation.setup import run_out
from forgalom.traffic.runs import Roster
from forgalom.traffic.whereabouts import evidence

ON_155 = """line: 155
start: 2026-03-02 08:00
trains: [{train: 1001, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}]
steps:
- {do: check-in, train: 1001, driver: Alfa, phone: radio}
- {do: request-permission, train: 1001, from: Kiskunfélegyháza, to: Galambos}
- {do: grant-permission, train: 1001}
- {do: dispatch, train: 1001, from: Kiskunfélegyháza}
"""
AT_GALAMBOS = """line: 155
start: 2026-03-02 08:00
trains:
- {train: 1002, from: Galambos, to: Kiskunfélegyháza, length_m: 75, kind: passenger, departure: "08:30",
  standing: {place: Galambos, track: II}}
steps:
- {do: check-in, train: 1002, driver: Alfa, phone: radio}
"""
FACING_ON_35 = """line: 35
start: 2026-03-02 08:00
trains:
- {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger}
- {train: 1001, from: Tab, to: Mernye, length_m: 28, kind: passenger, departure: "08:10"}
steps:
- automatic: 900
"""


def seen(shift):
    return {(danger.kind, danger.excused) for danger in shift.world.dangers}


def test_block_signals_that_ignore_occupation_are_a_hazard(monkeypatch):
    shown = aspects._shown

    def blind(desk, signal):
        stretch = signal.block and not signal.routes and signal.block[0].stretch
        clear = stretch and desk[aspects.Block].direction(stretch) is signal.direction
        return (signal.line.spec.limits.speed_kmh, signal.next) if clear else shown(desk, signal)

    swap(monkeypatch, shown, blind)
    shift = shipped_shift("155", every=10)
    run_out(shift)
    assert seen(shift) == {("proceed", False)}


def test_a_train_outside_the_span_that_the_desk_holds_is_a_hazard(monkeypatch):
    assert not seen(played(ON_155 + "- wait: 200"))
    true = evidence.answers["central"]

    def too_narrow(desk, journey):
        span = true(desk, journey)
        return span and replace(span, sections=frozenset([min(span.sections, key=lambda section: section.x0)]))

    monkeypatch.setitem(evidence.answers, "central", too_narrow)
    assert seen(played(ON_155 + "- wait: 200")) == {("astray", False)}


def test_two_authorities_are_a_hazard_before_either_train_meets_the_other():
    steps = """- {try: request-permission, train: 1001, from: Tab, to: Mernye}
- {try: consent, train: 1001, place: Somogymeggyes}
- {try: grant-permission, train: 1001}
- {try: issue-order, train: 1001, keys: [Kisbárapáti]}
- {try: read-back, train: 1001}
- {try: dispatch, train: 1001, from: Tab}
- wait: 1
"""
    assert not seen(played(FACING_ON_35 + steps))
    assert ("authorities", False) in seen(played("mode: exam\n" + FACING_ON_35 + steps))


def test_after_a_collision_the_trains_stop_and_stay():
    drill = FACING_ON_35 + "- {do: fail, what: communications}\n- {do: fail, what: leaves-unasked, name: 1001}\n"
    crashed, later = (
        played(drill + "- automatic: 7200"),
        played(drill + "- automatic: 7200\n- {finish: 3, excused: true}"),
    )
    assert ("collision", True) in seen(crashed)
    one, other = (runner.ends(crashed.now) for runner in crashed.world.runners.values())
    assert max(one[0], other[0]) - min(one[1], other[1]) < 0
    assert [runner.ends(later.now) for runner in later.world.runners.values()] == [one, other]


def test_a_runaway_is_excused_only_until_it_could_have_been_stopped():
    stopped = played(AT_GALAMBOS + "- {do: fail, what: leaves-unasked, name: 1002}\n- automatic: 120")
    assert ("signal", True) in seen(stopped)
    assert all(danger.excused for danger in stopped.world.dangers)
    leaves = FACING_ON_35 + "- {do: fail, what: leaves-unasked, name: 1001}\n"
    assert seen(played(leaves + "- automatic: 300")) >= {("head-on", True)}
    ignored = played(leaves + "- wait: 60\n- {try: report-departure, train: 1001, from: Tab}\n- wait: 7200")
    assert ("collision", False) in seen(ignored)


@pytest.mark.parametrize(("warning_s", "excused"), [(20, True), (600, False)])
def test_a_failed_crossing_is_excused_only_if_there_was_no_time_to_stop(warning_s, excused):
    drill = """line: 35
start: 2026-03-02 08:00
trains: [{train: 1001, from: Tab, to: Mernye, length_m: 28, kind: passenger}]
steps:
- automatic: 120
"""
    fails = "- {do: fail, what: crossing, name: Somogymeggyes/Sr1}\n- wait: 1500"
    there = played(drill + fails).world.dangers[0].at - played(drill).now
    assert seen(played(f"{drill}- wait: {there - warning_s}\n{fails}")) == {("crossing", excused)}


def test_a_signal_is_excused_if_a_failure_dropped_it_but_not_if_a_person_did():
    failure, person = "{do: fail, what: dark-signal, name: 23}", "{do: signal-stop, signal: 23}"
    assert seen(played(f"{ON_155}- wait: 98\n- {failure}\n- wait: 60")) == {("signal", True)}
    assert seen(played(f"{ON_155}- wait: 98\n- {person}\n- wait: 60")) == {("signal", False)}


def test_a_crew_that_reports_late_says_nothing_until_it_is_put_right():
    late = ON_155 + "- {do: fail, what: late-reports, name: 1001}\n- automatic: 3600\n"
    assert "1001" in played(late).desk[Roster].journeys
    assert not played(late + "- {do: repair, what: late-reports, name: 1001}\n- automatic: 600").desk[Roster].journeys


def test_simulate_names_each_stuck_train_and_each_hazard(monkeypatch, tmp_path):
    timetable = tmp_path / "one.csv"
    timetable.write_text(
        HEADINGS + "1001,Kiskunfélegyháza,,08:00,passenger,flirt,75\n1001,Galambos,08:10,,,,\n", "utf-8"
    )
    make = controller._make
    swap(monkeypatch, make, lambda shift, outlook, move: move.kind != "entry" and make(shift, outlook, move))
    monkeypatch.setitem(evidence.answers, "central", lambda desk, journey: None)
    arguments = ["simulate", "155", "--timetable", str(timetable)]
    result = json.loads(CliRunner().invoke(app, [*arguments, "--json"]).output)
    [stuck], [hazard] = result["stuck_list"], result["hazard_list"]
    assert stuck["train"] == "1001"
    assert "Galambos" in stuck["place"]
    assert stuck["reason"].startswith("It stands before Galambos B, which is at Stop.")
    assert (hazard["kind"], hazard["place"], hazard["trains"]) == ("astray", "at Kiskunfélegyháza (0+00)", ["1001"])
    printed = CliRunner().invoke(app, arguments)
    assert printed.exit_code == 1
    assert f"1001 is stuck {stuck['place']}. {stuck['reason']}" in printed.output
    assert hazard["reason"] in printed.output
