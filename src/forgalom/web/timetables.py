"""Timetables in, with a preview; and a desk's timetable and trip updates out."""

import threading
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request
from fastapi.responses import Response

from forgalom.base.clock import local
from forgalom.base.files import bytes_of
from forgalom.base.text import Text, _, joined, verbatim
from forgalom.exchange import findings
from forgalom.exchange.calendars import written_days
from forgalom.exchange.cells import clock_time
from forgalom.exchange.gtfs.realtime import trip_updates
from forgalom.exchange.gtfs.writing import Agency, feed_of_desk
from forgalom.exchange.timetables import FORMATS, read_draft, write_timetable
from forgalom.line.files import railway_of
from forgalom.store.roles import OPENERS, STAFF
from forgalom.traffic.trains import Train
from forgalom.web.access import Staff, desks_of, for_roles, language_of
from forgalom.web.offers import Json
from forgalom.web.uploads import Uploads, takes_files

router = APIRouter(prefix="/api/v1")
KINDS = {"passenger": _("passenger train"), "freight": _("freight train")}
_one_at_a_time = threading.Lock()  # a national feed takes memory and seconds, which the desks need more


@router.post("/timetables/preview", dependencies=[for_roles(*OPENERS)], openapi_extra=takes_files("line_file"))
def preview_timetable(
    request: Request,
    uploads: Uploads,
    lines: Annotated[str | None, Query(max_length=80, description="Shipped lines; or else send `line_file`.")] = None,
    edition: Annotated[str | None, Query(max_length=60)] = None,
) -> Json:
    """Reads and checks CSV, XLSX or a GTFS zip, and stores nothing. Its `timetable` and `start` can open a desk."""
    language, own = language_of(request), uploads.get("line_file")
    railway = railway_of(lines, bytes_of(own.file, own.name) if own else None, edition)
    with _one_at_a_time:
        draft = read_draft(uploads["file"].file, uploads["file"].name, railway)
        found = findings.check(draft, railway)
    timetable, today = draft.timetable, local(desks_of(request).wall()).date()
    day = timetable.nearest_day(today)
    notes = [*draft.notes, *findings.cut_short(found)]
    if day != today:
        notes.insert(0, _("None of its trains runs today. The first day is {day}.", day=str(day)))
    return {
        "trains": [_shown(train, language) for train in timetable.trains],
        "findings": [finding.as_json(language) for finding in found],
        "notes": [note.render(language) for note in notes],
        "start": f"{local(timetable.morning(today)):%Y-%m-%d %H:%M}",
        "timetable": write_timetable(timetable, railway, "csv", language).decode("utf-8-sig"),
    }


def _shown(train: Train, language: str) -> Json:
    calls = [
        {"place": call.place}
        | {
            key: None if at is None else clock_time(at)
            for key, at in (("arrival", call.arrival), ("departure", call.departure))
        }
        for call in train.calls
    ]
    made_up = _("{kind}, {stock}, {length} m", kind=KINDS[train.kind], stock=train.stock, length=train.length_m)
    days = _days(train, language)
    return {"train": train.number, "calls": calls, "formation": made_up.render(language), "days": days.render(language)}


def _days(train: Train, language: str) -> Text:
    if not train.days:
        return _("daily")
    cells = written_days(train.days, language == "hu")
    period = (cells["first_day"] or cells["last_day"]) and f"{cells['first_day'] or '…'} – {cells['last_day'] or '…'}"
    parts = [verbatim(part) for part in (cells["days"], period) if part]
    if cells["also_on"]:
        parts.append(_("also {dates}", dates=cells["also_on"]) if parts else verbatim(cells["also_on"]))
    return joined([*parts, *([_("not {dates}", dates=cells["not_on"])] if cells["not_on"] else [])])


@router.get("/desks/{desk}/timetable.{suffix}", dependencies=[for_roles(*STAFF)], response_class=Response)
def download_timetable(request: Request, viewer: Staff, suffix: Literal["csv", "xlsx", "zip"]) -> Response:
    """The timetable that the desk was opened with. The zip is GTFS."""
    desk, timetable = viewer.running.desk, viewer.running.shift.programme.timetable
    if suffix == "zip":
        data = feed_of_desk(desk, timetable, Agency(url=str(request.base_url)))
    else:
        data = write_timetable(timetable, desk.railway, suffix, viewer.language)
    disposition = f'attachment; filename="timetable.{suffix}"'
    return Response(data, media_type=FORMATS[suffix], headers={"Content-Disposition": disposition})


@router.get("/desks/{desk}/trip-updates.pb", dependencies=[for_roles(*STAFF)], response_class=Response)
def download_trip_updates(viewer: Staff) -> Response:
    """The passenger trains' expected times as GTFS-Realtime, for the trips of `timetable.zip`."""
    with viewer.running.lock:
        data = trip_updates(viewer.running.desk, viewer.running.shift.programme.timetable)
    return Response(data, media_type="application/x-protobuf")
