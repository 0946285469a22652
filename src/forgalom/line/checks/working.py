"""What each kind of working asks of a line's places."""

from collections.abc import Iterator

from forgalom.base.text import Text, _
from forgalom.line.flaws import Flaw
from forgalom.line.spec import LineSpec


def flaws(spec: LineSpec) -> Iterator[Flaw]:
    central = spec.working == "central"
    found = list(_ends(spec, central)) or (_central(spec) if central else _by_telephone(spec))
    return (Flaw(row, text, key, "working") for row, key, text in found)


def _ends(spec: LineSpec, central: bool) -> Iterator[tuple[object, str, Text]]:
    for place in spec.places:
        if (place.kind == "boundary") != (place is spec.places[0] or place is spec.places[-1]):
            yield place, "kind", _("The first and the last place must be boundaries, and no other may be.")
        if place.desk and (place.kind != "boundary" or not central):
            yield place, "desk", _("Only a boundary of a centrally controlled line can have the desk.")


def _central(spec: LineSpec) -> Iterator[tuple[object, str, Text]]:
    if ("left" in spec.open_line.tracks) != ("right" in spec.open_line.tracks):
        yield spec.open_line, "tracks", _("Double track needs both `left` and `right`.")
    if spec.open_line.extent:
        yield spec.open_line, "extent", _("A centrally controlled line ends at its first and its last place.")
    for place in spec.places:
        if place.local:
            yield place, "local", _("Only a telephone-worked line has local rules.")
        if place.kind == "boundary" and (place.tracks or place.points or place.signals):
            yield place, "kind", _("A colleague works a boundary, so its tracks, points and signals are left out.")
        if place.kind == "station" and not any(track.kind == "main" and track.in_use for track in place.tracks):
            yield place, "tracks", _("A station needs a main track that is in use.")
        for track in place.tracks:
            if track.kind == "main" and (place.kind != "station" or not track.length_m):
                yield track, "kind", _("A main track must be in a station and have a `length_m`.")


def _by_telephone(spec: LineSpec) -> Iterator[tuple[object, str, Text]]:
    staff = [place.local.staff if place.local else None for place in spec.places]
    if spec.open_line.tracks != ["line"] or "controller" not in staff:
        yield spec, "working", _("A telephone-worked line has one track, and a controlling station at an end.")
    if staff.count("controller") == 1 and not spec.limits.one_movement:
        yield spec, "limits", _("A line with one controlling station must have `one_movement`.")
    kinds = {"controller": ("boundary",), "block-post": ("halt",), None: ("boundary", "halt")}
    for place, who in zip(spec.places, staff, strict=True):
        if place.kind not in kinds[who]:
            yield place, "kind", _("On a telephone-worked line only the ends control, and the rest are halts.")
        if place.local and place.local.hours and (who != "block-post" or len(set(place.local.hours)) == 1):
            yield place.local, "hours", _("Only a block post has hours: when it opens, and when it closes.")
