"""Who is asking, in which language, and at which desk and post.

Every route says whom it is for, with `dependencies=[for_roles(…)]` or `dependencies=[OPEN]`. A test fails otherwise.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends, Query, Request
from fastapi.dependencies.models import Dependant

from forgalom.base.errors import BadInput
from forgalom.base.names import fold
from forgalom.base.text import LANGUAGES, _, joined
from forgalom.service.desks import Desks
from forgalom.service.seats import NotYours, Seat, post_called, run_of
from forgalom.service.simulated import simulated_desk
from forgalom.store.logins import Login, recognise
from forgalom.store.roles import EVERYONE, ROLE_NAMES, SUPERVISORS, Role
from forgalom.web.offers import Viewer
from forgalom.web.threads import in_thread
from forgalom.web.throttle import Throttled

SESSION_COOKIE, LANGUAGE_COOKIE = "forgalom_session", "forgalom_language"
STOPPING = ("signal-stop", "stop-trains")
Post = Annotated[str | None, Query(max_length=80, description="The post to act for; by default the first.")]


class NotLoggedIn(BadInput):
    pass


def language_of(request: Request) -> str:
    accepted = (part.strip()[:2].lower() for part in request.headers.get("accept-language", "").split(","))
    wishes = (request.query_params.get("lang"), request.cookies.get(LANGUAGE_COOKIE), *accepted)
    return next((wish for wish in wishes if wish and wish in LANGUAGES), "en")


def desks_of(request: Request) -> Desks:
    desks: Desks = request.app.state.desks
    return desks


def address_of(request: Request) -> str:
    return request.client.host if request.client else ""


def _bearer(request: Request) -> str | None:
    scheme, _space, secret = request.headers.get("authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


def recognised(request: Request) -> Login | None:
    """The login that a request carries, as the database has it now."""
    secret = _bearer(request) or request.cookies.get(SESSION_COOKIE)
    return recognise(desks_of(request).database, secret) if secret else None


def from_our_page(request: Request) -> None:
    """A browser sends its cookie whichever page asks, but only our own pages can add this header."""
    if request.method not in ("GET", "HEAD") and not _bearer(request) and "x-forgalom" not in request.headers:
        raise NotYours(_("This request did not come from the desk's own page."))


async def login_of(request: Request) -> Login:
    login: Login | None = getattr(request.state, "login", None)
    if not login:
        login = await in_thread("logins", lambda: recognised(request))
        if not login:
            await request.app.state.throttle.request(address_of(request))
            raise NotLoggedIn(_("Log in, or send a token."))
        request.state.login = login
        from_our_page(request)
        try:
            await request.app.state.throttle.request(f"login {login.id}")
        except Throttled:
            if not await _stops_trains(request):
                raise
    return login


async def _stops_trains(request: Request) -> bool:
    """No limit stands between a controller and that."""
    if request.method != "POST" or not request.url.path.endswith("/commands"):
        return False
    try:
        return fold((await request.json())["do"]) in map(fold, STOPPING)
    except (ValueError, LookupError, TypeError):
        return False


LoggedIn = Annotated[Login, Depends(login_of)]


@dataclass(frozen=True)
class _Admits:
    roles: tuple[Role, ...]  # none: strangers too

    async def __call__(self, request: Request) -> None:
        if not self.roles:
            await request.app.state.throttle.request(address_of(request))
            return
        login = await login_of(request)
        roles = request.state.roles = [role for role in _roles_asked(request) if role in self.roles]
        if not login.has(*roles):
            raise NotYours(_("This needs one of these roles: {roles}.", roles=joined(ROLE_NAMES[r] for r in roles)))


def _roles_asked(request: Request) -> tuple[Role, ...]:
    return tuple(getattr(request.state, "roles", EVERYONE))


def for_roles(role: Role, *others: Role) -> Any:
    """Lets in only these roles. `Viewing` and `Staff` then want one of them at that very desk and post."""
    return Depends(_Admits((role, *others)))


OPEN = Depends(_Admits(()))


def stated_roles(route: Dependant) -> list[Role] | None:
    """Whom a route is for: nobody in particular if it is open, and None if it does not say."""

    def statements(dependant: Dependant) -> Iterator[tuple[Role, ...]]:
        if isinstance(dependant.call, _Admits):
            yield dependant.call.roles
        for inner in dependant.dependencies:
            yield from statements(inner)

    stated = list(statements(route))
    closed = [roles for roles in stated if roles]
    return [role for role in EVERYONE if closed and all(role in roles for roles in closed)] if stated else None


def viewer_of(request: Request, login: LoggedIn, desk: int, post: Post = None) -> Viewer:
    desks, roles = desks_of(request), _roles_asked(request)
    grants = login.at(desks.head(desk))
    fitting = (g for g in grants if g.role in roles and (not post or not g.post or fold(g.post) == fold(post)))
    grant = next(fitting, None)
    if not grant:
        raise NotYours(_("This login is for another desk or post."))
    running = desks.get(desk)
    with running.lock:
        if grant.run is not None and grant.run != run_of(running.desk, grant.post or ""):
            raise NotYours(_("This link was for an earlier run of the train."))
        post = post_called(running.desk, grant.post or post)
        # Nobody sits somebody else's exam.
        role = "viewer" if running.in_exercise and running.journal.head.owner != login.identity else grant.role
    shared, supervises = login.kind == "session" and not login.account, any(g.role in SUPERVISORS for g in grants)
    return Viewer(running, Seat(login.name, post, shared, role, supervises, bool(login.account)), language_of(request))


Viewing = Annotated[Viewer, Depends(viewer_of)]


async def staff_of(viewer: Viewing) -> Viewer:
    if viewer.seat.in_the_field:
        raise NotYours(_("This post sees and does only its own work."))
    return viewer


Staff = Annotated[Viewer, Depends(staff_of)]


async def simulated(viewer: Viewing) -> Viewer:
    simulated_desk(viewer.running)
    return viewer


Simulated = Annotated[Viewer, Depends(simulated)]
