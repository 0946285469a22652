import threading
from itertools import pairwise

import pytest
from helpers import DAY, HEADINGS, assert_all_in, played, replayed, shift_for
from hypothesis import given, settings
from timetables import CROSSING, crowds

from forgalom.base.clock import on_day, seconds_of_day
from forgalom.base.errors import BadInput
from forgalom.exchange.timetables import parse_timetable
from forgalom.kernel.prompts import agenda
from forgalom.kernel.state import CONTROLLER, Actor
from forgalom.line.files import load_railway
from forgalom.planning.advice import caution
from forgalom.planning.forecast import forecast
from forgalom.planning.least_delay import Wish, advise
from forgalom.planning.operations import Model
from forgalom.planning.priorities import weight
from forgalom.planning.situation import situation_of
from forgalom.procedures.advice.turns import LAPSES_S, AcceptAdvice, DropAdvice, goes_first, in_force
from forgalom.scheduling.check import flaws
from forgalom.scheduling.first_come import first_come
from forgalom.service import advice as service
from forgalom.simulation.people import hand_over
from forgalom.simulation.setup import run_out
from forgalom.traffic.runs import Roster, journey_of

PERSON = Actor("Alfa", CONTROLLER)
BY_TELEPHONE = HEADINGS + (
    "28522,Mernye,,08:00,freight,m47,120\n28522,Tab,11:30,,,,\n"
    "38311,Tab,,08:10,passenger,bzmot,28\n38311,Mernye,09:25,,,,\n"
)


def shift_at(time, timetable=CROSSING, line="155"):
    shift = shift_for(line, parse_timetable(timetable, "", load_railway(line)))
    shift.late = {}

    def on_call(number, _place, arrival, departure):
        if departure is None:
            train = journey_of(shift.desk, number, ended_too=True).train
            shift.late[number] = weight(train), arrival - train.calls[-1].arrival

    shift.on_call = on_call
    shift.run_until(on_day(DAY, seconds_of_day(time)))
    return shift


def situation(shift):
    return situation_of(shift.desk, next(iter(shift.desk.railway.lines.values())))


def weighted_delay(shift):
    run_out(shift)
    assert_all_in(shift, len(shift.programme.timetable.trains))
    return sum(factor * max(0, late) for factor, late in shift.late.values())


def meets(plan):
    return [(meet.kind, meet.train, meet.other, meet.place.name) for meet in plan.meets]


def accept(shift, plan):
    shift.submit(AcceptAdvice(situation(shift).line.id, plan.turns), PERSON)


@pytest.mark.parametrize(("timetable", "line"), [(CROSSING, "155"), (BY_TELEPHONE, "35")], ids=["155", "35"])
def test_the_minutes_promised_are_saved_in_the_simulator(timetable, line):
    left_alone, advised = shift_at("07:50", timetable, line), shift_at("07:50", timetable, line)
    entries = advised.desk.entries
    advice = advise(situation(advised))
    assert advised.desk.entries == entries
    assert advice.weighted_gain_s > 300
    accept(advised, advice.plan)
    assert meets(forecast(situation(advised))) == meets(advice.plan) != meets(advice.otherwise)
    assert weighted_delay(left_alone) - weighted_delay(advised) == pytest.approx(advice.weighted_gain_s, rel=0.25)


def test_a_moved_meet_costs_more_and_happens_where_it_was_put():
    shift = shift_at("07:50")
    now, places = situation(shift), shift.desk.railway.places
    moved = advise(now, [Wish("45102", "7801", places["Galambos"])])
    assert meets(moved.plan) == [("meet", "7801", "45102", "Galambos")]
    assert moved.weighted_gain_s < advise(now).weighted_gain_s - 600
    accept(shift, moved.plan)
    weighted_delay(shift)
    assert shift.late["7801"][1] == pytest.approx(moved.plan.late_s["7801"], abs=90)


def test_a_longer_search_ends_when_the_advice_is_proved_best():
    now = situation(shift_at("07:50"))
    longer = advise(now, seconds=120)
    assert longer.optimal
    assert meets(longer.plan) == meets(advise(now).plan)


def test_a_meet_cannot_be_moved_to_a_halt_or_behind_a_train():
    shift = shift_at("08:14")
    for place, cause in (("Tajó", "cannot pass each other at Tajó"), ("Galambos", "cannot pass|already been let go")):
        with pytest.raises(BadInput, match=cause):
            advise(situation(shift), [Wish("45102", "7801", shift.desk.railway.places[place])])


