"""What a login may do, and where."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from forgalom.base.clock import Instant
from forgalom.base.text import Text, _
from forgalom.store.journal import Head

# Somebody who has several roles at a desk acts in the first of them.
Role: TypeAlias = Literal[
    "controller", "instructor", "block-post", "attendant", "crew", "trainee", "viewer", "administrator"
]
EVERYONE: tuple[Role, ...] = get_args(Role)
TRAINING: tuple[Role, ...] = ("instructor", "trainee")  # these never reach a live desk
ONLOOKERS: tuple[Role, ...] = ("viewer", "administrator")  # these work no post
OPENERS: tuple[Role, ...] = ("controller", *TRAINING, "administrator")  # these open new desks
SUPERVISORS: tuple[Role, ...] = ("instructor", "administrator")  # these give the supervisory commands
WORKERS: tuple[Role, ...] = tuple(role for role in EVERYONE if role not in ONLOOKERS)
STAFF: tuple[Role, ...] = tuple(role for role in EVERYONE if role not in ("crew", "attendant"))  # these see it all
WORKING_STAFF: tuple[Role, ...] = tuple(role for role in STAFF if role in WORKERS)

ROLE_NAMES: dict[Role, Text] = {
    "controller": _("Controller"),
    "instructor": _("Instructor"),
    "block-post": _("Block post keeper"),
    "attendant": _("Attendant"),
    "crew": _("Train crew"),
    "trainee": _("Trainee"),
    "viewer": _("Viewer"),
    "administrator": _("Administrator"),
}


@dataclass(frozen=True)
class Grant:
    """A role at one post of one desk. Without a post it holds at all of them, and without a desk likewise."""

    role: Role
    desk: int | None = None
    post: str | None = None
    run: Instant | None = None  # a crew's link is for the train that leaves then, not for each day's of that number

    def as_data(self) -> dict[str, object]:
        return {"role": self.role, "desk": self.desk, "post": self.post}

    def reaches(self, desk: Head, identity: str) -> bool:
        if self.role in TRAINING and desk.mode == "live":
            return False
        if self.desk is None and self.role == "trainee":
            return desk.owner == identity
        return self.desk in (None, desk.id)


def everywhere(*roles: Role) -> tuple[Grant, ...]:
    return tuple(Grant(role) for role in roles)
