"""When each command could be given without a lie, judged by the simulated world. Every command needs an entry."""

from collections.abc import Callable
from typing import Any

from forgalom.base.errors import BadInput
from forgalom.kernel.commands import Command
from forgalom.line.model import Place, Section, Signal
from forgalom.procedures.failures.fault_book import Failures
from forgalom.simulation import people
from forgalom.simulation.course import stop_on_line
from forgalom.simulation.shift import Shift
from forgalom.simulation.surprises import BRAKES
from forgalom.simulation.ways import signal_ahead
from forgalom.simulation.world import Runner
from forgalom.stress.trains import can_run, ends_of
from forgalom.traffic.runs import Journey, awaited, journey_of

Judge = Callable[[Shift, Any], bool]
TRUE_WHEN: dict[str, Judge] = {}
AT_THE_SIGNAL_M, SPARE_S = 30, 10


def is_true(shift: Shift, command: Command) -> bool:
    try:
        return command.tag in TRUE_WHEN and TRUE_WHEN[command.tag](shift, command.resolve(shift.desk))
    except BadInput:
        return False


def true_when(tags: str) -> Callable[[Judge], Judge]:
    def register(judge: Judge) -> Judge:
        TRUE_WHEN.update(dict.fromkeys(tags.split(), judge))
        return judge

    return register


@true_when("""
    accept-advice accept-handover acknowledge-alarm acknowledge-standing-order agree-cleaning agree-switching
    agree-work allow-beyond-limit allow-crew allow-shunting allow-unclamping allow-work announce ask-beyond-limit
    ask-for-key ask-if-empty ask-line-controller ask-look ask-switching break-off-shunting call-off-work call-on
    call-out call-rescue cancel-route cancel-shunt-route cancel-train cap-points carry-on-orders challenge-visitor
    change-to-intervals clear-contact close-incident close-post close-track confirm-key-holder consent
    consent-beyond-limit consent-to-work correct-entry decline-permission dispatch drop-advice drop-job drop-service
    drop-switching end-local-mode
    enter-lineside-work enter-point-work enter-possession enter-vehicle-work
    explain-delay extend-work force-direction give-back-control give-local-mode grant-permission hand-over
    issue-chocks issue-keys issue-order issue-permit issue-standing-order leave-post let-proceed lift-restriction
    lock-route mail-order make-announcement move-limit move-points open-chock-box open-post open-track order-service
    order-shunting pass-signal place-train plan-inspection plan-lock-in post-flagmen post-notice protect-vehicles
    publish-boards record-exam register-licence remove-notice report-fault request-cleaning restore-block
    restrict-speed resume resume-traffic return-to-block ring-driver run-through send-keys set-back-train set-contact
    set-lighting set-route set-shunt-route settle-mail show-release sign-off signal-restore stable-train
    staff-junction stand-down stop-trains strike-off switch-announcements switch-circuit switch-dark take-local-mode
    take-post tell-flagmen tell-neighbours tell-of-incident throw-for-worker unclamp-points uncap-points
    unseal-keys warn-driver warn-worker withdraw-instruction withdraw-permission withdraw-permit
    withdraw-standing-order work-automatically work-crossing write-incident-report write-message write-note
""")
def it_is_an_order(shift: Shift, command: Any) -> bool:
    """It states nothing, so the rules alone must keep it safe."""
    return True


@true_when("""
    acknowledge-train call-in check-in clamp-points end-cleaning end-work lock-chock-box read-back record-inspection
    record-service report-branch-warned report-crew-ready report-delivered report-flagmen
    report-office-entry report-office-left report-on-site report-outage report-stop-board report-visitor
    receive-keys restore-keys return-keys
""")
def saying_makes_it_so(shift: Shift, command: Any) -> bool:
    """The simulator has no other account of these things, and takes the desk's."""
    return True


@true_when("correct-report report-key report-train-defect")
def it_never_happens(shift: Shift, command: Any) -> bool:
    """No simulated person errs in a report, loses a key or sees a defect."""
    return False


@true_when("""
    confirm-locked end-shunting leave-vehicles pass-key report-cab-switched report-came-out report-coupled
    report-locked-in report-restored report-shunted report-unclamped report-walk-round sign-in take-vehicles
    work-key-lock
""")
def whoever_is_there_would_say_it(shift: Shift, command: Any) -> bool:
    alike = (cue.command for cue in people.cues(shift) if type(cue.command) is type(command))
    return any(said.resolve(shift.desk) == command for said in alike)


def _journey(shift: Shift, command: Any) -> Journey:
    return journey_of(shift.desk, command.train, ended_too=True)


def _standing(shift: Shift, command: Any) -> Runner | None:
    runner = shift.world.runners.get(command.train)
    return runner if runner and runner.stands else None


