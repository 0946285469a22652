"""Only somebody who is on duty and examined gives an authority. Nothing that averts a danger waits for that."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from forgalom.base.clock import local
from forgalom.base.errors import BadInput
from forgalom.base.names import find, fold
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.alarms import AcknowledgeAlarm
from forgalom.kernel.commands import Command, Fact, Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.procedures.staff.exams import Role, StaffList, enter_exam, unqualified
from forgalom.signalling.cancelling import SignalStop
from forgalom.signalling.points import CapPoints
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.checkin import Contact, RingDriver
from forgalom.traffic.handover import AcceptHandover, HandOver, Post, TakePost
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.permissions import DeclinePermission, Permissions, started
from forgalom.traffic.posts import Duty, controllers, desk_posts, post_name
from forgalom.traffic.runs import Roster
from forgalom.traffic.stopping import StopTrains

STF_1 = Rule(
    "STF-1",
    _(
        "Only the person on duty, with a valid exam for the line, gives an authority; and no train leaves with a "
        "driver whose exam has run out. Stopping a train never waits for this."
    ),
    ("K23 1.2", "K23 1.6", "K15 1.4", "K15 1.8", "R 1.2", "T 2", "M 2"),
)
_NEVER_DELAYED: set[type[Command]] = set()


def never_delayed(*commands: type[Command]) -> None:
    """Anybody at the desk may give these: they avert a danger, or are the way to come on duty."""
    _NEVER_DELAYED.update(commands)


def acting_post(desk: Desk, command: Command) -> str | None:
    """The desk's own post that gives a command, if the rules about staff bear on it."""
    if command.is_fact(desk) or type(command) in _NEVER_DELAYED or getattr(command, "supervisory", False):
        return None
    return desk.by.post if desk.by.post in desk_posts(desk) else None


def role_at(desk: Desk, post: str) -> Role:
    return "controller" if post in controllers(desk) else "keeper"


@dataclass
class Absences:
    left: set[str] = field(default_factory=set)  # posts that somebody has left with no relief, at any time


def vacant(desk: Desk, post: str) -> bool:
    """A desk that has never been told of its staff takes every post to be manned."""
    known = post in desk[Absences].left or desk[StaffList].kept_for(role_at(desk, post))
    return known and post not in desk[Duty].names


def lapsed(desk: Desk, name: str, role: Role, lines: list[str] | None = None) -> Iterator[Text]:
    """Somebody whom the list does not know at all was let in before it was begun, or by another employer."""
    if desk[StaffList].of(name, role):
        yield from unqualified(desk, name, role, lines)


def take_post(post: str, name: str = "") -> Offer:
    return Offer(TakePost(post, name), ("name",))


class PostLeft(Event):
    post: str

    def apply(self, desk: Desk) -> None:
        desk[Duty].names.pop(self.post, None)
        desk[Absences].left.add(self.post)

    def book(self, desk: Desk) -> Iterator[Note]:
        name = verbatim(desk[Duty].names.get(self.post) or desk.by.name)
        text = _("Off duty, with no relief ({post}): {name}.", post=post_name(self.post), name=name)
        yield Note(text, self.post if self.post in desk.railway.places else None, also=controllers(desk))


class LeavePost(Command):
    """A controller goes off duty with no relief. Nothing is authorised from that `post` until somebody takes it."""

    post: str

    def resolve(self, desk: Desk) -> Self:
        post = find({p: p for p in controllers(desk)}, self.post, _("This desk has no post {post}.", post=self.post))
        if vacant(desk, post):
            raise BadInput(_("Nobody is on duty ({post}).", post=post_name(post)))
        return replace(self, post=post)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.post,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield PostLeft(self.post)

    def label(self, desk: Desk) -> Text:
        return _("Go off duty with no relief")


class StandAside(Fact):
    """A simulated stand-in leaves a post to the person who has come back to it."""

    public = False
    post: str

    def events(self, desk: Desk) -> Iterator[Event]:
        yield PostLeft(self.post)


