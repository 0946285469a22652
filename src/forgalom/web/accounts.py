"""The administrator's page and routes: accounts, their roles, and every token, link and session in force."""

import structlog
from fastapi import APIRouter, Request
from fastapi.responses import Response
from pydantic import Field

from forgalom.base.clock import stamp
from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.service.grants import AT_ONE_POST, checked_grant, new_token, standing_posts, written
from forgalom.store import accounts, logins
from forgalom.store.journal import Journal, heads
from forgalom.store.roles import ROLE_NAMES, Grant, Role
from forgalom.web.access import LoggedIn, desks_of, for_roles
from forgalom.web.api import Given
from forgalom.web.offers import Json
from forgalom.web.pages import page

router = APIRouter(dependencies=[for_roles("administrator")])
KINDS = {"token": _("Token"), "link": _("Login link"), "session": _("Browser")}
SIMULATED_OFFERED = 30  # the newest: a training centre opens thousands
log = structlog.get_logger()


class GivenRole(Given):
    role: Role
    desk: int | None = Field(None, description="By default every desk.")
    post: str | None = Field(None, max_length=80, description="By default every post of the desk.")


class NewAccount(Given):
    name: str = Field(max_length=200)
    password: str = Field(max_length=1000)
    roles: list[GivenRole] = Field([], max_length=200)


class AccountChange(Given):
    password: str | None = Field(None, max_length=1000)
    roles: list[GivenRole] | None = Field(None, max_length=200, description="All of them, in place of the present.")
    disabled: bool | None = None


class NewToken(Given):
    name: str = Field(max_length=200, description="An account's, to act as it; or a name for the token's own roles.")
    roles: list[GivenRole] = Field([], max_length=200)
    days: int | None = Field(None, ge=1, le=3650, description="By default it lasts until it is revoked.")


def _grants(request: Request, given: list[GivenRole]) -> list[Grant]:
    return [checked_grant(desks_of(request).database, each.role, each.desk, each.post) for each in given]


@router.get("/accounts", include_in_schema=False)
def accounts_page(request: Request) -> Response:
    database = desks_of(request).database
    desks = [head for head in reversed(heads(database)) if head.purpose == "desk"]
    offered = [head for head in desks if head.mode == "live"]
    offered += [head for head in desks if head.mode != "live"][:SIMULATED_OFFERED]
    return page(
        request,
        "accounts.html",
        accounts=accounts.all_accounts(database),
        administered=accounts.administered(database),
        logins=sorted(logins.in_force(database), key=lambda login: list(KINDS).index(login.kind)),
        desks=[(head, standing_posts(Journal(database, head.id))) for head in offered],
        roles=ROLE_NAMES,
        at_one_post=AT_ONE_POST,
        kinds=KINDS,
        stamp=stamp,
        shortest=accounts.SHORTEST_PASSWORD,
    )


@router.get("/api/v1/accounts")
def list_accounts(request: Request) -> list[Json]:
    """Every account, with its roles."""
    return [account.as_data() for account in accounts.all_accounts(desks_of(request).database)]


@router.post("/api/v1/accounts", status_code=201)
def add_account(request: Request, login: LoggedIn, wanted: NewAccount) -> Json:
    """Adds an account. Its name is for ever, as the books will bear it."""
    account = accounts.create(desks_of(request).database, wanted.name, wanted.password, _grants(request, wanted.roles))
    log.warning("account added", name=account.name, roles=list(map(written, account.grants)), by=login.name)
    return account.as_data()


@router.patch("/api/v1/accounts/{number}")
def change_account(request: Request, login: LoggedIn, number: int, wanted: AccountChange) -> Json:
    """Sets its password or its roles, or disables it."""
    database = desks_of(request).database
    if not (account := next((each for each in accounts.all_accounts(database) if each.id == number), None)):
        raise BadInput(_("There is no account {number}.", number=number))
    grants = None if wanted.roles is None else _grants(request, wanted.roles)
    if number == login.account and (wanted.disabled or (grants is not None and Grant("administrator") not in grants)):
        raise BadInput(_("You would lock yourself out. Ask another administrator."))
    account = accounts.change(database, account, wanted.password, grants, wanted.disabled)
    now = {"roles": list(map(written, account.grants)), "disabled": account.disabled}
    log.warning("account changed", name=account.name, changed=sorted(wanted.model_fields_set), by=login.name, **now)
    return account.as_data()


@router.post("/api/v1/tokens", status_code=201)
def add_token(request: Request, login: LoggedIn, wanted: NewToken) -> Json:
    """Makes an API token. Its secret is shown only this once."""
    grants = _grants(request, wanted.roles)
    secret = new_token(desks_of(request).database, wanted.name, grants, wanted.days, login.name)
    log.warning("token made", name=wanted.name, roles=list(map(written, grants)), by=login.name)
    return {"token": secret}


@router.get("/api/v1/logins")
def list_logins(request: Request) -> list[Json]:
    """The tokens, login links and browser sessions in force."""
    return [login.as_data() for login in logins.in_force(desks_of(request).database)]


@router.delete("/api/v1/logins/{number}")
def revoke_login(request: Request, login: LoggedIn, number: int) -> Json:
    """Revokes one, and the sessions and links that came from it."""
    logins.revoke(desks_of(request).database, number)
    log.warning("login revoked", number=number, by=login.name)
    return {"revoked": number}
