"""Putting the describer right: on a driver's word, by a correction, or for a train that sets back behind a signal."""

from collections.abc import Iterable, Iterator
from math import inf

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import PRACTICE, Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.layout import SAME_JOINT_M
from forgalom.line.model import Section, Signal
from forgalom.procedures.failures.fault_book import Failures, still_held
from forgalom.signalling.block import turn
from forgalom.signalling.cancelling import ConfirmClear, confirm_clear, take_back
from forgalom.signalling.describer import hold_the_unwired_section_ahead
from forgalom.signalling.detection import DetectionLost, SectionCleared, SectionOccupied
from forgalom.signalling.locking import RouteEntered, supervise
from forgalom.signalling.state import Block, Described, Interlocking, Occupancy
from forgalom.traffic.acceptance import PER_1, lacks_permission
from forgalom.traffic.authority import LetsGo
from forgalom.traffic.formulas import signed
from forgalom.traffic.locating import PER_17, DoubtEnded, LocateTrain, TrainLocated, takes_it_there
from forgalom.traffic.outages import COM_4, out_of_reach
from forgalom.traffic.permissions import Permissions, choose_track
from forgalom.traffic.posts import note
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import CentralCommand, Journey, Roster, TrainEvent
from forgalom.traffic.stopping import LetProceed
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Doubt, Span, Stand, stands_at
from forgalom.working.central.degraded.intervals import Intervals
from forgalom.working.central.degraded.symptoms import a_circuit_misses_a_train, what_was_taken_for_its_head, where
from forgalom.working.central.degraded.tails import DEG_7, Tails, hold
from forgalom.working.central.progress import StandConfirmed, stretch_of
from forgalom.working.central.reports import ArrivalConfirmed, RunOutAwaited, RunOutDue, follow, not_shown_at
from forgalom.working.central.standing import OverrunReported, WaitingReported

DEG_14 = Rule(
    "DEG-14",
    _("A train that has passed a station signal with no route locked for it sets back behind that signal first."),
    (PRACTICE,),
)


class Redescribed(TrainEvent):
    """The train stands in these `sections`, from its tail to its head, and no longer in the others that it had."""

    sections: tuple[str, ...]

    def apply(self, desk: Desk) -> None:
        journey, occupancy = self.journey(desk), desk[Occupancy]
        sections, train = [desk.railway.sections[name] for name in self.sections], journey.train
        head, direction, before = sections[-1], journey.direction, occupancy.trains.get(self.train)
        since = before.since if before and before.head is head else desk.now
        occupancy.trains[self.train] = Described(direction, sections, since, train.length_m, train.light)
        occupancy.lost |= {section for section in sections if section.detected} - occupancy.occupied
        occupancy.occupied.update(sections)
        reached = head.end(direction) * direction
        for section in (s for s in (before.sections if before else ()) if s not in occupancy.lost):
            if section.end(direction) * direction < reached and not occupancy.train_in(section):
                occupancy.left_by[section] = self.train  # it may have lost vehicles there
        occupancy.left_by = {
            s: n
            for s, n in occupancy.left_by.items()
            if n != self.train or (s not in sections and s.end(direction) * direction < reached)
        }
        desk[Block].departing = {s: sent for s, sent in desk[Block].departing.items() if sent.train != self.train}
        for lock in desk[Interlocking].locks.values():
            whole = len(lock.held) == len(lock.route.sections)
            if lock.train == self.train and whole and lock.route.signal.x * direction >= reached - SAME_JOINT_M:
                lock.entered = False
        _bring_the_run_there(desk, journey, sections)


