"""A controller with no judgement and no lies: it gives whatever the desk accepts, so long as it is true."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, replace
from random import Random
from typing import Any, cast

from forgalom.base.clock import hhmm, local
from forgalom.base.errors import BadInput
from forgalom.desk.codec import command_data, read_command
from forgalom.kernel.commands import Command, Fact, Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import agenda, offers_for
from forgalom.line.model import Line
from forgalom.procedures.shunting.custody import all_items
from forgalom.simulation import people
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import Runner
from forgalom.stress.trains import Data
from forgalom.stress.truth import is_true, place_ahead
from forgalom.traffic.extra_trains import Adds
from forgalom.traffic.handover import Post
from forgalom.traffic.posts import desk_posts
from forgalom.traffic.runs import Journey, Roster
from forgalom.training.runner import entitled

TRIES, NEAR_M = 12, 3000
PLACE_FIELDS = ("at", "before", "from_", "place", "to", "towards")


class Meddler:
    def __init__(self, shift: Shift, chance: Random) -> None:
        self.shift, self.desk, self.chance = shift, shift.desk, chance
        self.weighing: Data | None = None  # the step that is being judged, should that crash

    def a_command(self) -> Data | None:
        """A drill's step. Where a rule names a remedy, that may be taken in place of what it refuses."""
        sources = self._prompted, self._for_a_train, self._near_a_train, self._reports, self._routine, self._office
        for source in self.chance.choices(sources, (5, 6, 5, 2, 2, 1), k=3):
            by_tag: dict[str, list[Offer]] = {}
            for offer in source():
                by_tag.setdefault(offer.command.tag, []).append(offer)
            for tag in self.chance.sample(sorted(by_tag), min(len(by_tag), TRIES)):
                if step := self._accepted(self.chance.choice(by_tag[tag])):
                    return step
        return None

    def _accepted(self, offer: Offer, depth: int = 3) -> Data | None:
        try:
            data = command_data(self._filled_in(offer))
            step = {"try" if key == "do" else key: value for key, value in data.items()}
            command, self.weighing = read_command(data, self.desk.railway), step
            self.desk.by = entitled(self.shift, command)
            unmet = [] if isinstance(command, Fact) else objections(self.desk, command.resolve(self.desk))
        except BadInput:
            self.weighing = None
            return None
        self.weighing = None
        if not unmet:
            return step if is_true(self.shift, command) else None
        remedies = [objection.action for _rule, objection in unmet if objection.action]
        return self._accepted(self.chance.choice(remedies), depth - 1) if remedies and depth else None

    def _prompted(self) -> Iterator[Offer]:
        for prompt in agenda(self.desk):
            yield from prompt.offers
            yield from (step.offer for step in prompt.steps if step.offer)

    def _journey(self) -> Journey | None:
        journeys = list(self.desk[Roster].journeys.values())
        return self.chance.choice(journeys) if journeys else None

    def _for_a_train(self) -> list[Offer]:
        return offers_for(self.desk, journey) if (journey := self._journey()) else []

    def _near_a_train(self) -> Iterator[Offer]:
        if not (journey := self._journey()):
            return
        line, runner = journey.line, self.shift.world.runners.get(journey.number)
        x = (runner.at(self.shift.now)[0] + NEAR_M / 2) * runner.direction if runner else journey.at.x
        kinds: list[list[Any]] = [line.signals, line.points, line.crossings, list(line.places.values())]
        for things in kinds:
            for thing in self._one_of(sorted(things, key=lambda thing: abs(thing.x - x))[:5]):
                yield from offers_for(self.desk, thing)
        for section in self._one_of(sorted(line.sections, key=lambda s: max(s.x0 - x, x - s.x1))[:5]):
            yield from offers_for(self.desk, section)

    def _one_of(self, things: list[Any]) -> list[Any]:
        return self.chance.sample(things, min(1, len(things)))

    def _office(self) -> Iterator[Offer]:
        for thing in (Post(self.chance.choice(desk_posts(self.desk))), *self._one_of(all_items(self.desk))):
            yield from offers_for(self.desk, thing)

    def _routine(self) -> Iterator[Offer]:
        """What a colleague is about to say, said now."""
        return (Offer(cue.command) for cue in people.cues(self.shift))

    def _reports(self) -> Iterator[Offer]:
        """What nobody has asked to be told. Whatever is untrue is sifted out later."""
        journey = self._journey()
        if journey and (runner := self.shift.world.runners.get(journey.number)):
            for data in self._sayings(journey, runner):
                with suppress(BadInput):
                    yield Offer(read_command({**data, "train": journey.number}, self.desk.railway))

    def _sayings(self, journey: Journey, runner: Runner) -> Iterator[Data]:
        line, ahead = journey.line, place_ahead(journey, runner)
        behind = [p for p in line.between(journey.origin, ahead or journey.destination) if p is not ahead]
        for tag in ("report-stopped", "report-stalled"):
            yield {"do": tag} if line.central or not ahead else {"do": tag, "before": ahead.name}
        for place in filter(None, (*behind[-2:], ahead)):
            yield {"do": "report-arrival", "at": place.name, "complete": self.chance.random() < 0.8}
            yield {"do": "report-departure", "from": place.name}
            yield {"do": "locate-train", "at": place.name, "reason": "Papa"}
        for piece in (line.pieces[index] for index in runner.path[-1:] if line.central):
            yield {"do": "locate-train", "section": piece.section.id, "reason": "Papa"}
        if behind and ahead:
            yield {"do": "locate-train", "between": [behind[-1].name, ahead.name], "reason": "Papa"}
        for tag, name in (("report-waiting", runner.signal), ("report-overrun", runner.overran)):
            if signal := self.desk.railway.signals.get(name or ""):
                yield {"do": tag, "signal": signal.name, "place": signal.place_name}

    def _filled_in(self, offer: Offer) -> Command:
        command = offer.command
        for name in offer.asks:  # one at a time, as the choices for one may depend on another
            if not (getattr(command, name) not in ("", 0) and self.chance.random() < 0.5):
                command = replace(command, **{name: self._answer(command, name)})
        return command

    def _answer(self, command: Command, name: str) -> object:
        chance, value, now = self.chance, getattr(command, name), self.desk.now
        declared = re.findall(r"\w+", str(next(each.type for each in fields(cast(Any, command)) if each.name == name)))
        line = chance.choice(list(self.desk.railway.lines.values()))
        choices = command.choices(self.desk, name)
        if isinstance(value, tuple):
            return tuple(each for each in choices or value if chance.random() < 0.5)
        if choices is not None:
            choice = chance.choice(list(choices) or [value])
            return int(choice) if "int" in declared and choice else choice
        if "bool" in declared:
            return chance.random() < 0.5
        if "int" in declared or "float" in declared:
            return chance.choice({"length_m": (20, 60, 200), "kmh": (10, 40)}.get(name, (value or 1, 1, 2)))
        if name in PLACE_FIELDS:
            return self._somewhere(command, line)
        answers = {
            "number": str(chance.randrange(20_000, 30_000)),
            "train": str(chance.randrange(20_000, 30_000)) if isinstance(command, Adds) else value,
            "until": hhmm(now + chance.choice((600, 1800, 3600))),
            "valid_until": f"{local(now).year + 1}-12-31",
            "phone": "+36 00 000 0000",
        }
        if name in answers:
            return answers[name]
        return value if value != "" else hhmm(now) if name in ("time", "since", "start", "departure") else "Papa"

    def _somewhere(self, command: Command, line: Line) -> str:
        if hasattr(command, "kmh"):
            return line.written(self.chance.uniform(*line.extent))
        return self.chance.choice(list(line.places))
