"""Judges a plan against the problem's own terms. It shares no code with the searches, so it can catch them out."""

from collections.abc import Iterator

from forgalom.scheduling.problem import Plan, Problem, Start


def flaws(problem: Problem, plan: Plan) -> Iterator[str]:
    """Every way in which a plan is not a solution."""
    last: dict[int, Start] = {}
    holder: dict[str, int] = {}
    closed: dict[str, dict[int, int]] = {}  # until when, by the train that left it
    clock, cost = 0, 0
    for start in plan.starts:
        time, train, index = start
        if not (0 <= train < len(problem) and 0 <= index < len(problem[train])):
            yield f"train {train} has no operation {index}"
            return
        operation, what = problem[train][index], f"train {train}, operation {index}"
        if time < clock:
            yield f"{what} is out of time order"
        if time < operation.earliest or (operation.latest is not None and time > operation.latest):
            yield f"{what} starts outside its bounds"
        if before := last.get(train):
            ended = problem[train][before.operation]
            if index not in ended.successors:
                yield f"{what} does not follow operation {before.operation}"
            if time < before.time + ended.duration:
                yield f"{what} cuts operation {before.operation} short"
            for resource, release in ended.uses:
                holder.pop(resource, None)
                left = closed.setdefault(resource, {})
                left[train] = max(left.get(train, 0), time + release)
        elif index != 0:
            yield f"{what} is not the train's entry"
        for resource, _release in operation.uses:
            if holder.setdefault(resource, train) != train:
                yield f"{what} takes {resource}, which train {holder[resource]} holds"
            if any(other != train and time < until for other, until in closed.get(resource, {}).items()):
                yield f"{what} takes {resource} before it is released"
        cost += sum(c.per_second * (time - c.threshold) + c.once for c in operation.costs if time >= c.threshold)
        clock, last[train] = time, start
    for train, operations in enumerate(problem):
        if train not in last or last[train].operation != len(operations) - 1:
            yield f"train {train} does not reach its exit"
    if cost != plan.cost:
        yield f"it costs {cost}, not {plan.cost}"
