"""The time switch of a platform's lights. A twilight switch sees to the daylight hours."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, NamedTuple, Self

from forgalom.base.clock import Instant, hhmm, seconds_of_day
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.procedures.records.forecast import forecast
from forgalom.traffic.open_items import nothing_to_hand_over
from forgalom.traffic.runs import Roster

PAX_4 = Rule(
    "PAX-4",
    _("Platform lights are on from half an hour before the first passenger train until an hour after the last."),
    ("K15 1.12",),
)
BEFORE_S, AFTER_S, DAY_S, STEP_S = 1800, 3600, 86_400, 900


def _clock(seconds: float) -> str:
    return f"{int(seconds % DAY_S // 3600):02}:{int(seconds % 3600 // 60):02}"


class Hours(NamedTuple):
    """Seconds on the station clock. Equal ones mean all day."""

    on: int
    off: int

    @property
    def words(self) -> Text:
        return _("whenever it is dark") if self.on == self.off else verbatim(f"{_clock(self.on)}–{_clock(self.off)}")

    def cover(self, other: "Hours") -> bool:
        length = (self.off - self.on) % DAY_S
        return not length or (other.on - self.on) % DAY_S + ((other.off - other.on) % DAY_S or DAY_S) <= length

    def widened(self, other: "Hours") -> "Hours":
        """The shortest hours that hold both, with the changed end on a quarter hour, so that it is seldom changed."""
        on, off = other.on // STEP_S * STEP_S, -(-other.off // STEP_S) * STEP_S % DAY_S
        wider = (Hours(on, self.off), Hours(self.on, off), Hours(on, off))
        fitting = [hours for hours in wider if hours.cover(self) and hours.cover(other)]
        return min(fitting, key=lambda hours: (hours.off - hours.on) % DAY_S or DAY_S, default=Hours(0, 0))


def needed_for(calls: list[int]) -> Hours:
    """For trains at these seconds of the day: all but the longest gap between two of them."""
    times = sorted(at % DAY_S for at in calls)
    gap, first = max(
        ((at - times[index - 1]) % DAY_S or DAY_S * (len(set(times)) == 1), at) for index, at in enumerate(times)
    )
    return (
        Hours((first - BEFORE_S) % DAY_S, (first - gap + AFTER_S) % DAY_S) if gap > BEFORE_S + AFTER_S else Hours(0, 0)
    )


@dataclass
class TimeSwitches:
    set_to: dict[str, Hours] = field(default_factory=dict)  # by place; any other is taken to be lit whenever it is dark


def _setting(place: str, hours: Hours) -> Text:
    return _("The platform lights at {place} are on: {hours}.", place=place, hours=hours.words)


class LightingSet(Event):
    place: str
    on: int
    off: int

    def apply(self, desk: Desk) -> None:
        desk[TimeSwitches].set_to[self.place] = Hours(self.on, self.off)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_setting(self.place, Hours(self.on, self.off)), self.place)


class SetLighting(Command):
    """The time switch at a `place` is set to these times of day. The same time twice means whenever it is dark."""

    labels: ClassVar = {"lit_from": _("On at, as 03:40"), "lit_until": _("Off at, as 23:50")}
    place: str
    lit_from: str
    lit_until: str

    def resolve(self, desk: Desk) -> Self:
        place = desk.railway.place(self.place)
        if not has_platform(place):
            raise BadInput(_("{place} has no platform of this desk's.", place=place.name))
        return replace(self, place=place.name)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield LightingSet(self.place, seconds_of_day(self.lit_from) % DAY_S, seconds_of_day(self.lit_until) % DAY_S)

    def label(self, desk: Desk) -> Text:
        return _("Set the platform lights")


def has_platform(place: Place) -> bool:
    return (place.kind == "halt" and place.local.called != "kiágazás") or bool(place.spec.platforms)


def set_lighting(place: str, hours: Hours | None) -> Offer:
    times = (_clock(hours.on), _clock(hours.off)) if hours else ("", "")
    return Offer(SetLighting(place, *times), ("lit_from", "lit_until"))


def _around(at: Instant) -> Hours:
    return needed_for([seconds_of_day(hhmm(at))])


@prompts
def trains_in_the_dark(desk: Desk) -> Iterator[Prompt]:
    switches = dict(desk[TimeSwitches].set_to)
    for journey in desk[Roster].journeys.values() if switches else ():
        for expected in forecast(desk, journey) if journey.train.kind == "passenger" else ():
            name, at = expected.place.name, expected.arrival or expected.departure or desk.now
            if expected.stops and (hours := switches.get(name)) and not hours.cover(_around(at)):
                del switches[name]  # one prompt for a place is enough
                text = _("{train} is expected at {place} at {time}.", train=journey.number, place=name, time=hhmm(at))
                action, lines = set_lighting(name, hours.widened(_around(at))), (_setting(name, hours),)
                yield Prompt("lighting", Urgency.SOON, 0, text, (action,), rule=PAX_4, detail=name, lines=lines)


@offers(Place, topic=_("Passengers"))
def set_the_time_switch(desk: Desk, place: Place) -> Iterator[Offer]:
    if has_platform(place):
        yield set_lighting(place.name, desk[TimeSwitches].set_to.get(place.name))


@notes(Place)
def how_it_is_set(desk: Desk, place: Place) -> Iterator[Text]:
    if hours := desk[TimeSwitches].set_to.get(place.name):
        yield _setting(place.name, hours)


nothing_to_hand_over(TimeSwitches)
