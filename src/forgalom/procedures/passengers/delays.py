"""Why a passenger train is late. What it loses on the desk's own line is told to its driver and the line controller."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.closures.closed_track import closed_spans
from forgalom.procedures.failures.fault_book import OF_A_TRAIN, Failures
from forgalom.procedures.incidents.cases import Incidents
from forgalom.procedures.records.forecast import delay_s
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import note
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import CentralCommand, Journey, TrainEvent, on_central_lines

PAX_2 = Rule(
    "PAX-2",
    _(
        "From five minutes, a delay is announced with its cause; above thirty, every ten minutes. Five minutes lost "
        "on the desk's own line are told to the driver and the line controller."
    ),
    ("K23 9.5",),
)
LATE_S = 300
Cause = Literal["traffic", "earlier", "signalling", "train", "works", "incident", "weather", "connection"]
CAUSES: dict[str, Text] = {
    "traffic": _("waiting for another train"),
    "earlier": _("a delay earlier in its journey"),
    "signalling": _("a signalling failure"),
    "train": _("a train that has broken down"),
    "works": _("work on the line"),
    "incident": _("an incident on the line"),
    "weather": _("the weather"),
    "connection": _("waiting for a connection"),
}


@dataclass
class Lateness:
    cause: Cause | None = None
    told_s: float = 0  # as much of its delay as has been told


def brought_in_s(journey: Journey) -> float:
    left = journey[Reports].departed.get(journey.origin) if journey.origin.kind == "boundary" else None
    return max(0, left - journey.train.departure) if left else 0


def likely_cause(desk: Desk, journey: Journey) -> Cause:
    """From what is amiss on its line."""
    failures = [failure for failure in desk[Failures].open.values() if failure.line is journey.line]
    if any(case.line is journey.line and (case.obstructs or case.cleared_at) for case in desk[Incidents].open.values()):
        return "incident"
    if failures:
        return "train" if any(failure.kind in OF_A_TRAIN for failure in failures) else "signalling"
    return "works" if any(span.line is journey.line for _stretch, span, _reason in closed_spans(desk)) else "traffic"


def cause_of(desk: Desk, journey: Journey) -> Text:
    likely = likely_cause(desk, journey)
    came_late = likely == "traffic" and (journey.stage == "expected" or brought_in_s(journey) >= LATE_S)
    return CAUSES[journey[Lateness].cause or ("earlier" if came_late and not journey.origin.interlocked else likely)]


def untold_s(desk: Desk, journey: Journey) -> float:
    """The delay that it has gained here since its driver was last told."""
    if journey.train.kind != "passenger" or journey.stage != "running":
        return 0
    return delay_s(desk, journey) - max(brought_in_s(journey), journey[Lateness].told_s)


class DelayExplained(TrainEvent):
    delay_s: int
    cause: Cause

    def apply(self, desk: Desk) -> None:
        self.journey(desk).parts[Lateness] = Lateness(self.cause, self.delay_s)

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _(
            "{train} is {minutes} min late, because of {cause}. Its driver and the line controller have been told.",
            train=self.train,
            minutes=self.delay_s // 60,
            cause=CAUSES[self.cause],
        )
        yield note(self.journey(desk), text)


class ExplainDelay(CentralCommand):
    """Tells a late train's driver and the line controller of the `cause`. Passengers are then given it too."""

    labels: ClassVar = {"cause": _("Cause")}
    cause: Cause = "traffic"

    def resolve(self, desk: Desk) -> Self:
        if delay_s(desk, self.journey(desk)) < 60:
            raise BadInput(_("{train} is not late.", train=self.train), PAX_2.id)
        return super().resolve(desk)

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | None:
        return CAUSES

    def events(self, desk: Desk) -> Iterator[Event]:
        late_s = int(delay_s(desk, self.journey(desk)))
        if self.journey(desk)[Lateness] != Lateness(self.cause, late_s):
            yield DelayExplained(self.train, late_s, self.cause)

    def label(self, desk: Desk) -> Text:
        return _("Tell the driver and the line controller")


def _explain(desk: Desk, journey: Journey) -> Offer:
    return Offer(ExplainDelay(journey.number, journey[Lateness].cause or likely_cause(desk, journey)), ("cause",))


def _late_trains(desk: Desk) -> Iterator[Journey]:
    """Once its driver knows why it waits, a train is told again only when its delay has doubled."""
    return (j for j in on_central_lines(desk) if untold_s(desk, j) >= max(LATE_S, j[Lateness].told_s))


@prompts
def delays_to_tell(desk: Desk) -> Iterator[Prompt]:
    for journey in _late_trains(desk):
        text = _(
            "{train} has lost {minutes} min here.", train=journey.number, minutes=int(untold_s(desk, journey) // 60)
        )
        yield Prompt(
            "delay", Urgency.SOON, journey.train.departure, text, (_explain(desk, journey),), journey.number, PAX_2
        )


@offers(Journey, topic=_("Passengers"))
def give_the_cause(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.line.central and delay_s(desk, journey) >= 60:
        yield _explain(desk, journey)


@handed_over(Lateness)
def delays_untold(desk: Desk) -> Iterator[OpenItem]:
    for journey in _late_trains(desk):
        yield OpenItem(
            _("Passengers"), _("The driver of {train} has not been told why it is late.", train=journey.number)
        )
