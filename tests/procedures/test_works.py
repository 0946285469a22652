"""Shunting, works and restrictions under the automatic controller."""

import random
from io import BytesIO

import pytest
from helpers import DAY, assert_all_in, played, shipped_shift
from pypdf import PdfReader
from timetables import with_pick_up_freights

from forgalom.base.clock import hhmm, on_day
from forgalom.books.permits import print_permit
from forgalom.kernel.rules import Refusal
from forgalom.line import chainage
from forgalom.procedures.shunting.custody import all_items, holder_of
from forgalom.procedures.shunting.vehicles import Vehicles
from forgalom.procedures.works.possessions import EnterLinesideWork, EnterPossession
from forgalom.procedures.works.register import WorkBegun, Works
from forgalom.procedures.works.restrictions import RestrictSpeed
from forgalom.simulation.cast import AUTOMATIC
from forgalom.simulation.setup import positions, run_out
from forgalom.traffic.closures import Closures
from forgalom.training.drills import load_drill
from forgalom.training.runner import run_drill
from forgalom.working.central.shunting.jobs import DropJob
from forgalom.working.central.shunting.loading import IssuePermit, Loading
from forgalom.working.central.shunting.vehicles import ConsistChanged
from forgalom.working.central.works.overhead import AgreeSwitching, AskSwitching, Overhead, SwitchCircuit
from forgalom.working.central.works.point_work import EnterPointWork

LEADER = {"leader": "Ganger Oscar", "what": "Tamping"}


def journal_of(shift):
    entries = []
    shift.record = entries.extend
    run_out(shift)
    return [entry.event for entry in entries]


@pytest.mark.parametrize(
    ("line", "places", "length"),
    [
        ("155", ("Kiskunhalas", "Harkakötöny", "Tajó", "Kiskunmajsa", "Kiskunfélegyháza"), 420),
        ("155", ("Kiskunfélegyháza", "Kiskunmajsa", "Tajó", "Harkakötöny", "Kiskunhalas"), 240),
        ("140", ("Kecskemét", "Városföld", "Kiskunfélegyháza"), 300),
    ],
)
def test_a_pick_up_freight_sets_out_one_day_and_picks_up_the_next(line, places, length):
    number = "47002" if places[0] in ("Kiskunhalas", "Kecskemét") else "47003"
    shift, trains = with_pick_up_freights(line, (number, 1, length, places))
    changes = [(event.track, event.metres) for event in journal_of(shift) if isinstance(event, ConsistChanged)]
    assert_all_in(shift, trains)
    set_out, picked_up = changes[: len(places) - 2], changes[len(places) - 2 :]
    assert [track.split("/")[0] for track, _metres in set_out] == list(places[1:-1])
    assert picked_up == [(track, -metres) for track, metres in set_out]
    assert not shift.desk[Vehicles].tracks
    assert all(holder_of(shift.desk, item) == item.first_holder for item in all_items(shift.desk))


def any_work(chance, desk):
    line = next(iter(desk.railway.lines.values()))
    until, section = (
        hhmm(desk.now + chance.randrange(1800, 9000)),
        chance.choice([s for s in line.sections if s.stretch]),
    )
    span = line.written(section.x0), line.written(section.x1)
    points = chance.choice([points for points in line.points if points.central])
    tracks = [track for track in line.tracks if track.berth and track.in_use]
    isolation = chance.random() < 0.5
    works = [
        EnterPossession(section.stretch.id, until=until, isolation=isolation, **LEADER),
        EnterLinesideWork(*span, kmh=chance.choice([None, 40]), until=until, **LEADER),
        EnterPointWork(points.place_name, (points.name,), until=until, **LEADER),
        RestrictSpeed(*span, chance.choice([20, 60]), "Bad joints", until=until, listed=isolation),
        *(
            EnterPossession(None, t.place_name, t.name, until=until, isolation=isolation, **LEADER)
            for t in chance.sample(tracks, min(1, len(tracks)))
        ),
    ]
    return chance.choice(works)


def a_day_of_works(line, seed):
    shift, chance, entries = shipped_shift(line, seed=seed), random.Random(seed), []
    shift.record = entries.extend
    for _hours in range(10):
        shift.run_until(shift.now + chance.randrange(3600, 12_000))
        shift.submit(any_work(chance, shift.desk), AUTOMATIC)
    run_out(shift)
    shift.run_until(shift.now + 4 * 3600)  # until the last work is over
    return shift, [entry.event for entry in entries]


@pytest.mark.parametrize("line", ["155", "140", "80"])
def test_every_train_comes_in_through_a_day_of_random_works(line):
    shift, events = a_day_of_works(line, 0)
    assert_all_in(shift, len(shift.programme.timetable.trains))
    assert sum(isinstance(event, WorkBegun) for event in events) >= 4
    assert not (shift.desk[Works].open or shift.desk[Overhead].switched or shift.desk[Closures].closed)


