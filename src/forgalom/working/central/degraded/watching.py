"""An attendant is told of each train that comes, watches it in, and reports what is amiss with it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar, Self

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.alarms import AlarmRaised
from forgalom.kernel.commands import Fact, Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, prompts
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk, Event, Note, attendant_at
from forgalom.line.model import Place
from forgalom.procedures.records.forecast import expected_at
from forgalom.procedures.records.readiness import ReadinessWanted
from forgalom.traffic.movements import DepartureReported
from forgalom.traffic.posts import Duty
from forgalom.traffic.runs import CentralCommand, Journey, TrainEvent, on_central_lines
from forgalom.traffic.stopping import phone_numbers
from forgalom.traffic.visits import Visit
from forgalom.working.central.progress import TrainLeft, stretch_of

STN_9 = Rule(
    "STN-9",
    _(
        "An attendant is told when each train leaves the station before, watches it come, and reports any defect. "
        "The train then goes on only once it is reported ready."
    ),
    ("K23 1.5", "K23 8.6", "K15 6.4"),
)


class AttendantForewarned(TrainEvent):
    place: str
    expected: Instant

    def book(self, desk: Desk) -> Iterator[Note]:
        names = {"train": self.train, "start": self.journey(desk).at.name, "time": hhmm(self.expected)}
        text = _("{train} has left {start}, and is expected at {place} at {time}.", place=self.place, **names)
        yield Note(text, self.place, self.train)


@after(TrainLeft, DepartureReported)
def the_attendant_ahead_is_told(desk: Desk, event: TrainLeft | DepartureReported) -> list[Event]:
    if not desk[Duty].attended:
        return []
    journey = event.journey(desk)
    ahead = desk.railway.stretches[event.stretch].towards(journey.direction)
    news = isinstance(event, TrainLeft) or journey.at.kind == "boundary"
    expected = expected_at(desk, journey, ahead) if news and ahead in desk[Duty].attended else None
    return [AttendantForewarned(event.train, ahead.name, expected.arrival)] if expected and expected.arrival else []


class ReportTrainDefect(CentralCommand, Fact):
    """The attendant at a `place` has seen something amiss with a train."""

    labels: ClassVar = {"text": _("What is amiss")}
    place: str
    text: str

    def resolve(self, desk: Desk) -> Self:
        place = self.journey(desk).place(self.place)
        if place not in desk[Duty].attended:
            raise BadInput(_("There is no attendant at {place}.", place=place.name), STN_9.id)
        return replace(super().resolve(desk), place=place.name, text=typed(self.text, _("The text")))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (attendant_at(self.place),)

    def events(self, desk: Desk) -> Iterator[Event]:
        seen = _("Seen at {place}: {text}", place=self.place, text=self.text)
        yield ReadinessWanted(self.train, seen)
        text = _("Stop {numbers}, and have it examined. {text}", numbers=phone_numbers([self.journey(desk)]), text=seen)
        yield AlarmRaised(STN_9.id, text, self.place, self.train)

    def label(self, desk: Desk) -> Text:
        return _("Something is amiss with it")


def _in_sight(desk: Desk, journey: Journey) -> Place | None:
    stretch = stretch_of(desk, journey)
    return journey.at if journey[Visit].track else stretch.towards(journey.direction) if stretch else None


@prompts
def trains_to_watch(desk: Desk) -> Iterator[Prompt]:
    for journey in on_central_lines(desk) if desk[Duty].attended else ():
        if (place := _in_sight(desk, journey)) and place.kind == "station" and place in desk[Duty].attended:
            expected, number = expected_at(desk, journey, place), journey.number
            text = _("Watch {train} from in front of the building.", train=number)
            coming = expected and expected.arrival
            lines = (
                [_("{train} is expected at {place} at {time}.", train=number, place=place.name, time=hhmm(coming))]
                if coming
                else []
            )
            report, posts = (
                Offer(ReportTrainDefect(number, place.name, ""), ("text",), grave=True),
                (attendant_at(place.name),),
            )
            yield Prompt(
                "watch",
                Urgency.SOON,
                desk.now,
                text,
                (report,),
                number,
                STN_9,
                posts=posts,
                lines=(*lines,),
                private=True,
            )
