"""Leads someone through their first train, by explaining whatever needs doing next."""

from forgalom.base.text import Text, _
from forgalom.kernel.prompts import Prompt, Urgency
from forgalom.service.running import RunningDesk
from forgalom.service.simulated import SimulatedDesk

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
    "start": _("This train leaves from your own station. Start it when its time comes."),
    "fault": _("Something has failed. Work down its checklist: each step ticks itself off."),
    "ask": _("The next station is a colleague's. Ask their permission before you clear the exit signal."),
}
BY_TELEPHONE = {
    "alarm": STEPS["alarm"],
    "check-in": STEPS["check-in"],
    "ask": _("No signal guards this line. Ask the far end's permission, in the words shown in green."),
    "consent": _("No permission is given on this line without your consent."),
    "answer": _("Give permission only if nothing comes the other way. A grey button tells you what is still missing."),
    "announce": _("Tell the staffed places ahead that the train is coming."),
    "order": _("Every train leaves with a written order. It is composed for you, with the keys that the crew needs."),
    "start": _("Start the train when its time comes. From then on it holds the line, until it is reported complete."),
    "departure": _("Write down that it has really left."),
    "arrival": _("Only a report that the whole train has arrived frees the line behind it."),
    "sign-in": _("The keys go back on their hook, and the other station is told."),
}
ANYTHING_ELSE = _("Work down the list. The blue button is the next step.")
IDLE = _(
    "You are the controller, and the trains are simulated. "
    "Nothing needs you now: press “Next” to run on until something does."
)


def guide(running: RunningDesk, prompts: list[Prompt]) -> Text | None:
    practice = running.desk.mode == "practice"
    if not (practice and isinstance(running, SimulatedDesk)) or running.automatic or running.shift.world.tally.arrived:
        return None
    steps = BY_TELEPHONE if running.desk.railway.telephone else STEPS
    to_do = [prompt for prompt in prompts if prompt.offers]
    otherwise = ANYTHING_ELSE if any(prompt.urgency <= Urgency.NOW for prompt in to_do) else IDLE
    return next((steps[prompt.kind] for prompt in to_do if prompt.kind in steps), otherwise)
