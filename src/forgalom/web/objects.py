"""What a click on something shows: what is known of it, and the actions that fit it."""

from collections.abc import Iterator, Mapping

from forgalom.base.clock import hhmm, local
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import notes_on, offers_for
from forgalom.kernel.state import Desk, attendant_at
from forgalom.line.model import Crossing, Place, Points, Section, Signal
from forgalom.procedures.records.remarks import BookLine
from forgalom.procedures.shunting.custody import Item, all_items, holder_of
from forgalom.procedures.shunting.vehicles import Vehicles
from forgalom.signalling.aspects import aspect
from forgalom.signalling.points import LIES
from forgalom.signalling.state import Crossings, Interlocking, Occupancy, PointMachines
from forgalom.traffic.checkin import Contact
from forgalom.traffic.handover import Post
from forgalom.traffic.posts import Duty, desk_posts, post_name, staffed
from forgalom.traffic.runs import Journey, journey_of
from forgalom.web.faults import faults_of
from forgalom.web.fields import KINDS
from forgalom.web.links import links_of
from forgalom.web.offers import Json, Viewer
from forgalom.web.telephone import authority, orders_of
from forgalom.web.views import whereabouts
from forgalom.working.central.degraded.attendant import called_out
from forgalom.working.central.works.circuits import Circuit, circuits

CROSSING_STATES = {"open": _("Open"), "closing": _("Closing"), "closed": _("Closed"), "failed": _("Failed")}


def _thing(desk: Desk, kind: str, name: str) -> object:
    railway = desk.railway
    if kind == "train":
        return journey_of(desk, name)
    if kind == "entry" and name.isdecimal() and len(name) < 12:
        return BookLine(int(name))
    tables: dict[str, Mapping[str, object]] = {
        "signal": railway.signals,
        "points": railway.points,
        "section": railway.sections,
        "crossing": railway.crossings,
        "circuit": circuits(railway),
        "place": railway.places,
        "post": {post: Post(post) for post in desk_posts(desk)},
        "item": {item.id: item for item in all_items(desk)},
    }
    if (thing := tables.get(kind, {}).get(name)) is None:
        raise BadInput(_("There is no such thing on this desk."))
    return thing.repeats or thing if isinstance(thing, Signal) else thing


def object_view(viewer: Viewer, kind: str, name: str) -> Json:
    with viewer.running.lock:
        desk = viewer.running.desk
        thing = _thing(desk, kind, name)
        title, *details = *_describe(viewer, thing), *notes_on(desk, thing)
        topics: dict[str, list[Offer]] = {}
        for offer in offers_for(desk, thing):
            topics.setdefault(viewer.say(offer.topic) if offer.topic else "", []).append(offer)
        shown = {topic: viewer.offers(offered) for topic, offered in topics.items()}
        return {
            "title": viewer.say(title),
            "details": [viewer.say(detail) for detail in details],
            "offers": shown.pop("", []),
            "topics": [{"title": topic, "offers": offered} for topic, offered in sorted(shown.items()) if offered],
            "links": links_of(viewer, thing),
            "orders": orders_of(viewer, thing) if isinstance(thing, Journey) else [],
            "link": _post_at(desk, thing),
            "wires": isinstance(thing, Post | Circuit) and bool(circuits(desk.railway)),
            "faults": faults_of(viewer, thing),
        }


def _post_at(desk: Desk, thing: object) -> str | None:
    """Whom a login link from here would let in."""
    if isinstance(thing, Place) and called_out(desk, thing):
        return attendant_at(thing.name)
    return thing.name if isinstance(thing, Post) and desk.railway.telephone else None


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
        if not thing.line.central:
            lines.pop()  # nothing tells the desk how they lie
        return lines if thing.central else [*lines, _("Worked on the spot.")]
    if isinstance(thing, Crossing):
        lines = [_("Crossing {name}", name=thing.title), verbatim(thing.line.written(thing.x))]
        return [*lines, CROSSING_STATES[desk[Crossings].state(thing)]] if thing.line.central else lines
    if isinstance(thing, Section):
        return _describe_section(viewer, thing)
    if isinstance(thing, Journey):
        return _describe_train(viewer, thing)
    if isinstance(thing, Circuit):
        return [_("Overhead line")]
    if isinstance(thing, BookLine):
        return [_("Entry {entry}", entry=thing.entry)]
    if isinstance(thing, Item):
        keys = [_("Keys: {count}", count=thing.keys)] if thing.keys else []
        return [thing.label, _("Held by: {holder}", holder=holder_of(desk, thing).label), *keys]
    if isinstance(thing, Post):
        name = desk[Duty].names.get(thing.name)
        return [post_name(thing.name), *([_("On duty: {name}", name=verbatim(name))] if name else [])]
    assert isinstance(thing, Place)
    return [verbatim(thing.name), *(_local_rules(desk, thing) if desk.railway.telephone else ())]


def _local_rules(desk: Desk, place: Place) -> Iterator[Text]:
    local = place.local
    if local.staff == "block-post":
        yield _("Block post, open") if staffed(desk, place) else _("Block post, closed")
    if local.hours:
        yield _("Hours: {start}–{end}", start=local.hours[0], end=local.hours[1])
    if local.limit:
        yield _("A permission may end here.")
    if local.locks_in_on:
        yield _("A train may lock itself in on track {track}.", track=local.locks_in_on)
    for track in place.tracks.values():
        if left_by := desk[Vehicles].tracks.get(track.id):
            yield _("{train} has left vehicles on {track}.", train=left_by.name, track=track.title)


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
    lines.append(whereabouts(viewer, journey))
    lines.append(
        _("Driver: {name}, {phone}", name=contact.driver, phone=contact.phone) if contact.phone else _("Not checked in")
    )
    lines += authority(viewer.running.desk, journey) if not journey.line.central else []
    for call in train.calls:
        times = "–".join(hhmm(at) for at in (call.arrival, call.departure) if at)
        lines.append(verbatim(f"{times} {call.place}"))
    return lines
