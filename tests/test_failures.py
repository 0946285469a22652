"""Random and injected failures, worked by the automatic controller."""

from collections import Counter

import pytest
from helpers import DAY, assert_all_in, replayed, shipped_shift

from forgalom.line.files import load_railway, shipped_ids
from forgalom.planning.timetable import Timetable
from forgalom.procedures.failures import Failures
from forgalom.procedures.trains import Call, Train
from forgalom.simulation import mishaps
from forgalom.simulation.faults import FAULTS
from forgalom.simulation.setup import automatic_shift, run_out
from forgalom.simulation.shift import Programme


def journal_of(shift):
    entries = []
    shift.record = entries.extend
    run_out(shift)
    return entries


@pytest.mark.parametrize(
    ("line", "edition"), [*((line, None) for line in shipped_ids()), ("155", "2015"), ("140", "2015")]
)
def test_every_train_comes_in_through_random_faults_and_the_journal_replays(line, edition):
    shift = shipped_shift(line, days=2, seed=1, faults=6, edition=edition)
    entries = journal_of(shift)
    assert_all_in(shift, 2 * len(shift.programme.timetable.trains))
    assert shift.world.tally.faults == 12
    assert replayed(shift, entries).summary() == shift.desk.summary()


PROCEDURES = {
    "false-occupation": {"declared-false", "call-on-shown"},
    "lost-detection": {"detection-lost", "tail-proved"},
    "dark-signal": {"waiting-reported", "allowed-on"},
    "stuck-signal": {"waiting-reported", "allowed-on"},
    "points": {"called-out", "points-clamped", "points-unclamped"},
    "trailed-points": {"points-clamped"},
    "crossing": {"order-read-back"},
    "block": {"intervals-ordered", "call-on-shown", "tail-proved", "intervals-ended"},
    "block-direction": {"counted"},
    "remote-control": {"mode-changed", "instructed"},
    "stalled-train": {"closure-changed", "coupled"},
    "divided-train": {"tail-reported", "coupled", "renumbered"},
    "light-vehicle": {"crossing-worked", "tail-proved"},
    "recorder": {"outage-reported"},
    "communications": {"outage-reported"},
    "visibility": {"outage-reported"},
}


def test_each_kind_of_fault_has_its_case():
    assert {*PROCEDURES, "line-telephone"} == set(FAULTS)


@pytest.mark.parametrize("kind", PROCEDURES)
def test_after_any_fault_a_lawful_way_finishes_the_shift(kind, monkeypatch):
    monkeypatch.setattr(mishaps, "kinds_on", lambda desk: [kind])
    shift = shipped_shift("155", seed=2, faults=5)
    used = Counter(entry.event.tag for entry in journal_of(shift))
    assert_all_in(shift, len(shift.programme.timetable.trains))
    assert PROCEDURES[kind] <= set(used)
    assert used["failure-signed-off"] >= len(shift.desk[Failures].open) == 0


def test_delay_rises_with_the_faults():
    shifts = [shipped_shift("80", days=2, seed=3, faults=faults) for faults in (0, 4, 16)]
    for shift in shifts:
        run_out(shift)
    none, some, many = (shift.world.tally.delay_s for shift in shifts)
    assert none < some < many


@pytest.mark.parametrize("step", [1, -1])
def test_a_stopping_flirt_keeps_the_published_twelve_minutes(step):
    railway = load_railway("80")
    stops = [place.name for place in railway.places.values() if place.kind != "crossover"][::step]
    # No call holds it: each is left as soon as the passengers are aboard.
    calls = tuple(Call(place, 3600, 3600) for place in stops)
    shift = automatic_shift(
        railway, Programme(Timetable((Train(str(3000 + (step < 0)), calls, 75, "passenger", "flirt"),)), DAY, 1)
    )
    times = []
    shift.on_call = lambda train, place, arrival, departure: times.append(arrival or departure)
    run_out(shift)
    assert len(times) == 6
    assert 11 * 60 < times[-1] - times[0] <= 12 * 60
