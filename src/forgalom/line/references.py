"""Names in a line file that lead nowhere."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.line.flaws import Flaw
from forgalom.line.spec import LineSpec


def missing_references(spec: LineSpec) -> Iterator[Flaw]:
    places = [place.name for place in spec.places]
    for ban in spec.open_line.load_bans:
        yield from (Flaw(ban, _("There is no place called {name}.", name=n)) for n in ban.between if n not in places)
    for place in spec.places:
        tracks, circuits = {track.name for track in place.tracks}, {circuit.name for circuit in place.circuits}
        for name in place.served_between or ():
            if name not in {points.name for points in place.points}:
                yield Flaw(place, _("{place} has no points {name}.", place=place.name, name=name))
        for circuit in place.circuits:
            for name in circuit.tracks:
                if name not in tracks:
                    yield Flaw(circuit, _("There is no track {name} here.", name=name))
            if circuit.fed_from and circuit.fed_from not in circuits - {circuit.name}:
                yield Flaw(circuit, _("There is no other circuit {name} here.", name=circuit.fed_from))
        for switch in place.switches:
            if switch.feeds and switch.feeds not in (*circuits, *places):
                yield Flaw(switch, _("{name} is neither a circuit here nor a place.", name=switch.feeds))
            if switch.track and switch.track not in spec.open_line.tracks:
                yield Flaw(switch, _("There is no track {name} here.", name=switch.track))
