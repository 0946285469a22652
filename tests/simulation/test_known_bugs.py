"""Faults that other railway simulators have had. Each test names where it was reported.

Reloading (ts2 109, SUMO 7837) is in store/test_store.py, and a lawful way after any fault (ts2 35) in test_failures.py.
"""

from collections import defaultdict
from contextlib import suppress
from datetime import date
from itertools import permutations

import pytest
from helpers import HEADINGS, THIN, assert_all_in, played, shift_for, shipped_shift

from forgalom.base.clock import local
from forgalom.base.errors import BadInput
from forgalom.exchange.timetables import parse_timetable
from forgalom.kernel.alarms import Alarms
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import CONTROLLER, Actor
from forgalom.line.files import load_railway
from forgalom.procedures.orders.order_book import OrderIssued
from forgalom.procedures.recovery.turning_back import TurnBack
from forgalom.signalling.block import ForceDirection
from forgalom.signalling.points import MovePoints
from forgalom.signalling.routes import SetRoute
from forgalom.signalling.state import Interlocking, Occupancy, PointMachines
from forgalom.simulation import mishaps
from forgalom.simulation.faults import Fault, set_fault
from forgalom.simulation.people import hand_over
from forgalom.simulation.setup import run_out
from forgalom.simulation.shift import Shift
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.runs import Roster
from forgalom.traffic.stopping import ReportStopped, StopTrains
from forgalom.traffic.visits import Visit

START = "line: 155\nstart: 2026-03-02 08:00\n"
CHECK_IN = "- {{do: check-in, train: {}, driver: Alfa, phone: radio}}\n"
ME = Actor("Test", CONTROLLER)


def standing(number, place, track, length=75):
    end = ("Kiskunfélegyháza", "Kiskunhalas")[number % 2]
    where = f"standing: {{place: {place}, track: {track}}}"
    return f"- {{train: {number}, from: {place}, to: {end}, length_m: {length}, {where}}}\n"


FACING = START + "trains:\n" + standing(1000, "Jászszentlászló", "II") + standing(1001, "Galambos", "II")
FACING += "steps:\n" + CHECK_IN.format(1000) + CHECK_IN.format(1001)
EXITS = SetRoute("Jászszentlászló", "V2", train="1000"), SetRoute("Galambos", "K2", train="1001")
ENTRIES = SetRoute("Kiskunmajsa", "A", "III"), SetRoute("Kiskunmajsa", "C", "III")


@pytest.mark.parametrize("commands", [*permutations(EXITS), *permutations(ENTRIES)])
def test_of_two_conflicting_requests_in_one_instant_exactly_one_wins(commands):  # SUMO 7534, hJOPserver 214
    shift = played(FACING)
    assert [isinstance(shift.submit(command, ME), Refusal) for command in commands] == [False, True]


def test_the_block_does_not_turn_while_the_points_of_an_exit_are_moving():  # hJOPserver 221
    shift = played(FACING)
    shift.submit(EXITS[0], ME)
    assert shift.desk[PointMachines].moving
    assert "BLK-2" in shift.submit(EXITS[1], ME).rules
    assert "BLK-3" in shift.submit(ForceDirection("Jászszentlászló–Galambos", "A test."), ME).rules


def test_when_detection_drops_under_a_train_the_locks_hold():  # JMRI 13459
    shift = played(FACING)
    shift.submit(EXITS[1], ME)
    shift.submit(Dispatch("1001", "Galambos"), ME)
    points = shift.desk.railway.points_at("Galambos", "2")
    while points.section not in shift.desk[Occupancy].occupied:
        shift.run_until(shift.now + 1)
    set_fault(shift, Fault("lost-detection", points.section.id), True)
    shift.run_until(shift.now + 300)
    assert "ILK-3" in shift.submit(MovePoints("Galambos", "2", "straight"), ME).rules
    assert "ILK-5" in {alarm.cause.rule for alarm in shift.desk[Alarms].sounding.values()}


@pytest.mark.parametrize("line", ["155", "80"])
def test_every_indication_and_command_delivered_twice_gives_the_same_run(line, monkeypatch):  # JMRI 3413
    def journal():
        shift, entries = shipped_shift(line, seed=5, faults=6, every=THIN), []
        shift.record = entries.extend
        run_out(shift)
        return entries

    def twice(shift, command, *by):
        outcome = tell(shift, command, *by)
        # Two calls or walks are two, an added train is a new one, and an order may be given again.
        if command.tag not in ("ring-driver", "record-inspection", "add-train", "issue-order", "hazard"):
            with suppress(BadInput):
                again = tell(shift, command, *by)
                assert again == [] or isinstance(again, Refusal) or command.tag in ("report-arrival", "report-tail"), (
                    command
                )
        return outcome

    def moves(entries):
        return [
            entry for entry in entries if entry.event.tag.startswith(("section-", "route-", "counted", "permission-"))
        ]

    once, tell = journal(), Shift.tell
    monkeypatch.setattr(Shift, "tell", twice)
    assert moves(journal()) == moves(once)


def freights(*trains):
    rows = "".join(
        f"{n},{start},,{at},freight,v43,{length}\n{n},{end},23:00,,,,\n" for n, start, end, at, length in trains
    )
    return parse_timetable(HEADINGS + rows, "", load_railway("155"))


def test_a_train_longer_than_a_loop_is_met_and_leaves_no_lock_behind():  # SUMO 15474, JMRI 7185
    # 750 m is more than Kiskunmajsa IV and Jászszentlászló I hold, and lies across three sections of a throat.
    ends = "Kiskunhalas", "Kiskunfélegyháza"
    shift = shift_for(
        "155",
        freights((1000, *ends, "01:00", 750), (1001, *ends[::-1], "01:00", 750), (1003, *ends[::-1], "01:06", 750)),
    )
    spans = []
    run_out(shift, lambda shift: spans.extend(len(seen.sections) for seen in shift.desk[Occupancy].trains.values()))
    assert_all_in(shift, 3)
    assert max(spans) >= 3


