"""The next step of each train's shunting: the controller is prompted for it, and a simulated leader takes it."""

from collections.abc import Iterator

from forgalom.base.text import Text, _, listed, verbatim
from forgalom.kernel.commands import Command, Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import Prompt, Urgency, notes, prompts
from forgalom.kernel.state import CONTROLLER, Desk
from forgalom.line.model import Place, Section, Track
from forgalom.procedures.shunting.reports import EndShunting, LeaveVehicles, TakeVehicles
from forgalom.procedures.shunting.vehicles import SHU_1, TOPIC, unsecured
from forgalom.signalling.shunting import unproved
from forgalom.signalling.state import Interlocking
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.runs import Journey
from forgalom.traffic.visits import Visit
from forgalom.working.central.shunting.jobs import common_lead
from forgalom.working.central.shunting.leave import AllowShunting, AskShunting, ReportWalkRound
from forgalom.working.central.shunting.routes import CancelShuntRoute, ReportShunted, SetShuntRoute, ways_open_to
from forgalom.working.central.shunting.siding import SHU_5, STEPS, siding_state
from forgalom.working.central.shunting.state import Shunter, being_shunted, engine_at, engine_end, shunts_at
from forgalom.working.central.shunting.vehicles import chocks_wanted


def _next_route(desk: Desk, journey: Journey, target: Track) -> Command | None:
    """From a track to a lead that also serves the target, and from there to the target."""
    shunter, there, own = journey[Shunter], engine_at(desk, journey), journey[Visit].track
    ways = ways_open_to(desk, journey)
    if isinstance(there, Section):
        return SetShuntRoute(journey.number, target.name) if target.name in ways else None
    assert there
    rounding = shunter.job is not None and shunter.job.kind == "run-round" and not shunter.job_done
    rather = engine_end(journey).opposite if rounding and there is not own else engine_end(journey)
    lock = desk[Interlocking].shunts.get(journey.number)
    lead = common_lead(there, target, lock.way.end if lock and not rounding else rather)
    return next((SetShuntRoute(journey.number, name) for name, way in ways.items() if way.lead is lead), None)


def _target(desk: Desk, journey: Journey, own: Track, place: Place) -> Track:
    shunter, lock = journey[Shunter], desk[Interlocking].shunts.get(journey.number)
    if not shunter.job or shunter.job_done:
        return own
    track = place.tracks[shunter.job.track]
    past_it = lock and (lock.way.track is track if lock.inward else lock.way.end is not engine_end(journey))
    return own if shunter.job.kind == "run-round" and past_it else track


def _the_job_itself(desk: Desk, journey: Journey, place: Place) -> Command | None:
    shunter, number = journey[Shunter], journey.number
    if loose_ones := unsecured(desk, place):
        return LeaveVehicles(number, loose_ones[0].name, chocks_wanted(desk, loose_ones[0]))
    if not (job := shunter.job) or shunter.job_done or job.kind == "run-round":
        return None
    if job.kind == "pick-up":
        return TakeVehicles(number, job.track)
    return LeaveVehicles(number, job.track, chocks_wanted(desk, place.tracks[job.track]))


def next_in_shunting(desk: Desk, journey: Journey) -> Command | None:
    """None while the engine moves."""
    shunter, number, own = journey[Shunter], journey.number, journey[Visit].track
    if not shunter.leader or not (place := shunter.place):
        return AskShunting(number, "")
    work = _the_job_itself(desk, journey, place)
    to_do = shunter.job is not None and not shunter.job_done
    if not to_do and shunter.siding == "automatic" and number not in desk[Interlocking].shunts:
        return EndShunting(number)
    if not shunter.walked:
        return ReportWalkRound(number)
    if not shunter.allowed:
        return AllowShunting(number)
    if shunter.told_to_break_off and (not own or isinstance(engine_at(desk, journey), Track)):
        return EndShunting(number, finished=False)
    if not own:
        return work if work and shunter.siding == "unclamped" else STEPS[shunter.siding](number)
    if not (there := engine_at(desk, journey)):
        return None
    if isinstance(work, LeaveVehicles | TakeVehicles) and there is place.tracks[work.track]:
        return work
    return _next_route(desk, journey, _target(desk, journey, own, place))


def state_of_shunting(desk: Desk, journey: Journey) -> Text:
    shunter = journey[Shunter]
    place = (shunter.place or journey.at).name
    if shunter.job and not shunter.job_done:
        return _("{place}: {train} is to {job}.", place=place, train=journey.number, job=shunter.job.text)
    return _("{train} has not finished shunting at {place}.", train=journey.number, place=place)


def for_the_controller(desk: Desk, journey: Journey) -> Iterator[Offer]:
    """Its next step if that is the controller's; or else what the controller must do before the leader can take it."""
    command, lock = next_in_shunting(desk, journey), desk[Interlocking].shunts.get(journey.number)
    if lock and lock.phase == "setting" and any(unproved(desk, journey.number, lock.way)):
        yield Offer(CancelShuntRoute(journey.number))
    recorded = desk.mode == "live"  # a simulated leader needs nobody to enter the reports
    if recorded and lock and lock.phase == "cleared":
        yield Offer(ReportShunted(journey.number))
    if isinstance(command, AskShunting):
        yield from [Offer(command, ("leader",))] if recorded else ()
    if not command or isinstance(command, AskShunting):
        return
    remedies = (objection.action for _rule, objection in objections(desk, command))
    yield from (remedy for remedy in remedies if remedy and remedy.command.prepares and not remedy.command.posts(desk))
    if recorded or not command.posts(desk):
        yield Offer(command)


@prompts
def shunting_in_hand(desk: Desk) -> Iterator[Prompt]:
    for journey in being_shunted(desk):
        shunter, actions = journey[Shunter], tuple(dict.fromkeys(for_the_controller(desk, journey)))
        lock = desk[Interlocking].shunts.get(journey.number)
        moving = [_("Shunt: {route}", route=lock.way.label(lock.inward))] if lock and lock.phase != "done" else []
        yield Prompt(
            "shunting",
            Urgency.NOW if actions else Urgency.SOON,
            shunter.since,
            state_of_shunting(desk, journey),
            actions,
            journey.number,
            SHU_5 if shunter.place and shunter.place.spec.served_between else SHU_1,
            posts=(CONTROLLER,),
            lines=(*siding_state(journey), *moving),
        )


@notes(Journey)
def how_its_shunting_stands(desk: Desk, journey: Journey) -> Iterator[Text]:
    if journey[Shunter].place:
        yield from (state_of_shunting(desk, journey), *siding_state(journey))
    elif ahead := [n for n in journey.train.shunts if shunts_at(journey, journey.line.places[n])]:
        yield _("Shunts at {names}", names=listed(ahead))


@handed_over(Shunter)
def trains_that_are_shunting(desk: Desk) -> Iterator[OpenItem]:
    for journey in being_shunted(desk):
        shunter = journey[Shunter]
        texts = [state_of_shunting(desk, journey), *siding_state(journey)]
        texts += [_("Leader: {name}", name=verbatim(shunter.leader))] if shunter.leader else []
        for stretch in (stretch for stretch, stage in shunter.beyond.items() if stage == "allowed"):
            texts.append(
                _("{train} may shunt beyond the limit, into {stretch}.", train=journey.number, stretch=stretch.label)
            )
        yield from (OpenItem(TOPIC, text) for text in texts)
