"""Taking things back: a signal to Stop, a route cancelled or released by force, a lost section declared clear."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import CONTROLLER, Desk, Event, Note
from forgalom.line.model import Section, Signal
from forgalom.signalling.counters import Counted, counted_at, reason_given
from forgalom.signalling.detection import ILK_5, SectionCleared
from forgalom.signalling.locking import ReleaseTimeRanOut, RouteReleased, SignalReplaced
from forgalom.signalling.state import Block, Interlocking, Lock, Occupancy

ILK_6 = Rule(
    "ILK-6",
    _("Once its signal has cleared, a route is taken back only by a counted and timed forced release."),
    ("K23 13.4.2", "K15 9.4.2", "R 12.3.2"),
    by_equipment=True,
)
# No check is registered for SignalStop, and none may ever be.
ILK_9 = Rule(
    "ILK-9",
    _("Any main signal can be put to Stop at once. No rule, form or confirmation delays that."),
    ("K23 13.4.5", "R 12.3.5"),
    by_equipment=True,
)


class SignalHeld(Event):
    signal: str
    held: bool

    def apply(self, desk: Desk) -> None:
        signal, held = desk.railway.signals[self.signal], desk[Block].held
        if signal.automatic:
            (held.add if self.held else held.discard)(signal)

    def book(self, desk: Desk) -> Iterator[Note]:
        signal = desk.railway.signals[self.signal]
        text = _("Signal {signal} put to Stop by hand.", signal=signal.name)
        if not self.held:
            text = _("Signal {signal} works automatically again.", signal=signal.name)
        yield Note(text, signal.place_name)


class RouteCancelled(RouteReleased):
    def book(self, desk: Desk) -> Iterator[Note]:
        route = desk.railway.routes[self.route]
        yield Note(_("Route {route} cancelled.", route=route.label), route.place_name)


class ReleaseStarted(Event):
    route: str
    releases_at: float

    def apply(self, desk: Desk) -> None:
        lock = desk[Interlocking].locks[desk.railway.routes[self.route]]
        lock.phase, lock.releases_at = "at-stop", self.releases_at
        desk.timers[ReleaseTimeRanOut(self.route)] = self.releases_at


class SignalStop(Command):
    """Puts a main signal to Stop. It is never refused, and repeating it does no harm."""

    only_stops = True
    signal: str
    place: str | None = None

    def posts(self, desk: Desk) -> tuple[str, ...]:
        if desk.railway.telephone:
            return ()
        return CONTROLLER, desk[Interlocking].operator(desk.railway.signal(self.place, self.signal).place)

    def resolve(self, desk: Desk) -> Self:
        signal = desk.railway.signal(self.place, self.signal)
        signal = signal.repeats or signal
        return replace(self, signal=signal.name, place=signal.place_name)

    def events(self, desk: Desk) -> Iterator[Event]:
        signal = desk.railway.signal(self.place, self.signal)
        lock = desk[Interlocking].lock_from(signal) if signal.routes else None
        if lock and lock.phase != "at-stop":
            yield SignalReplaced(lock.route.id)
            yield SignalHeld(signal.id, True)
        elif signal.automatic and signal not in desk[Block].held:
            yield SignalHeld(signal.id, True)

    def label(self, desk: Desk) -> Text:
        return _("Put to Stop")


class SignalRestore(Command):
    """Lets a block signal that was put to Stop work automatically again."""

    signal: str
    place: str | None = None

    def resolve(self, desk: Desk) -> Self:
        if desk.railway.signal(self.place, self.signal) not in desk[Block].held:
            raise BadInput(_("Signal {signal} is not being held at Stop.", signal=self.signal))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield SignalHeld(desk.railway.signal(self.place, self.signal).id, False)

    def label(self, desk: Desk) -> Text:
        return _("Let it work automatically")


class TakeBack(Command, abstract=True):
    place: str
    signal: str

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (desk[Interlocking].operator(desk.railway.place(self.place)),)

    def locks(self, desk: Desk) -> list[Lock]:
        """The routes set from the signal, and from a second entry signal that one of them leads to."""
        found: list[Lock] = []
        signal: Signal | None = desk.railway.signal(self.place, self.signal)
        while signal and (locks := [k for k in desk[Interlocking].locks.values() if k.route.signal is signal]):
            found += locks
            route = locks[-1].route
            signal = None if route.track or route.stretch else route.next
        return found

    def resolve(self, desk: Desk) -> Self:
        signal = desk.railway.signal(self.place, self.signal)
        if not signal.place or not self.locks(desk):
            raise BadInput(_("No route is set from signal {signal}.", signal=signal.title))
        return replace(self, place=signal.place.name, signal=signal.name)


class CancelRoute(TakeBack):
    """The ordinary, uncounted cancellation of a route whose signal has not yet cleared."""

    def events(self, desk: Desk) -> Iterator[Event]:
        return (RouteCancelled(lock.route.id) for lock in self.locks(desk))

    def label(self, desk: Desk) -> Text:
        return _("Cancel the route from {signal}", signal=self.signal)


class ForceRelease(TakeBack):
    """Puts the signal to Stop and frees the route after a delay. Counted."""

    reason: str

    def resolve(self, desk: Desk) -> Self:
        command = super().resolve(desk)
        if all(lock.releases_at is not None for lock in self.locks(desk)):
            raise BadInput(_("The forced release from {signal} is already running.", signal=self.signal))
        return replace(command, reason=reason_given(self.reason))

    def events(self, desk: Desk) -> Iterator[Event]:
        locks = self.locks(desk)
        what = _("Forced release of the route from {signal}.", signal=self.signal)
        yield Counted(self.place, self.tag, what, self.reason)
        for lock in locks:
            yield ReleaseStarted(lock.route.id, desk.now + lock.route.line.spec.settings.forced_release_s)

    def label(self, desk: Desk) -> Text:
        return _("Release the route from {signal} by force", signal=self.signal)


def take_back(lock: Lock) -> Offer | None:
    """The lawful way to be rid of a route that no train is using."""
    assert lock.route.place
    names = lock.route.place.name, lock.route.signal.name
    if lock.entered or lock.releases_at is not None:
        return None
    return forced_release(lock) if lock.has_cleared else Offer(CancelRoute(*names))


def forced_release(lock: Lock) -> Offer:
    return Offer(ForceRelease(lock.route.place_name or "", lock.route.signal.name, ""), ("reason",), grave=True)


def stranded(desk: Desk, lock: Lock) -> bool:
    """Its train has gone through or turned back, and a failure has kept the route from releasing."""
    train = desk[Occupancy].trains.get(lock.train or "")
    inside = train and any(section in lock.held and not section.berth_of for section in train.sections)
    awaited = train and lock.awaits_tail and lock.held[0] not in desk[Occupancy].occupied
    return lock.entered and not inside and not awaited and lock.releases_at is None


@ILK_6.checks(CancelRoute)
def the_signal_has_not_cleared(desk: Desk, command: CancelRoute) -> Iterator[Objection]:
    if lock := next((lock for lock in command.locks(desk) if lock.has_cleared or lock.entered), None):
        yield Objection(
            _("{signal} has shown proceed, and a driver may have seen it.", signal=lock.route.signal.title),
            _(
                "Use the forced release, which waits {seconds} s.",
                seconds=lock.route.line.spec.settings.forced_release_s,
            ),
            (lock.route.signal.id,),
            forced_release(lock),
        )


@ILK_6.checks(ForceRelease)
def no_train_is_in_the_route(desk: Desk, command: ForceRelease) -> Iterator[Objection]:
    """The controller answers for a release being safe (K23 13.4.2); it never is with the train's head inside."""
    for lock in command.locks(desk):
        train = desk[Occupancy].trains.get(lock.train or "")
        if lock.entered and train and train.sections[-1] in lock.held and not train.sections[-1].berth_of:
            reason = _("{train} is running through this route.", train=lock.train or "")
            yield Objection(reason, _("Wait until the train has released that route."), (train.sections[-1].id,))


