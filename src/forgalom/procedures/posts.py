"""Who speaks for a place."""

from forgalom.kernel.state import CONTROLLER, Desk, crew_of
from forgalom.line.model import Line, Place
from forgalom.procedures.trains import Journey


def in_charge(journey: Journey, place: Place) -> str:
    """The post that lets a train leave a place, or accepts it there."""
    return place.name if place.kind == "boundary" else CONTROLLER


def on_the_spot(desk: Desk, journey: Journey, place: Place) -> str:
    """Who sees a train at a place: its staff if it has any, or else the train's crew."""
    return place.name if place.kind in ("boundary", "junction") else crew_of(journey.number)


def listeners(line: Line) -> tuple[str, ...]:
    """The places whose books take down every message on a line."""
    return ()


def checks_in_with(journey: Journey) -> tuple[str, ...]:
    return (CONTROLLER,)


def title_of(journey: Journey) -> str:
    """What the formulas call whoever takes a train's check-in."""
    return journey.line.spec.controller
