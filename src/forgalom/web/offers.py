"""Offers and refusals as a screen needs them: worded, filled in, and already checked against the rules."""

from dataclasses import dataclass, replace
from typing import Any

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.desk.codec import command_data
from forgalom.kernel.commands import Command, Fact, Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Actor, Note
from forgalom.planning.advice import caution
from forgalom.service.running import RunningDesk
from forgalom.service.seats import Seat, may_give, speaker
from forgalom.signalling.routes import SetRoute
from forgalom.web.fields import field_data

Json = dict[str, Any]


@dataclass(frozen=True)
class Viewer:
    """One screen: a desk, seen from a seat, in a language. Use it under the desk's lock."""

    running: RunningDesk
    seat: Seat
    language: str

    def say(self, text: Text) -> str:
        return text.render(self.language)

    def rule(self, rule: Rule) -> Json:
        sources = rule.sources_on(self.running.desk.railway)
        cited = [self.say(_("general practice")) if source == PRACTICE else source for source in sources]
        return {"id": rule.id, "summary": self.say(rule.summary), "sources": cited}

    def unmet(self, found: list[tuple[Rule, Objection]] | tuple[tuple[Rule, Objection], ...]) -> list[Json]:
        return [
            {
                "rule": self.rule(rule),
                "reason": self.say(objection.reason),
                "remedy": self.say(objection.remedy),
                "objects": list(objection.objects),
                "action": self.offer(objection.action, checked=False) if objection.action else None,
            }
            for rule, objection in found
        ]

    def offers(self, offered: list[Offer] | tuple[Offer, ...]) -> list[Json]:
        shown = (self.offer(offer) for offer in sorted(dict.fromkeys(offered), key=lambda offer: offer.grave))
        return [offer for offer in shown if offer]

    def offer(self, offer: Offer, checked: bool = True) -> Json | None:
        """None if it is not this seat's to give, or no longer makes sense."""
        running, command = self.running, offer.command
        desk, present = running.desk, running.present()
        try:
            command = command if offer.asks else command.resolve(desk)
            if not may_give(running.shift, self.seat, command, present):
                return None
            by = desk.by = speaker(running.shift, self.seat, command, present)
            unmet = objections(desk, command) if checked else []
            warning = caution(desk, command) if checked and not unmet else None
            formula = self._formula(command, offer)
        except BadInput:
            return None
        data = command_data(command)
        return {
            "label": self.say(command.label(desk)),
            "command": data,
            "asks": [field_data(self, command, name, data.get(name.removesuffix("_"))) for name in offer.asks],
            "grave": offer.grave,
            "fact": isinstance(command, Fact),
            "unmet": self.unmet(unmet),
            "caution": warning and self.say(warning),
            "formula": formula,
            "spoken_by": self._spoken_by(by),
            "targets": self._targets(command),
        }

    def _spoken_by(self, by: Actor) -> str | None:
        return by.post if by.recorded_by else None

    def _formula(self, command: Command, offer: Offer) -> str | None:
        """The words that the register would show, so that what is said and what is written cannot differ."""
        desk = self.running.desk
        blanks: dict[str, Any] = {name: "…" for name in offer.asks if getattr(command, name, None) == ""}
        try:
            for event in replace(command, **blanks).events(desk):
                return next(
                    (note.formula for note in event.book(desk) if isinstance(note, Note) and note.formula), None
                )
        except BadInput:
            pass
        return None

    def _targets(self, command: Command) -> list[str]:
        """The sections that a click may end a route on."""
        if not isinstance(command, SetRoute) or not (routes := command.routes(self.running.desk)):
            return []
        route = routes[-1]
        return [section.id for section in (route.stretch.sections if route.stretch else route.sections[-1:])]
