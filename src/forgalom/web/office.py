"""The office page: the lists that a desk keeps beside its traffic, each line with what can be done about it."""

import threading
from collections.abc import AsyncIterator, Iterable, Iterator
from contextlib import asynccontextmanager
from typing import NamedTuple
from urllib.parse import quote

from fastapi import APIRouter, FastAPI, Request
from fastapi.responses import Response

from forgalom.base.clock import hhmm, local, seconds_of_day
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed
from forgalom.books.printing import print_book
from forgalom.books.tables import Column, Table
from forgalom.kernel.commands import Offer
from forgalom.kernel.state import Desk
from forgalom.procedures.incidents import cases, reports
from forgalom.procedures.passengers import lighting, notices
from forgalom.procedures.passengers.announcements import by_hand
from forgalom.procedures.records import contacts, outbox, services
from forgalom.procedures.staff import exams, inspections, standing_orders
from forgalom.service.mail import Mailer
from forgalom.store.roles import STAFF
from forgalom.store.training import Pass, passes
from forgalom.traffic.handover import Post
from forgalom.traffic.posts import Duty, post_name
from forgalom.web.access import Staff, desks_of, for_roles
from forgalom.web.boards import board_address
from forgalom.web.links import links
from forgalom.web.offers import Json, Viewer
from forgalom.web.pages import page
from forgalom.web.timetabled import coming_trains

WARNS_DAYS, REPORTS_SHOWN = 30, 20


@asynccontextmanager
async def _sending_mail(app: FastAPI) -> AsyncIterator[None]:
    mailer = Mailer(getattr(app.state, "mail", None))
    threading.Thread(target=mailer.keep_sending, args=(app.state.desks,), name="mail", daemon=True).start()
    yield


router = APIRouter(lifespan=_sending_mail, dependencies=[for_roles(*STAFF)])


class Line(NamedTuple):
    cells: tuple[Text | str | None, ...]
    offers: tuple[Offer, ...] = ()
    link: tuple[Text, str] | None = None
    warns: bool = False


class Sheet(NamedTuple):
    title: Text
    headings: tuple[Text, ...]
    lines: Iterable[Line]
    offers: tuple[Offer, ...] = ()
    remark: Text | None = None


def _contacts(desk: Desk) -> Iterator[Line]:
    for post, name in contacts.contact_posts(desk).items():
        yield Line((name, *desk[contacts.ContactList].of(post)), tuple(contacts.edit_contact(desk, post)))


def _staff(desk: Desk, passed: list[Pass]) -> Iterator[Line]:
    staff, today = desk[exams.StaffList], local(desk.now).date()
    for _key, exam in sorted(staff.exams.items()):
        days = (exam.valid_until - today).days
        posts = (post_name(post) for post, name in desk[Duty].names.items() if exam in staff.of(name))
        state = next((_("On duty: {name}", name=post) for post in posts), None)
        if not exam.holds(desk) or days <= WARNS_DAYS:
            state = _("Struck off") if exam.withdrawn else _("Run out") if days < 0 else _("Runs out soon")
        strike = Offer(exams.StrikeOff(exam.name, ""), ("reason",), grave=True)
        actions = exams.enter_exam(exam.name, exam.role, exam.line), *(() if exam.withdrawn else (strike,))
        cells = exam.name, exams.ROLES[exam.role], exam.line, f"{exam.valid_until}", state
        yield Line(cells, actions, warns=exam.withdrawn or days <= WARNS_DAYS)
    for each in (each for each in passed if each.line in desk.railway.lines):
        known = [exam for exam in staff.of(each.name, "controller") if exam.line == each.line]
        if all(f"{exam.valid_until}" < each.until for exam in known):
            enter = Offer(exams.RecordExam(each.name, each.until, "controller", each.line, each.examiner), grave=True)
            state = _("Passed the course's exam; not yet entered")
            yield Line((each.name, exams.ROLES["controller"], each.line, each.until, state), (enter,))


