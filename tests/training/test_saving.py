"""*Save as a drill*, on shifts in which much goes wrong."""

import pytest
from helpers import DAY, LONG, played

from forgalom.base.clock import on_day
from forgalom.exchange.timetables import shipped_timetable
from forgalom.line.files import load_railway, shipped_ids
from forgalom.planning.programme import Programme
from forgalom.simulation.setup import open_shift
from forgalom.simulation.world import World
from forgalom.stress.runs import make_up
from forgalom.traffic.runs import Roster
from forgalom.training.inputs import AutomaticSet, give
from forgalom.training.saving import Transcript, shift_as_drill, transcript_as_drill


def upshot(shift):
    shift.look_out()
    world = shift.world
    trains = sorted(world.runners), sorted(shift.desk[Roster].journeys), sorted(shift.desk[Roster].ended)
    return *trains, world.tally.arrived, world.faults, [danger.kind for danger in world.dangers]


@pytest.mark.parametrize("seed", range(100, 130 if LONG else 103))
@pytest.mark.parametrize("line", shipped_ids())
def test_a_run_of_the_search_is_saved(line, seed):
    kept = []
    make_up(load_railway(line), seed, lambda shift: kept.append(Transcript(shift)))
    assert upshot(played(transcript_as_drill(kept[0]))) == upshot(kept[0].shift)


@pytest.mark.parametrize("seed", range(10 if LONG else 1))
@pytest.mark.parametrize("line", shipped_ids())
def test_a_troubled_shift_is_saved_from_its_journal(line, seed):
    railway, journal = load_railway(line), []

    def opened(record=None):
        world, programme = World(seed, faults_per_day=48), Programme(shipped_timetable(railway), DAY)
        return open_shift(railway, "practice", on_day(DAY, 6.5 * 3600 + 0.25), world, programme, record)

    shift = opened(journal.extend)
    give(shift, AutomaticSet(True))
    shift.run_until(shift.now + 3 * 3600)
    assert shift.world.tally.faults > 2
    assert upshot(played(shift_as_drill(opened(), journal, shift.now))) == upshot(shift)
