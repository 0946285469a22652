"""A train on a centrally controlled line takes a new number, turns back, or couples to what it came to fetch."""

from math import inf

from forgalom.simulation.field import leave_treadles
from forgalom.simulation.running import put_on, reconsider
from forgalom.simulation.shift import Shift, task, watches
from forgalom.working.central.degraded.renumbering import Renumbered
from forgalom.working.central.degraded.rescue import Coupled


@watches(Coupled)
def a_rescue_engine_couples_up(shift: Shift, event: Coupled) -> None:
    world, casualty = shift.world, event.journey(shift.desk).train.rescues or ""
    world.faults = [
        fault for fault in world.faults if fault not in (("stalled-train", casualty), ("divided-train", casualty))
    ]
    engine, wagons = world.runners.get(event.train), world.wagons.pop(casualty, None)
    if engine and wagons:
        tail = engine.head - engine.length
        engine.head = engine.to_head = wagons.length - wagons.head
        engine.length = engine.head - tail
        engine.path += [index for index in wagons.path[::-1] if index not in engine.path]
        engine.held, engine.arrived, engine.wake = True, shift.now, inf
    elif runner := world.runners.get(casualty):
        runner.stalled = False


@watches(Renumbered)
def a_train_takes_a_new_number(shift: Shift, event: Renumbered) -> None:
    journey, world = event.journey(shift.desk), shift.world
    world.tally.trains -= not journey.train.extra  # it is still the same train
    if not (before := world.runners.pop(event.previous, None)):
        return
    world.faults = [(kind, event.train if thing == event.previous else thing) for kind, thing in world.faults]
    head, path = before.at(shift.now)[0], [journey.line.pieces[index] for index in before.path]
    if before.direction is not journey.direction:
        head, path = before.length - head, path[::-1]
    runner = put_on(shift, journey, head, path)
    runner.length = before.length
    if not path[-1].section.berth_of:
        runner.call, runner.arrived, runner.held = 1, None, False
    shift.later(shift.now, treadles_let_go, event.previous)
    shift.later(shift.now, reconsider, event.train)


@task
def treadles_let_go(shift: Shift, number: str) -> None:
    leave_treadles(shift, number)
