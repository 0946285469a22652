"""Random trains that their line could run."""

from collections.abc import Iterator
from random import Random
from typing import Any

from forgalom.base.clock import Instant, hhmm
from forgalom.line.model import EVEN, ODD, Line, Place
from forgalom.line.railway import Railway
from forgalom.line.stock import STOCK
from forgalom.planning.deadlock import nowhere_to_go
from forgalom.traffic.extra_trains import usual_stock
from forgalom.traffic.runs import Journey
from forgalom.traffic.trains import Call, Train

Data = dict[str, Any]
FREIGHT_M = (40, 120, 300, 500, 700)
TRIES = 50


def running_time(line: Line) -> float:
    """Roughly, from end to end."""
    low, high = line.extent
    return 1.6 * (high - low) * 3.6 / line.spec.limits.speed_kmh


def ends_of(line: Line) -> list[Place]:
    """Where a run can begin and end."""
    places = line.places.values()
    return [p for p in places if p.kind in ("boundary", "station")] if line.central else line.stations


def can_run(line: Line, train: Train) -> bool:
    start, end = line.places[train.calls[0].place], line.places[train.calls[-1].place]
    journey = Journey(train, line, EVEN if end.x > start.x else ODD, start)
    fits = train.length_m <= line.spec.limits.train_length_m and (line.spec.limits.electrified or not train.electric)
    return fits and not (line.central and any(nowhere_to_go(journey)))


def random_trains(railway: Railway, start: Instant, chance: Random) -> list[Data]:
    """A few, so close together that they get in each other's way."""
    trains: list[Data] = []
    for index in range(chance.randint(2, 5 if not railway.telephone else 3)):
        line = chance.choice(list(railway.lines.values()))
        leaves = start + 240 + chance.random() * min(running_time(line) * 0.6, 2400)
        for _try in range(TRIES):
            drawn = list(_runs(line, 1000 + 4 * index + 100 * chance.randrange(80), leaves, chance))
            if all(can_run(line, _plan(train)) for train in drawn):
                trains += drawn
                break
    return trains


def _plan(train: Data) -> Train:
    places = (train["from"], *train.get("stops", ()), *train.get("shunts", ()), train["to"])
    return Train(train["train"], tuple(map(Call, places)), train["length_m"], train["kind"], train["stock"])


def _runs(line: Line, number: int, leaves: Instant, chance: Random) -> Iterator[Data]:
    """One train or, on a line with a dead end, one out and the same one back."""
    ends = ends_of(line)
    dead_end = len(ends) == 1
    if dead_end:
        ends.append(max(line.places.values(), key=lambda place: abs(place.x - ends[0].x)))
    elif chance.random() < 0.5:
        ends = chance.sample(ends, 2)
    elif chance.random() < 0.5:
        ends.reverse()
    start, end = ends[0], ends[-1]
    train = {"train": str(number + (end.x < start.x)), "from": start.name, "to": end.name, **_consist(line, chance)}
    way = line.between(start, end)
    stops = [p.name for p in way[1:-1] if p.kind == "station" or (train["kind"] == "passenger" and p.kind == "halt")]
    work = _work(way[1:] if dead_end else way[1:-1], chance) if train["kind"] == "freight" else {}
    if stops := [name for name in stops if chance.random() < 0.35]:
        work["stops"] = stops
    yield {**train, **work, "departure": hhmm(leaves)}
    if dead_end:
        back = {"train": str(number + (end.x > start.x)), "from": end.name, "to": start.name, "after": train["train"]}
        yield {**train, **back, "departure": hhmm(leaves + running_time(line) + 600)}


def _consist(line: Line, chance: Random) -> Data:
    if chance.random() < 0.5:
        stock = chance.choice([usual_stock(line, "passenger"), "bzmot"])
        crew = "driver-only" if line.spec.limits.driver_only and chance.random() < 0.3 else "conductor"
        length = round(STOCK[stock].length_m) * chance.randint(1, 2)
        return {"kind": "passenger", "stock": stock, "length_m": length, "crew": crew}
    longest = line.spec.limits.train_length_m
    length = min(longest, chance.choice(FREIGHT_M))
    stock = chance.choice([usual_stock(line, "freight"), "m47"]) if length <= 300 else usual_stock(line, "freight")
    return {"kind": "freight", "stock": stock, "length_m": length, "crew": "shunting-leader"}


def _work(places: list[Place], chance: Random) -> Data:
    shunts = [p for p in places if p.local.vehicles_on or p.spec.served_between or _has_a_siding(p)]
    locks_in = [place for place in places[:-1] if place.local.locks_in_on]
    work: Data = {"shunts": [chance.choice(shunts).name]} if shunts and chance.random() < 0.25 else {}
    if locks_in and chance.random() < 0.3:
        work |= {"locks_in": chance.choice(locks_in).name, "special_order": "K-1"}
    return work


def _has_a_siding(place: Place) -> bool:
    return place.kind == "station" and any(track.kind == "siding" and track.in_use for track in place.tracks.values())
