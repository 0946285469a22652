"""When a train may be accepted, and that it leaves only once it has been."""

from collections.abc import Iterator

from forgalom.base.text import _
from forgalom.kernel.commands import Offer
from forgalom.kernel.engine import objections
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk
from forgalom.line.model import Place, Stretch
from forgalom.traffic.closures import Closures
from forgalom.traffic.movements import Dispatch, ReportDeparture
from forgalom.traffic.permissions import (
    Consent,
    DeclinePermission,
    GrantPermission,
    Permission,
    Permissions,
    RequestPermission,
    WithdrawPermission,
    needs_permission,
    started,
)
from forgalom.traffic.posts import Duty, staffed
from forgalom.traffic.runs import Journey, Roster

PER_1 = Rule(
    "PER-1",
    _("A train enters a section only on a permission asked by the sending end and given by the receiving end."),
    ("K23 8.1", "K15 2.1.1", "K15 6.2", "R 8.1", "M 6.1.1", "T 6.2.2"),
)
PER_6 = Rule(
    "PER-6", _("The consent of every third party comes before the permission."), ("M 6.1.1.1–6.1.1.4", "K23 8.1")
)


def next_limit(journey: Journey) -> Place:
    """How far to ask on a telephone-worked line: to the train's next work, or else to the end of its run."""
    work = (journey.line.places[name] for name in filter(None, (*journey.train.shunts, journey.train.locks_in)))
    ahead = [place for place in work if journey.along(place) > journey.along(journey.at)]
    return min(ahead, key=journey.along, default=journey.destination)


def within_a_possession(desk: Desk, journey: Journey, stretch: Stretch) -> bool:
    """A works train from the desk's own station that stays on a closed track asks nobody (R 10.4)."""
    stays = journey.origin.spec.desk and journey.destination is stretch.towards(journey.direction)
    return stays and journey.train.works_on == stretch.id and stretch in desk[Closures].closed


def lacks_permission(journey: Journey, place: Place, stretch: Stretch) -> Iterator[Objection]:
    end = stretch.far_end(journey.direction)
    held = journey[Permissions].held.get(stretch)
    if not journey.line.central and not end.controls:  # there is nobody to ask: PER-3 keeps the line instead
        return
    if (journey.line.central and not needs_permission(journey, place, stretch)) or (
        held and journey.along(held.end) > journey.along(place)
    ):
        return
    reason = _("{train} has no permission from {start} to {end}.", train=journey.number, start=place.name, end=end.name)
    if journey[Permissions].asked:
        yield Objection(reason, _("Wait for the answer to the request."), (stretch.id,))
    else:
        end = end if journey.line.central else next_limit(journey)
        ask = Offer(RequestPermission(journey.number, place.name, end.name, stretch.track.name))
        yield Objection(reason, _("Ask for permission."), (stretch.id,), ask)


@PER_1.checks(Dispatch, ReportDeparture)
def leaves_on_a_permission(desk: Desk, command: Dispatch | ReportDeparture) -> Iterator[Objection]:
    if (journey := started(desk, command)) and not within_a_possession(desk, journey, command.stretch(desk)):
        yield from lacks_permission(journey, command.place(desk), command.stretch(desk))


def consents_missing(desk: Desk, journey: Journey, request: Permission) -> list[str]:
    ends = {request.stretch.start.name, request.stretch.end.name}
    needed = [consent.post for consent in journey.line.spec.open_line.consents if set(consent.between) == ends]
    needed += [] if journey.line.central else _consents_by_telephone(desk, journey, request)
    return [post for post in needed if post not in request.consents]


def _consents_by_telephone(desk: Desk, journey: Journey, request: Permission) -> Iterator[str]:
    line, by_crew = journey.line, not request.start.controls
    reached = line.between(request.start, request.end if by_crew else journey.destination)
    for place in line.places.values():
        if place.local.consents and (place in reached or (staffed(desk, place) and not by_crew)):
            yield place.name
    rear = request.stretch.towards(journey.direction.opposite)
    if by_crew and rear.controls:
        yield rear.name


@PER_6.checks(Consent)
def a_closed_post_cannot_consent(desk: Desk, command: Consent) -> Iterator[Objection]:
    if desk.railway.places.get(command.place) in desk[Duty].closed:
        yield Objection(_("{place} is closed.", place=command.place), _("Wait until the post is open."))


@PER_6.checks(GrantPermission)
def third_parties_consent(desk: Desk, command: GrantPermission) -> Iterator[Objection]:
    for post in consents_missing(desk, command.journey(desk), command.request(desk)):
        consent = Offer(Consent(command.train, post))
        yield Objection(_("{post} has not consented.", post=post), _("Wait for that consent."), action=consent)


def witnessed(journey: Journey) -> Offer:
    return Offer(
        GrantPermission(journey.number, journey.line.spec.rules.witness if journey.line.central else ""), ("witness",)
    )


def answers(desk: Desk, journey: Journey) -> tuple[Offer, ...]:
    grant = Offer(GrantPermission(journey.number))
    if any(rule.id == "PER-7" for rule, _objection in objections(desk, grant.command)):
        grant = witnessed(journey)
    return grant, Offer(DeclinePermission(journey.number, ""), ("reason",))


@prompts
def requests_and_unused_permissions(desk: Desk) -> Iterator[Prompt]:
    for number, journey in desk[Roster].journeys.items():
        if request := journey[Permissions].asked:
            names = request.names(number)
            for post in consents_missing(desk, journey, request):
                text = _("{train} needs the consent of {post} to run from {start} to {end}.", post=post, **names)
                yield Prompt(
                    "consent",
                    Urgency.NOW,
                    request.since,
                    text,
                    (Offer(Consent(number, post)),),
                    number,
                    PER_6,
                    detail=post,
                )
            text = _("{start} asks permission for {train} to {end}.", **names)
            yield Prompt("answer", Urgency.NOW, request.since, text, answers(desk, journey), number, PER_1)
        if unused := journey[Permissions].unused:
            flagged = unused.since + journey.line.spec.settings.unused_permission_s
            if desk.now >= flagged:
                text = _("The permission of {train} is still unused. It blocks {start}–{end}.", **unused.names(number))
                withdraw = Offer(WithdrawPermission(number), grave=True)
                yield Prompt("unused", Urgency.LATE, flagged, text, (withdraw,), number, PER_1)


@offers(Journey)
def answer_or_withdraw(desk: Desk, journey: Journey) -> Iterator[Offer]:
    permissions = journey[Permissions]
    if permissions.asked:
        yield from (Offer(Consent(journey.number, post)) for post in consents_missing(desk, journey, permissions.asked))
        yield from answers(desk, journey)
    if permissions.asked or permissions.unused:
        yield Offer(WithdrawPermission(journey.number), grave=True)
