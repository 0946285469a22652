"""An error is planted in each place where one can arise. A served desk goes on; anything else crashes."""

import json
from functools import partial, wraps

import pytest
from helpers import DAY, shipped_shift
from structlog.testing import capture_logs

from forgalom.base.clock import on_day
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.desk.codec import read_command
from forgalom.kernel import engine, prompts
from forgalom.kernel.alarms import Alarms, InternalErrorMet, RuleBreached
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import CHECKS, RULES, Refusal
from forgalom.kernel.state import Actor
from forgalom.line.files import load_railway
from forgalom.line.model import Signal
from forgalom.procedures.records.remarks import Remarked, WriteNote
from forgalom.service.books import book_of
from forgalom.service.desks import Desks
from forgalom.service.errors import NotDone
from forgalom.service.seats import Seat
from forgalom.service.training import Trainee, start
from forgalom.signalling.detection import SectionOccupied
from forgalom.signalling.locking import ReleaseTimeRanOut
from forgalom.signalling.routes import SetRoute
from forgalom.signalling.state import Interlocking
from forgalom.simulation import running as driving
from forgalom.simulation import shift as simulator
from forgalom.simulation.setup import run_out
from forgalom.traffic.runs import Roster, TrainPlanned
from forgalom.training.drills import parse_drill
from forgalom.training.exercises import load_exercise
from forgalom.training.runner import run_drill
from forgalom.training.sitting import Sitting
from forgalom.web import views
from forgalom.web.objects import object_view
from forgalom.web.offers import Viewer

SEAT, MERNYE = Seat("Test"), Seat("Test", "Mernye")
ROUTE = SetRoute("Galambos", "A", "II")
DRILL = """
title: A route
line: 155
start: 2026-03-02 08:00
steps: [{do: set-route, place: Galambos, signal: A, track: II}, wait: 99]
"""


def broken(*_arguments):
    raise KeyError("planted")


def half_broken(real):
    @wraps(real)
    def does_it_and_fails(*arguments):
        real(*arguments)
        broken()

    return does_it_and_fails


def break_check(monkeypatch, kind):
    monkeypatch.setitem(CHECKS, kind, [(RULES["PER-1"], broken), *CHECKS.get(kind, ())])


def add_reaction(monkeypatch, event, reaction):
    monkeypatch.setitem(engine._REACTIONS, event, [(reaction, False), *engine._REACTIONS.get(event, ())])


@pytest.fixture
def logged():
    with capture_logs() as lines:
        yield lines


@pytest.fixture
def wall():
    return [on_day(DAY, 3 * 3600)]


@pytest.fixture
def live(database, wall):
    return Desks(database, lambda: wall[0]).open(load_railway("35"), "live", Actor("Test"))


@pytest.fixture
def practice(database, wall):
    return _paused(database, wall=wall)


def _paused(database, mode="practice", wall=(0,)):
    running = Desks(database, lambda: wall[0]).open(
        load_railway("155"), mode, Actor("Test"), start=on_day(DAY, 6 * 3600), seed=3
    )
    running.clock.paused = True
    running.set_clock(SEAT, None, True, None, False)
    return running


