"""Who is on duty, and the handover to the relief."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.names import find, fold
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.alarms import Alarms
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.traffic.checkin import Contact
from forgalom.traffic.open_items import OpenItem, handed_over, nothing_to_hand_over, open_items
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import Duty, controllers, desk_posts, post_name
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Roster

LOG_4 = Rule(
    "LOG-4",
    _("A handover lists all that is open, and the relief accepts that very list."),
    ("K23 3.2", "K23 10", "K23 12.4.2", "M 5.7"),
)


@dataclass(frozen=True)
class Handover:
    post: str
    by: str
    relief: str
    items: tuple[OpenItem, ...]
    at: Instant
    accepted_at: Instant | None = None


@dataclass
class Handovers:
    waiting: dict[str, Handover] = field(default_factory=dict)  # by post
    accepted: list[Handover] = field(default_factory=list)


def _book_of(desk: Desk, post: str) -> str | None:
    return post if post in desk.railway.places else None


class PostTaken(Event):
    post: str
    name: str

    def apply(self, desk: Desk) -> None:
        desk[Duty].names[self.post], desk[Duty].taken_at[self.post] = self.name, desk.entries

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("On duty ({post}): {name}.", post=post_name(self.post), name=verbatim(self.name))
        yield Note(text, _book_of(desk, self.post), also=controllers(desk))


class HandoverDrawnUp(Event):
    post: str
    relief: str
    items: tuple[OpenItem, ...]

    def apply(self, desk: Desk) -> None:
        desk[Handovers].waiting[self.post] = Handover(self.post, desk.by.name, self.relief, self.items, desk.now)

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("Handover to {name} drawn up, with {count} items.", name=verbatim(self.relief), count=len(self.items))
        yield Note(text, _book_of(desk, self.post))


class HandoverAccepted(Event):
    post: str

    def apply(self, desk: Desk) -> None:
        handover = desk[Handovers].waiting.pop(self.post)
        desk[Handovers].accepted.append(replace(handover, accepted_at=desk.now))
        desk[Duty].names[self.post], desk[Duty].taken_at[self.post] = handover.relief, desk.entries

    def book(self, desk: Desk) -> Iterator[Note]:
        handover = desk[Handovers].waiting[self.post]
        names = {"relief": verbatim(handover.relief), "name": verbatim(handover.by), "post": post_name(self.post)}
        text = _("{relief} has taken over from {name} ({post}).", **names)
        yield Note(text, _book_of(desk, self.post), also=controllers(desk))


class _AtPost(Command, abstract=True):
    post: str
    name: str

    def resolve(self, desk: Desk) -> Self:
        post = find(
            {post: post for post in desk_posts(desk)}, self.post, _("This desk has no post {post}.", post=self.post)
        )
        return replace(self, post=post, name=typed(self.name, _("The name")))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.post,)


class TakePost(_AtPost):
    """Says who is on duty at a post. Words that are recorded for that post bear this name."""

    def resolve(self, desk: Desk) -> Self:
        command = super().resolve(desk)
        if desk[Duty].names.get(command.post) == command.name:
            raise BadInput(_("{name} is already on duty there.", name=command.name))
        return command

    def events(self, desk: Desk) -> Iterator[Event]:
        yield PostTaken(self.post, self.name)

    def label(self, desk: Desk) -> Text:
        return _("On duty at {post}", post=post_name(self.post))


class HandOver(_AtPost):
    """Draws up the list of all that is open, for the relief of that `name`."""

    def events(self, desk: Desk) -> Iterator[Event]:
        yield HandoverDrawnUp(self.post, self.name, open_items(desk))

    def label(self, desk: Desk) -> Text:
        again = self.post in desk[Handovers].waiting
        return _("Draw up the handover again") if again else _("Hand over {post}", post=post_name(self.post))


class AcceptHandover(_AtPost):
    """The relief takes over."""

    def resolve(self, desk: Desk) -> Self:
        command = super().resolve(desk)
        if command.post not in desk[Handovers].waiting:
            raise BadInput(_("No handover has been drawn up there."), LOG_4.id)
        return command

    def events(self, desk: Desk) -> Iterator[Event]:
        yield HandoverAccepted(self.post)

    def label(self, desk: Desk) -> Text:
        return _("{name} accepts", name=verbatim(self.name))


@LOG_4.checks(AcceptHandover)
def the_relief_accepts_what_is_really_open(desk: Desk, command: AcceptHandover) -> Iterator[Objection]:
    handover, now = desk[Handovers].waiting[command.post], open_items(desk)
    again = Offer(HandOver(command.post, command.name))
    if fold(command.name) != fold(handover.relief):
        reason = _("The handover was drawn up for {name}.", name=verbatim(handover.relief))
        yield Objection(reason, _("Draw it up again."), action=again)
    if changed := [item for item in (*now, *handover.items) if (item in now) != (item in handover.items)]:
        reason = _("This has changed since the list was drawn up: {text}", text=changed[0].text)
        yield Objection(reason, _("Draw it up again."), action=again)


@handed_over(Roster, Contact, Permissions, Reports, Alarms)
def trains_permissions_and_alarms(desk: Desk) -> Iterator[OpenItem]:
    for number, journey in desk[Roster].journeys.items():
        contact, permissions = journey[Contact], journey[Permissions]
        if contact.phone or journey.stage == "running":
            names = {"train": number, "start": journey.origin.name, "end": journey.destination.name}
            driver = verbatim(f"{contact.driver}, {contact.phone}") if contact.phone else _("Not checked in")
            text = _(
                "{train} from {start} to {end}, last known at {place}. {driver}",
                place=journey.at.name,
                driver=driver,
                **names,
            )
            yield OpenItem(_("Trains"), text)
        if asked := permissions.asked:
            yield OpenItem(_("Permissions"), _("{start} asks permission for {train} to {end}.", **asked.names(number)))
        for held in {held.stretch: held for held in permissions.held.values()}.values():
            text = _(
                "{train} has permission from {start} to {end} since {time}.",
                time=hhmm(held.since),
                **held.names(number),
            )
            yield OpenItem(_("Permissions"), text)
    yield from (OpenItem(_("Alarms"), alarm.cause.words) for alarm in desk[Alarms].sounding.values())


@prompts
def handovers_and_names(desk: Desk) -> Iterator[Prompt]:
    for post, handover in desk[Handovers].waiting.items():
        text = _("The handover waits for {name} to accept it.", name=verbatim(handover.relief))
        accept = Offer(AcceptHandover(post, handover.relief))
        lines = tuple(_("{place}: {thing}", place=item.heading, thing=item.text) for item in handover.items)
        yield Prompt("handover", Urgency.NOW, handover.at, text, (accept,), rule=LOG_4, detail=post, lines=lines)
    closed = {place.name for place in desk[Duty].closed}
    nameless = [post for post in desk_posts(desk) if post not in desk[Duty].names and post not in closed]
    if nameless and desk.mode == "live":
        text = _("Enter who is on duty, so that the books can name them.")
        actions = tuple(Offer(TakePost(post, ""), ("name",)) for post in nameless)
        yield Prompt("duty", Urgency.SOON, desk.now, text, actions, posts=tuple(desk_posts(desk)))


@dataclass(frozen=True)
class Post:
    """A post, as something to act on."""

    name: str


@offers(Post)
def take_or_hand_over(desk: Desk, post: Post) -> Iterator[Offer]:
    yield Offer(HandOver(post.name, ""), ("name",))
    yield from (Offer(TakePost(name, ""), ("name",)) for name in desk_posts(desk))


nothing_to_hand_over(Handovers)
