"""What a drill can look at between its commands."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, Self

from pydantic import Field, model_validator

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.books.register import Register
from forgalom.books.shelf import book_called
from forgalom.kernel.alarms import Alarms
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import agenda, offers_for
from forgalom.kernel.state import Desk
from forgalom.line.spec import Name, Strict
from forgalom.procedures.shunting.custody import all_items
from forgalom.signalling.aspects import aspect
from forgalom.signalling.state import Crossings, PointMachines
from forgalom.simulation.shift import Shift
from forgalom.traffic.handover import Post
from forgalom.traffic.posts import desk_posts
from forgalom.traffic.runs import Roster


class SignalCheck(Strict):
    place: Name | None = None
    name: Name
    shows: Literal["stop", "proceed", "call-on"]
    speed: int | None = None
    next_speed: int | None = None


class CrossingCheck(Strict):
    place: Name | None = None
    name: Name
    is_: Literal["open", "closing", "closed", "disturbed", "failed"] = Field(alias="is")


class PointsCheck(Strict):
    place: Name
    name: Name
    lie: Literal["straight", "diverging", "on", "off", "undetected"]


class Check(Strict):
    signal: SignalCheck | None = None
    crossing: CrossingCheck | None = None
    points: PointsCheck | None = None
    alarm: Name | None = None  # a rule whose alarm is sounding
    prompt: Name | None = None  # a rule that the desk is prompting for
    no_prompt: Name | None = None
    offered: str | None = None  # words on a button of some prompt
    not_offered: str | None = None
    written: str | None = None  # words in the register
    book: Name | None = None  # or in this book
    hazard: bool | None = None  # whether the safety monitor has seen any
    screen: bool | None = None  # the desk can word all its prompts and menus

    @model_validator(mode="after")
    def _one(self) -> Self:
        if len(self.model_dump(exclude_none=True, exclude={"book"} if self.written else None)) != 1:
            raise ValueError("a step is one command, one wait or one check")
        return self

    @property
    def rule(self) -> str | None:
        return self.alarm or self.prompt or self.no_prompt

    def failures(self, shift: Shift, register: Register) -> Iterator[Text]:
        for what, expected, found in self._look(shift, register):
            if expected is not None and expected != found:
                yield _(
                    "{what}: expected {expected}, found {found}.", what=what, expected=str(expected), found=str(found)
                )

    def _look(self, shift: Shift, register: Register) -> Iterator[tuple[str, object, object]]:
        desk, railway = shift.desk, shift.desk.railway
        if self.signal:
            signal = railway.signal(self.signal.place, self.signal.name)
            shown = aspect(desk, signal)
            yield signal.title, self.signal.shows, "call-on" if shown.call_on else "proceed" if shown.speed else "stop"
            yield f"{signal.title} speed", self.signal.speed, shown.speed
            yield f"{signal.title} next_speed", self.signal.next_speed, shown.next_speed
        if self.crossing:
            crossing, crossings = railway.crossing(self.crossing.place, self.crossing.name), desk[Crossings]
            yield (
                crossing.title,
                self.crossing.is_,
                "disturbed" if crossing in crossings.disturbed else crossings.state(crossing),
            )
        if self.points:
            points = railway.points_at(self.points.place, self.points.name)
            yield points.title, self.points.lie, desk[PointMachines].lie(points) or "undetected"
        if self.alarm:
            yield f"alarm {self.alarm}", True, any(a.cause.rule == self.alarm for a in desk[Alarms].sounding.values())
        if rule := self.prompt or self.no_prompt:
            prompted = any(p.rule and p.rule.id == rule and p.kind != "alarm" for p in agenda(desk))
            yield f"prompt {rule}", bool(self.prompt), prompted
        if words := self.offered or self.not_offered:
            labels = (offer.command.label(desk).render("en") for prompt in agenda(desk) for offer in prompt.offers)
            yield f"offered “{words}”", bool(self.offered), any(words in label for label in labels)
        if self.screen:
            draw_screen(desk)
        if self.written:
            rows = book_called(self.book or "register").table(register, "en").rows
            yield f"written “{self.written}”", True, any(self.written in " ".join(filter(None, row)) for row in rows)
        if self.hazard is not None:
            shift.look_out()
        yield "hazard", self.hazard, shift.world.tally.hazards > 0


def things_with_menus(desk: Desk) -> list[object]:
    railway = desk.railway
    equipment = (railway.places, railway.signals, railway.points, railway.sections, railway.crossings)
    things = [thing for each in equipment for thing in each.values()]
    return [*desk[Roster].journeys.values(), *map(Post, desk_posts(desk)), *all_items(desk), *things]


def draw_screen(desk: Desk) -> None:
    """Words and judges every prompt and offer as a screen would. Only a fault of the program can go wrong here."""
    prompts = agenda(desk)
    offers = [offer for thing in things_with_menus(desk) for offer in offers_for(desk, thing)]
    for prompt in prompts:
        str(prompt.text)
    for offer in (*offers, *(offer for prompt in prompts for offer in prompt.offers)):
        with suppress(BadInput):
            command = offer.command if offer.asks else offer.command.resolve(desk)
            str(command.label(desk))
            objections(desk, command)