class DeclaredFalse(Event):
    section: str

    def apply(self, desk: Desk) -> None:
        desk[Occupancy].declared.add(desk.railway.sections[self.section])


class SectionCommand(Command, abstract=True):
    """A section is named by its track, its points or the signal that leads into it; or by its id."""

    section: str

    def of(self, desk: Desk) -> Section:
        return desk.railway.sections.get(self.section) or desk.railway.section(
            getattr(self, "place", None), self.section
        )


class ConfirmClear(SectionCommand):
    """Declares that a section is really clear, though it shows occupied or its detection was lost. Counted."""

    prepares = True
    reason: str
    place: str | None = None

    def resolve(self, desk: Desk) -> Self:
        occupancy, section = desk[Occupancy], self.of(desk)
        if section not in occupancy.lost and not (occupancy.stray(section) and section not in occupancy.declared):
            raise BadInput(_("There is no doubt about {section} to be cleared up.", section=section.label))
        return replace(self, reason=reason_given(self.reason))

    def events(self, desk: Desk) -> Iterator[Event]:
        section = self.of(desk)
        place = counted_at(section.stretch) if section.stretch else section.place_name or ""
        yield Counted(place, self.tag, _("Confirmed clear: {section}.", section=section.label), self.reason)
        shown = section.detected and section not in desk[Occupancy].lost
        yield DeclaredFalse(section.id) if shown else SectionCleared(section.id)

    def label(self, desk: Desk) -> Text:
        return _("Confirm that it is clear")


def confirm_clear(section: Section) -> Offer:
    return Offer(ConfirmClear(section.id, ""), ("reason",), grave=True)


@ILK_5.checks(ConfirmClear)
def the_train_is_seen_beyond(desk: Desk, command: ConfirmClear) -> Iterator[Objection]:
    occupancy, section = desk[Occupancy], command.of(desk)
    number = occupancy.train_in(section)
    if number:
        sections = occupancy.trains[number].sections
        behind_it = any(s not in occupancy.lost for s in sections[: sections.index(section)])
        if behind_it or sections[-1] is section:
            reason = _("{train} was last seen there.", train=number)
            yield Objection(reason, _("Wait until the train is seen beyond the section."), (section.id,))


@offers(Signal)
def stop_and_take_back(desk: Desk, signal: Signal) -> Iterator[Offer]:
    place = signal.place_name
    if signal.automatic:
        yield Offer((SignalRestore if signal in desk[Block].held else SignalStop)(signal.name, place))
    locks = [lock for lock in desk[Interlocking].locks.values() if lock.route.signal is signal]
    if place and locks:
        if locks[-1].phase != "at-stop":
            yield Offer(SignalStop(signal.name, place))
        if any(lock.releases_at is None for lock in locks):
            yield Offer(CancelRoute(place, signal.name))
            if any(lock.has_cleared or lock.entered for lock in locks):
                yield forced_release(locks[0])


@offers(Section)
def declare_clear(desk: Desk, section: Section) -> Iterator[Offer]:
    occupancy = desk[Occupancy]
    if section in occupancy.lost or (occupancy.stray(section) and section not in occupancy.declared):
        yield confirm_clear(section)
