"""What those who see a train tell the desk about it."""

from forgalom.line.model import Place
from forgalom.procedures.central.overruns import Overrun, ReportOverrun
from forgalom.procedures.movements import ReportArrival
from forgalom.procedures.posts import on_the_spot
from forgalom.procedures.telephone.holding import Movement
from forgalom.procedures.telephone.reports import Sight
from forgalom.procedures.trains import Journey, Roster
from forgalom.simulation import cast, crews
from forgalom.simulation.shift import Shift, task
from forgalom.simulation.world import Runner


def stopped(shift: Shift, runner: Runner, journey: Journey) -> None:
    section = journey.line.pieces[runner.path[-1]].section
    if not journey.line.central:
        crews.stopped(shift, runner, journey)
    elif runner.overran:
        shift.later(shift.now + 5, report_overrun, runner.number)
    elif section.berth_of and section.place:
        _report(shift, runner, section.place)
    elif runner.arrived is not None and runner.call == len(journey.train.calls) - 1:
        _report(shift, runner, journey.destination)


def passed(shift: Shift, runner: Runner, journey: Journey, place: Place) -> None:
    """A junction's signalman reports the trains that come to it out of a section without track circuits."""
    if place in journey[Movement].posts:
        shift.tell(Sight(runner.number, "arrival", place.name))
    elif place.kind == "junction":
        stretch = journey.line.pieces[runner.path[0]].section.stretch
        behind = (
            (s for s in stretch.sections if s.end(runner.direction) * runner.direction <= journey.along(place))
            if stretch
            else ()
        )
        if any(not section.detected for section in behind):
            _report(shift, runner, place)


def _report(shift: Shift, runner: Runner, place: Place) -> None:
    if shift.world.colleagues and runner.reported != place.name:
        runner.reported = place.name
        wait = cast.delay(shift.world, 4, 15, "report", runner.number, place.name)
        shift.later(shift.now + wait, report_arrival, f"{runner.number} {place.name}")


@task
def report_arrival(shift: Shift, about: str) -> None:
    number, name = about.split(" ", 1)
    roster, runner = shift.desk[Roster], shift.world.runners.get(number)
    if journey := roster.journeys.get(number) or roster.ended.get(number):
        place = journey.line.places[name]
        if place.kind == "station" and not (runner and runner.at(shift.now)[1] == 0 and runner.acceleration == 0):
            if runner:  # it has moved on before the driver got through
                runner.reported = None
            return
        post = on_the_spot(shift.desk, journey, place)
        speaker = cast.colleague(shift.world, post) if post == name else cast.driver(shift.world, number)
        shift.attempt(ReportArrival(number, name), speaker)


@task
def report_overrun(shift: Shift, number: str) -> None:
    runner, journey = shift.world.runners.get(number), shift.desk[Roster].journeys.get(number)
    if runner and runner.overran and journey and not journey[Overrun].signal:
        signal = shift.desk.railway.signals[runner.overran]
        command = ReportOverrun(number, signal.name, signal.place_name)
        shift.attempt(command, cast.driver(shift.world, number))
