"""The API under /api/v1. The desk's own pages use nothing else."""

import json
import time
from datetime import date
from functools import partial
from math import inf
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Body, Header, Query, Request
from fastapi.responses import Response
from pydantic import Base64Bytes, BaseModel, ConfigDict, Field
from sse_starlette import EventSourceResponse

from forgalom.base.clock import instant, parse_moment, stamp
from forgalom.base.names import fold
from forgalom.base.text import _
from forgalom.books.files import FORMATS, write_book
from forgalom.desk.codec import adapter, public_commands, read_command
from forgalom.exchange.timetables import parse_timetable, timetable_of
from forgalom.kernel.alarms import RuleBreached
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.rules import RULES, Refusal
from forgalom.kernel.state import Actor, train_of
from forgalom.line.files import railway_of
from forgalom.service.books import book_of, printed_order
from forgalom.service.seats import NotYours, Seat, post_called, role_for, run_of
from forgalom.service.simulated import simulated_desk
from forgalom.simulation.faults import Fault, FaultKind
from forgalom.store import logins
from forgalom.store.journal import heads
from forgalom.store.roles import EVERYONE, OPENERS, STAFF, WORKERS, WORKING_STAFF, Grant
from forgalom.traffic.posts import controllers, post_name
from forgalom.web.access import LoggedIn, Post, Staff, Viewing, desks_of, for_roles, language_of, viewer_of
from forgalom.web.objects import object_view
from forgalom.web.offers import Json, Viewer
from forgalom.web.threads import in_thread
from forgalom.web.views import desk_view

router = APIRouter(prefix="/api/v1")
STALLED_S = 10  # a screen that takes nothing for so long is dropped
ONCE = "Unique to this command. Sent again with the same key, it gets the first answer and acts no second time."
CREW_LINK_S, POST_LINK_S = 16 * 3600, 30 * 86_400  # a crew's ends before its number runs again
Place = Annotated[str | None, Query(max_length=80, description="Only this place's register.")]


class Given(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)


class NewDesk(Given):
    lines: str | None = Field(None, max_length=80, description="A shipped line, or several joined by `+`.")
    line_file: Base64Bytes | None = Field(None, description="Or a line file as it was saved, in base 64.")
    mode: Literal["practice", "live"] = "practice"
    start: str | None = Field(None, description="For practice: `2026-03-02 08:00`.")
    seed: int | None = Field(None, ge=0, le=2**53)
    edition: str | None = Field(None, max_length=60, description="Of the instruction; by default the one in force.")
    faults: float = Field(0, ge=0, le=100, description="For practice: random failures a day.")
    timetable: str | None = Field(None, description="CSV; by default the lines' invented one. Empty for no trains.")
    timetable_file: Base64Bytes | None = Field(None, description="Or a CSV, XLSX or GTFS file, in base 64.")


class ClockSetting(Given):
    speed: int | None = Field(None, ge=1, le=60)
    paused: bool | None = None
    automatic: bool | None = None
    skip: bool = Field(False, description="Run on until there is something new to do.")


class FaultSetting(Given):
    what: FaultKind
    name: str = Field("", max_length=200, description="Of what fails, or a train's number.")
    place: str | None = Field(None, max_length=80)
    failed: bool = Field(True, description="False repairs it.")


class NewLink(Given):
    post: str = Field(min_length=1, max_length=80, description="A station, a block post, or `crew 38314`.")


@router.get("/rules", dependencies=[for_roles(*EVERYONE)])
def list_rules(request: Request) -> list[Json]:
    """The rules in force."""
    language = language_of(request)
    return [
        {"id": r.id, "summary": r.summary.render(language), "sources": r.sources} for _id, r in sorted(RULES.items())
    ]


@router.get("/commands", dependencies=[for_roles(*EVERYONE)])
def list_commands(working: Literal["telephone", "central"] = "telephone") -> Json:
    """Each command's fields as a JSON Schema. They are the same under every kind of `working`."""
    return {
        tag: json.loads(json.dumps(adapter(kind).json_schema()).replace('"from_"', '"from"'))
        for tag, kind in public_commands().items()
    }


