"""A train stalls or divides, at the first spot where it is wholly on the open line with room to stop."""

from forgalom.line.model import Line
from forgalom.simulation.obeying import read_orders
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import Runner
from forgalom.traffic.runs import Journey

ROOM_M, SHORTEST_M = 1200, 60


def can_break_down(runner: Runner, line: Line) -> bool:
    sections = [line.pieces[index].section for index in runner.path]
    stretch = sections[0].stretch if sections else None
    if not stretch or not runner.speed or runner.expects or runner.undetected:
        return False
    if not line.central:
        return True
    last = [section for section in stretch.along(runner.direction) if section.detected][-1]
    entered = sections[0].end(runner.direction.opposite) * runner.direction <= runner.head - runner.length
    on_the_line = entered and all(section.stretch is stretch and section.detected for section in sections)
    return on_the_line and last.end(runner.direction) * runner.direction - runner.head > ROOM_M


def can_divide(runner: Runner, line: Line) -> bool:
    """The rear third comes away, and must be left within one section."""
    parting = runner.head - runner.length * 2 / 3
    rear = line.pieces[runner.path[0]].section if runner.path else None
    return (
        rear is not None
        and runner.length >= SHORTEST_M
        and parting < rear.end(runner.direction) * runner.direction
        and can_break_down(runner, line)
    )


def break_down(shift: Shift, runner: Runner, journey: Journey) -> None:
    world, line, number = shift.world, journey.line, runner.number
    if world.has("stalled-train", number) and can_break_down(runner, line):
        runner.stalled = True
    if world.has("divided-train", number) and number not in world.wagons and can_divide(runner, line):
        length, direction = runner.length // 3, runner.direction
        runner.length -= length
        read_orders(shift, runner, journey)  # where a slow order ends depends on the train's length
        head = runner.head - runner.length
        under = [index for index in runner.path if line.pieces[index].end(direction.opposite) * direction < head]
        world.wagons[number] = Runner(number, runner.line, direction, length, under, head, shift.now, to_head=head)
        while line.pieces[runner.path[0]].end(direction) * direction <= head:
            del runner.path[0]
