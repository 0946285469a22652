"""Finds a line's trains in a GTFS feed. Only the trips that call on the line are ever held in memory."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from zoneinfo import ZoneInfo

from forgalom.base.clock import ZONE
from forgalom.base.days import WEEK, Days, bit_of
from forgalom.base.errors import BadInput
from forgalom.base.names import fold, nearest
from forgalom.base.text import Text, _, listed
from forgalom.exchange.cells import bare_name, day_of
from forgalom.exchange.drafts import Draft
from forgalom.exchange.grids import Where, tidy
from forgalom.exchange.gtfs.cutting import Cutter, StopTime, Trip
from forgalom.exchange.gtfs.feed import STOP_TIMES, Feed
from forgalom.exchange.tables import at
from forgalom.line.railway import Railway
from forgalom.traffic.trains import Train

MAX_TRIPS, MAX_STOP_TIMES, MAX_STOPS, MAX_SERVICES = 50_000, 500_000, 1_000_000, 5000
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
NO_STOP = "1"  # as pickup_type and as drop_off_type


def read_feed(feed: Feed, railway: Railway, without: Collection[str] = ()) -> Draft:
    _check_zone(feed)
    names = _stop_names(feed)
    places = _places(names, railway)
    cutter = Cutter(railway)
    trips = _trips(feed, _calling(feed, places), without, cutter)
    _add_stop_times(feed, trips, names, places)
    cuts = [cut for trip in trips.values() for cut in cutter.trains(trip)]
    services = _services(feed, {cut.trip.service for cut in cuts})
    # Trips that differ only beyond the line are one train here.
    trains: dict[Train, tuple[tuple[Where, ...], int]] = {}
    for trip, train, rows, days_early in cuts:
        if trip.service not in services:
            raise trip.where.error(_("No calendar has the service {name}.", name=trip.service[:40]))
        if not services[trip.service]:
            cutter.remark(trip, _("Left out, as they run on no day"))
            continue
        first_rows, days = trains.get(train, (rows, 0))
        trains[train] = first_rows, days | services[trip.service] >> days_early
    unmatched = list(_unmatched(railway, set(places.values()), {s.name for t in trips.values() for s in t.stop_times}))
    if not trains:
        problem = _("No train in {file} runs on line {line}.", file=feed.name, line=railway.name)
        for note in (*cutter.notes(), *unmatched[:3]):
            problem = Text("{problem} {note}", {"problem": problem, "note": note})
        raise BadInput(problem)
    draft = Draft(notes=[*cutter.notes(), *unmatched, *_assumed(trains)])
    for train, (rows, days) in trains.items():
        draft.add(replace(train, days=Days.of(days)), rows)
    return draft


def _within(count: int, limit: int, feed: Feed, what: Text) -> None:
    if count > limit:
        raise BadInput(_("{file} has more than {limit} {what}.", file=feed.name, limit=limit, what=what))


def _check_zone(feed: Feed) -> None:
    seasons = [datetime(2026, month, 1) for month in (1, 7)]  # noqa: DTZ001
    for line, (name,) in feed.rows("agency.txt", "agency_timezone"):
        try:
            hungarian = all(ZoneInfo(name.strip()).utcoffset(day) == ZONE.utcoffset(day) for day in seasons)
        except (KeyError, ValueError, OSError):
            hungarian = False
        if not hungarian:
            problem = _("The feed's time zone is “{name}”, and the desk keeps Hungarian time.", name=name[:40])
            raise feed.where("agency.txt", line).error(problem)


def _stop_names(feed: Feed) -> dict[str, tuple[str, str]]:
    """Each stop's name, and its parent's id."""
    stops = {}
    for _line, (stop, name, parent) in feed.rows("stops.txt", "stop_id", "stop_name", optional=("parent_station",)):
        stops[stop.strip()] = tidy(unicodedata.normalize("NFC", name[:80])), parent.strip()
        _within(len(stops), MAX_STOPS, feed, _("stops and stations"))
    return stops


def _places(stops: dict[str, tuple[str, str]], railway: Railway) -> dict[str, str]:
    """The place at which each of the line's stops lies: by its station's name, or else by its own."""
    exact = {name.casefold(): name for name in railway.places}
    loose = {fold(bare_name(name)): name for name in railway.places}

    @lru_cache(maxsize=1024)
    def place(name: str) -> str | None:
        return exact.get(name.casefold()) or loose.get(fold(bare_name(name)))

    found = ((stop, place(stops.get(parent, ("",))[0]) or place(name)) for stop, (name, parent) in stops.items())
    return {stop: name for stop, name in found if name}


def _calling(feed: Feed, places: dict[str, str]) -> dict[str, int]:
    """The trips that call on the line, each with a line of the file that says so."""
    trips: dict[str, int] = {}
    for line, (trip, stop) in feed.rows(STOP_TIMES, "trip_id", "stop_id") if places else ():
        if stop.strip() in places:
            trips.setdefault(trip.strip(), line)
            _within(len(trips), MAX_TRIPS, feed, _("trips that call on the line"))
    return trips


def _trips(feed: Feed, calling: dict[str, int], without: Collection[str], cutter: Cutter) -> dict[str, Trip]:
    listed_trips: dict[str, tuple[str, Trip]] = {}
    for line, (id_, route, service, name) in feed.rows(
        "trips.txt", "trip_id", "route_id", "service_id", optional=("trip_short_name",)
    ):
        if (id_ := id_.strip()) in calling:
            where = feed.where("trips.txt", line)
            if id_ in listed_trips:
                raise where.error(_("{key} is given twice.", key=id_[:40]))
            listed_trips[id_] = route.strip(), Trip(id_, name.strip()[:80], service.strip(), where)
    if lost := next((id_ for id_ in calling if id_ not in listed_trips), None):
        raise _not_in(feed.where(STOP_TIMES, calling[lost]), lost, "trips.txt")
    wanted = {route for route, _trip in listed_trips.values()}
    routes = {
        r.strip(): kind.strip()
        for _line, (r, kind) in feed.rows("routes.txt", "route_id", "route_type")
        if r.strip() in wanted
    }
    trips = {}
    for route, trip in listed_trips.values():
        if route not in routes:
            raise _not_in(trip.where, route, "routes.txt")
        if not re.fullmatch("2|1[01][0-9]", routes[route]):  # rail, and the extended types of rail
            cutter.remark(trip, _("Left out, as they are not trains"))
        elif trip.id in without or trip.number in without:
            cutter.remark(trip, _("Left out, as asked"))
        else:
            trips[trip.id] = trip
    for line, (id_,) in feed.rows("frequencies.txt", "trip_id"):
        if id_.strip() in trips:
            problem = _("A trip that repeats at intervals has no number for each train.")
            raise feed.where("frequencies.txt", line).error(problem)
    return trips


def _not_in(where: Where, name: str, file: str) -> BadInput:
    return where.error(_("“{name}” is not in {file}.", name=name[:40], file=file))


def _add_stop_times(
    feed: Feed, trips: dict[str, Trip], stops: dict[str, tuple[str, str]], places: dict[str, str]
) -> None:
    """A second pass, as nothing says that a trip's rows stand together, or in order."""
    columns, held = ("trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time"), 0
    file = feed.where(STOP_TIMES, 0).file
    for line, row in feed.rows(STOP_TIMES, *columns, optional=("pickup_type", "drop_off_type")) if trips else ():
        if trip := trips.get(row[0].strip()):
            _id, stop, sequence, arrival, departure, pickup, drop_off = (cell.strip() for cell in row)
            where, place = Where(file, line), places.get(stop)
            if stop not in stops:
                raise _not_in(where, stop, "stops.txt")
            if not re.fullmatch("[0-9]{1,12}", sequence):
                raise where.error(_("{key} cannot be “{value}”: write a number.", key=columns[2], value=sequence[:40]))
            name = place or stops.get(stops[stop][1], stops[stop])[0]
            times = (arrival[:40] or departure[:40], departure[:40] or arrival[:40]) if place else ("", "")
            passes = pickup == drop_off == NO_STOP and times[0] == times[1]
            trip.stop_times.append(StopTime(int(sequence), where, name, bool(place), *times, passes))
            _within(held := held + 1, MAX_STOP_TIMES, feed, _("stop times of trains that call on the line"))


