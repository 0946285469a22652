"""What a failure asks of the controller, step by step. Each step is ticked by the state, never by hand."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, cast

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import Prompt, Step, Urgency, prompts
from forgalom.kernel.rules import RULES, Rule
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk
from forgalom.procedures.failures.crossings import LVX_2, ReportCrossing, report, said_to_have_failed
from forgalom.procedures.failures.fault_book import (
    INFORMED,
    OF_A_TRAIN,
    Failure,
    Failures,
    ReportRepaired,
    SignOff,
    tell,
)
from forgalom.traffic.posts import controllers

HOLDS_THE_LINE = _("The train keeps its hold on the line. Let it go on once it is reported fit to.")


@by_working
def measures(desk: Desk, failure: Failure) -> Iterator[Step]:
    """What is done, and how trains run, until it is put right."""
    if not failure.restored:
        yield Step(
            HOLDS_THE_LINE if failure.kind in OF_A_TRAIN else _("Each train passes it slowly, by its order."), None
        )


@by_working
def back_to_normal(desk: Desk, failure: Failure) -> Iterable[Step]:
    return ()


@by_working
def rule_of(desk: Desk, failure: Failure) -> Rule:
    return RULES["PER-15"] if failure.kind in OF_A_TRAIN else LVX_2


def _word_of_repair(desk: Desk, failure: Failure) -> Offer | None:
    """On a simulated desk those who repair it speak for themselves."""
    crossing = desk.railway.crossings.get(failure.thing)
    if desk.mode != "live" or failure.restored:
        return None
    if crossing and said_to_have_failed(desk, crossing):
        return report(desk, crossing)
    return Offer(ReportRepaired(failure.number)) if failure.stalled_by_telephone else None


def checklist(desk: Desk, failure: Failure) -> list[Step]:
    steps = [
        Step(_("Tell {post}", post=INFORMED[post]), post in failure.told, tell(failure, post))
        for post in failure.to_tell
    ]
    steps += measures(desk, failure)
    steps.append(Step(_("Put right"), failure.restored is not None, _word_of_repair(desk, failure)))
    steps += back_to_normal(desk, failure) if failure.restored else ()
    ready = all(step.done is not False for step in steps)
    return [*steps, Step(_("Sign it off"), False, Offer(SignOff(failure.number)) if ready else None)]


@prompts
def checklists(desk: Desk) -> Iterator[Prompt]:
    for failure in desk[Failures].open.values():
        steps = checklist(desk, failure)
        to_do = [step.offer for step in steps if step.done is False and step.offer]
        pressing = any(
            can_be_given(desk, offer.command) for offer in to_do if not isinstance(offer.command, ReportCrossing)
        )
        yield Prompt(
            "fault",
            Urgency.NOW if pressing else Urgency.SOON,
            failure.since,
            _("Fault {number}: {text}", number=failure.number, text=failure.text),
            tuple(to_do),
            rule=rule_of(desk, failure),
            object=failure.thing,
            detail=str(failure.number),
            posts=controllers(desk),
            steps=tuple(steps),
        )


def can_be_given(desk: Desk, command: Command) -> bool:
    """Once its reason has been typed, if it needs one."""
    try:
        return not objections(desk, with_a_reason(command).resolve(desk))
    except BadInput:
        return False


def with_a_reason(command: Command, reason: str = "…") -> Command:
    needs_one = getattr(command, "reason", None) == ""
    return replace(command, **cast(Any, {"reason": reason})) if needs_one else command
