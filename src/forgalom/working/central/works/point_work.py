"""Maintenance of points, with a worker between the blades."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from typing import ClassVar, Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Lie, Points, Section
from forgalom.procedures.works.register import (
    TOPIC,
    WRK_1,
    AllowWork,
    EnterWork,
    Progress,
    Work,
    WorkCommand,
    WorkEvent,
    Works,
    conditions,
)
from forgalom.signalling.points import LIES, CapPoints, Throw, throw
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Interlocking, Occupancy, PointMachines
from forgalom.traffic.formulas import signed
from forgalom.traffic.posts import LEADER
from forgalom.traffic.runs import TrainPlanned, journey_of


class EnterPointWork(EnterWork):
    """Enters work on the `points` of a `place`."""

    place: str
    points: tuple[str, ...]
    labels: ClassVar = {**EnterWork.labels, "points": _("Points")}

    def work(self, desk: Desk) -> Work:
        named = [CapPoints(self.place, name).of(desk) for name in dict.fromkeys(self.points)]
        if not named or not all(points.central for points in named):
            raise BadInput(_("Name one or more points that the desk works."))
        xs = [points.x for points in named]
        return self.entered(
            desk, "points", desk.railway.place(self.place), (min(xs), max(xs)), points=tuple(p.id for p in named)
        )

    def choices(self, desk: Desk, name: str) -> Iterable[str] | None:
        points = desk.railway.place(self.place).points.values()
        return [each.name for each in points if each.central] if name == "points" else None

    def label(self, desk: Desk) -> Text:
        return _("Enter point maintenance")


class ThrownForWorker(WorkEvent):
    points: str
    lie: Lie

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _(
            "At the worker's request, {points}: {lie}.",
            points=desk.railway.points[self.points].label,
            lie=LIES[self.lie],
        )
        yield self.of(desk).work.note(desk, text)


def worked_on(desk: Desk, points: Points) -> Progress | None:
    return next((progress for progress in desk[Works].under_way("points") if points.id in progress.work.points), None)


class ThrowForWorker(Throw):
    """Throws points that are being maintained, because the worker asks for it. The cap stays on."""

    under_the_cap = True

    def events(self, desk: Desk) -> Iterator[Event]:
        points = self.of(desk)
        if not (progress := worked_on(desk, points)):
            raise BadInput(_("Nobody is working on {points}.", points=points.label), WRK_1.id)
        yield from (ThrownForWorker(progress.work.number, points.id, self.to), throw(desk, points, self.to))

    def label(self, desk: Desk) -> Text:
        return _("The worker asks for: {lie}", lie=LIES[self.to])


class WorkerWarned(WorkEvent):
    train: str
    acknowledged: bool

    def apply(self, desk: Desk) -> None:
        progress = self.of(desk)
        if self.acknowledged:
            progress.acknowledged.add(self.train)
        else:
            progress.warned[self.train] = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        text, words = _("The worker is told of {train}.", train=self.train), "{train:A} számú vonat közlekedik."
        if self.acknowledged:
            text, words = (
                _("The worker acknowledges {train}.", train=self.train),
                "{train:A} számú vonat közlekedését tudomásul vettem.",
            )
        yield self.of(desk).work.note(desk, text, signed(desk, words, train=self.train))._replace(train=self.train)


class WarnWorker(WorkCommand):
    """Tells the worker at the points that a `train` is coming."""

    prepares, kinds = True, ("points",)
    train: str

    def resolve(self, desk: Desk) -> Self:
        number = journey_of(desk, self.train).number
        if number in self.of(desk).warned:
            raise BadInput(_("The worker is told of {train}.", train=number))
        return replace(self, train=number)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield WorkerWarned(self.work, self.train, False)

    def label(self, desk: Desk) -> Text:
        return _("Warn the worker of {train}", train=self.train)


class AcknowledgeTrain(WorkCommand):
    """The worker has heard of a `train`, and stands clear."""

    kinds = ("points",)
    train: str

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (LEADER,)

    def events(self, desk: Desk) -> Iterator[Event]:
        if self.train not in self.of(desk).warned.keys() - self.of(desk).acknowledged:
            raise BadInput(_("The worker has no word of {train} to acknowledge.", train=self.train), WRK_1.id)
        yield WorkerWarned(self.work, self.train, True)


def unwarned(desk: Desk, train: str | None, sections: Collection[Section]) -> Iterator[Objection]:
    for progress in desk[Works].under_way("points"):
        if train not in progress.acknowledged and any(section in sections for section in progress.work.sections(desk)):
            reason = _("The worker has not acknowledged this train. {work}.", work=progress.work.title(desk))
            warn = Offer(WarnWorker(progress.work.number, train)) if train and train not in progress.warned else None
            yield Objection(reason, _("Warn the worker, and wait for the answer."), progress.work.points, warn)


@WRK_1.checks(RouteCommand)
def the_worker_stands_clear(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    if desk[Works].open:
        yield from unwarned(desk, command.train, [s for route in command.routes(desk) for s in route.sections])


@WRK_1.checks(AllowWork)
def nothing_is_coming_over_them(desk: Desk, command: AllowWork) -> Iterator[Objection]:
    progress, occupancy = conditions(desk, command, "points"), desk[Occupancy]
    for section in dict.fromkeys(progress.work.sections(desk)) if progress else ():
        if section in desk[Interlocking].holder or section in occupancy.shunted or occupancy.train_in(section):
            reason = _("A movement has been let over {section}.", section=section.label)
            yield Objection(reason, _("Wait until the route is released."), (section.id,))


@offers(Points)
def throw_for_the_worker(desk: Desk, points: Points) -> Iterator[Offer]:
    if worked_on(desk, points):
        others = (lie for lie in points.lies if lie != desk[PointMachines].sent(points))
        yield from (Offer(ThrowForWorker(points.place_name or "", points.name, lie)) for lie in others)


@offers(Points, TOPIC)
def have_them_maintained(desk: Desk, points: Points) -> Iterator[Offer]:
    if points.central and points.place and not worked_on(desk, points):
        command = EnterPointWork(points.place.name, (points.name,), leader="", until="")
        yield Offer(command, ("points", "leader", "phone", "since", "until"))


class WarningSpent(WorkEvent):
    train: str

    def apply(self, desk: Desk) -> None:
        del self.of(desk).warned[self.train]
        self.of(desk).acknowledged.discard(self.train)


@after(TrainPlanned)
def a_warning_serves_one_run(desk: Desk, event: TrainPlanned) -> Iterator[Event]:
    for number, progress in desk[Works].open.items():
        if event.plan.number in progress.warned:
            yield WarningSpent(number, event.plan.number)
