"""The instructor's page: assignments, the trainees at work, results by rule, and passes."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Path, Request
from fastapi.responses import JSONResponse, Response
from pydantic import Field

from forgalom.base.clock import hhmm, local
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.desk.codec import command_data, read_command
from forgalom.diagram.drawing import drawing_of
from forgalom.kernel.rules import RULES, Refusal
from forgalom.kernel.state import Actor
from forgalom.service import training
from forgalom.service.desks import Desks
from forgalom.service.seats import NotYours
from forgalom.service.simulated import simulated_desk
from forgalom.simulation import cast
from forgalom.simulation.faults import FAULTS, Fault, id_of, targets, title_of_thing
from forgalom.simulation.mishaps import kinds_on
from forgalom.store import training as records
from forgalom.store.accounts import all_accounts
from forgalom.store.logins import Login
from forgalom.store.training import Attempt
from forgalom.traffic.outages import MEANS, Outages
from forgalom.traffic.posts import post_name
from forgalom.training.exercises import course, load_exercise
from forgalom.training.inputs import INSTRUCTOR, FaultSet, VoiceTaken
from forgalom.training.invigilator import described
from forgalom.training.scoring import findings
from forgalom.training.voices import sayings, voices
from forgalom.web.access import LoggedIn, Simulated, desks_of, for_roles, language_of
from forgalom.web.api import FaultSetting, Given
from forgalom.web.course import attempt_data, exercise_data, finding_data, trainee_of
from forgalom.web.fields import field_data
from forgalom.web.offers import Json, Viewer
from forgalom.web.pages import page

router = APIRouter(dependencies=[for_roles("instructor")])
VALID_DAYS = 365  # only the form's suggestion: the instructions leave the period to other rules
RESULTS_SHOWN = 200


class NewAssignment(Given):
    trainees: list[Annotated[str, Field(max_length=80)]] = Field(min_length=1, max_length=500, description="Names.")
    exercise: str = Field(max_length=80)
    mode: Literal["practice", "exam"] = "practice"


class NewPass(Given):
    until: date = Field(description="The last day on which the exam is valid.")


class VoiceSetting(Given):
    voice: str = Field(max_length=80, description="A post, such as `crew 7801`.")
    taken: bool = Field(True, description="False gives it back to the program.")


class Saying(Given):
    voice: str = Field(max_length=80)
    command: dict[str, Any]


def _trainees(desks: Desks, login: Login) -> dict[str, str]:
    """Their keys, by name: the accounts that can train, whoever has made an attempt, and this login itself."""
    known = {attempt.name: attempt.trainee for attempt in reversed(records.attempts(desks.database))}
    accounts = (a for a in all_accounts(desks.database) if a.has("trainee", "controller") and not a.disabled)
    return dict(sorted((known | {login.name: trainee_of(login).key} | {a.name: a.identity for a in accounts}).items()))


def _by_rule(attempts: list[Attempt], language: str) -> list[Json]:
    """The rules that went wrong most often come first."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    names: dict[str, set[str]] = defaultdict(set)
    for attempt in attempts:
        for finding in attempt.score.findings if attempt.score and attempt.unaided else ():
            if finding.rule:
                counts[finding.rule][finding.kind if finding.kind in ("late", "missed") else "breaches"] += 1
                names[finding.rule].add(attempt.name)
    return [
        {
            "rule": rule,
            "summary": RULES[rule].summary.render(language) if rule in RULES else "",
            **{kind: count[kind] for kind in ("breaches", "missed", "late")},
            "trainees": sorted(names[rule]),
        }
        for rule, count in sorted(counts.items(), key=lambda item: (-item[1]["breaches"], -item[1].total(), item[0]))
    ]


