"""The course as a trainee sees it: the exercises, an attempt under way, and its debrief."""

from dataclasses import asdict
from typing import Literal

from fastapi import APIRouter, Request
from fastapi.responses import Response
from pydantic import Field

from forgalom.base.clock import hhmm, local, stamp
from forgalom.base.errors import BadInput
from forgalom.base.names import fold
from forgalom.base.text import Text, _, verbatim
from forgalom.books.register import Message, Register
from forgalom.books.tables import signature, wording
from forgalom.diagram.drawing import drawing_of
from forgalom.kernel.rules import RULES
from forgalom.kernel.state import Actor
from forgalom.service import training
from forgalom.service.seats import NotYours
from forgalom.service.simulated import simulated_desk
from forgalom.store import training as records
from forgalom.store.logins import Login
from forgalom.store.roles import STAFF, TRAINING
from forgalom.store.training import Attempt
from forgalom.training import debrief
from forgalom.training.exercises import CHAPTERS, Exercise, course, load_exercise
from forgalom.training.inputs import HintTaken
from forgalom.training.scoring import KINDS, Finding, Score
from forgalom.web.access import LoggedIn, Simulated, desks_of, for_roles, language_of
from forgalom.web.api import Given
from forgalom.web.offers import Json, Viewer
from forgalom.web.pages import MODES, page

router = APIRouter()
LEARNERS = [for_roles("controller", *TRAINING)]


class NewAttempt(Given):
    exercise: str = Field(max_length=80)
    mode: Literal["practice", "exam", "demonstration"] = "practice"


class Moment(Given):
    at: float = Field(ge=0, le=2**33, description="As in the debrief: seconds since the epoch.")


def trainee_of(login: Login) -> training.Trainee:
    """An instructor's link stands for whoever types their name, so that one machine can serve a class."""
    by_name = not login.account and login.has("instructor")
    return training.Trainee(f"name {fold(login.name)}" if by_name else login.identity, login.name, login.identity)


def exercise_data(exercise: Exercise, language: str) -> Json:
    file = exercise.file
    return {
        "id": exercise.id,
        "name": file.name.render(language),
        "chapter": file.chapter,
        "line": file.line,
        "post": file.post,
        "minutes": file.minutes,
        "rules": list(file.rules),
        "briefing": file.briefing.render(language),
    }


def attempt_data(attempt: Attempt, language: str) -> Json:
    exercise, score = load_exercise(attempt.exercise), attempt.score
    return {
        "desk": attempt.desk,
        "post": exercise.file.post,
        "exercise": exercise.id,
        "title": exercise.file.name.render(language),
        "line": exercise.file.line,
        "trainee": attempt.name,
        "mode": attempt.mode,
        "began": stamp(attempt.at),
        "unaided": attempt.unaided,
        "points": score and score.points,
        "passed": score and score.passed,
    }


@router.get("/course", dependencies=LEARNERS, include_in_schema=False)
def course_page(request: Request, login: LoggedIn) -> Response:
    desks, language, key = desks_of(request), language_of(request), trainee_of(login).key
    mine, own = training.results(desks, key), (a for a in records.assignments(desks.database) if a.trainee == key)
    exercises = []
    for number, exercise in enumerate(course(), 1):
        passed = [attempt for attempt in mine if attempt.exercise == exercise.id and attempt.counts and attempt.score]
        best = max(((a.mode == "exam", a.score.points) for a in passed if a.score), default=None)
        exercises.append(exercise_data(exercise, language) | {"number": number, "best": best})
    return page(
        request,
        "course.html",
        login=login,
        chapters=CHAPTERS,
        exercises=exercises,
        assigned=[assignment for assignment in own if not any(map(assignment.met_by, mine))],
        attempts=[attempt_data(attempt, language) for attempt in mine[:20]],
    )


@router.get("/api/v1/exercises", dependencies=LEARNERS)
def list_exercises(request: Request) -> list[Json]:
    """The course, in its order."""
    return [exercise_data(exercise, language_of(request)) for exercise in course()]