def _standing_orders(desk: Desk) -> Iterator[Line]:
    for order in standing_orders.in_force(desk):
        cells = str(order.number), order.text, f"{order.valid_until or ''}", listed(order.read_by.values())
        yield Line(cells, (Offer(standing_orders.WithdrawStandingOrder(order.number), grave=True),))


def _inspections(desk: Desk) -> Iterator[Line]:
    state, planned, due = desk[inspections.Inspections], inspections.schedule(desk), inspections.due(desk)
    for which in sorted({*due, *state.last}):
        days = (f"{local(at):%Y-%m-%d}" if at else None for at in (state.last.get(which), due.get(which)))
        every = str(planned[which][0]) if which in planned else None
        cells = which.place, inspections.KINDS[which.kind], every, *days, state.findings.get(which)
        yield Line(cells, (inspections.record(which),), warns=which in due and due[which] <= desk.now)


def _cases(viewer: Viewer) -> Iterator[Line]:
    desk = viewer.running.desk
    filed, open_ = desk[reports.WrittenReports].filed, desk[cases.Incidents].open
    for number in sorted({*open_, *list(filed)[-REPORTS_SHOWN:]}, reverse=True):
        link = (_("Print"), f"/api/v1/desks/{viewer.running.id}/reports/{number}.pdf?lang={viewer.language}")
        if case := open_.get(number):
            cells = str(number), case.of_kind.name, reports.dated(case.since), case.where, _("Still open")
            yield Line(cells, (reports.unfounded(case),), link if number in filed else None, warns=True)
        else:
            yield Line((str(number), *(text for _heading, text in filed[number][:3]), _("Closed.")), link=link)


def _places(viewer: Viewer) -> Iterator[Line]:
    desk, trains = viewer.running.desk, list(coming_trains(viewer.running.shift, lighting.DAY_S))
    for place in desk.railway.places.values():
        calls = (train.call_at(place) for train in trains if train.kind == "passenger")
        times = [seconds_of_day(hhmm(at)) for call in calls if call for at in (call.arrival, call.departure) if at]
        needed = lighting.needed_for(times) if times and lighting.has_platform(place) else None
        hours, address = desk[lighting.TimeSwitches].set_to.get(place.name), board_address(viewer.running, place)
        spoken = _("by hand") if place.name in by_hand(desk) else _("automatic") if place.spec.announcements else None
        if address:
            cells = place.name, spoken, needed and needed.words, hours and hours.words
            actions = (lighting.set_lighting(place.name, needed or hours),) if lighting.has_platform(place) else ()
            yield Line(
                cells, actions, (_("Departure board"), address), bool(hours and needed and not hours.cover(needed))
            )


def _notices(desk: Desk) -> Iterator[Line]:
    for notice in notices.notices(desk):
        cells = notice.place or _("All places"), notice.text, hhmm(notice.until) if notice.until else None
        yield Line(cells, (Offer(notices.RemoveNotice(notice.number)),))