def _bring_the_run_there(desk: Desk, journey: Journey, sections: list[Section]) -> None:
    head, direction, visit = sections[-1], journey.direction, journey[Visit]
    lock, behind = desk[Interlocking].holder.get(head), journey.direction.opposite
    leaving = head.place is not None and head.end(behind) * direction >= max(
        (t.berth.end(direction) * direction - SAME_JOINT_M for t in head.place.tracks.values() if t.berth), default=inf
    )
    if head.berth_of or (head.place and (leaving or (lock and lock.route.stretch))):
        journey.at = head.place or journey.at
    elif stretch := head.stretch or next(iter(journey.line.leaving(head.place_name or "", behind)), None):
        journey.at = stretch.towards(behind)
    if visit.track is not head.berth_of:
        unstarted = journey.at is journey.origin and journey.at not in journey[Reports].dispatched
        journey.parts[Visit] = Visit(head.berth_of, desk.now, placed=unstarted) if head.berth_of else Visit()
    ends = (head.stretch.start.kind, head.stretch.end.kind) if head.stretch else ()
    journey.stage, journey.on = "running", head.stretch if "boundary" in ends else None
    held = journey[Permissions].held
    for stretch, permission in list(held.items()):
        if stretch.along(direction)[-1].end(direction) * direction < sections[0].end(direction) * direction:
            del held[stretch]
        elif stretch is permission.stretch:
            permission.used = not head.berth_of and journey.along(journey.at) >= journey.along(stretch.towards(behind))
    journey[Reports].departed = {
        place: at for place, at in journey[Reports].departed.items() if place is not journey.at or not head.berth_of
    }


def back_from(desk: Desk, journey: Journey, head: Section) -> list[Section]:
    """The sections that a train with its head there can fill: those behind it that are occupied, for its length."""
    occupancy, sections, behind = desk[Occupancy], [head], journey.direction.opposite
    own = occupancy.trains[journey.number].sections if journey.number in occupancy.trains else []
    while sum(section.x1 - section.x0 for section in sections[:-1]) < journey.train.length_m:
        held = (s for s in sections[0].next[behind] if s in own or (s in occupancy.occupied and occupancy.stray(s)))
        if not (before := max(held, key=own.__contains__, default=None)):
            break
        sections.insert(0, before)
    return sections


def redescribe(desk: Desk, journey: Journey, sections: list[Section]) -> list[Event]:
    """What was held only because the train was thought to be there is let go."""
    occupancy, number, direction = desk[Occupancy], journey.number, journey.direction
    reached = sections[-1].end(direction) * direction
    given_up = [s for s in occupancy.trains[number].sections if s not in sections] if number in occupancy.trains else []
    others_in = {s for other, train in occupancy.trains.items() if other != number for s in train.sections}
    events: list[Event] = [Redescribed(number, tuple(section.id for section in sections))]
    doubt = journey[Doubt].span
    unshown = {*given_up, *((doubt.sections or ()) if doubt else ())}
    ahead = (s for s in unshown if not s.detected and s.end(direction) * direction > reached)
    lost = (s for s in unshown if s in occupancy.lost)
    events += [SectionCleared(s.id) for s in sorted({*lost, *ahead} - others_in - {*sections}, key=lambda s: s.id)]
    never_in = (s for s, trains in desk[Tails].holds.items() if number in trains)
    if stretches := tuple(
        s.id
        for s in never_in
        if s.along(direction)[0].end(direction) * direction > reached
        and (sections[-1].berth_of or sections[-1].stretch)
    ):
        events.append(NeverEntered(number, stretches))
    return events


class NeverEntered(TrainEvent):
    stretches: tuple[str, ...]

    def apply(self, desk: Desk) -> None:
        desk[Tails].free(self.train, (desk.railway.stretches[name] for name in self.stretches))


@after(Redescribed)
def the_routes_and_the_block_follow(desk: Desk, event: Redescribed) -> Iterator[Event]:
    journey, occupancy = event.journey(desk), desk[Occupancy]
    train, direction = occupancy.trains[event.train], journey.direction
    for lock in list(desk[Interlocking].locks.values()):
        passed = lock.route.signal.x * direction < train.head.end(direction) * direction - SAME_JOINT_M
        its_own = lock.train == event.train or (not lock.train and train.head in lock.held)
        if its_own and passed and not lock.entered and lock.route.signal.direction is direction:
            yield RouteEntered(lock.route.id, event.train)
    yield from supervise(desk, event)
    if stretch := train.head.stretch:
        yield from turn(desk, stretch, direction)
        if stretch in desk[Intervals].on or train.light:
            yield from hold(desk, event.train, stretch)
        yield from hold_the_unwired_section_ahead(desk, SectionOccupied(train.head.id, event.train))
    yield from what_was_taken_for_its_head(desk, event)
    if train.head in occupancy.lost and len(train.sections) < 3 and not journey[Stand].setting_back:
        yield from a_circuit_misses_a_train(desk, DetectionLost(train.head.id))


