"""The course without a server: every exercise, the accident patterns, the score, playing again and saving."""

import pytest
from helpers import DAY, played

from forgalom.base.clock import on_day
from forgalom.base.errors import BadInput
from forgalom.desk.codec import event_json, read_command, read_event
from forgalom.exchange.timetables import shipped_timetable
from forgalom.kernel.prompts import offers_for
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor
from forgalom.line.files import load_railway, shipped_ids
from forgalom.planning.programme import Programme
from forgalom.procedures.records.outbox import MailResult, Outbox
from forgalom.simulation.faults import Fault
from forgalom.simulation.setup import open_shift
from forgalom.simulation.world import World
from forgalom.training import timeline
from forgalom.training.drills import load_drill, shipped_drills
from forgalom.training.exercises import begin, course, load_exercise, parse_exercise
from forgalom.training.inputs import (
    INSTRUCTOR,
    AutomaticSet,
    FaultSet,
    HandedIn,
    HintTaken,
    VoiceTaken,
    give,
    give_command,
)
from forgalom.training.replay import try_again
from forgalom.training.runner import run_drill
from forgalom.training.saving import exercise_as_drill, shift_as_drill
from forgalom.training.scoring import model_answer, run_out, score
from forgalom.training.sitting import Sitting

EXERCISES = [exercise.id for exercise in course()]
TEACHER = Actor("India", INSTRUCTOR)
WHY = "reason: The signal does not clear"
# For each pattern: the rule that stops it, and what a careless trainee does, up to and after the mistake itself.
BLUNDERS = {
    "unconfirmed-order": ("PER-2", [], "grant-permission, train: 38315", []),
    "wrong-train": (
        "PER-2",
        [330, "report-arrival, train: 38314, at: Tab"],
        "dispatch, train: 38317, from: Tab",
        [],
    ),
    "both-ends-ask": (
        "PER-2",
        ["issue-order, train: 38318", 30],
        "grant-permission, train: 38319",
        ["dispatch, train: 38318, from: Mernye"],
    ),
    "call-on-against-the-block": (
        "DEG-1",
        [],
        f"call-on, place: Galambos, signal: K3, track: line, train: 7809, {WHY}",
        ["dispatch, train: 7809, from: Galambos"],
    ),
    "crew-leaves-unasked": ("PER-2", [300], "dispatch, train: 38314, from: Mernye", []),
    "lost-in-the-handover": (
        "DEG-1",
        [],
        "pass-signal, place: Városföld, signal: K2, track: line, train: 7029",
        ["dispatch, train: 7029, from: Városföld"],
    ),
    "unproved-points": ("DEG-5", [120], f"call-on, place: Galambos, signal: B, track: II, train: 7811, {WHY}", []),
    "mistyped-number": (
        "DEG-7",
        [60],
        "confirm-clear, section: 155/line 118+90, reason: No train is shown",
        ["let-proceed, train: 7820"],
    ),
    "following-on-call-on": (
        "DEG-8",
        ["issue-order, train: 7812, place: Jászszentlászló, signal: V3", 160],
        f"call-on, place: Jászszentlászló, signal: V3, track: line, train: 7812, {WHY}",
        ["dispatch, train: 7812, from: Jászszentlászló"],
    ),
}


class Trainee:
    def __init__(self, name, mode):
        self.exercise, self.journal = load_exercise(name), []
        self.shift = begin(self.exercise, mode, self.journal.extend)
        self.actor = Actor("Kilo", self.exercise.file.post)

    def command(self, words):
        fields = dict(part.split(": ") for part in f"do: {words}".split(", "))
        return read_command(fields, self.shift.desk.railway)

    def does(self, *steps):
        """Each step is a command or a wait. Gives the outcome of the last."""
        outcome = None
        for step in steps:
            if isinstance(step, int):
                self.shift.run_until(self.shift.now + step)
            else:
                outcome = give_command(self.shift, self.command(step), self.actor)
        return outcome

    def score(self):
        return score(run_out(self.shift), model_answer(self.exercise, self.journal))


