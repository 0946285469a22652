"""A train that cannot go on by itself, on a telephone-worked line. T and M say nothing of it."""

from collections.abc import Iterable, Iterator

from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.procedures.failures.fault_book import FailureFound, ReportRepaired, ended, found, stall_of
from forgalom.traffic.runs import Journey
from forgalom.traffic.stopping import LetProceed, ReportStopped
from forgalom.working.telephone.holding import moving, reach
from forgalom.working.telephone.stopping import MovingAgain

PER_15 = Rule(
    "PER-15",
    _("A train that has stalled keeps its hold on the line, and is let go on only once it is reported fit to."),
    (PRACTICE,),
)


class ReportStalled(ReportStopped):
    """A train stands short of the place `before`, and cannot go on by itself."""

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        text = _("{train} has stalled short of {place}.", train=self.train, place=self.before or reach(journey).name)
        yield from super().events(desk)
        yield from found(desk, FailureFound("stalled-train", self.train, text, journey.line.id), PER_15.id)

    def label(self, desk: Desk) -> Text:
        return _("We have stalled")


@PER_15.checks(LetProceed)
def it_is_fit_to_go_on(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    if failure := stall_of(desk, command.train):
        yield Objection(failure.text, _("Wait for the repair."), action=Offer(ReportRepaired(failure.number)))


@after(MovingAgain)
def it_has_got_going_after_all(desk: Desk, event: MovingAgain) -> Iterable[Event]:
    return ended(desk, event.train, "stalled-train")


@offers(Journey)
def stalled_or_fit_again(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if moving(journey):
        yield Offer(ReportStalled(journey.number, reach(journey).name), ("before",))
    elif desk.railway.telephone and (failure := stall_of(desk, journey.number)):
        yield Offer(ReportRepaired(failure.number))
