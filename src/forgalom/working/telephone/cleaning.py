"""Point cleaning by a block post's keeper, whose key comes and goes by train."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from forgalom.base.clock import Instant, coming, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.shunting.custody import aboard, at, held_by, move
from forgalom.traffic.formulas import signed, spoken_place, spoken_time
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import controllers, staffed
from forgalom.traffic.runs import Journey, TrainCommand, TrainEvent, journey_of
from forgalom.working.telephone.holding import by_telephone, carried, reach
from forgalom.working.telephone.keys import keys_missing, station_called
from forgalom.working.telephone.locking_in import due_at
from forgalom.working.telephone.separation import LEAVES, let_go
from forgalom.working.telephone.spans import way

KEY_4 = Rule(
    "KEY-4",
    _("The point-cleaning key travels by train on written orders, and the work has a timed leave from both stations."),
    ("M 5.8",),
)


@dataclass
class Job:
    start: Instant
    end: Instant
    since: Instant
    agreed: set[str] = field(default_factory=set)
    given: bool = False


@dataclass
class Cleaning:
    wanted: set[Place] = field(default_factory=set)  # the key is asked for, and the work not yet done
    jobs: dict[Place, Job] = field(default_factory=dict)


def has_key(desk: Desk, place: Place) -> bool:
    return bool(held_by(desk, at(place), "bundle", place))


def _passes(journey: Journey, place: Place) -> bool:
    return place in journey.line.between(journey.at, journey.destination)[1:]


def can_deliver(desk: Desk, journey: Journey, place: Place) -> bool:
    return place.local.cleaning_key_from == journey.at.name and _passes(journey, place) and staffed(desk, place)


def can_collect(desk: Desk, journey: Journey, place: Place) -> bool:
    homewards = place.local.cleaning_key_from == journey.destination.name and _passes(journey, place)
    return homewards and has_key(desk, place) and staffed(desk, place) and place not in desk[Cleaning].jobs


def errands_for(desk: Desk, journey: Journey) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The keys that this train should take out, and bring back."""
    wanted, places = desk[Cleaning].wanted, [p for p in journey.line.places.values() if p.local.cleaning_key_from]
    taken = {place for other in by_telephone(desk) for place in (*other[Written].deliver, *other[Written].collect)}
    free = [place for place in places if place not in taken]
    out = [p for p in free if p in wanted and not has_key(desk, p) and can_deliver(desk, journey, p)]
    out = [p for p in out if len(held_by(desk, at(journey.at), "bundle", p)) > (p in keys_missing(desk, journey))]
    return tuple(p.name for p in out), tuple(p.name for p in free if p not in wanted and can_collect(desk, journey, p))


def _window(start: Instant, end: Instant) -> str:
    return f"{spoken_time(start)}től {spoken_time(end)}ig"


class _AtPlace(Event, abstract=True):
    place: str

    def note(self, desk: Desk, text: Text, words: str, **values: str) -> Note:
        formula = signed(desk, words, at=spoken_place(desk.railway.places[self.place], "at"), **values)
        return Note(text, self.place, None, formula, also=controllers(desk))


class CleaningKeyAsked(_AtPlace):
    def apply(self, desk: Desk) -> None:
        desk[Cleaning].wanted.add(desk.railway.places[self.place])

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.note(
            desk,
            _("{place} asks for its key, to clean the points.", place=self.place),
            "{at} a váltótisztításhoz kérem a főkulcsot.",
        )


class CleaningRequested(_AtPlace):
    start: Instant
    end: Instant

    def apply(self, desk: Desk) -> None:
        desk[Cleaning].jobs[desk.railway.places[self.place]] = Job(self.start, self.end, desk.now)

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _asks(self.place, self.start, self.end)
        yield self.note(
            desk, text, "{at} {window} a váltótisztításhoz kérek engedélyt.", window=_window(self.start, self.end)
        )


def _asks(place: str, start: Instant, end: Instant) -> Text:
    return _(
        "{place} asks leave to clean the points from {start} to {end}.", place=place, start=hhmm(start), end=hhmm(end)
    )


class CleaningAgreed(_AtPlace):
    post: str
    given: bool

    def apply(self, desk: Desk) -> None:
        job = desk[Cleaning].jobs[desk.railway.places[self.place]]
        job.agreed.add(self.post)
        job.given = self.given

    def book(self, desk: Desk) -> Iterator[Note]:
        job = desk[Cleaning].jobs[desk.railway.places[self.place]]
        text = _("{post} agrees to point cleaning at {place}.", post=self.post, place=self.place)
        yield self.note(desk, text, "Engedély {at} {window} a váltótisztításhoz.", window=_window(job.start, job.end))


