"""The key bundles that a train needs, and those that go out for work, by road, or astray."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, Self

from forgalom.base.clock import Instant, coming, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.names import find, fold
from forgalom.base.text import Text, _, joined, verbatim
from forgalom.kernel.commands import Command, Fact, Offer, typed
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Crossing, Place
from forgalom.procedures.shunting.custody import (
    SPARE,
    Custody,
    Holder,
    Item,
    aboard,
    all_items,
    at,
    choose,
    held_by,
    holder_of,
    move,
    names_of,
    stock,
    with_bundle,
)
from forgalom.traffic.checkin import Contact
from forgalom.traffic.movements import ArrivalReported
from forgalom.traffic.posts import Duty, controllers, staffed
from forgalom.traffic.runs import Journey, Roster, TrainCommand, journey_of
from forgalom.traffic.stopping import LetProceed
from forgalom.working.telephone.holding import (
    TakenOver,
    by_telephone,
    carried,
    on_the_line,
    permission_of,
    standing_at,
)
from forgalom.working.telephone.separation import LEAVES, let_go

KEY_1 = Rule(
    "KEY-1",
    _("A train starts only with the key bundles that it needs, handed over on its order."),
    ("T 4.2", "M 5.2–5.7.3.1"),
)
KEY_2 = Rule(
    "KEY-2",
    _("Each bundle has one holder. It is signed back in at a controlling station, which tells the other."),
    ("T 4.2.3", "T 4.5.4", "M 5.7", "M 5.11"),
)
KEY_3 = Rule(
    "KEY-3",
    _("Keys go out for work only while no train is expected, and none starts until they are back."),
    ("T 4.3–4.4", "M 5.9.1"),
)
KEY_5 = Rule(
    "KEY-5",
    _("A lost or damaged key is booked, spare keys stay sealed until then, and some bundles are never for trains."),
    ("T 4.5–4.6", "M 5.1", "M 5.9.2", "M 5.10"),
)
USUAL_WORK_S = 3600  # assumed, when nobody says how long the work will take


def keys_needed(desk: Desk, journey: Journey) -> dict[Place, bool]:
    """The bundles for the rest of its run, and whether each must be an extended one."""
    needed, work = {}, (*journey.train.shunts, journey.train.locks_in)
    worked = {crossing.place for crossing in crew_crossings(desk, journey)}
    for place in journey.line.between(journey.at, journey.destination):
        if spec := place.local.bundle:
            ahead, closed = place is not journey.at, spec.needed == "when-closed" and place in worked
            works = ahead and place.name in work
            if works or place in worked or (ahead and spec.needed == "always"):
                needed[place] = bool(spec.extended_keys) and (closed or (works and spec.needed == "always"))
    return needed


def extended_for_work(desk: Desk, place: Place) -> bool:
    """Whether work in a place's sidings takes the extended bundle."""
    spec = place.local.bundle
    return bool(spec and spec.extended_keys and (spec.needed == "always" or place in desk[Duty].closed))


def crew_crossings(desk: Desk, journey: Journey) -> list[Crossing]:
    """Those still ahead that the crew must work: some always, and a block post's while it is closed."""
    start, end = journey.along(journey.at), journey.along(journey.destination)
    theirs = (
        c
        for c in journey.line.crossings
        if c.worked == "crew" or (c.worked == "staff" and c.place in desk[Duty].closed)
    )
    return sorted((c for c in theirs if start < c.x * journey.direction < end), key=lambda c: c.x * journey.direction)


def keys_missing(desk: Desk, journey: Journey) -> dict[Place, bool]:
    needed = keys_needed(desk, journey).items()
    return {
        place: extended for place, extended in needed if not choose(carried(desk, journey, "bundle", place), extended)
    }


def lacks(journey: Journey, place: Place, extended: bool) -> Objection:
    reason = _("{train} has no key bundle for {place}.", train=journey.number, place=place.name)
    if extended:
        reason = _("{train} needs the extended key bundle for {place}.", train=journey.number, place=place.name)
    return Objection(reason, _("Hand it over on a written order."))


