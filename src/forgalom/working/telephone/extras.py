"""Trains that no timetable holds: those added on the spot, and works trains that turn back on the open line."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from forgalom.base.clock import coming
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event
from forgalom.traffic.extra_trains import PER_12, Adds, usual_stock
from forgalom.traffic.handover import Post
from forgalom.traffic.reports import rear
from forgalom.traffic.runs import Journey, journey_of, others
from forgalom.traffic.trains import Call, Crew, Kind, Train, checked
from forgalom.traffic.whereabouts import Stand
from forgalom.working.telephone.holding import TakenOver, moving, others_on_the_line, permission_of
from forgalom.working.telephone.locking_in import may_not_lock_in
from forgalom.working.telephone.separation import may_end_at, unfit_crew


class AddTrain(Adds):
    """Puts a train on the roster. `departure` is a time; by default now."""

    train: str
    from_: str
    to: str
    length_m: int
    kind: Literal["passenger", "freight", "works"] = "freight"
    departure: str | None = None
    crew: Crew = "shunting-leader"
    axle_load_t: float | None = None
    propelled: bool = False
    shunts: tuple[str, ...] = ()
    after: str | None = None

    def plan(self, desk: Desk) -> Train:
        if not (line := desk.railway.telephone):
            raise BadInput(_("That belongs to telephone working, and this line is centrally controlled."))
        kind: Kind = "freight" if self.kind == "works" else self.kind
        calls = Call(self.from_, None, coming(self.departure, desk.now) if self.departure else desk.now), Call(self.to)
        before = journey_of(desk, self.after).number if self.after else None
        train = Train(
            self.train.strip(),
            calls,
            self.length_m,
            kind,
            usual_stock(line, kind),
            self.crew,
            None,
            self.axle_load_t,
            before,
        )
        return checked(
            replace(train, works=self.kind == "works", propelled=self.propelled, shunts=self.shunts), desk.railway
        )

    def label(self, desk: Desk) -> Text:
        return _("Add a train")


class TurnBack(Adds):
    """A train that has stopped on the open line returns under a new `number`. It needs a permission like any other."""

    train: str
    number: str

    def plan(self, desk: Desk) -> Train:
        journey = journey_of(desk, self.train)
        stopped = journey[Stand].before
        if not stopped or stopped is journey.at:
            raise BadInput(_("{train} has not reported that it has stopped.", train=journey.number))
        calls = Call(stopped.name, None, desk.now), Call(min(journey.line.stations, key=journey.along).name)
        back = replace(
            journey.train,
            number=self.number.strip(),
            calls=calls,
            after=journey.number,
            shunts=(),
            locks_in=None,
            works=True,
        )
        return checked(back, desk.railway)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield from super().events(desk)
        yield TakenOver(self.plan(desk).number, journey_of(desk, self.train).number)

    def label(self, desk: Desk) -> Text:
        return _("Have it turn back")


@PER_12.checks(TurnBack)
def it_may_turn_and_nothing_follows(desk: Desk, command: TurnBack) -> Iterator[Objection]:
    journey = journey_of(desk, command.train)
    if not journey.train.works and not any(
        o.direction is not journey.direction for o in others_on_the_line(desk, journey)
    ):
        yield Objection(_("{train} is no works train, and nothing faces it.", train=journey.number), _("Let it go on"))
    for other in others(desk, journey):
        following = other.direction is journey.direction and other.along(rear(other)) <= other.along(rear(journey))
        if following and (moving(other) or (permission_of(other) and not other.under_way)):
            yield Objection(
                _("{train} is following it.", train=other.number), _("Stop that train, or take its permission back.")
            )


@offers(Journey)
def turn_back(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey[Stand].before not in (None, journey.at):
        yield Offer(TurnBack(journey.number, str(int(journey.number.split("-")[0]) + 1)), ("number",), grave=True)


@offers(Post)
def add_a_train(desk: Desk, post: Post) -> Iterator[Offer]:
    if line := desk.railway.telephone:
        ends = [place.name for place in line.places.values() if place.kind == "boundary"]
        start, end = ends[::-1] if post.name == ends[1] else ends
        asks = (
            "train",
            "from_",
            "to",
            "departure",
            "kind",
            "length_m",
            "crew",
            "axle_load_t",
            "propelled",
            "shunts",
            "after",
        )
        yield Offer(AddTrain("", start, end, 100), asks)


def never_runs(journey: Journey) -> Iterator[Objection]:
    """What would keep a timetabled train from ever reaching its end."""
    train, places = journey.train, journey.line.places
    yield from unfit_crew(journey)
    if train.locks_in:
        yield from may_not_lock_in(train, places[train.locks_in])
    for place in (places[name] for name in train.shunts):
        if place.controls or not place.local.vehicles_on:
            yield Objection(_("{place} has no siding in use.", place=place.name), _("Choose another place."))
    if not may_end_at(journey, journey.destination):
        reason = _("A permission for {train} cannot end at {end}.", train=train.number, end=journey.destination.name)
        yield Objection(reason, _("Choose another place."))
