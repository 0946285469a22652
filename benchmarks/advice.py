"""Weighted delay over seeded disturbed days on line 155: the automatic controller by advice, beside first come.

On a disturbed day every train starts late by an exponentially distributed time, which the desk learns half an hour
before the train is due, and equipment fails at random. Both controllers get the same seeds, and so the same late
starts; where a failure strikes can depend on where the trains are. Delay is taken from the simulator's trains at their
destinations, and includes what they started with. The busy day is the hourly timetable with a freight train each hour.
"""

import argparse
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness import Failed, Result
from forgalom.exchange.timetables import load_timetable, shipped_timetable
from forgalom.line.files import load_railway
from forgalom.planning.priorities import weight
from forgalom.planning.programme import Programme
from forgalom.planning.timetable import Timetable
from forgalom.simulation.setup import automatic_shift, run_out
from forgalom.traffic.runs import journey_of
from forgalom.traffic.trains import Call, Train

HOURLY = Path(__file__).parent.parent / "tests" / "data" / "155-hourly.csv"
FREIGHT_M, FREIGHT_RUN_S = (620, 700, 480, 740, 550), 3000


class Days(NamedTuple):
    count: int
    busy: bool
    late_min: float  # the mean
    faults: float  # a day


TARGET = Days(50, True, 5, 1)
OTHERS = (Days(10, True, 10, 1), Days(10, False, 5, 1))


def _busy(hourly: Timetable) -> Timetable:
    freights = []
    for hour in range(24):
        start, end = ("Kiskunhalas", "Kiskunfélegyháza")[:: -1 if hour % 2 else 1]
        leaves = hour * 3600 + 25 * 60
        calls = Call(start, None, leaves), Call(end, leaves + FREIGHT_RUN_S)
        freights.append(Train(str(45300 + hour), calls, FREIGHT_M[hour % len(FREIGHT_M)]))
    return Timetable((*hourly.trains, *freights))


def weighted_delay_s(days: Days, least_delay: bool, seed: int) -> float:
    railway = load_railway("155")
    trains = _busy(load_timetable(HOURLY, railway)) if days.busy else shipped_timetable(railway)
    programme, delays = Programme(trains, date(2026, 3, 2), 1), []
    shift = automatic_shift(railway, programme, seed, days.faults, late_s=days.late_min * 60, least_delay=least_delay)

    def on_call(number: str, _place: str, arrival: float | None, departure: float | None) -> None:
        train = journey_of(shift.desk, number, ended_too=True).train
        if arrival and departure is None and not train.extra and (due := train.calls[-1].arrival):
            delays.append(weight(train) * max(0, arrival - due))

    shift.on_call = on_call
    run_out(shift)
    tally = shift.world.tally
    if tally.arrived < len(trains.trains) or tally.hazards or tally.breaches:
        raise Failed(f"{days}, seed {seed}, {'least delay' if least_delay else 'first come'}: {tally}")
    return sum(delays)


def compare(days: Days) -> Result:
    with ProcessPoolExecutor() as pool:
        advised, first_come = (
            sum(pool.map(partial(weighted_delay_s, days, way), range(days.count))) / 60 for way in (True, False)
        )
    kind = "busy" if days.busy else "shipped"
    return Result(
        f"Weighted delay, {days.count} {kind} days, {days.late_min:g} min late, {days.faults:g} faults a day",
        f"{advised:.0f} min by advice",
        f"{first_come:.0f} min first come",
        advised / max(first_come, 1e-9),
        at_most=0.8 if days == TARGET else None,
    )


def run(quick: bool) -> Iterator[Result]:
    yield from map(compare, [Days(1, False, 5, 1)] if quick else (TARGET, *OTHERS))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=TARGET.count)
    parser.add_argument("--shipped", action="store_true", help="the shipped timetable, not the busy day")
    parser.add_argument("--late", type=float, default=TARGET.late_min, metavar="MINUTES")
    parser.add_argument("--faults", type=float, default=TARGET.faults, metavar="PER_DAY")
    given = parser.parse_args()
    result = compare(Days(given.days, not given.shipped, given.late, given.faults))
    print(f"{result.what}: {result.measured}, {result.beside}, ratio {result.ratio:.3f}")
    raise SystemExit(not result.met)
