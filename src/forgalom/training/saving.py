"""Writes a simulated shift as a drill: every word that anybody said, and every failure, in their order."""

import io
import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap

from forgalom.base.clock import Instant, coming, hhmm, local
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.desk.codec import command_data
from forgalom.kernel.alarms import RuleBreached
from forgalom.kernel.commands import Command
from forgalom.kernel.engine import decide
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor, Entry, Event, Mode
from forgalom.line.files import shipped_ids
from forgalom.procedures.records.remarks import CorrectEntry
from forgalom.simulation.faults import Fault, set_fault
from forgalom.simulation.setup import open_shift
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import World
from forgalom.traffic.runs import PlanTrain, Roster
from forgalom.traffic.trains import Train
from forgalom.training.drills import SPEAKER, DrillTrain, Injection
from forgalom.training.exercises import Exercise, begin
from forgalom.training.replay import play_again
from forgalom.training.runner import bring_on, entitled, run_drill

SLACK_S = 60  # times are rounded up to whole seconds, so a step may have to wait a little for what it followed
Data = dict[str, Any]


@dataclass(frozen=True)
class Heard:
    at: Instant
    what: Command | Injection
    by: Actor = EQUIPMENT
    breaches: frozenset[str] = frozenset()


class Transcript:
    """Keeps all that is said in a shift from now on, and every failure and repair."""

    def __init__(self, shift: Shift) -> None:
        self.shift, self.heard = shift, list[Heard]()
        shift.overhear, shift.on_fault = self._command, self._fault

    def _command(self, command: Command, by: Actor, outcome: list[Entry] | Refusal) -> None:
        said = command.public and not isinstance(command, CorrectEntry)  # a drill numbers its entries otherwise
        if not isinstance(outcome, Refusal) and (said or isinstance(command, PlanTrain)):
            self.heard.append(Heard(self.shift.now, command, by, _breaches(entry.event for entry in outcome)))

    def _fault(self, fault: Fault, failed: bool) -> None:
        self.heard.append(Heard(self.shift.now, Injection("fail" if failed else "repair", fault)))


def _breaches(events: Iterable[Event]) -> frozenset[str]:
    return frozenset(event.rule for event in events if isinstance(event, RuleBreached))


def _time(at: Instant | None, after: Instant) -> str | None:
    """With its date, if the time alone would be read as another day's."""
    if not at:
        return None
    written = f"{local(at):%H:%M:%S}".removesuffix(":00")
    return written if coming(written, after) == at else local(at).isoformat(" ")


def _train(train: Train, now: Instant) -> Data:
    (first, *between, last), leaves = train.calls, train.departure
    stops = [
        {"place": c.place, "arrival": _time(c.arrival, leaves), "departure": _time(c.departure, leaves)}
        for c in between
    ]
    given = {name: getattr(train, name) for name in DrillTrain.model_fields if hasattr(train, name)}
    given |= {"train": train.number, "from": first.place, "to": last.place, "stops": stops}
    given |= {"departure": _time(leaves, now) if train.timetabled else None, "arrival": _time(last.arrival, leaves)}
    return DrillTrain.model_validate(given).model_dump(mode="json", by_alias=True, exclude_defaults=True)


def shift_as_drill(fresh: Shift, journal: Sequence[Entry], until: Instant) -> str:
    """`fresh` is the shift as it was opened."""
    played: list[Entry] = []
    fresh.record, transcript = played.extend, Transcript(fresh)
    play_again(fresh, played, journal, until)
    return transcript_as_drill(transcript)


def transcript_as_drill(transcript: Transcript) -> str:
    """Of a transcript that began as its shift opened."""
    desk = transcript.shift.desk
    lines, start = desk.railway.lines, math.floor(desk.opened)
    head: Data = {"line": "+".join(line if line in shipped_ids() else f"{line}.yaml" for line in lines)}
    if editions := [line.spec.edition for line in lines.values() if line.central and line.spec.edition]:
        head["edition"] = editions[0]
    head |= {"start": local(start).isoformat(" ")}
    return _written(head, [], lambda: open_shift(desk.railway, desk.mode, start, World(colleagues=False)), transcript)


