"""Simulated people's part in the duties beside the traffic. While none is open, nobody looks and nothing is spent."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from typing import Any

from forgalom.base.clock import Instant, hhmm, local
from forgalom.kernel.commands import Command
from forgalom.kernel.prompts import Prompt
from forgalom.kernel.state import CONTROLLER, Actor, Desk, Event, train_of
from forgalom.procedures.closures.bars import trains_heading_for_one
from forgalom.procedures.closures.closed_track import ClosureChanged
from forgalom.procedures.incidents import cases, obstruction, offices, reports
from forgalom.procedures.passengers import announcements, delays, lighting
from forgalom.procedures.records import outbox, readiness, services
from forgalom.procedures.staff import duty, exams, inspections, standing_orders
from forgalom.signalling.cancelling import SignalStop
from forgalom.signalling.state import Interlocking
from forgalom.simulation import cast
from forgalom.simulation.cast import AUTOMATIC, Cue, played
from forgalom.simulation.shift import Shift, task, watches
from forgalom.traffic.handover import TakePost
from forgalom.traffic.posts import Duty, controllers, desk_posts
from forgalom.traffic.runs import Roster, TrainPlanned
from forgalom.traffic.visits import Visit
from forgalom.traffic.whereabouts import Stand
from forgalom.working.central.closures import routes_towards_an_obstruction
from forgalom.working.central.progress import StandConfirmed

LOOKS_AGAIN_S = 15
# How long somebody takes over each kind of prompt, and what they type; all assumed.
TAKES_S = {"heading": 0, "announcement": 0, "delay": 0, "lighting": 0, "standing-order": 0, "office": 10, "case": 10}
TAKES_S |= {"ready": 60, "mail": 300, "inspection": 600, "service": 1800}
PUT_RIGHT_S, VISIT_S, FORGETS_TO_CALL = 1200, 900, 0.3
TYPED = {
    "name": "Ellenőr Sierra",
    "text": "A helyszínt átvizsgálták, további intézkedés nem szükséges.",
    "reason": "A területi főüzemirányító engedélyével.",
    "reference": "Utólagos megrendelés",
}
_PROMPTERS = (
    trains_heading_for_one,
    routes_towards_an_obstruction,
    standing_orders.orders_to_read,
    offices.who_is_in_the_offices,
    reports.cases_to_see_to,
    readiness.ready_reports,
    announcements.announcements_to_make,
    delays.delays_to_tell,
    lighting.trains_in_the_dark,
    inspections.inspections_due,
    services.services_to_complete,
    outbox.unsent_mail,
)


def _look_at(shift: Shift, at: Instant) -> None:
    sooner = (name == office_work.__name__ and due <= at for due, _order, name, _about in shift.world.diary)
    if shift.world.colleagues and shift.simulated and not any(sooner):
        shift.later(at, office_work)


@watches(
    readiness.ReadinessWanted,
    cases.IncidentOpened,
    ClosureChanged,
    offices.OfficeEntered,
    announcements.AnnouncementsSwitched,
    lighting.LightingSet,
    duty.PostLeft,
    exams.ExamRecorded,
    standing_orders.StandingOrderIssued,
    inspections.InspectionOwed,
    inspections.InspectionPlanned,
    services.ServiceOrdered,
    services.ServicePerformed,
    outbox.MailQueued,
)
def a_duty_arises(shift: Shift, event: Event) -> None:
    _look_at(shift, shift.now)


@watches(obstruction.TrafficResumed, cases.IncidentClosed, standing_orders.StandingOrderRead)
def trains_may_move_again(shift: Shift, event: Event) -> None:
    shift.think(shift.now)


@watches(TrainPlanned)
def the_calendar_moves_on(shift: Shift, event: TrainPlanned) -> None:
    if any(line.spec.rules.inspections for line in shift.desk.railway.lines.values()):
        _look_at(shift, shift.now)


@watches(StandConfirmed)
def a_passenger_train_may_be_kept(shift: Shift, event: StandConfirmed) -> None:
    journey = event.journey(shift.desk)
    call = journey.train.call_at(journey.at) if journey.train.kind == "passenger" else None
    if call and call.departure and shift.world.colleagues:
        shift.later(call.departure + delays.LATE_S, see_if_it_has_left, f"{event.train} {call.place}")


@task
def see_if_it_has_left(shift: Shift, about: str) -> None:
    number, place = about.split(" ", 1)
    journey = shift.desk[Roster].journeys.get(number)
    if journey and journey[Visit].track and journey.at.name == place:
        _look_at(shift, shift.now)
        shift.later(shift.now + delays.LATE_S, see_if_it_has_left, about)


def _stand_in(shift: Shift, post: str) -> Actor:
    return AUTOMATIC if post == CONTROLLER else cast.voice(shift.world, post)


def _plays(shift: Shift, post: str) -> bool:
    if post == CONTROLLER:
        return shift.world.automatic
    return (bool(train_of(post)) and not shift.desk.railway.telephone) or played(shift, post)


def _reliefs(shift: Shift) -> Iterator[Cue]:
    """A stand-in comes on duty, examined, where the program works a post that nobody else could."""
    desk = shift.desk
    for post in desk_posts(desk):
        relief, name, role = _stand_in(shift, post), desk[Duty].names.get(post), duty.role_at(desk, post)
        if not _plays(shift, post):
            if name == relief.name:  # so that a person's words do not bear the stand-in's name
                yield Cue(0, relief, duty.StandAside(post))
        elif name == relief.name or duty.vacant(desk, post) or _is_barred(desk, post, relief.name):
            if desk[exams.StaffList].kept_for(role) and any(exams.unqualified(desk, relief.name, role)):
                until = local(desk.now).date() + timedelta(days=3650)
                yield Cue(0, relief, exams.RecordExam(relief.name, f"{until}", role))
            if name != relief.name:
                yield Cue(0, relief, TakePost(post, relief.name))


def _is_barred(desk: Desk, post: str, stand_in: str) -> bool:
    """From acting while the name of whoever was on duty stands there."""
    name = desk[Duty].names.get(post)
    unfit = name and (any(duty.lapsed(desk, name, duty.role_at(desk, post))) or standing_orders.unread(desk, post))
    return bool(unfit or (name and desk[exams.StaffList].of(stand_in)))


def _visitors(shift: Shift) -> Iterator[Cue]:
    """Whoever has a code calls in, if need be once challenged. A burglar never does."""
    for place, visitor in shift.desk[offices.Offices].entered.items():
        caller = Actor("Műszerész Romeo", place)
        forgets = shift.world.chance("visitor", place, visitor.since) < FORGETS_TO_CALL
        if visitor.name or visitor.police_wanted:
            yield Cue(visitor.since + VISIT_S, caller, offices.ReportOfficeLeft(place))
        elif not visitor.burglar_alarm and (visitor.challenged_at or not forgets):
            due = visitor.challenged_at + 10 if visitor.challenged_at else visitor.since + 45
            yield Cue(due, caller, offices.ReportVisitor(place, caller.name, "Karbantartás."))


def _is_braking_for_it(desk: Desk, command: SignalStop) -> bool:
    """Its driver has been told to stop, so the signal can wait for that, and need not be thrown in their face."""
    lock = desk[Interlocking].lock_from(desk.railway.signal(command.place, command.signal))
    journey = desk[Roster].journeys.get(lock.train or "") if lock else None
    return journey is not None and journey[Stand].told_to_stop is not None


def _cue(shift: Shift, prompt: Prompt) -> Cue | None:
    offer = prompt.offers[0]
    command, takes = offer.command, TAKES_S[prompt.kind]
    if isinstance(command, offices.ReportVisitor | offices.ReportOfficeLeft):
        return None
    if isinstance(command, SignalStop) and _is_braking_for_it(shift.desk, command):
        return None
    if isinstance(command, obstruction.ResumeTraffic) or (isinstance(command, cases.CloseIncident) and offer.grave):
        takes = PUT_RIGHT_S
    posts = command.posts(shift.desk)[:1] or controllers(shift.desk)
    if not all(_plays(shift, post) for post in posts):
        return None
    typed: dict[str, Any] = {**TYPED, "start": hhmm(shift.now)}
    filled: Command = replace(command, **{name: typed[name] for name in offer.asks if getattr(command, name) == ""})
    return Cue(max(prompt.since, prompt.shown_from) + takes, _stand_in(shift, posts[0]), filled)


def _goes_on(desk: Desk) -> bool:
    """Whether something may fall due with no event to say so."""
    return bool(
        announcements.by_hand(desk)
        or desk[lighting.TimeSwitches].set_to
        or desk[exams.StaffList].exams
        or desk[duty.Absences].left
        or desk[standing_orders.OrderBook].orders
        or desk[inspections.Inspections].planned
        or desk[services.Services].open
        or desk[offices.Offices].entered
    )


@task
def office_work(shift: Shift, _about: str) -> None:
    """One thing is done at a time, and then everyone looks afresh."""
    desk = shift.desk
    if not shift.world.colleagues:
        return
    asked = [prompt for prompter in _PROMPTERS for prompt in prompter(desk) if prompt.offers]
    asked = [prompt for prompt in asked if prompt.kind != "inspection" or prompt.shown_from <= shift.now]
    cues = [*_reliefs(shift), *_visitors(shift), *filter(None, (_cue(shift, prompt) for prompt in asked))]
    for due, speaker, command in cues:
        if due <= shift.now and shift.attempt(command, speaker):
            shift.think(shift.now)
            _look_at(shift, shift.now + 1)
            return
    if _goes_on(desk) or any(prompt.shown_from <= shift.now for prompt in asked):
        _look_at(shift, shift.now + LOOKS_AGAIN_S)
    elif asked:
        _look_at(shift, min(prompt.shown_from for prompt in asked))
