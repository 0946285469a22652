"""Random and injected failures, worked by the automatic controller."""

from collections import Counter

import pytest
from helpers import DAY, LONG, THIN, assert_all_in, played, replayed, shipped_shift

from forgalom.kernel.rules import Refusal
from forgalom.line.files import load_railway, shipped_ids
from forgalom.planning.programme import Programme
from forgalom.planning.timetable import Timetable
from forgalom.procedures.failures.fault_book import Failures, ReportRepaired, SignOff
from forgalom.procedures.recovery.turning_back import TurnBack
from forgalom.signalling.state import Occupancy
from forgalom.simulation import mishaps
from forgalom.simulation.cast import AUTOMATIC
from forgalom.simulation.faults import FAULTS, OF_TRAINS, Fault, set_fault
from forgalom.simulation.setup import automatic_shift, run_out
from forgalom.traffic.runs import Roster
from forgalom.traffic.stopping import ReportStopped, StopTrains
from forgalom.traffic.trains import Call, Train

DAYS = 2 if LONG else 1


def journal_of(shift):
    entries = []
    shift.record = entries.extend
    run_out(shift)
    return entries


@pytest.mark.parametrize(
    ("line", "edition"), [*((line, None) for line in shipped_ids()), ("155", "2015"), ("140", "2015")]
)
def test_every_train_comes_in_through_random_faults_and_the_journal_replays(line, edition):
    shift = shipped_shift(line, days=DAYS, seed=1, faults=8, edition=edition, every=THIN if edition else 1)
    entries = journal_of(shift)
    assert_all_in(shift, DAYS * len(shift.programme.timetable.trains))
    assert shift.world.tally.faults == DAYS * 8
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


NEED_TRAFFIC = {*OF_TRAINS, "block", "block-direction", "crossing"}


def test_each_kind_of_fault_has_its_case():
    assert {*PROCEDURES, "line-telephone", "late-reports", "leaves-unasked"} == set(FAULTS)  # those two: test_monitor


@pytest.mark.parametrize("kind", PROCEDURES)
def test_after_any_fault_a_lawful_way_finishes_the_shift(kind, monkeypatch):
    monkeypatch.setattr(mishaps, "kinds_on", lambda desk: [kind])
    shift = shipped_shift("155", seed=2, faults=5, every=1 if kind in NEED_TRAFFIC else THIN)
    used = Counter(entry.event.tag for entry in journal_of(shift))
    assert_all_in(shift, len(shift.programme.timetable.trains))
    assert PROCEDURES[kind] <= set(used)
    assert used["failure-signed-off"] >= len(shift.desk[Failures].open) == 0


@pytest.mark.parametrize("line", ["35", "48"])
def test_a_crew_that_stalls_says_so_by_telephone_and_goes_on_after_the_repair(line):
    shift, entries = shipped_shift(line), []
    shift.record = entries.extend
    while not (moving := [number for number, runner in shift.world.runners.items() if runner.speed > 3]):
        shift.run_until(shift.now + 60)
    set_fault(shift, Fault("stalled-train", moving[0]), True)
    began = shift.now
    run_out(shift)
    assert_all_in(shift, len(shift.programme.timetable.trains))
    at = {entry.event.tag: entry.at - began for entry in reversed(entries)}
    assert at["failure-found"] < 600 < at["failure-ended"] <= at["resumed"] < 3 * 3600
    assert not shift.desk[Failures].open


def test_delay_rises_with_the_faults():
    shifts = [shipped_shift("80", days=DAYS, seed=3, faults=faults, every=THIN) for faults in (0, 4, 16)]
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


def one_train_each_way(line):
    railway = load_railway(line)
    first, *_between, last = railway.places
    ends = {"4002": (first, last, 3600), "4003": (last, first, 3 * 3600)}
    trains = tuple(Train(number, (Call(a, None, at), Call(b)), 480) for number, (a, b, at) in ends.items())
    return automatic_shift(railway, Programme(Timetable(trains), DAY, 1))


def circuits_to_fail():
    """Those next to a section without one, where the describer knows least; in the long search, all."""
    for line in ("155", "140", "80"):
        for section in load_railway(line).sections.values():
            blind = any(not other.detected and other.stretch for beside in section.next.values() for other in beside)
            if section.detected and (blind or LONG):
                yield from ((line, what, section.id) for what in ("lost-detection", "false-occupation"))


@pytest.mark.parametrize(("line", "what", "section"), list(circuits_to_fail()))
def test_trains_get_past_a_failed_track_circuit(line, what, section):
    shift = one_train_each_way(line)
    set_fault(shift, Fault(what, section), True)
    run_out(shift)
    tally = shift.world.tally
    assert (tally.arrived, tally.hazards, tally.breaches, shift.desk[Roster].journeys) == (2, 0, 0, {})


def test_a_crossing_stays_closed_under_a_train_that_turns_back_on_it():
    shift = played(
        """
line: 80
start: 2026-03-02 08:00
steps:
- {do: close-track, stretch: Rákosliget forgalmi kitérő–Pécel/left, reason: Tamping.}
- {do: add-train, train: 99001, from: Pécel, to: Rákos, length_m: 500, kind: works, works_on: STRETCH}
- {do: check-in, train: 99001, driver: Driver Alfa, phone: "+36 00 000 0001"}
- {do: request-permission, train: 99001, from: Pécel, to: Rákos}
- {do: grant-permission, train: 99001}
- {do: issue-order, train: 99001}
- {do: report-delivered, train: 99001}
- {do: dispatch, train: 99001, from: Pécel}
""".replace("STRETCH", "Rákosliget forgalmi kitérő–Pécel/left")
    )
    crossing, runner = shift.desk.railway.crossing(None, "AS154"), shift.world.runners["99001"]
    while runner.at(shift.now)[0] < -crossing.x - 150:
        shift.run_until(shift.now + 1)
    shift.submit(StopTrains("99001"), AUTOMATIC)
    shift.run_until(shift.now + 120)
    assert 0 < runner.head + crossing.x < runner.length
    for command in (ReportStopped("99001"), TurnBack("99001", "99002")):
        assert not isinstance(shift.submit(command, AUTOMATIC), Refusal)
    assert crossing.id in shift.world.closed
    assert shift.world.tally.hazards == 0


def test_a_circuit_repaired_under_a_train_is_not_signed_off_while_it_holds_a_section():
    shift = one_train_each_way("80")
    desk, fault = shift.desk, Fault("lost-detection", "80/right 116+50")
    set_fault(shift, fault, True)
    while not (desk[Failures].open and desk[Occupancy].lost):
        shift.run_until(shift.now + 1)
    shift.run_until(shift.now + 20)
    set_fault(shift, fault, False)
    [held] = desk[Occupancy].lost
    [number] = desk[Failures].open
    shift.submit(ReportRepaired(number), AUTOMATIC)
    assert "has not been confirmed clear" in str(shift.submit(SignOff(number), AUTOMATIC))
    run_out(shift)
    assert (held in desk[Occupancy].occupied, desk[Failures].open) == (False, {})