@router.get("/desks", dependencies=[for_roles(*EVERYONE)])
def list_desks(request: Request, login: LoggedIn) -> list[Json]:
    """The desks that this login may open, newest first."""
    return [
        {"id": head.id, "lines": head.lines, "mode": head.mode, "now": stamp(head.now), "entries": head.entries}
        for head in reversed(heads(desks_of(request).database))
        if head.purpose == "desk" and login.at(head)
    ]


@router.post("/desks", dependencies=[for_roles(*OPENERS)], status_code=201)
def open_desk(request: Request, login: LoggedIn, wanted: NewDesk) -> Json:
    """Opens a new desk."""
    if not login.may_open(wanted.mode):
        raise NotYours(_("This login cannot open such a desk."))
    railway = railway_of(wanted.lines, wanted.line_file, wanted.edition)
    timetable = None if wanted.timetable is None else parse_timetable(wanted.timetable, "timetable", railway, True)
    if wanted.timetable_file is not None:
        name = _("The timetable").render(language_of(request))
        timetable = timetable_of(wanted.timetable_file, name, railway)
    start = instant(parse_moment(wanted.start)) if wanted.start else None
    return {
        "id": desks_of(request)
        .open(railway, wanted.mode, Actor(login.name), timetable, start, wanted.seed, wanted.faults, login.identity)
        .id
    }


@router.get("/desks/{desk}", dependencies=[for_roles(*EVERYONE)])
def show_desk(viewer: Viewing, place: Place = None) -> Json:
    """Everything on the desk's screen."""
    viewer.running.watch(viewer.seat)
    return desk_view(viewer, place)


@router.get("/desks/{desk}/events", dependencies=[for_roles(*EVERYONE)])
async def follow_desk(request: Request, viewer: Viewing, place: Place = None) -> EventSourceResponse:
    """The same view as server-sent events, whenever it changes. Each is whole, so a reconnection misses nothing."""
    return EventSourceResponse(request.app.state.broadcasts.follow(request, viewer, place), send_timeout=STALLED_S)


@router.get("/desks/{desk}/object", dependencies=[for_roles(*STAFF)])
def show_object(viewer: Staff, kind: str, name: str) -> Json:
    """A signal, points, section, crossing, place, post, item, train or entry, with the actions that fit it."""
    return object_view(viewer, kind, name)


@router.post(
    "/desks/{desk}/commands",
    dependencies=[for_roles(*WORKERS, "administrator")],
    responses={409: {"description": "Refused: every unmet rule, with its remedy."}},
)
async def give_command(
    request: Request,
    login: LoggedIn,
    desk: int,
    command: Annotated[dict[str, Any], Body(examples=[{"do": "ring-driver", "train": "7812"}])],
    post: Post = None,
    idempotency_key: Annotated[str | None, Header(pattern=r"^[!-~]{1,128}$", description=ONCE)] = None,
) -> Response:
    """Gives a command, written as a drill's step. It is in the journal before the answer comes."""

    def give() -> str:
        viewer = viewer_of(request, login, desk, post)
        act = partial(_answer, viewer, read_command(command, viewer.running.desk.railway))
        asked = json.dumps([login.identity, viewer.seat.post, command], sort_keys=True)
        return viewer.running.once(idempotency_key, asked, act) if idempotency_key else act()

    answer = await in_thread("commands", give)
    return Response(answer, 409 if "refused" in json.loads(answer) else 200, media_type="application/json")


def _answer(viewer: Viewer, command: Command) -> str:
    with viewer.running.lock:
        outcome = viewer.running.submit(command, viewer.seat)
        if isinstance(outcome, Refusal):
            return json.dumps({"refused": viewer.unmet(outcome.unmet)}, ensure_ascii=False)
    breaches = [entry.event for entry in outcome if isinstance(entry.event, RuleBreached)]
    found = [{"rule": breach.rule, "reason": viewer.say(breach.text)} for breach in breaches]
    return json.dumps({"events": [entry.event.tag for entry in outcome], "breaches": found}, ensure_ascii=False)


@router.post("/desks/{desk}/clock", dependencies=[for_roles(*WORKING_STAFF)])
def set_clock(viewer: Viewing, setting: ClockSetting) -> Json:
    """Works the simulated clock, or hands the line to the automatic controller."""
    simulated_desk(viewer.running, _("A live desk runs on the real clock.")).set_clock(
        viewer.seat, **setting.model_dump()
    )
    clock: Json = desk_view(viewer)["clock"]
    return clock


