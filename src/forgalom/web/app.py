"""Puts the server together."""

from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from importlib import metadata
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, Response
from fastapi.routing import iter_route_contexts
from fastapi.staticfiles import StaticFiles
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from forgalom import web
from forgalom.base.errors import BadInput
from forgalom.base.modules import modules_of
from forgalom.base.text import Text, _, verbatim
from forgalom.service.clocks import Clocks
from forgalom.service.desks import Desks
from forgalom.service.errors import NotDone
from forgalom.service.seats import NotYours
from forgalom.store.database import StoreFailed
from forgalom.store.journal import BrokenChain, NoSuchDesk
from forgalom.web import pages
from forgalom.web.access import SESSION_COOKIE, NotLoggedIn, language_of, stated_roles
from forgalom.web.guards import Guards
from forgalom.web.monitoring import Metrics, Observed
from forgalom.web.streams import Broadcasts
from forgalom.web.throttle import REQUESTS, Throttle, Throttled

LOOPBACK = ("localhost", "127.0.0.1", "::1")
STATUS = {
    NotDone: 500,
    NotLoggedIn: 401,
    NotYours: 403,
    NoSuchDesk: 404,
    Throttled: 429,
    StoreFailed: 503,
    BrokenChain: 503,
}


class Problem(BaseModel):
    error: str


class Server(FastAPI):
    def openapi(self) -> dict[str, Any]:
        """The usual document, with the roles that each operation is for."""
        if not self.openapi_schema:
            document = super().openapi()
            document["components"]["securitySchemes"] = {
                "token": {"type": "http", "scheme": "bearer"},
                "session": {"type": "apiKey", "in": "cookie", "name": SESSION_COOKIE},
            }
            for route in iter_route_contexts(self.routes):
                for method in route.methods or ():
                    if operation := document["paths"].get(route.path_format, {}).get(method.lower()):
                        operation["x-roles"] = stated_roles(route.dependant)
                        operation["security"] = [{"token": []}, {"session": []}] if operation["x-roles"] else []
        return super().openapi()


def create_app(desks: Desks, hosts: Collection[str] | None = LOOPBACK, rate: int = REQUESTS) -> FastAPI:
    """`hosts` are the names it answers to; None for any. `rate` is each login's requests in ten seconds."""

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with app.state.clocks.going():
            yield

    app = Server(
        title="forgalom",
        version=metadata.version("forgalom"),
        lifespan=lifespan,
        responses={"4XX": {"model": Problem, "description": "Nothing was done, for this reason."}},
        docs_url=None,  # the stock documentation pages load scripts from elsewhere
        redoc_url=None,
    )
    app.state.desks, app.state.clocks = desks, Clocks(desks)
    app.state.throttle, app.state.broadcasts, app.state.metrics = Throttle(rate), Broadcasts(), Metrics(app)
    app.add_middleware(Guards, hosts=hosts)
    app.add_middleware(Observed, metrics=app.state.metrics)
    for module in modules_of(web):
        if router := getattr(module, "router", None):
            app.include_router(router)
    app.mount("/static", StaticFiles(packages=[("forgalom.web", "static")]))
    for kind in (BadInput, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, _answer)
    return app


def _problem(request: Request, error: Exception) -> tuple[int, Text]:
    if isinstance(error, StoreFailed) and not hasattr(request.state, "login"):  # strangers are not told where it is
        return 503, _("The database cannot be reached, so nothing can be done or recorded.")
    if isinstance(error, BadInput):
        return next((status for kind, status in STATUS.items() if isinstance(error, kind)), 422), error.text
    if isinstance(error, RequestValidationError):
        fault = error.errors()[0]
        key = next((part for part in reversed(fault["loc"]) if isinstance(part, str)), "")
        return 422, _("{key}: {cause}.", key=ascii(key)[1:-1], cause=fault["msg"])
    if isinstance(error, HTTPException):
        return error.status_code, _("There is no such page.") if error.status_code == 404 else verbatim(error.detail)
    return 500, _("The server met an internal error.")


def _answer(request: Request, error: Exception) -> Response:
    status, text = _problem(request, error)
    message = text.render(language_of(request)).encode(errors="replace").decode()  # it may quote anything
    if request.method == "GET" and not request.url.path.startswith(("/api/", "/metrics")):
        template, by_link = "login.html" if status == 401 else "error.html", "token" in request.query_params
        response = pages.page(request, template, status, message=message, by_link=by_link)
    else:
        response = JSONResponse({"error": message}, status, getattr(error, "headers", None))
    if status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    if isinstance(error, Throttled):
        response.headers["Retry-After"] = str(error.seconds)
    return response
