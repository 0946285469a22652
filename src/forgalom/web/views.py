"""What a desk's screen shows, as JSON."""

from functools import partial

from forgalom.base.clock import hhmm, local, stamp
from forgalom.base.text import Text, _
from forgalom.diagram.holdings import shown_on
from forgalom.diagram.indications import indications
from forgalom.kernel.prompts import Prompt, agenda
from forgalom.kernel.state import attended, crew_of, train_of
from forgalom.line.model import EVEN
from forgalom.procedures.records.forecast import delay_s
from forgalom.signalling.state import Occupancy
from forgalom.traffic.runs import Journey, Roster
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import is_standing
from forgalom.web.attendant import attendant_messages, attendant_view, in_sight
from forgalom.web.crew import crew_messages, crew_view
from forgalom.web.guide import guide
from forgalom.web.offers import Json, Viewer
from forgalom.web.register_lines import register_item
from forgalom.web.telephone import line_view, orders_of, position
from forgalom.working.central.shunting.state import Shunter
from forgalom.working.telephone.reports import overdue

REGISTER_SHOWN = 80


def desk_view(viewer: Viewer, place: str | None = None) -> Json:
    with viewer.running.lock:
        view = _drawn(viewer, place)
        trouble = viewer.running.trouble  # last, since drawing may meet some
        return view | {"trouble": trouble and viewer.say(trouble)}


def _drawn(viewer: Viewer, place: str | None) -> Json:
    running = viewer.running
    desk = running.desk
    prompts = [prompt for prompt in agenda(desk) if running.concerns(viewer.seat, prompt)]
    journeys = sorted(desk[Roster].journeys.values(), key=lambda j: (j.stage == "expected", j.train.departure))
    view = {
        "entries": desk.entries,
        "clock": {
            "now": stamp(desk.now),
            "time": f"{local(desk.now):%H:%M:%S}",
            "date": f"{local(desk.now):%Y-%m-%d}",
            "speed": running.clock.speed,
            "paused": running.clock.paused,
            "automatic": running.automatic,
        },
        "agenda": [shown for prompt in prompts if (shown := running.drawn(partial(_prompt, viewer, prompt), None))],
    }
    if attended(viewer.seat.post):
        return (
            view
            | attendant_view(viewer)
            | {"register": [register_item(viewer, item) for item in attendant_messages(viewer)]}
        )
    if train_of(viewer.seat.post):
        return view | crew_view(viewer) | {"register": [register_item(viewer, item) for item in crew_messages(viewer)]}
    advice = guide(running, prompts)
    return (
        view
        | (line_view(viewer) if desk.railway.telephone else {})
        | {
            "guide": advice and viewer.say(advice),
            "indications": indications(desk),
            "trains": [_train(viewer, journey) for journey in journeys],
            "register": [register_item(viewer, item) for item in running.register.of(place)[-REGISTER_SHOWN:]],
        }
    )


def _prompt(viewer: Viewer, prompt: Prompt) -> Json:
    journey = viewer.running.desk[Roster].journeys.get(prompt.train or "")
    return {
        "key": f"{prompt.kind} {prompt.train} {prompt.object} {prompt.detail}",
        "kind": prompt.kind,
        "urgency": prompt.urgency.name.lower(),
        "text": viewer.say(prompt.text),
        "heard": prompt.formula,
        "lines": [viewer.say(line) for line in (*prompt.lines, *in_sight(viewer, prompt))],
        "steps": [
            {
                "text": viewer.say(step.text),
                "done": step.done,
                "offer": viewer.offer(step.offer) if step.offer and not step.done else None,
            }
            for step in prompt.steps
        ],
        "orders": orders_of(viewer, journey)[-1:] if journey and prompt.kind in ("read-back", "start") else [],
        "train": prompt.train,
        "line": journey and journey.line.id,
        "object": prompt.object,
        "rule": prompt.rule and viewer.rule(prompt.rule),
        "offers": [] if prompt.steps else viewer.offers(prompt.offers),
    }


def whereabouts(viewer: Viewer, journey: Journey) -> Text:
    if not journey.line.central and journey.stage == "running":
        return position(journey)
    track, seen = journey[Visit].track, viewer.running.desk[Occupancy].trains.get(journey.number)
    if place := journey[Shunter].place:
        return _("shunting at {place}", place=place.name)
    if track and journey[Visit].standing:
        return _("at {place}, track {track}", place=journey.at.name, track=track.name)
    if seen and is_standing(viewer.running.desk, journey):
        there = seen.head.stretch.towards(journey.direction) if seen.head.stretch else seen.head.place or journey.at
        names = {"place": there.name}
        return _("stopped short of {place}", **names) if seen.head.stretch else _("stopped in {place}", **names)
    if seen and (place := seen.sections[-1].place):
        return _("moving in {place}", place=place.name)
    if seen and (stretch := seen.sections[-1].stretch):
        return _("running to {place}", place=stretch.towards(journey.direction).name)
    return _("leaves {place} at {time}", place=journey.origin.name, time=hhmm(journey.train.departure))


def _train(viewer: Viewer, journey: Journey) -> Json:
    desk, drawn = viewer.running.desk, viewer.running.drawn
    seen = desk[Occupancy].trains.get(journey.number)
    section = (seen and seen.sections[-1]) if journey.line.central else shown_on(journey)
    return {
        "number": journey.number,
        "line": journey.line.id,
        "even": journey.direction is EVEN,
        "kind": journey.train.kind,
        "section": section and section.id,
        "overdue": drawn(lambda: overdue(desk, journey), False),
        "phone": None if journey.line.central else crew_of(journey.number) in viewer.running.present(),
        "where": viewer.say(drawn(lambda: whereabouts(viewer, journey), _("whereabouts unknown"))),
        "late": drawn(lambda: int(delay_s(desk, journey) // 60), 0),
        "expected": journey.stage == "expected",
    }