def _on_the_open_line(desk: Desk, journey: Journey, event: TrainLocated) -> list[Section]:
    (start, end), occupancy, direction = event.ends(desk), desk[Occupancy], journey.direction
    tracks = [s for s in journey.line.stretches if s.start.x <= min(start.x, end.x) and max(start.x, end.x) <= s.end.x]
    tracks = [stretch for stretch in tracks if event.track in (None, stretch.track.name)]
    if not tracks:
        raise BadInput(_("Name two places with no station between them, and a track that joins them."))
    stretch = max(
        tracks, key=lambda each: (journey.number in occupancy.on(each), each is choose_track(desk, journey, tracks))
    )
    way = [s for s in stretch.along(direction) if s.x0 <= max(start.x, end.x) and min(start.x, end.x) <= s.x1]
    if not way:
        if start.kind == "spot":
            raise BadInput(_("{name} is not on that part of the open line.", name=start.name))
        way = [min(stretch.sections, key=lambda section: abs(section.x0 - start.x))]
    # Where circuits show something that may be the train, it is there. Where none does, it may be anywhere.
    shown = [i for i, s in enumerate(way) if occupancy.stray(s) or occupancy.train_in(s) == journey.number]
    way = way[shown[0] : shown[-1] + 1] if shown else way
    return [*back_from(desk, journey, way[0]), *way[1:]]


class HeldInDoubt(TrainEvent):
    """Until the correction is confirmed the describer goes on following the train, and these count as occupied too."""

    sections: tuple[str, ...]

    def apply(self, desk: Desk) -> None:
        journey, occupancy = self.journey(desk), desk[Occupancy]
        sections = {desk.railway.sections[name] for name in self.sections}
        occupancy.lost |= {section for section in sections if section.detected} - occupancy.occupied
        occupancy.occupied |= sections
        journey[Doubt].span = Span.over(journey.line, sections)


after(HeldInDoubt)(supervise)


@PER_17.checks(ConfirmClear)
def no_train_is_said_to_be_there(desk: Desk, command: ConfirmClear) -> Iterator[Objection]:
    for number, journey in desk[Roster].journeys.items():
        doubt = journey[Doubt].span
        if doubt and command.of(desk) in (doubt.sections or ()):
            reason = _("{train} may be in the way: {where}.", train=number, where=doubt.label)
            yield Objection(reason, _("Wait until it is clear, or find out where it is."))


@prompts
def sections_held_for_nothing(desk: Desk) -> Iterator[Prompt]:
    """Held for a train that has since been put elsewhere, with no fault whose checklist would free them."""
    occupancy = desk[Occupancy]
    unwired = (s for s in occupancy.occupied if not s.detected and s not in occupancy.left_by)
    for section in sorted(filter(occupancy.stray, {*occupancy.lost, *unwired}), key=lambda section: section.id):
        listed = any(section in still_held(desk, failure) for failure in desk[Failures].open.values())
        if not listed and not any(no_train_is_said_to_be_there(desk, ConfirmClear(section.id, ""))):
            text = _("{section} has not been confirmed clear.", section=where(section))
            yield Prompt("held", Urgency.NOW, 0, text, (confirm_clear(section),), rule=DEG_7, object=section.id)


def reported_out_unseen(desk: Desk, journey: Journey) -> bool:
    """The neighbour has it complete, but the circuits did not follow it there. One of the two is wrong."""
    end, running_out = journey.destination, RunOutDue(journey.number, True) in desk.timers
    return journey.line.central and end.kind == "boundary" and end in journey[Reports].arrived and not running_out