@KEY_1.checks(*LEAVES, LetProceed)
def the_crew_has_its_keys(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    journey = let_go(desk, command)
    if journey and (journey.under_way or not isinstance(command, LetProceed)):
        yield from (lacks(journey, place, extended) for place, extended in keys_missing(desk, journey).items())


def out_of_stock(desk: Desk, station: Place, place: Place, extended: bool = False) -> Iterator[Objection]:
    if not choose(held_by(desk, at(station), "bundle", place), extended):
        fitting = (
            i for i in all_items(desk) if i.kind == "bundle" and i.place is place and (i.extended or not extended)
        )
        where = joined(_("{place}: {thing}", place=item.number, thing=holder_of(desk, item).label) for item in fitting)
        reason = _(
            "{station} has no such bundle for {place} in hand ({where}).",
            station=station.name,
            place=place.name,
            where=where,
        )
        yield Objection(reason, _("Have one brought back and signed in."))


def station_called(desk: Desk, name: str) -> Place:
    place = desk.railway.place(name)
    if not place.controls:
        raise BadInput(_("{name} is not a controlling station.", name=place.name), KEY_2.id)
    return place


class _AtCounter(Command, abstract=True):
    place: str
    at: str
    holder: str

    def stock(self, desk: Desk) -> list[Item]:
        return held_by(desk, at(desk.railway.place(self.at)), "bundle", desk.railway.place(self.place))

    def resolve(self, desk: Desk) -> Self:
        place, station = with_bundle(desk, self.place), station_called(desk, self.at)
        return replace(self, place=place.name, at=station.name, holder=typed(self.holder, _("The name")))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.at,)


class IssueKeys(_AtCounter):
    """A bundle goes out for work, `until` a time. With `danger` it goes out whatever is expected."""

    until: str | None = None
    danger: bool = False

    def events(self, desk: Desk) -> Iterator[Event]:
        if item := choose(self.stock(desk), True) or choose(self.stock(desk), False):
            remark = _("Against a danger.") if self.danger else _("Until {time}.", time=hhmm(self.ends(desk)))
            yield from move(desk, [item], Holder("worker", self.holder), desk.railway.place(self.at), remark)

    def ends(self, desk: Desk) -> Instant:
        return coming(self.until, desk.now) if self.until else desk.now + USUAL_WORK_S

    def label(self, desk: Desk) -> Text:
        return _("Issue keys for work")


class SendKeys(_AtCounter):
    """A bundle goes by road to the other station, where the trains have left too few."""

    extended: bool = False

    def events(self, desk: Desk) -> Iterator[Event]:
        if item := choose(self.stock(desk), self.extended):
            yield from move(desk, [item], Holder("courier", self.holder), desk.railway.place(self.at))

    def label(self, desk: Desk) -> Text:
        return _("Send a bundle by road")


class ReturnKeys(_AtCounter):
    """A bundle that was out for work, or on the road, is signed in."""

    def bundles(self, desk: Desk) -> list[Item]:
        holders = ((item, holder_of(desk, item)) for item in all_items(desk) if item.place.name == self.place)
        out = (item for item, h in holders if h.kind in ("worker", "courier") and fold(h.name) == fold(self.holder))
        return sorted(out, key=lambda item: desk[Custody].moved[item.id][1])  # the longest out comes in first

    def resolve(self, desk: Desk) -> Self:
        command = super().resolve(desk)
        if not command.bundles(desk):
            raise BadInput(_("{name} holds no bundle for {place}.", name=command.holder, place=command.place), KEY_2.id)
        return command

    def events(self, desk: Desk) -> Iterator[Event]:
        station = desk.railway.place(self.at)
        return move(desk, self.bundles(desk)[:1], at(station), station)

    def label(self, desk: Desk) -> Text:
        return _("Sign it in at {place}", place=self.at)


class SignIn(Command):
    """A train's keys and chocks are taken back. A block post takes back its own chocks."""

    train: str
    at: str

    def items(self, desk: Desk) -> list[Item]:
        place, journey = desk.railway.place(self.at), desk[Roster].journeys.get(self.train)
        still_out = aboard(journey) if journey and not standing_at(journey, place) else None
        holders = ((item, holder_of(desk, item)) for item in all_items(desk))
        theirs = [item for item, h in holders if (h.kind, h.name) == ("train", self.train) and h != still_out]
        return [
            item
            for item in theirs
            if place.controls or (staffed(desk, place) and item.kind == "chock" and item.place is place)
        ]

    def resolve(self, desk: Desk) -> Self:
        if not self.items(desk):
            raise BadInput(_("{train} has nothing to hand in at {place}.", train=self.train, place=self.at), KEY_2.id)
        return replace(self, at=desk.railway.place(self.at).name)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.at,)

    def events(self, desk: Desk) -> Iterator[Event]:
        place = desk.railway.place(self.at)
        return move(desk, self.items(desk), at(place), place)

    def label(self, desk: Desk) -> Text:
        return _("Sign in what the crew holds")