def test_of_three_trains_for_a_station_with_two_tracks_one_is_held_back():  # SUMO 17834
    ends = "Jászszentlászló", "Kiskunfélegyháza"
    shift = shift_for(
        "155",
        freights(
            (1000, *ends, "01:00", 700),
            (1002, *ends, "01:00", 700),
            (1001, *ends[::-1], "01:00", 700),
            (1003, *ends[::-1], "01:00", 700),
        ),
    )
    there = []
    run_out(
        shift,
        lambda shift: there.append(
            sum(bool(j[Visit].track) and j.at.name == "Galambos" for j in shift.desk[Roster].journeys.values())
        ),
    )
    assert_all_in(shift, 4)
    assert max(there) == 2


def test_a_train_that_reverses_half_way_along_a_route_leaves_locks_that_can_be_released():  # ts2 2
    shift = played(
        START + "trains: [{train: 1000, from: Jászszentlászló, to: Galambos, length_m: 400, works: true, "
        "standing: {place: Jászszentlászló, track: II}}]\nsteps:\n" + CHECK_IN.format(1000)
    )
    shift.submit(EXITS[0], ME)
    shift.submit(Dispatch("1000", "Jászszentlászló"), ME)
    while not any(lock.entered for lock in shift.desk[Interlocking].locks.values()):
        shift.run_until(shift.now + 1)
    shift.submit(StopTrains("1000"), ME)
    shift.run_until(shift.now + 60)
    shift.submit(ReportStopped("1000"), ME)
    assert not isinstance(shift.submit(TurnBack("1000", "1001"), ME), Refusal)
    shift.world.colleagues = True
    hand_over(shift, True)
    run_out(shift)
    assert (shift.desk[Interlocking].locks, shift.desk[Roster].journeys, shift.world.tally.hazards) == ({}, {}, 0)


APPROACHING = (
    START
    + """trains: [{train: 1001, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}]
steps:
- {do: check-in, train: 1001, driver: Alfa, phone: radio}
- {do: request-permission, train: 1001, from: Kiskunfélegyháza, to: Galambos}
- {do: grant-permission, train: 1001}
- {do: dispatch, train: 1001, from: Kiskunfélegyháza}
"""
)


def test_a_crossing_stays_closed_for_a_train_that_stops_in_its_approach():  # SUMO 17110
    shift = played(
        APPROACHING
        + """- wait: 60
- {do: stop-trains}
- wait: 600
- crossing: {name: AS24, is: disturbed}
- alarm: LVX-1
- {do: report-stopped, train: 1001}
- {do: let-proceed, train: 1001}
- wait: 150
- crossing: {name: AS24, is: open}"""
    )
    assert shift.world.tally.hazards == 0


def test_a_barrier_that_fails_to_fall_is_an_alarm_and_a_danger_if_nobody_acts():  # SUMO 9378
    played(
        APPROACHING
        + """- {do: fail, what: crossing, name: AS72}
- alarm: LVX-1
- prompt: ORD-5
- wait: 400
- hazard: true"""
    )


@pytest.mark.parametrize("day", [date(2026, 3, 28), date(2026, 10, 24), date(2026, 1, 31)])
def test_numbering_order_delays_and_timers_hold_over_midnight_and_clock_changes(day, monkeypatch):  # OSRD 3819
    monkeypatch.setattr(mishaps, "kinds_on", lambda desk: ["crossing"])
    calm, troubled = (shipped_shift("155", day=day, days=2, faults=faults, every=THIN) for faults in (0, 8))
    entries = []
    troubled.record = entries.extend
    for shift in (calm, troubled):
        run_out(shift)
        assert_all_in(shift, 2 * len(shift.programme.timetable.trains))
    # The hour that spring skips may hold a train's whole run; nothing is later than that.
    assert calm.world.tally.worst_delay_s < (3700 if day.month == 3 else 600)
    assert [entry.at for entry in entries] == sorted(entry.at for entry in entries)
    numbers = defaultdict(list)
    for entry in entries:
        if isinstance(entry.event, OrderIssued):
            numbers[local(entry.at).date()].append(entry.event.number)
    assert len(numbers) > 1
    assert all(found == list(range(1, len(found) + 1)) for found in numbers.values())
    flagmen = [(e.event.crossing, e.event.stage, e.at) for e in entries if e.event.tag == "flagmen-changed"]
    called = {(crossing, round(at + 1800)) for crossing, stage, at in flagmen if stage == "called"}
    assert set() < {(crossing, round(at)) for crossing, stage, at in flagmen if stage == "on-duty"} <= called


def test_a_circuit_that_dies_under_the_tail_of_a_long_train_does_not_free_its_track():
    shift = played("""
line: 155
start: 2026-03-02 08:00
trains: [{train: 45003, from: Galambos, to: Kiskunhalas, length_m: 700, standing: {place: Galambos, track: III}}]
steps:
- {do: check-in, train: 45003, driver: Driver Alfa, phone: "+36 00 000 0001"}
- {do: set-route, place: Galambos, signal: K3, train: 45003}
- {do: dispatch, train: 45003, from: Galambos}
- wait: 75
- {do: fail, what: lost-detection, place: Galambos, name: III}
- alarm: ILK-5
- {do: set-route, place: Galambos, signal: B, track: III, refused: ILK-1}
""")
    assert len(shift.desk[Occupancy].trains["45003"].sections) > 1
