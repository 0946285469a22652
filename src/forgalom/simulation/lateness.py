"""Trains that are not ready on time."""

from dataclasses import replace
from math import log

from forgalom.simulation.world import World
from forgalom.traffic.trains import Train

LONGEST = 6  # times the mean


def as_it_comes(world: World, train: Train) -> Train:
    """The train with the time at which it can really start. Its other times stay, so it is late against them."""
    if not world.late_s:
        return train
    late_s = round(world.late_s * min(LONGEST, -log(1 - world.chance("late", train.number, train.departure))))
    return replace(train, calls=(replace(train.calls[0], departure=train.departure + late_s), *train.calls[1:]))
