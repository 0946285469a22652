"""The people whom the program plays. Their names and numbers are invented."""

from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from forgalom.base.clock import Instant
from forgalom.kernel.commands import Command
from forgalom.kernel.state import CONTROLLER, Actor, attended, crew_of, train_of
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import World
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.posts import posts_held

# The spelling alphabet, so that no name can be a real person's.
NAMES = ("Alfa", "Bravo", "Charlie", "Delta", "Echo", "Foxtrot", "Golf", "Hotel", "India", "Kilo", "Lima", "Oszkár")
AUTOMATIC = Actor("Automata", CONTROLLER)


class Cue(NamedTuple):
    due: Instant
    speaker: Actor
    command: Command


@dataclass
class Voices:
    silent: set[str] = field(default_factory=set)  # the posts that an instructor or an exercise speaks for
    numbered: ClassVar = ("silent",)


nothing_to_hand_over(Voices)


def silent(shift: Shift, post: str) -> bool:
    late = shift.world.faults and shift.world.has("late-reports", train_of(post) or "")
    return bool(late) or post in shift.desk[Voices].silent


def driver(world: World, train: str) -> Actor:
    return Actor(f"Vezető {NAMES[int(world.chance('driver', train) * len(NAMES))]}", crew_of(train))


def phone(train: str) -> str:
    return f"+36 00 000 {train.replace('-', '')[-4:]:0>4}"


def colleague(world: World, post: str) -> Actor:
    return Actor(f"Szolgálattevő {NAMES[int(world.chance('post', post) * len(NAMES))]}", post)


def voice(world: World, post: str) -> Actor:
    return driver(world, train) if (train := train_of(post)) else colleague(world, post)


def played(shift: Shift, post: str) -> bool:
    """The automatic controller takes every post but an attendant's, which somebody may want to practise."""
    return (shift.world.automatic and not attended(post)) or not any(
        post in posts_held(shift.desk, own) for own in shift.world.manned
    )


def delay(world: World, low: float, high: float, *about: object) -> float:
    """How long somebody takes over something."""
    return low + (high - low) * world.chance(*about)
