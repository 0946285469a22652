"""The train graph: its page, its data and its PDF."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from fastapi.responses import Response

from forgalom.base.clock import instant, local, parse_moment
from forgalom.base.text import _, joined
from forgalom.graph.printing import KEY, print_graph
from forgalom.graph.sheet import Sheet, sheet_data
from forgalom.service.graphs import line_of, sheet_of
from forgalom.store.roles import STAFF
from forgalom.web.access import Staff, for_roles
from forgalom.web.offers import Json
from forgalom.web.pages import MODES, page

router = APIRouter(dependencies=[for_roles(*STAFF)])
LineId = Annotated[str | None, Query(max_length=20, description="By default the desk's first line.")]
Moment = Annotated[str | None, Query(max_length=40, description="As `2026-03-02 08:00`; by default around now.")]


def _sheet(viewer: Staff, line: LineId = None, since: Moment = None, until: Moment = None) -> Sheet:
    start, end = (instant(parse_moment(written)) if written else None for written in (since, until))
    return sheet_of(viewer.running, line, start, end)


Shown = Annotated[Sheet, Depends(_sheet)]


@router.get("/desks/{desk}/graph", include_in_schema=False)
def graph_page(request: Request, viewer: Staff, line: LineId = None) -> Response:
    running = viewer.running
    shown = line_of(running, line)
    return page(request, "graph.html", desk_id=running.id, desk=running.desk, seat=viewer.seat, line=shown, key=KEY)


@router.get("/api/v1/desks/{desk}/graph")
def show_graph(viewer: Staff, sheet: Shown) -> Json:
    """Planned, actual and forecast paths, closures, conflicts and meets. An exam has nothing that is forecast."""
    viewer.running.watch()
    return sheet_data(sheet, viewer.language) | {"entries": viewer.running.desk.entries}


@router.get("/api/v1/desks/{desk}/graph.pdf")
def download_graph(viewer: Staff, sheet: Shown) -> Response:
    """The same on A4, at most six hours to a page."""
    desk, time = viewer.running.desk, f"{local(viewer.running.desk.now):%Y-%m-%d %H:%M}"
    where = _("Line {line}, desk {desk}", line=desk.railway.name, desk=viewer.running.id)
    data = print_graph(sheet, viewer.language, joined((where, MODES[desk.mode], _("as it stood at {time}", time=time))))
    return Response(data, media_type="application/pdf", headers={"Content-Disposition": 'inline; filename="graph.pdf"'})