def _head_section(journey: Journey, runner: Runner) -> Section | None:
    return journey.line.pieces[runner.path[-1]].section if runner.path else None


def stands_at(shift: Shift, journey: Journey, place: Place) -> bool:
    """Off the line, a train is at its origin until it starts, and at its destination afterwards."""
    if not (runner := shift.world.runners.get(journey.number)):
        return place is (journey.origin if journey.stage == "expected" else journey.destination)
    if place.kind == "station":
        section = _head_section(journey, runner)
        return runner.stands and section is not None and section.berth_of is not None and section.place is place
    ends = (stop_on_line(place, journey), journey.along(place))
    return runner.stands and min(ends) - 1 < runner.head < max(ends) + 1


def _has_passed(shift: Shift, journey: Journey, place: Place) -> bool:
    if not (runner := shift.world.runners.get(journey.number)):
        return journey.stage != "expected" and (journey.destination.controls or journey.destination.kind == "boundary")
    inside = place.kind == "station" and any(journey.line.pieces[i].section.place is place for i in runner.path)
    beyond = runner.at(shift.now)[0] - runner.length > journey.along(place)
    return beyond and not inside and not stands_at(shift, journey, place)


@true_when("ask-shunting report-crew-away request-work")
def the_train_stands(shift: Shift, command: Any) -> bool:
    return _standing(shift, command) is not None


@true_when("request-permission")
def it_is_there_to_ask(shift: Shift, command: Any) -> bool:
    """Out on the line a crew asks for itself, and so says where it is."""
    journey = _journey(shift, command)
    if journey.line.central or (place := journey.line.place(command.from_)).controls:
        return True
    crew = journey if command.train in shift.world.runners else awaited(shift.desk, journey)
    return crew is not None and crew.number in shift.world.runners and stands_at(shift, crew, place)


@true_when("renumber turn-back")
def a_new_run_begins_at_a_stand(shift: Shift, command: Any) -> bool:
    runner = shift.world.runners.get(command.train)
    return not (runner and runner.unasked_to and command.new_run(shift.desk))


@true_when("report-delay")
def it_has_not_left(shift: Shift, command: Any) -> bool:
    journey = _journey(shift, command)
    return stands_at(shift, journey, journey.at) and not journey.under_way


@true_when("end-run")
def a_crew_that_confirms_it_stands_there(shift: Shift, command: Any) -> bool:
    return not command.confirmed or stands_at(shift, _journey(shift, command), command.end(shift.desk))


@true_when("report-ready")
def it_stands_and_is_as_stated(shift: Shift, command: Any) -> bool:
    journey = _journey(shift, command)
    as_stated = command.length_m in (None, journey.train.length_m) and command.mass_t in (None, journey.train.mass_t)
    return as_stated and stands_at(shift, journey, journey.at)


@true_when("report-arrival")
def it_has_arrived(shift: Shift, command: Any) -> bool:
    journey = _journey(shift, command)
    place = journey.line.place(command.at)
    there = stands_at(shift, journey, place) or (place.kind != "station" and _has_passed(shift, journey, place))
    unstarted = (runner := shift.world.runners.get(command.train)) and runner.held and not runner.call
    return (
        there and not unstarted and not command.time and not (command.complete and command.train in shift.world.wagons)
    )


@true_when("report-departure")
def it_has_left(shift: Shift, command: Any) -> bool:
    journey = _journey(shift, command)
    runner = shift.world.runners.get(command.train)
    return (
        not command.time
        and not (runner and runner.held)
        and _has_passed(shift, journey, journey.line.place(command.from_))
    )


@true_when("report-tail")
def the_tail_is_as_stated(shift: Shift, command: Any) -> bool:
    journey = _journey(shift, command)
    place = journey.line.place(command.at)
    seen = stands_at(shift, journey, place) or _has_passed(shift, journey, place)
    return seen and command.present == (command.train not in shift.world.wagons)


@true_when("report-stopped")
def it_stands_short_of_that_place(shift: Shift, command: Any) -> bool:
    journey, runner = _journey(shift, command), _standing(shift, command)
    if not runner or not (before := getattr(command, "before", None)):
        return runner is not None
    return journey.line.place(before) is place_ahead(journey, runner)


def place_ahead(journey: Journey, runner: Runner) -> Place | None:
    ahead = (place for place in journey.line.places.values() if journey.along(place) >= runner.head - 1)
    return min(ahead, key=journey.along, default=None)


@true_when("report-stalled")
def it_has_stalled(shift: Shift, command: Any) -> bool:
    runner = _standing(shift, command)
    return runner is not None and runner.stalled and it_stands_short_of_that_place(shift, command)