def exercise_as_drill(exercise: Exercise, mode: Mode, journal: Sequence[Entry], until: Instant) -> str:
    played: list[Entry] = []
    transcript, given = Transcript(begin(exercise, mode, played.extend)), exercise.setting.document.data
    head: Data = {"title": exercise.file.name.en}
    head |= {key: given[key] for key in ("line", "edition", "start", "trains") if key in given}
    play_again(transcript.shift, played, journal, until)
    return _written(head, exercise.file.steps, lambda: run_drill(exercise.setting, None, mode).shift, transcript)


def _written(head: Data, before: list[Data], opened: Callable[[], Shift], transcript: Transcript) -> str:
    """In whole seconds, which are easier to read and edit, unless only the exact times give the same shift."""
    shift = transcript.shift
    try:
        rehearsal: _Rehearsal | None = _Rehearsal(opened(), transcript, exact=False)
    except _GoesOtherwise:
        rehearsal = None
    if not rehearsal or _upshot(rehearsal.shift) != _upshot(shift):
        rehearsal = _Rehearsal(opened(), transcript, exact=True)
    rehearsal.shift.look_out()
    steps = [*before, *rehearsal.steps, {"hazard": rehearsal.shift.world.tally.hazards > 0}]
    return drill_text({**head, "mode": shift.desk.mode, "steps": steps})


def _upshot(shift: Shift) -> object:
    world = shift.world
    return (
        world.tally.arrived,
        world.tally.hazards,
        world.faults,
        list(world.runners),
        list(shift.desk[Roster].journeys),
    )


class _GoesOtherwise(BadInput):
    pass


class _Rehearsal:
    """Each step is tried as it is written down, so the drill passes."""

    def __init__(self, shift: Shift, transcript: Transcript, exact: bool) -> None:
        self.shift, self.exact, self.steps = shift, exact, list[Data]()
        self.own = Transcript(shift).heard  # what this railway says by itself needs no step
        for heard in transcript.heard:
            self._wait_until(heard.at)
            self._take(heard)
        self._wait_until(transcript.shift.now)

    def _wait_until(self, at: Instant) -> None:
        now = self.shift.now
        if at > now:
            exactly = (seconds for digits in range(12) if now + (seconds := round(at - now, digits or None)) == at)
            self.steps.append({"wait": next(exactly) if self.exact else math.ceil(at - now)})
            self.shift.run_until(now + self.steps[-1]["wait"])

    def _take(self, heard: Heard) -> None:
        shift, what = self.shift, heard.what
        if isinstance(what, PlanTrain):
            self._plan(what.plan, heard)
        elif isinstance(what, Injection):
            with suppress(BadInput):  # a train's fault has gone with the train
                set_fault(shift, what.fault, what.do == "fail")
                shift.run_until(shift.now)
                self.steps.append({"do": what.do, **{key: value for key, value in vars(what.fault).items() if value}})
        elif said := next((own for own in self.own if own.what == what), None):
            self.own.remove(said)
        else:
            self._say(what, heard)

    def _plan(self, train: Train, heard: Heard) -> None:
        if train.number in self.shift.desk[Roster].journeys:
            raise _otherwise(heard)
        self.steps.append({"plan": _train(train, self.shift.now)})
        bring_on(self.shift, DrillTrain.model_validate(self.steps[-1]["plan"]))

    def _say(self, command: Command, heard: Heard) -> None:
        shift, step = self.shift, command_data(command)
        for _second in range(SLACK_S):
            if speaker := self._speaker(command, heard):
                step |= {} if speaker == entitled(shift, command, SPEAKER) else {"by": [speaker.name, speaker.post]}
                self.steps.append(step | ({"breach": min(heard.breaches)} if heard.breaches else {}))
                own = len(self.own)
                shift.submit(command, speaker)
                del self.own[own : own + 1]
                return
            self._wait_until(shift.now + 1)
        raise _otherwise(heard)

    def _speaker(self, command: Command, heard: Heard) -> Actor | None:
        """One in whose mouth it goes the same way, by preference whoever is entitled to say it."""
        desk = self.shift.desk
        with suppress(BadInput):
            usual, real = entitled(self.shift, command, SPEAKER), Actor(heard.by.name, heard.by.post)
            for speaker in (usual, real) if usual.post == real.post or not self.exact else (real,):
                desk.by = speaker
                events = decide(desk, command)
                if not isinstance(events, Refusal) and _breaches(events) == heard.breaches:
                    return speaker
        return None


def _otherwise(heard: Heard) -> _GoesOtherwise:
    return _GoesOtherwise(
        _("The shift cannot be written as a drill: it goes otherwise at {time}.", time=hhmm(heard.at))
    )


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
