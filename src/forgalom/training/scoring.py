"""The score of an exercise, out of 100. The weights are ours: no instruction gives any."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.state import Entry
from forgalom.simulation.shift import Shift
from forgalom.training.exercises import Exercise, begin
from forgalom.training.inputs import AutomaticSet, FaultSet, give
from forgalom.training.sitting import Sitting, Task, under_way

Kind: TypeAlias = Literal["dangerous", "serious", "minor", "missed", "late", "hazard"]
KINDS: dict[Kind, Text] = {
    "dangerous": _("Dangerous breach"),
    "serious": _("Serious breach"),
    "minor": _("Minor breach"),
    "missed": _("Duty missed"),
    "late": _("Duty done late"),
    "hazard": _("Danger on the line"),
}
COSTS: dict[Kind, int] = {"dangerous": 40, "serious": 15, "minor": 5, "missed": 5, "late": 2, "hazard": 0}
PASS_MARK, GOAL_COST, MOST_FOR_DELAY = 70, 20, 40
DUTY_S, ALARM_S, FREE_DELAY_S = 180, 90, 120
# With one of these broken, nothing else may stand between a train and another train, a road or people on the track.
DANGEROUS = {
    *("BLK-3", "BLK-6", "PER-1", "PER-2", "PER-3", "PER-4", "PER-8", "PER-9", "PER-12", "PER-14", "ORD-2", "ORD-5"),
    *("STN-1", "STN-2", "STN-3", "STN-4", "STN-6", "LVX-2", "LVX-3", "LVX-4", "LVX-5", "LVX-6", "ALM-3", "ALM-4"),
    *("DEG-1", "DEG-2", "DEG-3", "DEG-4", "DEG-5", "DEG-6", "DEG-7", "DEG-8", "DEG-10", "DEG-11"),
    *("KEY-3", "KEY-6", "KEY-7", "KEY-8", "SHU-2", "SHU-3", "WRK-1", "WRK-3", "WRK-5", "WRK-6"),
}
# These are about books and information, and move no train. A breach of any other rule is serious.
MINOR = {"COM-2", "COM-5", "COM-6", "ORD-4", "DEG-13", "SHU-4", "LOG-1", "LOG-2", "LOG-3", "LOG-5", "STF-2"}
MINOR |= {"PAX-1", "PAX-2", "PAX-4"}


@dataclass(frozen=True)
class Finding:
    at: Instant
    kind: Kind
    what: Text
    rule: str | None = None
    did: Text | None = None
    should: Text | None = None
    objects: tuple[str, ...] = ()


@dataclass(frozen=True)
class Score:
    findings: tuple[Finding, ...]
    goals_missed: int
    delay_s: int  # of the trains, behind the automatic controller's
    delay_points: int
    endangered: bool  # the safety monitor saw more than it did with the automatic controller
    points: int
    failures: tuple[Text, ...]  # why it is not a pass

    @property
    def passed(self) -> bool:
        return not self.failures


def gravity(rule: str) -> Kind:
    return "dangerous" if rule in DANGEROUS else "minor" if rule in MINOR else "serious"


def findings(sitting: Sitting, now: Instant) -> list[Finding]:
    found = [Finding(m.at, gravity(m.rule), m.reason, m.rule, m.did, m.remedy, m.objects) for m in sitting.mistakes]
    found += _neglected((*sitting.done, *sitting.due.values()), sitting.ended or now)
    found += (Finding(at, "hazard", text) for at, text in sitting.dangers)
    return sorted(found, key=lambda finding: finding.at)


def _neglected(duties: Iterable[Task], now: Instant) -> Iterator[Finding]:
    for duty in duties:
        if (duty.done or now) - duty.since > (ALARM_S if duty.alarm else DUTY_S):
            objects = (duty.object,) if duty.object else ()
            yield Finding(
                duty.since, "late" if duty.done else "missed", duty.text, duty.rule, None, duty.action, objects
            )


def score(sitting: Sitting, model: Sitting) -> Score:
    """Of a sitting that has ended, against the automatic controller's `model` of it."""
    assert sitting.ended is not None
    delays: dict[str, float] = {}
    for number, goal in enumerate(sitting.goals):
        if (train := goal.when.get("train")) and number in model.reached:
            delay = sitting.reached.get(number, sitting.ended) - model.reached[number]
            delays[train] = max(delays.get(train, 0), delay)
    delay_points = min(int(sum(max(0, delay - FREE_DELAY_S) for delay in delays.values()) // 60), MOST_FOR_DELAY)
    found = tuple(findings(sitting, sitting.ended))
    goals_missed, endangered = len(sitting.goals) - len(sitting.reached), len(sitting.dangers) > len(model.dangers)
    points = max(0, 100 - sum(COSTS[finding.kind] for finding in found) - delay_points - GOAL_COST * goals_missed)
    reasons = (
        (any(finding.kind == "dangerous" for finding in found), _("A dangerous breach was made.")),
        (endangered, _("The safety monitor saw danger.")),
        (goals_missed > 0, _("Not every goal was reached.")),
        (points < PASS_MARK, _("The score is under {mark}.", mark=PASS_MARK)),
    )
    failures = tuple(reason for applies, reason in reasons if applies)
    return Score(found, goals_missed, round(sum(delays.values())), delay_points, endangered, points, failures)


def run_out(shift: Shift) -> Sitting:
    while under_way(shift.desk):
        shift.run_until(shift.next_happening())
    return shift.desk[Sitting]


def model_answer(exercise: Exercise, entries: Iterable[Entry] = ()) -> Sitting:
    """How the automatic controller does, given the failures that an instructor laid on in those `entries`."""
    injected = [entry for entry in entries if isinstance(entry.event, FaultSet)]
    return _demonstrate(exercise, injected) if injected else _undisturbed(exercise)


@cache
def _undisturbed(exercise: Exercise) -> Sitting:
    return _demonstrate(exercise, [])


def _demonstrate(exercise: Exercise, injected: list[Entry]) -> Sitting:
    shift = begin(exercise, "practice")
    give(shift, AutomaticSet(True))
    for at, by, event in injected:
        assert isinstance(event, FaultSet)
        shift.run_until(at)
        with suppress(BadInput):  # by then its train may be gone, or the exercise over
            give(shift, event, by)
    return run_out(shift)
