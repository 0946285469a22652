"""The reports that free the line: who owes which, when it is overdue, and when one cannot be true."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, Self

from forgalom.base.clock import Instant, hhmm, latest
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed
from forgalom.kernel.commands import Fact, Indication, Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event, Note, crew_of
from forgalom.line.model import Place
from forgalom.line.stock import STOCK
from forgalom.procedures.recovery.rescue import ReportCoupled, casualty_of
from forgalom.traffic.authority import LetsGo, conflicts_of
from forgalom.traffic.checkin import Contact
from forgalom.traffic.extra_trains import PER_12
from forgalom.traffic.formulas import signed, spoken_place
from forgalom.traffic.movements import Dispatch, ReportArrival, ReportDeparture
from forgalom.traffic.open_items import OpenItem, handed_over, nothing_to_hand_over
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import listeners, note, on_the_spot
from forgalom.traffic.reports import Reports, rear
from forgalom.traffic.runs import Journey, Roster, TrainEvent
from forgalom.traffic.whereabouts import Stand
from forgalom.working.telephone.holding import (
    CrewCommand,
    Delay,
    Movement,
    by_telephone,
    furthest,
    has_left,
    moving,
    on_the_line,
    others_on_the_line,
    permission_of,
    reach,
)
from forgalom.working.telephone.separation import PER_9, held_at
from forgalom.working.telephone.spans import PER_4

PER_8 = Rule(
    "PER-8",
    _("The line is clear only on an arrival report for that very train, made after seeing it complete."),
    ("T 6.3", "M 6.2"),
)
ALM_4 = Rule("ALM-4", _("An overdue arrival report is flagged. Time alone never clears the line."), (PRACTICE,))
SLACK, STOP_S = 1.15, 180  # assumed: on the time at full speed, and for each place where a train may stop


@dataclass
class Sightings:
    """What simulated eyes have seen, and somebody has still to report."""

    seen: dict[tuple[str, Place], Instant] = field(default_factory=dict)


class TrainSighted(TrainEvent):
    what: Literal["arrival", "departure"]
    place: str

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey[Sightings].seen[self.what, journey.line.places[self.place]] = desk.now


class Sight(Indication):
    train: str
    what: Literal["arrival", "departure"]
    place: str

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = desk[Roster].journeys.get(self.train)
        if journey and (self.what, journey.line.places[self.place]) not in journey[Sightings].seen:
            yield TrainSighted(self.train, self.what, self.place)


def last_heard(journey: Journey) -> Instant:
    reports = journey[Reports]
    known = reports.departed.get(journey.at) or max(reports.dispatched.get(journey.at, 0), journey.train.departure)
    return max(known, reports.arrived.get(journey.at, 0))


def expected_at(journey: Journey, place: Place) -> Instant:
    """From its last report: by its timetable's running time, or else by the speeds of the line."""
    line, train = journey.line, journey.train
    leaves, arrives = journey.due(journey.at, leaving=True), journey.due(place)
    if leaves and arrives:
        return max(last_heard(journey), leaves) + arrives - leaves
    seconds, hauled = 0.0, not STOCK[train.stock].multiple_unit
    for start, end in pairwise(line.between(journey.at, place)):
        middle = line.chainage_m((start.x + end.x) / 2)
        limits = [s for s in line.spec.open_line.speeds if min(s.from_, s.to) <= middle <= max(s.from_, s.to)]
        speeds = [(hauled and s.hauled_kmh) or s.kmh for s in limits]
        kmh = min(train.speed_kmh, line.spec.limits.speed_kmh, *speeds)
        seconds += abs(end.x - start.x) * 3.6 / kmh * SLACK + STOP_S
    return last_heard(journey) + seconds


def overdue_from(journey: Journey) -> Instant:
    return expected_at(journey, reach(journey)) + journey.line.spec.settings.report_overdue_s


def overdue(desk: Desk, journey: Journey) -> bool:
    return moving(journey) and desk.now >= overdue_from(journey)


def _blockers(desk: Desk, command: LetsGo) -> list[Journey]:
    return [conflict.other for conflict in conflicts_of(desk, command)]


