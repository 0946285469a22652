"""How each step of a search is brought about in a drill."""

from collections.abc import Sequence
from dataclasses import replace

from forgalom.base.text import Text, _, joined, verbatim
from forgalom.kernel.commands import Command
from forgalom.kernel.state import Event
from forgalom.line.model import EVEN, Crossing, Direction, Points, Section, Signal, Stretch, Track
from forgalom.signalling.locking import ReleaseTimeRanOut
from forgalom.signalling.routes import SetRoute
from forgalom.simulation.faults import Fault
from forgalom.simulation.shunting import has_arrived
from forgalom.traffic.movements import Dispatch
from forgalom.traffic.permissions import GrantPermission, RequestPermission
from forgalom.traffic.runs import PlanTrain, TrainCommand, journey_of
from forgalom.verification.play import Answers, Comes, Elapses, Fails, Leaves, Runs, Shunts, Step, in_order
from forgalom.verification.script import Astray, Counterexample, Script, Source
from forgalom.verification.search import Unsafe
from forgalom.verification.truth import Train
from forgalom.working.central.shunting.jobs import OrderShunting
from forgalom.working.central.shunting.leave import AllowShunting, AskShunting, ReportWalkRound
from forgalom.working.central.shunting.routes import ReportShunted, SetShuntRoute


def on_the_telephone(source: Source, unsafe: Unsafe, steps: Sequence[Command]) -> Counterexample:
    script = Script(source, "live")
    numbers: dict[str, str] = {}  # the search uses a number again; a drill cannot

    def take(command: Command) -> None:
        if isinstance(command, PlanTrain):
            train = command.plan
            fields = {"from": train.calls[0].place, "to": train.calls[-1].place, "length_m": train.length_m}
            fields |= {"kind": train.kind, **({"after": numbers[train.after]} if train.after else {})}
            numbers[train.number] = script.plan(int(train.number) % 2 == 0, **fields)
        else:
            script.give_properly(
                replace(command, train=numbers[command.train]) if isinstance(command, TrainCommand) else command
            )

    return script.written(unsafe, steps, take, lambda command: None)


def at_a_station(source: Source, unsafe: Unsafe, steps: Sequence[Step]) -> Counterexample:
    """In an exam, because there only the equipment refuses."""
    stage = _Stage(Script(source, "exam"))
    return stage.script.written(unsafe, steps, stage.take, _told)


def _told(step: Step) -> Text | None:
    match step:
        case Answers(things):
            each = (t.label if isinstance(t, Points) else verbatim(t.name) for t in in_order(things))
            return _("In position: {things}.", things=joined(each))
        case Elapses(timer):
            return _("The release time runs out.") if isinstance(timer, ReleaseTimeRanOut) else _("Time runs out.")
        case Fails((what, thing), failed):
            names = {"what": what, "name": thing.title}
            return _("Failure ({what}): {name}.", **names) if failed else _("Repaired ({what}): {name}.", **names)
        case Comes(train):
            return _("A train of {metres} m is in {section}.", metres=train.length_m, section=train.head.label)
        case Runs(_index, train):
            return _("A train runs on, and is in {sections}.", sections=joined(s.section.label for s in train.under))
        case Leaves():
            return _("A train leaves the station.")
        case Shunts(way, "set"):
            return _("Shunt: {route}", route=way.label(False))
        case Shunts(_way, stage):
            return _("The engine stands on the lead.") if stage == "arrived" else _("The engine is taken away.")
    return None