@router.get("/api/v1/attempts", dependencies=LEARNERS)
def list_attempts(request: Request, login: LoggedIn) -> list[Json]:
    """One's own attempts, newest first. An instructor gets everybody's."""
    found = training.results(desks_of(request), None if login.has("instructor") else trainee_of(login).key)
    return [attempt_data(attempt, language_of(request)) for attempt in found]


def _may_practise(login: Login) -> training.Trainee:
    if not login.may_open("practice"):
        raise NotYours(_("This login cannot open such a desk."))
    return trainee_of(login)


@router.post("/api/v1/attempts", status_code=201, dependencies=LEARNERS)
def begin_attempt(request: Request, login: LoggedIn, wanted: NewAttempt) -> Json:
    """Opens an exercise on a new desk, with the clock stopped. Any attempt that is still open is handed in."""
    exercise, mode = load_exercise(wanted.exercise), wanted.mode
    shown = mode == "demonstration"
    desk = training.start(
        desks_of(request), _may_practise(login), exercise, "exam" if mode == "exam" else "practice", shown
    )
    return {"desk": desk, "post": exercise.file.post}


@router.get("/api/v1/desks/{desk}/exercise", dependencies=LEARNERS)
def show_exercise(request: Request, viewer: Simulated) -> Json:
    """The briefing, the goals, the hints taken so far and, once it is over, the verdict."""
    attempt, language = training.attempt_at(desks_of(request), viewer.running), viewer.language
    exercise, score = load_exercise(attempt.exercise), attempt.score
    with viewer.running.lock:
        sitting = training.sitting_of(viewer.running)
        return exercise_data(exercise, language) | {
            "until": hhmm(sitting.limit),
            "goals": [
                {"text": goal.render(language), "reached": n in sitting.reached} for n, goal in enumerate(sitting.goals)
            ],
            "hints": [hint.render(language) for hint in exercise.file.hints[: sitting.hints]],
            "more_hints": attempt.mode != "exam" and sitting.hints < len(exercise.file.hints),
            "verdict": score and viewer.say(debrief.verdict(score)),
            "remarks": [viewer.say(remark) for remark in debrief.remarks(sitting, score)] if score else [],
        }


@router.post("/api/v1/desks/{desk}/exercise/hint", dependencies=LEARNERS)
def take_hint(request: Request, viewer: Simulated) -> Json:
    """Shows one more hint. Not in an exam."""
    if viewer.seat.looks_on:
        raise NotYours(_("This login may only look on."))
    with viewer.running.changing():
        sitting = training.sitting_of(viewer.running)
        if sitting.hints < len(load_exercise(sitting.exercise).file.hints):
            simulated_desk(viewer.running).put_in(HintTaken(), Actor(viewer.seat.name, sitting.post))
    return show_exercise(request, viewer)


@router.post("/api/v1/desks/{desk}/exercise/end", dependencies=LEARNERS)
def hand_in(request: Request, login: LoggedIn, viewer: Simulated) -> Json:
    """Ends the exercise now, and scores it as it stands. For its trainee or an instructor."""
    if viewer.seat.looks_on and not login.has("instructor"):
        raise NotYours(_("This login may only look on."))
    training.hand_in(desks_of(request), viewer.running, Actor(viewer.seat.name))
    return show_exercise(request, viewer)


def _scored(request: Request, login: Login, viewer: Viewer) -> tuple[Attempt, Score]:
    attempt = training.attempt_at(desks_of(request), viewer.running)
    if attempt.trainee != trainee_of(login).key and not login.has("instructor"):
        raise NotYours(_("Only the trainee and the instructors see a debrief."))
    if not attempt.score:
        raise BadInput(_("The exercise is not over yet."))
    return attempt, attempt.score


def _particulars(attempt: Attempt) -> list[Text]:
    line = load_exercise(attempt.exercise).file.line
    return [
        verbatim(f"{attempt.name}, {local(attempt.at):%Y-%m-%d %H:%M}"),
        _(
            "{place}: {thing}",
            place=MODES[attempt.mode],
            thing=_("Line {line}, desk {desk}", line=line, desk=attempt.desk),
        ),
    ]


