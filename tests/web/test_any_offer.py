"""Somebody presses whatever the menus offer. The desk must never raise, and in practice never endanger a train."""

import os
import random
from contextlib import suppress
from dataclasses import replace

import pytest
from timetables import with_pick_up_freights

from forgalom.base.clock import hhmm
from forgalom.base.errors import BadInput
from forgalom.kernel.alarms import RuleBreached
from forgalom.kernel.prompts import agenda, offers_for
from forgalom.simulation.cast import AUTOMATIC
from forgalom.simulation.shift import HazardSeen
from forgalom.traffic.open_items import open_items
from forgalom.traffic.runs import Roster
from forgalom.traffic.visits import Visit
from forgalom.web.fields import field_data

TOPICS = {"Shunting", "Loading", "Works", "Overhead line", "Speed restrictions"}
RUNS = {
    "155": ("47002", 6, 300, ("Kiskunhalas", "Harkakötöny", "Tajó", "Kiskunmajsa", "Galambos", "Kiskunfélegyháza")),
    "140": ("47002", 6, 300, ("Kecskemét", "Városföld", "Kiskunfélegyháza")),
}


def filled_in(desk, offer, chance):
    values = {}
    for name in offer.asks:
        field = field_data(desk, offer.command, name, "en")
        if field["kind"] == "choice" and field["choices"]:
            values[name] = chance.choice(field["choices"])[0] or None
        elif field["kind"] == "tick":
            values[name] = chance.random() < 0.5
        elif field["value"] == "":
            values[name] = {"until": hhmm(desk.now + 1800), "valid_until": "2030-01-01"}.get(name, "Papa")
    return replace(offer.command, **values)


def press_something(shift, chance):
    desk, railway = shift.desk, shift.desk.railway
    standing = [journey for journey in desk[Roster].journeys.values() if journey[Visit].standing]
    things = [*railway.sections.values(), *railway.points.values(), *railway.places.values()]
    thing = chance.choice(standing if standing and chance.random() < 0.7 else things)
    if offered := [offer for offer in offers_for(desk, thing) if str(offer.topic) in TOPICS]:
        with suppress(BadInput):
            command = filled_in(desk, chance.choice(offered), chance)
            command.label(desk)
            shift.submit(command, AUTOMATIC)


@pytest.mark.parametrize("seed", range(int(os.environ.get("EXAMPLES", 50)) // 50))
@pytest.mark.parametrize("mode", ["practice", "exam"])
@pytest.mark.parametrize("line", RUNS)
def test_shunting_and_works_in_any_order(line, mode, seed):
    (shift, _trains), chance = with_pick_up_freights(line, RUNS[line], days=1, seed=seed), random.Random(seed)
    shift.run_until(shift.now + 6.5 * 3600)
    shift.desk.mode, register = mode, []
    shift.record = register.extend
    for _press in range(120):
        shift.run_until(shift.now + chance.choice([1, 20, 240]))
        press_something(shift, chance)
        agenda(shift.desk)
        open_items(shift.desk)
    assert {"work-entered", "job-given"} <= {entry.event.tag for entry in register}
    assert (
        mode == "exam" or [str(e.event.text) for e in register if isinstance(e.event, HazardSeen | RuleBreached)] == []
    )
