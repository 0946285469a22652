"""All that a simulation is given but its seed."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from typing import Any, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, joined
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import Entry
from forgalom.line.railway import Railway
from forgalom.planning.programme import Programme
from forgalom.simulation.cast import AUTOMATIC
from forgalom.simulation.setup import automatic_shift
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import Tally


@dataclass(frozen=True)
class Scenario:
    railway: Railway
    programme: Programme
    faults_per_day: float = 0
    late_s: float = 0
    least_delay: bool = False
    entered: tuple[Command, ...] = ()  # by the controller, as the shift opens
    changes: tuple[Text, ...] = ()  # how it differs from the railway as it is

    def changed(self, change: Text, **fields: Any) -> Self:
        return replace(self, changes=(*self.changes, change), **fields)

    def entering(self, change: Text, *commands: Command) -> Self:
        return self.changed(change, entered=(*self.entered, *commands)).tried()

    def tried(self) -> Self:
        """So that the desk's objections come now, and not from some other process."""
        self.shift(0)
        return self

    @property
    def trains(self) -> int:
        return sum(1 for _run in self.programme.timetable.runs(self.programme.first_day, self.programme.days))

    def shift(self, seed: int, record: Callable[[list[Entry]], None] | None = None) -> Shift:
        conditions = {"late_s": self.late_s, "least_delay": self.least_delay}
        shift = automatic_shift(self.railway, self.programme, seed, self.faults_per_day, **conditions)
        shift.record = record or shift.record
        for command in self.entered:
            if isinstance(refusal := shift.tell(command, AUTOMATIC), Refusal):
                raise BadInput(joined(objection.reason for _rule, objection in refusal.unmet))
        return shift


def tally_data(tally: Tally) -> dict[str, int]:
    return {key: round(value) for key, value in asdict(tally).items()}


def went_well(tally: Tally) -> bool:
    return tally.arrived >= tally.trains and not tally.hazards and not tally.breaches