def _sheets(viewer: Viewer, passed: list[Pass], mail: bool) -> dict[str, Sheet]:
    desk = viewer.running.desk
    public, post, first = desk[notices.Boards].public, Post(viewer.seat.post), next(iter(desk.railway.places))
    plan = Offer(inspections.PlanInspection(first, 14), ("place", "kind", "every_days"))
    return {
        "cases": Sheet(
            cases.TOPIC,
            (_("No."), _("What has happened"), _("Known since"), _("Place"), _("State")),
            _cases(viewer),
            tuple(cases.report_from_the_desk(desk, post)),
        ),
        "mail": Sheet(
            _("Unsent mail"),
            (_("Time"), _("Message")),
            (Line((hhmm(m.since), m.words), outbox.settle(m), warns=True) for m in desk[outbox.Outbox].unsent.values()),
            remark=None if mail else _("No mail server has been set up."),
        ),
        "staff": Sheet(
            _("Staff"),
            (_("Name"), _("Employed as"), _("Line"), _("Good until"), _("State")),
            _staff(desk, passed),
            (exams.enter_exam(),),
            _("Once an exam has been entered for some work, only those on this list may come on duty to do it."),
        ),
        "orders": Sheet(
            _("Standing orders"),
            (_("No."), _("Text"), _("Good until"), _("Acknowledged by")),
            _standing_orders(desk),
            (standing_orders.NEW_ORDER,),
        ),
        "inspections": Sheet(
            _("Inspections"),
            (_("Place"), _("Inspection"), _("Days between"), _("Last held"), _("Next due"), _("Findings")),
            _inspections(desk),
            (plan,),
        ),
        "services": Sheet(
            _("Services"),
            (_("No."), _("State")),
            (Line((str(s.number), s.still_open), services.complete(s)) for s in desk[services.Services].open.values()),
            tuple(services.order_or_record(desk, post)),
        ),
        "places": Sheet(
            _("Passengers"),
            (_("Place"), _("Announcements"), _("Lights needed"), _("Lights set to")),
            _places(viewer),
            (Offer(notices.PublishBoards(not public), grave=True),),
            notices.openness(public),
        ),
        "notices": Sheet(_("Notices"), (_("Place"), _("Text"), _("Until")), _notices(desk), (notices.post_notice(),)),
        "contacts": Sheet(
            _("Contact list"), (_("Whom"), _("Name"), _("Phone number"), _("E-mail address")), _contacts(desk)
        ),
    }


def _shown(viewer: Viewer, line: Line) -> Json:
    return {
        "cells": [viewer.say(cell) if isinstance(cell, Text) else cell or "" for cell in line.cells],
        "offers": viewer.offers(line.offers),
        "link": line.link and {"label": viewer.say(line.link[0]), "href": line.link[1]},
        "warns": line.warns,
    }


@router.get("/api/v1/desks/{desk}/office")
def show_office(request: Request, viewer: Staff) -> list[Json]:
    """The desk's lists: cases, unsent mail, staff, standing orders, inspections, services, boards and contacts."""
    passed = passes(desks_of(request).database) if viewer.seat.supervises else []
    with viewer.running.lock:
        return [
            {
                "id": name,
                "title": viewer.say(sheet.title),
                "remark": sheet.remark and viewer.say(sheet.remark),
                "headings": [viewer.say(heading) for heading in sheet.headings],
                "lines": [_shown(viewer, line) for line in sheet.lines],
                "offers": viewer.offers(sheet.offers),
            }
            for name, sheet in _sheets(viewer, passed, bool(getattr(request.app.state, "mail", None))).items()
        ]


@router.get("/api/v1/desks/{desk}/reports/{number}.pdf")
def download_report(viewer: Staff, number: int) -> Response:
    """The written report of an incident."""
    with viewer.running.lock:
        desk = viewer.running.desk
        if not (items := desk[reports.WrittenReports].filed.get(number)):
            raise BadInput(_("Case {number} has no written report.", number=number))
    subtitle = _("Line {line}, desk {desk}", line=desk.railway.name, desk=viewer.running.id)
    table = Table(
        viewer.say(_("Report of case {number}", number=number)),
        viewer.say(subtitle) + (f" · {viewer.say(_('Practice'))}" if viewer.running.shift.simulated else ""),
        [Column(viewer.say(_("Subject")), width=20), Column(viewer.say(_("Text")), width=100)],
        [[viewer.say(text) for text in item] for item in items],
    )
    headers = {"Content-Disposition": f'inline; filename="report-{number}.pdf"'}
    return Response(print_book([table]), media_type="application/pdf", headers=headers)


@router.get("/desks/{desk}/office", include_in_schema=False)
def office_page(request: Request, viewer: Staff) -> Response:
    return page(
        request, "office.html", desk_id=viewer.running.id, seat=viewer.seat, name=viewer.running.desk.railway.name
    )


@links(Post)
def to_the_office(viewer: Viewer, post: Post) -> Iterator[tuple[Text, str]]:
    yield _("Office: contacts, staff, mail"), f"/desks/{viewer.running.id}/office?post={quote(viewer.seat.post)}"
    yield _("Rulebook"), "/rules"