@router.get("/instructor", include_in_schema=False)
def instructor_page(request: Request, login: LoggedIn, trainee: str = "") -> Response:
    desks, language = desks_of(request), language_of(request)
    everything = training.results(desks)
    shown = [attempt for attempt in everything if attempt.score and trainee in ("", attempt.name)]
    assigned = (a for a in records.assignments(desks.database) if trainee in ("", a.name))
    return page(
        request,
        "instructor.html",
        chosen=trainee,
        trainees=list(_trainees(desks, login)),
        exercises={exercise.id: exercise_data(exercise, language) for exercise in course()},
        assignments=[(assignment, any(map(assignment.met_by, everything))) for assignment in assigned],
        results=[attempt_data(attempt, language) for attempt in shown[:RESULTS_SHOWN]],
        by_rule=_by_rule(shown, language),
        passes={recorded.desk: recorded for recorded in records.passes(desks.database)},
        until=local(desks.wall()).date() + timedelta(days=VALID_DAYS),
    )


@router.get("/api/v1/training/results")
def results_by_rule(request: Request, trainee: str = "") -> list[Json]:
    """For each rule, how often it was broken, missed or done late, and by whom. `trainee` is a name."""
    found = [attempt for attempt in training.results(desks_of(request)) if trainee in ("", attempt.name)]
    return _by_rule(found, language_of(request))


@router.get("/api/v1/training/class")
def watch_class(request: Request) -> list[Json]:
    """Every attempt that is under way, and how it stands."""
    return list(_at_work(desks_of(request), language_of(request)))


def _at_work(desks: Desks, language: str) -> Iterator[Json]:
    for attempt in records.unfinished(desks.database):
        with suppress(BadInput):  # one damaged journal must not hide the others
            desks.head(attempt.desk)  # which takes in what another server has written
            running = desks.get(attempt.desk)
            if training.attempt_at(desks, running).score:
                continue
            with running.lock:
                sitting, now = training.sitting_of(running), running.desk.now
                found, oldest = findings(sitting, now), next(iter(sitting.due.values()), None)
                standing = {
                    "time": hhmm(now),
                    "paused": running.clock.paused,
                    "goals": f"{len(sitting.reached)} / {len(sitting.goals)}",
                    "mistakes": sum(finding.kind != "hazard" for finding in found),
                    "danger": any(finding.kind in ("dangerous", "hazard") for finding in found),
                    "to_do": oldest and oldest.text.render(language),
                }
            yield attempt_data(attempt, language) | standing


@router.post("/api/v1/training/assignments", status_code=201)
def assign(request: Request, login: LoggedIn, wanted: NewAssignment) -> Json:
    """Puts an exercise at the top of each of these trainees' course page, until they pass it."""
    desks, exercise = desks_of(request), load_exercise(wanted.exercise)
    known = {name: (key, name) for name, key in _trainees(desks, login).items()}
    chosen = {find(known, name, _("There is no trainee {name}.", name=name)) for name in wanted.trainees}
    for key, name in sorted(chosen):
        records.assign(desks.database, exercise.id, wanted.mode, key, name, login.name)
    return {"assigned": len(chosen)}


@router.delete("/api/v1/training/assignments/{assignment}")
def withdraw(request: Request, assignment: Annotated[int, Path(ge=0, lt=2**31)]) -> Json:
    """Takes an assignment back."""
    records.withdraw_assignment(desks_of(request).database, assignment)
    return {"withdrawn": assignment}


@router.put("/api/v1/desks/{desk}/exercise/pass")
def record_pass(request: Request, login: LoggedIn, viewer: Simulated, wanted: NewPass) -> Json:
    """Records a passed exam for its line. A live desk offers it to its administrator, to be entered under STF-1."""
    recorded = training.record_pass(desks_of(request), viewer.running, wanted.until, login.name)
    return {"name": recorded.name, "line": recorded.line, "until": recorded.until}


@router.get("/desks/{desk}/watch", include_in_schema=False)
def watch_page(request: Request, viewer: Simulated) -> Response:
    running = viewer.running
    attempt = attempt_data(training.attempt_at(desks_of(request), running), viewer.language)
    drawings = [drawing_of(line) for line in running.desk.railway.lines.values()]
    return page(request, "watch.html", desk_id=running.id, attempt=attempt, drawings=drawings)


