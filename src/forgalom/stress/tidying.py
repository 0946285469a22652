"""What the meddler chose to put out of use, it puts back: no automatic controller should undo a person's closure."""

from collections.abc import Iterator
from contextlib import suppress

from forgalom.base.errors import BadInput
from forgalom.kernel.state import Desk
from forgalom.procedures.closures.closed_track import CloseTrack, OpenTrack
from forgalom.stress.trains import Data
from forgalom.working.central.works.overhead import Overhead


def still_to_undo(desk: Desk, steps: list[Data]) -> Iterator[Data]:
    for stretch in dict.fromkeys(step["stretch"] for step in steps if step.get("try") == CloseTrack.tag):
        with suppress(BadInput):  # it is open already
            yield {"try": OpenTrack.tag, "stretch": OpenTrack(stretch).resolve(desk).stretch}
    yield from ({"try": "ask-switching", "circuit": circuit.id} for circuit in desk[Overhead].switched)