class _Stage:
    def __init__(self, script: Script) -> None:
        self.script, self.desk, self.world = script, script.shift.desk, script.shift.world
        self.trains: list[str] = []
        self.shunter = ""

    def take(self, step: Step) -> None:
        match step:
            case Command():
                self.script.give(step)
            case Answers(things):
                self.script.wait(lambda: not any(thing.id in self.world.working for thing in things))
            case Elapses(timer):
                self._elapse(timer)
            case Fails((what, thing), failed) if what != "cap":
                by_name = isinstance(thing, Points | Signal | Crossing)
                self.script.fail(
                    Fault(what, thing.name, thing.place_name) if by_name else Fault(what, thing.id), failed
                )
            case Comes(train):
                self.trains.append(self._bring(train))
            case Runs(index, train):
                self._run(self.trains[index], train)
            case Leaves(index):
                self._leave(self.trains.pop(index))
            case Shunts(way, "set") if way.track.berth:
                self.shunter = self._stand(way.track.berth, way.end, 20)
                to = f"{way.stretch.towards(way.end).name}/{way.stretch.track.name}".removesuffix("/line")
                self.script.give(OrderShunting(self.shunter, "run-round", self._loop(way.track)))
                self.script.give(AskShunting(self.shunter, "Leader Mike"))
                self.script.give(ReportWalkRound(self.shunter))
                self.script.give(AllowShunting(self.shunter))
                self.script.give(SetShuntRoute(self.shunter, to))
            case Shunts(_way, "arrived"):
                self.script.wait(lambda: has_arrived(self.script.shift, self.shunter) is not None)
                self.script.give(ReportShunted(self.shunter))
            case _:
                raise Astray

    def _loop(self, track: Track) -> str:
        tracks = track.place.tracks.values() if track.place else ()
        return next((other.name for other in tracks if other.berth and other.in_use and other is not track), "")

    def _elapse(self, timer: Event) -> None:
        self.script.wait(lambda: timer not in self.desk.timers)

    def _under(self, number: str) -> list[Section]:
        runner = self.world.runners.get(number)
        pieces = self.desk.railway.lines[runner.line].pieces if runner else []
        return list(dict.fromkeys(pieces[index].section for index in runner.path)) if runner else []

    def _plan(self, section: Section, start: str, direction: Direction, length_m: int, **more: object) -> str:
        end = list(section.line.places)[::direction][-1]
        return self.script.plan(direction is EVEN, **{"from": start}, to=end, length_m=length_m, **more)

    def _stand(self, berth: Section, direction: Direction, length_m: int) -> str:
        place = berth.place_name or ""
        return self._plan(berth, place, direction, length_m, standing={"place": place, "track": berth.name})

    def _bring(self, train: Train) -> str:
        section, direction = train.head, train.direction
        if section.berth_of:
            return self._stand(section, direction, train.length_m)
        if not section.stretch:
            raise Astray
        number = self._send(section.stretch, direction, train.length_m)
        self.script.wait(lambda: self._under(number) == [section])
        return number

    def _send(self, stretch: Stretch, direction: Direction, length_m: int) -> str:
        """From the place behind, onto that track of the open line."""
        behind = stretch.towards(direction.opposite)
        routes = [r for r in stretch.line.routes if r.stretch is stretch and r.signal.direction is direction]
        for route in sorted(routes, key=lambda route: route.speed_kmh is not None):
            start, track = route.signal.piece.section, route.signal.track
            if start.stretch:
                number = self._send(start.stretch, direction, length_m)
            elif track.in_use and (track.length_m or 0) >= length_m:
                number = self._stand(start, direction, length_m)
            else:
                continue
            self.script.give(SetRoute(behind.name, route.signal.name, route.name, number))
            self._start(number)
            return number
        number = self._plan(stretch.sections[0], behind.name, direction, length_m)
        self.script.give(RequestPermission(number, behind.name, stretch.towards(direction).name, stretch.track.name))
        self.script.give_properly(GrantPermission(number))
        self._start(number)
        return number

    def _start(self, number: str) -> None:
        runner = self.world.runners.get(number)
        if not runner or runner.held:
            self.script.give(Dispatch(number, journey_of(self.desk, number).at.name))

    def _run(self, number: str, train: Train) -> None:
        self._start(number)
        self.script.wait(lambda: self._under(number) == [span.section for span in train.under])

    def _leave(self, number: str) -> None:
        last = self._under(number)
        self.script.wait(lambda: not any(section in last for section in self._under(number)))
