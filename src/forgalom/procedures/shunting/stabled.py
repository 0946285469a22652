"""Vehicles left standing on any line, and the chocks that secure them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from forgalom.base.text import _
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Place, Track
from forgalom.procedures.shunting.custody import Holder, held_by
from forgalom.traffic.handover import OpenItem, handed_over

SHU_1 = Rule(
    "SHU-1",
    _("Shunting needs leave and a named leader. Its start, interruption and end are reported."),
    ("K23 6.1–6.5", "T 6.8", "M 7.1–7.2", "M 7.8"),
)
SHU_3 = Rule(
    "SHU-3",
    _("Vehicles are left only on the tracks named for that, and are chocked before the train leaves."),
    ("K23 7", "T 6.6", "M 3.2–3.4", "M 7.3–7.4"),
)


SHU_4 = Rule(
    "SHU-4",
    _("Chocks are a counted stock. Each issue, use and return is logged."),
    ("K23 7.1–7.2", "K15 7.3", "T 6.6.4", "M 3.3–3.4"),
)


CHOCKS_NEEDED = 2  # under central control (K23 7.2); by telephone the instructions ask for no number


@dataclass
class Vehicles:
    tracks: dict[str, Holder] = field(default_factory=dict)  # by track: the train that left them
    lengths: dict[str, int] = field(default_factory=dict)  # in metres, where they were reported


def under(track: Track) -> Holder:
    return Holder("vehicles", track.id)


def unsecured(desk: Desk, place: Place) -> list[Track]:
    standing = (track for track in place.tracks.values() if track.id in desk[Vehicles].tracks)
    return [t for t in standing if len(held_by(desk, under(t))) < (CHOCKS_NEEDED if t.line.central else 1)]


def too_few_chocks(count: int) -> Objection:
    return Objection(_("Chocks at hand: {count}.", count=count), _("Use fewer, or have more issued."))


def loose(desk: Desk, place: Place) -> Iterator[Objection]:
    for track in unsecured(desk, place):
        yield Objection(
            _("The vehicles on {track} are not chocked.", track=track.title), _("Have them chocked, or taken on.")
        )


@handed_over(Vehicles)
def vehicles_in_sidings(desk: Desk) -> Iterator[OpenItem]:
    for track, train in desk[Vehicles].tracks.items():
        text = _("{train} has left vehicles on {track}.", train=train.name, track=desk.railway.tracks[track].title)
        yield OpenItem(_("Vehicles"), text)
