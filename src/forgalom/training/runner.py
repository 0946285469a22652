"""Runs a drill: trains move and equipment works, but nobody acts unless a step says so."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from pydantic import ValidationError

from forgalom.base.clock import Instant, coming, instant, parse_moment
from forgalom.base.errors import BadInput
from forgalom.base.files import at_line
from forgalom.base.text import Text, _, listed
from forgalom.base.typed import explain
from forgalom.books.register import Register
from forgalom.kernel.alarms import RuleBreached
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor, Entry, Mode
from forgalom.line.railway import Railway
from forgalom.simulation.cast import voice
from forgalom.simulation.faults import set_fault
from forgalom.simulation.findings import danger_in_words, stuck_trains, wrecked_unavertably
from forgalom.simulation.setup import open_shift
from forgalom.simulation.shift import Shift
from forgalom.simulation.unattended import finish, work_for
from forgalom.simulation.world import World
from forgalom.traffic.extra_trains import usual_stock
from forgalom.traffic.posts import Duty, controllers
from forgalom.traffic.runs import PlanTrain
from forgalom.traffic.trains import Call, Train
from forgalom.training.checks import Check
from forgalom.training.drills import (
    SPEAKER,
    Attempt,
    Automatic,
    Drill,
    DrillTrain,
    Finish,
    Injection,
    Outcome,
    Plan,
    Step,
    Stop,
    Wait,
    read_action,
)
from forgalom.working.central.stabling import FindStanding
from forgalom.working.telephone.holding import FindOnTheLine


@dataclass(frozen=True)
class Result:
    shift: Shift
    failure: Text | None = None
    step: int | None = None  # the last that was taken, counted from 1
    line: int | None = None
    crash: Exception | None = None


class HalfDone(RuntimeError):
    """The desk took something for bad input after it had begun to act on it."""


class Player:
    """A drill's railway, which is taken through one step after another."""

    def __init__(
        self,
        railway: Railway,
        mode: Mode,
        start: Instant,
        speaker: str | None = SPEAKER,
        record: Callable[[list[Entry]], None] | None = None,
    ) -> None:
        self.register, self.speaker, self._record = Register(railway, mode), speaker, record
        self.shift = open_shift(railway, mode, start, World(colleagues=False), record=self._write)

    def _write(self, entries: list[Entry]) -> None:
        self.register.add(entries)
        if self._record:
            self._record(entries)

    def take(self, step: Step) -> Text | None:
        """Says how it went otherwise, if it did."""
        shift, action = self.shift, step.action
        if isinstance(action, Wait):
            shift.run_until(shift.now + action.wait)
        elif isinstance(action, Automatic):
            with _no_input():
                work_for(shift, action.automatic)
        elif isinstance(action, Finish):
            with _no_input():
                finish(shift, action.finish * 3600)
            return _left_wrong(shift, action)
        elif isinstance(action, Plan):
            bring_on(shift, action.plan)
        elif isinstance(action, Check):
            return next(action.failures(shift, self.register), None)
        elif isinstance(action, Attempt):
            self.attempt(action)
        else:
            return self._do(action, step.outcome, step.by)
        return None

    def attempt(self, attempt: Attempt) -> Text | None:
        """Says why it was not plainly accepted. Bad input that comes up once it has been accepted is a crash."""
        entries = self.shift.desk.entries
        try:
            return self._do(read_action(attempt.data, self.shift.desk.railway), Outcome())
        except ValidationError as error:
            return explain(error)[1]
        except BadInput as error:
            if self.shift.desk.entries > entries:
                raise HalfDone(error) from error
            return error.text

    def _do(self, action: Command | Injection, expected: Outcome, by: Actor | None = None) -> Text | None:
        shift = self.shift
        if rule := expected.mistake:
            expected = Outcome(breach=rule) if shift.desk.mode == "exam" else Outcome(refused=rule)
        try:
            if isinstance(action, Injection):
                set_fault(shift, action.fault, action.do == "fail")
                shift.run_until(shift.now)
                return _judge([], expected)
            return _judge(shift.submit(action, by or entitled(shift, action, self.speaker)), expected)
        except BadInput as error:
            if (expected.error and expected.error in str(error)) or (
                expected.refused and expected.refused == error.rule
            ):
                return None
            raise


