"""A block post's hours. Closed, it no longer divides the line, and crews work its crossing."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from typing import ClassVar, Self

from forgalom.base.clock import Instant, hhmm, local, on_day, seconds_of_day
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.traffic.acceptance import PER_6, consents_missing
from forgalom.traffic.formulas import signed, spoken_place
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import Duty, controllers, staffed
from forgalom.traffic.reports import rear
from forgalom.working.telephone.clauses import LVX_5
from forgalom.working.telephone.cleaning import KEY_4, Cleaning
from forgalom.working.telephone.holding import by_telephone, permission_of


class PostStaffed(Event):
    place: str
    open: bool

    def apply(self, desk: Desk) -> None:
        place, duty = desk.railway.places[self.place], desk[Duty]
        if self.open:
            duty.closed.discard(place)
        else:
            duty.closed.add(place)
            duty.names.pop(self.place, None)

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("{place} is open.", place=self.place) if self.open else _("{place} is closed.", place=self.place)
        words = "{at} a szolgálatot megkezdtem." if self.open else "{at} a szolgálat szünetel."
        yield Note(
            text,
            self.place,
            None,
            signed(desk, words, at=spoken_place(desk.railway.places[self.place], "at")),
            also=controllers(desk),
        )


class _Staffing(Command, abstract=True):
    place: str
    opens: ClassVar[bool]

    def resolve(self, desk: Desk) -> Self:
        place = desk.railway.place(self.place)
        if place.local.staff != "block-post":
            raise BadInput(_("{place} is not a block post.", place=place.name))
        if staffed(desk, place) == self.opens:
            raise BadInput(
                _("{place} is open.", place=place.name) if self.opens else _("{place} is closed.", place=place.name)
            )
        return replace(self, place=place.name)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.place,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield PostStaffed(self.place, self.opens)

    def label(self, desk: Desk) -> Text:
        return _("Open the post") if self.opens else _("Close the post")


class OpenPost(_Staffing):
    """A block post's keeper takes up duty."""

    opens = True


class ClosePost(_Staffing):
    """A block post's keeper goes off duty."""

    opens = False


@LVX_5.checks(ClosePost)
def no_train_counts_on_it(desk: Desk, command: ClosePost) -> Iterator[Objection]:
    place = desk.railway.place(command.place)
    for journey in by_telephone(desk):
        # A train is reported as it passes the keeper, and may then still have the post's crossing ahead of it.
        roads = [c.x * journey.direction for c in journey.line.crossings if c.place is place and c.worked == "staff"]
        known = journey.along(rear(journey))
        past = known > journey.along(place) or (rear(journey) is place and journey.under_way)
        past = past and all(road < known for road in roads)
        if (journey.stage == "running" or permission_of(journey)) and not (past and journey.destination.controls):
            yield Objection(
                _("{train} counts on {place} being open.", train=journey.number, place=place.name),
                _("Wait for the report of that train."),
            )


@KEY_4.checks(ClosePost)
def the_cleaning_is_over(desk: Desk, command: ClosePost) -> Iterator[Objection]:
    if desk.railway.place(command.place) in desk[Cleaning].jobs:
        yield Objection(
            _("Point cleaning has already been asked for at {place}.", place=command.place),
            _("Wait until the keeper reports the work over."),
        )


def hours(place: Place, now: Instant) -> tuple[bool, Instant, Instant] | None:
    """Whether its hours say that it is open, since when, and until when."""
    if not place.local.hours:
        return None
    days = (local(now).date() + timedelta(days=day) for day in (-1, 0, 1))
    changes = sorted(
        (on_day(day, seconds_of_day(time)), not index) for day in days for index, time in enumerate(place.local.hours)
    )
    return next(
        (is_open, since, until) for (since, is_open), (until, _next) in pairwise(changes) if since <= now < until
    )


@prompts
def opening_hours(desk: Desk) -> Iterator[Prompt]:
    for place in desk.railway.places.values():
        if place.local.staff == "block-post" and (now := hours(place, desk.now)):
            is_open, name = staffed(desk, place), place.name
            due = now[2] if now[0] == is_open else now[1]
            text = (
                _("The hours of {place} end at {time}.", place=name, time=hhmm(due))
                if is_open
                else _("The hours of {place} begin at {time}.", place=name, time=hhmm(due))
            )
            change = Offer(ClosePost(name) if is_open else OpenPost(name))
            yield Prompt("hours", Urgency.SOON, due, text, (change,), detail=name, shown_from=due)


@prompts
def a_post_without_hours_is_needed(desk: Desk) -> Iterator[Prompt]:
    for place in sorted(desk[Duty].closed, key=lambda place: place.x):
        for journey in by_telephone(desk) if not place.local.hours else ():
            if (asked := journey[Permissions].asked) and place.name in consents_missing(desk, journey, asked):
                text = _("{train} counts on {place} being open.", train=journey.number, place=place.name)
                actions, posts = (Offer(OpenPost(place.name)),), (place.name, *controllers(desk))
                yield Prompt(
                    "hours",
                    Urgency.NOW,
                    asked.since,
                    text,
                    actions,
                    journey.number,
                    PER_6,
                    detail=place.name,
                    posts=posts,
                )


@offers(Place)
def open_or_close(desk: Desk, place: Place) -> Iterator[Offer]:
    if place.local.staff == "block-post":
        yield Offer(ClosePost(place.name) if staffed(desk, place) else OpenPost(place.name), grave=True)


@handed_over(Duty)
def closed_posts(desk: Desk) -> Iterator[OpenItem]:
    closed = sorted(desk[Duty].closed, key=lambda place: place.x)
    yield from (OpenItem(_("Posts"), _("{place} is closed.", place=place.name)) for place in closed)
