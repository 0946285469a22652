"""Vehicles left standing on any line, and the chocks that secure them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import ceil

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Line, Place, Track
from forgalom.line.stock import STOCK
from forgalom.procedures.shunting.custody import Holder, held_by
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.runs import Journey
from forgalom.traffic.trains import MAX_MASS_T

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
TOPIC = _("Shunting")


@dataclass
class Vehicles:
    tracks: dict[str, Holder] = field(default_factory=dict)  # by track: the train that left them
    lengths: dict[str, int] = field(default_factory=dict)  # in metres, where they were reported


def under(track: Track) -> Holder:
    return Holder("vehicles", track.id)


def unsecured(desk: Desk, place: Place) -> list[Track]:
    standing = (track for track in place.tracks.values() if track.id in desk[Vehicles].tracks)
    return [t for t in standing if len(held_by(desk, under(t))) < chocks_needed(t.line)]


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
        yield OpenItem(_("Vehicles"), moved(train.name, desk.railway.tracks[track], left=True))


def detachable(journey: Journey, length_m: int) -> int:
    most = journey.train.length_m - ceil(STOCK[journey.train.stock].length_m)
    if not 0 < length_m <= most:
        raise BadInput(_("{train} can leave at most {metres} m behind.", train=journey.number, metres=max(most, 0)))
    return length_m


def chocks_needed(line: Line) -> int:
    return CHOCKS_NEEDED if line.central else 1


def change_consist(desk: Desk, journey: Journey, track: Track, metres: int) -> None:
    """So many metres go from a train onto a track or, if negative, from there into the train."""
    lengths, train = desk[Vehicles].lengths, journey.train
    if on_the_track := lengths.pop(track.id, 0) + metres:
        lengths[track.id] = on_the_track
    length = train.length_m - metres
    mass = train.mass_t and min(train.mass_t * length / train.length_m, MAX_MASS_T)
    journey.train = replace(train, length_m=length, mass_t=mass)


def moved(train: str, track: Track, left: bool) -> Text:
    if left:
        return _("{train} has left vehicles on {track}.", train=train, track=track.title)
    return _("{train} has taken the vehicles from {track}.", train=train, track=track.title)