@KEY_2.checks(IssueKeys, SendKeys)
def the_bundle_is_in_hand(desk: Desk, command: IssueKeys | SendKeys) -> Iterator[Objection]:
    extended = isinstance(command, SendKeys) and command.extended
    return out_of_stock(desk, desk.railway.place(command.at), desk.railway.place(command.place), extended)


@KEY_3.checks(IssueKeys)
def no_train_is_expected(desk: Desk, command: IssueKeys) -> Iterator[Objection]:
    for journey in () if command.danger else by_telephone(desk):
        names = {"train": journey.number, "time": hhmm(journey.train.departure)}
        if on_the_line(journey) or permission_of(journey) or (journey[Contact].phone and journey.stage == "expected"):
            yield Objection(
                _("{train} has checked in or is on its way.", **names), _("Wait until that train has arrived.")
            )
        elif journey.stage == "expected" and journey.train.timetabled and journey.train.departure < command.ends(desk):
            yield Objection(
                _("{train} is timetabled for {time}.", **names), _("Have the work end before it, or begin after it.")
            )


@KEY_3.checks(*LEAVES)
def no_keys_are_out_for_work(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    for item in all_items(desk) if let_go(desk, command) else ():
        if (holder := holder_of(desk, item)).kind == "worker":
            yield Objection(
                _("Still out: {item}, with {holder}.", item=item.label, holder=holder.label),
                _("Have one brought back and signed in."),
            )


class _AboutBundle(Command, abstract=True):
    place: str
    number: str

    def bundle(self, desk: Desk) -> Item:
        place = with_bundle(desk, self.place)
        bundles = {item.number: item for item in all_items(desk) if item.kind == "bundle" and item.place is place}
        return find(bundles, self.number, _("{place} has no bundle {number}.", place=place.name, number=self.number))


class ReportKey(_AboutBundle, Fact):
    """A key of a bundle is `lost` or `damaged`. The bundle is out of use until it is restored."""

    state: Literal["lost", "damaged"]
    text: str

    def resolve(self, desk: Desk) -> Self:
        if holder_of(desk, self.bundle(desk)).kind == self.state:
            raise BadInput(_("That is already known. {text}", text=self.bundle(desk).label))
        return replace(self, text=typed(self.text, _("The text")))

    def events(self, desk: Desk) -> Iterator[Event]:
        item = self.bundle(desk)
        for moved in move(desk, [item], Holder(self.state), item.place, verbatim(self.text)):
            yield replace(moved, books=("faults", "events") if self.state == "lost" else ("faults",))

    def label(self, desk: Desk) -> Text:
        return _("A key is lost") if self.state == "lost" else _("A key is damaged")


class RestoreKeys(_AboutBundle):
    """A lost or damaged bundle is whole again `at` a station; or the spare keys go back under seal."""

    at: str
    text: str

    def resolve(self, desk: Desk) -> Self:
        item, station = self.bundle(desk), station_called(desk, self.at)
        holder = holder_of(desk, item)
        if holder.kind not in ("lost", "damaged") and not (item.number == SPARE and holder == at(station)):
            raise BadInput(_("There is nothing to restore: {item}, {holder}.", item=item.label, holder=holder.label))
        return replace(self, at=station.name, text=typed(self.text, _("The text")))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.at,)

    def events(self, desk: Desk) -> Iterator[Event]:
        item, station = self.bundle(desk), desk.railway.place(self.at)
        to = Holder("sealed", station.name) if item.number == SPARE else at(station)
        yield from (replace(moved, books=("faults",)) for moved in move(desk, [item], to, station, verbatim(self.text)))

    def label(self, desk: Desk) -> Text:
        return _("Seal the spare keys again") if self.number == SPARE else _("Restored at {place}", place=self.at)


class UnsealKeys(Command):
    """Breaks the seal on a place's spare keys, which then serve as a bundle."""

    place: str
    reason: str

    def sealed(self, desk: Desk) -> Item:
        place = with_bundle(desk, self.place)
        for item in all_items(desk):
            if item.place is place and holder_of(desk, item).kind == "sealed":
                return item
        raise BadInput(_("No spare keys of {place} are under seal.", place=place.name))

    def resolve(self, desk: Desk) -> Self:
        return replace(self, place=self.sealed(desk).place.name, reason=typed(self.reason, _("The reason")))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (holder_of(desk, self.sealed(desk)).name,)

    def events(self, desk: Desk) -> Iterator[Event]:
        station = desk.railway.place(self.posts(desk)[0])
        for moved in move(desk, [self.sealed(desk)], at(station), station, verbatim(self.reason)):
            yield replace(moved, books=("faults",))

    def label(self, desk: Desk) -> Text:
        return _("Unseal the spare keys")


