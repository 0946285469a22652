"""What follows shunting: a new ready report, the record of the service, and the report of a defective vehicle."""

from collections.abc import Iterator

from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command
from forgalom.kernel.engine import after
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import EQUIPMENT, Desk, Event
from forgalom.line.model import Track
from forgalom.procedures.incidents.cases import IncidentOpened
from forgalom.procedures.records.readiness import LOG_5, Readiness, ReadinessWanted, not_ready, ready_report
from forgalom.procedures.records.services import ServicePerformed
from forgalom.procedures.shunting.vehicles import loose
from forgalom.traffic.authority import Starts
from forgalom.traffic.stopping import LetProceed
from forgalom.working.central.shunting.leave import ShuntingFinished, held_back
from forgalom.working.central.shunting.state import Shunted
from forgalom.working.central.shunting.vehicles import ConsistChanged
from forgalom.working.central.stabling import TrainPlaced

SHU_6 = Rule(
    "SHU-6",
    _(
        "After a defective vehicle is set out, the train leaves only once that vehicle is secured, the brakes "
        "are tested and the train is reported ready."
    ),
    ("K23 6.7", "K23 12.3"),
)


@after(ConsistChanged, theirs=True)
def a_changed_train_is_reported_ready(desk: Desk, event: ConsistChanged) -> Iterator[Event]:
    why = _set_out(event.train, desk.railway.tracks[event.track])
    yield ReadinessWanted(event.train, why if event.defective else _("Its vehicles have changed."))


@SHU_6.checks(Starts, LetProceed)
def the_train_is_fit_again(desk: Desk, command: Command) -> Iterator[Objection]:
    if (found := held_back(desk, command)) and found[0][Shunted].defective_at is found[1]:
        yield from loose(desk, found[1])
        if found[0][Readiness].wanted:
            reason = _(
                "{train} has set out a defective vehicle, and is not yet reported ready with its brakes tested.",
                train=found[0].number,
            )
            yield Objection(reason, _("Wait for the leader's report."))


@after(ConsistChanged, theirs=True)
def a_defect_is_reported_in_writing(desk: Desk, event: ConsistChanged) -> Iterator[Event]:
    if event.defective:
        track = desk.railway.tracks[event.track]
        yield IncidentOpened("set-out", track.place_name or "", _set_out(event.train, track), event.train)


def _set_out(train: str, track: Track) -> Text:
    return _("A defective vehicle of {train} was set out on {track}.", train=train, track=track.title)


@after(ShuntingFinished, theirs=True)
def the_service_is_recorded(desk: Desk, event: ShuntingFinished) -> Iterator[Event]:
    if event.began:
        planned = event.place in event.journey(desk).train.shunts
        yield ServicePerformed("shunting", event.place, event.began, desk.now, event.train, planned)


@LOG_5.checks(LetProceed)
def it_is_ready_to_leave_the_siding(desk: Desk, command: LetProceed) -> Iterator[Objection]:
    if found := held_back(desk, command):
        for reason in not_ready(found[0]):
            yield Objection(reason, _("Wait for the report, or enter it."), action=ready_report(found[0]))


@after(TrainPlaced)
def a_train_is_made_up(desk: Desk, event: TrainPlaced) -> Iterator[Event]:
    train = event.journey(desk).train
    if desk.by != EQUIPMENT and train.timetabled and not train.extra:  # one that a drill finds standing is ready
        yield ReadinessWanted(event.train, _("It starts here."))
