"""A spot on a line, in words."""

from forgalom.base.text import Text, _
from forgalom.line.model import Line

AT_A_PLACE_M = 200  # of one that has no entry signals to bound it


def spot(line: Line, x: float) -> Text:
    places, chainage = list(line.places.values()), line.written(line.x(max(0, line.chainage_m(x))))
    for place in places:
        if abs(place.x - x) <= AT_A_PLACE_M or (place.interlocked and place.limits[0] <= x <= place.limits[1]):
            return _("at {place} ({chainage})", place=place.name, chainage=chainage)
    behind, ahead = [place for place in places if place.x < x], [place for place in places if place.x > x]
    if not behind or not ahead:
        return _("at {place} ({chainage})", place=(ahead or behind[::-1])[0].name, chainage=chainage)
    return _("between {start} and {end} ({chainage})", start=behind[-1].name, end=ahead[0].name, chainage=chainage)