def _services(feed: Feed, wanted: set[str]) -> dict[str, int]:
    """The days of each, as the bits of a calendar."""
    _within(len(wanted), MAX_SERVICES, feed, _("calendars of trains on the line"))
    services: dict[str, int] = defaultdict(int)
    for line, row in feed.rows("calendar.txt", "service_id", "start_date", "end_date", *WEEKDAYS):
        service, first, last, *flags = (cell.strip() for cell in row)
        if service in wanted:
            with at(feed.where("calendar.txt", line)):
                weekdays = tuple(day for day in WEEK if _flag(WEEKDAYS[day], flags[day], "0", "1"))
                services[service] |= Days(weekdays, day_of(first), day_of(min(last, "22001231"))).bits
    for line, row in feed.rows("calendar_dates.txt", "service_id", "date", "exception_type"):
        if (service := row[0].strip()) in wanted:
            with at(feed.where("calendar_dates.txt", line)):
                day, removed = bit_of(day_of(row[1].strip())), _flag("exception_type", row[2].strip(), "1", "2")
            services[service] = services[service] & ~day if removed else services[service] | day
    return services


def _flag(key: str, written: str, no: str, yes: str) -> bool:
    if written not in (no, yes):
        raise BadInput(_("{key} cannot be “{value}”.", key=key, value=written[:40]))
    return written == yes


def _unmatched(railway: Railway, matched: set[str], names: set[str]) -> Iterable[Text]:
    for name, place in railway.places.items():
        if name not in matched and place.kind in ("boundary", "station", "halt"):
            near = nearest(names - matched, name, 0.8)
            missing = _("The feed has no stop called {name}.", name=name)
            yield _("{missing} The nearest is {name}.", missing=missing, name=near) if near else missing


def _assumed(trains: Iterable[Train]) -> Iterable[Text]:
    stock = listed(sorted({f"{train.stock} ({train.length_m} m)" for train in trains}))
    yield _("GTFS says nothing of stock. Each train is taken to be one {stock}, with a conductor.", stock=stock)
