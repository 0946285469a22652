"""What an exercise makes happen: failures, colleagues' words and silences, and what comes of a mistake."""

import json
from contextlib import suppress

from forgalom.base.errors import BadInput
from forgalom.kernel.engine import objections
from forgalom.kernel.state import Desk, Event
from forgalom.line.spec import Name, Strict
from forgalom.simulation import cast
from forgalom.simulation.faults import set_fault
from forgalom.simulation.mishaps import can_be_averted
from forgalom.simulation.shift import Shift, task, watches
from forgalom.traffic.authority import PER_2
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import controllers
from forgalom.traffic.runs import Roster
from forgalom.training.drills import Injection, read_action
from forgalom.training.sitting import MistakeMade, Triggered, minute, under_way
from forgalom.working.telephone.holding import permission_of
from forgalom.working.telephone.reports import ALM_4, PER_8

TRIES_AGAIN_S = 10


class Silence(Strict):
    voice: Name
    silent: bool


class VoiceChanged(Event):
    post: str
    silent: bool

    def apply(self, desk: Desk) -> None:
        silent = desk[cast.Voices].silent
        (silent.add if self.silent else silent.discard)(self.post)


def set_voice(shift: Shift, post: str, silent: bool) -> None:
    minute(shift, VoiceChanged(post, silent))
    shift.think(shift.now)


@watches(Triggered)
def its_time_has_come(shift: Shift, event: Triggered) -> None:
    shift.later(shift.now + event.trigger.wait, happen, event.trigger.step)


@task
def happen(shift: Shift, step: str) -> None:
    """What the trainee has made impossible or needless is left out."""
    desk, data = shift.desk, json.loads(step)
    if "voice" in data:
        silence = Silence.model_validate(data)
        set_voice(shift, silence.voice, silence.silent)
        return
    with suppress(BadInput):
        action = read_action(data, desk.railway)
        if not isinstance(action, Injection):
            post = (action.resolve(desk).posts(desk) or controllers(desk))[0]
            shift.attempt(action, cast.voice(shift.world, post))
        elif action.do == "fail" and not _is_fair(shift, action):
            shift.later(shift.now + TRIES_AGAIN_S, happen, step)
        else:
            set_fault(shift, action.fault, action.do == "fail")


def _is_fair(shift: Shift, injection: Injection) -> bool:
    """A failure waits until every train could still be stopped for it."""
    fault, moving = injection.fault, any(each.speed or each.acceleration for each in shift.world.runners.values())
    return not (moving and fault.name) or can_be_averted(shift, fault.what, fault.of(shift.desk))


@watches(MistakeMade)
def a_wrong_permission_is_believed(shift: Shift, event: MistakeMade) -> None:
    if event.command == GrantPermission.tag and event.rule == PER_2.id and shift.desk.railway.telephone:
        shift.later(shift.now, act_on_the_permission, event.train or "")


@task
def act_on_the_permission(shift: Shift, number: str) -> None:
    """Whoever is given a permission takes the line to be clear, and starts the train when it is ready."""
    desk, journey = shift.desk, shift.desk[Roster].journeys.get(number)
    if not under_way(desk) or not journey or not permission_of(journey) or journey.under_way:
        return
    with suppress(BadInput):
        start = Dispatch(number, journey.at.name).resolve(desk)
        post = start.posts(desk)[0]
        if cast.played(shift, post) and all(rule in (PER_2, PER_8, ALM_4) for rule, _why in objections(desk, start)):
            shift.tell(start, cast.voice(shift.world, post))
    shift.later(shift.now + TRIES_AGAIN_S, act_on_the_permission, number)
