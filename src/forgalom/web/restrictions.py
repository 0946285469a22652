"""A desk's page of files, and the upload of speed restrictions from it."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from fastapi.responses import Response

from forgalom.base.files import bytes_of
from forgalom.exchange.gtfs.writing import trips_of
from forgalom.exchange.restrictions import COLUMNS, batch_for, read_restrictions
from forgalom.procedures.works.restrictions import Restrictions, RestrictSpeed
from forgalom.service.restrictions import enter_restrictions
from forgalom.service.seats import may_give
from forgalom.store.roles import STAFF, WORKING_STAFF
from forgalom.web.access import Staff, for_roles
from forgalom.web.offers import Json
from forgalom.web.pages import page
from forgalom.web.uploads import Uploads, takes_files

router = APIRouter()


@router.post("/api/v1/desks/{desk}/restrictions", dependencies=[for_roles(*WORKING_STAFF)], openapi_extra=takes_files())
def upload_restrictions(
    viewer: Staff,
    uploads: Uploads,
    preview: Annotated[bool, Query(description="Only say what it would enter.")] = False,
) -> Json:
    """Enters a CSV or XLSX list of speed restrictions: all of it, or nothing."""
    name, file = uploads["file"]
    table, running = read_restrictions(bytes_of(file, name), name), viewer.running
    with running.lock:
        batch = batch_for(table, running.desk) if preview else enter_restrictions(running, viewer.seat, table)
        return {
            "restrictions": [viewer.say(restriction.text(running.desk)) for restriction in batch.restrictions],
            "notes": [viewer.say(note) for note in batch.notes],
        }


@router.get("/desks/{desk}/files", dependencies=[for_roles(*STAFF)], include_in_schema=False)
def files_page(request: Request, viewer: Staff) -> Response:
    running, seat = viewer.running, viewer.seat
    with running.lock:
        register = [restriction.text(running.desk) for restriction in running.desk[Restrictions].entered.values()]
        may_enter = seat.role in WORKING_STAFF and may_give(running.desk, seat, RestrictSpeed("", "", 0, ""), set())
    timetable = running.shift.programme.timetable
    return page(
        request,
        "files.html",
        desk_id=running.id,
        post=seat.post,
        railway=running.desk.railway,
        register=register,
        may_enter=may_enter,
        columns=COLUMNS,
        trains=len(timetable.trains),
        trips=len(trips_of(timetable)),
    )
