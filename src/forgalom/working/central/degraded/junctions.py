"""A junction whose signalman reports trains out of a section without track circuits."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place, Stretch
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Occupancy
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.posts import Duty
from forgalom.working.central.exits import entering

BLK_6 = Rule(
    "BLK-6",
    _(
        "While a reporting junction is unstaffed, nothing enters its section until the train ahead is reported "
        "complete further on."
    ),
    ("K23 8.3", "K15 6.3"),
)


class JunctionStaffed(Event):
    place: str
    staffed: bool

    def apply(self, desk: Desk) -> None:
        closed = desk[Duty].closed
        (closed.discard if self.staffed else closed.add)(desk.railway.places[self.place])

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(
            _("{place} is open.", place=self.place) if self.staffed else _("{place} is closed.", place=self.place),
            self.place,
        )


def reporting(stretch: Stretch) -> list[Place]:
    """The junction that reports trains out of a stretch's section without track circuits."""
    return (
        []
        if all(section.detected for section in stretch.sections)
        else [p for p in stretch.places if p.kind == "junction"]
    )


class StaffJunction(Command):
    """Notes that a reporting junction's signalman has come on duty or, with `staffed: false`, has gone."""

    place: str
    staffed: bool = True

    def resolve(self, desk: Desk) -> Self:
        place = desk.railway.place(self.place)
        if desk.railway.telephone or not any(
            place in reporting(stretch) for stretch in desk.railway.stretches.values()
        ):
            raise BadInput(_("{place} is not a block post.", place=place.name))
        if (place not in desk[Duty].closed) == self.staffed:
            raise BadInput(
                _("{place} is open.", place=place.name) if self.staffed else _("{place} is closed.", place=place.name)
            )
        return replace(self, place=place.name)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield JunctionStaffed(self.place, self.staffed)

    def label(self, desk: Desk) -> Text:
        return _("Its signalman has come on duty") if self.staffed else _("Its signalman has gone off duty")


@BLK_6.checks(RouteCommand, Dispatch)
def the_train_ahead_is_reported_in(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    stretch, occupancy = entering(desk, command) if desk[Duty].closed else None, desk[Occupancy]
    if stretch and (closed := [place for place in reporting(stretch) if place in desk[Duty].closed]):
        for section in (section for section in stretch.sections if not section.detected):
            if train := occupancy.left_by.get(section) or occupancy.train_in(section):
                reason = _(
                    "{place} is unstaffed, and {train} has not been reported complete.",
                    place=closed[0].name,
                    train=train,
                )
                yield Objection(reason, _("Have the tail of {train} seen first.", train=train), (section.id,))


@offers(Place)
def open_or_close_a_junction(desk: Desk, place: Place) -> Iterator[Offer]:
    if place.kind == "junction":
        yield Offer(StaffJunction(place.name, place in desk[Duty].closed), grave=True)