def test_a_passenger_train_is_advised_past_a_slow_freight():
    timetable = HEADINGS + (
        "45102,Kiskunhalas,,08:00,freight,m43,600\n45102,Kiskunfélegyháza,09:30,,,,\n"
        "7802,Kiskunhalas,,08:12,passenger,flirt,75\n7802,Kiskunfélegyháza,08:42,,,,\n"
    )
    shift = shift_at("08:02", timetable)
    advice = advise(situation(shift))
    assert [meet[:3] for meet in meets(advice.plan)] == [("overtake", "45102", "7802")]
    accept(shift, advice.plan)
    weighted_delay(shift)
    assert shift.late["7802"][1] == pytest.approx(advice.plan.late_s["7802"], abs=120)
    assert advice.gains_s["7802"] > 600


def test_accepted_advice_steers_the_list_refuses_nothing_and_is_replayed():
    shift, entries = shift_for("155", parse_timetable(CROSSING, "", load_railway("155"))), []
    shift.record = entries.extend
    shift.run_until(on_day(DAY, seconds_of_day("07:50")))
    harkakotony = shift.desk.railway.places["Harkakötöny"]
    plan = advise(situation(shift), [Wish("45102", "7801", harkakotony)]).plan
    accept(shift, plan)
    shift.run_until(on_day(DAY, seconds_of_day("08:15")))
    hand_over(shift, False)
    assert replayed(shift, entries).summary() == shift.desk.summary()

    (held,) = (prompt for prompt in agenda(shift.desk) if (prompt.kind, prompt.train) == ("exit", "45102"))
    assert [str(line) for line in held.lines] == ["By the accepted advice, 7801 goes before 45102."]
    leave = held.offers[0].command
    assert leave.start(shift.desk).track is plan.meets[0].track
    assert caution(shift.desk, leave) == held.lines[0]
    assert isinstance(shift.submit(leave, PERSON), list)
    with pytest.raises(BadInput, match="has been let go since"):
        accept(shift, plan)
    shift.submit(DropAdvice("155"), PERSON)
    assert not in_force(shift.desk, shift.desk.railway.lines["155"])


def test_nobody_waits_for_ever_for_a_train_that_does_not_come():
    shift = shift_at("07:50")
    hand_over(shift, False)
    place = shift.desk.railway.places["Kiskunhalas"]
    accept(shift, advise(situation(shift), [Wish("45102", "7801", place)]).plan)
    freight = shift.desk[Roster].journeys["45102"]
    first = goes_first(shift.desk, freight, place)
    assert first.train == "7801"
    shift.run_until(first.at + LAPSES_S)
    assert goes_first(shift.desk, freight, place) is None


def drill(*steps):
    return played(
        "line: 155\nstart: 2026-03-02 08:00\ntrains:\n"
        "- {train: 1000, from: Kiskunmajsa, to: Kiskunfélegyháza, length_m: 750, "
        "standing: {place: Kiskunmajsa, track: III}}\n"
        "- {train: 1001, from: Galambos, to: Kiskunhalas, length_m: 750, standing: {place: Galambos, track: III}}\n"
        f"steps: [{', '.join((*steps, 'wait: 1'))}]\n"
    )


def arrival(shift, number):
    return advise(situation(shift)).plan.paths[number][-1][0] - shift.now


def test_a_train_never_stands_on_a_track_too_short_for_it_or_calls_without_a_platform():
    model = Model(situation(shift_at("07:50")))
    stands = {
        (prospect.train.number, step.track.id)
        for steps in model.steps
        for prospect, step in steps
        if step.track and step.start == step.end
    }
    assert {("45102", "Kiskunmajsa/II"), ("45102", "Harkakötöny/IV"), ("7801", "Harkakötöny/IV")} <= stands
    assert not stands & {("45102", "Kiskunmajsa/IV"), ("45102", "Jászszentlászló/I"), ("7801", "Kiskunmajsa/IV")}
    assert not any(track == "Galambos/I" for _train, track in stands)  # it is out of use


def test_the_second_train_enters_only_when_the_first_stands():
    plan = advise(situation(drill())).plan
    (meet,) = plan.meets
    enters = {turn.train: turn.at for turn in plan.turns if turn.place == meet.place.name and not turn.stretch}
    path = plan.paths[meet.train]
    stands = min(at for (at, x), (later, same) in pairwise(path) if x == same and later > at + 20)
    assert enters[meet.train] < stands < enters[meet.other]