def run_drill(
    drill: Drill,
    record: Callable[[list[Entry]], None] | None = None,
    mode: Mode | None = None,
    kind: type[Player] = Player,
) -> Result:
    mode = mode or drill.file.mode
    player = kind(drill.railway, mode, instant(drill.start), drill.speaker, record)
    shift = player.shift
    for index, train in enumerate(drill.file.trains or ()):
        try:
            bring_on(shift, train)
        except BadInput as error:
            raise drill.document.error(("trains", index), error.text) from None
    for index, step in enumerate(drill.steps):
        line = drill.document.line_of(("steps", index))
        try:
            failure = player.take(step)
        except BadInput as error:
            problem = _("step {step}: {problem}", step=index + 1, problem=error.text)
            raise at_line(drill.document.name, line, problem) from None
        except Exception as error:
            return Result(shift, crash_in_words(error), index + 1, line, error)
        if failure:
            return Result(shift, failure, index + 1, line)
        if step.outcome.mistake and mode != "exam":
            return Result(shift, None, index + 1, line)
    return Result(shift, None, len(drill.steps))


@contextmanager
def _no_input() -> Iterator[None]:
    try:
        yield
    except BadInput as error:
        raise HalfDone(error) from error


def crash_in_words(error: Exception) -> Text:
    where = ""
    for frame, _line in traceback.walk_tb((error.__cause__ or error).__traceback__):
        module = frame.f_globals.get("__name__", "")
        if module.startswith("forgalom.") and frame.f_code.co_filename.endswith(".py"):
            where = f"{module.removeprefix('forgalom.')}.{frame.f_code.co_qualname}"
    return _(
        "The program crashed in {where}: {kind}: {words}", where=where, kind=type(error).__name__, words=str(error)
    )


def _moment(written: str, after: Instant) -> Instant:
    return instant(parse_moment(written)) if "-" in written else coming(written, after)


def bring_on(shift: Shift, given: DrillTrain) -> None:
    line = shift.desk.railway.line_through((given.from_, given.to))
    leaves = _moment(given.departure, shift.now) if given.departure else shift.now
    stops = [stop if isinstance(stop, Stop) else Stop(place=stop) for stop in given.stops]
    calls = [Call(given.from_, None, leaves)]
    for stop in (*stops, Stop(place=given.to, arrival=given.arrival)):
        calls.append(Call(stop.place, *(_moment(t, leaves) if t else None for t in (stop.arrival, stop.departure))))
    fields = given.model_dump(exclude={"train", "from_", "to", "stock", "standing", "stops", "departure", "arrival"})
    outcome = shift.submit(
        PlanTrain(
            Train(
                given.train,
                tuple(calls),
                stock=given.stock or usual_stock(line, given.kind),
                timetabled=bool(given.departure),
                **fields,
            )
        ),
        EQUIPMENT,
    )
    if isinstance(outcome, Refusal):
        raise BadInput(outcome.unmet[0][1].reason)
    place = line.place(given.standing.place) if given.standing else None
    if given.standing and place and not (place.kind == "boundary" if line.central else place.controls):
        found = FindStanding if line.central else FindOnTheLine
        shift.submit(found(given.train, given.standing.place, given.standing.track), EQUIPMENT)


def _left_wrong(shift: Shift, step: Finish) -> Text | None:
    wrong = [
        danger_in_words(danger)
        for danger in shift.world.dangers
        if not (danger.blind or (danger.excused and step.excused))
    ]
    if not (step.excused and wrecked_unavertably(shift.world)):
        wrong += (stuck.words for stuck in stuck_trains(shift))
    texts: dict[str, str | int | Text] = {f"t{index}": text for index, text in enumerate(wrong)}
    lines = Text("".join(f"\n  {{{key}}}" for key in texts), texts)
    return _("Expected every train in and no hazard, but:{lines}", lines=lines) if wrong else None


def entitled(shift: Shift, command: Command, speaker: str | None = None) -> Actor:
    post = (command.resolve(shift.desk).posts(shift.desk) or controllers(shift.desk))[0]
    return Actor(shift.desk[Duty].names.get(post) or speaker or voice(shift.world, post).name, post)


def _judge(outcome: list[Entry] | Refusal, expected: Outcome) -> Text | None:
    if isinstance(outcome, Refusal):
        if expected.refused in outcome.rules:
            return None
        found = _("it was refused ({reasons})", reasons=str(outcome))
    else:
        breaches = [entry.event for entry in outcome if isinstance(entry.event, RuleBreached)]
        rules = [breach.rule for breach in breaches]
        if not expected.refused and not expected.error and (expected.breach in rules if expected.breach else not rules):
            return None
        found = _("it was accepted")
        if breaches:
            found = _("it breached {reasons}", reasons=listed(f"{breach.rule}: {breach.text}" for breach in breaches))
    wanted = _("acceptance")
    if expected.refused:
        wanted = _("a refusal under {rule}", rule=expected.refused)
    elif expected.breach:
        wanted = _("a breach of {rule}", rule=expected.breach)
    elif expected.error:
        wanted = _("an error")
    return _("Expected {wanted}, but {found}", wanted=wanted, found=found)
