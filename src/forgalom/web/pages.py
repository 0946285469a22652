"""The pages. They hold no state: scripts fill them from the API."""

from functools import cache
from typing import Any

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse, Response
from jinja2 import Environment, PackageLoader, StrictUndefined

from forgalom.base.clock import local, parse_moment
from forgalom.base.text import Text, _
from forgalom.books.shelf import BOOKS
from forgalom.diagram.drawing import drawing_of
from forgalom.kernel.state import train_of
from forgalom.line.files import load_line, shipped_ids
from forgalom.planning.timetable import DAY_S
from forgalom.service.books import book_of
from forgalom.service.grants import described
from forgalom.store.roles import EVERYONE, STAFF
from forgalom.traffic.posts import desk_posts, post_name
from forgalom.training.sitting import sitting_at
from forgalom.web.access import (
    LANGUAGE_COOKIE,
    LoggedIn,
    Staff,
    Viewing,
    for_roles,
    language_of,
)
from forgalom.web.api import Place, list_desks

router = APIRouter(include_in_schema=False)
LANGUAGE_S = 365 * 86_400
MODES = {"practice": _("Practice"), "live": _("Live"), "exam": _("Exam")}


@cache
def _templates(language: str) -> Environment:
    environment = Environment(
        loader=PackageLoader("forgalom.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {
        "_": lambda template, **values: Text(template, values).render(language),
        "say": lambda text: text.render(language),
        "language": language,
        "modes": MODES,
        "post_name": post_name,
        "described": described,
    }
    return environment


def page(request: Request, template: str, status: int = 200, **values: Any) -> Response:
    language = language_of(request)
    other = request.url.include_query_params(lang="en" if language == "hu" else "hu").remove_query_params("token")
    known = {"other_language": f"?{other.query}", "me": getattr(request.state, "login", None)}
    response = HTMLResponse(_templates(language).get_template(template).render(known | values), status)
    if "lang" in request.query_params:
        response.set_cookie(LANGUAGE_COOKIE, language, max_age=LANGUAGE_S, samesite="lax")
    return response


@router.get("/", dependencies=[for_roles(*EVERYONE)])
def home(request: Request, login: LoggedIn) -> Response:
    lines = [load_line(line) for line in shipped_ids()]
    return page(request, "home.html", login=login, lines=lines, desks=list_desks(request, login))


@router.get("/desks/{desk}", dependencies=[for_roles(*EVERYONE)])
def desk_page(request: Request, login: LoggedIn, viewer: Viewing) -> Response:
    desk, seat = viewer.running.desk, viewer.seat
    values: dict[str, Any] = {"desk_id": viewer.running.id, "desk": desk, "seat": seat, "sitting": sitting_at(desk)}
    if seat.in_the_field:
        return page(request, "crew.html", crew=bool(train_of(seat.post)), **values)
    drawings = [drawing_of(line) for line in desk.railway.lines.values()]
    held = {grant.post for grant in login.at(viewer.running.journal.head)}
    posts = [post for post in desk_posts(desk) if held & {None, post}]
    return page(request, "desk.html", drawings=drawings, posts=posts, **values)


@router.get("/desks/{desk}/books/{book}", dependencies=[for_roles(*STAFF)])
def book_page(
    request: Request, viewer: Staff, book: str, place: Place = None, since: str | None = None, until: str = ""
) -> Response:
    """Unless asked otherwise it begins yesterday, so that a night shift sees all its own."""
    desk = viewer.running.desk
    since = f"{local(desk.now - DAY_S):%Y-%m-%d}" if since is None else since
    first, last = (parse_moment(day).date() if day else None for day in (since, until))
    table = book_of(viewer.running.journal, book, viewer.language, place, first, last)
    shelf = {name: kind.title for name, kind in BOOKS.items() if desk.railway.telephone or not kind.by_telephone}
    places = [name for name, there in desk.railway.places.items() if book != "telephone" or there.local.telephone_book]
    chosen = {"post": viewer.seat.post, "place": place or "", "since": since, "until": until}
    return page(
        request,
        "book.html",
        desk_id=viewer.running.id,
        book=book,
        table=table,
        shelf=shelf,
        places=places,
        chosen=chosen,
    )
