"""The words of the announcements. Place names stand where Hungarian needs no ending on them."""

from collections.abc import Iterator
from typing import NamedTuple

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _, listed
from forgalom.procedures.records.forecast import Expected
from forgalom.traffic.runs import Journey


class Platform(NamedTuple):
    track: str | None = None  # in a station, once it is known
    other_side: bool = False  # at a halt on double track: it runs on the track that it does not usually take


def spoken(sentences: Iterator[Text]) -> Text:
    parts: dict[str, str | int | Text] = {f"s{index}": text for index, text in enumerate(sentences)}
    return Text(" ".join(f"{{{key}}}" for key in parts), parts)


def _warnings(platform: Platform, meet: bool) -> Iterator[Text]:
    if platform.other_side:
        yield _("Today it uses the opposite platform.")
    if meet:
        yield _("Two trains meet here. Cross the tracks only at the marked crossing, and not while a train is moving.")


def arrival(journey: Journey, expected: Expected, platform: Platform, meet: bool) -> Iterator[Text]:
    if platform.track:
        yield _("The train from {start} is arriving on track {track}.", start=journey.origin.name, track=platform.track)
    else:
        yield _("The train from {start} is arriving.", start=journey.origin.name)
    yield _("It goes on to {end}.", end=journey.destination.name) if expected.departure else _("It ends here.")
    yield from _warnings(platform, meet)
    yield _("Please keep away from the tracks.")


def run_through(platform: Platform, meet: bool) -> Iterator[Text]:
    if platform.track:
        yield _("Attention, please. A train is about to run through on track {track}.", track=platform.track)
    else:
        yield _("Attention, please. A train is about to run through.")
    yield from _warnings(Platform(), meet)
    yield _("Please keep away from the tracks.")


def departure(journey: Journey, expected: Expected, platform: Platform, meet: bool) -> Iterator[Text]:
    names = {"end": journey.destination.name, "time": hhmm(expected.departure or 0)}
    if platform.track:
        yield _("The train to {end} leaves from track {track} at {time}.", track=platform.track, **names)
    else:
        yield _("The train to {end} leaves at {time}.", **names)
    calls = [call.place for call in journey.train.calls]
    if on_the_way := calls[calls.index(expected.place.name) + 1 : -1]:
        yield _("It calls at {places}.", places=listed(on_the_way))
    yield from _warnings(platform, meet)


def delay(journey: Journey, expected: Expected, minutes: int, cause: Text) -> Iterator[Text]:
    if expected.due_departure and expected.departure_delay_s >= minutes * 60:
        names = {"end": journey.destination.name, "time": hhmm(expected.due_departure)}
        yield _("The {time} train to {end} will leave about {minutes} minutes late.", minutes=minutes, **names)
    else:
        names = {"start": journey.origin.name, "time": hhmm(expected.due_arrival or 0)}
        yield _(
            "The train from {start}, due at {time}, will be about {minutes} minutes late.", minutes=minutes, **names
        )
    yield _("This is because of {cause}. We apologise for the delay.", cause=cause)
