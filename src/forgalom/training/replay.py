"""Plays a simulated shift again from its journalled inputs, to bring back the railway as it really stood."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.state import Actor, Entry, Mode
from forgalom.simulation.cast import Voices
from forgalom.simulation.shift import Shift
from forgalom.training.exercises import Exercise, begin
from forgalom.training.inputs import AutomaticSet, Input, TriedAgain, VoiceTaken, give
from forgalom.training.sitting import is_over

JUST_BEFORE_S = 0.001


def play_again(shift: Shift, played: list[Entry], journal: Sequence[Entry], until: Instant) -> None:
    """Takes a fresh `shift`, which records into `played`, through all that the `journal` holds up to `until`."""
    # A seal bears the hash of the journal that it was made in, and belongs in no other.
    earlier = [e for e in takewhile(lambda entry: entry.at <= until, journal) if e.event.tag != "handover-sealed"]
    with suppress(BadInput):  # it has gone otherwise, which is found below
        for at, by, event in earlier:
            if isinstance(event, Input):
                shift.run_until(at)
                give(shift, event, by)
        shift.run_until(until)
    if [entry[::2] for entry in played[: len(earlier)]] != [entry[::2] for entry in earlier]:
        raise BadInput(_("This shift cannot be played again: the simulator or the rules have changed since."))


def try_again(
    exercise: Exercise, mode: Mode, journal: Sequence[Entry], at: Instant, by: Actor
) -> tuple[Shift, list[Entry]]:
    """The exercise as it stood just before `at`, back in the trainee's hands, and its journal so far."""
    played: list[Entry] = []
    shift = begin(exercise, mode, played.extend)
    if at - JUST_BEFORE_S > shift.now:
        play_again(shift, played, journal, at - JUST_BEFORE_S)
    if is_over(shift.desk):
        raise BadInput(_("The exercise is over."))
    give(shift, TriedAgain(), by)
    if shift.world.automatic:
        give(shift, AutomaticSet(False), by)
    taken = {entry.event.post for entry in played if isinstance(entry.event, VoiceTaken)}
    for post in sorted(taken & shift.desk[Voices].silent):
        give(shift, VoiceTaken(post, False), by)
    return shift, played
