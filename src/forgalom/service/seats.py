"""Who may say what at a desk."""

from dataclasses import dataclass

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import _
from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import Prompt
from forgalom.kernel.state import CONTROLLER, Actor
from forgalom.procedures.posts import post_name
from forgalom.simulation.shift import Shift


class NotYours(BadInput):
    """The command is another post's to give, or the desk is not this login's."""


@dataclass(frozen=True)
class Seat:
    """A person at a post."""

    name: str
    post: str = CONTROLLER


def speaker(shift: Shift, seat: Seat, command: Command, present: set[str]) -> Actor:
    """Whose words a resolved command is, when it comes from this seat."""
    posts = command.posts(shift.desk)
    if not posts or seat.post in posts:
        return Actor(seat.name, seat.post)
    raise NotYours(_("Only {post} may say that.", post=post_name(posts[0])))


def may_give(shift: Shift, seat: Seat, command: Command, present: set[str]) -> bool:
    try:
        speaker(shift, seat, command, present)
    except BadInput:
        return False
    return True


def concerns(shift: Shift, seat: Seat, prompt: Prompt, present: set[str]) -> bool:
    if prompt.posts or not prompt.offers:
        return not prompt.posts or seat.post in prompt.posts
    return may_give(shift, seat, prompt.offers[0].command, present)


def posts_of(shift: Shift) -> list[str]:
    """The posts that a person can take."""
    return [CONTROLLER]


def seat_at(shift: Shift, name: str, post: str | None) -> Seat:
    posts = {known: known for known in posts_of(shift)}
    return Seat(name, find(posts, post, _("This desk has no post {post}.", post=post)) if post else next(iter(posts)))
