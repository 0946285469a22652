"""Permission to run (engedély): asked by the sending end, given by the receiving end."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, typed
from forgalom.kernel.scope import by_working
from forgalom.kernel.state import Desk, Event, Mark, Note
from forgalom.line.model import Place, Stretch
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.closures import Closures
from forgalom.traffic.formulas import signed, spoken_time
from forgalom.traffic.posts import in_charge, listeners
from forgalom.traffic.runs import Journey, TrainCommand, TrainEvent


@dataclass
class Permission:
    """From its request until the train has left the stretch."""

    stretch: Stretch
    start: Place
    end: Place
    since: Instant
    consents: set[str] = field(default_factory=set)
    used: bool = False
    given_by: str = ""
    onward: tuple[Stretch, ...] = ()  # the tracks that it covers beyond crossovers

    @property
    def stretches(self) -> tuple[Stretch, ...]:
        return self.stretch, *self.onward

    def names(self, train: str) -> dict[str, str]:
        return {"train": train, "start": self.start.name, "end": self.end.name}

    def note(self, text: Text, train: str, formula: str | None = None) -> Note:
        """A line for the books of both ends."""
        line = self.stretch.line
        return Note(text, self.start.name, train, formula, also=listeners(line) or (self.end.name,))


@dataclass
class Permissions:
    asked: Permission | None = None
    held: dict[Stretch, Permission] = field(default_factory=dict)
    declined_at: Instant | None = None

    @property
    def unused(self) -> Permission | None:
        return next((permission for permission in self.held.values() if not permission.used), None)


def open_request(journey: Journey) -> Permission:
    if request := journey[Permissions].asked:
        return request
    raise BadInput(_("No request is open for {train}.", train=journey.number), "PER-1")


@by_working
def routed_onto(desk: Desk, journey: Journey) -> list[Stretch | None]:
    """The open-line tracks that equipment has been set for it to take."""
    return []


def choose_track(desk: Desk, journey: Journey, tracks: list[Stretch]) -> Stretch:
    """Of parallel tracks, the one that a train is to take. The first is the regular one."""
    if len(tracks) == 1:
        return tracks[0]
    routed = routed_onto(desk, journey)
    closed, held = desk[Closures].closed, journey[Permissions].held
    return max(tracks, key=lambda s: (s in routed, s.id == journey.train.works_on, s not in closed, s in held))


def onward_from(desk: Desk, journey: Journey, stretch: Stretch) -> Iterator[Stretch]:
    """The tracks that a train takes beyond crossovers, up to the next place that can hold it."""
    while (tracks := stretch.after(journey.direction)) and stretch.towards(
        journey.direction
    ) is not journey.destination:
        yield (stretch := choose_track(desk, journey, tracks))


def not_yet_asked(desk: Desk, journey: Journey, stretch: Stretch) -> bool:
    """A request that a closure has overtaken is made again."""
    asked = journey[Permissions].asked
    if not asked or not desk[Closures].closed.keys() & set(asked.stretches):
        return not asked
    return asked.stretches != (stretch, *onward_from(desk, journey, stretch))


def needs_permission(journey: Journey, place: Place, stretch: Stretch) -> bool:
    """Between two places of one desk, the block direction stands for it."""
    end = stretch.far_end(journey.direction)
    if journey.destination.kind == "crossover" and journey.along(journey.destination) < journey.along(end):
        end = journey.destination
    return place.kind == "boundary" or (end.kind == "boundary" and not end.spec.desk)


def giver(journey: Journey, permission: Permission) -> Place:
    return permission.stretch.far_end(journey.direction)


def sender(journey: Journey, permission: Permission) -> str:
    return in_charge(journey, permission.start)


def receiver(journey: Journey, permission: Permission) -> str:
    return in_charge(journey, giver(journey, permission))


# Each kind of working has its own words for a request.
REQUEST_WORDS: dict[str, Callable[[Desk, Journey, Permission], str]] = {}


class PermissionRequested(TrainEvent):
    stretch: str
    start: str
    end: str
    onward: tuple[str, ...] = ()

    def request(self, desk: Desk) -> Permission:
        stretch, *onward = (desk.railway.stretches[name] for name in (self.stretch, *self.onward))
        places = stretch.line.places
        return Permission(stretch, places[self.start], places[self.end], desk.now, onward=tuple(onward))

    def apply(self, desk: Desk) -> None:
        self.journey(desk)[Permissions].asked = self.request(desk)

    def book(self, desk: Desk) -> Iterator[Note]:
        request = self.request(desk)
        names = request.names(self.train)
        text = _("Permission asked for {train} from {start} to {end}.", **names)
        if request.stretch.track.name != "line":
            text = _(
                "Permission asked for {train} from {start} to {end}, {track}.", track=request.stretch.side, **names
            )
        if changed := [s for s in request.onward if s.track is not request.stretch.track]:
            text = _("{text} Then {stretch}.", text=text, stretch=changed[0].label)
        words = REQUEST_WORDS[request.stretch.line.spec.working](desk, self.journey(desk), request)
        yield request.note(text, self.train, signed(desk, "{words}", words=words))


class ConsentGiven(TrainEvent):
    post: str

    def apply(self, desk: Desk) -> None:
        open_request(self.journey(desk)).consents.add(self.post)

    def book(self, desk: Desk) -> Iterator[Note]:
        request = open_request(self.journey(desk))
        words = "{start} szolgálati helytől {end} szolgálati helyig {train:a} sz. vonat közlekedéséhez hozzájárulok."
        text = _("{post} consents to {train}.", post=self.post, train=self.train)
        note = request.note(text, self.train, signed(desk, words, **request.names(self.train)))
        yield note._replace(also=(*note.also, self.post))


class PermissionGranted(TrainEvent):
    witness: str | None = None

    def apply(self, desk: Desk) -> None:
        journey = self.journey(desk)
        request, permissions = open_request(journey), journey[Permissions]
        given = replace(request, since=desk.now, given_by=desk.by.name)
        # It takes the place of any for the track beside it.
        kept = {
            stretch: held
            for stretch, held in permissions.held.items()
            if all(stretch.name != s.name for s in given.stretches)
        }
        permissions.held = kept | dict.fromkeys(given.stretches, given)
        permissions.asked = None

    def book(self, desk: Desk) -> Iterator[Note | Mark]:
        request = open_request(self.journey(desk))
        names = request.names(self.train)
        words = "Engedély {train:a} számú vonat részére {start} szolgálati helytől {end} szolgálati helyig, {time}."
        formula = signed(desk, words, time=spoken_time(desk.now), **names)
        yield Mark(self.train, request.start.name, "permission")
        far_end = giver(self.journey(desk), request).name
        yield Mark(self.train, far_end, "permission")
        if self.witness:
            formula += f" Tanú neve: {self.witness}"
            yield Mark(self.train, request.start.name, "remark", f"Tanú: {self.witness}")
            yield Mark(self.train, far_end, "remark", f"Tanú: {self.witness}")
        yield request.note(_("Permission given for {train} from {start} to {end}.", **names), self.train, formula)


class PermissionDeclined(TrainEvent):
    reason: str

    def apply(self, desk: Desk) -> None:
        permissions = self.journey(desk)[Permissions]
        permissions.asked, permissions.declined_at = None, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        text = _("Permission refused for {train}: {reason}", train=self.train, reason=verbatim(self.reason))
        formula = signed(desk, "{train:A} számú vonat nem jöhet.", train=self.train)
        yield open_request(self.journey(desk)).note(text, self.train, formula)


class PermissionWithdrawn(TrainEvent):
    """Of the open request if there is one, or else of the unused permission."""

    def apply(self, desk: Desk) -> None:
        permissions = self.journey(desk)[Permissions]
        if not permissions.asked and (unused := permissions.unused):
            permissions.held = {stretch: held for stretch, held in permissions.held.items() if held is not unused}
        permissions.asked, permissions.declined_at = None, desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        permissions = self.journey(desk)[Permissions]
        if permissions.asked:
            yield permissions.asked.note(_("The request for {train} is withdrawn.", train=self.train), self.train)
        elif permissions.unused:
            formula = signed(desk, "{train:A} számú vonat engedélye visszavonva.", train=self.train)
            text = _("The permission of {train} is withdrawn.", train=self.train)
            yield permissions.unused.note(text, self.train, formula)


class OnwardWithdrawn(TrainEvent):
    """Of a permission that is in use, the tracks beyond a crossover that the train has still to pass."""

    stretches: tuple[str, ...]

    def apply(self, desk: Desk) -> None:
        permissions = self.journey(desk)[Permissions]
        permissions.held = {s: held for s, held in permissions.held.items() if s.id not in self.stretches}
        permissions.declined_at = desk.now

    def book(self, desk: Desk) -> Iterator[Note]:
        stretch = desk.railway.stretches[self.stretches[0]]
        formula = signed(desk, "{train:A} számú vonat engedélye visszavonva.", train=self.train)
        text = _("The permission of {train} is withdrawn.", train=self.train)
        permission = self.journey(desk)[Permissions].held[stretch]
        yield permission.note(_("{place}: {thing}", place=stretch.label, thing=text), self.train, formula)


def not_yet_entered(desk: Desk, journey: Journey) -> list[Stretch]:
    """The tracks of a permission in use from which a crossover's signal still keeps the train."""
    held, routed = journey[Permissions].held, routed_onto(desk, journey)
    beyond = (s for s, permission in held.items() if permission.used and s in permission.onward and s not in routed)
    return [s for s in beyond if journey.along(s.towards(journey.direction.opposite)) > journey.along(journey.at)]


