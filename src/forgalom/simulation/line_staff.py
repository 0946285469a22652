"""Plays each post of a telephone-worked line that no person works. It does what that post's screen would prompt."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import Prompt, foreseen
from forgalom.kernel.state import Actor, Desk, crew_of, train_of
from forgalom.procedures.orders.issuing import IssueOrder
from forgalom.procedures.orders.order_book import Written
from forgalom.procedures.recovery.rescue import ReportStalled, stalled
from forgalom.procedures.shunting.custody import Custody, all_items, holder_of
from forgalom.procedures.shunting.reports import LeaveVehicles, TakeVehicles
from forgalom.simulation import cast, crews
from forgalom.simulation.cast import Cue, played
from forgalom.simulation.course import stop_on_line
from forgalom.simulation.drivers import CALLS_IN_S, COUPLES_S, coupling, cut_off
from forgalom.simulation.shift import Shift
from forgalom.simulation.world import Runner
from forgalom.traffic.checkin import Contact
from forgalom.traffic.locating import LocateTrain
from forgalom.traffic.permissions import RequestPermission
from forgalom.traffic.posts import controllers
from forgalom.traffic.runs import Roster, awaited, others
from forgalom.traffic.stopping import ReportStopped
from forgalom.working.telephone.holding import moving, permission_of, reach
from forgalom.working.telephone.keys import ReturnKeys
from forgalom.working.telephone.stopping import places_short_of
from forgalom.working.telephone.turns import unwise

# How long somebody takes over each kind of prompt; all assumed. Other kinds are left alone.
TAKES_S = {"working": 40, "stopped": 120, "start": 4, "chocks": 0, "work": 20, "incomplete": 180, "keys-out": 2700}
TAKES_S |= dict.fromkeys(("check-in", "late-check-in", "ask", "consent", "answer", "order", "read-back", "announce"), 8)
TAKES_S |= dict.fromkeys(("departure", "arrival", "sign-in", "agree", "errand", "hours", "late-start", "fetch"), 8)
TAKES_S |= {"danger": 3, "stop": 3, "alarm": 30, "untold": 3, "fault": 20}
TAKES_S |= {"bring": 1800, "cleaning": 30, "unlocked": 1800}
# The ways out. They are grave, but nothing else will help, so the staff take them too.
DECIDES_S = {"in-vain": 30, "cannot-run": 120, "recall": 120, "facing": 60, "order-unknown": 60, "doubt": 30}
DECIDES_S |= {"no-keys": 1800, "ended": crews.DUTY_S["work"]}
TAKES_S |= DECIDES_S
IN_THE_SIDINGS_S = 300
TYPED: dict[str, Any] = {"leader": "Tolatásvezető Mike", "holder": "Küldönc Papa", "witness": "Tanú Romeo"}
TYPED |= {"name": "Pályamester Sierra", "reason": "A vonatszemélyzet jelentése."}


def _command(shift: Shift, prompt: Prompt) -> Command | None:
    offer = prompt.offers[0]
    command = offer.command
    order = command.journey(shift.desk)[Written].unconfirmed if isinstance(command, IssueOrder) else None
    if order and order.moves_limit and not order.misread:  # its crew is still reading that back
        return None
    if prompt.kind == "keys-out":
        return _brought_in(shift.desk, prompt)
    if isinstance(command, ReportStopped):
        return _stopped(shift, command)
    if isinstance(command, LocateTrain) and not command.confirmed:
        return _at_its_chainage(shift, command)
    if isinstance(command, RequestPermission) and _would_appear_before_a_train(shift, command):
        return None
    blank = any(name not in TYPED and not getattr(command, name) for name in offer.asks)
    if blank or ((offer.grave or "reason" in offer.asks) and prompt.kind not in DECIDES_S):
        return None
    return replace(command, **{name: TYPED[name] for name in offer.asks if name in TYPED})


def _would_appear_before_a_train(shift: Shift, request: RequestPermission) -> bool:
    """A train that starts out on the line is put there when it asks. It cannot have been there if others are about."""
    desk, journey = shift.desk, request.journey(shift.desk)
    if journey.line.central or journey.stage != "expected" or journey.at.controls or awaited(desk, journey):
        return False
    return any(not runner.aside for runner in shift.world.runners.values()) or any(
        permission_of(other) for other in others(desk, journey)
    )


def _standing(shift: Shift, runner: Runner) -> bool:
    return runner.at(shift.now)[1] <= 0 and runner.acceleration <= 0


def _at_its_chainage(shift: Shift, command: LocateTrain) -> Command | None:
    journey, runner = command.journey(shift.desk), shift.world.runners.get(command.train)
    if not runner or not _standing(shift, runner):
        return None
    head = min(max(runner.at(shift.now)[0], journey.along(journey.origin)), journey.along(journey.destination))
    return replace(command, chainage=journey.line.written(head * journey.direction), reason=TYPED["reason"])


def _stopped(shift: Shift, command: ReportStopped) -> Command | None:
    journey, runner = command.journey(shift.desk), shift.world.runners.get(command.train)
    if not runner:
        return replace(command, before=journey.at.name)
    if not _standing(shift, runner):
        return None
    if not journey.under_way and not runner.unasked_to:
        return replace(command, before=reach(journey).name)
    places = sorted(places_short_of(shift.desk, journey), key=journey.along)
    # A platform may reach beyond the chainage of its place.
    ahead = (p for p in places if max(journey.along(p), stop_on_line(p, journey)) >= runner.at(shift.now)[0] - 1)
    return replace(command, before=next(ahead, places[-1]).name)


def _brought_in(desk: Desk, prompt: Prompt) -> ReturnKeys | None:
    """A worker brings a bundle back where it came from, and a messenger takes it to the other station."""
    item = next(item for item in all_items(desk) if item.id == prompt.detail)
    if (holder := holder_of(desk, item)).kind not in ("courier", "worker"):
        return None
    source = desk[Custody].sources[item.id]
    elsewhere = (station for station in controllers(desk) if station != source and holder.kind == "courier")
    return ReturnKeys(item.place.name, next(elsewhere, source), holder.name)


def _speaker(shift: Shift, post: str) -> Actor:
    if journey := shift.desk[Roster].journeys.get(train_of(post) or ""):
        return Actor(journey[Contact].driver or cast.driver(shift.world, journey.number).name, post)
    return cast.colleague(shift.world, post)


def _calls_for_help(shift: Shift) -> Iterator[Cue]:
    """No screen prompts this: only the crew knows."""
    for number, runner in shift.world.runners.items():
        journey = shift.desk[Roster].journeys.get(number) if runner.stalled else None
        engine = shift.desk[Roster].journeys.get(number) if runner.expects and runner.stood_since else None
        if engine and (coupled := coupling(shift, runner, engine)) and played(shift, crew_of(number)):
            yield Cue((runner.stood_since or 0) + COUPLES_S, _speaker(shift, crew_of(number)), coupled)
        can_call = (
            journey and not stalled(shift.desk, journey) and played(shift, crew_of(number)) and not cut_off(shift)
        )
        if can_call and runner.stood_since and (report := _stopped(shift, ReportStalled(number))):
            yield Cue(runner.stood_since + CALLS_IN_S, _speaker(shift, crew_of(number)), report)


def _puts_the_desk_right(shift: Shift) -> Iterator[Cue]:
    """A crew that is taken to be running says that it stands."""
    desk = shift.desk
    for number, journey in desk[Roster].journeys.items():
        runner, post = shift.world.runners.get(number), crew_of(number)
        unstarted = runner and runner.held and runner.call < len(journey.train.calls) - 1 and moving(journey)
        if runner and unstarted and played(shift, post) and (report := _stopped(shift, ReportStopped(number))):
            yield Cue(runner.since + CALLS_IN_S, _speaker(shift, post), report)


def cues(shift: Shift) -> Iterator[Cue]:
    desk = shift.desk
    yield from _calls_for_help(shift)
    yield from () if cut_off(shift) else _puts_the_desk_right(shift)
    for prompt in foreseen(desk):
        if prompt.offers and prompt.kind in TAKES_S and (command := _command(shift, prompt)):
            posts = command.posts(desk)[:1] or controllers(desk)
            if prompt.kind == "order-unknown":
                posts = (crew_of(prompt.train or ""),)
            elif prompt.kind in DECIDES_S:  # a person at either station has the say
                posts = (*posts, *controllers(desk))
            heard = prompt.kind == "alarm" or not cut_off(shift)
            if heard and all(played(shift, post) for post in posts) and not unwise(desk, command):
                takes = IN_THE_SIDINGS_S if isinstance(command, LeaveVehicles | TakeVehicles) else TAKES_S[prompt.kind]
                takes_s = cast.delay(shift.world, takes, takes * 1.5, prompt.kind, prompt.train)
                yield Cue(max(prompt.since, prompt.shown_from) + takes_s, _speaker(shift, posts[0]), command)