def _on_duty_and_examined(desk: Desk, command: Command) -> Iterator[Objection]:
    if not (post := acting_post(desk, command)):
        return
    name, speaker, role = desk[Duty].names.get(post), desk.by.name, role_at(desk, post)
    if vacant(desk, post):
        reason = _("Nobody is on duty ({post}).", post=post_name(post))
        yield Objection(reason, _("Come on duty first."), action=take_post(post))
    elif name and fold(speaker) != fold(name) and _is_somebody_else(desk, speaker, role):
        reason = _("{name} is on duty here, not {speaker}.", name=verbatim(name), speaker=verbatim(speaker))
        yield Objection(reason, _("Take the duty over first."), action=Offer(HandOver(post, speaker), ("name",)))
    elif name:
        for reason in lapsed(desk, name, role):
            yield Objection(
                reason, _("Hand over to somebody who is examined."), action=Offer(HandOver(post, ""), ("name",))
            )


def _is_somebody_else(desk: Desk, speaker: str, role: Role) -> bool:
    """On a simulated desk a name that the list does not know is the program's own, or a login's label."""
    return bool(desk[StaffList].of(speaker)) or (desk.mode == "live" and desk[StaffList].kept_for(role))


@STF_1.checks(Command)
def whoever_acts_may(desk: Desk, command: Command) -> tuple[Objection, ...]:
    if not (desk[StaffList].exams or desk[Absences].left):
        return ()
    leader = getattr(command, "leader", None)
    unled = lapsed(desk, leader, "shunting-leader") if isinstance(leader, str) else ()
    return *_on_duty_and_examined(desk, command), *(Objection(why, _("Name another leader.")) for why in unled)


@STF_1.checks(TakePost, AcceptHandover)
def the_relief_is_examined(desk: Desk, command: TakePost | AcceptHandover) -> Iterator[Objection]:
    role = role_at(desk, command.post)
    if desk[StaffList].kept_for(role) and fold(command.name):  # a form that is still empty names nobody
        for reason in unqualified(desk, command.name, role):
            remedy = _("Have the exam entered, or find somebody who has it.")
            yield Objection(reason, remedy, action=enter_exam(command.name, role))


@STF_1.checks(LeavePost)
def no_train_is_left_alone(desk: Desk, command: LeavePost) -> Iterator[Objection]:
    for number, journey in desk[Roster].journeys.items():
        if journey.stage == "running" or journey[Permissions].held:
            reason = _("{train} is on the line, or has permission to enter it.", train=number)
            relief = Offer(HandOver(command.post, ""), ("name",))
            yield Objection(reason, _("Wait until it is in, or hand over to a relief."), action=relief)


@STF_1.checks(Starts)
def the_driver_is_examined(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    if desk[StaffList].exams and (journey := started(desk, command)):
        for reason in lapsed(desk, journey[Contact].driver, "driver", [journey.line.id]):
            yield Objection(reason, _("Have an examined driver take the train and check in."))


@prompts
def posts_without_the_right_person(desk: Desk) -> Iterator[Prompt]:
    if not (desk[StaffList].exams or desk[Absences].left):
        return
    closed = {place.name for place in desk[Duty].closed}
    for post in (post for post in desk_posts(desk) if post not in closed):
        name, role, relief = desk[Duty].names.get(post), role_at(desk, post), Offer(HandOver(post, ""), ("name",))
        if vacant(desk, post):
            text = _("Nobody is on duty ({post}).", post=post_name(post))
            yield Prompt("vacant", Urgency.SOON, 0, text, (take_post(post),), rule=STF_1, detail=post, posts=(post,))
        elif name and desk[StaffList].kept_for(role):
            ending = [e for e in desk[StaffList].of(name, role) if e.valid_until == local(desk.now).date()]
            warnings = (_("The exam of {name} runs out at midnight.", name=verbatim(name)) for _exam in ending)
            for text in [*unqualified(desk, name, role), *warnings][:1]:
                urgency = Urgency.NOW if any(lapsed(desk, name, role)) else Urgency.SOON
                actions = relief, enter_exam(name, role)
                yield Prompt("unexamined", urgency, 0, text, actions, rule=STF_1, detail=post, posts=(post,))


@offers(Post, topic=_("Staff"))
def leave_or_examine(desk: Desk, post: Post) -> Iterator[Offer]:
    yield from (Offer(LeavePost(post.name), grave=True), enter_exam())


never_delayed(SignalStop, StopTrains, CapPoints)
never_delayed(AcknowledgeAlarm, RingDriver, DeclinePermission)
never_delayed(TakePost, HandOver, AcceptHandover, LeavePost)
nothing_to_hand_over(Absences)
