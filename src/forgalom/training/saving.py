"""Writes a simulated shift as a drill: every word that anybody said, and every failure, in their order."""

import io
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap

from forgalom.base.clock import Instant, hhmm, local
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.desk.codec import command_data
from forgalom.kernel.alarms import RuleBreached
from forgalom.kernel.commands import Command
from forgalom.kernel.engine import decide
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor, Entry, Mode
from forgalom.line.files import shipped_ids
from forgalom.procedures.failures.fault_book import ReportRepaired
from forgalom.procedures.records.remarks import CorrectEntry
from forgalom.simulation.faults import OF_TRAINS, set_fault
from forgalom.simulation.setup import open_shift
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import World
from forgalom.traffic.runs import PlanTrain, Roster
from forgalom.traffic.trains import Train
from forgalom.training.drills import DrillTrain, Injection, read_action
from forgalom.training.exercises import Exercise, begin
from forgalom.training.replay import play_again
from forgalom.training.runner import bring_on, entitled, run_drill

SLACK_S = 60  # times are rounded up to whole seconds, so a step may have to wait a little for what it followed
Data = dict[str, Any]


@dataclass(frozen=True)
class Heard:
    at: Instant
    step: Data
    breaches: frozenset[str] = frozenset()


class Overheard(Shift):
    """The same shift, which from now on keeps all that is said in it."""

    def __init__(self, shift: Shift) -> None:
        super().__init__(shift.desk, shift.world, shift.programme)
        self.record = shift.record
        self.heard: list[Heard] = []
        self._faults = list(shift.world.faults)

    def tell(self, command: Command, by: Actor = EQUIPMENT) -> list[Entry] | Refusal:
        self._note_faults()
        outcome = super().tell(command, by)
        if isinstance(outcome, Refusal):
            return outcome
        if isinstance(command, PlanTrain):
            self.heard.append(Heard(self.now, {"plan": _train(command.plan)}))
        elif command.public and not isinstance(command, CorrectEntry):  # a drill numbers its entries otherwise
            breaches = frozenset(entry.event.rule for entry in outcome if isinstance(entry.event, RuleBreached))
            self.heard.append(Heard(self.now, command_data(command), breaches))
        return outcome

    def later(self, at: Instant, what: Callable[[Shift, str], None], about: str = "") -> None:
        self._note_faults()  # of those that show nothing yet
        super().later(at, what, about)

    def _note_faults(self) -> None:
        trains = self.desk[Roster].journeys
        faults = [(what, name) for what, name in self.world.faults if what not in OF_TRAINS or name in trains]
        for do, these, those in (("repair", self._faults, faults), ("fail", faults, self._faults)):
            changed = (fault for fault in these if fault not in those)
            self.heard += (Heard(self.now, {"do": do, "what": what, "name": name}) for what, name in changed)
        self._faults = faults


def _time(at: Instant | None) -> str | None:
    return f"{local(at):%H:%M:%S}".removesuffix(":00") if at else None


def _train(train: Train) -> Data:
    first, *between, last = train.calls
    stops = [{"place": c.place, "arrival": _time(c.arrival), "departure": _time(c.departure)} for c in between]
    given = {name: getattr(train, name) for name in DrillTrain.model_fields if hasattr(train, name)}
    given |= {"train": train.number, "from": first.place, "to": last.place, "stops": stops}
    given |= {"departure": _time(first.departure), "arrival": _time(last.arrival)}
    return DrillTrain.model_validate(given).model_dump(mode="json", by_alias=True, exclude_defaults=True)


def shift_as_drill(fresh: Shift, journal: Sequence[Entry], until: Instant) -> str:
    """`fresh` is the shift as it was opened."""
    played: list[Entry] = []
    fresh.record = played.extend
    desk, shift = fresh.desk, Overheard(fresh)
    lines, start = desk.railway.lines, math.floor(desk.now)
    head: Data = {"line": "+".join(line if line in shipped_ids() else f"{line}.yaml" for line in lines)}
    if editions := [line.spec.edition for line in lines.values() if line.central and line.spec.edition]:
        head["edition"] = editions[0]
    head |= {"start": local(start).isoformat(" ")}
    play_again(shift, played, journal, until)
    return _written(head, [], open_shift(desk.railway, desk.mode, start, World(colleagues=False)), shift)


def exercise_as_drill(exercise: Exercise, mode: Mode, journal: Sequence[Entry], until: Instant) -> str:
    played: list[Entry] = []
    shift, given = Overheard(begin(exercise, mode, played.extend)), exercise.setting.document.data
    head: Data = {key: given[key] for key in ("line", "edition", "start", "trains") if key in given}
    play_again(shift, played, journal, until)
    rehearsal = run_drill(exercise.setting, None, mode).shift
    return _written({"title": exercise.file.name.en, **head}, exercise.file.steps, rehearsal, shift)


def _written(head: Data, before: list[Data], rehearsal: Shift, shift: Overheard) -> str:
    """Each step is tried on the `rehearsal` as it is written down, so the drill passes."""
    steps = [*before, *(step for heard in shift.heard for step in _rehearse(rehearsal, heard))]
    steps += _wait(rehearsal, shift.now - rehearsal.now)
    steps.append({"hazard": rehearsal.world.tally.hazards > 0})
    return drill_text({**head, "mode": shift.desk.mode, "steps": steps})


def drill_text(data: Data) -> str:
    document = dict(data)
    document |= {key: [_on_one_line(item) for item in document[key]] for key in ("trains", "steps") if key in document}
    yaml, text = YAML(), io.StringIO()
    yaml.width = 4000
    yaml.indent(sequence=4, offset=2)
    yaml.dump(document, text)
    return text.getvalue()


def _on_one_line(item: Data) -> Any:
    mapping: Any = CommentedMap(item)
    if len(item) > 1 or "plan" in item:
        mapping.fa.set_flow_style()
    return mapping


def _wait(rehearsal: Shift, seconds: float) -> Iterator[Data]:
    if (whole := math.ceil(seconds)) > 0:
        rehearsal.run_until(rehearsal.now + whole)
        yield {"wait": whole}


def _rehearse(rehearsal: Shift, heard: Heard) -> Iterator[Data]:
    yield from _wait(rehearsal, heard.at - rehearsal.now)
    if "plan" in heard.step:
        bring_on(rehearsal, DrillTrain.model_validate(heard.step["plan"]))
        yield heard.step
        return
    action = read_action(heard.step, rehearsal.desk.railway)
    if isinstance(action, Injection):
        with suppress(BadInput):  # a train's fault has gone with the train
            set_fault(rehearsal, action.fault, action.do == "fail")
            rehearsal.run_until(rehearsal.now)
            yield heard.step
        return
    for _second in range(SLACK_S):
        if _goes_the_same_way(rehearsal, action, heard):
            rehearsal.submit(action, entitled(rehearsal, action))
            yield heard.step | ({"breach": min(heard.breaches)} if heard.breaches else {})
            return
        if isinstance(action, ReportRepaired):  # the repair of a train reports itself
            return
        yield from _wait(rehearsal, 1)
    raise BadInput(_("The shift cannot be written as a drill: it goes otherwise at {time}.", time=hhmm(heard.at)))


def _goes_the_same_way(rehearsal: Shift, command: Command, heard: Heard) -> bool:
    try:
        rehearsal.desk.by = entitled(rehearsal, command)
        events = decide(rehearsal.desk, command)
    except BadInput:
        return False
    return not isinstance(events, Refusal) and heard.breaches == {e.rule for e in events if isinstance(e, RuleBreached)}
