"""What the screen of a telephone-worked line shows besides: who holds what, the keys, and who is at each post."""

from collections.abc import Iterator

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _, joined, verbatim
from forgalom.kernel.prompts import offers_for
from forgalom.kernel.state import Desk, train_of
from forgalom.line.model import EVEN
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.shunting.custody import all_items, holder_of, names_of
from forgalom.traffic.extra_trains import AddTrain
from forgalom.traffic.handover import Post
from forgalom.traffic.permissions import receiver
from forgalom.traffic.posts import Duty, controllers, desk_posts, staffed
from forgalom.traffic.reports import Reports, rear
from forgalom.traffic.runs import Journey
from forgalom.traffic.whereabouts import Stand
from forgalom.web.offers import Json, Viewer
from forgalom.working.telephone.holding import Movement, by_telephone, carried, moving, permission_of, reach
from forgalom.working.telephone.leave import WORK
from forgalom.working.telephone.reports import expected_at, overdue


def line_view(viewer: Viewer) -> Json:
    desk = viewer.running.desk
    out = [journey for journey in by_telephone(desk) if journey.stage == "running" or permission_of(journey)]
    extra = [offer for offer in offers_for(desk, Post(viewer.seat.post)) if isinstance(offer.command, AddTrain)]
    return {
        "holdings": [_holding(viewer, journey) for journey in out],
        "keys": list(_keys(viewer)),
        "posts": [_post(viewer, post) for post in desk_posts(desk)],
        "add_train": viewer.offers(extra) if viewer.seat.post in controllers(desk) else [],
    }


def position(journey: Journey) -> Text:
    names = {"start": rear(journey).name, "end": reach(journey).name}
    if journey[Movement].locked_in:
        return _("locked in at {start}", **names)
    if journey[Stand].before:
        return _("stopped between {start} and {end}", **names)
    return (
        _("stands at {start}", **names) if rear(journey) is reach(journey) else _("between {start} and {end}", **names)
    )


def authority(desk: Desk, journey: Journey) -> list[Text]:
    movement, held, found = journey[Movement], permission_of(journey), []
    if not movement.authorised:
        found.append(_("No authority"))
    if held:
        names = {"end": held.end.name, "time": hhmm(held.since), "post": receiver(journey, held)}
        found.append(_("Permission to {end} (given by {post}, {time})", **names))
    if movement.leave and movement.leave.given:
        found.append(_("Leave for {work}", work=WORK[movement.leave.work]))
    return found + [order.title for order in journey[Written].confirmed[-1:]]


def last_report(journey: Journey) -> Text:
    reports, place = journey[Reports], journey.at
    if reports.incomplete_at:
        return _("At {place}, but not seen complete", place=reports.incomplete_at.name)
    if at := reports.departed.get(place):
        return _("Left {place} at {time}", place=place.name, time=hhmm(at))
    if at := reports.dispatched.get(place):
        return _("Started from {place} at {time}", place=place.name, time=hhmm(at))
    if at := reports.arrived.get(place):
        return _("Complete at {place} at {time}", place=place.name, time=hhmm(at))
    return verbatim("–")


def _holding(viewer: Viewer, journey: Journey) -> Json:
    desk, late = viewer.running.desk, overdue(viewer.running.desk, journey)
    awaited = verbatim("–")
    if moving(journey):
        names = {"place": reach(journey).name, "time": hhmm(expected_at(journey, reach(journey)))}
        awaited = _("OVERDUE: {place}, {time}", **names) if late else _("{place}, about {time}", **names)
    where = position(journey) if journey.stage == "running" else _("stands at {start}", start=journey.at.name)
    cells = where, joined(authority(desk, journey)), last_report(journey), awaited, names_of(carried(desk, journey))
    return {
        "number": journey.number,
        "even": journey.direction is EVEN,
        "cells": [viewer.say(cell) for cell in cells],
        "alarming": late or not journey[Movement].authorised,
    }


def _keys(viewer: Viewer) -> Iterator[Json]:
    """A row for the bundles of each place, and one for all the chocks."""
    desk = viewer.running.desk
    rows: dict[str, dict[str, list[Json]]] = {}
    for item in sorted(all_items(desk), key=lambda item: item.kind):
        row = rows.setdefault(item.place.name if item.kind == "bundle" else viewer.say(_("Chocks")), {})
        chip = {"id": item.id, "name": item.number + "+" * item.extended, "title": viewer.say(item.label)}
        holder = holder_of(desk, item)
        row.setdefault(viewer.say(holder.label), []).append(chip | {"away": holder.kind not in ("place", "sealed")})
    yield from ({"name": name, "holders": list(holders.items())} for name, holders in rows.items())


def _post(viewer: Viewer, post: str) -> Json:
    running = viewer.running
    state, words = "voice", _("by telephone")
    if not staffed(running.desk, running.desk.railway.places[post]):
        state, words = "closed", _("closed")
    elif post in running.present() and not running.automatic:
        state, words = "screen", _("on screen")
    elif running.shift.simulated:
        state, words = "played", _("simulated")
    return {"name": post, "state": state, "words": viewer.say(words), "on_duty": running.desk[Duty].names.get(post)}


def orders_of(viewer: Viewer, journey: Journey) -> list[Json]:
    return [
        {
            "label": viewer.say(_("Print {order}", order=order.title)),
            "path": f"orders/{order.station}/{order.number}.pdf",
        }
        for order in journey[Written].orders
        if not train_of(viewer.seat.post)
    ]