@router.get("/api/v1/desks/{desk}/exercise/controls")
def show_controls(viewer: Simulated) -> Json:
    """The mistakes so far, what can be made to fail, and each voice with what it could say."""
    with viewer.running.lock:
        sitting, shift = training.sitting_of(viewer.running), simulated_desk(viewer.running).shift
        return {
            "over": bool(sitting.ending),
            "findings": [finding_data(viewer, finding) for finding in findings(sitting, shift.now)],
            "failures": list(_failures(viewer)),
            "voices": [_voice(viewer, post) for post in voices(shift)],
        }


def _failures(viewer: Viewer) -> Iterator[Json]:
    desk, world = viewer.running.desk, simulated_desk(viewer.running).shift.world
    for what in kinds_on(desk):
        titles = {id_of(thing): title_of_thing(thing) for thing in targets(desk, what)}
        things = [
            {
                "name": name,
                "label": viewer.say(title) if isinstance(title, Text) else title,
                "failed": world.has(what, name),
            }
            for name, title in titles.items()
        ]
        if what in MEANS:
            things = [{"name": "", "label": "", "failed": what in desk[Outages].since}]
        if things:
            yield {"what": what, "label": viewer.say(FAULTS[what]), "things": things}


def _voice(viewer: Viewer, post: str) -> Json:
    shift, desk = simulated_desk(viewer.running).shift, viewer.running.desk
    taken = cast.silent(shift, post)
    offers = [
        {
            "label": viewer.say(described(desk, offer.command)),
            "command": command_data(offer.command),
            "asks": [field_data(desk, offer.command, name, viewer.language) for name in offer.asks],
        }
        for offer in (sayings(shift, post) if taken else ())
    ]
    return {"voice": post, "label": viewer.say(post_name(post)), "taken": taken, "offers": offers}


@router.post("/api/v1/desks/{desk}/exercise/failures")
def lay_on_failure(viewer: Simulated, setting: FaultSetting) -> Json:
    """Makes something fail in an exercise, or repairs it. The trainee sees only the symptoms."""
    with viewer.running.changing():
        training.sitting_of(viewer.running)
        fault = Fault(setting.what, setting.name, setting.place)
        simulated_desk(viewer.running).put_in(FaultSet(fault, setting.failed), Actor(viewer.seat.name, INSTRUCTOR))
    return {"failed": setting.failed}


def _voice_called(viewer: Viewer, name: str) -> str:
    training.sitting_of(viewer.running)
    known = {post: post for post in voices(simulated_desk(viewer.running).shift)}
    return find(known, name, _("This desk has no post {post}.", post=name))


@router.post("/api/v1/desks/{desk}/exercise/voices")
def take_voice(viewer: Simulated, setting: VoiceSetting) -> Json:
    """Takes a colleague's voice over from the program, or gives it back."""
    with viewer.running.changing():
        post = _voice_called(viewer, setting.voice)
        simulated_desk(viewer.running).put_in(VoiceTaken(post, setting.taken), Actor(viewer.seat.name, INSTRUCTOR))
    return {"voice": post, "taken": setting.taken}


@router.post("/api/v1/desks/{desk}/exercise/say", responses={409: {"description": "Refused, as any command may be."}})
def say(viewer: Simulated, saying: Saying) -> Response:
    """Gives a command in a colleague's voice. It is never counted against the trainee."""
    running = simulated_desk(viewer.running)
    with running.changing():
        shift = running.shift
        post, command = _voice_called(viewer, saying.voice), read_command(saying.command, shift.desk.railway)
        if post not in command.resolve(shift.desk).posts(shift.desk):
            raise NotYours(_("That is not for {post} to say.", post=post_name(post)))
        outcome = running.give(command, cast.voice(shift.world, post)._replace(recorded_by=viewer.seat.name))
        if isinstance(outcome, Refusal):
            return JSONResponse({"refused": viewer.unmet(outcome.unmet)}, 409)
    return JSONResponse({"events": [entry.event.tag for entry in outcome]})
