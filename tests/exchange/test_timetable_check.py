import io
import json
from itertools import pairwise

import pytest
from feeds import command
from helpers import DATA, shift_for

from forgalom.base.errors import BadInput
from forgalom.exchange.findings import check
from forgalom.exchange.running import journey_on, least_time
from forgalom.exchange.timetables import load_draft, parse_timetable, read_draft, shipped_draft
from forgalom.line.files import load_railway, shipped_ids
from forgalom.simulation.setup import run_out

HEADINGS = "train,place,arrival,departure,kind,stock,length_m,days,crew,special_order,work\n"


def train(number, calls, made_of="passenger,flirt,75"):
    """Calls are written `Place 08:00` or `Place 08:00 08:05`, with commas between."""
    rows = []
    for place, *times in map(str.split, calls.split(",")):
        work = times.pop() if times[-1] == "lock-in" else ""
        rest = made_of if not rows else ",,,,,," + work
        rows.append(f"{number},{place},{times[0] if rows else ''},{times[-1]},{rest}\n")
    return "".join([*rows[:-1], f"{number},{place},{times[0]},\n"])


def found(line, *trains):
    railway = load_railway(line)
    draft = read_draft(io.BytesIO((HEADINGS + "".join(trains)).encode()), "t", railway)
    return [(finding.kind, str(finding.text)) for finding in check(draft, railway)]


def kinds(line, *trains):
    return [kind for kind, _text in found(line, *trains)]


DOWN = train(7802, "Kiskunhalas 08:00, Kiskunmajsa 08:20 08:26, Kiskunfélegyháza 08:50")


@pytest.mark.parametrize("line", shipped_ids())
def test_the_shipped_timetables_have_no_findings(line):
    draft = shipped_draft(load_railway(line))
    assert draft.listed
    assert check(draft, load_railway(line)) == []


def test_the_hourly_timetable_has_no_findings():
    assert check(load_draft(DATA / "155-hourly.csv", load_railway("155")), load_railway("155")) == []


def test_a_meet_is_found_where_and_when_it_happens():
    late = train(7801, "Kiskunfélegyháza 08:05, Kiskunmajsa 08:30 08:31, Kiskunhalas 08:50")
    assert found("155", DOWN, late) == [
        ("meet", "7802 and 7801 meet on the open line between Kiskunmajsa and Jászszentlászló, at about 08:27.")
    ]
    assert found("155", DOWN, late.replace("08:30", "08:26")) == []
    assert found("155", DOWN, train(7801, "Kiskunfélegyháza 08:00, Kiskunhalas 08:42")) == [], "it runs through"
    assert found("155", DOWN, train(7801, "Kiskunfélegyháza 08:50, Kiskunhalas 09:32")) == [], "they meet at the end"


def test_trains_meet_only_on_days_when_both_run_also_over_midnight():
    def pair(first, second):
        return (
            train(7802, "Kiskunhalas 23:50, Kiskunfélegyháza 00:35", f"passenger,flirt,75,{first}"),
            train(7801, "Kiskunfélegyháza 00:10, Kiskunhalas 00:55", f"passenger,flirt,75,{second}"),
        )

    assert kinds("155", *pair("", "")) == kinds("155", *pair("Sun", "Mon")) == ["meet"]
    assert kinds("155", *pair("Mon", "Mon")) == []


def test_double_track_has_no_meets():
    assert kinds("80", train(3000, "Rákos 08:00, Pécel 08:14"), train(3001, "Pécel 08:00, Rákos 08:14")) == []


def test_overtaking_needs_a_station():
    assert kinds("155", DOWN, train(702, "Kiskunhalas 08:05, Kiskunfélegyháza 08:44")) == []
    slow = train(45210, "Kiskunhalas 07:50, Kiskunfélegyháza 09:00", "freight,v43,400")
    assert kinds("155", slow, train(702, "Kiskunhalas 08:05, Kiskunfélegyháza 08:44")) == ["overtaking"]


def test_on_a_telephone_worked_line_trains_pass_only_where_one_locks_itself_in():
    passenger = train(38311, "Tab 08:15, Karád 09:00 09:01, Mernye 09:55", "passenger,bzmot,28")
    freight = train(28410, "Mernye 07:15, Karád 08:15 09:30 lock-in, Tab 10:35", "freight,m47,90,,shunting-leader,1/26")
    assert found("35", passenger, freight) == []
    assert kinds("35", passenger, freight.replace("lock-in", "")) == ["meet"]


def test_a_line_for_one_movement_takes_no_following_train():
    calls = "Keszőhidegkút-Gyönk 08:00, Tamási 08:20", "Keszőhidegkút-Gyönk 08:10, Tamási 08:30"
    assert kinds("48", *(train(28512 + 2 * n, way, "freight,m47,90") for n, way in enumerate(calls))) == ["meet"]


def test_a_train_that_fits_no_track_and_trains_that_need_the_same_one():
    long = train(45210, "Kiskunhalas 08:00, Kiskunmajsa 08:24 08:25, Kiskunfélegyháza 09:00", "freight,v43,810")
    assert [text for _kind, text in found("155", long) if "track" in text] == ["No track at Kiskunmajsa suits 45210."]
    three = [
        train(7802 + 2 * n, f"Kiskunhalas 08:{n}0, Galambos 08:{n + 3}5 09:{n}8, Kiskunfélegyháza 09:{n + 1}7")
        for n in range(3)
    ]
    assert found("155", *three) == [("tracks", "At 08:55, Galambos has too few suitable tracks for 7802, 7804, 7806.")]


def test_a_load_that_the_line_bars_stops_the_import():
    load = load_railway("155").lines["155"].spec.limits.barred_loads[0]
    text = HEADINGS.replace("days", "load") + train(
        45210, "Kiskunhalas 08:00, Kiskunfélegyháza 09:00", f"freight,v43,400,{load}"
    )
    with pytest.raises(BadInput, match=f"line 2: 45210 carries a load of type {load}"):
        parse_timetable(text, "", load_railway("155"))


def test_an_impossible_running_time():
    assert found("155", DOWN.replace("08:20", "08:10")) == [
        ("running-time", "7802 has 10 min from Kiskunhalas to Kiskunmajsa, and needs at least 13 min.")
    ]


@pytest.mark.parametrize("made_of", ["passenger,flirt,75", "freight,v43,500"])
def test_the_least_running_time_is_a_little_under_what_the_simulator_takes(made_of):
    railway, times = load_railway("155"), []
    hurried = train(7802, "Kiskunhalas 08:00, Tajó 08:01 08:01, Galambos 08:02 08:02, Kiskunfélegyháza 08:03", made_of)
    timetable = parse_timetable(HEADINGS + hurried, "", railway)
    shift, journey = shift_for("155", timetable), journey_on(railway, timetable.trains[0])
    shift.on_call = lambda _train, place, *when: times.append((journey.line.places[place], *when))
    run_out(shift)
    assert len(times) == 4
    for (start, _came, left), (end, came, _left) in pairwise(times):
        assert 0.85 * (came - left) < least_time(journey, start, end) <= came - left + 1


def test_the_command_exits_with_1_for_findings_and_names_their_rows():
    done = command("timetable", "check", "155", DATA / "155-conflicts.csv", "--json")
    first = json.loads(done.stdout)["findings"][0]
    assert (done.exit_code, first["kind"], first["line"], first["trains"]) == (1, "meet", 2, ["45101", "45102"])
