"""A timetable's passenger trains as a GTFS feed."""

import csv
import io
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from forgalom.base.clock import ZONE, local
from forgalom.base.days import DAILY, EARLIEST, LATEST, WEEK, Days
from forgalom.base.errors import BadInput
from forgalom.base.names import fold
from forgalom.base.text import Text, _, listed
from forgalom.exchange.cells import clock_time
from forgalom.exchange.gtfs.reading import WEEKDAYS
from forgalom.exchange.running import journey_on
from forgalom.kernel.state import Desk
from forgalom.line.model import ODD, Line, Place
from forgalom.line.railway import Railway
from forgalom.planning.timetable import Timetable
from forgalom.traffic.trains import Train

RAIL = 2
YEAR = 365


@dataclass(frozen=True)
class Agency:
    """GTFS needs one. A line file names no operator."""

    name: str = "forgalom"
    url: str = "https://example.org/"


def trips_of(timetable: Timetable) -> dict[str, Train]:
    """By trip id: a train's number, and `.2`, `.3` after it where it runs otherwise on other days."""
    trips, seen = {}, Counter[str]()
    for train in timetable.trains:
        if train.kind == "passenger":
            seen[train.number] += 1
            trips[train.number if seen[train.number] == 1 else f"{train.number}.{seen[train.number]}"] = train
    return trips


def stop_id(place: str) -> str:
    return fold(place)


def feed_of_desk(desk: Desk, timetable: Timetable, agency: Agency) -> bytes:
    """The feed that its trip updates refer to. Some of yesterday's trains may still be running."""
    return write_feed(timetable, desk.railway, agency, local(desk.now).date() - timedelta(1))[0]


def write_feed(
    timetable: Timetable,
    railway: Railway,
    agency: Agency,
    today: date,
    first_day: date | None = None,
    last_day: date | None = None,
) -> tuple[bytes, list[Text]]:
    """The zip, and what it leaves out. GTFS has no open ends: a calendar with one gets a year from today."""
    trains = trips_of(timetable)

    def within_period(days: Days) -> int:
        first = first_day or (min(today, days.last) if days.first == EARLIEST else days.first)
        last = last_day or (max(first, today) + timedelta(YEAR - 1) if days.last == LATEST else days.last)
        return Days(days.weekdays, max(first, days.first), min(last, days.last), days.also_on, days.not_on).bits & asked

    asked = Days(WEEK, first_day or EARLIEST, last_day or LATEST).bits
    calendars = {trip: bits for trip, train in trains.items() if (bits := within_period(train.days or DAILY))}
    if not calendars:
        raise BadInput(_("GTFS is for passenger trains, and none runs on those days."))
    services = {bits: str(number) for number, bits in enumerate(dict.fromkeys(calendars.values()), 1)}
    days = {service: Days.of(bits) for bits, service in services.items()}
    journeys = {trip: journey_on(railway, trains[trip]) for trip in calendars}
    stops = {
        call.place: _position(j.line, j.line.places[call.place]) for j in journeys.values() for call in j.train.calls
    }
    lines = dict.fromkeys(journey.line for journey in journeys.values())
    files: dict[str, Iterable[Sequence[object]]] = {
        "agency.txt": [
            ("agency_id", "agency_name", "agency_url", "agency_timezone", "agency_lang"),
            (1, agency.name, agency.url, ZONE.key, "hu"),
        ],
        "stops.txt": [
            ("stop_id", "stop_name", "stop_lat", "stop_lon"),
            *((stop_id(name), name, *(position or ("", ""))) for name, position in stops.items()),
        ],
        "routes.txt": [
            ("route_id", "agency_id", "route_short_name", "route_long_name", "route_type"),
            *((line.id, 1, line.id, line.spec.name, RAIL) for line in lines),
        ],
        "trips.txt": [
            ("route_id", "service_id", "trip_id", "trip_short_name", "trip_headsign", "direction_id"),
            *(
                (j.line.id, services[calendars[trip]], trip, j.number, j.destination.name, int(j.direction is ODD))
                for trip, j in journeys.items()
            ),
        ],
        "stop_times.txt": _stop_times({trip: trains[trip] for trip in calendars}),
        "calendar.txt": [
            ("service_id", *WEEKDAYS, "start_date", "end_date"),
            *(
                (service, *(int(day in d.weekdays) for day in WEEK), f"{d.first:%Y%m%d}", f"{d.last:%Y%m%d}")
                for service, d in days.items()
                if d.weekdays
            ),
        ],
        "calendar_dates.txt": [
            ("service_id", "date", "exception_type"),
            *((service, f"{day:%Y%m%d}", 1) for service, d in days.items() for day in d.also_on),
            *((service, f"{day:%Y%m%d}", 2) for service, d in days.items() for day in d.not_on),
        ],
    }
    notes = []
    if left_out := len(timetable.trains) - len(calendars):
        notes.append(_("Left out, as they carry no passengers or do not run on those days: {count}.", count=left_out))
    if lost := [name for name, position in stops.items() if not position]:
        notes.append(_("GTFS needs a `position` in the line file for these stops: {names}.", names=listed(lost)))
    return _zipped(files), notes


def _stop_times(trains: dict[str, Train]) -> Iterator[Sequence[object]]:
    yield "trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence", "timepoint"
    for trip, train in trains.items():
        for sequence, call in enumerate(train.calls, 1):
            times = [clock_time(time, full=True) for time in (call.arrival, call.departure) if time is not None]
            yield trip, times[0], times[-1], stop_id(call.place), sequence, 1


def _position(line: Line, place: Place) -> tuple[float, ...] | None:
    """Its own, or one in proportion to its chainage between the nearest places that have theirs."""
    known = [(other.x, other.spec.position) for other in line.places.values() if other.spec.position]
    before = max((each for each in known if each[0] <= place.x), default=None)
    after = min((each for each in known if each[0] >= place.x), default=None)
    if not before or not after:
        return None
    share = (place.x - before[0]) / (after[0] - before[0] or 1)
    return tuple(round(a + (b - a) * share, 6) for a, b in zip(before[1], after[1], strict=True))


def _zipped(files: dict[str, Iterable[Sequence[object]]]) -> bytes:
    out = io.BytesIO()
    with ZipFile(out, "w") as archive:
        for name, rows in files.items():
            text = io.StringIO()
            csv.writer(text).writerows(rows)
            if text.getvalue().count("\n") > 1:
                member = ZipInfo(name)  # undated, so that the same timetable gives the same bytes
                member.external_attr = 0o644 << 16
                archive.writestr(member, text.getvalue(), ZIP_DEFLATED)
    return out.getvalue()
