"""The advice panel's data. Nothing here changes a desk: advice is accepted by a command like any other."""

from collections.abc import Iterator
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field

from forgalom.base.clock import hhmm
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Offer
from forgalom.planning.forecast import Meet
from forgalom.planning.least_delay import Advice, places_for
from forgalom.planning.priorities import weight
from forgalom.procedures.advice.turns import AcceptAdvice, DropAdvice
from forgalom.service.advice import advice_for, trial_of
from forgalom.store.roles import STAFF
from forgalom.web.access import Staff, for_roles
from forgalom.web.api import Given
from forgalom.web.offers import Json, Viewer

router = APIRouter(prefix="/api/v1/desks/{desk}/advice", dependencies=[for_roles(*STAFF)])
Name = Annotated[str, Field(max_length=80)]
NOTICEABLE_S = 30


class MovedMeet(Given):
    train: Name = Field(description="Of two that run the same way, the one that is overtaken.")
    other: Name
    place: Name


class Trial(Given):
    line: Name | None = Field(None, description="By default the desk's first.")
    meets: list[MovedMeet] = Field([], max_length=20)
    seconds: float = Field(0, ge=0, le=5, description="Search for so long, with CP-SAT if it is installed.")


@router.get("")
def show_advice(
    viewer: Staff, line: Annotated[str | None, Query(max_length=80, description="By default the desk's first.")] = None
) -> Json:
    """The meets and overtakes that give the least weighted delay, and the command that accepts them."""
    return _view(viewer, advice_for(viewer.running, line))


@router.post("/trial")
def try_advice(viewer: Staff, wanted: Trial) -> Json:
    """The best plan in which these meets are where they are wanted, and what that costs. Nothing changes."""
    advice = advice_for(viewer.running, wanted.line)
    trial = trial_of(advice, ((meet.train, meet.other, meet.place) for meet in wanted.meets), wanted.seconds)
    cost_s = advice.weighted_delay_s(trial.plan) - advice.weighted_delay_s(advice.plan)
    remark = _("The best plan that there is.") if trial.optimal else _("The best plan found.")
    if wanted.meets:
        remark = _("As good as the advice.")
        if abs(cost_s) >= NOTICEABLE_S:
            minutes = _minutes(abs(cost_s))
            remark = _("It costs {minutes} weighted min more than the advice.", minutes=minutes)
            remark = (
                remark if cost_s > 0 else _("It costs {minutes} weighted min less than the advice.", minutes=minutes)
            )
    return _view(viewer, trial) | {"cost_s": round(cost_s), "optimal": trial.optimal, "remark": viewer.say(remark)}


def _minutes(seconds: float) -> int:
    return int(seconds / 60 + 0.5)


def _summary(advice: Advice) -> Text:
    gains, weighted = advice.gains_s.values(), advice.weighted_gain_s
    if advice.plan.locked:
        return _("No order of trains was found that clears the line. One may have to be set back or put away.")
    if advice.otherwise.locked:
        return _("This order of trains clears the line.")
    if abs(weighted) >= NOTICEABLE_S:
        figures = {
            "saved": _minutes(sum(gain for gain in gains if gain > 0)),
            "lost": _minutes(-sum(gain for gain in gains if gain < 0)),
            "weighted": _minutes(abs(weighted)),
        }
        if weighted > 0:
            return _("Saves {weighted} weighted min: trains gain {saved} min and lose {lost} min.", **figures)
        return _("Adds {weighted} weighted min: trains gain {saved} min and lose {lost} min.", **figures)
    if advice.situation.turns:
        return _("No better than the accepted advice, which is in force.")
    return (
        _("No better than first come, first served.") if advice.plan.meets else _("No train has to wait for another.")
    )


def _words(meet: Meet) -> Text:
    names = {"train": meet.train, "other": meet.other, "place": meet.place.name}
    if meet.kind == "meet":
        return _("{place}: {train} meets {other}", **names)
    return _("{place}: {other} goes ahead of {train}", **names)


def _details(meet: Meet) -> Iterator[Text]:
    for train, track in ((meet.train, meet.track), (meet.other, meet.other_track)):
        if track:
            yield _("{train} on track {track}", train=train, track=track.name)
    if meet.wait_s >= NOTICEABLE_S:
        yield _("{train} is held {minutes} min", train=meet.train, minutes=_minutes(meet.wait_s))


def _change(advice: Advice, meet: Meet) -> Text | None:
    before = [old.place for old in advice.otherwise.meets if {old.train, old.other} == {meet.train, meet.other}]
    if meet.place in before:
        return None
    return _("instead of {place}", place=before[0].name) if before else _("new")


def _view(viewer: Viewer, advice: Advice) -> Json:
    situation, plan, say = advice.situation, advice.plan, viewer.say
    line = situation.line.id
    with viewer.running.lock:
        accept = viewer.offer(Offer(AcceptAdvice(line, plan.turns)), checked=False) if len(plan.paths) > 1 else None
        drop = viewer.offer(Offer(DropAdvice(line)), checked=False)
    meets = [
        {
            "kind": meet.kind,
            "train": meet.train,
            "other": meet.other,
            "place": meet.place.name,
            "track": meet.track and meet.track.name,
            "other_track": meet.other_track and meet.other_track.name,
            "time": hhmm(meet.at),
            "wait_s": round(meet.wait_s),
            "text": say(_words(meet)),
            "details": [say(detail) for detail in _details(meet)],
            "change": (change := _change(advice, meet)) and say(change),
            "places": [place.name for place in places_for(situation, meet.train, meet.other)],
        }
        for meet in plan.meets
    ]
    trains = [
        {
            "train": train.number,
            "weight": weight(train),
            "late_s": round(plan.late_s[train.number]),
            "otherwise_late_s": round(advice.otherwise.late_s[train.number]),
        }
        for train in (prospect.train for prospect in situation.trains)
    ]
    return {
        "line": line,
        "summary": say(_summary(advice)),
        "locked": plan.locked,
        "in_force": bool(situation.turns),
        "saved_s": round(sum(advice.gains_s.values())),
        "weighted_saved_s": round(advice.weighted_gain_s),
        "meets": meets,
        "trains": trains,
        "paths": {number: [(round(at), round(x)) for at, x in path] for number, path in plan.paths.items()},
        "accept": accept and accept["command"],
        "drop": drop and drop["command"],
    }
