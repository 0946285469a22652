"""Starting a train, and the reports that it has left or arrived. What follows depends on how the line is worked."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from forgalom.base.clock import Instant, hhmm, latest
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Mark, Note, attendant_at, crew_of
from forgalom.line.model import Place, Stretch
from forgalom.traffic.authority import Starts
from forgalom.traffic.formulas import signed, spoken_place
from forgalom.traffic.permissions import Permissions
from forgalom.traffic.posts import Duty, in_charge, listeners, on_the_spot
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Sighting, TrainCommand, TrainEvent, journey_of


def way_out(journey: Journey, place: Place) -> Stretch:
    """The open-line track that a train takes from a place: the one it has permission for, or the regular one."""
    leaving = journey.line.leaving(place.name, journey.direction)
    return max(
        leaving, key=lambda stretch: (stretch in journey[Permissions].held, stretch.id == journey.train.works_on)
    )


class _Leaves(TrainEvent, abstract=True):
    place: str
    stretch: str

    def apply(self, desk: Desk) -> None:
        journey, stretch = self.journey(desk), desk.railway.stretches[self.stretch]
        place = journey.line.places[self.place]
        # The describer follows a train that is on its line. Only words bring one there, or follow it elsewhere.
        by_word = place.kind == "boundary" or not journey.line.central
        if by_word and journey.stage != "ended" and journey.along(place) >= journey.along(journey.at):
            journey.stage, journey.on, journey.at = "running", stretch, place
            permission = journey[Permissions].held.get(stretch)
            if permission and journey.along(permission.start) <= journey.along(place):
                permission.used = True


class Dispatched(_Leaves):
    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        journey = self.journey(desk)
        journey[Reports].dispatched[journey.line.places[self.place]] = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("{train} may leave {place}.", train=self.train, place=self.place)
        yield Note(text, self.place, self.train, also=listeners(self.journey(desk).line))


class DepartureReported(_Leaves):
    at: Instant

    def apply(self, desk: Desk) -> None:
        super().apply(desk)
        journey = self.journey(desk)
        place = journey.line.places[self.place]
        journey[Reports].departed[place], journey[Reports].entries["departure", place] = self.at, desk.entries

    def book(self, desk: Desk) -> Iterator[Note | Mark]:
        yield Mark(self.train, self.place, "departure", self.at)
        text = _("{train} left {place} at {time}.", train=self.train, place=self.place, time=hhmm(self.at))
        words = "{train:A} számú vonat {place} szolgálati helyről {time}-kor elindult."
        formula = signed(desk, words, train=self.train, place=self.place, time=hhmm(self.at))
        yield Note(text, self.place, self.train, formula, also=listeners(self.journey(desk).line), at=self.at)


class ArrivalReported(TrainEvent):
    place: str
    complete: bool
    at: Instant
    keys_in: bool = True

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        place, reports = journey.line.places[self.place], journey[Reports]
        if self.complete:
            reports.arrived[place] = self.at
        reports.incomplete_at = None if self.complete else place
        reports.entries["arrival", place] = desk.entries
        if not journey.line.central and journey.along(place) > journey.along(journey.at):
            journey.at = place

    def book(self, desk: Desk) -> Iterator[Note | Mark]:
        line, names = self.journey(desk).line, {"train": self.train, "place": self.place}
        text = _("{train} has arrived at {place}, but was not seen complete.", **names)
        words = "{train:A} számú vonat {place} {at} megérkezett, de a végét nem láttam."
        if self.complete:
            if not line.central:  # no describer has written the arrival
                yield Mark(self.train, self.place, "arrival", self.at)
            yield Mark(self.train, self.place, "reported", self.at if line.central else None)
            text = _("{train} has arrived complete at {place}.", **names)
            words = "{train:A} számú vonat {place} {at} megérkezett."
        at = "állomásra" if line.places[self.place].kind in ("station", "boundary") else "szolgálati helyre"
        if not line.central:
            at = spoken_place(line.places[self.place], "to").removeprefix(f"{self.place} ")
        yield Note(text, self.place, self.train, signed(desk, words, at=at, **names), also=listeners(line), at=self.at)


class _Leave(TrainCommand, Starts, abstract=True):
    from_: str

    def place(self, desk: Desk) -> Place:
        return self.journey(desk).place(self.from_)

    def stretch(self, desk: Desk) -> Stretch:
        return way_out(self.journey(desk), self.place(desk))

    def resolve(self, desk: Desk) -> Self:
        journey, place = self.journey(desk), self.place(desk)
        if place is journey.destination:
            raise BadInput(_("{train} ends at {place}.", train=self.train, place=place.name))
        return replace(self, train=journey.number, from_=place.name)


class Dispatch(_Leave):
    """The authority to leave. A train that only calls at an interlocked station needs none but its exit signal."""

    def resolve(self, desk: Desk) -> Self:
        command, journey, place = super().resolve(desk), self.journey(desk), self.place(desk)
        if place in journey[Reports].dispatched or place in journey[Reports].departed:
            raise BadInput(_("{train} has already been started from {place}.", train=self.train, place=place.name))
        if (
            place is not journey.at
            or place.kind == "crossover"
            or (place.kind == "station" and journey.stage == "expected")
        ):
            raise BadInput(_("{train} is not at {place}.", train=self.train, place=place.name))
        return command

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (in_charge(self.journey(desk), self.place(desk)),)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield Dispatched(self.train, self.from_, self.stretch(desk).id)

    def label(self, desk: Desk) -> Text:
        return _("Start it from {place}", place=self.from_)


class ReportDeparture(_Leave, Sighting):
    """A train has left. `time` is the true time, as `13:05`, of a report that is entered late."""

    time: str | None = None

    def resolve(self, desk: Desk) -> Self:
        if self.place(desk) in self.journey(desk)[Reports].departed:
            raise BadInput(_("{train} has already been reported leaving {place}.", train=self.train, place=self.from_))
        return super().resolve(desk)

    def mover(self, desk: Desk) -> Journey | None:
        """Having been checked when it was started or given its exit, a train breaks nothing by leaving."""
        journey, place = self.journey(desk), self.place(desk)
        signalled = place.kind == "station" and not left_unsignalled(desk, journey, place)
        on_its_way = journey.limit and journey.along(place) < journey.along(journey.limit)
        on_its_way = on_its_way or (
            journey.line.central and journey.stage == "running" and place.kind not in ("station", "boundary")
        )
        return None if place in journey[Reports].dispatched or signalled or on_its_way else journey

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return on_the_spot(desk, self.journey(desk), self.place(desk)), crew_of(self.train)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield from self.reinstated(desk)
        yield DepartureReported(self.train, self.from_, self.stretch(desk).id, latest(self.time, desk.now))

    def label(self, desk: Desk) -> Text:
        if self.time is not None:
            return _("It left {place} earlier", place=self.from_)
        return _("It has left {place}", place=self.from_)


class ReportArrival(Sighting):
    """A train has arrived at, or passed, a place. At an interlocked station: it is at a stand."""

    at: str
    complete: bool = True
    time: str | None = None
    keys_in: bool = True  # at the end of its run, whether the crew has also handed in its keys

    def journey(self, desk: Desk) -> Journey:
        return journey_of(desk, self.train, ended_too=True)

    def place(self, desk: Desk) -> Place:
        return self.journey(desk).place(self.at)

    def resolve(self, desk: Desk) -> Self:
        journey, place = self.journey(desk), self.place(desk)
        names = {"train": journey.number, "place": place.name}
        if place is journey.origin:
            raise BadInput(_("{train} starts at {place}.", **names))
        # At an interlocked station a report that came too early does not count, and may be made again.
        repeated = place in journey[Reports].arrived and place.kind != "station"
        if repeated or (not self.complete and journey[Reports].incomplete_at is place):
            raise BadInput(_("{train} has already been reported at {place}.", **names))
        return replace(self, train=journey.number, at=place.name)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        place = self.place(desk)
        attendant = (attendant_at(place.name),) if place in desk[Duty].attended else ()
        return on_the_spot(desk, self.journey(desk), place), *attendant

    def events(self, desk: Desk) -> Iterator[Event]:
        yield from self.reinstated(desk)
        yield ArrivalReported(self.train, self.at, self.complete, latest(self.time, desk.now), self.keys_in)

    def label(self, desk: Desk) -> Text:
        if not self.complete:
            return _("At {place}, but not seen complete", place=self.at)
        if self.time is not None:
            return _("It arrived at {place} earlier", place=self.at)
        return _("It has arrived complete at {place}", place=self.at)


@by_working
def left_unsignalled(desk: Desk, journey: Journey, place: Place) -> bool:
    """Whether it is said to have left a station in which the desk shows it with no exit cleared."""
    return False
