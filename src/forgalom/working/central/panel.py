"""What the relief is told of the panel: routes that are set, and whatever has been taken in hand."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.state import Desk
from forgalom.signalling.state import Crossings, Interlocking, Occupancy, PointMachines
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.visits import Visit


@handed_over(Interlocking, PointMachines, Crossings, Occupancy, Visit)
def how_the_panel_stands(desk: Desk) -> Iterator[OpenItem]:
    crossings, heading = desk[Crossings], _("Equipment")
    for lock in desk[Interlocking].locks.values():
        if not lock.entered:
            yield OpenItem(
                heading, _("Route {route} is set for {train}.", route=lock.route.label, train=lock.train or "–")
            )
    for points in sorted(desk[PointMachines].capped, key=lambda points: points.id):
        capped = _("There is a cap on {points}.", points=points.label)
        yield OpenItem(heading, _("{place}: {thing}", place=points.place_name or "", thing=capped))
    for crossing in desk.railway.crossings.values():
        if crossing in crossings.by_hand:
            yield OpenItem(heading, _("Crossing {name} closed by hand.", name=crossing.title))
        if crossing in crossings.dark:
            yield OpenItem(heading, _("The lights of crossing {name} are switched off.", name=crossing.title))
