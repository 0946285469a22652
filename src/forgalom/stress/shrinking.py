"""Makes a failed run short: steps and trains are dropped for as long as it still fails in the same way."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from forgalom.line.railway import Railway
from forgalom.stress.runs import Outcome, Script, replay
from forgalom.stress.trains import Data

MOST_REPLAYS = 250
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

    before = None
    while best.script != before:
        before = best.script
        for simpler in (_without_commands, _without_a_train, _with_time_joined, _without_time, _with_plainer_trains):
            for _change in range(MOST_REPLAYS):
                if not any(map(keeps, simpler(best.script))):
                    break
    return best


def _without(script: Script, indexes: list[int]) -> Iterator[Script]:
    """All of these steps, then each half of them, and so on down to each one alone."""
    size = len(indexes)
    while size:
        for start in reversed(range(0, len(indexes), size)):
            dropped = set(indexes[start : start + size])
            yield replace(script, steps=tuple(step for n, step in enumerate(script.steps) if n not in dropped))
        size = (size + 1) // 2 if size > 1 else 0


def _passes_time(step: Data) -> bool:
    return any(key in step for key in TIME)


def _without_commands(script: Script) -> Iterator[Script]:
    return _without(script, [n for n, step in enumerate(script.steps) if "try" in step or "screen" in step])


def _without_time(script: Script) -> Iterator[Script]:
    return _without(script, [n for n, step in enumerate(script.steps) if _passes_time(step)])


def _without_a_train(script: Script) -> Iterator[Script]:
    """With the train that it goes on as: at a dead end, neither can run without the other."""
    for number in (train["train"] for train in script.trains if "after" not in train):
        trains = tuple(train for train in script.trains if number not in (train["train"], train.get("after")))
        yield replace(script, trains=trains)


def _with_time_joined(script: Script) -> Iterator[Script]:
    for alike in (False, True):
        steps: list[Data] = []
        for step in script.steps:
            if _passes_time(step) and not alike:
                step = {"automatic": sum(step.values())}
            if steps and _passes_time(step) and steps[-1].keys() == step.keys():
                steps[-1] = {key: seconds + steps[-1][key] for key, seconds in step.items()}
            else:
                steps.append(step)
        yield replace(script, steps=tuple(steps))


def _with_plainer_trains(script: Script) -> Iterator[Script]:
    for index, train in enumerate(script.trains):
        for keys in (("shunts",), ("locks_in", "special_order"), ("stops",)):
            plainer = {key: value for key, value in train.items() if key not in keys}
            yield replace(script, trains=(*script.trains[:index], plainer, *script.trains[index + 1 :]))