@router.post("/desks/{desk}/faults", dependencies=[for_roles(*WORKING_STAFF)])
def inject_fault(viewer: Staff, setting: FaultSetting) -> Json:
    """Makes something fail on a simulated railway, or repairs it. The desk sees only the symptoms."""
    running = simulated_desk(viewer.running, _("Only a simulated railway can be made to fail."))
    running.inject(Fault(setting.what, setting.name, setting.place), setting.failed)
    return {"failed": setting.failed}


@router.post("/desks/{desk}/preview", dependencies=[for_roles(*WORKERS, "administrator")])
def preview_command(viewer: Viewing, command: dict[str, Any]) -> Json:
    """What would be said, and which rules would object, if a command were given now. Nothing changes."""
    with viewer.running.lock:
        resolved = read_command(command, viewer.running.desk.railway).resolve(viewer.running.desk)
        offer = viewer.offer(Offer(resolved)) or {}
        return {"formula": offer.get("formula"), "unmet": offer.get("unmet", [])}


@router.post("/desks/{desk}/presence", dependencies=[for_roles(*EVERYONE)])
async def be_present(viewer: Viewing) -> Json:
    """Says that somebody is at this post. For the next ten seconds nobody else may speak for it.

    A login that only looks on takes no post, and need not say so again.
    """
    viewer.running.watch(viewer.seat)
    return {"post": viewer.seat.post, "taken": not viewer.seat.looks_on}


@router.post("/desks/{desk}/links", dependencies=[for_roles(*WORKING_STAFF)], status_code=201)
def make_link(request: Request, login: LoggedIn, viewer: Staff, wanted: NewLink) -> Json:
    """A link that logs in at one post of this desk, and nowhere else."""
    import segno

    with viewer.running.lock:
        desk = viewer.running.desk
        post = post_called(desk, wanted.post)
        grant = Grant(role_for(desk, post), viewer.running.id, post, run_of(desk, post))
    own = [held.post for held in login.at(viewer.running.journal.head) if held.role in WORKING_STAFF]
    if None not in own and not (Seat("", post).in_the_field and set(own).intersection(controllers(desk))):
        raise NotYours(_("This login cannot make such a link."))
    expires, parent = time.time() + (CREW_LINK_S if train_of(post) else POST_LINK_S), None
    if not (login.account and login.kind == "session"):  # a crew's link outlasts the controller's shift, but not a link
        expires, parent = min(expires, login.expires or inf), login.parent or login.id
    bound = logins.Login(post_name(post).render("hu"), (grant,), "link", expires, None, parent, made_by=login.name)
    link = request.url_for("log_in").include_query_params(token=logins.issue(desks_of(request).database, bound))
    return {"link": str(link), "expires": stamp(expires), "qr": [list(row) for row in segno.make_qr(str(link)).matrix]}


@router.get("/desks/{desk}/books/{book}.{suffix}", dependencies=[for_roles(*STAFF)])
def download_book(
    viewer: Staff, book: str, suffix: str, place: Place = None, since: date | None = None, until: date | None = None
) -> Response:
    """`register`, `telephone`, `orders`, `handover`, `faults` or `events`, as `csv`, `xlsx` or `pdf`."""
    data = write_book([book_of(viewer.running.journal, book, viewer.language, place, since, until)], suffix)
    return _file(data, fold(book), suffix)


@router.get("/desks/{desk}/orders/{station}/{number}.pdf", dependencies=[for_roles(*STAFF)])
def download_order(viewer: Staff, station: str, number: int, day: date | None = None) -> Response:
    """A written order with its copies. Where numbers begin again each `day`, by default the latest."""
    return _file(printed_order(viewer.running.journal, station, number, day), f"order-{number}", "pdf")


def _file(data: bytes, name: str, suffix: str) -> Response:
    disposition = f'{"inline" if suffix == "pdf" else "attachment"}; filename="{name}.{suffix}"'
    return Response(data, media_type=FORMATS[suffix], headers={"Content-Disposition": disposition})
