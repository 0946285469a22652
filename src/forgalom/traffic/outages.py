"""What fails for the whole desk at once: the recorder, the telephones, or the view."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, Self

from forgalom.base.clock import Instant
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.commands import Command, Fact, Offer
from forgalom.kernel.prompts import Prompt, Urgency, offers, prompts
from forgalom.kernel.rules import Objection, Rule
from forgalom.kernel.state import Desk, Event, Note
from forgalom.traffic.authority import LetsGo, Starts
from forgalom.traffic.handover import Post
from forgalom.traffic.open_items import OpenItem, handed_over
from forgalom.traffic.permissions import started

COM_4 = Rule(
    "COM-4",
    _("No train is started while nobody can be reached. Loss and return are logged, as are the recorder's."),
    ("T 6.2.4", "K15 2.1.1", "M 6.1.1"),
)
PER_7 = Rule(
    "PER-7",
    _("When neither the recorder nor a third party proves a permission, a witness is named and logged."),
    ("T 6.2.3", "M 6.1.2–6.1.4", "K23 8.1", "K15 6.2.4", "R 8.1.1"),
)
Means = Literal["recorder", "line-telephone", "communications", "visibility"]
MEANS: dict[Means, Text] = {
    "recorder": _("the voice recorder"),
    "line-telephone": _("the line telephone"),
    "communications": _("all communication"),
    "visibility": _("visibility"),
}
MEANWHILE: dict[Means, Text] = {
    "recorder": _("A permission that nothing else proves needs a witness."),
    "line-telephone": _("The block post no longer overhears what is said."),
    "communications": _("No train may be started, and no driver can be reached."),
    "visibility": _("No train may enter an occupied track, and no driver can check a track by eye."),
}


@dataclass
class Outages:
    since: dict[Means, Instant] = field(default_factory=dict)


def _outage(what: Means, failed: bool) -> Text:
    if what == "visibility":
        return _("Visibility is poor.") if failed else _("Visibility is good again.")
    return _("Out of order: {what}.", what=MEANS[what]) if failed else _("Working again: {what}.", what=MEANS[what])


class OutageReported(Event):
    what: Means
    failed: bool

    def apply(self, desk: Desk) -> None:
        if self.failed:
            desk[Outages].since[self.what] = desk.now
        else:
            del desk[Outages].since[self.what]

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_outage(self.what, self.failed), books=("faults",))


class ReportOutage(Fact):
    """The recorder, the line telephone, all communication or visibility is lost; or, with `failed: false`, back."""

    what: Means
    failed: bool = True

    def resolve(self, desk: Desk) -> Self:
        if self.failed == (self.what in desk[Outages].since):
            raise BadInput(_("That is already known. {text}", text=_outage(self.what, self.failed)))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield OutageReported(self.what, self.failed)

    def label(self, desk: Desk) -> Text:
        if self.what == "visibility":
            return _outage(self.what, self.failed)
        return _("Failed: {what}", what=MEANS[self.what]) if self.failed else _("It works again")


def out_of_reach(desk: Desk) -> Iterator[Objection]:
    if "communications" in desk[Outages].since:
        back = Offer(ReportOutage("communications", False))
        yield Objection(_outage("communications", True), _("Wait until it works again."), action=back)


def needs_contact(*commands: type[Command]) -> None:
    """These are said to somebody who is elsewhere, and so cannot be while communication is lost."""
    COM_4.checks(*commands)(lambda desk, _command: out_of_reach(desk))


@COM_4.checks(Starts)
def somebody_can_be_reached(desk: Desk, command: LetsGo) -> Iterator[Objection]:
    if desk[Outages].since and started(desk, command):
        yield from out_of_reach(desk)


@prompts
def outages(desk: Desk) -> Iterator[Prompt]:
    for what, since in desk[Outages].since.items():
        back = Offer(ReportOutage(what, False), grave=True)
        rule = None if what == "visibility" else COM_4
        yield Prompt(
            "outage",
            Urgency.SOON,
            since,
            _outage(what, True),
            (back,),
            rule=rule,
            detail=what,
            lines=(MEANWHILE[what],),
        )


@offers(Post)
def report_an_outage(desk: Desk, post: Post) -> Iterator[Offer]:
    if line := desk.railway.telephone:
        has_one = any(place.local.line_telephone for place in line.places.values())
        yield from (Offer(ReportOutage(what), grave=True) for what in MEANS if what != "line-telephone" or has_one)


@handed_over(Outages)
def outages_that_last(desk: Desk) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Faults"), _outage(what, True)) for what in desk[Outages].since)
