"""What the desk knows of its passenger trains, as GTFS-Realtime trip updates to the feed that it writes."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from forgalom.base.clock import local, on_day
from forgalom.base.days import DAILY
from forgalom.exchange.gtfs.writing import stop_id, trips_of
from forgalom.kernel.state import Desk
from forgalom.line.model import ODD
from forgalom.planning.timetable import Timetable, overhang
from forgalom.procedures.records.forecast import forecast
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.trains import Train

KEPT_S = 3600  # how long after it was due at its end a train that will not come is still said not to


def trip_updates(desk: Desk, timetable: Timetable) -> bytes:
    """A train that has come in, or that no timetable holds, has none."""
    from google.transit import gtfs_realtime_pb2

    entities = [entity for trip, train in trips_of(timetable).items() if (entity := _entity(desk, trip, train))]
    header = {"gtfs_realtime_version": "2.0", "incrementality": "FULL_DATASET", "timestamp": int(desk.now)}
    data: bytes = gtfs_realtime_pb2.FeedMessage(header=header, entity=entities).SerializeToString()
    return data


def _entity(desk: Desk, trip: str, train: Train) -> dict[str, Any] | None:
    roster = desk[Roster]
    journey = roster.journeys.get(train.number) or roster.ended.get(train.number)
    if not journey or journey.train.extra:
        return None
    day = local(journey.train.departure).date() - timedelta(overhang(train))
    if day not in (train.days or DAILY) or on_day(day, train.departure) != journey.train.departure:
        return None  # another day's train of that number
    now = _under_its_last_number(roster, journey)
    never_left = not (now.carried_on or now[Reports].dispatched or now[Reports].departed) and now.at is now.origin
    cancelled = now.stage == "ended" and never_left and desk.now < on_day(day, train.calls[-1].arrival or 0) + KEPT_S
    calls = [] if now.stage == "ended" else list(_calls(desk, now, train, day))
    if not (calls or cancelled):
        return None
    described = {
        "trip_id": trip,
        "route_id": journey.line.id,
        "direction_id": int(journey.direction is ODD),
        "start_date": f"{day:%Y%m%d}",
        "schedule_relationship": "CANCELED" if cancelled else "SCHEDULED",
    }
    update = {"trip": described, "stop_time_update": calls, "timestamp": int(desk.now)}
    return {"id": f"{day:%Y%m%d}-{trip}", "trip_update": update}


def _under_its_last_number(roster: Roster, journey: Journey) -> Journey:
    """A train that is renumbered on its way is still the same trip to its passengers."""
    if journey.stage == "ended" and journey.line.central:
        for other in (*roster.journeys.values(), *roster.ended.values()):
            later = other.train.departure >= journey.train.departure and other is not journey
            if journey.number in other.carried_on and other.direction is journey.direction and later:
                return other
    return journey


def _calls(desk: Desk, journey: Journey, train: Train, day: date) -> Iterator[dict[str, Any]]:
    """The timetable's calls that are still to come. Those beyond where its run now ends are skipped."""
    expected = {found.place.name: found for found in forecast(desk, journey)}
    for sequence, call in enumerate(train.calls, 1):
        update: dict[str, Any] = {"stop_sequence": sequence, "stop_id": stop_id(call.place)}
        if journey.along(journey.line.places[call.place]) > journey.along(journey.destination):
            yield update | {"schedule_relationship": "SKIPPED"}
        elif found := expected.get(call.place):
            times = {"arrival": (found.arrival, call.arrival), "departure": (found.departure, call.departure)}
            events = {
                key: {"time": round(at), "delay": round(at) - round(on_day(day, due))}
                for key, (at, due) in times.items()
                if at is not None and due is not None
            }
            if events:
                yield update | events | {"schedule_relationship": "SCHEDULED"}
