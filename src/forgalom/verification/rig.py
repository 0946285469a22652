"""The shipped signalling on a test rig: its state is a tuple of numbers, and calling it changes nothing.

The signalling is pure, so a call that reads the same fields gives the same result. The rig thaws a field only when
the code asks for it, notes which those were, and does not run the code again for a state that differs elsewhere.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import fields
from typing import Any, NamedTuple, TypeAlias, TypeVar

import forgalom.desk  # noqa: F401
from forgalom.base.errors import BadInput
from forgalom.kernel.commands import Command
from forgalom.kernel.engine import reactions_to
from forgalom.kernel.rules import CHECKS
from forgalom.kernel.state import Desk, Event, Parts
from forgalom.line.model import Place, Route
from forgalom.line.railway import Railway
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import (
    Block,
    Crossings,
    Described,
    Interlocking,
    Lock,
    Occupancy,
    PointMachines,
    ShuntLock,
)

T = TypeVar("T")
Snapshot: TypeAlias = tuple[int, ...]  # for each field, the number of its value
PARTS = (Occupancy, PointMachines, Interlocking, Block, Crossings)
TIMERS, COUNTERS = (Desk, "timers"), (Interlocking, "counters")  # a counter only ever steps, and decides nothing
FIELDS: list[tuple[type, str]] = [TIMERS, *((part, f.name) for part in PARTS for f in fields(part))]
FIELDS.remove(COUNTERS)
_SLOTS = {name: slot for slot, name in enumerate(FIELDS)}
# There is no clock here. With every train long in its section, no release is ever held back for time, the worst case.
_TRAINS, LONG_AGO = _SLOTS[Occupancy, "trains"], -1e6
_LOCKS, _HOLDER = _SLOTS[Interlocking, "locks"], _SLOTS[Interlocking, "holder"]


def _of_signalling(function: Callable[..., object]) -> bool:
    return function.__module__.startswith("forgalom.signalling.")


def happen(desk: Desk, events: Iterable[Event]) -> list[Event]:
    """Applies events with all that the equipment makes of them. No procedure adds anything."""
    happened = []
    for event in events:
        event.apply(desk)
        happened.append(event)
        for reaction in filter(_of_signalling, reactions_to(event)):
            happened += happen(desk, reaction(desk, event))
    return happened


def give(desk: Desk, command: Command) -> list[Event] | None:
    """None if the equipment refuses. Nothing else holds the controller back."""
    # The equipment does not ask whom a route is for. Naming the train last lets most refusals be remembered.
    route = isinstance(command, RouteCommand)
    if route and _refused(desk, command):
        return None
    try:
        command = command.resolve(desk)
    except BadInput:
        return None
    return None if not route and _refused(desk, command) else happen(desk, list(command.events(desk)))


def _refused(desk: Desk, command: Command) -> bool:
    checks = (found for kind in reversed(type(command).__mro__) for found in CHECKS.get(kind, ()))
    return any(rule.by_equipment and _of_signalling(check) and any(check(desk, command)) for rule, check in checks)


def _holds_records(value: Any) -> bool:
    """Whether it is a mapping to things that change in place."""
    return type(value) is dict and type(next(iter(value.values()), None)) in (Lock, ShuntLock, Described)


def _copy(record: T) -> T:
    twin = object.__new__(type(record))
    vars(twin).update({name: list(each) if type(each) is list else each for name, each in vars(record).items()})
    return twin


def _frozen(record: object) -> Hashable:
    return tuple([tuple(each) if type(each) is list else each for each in vars(record).values()])


class _Thawing:
    """Stands in for the desk or one of its parts, and fetches a field when it is first used."""

    _kind: type
    _call: "_Call"

    def __getattr__(self, name: str) -> Any:
        if (self._kind, name) not in _SLOTS:
            if (self._kind, name) == COUNTERS:
                return {}
            raise AttributeError(name)
        object.__setattr__(self, name, value := self._call.thaw(_SLOTS[self._kind, name]))
        return value

    def __setattr__(self, name: str, value: Any) -> None:
        object.__setattr__(self, name, value)
        if (self._kind, name) in _SLOTS:
            self._call.assigned[_SLOTS[self._kind, name]] = value


_STAND_INS = {kind: type(kind.__name__, (_Thawing, kind), {"_kind": kind}) for kind in (Desk, *PARTS)}


class _Call:
    """One run of the real code."""

    def __init__(self, rig: "Rig", snapshot: Snapshot) -> None:
        self.rig, self.snapshot = rig, snapshot
        self.read: dict[int, Any] = {}
        self.assigned: dict[int, Any] = {}
        self.locks: dict[Route, Lock] = {}
        desk, *parts = (self._stand_in(kind) for kind in _STAND_INS.values())
        desk.railway, desk.mode, desk.now, desk.parts = rig.railway, "exam", 0, Parts(zip(PARTS, parts, strict=True))
        self.desk: Desk = desk

    def _stand_in(self, kind: type) -> Any:
        stand_in: Any = object.__new__(kind)
        vars(stand_in)["_call"] = self
        return stand_in

    def thaw(self, slot: int) -> Any:
        kept = self.rig.values[self.snapshot[slot]]
        if slot == _HOLDER:  # it names the very locks of the other field, as they were before this call
            self.desk[Interlocking].locks  # noqa: B018
            value = {section: self.locks[route] for section, route in kept.items()}
        else:
            value = {key: _copy(each) for key, each in kept.items()} if _holds_records(kept) else kept.copy()
        if slot == _LOCKS:
            self.locks = dict(value)
        self.read[slot] = value
        return value

    def written(self) -> tuple[tuple[int, int], ...]:
        changes = []
        for slot, value in (self.read | self.assigned).items():
            if slot == _HOLDER:
                value = {section: lock.route for section, lock in value.items()}
            for train in value.values() if slot == _TRAINS else ():
                train.since = LONG_AGO
            if slot not in self.read or value != self.rig.values[self.snapshot[slot]]:
                changes.append((slot, self.rig.number(value)))
        return tuple(changes)


class _Result(NamedTuple):
    value: Any
    written: tuple[tuple[int, int], ...]


class Rig:
    def __init__(self, railway: Railway, place: Place) -> None:
        self.railway = railway
        self.values: list[Any] = []
        self._numbers: dict[Hashable, int] = {}
        # For each call, a tree: which field it reads next, and by that field's value the rest or the result.
        self._known: dict[Hashable, Any] = {}
        desk = Desk(railway, "exam", 0)
        # Spelt out, so that what has moved and come back is the same as what has never moved.
        desk[PointMachines].ordered = {points: points.normal for points in place.points.values()}
        desk[PointMachines].detected = dict(desk[PointMachines].ordered)
        desk[Crossings].states = {c: "open" for c in railway.crossings.values() if c.interlocked and c.place is place}
        desk[Block].directions = {stretch: desk[Block].direction(stretch) for stretch in railway.stretches.values()}
        self.start = tuple(self.number(getattr(desk if part is Desk else desk[part], name)) for part, name in FIELDS)

    def number(self, value: Any) -> int:
        members = value.items() if type(value) is dict else value
        if _holds_records(value):
            members = [(key, _frozen(each)) for key, each in members]
        number = self._numbers.setdefault((type(value) is dict, frozenset(members)), len(self.values))
        if number == len(self.values):
            self.values.append(value)
        return number

    def field(self, snapshot: Snapshot, part: type, name: str) -> Any:
        """To look at, never to change."""
        return self.values[snapshot[_SLOTS[part, name]]]

    def call(self, snapshot: Snapshot, function: Callable[..., T], *arguments: Hashable) -> tuple[T, Snapshot]:
        """What `function(desk, *arguments)` returns, and the state that it leaves."""
        node = self._known.get((function, arguments))
        while type(node) is tuple:
            node = node[1].get(snapshot[node[0]])
        value, written = node or self._run(snapshot, function, arguments)
        if not written:
            return value, snapshot
        after = list(snapshot)
        for slot, number in written:
            after[slot] = number
        return value, tuple(after)

    def _run(self, snapshot: Snapshot, function: Callable[..., Any], arguments: tuple[Hashable, ...]) -> _Result:
        call = _Call(self, snapshot)
        result = _Result(function(call.desk, *arguments), call.written())
        branches = self._known
        key: Hashable = function, arguments
        for slot in call.read:
            branches, key = branches.setdefault(key, (slot, {}))[1], snapshot[slot]
        branches[key] = result
        return result
