"""What is still to come: the planner's forecast, as the graph draws and words it."""

from forgalom.base.text import Text, _
from forgalom.graph.sheet import Conflict, Meet, Point, Sheet, holds_trains
from forgalom.line.model import Line
from forgalom.planning import forecast as planning


def foresee(sheet: Sheet, forecast: planning.Forecast) -> None:
    line = sheet.line
    for number, run in {run.train.number: run for run in sheet.runs}.items():  # the latest of each number
        if ahead := forecast.paths.get(number):
            run.forecast = _continued(line, run.actual, ahead)
    sheet.conflicts = [Conflict(c.at, c.x, c.trains, _conflict(line, c, forecast.meets)) for c in forecast.conflicts]
    sheet.meets = [Meet(meet.at, meet.place, (meet.train, meet.other), _meet(meet)) for meet in forecast.meets]


def _continued(line: Line, actual: list[Point], ahead: list[Point]) -> list[Point]:
    """On the graph a station is one line, wherever on its tracks a train stands; and no forecast goes backwards."""
    stations = [place for place in line.places.values() if place.kind == "station"]
    berths = [(track.berth, place.x) for place in stations for track in place.tracks.values() if track.berth]
    path, direction = actual[-1:], 1 if ahead[-1][1] >= ahead[0][1] else -1
    for at, x in ahead:
        x = next((middle for berth, middle in berths if berth.x0 <= x <= berth.x1), x)
        path.append((at, max(x * direction, path[-1][1] * direction) * direction) if path else (at, x))
    while not actual and len(path) > 1 and path[0][1] == path[1][1]:
        del path[0]  # it is not on the line before it starts
    return path


def _conflict(line: Line, conflict: planning.Conflict, meets: tuple[planning.Meet, ...]) -> Text:
    first, *between, last = line.places.values()
    start = max((p for p in between if holds_trains(p) and p.x <= conflict.x), key=lambda p: p.x, default=first)
    end = min((p for p in between if holds_trains(p) and p.x > conflict.x), key=lambda p: p.x, default=last)
    train, other = conflict.trains
    text = _("{train} and {other} both need {start}–{end}.", train=train, other=other, start=start.name, end=end.name)
    for meet in meets:
        if {meet.train, meet.other} == {train, other} and (minutes := round(meet.wait_s / 60)):
            waits = {"train": meet.train, "minutes": str(minutes), "place": meet.place.name}
            return _("{text} As things stand, {train} waits {minutes} min at {place}.", text=text, **waits)
    return text


def _meet(meet: planning.Meet) -> Text:
    names = {"train": meet.train, "other": meet.other, "place": meet.place.name}
    if meet.kind == "overtake":
        return _("{other} overtakes {train} at {place}.", **names)
    return _("{train} meets {other} at {place}.", **names)
