"""All that reaches a simulated railway from outside. Each input is journalled, so a shift can be played again."""

import json
from typing import TypeAlias

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.desk.codec import adapter, command_data, read_command
from forgalom.kernel.commands import Command
from forgalom.kernel.rules import Refusal
from forgalom.kernel.state import EQUIPMENT, Actor, Desk, Entry, Event
from forgalom.simulation.faults import Fault, set_fault
from forgalom.simulation.people import hand_over
from forgalom.simulation.shift import Shift
from forgalom.traffic.posts import post_name
from forgalom.training.invigilator import end, mistakes_in
from forgalom.training.sitting import Sitting, is_over, minute, sitting_at
from forgalom.training.timeline import set_voice

INSTRUCTOR = "instructor"
Outcome: TypeAlias = list[Entry] | Refusal


class Input(Event, abstract=True):
    def act(self, shift: Shift, by: Actor) -> Outcome | None:
        """Does it to the simulation. Raises BadInput, having changed nothing, if it cannot be done."""
        return None


def give(shift: Shift, given: Input, by: Actor = EQUIPMENT) -> Outcome:
    shift.run_until(shift.now)
    if is_over(shift.desk):
        raise BadInput(_("The exercise is over."))
    outcome = given.act(shift, by) or []
    if not isinstance(outcome, Refusal):
        minute(shift, given, by)
        shift.run_until(shift.now)
    return outcome


def give_command(shift: Shift, command: Command, by: Actor) -> Outcome:
    if not shift.simulated or (is_over(shift.desk) and not command.public):
        return shift.submit(command, by)
    if not command.public:
        return give(shift, IndicationGiven(command.tag, adapter(type(command)).dump_json(command).decode()), by)
    return give(shift, CommandGiven(json.dumps(command_data(command), ensure_ascii=False)), by)


class CommandGiven(Input):
    command: str  # as JSON

    def act(self, shift: Shift, by: Actor) -> Outcome:
        desk, sitting = shift.desk, sitting_at(shift.desk)
        command = read_command(json.loads(self.command), desk.railway)
        if not sitting or by.recorded_by:  # which is an instructor, in somebody's voice
            return shift.tell(command, by)
        if by.post != sitting.post:
            raise BadInput(_("In this exercise your post is {post}.", post=post_name(sitting.post)))
        desk.by = by
        mistakes = mistakes_in(desk, command.resolve(desk))
        outcome = shift.tell(command, by)
        for mistake in () if isinstance(outcome, Refusal) else mistakes:
            minute(shift, mistake, by)
        return outcome


class IndicationGiven(Input):
    """Word from the server itself, such as the fate of a mail."""

    command: str
    fields: str  # as JSON

    def act(self, shift: Shift, by: Actor) -> Outcome:
        return shift.tell(adapter(Command.known[self.command]).validate_json(self.fields), by)


class FaultSet(Input):
    fault: Fault
    failed: bool

    def act(self, shift: Shift, by: Actor) -> None:
        if sitting_at(shift.desk) and by.post != INSTRUCTOR:
            raise BadInput(_("In an exercise only the instructor makes things fail, or repairs them."))
        set_fault(shift, self.fault, self.failed)


class AutomaticSet(Input):
    on: bool

    def act(self, shift: Shift, by: Actor) -> None:
        if shift.desk.mode == "exam":
            raise BadInput(_("There is no such help in an exam."))
        hand_over(shift, self.on)

    def apply(self, desk: Desk) -> None:
        if sitting := sitting_at(desk):
            sitting.helped |= self.on


class PostsManned(Input):
    """The posts that people are at. The program plays the others."""

    posts: tuple[str, ...]

    def act(self, shift: Shift, by: Actor) -> None:
        shift.world.manned = list(self.posts)
        shift.think(shift.now)


class VoiceTaken(Input):
    post: str
    taken: bool

    def act(self, shift: Shift, by: Actor) -> None:
        set_voice(shift, self.post, self.taken)


class HintTaken(Input):
    def act(self, shift: Shift, by: Actor) -> None:
        if shift.desk.mode == "exam":
            raise BadInput(_("There is no such help in an exam."))

    def apply(self, desk: Desk) -> None:
        desk[Sitting].hints += 1


class TriedAgain(Input):
    """Up to here, the journal repeats an earlier attempt."""

    def apply(self, desk: Desk) -> None:
        desk[Sitting].retried = True


class HandedIn(Input):
    def act(self, shift: Shift, by: Actor) -> None:
        end(shift, "handed-in")
