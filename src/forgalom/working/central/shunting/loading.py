"""Loading permits (Rakodási engedély), and the register of the licences of loading machines."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import ClassVar, Self

from forgalom.base.clock import Instant, hhmm, local, parse_moment
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.prompts import Prompt, Urgency, notes, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place, Section, Stretch, Track
from forgalom.procedures.closures.ways import name_of, track_of
from forgalom.procedures.shunting.reports import TakeVehicles
from forgalom.procedures.shunting.vehicles import Vehicles, loose
from forgalom.procedures.works.extent import day_and_time, window
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.working.central.meets import spec_of
from forgalom.working.central.shunting.routes import SetShuntRoute
from forgalom.working.central.shunting.siding import AllowUnclamping
from forgalom.working.central.shunting.state import others_shunting
from forgalom.working.central.works.circuits import Circuit, with_those_it_feeds
from forgalom.working.central.works.overhead import (
    AskSwitching,
    CircuitCommand,
    SwitchCircuit,
    circuits_above,
    is_off,
    still_live,
)

SHU_7 = Rule(
    "SHU-7",
    _(
        "Loading needs a timed permit, a valid licence for any machine, and isolation near the wire. The permit "
        "is withdrawn for movements, and going on needs a new one."
    ),
    ("K23 10", "K23 annex 2"),
)
TOPIC = _("Loading")


@dataclass(frozen=True)
class Licence:
    number: str
    plate: str
    valid_until: date


@dataclass(frozen=True)
class Permit:
    number: int
    track: str
    loader: str
    phone: str
    goods: str
    since: Instant
    until: Instant
    issued_by: str
    licence: Licence | None = None
    near_wire: bool = False

    def text(self, desk: Desk) -> Text:
        text = _(
            "Loading permit {number}, {track}, until {time}: {goods}; {loader}.",
            number=self.number,
            track=name_of(desk.railway.tracks[self.track]),
            time=day_and_time(self.until, self.since),
            goods=verbatim(self.goods),
            loader=verbatim(f"{self.loader}, {self.phone}"),
        )
        return (
            _(
                "{text} Machine {plate}, licence {licence}.",
                text=text,
                plate=self.licence.plate,
                licence=self.licence.number,
            )
            if self.licence
            else text
        )


@dataclass
class Loading:
    permits: dict[int, Permit] = field(default_factory=dict)  # until they are handed back
    count: int = 0
    licences: dict[str, Licence] = field(default_factory=dict)


class LicenceRegistered(Event):
    licence: Licence

    def apply(self, desk: Desk) -> None:
        desk[Loading].licences[self.licence.number] = self.licence

    def book(self, desk: Desk) -> Iterator[Note]:
        names = {"licence": self.licence.number, "plate": self.licence.plate, "date": str(self.licence.valid_until)}
        yield Note(_("Licence {licence} of loading machine {plate} is valid until {date}.", **names))


class RegisterLicence(Command):
    """Enters, or renews, the `licence` of the loading machine with that number `plate`, `valid_until` a date."""

    licence: str
    plate: str
    valid_until: str
    labels: ClassVar = {
        "licence": _("Number of the licence"),
        "plate": _("Number plate"),
        "valid_until": _("Valid until, as 2027-06-30"),
    }

    def events(self, desk: Desk) -> Iterator[Event]:
        names = typed(self.licence, self.labels["licence"]), typed(self.plate, self.labels["plate"])
        yield LicenceRegistered(Licence(*names, parse_moment(self.valid_until).date()))

    def label(self, desk: Desk) -> Text:
        return _("Register a loading machine's licence")


class PermitIssued(Event):
    permit: Permit

    def apply(self, desk: Desk) -> None:
        loading = desk[Loading]
        loading.permits[self.permit.number], loading.count = self.permit, self.permit.number

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(self.permit.text(desk), desk.railway.tracks[self.permit.track].place_name)


class PermitWithdrawn(Event):
    permit: int

    def apply(self, desk: Desk) -> None:
        del desk[Loading].permits[self.permit]

    def book(self, desk: Desk) -> Iterator[Note]:
        track = desk.railway.tracks[desk[Loading].permits[self.permit].track]
        yield Note(
            _("Loading permit {number} has been handed back. Loading has stopped.", number=self.permit),
            track.place_name,
        )


class IssuePermit(Command):
    """Lets a `loader` load or unload `goods` on a `track` `until` a time. A machine needs its `licence`."""

    place: str
    track: str
    loader: str
    phone: str
    goods: str
    until: str
    licence: str | None = None
    near_wire: bool = False
    labels: ClassVar = {
        "loader": _("Who loads"),
        "phone": _("Phone number"),
        "goods": _("Goods"),
        "licence": _("Licence of the machine, if one is used"),
        "near_wire": _("The work comes near the overhead line"),
    }

    def on(self, desk: Desk) -> Track:
        track = desk.railway.track(self.place, self.track)
        if not track.line.central:
            raise BadInput(_("That belongs to central control, and this line is worked by telephone."))
        return track

    def choices(self, desk: Desk, name: str) -> Mapping[str, Text] | None:
        licences = desk[Loading].licences.values()
        return (
            {each.number: verbatim(f"{each.number} ({each.plate})") for each in licences} if name == "licence" else None
        )

    def events(self, desk: Desk) -> Iterator[Event]:
        words = [typed(getattr(self, name), self.labels[name]) for name in ("loader", "phone", "goods")]
        near = self.near_wire or _under_the_wire(self.on(desk))
        since, until = window(desk, None, self.until)
        licence = desk[Loading].licences.get(self.licence or "")
        yield PermitIssued(
            Permit(
                desk[Loading].count + 1,
                self.on(desk).id,
                words[0],
                words[1],
                words[2],
                since,
                until,
                desk.by.name,
                licence,
                near,
            )
        )

    def label(self, desk: Desk) -> Text:
        return _("Issue a loading permit")


class WithdrawPermit(Command):
    """Takes back a loading `permit`. They are numbered from 1."""

    prepares = True
    permit: int

    def resolve(self, desk: Desk) -> Self:
        permit_numbered(desk, self.permit)
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield PermitWithdrawn(self.permit)

    def label(self, desk: Desk) -> Text:
        return _("Take back loading permit {number}", number=self.permit)


def permit_numbered(desk: Desk, number: int) -> Permit:
    if permit := desk[Loading].permits.get(number):
        return permit
    raise BadInput(_("Loading permit {number} is not in force.", number=number))


def permits_on(desk: Desk, tracks: Iterable[Track | Stretch | None]) -> list[Permit]:
    ids = {track.id for track in tracks if track}
    return [permit for permit in desk[Loading].permits.values() if permit.track in ids]


def _under_the_wire(track: Track) -> bool:
    """A loading track has a part without a wire, where the vehicles are placed."""
    return track.line.spec.limits.electrified and spec_of(track).wire != "none" and not spec_of(track).loading


@SHU_7.checks(IssuePermit)
def the_vehicles_stand_secured_and_undisturbed(desk: Desk, command: IssuePermit) -> Iterator[Objection]:
    track = command.on(desk)
    assert track.place
    if track.id not in desk[Vehicles].tracks:
        yield Objection(
            _("No vehicles are known on track {track}.", track=track.name), _("Have them placed there first.")
        )
    yield from loose(desk, track.place)
    yield from others_shunting(desk, track.place)
    if command.near_wire or _under_the_wire(track):
        yield from still_live(desk, track)


@SHU_7.checks(IssuePermit)
def its_machine_is_licensed(desk: Desk, command: IssuePermit) -> Iterator[Objection]:
    licence = desk[Loading].licences.get(command.licence or "")
    if command.licence and not licence:
        yield Objection(
            _("Licence {licence} is not in the register.", licence=command.licence),
            _("Have it shown, and register it."),
        )
    elif licence and licence.valid_until < local(desk.now).date():
        reason = _("Licence {licence} ran out on {date}.", licence=licence.number, date=str(licence.valid_until))
        yield Objection(reason, _("Load without that machine."))


@SHU_7.checks(SetShuntRoute, AllowUnclamping, TakeVehicles)
def loading_stops_for_a_movement(
    desk: Desk, command: SetShuntRoute | AllowUnclamping | TakeVehicles
) -> Iterator[Objection]:
    if isinstance(command, SetShuntRoute):
        tracks = [link.piece.track for link in command.way(desk).links]
    else:
        tracks = [command.on(desk)] if isinstance(command, TakeVehicles) else list(command.place(desk).tracks.values())
    for permit in permits_on(desk, tracks):
        yield Objection(
            permit.text(desk), _("Take the permit back first."), action=Offer(WithdrawPermit(permit.number))
        )


def near_the_wire(desk: Desk, circuit: Circuit) -> list[Permit]:
    fed = with_those_it_feeds(desk.railway, circuit)
    near = (permit for permit in desk[Loading].permits.values() if permit.near_wire)
    return [permit for permit in near if any(c in fed for c in circuits_above(desk, desk.railway.tracks[permit.track]))]


@SHU_7.checks(SwitchCircuit, AskSwitching)
def the_wire_stays_dead(desk: Desk, command: CircuitCommand) -> Iterator[Objection]:
    for permit in near_the_wire(desk, command.of(desk)) if is_off(desk, command.of(desk)) else ():
        yield Objection(
            permit.text(desk), _("Take the permit back first."), action=Offer(WithdrawPermit(permit.number), grave=True)
        )


@prompts
def permits_that_have_run_out(desk: Desk) -> Iterator[Prompt]:
    for number, permit in desk[Loading].permits.items():
        text = _(
            "Loading permit {number} ran out at {time}, and has not come back.", number=number, time=hhmm(permit.until)
        )
        yield Prompt(
            "permit",
            Urgency.LATE,
            permit.until,
            text,
            (Offer(WithdrawPermit(number)),),
            rule=SHU_7,
            detail=str(number),
            shown_from=permit.until,
        )


def _tracks(thing: Section | Place) -> list[Track]:
    return list(thing.tracks.values()) if isinstance(thing, Place) else list(filter(None, [track_of(thing)]))


@offers(Section, TOPIC)
def permit_loading(desk: Desk, section: Section) -> Iterator[Offer]:
    for track in _tracks(section):
        if track.id in desk[Vehicles].tracks or spec_of(track).loading:
            asks = "loader", "phone", "goods", "until", "licence", "near_wire"
            yield Offer(IssuePermit(track.place_name or "", track.name, "", "", "", ""), asks)
            yield Offer(RegisterLicence("", "", ""), ("licence", "plate", "valid_until"))
        yield from (Offer(WithdrawPermit(permit.number)) for permit in permits_on(desk, [track]))


@notes(Place)
@notes(Section)
def who_loads_here(desk: Desk, thing: Section | Place) -> Iterator[Text]:
    return (permit.text(desk) for permit in permits_on(desk, _tracks(thing)))


@handed_over(Loading)
def permits_in_force(desk: Desk) -> Iterator[OpenItem]:
    return (OpenItem(TOPIC, permit.text(desk)) for permit in desk[Loading].permits.values())
