"""Who may say what at a desk."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.names import find, fold
from forgalom.base.text import _
from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import Prompt
from forgalom.kernel.state import CONTROLLER, Actor, Desk, attendant_at, attended, crew_of, train_of
from forgalom.store.roles import ONLOOKERS, TRAINING, Role
from forgalom.traffic.checkin import CallIn, Contact
from forgalom.traffic.handover import AcceptHandover, TakePost
from forgalom.traffic.posts import Duty, controllers, desk_posts, post_name, posts_held
from forgalom.traffic.runs import Roster, awaited


class NotYours(BadInput):
    """The command is another post's to give, or the desk is not this login's."""


@dataclass(frozen=True)
class Seat:
    """A login at a post."""

    name: str
    post: str = CONTROLLER
    shared: bool = False  # a screen that outlasts the shift: its entries bear the name of whoever is on duty
    role: Role = "controller"
    supervises: bool = False  # an administrator, or an instructor at a simulated desk
    personal: bool = False  # somebody's own account

    @property
    def looks_on(self) -> bool:
        return self.role in ONLOOKERS

    @property
    def in_the_field(self) -> bool:
        """A crew or an attendant, who sees only their own work."""
        return bool(train_of(self.post) or attended(self.post))


def on_duty(desk: Desk, post: str) -> str:
    roster, number = desk[Roster], train_of(post) or ""
    journey = roster.journeys.get(number) or roster.ended.get(number)
    crew = journey and (awaited(desk, journey) or journey)
    return crew[Contact].driver if crew else desk[Duty].names.get(post, "")


def run_of(desk: Desk, post: str) -> Instant | None:
    """Which day's train a crew's post means now, by its booked departure."""
    roster, number = desk[Roster], train_of(post) or ""
    journey = roster.journeys.get(number) or roster.ended.get(number)
    return journey.train.departure if journey else None


def role_for(desk: Desk, post: str) -> Role:
    """The role that works a post."""
    if post in controllers(desk):
        return "controller"
    return "crew" if train_of(post) else "attendant" if attended(post) else "block-post"


def _voice(desk: Desk, post: str, command: Command) -> str:
    """Whoever gives their own name in a command is the one who speaks it."""
    if isinstance(command, CallIn):
        return command.driver
    return command.name if isinstance(command, TakePost | AcceptHandover) else on_duty(desk, post)


def _records_for(desk: Desk, seat: Seat, posts: Iterable[str], present: set[str]) -> bool:
    """On a live desk a controller writes down the words of those who have no screen."""
    if desk.mode != "live" or seat.post not in controllers(desk):
        return False
    return not any(posts_held(desk, there).intersection(posts) for there in present)


def speaker(desk: Desk, seat: Seat, command: Command, present: set[str]) -> Actor:
    """Whose words a resolved command is, when it comes from this seat."""
    supervisory = getattr(command, "supervisory", False)
    if supervisory and not seat.supervises:
        raise NotYours(_("Only an administrator may do that."))
    if (seat.looks_on and not supervisory) or (seat.role in TRAINING and desk.mode == "live"):
        raise NotYours(_("This login may only look on."))
    posts, own = command.posts(desk) or controllers(desk), posts_held(desk, seat.post)
    if post := next((post for post in posts if post in own), None):
        return Actor((seat.shared and _voice(desk, post, command)) or seat.name, post)
    if _records_for(desk, seat, posts[:1], present):
        recorder = (seat.shared and on_duty(desk, seat.post)) or seat.name
        return Actor(_voice(desk, posts[0], command), posts[0], f"{recorder} ({seat.post})")
    raise NotYours(_("Only {post} may say that.", post=post_name(posts[0])))


def signer(desk: Desk, seat: Seat, command: Command, present: set[str]) -> Actor:
    """The speaker of a command that is really being given. Nobody takes over a shift in another's name."""
    by = speaker(desk, seat, command, present)
    in_person = seat.personal and not by.recorded_by
    if in_person and isinstance(command, AcceptHandover) and fold(command.name) != fold(seat.name):
        raise NotYours(_("{name} must log in to accept the handover.", name=command.name))
    return by


def may_give(desk: Desk, seat: Seat, command: Command, present: set[str]) -> bool:
    try:
        speaker(desk, seat, command, present)
    except BadInput:
        return False
    return True


def concerns(desk: Desk, seat: Seat, prompt: Prompt, present: set[str]) -> bool:
    if seat.looks_on:  # sees what the post has to do, without the buttons
        seat = replace(seat, role="controller")
    if not prompt.posts:
        return may_give(desk, seat, prompt.offers[0].command, present) if prompt.offers else not seat.in_the_field
    if posts_held(desk, seat.post).intersection(prompt.posts):
        return True
    return not prompt.private and _records_for(desk, seat, prompt.posts, present)


def posts_of(desk: Desk) -> list[str]:
    """The posts that a person can take. A crew keeps its post after its run, to hand in its keys."""
    roster = desk[Roster]
    crews = map(crew_of, (*roster.journeys, *roster.ended)) if desk.railway.telephone else ()
    attendants = (attendant_at(place.name) for place in desk.railway.places.values() if place.interlocked)
    return [*desk_posts(desk), *crews, *attendants]


def post_called(desk: Desk, name: str | None) -> str:
    posts = {post: post for post in posts_of(desk)}
    return find(posts, name, _("This desk has no post {post}.", post=name)) if name else next(iter(posts))