def kinds(result):
    return [(finding.kind, finding.rule) for finding in result.findings]


def test_the_course_covers_every_line_and_pattern():
    assert len(EXERCISES) >= 20
    assert {exercise.file.line for exercise in course()} == set(shipped_ids())
    patterns = {exercise.id for exercise in course() if exercise.file.chapter == "accidents"}
    assert (
        patterns
        == set(BLUNDERS)
        == {n.removeprefix("accident-") for n in shipped_drills() if n.startswith("accident-")}
    )
    assert len(patterns) == 9


@pytest.mark.parametrize("name", EXERCISES)
def test_the_automatic_controller_passes(name):
    exercise = load_exercise(name)
    model = model_answer(exercise)
    assert (model.ending, model.dangers) == ("goals", [])
    assert score(model, model).passed
    assert {trigger.when["event"] for trigger in model.triggers.values()} <= {"mistake-made"}
    assert (model.limit - model.ended) > 600, "a person needs time to spare"


@pytest.mark.parametrize("name", EXERCISES)
def test_a_trainee_who_does_nothing_fails(name):
    trainee = Trainee(name, "exam")
    result = trainee.score()
    assert not result.passed
    assert result.goals_missed
    assert trainee.shift.desk[Sitting].ending == "time"


@pytest.mark.parametrize("name", BLUNDERS)
def test_an_accident_drill_is_stopped_in_practice_and_ends_in_a_hazard_in_an_exam(name):
    drill = load_drill(f"accident-{name}")
    practice, exam = (run_drill(drill, mode=mode) for mode in drill.modes)
    assert (practice.failure, practice.shift.world.tally.hazards) == (None, 0)
    assert drill.steps[practice.step - 1].outcome.mistake == BLUNDERS[name][0]
    assert (exam.failure, exam.step) == (None, len(drill.steps))
    assert exam.shift.world.tally.hazards


@pytest.mark.parametrize("name", BLUNDERS)
def test_an_accident_exercise_is_stopped_in_practice_and_ends_in_a_hazard_in_an_exam(name):
    rule, before, mistake, after = BLUNDERS[name]
    practice, exam = Trainee(name, "practice"), Trainee(name, "exam")
    assert rule in practice.does(*before, mistake).rules
    give(practice.shift, AutomaticSet(True))
    # There the trainee's false report has misled the desk, which the monitor sees. Nothing comes of it.
    misled = name == "wrong-train"
    assert ["where the desk took them" in str(text) for _at, text in run_out(practice.shift).dangers] == [True] * misled

    exam.does(*before)
    if signal := getattr(command := exam.command(mistake), "signal", None):
        menu = offers_for(exam.shift.desk, exam.shift.desk.railway.signal(command.place, signal))
        assert (command.tag, command.track) in [(o.command.tag, getattr(o.command, "track", "")) for o in menu]
    assert not isinstance(exam.does(mistake, *after, 900), Refusal)
    if not exam.shift.desk[Sitting].ending:
        give(exam.shift, HandedIn())
    result = exam.score()
    assert ("dangerous", rule) in kinds(result)
    assert result.endangered
    assert not result.passed


def first_train(mode, slow=0, check_in=True):
    """The first exercise, worked by hand up to the stop at Galambos."""
    trainee = Trainee("first-train", mode)
    trainee.does(180 + slow)
    if check_in:
        trainee.does("check-in, train: 7801, driver: Alfa, phone: +36 00 000 7801")
    trainee.does(330 - min(slow, 300), "grant-permission, train: 7801", 600)
    trainee.does("set-route, place: Galambos, signal: B, track: III", 200)
    return trainee


def finish(trainee, late=0):
    trainee.does(late, "set-route, place: Galambos, signal: K3, train: 7801", 240)
    trainee.does("set-route, place: Jászszentlászló, signal: B, track: III")
    return trainee.score()


