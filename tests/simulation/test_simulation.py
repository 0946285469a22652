from collections import defaultdict
from datetime import date
from itertools import pairwise

import pytest
from helpers import HEADINGS, assert_all_in, played, replayed, shift_for
from hypothesis import given, settings
from hypothesis import strategies as st
from removal import swap
from timetables import crowds

from forgalom.base.errors import BadInput
from forgalom.exchange.timetables import parse_timetable, shipped_timetable
from forgalom.kernel.prompts import agenda, offers_for
from forgalom.kernel.state import CONTROLLER, Actor
from forgalom.line.files import load_railway, shipped_ids
from forgalom.planning import moves
from forgalom.planning.advice import caution
from forgalom.signalling import locking
from forgalom.signalling.routes import SetRoute
from forgalom.simulation.people import hand_over
from forgalom.simulation.setup import positions, run_out

FEW = settings(max_examples=settings.default.max_examples // 2)  # each is a whole shift


def test_the_hourly_timetable_runs_on_time():
    shift = shift_for("155", "155-hourly.csv")
    run_out(shift)
    assert_all_in(shift, 48)
    assert shift.world.tally.worst_delay_s <= 120


@pytest.mark.parametrize("day", [date(2026, 3, 28), date(2026, 10, 24), date(2026, 12, 31)])
def test_a_timetable_that_cannot_run_as_written_is_still_brought_in(day):
    shift = shift_for("155", "155-conflicts.csv", day, days=2)
    run_out(shift)
    assert_all_in(shift, 10)


@pytest.mark.parametrize("line", [*shipped_ids(), "155+140"])
def test_each_shipped_day_runs_and_replays(line):
    timetable, entries = shipped_timetable(load_railway(line)), []
    shift = shift_for(line, timetable)
    shift.record = entries.extend
    run_out(shift)
    assert_all_in(shift, len(timetable.trains))
    assert shift.world.tally.worst_delay_s < 600
    assert replayed(shift, entries).summary() == shift.desk.summary()


@FEW
@given(st.one_of(crowds("155"), crowds("155"), crowds("140"), crowds("80")), st.integers(0, 99))
def test_a_crowded_timetable_never_locks_the_line(crowd, seed):
    shift = shift_for(*crowd, seed=seed)
    run_out(shift)
    assert_all_in(shift, len(crowd[1].trains))


def _freights(*trains):
    ends = ("Kiskunhalas", "Kiskunfélegyháza")
    rows = (f"{n},{ends[n % 2]},,{at},freight,v43,750\n{n},{ends[1 - n % 2]},23:00,,,,\n" for n, at in trains)
    return parse_timetable(HEADINGS + "".join(rows), "", load_railway("155"))


def test_without_the_look_ahead_a_crowd_does_lock_the_line(monkeypatch):
    crowd = _freights(*((1000 + n, "01:00") for n in range(16)))
    shift = shift_for("155", crowd)
    run_out(shift)
    assert_all_in(shift, 16)
    all_in = shift.now
    swap(monkeypatch, moves.can_clear, lambda *_, **__: True)  # so that no train is asked to make room either
    shift = shift_for("155", crowd)
    shift.run_until(all_in + 3 * 3600)
    assert shift.world.tally.arrived < 16
    assert {speed for *_ends, speed in positions(shift)} == {0}


def test_a_person_is_warned_before_a_move_that_would_lock_the_line():
    def train(number, place, track):
        end = ("Kiskunfélegyháza", "Kiskunhalas")[number % 2]
        standing = f"standing: {{place: {place}, track: {track}}}"
        return f"- {{train: {number}, from: {place}, to: {end}, length_m: 750, {standing}}}\n"

    start = "line: 155\nstart: 2026-03-02 08:00\nsteps: [wait: 1]\ntrains:\n"
    start += train(1001, "Galambos", "II") + train(1000, "Jászszentlászló", "III")
    leave = SetRoute("Jászszentlászló", "V3", "line", "1000")
    assert caution(played(start).desk, leave) is None
    assert "lock the line" in str(caution(played(start + train(1003, "Galambos", "III")).desk, leave))


@FEW
@given(crowds("155", 5), st.randoms(use_true_random=False))
def test_whatever_a_person_is_allowed_to_do_is_safe_and_the_automatic_controller_can_take_over(crowd, chance):
    shift, entries, me = shift_for(*crowd), [], Actor("Test", CONTROLLER)
    shift.record = entries.extend
    desk, railway = shift.desk, shift.desk.railway
    things = [*(s for s in railway.signals.values() if s.routes), *railway.points.values()]
    hand_over(shift, False)
    shift.run_until(shift.now + 4500)
    for _ in range(150):
        offers = [offer for prompt in agenda(desk) for offer in prompt.offers]
        offers = offers if offers and chance.random() < 0.7 else offers_for(desk, chance.choice(things))
        # A signal thrown to Stop in front of a train is always allowed, and is not always safe.
        if (offer := offers and chance.choice(offers)) and not offer.asks and offer.command.tag != "signal-stop":
            try:
                if not caution(desk, offer.command.resolve(desk)) and getattr(offer.command, "train", "") is not None:
                    shift.submit(offer.command, me)
            except BadInput:
                pass
        shift.run_until(shift.now + chance.choice([0, 5, 60]))
    hand_over(shift, True)
    run_out(shift)
    assert_all_in(shift, len(crowd[1].trains))
    assert replayed(shift, entries).summary() == desk.summary()


def journal(seed, timetable="155-conflicts.csv"):
    shift, entries = shift_for("155", timetable, seed=seed), []
    shift.record = entries.extend
    run_out(shift)
    return entries


def test_the_same_seed_gives_the_same_run_and_another_does_not():
    assert journal(1) == journal(1) != journal(2)


def traces(shift):
    found = defaultdict(list)
    run_out(shift, lambda shift: [found[train].append(figures) for train, *figures in positions(shift)])
    return found


def test_trains_move_as_trains_do():
    found = traces(shift_for("155", "155-conflicts.csv"))
    for samples in found.values():
        for (head, _tail, speed), (next_head, _next_tail, next_speed) in pairwise(samples):
            assert -0.93 <= (next_speed - speed) / 36 <= 1.01
            assert abs(next_head - head) == pytest.approx((speed + next_speed) / 2 / 3.6 * 10, abs=21)
    top = {train: round(max(speed for *_ends, speed in samples)) for train, samples in found.items()}
    assert (top["7891"], top["7892"], top["45101"]) == (100, 70, 90)
    up_to_60 = {train: next(n for n, figures in enumerate(found[train]) if figures[2] > 60) for train in found}
    assert up_to_60["45101"] > 4 * up_to_60["7891"]


def test_the_whole_train_keeps_to_40_over_diverging_points():
    shift = played("""line: 155
start: 2026-03-02 08:00
trains: [{train: 1000, from: Galambos, to: Kiskunfélegyháza, length_m: 750, mass_t: 300,
  standing: {place: Galambos, track: II}}]
steps:
- {do: check-in, train: 1000, driver: Alfa, phone: radio}
- {do: request-permission, train: 1000, from: Galambos, to: Kiskunfélegyháza}
- {do: grant-permission, train: 1000}
- {do: set-route, place: Galambos, signal: V2, train: 1000}
- {do: dispatch, train: 1000, from: Galambos}""")
    samples = traces(shift)["1000"]
    assert max(speed for _head, tail, speed in samples if tail > 9198) == pytest.approx(40)
    assert max(speed for *_ends, speed in samples) == pytest.approx(90)


def test_a_signal_put_to_stop_close_before_a_train_is_passed_and_the_train_waits_for_the_word():
    shift = played("""line: 155
start: 2026-03-02 08:00
trains: [{train: 1001, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}]
steps:
- {do: check-in, train: 1001, driver: Alfa, phone: radio}
- {do: request-permission, train: 1001, from: Kiskunfélegyháza, to: Galambos}
- {do: grant-permission, train: 1001}
- {do: dispatch, train: 1001, from: Kiskunfélegyháza}
- wait: 98
- {do: signal-stop, signal: 23}
- wait: 300
- hazard: true""")
    [(_train, head, _tail, speed)] = positions(shift)
    assert (2330 < head < 2800, speed) == (True, 0)
    shift.world.colleagues = True
    shift.world.runners["1001"].wake = shift.now
    hand_over(shift, True)
    run_out(shift)
    assert shift.world.tally.arrived == 1


def test_the_monitor_sees_an_interlocking_that_clears_too_soon(monkeypatch):
    monkeypatch.setattr(locking, "in_position", lambda desk, lock: True)
    monkeypatch.setattr(moves, "EXIT_LEAD_S", 0)
    shift = shift_for("155", "155-conflicts.csv")
    run_out(shift)
    assert shift.world.tally.hazards > 0
