"""Puts the server together."""

import threading
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from importlib import metadata

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, Response
from fastapi.staticfiles import StaticFiles

from forgalom import web
from forgalom.base.errors import BadInput
from forgalom.base.modules import modules_of
from forgalom.base.text import _
from forgalom.service.desks import Desks
from forgalom.service.seats import NotYours
from forgalom.store.database import StoreFailed
from forgalom.store.journal import NoSuchDesk
from forgalom.web import pages
from forgalom.web.access import OPEN, NotLoggedIn, language_of
from forgalom.web.guards import Guards

STATUS = {NotLoggedIn: 401, NotYours: 403, NoSuchDesk: 404, StoreFailed: 503}


def create_app(desks: Desks, hosts: Collection[str] | None = ("localhost", "127.0.0.1", "::1")) -> FastAPI:
    """`hosts` are the names it answers to; None for any."""

    @asynccontextmanager
    async def lifespan(_app: FastAPI) -> AsyncIterator[None]:
        clocks = threading.Thread(target=desks.keep_time, name="clocks", daemon=True)
        clocks.start()
        yield
        desks.stopping.set()
        clocks.join()

    # The stock documentation pages load scripts from elsewhere, so only the document itself is served.
    app = FastAPI(
        title="forgalom", version=metadata.version("forgalom"), lifespan=lifespan, docs_url=None, redoc_url=None
    )
    app.state.desks = desks
    app.add_middleware(Guards, hosts=hosts)
    for module in modules_of(web):
        if router := getattr(module, "router", None):
            app.include_router(router)
    app.mount("/static", StaticFiles(packages=[("forgalom.web", "static")]))

    @app.get("/health", dependencies=[OPEN])
    def health() -> dict[str, str]:
        """Answers while the database can be read."""
        with desks.database.reading() as connection:
            connection.exec_driver_sql("SELECT count(*) FROM desks")
        return {"status": "ok"}

    @app.exception_handler(BadInput)
    def bad_input(request: Request, error: BadInput) -> Response:
        status, message = STATUS.get(type(error), 422), error.text.render(language_of(request))
        if request.url.path.startswith(("/api/", "/health")):
            return JSONResponse({"error": message}, status, {"WWW-Authenticate": "Bearer"} if status == 401 else None)
        return pages.page(request, "error.html", status, message=message)

    @app.exception_handler(RequestValidationError)
    def malformed(request: Request, error: RequestValidationError) -> Response:
        fault = error.errors()[0]
        key = next((part for part in reversed(fault["loc"]) if isinstance(part, str)), "")
        return bad_input(request, BadInput(_("{key}: {cause}.", key=ascii(key)[1:-1], cause=fault["msg"])))

    return app