class StretchLeft(TrainEvent):
    """The whole train is out of a stretch, and its permission for it is spent."""

    stretch: str

    def apply(self, desk: Desk) -> None:
        journey, stretch = self.journey(desk), desk.railway.stretches[self.stretch]
        journey[Permissions].held.pop(stretch, None)
        if journey.on is stretch:
            journey.on = None


class RequestPermission(TrainCommand):
    """Asks for a train to be accepted. On double track, `track` may name `left` or `right`."""

    from_: str
    to: str
    track: str | None = None

    def request(self, desk: Desk) -> Permission:
        journey = self.journey(desk)
        start, end = journey.place(self.from_), journey.place(self.to)
        if journey.along(end) <= journey.along(start):
            raise BadInput(
                _("{train} does not run from {start} to {end}.", train=self.train, start=start.name, end=end.name)
            )
        leaving = {stretch.track.name: stretch for stretch in journey.line.leaving(start.name, journey.direction)}
        missing = _("No track {track} leaves {place}.", track=self.track or "", place=start.name)
        stretch = (
            find(leaving, self.track, missing) if self.track else choose_track(desk, journey, list(leaving.values()))
        )
        onward = tuple(onward_from(desk, journey, stretch))
        if journey.line.central:  # here a permission always reaches to the next place that can hold the train
            start, end = stretch.towards(journey.direction.opposite), (stretch, *onward)[-1].towards(journey.direction)
        return Permission(stretch, start, end, desk.now, onward=onward)

    def resolve(self, desk: Desk) -> Self:
        journey, request = self.journey(desk), self.request(desk)
        permissions, names = journey[Permissions], request.names(journey.number)
        if journey.line.central and not needs_permission(journey, request.start, request.stretch):
            raise BadInput(_("Between {start} and {end} the block direction stands for the permission.", **names))
        if not journey.line.central and receiver(journey, request) not in listeners(journey.line):
            raise BadInput(_("Nobody at {end} can give a permission: the train leaves without one.", **names), "PER-3")
        if journey.along(request.start) < journey.along(journey.at):
            raise BadInput(_("{train} has already left {start}.", **names))
        if (asked := permissions.asked) and (asked.stretches, asked.end) == (request.stretches, request.end):
            raise BadInput(_("Permission has already been asked for {train}.", **names))
        if (held := permissions.held.get(request.stretch)) and held.end is request.end:
            raise BadInput(_("{train} already has permission to {end}.", **names))
        return replace(self, train=journey.number, from_=request.start.name, to=request.end.name)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        journey = self.journey(desk)
        return (sender(journey, self.request(desk)) if self.to else in_charge(journey, journey.place(self.from_)),)

    def events(self, desk: Desk) -> Iterator[Event]:
        request = self.request(desk)
        yield PermissionRequested(
            self.train, request.stretch.id, self.from_, self.to, tuple(s.id for s in request.onward)
        )

    def label(self, desk: Desk) -> Text:
        if self.track in ("left", "right"):
            return _("Ask permission to {place}, {track}", place=self.to, track=self.request(desk).stretch.side)
        return _("Ask permission to {place}", place=self.to) if self.to else _("Ask permission to another place")


