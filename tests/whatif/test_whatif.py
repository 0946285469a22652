import json

import pytest
from helpers import DAY, HEADINGS, forgalom
from pypdf import PdfReader

from forgalom.base.clock import hhmm
from forgalom.base.errors import BadInput
from forgalom.exchange.timetables import parse_timetable
from forgalom.line.files import load_railway
from forgalom.planning.programme import Programme
from forgalom.simulation.world import Tally
from forgalom.whatif.changes import closing, slowing
from forgalom.whatif.figures import Comparison, Figures
from forgalom.whatif.runs import Arrival, Outcome, run
from forgalom.whatif.scenario import Scenario, went_well

MEET = f"""{HEADINGS}7801,Kiskunfélegyháza,,08:00,passenger,flirt,75
7801,Kiskunmajsa,08:20,08:22,,,
7801,Kiskunhalas,08:39,,,,
7802,Kiskunhalas,,08:02,passenger,flirt,75
7802,Kiskunmajsa,08:17,08:22,,,
7802,Kiskunfélegyháza,08:41,,,,
"""
DOUBLE = f"{HEADINGS}3010,Rákos,,08:00,passenger,flirt,75\n3010,Pécel,08:12,,,,\n"


def scenario(line="155", timetable=MEET, days=1):
    railway = load_railway(line)
    return Scenario(railway, Programme(parse_timetable(timetable, "timetable", railway), DAY, days))


def test_with_its_loop_closed_a_meet_moves_and_costs_time():
    before, after = (run(each, 0, drawn=True) for each in (scenario(), closing(scenario(), "kiskunmajsa/ii")))
    assert {paths.tracks["Kiskunmajsa"] for paths in before.paths["155"]} == {"II", "III"}
    assert {paths.tracks["Kiskunmajsa"] for paths in after.paths["155"]} == {"III"}
    assert went_well(after.tally)
    assert after.tally.delay_s > before.tally.delay_s + 300


def test_no_train_enters_a_stretch_in_its_closed_hours_on_any_day():
    outcome = run(closing(scenario(days=2), "Galambos - Jaszszentlaszlo 7:30-9:00"), 0, drawn=True)
    band = next(band for band in outcome.bands if band.kind == "closed")
    assert "07:30" <= hhmm(band.since) < "07:35" and "08:45" < hhmm(band.until) < "09:10"
    assert went_well(outcome.tally)
    assert [arrival.late_s > 1500 for arrival in outcome.arrivals] == [True] * 4


@pytest.mark.parametrize("side", ["left", "right"])
def test_trains_go_round_one_closed_track_of_two(side):
    outcome = run(closing(scenario("80", DOUBLE), f"Rákos-Rákosliget forgalmi kitérő/{side}"), 0, drawn=True)
    assert went_well(outcome.tally)
    assert [band.kind for band in outcome.bands] == ["closed"]


def test_a_restriction_costs_the_time_at_its_speed():
    before, after = (run(each, 0) for each in (scenario(), slowing(scenario(), "20+00 - 60+00 = 20")))
    assert max(arrival.late_s for arrival in before.arrivals) < 120
    assert max(arrival.late_s for arrival in after.arrivals) > 4000 / (20 / 3.6) - 4000 / (100 / 3.6) - 120


@pytest.mark.parametrize(
    ("change", "written", "message"),
    [
        (closing, ["Kiskunmajsa/IX"], "has no track IX"),
        (closing, ["Kiskunmajsa/V"], "not a station's main track"),
        (closing, ["Kiskunmajsa/II", "Kiskunmajsa/III"], "no track left for 7801"),
        (closing, ["Galambos-Jászszentlászló"], "add the hours"),
        (closing, ["Galambos-Jászszentlászló 10:00-10:00"], "another time of day"),
        (closing, ["Galambos-Jászszentlászló 10:00-10:75"], "not a time"),
        (closing, ["Galambos-Tab 10:00-11:00"], "no stretch"),
        (slowing, ["40"], "write it as"),
        (slowing, ["400+00-500+00=40"], "is not on line 155"),
        (slowing, ["100+00-120+00=100"], "under the line's 100 km/h"),
    ],
)
def test_a_change_that_cannot_be_made_says_why(change, written, message):
    changed = scenario()
    for each in written[:-1]:
        changed = change(changed, each)
    with pytest.raises(BadInput, match=message):
        change(changed, written[-1])


def test_a_train_that_never_arrives_is_not_on_time():
    arrivals = [Arrival("1", True, 3, 0), Arrival("2", True, 3, 300), Arrival("3", False, 1, 1200)]
    comparison = Comparison([Figures(scenario(), [Outcome(7, Tally(trains=4, arrived=3), arrivals, {}, [])])])
    data = comparison.data()
    assert data["within_min"] == {"1": 0.25, "3": 0.25, "5": 0.5, "15": 0.5, "30": 0.75}
    delays = {"mean": 500, "passenger": 150, "freight": 1200, "weighted": 300, "p90": 1200, "worst": 1200}
    assert data["train_delay_s"] == delays
    assert not comparison.went_well
    assert "seed 7" in str(*comparison.findings())


def test_many_seeds_on_two_processes_give_what_each_gives_alone_and_a_report(tmp_path):
    (tmp_path / "t.csv").write_text(MEET, "utf-8")
    common = "simulate", "155", "--timetable", "t.csv", "--late", 3, "--close", "Kiskunmajsa/II", "--json"
    done = forgalom(*common, "--seed", 4, "--seeds", 3, "--jobs", 2, "--report", "r.pdf", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    result = json.loads(done.stdout)
    assert result.items() >= {"trains": 6, "arrived": 6, "hazards": 0, "breaches": 0, "faults": 0}.items()
    alone = {"seed": 5} | json.loads(forgalom(*common, "--seed", 5, cwd=tmp_path).stdout)
    assert result["runs"][1] == {key: alone[key] for key in alone.keys() - {"hazard_list", "stuck_list", "unavertable"}}
    assert len({each["delay_s"] for each in result["runs"]}) > 1
    assert result["delay_s"] > result["without"]["delay_s"]
    figures, graph = (page.extract_text() for page in PdfReader(tmp_path / "r.pdf").pages)
    assert "Closed: Kiskunmajsa" in figures
    assert all(words in graph for words in ("Without the change", "With the change", "7801"))


def test_a_list_of_restrictions_slows_the_trains(tmp_path):
    (tmp_path / "t.csv").write_text(MEET, "utf-8")
    (tmp_path / "r.csv").write_text("from;to;kmh;reason\n20+00;60+00;20;pályahiba\n", "utf-8")
    done = forgalom("simulate", "155", "--timetable", "t.csv", "--restrictions", "r.csv", "--json", cwd=tmp_path)
    assert (done.returncode, json.loads(done.stdout)["worst_delay_s"] > 400) == (0, True)


def test_an_altered_timetable_is_set_beside_the_first_in_a_table(tmp_path):
    (tmp_path / "t.csv").write_text(MEET, "utf-8")
    (tmp_path / "tight.csv").write_text(MEET.replace("08:41", "08:30"), "utf-8")
    options = "--timetable", "t.csv", "--with-timetable", "tight.csv", "--seeds", 1, "--jobs", 1
    lines = [line.split() for line in forgalom("simulate", "155", *options, cwd=tmp_path).stdout.splitlines()]
    assert ["At", "most", "5", "min", "late,", "%", "100.0", "50.0", "-50.0"] in lines
    assert [line[0] for line in lines if line and line[0].startswith("780")] == ["7802"]
