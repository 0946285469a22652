"""Checks the local rules of a telephone-worked line against its layout."""

from forgalom.base.text import _
from forgalom.line.flaws import Flaw
from forgalom.line.model import Line, Place


def check_local_rules(line: Line) -> None:
    if line.central:
        if place := next((place for place in line.places.values() if place.spec.local), None):
            raise Flaw(place.spec.local, _("Only a telephone-worked line has local rules."))
        return
    if line.spec.open_line.tracks != ["line"] or not line.stations:
        raise Flaw(
            line.spec.open_line, _("A telephone-worked line has one track, and a controlling station at an end.")
        )
    if len(line.stations) == 1 and not line.spec.limits.one_movement:
        raise Flaw(line.spec.limits, _("A line with one controlling station must have `one_movement`."))
    for place in line.places.values():
        if not line.extent[0] <= place.x <= line.extent[1]:
            raise Flaw(place.spec, _("{name} lies outside the line.", name=place.name))
        if place.kind not in (("boundary",) if place.controls else ("halt",) if place.local.staff else _UNSTAFFED):
            raise Flaw(place.spec, _("On a telephone-worked line only the ends control, and the rest are halts."))
        _references(line, place)


_UNSTAFFED = ("boundary", "halt")


def _references(line: Line, place: Place) -> None:
    local = place.local
    for name in filter(None, (local.locks_in_on, *local.vehicles_on)):
        if name not in place.tracks or place.tracks[name].kind != "siding":
            raise Flaw(local, _("There is no track {name} here.", name=name))
    locks = (lock.name for lock in local.key_locks if lock.kind in ("derailer", "points"))
    for name in filter(None, (local.stop_before_points, *locks)):
        if name not in place.points:
            raise Flaw(local, _("{place} has no points {name}.", place=place.name, name=name))
    for name in filter(None, (local.cleaning_key_from, local.bundle.spare_at if local.bundle else None)):
        if name not in (station.name for station in line.stations):
            raise Flaw(local, _("{name} is not a controlling station.", name=name))
    if local.cleaning_key_from and not local.bundle:
        raise Flaw(local, _("{key} is missing.", key="bundle"))
