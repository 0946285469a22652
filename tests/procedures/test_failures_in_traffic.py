"""Failed points and reported crossings, worked by the automatic controller."""

import pytest
from helpers import DAY, THIN, shipped_shift

from forgalom.base.clock import on_day
from forgalom.kernel.prompts import agenda
from forgalom.line.files import load_railway
from forgalom.planning.programme import Programme
from forgalom.planning.timetable import Timetable
from forgalom.procedures.failures.crossings import ReportCrossing
from forgalom.procedures.orders.order_book import OrderIssued
from forgalom.simulation.cast import AUTOMATIC
from forgalom.simulation.faults import Fault, set_fault
from forgalom.simulation.setup import automatic_shift, run_out
from forgalom.traffic.runs import Roster
from forgalom.traffic.trains import Call, Train
from forgalom.working.central.degraded.attendant import Attendants, Instruct, Instructed

HOUR = 3600


def lies_asked(desk):
    """By any prompt, or by the order that the attendant already has."""
    offered = (offer.command for prompt in agenda(desk) for offer in prompt.offers)
    ordered = (told.fields["to"] for told in desk[Attendants].told.values() if told.job == "clamp-points")
    return {*ordered, *(each.to for each in offered if isinstance(each, Instruct) and each.job == "clamp-points")}


@pytest.mark.parametrize("points", ["1", "2"])
@pytest.mark.parametrize("minute", [4, 14, 24])
def test_a_meet_over_failed_points_asks_for_one_lie_at_a_time(points, minute):
    def train(number, start, end):
        calls = Call(start, None, 8 * HOUR), Call("Galambos", 8.25 * HOUR, 8.5 * HOUR), Call(end)
        return Train(number, calls, 200, stock="m47")

    trains = train("45002", "Kiskunmajsa", "Kiskunfélegyháza"), train("45003", "Kiskunfélegyháza", "Kiskunmajsa")
    shift, entries = automatic_shift(load_railway("155"), Programme(Timetable(trains), DAY, 1)), []
    shift.record = entries.extend
    shift.run_until(on_day(DAY) + 8 * HOUR + minute * 60)
    set_fault(shift, Fault("points", points, "Galambos"), True)
    while shift.desk[Roster].journeys and shift.now < on_day(DAY) + 12 * HOUR:
        shift.run_until(shift.now + 30)
        assert len(lies_asked(shift.desk)) <= 1
    clamps = [e.event for e in entries if isinstance(e.event, Instructed) and e.event.job == "clamp-points"]
    assert (shift.world.tally.arrived, shift.world.tally.hazards) == (2, 0)
    assert 1 <= len(clamps) <= 2  # each train needs them one way, and nobody cranks them in vain


@pytest.mark.parametrize(
    ("line", "crossing"),
    [("35", "AS346"), ("35", "S365"), ("48", "3+80"), ("155", "AS153"), ("80", None)],
)
def test_a_reported_crossing_gets_into_the_order_of_each_train_that_passes_it(line, crossing):
    shift, entries = shipped_shift(line, every=THIN if line in ("80", "155") else 1), []
    shift.record = entries.extend
    railway = shift.desk.railway
    failed = railway.crossing(None, crossing) if crossing else next(c for c in railway.crossings.values() if c.proved)
    shift.submit(ReportCrossing(failed.name, failed.place_name), AUTOMATIC)
    run_out(shift)
    trains = shift.programme.timetable.trains
    assert (shift.world.tally.arrived, shift.world.tally.hazards, shift.world.tally.breaches) == (len(trains), 0, 0)
    orders = [entry.event for entry in entries if isinstance(entry.event, OrderIssued)]
    told = {order.train for order in orders if f"slow-crossing {failed.id}" in order.covers}
    ends = {t.number: sorted(railway.places[t.calls[i].place].x for i in (0, -1)) for t in trains}
    passing = {number for number, (low, high) in ends.items() if low < failed.x < high}
    assert passing and passing - told <= flagged(entries)


def flagged(entries):
    """Trains of which flagmen were told need no order."""
    return {entry.event.train for entry in entries if entry.event.tag == "flagmen-told"}
