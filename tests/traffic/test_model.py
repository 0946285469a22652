"""What must hold of whereabouts, authority and numbers at any moment of any run."""

import gc
import re
from dataclasses import is_dataclass

import pytest
from helpers import played

from forgalom.base.errors import BadInput
from forgalom.kernel import engine
from forgalom.kernel.rules import CHECKS
from forgalom.line.files import load_railway
from forgalom.line.model import EVEN, ODD
from forgalom.store.snapshots import pack, unpack
from forgalom.stress.runs import Run, make_up
from forgalom.traffic.authority import LetsGo, nothing_else_has_the_track
from forgalom.traffic.renumbering import Renumber
from forgalom.traffic.runs import Roster
from forgalom.traffic.whereabouts import Span, whereabouts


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


def _strings(root):
    seen, waiting = set(), [root]
    while waiting:
        thing = waiting.pop()
        if isinstance(thing, str):
            yield thing
        elif id(thing) not in seen and not type(thing).__module__.startswith(("forgalom.line", "forgalom.base")):
            seen.add(id(thing))
            if isinstance(thing, dict):
                waiting += (*thing, *thing.values())
            elif is_dataclass(type(thing)) or isinstance(thing, list | tuple | set | frozenset):
                waiting += gc.get_referents(thing)


@pytest.mark.parametrize(("line", "seed"), [("155", 1), ("155", 2), ("80", 1), ("35", 1), ("35", 2), ("48", 1)])
def test_nothing_stays_filed_under_a_number_that_was_changed(line, seed):
    railway = load_railway(line)
    script, changed = make_up(railway, seed).script, 0
    run = Run(railway, script)
    for step in script.steps[:-1]:
        run.take(step)
        desk = unpack(pack(run.shift.desk, railway), railway) if "automatic" in step else None
        for number, journey in list(desk[Roster].journeys.items()) if desk else ():
            command = Renumber(number, str(700_000 + int(number)))
            if not command.new_run(desk):
                for event in command.events(desk):
                    engine.apply(desk, engine.Entry(desk.now, desk.by, event))
                journey.formerly, desk[Roster].ended = (), {}
                left = [word for word in _strings((desk.parts, desk.timers)) if re.fullmatch(f"(crew )?{number}", word)]
                assert not left, f"{number} after {step}"
                changed += 1
    assert changed > 5
