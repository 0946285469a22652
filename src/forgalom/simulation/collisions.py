"""Trains on one piece of track are followed closely. If they touch, they stop and stay."""

from math import inf

from forgalom.simulation import monitor
from forgalom.simulation.shift import Shift, task
from forgalom.simulation.world import Runner

SOONEST_S = 0.5


def mind_the_gap(shift: Shift, runner: Runner) -> None:
    """Called whenever a train moves on."""
    world = shift.world
    if any(monitor.neighbours(world, runner)) and not any(
        name == see_if_they_touch.__name__ and at <= shift.now + SOONEST_S for at, _order, name, _about in world.diary
    ):
        shift.cancel(see_if_they_touch)
        shift.later(shift.now + SOONEST_S, see_if_they_touch)


@task
def see_if_they_touch(shift: Shift, _about: str) -> None:
    world, now, soonest = shift.world, shift.now, inf
    for runner in list(world.runners.values()):
        for other in monitor.neighbours(world, runner) if not runner.stands else ():
            towards = sum(other.ends(now)) * runner.direction > sum(runner.ends(now)) * runner.direction
            if (gap := monitor.gap(runner, other, now)) < 0 and towards and not runner.wrecked:
                shift.hazards([monitor.collides(runner, other)])
                _wreck(shift, runner)
                _wreck(shift, other)
            elif towards:
                closing = 2 * shift.desk.railway.lines[runner.line].spec.limits.speed_kmh / 3.6
                soonest = min(soonest, max(SOONEST_S, gap / closing))
    if soonest < inf:
        shift.later(now + soonest, see_if_they_touch)


def _wreck(shift: Shift, runner: Runner) -> None:
    runner.head = runner.to_head = runner.at(shift.now)[0]
    runner.speed = runner.to_speed = runner.acceleration = 0
    runner.since, runner.stood_since, runner.wake, runner.wrecked = shift.now, shift.now, inf, True
    shift.think(shift.now)
