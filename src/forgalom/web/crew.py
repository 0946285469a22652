"""What a crew's phone shows: its own train, and nothing of any other."""

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.books.register import Message
from forgalom.kernel.prompts import offers_for
from forgalom.kernel.state import train_of
from forgalom.procedures.orders.order_book import Written
from forgalom.traffic.posts import posts_held
from forgalom.traffic.runs import Journey, Roster, journey_of
from forgalom.traffic.whereabouts import Stand
from forgalom.web.offers import Json, Viewer
from forgalom.working.telephone.holding import Movement, carried, moving
from forgalom.working.telephone.leave import WORK

MESSAGES_SHOWN = 30


def _numbers(viewer: Viewer) -> set[str]:
    return {train_of(post) or "" for post in posts_held(viewer.running.desk, viewer.seat.post)}


def own_train(viewer: Viewer) -> Journey:
    """The one that it is working now, whichever number its link was made for."""
    desk, first = viewer.running.desk, train_of(viewer.seat.post) or ""
    roster = desk[Roster]
    current = [journey for number, journey in roster.journeys.items() if number in _numbers(viewer)]
    done = [journey for journey in roster.ended.values() if first in journey.carried_on]
    if current:
        return min(current, key=lambda journey: journey.train.departure)
    return max(done, key=lambda journey: journey.train.departure) if done else journey_of(desk, first, ended_too=True)


def _standing_order(journey: Journey) -> tuple[str, Text]:
    """The one thing that a driver must see at a glance."""
    movement = journey[Movement]
    if journey.stage == "ended":
        return "ended", _("Your run is over.")
    if journey[Stand].told_to_stop or (moving(journey) and not movement.authorised):
        return "stop", _("STOP at once!")
    if moving(journey) and journey.limit:
        return "go", _("You may run as far as {place}.", place=journey.limit.name)
    if movement.leave and movement.leave.given:
        return "work", _("Leave for {work}", work=WORK[movement.leave.work])
    return "wait", _("Do not move.")


def crew_view(viewer: Viewer) -> Json:
    desk, journey = viewer.running.desk, own_train(viewer)
    state, words = _standing_order(journey)
    names = {"start": journey.origin.name, "end": journey.destination.name, "time": hhmm(journey.train.departure)}
    return {
        "train": journey.number,
        "run": viewer.say(_("{start} {time} → {end}", **names)),
        "state": state,
        "authority": viewer.say(words),
        "keys": [viewer.say(item.label) for item in carried(desk, journey)],
        "orders": [
            {"title": f"{hhmm(order.at)} · {viewer.say(order.title)}", "text": order.text}
            for order in reversed(journey[Written].confirmed)
        ],
        "offers": viewer.offers(offers_for(desk, journey)) if journey.stage != "ended" else [],
    }


def crew_messages(viewer: Viewer) -> list[Message]:
    """Of this run, newest first. They come from the journal, so nothing unsent can be among them."""
    journey = own_train(viewer)
    numbers, since = {*_numbers(viewer), journey.number}, viewer.running.desk.now - 16 * 3600
    messages = (item for item in reversed(viewer.running.register.items) if isinstance(item, Message))
    return [message for message in messages if message.train in numbers and message.entered_at > since][:MESSAGES_SHOWN]