class Consent(TrainCommand):
    """A third party agrees to a train's open request."""

    place: str

    def resolve(self, desk: Desk) -> Self:
        journey = self.journey(desk)
        posts = {name: name for name in journey.line.places}
        for consent in journey.line.spec.open_line.consents:
            posts = {consent.post.split()[0]: consent.post, **posts, consent.post: consent.post}
        post = find(posts, self.place, _("There is no place called {name}.", name=self.place))
        if post in open_request(journey).consents:
            raise BadInput(_("{post} has already consented.", post=post))
        return replace(self, train=journey.number, place=post)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (self.place,)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield ConsentGiven(self.train, self.place)

    def label(self, desk: Desk) -> Text:
        return _("{post} consents", post=self.place)


class _Answer(TrainCommand, abstract=True):
    def request(self, desk: Desk) -> Permission:
        return open_request(self.journey(desk))

    def resolve(self, desk: Desk) -> Self:
        self.request(desk)
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        return (receiver(self.journey(desk), self.request(desk)),)


class GrantPermission(_Answer, LetsGo):
    """Accepts the train of an open request. `witness` is a name and a post."""

    witness: str | None = None

    def events(self, desk: Desk) -> Iterator[Event]:
        yield PermissionGranted(self.train, typed(self.witness, _("The witness")) if self.witness else None)

    def label(self, desk: Desk) -> Text:
        return _("Give permission")