@ALM_4.checks(GrantPermission, Dispatch)
def time_clears_nothing(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    for other in _blockers(desk, command):
        if overdue(desk, other):
            reason = _("The report of {train} from {place} is overdue.", train=other.number, place=reach(other).name)
            yield Objection(reason, _("Find out where that train is."))


@PER_8.checks(GrantPermission, Dispatch)
def only_a_complete_train_clears(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    for other in _blockers(desk, command):
        if place := other[Reports].incomplete_at:
            reason = _(
                "{train} has arrived at {place}, but was not seen complete.", train=other.number, place=place.name
            )
            yield Objection(reason, _("Have its tail checked, and report it again."))


def out_of_order(journey: Journey, what: str, place: Place, at: Instant) -> Iterator[Objection]:
    """Times are compared to the minute, as they are spoken."""
    reports, here = journey[Reports], (journey.along(place), what)
    times = [("arrival", *report) for report in reports.arrived.items()]
    for kind, there, time in times + [("departure", *report) for report in reports.departed.items()]:
        order = (journey.along(there), kind)
        if (order < here and time // 60 > at // 60) or (order > here and time // 60 < at // 60):
            names = {"train": journey.number, "place": there.name, "time": hhmm(time), "new": hhmm(at)}
            yield Objection(
                _("{new} cannot be right: {train} was at {place} at {time}.", **names), _("Check the time.")
            )
            return


@PER_8.checks(ReportArrival)
def the_report_can_be_true(desk: Desk, command: ReportArrival) -> Iterator[Objection]:
    journey, place = command.journey(desk), command.place(desk)
    if journey.line.central:
        return
    check = _("Check the number on the train itself.")
    if not journey.limit:
        yield Objection(_("{train} has not been started.", train=journey.number), check)
    for other in others_on_the_line(desk, journey) if journey.under_way else ():
        ahead = other.direction is journey.direction and furthest(other, journey) > journey.along(reach(journey))
        stands_in_its_way = other.number == journey.train.rescues or other.direction is not journey.direction
        stands_in_its_way = stands_in_its_way and _cannot_have_passed(journey, other, place)
        if stands_in_its_way or (ahead and other.along(rear(other)) < other.along(place)):
            names = {"train": other.number, "place": place.name}
            yield Objection(_("{train} is ahead of it, and has not been reported at {place}.", **names), check)
    yield from out_of_order(journey, "arrival", place, latest(command.time, desk.now))


@PER_8.checks(ReportDeparture)
def the_departure_can_be_true(desk: Desk, command: ReportDeparture) -> Iterator[Objection]:
    if desk.railway.telephone:
        yield from out_of_order(command.journey(desk), "departure", command.place(desk), latest(command.time, desk.now))


class DelayReported(TrainEvent):
    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey[Delay].at = journey.at

    def book(self, desk: Desk) -> Iterator[Note]:
        journey = self.journey(desk)
        text = _(
            "{train} cannot start from {place}. Its crew is to guard its rear.", train=self.train, place=journey.at.name
        )
        words = "{train:A} számú vonat {place} nem tud elindulni. A mögöttes „V” betűs jelzőhöz megyek."
        yield note(journey, text, signed(desk, words, train=self.train, place=spoken_place(journey.at, "from")))


class ReportDelay(CrewCommand, Fact):
    """A train whose permission stood for its departure cannot start within five minutes."""

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if not taken_as_gone(journey):
            raise BadInput(_("Nothing counts {train} as having left.", train=journey.number))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield DelayReported(self.train)

    def label(self, desk: Desk) -> Text:
        return _("We cannot start")


def taken_as_gone(journey: Journey) -> bool:
    return has_left(journey, journey.at) and journey.at not in journey[Reports].departed


def arrival_offers(journey: Journey, place: Place) -> tuple[Offer, ...]:
    number, name = journey.number, place.name
    return (
        Offer(ReportArrival(number, name, keys_in=False)),
        Offer(ReportArrival(number, name, time="", keys_in=False), ("time",)),
        Offer(ReportArrival(number, name, False, keys_in=False), grave=True),
    )


def _seen(desk: Desk, journey: Journey, what: str, place: Place) -> Instant | None:
    """When a report fell due. On a live desk only people know that."""
    return last_heard(journey) if desk.mode == "live" else journey[Sightings].seen.get((what, place))


@prompts
def reports_owed(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        if moving(journey):
            yield from _departure(desk, journey)
            yield from _arrival(desk, journey)
        if place := journey[Reports].incomplete_at:
            text = _(
                "{train} has arrived at {place}, but was not seen complete.", train=journey.number, place=place.name
            )
            actions = arrival_offers(journey, place)[:1]
            yield Prompt(
                "incomplete",
                Urgency.LATE,
                0,
                text,
                actions,
                journey.number,
                PER_8,
                posts=(*listeners(journey.line), *actions[0].command.posts(desk)),
            )


def _departure(desk: Desk, journey: Journey) -> Iterator[Prompt]:
    place, reports, number = journey.at, journey[Reports], journey.number
    since = _seen(desk, journey, "departure", place)
    if place in reports.dispatched and place not in reports.departed and since and not taken_as_gone(journey):
        actions = Offer(ReportDeparture(number, place.name)), Offer(ReportDeparture(number, place.name, ""), ("time",))
        text = _("Report when {train} has left {place}.", train=number, place=place.name)
        yield Prompt("departure", Urgency.NOW, since, text, actions, number, posts=(on_the_spot(desk, journey, place),))


def _cannot_have_passed(journey: Journey, other: Journey, place: Place) -> bool:
    """A train that has stopped on the running line short of that place, and ahead of where it was last seen."""
    near, far = sorted(map(journey.along, (rear(other), reach(other))))
    return other[Stand].stopped and journey.along(rear(journey)) <= near < journey.along(place) >= far


def _will_come_up_to(desk: Desk, engine: Journey, place: Place) -> Journey | None:
    casualty = desk[Roster].journeys.get(engine.train.rescues or "") if casualty_of(desk, engine) else None
    return casualty if casualty and _cannot_have_passed(engine, casualty, place) else None


def _arrival(desk: Desk, journey: Journey) -> Iterator[Prompt]:
    place, number = reach(journey), journey.number
    names = {"train": number, "place": place.name, "time": hhmm(expected_at(journey, place))}
    since, post = _seen(desk, journey, "arrival", place), on_the_spot(desk, journey, place)
    blocking = held_at(desk, journey, place) if place in journey[Movement].posts else []
    if blocking:
        text = _(
            "Keep the signal at {place} at Stop for {train}: {others} is not yet clear.",
            others=listed(o.number for o in blocking),
            **names,
        )
        yield Prompt(
            "hold", Urgency.NOW, last_heard(journey), text, (), number, PER_4, posts=(post, *listeners(journey.line))
        )
    elif casualty := _will_come_up_to(desk, journey, place):
        text = _("{train} is to come up to {other}, and couple to it.", train=number, other=casualty.number)
        actions: tuple[Offer, ...] = (Offer(ReportCoupled(number)),) if desk.mode == "live" else ()
        posts = (crew_of(number), *listeners(journey.line))
        yield Prompt("couple", Urgency.SOON, last_heard(journey), text, actions, number, PER_12, posts=posts)
    elif since and desk.mode != "live":
        text = _("{train} is at {place}, complete.", **names)
        yield Prompt("arrival", Urgency.NOW, since, text, arrival_offers(journey, place)[:1], number, PER_8)
    else:
        text = _("{train} is expected at {place} at about {time}.", **names)
        actions = arrival_offers(journey, place) if since else ()
        yield Prompt("arrival", Urgency.SOON, expected_at(journey, place), text, actions, number, PER_8, posts=(post,))
    if overdue(desk, journey) and not blocking:
        text = _(
            "{train} was expected at {place} at {time}, and has not been reported. Ring {phone}.",
            phone=journey[Contact].phone or "?",
            **names,
        )
        yield Prompt(
            "overdue",
            Urgency.LATE,
            overdue_from(journey),
            text,
            (),
            number,
            ALM_4,
            posts=(post, *listeners(journey.line)),
        )


@prompts
def late_starts(desk: Desk) -> Iterator[Prompt]:
    for journey in by_telephone(desk):
        held, number = permission_of(journey), journey.number
        if held and taken_as_gone(journey) and not journey.under_way:
            due = max(held.since, journey.due(journey.at, True) or 0) + journey.line.spec.settings.start_within_s
            text = _(
                "{train} counts as having left {place}. If it cannot start, say so.",
                train=number,
                place=journey.at.name,
            )
            yield Prompt(
                "late-start", Urgency.LATE, due, text, (Offer(ReportDelay(number)),), number, PER_9, shown_from=due
            )
        if (place := journey[Delay].at) and not has_left(journey, place):
            text = _(
                "{train} cannot start from {place}. Its crew is to guard its rear.", train=number, place=place.name
            )
            yield Prompt(
                "guard", Urgency.LATE, 0, text, (), number, PER_9, posts=(*listeners(journey.line), crew_of(number))
            )


@offers(Journey)
def any_report(desk: Desk, journey: Journey) -> Iterator[Offer]:
    """A fact can always be entered, whatever was expected."""
    if journey.line.central or journey.at is journey.destination:
        return
    ahead = journey.line.between(journey.at, journey.destination)[1:]
    yield Offer(
        ReportArrival(journey.number, (reach(journey) if journey.under_way else ahead[0]).name, keys_in=False),
        ("at", "time"),
    )
    if journey.at not in journey[Reports].departed:
        yield Offer(ReportDeparture(journey.number, journey.at.name), ("time",))
    if taken_as_gone(journey):
        yield Offer(ReportDelay(journey.number))


def holds(journey: Journey) -> Text:
    names = {"train": journey.number, "start": rear(journey).name, "end": reach(journey).name}
    if not on_the_line(journey):
        return _("{train} is locked in at {start}.", **names)
    return (
        _("{train} stands at {start}.", **names)
        if rear(journey) is reach(journey)
        else _("{train} holds {start}–{end}.", **names)
    )


@handed_over(Movement, Delay)
def what_each_train_holds(desk: Desk) -> Iterator[OpenItem]:
    for journey in by_telephone(desk):
        if journey.stage == "running":
            yield OpenItem(_("Trains"), holds(journey))
        if (place := journey[Delay].at) is journey.at:
            yield OpenItem(
                _("Trains"), _("{train} could not start from {place}.", train=journey.number, place=place.name)
            )


nothing_to_hand_over(Sightings)
