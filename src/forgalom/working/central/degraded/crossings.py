"""Crossings that do not work: their lights, their flagmen, and those that depend on the block."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar, Literal, Self

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Fact, Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import offers
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import EVEN, ODD, Crossing, Stretch
from forgalom.line.spec import FailedBlock
from forgalom.procedures.failures.crossings import CrossingCommand
from forgalom.procedures.failures.fault_book import FailureEnded
from forgalom.signalling.crossings import CrossingDetected, CrossingReported, LightsSwitched
from forgalom.signalling.routes import RouteCommand
from forgalom.signalling.state import Crossings
from forgalom.traffic.formulas import signed, spoken_time
from forgalom.traffic.movements import Dispatch, way_out
from forgalom.traffic.open_items import OpenItem, handed_over, nothing_to_hand_over
from forgalom.traffic.outages import needs_contact
from forgalom.traffic.posts import FLAGMEN, note
from forgalom.traffic.runs import CentralCommand, Journey, TrainEvent
from forgalom.working.central.degraded.intervals import Intervals, IntervalsEnded, holders, not_reported
from forgalom.working.central.exits import entering, rescuing

LVX_3 = Rule(
    "LVX-3",
    _("The white light of a failed station crossing is switched off, and each driver is told by voice."),
    ("K23 5.3", "K15 5.2", "R 5.3"),
)
LVX_4 = Rule(
    "LVX-4",
    _(
        "Flagmen get a table of running times, and each train's number, expected departure and top speed before "
        "it leaves."
    ),
    ("K23 5.4", "K15 5.1.3", "R 5.4", "R 8.2"),
)
LVX_6 = Rule(
    "LVX-6",
    _(
        "With the block failed, a junction's crossing is switched dark, and a train from the branch is warned "
        "before an even train leaves."
    ),
    ("K23 5.2", "K23 13.7", "K15 5.1.2.1", "K15 5.1.4"),
)


class _CentralCrossing(CrossingCommand, abstract=True):
    prepares = True

    def of(self, desk: Desk) -> Crossing:
        if desk.railway.telephone:
            raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
        return super().of(desk)


class SwitchDark(_CentralCrossing):
    """Switches a crossing's lights off. They come on again by themselves when it is no longer needed."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) in desk[Crossings].dark:
            raise BadInput(_("The lights of crossing {name} are switched off.", name=self.of(desk).title))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield LightsSwitched(self.of(desk).id, True)

    def label(self, desk: Desk) -> Text:
        return _("Switch off the lights of {name}", name=self.crossing)


def switch_dark(crossing: Crossing) -> Offer:
    return Offer(SwitchDark(crossing.name, crossing.place_name))


def goes_dark_with_the_block(stretch: Stretch) -> list[Crossing]:
    return [
        c
        for c in stretch.crossings
        if c.place and c.place.spec.failed_block and c.name in c.place.spec.failed_block.dark
    ]


def unreliable_with_the_block(stretch: Stretch) -> list[Crossing]:
    named = {place.spec.failed_block.branch_crossing for place in stretch.places if place.spec.failed_block}
    return [c for c in stretch.crossings if c.name in named or c in goes_dark_with_the_block(stretch)]


@LVX_3.checks(SwitchDark)
def it_has_failed(desk: Desk, command: SwitchDark) -> Iterator[Objection]:
    crossing = command.of(desk)
    stretch = crossing.sections[0].stretch
    if desk[Crossings].state(crossing) == "failed":
        return
    if stretch and desk[Intervals].without_block(stretch) and crossing in goes_dark_with_the_block(stretch):
        yield from not_reported(stretch, holders(desk, stretch))  # one of them may not know
    else:
        yield Objection(
            _("Crossing {name} is working.", name=crossing.title), _("Leave its lights on."), (crossing.id,)
        )


@LVX_3.checks(RouteCommand)
def no_white_light_at_a_failed_crossing(desk: Desk, command: RouteCommand) -> Iterator[Objection]:
    crossings = desk[Crossings]
    for crossing in (crossing for route in command.routes(desk) for crossing in route.crossings):
        if crossings.state(crossing) == "failed" and crossing not in crossings.dark:
            reason = _("Crossing {name} may still show road users a white light.", name=crossing.title)
            yield Objection(reason, _("Switch its lights off."), (crossing.id,), switch_dark(crossing))


