"""What went wrong in a shift, in words: each hazard, and each train that did not come in."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from forgalom.base.clock import hhmm, stamp
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import Prompt, agenda
from forgalom.kernel.state import Desk
from forgalom.simulation.shift import Shift
from forgalom.simulation.spots import spot
from forgalom.simulation.world import Danger, Runner, World
from forgalom.traffic.runs import Journey, Roster


class Stuck(NamedTuple):
    train: str
    place: Text
    state: Text  # why its driver does not go on
    prompts: tuple[Text, ...]  # what the desk asks about it, and what refuses that

    @property
    def reason(self) -> Text:
        texts: dict[str, str | int | Text] = {f"t{n}": text for n, text in enumerate((self.state, *self.prompts))}
        return Text(" ".join(f"{{{key}}}" for key in texts), texts)

    @property
    def words(self) -> Text:
        return _("{train} is stuck {place}. {reason}", train=self.train, place=self.place, reason=self.reason)


def danger_in_words(danger: Danger) -> Text:
    names: dict[str, str | Text] = {"time": hhmm(danger.at), "place": danger.place, "reason": danger.reason}
    if danger.excused:
        return _("Danger that nobody could have averted, at {time}, {place}: {reason}", **names)
    return _("Hazard at {time}, {place}: {reason}", **names)


def danger_data(danger: Danger) -> dict[str, object]:
    texts = {"time": stamp(danger.at), "kind": danger.kind, "place": str(danger.place), "reason": str(danger.reason)}
    return {**texts, "trains": danger.trains, "unavertable": danger.excused}


def stuck_trains(shift: Shift) -> list[Stuck]:
    """Every train that has not ended its run."""
    desk, found = shift.desk, []
    prompts = agenda(desk) if desk[Roster].journeys else []
    for number, journey in desk[Roster].journeys.items():
        runner = shift.world.runners.get(number)
        x = runner.at(shift.now)[0] * runner.direction if runner else journey.at.x
        asked = (text for prompt in prompts if prompt.train == number for text in _asked(desk, prompt))
        found.append(
            Stuck(
                number,
                spot(journey.line, x),
                _state(shift, journey, runner),
                tuple({str(t): t for t in asked}.values()),
            )
        )
    return found


def _state(shift: Shift, journey: Journey, runner: Runner | None) -> Text:
    if not runner:
        if journey.stage == "expected":
            return _("It has not been started.")
        return _("It is no longer on the line, but the desk still holds it.")
    if runner.at(shift.now)[1] or runner.acceleration:
        return _("It is still running.")
    if runner.wrecked:
        return _("It has collided.")
    if runner.stalled:
        return _("It has stalled.")
    if runner.overran:
        return _("It stands beyond a signal that it passed at Stop.")
    if runner.arrived is not None and runner.call == len(journey.train.calls) - 1:
        return _("It has arrived, but its run has not been ended.")
    if runner.held:
        return _("It waits to be started.")
    if journey.line.central and (signal := shift.desk.railway.signals.get(runner.signal or "")) and not runner.sees[0]:
        return _("It stands before {signal}, which is at Stop.", signal=signal.title)
    return _("It waits for the word to go on.")


def _asked(desk: Desk, prompt: Prompt) -> Iterator[Text]:
    yield _("The desk says: {text}", text=prompt.text)
    yield from prompt.lines if prompt.kind == "standstill" else ()
    for offer in prompt.offers[:1]:
        with suppress(BadInput):  # its blanks are not filled in
            for rule, objection in objections(desk, offer.command.resolve(desk)):
                yield _("{rule} is against it: {reason}", rule=rule.id, reason=objection.reason)


def wrecked_unavertably(world: World) -> bool:
    """After that, nobody can be asked to bring the trains in."""
    return any(danger.kind == "collision" and danger.excused for danger in world.dangers)