@pytest.mark.parametrize(
    ("step", "at_least_s"),
    [
        ("{do: close-track, stretch: Galambos–Kiskunfélegyháza, reason: Fa}", 2400),
        (
            "{do: enter-possession, stretch: Galambos–Kiskunfélegyháza, leader: Mike, what: Sín, "
            "since: '08:15', until: '10:00'}",
            6000,
        ),
        ("{do: restrict-speed, from: '60+00', to: '30+00', kmh: 20, reason: Sín}", 400),
        ("{do: fail, what: crossing, name: AS40}", 60),
    ],
    ids=["closure", "possession", "restriction", "failure"],
)
def test_what_is_in_the_way_delays_only_the_train_that_it_concerns(step, at_least_s):
    clear, hindered = drill(), drill(step)
    assert arrival(hindered, "1000") - arrival(clear, "1000") > at_least_s
    assert arrival(hindered, "1001") - arrival(clear, "1001") < 300


def test_a_train_that_is_locked_in_lets_another_by():
    timetable = HEADINGS.replace("\n", ",crew,work,special_order\n") + (
        "28522,Mernye,,08:00,freight,m47,100,shunting-leader,,K-12\n28522,Kisbárapáti,08:30,08:50,,,,,lock-in,\n"
        "28522,Tab,13:00,,,,,,,\n38311,Tab,,08:45,passenger,bzmot,28,conductor,,\n38311,Mernye,10:00,,,,,,,\n"
    )
    shift = shift_at("08:10", timetable, "35")
    advice = advise(situation(shift))
    assert meets(advice.plan) == [("meet", "28522", "38311", "Kisbárapáti")]


@settings(max_examples=3)
@given(crowds("155", most=5))
def test_by_advice_a_crowd_is_brought_in_and_every_plan_is_sound(crowd):
    shift = shift_for(*crowd)
    shift.world.least_delay = True
    for minute in (70, 90, 110):
        shift.run_until(on_day(DAY, minute * 60))
        model = Model(situation(shift))
        assert list(flaws(model.problem(), first_come(model.network).plan())) == []
    run_out(shift)
    assert_all_in(shift, len(crowd[1].trains))


def test_the_automatic_controller_does_better_by_advice_and_does_the_same_each_time():
    runs = []
    for least_delay in (False, True, True):
        shift, entries = shift_at("00:00"), []
        shift.world.least_delay, shift.record = least_delay, entries.extend
        runs.append((weighted_delay(shift), entries))
    assert runs[1] == runs[2]
    assert runs[1][0] < 0.5 * runs[0][0]


def opened(client):
    client.post("/api/v1/desks", json={"lines": "155", "start": "2026-03-02 07:50", "timetable": CROSSING})
    client.post("/api/v1/desks/1/clock", json={"paused": True})
    return "/api/v1/desks/1"


def test_advice_over_http_is_tried_accepted_and_written_in_the_register(client_as):
    client = client_as("controller")
    desk = opened(client)
    advice = client.get(f"{desk}/advice").json()
    assert advice["weighted_saved_s"] > 300
    assert client_as("viewer").get(f"{desk}/advice").json()["accept"] is None
    moved = {"meets": [{"train": "45102", "other": "7801", "place": "galambos"}]}
    trial = client.post(f"{desk}/advice/trial", json=moved).json()
    assert (trial["meets"][0]["place"], trial["cost_s"] > 600) == ("Galambos", True)
    moved["meets"][0]["other"] = "9"
    assert "not in the plan" in client.post(f"{desk}/advice/trial", json=moved).json()["error"]
    assert client.post(f"{desk}/commands", json=advice["accept"]).json()["events"] == ["advice-accepted"]
    after = client.get(f"{desk}/advice").json()
    assert (after["in_force"], after["weighted_saved_s"]) == (True, 0)
    assert "Advice accepted: 45102 waits for 7801 at" in client.get(f"{desk}/books/register.csv").text


def test_a_command_is_answered_while_advice_is_being_worked_out(client_as, monkeypatch):
    client, searching, answered = client_as("controller"), threading.Event(), threading.Event()
    desk = opened(client)

    def slowly(*arguments):
        searching.set()
        assert answered.wait(120)
        return advise(*arguments)

    monkeypatch.setattr(service, "advise", slowly)
    asking = threading.Thread(target=client_as("viewer").get, args=(f"{desk}/advice",))
    asking.start()
    assert searching.wait(120)
    assert client.post(f"{desk}/commands", json={"do": "cancel-train", "train": "7801"}).status_code == 200
    assert asking.is_alive()
    answered.set()
    asking.join()
