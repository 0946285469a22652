"""Problems and solutions in the JSON format of DISPLIB, the public train dispatching benchmark."""

import json
from collections import defaultdict
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from forgalom.base.errors import BadInput
from forgalom.base.files import at_line, read_text
from forgalom.base.text import Text, _
from forgalom.base.typed import explain
from forgalom.scheduling.problem import Cost, Operation, Plan, Problem, Use

Whole = Annotated[int, Field(ge=0, le=2**32)]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)


class _Resource(_Strict):
    resource: str
    release_time: Whole = 0


class _Operation(_Strict):
    min_duration: Whole = 0
    successors: list[Whole]
    start_lb: Whole = 0
    start_ub: Annotated[int, Field(ge=0)] | None = None
    resources: list[_Resource] = []


class _Delay(_Strict):
    type: Literal["op_delay"]
    train: Whole
    operation: Whole
    threshold: Whole = 0
    coeff: Whole = 0
    increment: Whole = 0


class _Instance(_Strict):
    trains: list[Annotated[list[_Operation], Field(min_length=1)]]
    objective: list[_Delay]


def load_problem(path: Path) -> Problem:
    return parse_problem(read_text(path), str(path))


def parse_problem(text: str, name: str) -> Problem:
    def wrong(where: tuple[str | int, ...], problem: Text) -> BadInput:
        at = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in where).lstrip(".")
        return BadInput(_("{file}, at {where}: {problem}", file=name, where=at[:120], problem=problem))

    instance = None
    try:
        if isinstance(data := json.loads(text), dict):
            instance = _Instance.model_validate(data)
    except ValidationError as error:
        raise wrong(*explain(error)) from None
    except (ValueError, RecursionError) as error:
        cause = _("This is not valid JSON: {cause}.", cause=getattr(error, "msg", str(error)))
        raise at_line(name, getattr(error, "lineno", 1), cause) from None
    if not instance:
        raise at_line(name, 1, _("A DISPLIB problem is an object with the keys “trains” and “objective”."))
    costs = defaultdict(list)
    for index, delay in enumerate(instance.objective):
        if delay.train >= len(instance.trains) or delay.operation >= len(instance.trains[delay.train]):
            raise wrong(("objective", index), _("There is no such operation."))
        costs[delay.train, delay.operation].append(Cost(delay.threshold, delay.coeff, delay.increment))
    for train, operations in enumerate(instance.trains):
        for index, operation in enumerate(operations):
            if not all(index < following < len(operations) for following in operation.successors):
                raise wrong(("trains", train, index), _("A successor must be a later operation of the same train."))
            if not operation.successors and index < len(operations) - 1:
                raise wrong(("trains", train, index), _("Only a train's last operation may have no successor."))
    return tuple(
        tuple(_operation(operation, costs[train, index]) for index, operation in enumerate(operations))
        for train, operations in enumerate(instance.trains)
    )


def _operation(given: _Operation, costs: list[Cost]) -> Operation:
    uses = tuple(Use(used.resource, used.release_time) for used in given.resources)
    successors = tuple(dict.fromkeys(given.successors))
    return Operation(given.min_duration, successors, uses, given.start_lb, given.start_ub, tuple(costs))


def solution_json(plan: Plan) -> bytes:
    return json.dumps({"objective_value": plan.cost, "events": [start._asdict() for start in plan.starts]}).encode()