@pytest.mark.parametrize(("line", "start", "end"), [("155", "150+00", "130+00"), ("35", "300+00", "320+00")])
@pytest.mark.parametrize("listed", [True, False])
def test_a_restriction_slows_every_train_over_its_whole_length(line, start, end, listed):
    shift, fastest = shipped_shift(line), []
    shift.submit(RestrictSpeed(start, end, 20, "Bad joints", listed=listed), AUTOMATIC)
    low, high = sorted(map(chainage.parse, (start, end)))
    while shift.world.tally.arrived < 4:
        shift.run_until(shift.now + 10)
        fastest += [kmh for _train, *ends, kmh in positions(shift) if min(ends) < high and low < max(ends)]
    assert max(fastest) == pytest.approx(20, abs=0.1)
    assert (shift.world.tally.hazards, shift.world.tally.breaches) == (0, 0)


def test_an_electric_train_that_is_sent_under_a_dead_wire_is_seen_and_stands():
    shift = played("""
line: 155
mode: exam
start: 2026-03-02 08:00
trains:
- {train: 45002, from: Jászszentlászló, to: Galambos, length_m: 200, standing: {place: Jászszentlászló, track: II}}
steps:
- {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
- {do: switch-circuit, circuit: Jászszentlászló–Galambos, breach: WRK-5}
- {do: set-route, place: Jászszentlászló, signal: V2, train: 45002, breach: WRK-5}
- {do: dispatch, train: 45002, from: Jászszentlászló}
- wait: 600
- hazard: true
""")
    assert shift.world.runners["45002"].stalled
    assert shift.world.runners["45002"].speed == 0


def test_a_permit_prints_what_was_typed_as_text():
    shift = run_drill(load_drill("shu-3-vehicles-on-a-main-track")).shift
    desk, goods = shift.desk, "#panic() *fűrészáru* <b>"
    assert not isinstance(shift.submit(AgreeSwitching("Galambos/bal"), AUTOMATIC), Refusal)
    command = IssuePermit("Galambos", "III", "Rakodó Papa", "+36 00 000 0002", goods, "12:00")
    assert shift.submit(command, AUTOMATIC).rules == ["SHU-7"]  # a main track lies under the wire
    shift.submit(SwitchCircuit("Galambos/bal"), AUTOMATIC)
    shift.submit(command, AUTOMATIC)
    assert shift.submit(AskSwitching("Galambos/bal"), AUTOMATIC).rules == ["SHU-7"]
    pages = PdfReader(BytesIO(print_permit(desk, desk[Loading].permits[1]))).pages
    assert len(pages) == 2
    assert goods in pages[1].extract_text()


@pytest.mark.parametrize("called_off", [False, True])
def test_a_train_shunts_where_it_only_waited_for_its_signal(called_off):
    shift = played("""
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 200,
     standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 45002}
  - {do: dispatch, train: 45002, from: Jászszentlászló}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 900
  - {do: report-arrival, train: 45002, at: Galambos}
  - {do: order-shunting, train: 45002, job: set-out, track: II, length_m: 40}
""")
    shift.world.automatic = shift.world.colleagues = True
    shift.think(shift.now)
    shift.run_until(shift.now + 300)
    if called_off:
        assert not isinstance(shift.submit(DropJob("45002"), AUTOMATIC), Refusal)
    shift.run_until(shift.now + 2 * 3600)
    assert (shift.world.tally.arrived, shift.world.tally.hazards, shift.world.tally.breaches) == (1, 0, 0)
    assert shift.desk[Vehicles].lengths == ({} if called_off else {"Galambos/II": 40})


@pytest.mark.parametrize(
    ("line", "parts"), [("35", ("Bonnya–Karád", "Mernye–SEFAG", "Kapoly–Tab")), ("48", ("50+00–62+00",))]
)
def test_every_train_comes_in_through_possessions_of_a_telephone_worked_line(line, parts):
    shift, entries = shipped_shift(line), []
    shift.record = entries.extend
    for turn in range(6):
        shift.run_until(on_day(DAY) + (4 + 3 * turn) * 3600)
        possession = EnterPossession(parts[turn % len(parts)], until=hhmm(shift.now + 7200), **LEADER)
        assert not isinstance(shift.submit(possession, AUTOMATIC), Refusal)
    run_out(shift)
    shift.run_until(shift.now + 4 * 3600)
    assert_all_in(shift, len(shift.programme.timetable.trains))
    assert sum(isinstance(entry.event, WorkBegun) for entry in entries) >= 4
    assert not (shift.desk[Works].open or shift.desk[Closures].parts)


def test_trains_run_past_the_possession_of_a_siding_on_a_telephone_worked_line():
    shift = shipped_shift("35")
    shift.run_until(on_day(DAY) + 3 * 3600)
    shift.submit(EnterPossession(None, "Felsőmocsolád", "III", until="14:00", **LEADER), AUTOMATIC)
    shift.run_until(shift.now + 10 * 3600)
    assert shift.desk[Works].under_way("possession")
    assert shift.world.tally.arrived and not shift.world.tally.hazards
