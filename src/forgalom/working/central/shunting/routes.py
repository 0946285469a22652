"""Setting a shunting route, and shunting beyond the limit towards the open line."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, ClassVar, Literal, Self

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Fact, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import notes, offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import EVEN, ODD, Section, Stretch
from forgalom.line.stock import STOCK
from forgalom.procedures.closures.bars import Closure, closes, closures
from forgalom.procedures.closures.ways import in_the_way
from forgalom.procedures.shunting.vehicles import SHU_1, SHU_3, TOPIC
from forgalom.procedures.works.register import WRK_1
from forgalom.signalling.points import ILK_3
from forgalom.signalling.routes import ILK_1, ILK_2
from forgalom.signalling.shunting import (
    EngineRejoined,
    ShuntRouteReleased,
    conflicts,
    lock_way,
    points_in_use,
    unproved,
)
from forgalom.signalling.state import Interlocking, Occupancy, ShuntLock
from forgalom.signalling.ways import Way, ways_from, ways_of
from forgalom.traffic import authority
from forgalom.traffic.authority import Authority, Clearance
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.runs import Journey, journey_of, on_central_lines
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Span
from forgalom.working.central.degraded.open_line import neighbour
from forgalom.working.central.degraded.symptoms import OccupationWatched
from forgalom.working.central.meets import STN_5, cannot_carry
from forgalom.working.central.shunting.leave import without_leave
from forgalom.working.central.shunting.state import (
    LeadersWord,
    Shunted,
    Shunter,
    ShuntingCommand,
    ShuntingEvent,
    engine_at,
    engine_end,
)
from forgalom.working.central.works.point_work import unwarned

SHU_2 = Rule(
    "SHU-2",
    _("Shunting goes beyond the limit only by special leave, with no train approaching and the neighbour's consent."),
    ("K23 6.6",),
)


def ways_open_to(desk: Desk, journey: Journey) -> dict[str, Way]:
    """By what `to` calls them: from a lead the tracks; from a track the places, and sides, that its leads face."""
    there = engine_at(desk, journey)
    if isinstance(there, Section):
        return {way.track.name: way for way in ways_of(journey.line).values() if way.lead is there}
    named = (
        (f"{w.stretch.towards(w.end).name}/{w.stretch.track.name}", w) for w in (ways_from(there) if there else ())
    )
    return {name.removesuffix("/line"): way for name, way in named}


class SetShuntRoute(ShuntingCommand):
    """Sets the route for a train's next shunting movement.

    From a track it goes `to` the lead that faces the place named, as `Galambos` or `Kiskunfélegyháza/left`. From a lead
    it goes `to` a track.
    """

    to: str

    def way(self, desk: Desk) -> Way:
        journey = self.journey(desk)
        if not (ways := ways_open_to(desk, journey)):
            raise BadInput(_("No shunting route can be set for {train} now.", train=journey.number))
        return find(ways, self.to, _("No shunting route leads to {name}.", name=self.to[:60]))

    def inward(self, desk: Desk) -> bool:
        return isinstance(engine_at(desk, self.journey(desk)), Section)

    def resolve(self, desk: Desk) -> Self:
        self.way(desk)
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        return lock_way(desk, self.train, self.way(desk), self.inward(desk))

    def label(self, desk: Desk) -> Text:
        return _("Shunt: {route}", route=self.way(desk).label(self.inward(desk)))


class _AboutTheRoute(ShuntingCommand, abstract=True):
    def lock(self, desk: Desk, phase: str) -> ShuntLock:
        lock = desk[Interlocking].shunts.get(self.train)
        if not lock or lock.phase != phase:
            raise BadInput(_("The shunting route of {train} is in no state for that.", train=self.train))
        return lock


class CancelShuntRoute(_AboutTheRoute):
    """Takes back a shunting route that is not yet ready."""

    def resolve(self, desk: Desk) -> Self:
        self.lock(desk, "setting")
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ShuntRouteReleased(self.train, False)

    def label(self, desk: Desk) -> Text:
        return _("Cancel the shunting route")


class EngineMoved(ShuntingEvent):
    def book(self, desk: Desk) -> Iterator[Note]:
        lock = desk[Interlocking].shunts[self.train]
        where = _("track {name}", name=lock.way.track.name) if lock.inward else lock.way.lead_label
        yield self.note(desk, _("The shunting movement of {train} stands on {where}.", train=self.train, where=where))


class ReportShunted(_AboutTheRoute, LeadersWord, Fact):
    """The movement has come to a stand at the end of its route, which is then released."""

    def events(self, desk: Desk) -> Iterator[Event]:
        self.lock(desk, "cleared")
        yield from (EngineMoved(self.train), ShuntRouteReleased(self.train, True))

    def label(self, desk: Desk) -> Text:
        return _("The movement stands")


class RanRound(ShuntingEvent):
    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        journey = self.journey(desk)
        journey[Shunted].engine_behind, journey[Shunter].job_done = not journey[Shunted].engine_behind, True

    def book(self, desk: Desk) -> Iterator[Note]:
        yield self.note(desk, _("The engine of {train} has run round.", train=self.train))


@after(ShuntRouteReleased)
def the_engine_is_back_on_its_train(desk: Desk, event: ShuntRouteReleased) -> Iterator[Event]:
    journey, lock = journey_of(desk, event.train), event.lock(desk)
    if lock.inward and lock.way.track is journey[Visit].track:
        job = journey[Shunter].job
        if event.used and job and job.kind == "run-round" and lock.way.end is not engine_end(journey):
            yield RanRound(event.train)
        yield EngineRejoined(event.train)
    # Whatever still shows occupied behind the movement is now nobody's.
    yield from (OccupationWatched(s.id) for s in lock.way.sections if desk[Occupancy].stray(s))


@ILK_1.checks(SetShuntRoute)
def the_way_is_proved(desk: Desk, command: SetShuntRoute) -> Iterator[Objection]:
    yield from unproved(desk, command.train, command.way(desk))
    place, interlocking = command.place(desk), desk[Interlocking]
    if place in interlocking.cut_off and place not in interlocking.local:
        yield Objection(_("{place} does not obey remote control.", place=place.name), _("Wait for the repair."))


@ILK_2.checks(SetShuntRoute)
def it_conflicts_with_nothing(desk: Desk, command: SetShuntRoute) -> Iterator[Objection]:
    return conflicts(desk, command.train, command.way(desk))


@ILK_3.checks(SetShuntRoute)
def its_points_are_free(desk: Desk, command: SetShuntRoute) -> Iterator[Objection]:
    return points_in_use(desk, command.way(desk))


@SHU_1.checks(SetShuntRoute)
def it_has_leave(desk: Desk, command: SetShuntRoute) -> Iterator[Objection]:
    return without_leave(command.journey(desk))


@STN_5.checks(SetShuntRoute)
def it_keeps_to_tracks_that_it_may_use(desk: Desk, command: SetShuntRoute) -> Iterator[Objection]:
    """A siding without a wire is no obstacle: the engine pushes vehicles in, and stays under the wire itself."""
    journey, way = command.journey(desk), command.way(desk)
    yield from cannot_carry(replace(journey.train, stock="m47", rolling_highway=False), way.track)
    entered = {link.piece.track for link in way.links[0 if command.inward(desk) else 1 :]}
    for closed in closures(desk, journey):
        fetches_them = closed.objection.rule is SHU_3 and closed.way is way.track
        if closed.way and closed.way in entered and closed.way is not journey[Visit].track and not fetches_them:
            yield closed.objection


@WRK_1.checks(SetShuntRoute)
def whoever_works_on_its_points_stands_clear(desk: Desk, command: SetShuntRoute) -> Iterator[Objection]:
    return unwarned(desk, command.train, command.way(desk).sections)


def drawn_m(journey: Journey, way: Way) -> float:
    """The length of what moves. From the end that has no engine, the whole train sets back."""
    job, engine = journey[Shunter].job, STOCK[journey.train.stock].length_m
    if job and job.kind == "run-round":
        return engine
    if way.end is not engine_end(journey) or STOCK[journey.train.stock].multiple_unit:
        return journey.train.length_m + (
            job.length_m if job and job.kind == "pick-up" and not journey[Shunter].job_done else 0
        )
    return engine + (job.length_m if job else 0)


class BeyondChanged(ShuntingEvent):
    stretch: str
    stage: Literal["asked", "agreed", "allowed"]

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Shunter].beyond[desk.railway.stretches[self.stretch]] = self.stage

    def book(self, desk: Desk) -> Iterator[Note]:
        names: dict[str, Any] = {"train": self.train, "stretch": desk.railway.stretches[self.stretch].label}
        text, words = {
            "asked": (_("The neighbour is asked whether {train} may shunt into {stretch}.", **names), None),
            "agreed": (
                _("The neighbour consents to {train} shunting into {stretch}.", **names),
                "A nyílt vonal felé történő tolatáshoz hozzájárulok.",
            ),
            "allowed": (
                _("{train} may shunt beyond the limit, into {stretch}.", **names),
                "{train:A} számú vonattal a tolatási határjelzőn túl tolathat.",
            ),
        }[self.stage]
        yield self.note(desk, text, words)


class _Beyond(ShuntingCommand, abstract=True):
    """The `stretch` is the open line that the movement would foul."""

    prepares = True
    stretch: str
    stage: ClassVar[Literal["asked", "agreed", "allowed"]]

    def of(self, desk: Desk) -> Stretch:
        stretch = desk.railway.stretch(self.stretch)
        if self.place(desk) not in (stretch.start, stretch.end):
            raise BadInput(
                _("{stretch} does not begin at {place}.", stretch=stretch.label, place=self.place(desk).name)
            )
        return stretch

    def resolve(self, desk: Desk) -> Self:
        if self.shunter(desk).beyond.get(self.of(desk)) in (self.stage, "allowed"):
            raise BadInput(_("That has already been said."))
        return replace(super().resolve(desk), stretch=self.of(desk).id)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield BeyondChanged(self.train, self.stretch, self.stage)


class AskBeyondLimit(_Beyond):
    """Asks the neighbour to consent to shunting into a `stretch`."""

    stage = "asked"

    def label(self, desk: Desk) -> Text:
        return _("Ask the neighbour about shunting beyond the limit")


class ConsentBeyondLimit(_Beyond):
    """The neighbour consents to shunting into a `stretch`."""

    stage = "agreed"

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return tuple(place.name for place in [neighbour(self.of(desk))] if place)


class AllowBeyondLimit(_Beyond):
    """Lets a train shunt beyond the limit, into a `stretch`, until its shunting ends or is broken off."""

    stage = "allowed"

    def label(self, desk: Desk) -> Text:
        return _("Allow shunting beyond the limit")


@SHU_2.checks(SetShuntRoute)
def it_stays_inside_the_limit(desk: Desk, command: SetShuntRoute) -> Iterator[Objection]:
    journey, way = command.journey(desk), command.way(desk)
    metres = round(drawn_m(journey, way))
    if not command.inward(desk) and metres > way.room_m and journey[Shunter].beyond.get(way.stretch) != "allowed":
        reason = _(
            "The movement is {metres} m long, and there are {room} m to the shunting limit.",
            metres=metres,
            room=round(way.room_m),
        )
        yield Objection(
            reason,
            _("Allow shunting beyond the limit"),
            (way.lead.id,),
            Offer(AllowBeyondLimit(command.train, way.stretch.id)),
        )


@SHU_2.checks(AllowBeyondLimit)
def nothing_approaches_and_the_neighbour_consents(desk: Desk, command: AllowBeyondLimit) -> Iterator[Objection]:
    """Between two stations of the desk, the controller is the neighbour too."""
    stretch, place, stage = command.of(desk), command.place(desk), command.shunter(desk).beyond.get(command.of(desk))
    journey, outward = command.journey(desk), EVEN if place is stretch.start else ODD
    near = Span.over(stretch.line, stretch.first_block(outward))
    assert near
    leave = Authority(
        "leave", near, (stretch,), backwards=outward is not journey.direction, clear=(Clearance(SHU_2, near),)
    )
    routed = (lock.train for lock in desk[Interlocking].locks.values() if lock.route.stretch is stretch)
    for train in dict.fromkeys(
        (*(conflict.other.number for conflict in authority.conflicts(desk, journey, leave)), *routed)
    ):
        yield in_the_way(train, stretch)
    if (post := neighbour(stretch)) and stage != "agreed":
        ask = None if stage else Offer(AskBeyondLimit(command.train, stretch.id))
        yield Objection(_("{post} has not consented.", post=post.name), _("Ask, and wait for the answer."), action=ask)


@closes(SHU_2)
def stretches_fouled_by_shunting(desk: Desk, journey: Journey | None) -> Iterator[Closure]:
    for other in on_central_lines(desk):
        for stretch, stage in other[Shunter].beyond.items():
            if stage == "allowed":
                reason = _(
                    "{train} may shunt beyond the limit, into {stretch}.", train=other.number, stretch=stretch.label
                )
                remedy = _("Wait until its shunting is over, or broken off.")
                yield Closure.of(stretch, Objection(reason, remedy, (stretch.id,)))


needs_contact(SetShuntRoute, AskBeyondLimit, AllowBeyondLimit)


@offers(Journey, TOPIC)
def set_any_shunting_route(desk: Desk, journey: Journey) -> Iterator[Offer]:
    if journey[Shunter].allowed:
        yield from (Offer(SetShuntRoute(journey.number, name)) for name in sorted(ways_open_to(desk, journey)))
        yield Offer(CancelShuntRoute(journey.number))


@notes(Section)
def who_shunts_here(desk: Desk, section: Section) -> Iterator[Text]:
    for train, lock in desk[Interlocking].shunts.items():
        if section in lock.held:
            yield _("Shunting route for {train}: {route}.", train=train, route=lock.way.label(lock.inward))
