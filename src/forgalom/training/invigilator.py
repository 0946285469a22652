"""Watches an exercise: notes each goal, mistake and duty, and says when it is over."""

from collections.abc import Iterator

from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import after, objections
from forgalom.kernel.prompts import Prompt, Urgency, agenda, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Signal
from forgalom.planning.advice import caution
from forgalom.procedures.failures.checklists import can_be_given, with_a_reason
from forgalom.signalling.call_on import CallOn, LockRoute
from forgalom.signalling.routes import SetRoute, set_routes
from forgalom.simulation.shift import HazardSeen, Shift, task, watches
from forgalom.traffic.movements import ReportArrival
from forgalom.traffic.posts import controllers
from forgalom.training.sitting import (
    DangerNoted,
    DutiesChanged,
    Ending,
    ExerciseEnded,
    GoalReached,
    MistakeMade,
    Sitting,
    Task,
    Triggered,
    is_over,
    matches,
    minute,
    under_way,
)
from forgalom.working.central.degraded.passing import PassSignal
from forgalom.working.telephone.reports import PER_8, Sightings

LOOKS_S = 20
# What a goal or a step of the timeline can wait for.
MILESTONES = {
    tag: Event.known[tag]
    for tag in (
        *("permission-granted", "dispatched", "train-left", "train-sighted", "arrival-reported", "train-ran-out"),
        *("order-read-back", "stop-confirmed", "stop-reported", "handover-accepted", "shunting-ended"),
        *("failure-reported", "failure-signed-off", "intervals-ordered", "intervals-ended", "points-clamped"),
        *("mode-changed", "closure-changed", "rescue-ended", "siding-reported", "mistake-made"),
    )
}


@after(*MILESTONES.values())
def something_was_waited_for(desk: Desk, event: Event) -> Iterator[Event]:
    if sitting := under_way(desk):
        for number, goal in enumerate(sitting.goals):
            if number not in sitting.reached and matches(goal.when, event):
                yield GoalReached(number)
        yield from [Triggered(n, trigger) for n, trigger in sitting.triggers.items() if matches(trigger.when, event)]


@after(HazardSeen)
def danger_is_noted(desk: Desk, event: HazardSeen) -> Iterator[Event]:
    if under_way(desk):
        yield DangerNoted(event.text)


def described(desk: Desk, command: Command) -> Text:
    """Its button's words, after its train's number. One that no screen offers has only its line in the register."""
    try:
        label = command.label(desk)
    except NotImplementedError:
        notes = (note for event in command.events(desk) for note in event.book(desk) if isinstance(note, Note))
        return next((note.text for note in notes), verbatim(command.tag))
    train = getattr(command, "train", None)
    return _("{place}: {thing}", place=train, thing=label) if train and train not in str(label) else label


def mistakes_in(desk: Desk, command: Command) -> list[MistakeMade]:
    """One for each rule that a resolved command would break."""
    unmet: dict[Rule, Objection] = {}
    for rule, objection in (*objections(desk, command), *_untrue(desk, command)):
        if not objection.unchecked:  # the desk's own error is not the trainee's
            unmet.setdefault(rule, objection)
    if not unmet:
        return []
    train, did = getattr(command, "train", None), described(desk, command)
    return [MistakeMade(rule.id, command.tag, train, did, o.reason, o.remedy, o.objects) for rule, o in unmet.items()]


def _untrue(desk: Desk, command: Command) -> Iterator[tuple[Rule, Objection]]:
    """A desk has to believe a report. An examiner sees whether the train is there."""
    if desk.railway.telephone and isinstance(command, ReportArrival):
        journey, place = command.journey(desk), command.place(desk)
        if ("arrival", place) not in journey[Sightings].seen:
            reason = _("{train} had not come to {place}.", train=journey.number, place=place.name)
            yield PER_8, Objection(reason, _("Check the number on the train itself."))


def duties(desk: Desk, sitting: Sitting) -> dict[str, Task]:
    """What a rule asks of a post now, and nothing keeps it from. The running of trains is judged by their delay."""
    found, post, broken = {}, sitting.post, {mistake.rule for mistake in sitting.mistakes}
    for prompt in agenda(desk):
        if prompt.urgency > Urgency.NOW or not prompt.rule or post not in (prompt.posts or (post,)):
            continue
        if prompt.kind == "alarm" and prompt.rule.id in broken:
            continue  # one mistake is not counted twice
        alarm = prompt.urgency is Urgency.ALARM
        for offer in prompt.offers if prompt.steps else prompt.offers[:1]:
            command = with_a_reason(offer.command)
            if (alarm or not offer.grave) and _is_for(desk, command, post):
                key = f"{prompt.kind} {prompt.train} {prompt.object} {prompt.detail} {command.tag}"
                found[key] = Task(desk.now, prompt.rule.id, prompt.text, command.label(desk), alarm, prompt.object)
                break
    return found


def _is_for(desk: Desk, command: Command, post: str) -> bool:
    return (
        can_be_given(desk, command)
        and post in (command.posts(desk) or controllers(desk))
        and not caution(desk, command)
    )


def _note_duties(shift: Shift) -> None:
    if sitting := under_way(shift.desk):
        due = duties(shift.desk, sitting)
        if due.keys() != sitting.due.keys():
            fresh = {key: duty for key, duty in due.items() if key not in sitting.due}
            minute(shift, DutiesChanged(fresh, tuple(key for key in sitting.due if key not in due)))


def end(shift: Shift, ending: Ending) -> None:
    _note_duties(shift)
    if under_way(shift.desk):
        minute(shift, ExerciseEnded(ending))


@task
def invigilate(shift: Shift, _about: str) -> None:
    if not (sitting := under_way(shift.desk)):
        return
    if shift.now >= sitting.limit:
        end(shift, "time")
    else:
        _note_duties(shift)
        shift.later(min(shift.now + LOOKS_S, sitting.limit), invigilate)


@watches(GoalReached)
def the_last_goal_ends_it(shift: Shift, event: GoalReached) -> None:
    if (sitting := under_way(shift.desk)) and len(sitting.reached) == len(sitting.goals):
        shift.later(shift.now, conclude)


@task
def conclude(shift: Shift, _about: str) -> None:
    end(shift, "goals")


@prompts
def the_end(desk: Desk) -> Iterator[Prompt]:
    if is_over(desk):
        yield Prompt("over", Urgency.NOW, 0, _("The exercise is over."))


@offers(Signal, topic=_("Past the signal at Stop"))
def every_way_past_a_signal(desk: Desk, signal: Signal) -> Iterator[Offer]:
    """A desk shows these only where a failure calls for them. In an exercise, that would give the answer away."""
    for offer in set_routes(desk, signal) if under_way(desk) else ():
        if isinstance(route := offer.command, SetRoute) and route.train:
            names = route.place, route.signal, route.track, route.train
            yield Offer(CallOn(*names), ("reason",), grave=True)
            yield from (Offer(kind(*names), grave=True) for kind in (LockRoute, PassSignal))