class CleaningEnded(_AtPlace):
    def apply(self, desk: Desk) -> None:
        place = desk.railway.places[self.place]
        if desk[Cleaning].jobs.pop(place).given:
            desk[Cleaning].wanted.discard(place)

    def book(self, desk: Desk) -> Iterator[Note]:
        if desk[Cleaning].jobs[desk.railway.places[self.place]].given:
            words = "{at} a váltótisztítás {time}kor befejezve, a berendezés szabványos állásban van."
            yield self.note(
                desk, _("Point cleaning at {place} is over.", place=self.place), words, time=spoken_time(desk.now)
            )
        else:
            yield self.note(
                desk, _("Point cleaning at {place} is called off.", place=self.place), "{at} a váltótisztítás elmarad."
            )


class ErrandRun(TrainEvent):
    place: str

    def apply(self, desk: Desk) -> None:
        written, place = self.journey(desk)[Written], desk.railway.places[self.place]
        written.deliver.pop(place, None)
        written.collect.discard(place)


class _ByKeeper(Command, abstract=True):
    place: str

    def post(self, desk: Desk) -> Place:
        return desk.railway.place(self.place)

    def job(self, desk: Desk) -> Job:
        if job := desk[Cleaning].jobs.get(self.post(desk)):
            return job
        raise BadInput(_("No point cleaning has been asked for at {place}.", place=self.place))

    def resolve(self, desk: Desk) -> Self:
        place = self.post(desk)
        if not place.local.point_cleaning or not staffed(desk, place):
            raise BadInput(_("No keeper on duty at {place} cleans its points.", place=place.name))
        return replace(self, place=place.name)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.place,)


class AskForKey(_ByKeeper):
    """A keeper asks for the key. The order of the next train from its station then offers to take it."""

    def resolve(self, desk: Desk) -> Self:
        place = self.post(desk)
        if not place.local.cleaning_key_from or place in desk[Cleaning].wanted:
            raise BadInput(_("{place} need not ask for a key.", place=place.name))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CleaningKeyAsked(self.place)

    def label(self, desk: Desk) -> Text:
        return _("Ask for the point-cleaning key")


class PassKey(_ByKeeper):
    """The point-cleaning key passes between a train's crew and the keeper, as the train's order says."""

    train: str

    def resolve(self, desk: Desk) -> Self:
        journey, place = journey_of(desk, self.train), self.post(desk)
        if place not in (journey.at, reach(journey)):
            raise BadInput(_("{train} is not at {place}.", train=journey.number, place=place.name))
        return replace(super().resolve(desk), train=journey.number)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey, place = journey_of(desk, self.train), self.post(desk)
        yield ErrandRun(self.train, self.place)
        if place in journey[Written].collect:
            yield from move(desk, held_by(desk, at(place), "bundle", place), aboard(journey), place)
        else:
            yield from move(
                desk,
                [i for i in carried(desk, journey) if i.id == journey[Written].deliver.get(place)],
                at(place),
                place,
            )

    def label(self, desk: Desk) -> Text:
        return _("The key has changed hands")


class RequestCleaning(_ByKeeper):
    """A keeper asks leave to clean the points `from` one time `until` another."""

    from_: str
    until: str

    def resolve(self, desk: Desk) -> Self:
        if self.post(desk) in desk[Cleaning].jobs:
            raise BadInput(_("Point cleaning has already been asked for at {place}.", place=self.place))
        if coming(self.until, desk.now) <= max(coming(self.from_, desk.now), desk.now):
            raise BadInput(_("The work must end after it begins, and later than now."))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CleaningRequested(self.place, coming(self.from_, desk.now), coming(self.until, desk.now))

    def label(self, desk: Desk) -> Text:
        return _("Ask leave to clean the points")


class AgreeCleaning(_ByKeeper):
    """The controlling station `at` gives its leave."""

    at: str

    def resolve(self, desk: Desk) -> Self:
        station = station_called(desk, self.at)
        if station.name in self.job(desk).agreed:
            raise BadInput(_("{post} has already consented.", post=station.name))
        return replace(super().resolve(desk), at=station.name)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.at,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CleaningAgreed(self.place, self.at, {*self.job(desk).agreed, self.at} >= set(controllers(desk)))

    def label(self, desk: Desk) -> Text:
        return _("Agree")


