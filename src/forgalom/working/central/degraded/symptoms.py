"""Which indications mean that something has failed, and that it works again."""

from collections.abc import Iterable, Iterator
from typing import Any

from forgalom.base.text import Text, _
from forgalom.kernel.engine import Timeout, after
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Crossing, Points, Section, Signal, Stretch
from forgalom.line.spec import FailureKind
from forgalom.procedures.failures.fault_book import FailureFound, Failures, ended, found
from forgalom.signalling.block import BlockDetected, DirectionDetected
from forgalom.signalling.detection import (
    DetectionLost,
    LeftBehind,
    SectionCleared,
    SectionOccupied,
    TrainWithdrawn,
)
from forgalom.signalling.points import PointsDetected, PointsOverdue
from forgalom.signalling.state import Occupancy, PointMachines
from forgalom.signalling.supervision import LampDetected, LinkDetected

LINGERS_S = 10


def _about(
    kind: FailureKind, thing: Points | Signal | Crossing, text: Text, stretch: Stretch | None = None
) -> FailureFound:
    return FailureFound(kind, thing.id, text, thing.line.id, thing.place_name, stretch.id if stretch else None)


def _in_section(kind: FailureKind, thing: str, section: Section, text: Text) -> FailureFound:
    stretch = section.stretch
    sides = tuple(side.id for side in stretch.blocks if section in side.sections) if stretch else ()
    return FailureFound(kind, thing, text, section.line.id, section.place_name, stretch.id if stretch else None, sides)


def where(section: Section) -> Text:
    return _(
        "{place}: {thing}",
        place=section.stretch.label if section.stretch else section.place_name or "",
        thing=section.label,
    )


class OccupationLingers(Timeout):
    section: str


class OccupationWatched(Event):
    section: str

    def apply(self, desk: Desk) -> None:
        desk.timers[OccupationLingers(self.section)] = desk.now + LINGERS_S


@after(TrainWithdrawn)
def its_sections_should_clear(desk: Desk, event: TrainWithdrawn) -> Iterator[Event]:
    occupancy = desk[Occupancy]
    for section in sorted(filter(occupancy.stray, occupancy.occupied), key=lambda section: section.id):
        yield OccupationWatched(section.id)


def what_was_taken_for_its_head(desk: Desk, event: Event) -> Iterator[Event]:
    occupancy = desk[Occupancy]
    for section in sorted(filter(occupancy.stray, occupancy.occupied), key=lambda section: section.id):
        yield from an_occupation_without_a_train(desk, OccupationLingers(section.id))


@after(SectionOccupied, LeftBehind, OccupationLingers)
def an_occupation_without_a_train(
    desk: Desk, event: SectionOccupied | LeftBehind | OccupationLingers
) -> Iterable[Event]:
    section, occupancy = desk.railway.sections[event.section], desk[Occupancy]
    if (
        (isinstance(event, SectionOccupied) and event.train)
        or not section.detected
        or section in occupancy.lost
        or not occupancy.stray(section)
    ):
        return ()
    text = _("{section} shows occupied, and no train accounts for it.", section=where(section))
    if train := occupancy.left_by.get(section):
        text = _("{section} has stayed occupied behind {train}.", section=where(section), train=train)
    return found(desk, _in_section("occupation", section.id, section, text), "DEG-7")


@after(SectionCleared, DetectionLost)
def the_circuit_shows_clear(desk: Desk, event: SectionCleared | DetectionLost) -> Iterable[Event]:
    return ended(desk, event.section, "occupation") if desk[Failures].open else ()


@after(DetectionLost)
def a_circuit_misses_a_train(desk: Desk, event: DetectionLost) -> Iterator[Event]:
    """Which circuit is dead cannot always be told, so the fault is that of the stretch or the station."""
    section, occupancy = desk.railway.sections[event.section], desk[Occupancy]
    train, stretch = occupancy.trains.get(occupancy.train_in(section) or ""), section.stretch
    if not (train and train.light):
        name = stretch.label if stretch else section.place_name or ""
        text = _("{place}: a track circuit does not show trains.", place=name)
        yield from found(
            desk, _in_section("detection", stretch.id if stretch else section.place_name or "", section, text), None
        )


@after(PointsDetected, PointsOverdue)
def points_without_detection(desk: Desk, event: PointsDetected | PointsOverdue) -> Iterator[Event]:
    points, machines = desk.railway.points[event.points], desk[PointMachines]
    names: dict[str, Any] = {"place": points.place_name, "points": points.label}
    if points in machines.trailed:
        yield from found(desk, _about("trailed-points", points, _("{place}: {points} trailed.", **names)), "DEG-6")
    elif machines.failed(points):
        yield from found(desk, _about("points", points, _("{place}: no detection of {points}.", **names)), "ILK-1")
    elif machines.lie(points):
        yield from ended(desk, points.id, "points", "trailed-points")


@after(LampDetected)
def a_signal_fails(desk: Desk, event: LampDetected) -> Iterable[Event]:
    signal = desk.railway.signals[event.signal]
    if not event.fault:
        return ended(desk, signal.id, "signal")
    text = (
        _("Signal {name} is dark.", name=signal.title)
        if event.fault == "dark"
        else _("Signal {name} does not clear.", name=signal.title)
    )
    return found(
        desk, _about("signal", signal, text, signal.piece.section.stretch if signal.automatic else None), "DEG-3"
    )


@after(BlockDetected)
def a_block_fails(desk: Desk, event: BlockDetected) -> Iterable[Event]:
    side = desk.railway.blocks[event.side]
    text = _("The block of {stretch} has failed.", stretch=side.label)
    failure = FailureFound("block", side.id, text, side.line.id, None, side.stretch.id, (side.id,))
    return found(desk, failure, "DEG-8") if event.failed else ended(desk, side.id, "block")


@after(DirectionDetected)
def a_direction_sticks(desk: Desk, event: DirectionDetected) -> Iterable[Event]:
    stretch = desk.railway.stretches[event.stretch]
    text = _("The block direction of {stretch} does not turn.", stretch=stretch.label)
    failure = FailureFound("block-direction", stretch.id, text, stretch.line.id, None, stretch.id)
    return found(desk, failure, "BLK-3") if event.stuck else ended(desk, stretch.id, "block-direction")


@after(LinkDetected)
def remote_control_fails(desk: Desk, event: LinkDetected) -> Iterable[Event]:
    text = _("{place} does not obey remote control.", place=event.place)
    failure = FailureFound(
        "remote-control", event.place, text, desk.railway.line_through([event.place]).id, event.place
    )
    return found(desk, failure, "DEG-12") if event.lost else ended(desk, event.place, "remote-control")
