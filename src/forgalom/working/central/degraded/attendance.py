"""What the screens and the handover show of attendants."""

from __future__ import annotations

from collections.abc import Iterator

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import after
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.state import Desk, Event
from forgalom.line.model import Place
from forgalom.procedures.staff.inspections import InspectionOwed
from forgalom.signalling.state import Interlocking
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.posts import Duty
from forgalom.working.central.degraded.attendant import (
    DEG_12,
    AttendanceChanged,
    Attendants,
    CallOut,
    ReportOnSite,
    StandDown,
    WithdrawInstruction,
    called_out,
    describe,
    instruct,
)
from forgalom.working.central.degraded.local_mode import GiveBackControl, TakeLocalMode


@prompts
def what_attendants_are_to_do(desk: Desk) -> Iterator[Prompt]:
    for place, due in desk[Attendants].due.items():
        text = _("You have reached {place}.", place=place.name)
        yield Prompt(
            "on-site",
            Urgency.NOW,
            due,
            text,
            (Offer(ReportOnSite(place.name)),),
            rule=DEG_12,
            detail=place.name,
            shown_from=due,
        )
    for place, told in desk[Attendants].told.items():
        command, what = told.command, describe(desk, told.command)
        asks = ("holder", *(("witness",) if place.kind == "crossover" else ())) if told.job == "clamp-points" else ()
        text = _("The controller orders: {what}.", what=what)
        yield Prompt("job", Urgency.NOW, told.ready, text, (Offer(command, asks),), rule=DEG_12, detail=place.name)
        withdraw, text = (
            Offer(WithdrawInstruction(place.name), grave=True),
            _("{place}: the attendant is to carry out: {what}.", place=place.name, what=what),
        )
        yield Prompt(
            "ordered", Urgency.SOON, told.since, text, (withdraw,), told.fields.get("train"), DEG_12, detail=place.name
        )


@offers(Place)
def call_out_or_stand_down(desk: Desk, place: Place) -> Iterator[Offer]:
    if place.interlocked:
        yield Offer(StandDown(place.name)) if called_out(desk, place) else Offer(CallOut(place.name), grave=True)
    if place.kind == "station" and place in desk[Duty].attended:
        yield instruct((GiveBackControl if place in desk[Interlocking].local else TakeLocalMode)(place.name))


@handed_over(Attendants)
def attendants(desk: Desk) -> Iterator[OpenItem]:
    for place in desk.railway.places.values():
        yield from (OpenItem(_("Posts"), text) for text in who_is_there(desk, place))
        if told := desk[Attendants].told.get(place):
            yield OpenItem(
                _("Orders"),
                _(
                    "{place}: the attendant is to carry out: {what}.",
                    place=place.name,
                    what=describe(desk, told.command),
                ),
            )


@notes(Place)
def who_is_there(desk: Desk, place: Place) -> Iterator[Text]:
    if due := desk[Attendants].due.get(place):
        yield _("Staff called out to {place}, expected at {time}.", place=place.name, time=hhmm(due))
    if place in desk[Duty].attended:
        yield _("The attendant has come on duty at {place}.", place=place.name)
    if place in desk[Interlocking].local:
        yield _("{place} is in local mode.", place=place.name)


@after(AttendanceChanged)
def an_attendant_walks_round(desk: Desk, event: AttendanceChanged) -> Iterator[Event]:
    if event.there and desk.railway.places[event.place].kind == "station":
        yield InspectionOwed(event.place, "walk")