def finding_data(viewer: Viewer, finding: Finding) -> Json:
    rule = RULES.get(finding.rule or "")
    return {
        "at": finding.at,
        "time": f"{local(finding.at):%H:%M:%S}",
        "kind": finding.kind,
        "title": viewer.say(KINDS[finding.kind]),
        "rule": rule and viewer.rule(rule),
        "did": finding.did and viewer.say(finding.did),
        "what": viewer.say(finding.what),
        "should": finding.should and viewer.say(finding.should),
        "objects": list(finding.objects),
    }


@router.get("/desks/{desk}/debrief", dependencies=LEARNERS, include_in_schema=False)
def debrief_page(request: Request, login: LoggedIn, viewer: Simulated) -> Response:
    (attempt, score), running = _scored(request, login, viewer), viewer.running
    sitting = training.sitting_of(running)
    return page(
        request,
        "debrief.html",
        desk_id=running.id,
        attempt=attempt_data(attempt, viewer.language),
        drawings=[drawing_of(line) for line in running.desk.railway.lines.values()],
        particulars=_particulars(attempt),
        verdict=debrief.verdict(score),
        remarks=debrief.remarks(sitting, score),
        summary=debrief.summary(sitting, score),
        sitting=sitting,
        findings=[finding_data(viewer, finding) for finding in score.findings],
    )


@router.get("/api/v1/desks/{desk}/debrief", dependencies=LEARNERS)
def show_debrief(request: Request, login: LoggedIn, viewer: Simulated) -> Json:
    """The score, each mistake, and the diagram and register through the whole exercise."""
    attempt, score = _scored(request, login, viewer)
    sitting, journal = training.ended(viewer.running)
    register = Register(viewer.running.desk.railway, attempt.mode)
    frames = [asdict(frame) for frame in debrief.frames(register, journal)]
    lines = (item for item in register.items if isinstance(item, Message))
    return attempt_data(attempt, viewer.language) | {
        "from": sitting.began,
        "until": sitting.ended,
        "delay_s": score.delay_s,
        "findings": [finding_data(viewer, finding) for finding in score.findings],
        "frames": frames,
        "register": [
            {"at": m.entered_at, "time": hhmm(m.at), "text": viewer.say(wording(m)), "by": viewer.say(signature(m.by))}
            for m in lines
        ],
    }


@router.get("/api/v1/desks/{desk}/debrief.pdf", dependencies=LEARNERS)
def download_debrief(request: Request, login: LoggedIn, viewer: Simulated) -> Response:
    """The debrief on paper, with the journal's last hash."""
    (attempt, score), running = _scored(request, login, viewer), viewer.running
    head = running.journal.head
    seal = _("Journal up to entry {entry}: {hash}", entry=head.entries, hash=head.head)
    exercise = load_exercise(attempt.exercise)
    data = debrief.print_report(exercise, running.desk, score, [*_particulars(attempt), seal], viewer.language)
    disposition = {"Content-Disposition": f'inline; filename="debrief-{running.id}.pdf"'}
    return Response(data, media_type="application/pdf", headers=disposition)


@router.post("/api/v1/desks/{desk}/exercise/again", status_code=201, dependencies=LEARNERS)
def try_again(request: Request, login: LoggedIn, viewer: Simulated, moment: Moment) -> Json:
    """Opens a new attempt at the railway as it stood just before that moment. It never counts as a pass."""
    _scored(request, login, viewer)
    desk = training.start_again(desks_of(request), _may_practise(login), viewer.running, moment.at)
    return {"desk": desk, "post": training.sitting_of(viewer.running).post}


@router.get("/api/v1/desks/{desk}/drill.yaml", dependencies=[for_roles(*STAFF)])
def download_drill(viewer: Simulated) -> Response:
    """The simulated shift so far, as a drill that passes."""
    disposition = {"Content-Disposition": f'attachment; filename="shift-{viewer.running.id}.yaml"'}
    return Response(training.as_drill(viewer.running), media_type="application/yaml", headers=disposition)
