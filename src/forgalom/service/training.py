"""Attempts at exercises. Each is a simulated desk of its own, so training has no way to a live one."""

from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from forgalom.base.clock import Instant, instant, local
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.kernel.state import Actor, Entry, Mode
from forgalom.service.desks import Desks
from forgalom.service.running import Clock, RunningDesk
from forgalom.service.simulated import simulated_desk, surroundings
from forgalom.simulation.setup import open_shift
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import World
from forgalom.store import training as records
from forgalom.store.database import Database
from forgalom.store.journal import BrokenChain, Journal, Opening
from forgalom.store.training import Attempt, Pass
from forgalom.training.drills import Drill
from forgalom.training.exercises import Exercise, begin, load_exercise
from forgalom.training.inputs import AutomaticSet, HandedIn, give
from forgalom.training.replay import try_again
from forgalom.training.saving import exercise_as_drill, shift_as_drill
from forgalom.training.scoring import model_answer, score
from forgalom.training.sitting import Sitting, sitting_at, under_way

DEMONSTRATION_SPEED = 15


class Trainee(NamedTuple):
    key: str  # what their results are kept under
    name: str
    owner: str  # the login that may work their desks


def start(desks: Desks, trainee: Trainee, exercise: Exercise, mode: Mode, demonstration: bool = False) -> int:
    """Opens the exercise with its clock stopped, and gives the desk's number."""
    entries: list[Entry] = []
    shift = begin(exercise, mode, entries.extend)
    if demonstration:
        give(shift, AutomaticSet(True))
    shift.run_until(shift.now)
    return _keep(desks, trainee, exercise, shift, entries)


def start_again(desks: Desks, trainee: Trainee, running: RunningDesk, at: Instant) -> int:
    """A new attempt, which repeats that one up to just before `at`. The old one stays as it was."""
    sitting, journal = ended(running)
    exercise, at = load_exercise(sitting.exercise), min(at, sitting.ended or at)
    shift, entries = try_again(exercise, running.desk.mode, journal, at, Actor(trainee.name, sitting.post))
    return _keep(desks, trainee, exercise, shift, entries)


def _keep(desks: Desks, trainee: Trainee, exercise: Exercise, shift: Shift, entries: list[Entry]) -> int:
    """One attempt at a time, so that a bad exam cannot be left open, nor a demonstration watched beside one."""
    for attempt in records.unfinished(desks.database):
        if attempt.trainee == trainee.key:
            with suppress(BrokenChain):  # a damaged journal must not bar its trainee from the course
                hand_in(desks, desks.get(attempt.desk), Actor(trainee.name))
    desk, sitting = shift.desk, shift.desk[Sitting]
    opening = Opening(desk.railway, desk.mode, instant(exercise.setting.start), shift.programme)
    state = surroundings(shift.world, Clock(DEMONSTRATION_SPEED if shift.world.automatic else 1, paused=True))
    journal = Journal.begin(desks.database, opening, Actor(trainee.name), state, owner=trainee.owner)
    journal.append(entries, shift.now, state)
    attempt = Attempt(journal.head.id, exercise.id, trainee.key, trainee.name, desk.mode, desks.wall(), sitting.unaided)
    records.add_attempt(desks.database, attempt)
    return attempt.desk


def hand_in(desks: Desks, running: RunningDesk, by: Actor) -> Attempt:
    with running.changing():
        if under_way(running.desk):
            simulated_desk(running).put_in(HandedIn(), by)
    return attempt_at(desks, running)


def sitting_of(running: RunningDesk) -> Sitting:
    if sitting := sitting_at(running.desk):
        return sitting
    raise BadInput(_("Desk {number} is not an exercise.", number=running.id))


def _entries(running: RunningDesk) -> list[Entry]:
    return list(Journal(running.journal.database, running.id).read()[1])


def ended(running: RunningDesk) -> tuple[Sitting, list[Entry]]:
    with running.lock:
        if not (sitting := sitting_of(running)).ending:
            raise BadInput(_("The exercise is not over yet."))
    return sitting, _entries(running)


def attempt_at(desks: Desks, running: RunningDesk) -> Attempt:
    """With its score, which is given when it is first asked for after the end."""
    with running.lock:
        over = sitting_of(running).ending
    (attempt,) = records.attempts(desks.database, desk=running.id)
    if over and not attempt.score:
        sitting, journal = ended(running)
        result = score(sitting, model_answer(load_exercise(attempt.exercise), journal))
        records.keep_score(desks.database, attempt.desk, result, sitting.unaided)
        return replace(attempt, score=result, unaided=sitting.unaided)
    return attempt


def results(desks: Desks, trainee: str | None = None) -> list[Attempt]:
    """The newest first."""
    found = records.attempts(desks.database, trainee)
    for index, attempt in enumerate(found):
        with suppress(BadInput):  # one damaged journal must not hide everybody's results
            found[index] = attempt if attempt.score else attempt_at(desks, desks.get(attempt.desk))
    return found


def record_pass(desks: Desks, running: RunningDesk, until: date, examiner: str) -> Pass:
    attempt = attempt_at(desks, running)
    if attempt.mode != "exam" or not attempt.counts:
        raise BadInput(_("Only an exam that was passed from its beginning, without help, can be recorded."))
    if until < local(desks.wall()).date():
        raise BadInput(_("{day} has passed already.", day=until.isoformat()))
    recorded = Pass(attempt.desk, attempt.name, running.desk.railway.name, until.isoformat(), examiner, desks.wall())
    records.keep_pass(desks.database, recorded)
    return recorded


def as_drill(running: RunningDesk) -> str:
    journal = Journal(running.journal.database, running.id)
    (opening, entries), until = journal.read(), journal.head.now
    if sitting := sitting_at(running.desk):
        exercise = load_exercise(sitting.exercise)
        return exercise_as_drill(exercise, opening.mode, list(entries), sitting.ended or until)
    now, line = simulated_desk(running).shift.world, opening.railway.telephone
    world = World(now.seed, faults_per_day=now.faults_per_day)
    world.manned = [station.name for station in line.stations[:1]] if line else []
    return shift_as_drill(
        open_shift(opening.railway, opening.mode, opening.start, world, opening.programme), list(entries), until
    )


def keep_drill(where: str, drill: Drill, shift: Shift, entries: list[Entry]) -> None:
    opening = Opening(drill.railway, drill.file.mode, instant(drill.start), shift.programme)
    after = surroundings(shift.world, Clock(paused=True))
    database = Database(where)
    Journal.begin(database, opening, Actor(drill.document.name), after, "drill").append(entries, shift.now, after)
    database.close()
