"""Leads someone through their first train, by explaining whatever needs doing next."""

from forgalom.base.text import Text, _
from forgalom.kernel.prompts import Prompt
from forgalom.service.running import RunningDesk

STEPS = {
    "alarm": _("An alarm stays in the list until you acknowledge it."),
    "late-check-in": _("This driver is late checking in. Ring them: no train may run until its driver has."),
    "check-in": _("Every train begins with its driver checking in. Take the call, and see the register write it down."),
    "answer": _(
        "The neighbouring station may send a train only with your permission. "
        "A grey button tells you what is still missing."
    ),
    "entry": _(
        "Set the entry route: click the signal and then a track, or use a button below. "
        "The signal clears once the points and crossings are in place."
    ),
    "exit": _(
        "Now the exit route: click the exit signal and then the open line. "
        "If the single track is taken, the train must wait here."
    ),
    "ask": _("The next station is a colleague's. Ask their permission before you clear the exit signal."),
}
IDLE = _(
    "You are the controller, and the trains are simulated. "
    "Nothing needs you now: press “Next” to run on until something does."
)


def guide(running: RunningDesk, prompts: list[Prompt]) -> Text | None:
    world = running.shift.world
    if not running.shift.simulated or world.automatic or world.tally.arrived:
        return None
    return next((STEPS[prompt.kind] for prompt in prompts if prompt.kind in STEPS), IDLE)
