"""The overhead line's circuits: those that a line file names in its places, and one for each open-line track."""

from dataclasses import dataclass, field
from functools import lru_cache

from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.line.model import Line, Place, Stretch, Track
from forgalom.line.railway import Railway
from forgalom.line.spec import CircuitSpec, SwitchSpec


@dataclass(frozen=True)
class Switch:
    place: str
    name: str
    by_hand: bool
    normally_off: bool

    @property
    def title(self) -> str:
        return f"{self.place} {self.name}"


def _switch(place: Place, spec: SwitchSpec) -> Switch:
    return Switch(place.name, spec.name, spec.worked == "hand", spec.normal == "off")


@dataclass(frozen=True, repr=False)
class Circuit:
    id: str
    label: Text = field(hash=False)
    place: Place  # in whose register it is written
    ways: tuple[Track | Stretch, ...]
    switches: tuple[Switch, ...]
    fed_from: str | None = None  # the id of the circuit with which it goes dead

    @property
    def by_hand(self) -> bool:
        return any(switch.by_hand for switch in self.switches)

    @property
    def normally_dead(self) -> bool:
        return bool(self.switches) and all(switch.normally_off for switch in self.switches)


def _of_a_stretch(stretch: Stretch) -> Circuit:
    ends = (stretch.start, stretch.end), (stretch.end, stretch.start)
    feeding = (
        _switch(place, switch)
        for place, other in ends
        for switch in place.spec.switches
        if switch.feeds == other.name and switch.track in (None, stretch.track.name)
    )
    return Circuit(stretch.id, stretch.label, stretch.start, (stretch,), tuple(feeding))


def _of_a_place(place: Place, spec: CircuitSpec) -> Circuit:
    return Circuit(
        f"{place.name}/{spec.name}",
        _("{place}, circuit “{name}”", place=place.name, name=spec.name),
        place,
        tuple(place.tracks[name] for name in spec.tracks),
        tuple(_switch(place, switch) for switch in place.spec.switches if switch.feeds == spec.name),
        spec.fed_from and f"{place.name}/{spec.fed_from}",
    )


@lru_cache(maxsize=32)
def circuits_of(line: Line) -> tuple[Circuit, ...]:
    if not line.central or not line.spec.limits.electrified:
        return ()
    named = (_of_a_place(place, spec) for place in line.places.values() for spec in place.spec.circuits)
    return *map(_of_a_stretch, line.stretches), *named


@lru_cache(maxsize=32)
def circuits(railway: Railway) -> dict[str, Circuit]:
    return {circuit.id: circuit for line in railway.lines.values() for circuit in circuits_of(line)}


def circuit_named(railway: Railway, name: str) -> Circuit:
    """`Galambos/bal`, or a stretch."""
    if "–" in name and name not in circuits(railway):
        name = railway.stretch(name).id
    return find(circuits(railway), name, _("The overhead line has no circuit {name}.", name=name[:80]))


def over(railway: Railway, way: Track | Stretch) -> list[Circuit]:
    return [circuit for circuit in circuits(railway).values() if way in circuit.ways]


def with_those_it_feeds(railway: Railway, circuit: Circuit) -> list[Circuit]:
    return [circuit, *(other for other in circuits(railway).values() if other.fed_from == circuit.id)]
