"""What a desk's screen shows, as JSON."""

from forgalom.base.clock import hhmm, local, stamp
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, listed, verbatim
from forgalom.books.register import COLUMNS, Message, Row
from forgalom.books.tables import cell, signature, wording
from forgalom.diagram.indications import indications
from forgalom.kernel.prompts import Prompt, agenda, offers_for
from forgalom.line.model import EVEN, Crossing, Points, Section, Signal
from forgalom.procedures.central.progress import Visit
from forgalom.procedures.checkin import Contact
from forgalom.procedures.remarks import BookLine
from forgalom.procedures.trains import Journey, Roster, journey_of
from forgalom.service.seats import concerns
from forgalom.signalling.aspects import aspect
from forgalom.signalling.points import LIES
from forgalom.signalling.state import Crossings, Interlocking, Occupancy, PointMachines
from forgalom.web.guide import guide
from forgalom.web.offers import Json, Viewer

REGISTER_SHOWN = 80
KINDS = {"passenger": _("passenger train"), "freight": _("freight train")}
CROSSING_STATES = {"open": _("Open"), "closing": _("Closing"), "closed": _("Closed"), "failed": _("Failed")}


def desk_view(viewer: Viewer, place: str | None = None) -> Json:
    running = viewer.running
    with running.lock:
        desk, shift = running.desk, running.shift
        present = running.present()
        prompts = [prompt for prompt in agenda(desk) if concerns(shift, viewer.seat, prompt, present)]
        journeys = sorted(desk[Roster].journeys.values(), key=lambda j: (j.stage == "expected", j.train.departure))
        advice = guide(running, prompts)
        return {
            "entries": desk.entries,
            "clock": {
                "now": stamp(desk.now),
                "time": f"{local(desk.now):%H:%M:%S}",
                "date": f"{local(desk.now):%Y-%m-%d}",
                "speed": running.clock.speed,
                "paused": running.clock.paused,
                "automatic": shift.world.automatic,
            },
            "trouble": running.trouble and viewer.say(running.trouble),
            "guide": advice and viewer.say(advice),
            "indications": indications(desk),
            "trains": [_train(viewer, journey) for journey in journeys],
            "agenda": [_prompt(viewer, prompt) for prompt in prompts],
            "register": [register_item(viewer, item) for item in running.register.of(place)[-REGISTER_SHOWN:]],
        }


def _prompt(viewer: Viewer, prompt: Prompt) -> Json:
    journey = viewer.running.desk[Roster].journeys.get(prompt.train or "")
    return {
        "key": f"{prompt.kind} {prompt.train} {prompt.object} {prompt.detail}",
        "kind": prompt.kind,
        "urgency": prompt.urgency.name.lower(),
        "text": viewer.say(prompt.text),
        "heard": prompt.formula,
        "train": prompt.train,
        "line": journey and journey.line.id,
        "object": prompt.object,
        "rule": prompt.rule and viewer.rule(prompt.rule),
        "offers": viewer.offers(prompt.offers),
    }


def _whereabouts(viewer: Viewer, journey: Journey) -> Text:
    track, seen = journey[Visit].track, viewer.running.desk[Occupancy].trains.get(journey.number)
    if track and journey[Visit].standing:
        return _("at {place}, track {track}", place=journey.at.name, track=track.name)
    if seen and (place := seen.sections[-1].place):
        return _("moving in {place}", place=place.name)
    if seen and (stretch := seen.sections[-1].stretch):
        return _("running to {place}", place=stretch.towards(journey.direction).name)
    return _("leaves {place} at {time}", place=journey.origin.name, time=hhmm(journey.train.departure))


