"""The few things that a person must type or choose."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, cast

from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command
from forgalom.kernel.state import Desk
from forgalom.line.model import Place
from forgalom.traffic.checkin import CallIn, CheckIn
from forgalom.traffic.runs import Roster, TrainCommand
from forgalom.working.telephone.separation import limits_for
from forgalom.working.telephone.stopping import MoveLimit, limits_back_to

Choices = list[tuple[str, Text]]
FIELDS = {
    "driver": (_("Driver's name"), "text"),
    "phone": (_("Phone number"), "text"),
    "reason": (_("Reason"), "text"),
    "text": (_("Text"), "lines"),
    "name": (_("Name"), "text"),
    "witness": (_("The witness's name and post"), "text"),
    "leader": (_("Shunting leader's name"), "text"),
    "holder": (_("Who takes the keys"), "text"),
    "special_order": (_("Reference of the special order"), "text"),
    "train": (_("Train number"), "text"),
    "number": (_("New train number"), "text"),
    "time": (_("Time"), "time"),
    "until": (_("Until"), "time"),
    "departure": (_("Departure"), "time"),
    "from_": (_("From"), "time"),
    "to": (_("To"), "choice"),
    "at": (_("Place"), "choice"),
    "place": (_("Place"), "choice"),
    "before": (_("The first place that the train has not passed"), "choice"),
    "kind": (_("Kind of train"), "choice"),
    "crew": (_("Crew"), "choice"),
    "after": (_("Takes over the crew of"), "choice"),
    "keys": (_("Key bundles to hand over"), "ticks"),
    "deliver": (_("Takes the point-cleaning key to"), "ticks"),
    "collect": (_("Brings the point-cleaning key back from"), "ticks"),
    "shunts": (_("Shunts at"), "ticks"),
    "danger": (_("Against a danger, whatever train is expected"), "tick"),
    "propelled": (_("Propelled"), "tick"),
    "chocks": (_("Chocks"), "number"),
    "pad_number": (_("Number of the sheet in the pad"), "number"),
    "length_m": (_("Length in metres"), "number"),
    "mass_t": (_("Mass in tonnes"), "number"),
    "axle_load_t": (_("Axle load in tonnes"), "number"),
}
KINDS = {"passenger": _("passenger train"), "freight": _("freight train"), "works": _("works train")}
CREWS = {
    "conductor": _("driver and conductor"),
    "shunting-leader": _("driver and shunting leader"),
    "driver-only": _("driver only"),
}


def _places(desk: Desk, command: Command, name: str) -> list[Place]:
    places = list(desk.railway.places.values())
    if not isinstance(command, TrainCommand):
        return []
    journey = command.journey(desk)
    ahead = journey.line.between(journey.at, journey.destination)
    if name == "to":
        return limits_back_to(journey) if isinstance(command, MoveLimit) else limits_for(journey)
    return {
        "at": ahead[1:],
        "place": [place for place in ahead if place.local.locks_in_on],
        "keys": [place for place in places if place.local.bundle and place.local.bundle.needed != "for-works"],
    }.get(name, [place for place in places if place.local.cleaning_key_from])


def _choices(desk: Desk, command: Command, name: str) -> Choices:
    if name == "after":
        running = (number for number, journey in desk[Roster].journeys.items() if journey.stage == "running")
        return [("", verbatim("–")), *((number, verbatim(number)) for number in running)]
    if named := {"kind": KINDS, "crew": CREWS}.get(name):
        return list(named.items())
    return [(place.name, verbatim(place.name)) for place in _places(desk, command, name)]


def _kind(command: Command, name: str) -> str:
    declared = str(next(each.type for each in fields(cast(Any, command)) if each.name == name))
    return "tick" if "bool" in declared else "number" if "int" in declared or "float" in declared else "text"


def field_data(desk: Desk, command: Command, name: str, language: str) -> dict[str, Any]:
    """A field whose offer holds None may be left empty; one that holds "" must be filled in."""
    value, own = getattr(command, name), command.choices(desk, name)
    label, kind = FIELDS.get(name) or (command.labels[name], _kind(command, name))
    if name in command.labels:  # its own words, and so not the usual kind of field either
        label, kind = command.labels[name], "time" if name in ("since", "until") else _kind(command, name)
    if name == "phone" and isinstance(command, CallIn | CheckIn) and not desk.railway.telephone:
        label = _("Phone number, or “radio”")
    if own is None:
        choices = _choices(desk, command, name) if kind in ("choice", "ticks") else []
    else:
        choices = list(own.items()) if isinstance(own, Mapping) else [(each, verbatim(each)) for each in own]
        choices = [("", verbatim("–")), *choices] if value is None else choices
        kind = "ticks" if isinstance(value, tuple) else "choice"
    return {
        "name": name.removesuffix("_"),
        "label": label.render(language),
        "kind": kind,
        "value": value,
        "optional": value is None,
        "choices": [[choice, text.render(language)] for choice, text in choices],
    }
