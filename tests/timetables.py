"""Invented timetables that the tests of several packages run."""

from helpers import DAY, HEADINGS, THIN
from hypothesis import strategies as st

from forgalom.exchange.timetables import shipped_timetable
from forgalom.line.files import load_line, load_railway
from forgalom.planning.programme import Programme
from forgalom.planning.timetable import Timetable
from forgalom.simulation.setup import automatic_shift
from forgalom.traffic.trains import Call, Train

# The freight train comes first to the single track on which the passenger train is due a little later.
CROSSING = HEADINGS + (
    "45102,Kiskunhalas,,08:03,freight,v43,750\n45102,Kiskunfélegyháza,08:50,,,,\n"
    "7801,Kiskunfélegyháza,,08:05,passenger,flirt,75\n7801,Galambos,08:12,08:13,,,\n"
    "7801,Jászszentlászló,08:19,08:20,,,\n7801,Kiskunmajsa,08:26,08:27,,,\n7801,Kiskunhalas,08:42,,,,\n"
)


# As written, they would meet between Jászszentlászló and Kiskunmajsa.
OPPOSING = f"""{HEADINGS}7801,Kiskunfélegyháza,,08:10,passenger,flirt,75
7801,Jászszentlászló,08:23,08:24,,,
7801,Kiskunhalas,08:46,,,,
7802,Kiskunhalas,,08:08,passenger,flirt,75
7802,Kiskunmajsa,08:24,08:25,,,
7802,Kiskunfélegyháza,08:42,,,,
"""


@st.composite
def crowds(draw, line, most=12):
    places = [place for place in load_line(line).places.values() if place.kind not in ("junction", "crossover")]
    trains = []
    for index in range(draw(st.integers(3, most))):
        odd, passenger = draw(st.booleans()), draw(st.booleans())
        way = places[::-1] if odd else places
        ends = [n for n, place in enumerate(way) if place.kind != "halt"]
        start, end = (
            (ends[0], ends[-1])
            if draw(st.integers(0, 3))
            else sorted(draw(st.sets(st.sampled_from(ends), min_size=2, max_size=2)))
        )
        stops = [place for place in way[start + 1 : end] if draw(st.integers(0, 3)) < (3 if passenger else 1)]
        leaves = 3600 + draw(st.integers(0, 40)) * 60
        times = [leaves + n * draw(st.sampled_from([60, 600])) for n in range(len(stops) + 2)]
        calls = tuple(
            Call(place.name, at, at) for place, at in zip([way[start], *stops, way[end]], sorted(times), strict=True)
        )
        length = draw(st.sampled_from([28, 75, 300, 726, 740, 747, 750]))
        stock = draw(st.sampled_from(["flirt", "bzmot", "v43"] if passenger else ["v43", "v43", "m47"]))
        trains.append(Train(str(1000 + 2 * index + odd), calls, length, "passenger" if passenger else "freight", stock))
    return line, Timetable(tuple(trains))


def with_pick_up_freights(line, *runs, days=2, seed=0, faults=0):
    """The shipped timetable, and a freight for each run: its number, departure hour and places."""
    railway = load_railway(line)
    extra = [
        Train(
            number,
            (Call(start, None, hour * 3600), *map(Call, stops), Call(end)),
            length,
            stock="m47",
            shunts=tuple(stops),
            crew="shunting-leader",
        )
        for number, hour, length, (start, *stops, end) in runs
    ]
    timetable = Timetable((*shipped_timetable(railway).trains[::THIN], *extra))
    return automatic_shift(railway, Programme(timetable, DAY, days), seed, faults), len(timetable.trains) * days
