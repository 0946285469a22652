"""How a run ends before its time. Its vehicles are handed on, or the track is proved clear of them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Offer, typed
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.traffic.cancellation import CancelTrain
from forgalom.traffic.formulas import signed
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import checks_in_with, note
from forgalom.traffic.reports import Reports, rear
from forgalom.traffic.runs import Journey, JourneyEnded, Roster, TrainCommand, TrainEvent
from forgalom.traffic.stopping import ALM_3, StopTrains, unanswered
from forgalom.traffic.trains import Call, Train
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand, whereabouts


def ending_at(journey: Journey, end: Place) -> Train:
    train, places = journey.train, journey.line.places

    def on_its_way(name: str) -> bool:
        return journey.along(places[name]) <= journey.along(end)

    calls = [call for call in train.calls if on_its_way(call.place)]
    if calls[-1].place != end.name:
        calls.append(Call(end.name))
    locks_in = train.locks_in if train.locks_in and on_its_way(train.locks_in) else None
    return replace(train, calls=tuple(calls), shunts=tuple(filter(on_its_way, train.shunts)), locks_in=locks_in)


class RunCutShort(TrainEvent):
    place: str
    reason: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        end, permissions = journey.line.places[self.place], journey[Permissions]
        journey.train, permissions.asked, journey[EarlyEnd].awaited = ending_at(journey, end), None, None
        permissions.held = {s: p for s, p in permissions.held.items() if journey.along(p.start) < journey.along(end)}
        if journey.limit and journey.along(journey.limit) > journey.along(end):
            journey.limit = end
        for held in () if journey.line.central else permissions.held.values():
            held.end = min(held.end, end, key=journey.along)
        if not journey.line.central and rear(journey) is end:
            permissions.held, journey.parts[Stand] = {}, Stand(journey[Stand].told_to_stop)

    def book(self, desk: Desk) -> Iterator[Note]:
        names = {"train": self.train, "place": self.place}
        text = _("{train} goes no further than {place}: {reason}", reason=verbatim(self.reason), **names)
        words = signed(desk, "{train:A} számú vonat csak {place} szolgálati helyig közlekedik.", **names)
        yield note(self.journey(desk), text, words)


@dataclass
class EarlyEnd:
    awaited: "EndAwaited | None" = None  # until its crew says that it has stopped


class EndAwaited(TrainEvent):
    place: str
    reason: str

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[EarlyEnd].awaited = self


@handed_over(EarlyEnd)
def runs_to_be_ended(desk: Desk) -> Iterator[OpenItem]:
    for number, journey in desk[Roster].journeys.items():
        if end := journey[EarlyEnd].awaited:
            text = _(
                "{train} goes no further than {place}: {reason}",
                train=number,
                place=end.place,
                reason=verbatim(end.reason),
            )
            yield OpenItem(_("Trains"), text)


class EndRun(TrainCommand):
    """A train goes no further than the place `at`. Its vehicles hold the track until they go on or are put away.

    A crew that has been let go further by telephone is first stopped, unless it has `confirmed` that it stands there.
    """

    at: str
    reason: str
    confirmed: bool = False

    def end(self, desk: Desk) -> Place:
        """One that has stopped just beyond the place stands between it and the next."""
        journey = self.journey(desk)
        place, before = journey.place(self.at), journey[Stand].before
        return before if before and place is journey.at else place

    def resolve(self, desk: Desk) -> Self:
        journey, end = self.journey(desk), self.end(desk)
        names, there = {"train": journey.number, "place": end.name}, whereabouts(desk, journey)
        left = journey.line.central and end is journey.at and there and not journey[Visit].track
        if end is journey.destination:
            raise BadInput(_("{train} ends at {place}.", **names))
        if journey.along(end) < journey.along(journey[Stand].before or journey.at) or left:
            raise BadInput(_("{train} has already left {start}.", start=end.name, **names))
        if journey.line.central and end.kind not in ("station", "boundary"):
            raise BadInput(_("{train} cannot start or end at {place}: it is no station.", **names))
        if journey.stage == "expected" and end is journey.origin:
            raise BadInput(_("{train} has not been started.", **names))
        return replace(
            self, train=journey.number, at=journey.place(self.at).name, reason=typed(self.reason, _("The reason"))
        )

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return checks_in_with(self.journey(desk))

    def choices(self, desk: Desk, name: str) -> Iterable[str] | None:
        return [place.name for place in possible_ends(self.journey(desk))] if name == "at" else None

    def events(self, desk: Desk) -> Iterator[Event]:
        journey, end = self.journey(desk), self.end(desk)
        let_go_further = journey.under_way and journey.limit and journey.along(journey.limit) > journey.along(end)
        there = self.confirmed and rear(journey) is end and end not in journey[Reports].departed
        if let_go_further and not journey[Stand].stopped and not there:
            yield EndAwaited(self.train, end.name, self.reason)
            yield from StopTrains(self.train).events(desk)
        else:
            yield RunCutShort(self.train, end.name, self.reason)

    def label(self, desk: Desk) -> Text:
        return _("End its run early")


def possible_ends(journey: Journey) -> list[Place]:
    places = journey.line.between(journey.at, journey.destination)[:-1]
    if journey.line.central:
        return [p for p in places if p.kind == "station" and (p is not journey.at or journey[Visit].track)]
    return places[journey.stage == "expected" :]


class TrainStabled(JourneyEnded):
    where: str = ""

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("{train} has been put away.", train=self.train)
        yield note(self.journey(desk), _("{text} {more}", text=text, more=verbatim(self.where)) if self.where else text)


@by_working
def putting_away(desk: Desk, journey: Journey, reason: str | None) -> list[Event]:
    """What takes its vehicles off the running line. Nothing, if it does not stand at the end of its run."""
    raise NotImplementedError


class StableTrain(TrainCommand):
    """Has a train that has ended its run put away, which frees its track. By telephone, the `reason` says where."""

    labels: ClassVar = {"reason": _("Where it stands clear of the running line, and on whose word")}
    reason: str | None = None

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if not putting_away(desk, journey, self.reason):
            raise BadInput(_("{train} is not standing at the end of its run.", train=journey.number))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return checks_in_with(self.journey(desk)) if desk.railway.telephone else ()

    def events(self, desk: Desk) -> Iterable[Event]:
        return putting_away(desk, self.journey(desk), self.reason)

    def label(self, desk: Desk) -> Text:
        return _("Have it put away")


@ALM_3.checks(StableTrain)
def it_is_known_to_stand(desk: Desk, command: StableTrain) -> Iterator[Objection]:
    return unanswered(command.journey(desk))


@offers(Journey)
def cancel_cut_short_or_put_away(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey.stage == "expected":
        yield Offer(CancelTrain(journey.number), grave=True)
    elif ends := possible_ends(journey):
        yield Offer(EndRun(journey.number, ends[0].name, ""), ("at", "reason"), grave=True)
    if putting_away(desk, journey, "…"):
        by_word = Offer(StableTrain(journey.number, ""), ("reason",), grave=True)
        yield Offer(StableTrain(journey.number)) if journey.line.central else by_word
