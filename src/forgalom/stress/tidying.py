"""What the meddler chose to put out of use, it puts back: no automatic controller should undo a person's closure."""

from collections.abc import Iterator

from forgalom.kernel.state import Desk
from forgalom.stress.trains import Data
from forgalom.traffic.closures import Closures
from forgalom.working.central.works.overhead import Overhead


def still_to_undo(desk: Desk, steps: list[Data]) -> Iterator[Data]:
    chosen = {desk.railway.stretch(step["stretch"]) for step in steps if step.get("try") == "close-track"}
    yield from ({"try": "open-track", "stretch": each.id} for each in desk[Closures].closed if each in chosen)
    yield from ({"try": "ask-switching", "circuit": circuit.id} for circuit in desk[Overhead].switched)
