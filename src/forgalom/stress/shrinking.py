"""Makes a failed run short: steps and trains are dropped for as long as it still fails in the same way."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby

from forgalom.line.railway import Railway
from forgalom.stress.runs import Outcome, Script, replay
from forgalom.stress.trains import Data

MOST_REPLAYS = 200
TIME = ("automatic", "wait")


def shrink(railway: Railway, failed: Outcome, tried: Callable[[], None] = lambda: None) -> Outcome:
    assert failed.failure
    best, cause, seen = failed, failed.failure.cause, {repr(failed.script)}

    def keeps(script: Script) -> bool:
        nonlocal best
        if repr(script) in seen or len(seen) > MOST_REPLAYS:
            return False
        seen.add(repr(script))
        outcome = replay(railway, script)
        tried()
        if same := outcome.failure is not None and outcome.failure.cause == cause:
            best = outcome
        return same

    def drop(droppable: Callable[[Data], bool]) -> None:
        """All such steps, then each half of them, and so on down to each one alone, from the last."""
        size = len(best.script.steps)
        while size:
            end = sum(map(droppable, best.script.steps))
            while end > 0:
                steps = best.script.steps
                dropped = [n for n, step in enumerate(steps) if droppable(step)][max(0, end - size) : end]
                keeps(replace(best.script, steps=tuple(step for n, step in enumerate(steps) if n not in dropped)))
                end -= size
            size = (size + 1) // 2 if size > 1 else 0

    def simplify(simpler: Callable[[Script], Iterator[Script]]) -> None:
        while any(map(keeps, simpler(best.script))):
            pass

    before = None
    while best.script != before:
        before = best.script
        drop(lambda step: "try" in step or "screen" in step)
        simplify(_without_a_train)
        simplify(_with_time_joined)
        drop(_passes_time)
        simplify(_with_plainer_trains)
    return best


def _passes_time(step: Data) -> bool:
    return any(key in step for key in TIME)


def _without_a_train(script: Script) -> Iterator[Script]:
    """With the train that it goes on as: at a dead end, neither can run without the other."""
    for number in (train["train"] for train in script.trains if "after" not in train):
        trains = tuple(train for train in script.trains if number not in (train["train"], train.get("after")))
        yield replace(script, trains=trains)


def _with_time_joined(script: Script) -> Iterator[Script]:
    """Each spell between two commands as one step; failing that, all of it but its last step."""
    steps, start = script.steps, 0
    for passes, group in groupby(steps, _passes_time):
        end = start + len(list(group))
        for last in (end, end - 1) if passes else ():
            if last - start > 1:
                joined = {"automatic": sum(seconds for step in steps[start:last] for seconds in step.values())}
                yield replace(script, steps=(*steps[:start], joined, *steps[last:]))
        start = end


def _with_plainer_trains(script: Script) -> Iterator[Script]:
    for index, train in enumerate(script.trains):
        for keys in (("shunts",), ("locks_in", "special_order"), ("stops",)):
            plainer = {key: value for key, value in train.items() if key not in keys}
            yield replace(script, trains=(*script.trains[:index], plainer, *script.trains[index + 1 :]))