class DeclinePermission(_Answer):
    """Turns a request down."""

    reason: str

    def events(self, desk: Desk) -> Iterator[Event]:
        yield PermissionDeclined(self.train, typed(self.reason, _("The reason")))

    def label(self, desk: Desk) -> Text:
        return _("Refuse")


class WithdrawPermission(TrainCommand):
    """Withdraws a train's open request or, if it has none, its unused permission."""

    def permission(self, desk: Desk) -> Permission:
        permissions = self.journey(desk)[Permissions]
        onward = (permissions.held[stretch] for stretch in not_yet_entered(desk, self.journey(desk)))
        if permission := permissions.asked or permissions.unused or next(onward, None):
            return permission
        raise BadInput(_("{train} has no request or unused permission.", train=self.train))

    def resolve(self, desk: Desk) -> Self:
        self.permission(desk)
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        journey, permission = self.journey(desk), self.permission(desk)
        if permission is journey[Permissions].asked:
            return (sender(journey, permission),)
        return sender(journey, permission), receiver(journey, permission)

    def events(self, desk: Desk) -> Iterator[Event]:
        journey = self.journey(desk)
        if journey[Permissions].asked or journey[Permissions].unused:
            yield PermissionWithdrawn(self.train)
        else:
            yield OnwardWithdrawn(self.train, tuple(stretch.id for stretch in not_yet_entered(desk, journey)))

    def label(self, desk: Desk) -> Text:
        return _("Withdraw the request") if self.journey(desk)[Permissions].asked else _("Withdraw the permission")


def started(desk: Desk, command: Command) -> Journey | None:
    """The train that a command starts from a place, or gives the permission to."""
    if isinstance(command, Starts):
        return command.starter(desk)
    return command.journey(desk) if isinstance(command, TrainCommand) else None
