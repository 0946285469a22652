"""What the works ask of the controller: the steps to a start, and an end that is due."""

from collections.abc import Iterable, Iterator
from typing import Any

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Step, Urgency, notes, offers, prompts
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk
from forgalom.line.model import Points, Section
from forgalom.procedures.works.possessions import AskLineController, ConsentToWork, TellNeighbours
from forgalom.procedures.works.register import (
    CONDITIONS,
    RULE_OF,
    TOPIC,
    AllowWork,
    EndWork,
    ExtendWork,
    Progress,
    Works,
)
from forgalom.traffic.handover import Post
from forgalom.traffic.posts import controllers

NOTICE_S = 900


@by_working
def protective_steps(desk: Desk, progress: Progress) -> Iterable[Step]:
    """What is done with the equipment before a work may begin."""
    return ()


def _steps(desk: Desk, progress: Progress) -> Iterator[Step]:
    work, met, number = progress.work, progress.met, progress.work.number
    if work.kind == "possession":
        asked = "consent-asked" in met or "consent" in met
        yield Step(_("Ask the line controller"), asked, Offer(AskLineController(number)))
        recorded = asked and desk.mode == "live"  # a simulated one answers by itself
        yield Step(CONDITIONS["consent"], "consent" in met, Offer(ConsentToWork(number)) if recorded else None)
    if work.kind in TellNeighbours.kinds:
        yield Step(_("Tell the neighbouring stations"), "neighbours" in met, Offer(TellNeighbours(number)))
    yield from protective_steps(desk, progress)
    yield Step(_("Allow the work to begin"), False, Offer(AllowWork(number)))


@prompts
def works_to_begin_or_end(desk: Desk) -> Iterator[Prompt]:
    for number, progress in desk[Works].open.items():
        work = progress.work
        common: dict[str, Any] = {"rule": RULE_OF[work.kind], "detail": str(number), "posts": controllers(desk)}
        common["object"] = next((section.id for section in work.sections(desk)), None)
        if not progress.begun and desk.now < work.until:
            steps = tuple(_steps(desk, progress))
            actions = tuple(step.offer for step in steps if step.offer and not step.done)
            urgency = Urgency.NOW if desk.now >= work.since else Urgency.SOON
            yield Prompt(
                "work-begins",
                urgency,
                work.since,
                work.text(desk),
                actions,
                steps=steps,
                shown_from=work.since - NOTICE_S,
                **common,
            )
        text = _("{work}: its time ran out at {time}.", work=work.title(desk), time=hhmm(work.until))
        actions = Offer(EndWork(number)), Offer(ExtendWork(number, ""), ("until",))
        yield Prompt("work-ends", Urgency.LATE, work.until, text, actions, shown_from=work.until, **common)


def _at(desk: Desk, thing: Section | Points | Post) -> list[Progress]:
    section = thing.section if isinstance(thing, Points) else thing
    return [p for p in desk[Works].open.values() if isinstance(section, Post) or section in p.work.sections(desk)]


@offers(Post, TOPIC)
@offers(Points, TOPIC)
@offers(Section, TOPIC)
def end_or_extend(desk: Desk, thing: Section | Points | Post) -> Iterator[Offer]:
    for progress in _at(desk, thing):
        yield Offer(EndWork(progress.work.number), grave=True)
        yield Offer(ExtendWork(progress.work.number, ""), ("until",))


@notes(Points)
@notes(Section)
def who_works_here(desk: Desk, thing: Section | Points) -> Iterator[Text]:
    return (progress.work.text(desk) for progress in _at(desk, thing))
