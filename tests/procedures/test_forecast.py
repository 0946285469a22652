from statistics import median

import pytest
from helpers import DAY, played, shipped_shift

from forgalom.base.clock import hhmm, on_day
from forgalom.procedures.records.forecast import delay_s, forecast
from forgalom.traffic.runs import Roster


@pytest.mark.parametrize(("line", "hours", "within_s"), [("155", 2, 45), ("80", 2, 45), ("35", 3, 150)])
def test_the_next_call_is_forecast_closely_and_never_in_the_past(line, hours, within_s):
    shift, said, errors = shipped_shift(line), {}, []

    def called(train, place, arrival, _departure):
        errors.extend(abs(at - arrival) for at in said.pop((train, place), ()) if arrival)

    shift.on_call = called
    for minute in range(5 * 60, (5 + hours) * 60):
        shift.run_until(on_day(DAY, minute * 60))
        for journey in shift.desk[Roster].journeys.values():
            ahead = forecast(shift.desk, journey)
            times = [at for found in ahead for at in (found.arrival, found.departure) if at]
            assert times == sorted(times)
            assert ahead[-1].place is journey.destination
            assert all(found.departure >= shift.now for found in ahead[:-1])
            call = next((found for found in ahead if found.stops and found.arrival), None)
            if call and journey.stage == "running":
                said.setdefault((journey.number, call.place.name), []).append(call.arrival)
    assert len(errors) > 30
    assert median(errors) < within_s


def test_a_train_that_is_kept_waiting_grows_late_with_the_clock():
    shift = played("""
line: 155
start: 2026-03-02 08:00
trains:
- {train: 7802, from: Kiskunmajsa, to: Kiskunfélegyháza, kind: passenger, length_m: 75, departure: "08:10",
   stops: [Galambos], standing: {place: Kiskunmajsa, track: II}}
steps: [wait: 300]""")
    desk, journey = shift.desk, shift.desk[Roster].journeys["7802"]
    ahead = forecast(desk, journey)
    assert [(found.place.name, found.stops) for found in ahead] == [
        ("Kiskunmajsa", True),
        ("Jászszentlászló", False),
        ("Galambos", True),
        ("Kiskunfélegyháza", True),
    ]
    assert (ahead[0].arrival, hhmm(ahead[0].departure), ahead[-1].departure) == (None, "08:10", None)
    assert delay_s(desk, journey) == 0
    shift.run_until(shift.now + 720)
    assert delay_s(desk, journey) == 420
    assert forecast(desk, journey)[-1].arrival == pytest.approx(ahead[-1].arrival + 420)