@KEY_5.checks(UnsealKeys)
def only_in_place_of_a_key_that_is_gone(desk: Desk, command: UnsealKeys) -> Iterator[Objection]:
    if not any(
        i.place.name == command.place and holder_of(desk, i).kind in ("lost", "damaged") for i in all_items(desk)
    ):
        yield Objection(
            _("No key of {place} is booked as lost or damaged.", place=command.place), _("Report the key first.")
        )


@prompts
def keys_away_from_their_hooks(desk: Desk) -> Iterator[Prompt]:
    roster, stations = desk[Roster], controllers(desk)
    for holder, items in stock(desk) if desk[Custody].moved else ():
        journey = roster.journeys.get(holder.name)
        if holder.kind == "train" and not (journey and aboard(journey) == holder):
            ended = roster.ended.get(holder.name)
            places = [ended.at.name] if ended and ended.at.controls else stations
            text = _("The crew of {train} has still to hand in: {items}.", train=holder.name, items=names_of(items))
            actions = tuple(Offer(SignIn(holder.name, place)) for place in places)
            yield Prompt(
                "sign-in",
                Urgency.NOW,
                0,
                text,
                actions,
                holder.name,
                KEY_2,
                detail=str(holder.run),
                posts=tuple(places),
            )
        for item in items if holder.kind in ("worker", "courier", "lost", "damaged") else ():
            yield _astray(desk, item, holder)


def _astray(desk: Desk, item: Item, holder: Holder) -> Prompt:
    since, stations, place = desk[Custody].moved[item.id][1], controllers(desk), item.place.name
    text = _("Still out: {item}, with {holder}.", item=item.label, holder=holder.label)
    actions = tuple(Offer(ReturnKeys(place, station, holder.name)) for station in stations)
    if holder.kind in ("lost", "damaged"):
        text = _(
            "Out of use: {item}, {holder}. Tell the signalling dispatcher, or for an office key the station master.",
            item=item.label,
            holder=holder.label,
        )
        actions = (
            *(Offer(RestoreKeys(place, item.number, s, ""), ("text",)) for s in stations),
            Offer(UnsealKeys(place, ""), ("reason",)),
        )
    rule = {"worker": KEY_3, "courier": KEY_2}.get(holder.kind, KEY_5)
    return Prompt("keys-out", Urgency.SOON, since, text, actions, rule=rule, detail=item.id, posts=stations)


@offers(Item)
def what_can_befall_a_bundle(desk: Desk, item: Item) -> Iterator[Offer]:
    holder, place = holder_of(desk, item), item.place.name
    if item.kind != "bundle":
        return
    if holder.kind == "place" and holder.name in controllers(desk):
        yield Offer(IssueKeys(place, holder.name, ""), ("holder", "until", "danger"))
        if len(controllers(desk)) > 1:
            yield Offer(SendKeys(place, holder.name, "", item.extended), ("holder",))
        if item.number == SPARE:
            yield Offer(RestoreKeys(place, SPARE, holder.name, ""), ("text",))
    if holder.kind == "sealed":
        yield Offer(UnsealKeys(place, ""), ("reason",))
    if holder.kind in ("worker", "courier", "lost", "damaged"):
        yield from _astray(desk, item, holder).offers
    if holder.kind not in ("lost", "damaged"):
        yield Offer(ReportKey(place, item.number, "lost", ""), ("text",), grave=True)
        yield Offer(ReportKey(place, item.number, "damaged", ""), ("text",), grave=True)


@offers(Journey)
def sign_in(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if desk.railway.telephone:
        yield Offer(SignIn(journey.number, journey.at.name), grave=True)


@after(TakenOver, theirs=True)
def the_crew_keeps_its_keys(desk: Desk, event: TakenOver) -> Iterator[Event]:
    journey, before = event.journey(desk), journey_of(desk, event.previous, ended_too=True)
    return move(desk, held_by(desk, aboard(before)), aboard(journey), journey.at)


@after(ArrivalReported, theirs=True)
def keys_come_in_with_the_train(desk: Desk, event: ArrivalReported) -> Iterator[Event]:
    journey = event.journey(desk)
    if event.keys_in and journey.stage == "ended" and journey.at.controls:
        yield from move(desk, held_by(desk, aboard(journey)), at(journey.at), journey.at)