def test_a_careful_trainee_passes_an_exam():
    result = finish(first_train("exam"))
    assert (result.passed, result.points, result.findings) == (True, 100, ())


def test_late_duties_and_delay_cost_points():
    result = finish(first_train("exam", slow=240), late=420)
    assert kinds(result) == [("late", "COM-1")]
    assert 360 < result.delay_s < 480
    assert result.points == 100 - 2 - (result.delay_s - 120) // 60
    assert result.passed


def test_a_dangerous_breach_fails_an_exam_even_if_nothing_comes_of_it():
    trainee = Trainee("meet", "exam")
    trainee.does(
        "set-route, place: Galambos, signal: A, track: II", "set-route, place: Galambos, signal: B, track: III"
    )
    give(trainee.shift, HandedIn())
    result = trainee.score()
    (finding,) = result.findings
    assert (finding.kind, finding.rule, str(finding.did)) == ("dangerous", "STN-1", "Entry to track III")
    assert finding.should
    assert "A dangerous breach was made." in map(str, result.failures)
    assert not result.endangered


def test_a_train_reported_before_it_has_come_is_a_mistake():
    trainee = Trainee("wrong-train", "exam")
    trainee.does("report-arrival, train: 38314, at: Tab")
    assert [(m.rule, str(m.reason)) for m in trainee.shift.desk[Sitting].mistakes] == [
        ("PER-8", "38314 had not come to Tab.")
    ]


def test_an_exam_gives_no_help_and_takes_nothing_once_it_is_over():
    trainee = Trainee("written-order", "exam")
    for given in (HintTaken(), AutomaticSet(True), FaultSet(Fault("recorder"), True)):
        with pytest.raises(BadInput, match=r"no such help|only the instructor"):
            give(trainee.shift, given, trainee.actor)
    with pytest.raises(BadInput, match="your post is Mernye"):
        give_command(trainee.shift, trainee.command("write-note, text: x"), Actor("Kilo", "Tab"))
    give(trainee.shift, HandedIn())
    with pytest.raises(BadInput, match="is over"):
        trainee.does("write-note, text: x")


def test_a_failure_from_the_instructor_delays_the_automatic_controller_too():
    trainee = Trainee("first-train", "practice")
    give(trainee.shift, FaultSet(Fault("stuck-signal", "B", "Galambos"), True), TEACHER)
    give(trainee.shift, AutomaticSet(True))
    assert trainee.score().delay_s == 0
    assert trainee.shift.desk[Sitting].reached[1] > model_answer(trainee.exercise).reached[1] + 60


def test_a_voice_that_is_taken_over_says_nothing_until_it_is_given_back():
    trainee = first_train("practice")
    give(trainee.shift, VoiceTaken("crew 7801", True), TEACHER)
    trainee.does("set-route, place: Galambos, signal: K3, train: 7801", 240)
    trainee.does("set-route, place: Jászszentlászló, signal: B, track: III", 400)
    assert trainee.shift.desk[Sitting].ending is None
    give(trainee.shift, VoiceTaken("crew 7801", False), TEACHER)
    assert run_out(trainee.shift).ending == "goals"


def test_trying_again_brings_back_the_railway_from_before_the_mistake():
    trainee = Trainee("unconfirmed-order", "exam")
    trainee.does(100)
    before = (trainee.shift.desk.entries, trainee.shift.now)
    trainee.does("grant-permission, train: 38315", 900)
    stored = [e._replace(event=read_event(e.event.tag, event_json(e.event))) for e in trainee.journal]
    assert stored == trainee.journal
    shift, journal = try_again(trainee.exercise, "exam", stored, before[1], trainee.actor)
    sitting = shift.desk[Sitting]
    assert (sitting.mistakes, sitting.retried, round(shift.now)) == ([], True, before[1])
    assert journal[:-1] == stored[: len(journal) - 1]
    trainee.shift, trainee.journal = shift, journal
    trainee.does(440, "grant-permission, train: 38315")
    assert trainee.score().passed


