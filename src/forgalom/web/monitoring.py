"""What an operator sees: the log, /health and /metrics."""

import logging
import time

import structlog
from fastapi import APIRouter, FastAPI, Request
from fastapi.responses import JSONResponse, Response
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector
from prometheus_client.exposition import generate_latest
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from forgalom.store.database import StoreFailed
from forgalom.store.journal import revisions
from forgalom.store.roles import ONLOOKERS
from forgalom.web.access import OPEN, desks_of, for_roles

router = APIRouter()
log = structlog.get_logger()
SECONDS = (0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5)
METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE")


def log_as_json(level: str) -> None:
    """One object a line on standard error, the libraries' messages too."""
    common: list[structlog.typing.Processor] = [
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper("iso"),
        structlog.processors.format_exc_info,
    ]
    render = structlog.processors.JSONRenderer(ensure_ascii=False)
    handler = logging.StreamHandler()
    handler.setFormatter(structlog.stdlib.ProcessorFormatter(render, foreign_pre_chain=common))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    structlog.configure(
        [*common, render],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=structlog.WriteLoggerFactory(handler.stream),
    )


class Metrics:
    def __init__(self, app: FastAPI) -> None:
        registry = self.registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self.answers = Counter("forgalom_requests", "Requests.", ("method", "route", "status"), registry=registry)
        self.seconds = Histogram(
            "forgalom_request_seconds", "Until the answer begins.", ("route",), registry=registry, buckets=SECONDS
        )
        state = app.state
        for name, meaning, read in (
            ("desks", "Desks in this process's memory.", lambda: len(state.desks.running())),
            ("clocks", "Desks whose clocks this process keeps.", lambda: len(state.desks.owned())),
            ("desks_in_trouble", "Desks that say so, or cannot be opened.", lambda: len(_in_trouble(app))),
            ("screens", "Screens that follow a desk.", lambda: state.broadcasts.screens),
        ):
            Gauge(f"forgalom_{name}", meaning, registry=registry).set_function(read)


class Observed:
    """Counts and logs each request. Never its query, which may hold the secret of a login link."""

    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self.app, self.metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        began, answered = time.perf_counter(), False

        async def observing(message: Message) -> None:
            nonlocal answered
            await send(message)
            if message["type"] == "http.response.start":
                answered = True
                self._note(scope, message["status"], time.perf_counter() - began)

        try:
            await self.app(scope, receive, observing)
        except Exception:
            if scope["type"] == "http" and not answered:
                self._note(scope, 500, time.perf_counter() - began)
            raise

    def _note(self, scope: Scope, status: int, seconds: float) -> None:
        route = getattr(scope.get("route"), "path", "other")
        method = scope["method"] if scope["method"] in METHODS else "other"
        self.metrics.answers.labels(method, route, status).inc()
        self.metrics.seconds.labels(route).observe(seconds)
        login = scope.get("state", {}).get("login")
        routine = status < 400 and (method == "GET" or route.endswith(("/presence", "/preview")))
        (log.error if status >= 500 else log.debug if routine else log.info)(
            "request",
            method=method,
            path=scope["path"][:200],
            status=status,
            ms=round(seconds * 1000, 1),
            by=login and login.name,
            address=(scope.get("client") or [None])[0],
        )


def _in_trouble(app: FastAPI) -> set[int]:
    return {desk.id for desk in app.state.desks.running() if desk.trouble} | set(app.state.clocks.unopened)


@router.get("/health", dependencies=[OPEN])
def health(request: Request) -> Response:
    """`ok`; `degraded` if some desk is in trouble; or `down`, with status 503, if the database cannot be read."""
    try:
        revisions(desks_of(request).database, ())
    except StoreFailed:  # strangers are not told where it is
        return JSONResponse({"status": "down"}, 503)
    return JSONResponse({"status": "degraded" if _in_trouble(request.app) else "ok"})


@router.get("/metrics", dependencies=[for_roles(*ONLOOKERS)], response_class=Response)
def metrics(request: Request) -> Response:
    """This process's figures, for Prometheus."""
    return Response(generate_latest(request.app.state.metrics.registry), media_type=CONTENT_TYPE_LATEST)