@true_when("report-waiting")
def it_stands_at_that_signal(shift: Shift, command: Any) -> bool:
    signal, runner = shift.desk.railway.signal(command.place, command.signal), _standing(shift, command)
    if not runner or not runner.path or runner.sees[0] or runner.overran:
        return False
    on_its_track = signal.kind == "exit" and signal.line.pieces[runner.path[-1]].section is signal.piece.section
    close = on_its_track or signal.x * runner.direction - runner.head < AT_THE_SIGNAL_M
    return close and signal_ahead(shift.world, runner, signal.line) is signal


@true_when("report-overrun")
def it_stands_beyond_that_signal(shift: Shift, command: Any) -> bool:
    runner = _standing(shift, command)
    return runner is not None and runner.overran == shift.desk.railway.signal(command.place, command.signal).id


@true_when("report-crossing")
def the_crossing_is_as_stated(shift: Shift, command: Any) -> bool:
    crossing = shift.desk.railway.crossing(command.place, command.crossing)
    return shift.world.has("crossing", crossing.id) is command.failed


@true_when("locate-train")
def it_is_really_there(shift: Shift, command: Any) -> bool:
    journey, runner, said = _journey(shift, command), _standing(shift, command), command.located(shift.desk)
    if not runner or not runner.path:
        return False
    under, (start, end) = [journey.line.pieces[index] for index in runner.path], said.ends(shift.desk)
    if said.section:
        return all(piece.section.id == said.section for piece in under)
    if said.track and not all(piece.track and piece.track.name == said.track for piece in under):
        return False
    if start is end:
        return stands_at(shift, journey, start)
    low, high = sorted((start.x, end.x))
    on_the_line = not journey.line.central or all(piece.section.stretch for piece in under)
    return on_the_line and all(low < x < high for x in runner.ends(shift.now))


def _clear(shift: Shift, *sections: Section) -> bool:
    pieces = {piece.index for section in sections for piece in section.pieces}
    return all(pieces.isdisjoint(each.path) for each in shift.world.vehicles(sections[0].line.id))


@true_when("confirm-clear report-look")
def the_section_is_as_stated(shift: Shift, command: Any) -> bool:
    return _clear(shift, shift.desk.railway.section(command.place, command.section)) == getattr(command, "clear", True)


@true_when("agree-empty")
def the_stretch_is_empty(shift: Shift, command: Any) -> bool:
    return _clear(shift, *shift.desk.railway.stretch(command.stretch).sections)


@true_when("bypass-points")
def nothing_stands_on_the_points(shift: Shift, command: Any) -> bool:
    return _clear(shift, shift.desk.railway.points_at(command.place, command.points).section)


@true_when("report-repaired")
def it_has_been_repaired(shift: Shift, command: Any) -> bool:
    failure = shift.desk[Failures].open[command.fault]
    dead = failure.kind == "detection" and any(what == "lost-detection" for what, _thing in shift.world.faults)
    return not dead and all(thing != failure.thing for _what, thing in shift.world.faults)


@true_when("add-train")
def the_line_could_run_it(shift: Shift, command: Any) -> bool:
    train = command.plan(shift.desk)
    line = shift.desk.railway.line_through(call.place for call in train.calls)
    ends = {line.places[call.place] for call in (train.calls[0], train.calls[-1])}
    return (bool(train.works_on) or ends <= set(ends_of(line))) and not train.after and can_run(line, train)


@true_when("instruct")
def what_it_orders_is_true(shift: Shift, command: Any) -> bool:
    return is_true(shift, command.orders(shift.desk))


def _room_to_stop(speed: float) -> float:
    """With time for it to gather speed while the desk acts."""
    return (speed + SPARE_S / 2) ** 2 / (2 * BRAKES) + speed * SPARE_S


def _can_stop_at(shift: Shift, *signals: Signal) -> bool:
    for runner in shift.world.runners.values():
        head, speed = runner.at(shift.now)
        for signal in signals:
            room = signal.x * runner.direction - head
            if signal.id == runner.signal and not runner.stands and room < _room_to_stop(speed):
                return False
    return True


@true_when("force-release signal-stop")
def no_train_is_too_close_to_the_signal(shift: Shift, command: Any) -> bool:
    """The desk must never refuse this, for an emergency. There is none, so it is not done in a driver's face."""
    return _can_stop_at(shift, shift.desk.railway.signal(command.place, command.signal))


@true_when("hold-block")
def no_train_is_too_close_to_any_signal(shift: Shift, command: Any) -> bool:
    return _can_stop_at(shift, *shift.desk.railway.stretch(command.stretch).line.signals)


@true_when("report-incident")
def it_comes_in_time(shift: Shift, command: Any) -> bool:
    """Saying makes it so, but nothing falls on the line in a driver's face."""
    return not command.obstructs or _can_stop_at(shift, *shift.desk.railway.signals.values())