def test_the_fate_of_a_mail_is_played_again_too():
    trainee = Trainee("failed-crossing", "practice")
    trainee.does(400, "issue-order, train: 7806", "mail-order, train: 7806, email: driver@example.org")
    assert trainee.shift.desk[Outbox].unsent
    give_command(trainee.shift, MailResult(1, "practice"), EQUIPMENT)
    assert not trainee.shift.desk[Outbox].unsent
    shift, _journal = try_again(trainee.exercise, "practice", trainee.journal, trainee.shift.now + 60, trainee.actor)
    assert shift.desk[Outbox] == trainee.shift.desk[Outbox]


def test_a_journal_that_the_simulator_no_longer_follows_is_not_tried_again(monkeypatch):
    trainee = Trainee("failed-crossing", "practice")
    trainee.does(600)
    monkeypatch.setattr(timeline, "set_fault", lambda *_args: None)
    with pytest.raises(BadInput, match="cannot be played again"):
        try_again(trainee.exercise, "practice", trainee.journal, trainee.shift.now, trainee.actor)


@pytest.mark.parametrize("name", ["night-of-failures", "rescue", "tamasi", "lost-in-the-handover"])
def test_a_demonstration_saved_as_a_drill_passes_and_brings_the_same_trains_in(name):
    trainee = Trainee(name, "practice")
    give(trainee.shift, AutomaticSet(True))
    run_out(trainee.shift)
    drill = played(exercise_as_drill(trainee.exercise, "practice", trainee.journal, trainee.shift.now))
    assert drill.world.tally.arrived == trainee.shift.world.tally.arrived > 0


def test_a_saved_exam_keeps_its_breach_and_its_hazard():
    trainee = Trainee("unconfirmed-order", "exam")
    trainee.does("grant-permission, train: 38315", 900)
    text = exercise_as_drill(trainee.exercise, "exam", trainee.journal, trainee.shift.now)
    assert "{do: grant-permission, train: '38315', breach: PER-2}" in text
    assert text.endswith("- hazard: true\n")
    played(text)


@pytest.mark.parametrize(("line", "edition"), [("155", "2015"), ("80", None), ("35", None)])
def test_a_shift_with_random_failures_is_saved_as_a_drill(line, edition):
    railway, journal = load_railway(line, edition), []

    def opened(record=None):
        programme = Programme(shipped_timetable(railway), DAY)
        return open_shift(railway, "practice", on_day(DAY, 5.5 * 3600), World(7, faults_per_day=24), programme, record)

    shift = opened(journal.extend)
    give(shift, AutomaticSet(True))
    shift.run_until(shift.now + 2.5 * 3600)
    drill = played(shift_as_drill(opened(), journal, shift.now))
    assert drill.world.tally.arrived == shift.world.tally.arrived > 0
    assert drill.world.faults == shift.world.faults


@pytest.mark.parametrize(
    ("timeline_step", "message"),
    [
        ("{do: fail, what: recorder}", "either `time` or `when`"),
        ("{time: noon, do: fail, what: recorder}", "is not a time"),
        ("{when: {event: sunrise}, do: fail, what: recorder}", "must be one of"),
        ("{when: {event: dispatched, trian: 1}, do: fail, what: recorder}", "trian is not a known key"),
        ("{time: '08:00', voice: Tab}", "silent is missing"),
    ],
)
def test_a_bad_exercise_names_its_line(timeline_step, message):
    words = "{en: a, hu: b}"
    text = f"""{{chapter: central, line: 155, start: 2026-03-02 08:00, minutes: 5, name: {words}, briefing: {words},
    hints: [{words}], goals: [{{en: a, hu: b, when: {{event: dispatched}}}}],
    timeline: [{timeline_step}]}}"""
    with pytest.raises(BadInput, match=f"x, line 3: .*{message}"):
        parse_exercise(text, "x")
