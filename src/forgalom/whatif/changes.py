"""The changes that a planner can make to a scenario, as they are written on the command line."""

import re
from datetime import datetime, time, timedelta

from forgalom.base.clock import seconds_of_day
from forgalom.base.errors import BadInput
from forgalom.base.names import fold
from forgalom.base.text import _
from forgalom.line.build import build_line
from forgalom.line.model import EVEN, ODD, Stretch, Track
from forgalom.line.railway import Railway
from forgalom.planning.deadlock import nowhere_to_go
from forgalom.planning.timetable import DAY_S
from forgalom.procedures.closures.closed_track import CloseTrack
from forgalom.procedures.closures.ways import name_of
from forgalom.procedures.works.possessions import EnterPossession
from forgalom.procedures.works.restrictions import RestrictSpeed
from forgalom.simulation.cast import AUTOMATIC
from forgalom.traffic.runs import Journey
from forgalom.whatif.scenario import Scenario

_HOURS = re.compile(r"(.+?)\s+([0-9]{1,2}[:.][0-9]{2})\s*[-–]\s*([0-9]{1,2}[:.][0-9]{2})")
_SLOW = re.compile(r"(?:(.+):)?([0-9]{1,5}\+[0-9]{2})[-–]([0-9]{1,5}\+[0-9]{2})=([0-9]{1,3})")
REASON = "hatásvizsgálat"


def closing(scenario: Scenario, written: str) -> Scenario:
    """`Place/Track` or a stretch: for the hours that follow it, each day, or else for the whole run."""
    timed = _HOURS.fullmatch(written.strip())
    name, railway = timed[1] if timed else written.strip(), scenario.railway
    if railway.telephone:
        raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
    place, slash, track = name.partition("/")
    in_station = slash and fold(track) not in ("left", "right", "line")
    way = railway.track(place, track.strip()) if in_station else railway.stretch(name)
    if isinstance(way, Track) and not (way.berth and way.in_use):
        raise BadInput(_("{track} is not a station's main track that is in use.", track=way.title))
    if timed:
        return _possessed_daily(scenario, way, seconds_of_day(timed[2]) % DAY_S, seconds_of_day(timed[3]) % DAY_S)
    return _without_track(scenario, way) if isinstance(way, Track) else _without_stretch(scenario, way)


def _without_track(scenario: Scenario, track: Track) -> Scenario:
    assert track.place
    station, spec = track.place.spec, track.line.spec
    tracks = [each.model_copy(update={"in_use": False}) if each.name == track.name else each for each in station.tracks]
    places = [each.model_copy(update={"tracks": tracks}) if each is station else each for each in spec.places]
    altered = build_line(spec.model_copy(update={"places": places}))
    railway = Railway([altered if line is track.line else line for line in scenario.railway.lines.values()])
    for train in scenario.programme.timetable.trains:
        line = railway.line_through(call.place for call in train.calls)
        start, end = (line.places[train.calls[index].place] for index in (0, -1))
        for place in nowhere_to_go(Journey(train, line, EVEN if end.x > start.x else ODD, start)):
            raise BadInput(_("{place} would have no track left for {train}.", place=place.name, train=train.number))
    return scenario.changed(_("Closed: {track}.", track=name_of(track)), railway=railway)


def _without_stretch(scenario: Scenario, stretch: Stretch) -> Scenario:
    shut = {stretch.id, *(command.stretch for command in scenario.entered if isinstance(command, CloseTrack))}
    if all(each.id in shut for each in stretch.line.stretches if each.start is stretch.start):
        raise BadInput(_("No train could pass {stretch}: add the hours, as 10:00-12:00.", stretch=stretch.label))
    return scenario.entering(_("Closed: {track}.", track=name_of(stretch)), CloseTrack(stretch.id, REASON))


def _possessed_daily(scenario: Scenario, way: Track | Stretch, start: int, end: int) -> Scenario:
    if start == end:
        raise BadInput(_("A closure must end at another time of day than it begins."))
    where = (way.id, None, None) if isinstance(way, Stretch) else (None, way.place_name, way.name)
    midnight = datetime.combine(scenario.programme.first_day, time())
    starts = [midnight + timedelta(day, start) for day in range(scenario.programme.days or 0)]
    spans = [(since, since + timedelta(seconds=(end - start) % DAY_S)) for since in starts]
    possessions = (
        EnterPossession(*where, leader=AUTOMATIC.name, what=REASON, since=str(since), until=str(until))
        for since, until in spans
    )
    hours = "{:%H:%M}–{:%H:%M}".format(*spans[0])
    return scenario.entering(_("Closed daily, {hours}: {track}.", track=name_of(way), hours=hours), *possessions)


def slowing(scenario: Scenario, written: str) -> Scenario:
    """`100+00-120+00=40`, after `155:` where the desk has several lines."""
    if not (match := _SLOW.fullmatch("".join(written.split()))):
        raise BadInput(_("“{text}” is not a speed restriction: write it as 100+00-120+00=40.", text=written[:40]))
    line, start, end, kmh = match.groups()
    change = _("Restricted: {text}.", text=_("{kmh} km/h at {start}–{end}", kmh=kmh, start=start, end=end))
    return scenario.entering(change, RestrictSpeed(start, end, int(kmh), REASON, line, listed=True))
