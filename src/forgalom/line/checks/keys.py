"""Keys that nothing releases. Opening a derailer frees the key of whatever it `depends_on`."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from forgalom.base.text import _, listed
from forgalom.line.flaws import Flaw
from forgalom.line.spec import LineSpec, Local, PlaceSpec


def flaws(spec: LineSpec) -> Iterator[Flaw]:
    for place in spec.places:
        yield from _derailers(place)
        if place.local:
            yield from _first_key(place, place.local)
            yield from _sequence(place, place.local)


def _derailers(place: PlaceSpec) -> Iterator[Flaw]:
    derailers = {derailer.name: derailer for derailer in place.derailers}
    try:
        TopologicalSorter({name: derailer.depends_on for name, derailer in derailers.items()}).prepare()
    except CycleError as error:
        first, *others = ring = [derailers[name] for name in error.args[1][1:]]
        text = _("Nothing releases the key of {names}: it depends on itself.", names=listed(d.name for d in ring))
        yield Flaw(first, text, "depends_on", "key", [(other, "depends_on") for other in others])
    in_use = {track.name for track in place.tracks if track.in_use}
    tied = {name for derailer in place.derailers for name in derailer.depends_on}
    for derailer in place.derailers:
        if derailer.track in in_use and not derailer.depends_on and derailer.name not in tied:
            text = _("Derailer {name} depends on nothing, so no points wait for its key.", name=derailer.name)
            yield Flaw(derailer, text, "depends_on", "key", warning=True)


def _first_key(place: PlaceSpec, local: Local) -> Iterator[Flaw]:
    """Somebody must hold it: the place's own staff, or a crew that brings the bundle."""
    bundle = local.bundle
    used = next((key for key in ("key_locks", "locks_in_on", "vehicles_on") if getattr(local, key)), None)
    if used and not bundle and (not local.staff or local.hours):
        text = _("Nothing releases the keys of {place}: give it a `bundle`, or staff at all hours.", place=place.name)
        yield Flaw(local, text, used, "key", [(place, "local")], warning=bool(local.staff))
    if bundle and bundle.needed == "for-works" and (local.locks_in_on or local.vehicles_on):
        text = _("No train can use the sidings of {place}: its keys go out for works only.", place=place.name)
        yield Flaw(bundle, text, "needed", "key")
    if bundle and bundle.needed == "when-closed" and local.staff != "block-post":
        yield Flaw(bundle, _("{place} has no block post that could be closed.", place=place.name), "needed", "key")
    if local.cleaning_key_from and not bundle:
        yield Flaw(local, _("The key for cleaning needs a `bundle` to come from."), "cleaning_key_from", "key")


def _sequence(place: PlaceSpec, local: Local) -> Iterator[Flaw]:
    opened: list[str] = []
    for lock in local.key_locks:
        if lock.id in opened:
            yield Flaw(lock, _("{key} is given twice.", key=lock.id), check="duplicate")
        elif lock.kind == "master-key" and opened:
            yield Flaw(
                lock, _("Nothing releases the key of {name}: the master key comes first.", name=opened[0]), "", "key"
            )
        for derailer in place.derailers:
            if lock.name in derailer.depends_on and lock.kind != "signal" and derailer.name not in opened:
                text = _(
                    "Nothing releases the key of {name}: derailer {derailer} holds it, and is not opened before it.",
                    name=lock.id,
                    derailer=derailer.name,
                )
                yield Flaw(lock, text, "name", "key", [(derailer, "depends_on")])
        opened.append(lock.id)
