"""Vehicles under 6000 kg. The circuits may miss them, so the desk goes by their drivers' reports."""

from collections.abc import Iterator
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Crossing
from forgalom.procedures.failures.crossings import CrossingCommand
from forgalom.signalling.crossings import CrossingWorked
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Crossings, Interlocking, Occupancy
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import onward_from
from forgalom.traffic.runs import Journey, Roster, on_central_lines
from forgalom.working.central.degraded.intervals import holders, not_reported
from forgalom.working.central.exits import entering

STN_6 = Rule(
    "STN-6",
    _(
        "A vehicle under 6000 kg may go undetected. It has its section to itself, its driver reports each "
        "arrival and clearing, and crossings are worked by hand."
    ),
    ("K23 8.10", "K15 6.10", "R 8.10"),
)


class WorkCrossing(CrossingCommand):
    """Holds a station's crossing closed by hand or, with `closed: false`, leaves it to the routes again."""

    prepares = True
    closed: bool = True

    def resolve(self, desk: Desk) -> Self:
        crossing = self.of(desk)
        if not crossing.interlocked or (crossing in desk[Crossings].by_hand) == self.closed:
            raise BadInput(_("Crossing {name} cannot be worked so now.", name=crossing.title))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CrossingWorked(self.of(desk).id, self.closed)

    def label(self, desk: Desk) -> Text:
        return (
            _("Close {name} by hand", name=self.crossing) if self.closed else _("Let {name} open", name=self.crossing)
        )


def light_vehicles(desk: Desk) -> list[Journey]:
    return [journey for journey in on_central_lines(desk) if journey.train.light]


@STN_6.checks(RouteCommand, Dispatch)
def it_has_the_section_to_itself(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    light = [journey.number for journey in light_vehicles(desk)]
    if not light or not (stretch := entering(desk, command)):
        return
    journey = desk[Roster].journeys.get(command.train or "")
    own = journey is not None and journey.train.light
    for each in (stretch, *(onward_from(desk, journey, stretch) if journey and own else ())):
        yield from not_reported(
            each, (train for train in holders(desk, each) if train != command.train and (own or train in light))
        )


@STN_6.checks(RouteCommand)
def its_crossings_are_closed_by_hand(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    journey, crossings = desk[Roster].journeys.get(command.train or ""), desk[Crossings]
    for route in command.routes(desk) if journey and journey.train.light else ():
        for crossing in route.crossings:
            if crossing not in crossings.by_hand and not crossings.unusable(crossing):
                reason = _("Crossing {name} might open before the light vehicle has passed.", name=crossing.title)
                yield Objection(
                    reason,
                    _("Close it by hand first."),
                    (crossing.id,),
                    Offer(WorkCrossing(crossing.name, crossing.place_name)),
                )


def _may_be_short_of(desk: Desk, journey: Journey, crossing: Crossing) -> bool:
    seen = desk[Occupancy].trains.get(journey.number)
    rear = seen.sections[0].end(journey.direction.opposite) if seen else journey.at.x
    return journey.line is crossing.line and rear * journey.direction < crossing.x * journey.direction < journey.along(
        journey.destination
    )


@STN_6.checks(WorkCrossing)
def it_opens_only_on_the_report(desk: Desk, command: WorkCrossing) -> Iterator[Objection]:
    crossing, light = command.of(desk), [journey.number for journey in light_vehicles(desk)]
    for lock in () if command.closed else desk[Interlocking].locks.values():
        if lock.train in light and crossing in lock.route.crossings:
            yield Objection(
                _("The driver of {train} has not reported it clear of the crossing.", train=lock.train or ""),
                _("Wait for its driver's report, or ring the driver."),
            )


@prompts
def crossings_to_open(desk: Desk) -> Iterator[Prompt]:
    for crossing in sorted(desk[Crossings].by_hand, key=lambda crossing: crossing.id):
        if not any(_may_be_short_of(desk, journey, crossing) for journey in light_vehicles(desk)):
            text, action = (
                _("Crossing {name} is still held closed by hand.", name=crossing.title),
                WorkCrossing(crossing.name, crossing.place_name, False),
            )
            yield Prompt("open-crossing", Urgency.NOW, 0, text, (Offer(action),), rule=STN_6, object=crossing.id)


@offers(Crossing)
def work_it_by_hand(desk: Desk, crossing: Crossing) -> Iterator[Offer]:
    if crossing.interlocked:
        yield Offer(WorkCrossing(crossing.name, crossing.place_name, crossing not in desk[Crossings].by_hand))
