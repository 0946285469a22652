"""Logging in and out, and what people may change about themselves."""

import time
from urllib.parse import urlencode

import structlog
from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse, RedirectResponse, Response
from pydantic import Field

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.service.seats import NotYours
from forgalom.store import accounts, logins
from forgalom.store.roles import EVERYONE
from forgalom.web.access import (
    OPEN,
    SESSION_COOKIE,
    LoggedIn,
    NotLoggedIn,
    address_of,
    desks_of,
    for_roles,
    from_our_page,
    recognised,
)
from forgalom.web.api import Given
from forgalom.web.offers import Json
from forgalom.web.pages import page
from forgalom.web.threads import in_thread

router = APIRouter()
ANYBODY = [for_roles(*EVERYONE)]
ACCOUNT_SESSION_S = 24 * 3600  # longer than any shift
log = structlog.get_logger()


class Credentials(Given):
    name: str = Field(max_length=200)
    password: str = Field(max_length=1000)


class NewName(Given):
    name: str = Field(max_length=accounts.LONGEST_NAME)


class NewPassword(Given):
    old: str = Field(max_length=1000)
    new: str = Field(max_length=1000)


def _begin(request: Request, response: Response, session: logins.Login) -> Response:
    secret, secure = logins.issue(desks_of(request).database, session), request.url.scheme == "https"
    response.set_cookie(SESSION_COOKIE, secret, logins.LONGEST_SESSION_S, httponly=True, samesite="lax", secure=secure)
    log.info("logged in", name=session.name, address=address_of(request))
    return response


def _begin_as(request: Request, account: accounts.Account) -> Response:
    _end(request)  # the relief logs in at the same screen
    session = logins.Login(account.name, (), "session", time.time() + ACCOUNT_SESSION_S, account.id)
    return _begin(request, JSONResponse({"name": account.name}), session)


def _end(request: Request) -> None:
    if (login := recognised(request)) and login.kind == "session":
        logins.revoke(desks_of(request).database, login.id)


async def _account_with(request: Request, name: str, password: str) -> accounts.Account | None:
    throttle, address = request.app.state.throttle, address_of(request)
    await throttle.password(name, address)
    account = await in_thread("passwords", lambda: accounts.check_password(desks_of(request).database, name, password))
    if account:
        await throttle.password_was_right(name, address)
    else:
        log.warning("wrong password", address=address)  # not the name: people type their password there
    return account


@router.get("/login", dependencies=[OPEN], include_in_schema=False)
def log_in(request: Request, token: str | None = None) -> Response:
    """Trades a link for a session of the same rights, so that the link does not stay in the address bar."""
    if token is None:
        return page(request, "login.html", by_link=False)
    link = logins.recognise(desks_of(request).database, token)
    if not link or link.kind == "session":
        raise NotLoggedIn(_("This link is wrong or has expired."))
    bound = next((grant for grant in link.grants if grant.post), None)
    response = RedirectResponse(f"/desks/{bound.desk}?{urlencode({'post': bound.post})}" if bound else "/", 303)
    current = recognised(request)
    if bound and current and any(g.role == "controller" and g.desk is None for g in current.grants):
        return response  # a wider session is kept
    return _begin(request, response, logins.session_from(link))


@router.post("/login", dependencies=[OPEN], include_in_schema=False)
async def give_password(request: Request, given: Credentials) -> Response:
    from_our_page(request)
    if not (account := await _account_with(request, given.name, given.password)):
        raise NotLoggedIn(_("The name or the password is wrong."))
    return await in_thread("passwords", lambda: _begin_as(request, account))


@router.post("/logout", dependencies=[OPEN], include_in_schema=False)
def log_out(request: Request) -> Response:
    from_our_page(request)
    _end(request)
    response = JSONResponse({})
    response.delete_cookie(SESSION_COOKIE)
    return response


@router.get("/account", dependencies=ANYBODY, include_in_schema=False)
def own_page(request: Request) -> Response:
    return page(request, "account.html", shortest=accounts.SHORTEST_PASSWORD)


@router.get("/api/v1/me", dependencies=ANYBODY)
async def show_me(login: LoggedIn) -> Json:
    """This login's name and roles."""
    return {"name": login.name, "roles": [grant.as_data() for grant in login.grants]}


@router.put("/api/v1/me", dependencies=ANYBODY)
def rename(request: Request, login: LoggedIn, wanted: NewName) -> Json:
    """Sets the name under which a browser that came by a link makes its entries."""
    if wanted.name == login.name:
        return {"name": login.name}
    if login.account or login.kind != "session":
        raise NotYours(_("The name of an account or a token cannot be changed."))
    name = accounts.free_name(desks_of(request).database, wanted.name)
    logins.rename(desks_of(request).database, login, name)
    return {"name": name}


@router.put("/api/v1/me/password", dependencies=ANYBODY)
async def change_password(request: Request, login: LoggedIn, wanted: NewPassword) -> Response:
    """Changes one's own password, and ends the account's other sessions."""
    account = await _account_with(request, login.name, wanted.old) if login.account else None
    if not account:
        raise BadInput(_("The present password is wrong."))
    database = desks_of(request).database
    return await in_thread("passwords", lambda: _begin_as(request, accounts.change(database, account, wanted.new)))
