"""What an attendant's page shows: their own place, and what they would see there."""

from __future__ import annotations

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.books.register import Message
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt
from forgalom.kernel.state import Desk, attended
from forgalom.line.model import Place
from forgalom.service.simulated import SimulatedDesk
from forgalom.signalling.aspects import aspect
from forgalom.signalling.cancelling import SignalStop
from forgalom.signalling.counters import counters
from forgalom.signalling.points import LIES
from forgalom.signalling.state import Interlocking, Occupancy, PointMachines
from forgalom.simulation.colleagues import truthful
from forgalom.traffic.posts import Duty
from forgalom.web.offers import Json, Viewer
from forgalom.working.central.degraded.attendant import Attendants
from forgalom.working.central.degraded.tails import ReportTail
from forgalom.working.central.degraded.track_checks import ReportLook

MESSAGES_SHOWN = 30


def _place(viewer: Viewer) -> Place:
    return viewer.running.desk.railway.places[attended(viewer.seat.post) or ""]


def _standing_order(desk: Desk, place: Place) -> tuple[str, Text]:
    if due := desk[Attendants].due.get(place):
        return "work", _("You are called out, and expected at {time}.", time=hhmm(due))
    if place in desk[Interlocking].local:
        return "go", _("The station is in your hands. Work it only on the controller's order.")
    if place in desk[Duty].attended:
        return "wait", _("You are on duty. The controller works the signals.")
    return "ended", _("You have not been called out.")


def attendant_view(viewer: Viewer) -> Json:
    desk, place = viewer.running.desk, _place(viewer)
    state, words = _standing_order(desk, place)
    locks = [lock for lock in desk[Interlocking].locks.values() if lock.route.place is place]
    stops = [Offer(SignalStop(lock.route.signal.name, place.name)) for lock in locks if lock.phase != "at-stop"]
    tracks = [track for track in place.tracks.values() if track.berth and track.in_use]
    panel = [
        _("{place}: {thing}", place=lock.route.label, thing=aspect(desk, lock.route.signal).label) for lock in locks
    ]
    panel += (
        _(
            "{place}: {thing}",
            place=_("track {name}", name=track.name),
            thing=desk[Occupancy].train_in(track.berth) or _("Occupied"),
        )
        for track in tracks
        if track.berth and track.berth in desk[Occupancy].occupied
    )
    clamped = ((points, lie) for points, lie in desk[PointMachines].clamped.items() if points.place is place)
    panel += (_("Clamped {lie}: {points}", lie=LIES[lie], points=points.label) for points, lie in clamped)
    return {
        "train": place.name,
        "run": viewer.say(_("attendant")),
        "state": state,
        "authority": viewer.say(words),
        "keys": [viewer.say(line) for line in (*panel, *counters(desk, place))] if place in desk[Duty].attended else [],
        "offers": [
            offer | {"label": f"{offer['label']}: {offer['command']['signal']}"} for offer in viewer.offers(stops)
        ],
    }


def attendant_messages(viewer: Viewer) -> list[Message]:
    items = (item for item in reversed(viewer.running.register.items) if isinstance(item, Message))
    return [message for message in items if _place(viewer).name in message.places][:MESSAGES_SHOWN]


def in_sight(viewer: Viewer, prompt: Prompt) -> list[Text]:
    """A page has no window, so it says what somebody on the spot would see of the simulated railway."""
    if not isinstance(viewer.running, SimulatedDesk) or prompt.kind not in ("tail", "look"):
        return []
    command = truthful(viewer.running.shift, prompt.offers[0].command)
    if isinstance(command, ReportTail):
        return [
            _("You see a tail signal on the last vehicle.")
            if command.present
            else _("You see a bare coupling on the last vehicle.")
        ]
    if isinstance(command, ReportLook):
        return [_("You see empty rails.") if command.clear else _("You see a vehicle there.")]
    return []
