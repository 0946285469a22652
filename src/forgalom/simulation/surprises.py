"""Decides which danger nobody could have averted. docs/stress.md states the rule."""

from forgalom.base.clock import Instant
from forgalom.simulation.monitor import Seen
from forgalom.simulation.world import Surprise, World

REACTS_S = 30  # from the first sign on the desk to the driver's hand on the brake
BRAKES = 0.35  # m/s²: the heaviest train, downhill


def begin(world: World, thing: str, now: Instant) -> Surprise:
    speeds = {number: runner.at(now)[1] for number, runner in world.runners.items() if not runner.held}
    world.surprises = [*(old for old in world.surprises if old.thing != thing), Surprise(thing, speeds)]
    return world.surprises[-1]


def show(world: World, thing: str, now: Instant) -> None:
    """The desk has its first sign of it."""
    for surprise in world.surprises:
        if surprise.thing == thing and not surprise.shown:
            surprise.shown, surprise.since = True, None if world.out_of_reach else now


def reach(world: World, lost: bool, now: Instant) -> None:
    """Time in which no driver can be rung does not count against the controller."""
    world.out_of_reach = lost
    for surprise in (each for each in world.surprises if each.shown):
        if surprise.since is None and not lost:
            surprise.since = now
        elif surprise.since is not None and lost and now <= surprise.since + REACTS_S:
            surprise.since = None


def unavertable(world: World, seen: Seen, now: Instant) -> bool:
    runners = [seen.runner, *([world.runners[seen.other]] if seen.other in world.runners else [])]
    if seen.unseen or any(r.dropped and r.dropped in (r.overran, seen.thing) for r in runners):
        return True
    for surprise in world.surprises:
        in_its_way = surprise.thing == seen.thing and seen.runner.number in surprise.speeds
        if in_its_way or any(runner.number == surprise.thing for runner in runners):
            speed = max(max(r.at(now)[1], surprise.speeds.get(r.number, 0)) for r in runners)
            if surprise.since is None or now <= surprise.since + REACTS_S + speed / BRAKES:
                return True
    return False
