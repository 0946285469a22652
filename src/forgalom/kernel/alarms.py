"""Alarms stay on the screen until someone acknowledges them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import RULES
from forgalom.kernel.state import Desk, Event, Note


class AlarmRaised(Event):
    rule: str
    text: Text
    place: str | None = None
    train: str | None = None
    object: str | None = None
    numbered: ClassVar = ("object",)  # what has failed may be a train

    def apply(self, desk: Desk) -> None:
        alarms = desk[Alarms]
        alarms.raised += 1
        alarms.sounding[alarms.raised] = Alarm(desk.now, self)

    @property
    def words(self) -> Text:
        return _("Alarm: {text}", text=self.text)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(self.words, self.place, self.train)


class RuleBreached(AlarmRaised):
    @property
    def words(self) -> Text:
        return _("Breach of {rule}: {text}", rule=self.rule, text=self.text)


class InternalErrorMet(AlarmRaised):
    """The desk has left something undone, and will not come back to it."""

    @property
    def words(self) -> Text:
        return _("Internal error. {effect}", effect=self.text)


class Alarm(NamedTuple):
    at: Instant
    cause: AlarmRaised


@dataclass
class Alarms:
    sounding: dict[int, Alarm] = field(default_factory=dict)
    raised: int = 0


class AlarmAcknowledged(Event):
    alarm: int

    def apply(self, desk: Desk) -> None:
        del desk[Alarms].sounding[self.alarm]

    def book(self, desk: Desk) -> Iterator[Note]:
        cause = desk[Alarms].sounding[self.alarm].cause
        yield Note(_("Acknowledged: {text}", text=cause.text), cause.place, cause.train)


class AcknowledgeAlarm(Command):
    """Takes note of an alarm. Alarms are numbered from 1."""

    alarm: int

    def resolve(self, desk: Desk) -> Self:
        if self.alarm not in desk[Alarms].sounding:
            raise BadInput(_("Alarm {number} is not sounding.", number=self.alarm))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield AlarmAcknowledged(self.alarm)

    def label(self, desk: Desk) -> Text:
        return _("Acknowledge")


@prompts
def sounding(desk: Desk) -> Iterator[Prompt]:
    for number, (at, cause) in desk[Alarms].sounding.items():
        offer = Offer(AcknowledgeAlarm(number))
        rule = RULES.get(cause.rule)
        yield Prompt(
            "alarm",
            Urgency.ALARM,
            at,
            cause.words,
            (offer,),
            cause.train,
            rule,
            object=cause.object,
            detail=str(number),
        )
