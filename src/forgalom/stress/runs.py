"""One run: a drill that is made up as it goes, and what came of it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from random import Random
from typing import NamedTuple

from forgalom.base.clock import Instant, instant, parse_moment
from forgalom.base.text import Text, fill
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.state import Entry
from forgalom.line.railway import Railway
from forgalom.procedures.works.restrictions import RestrictionEntered
from forgalom.simulation.findings import danger_in_words, stuck_trains, wrecked_unavertably
from forgalom.simulation.mishaps import kinds_on
from forgalom.simulation.shift import Shift
from forgalom.stress.failures import a_failure, every_repair
from forgalom.stress.meddler import Meddler
from forgalom.stress.tidying import still_to_undo
from forgalom.stress.trains import Data, random_trains, running_time
from forgalom.stress.truth import is_true
from forgalom.traffic.outages import OutageReported
from forgalom.traffic.runs import Roster
from forgalom.training.drills import Attempt, DrillTrain, Injection, read_action, read_step
from forgalom.training.runner import Player, bring_on, crash_in_words

STARTS = ("2026-03-02 08:00", "2026-03-02 08:00", "2026-06-15 16:30", "2026-12-21 23:30")
FINISH: Data = {"finish": 24, "excused": True}
ROUNDS = 40
TIDIES, TIDIES_AGAIN_S = 5, 1800
ATTENTIVE_S = 300  # after anything has failed or come back, the desk is not left alone for so long


@dataclass(frozen=True)
class Script:
    """All that a drill file needs besides its line."""

    start: str
    trains: tuple[Data, ...]
    steps: tuple[Data, ...] = ()


class Failure(NamedTuple):
    cause: str  # the same for runs that went wrong in the same way
    words: str


@dataclass
class Outcome:
    script: Script
    failure: Failure | None = None
    counts: Counter[str] = field(default_factory=Counter)
    given: Counter[str] = field(default_factory=Counter)  # the commands and failures, by name


class Run:
    """Takes steps, and keeps those that it took. It drops a lie, and never leaves a fresh failure unattended."""

    def __init__(self, railway: Railway, script: Script, listen: Callable[[Shift], object] | None = None) -> None:
        self.script, self.steps, self.given = script, list[Data](), Counter[str]()
        self.crash: Exception | None = None
        self._attentive_until: Instant = 0
        self.player = Player(railway, "practice", instant(parse_moment(script.start)), record=self._note)
        self.shift = self.player.shift
        if listen:
            listen(self.shift)
        for train in script.trains:
            bring_on(self.shift, DrillTrain.model_validate(train))

    def _note(self, entries: list[Entry]) -> None:
        if any(isinstance(entry.event, AlarmRaised | OutageReported | RestrictionEntered) for entry in entries):
            self._attentive_until = entries[0].at + ATTENTIVE_S

    @property
    def over(self) -> bool:
        world = self.shift.world
        return bool(self.crash) or any(not each.excused for each in world.dangers) or wrecked_unavertably(world)

    def take(self, step: Data) -> None:
        if self.over:
            return
        shift, railway = self.shift, self.shift.desk.railway
        unknown = any(surprise.since is None for surprise in shift.world.surprises)
        if "wait" in step and (shift.now < self._attentive_until or unknown):
            step = {"automatic": step["wait"]}
        self.steps.append(step)
        entries, faults = shift.desk.entries, list(shift.world.faults)
        try:
            read = read_step(step, railway, "practice")
            if isinstance(read.action, Attempt) and not self._may_be_said(read.action):
                self.steps.pop()
                return
            self.player.take(read)
        except Exception as error:
            self.crash = error
        if step.get("try") in ("fail", "repair"):
            self._attentive_until = shift.now + ATTENTIVE_S
        if "try" in step and (shift.desk.entries > entries or shift.world.faults != faults or step["try"] == "fail"):
            self.given[f"fail {step['what']}" if step["try"] == "fail" else step["try"]] += 1

    def _may_be_said(self, attempt: Attempt) -> bool:
        action = read_action(attempt.data, self.shift.desk.railway)
        return isinstance(action, Injection) or is_true(self.shift, action)

    def _tidy_up(self) -> None:
        """The desk may refuse while a train is in the way, so it is tried again, with the failures repaired."""
        for again in range(TIDIES):
            if self.over or not any(still_to_undo(self.shift.desk, self.steps)):
                return
            for step in [*every_repair(self.shift), {"automatic": TIDIES_AGAIN_S}] if again else ():
                self.take(step)
            for step in list(still_to_undo(self.shift.desk, self.steps)):
                self.take(step)

    def finish(self) -> Outcome:
        self._tidy_up()
        if finished := not self.over:
            self.take(FINISH)
        elif not self.crash:
            self.steps.append(FINISH)  # which fails on the hazard
        world = self.shift.world
        hazards = [danger for danger in world.dangers if not danger.excused]
        stuck = stuck_trains(self.shift) if finished and not self.over else []
        counts = Counter(
            commands=sum(count for name, count in self.given.items() if name.split()[0] not in ("fail", "repair")),
            faults=world.tally.faults,
            hazards=len(hazards),
            crashes=int(bool(self.crash)),
            stuck=len(stuck),
            unavertable=len(world.dangers) - len(hazards),
            wrecked=int(wrecked_unavertably(world)),
            trains=len(self.script.trains),
            ended_short=0 if self.over or stuck else max(0, len(self.script.trains) - world.tally.arrived),
        )
        failure = None
        if self.crash:
            words = crash_in_words(self.crash)
            failure = Failure(f"crash: {words.values['kind']} in {words.values['where']}", str(words))
        elif hazards:
            failure = Failure(f"hazard: {_in_general(hazards[0].reason)}", str(danger_in_words(hazards[0])))
        elif stuck:
            first = min(stuck, key=lambda each: each.train not in world.runners)
            rules = sorted({str(text.values["rule"]) for text in first.prompts if "rule" in text.values})
            failure = Failure(" ".join(("stuck:", _in_general(first.state), *rules)), str(first.words))
        return Outcome(replace(self.script, steps=tuple(self.steps)), failure, counts, self.given)


def _in_general(text: Text) -> str:
    return fill(text.template, **dict.fromkeys(text.values, "…"))


def replay(railway: Railway, script: Script) -> Outcome:
    run = Run(railway, script)
    for step in script.steps:
        if step != FINISH:
            run.take(step)
    return run.finish()


def make_up(railway: Railway, seed: int, listen: Callable[[Shift], object] | None = None) -> Outcome:
    """Each seed has a temper of its own: how often things fail, which things, and how much is meddled with."""
    chance = Random(seed)
    start = chance.choice(STARTS)
    run = Run(railway, Script(start, tuple(random_trains(railway, instant(parse_moment(start)), chance))), listen)
    shift, meddler = run.shift, Meddler(run.shift, chance)
    kinds = kinds_on(shift.desk)
    kinds = chance.sample(kinds, chance.randint(min(3, len(kinds)), len(kinds)))
    fails, meddles, alone = chance.choice((0.04, 0.1, 0.2)), chance.choice((0.1, 0.4, 0.8)), chance.choice((0, 0.3))
    pace = 4 * max(600, *map(running_time, railway.lines.values())) / ROUNDS
    run.take({"automatic": 240})
    for _round in range(ROUNDS):
        if run.over or not shift.desk[Roster].journeys:
            break
        for _failure in range(chance.randint(1, 3) if chance.random() < fails else 0):
            steps = (a_failure(shift, what, chance) for what in chance.sample(kinds, len(kinds)))
            if step := next(filter(None, steps), None):
                run.take(step)
                run.take({"automatic": chance.choice((1, 5, 20, 60))})
        if chance.random() < 0.15 and (repairs := every_repair(shift)):
            run.take(chance.choice(repairs))
        for _command in range(chance.randint(1, 4) if chance.random() < meddles else 0):
            _meddle(run, meddler)
        seconds = max(1, round(pace * chance.random() ** 1.5))
        run.take({"wait" if chance.random() < alone else "automatic": seconds})
    run.take({"screen": True})
    return run.finish()


def _meddle(run: Run, meddler: Meddler) -> None:
    try:
        step = None if run.over else meddler.a_command()
    except Exception as error:  # the step that would meet it again is written down
        run.crash = error
        run.steps.append(meddler.weighing or {"screen": True})
    else:
        if step:
            run.take(step)