@after(CrossingDetected, CrossingReported, IntervalsEnded)
def the_lights_come_on_again(desk: Desk, event: Event) -> Iterator[Event]:
    crossings = desk[Crossings]
    for crossing in sorted(crossings.dark, key=lambda crossing: crossing.id):
        if crossings.state(crossing) != "failed" and not desk[Intervals].without_block(crossing.sections[0].stretch):
            yield LightsSwitched(crossing.id, False)


@dataclass
class Guard:
    due: Instant
    on_duty: bool = False
    told: set[str] = field(default_factory=set)  # of these trains
    numbered: ClassVar = ("told",)


@dataclass
class Flagmen:
    at: dict[Crossing, Guard] = field(default_factory=dict)

    def guard(self, crossing: Crossing) -> Guard | None:
        guard = self.at.get(crossing)
        return guard if guard and guard.on_duty else None


def running_times(crossing: Crossing) -> str:
    """Minutes from each end at the line speed and at 60 km/h, rounded down so that no train comes sooner."""
    stretch, top = crossing.sections[0].stretch, crossing.line.spec.limits.speed_kmh
    ends = (stretch.far_end(ODD), stretch.far_end(EVEN)) if stretch else ()
    return "; ".join(
        f"{end.name} felől "
        + ", ".join(
            f"{kmh} km/h: {int(abs(end.x - crossing.x) * 0.06 / kmh)} perc"
            for kmh in dict.fromkeys((top, min(top, 60)))
        )
        for end in ends
    )


class FlagmenChanged(Event):
    crossing: str
    stage: Literal["called", "on-duty", "gone"]

    def apply(self, desk: Desk) -> None:
        crossing, flagmen = desk.railway.crossings[self.crossing], desk[Flagmen].at
        if self.stage == "called":
            flagmen[crossing] = Guard(desk.now + crossing.line.spec.settings.travel_s)
        elif self.stage == "on-duty":
            flagmen[crossing].on_duty = True
        else:
            del flagmen[crossing]

    def book(self, desk: Desk) -> Iterator[Note]:
        crossing = desk.railway.crossings[self.crossing]
        text, table = {
            "called": (
                _("Flagmen called out to {name}, with a table of running times.", name=crossing.title),
                f"Menetidők: {running_times(crossing)}.",
            ),
            "on-duty": (_("Flagmen are guarding {name}.", name=crossing.title), None),
            "gone": (_("The flagmen at {name} are stood down.", name=crossing.title), None),
        }[self.stage]
        yield Note(text, crossing.place_name, formula=table, books=("faults",))


class PostFlagmen(_CentralCrossing):
    """Calls flagmen out to a failed open-line crossing. They go when it is repaired."""

    def resolve(self, desk: Desk) -> Self:
        crossing = self.of(desk)
        if crossing.interlocked or desk[Crossings].state(crossing) != "failed" or crossing in desk[Flagmen].at:
            raise BadInput(_("No flagmen are wanted at {name}.", name=crossing.title))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield FlagmenChanged(self.of(desk).id, "called")

    def label(self, desk: Desk) -> Text:
        return _("Call out flagmen")


