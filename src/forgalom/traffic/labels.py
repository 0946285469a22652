"""A run's number is only its label. When it changes, all that was filed under it follows.

A field called `train`, `rescues` or `after` is taken to hold a number. A class names any others in `numbered`.
"""

from dataclasses import fields, is_dataclass, replace
from typing import Any

from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk, crew_of
from forgalom.traffic.runs import Roster

HOLDS_A_NUMBER = ("train", "rescues", "after")


def relabel(desk: Desk, old: str, new: str) -> None:
    names = {old: new, crew_of(old): crew_of(new)}
    journeys = desk[Roster].journeys
    for journey in journeys.values():
        journey.train = replace(_followed(journey.train, names), number=names.get(journey.number, journey.number))
        _followed(journey.parts, names)
    desk[Roster].journeys = {journey.number: journey for journey in journeys.values()}
    for part in desk.parts.values():
        if not isinstance(part, Roster):
            _followed(part, names)
    _followed(desk.timers, names)


def _followed(value: Any, names: dict[str, str], numbered: bool = False) -> Any:
    """Changes in place what can be, since others may hold the same object, and copies the rest."""
    if isinstance(value, str):
        return names.get(value, value) if numbered else value
    if isinstance(value, dict):
        items = [(_followed(key, names, numbered), _followed(each, names, numbered)) for key, each in value.items()]
        value.clear()
        value.update(items)
        return value
    if type(value) in (list, set, frozenset, tuple):
        return type(value)(_followed(each, names, numbered) for each in value)
    if type(value).__module__.startswith(("forgalom.line", "forgalom.base")) or isinstance(value, Rule | type):
        return value
    own = [each.name for each in fields(value)] if is_dataclass(value) else getattr(value, "_fields", ())
    holding = (*HOLDS_A_NUMBER, *getattr(value, "numbered", ()))
    changed = {name: _followed(getattr(value, name), names, name in holding) for name in own}
    if not own:
        return value
    if isinstance(value, tuple):
        return type(value)(**changed)
    if value.__dataclass_params__.frozen:
        return (
            value if all(getattr(value, name) == each for name, each in changed.items()) else replace(value, **changed)
        )
    for name, each in changed.items():
        setattr(value, name, each)
    return value
