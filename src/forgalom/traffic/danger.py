"""What every line does about a movement without authority."""

from collections.abc import Iterable, Iterator

from forgalom.base.text import _, listed
from forgalom.kernel.alarms import Alarms
from forgalom.kernel.commands import Offer
from forgalom.kernel.prompts import Prompt, Urgency
from forgalom.kernel.rules import PRACTICE, Rule
from forgalom.kernel.state import Desk, Note
from forgalom.traffic.checkin import Contact
from forgalom.traffic.formulas import signed
from forgalom.traffic.posts import desk_posts, note
from forgalom.traffic.runs import Journey

ALM_3 = Rule(
    "ALM-3",
    _(
        "A movement without authority raises an alarm that shows each "
        "endangered driver's number. One action stops them all."
    ),
    (PRACTICE,),
)


def phone_numbers(journeys: Iterable[Journey]) -> str:
    return listed(f"{journey.number} ({journey[Contact].phone or '?'})" for journey in journeys)


def told_to_stop(desk: Desk, journey: Journey) -> Note:
    words = signed(desk, "{train:A} számú vonat azonnal álljon meg!", train=journey.number)
    return note(journey, _("{train} is told to stop at once.", train=journey.number), words)


def danger(desk: Desk, stop: Offer, trains: list[Journey]) -> Iterator[Prompt]:
    if trains and any(alarm.cause.rule == ALM_3.id for alarm in desk[Alarms].sounding.values()):
        text = _("Danger. Stop these trains, and ring each driver: {numbers}.", numbers=phone_numbers(trains))
        yield Prompt("danger", Urgency.ALARM, 0, text, (stop,), rule=ALM_3, posts=tuple(desk_posts(desk)))