class ReportFlagmen(_CentralCrossing, Fact):
    """The flagmen have taken up their post."""

    def resolve(self, desk: Desk) -> Self:
        if self.of(desk) not in desk[Flagmen].at or desk[Flagmen].guard(self.of(desk)):
            raise BadInput(_("Nobody is on the way to {place}.", place=self.of(desk).title))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (FLAGMEN,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield FlagmenChanged(self.of(desk).id, "on-duty")


@after(FailureEnded)
def the_flagmen_go(desk: Desk, event: FailureEnded) -> Iterator[Event]:
    if (crossing := desk.railway.crossings.get(event.of(desk).thing)) in desk[Flagmen].at and crossing:
        yield FlagmenChanged(crossing.id, "gone")


class FlagmenTold(TrainEvent):
    crossing: str
    leaves: Instant

    def apply(self, desk: Desk) -> None:
        desk[Flagmen].at[desk.railway.crossings[self.crossing]].told.add(self.train)

    def book(self, desk: Desk) -> Iterator[Note]:
        journey, crossing = self.journey(desk), desk.railway.crossings[self.crossing]
        speed = min(journey.train.speed_kmh, journey.line.spec.limits.speed_kmh)
        text = _(
            "The flagmen at {name} are told of {train}: about {time}, at up to {speed} km/h.",
            name=crossing.title,
            train=self.train,
            time=hhmm(self.leaves),
            speed=speed,
        )
        words = "{train:A} számú vonat előreláthatólag {time}kor indul, legnagyobb sebessége {speed} km/h."
        yield note(journey, text, signed(desk, words, train=self.train, time=spoken_time(self.leaves), speed=speed))


class TellFlagmen(CentralCommand):
    """Announces a train to the flagmen at a `crossing`."""

    prepares = True
    crossing: str
    place: str | None = None

    def of(self, desk: Desk) -> Crossing:
        return desk.railway.crossing(self.place, self.crossing)

    def resolve(self, desk: Desk) -> Self:
        guard = desk[Flagmen].guard(self.of(desk))
        if not guard or self.journey(desk).number in guard.told:
            raise BadInput(_("There is nobody left to announce {train} to.", train=self.train))
        return super().resolve(desk)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        yield FlagmenTold(self.train, self.of(desk).id, max(desk.now, journey.due(journey.at, leaving=True) or 0))

    def label(self, desk: Desk) -> Text:
        return _("Tell the flagmen at {name}", name=self.crossing)


@LVX_4.checks(RouteCommand, Dispatch)
def the_flagmen_know_of_it(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    stretch = entering(desk, command) if desk[Flagmen].at and command.train else None
    for crossing in stretch.crossings if stretch else ():
        if (guard := desk[Flagmen].guard(crossing)) and command.train not in guard.told:
            reason = _(
                "The flagmen at {name} have not been told of {train}.", name=crossing.title, train=command.train or ""
            )
            yield Objection(
                reason,
                _("Tell them."),
                (crossing.id,),
                Offer(TellFlagmen(command.train or "", crossing.name, crossing.place_name)),
            )


@dataclass
class BranchWarning:
    given: bool = False


def branch_of(stretch: Stretch) -> FailedBlock | None:
    return next(
        (p.spec.failed_block for p in stretch.places if p.spec.failed_block and p.spec.failed_block.branch), None
    )


class BranchWarned(TrainEvent):
    branch: str
    crossing: str

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[BranchWarning].given = True

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _(
            "No train is coming from {branch} that has not been told of {name}.", branch=self.branch, name=self.crossing
        )
        yield note(self.journey(desk), text)


def branch_to_warn(desk: Desk, journey: Journey) -> FailedBlock | None:
    if journey.stage != "expected" or journey.origin.kind != "boundary" or journey[BranchWarning].given:
        return None
    stretch = way_out(journey, journey.origin)
    return branch_of(stretch) if desk[Intervals].without_block(stretch) else None


class ReportBranchWarned(CentralCommand):
    """The station that starts a train has warned any train from the branch, or knows that none is coming."""

    def rules(self, desk: Desk) -> FailedBlock:
        if rules := branch_to_warn(desk, self.journey(desk)):
            return rules
        raise BadInput(_("No train from a branch needs warning for {train}.", train=self.train))

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.journey(desk).origin.name,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield BranchWarned(self.train, self.rules(desk).branch or "", self.rules(desk).branch_crossing or "")


@LVX_6.checks(RouteCommand, Dispatch)
def the_junctions_are_seen_to(desk: Desk, command: RouteCommand | Dispatch) -> Iterator[Objection]:
    stretch = entering(desk, command) if desk[Intervals].on else None
    if not stretch or not desk[Intervals].without_block(stretch) or rescuing(desk, command):
        return
    for crossing in goes_dark_with_the_block(stretch):
        if crossing not in desk[Crossings].dark:
            reason = _("Crossing {name} may still show road users a white light.", name=crossing.title)
            yield Objection(reason, _("Switch its lights off."), (crossing.id,), switch_dark(crossing))
    if isinstance(command, Dispatch) and (rules := branch_to_warn(desk, command.journey(desk))):
        reason = _(
            "A train from {branch} may not know that {name} is unusable.",
            branch=rules.branch or "",
            name=rules.branch_crossing or "",
        )
        yield Objection(reason, _("Wait until {place} has warned it.", place=command.from_))


needs_contact(TellFlagmen, PostFlagmen)


@offers(Crossing)
def deal_with_a_failed_crossing(desk: Desk, crossing: Crossing) -> Iterator[Offer]:
    if desk[Crossings].state(crossing) == "failed":
        yield switch_dark(crossing) if crossing.interlocked else Offer(PostFlagmen(crossing.name, crossing.place_name))


@handed_over(Flagmen)
def flagmen_on_the_line(desk: Desk) -> Iterator[OpenItem]:
    for crossing in desk[Flagmen].at:
        yield OpenItem(
            _("Posts"), _("Flagmen called out to {name}, with a table of running times.", name=crossing.title)
        )


nothing_to_hand_over(BranchWarning)