def work(running, minutes):
    """The automatic controller has the desk for so long."""
    end = running.desk.now + 60 * minutes
    for _press in range(minutes // 5):
        running.set_clock(SEAT, None, True, True, True)
    assert running.desk.now == end


def give(running, seat=SEAT, **fields):
    return running.submit(read_command(fields, running.desk.railway), seat)


def view(running, seat=SEAT):
    return views.desk_view(Viewer(running, seat, "en"))


def events(running, kind):
    return [entry.event for entry in running.journal.entries() if isinstance(entry.event, kind)]


def assert_contained(running, logged, told, seat=SEAT):
    """Logged once, told on the screen, and the desk is what its journal says."""
    trouble = view(running, seat)["trouble"]
    assert trouble.startswith("Internal error.") and told in trouble and "planted" not in trouble
    assert [(line["event"], line["desk"]) for line in logged] == [("internal error", running.id)]
    stored = Desks(running.journal.database).get(running.id)
    assert (running.desk.summary(), running.desk.entries) == (stored.desk.summary(), stored.desk.entries)
    assert json.loads(running._surroundings()) == json.loads(stored._surroundings())


@pytest.mark.parametrize("mode", ["practice", "exam"])
def test_an_authority_whose_check_fails_is_refused(database, mode, logged, monkeypatch):
    running = _paused(database, mode)
    break_check(monkeypatch, SetRoute)
    for _again in range(2):
        assert str(running.submit(ROUTE, SEAT)) == "PER-1: The desk could not check rule PER-1."
    assert not running.desk[Interlocking].locks
    assert_contained(running, logged, "PER-1")


@pytest.mark.parametrize(
    "stop",
    [
        {"do": "signal-stop", "place": "Galambos", "signal": "A"},
        {"do": "hold-block", "stretch": "Jászszentlászló–Galambos"},
        {"do": "stop-trains"},
    ],
    ids=lambda stop: stop["do"],
)
def test_a_check_that_fails_does_not_hold_up_a_stop(practice, stop, logged, monkeypatch):
    while not any(runner.speed for runner in practice.shift.world.runners.values()):
        work(practice, 5)
    break_check(monkeypatch, Command)
    assert not isinstance(give(practice, **stop), Refusal)
    assert_contained(practice, logged, "PER-1")


def test_a_fact_whose_check_fails_is_recorded_with_an_alarm_and_is_no_breach(live, logged, monkeypatch):
    fact = read_command({"do": "report-outage", "what": "recorder"}, live.desk.railway)
    break_check(monkeypatch, type(fact))
    outcome = live.submit(fact, MERNYE)
    assert (outcome[0].event.tag, events(live, RuleBreached)) == ("outage-reported", [])
    assert view(live, MERNYE)["agenda"][0]["text"] == "Internal error. The desk could not check rule PER-1."
    assert_contained(live, logged, "PER-1", MERNYE)


def test_a_check_that_fails_is_not_the_trainees_mistake(database, logged, monkeypatch):
    desks = Desks(database)
    running = desks.get(start(desks, Trainee("t", "Test", ""), load_exercise("first-train"), "exam"))
    break_check(monkeypatch, Command)
    give(running, do="report-outage", what="recorder")
    assert events(running, InternalErrorMet)
    assert running.desk[Sitting].mistakes == []


@pytest.mark.parametrize("error", [KeyError("planted"), BadInput(_("planted"))], ids=["any", "bad input"])
def test_a_reaction_that_fails_half_way_leaves_nothing_and_the_others_still_follow(live, error, logged, monkeypatch):
    def note(words, fails, desk, event):
        if event.text == "Asked.":
            yield Remarked(**vars(event) | {"text": words})
            if fails:
                raise error

    def half(desk, event):
        return note("Half.", True, desk, event)

    add_reaction(monkeypatch, Remarked, partial(note, "Follows.", False))
    add_reaction(monkeypatch, Remarked, half)
    for _again in range(2):
        live.submit(WriteNote("Asked."), MERNYE)
    assert [event.text for event in events(live, Remarked)] == ["Asked.", "Follows."] * 2
    assert [type(alarm.cause) for alarm in live.desk[Alarms].sounding.values()] == [InternalErrorMet]
    assert_contained(live, logged, "automatic step was left out", MERNYE)


def test_trains_run_as_they_would_past_a_reaction_that_always_fails(database, practice, logged, monkeypatch):
    sound = _paused(database)
    work(sound, 60)
    add_reaction(monkeypatch, SectionOccupied, broken)
    work(practice, 60)
    assert practice.shift.world.tally == sound.shift.world.tally
    assert practice.shift.world.tally.arrived
    assert_contained(practice, logged, "automatic step was left out")


def test_a_command_that_fails_half_way_has_not_happened(app, client_as, logged, monkeypatch):
    running = app.state.desks.open(load_railway("35"), "live", Actor("Test"))
    client, path = client_as("controller"), f"/api/v1/desks/{running.id}/commands"
    fact = {"json": {"do": "report-outage", "what": "recorder"}, "headers": {"Idempotency-Key": "k"}}
    kind, before = engine.Event.known["outage-reported"], running.desk.entries
    with monkeypatch.context() as patch:
        patch.setattr(kind, "apply", half_broken(kind.apply))
        answer = client.post(path, **fact)
    assert (answer.status_code, running.desk.entries) == (500, before)
    assert "nothing has changed" in answer.json()["error"]
    logged[:] = [line for line in logged if line["event"] != "request"]
    assert_contained(running, logged, "nothing has changed", MERNYE)
    assert client.get("/health").json() == {"status": "degraded"}
    assert client.post(path, **fact).json()["events"][0] == "outage-reported"


def test_an_error_undoes_all_of_one_change(live, logged):
    with pytest.raises(NotDone), live.changing():
        live.submit(WriteNote("The first of two."), MERNYE)
        broken()
    assert events(live, Remarked) == []
    assert_contained(live, logged, "nothing has changed", MERNYE)


def test_a_timer_that_fails_is_tried_again_and_the_clock_goes_on(practice, wall, logged, monkeypatch):
    practice.submit(ROUTE, SEAT)
    give(practice, do="signal-stop", place="Galambos", signal="A")
    give(practice, do="force-release", place="Galambos", signal="A", reason="A test.")
    (lock,) = practice.desk[Interlocking].locks

    def wait(seconds):
        with practice.changing():
            practice._run_until(practice.desk.now + seconds)

    with monkeypatch.context() as patch:
        patch.setattr(ReleaseTimeRanOut, "apply", half_broken(ReleaseTimeRanOut.apply))
        wait(400)
        assert lock in practice.desk[Interlocking].locks
        assert_contained(practice, logged, "A timer about signalling")
    wait(60)
    assert lock not in practice.desk[Interlocking].locks
    wait(120)
    assert practice.trouble  # nobody has had time to read it
    wall[0] += 121
    assert practice.trouble is None


def test_a_live_desk_ticks_on_past_a_train_that_it_cannot_take_and_takes_it_later(live, wall, logged, monkeypatch):
    unlucky, following = (live.shift.programme.train(live.shift.coming[0].run + n) for n in (0, 1))
    real = TrainPlanned.apply
    with monkeypatch.context() as patch:
        patch.setattr(
            TrainPlanned, "apply", lambda e, desk: (half_broken(real) if e.plan == unlucky else real)(e, desk)
        )
        wall[0] = following.departure - 11 * 3600
        live.tick()
        assert live.desk.now == wall[0]
        assert [train.number in live.desk[Roster].journeys for train in (unlucky, following)] == [False, True]
        assert_contained(live, logged, f"Train {unlucky.number} of the timetable is missing", MERNYE)
    wall[0] += 60
    live.tick()
    assert unlucky.number in live.desk[Roster].journeys


def test_a_prompter_that_fails_takes_no_other_prompt_with_it(practice, logged, monkeypatch):
    practice.set_clock(SEAT, None, True, None, True)
    sound = view(practice)["agenda"]
    monkeypatch.setattr(broken, "__module__", "forgalom.procedures.passengers.lighting")
    monkeypatch.setattr(prompts, "_PROMPTERS", [broken, *prompts._PROMPTERS])
    assert view(practice)["agenda"] == sound != []
    assert_contained(practice, logged, "about passenger information may be missing")


@pytest.mark.parametrize(("kept", "planted"), [("_OFFERERS", (Signal, None, broken)), ("_NOTERS", (Signal, broken))])
def test_a_menu_opens_without_the_offerer_that_fails(practice, kept, planted, logged, monkeypatch):
    menu = partial(object_view, Viewer(practice, SEAT, "en"), "signal", ROUTE.start(practice.desk).id)
    sound = menu()
    monkeypatch.setattr(prompts, kept, [planted, *getattr(prompts, kept)])
    assert menu() == sound
    assert sound["offers"]
    assert_contained(practice, logged, "may be missing")


def test_a_menu_opens_without_a_button_that_cannot_be_worded(practice, logged, monkeypatch):
    monkeypatch.setattr(SetRoute, "label", broken)
    menu = object_view(Viewer(practice, SEAT, "en"), "signal", ROUTE.start(practice.desk).id)
    assert "set-route" not in [offer["command"]["do"] for offer in menu["offers"]]
    assert_contained(practice, logged, "Part of the screen")


def test_a_train_that_cannot_be_described_is_still_listed(practice, logged, monkeypatch):
    monkeypatch.setattr(views, "delay_s", broken)
    assert {train["number"] for train in view(practice)["trains"]} == set(practice.desk[Roster].journeys) != set()
    assert_contained(practice, logged, "Part of the screen")


def test_an_entry_that_cannot_be_written_out_keeps_neither_the_desk_nor_its_book_shut(live, logged, monkeypatch):
    monkeypatch.setattr(Remarked, "book", broken)
    live.submit(WriteNote("Kept."), MERNYE)
    assert [event.text for event in events(live, Remarked)] == ["Kept."]
    assert_contained(live, logged[:], "missing from the register", MERNYE)
    assert "It is in the journal" in str(book_of(live.journal, "register", "en").rows)


@pytest.mark.parametrize("task", ["next_train", "points_arrive", "people_act", "drivers_look", "drive"])
def test_a_simulated_task_that_fails_is_taken_up_again(practice, task, logged, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setitem(simulator._TASKS, task, half_broken(simulator._TASKS[task]))
        work(practice, 60)
        assert_contained(practice, logged, "A simulated train")
    before = practice.shift.world.tally.arrived
    work(practice, 120)
    assert practice.shift.world.tally.arrived > before
    assert practice.shift.world.tally.hazards == 0


def test_only_the_train_whose_driver_fails_stands(practice, logged, monkeypatch):
    while not (moving := [runner.number for runner in practice.shift.world.runners.values() if runner.speed]):
        work(practice, 5)
    unlucky, real = moving[0], driving.course_of
    monkeypatch.setattr(driving, "course_of", lambda journey: broken() if journey.number == unlucky else real(journey))
    work(practice, 5)
    head, entries = practice.shift.world.runners[unlucky].head, practice.desk.entries
    work(practice, 90)
    world = practice.shift.world
    assert (world.runners[unlucky].head, world.tally.hazards) == (head, 0)
    since = practice.journal.entries(entries)
    assert any(isinstance(entry.event, SectionOccupied) for entry in since)
    assert_contained(practice, logged, "A simulated train")


def test_trains_run_past_a_watcher_that_fails(practice, logged, monkeypatch):
    monkeypatch.setitem(simulator._WATCHERS, TrainPlanned, [broken, *simulator._WATCHERS[TrainPlanned]])
    work(practice, 60)
    assert practice.shift.world.tally.arrived
    assert_contained(practice, logged, "A simulated train")


def test_colleagues_go_on_past_a_command_of_theirs_that_fails(practice, logged, monkeypatch):
    monkeypatch.setattr(SetRoute, "events", broken)
    work(practice, 30)
    assert events(practice, engine.Event.known["permission-granted"])
    assert_contained(practice, logged, "A simulated train")


@pytest.mark.parametrize(
    "plant",
    [
        lambda patch: break_check(patch, SetRoute),
        lambda patch: add_reaction(patch, engine.Event.known["route-set"], broken),
        lambda patch: patch.setitem(simulator._TASKS, "drivers_look", broken),
    ],
    ids=["check", "reaction", "task"],
)
def test_drills_and_simulations_crash_loudly(plant, monkeypatch):
    plant(monkeypatch)
    result = run_drill(parse_drill(DRILL, "drill"))
    assert isinstance(result.crash, KeyError) and "crashed" in str(result.failure)
    with pytest.raises(KeyError, match="planted"):
        run_out(shipped_shift("155"))
