"""The state of everything on the diagram, as words that the style sheet turns into colour and shape."""

from collections.abc import Iterator

from forgalom.diagram.holdings import by_word
from forgalom.diagram.works import work_in_hand
from forgalom.kernel.state import Desk
from forgalom.line.model import EVEN, Line
from forgalom.signalling.aspects import aspect
from forgalom.signalling.state import Block, Crossings, Interlocking, Occupancy, PointMachines
from forgalom.traffic.closures import Closures
from forgalom.traffic.posts import Duty
from forgalom.working.central.degraded.automatic import AutomaticWorking
from forgalom.working.central.degraded.intervals import Intervals


def indications(desk: Desk) -> dict[str, str]:
    """By `kind:id`. Whatever is not listed is at rest."""
    found: dict[str, str] = {}
    for line in desk.railway.lines.values():
        for key, word in (*(_central if line.central else by_word)(desk, line), *work_in_hand(desk, line)):
            found[key] = f"{found[key]} {word}" if key in found else word
    return found


def _central(desk: Desk, line: Line) -> Iterator[tuple[str, str]]:
    occupancy, interlocking, machines, crossings = (
        desk[Occupancy],
        desk[Interlocking],
        desk[PointMachines],
        desk[Crossings],
    )
    for section in line.sections:
        key, lock = f"section:{section.id}", interlocking.holder.get(section)
        if section in occupancy.occupied:
            yield key, "occupied lost" if section in occupancy.lost else "occupied"
            if section in occupancy.declared and occupancy.stray(section) and not occupancy.doubtful(section):
                yield key, "false"
        elif lock:
            yield key, "locked setting" if lock.phase == "setting" or lock.releases_at else "locked"
    for points in line.points:
        key, lie = f"points:{points.id}", machines.lie(points)
        yield key, lie or ("moving" if points in machines.moving else "failed")
        if points in machines.capped:
            yield key, "capped"
        if lie and not points.derailer:
            yield f"piece:{line.id}/{points.legs['diverging' if lie == 'straight' else 'straight'].index}", "idle"
    for signal in line.signals:
        key, shown = f"signal:{signal.id}", aspect(desk, signal)
        if shown.call_on:
            yield key, "call-on"
        elif shown.speed:
            yield key, "proceed" if shown.next_speed >= shown.speed >= line.spec.limits.speed_kmh else "proceed caution"
        elif signal in desk[Block].held:
            yield key, "held"
        elif (
            signal.automatic
            and signal.block[0].stretch
            and desk[Block].direction(signal.block[0].stretch) is not signal.direction
        ):
            yield key, "against"
    for crossing in line.crossings:
        if crossing in crossings.disturbed or crossings.state(crossing) != "open":
            yield (
                f"crossing:{crossing.id}",
                "closed disturbed" if crossing in crossings.disturbed else crossings.state(crossing),
            )
    for stretch in line.stretches:
        yield f"stretch:{stretch.id}", "even" if desk[Block].direction(stretch) is EVEN else "odd"
    yield from _degraded(desk, line)


def _degraded(desk: Desk, line: Line) -> Iterator[tuple[str, str]]:
    interlocking, block, machines = desk[Interlocking], desk[Block], desk[PointMachines]
    for stretch in line.stretches:
        word = "intervals" if stretch in desk[Intervals].on and stretch not in desk[Closures].closed else None
        yield from ((f"section:{section.id}", word) for section in stretch.sections if word)
        if stretch in block.stuck or not block.failed.isdisjoint(stretch.blocks):
            yield f"stretch:{stretch.id}", "failed"
    for kind, things, word in (
        ("signal", interlocking.lamps, "failed"),
        ("signal", [signal for signal, lamp in interlocking.lamps.items() if lamp == "dark"], "dark"),
        ("signal", desk[AutomaticWorking].signals, "automatic"),
        ("points", machines.clamped, "clamped"),
        ("crossing", desk[Crossings].dark, "dark"),
    ):
        yield from ((f"{kind}:{thing.id}", word) for thing in things if thing.line is line)
    for places, word in (
        (interlocking.cut_off, "failed"),
        (interlocking.local, "unlocked"),
        (desk[Duty].closed, "closed"),
    ):
        yield from ((f"place:{place.name}", word) for place in places if place.name in line.places)
