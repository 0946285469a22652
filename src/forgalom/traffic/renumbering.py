"""A train takes another number: on the same run, or for a new one with the same crew and vehicles."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.traffic.extra_trains import Adds
from forgalom.traffic.formulas import signed
from forgalom.traffic.labels import relabel
from forgalom.traffic.posts import note
from forgalom.traffic.runs import Journey, Roster, TrainEvent, journey_of
from forgalom.traffic.stopping import ALM_3, unanswered
from forgalom.traffic.trains import Call, Train, checked, train_number
from forgalom.traffic.whereabouts import stands_at

ORD_7 = Rule(
    "ORD-7",
    _(
        "A train that is renumbered or rerouted at an unstaffed station gets a new timetable and list of "
        "restrictions, and confirms them."
    ),
    ("K23 8.4.2",),
)


class Relabelled(TrainEvent):
    """The `previous` number was wrong, or is changed on the way. The run keeps all that it holds."""

    previous: str

    def apply(self, desk: Desk) -> None:
        desk[Roster].journeys[self.previous].formerly += (self.previous,)
        desk[Roster].ended.pop(self.train, None)
        relabel(desk, self.previous, self.train)

    def book(self, desk: Desk) -> Iterator[Note]:
        names = {"previous": self.previous, "train": self.train}
        words = signed(desk, "{previous:A} számú vonat {train} számon közlekedik tovább.", **names)
        text = _("The number of {previous} is now {train}.", **names)
        yield note(journey_of(desk, self.previous), text, words)._replace(train=self.train)


class CarriedOn(TrainEvent, abstract=True):
    """The crew and vehicles of the `previous` run go on as this one, the other way if they have turned."""

    previous: str

    def book(self, desk: Desk) -> Iterator[Note]:
        yield note(self.journey(desk), _("{previous} goes on as {train}.", previous=self.previous, train=self.train))


@by_working
def carries_on(desk: Desk, before: Journey, plan: Train) -> Iterable[Event]:
    """How a new run takes over the vehicles of one that stands."""
    raise NotImplementedError


class TakesANumber(Adds, abstract=True):
    train: str
    number: str

    def before(self, desk: Desk) -> Journey:
        return journey_of(desk, self.train)

    def new_run(self, desk: Desk) -> bool:
        return True

    def events(self, desk: Desk) -> Iterator[Event]:
        plan, before = self.plan(desk), self.before(desk)
        if not self.new_run(desk):
            yield Relabelled(plan.number, before.number)
            return
        yield from super().events(desk)
        yield from carries_on(desk, before, plan)

    def run(self, desk: Desk, start: Place, end: Place) -> Train:
        """It keeps the calls that are still on its way."""
        journey = self.before(desk)
        onward = journey.along(end) > journey.along(start)
        between = {place.name for place in journey.line.between(start, end)[1:-1]} if onward else set()
        calls = (
            Call(start.name, None, desk.now),
            *(c for c in journey.train.calls if c.place in between),
            Call(end.name),
        )
        after = None if journey.line.central else journey.number
        train = replace(journey.train, number=self.number.strip(), calls=calls, shunts=(), locks_in=None, site=None)
        return replace(train, after=after, rescues=None, works_on=None if train.rescues else train.works_on)

    def choices(self, desk: Desk, name: str) -> Iterable[str] | None:
        line = self.before(desk).line
        ends = (place for place in line.places.values() if not line.central or place.kind in ("boundary", "station"))
        return [place.name for place in ends] if name == "to" else None


class Renumber(TakesANumber):
    """Gives a train a new `number`, wherever it is. One that stands at a place may go on `to` another."""

    to: str | None = None

    def new_run(self, desk: Desk) -> bool:
        """In a station of a centrally controlled line it always is, with new papers (K23 8.4.2)."""
        journey = self.before(desk)
        rerouted = bool(self.to) and journey.line.place(self.to or "") is not journey.destination
        if rerouted and not stands_at(desk, journey):
            raise BadInput(_("{train} is not standing in a station.", train=journey.number), ORD_7.id)
        in_a_station = journey.line.central and stands_at(desk, journey) not in (None, journey.destination)
        return rerouted or (in_a_station and not journey.train.rescues)

    def plan(self, desk: Desk) -> Train:
        journey = self.before(desk)
        if not self.new_run(desk):
            return replace(journey.train, number=train_number(self.number.strip()))
        end = journey.line.place(self.to) if self.to else journey.destination
        return checked(self.run(desk, journey.at, end), desk.railway)

    def label(self, desk: Desk) -> Text:
        return _("Renumber or reroute it") if self.to else _("Change its number")


@ALM_3.checks(TakesANumber)
def it_is_known_to_stand(desk: Desk, command: TakesANumber) -> Iterable[Objection]:
    return unanswered(command.before(desk)) if command.new_run(desk) else ()


@offers(Journey)
def renumber(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if stands_at(desk, journey):
        yield Offer(Renumber(journey.number, "", journey.destination.name), ("number", "to"), grave=True)
    else:
        yield Offer(Renumber(journey.number, ""), ("number",), grave=True)
