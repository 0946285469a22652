"""A station's departure board, with what its loudspeakers are saying. It shows only what passengers may know."""

from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import quote

from fastapi import APIRouter, Request
from fastapi.responses import Response

from forgalom.base.clock import Instant, hhmm
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed
from forgalom.kernel.state import Desk
from forgalom.line.model import Place
from forgalom.procedures.passengers.announcements import announcements, platform_of, said_at
from forgalom.procedures.passengers.delays import LATE_S, cause_of
from forgalom.procedures.passengers.lighting import has_platform
from forgalom.procedures.passengers.notices import Boards, notices
from forgalom.procedures.records.forecast import expected_at
from forgalom.service.running import AnyShift, RunningDesk
from forgalom.store.journal import NoSuchDesk
from forgalom.store.roles import STAFF
from forgalom.traffic.reports import Reports
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.trains import Call, Train
from forgalom.web.access import OPEN, Staff, desks_of, for_roles, language_of
from forgalom.web.links import links
from forgalom.web.offers import Json, Viewer
from forgalom.web.pages import page
from forgalom.web.timetabled import coming_trains

router = APIRouter()
ROWS, ANNOUNCEMENTS, AHEAD_S = 8, 2, 20 * 3600
SHOWN_LATE_S = 120


class Departure(NamedTuple):
    due: Instant
    train: Train
    expected: Instant | None = None
    track: str | None = None
    remark: Text | None = None
    cancelled: bool = False


def _time(call: Call | None) -> Instant | None:
    return (call.departure or call.arrival) if call else None


def _on_the_roster(desk: Desk, journey: Journey, place: Place) -> Iterator[Departure]:
    found = expected_at(desk, journey, journey.line.places[place.name])
    if found and (at := found.departure or found.arrival):
        due = _time(journey.train.call_at(place)) or at
        platform, remark = platform_of(desk, journey, found.place), None
        if platform.other_side:
            remark = _("Today it uses the opposite platform.")
        elif at - due >= LATE_S:
            remark = _("Late because of {cause}.", cause=cause_of(desk, journey))
        yield Departure(due, journey.train, at if at - due >= SHOWN_LATE_S else None, platform.track, remark)


def departures(shift: AnyShift, place: Place) -> list[Departure]:
    """The trains that the desk knows of, those that it has cancelled, and then the timetable's."""
    desk, known = shift.desk, set()
    found: list[Departure] = []
    for journey in (*desk[Roster].journeys.values(), *desk[Roster].ended.values()):
        train = journey.train
        known.add((train.number, train.departure))
        if train.kind != "passenger" or not (call := train.call_at(place)):
            continue
        never_left = journey.at is journey.origin and not (journey[Reports].departed or journey[Reports].dispatched)
        if journey.stage != "ended":
            found += _on_the_roster(desk, journey, place)
        elif never_left and (due := _time(call) or 0) + LATE_S > desk.now:
            found.append(Departure(due, train, remark=_("Cancelled."), cancelled=True))
    for train in coming_trains(shift, AHEAD_S):
        if train.kind == "passenger" and (train.number, train.departure) not in known:
            found += [Departure(due, train)] if (due := _time(train.call_at(place)) or 0) else []
    return sorted(found, key=lambda departure: departure.due)[:ROWS]


def _row(departure: Departure, place: Place, language: str) -> Json:
    calls = [call.place for call in departure.train.calls]
    ends_here = _("From {start}; ends here", start=calls[0]).render(language)
    return {
        "train": departure.train.number,
        "due": hhmm(departure.due),
        "expected": departure.expected and hhmm(departure.expected),
        "to": ends_here if calls[-1] == place.name else calls[-1],
        "via": listed(calls[calls.index(place.name) + 1 : -1]),
        "track": departure.track,
        "remark": departure.remark and departure.remark.render(language),
        "cancelled": departure.cancelled,
    }


def board_view(running: RunningDesk, name: str, language: str) -> Json:
    with running.lock:
        desk = running.desk
        place = desk.railway.place(name)
        said = [(at, found) for found in announcements(desk, place) if (at := said_at(desk, found))]
        latest = sorted(said, key=lambda each: (each[1].kind in ("arrival", "run-through"), each[0]))[-ANNOUNCEMENTS:]
        return {
            "place": place.name,
            "time": hhmm(desk.now),
            "simulated": running.shift.simulated,
            "departures": [_row(departure, place, language) for departure in departures(running.shift, place)],
            "notices": [notice.text.render(language) for notice in notices(desk, place)],
            "announcements": [
                {
                    "key": f"{found.train} {found.kind} {found.gist} {hhmm(at) if found.repeated else ''}",
                    "hu": found.text.render("hu"),
                    "en": found.text.render("en"),
                }
                for at, found in reversed(latest)
            ],
        }


def _published(request: Request, desk: int) -> RunningDesk:
    """A stranger cannot tell a desk that keeps its boards to itself from one that is not there."""
    try:
        running = desks_of(request).get(desk)
    except BadInput:
        running = None
    if not running or not running.desk[Boards].public:
        raise NoSuchDesk(_("There is no public departure board here."))
    return running


def _page(request: Request, running: RunningDesk, place: str, source: str) -> Response:
    name = running.desk.railway.place(place).name
    source = source.format(desk=running.id, place=quote(name, safe=""))
    return page(request, "board.html", place=name, source=source, simulated=running.shift.simulated)


@router.get("/api/v1/desks/{desk}/boards/{place}", dependencies=[for_roles(*STAFF)])
def show_board(viewer: Staff, place: str) -> Json:
    """A place's next departures, its notices and its current announcements."""
    return board_view(viewer.running, place, viewer.language)


@router.get("/desks/{desk}/boards/{place}", dependencies=[for_roles(*STAFF)], include_in_schema=False)
def board_page(request: Request, viewer: Staff, place: str) -> Response:
    return _page(request, viewer.running, place, "/api/v1/desks/{desk}/boards/{place}")


@router.get("/boards/{desk}/{place}/now", dependencies=[OPEN])
def show_public_board(request: Request, desk: int, place: str) -> Json:
    """The same without a login, once the desk has given `publish-boards`."""
    return board_view(_published(request, desk), place, language_of(request))


@router.get("/boards/{desk}/{place}", dependencies=[OPEN], include_in_schema=False)
def public_board_page(request: Request, desk: int, place: str) -> Response:
    return _page(request, _published(request, desk), place, "/boards/{desk}/{place}/now")


def board_address(running: RunningDesk, place: Place) -> str | None:
    if not (has_platform(place) or place.kind == "boundary"):
        return None
    name = quote(place.name, safe="")
    return f"/boards/{running.id}/{name}" if running.desk[Boards].public else f"/desks/{running.id}/boards/{name}"


@links(Place)
def to_the_board(viewer: Viewer, place: Place) -> Iterator[tuple[Text, str]]:
    if address := board_address(viewer.running, place):
        yield _("Departure board"), address