class EndCleaning(_ByKeeper):
    """The work is over and the equipment normal; or a request that has no leave yet is called off."""

    def resolve(self, desk: Desk) -> Self:
        self.job(desk)
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.place,) if self.job(desk).given else (self.place, *controllers(desk))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield CleaningEnded(self.place)

    def label(self, desk: Desk) -> Text:
        return _("The work is over, and all is normal") if self.job(desk).given else _("Call it off")


@KEY_4.checks(PassKey)
def on_a_written_order(desk: Desk, command: PassKey) -> Iterator[Objection]:
    written, place = journey_of(desk, command.train)[Written], command.post(desk)
    if place not in (*written.deliver, *written.collect):
        yield Objection(
            _("No order of {train} says so.", train=command.train), _("Have the key sent on a written order.")
        )


@KEY_4.checks(AgreeCleaning)
def with_the_key_and_between_trains(desk: Desk, command: AgreeCleaning) -> Iterator[Objection]:
    place, job = command.post(desk), command.job(desk)
    if place.local.cleaning_key_from and not has_key(desk, place):
        yield Objection(
            _("{place} does not have its key.", place=place.name), _("Have the key sent on a written order.")
        )
    yield from due_at(desk, place)
    for journey in by_telephone(desk):
        due = journey.due(place) or journey.train.departure
        if (
            journey.train.timetabled
            and journey.stage == "expected"
            and _passes(journey, place)
            and job.start <= due
            and journey.train.departure < job.end
        ):
            reason = _("{train} is timetabled for {time}.", train=journey.number, time=hhmm(journey.train.departure))
            yield Objection(reason, _("Have the work end before it, or begin after it."))


def _under_way(place: Place, job: Job) -> Text:
    return _("The points at {place} are being cleaned, until {time}.", place=place.name, time=hhmm(job.end))


@KEY_4.checks(GrantPermission, *LEAVES)
def nobody_is_at_the_points(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if journey := let_go(desk, command):
        for place in journey.line.between(*way(desk, command)):
            if (job := desk[Cleaning].jobs.get(place)) and job.given:
                yield Objection(_under_way(place, job), _("Wait until the keeper reports the work over."))


@prompts
def cleaning(desk: Desk) -> Iterator[Prompt]:
    for place, job in desk[Cleaning].jobs.items():
        name, end = place.name, Offer(EndCleaning(place.name))
        if job.given:
            urgency = Urgency.LATE if desk.now > job.end else Urgency.SOON
            yield Prompt(
                "cleaning",
                urgency,
                job.end,
                _under_way(place, job),
                (end,),
                rule=KEY_4,
                detail=name,
                posts=(name, *controllers(desk)),
            )
        for station in (station for station in controllers(desk) if station not in job.agreed):
            actions = Offer(AgreeCleaning(name, station)), end
            yield Prompt(
                "agree",
                Urgency.NOW,
                job.since,
                _asks(name, job.start, job.end),
                actions,
                rule=KEY_4,
                detail=f"{name} {station}",
            )
    for journey in by_telephone(desk):
        for place in (*journey[Written].deliver, *journey[Written].collect):
            if journey.at is place or (desk.mode == "live" and journey.under_way and reach(journey) is place):
                text = _(
                    "{train} has an order about the point-cleaning key of {place}.",
                    train=journey.number,
                    place=place.name,
                )
                yield Prompt(
                    "errand", Urgency.NOW, 0, text, (Offer(PassKey(place.name, journey.number)),), journey.number, KEY_4
                )


@offers(Place)
def clean(desk: Desk, place: Place) -> Iterator[Offer]:
    if place.local.point_cleaning and staffed(desk, place) and place not in desk[Cleaning].jobs:
        yield Offer(AskForKey(place.name))
        yield Offer(RequestCleaning(place.name, hhmm(desk.now), hhmm(desk.now + 1800)), ("from_", "until"))


@handed_over(Cleaning)
def cleaning_in_hand(desk: Desk) -> Iterator[OpenItem]:
    for place, job in desk[Cleaning].jobs.items():
        yield OpenItem(_("Work"), _under_way(place, job) if job.given else _asks(place.name, job.start, job.end))
    for place in sorted(desk[Cleaning].wanted, key=lambda place: place.x):
        yield OpenItem(_("Work"), _("{place} asks for its key, to clean the points.", place=place.name))
