"""What the works ask of the controller: the steps to a start, an end that is due, a wire that is still dead."""

from collections.abc import Iterator
from typing import Any

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Step, Urgency, notes, offers, prompts
from forgalom.kernel.state import CONTROLLER, Desk
from forgalom.line.model import Points, Section
from forgalom.procedures.works.possessions import AskLineController, TellNeighbours, needing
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
from forgalom.working.central.shunting.loading import near_the_wire
from forgalom.working.central.works.on_vehicles import ProtectVehicles
from forgalom.working.central.works.overhead import (
    WRK_5,
    AskSwitching,
    DropSwitching,
    Overhead,
    circuits_above,
    is_dead,
    state_of,
    switch,
)

NOTICE_S = 900


def _steps(desk: Desk, progress: Progress) -> Iterator[Step]:
    work, met, number, overhead = progress.work, progress.met, progress.work.number, desk[Overhead]
    if work.kind == "possession":
        yield Step(
            _("Ask the line controller"), "consent-asked" in met or "consent" in met, Offer(AskLineController(number))
        )
        yield Step(CONDITIONS["consent"], "consent" in met)
    if work.kind in TellNeighbours.kinds:
        yield Step(_("Tell the neighbouring stations"), "neighbours" in met, Offer(TellNeighbours(number)))
    if work.kind == "vehicles":
        yield Step(_("Set the points to protect them"), "protected" in met, Offer(ProtectVehicles(number)))
        yield Step(CONDITIONS["stop-board"], "stop-board" in met)
    way = work.way(desk)
    for circuit in circuits_above(desk, way) if way and work.isolation else ():
        dead, ask = is_dead(desk, circuit), AskSwitching(circuit.id)
        yield Step(_("Ask the power controller"), dead or circuit in (*overhead.asked, *overhead.agreed), Offer(ask))
        yield Step(_("Isolate {circuit}", circuit=circuit.label), dead, switch(desk, circuit))
    yield Step(_("Allow the work to begin"), False, Offer(AllowWork(number)))


@prompts
def works_to_begin_or_end(desk: Desk) -> Iterator[Prompt]:
    for number, progress in desk[Works].open.items():
        work = progress.work
        common: dict[str, Any] = {"rule": RULE_OF[work.kind], "detail": str(number), "posts": (CONTROLLER,)}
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


@prompts
def circuits_to_switch(desk: Desk) -> Iterator[Prompt]:
    overhead = desk[Overhead]
    for circuit in dict.fromkeys((*overhead.agreed, *overhead.switched)):
        if needing(desk, circuit) or near_the_wire(desk, circuit) or circuit in overhead.asked:
            continue
        if circuit in overhead.agreed:
            actions: tuple[Offer, ...] = switch(desk, circuit), Offer(DropSwitching(circuit.id))
            yield Prompt(
                "switch", Urgency.NOW, 0, _("The power controller consents."), actions, rule=WRK_5, detail=circuit.id
            )
        else:
            text = _("{text} No work needs it so.", text=state_of(desk, circuit))
            since = overhead.switched[circuit]
            yield Prompt(
                "restore", Urgency.SOON, since, text, (Offer(AskSwitching(circuit.id)),), rule=WRK_5, detail=circuit.id
            )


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
