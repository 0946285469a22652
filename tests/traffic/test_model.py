"""What must hold of whereabouts, authority and numbers at any moment of any run."""

from dataclasses import fields, is_dataclass

import pytest
from helpers import played, replayed

from forgalom.base.errors import BadInput
from forgalom.desk.codec import event_json, read_event
from forgalom.kernel import engine
from forgalom.kernel.rules import CHECKS
from forgalom.kernel.state import Actor, Desk
from forgalom.line.files import load_railway
from forgalom.line.model import EVEN, ODD
from forgalom.procedures.orders.order_book import Written
from forgalom.store.snapshots import pack, unpack
from forgalom.stress.runs import Run, Script, make_up
from forgalom.traffic.authority import LetsGo, nothing_else_has_the_track
from forgalom.traffic.renumbering import Relabelled
from forgalom.traffic.runs import Roster
from forgalom.traffic.whereabouts import Span, whereabouts
from forgalom.training.drills import DrillTrain, parse_drill
from forgalom.training.runner import bring_on, run_drill
from forgalom.working.telephone.orders import not_yet_ordered


def test_spans_that_only_touch_do_not_meet():
    line = load_railway("35").lines["35"]
    one, touching, across = Span.between(line, 0, 10), Span.between(line, 20, 10), Span.between(line, 9, 11)
    assert (one.meets(touching), one.meets(across), across.meets(touching)) == (False, True, True)
    assert (touching.near(EVEN), touching.far(EVEN), touching.near(ODD), touching.far(ODD)) == (10, 20, -20, -10)
    assert one.joined(touching).covers(across)
    assert not one.covers(across)


def test_spans_on_parallel_tracks_do_not_meet():
    line = load_railway("80").lines["80"]
    left, right = (Span.over(line, stretch.sections) for stretch in line.leaving(line.stretches[0].start.name, EVEN))
    assert not left.meets(right)
    assert left.meets(Span.between(line, right.low, right.high))


def test_every_command_that_lets_a_train_go_passes_the_one_test():
    assert nothing_else_has_the_track in [check for _rule, check in CHECKS[LetsGo]]
    moving = (
        "dispatch grant-permission set-route call-on pass-signal let-proceed resume set-back-train report-departure"
    )
    assert all(issubclass(LetsGo.known[tag], LetsGo) for tag in moving.split())


def test_a_chainage_is_a_place_of_its_own_line_only():
    line = load_railway("35").lines["35"]
    assert line.place("230 + 00") is line.place("230+00")
    assert line.place("494+60") is line.places["Karád"]
    assert "230+00" not in [place.name for place in line.places.values()]
    with pytest.raises(BadInput, match="Chainage 900\\+00 is not on line 35"):
        line.place("900+00")


def test_a_train_at_a_chainage_is_still_there_after_a_snapshot():
    desk = played("""line: 35
mode: live
start: 2026-03-02 08:00
steps:
- {do: add-train, train: 2, from: Mernye, to: Tab, length_m: 28}
- {do: locate-train, train: 2, at: 231+07, reason: Found there.}""").desk
    journey = unpack(pack(desk, desk.railway), desk.railway)[Roster].journeys["2"]
    assert journey.at is desk.railway.place("231+07")
    assert str(whereabouts(desk, journey).label) == "231+07"


def _holders_of(number, thing, path="desk"):
    """Who said what, and under which number, is history and stays."""
    if isinstance(thing, str):
        yield from [path] if thing in (number, f"crew {number}") else []
    elif isinstance(thing, Actor) or type(thing).__module__.startswith(("forgalom.line", "forgalom.base")):
        return
    elif isinstance(thing, dict | list | tuple | set | frozenset):
        for each in (*thing, *thing.values()) if isinstance(thing, dict) else thing:
            yield from _holders_of(number, each, path)
    elif is_dataclass(type(thing)):
        for name in {each.name for each in fields(thing)} - {"formerly", "carried_on", "previous", "ended"}:
            yield from _holders_of(number, getattr(thing, name), f"{type(thing).__name__}.{name}")


@pytest.mark.parametrize(("line", "seed"), [("155", 1), ("80", 1), ("35", 1), ("48", 1)])
def test_nothing_stays_filed_under_a_number_that_was_changed(line, seed):
    railway, entries, changed = load_railway(line), [], 0
    script = make_up(railway, seed).script
    run = Run(railway, Script(script.start, ()), lambda shift: setattr(shift, "record", entries.extend))
    for train in script.trains:
        bring_on(run.shift, DrillTrain.model_validate(train))
    for step in script.steps:
        run.take(step)
    desk = Desk(railway, "practice", 0)
    for index, entry in enumerate(entries):
        engine.apply(desk, entry)
        for number in list(desk[Roster].journeys) if index % (len(entries) // 12) == 0 else ():
            copy = unpack(pack(desk, railway), railway)
            Relabelled("777777", number).apply(copy)
            assert not set(_holders_of(number, (copy.parts, copy.timers)))
            changed += 1
    assert changed > 5


def test_a_closure_in_an_order_is_the_same_after_a_restart():
    entries = []
    drill = parse_drill(
        """line: 35
mode: live
start: 2026-03-02 08:00
steps:
- {do: close-track, stretch: Mernye–Felsőmocsolád, reason: Ballast.}
- {do: add-train, train: 2, from: Mernye, to: 230+00, length_m: 28, kind: works}
- {do: issue-order, train: 2}
- {do: read-back, train: 2}""",
        "drill",
    )
    shift = run_drill(drill, entries.extend).shift
    stored = [entry._replace(event=read_event(entry.event.tag, event_json(entry.event))) for entry in entries]
    desk = replayed(shift, stored)
    journey = desk[Roster].journeys["2"]
    assert "le van zárva" in journey[Written].orders[0].text
    assert not_yet_ordered(desk, journey) == []