def minutes_late(journey: Journey, now: float) -> int:
    """By how much the next time in its timetable has already been missed."""
    places, here = journey.line.places, journey.along(journey.at)
    waiting = journey.stage == "expected" or journey[Visit].track is not None
    for call in journey.train.calls:
        along = journey.along(places[call.place])
        if due := (call.departure if along == here and waiting else call.arrival if along > here else None):
            return max(0, int((now - due) // 60))
    return 0


def _train(viewer: Viewer, journey: Journey) -> Json:
    desk = viewer.running.desk
    seen = desk[Occupancy].trains.get(journey.number)
    return {
        "number": journey.number,
        "line": journey.line.id,
        "even": journey.direction is EVEN,
        "kind": journey.train.kind,
        "section": seen and seen.sections[-1].id,
        "where": viewer.say(_whereabouts(viewer, journey)),
        "late": minutes_late(journey, desk.now),
        "expected": journey.stage == "expected",
    }


def register_item(viewer: Viewer, item: Row | Message) -> Json:
    data = {"entry": item.entry, "time": hhmm(item.at), "place": listed(item.places), "train": item.train}
    if isinstance(item, Row):
        cells = [[viewer.say(label), cell(item.cells[name])] for name, label in COLUMNS.items() if name in item.cells]
        return {**data, "key": f"row {item.entry} {item.place}", "cells": cells}
    words = {"text": viewer.say(wording(item)), "formula": item.formula, "by": viewer.say(signature(item.by))}
    return {**data, **words, "key": f"line {item.entry}", "corrected": item.corrected_by is not None}


def object_view(viewer: Viewer, kind: str, name: str) -> Json:
    """What is known of one thing, and the actions that fit it."""
    with viewer.running.lock:
        desk, railway = viewer.running.desk, viewer.running.desk.railway
        tables = {"signal": railway.signals, "points": railway.points, "section": railway.sections}
        thing: object = {**tables, "crossing": railway.crossings, "place": railway.places}.get(kind, {}).get(name)  # type: ignore[attr-defined]
        if kind == "train":
            thing = journey_of(desk, name)
        elif kind == "entry" and name.isdecimal() and len(name) < 12:
            thing = BookLine(int(name))
        elif thing is None:
            raise BadInput(_("There is no such thing on this desk."))
        thing = thing.repeats or thing if isinstance(thing, Signal) else thing
        title, *details = _describe(viewer, thing)
        return {
            "title": viewer.say(title),
            "details": [viewer.say(detail) for detail in details],
            "offers": viewer.offers(offers_for(desk, thing)),
        }


def _describe(viewer: Viewer, thing: object) -> list[Text]:
    desk = viewer.running.desk
    if isinstance(thing, Signal):
        lines = [_("Signal {name}", name=thing.title), verbatim(thing.line.written(thing.x))]
        lines += [aspect(desk, thing).label] if thing.line.central else []
        lock = desk[Interlocking].lock_from(thing) if thing.routes else None
        if lock and lock.releases_at:
            time = f"{local(lock.releases_at):%H:%M:%S}"
            lines.append(_("The route will be free at {time}.", time=time))
        return lines
    if isinstance(thing, Points):
        machines = desk[PointMachines]
        lie = machines.lie(thing)
        state = LIES[lie] if lie else _("moving") if thing in machines.moving else _("no detection")
        lines = [_("{place}: {thing}", place=thing.place.name if thing.place else "", thing=thing.label)]
        lines += [verbatim(thing.line.written(thing.x)), state]
        return lines if thing.central else [*lines, _("Worked on the spot.")]
    if isinstance(thing, Crossing):
        lines = [_("Crossing {name}", name=thing.title), verbatim(thing.line.written(thing.x))]
        return [*lines, CROSSING_STATES[desk[Crossings].state(thing)]] if thing.line.central else lines
    if isinstance(thing, Section):
        return _describe_section(viewer, thing)
    if isinstance(thing, Journey):
        return _describe_train(viewer, thing)
    if isinstance(thing, BookLine):
        return [_("Entry {entry}", entry=thing.entry)]
    return [verbatim(getattr(thing, "name", ""))]


def _describe_section(viewer: Viewer, section: Section) -> list[Text]:
    desk, track = viewer.running.desk, section.berth_of or section.pieces[0].track
    owner = section.place.name if section.place else section.stretch.label if section.stretch else ""
    siding = track is not None and track.kind == "siding" and not section.points
    lines = [
        _(
            "{place}: {thing}",
            place=owner,
            thing=_("track {name}", name=track.name) if track and siding else section.label,
        )
    ]
    if track and track.length_m and (section.berth_of or siding):
        lines.append(_("Usable length {metres} m", metres=track.length_m))
    if track and section.berth_of and track.platform:
        lines.append(_("Has a platform"))
    if track and not track.in_use:
        lines.append(_("Out of use"))
    if not section.detected:
        lines.append(_("No track circuit"))
    if section in desk[Occupancy].occupied:
        lines.append(_("Occupied"))
    if lock := desk[Interlocking].holder.get(section):
        lines.append(_("Locked by route {route}", route=lock.route.label))
    return lines


def _describe_train(viewer: Viewer, journey: Journey) -> list[Text]:
    train, contact = journey.train, journey[Contact]
    lines = [_("{train}, {kind}, {metres} m", train=train.number, kind=KINDS[train.kind], metres=train.length_m)]
    lines.append(_whereabouts(viewer, journey))
    lines.append(
        _("Driver: {name}, {phone}", name=contact.driver, phone=contact.phone) if contact.phone else _("Not checked in")
    )
    for call in train.calls:
        times = "–".join(hhmm(at) for at in (call.arrival, call.departure) if at)
        lines.append(verbatim(f"{times} {call.place}"))
    return lines
