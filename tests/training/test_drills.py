import pytest
from helpers import played, replayed
from removal import mutations, without

from forgalom.base.errors import BadInput
from forgalom.desk.codec import event_json, read_event
from forgalom.kernel.rules import CHECKS, RULES
from forgalom.training.drills import load_drill, parse_drill, shipped_drills
from forgalom.training.runner import run_drill

DRILLS = {name: load_drill(name) for name in shipped_drills()}
CHECKED = {rule.id for checks in CHECKS.values() for rule, _check in checks}
START = "line: 155\nstart: 2026-03-02 08:00\n"
ROUTE = "{do: set-route, place: Galambos, signal: A, track: II"


@pytest.mark.parametrize("name", DRILLS)
def test_a_shipped_drill_passes_and_its_journal_replays(name):
    entries = []
    result = run_drill(DRILLS[name], entries.extend)
    assert result.failure is None, f"step {result.step}: {result.failure}"
    if not any(getattr(step.action, "hazard", False) for step in DRILLS[name].steps):
        assert result.shift.world.tally.hazards == 0
    stored = [entry._replace(event=read_event(entry.event.tag, event_json(entry.event))) for entry in entries]
    assert stored == entries
    assert replayed(result.shift, stored).summary() == result.shift.desk.summary()


def test_every_rule_has_a_drill():
    assert set(RULES) == {rule for drill in DRILLS.values() for rule in drill.rules}


def fails(drill):
    try:
        return run_drill(drill).failure is not None
    except BadInput:
        return True


def noticed(rule):
    return any(fails(drill) for drill in DRILLS.values() if rule in drill.rules)


@pytest.mark.parametrize("rule", sorted((RULES.keys() - mutations().keys()) | CHECKED))
def test_a_drill_fails_without_its_rule(rule, monkeypatch):
    without(rule, monkeypatch)
    assert noticed(rule), "Add a drill that needs the rule. If it is only a behaviour, name its @mutation."


@pytest.mark.parametrize("rule", sorted(mutations()))
def test_a_drill_fails_without_what_its_rule_does(rule, monkeypatch):
    mutations()[rule](monkeypatch)
    assert noticed(rule)


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (ROUTE + ", refused: ILK-2}", "Expected a refusal under ILK-2, but it was accepted"),
        (ROUTE + ", breach: STN-1}", "Expected a breach of STN-1, but it was accepted"),
        ("{do: set-route, place: Galambos, signal: A, track: I}", "Expected acceptance, but it was refused (ILK-7"),
        ("{do: set-route, place: Galambos, signal: A, track: I, refused: ILK-1}", "but it was refused (ILK-7"),
        ("signal: {place: Galambos, name: A, shows: proceed}", "Galambos A: expected proceed, found stop."),
    ],
)
def test_the_first_step_that_goes_otherwise_is_named(step, message):
    result = run_drill(parse_drill(f"{START}steps:\n- wait: 1\n- {step}\n- {step}", "drill"))
    assert (result.step, result.line) == (2, 5)
    assert message in str(result.failure)


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ("{do: set-route, place: Galambs, signal: A, track: II}", "no place called Galambs"),
        ("{do: set-route, place: Galambos, signal: Z, track: II}", "Galambos has no signal Z"),
        ("{do: set-route, place: Galambos, signal: A}", "Say which track"),
        (ROUTE + ", trian: 1}", "trian is not a known key"),
        (ROUTE + ", refused: XYZ-1}", "no rule XYZ-1"),
        ("{do: set-rout}", "Did you mean set-route?"),
        ("{do: track-circuit, section: x, occupied: false}", "no command track-circuit"),
        ("{do: dispatch, train: 9, from: Galambos}", "no train 9"),
        ("{do: dispatch, train: 9}", "from is missing"),
        ("{do: cancel-route, place: Galambos, signal: A}", "No route is set"),
        ("{do: repair, what: points, place: Galambos, name: 2}", "has not failed"),
        ("wait: -1", "wait cannot be “-1”"),
        ("wait: nan", "wait cannot be “nan”"),
        ("{}", "one command, one wait or one check"),
    ],
)
def test_bad_input_names_its_line_and_cause(step, message):
    with pytest.raises(BadInput, match="drill, line 4: ") as error:
        played(f"{START}steps:\n- {step}")
    assert message in str(error.value)


def test_an_exam_lets_a_procedural_mistake_through_but_not_the_interlocking():
    shift = played(f"""{START}mode: exam
steps:
- {ROUTE}}}
- {{do: set-route, place: Galambos, signal: B, track: II, refused: ILK-2}}
- {{do: set-route, place: Galambos, signal: B, track: III, breach: STN-1}}""")
    assert shift.world.tally.breaches == 1