@prompts
def trains_reported_out_unseen(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        if reported_out_unseen(desk, journey) and number in desk[Occupancy].trains:
            end = journey.destination
            text = not_shown_at(number, end)
            there = Offer(LocateTrain(number, "", at=end.name, confirmed=True), ("reason",), grave=True)
            yield Prompt("unseen", Urgency.NOW, journey[Reports].arrived[end], text, (there,), number, PER_17)


@takes_it_there.here
def in_the_describer(desk: Desk, event: TrainLocated) -> Iterable[Event]:
    journey, (start, end) = event.journey(desk), event.ends(desk)
    if event.section:
        sections = back_from(desk, journey, desk.railway.sections[event.section])
    elif start is end and start.kind == "station":
        track = desk.railway.track(start.name, event.track) if event.track else journey[Visit].track
        if not track or track.place is not start or not track.berth:
            raise BadInput(_("Say on which main track of {place} it is.", place=start.name))
        sections = back_from(desk, journey, track.berth)
    else:
        sections = _on_the_open_line(desk, journey, event)
    seen = desk[Occupancy].trains.get(event.train)
    if seen and not event.confirmed:
        return (
            [HeldInDoubt(event.train, tuple(s.id for s in sections))]
            if sections != seen.sections
            else [DoubtEnded(event.train)]
        )
    events = redescribe(desk, journey, sections)
    if start is end is journey.destination and reported_out_unseen(desk, journey):
        return [*events, ArrivalConfirmed(event.train, end.name, True), RunOutAwaited(event.train, True)]
    stands = sections[-1].berth_of and (
        journey.stage != "running" or journey[Stand].stopped or stands_at(desk, journey) is sections[-1].place
    )
    return [*events, *([StandConfirmed(event.train)] if stands else [])]


@after(WaitingReported)
def the_driver_knows_better_than_the_describer(desk: Desk, event: WaitingReported) -> Iterator[Event]:
    journey, section = event.journey(desk), desk.railway.signals[event.signal].piece.section
    if journey[Stand].setting_back:
        yield SetBackEnded(event.train)
    if not (yield from follow(desk, journey, lambda reached: reached is section)):
        yield from redescribe(desk, journey, back_from(desk, journey, section))
    if section.berth_of:
        yield StandConfirmed(event.train)


@after(OverrunReported)
def its_head_is_beyond_the_signal(desk: Desk, event: OverrunReported) -> Iterator[Event]:
    journey, signal = event.journey(desk), desk.railway.signals[event.signal]
    head, beyond = desk[Occupancy].trains[event.train].head, signal.piece.links[signal.direction][0].piece.section
    short = head.end(journey.direction) * journey.direction <= signal.x * journey.direction + SAME_JOINT_M
    if short and not (yield from follow(desk, journey, lambda section: section is beyond)):
        yield from redescribe(desk, journey, back_from(desk, journey, beyond))


class SettingBack(TrainEvent):
    signal: str
    sections: tuple[str, ...]  # beyond the signal, which it will leave

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        journey[Stand].setting_back, journey[Stand].since = True, desk.now
        beyond = {desk.railway.sections[name] for name in self.sections}
        desk[Occupancy].shunted |= beyond
        journey.parts[Doubt] = Doubt(Span.over(journey.line, beyond), self, desk.now)

    def book(self, desk: Desk) -> Iterator[Note]:
        signal = desk.railway.signals[self.signal]
        words = "{train:A} számú vonat lépésben, a váltókat ellenőrizve {signal:a} jelű jelző elé visszatolhat."
        text = _("{train} may set back behind {signal}.", train=self.train, signal=signal.title)
        yield note(self.journey(desk), text, signed(desk, words, train=self.train, signal=signal.name))


class SetBackEnded(TrainEvent):
    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        if isinstance(order := journey[Doubt].cause, SettingBack):
            desk[Occupancy].shunted -= {desk.railway.sections[name] for name in order.sections}
            journey.parts[Doubt] = Doubt()
        journey.parts[Stand] = Stand(journey[Stand].told_to_stop, signal=journey[Stand].signal, since=desk.now)


after(SetBackEnded)(what_was_taken_for_its_head)


class SetBackTrain(CentralCommand, LetsGo):
    """Lets a train that has passed a station signal at Stop set back behind it. Its driver reports waiting there."""

    prepares = True

    def signal(self, desk: Desk) -> Signal:
        journey = self.journey(desk)
        signal, seen = journey[Stand].overran, desk[Occupancy].trains.get(journey.number)
        near = seen and signal and any(s.place is signal.place or s is signal.piece.section for s in seen.sections)
        if not signal or not signal.routes or not near or journey[Stand].setting_back:
            raise BadInput(_("{train} does not stand just beyond a station signal.", train=journey.number), DEG_14.id)
        return signal

    def way(self, desk: Desk) -> list[Section]:
        """What it will stand on, and all that it may run over to get there."""
        signal, journey = self.signal(desk), self.journey(desk)
        direction, head = journey.direction, desk[Occupancy].trains[journey.number].head
        routes = [route for route in signal.routes if head in (*route.sections, *route.beyond)] or signal.routes
        passed = (
            s
            for route in routes
            for s in route.sections
            if s.end(direction) * direction <= head.end(direction) * direction
        )
        return list(dict.fromkeys((signal.piece.section, *passed, *desk[Occupancy].trains[journey.number].sections)))

    def events(self, desk: Desk) -> Iterator[Event]:
        signal, journey = self.signal(desk), self.journey(desk)
        sections = back_from(desk, journey, signal.piece.section)
        yield SettingBack(self.train, signal.id, tuple(s.id for s in self.way(desk) if s not in sections))
        yield from redescribe(desk, journey, sections)

    def label(self, desk: Desk) -> Text:
        return _("Have {train} set back", train=self.train)


@DEG_14.checks(LetProceed)
def a_route_is_locked_under_it(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    journey = command.journey(desk)
    signal, seen = journey[Stand].overran, desk[Occupancy].trains.get(journey.number)
    if not signal or not signal.routes or not seen:
        return
    lock = desk[Interlocking].holder.get(seen.head)
    routed = lock and lock.train == journey.number and lock.entered
    if journey[Stand].setting_back or not (routed or seen.head.stretch or seen.head.berth_of):
        reason = _("No route is locked for {train} beyond {signal}.", train=journey.number, signal=signal.title)
        back = SetBackTrain(journey.number)
        yield Objection(reason, back.label(desk), (signal.id,), None if journey[Stand].setting_back else Offer(back))


@PER_1.checks(LetProceed)
def one_that_ran_out_unasked_is_accepted_first(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    journey = command.journey(desk)
    if (stretch := stretch_of(desk, journey)) and not journey.train.works and journey.at.kind == "station":
        yield from lacks_permission(journey, journey.at, stretch)


@DEG_14.checks(SetBackTrain)
def no_route_is_set_behind_it(desk: Desk, command: SetBackTrain) -> Iterator[Objection]:
    holders = (desk[Interlocking].holder.get(section) for section in command.way(desk))
    for lock in {lock.route: lock for lock in holders if lock and lock.train != command.train}.values():
        other = desk[Roster].journeys.get(lock.train or "")
        if lock.phase == "at-stop" and (not lock.entered or not other or other[Stand].stopped):
            continue
        reason = _("It conflicts with route {route}.", route=lock.route.label)
        yield Objection(reason, _("Take the route back first."), (lock.route.signal.id,), take_back(lock))


@COM_4.checks(SetBackTrain)
def its_driver_can_be_told(desk: Desk, command: SetBackTrain) -> Iterator[Objection]:
    return out_of_reach(desk)


@offers(Journey)
def set_it_back(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey[Stand].overran:
        yield Offer(SetBackTrain(journey.number), grave=True)
