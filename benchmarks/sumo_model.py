"""A single line and its timetable as SUMO's input files, made from the same data that forgalom runs."""

from itertools import pairwise, product
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

from forgalom.line.model import EVEN, ODD, Direction, Line, Place
from forgalom.planning.timetable import DAY_S, Timetable
from forgalom.planning.traction import ROTATING_MASS, G, traction_of
from forgalom.simulation.running import MIN_DWELL_S
from forgalom.traffic.trains import Train

BLOCK_M, HALF_TRACK_M, THROAT_M, LOOP_ASIDE_M, LOOP_KMH = 1800, 400, 80, 10, 40


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    return SubElement(parent, tag, {name.rstrip("_"): str(value) for name, value in attributes.items()})


def _physics(train: Train) -> dict[str, object]:
    """SUMO's railway model with our figures, in its units: kW, kN, and resistance by speed in m/s."""
    traction = traction_of(train.stock, train.kind == "freight", train.length_m, train.mass_t, train.speed_kmh)
    per_mille_kn = traction.mass * G / 1e6
    return {
        "carFollowModel": "Rail",
        "trainType": "custom",
        "mass": traction.mass,
        "massFactor": ROTATING_MASS,
        "maxPower": traction.power / 1000,
        "maxTraction": traction.effort / 1000,
        "resCoef_constant": 2 * per_mille_kn,
        "resCoef_linear": 0,
        "resCoef_quadratic": 3.6**2 / 3000 * per_mille_kn,
        "maxSpeed": traction.top_speed,
        "decel": traction.braking,
    }


class Model:
    """Each station has a through track, which even trains take, and a loop for odd ones. A node is known by its x."""

    def __init__(self, line: Line) -> None:
        self.line, self.nodes, self.edges = line, Element("nodes"), Element("edges")
        self.ways: dict[Direction, list[str]] = {EVEN: [], ODD: []}  # the nodes that trains pass, by rising x
        self.platforms: dict[tuple[str, Direction], str] = {}  # edges
        first, *stations, last = (place for place in line.places.values() if place.kind in ("boundary", "station"))
        start = self._node(first.x, "dead_end")
        for station in stations:
            self._open_line(start, station.x - HALF_TRACK_M - THROAT_M, "priority")
            start = self._station(station)
        self._open_line(start, last.x, "dead_end")
        for direction, way in self.ways.items():
            way[:] = list(dict.fromkeys(way))[::direction]

    def _node(self, x: float, kind: str, aside: int = 0) -> str:
        name = f"{round(x)}{'loop' if aside else ''}"
        _add(self.nodes, "node", id=name, x=round(x), y=aside, type=kind)
        return name

    def _track(self, nodes: list[str], directions: tuple[Direction, ...], kmh: tuple[float, ...] = ()) -> None:
        """Two edges on one alignment are one track that trains may use both ways."""
        for index, ends in enumerate(pairwise(nodes)):
            speed = (kmh[index] if kmh else self.line.spec.limits.speed_kmh) / 3.6
            for start, end in (ends, ends[::-1]):
                common = {"speed": speed, "allow": "rail", "spreadType": "center"}
                _add(self.edges, "edge", id=f"{start}_{end}", from_=start, to=end, **common)
        for direction in directions:
            self.ways[direction] += nodes

    def _open_line(self, start: str, end: float, kind: str) -> None:
        length = end - int(start)
        blocks = round(length / BLOCK_M)
        signals = [self._node(int(start) + length * index / blocks, "rail_signal") for index in range(1, blocks)]
        self._track([start, *signals, self._node(end, kind)], (EVEN, ODD))

    def _station(self, place: Place) -> str:
        near, top = self.ways[EVEN][-1], self.line.spec.limits.speed_kmh
        far = self._node(place.x + HALF_TRACK_M + THROAT_M, "priority")
        for direction, aside, kmh in ((EVEN, 0, ()), (ODD, LOOP_ASIDE_M, (LOOP_KMH, top, LOOP_KMH))):
            exits = [self._node(place.x + side * HALF_TRACK_M, "rail_signal", aside) for side in (-1, 1)]
            self._track([near, *exits, far], (direction,), kmh)
            self.platforms[place.name, direction] = "_".join(exits[::direction])
        return far

    def routes(self, timetable: Timetable, days: int) -> Element:
        """The trains are all alike, and each runs the whole line."""
        routes, like = Element("routes"), timetable.trains[0]
        _add(routes, "vType", id="unit", vClass="rail", length=like.length_m, speedDev=0, **_physics(like))
        for direction, way in self.ways.items():
            _add(routes, "route", id=direction.name, edges=" ".join(map("_".join, pairwise(way))))
        for day, train in product(range(days), timetable.trains):
            origin, destination = (self.line.places[train.calls[end].place] for end in (0, -1))
            direction, midnight = EVEN if destination.x > origin.x else ODD, day * DAY_S
            leaves = {"route": direction.name, "depart": midnight + train.departure}
            vehicle = _add(routes, "vehicle", id=f"{train.number}.{day}", type="unit", **leaves)
            for call in train.calls[1:-1]:
                where = {"edge": self.platforms[call.place, direction], "endPos": HALF_TRACK_M + train.length_m / 2}
                _add(vehicle, "stop", duration=MIN_DWELL_S, until=midnight + (call.departure or 0), **where)
        return routes

    def write(self, folder: Path, timetable: Timetable, days: int) -> None:
        for name, root in (("nodes", self.nodes), ("edges", self.edges), ("routes", self.routes(timetable, days))):
            ElementTree(root).write(folder / f"{name}.xml")
