"""Who is asking, in which language, and at which desk and post."""

from typing import Annotated

from fastapi import Depends, Query, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from forgalom.base.errors import BadInput
from forgalom.base.text import LANGUAGES, _
from forgalom.service.desks import Desks
from forgalom.service.seats import NotYours, Seat, post_called
from forgalom.store.logins import Login, recognise
from forgalom.web.offers import Viewer

SESSION_COOKIE, LANGUAGE_COOKIE = "forgalom_session", "forgalom_language"


class NotLoggedIn(BadInput):
    pass


def language_of(request: Request) -> str:
    accepted = (part.strip()[:2].lower() for part in request.headers.get("accept-language", "").split(","))
    wishes = (request.query_params.get("lang"), request.cookies.get(LANGUAGE_COOKIE), *accepted)
    return next((wish for wish in wishes if wish and wish in LANGUAGES), "en")


def desks_of(request: Request) -> Desks:
    desks: Desks = request.app.state.desks
    return desks


def login_of(
    request: Request, bearer: Annotated[HTTPAuthorizationCredentials | None, Depends(HTTPBearer(auto_error=False))]
) -> Login:
    secret = bearer.credentials if bearer else request.cookies.get(SESSION_COOKIE)
    login = recognise(desks_of(request).database, secret) if secret else None
    if not login:
        raise NotLoggedIn(_("Log in with the link that the server printed, or send a token."))
    # A browser sends its cookie whichever page asks, but only our own pages can add this header.
    if not bearer and request.method not in ("GET", "HEAD") and "x-forgalom" not in request.headers:
        raise NotYours(_("This request did not come from the desk's own page."))
    return login


LoggedIn = Annotated[Login, Depends(login_of)]


def viewer_of(
    request: Request,
    login: LoggedIn,
    desk: int,
    post: Annotated[str | None, Query(max_length=80, description="The post to act for; by default the first.")] = None,
) -> Viewer:
    if login.desk not in (None, desk) or (login.post and post not in (None, login.post)):
        raise NotYours(_("This login is for another desk or post."))
    running = desks_of(request).get(desk)
    if login.demo and not running.shift.simulated:
        raise NotYours(_("The demo's login cannot open a live desk."))
    with running.lock:
        seat = Seat(login.name, post_called(running.desk, login.post or post), "authorization" not in request.headers)
        return Viewer(running, seat, language_of(request))


Viewing = Annotated[Viewer, Depends(viewer_of)]


def staff_of(viewer: Viewing) -> Viewer:
    if viewer.seat.in_the_field:
        raise NotYours(_("This post sees and does only its own work."))
    return viewer


Staff = Annotated[Viewer, Depends(staff_of)]
