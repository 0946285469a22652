"""Offers and refusals as a screen needs them: worded, filled in, and already checked against the rules."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import forgalom.planning.standstill  # noqa: F401
from forgalom.base.errors import BadInput
from forgalom.base.text import Text
from forgalom.desk.codec import command_data
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import CONTROLLER, Note, attended
from forgalom.planning.advice import caution
from forgalom.service.running import RunningDesk
from forgalom.service.seats import Seat, speaker
from forgalom.signalling.routes import SetRoute
from forgalom.signalling.state import Interlocking
from forgalom.traffic.checkin import CallIn
from forgalom.traffic.posts import post_name
from forgalom.training.debrief import cited
from forgalom.web.fields import field_data
from forgalom.working.central.degraded.attendant import PANEL, Instruct, instruct
from forgalom.working.telephone.holding import TakenOver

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
        sources = cited(rule, self.running.desk.railway, self.language)
        return {"id": rule.id, "summary": self.say(rule.summary), "sources": sources}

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
        shown = (
            self.offer(offer)
            for offer in sorted(dict.fromkeys(map(self._from_here, offered)), key=lambda offer: offer.grave)
        )
        return [offer for offer in shown if offer]

    def _from_here(self, offer: Offer) -> Offer:
        """In local mode the controller's click becomes an order to the attendant."""
        desk, command = self.running.desk, offer.command
        if desk[Interlocking].local and self.seat.post == CONTROLLER and isinstance(command, PANEL):
            return instruct(command) if attended(command.posts(desk)[0]) else offer
        return offer

    def offer(self, offer: Offer, checked: bool = True) -> Json | None:
        """None if it is not this seat's to give, or no longer makes sense."""
        return self.running.drawn(lambda: self._offer(offer, checked), None)

    def _offer(self, offer: Offer, checked: bool) -> Json | None:
        offer = self._from_here(offer)
        running, command, desk = self.running, offer.command, self.running.desk
        try:
            command = command if offer.asks else command.resolve(desk)
            by = desk.by = speaker(desk, self.seat, command, running.present())
            label = command.label(desk)
        except BadInput:
            return None
        if by.recorded_by and isinstance(command, CallIn):
            return None  # taking the check-in says as much
        blanks: dict[str, Any] = {name: "…" for name in offer.asks if getattr(command, name) == ""}
        sketch, unmet, warning = replace(command, **blanks), [], None
        checked = checked and desk.mode != "exam"  # there, knowing what the rules would say is the trainee's job
        with suppress(BadInput):  # some rules cannot judge until the blanks are filled in
            unmet = objections(desk, sketch) if checked else []
            warning = running.drawn(lambda: self._caution(sketch), None) if checked and not unmet else None
        return {
            "label": self.say(label),
            "command": command_data(command),
            "asks": [field_data(desk, command, name, self.language) for name in offer.asks],
            "grave": offer.grave,
            "fact": command.is_fact(desk),
            "unmet": self.unmet(unmet),
            "caution": warning and self.say(warning),
            "formula": running.drawn(lambda: self._formula(sketch), None),
            "spoken_by": self.say(post_name(by.post)) if by.recorded_by else None,
            "targets": self._targets(command),
        }

    def _caution(self, command: Command) -> Text | None:
        try:
            return caution(self.running.desk, command)
        except BadInput:
            return None

    def _formula(self, command: Command) -> str | None:
        """The words that the register would show, so that what is said and what is written cannot differ."""
        desk = self.running.desk
        with suppress(BadInput):
            for event in command.events(desk):
                if not isinstance(event, TakenOver):  # which only clears the way for the message
                    return next(
                        (note.formula for note in event.book(desk) if isinstance(note, Note) and note.formula), None
                    )
        return None

    def _targets(self, command: Command) -> list[str]:
        """The sections that a click may end a route on."""
        if isinstance(command, Instruct) and command.job == "set-route":
            command = SetRoute(command.place, command.signal or "", command.track)
        if not isinstance(command, SetRoute) or not (routes := command.routes(self.running.desk)):
            return []
        route = routes[-1]
        return [section.id for section in (route.stretch.sections if route.stretch else route.sections[-1:])]
