"""Key locks: each key frees the next, so a place is opened in one order and closed in the reverse."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, Self

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.line.spec import KeyLock
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import GrantPermission
from forgalom.traffic.posts import controllers
from forgalom.traffic.runs import Journey, TrainCommand, TrainEvent
from forgalom.working.telephone.holding import CrewCommand, Movement, by_telephone
from forgalom.working.telephone.leave import has_leave
from forgalom.working.telephone.separation import LEAVES, let_go
from forgalom.working.telephone.spans import way

KEY_6 = Rule(
    "KEY-6",
    _("Key locks are opened in their sequence and closed in reverse. No train runs there until all is normal again."),
    ("T 3.3.4", "T 6.5", "M 3.3–3.5"),
)


@dataclass
class KeyLocks:
    open: dict[Place, int] = field(default_factory=dict)  # how many of a place's locks, from the first


def lock_step(lock: KeyLock, opening: bool) -> Text:
    name = lock.name or ""
    if lock.kind == "points" and not name:
        return _("Take out the point keys") if opening else _("Lock the points and put their keys back")
    steps = {
        "master-key": (_("Put the master key in"), _("Take the master key out")),
        "signal": (_("Put signal {name} to Stop", name=name), _("Clear signal {name} again", name=name)),
        "key-frame": (_("Release the key frame"), _("Lock the key frame")),
        "derailer": (_("Open {name}", name=name), _("Close and lock {name}", name=name)),
        "points": (_("Unlock points {name}", name=name), _("Lock points {name} normal", name=name)),
    }
    return steps[lock.kind][not opening]


class KeyLockWorked(TrainEvent):
    index: int
    opening: bool

    def apply(self, desk: Desk) -> None:
        journey, locks = self.journey(desk), desk[KeyLocks].open
        locks[journey.at] = count = self.index + self.opening
        if not count:
            del locks[journey.at]
        if leave := journey[Movement].leave:
            leave.opened, leave.since = (
                leave.opened or not self.opening or count == len(journey.at.local.key_locks),
                desk.now,
            )

    def book(self, desk: Desk) -> Iterator[Note]:
        place = self.journey(desk).at
        step = lock_step(place.local.key_locks[self.index], self.opening)
        yield Note(_("Done at {place}: {step}.", place=place.name, step=step), place.name, self.train)


class WorkKeyLock(CrewCommand):
    """Turns one key lock where the train stands, `to` `open` or `normal`."""

    lock: str
    to: Literal["open", "normal"]

    def index(self, desk: Desk) -> int:
        place = self.journey(desk).at
        missing = _("{place} has no key lock {name}.", place=place.name, name=self.lock)
        return find({lock.id: index for index, lock in enumerate(place.local.key_locks)}, self.lock, missing)

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        if journey.under_way or journey.stage != "running":
            raise BadInput(
                _("{train} is not known to be standing complete at a place on the line.", train=journey.number)
            )
        if (self.index(desk) < desk[KeyLocks].open.get(journey.at, 0)) == (self.to == "open"):
            raise BadInput(_("That is already known. {text}", text=self.label(desk)))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        if not any(the_keys_come_in_order(desk, self)):  # not even in an exam does a lock give up a trapped key
            yield KeyLockWorked(self.train, self.index(desk), self.to == "open")

    def label(self, desk: Desk) -> Text:
        return lock_step(self.journey(desk).at.local.key_locks[self.index(desk)], self.to == "open")


def next_turn(desk: Desk, journey: Journey, opening: bool) -> WorkKeyLock | None:
    locks, count = journey.at.local.key_locks, desk[KeyLocks].open.get(journey.at, 0)
    if count == (len(locks) if opening else 0):
        return None
    return WorkKeyLock(journey.number, locks[count if opening else count - 1].id, "open" if opening else "normal")


@KEY_6.checks(WorkKeyLock)
def the_keys_come_in_order(desk: Desk, command: WorkKeyLock) -> Iterator[Objection]:
    due = next_turn(desk, command.journey(desk), command.to == "open")
    if due and due.index(desk) != command.index(desk):
        yield Objection(_("That key is not free yet."), due.label(desk), action=Offer(due))


class LocksFoundNormal(Event):
    place: str
    name: str

    def apply(self, desk: Desk) -> None:
        del desk[KeyLocks].open[desk.railway.places[self.place]]

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _(
            "{name} has found the equipment of {place} normal and locked.", name=verbatim(self.name), place=self.place
        )
        yield Note(text, self.place, also=controllers(desk))


class ConfirmLocked(Command):
    """Somebody on the spot, of that `name`, confirms that a place left open is normal and locked."""

    place: str
    name: str

    def resolve(self, desk: Desk) -> Self:
        place = desk.railway.place(self.place)
        if place not in desk[KeyLocks].open:
            raise BadInput(_("No key lock is open at {place}.", place=place.name))
        return replace(self, place=place.name, name=typed(self.name, _("The name")))

    def events(self, desk: Desk) -> Iterator[Event]:
        yield LocksFoundNormal(self.place, self.name)

    def label(self, desk: Desk) -> Text:
        return _("It has been found locked")


def _left_open(place: Place) -> Text:
    return _("The equipment of {place} is not normal and locked.", place=place.name)


def still_open(desk: Desk, places: Iterable[Place]) -> Iterator[Objection]:
    for place in places:
        if place in desk[KeyLocks].open:
            yield Objection(_left_open(place), _("Have it restored, in the reverse order."))


@KEY_6.checks(GrantPermission, *LEAVES)
def all_is_normal_on_its_way(desk: Desk, command: TrainCommand) -> Iterator[Objection]:
    if journey := let_go(desk, command):
        yield from still_open(desk, journey.line.between(*way(desk, command)))


@prompts
def locks_left_open(desk: Desk) -> Iterator[Prompt]:
    for place in desk[KeyLocks].open:
        if not any(journey.at is place and has_leave(journey) for journey in by_telephone(desk)):
            found = Offer(ConfirmLocked(place.name, ""), ("name",))
            yield Prompt("unlocked", Urgency.LATE, 0, _left_open(place), (found,), rule=KEY_6, detail=place.name)


@offers(Journey)
def turn_a_key(desk: Desk, journey: Journey) -> Iterator[Offer]:
    for opening in (True, False):
        if (has_leave(journey) or not opening) and (turn := next_turn(desk, journey, opening)):
            yield Offer(turn)


@handed_over(KeyLocks)
def open_locks(desk: Desk) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Work"), _left_open(place)) for place in desk[KeyLocks].open)
