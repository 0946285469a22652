"""The controller's own words to passengers, such as a replacement bus; and who may see the boards."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import inf
from typing import ClassVar, NamedTuple, Self

from forgalom.base.clock import Instant, coming
from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _, verbatim
from forgalom.kernel.commands import Command, Offer, typed
from forgalom.kernel.prompts import offers
from forgalom.kernel.state import Desk, Event, Note
from forgalom.line.model import Place
from forgalom.traffic.handover import Post
from forgalom.traffic.open_items import OpenItem, handed_over


class Notice(NamedTuple):
    number: int
    place: str | None  # None: on every board
    text: Text
    until: Instant | None

    @property
    def words(self) -> Text:
        return _("Notice to passengers ({place}): {text}", place=self.place or _("All places"), text=self.text)


@dataclass
class Boards:
    notices: dict[int, Notice] = field(default_factory=dict)
    posted: int = 0
    public: bool = False


def notices(desk: Desk, place: Place | None = None) -> list[Notice]:
    shown = (notice for notice in desk[Boards].notices.values() if desk.now < (notice.until or inf))
    return [notice for notice in shown if not place or notice.place in (None, place.name)]


class NoticePosted(Event):
    place: str | None
    text: Text
    until: Instant | None = None

    def notice(self, desk: Desk) -> Notice:
        return Notice(desk[Boards].posted + 1, self.place, self.text, self.until)

    def apply(self, desk: Desk) -> None:
        boards, notice = desk[Boards], self.notice(desk)
        boards.notices, boards.posted = {each.number: each for each in (*notices(desk), notice)}, notice.number

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(self.notice(desk).words, self.place)


class PostNotice(Command):
    """Puts a `text` on the departure board of a `place`, or on all, `until` a time or until it is taken down."""

    labels: ClassVar = {"text": _("What passengers are to read")}
    text: str
    place: str | None = None
    until: str | None = None

    def resolve(self, desk: Desk) -> Self:
        if self.until and coming(self.until, desk.now) <= desk.now:
            raise BadInput(_("{day} is already over.", day=self.until))
        place = desk.railway.place(self.place).name if self.place else None
        return replace(self, text=typed(self.text, _("The text")), place=place)

    def events(self, desk: Desk) -> Iterator[Event]:
        yield NoticePosted(self.place, verbatim(self.text), coming(self.until, desk.now) if self.until else None)

    def label(self, desk: Desk) -> Text:
        return _("Put a notice on the board") if self.place else _("Put a notice on every board")


class NoticeRemoved(Event):
    notice: int

    def apply(self, desk: Desk) -> None:
        del desk[Boards].notices[self.notice]

    def book(self, desk: Desk) -> Iterator[Note]:
        notice = desk[Boards].notices[self.notice]
        yield Note(_("Taken off the boards: {text}", text=notice.text), notice.place)


class RemoveNotice(Command):
    """Notices are numbered from 1."""

    notice: int

    def resolve(self, desk: Desk) -> Self:
        if all(notice.number != self.notice for notice in notices(desk)):
            raise BadInput(_("Notice {number} is on no board.", number=self.notice))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield NoticeRemoved(self.notice)

    def label(self, desk: Desk) -> Text:
        return _("Take it down")


def openness(public: bool) -> Text:
    return _("The departure boards are open to the public.") if public else _("The departure boards need a login.")


class BoardsPublished(Event):
    public: bool

    def apply(self, desk: Desk) -> None:
        desk[Boards].public = self.public

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(openness(self.public))


class PublishBoards(Command):
    """Lets anybody who can reach the server see the departure boards; or, with `open: false`, no longer."""

    supervisory = True
    open: bool = True

    def resolve(self, desk: Desk) -> Self:
        if self.open == desk[Boards].public:
            raise BadInput(openness(self.open))
        return self

    def events(self, desk: Desk) -> Iterator[Event]:
        yield BoardsPublished(self.open)

    def label(self, desk: Desk) -> Text:
        return _("Open the boards to the public") if self.open else _("Close the boards to the public")


def post_notice(place: str | None = None) -> Offer:
    return Offer(PostNotice("", place), ("text", "until"))


@offers(Place, topic=_("Passengers"))
def tell_a_place(desk: Desk, place: Place) -> Iterator[Offer]:
    yield post_notice(place.name)


@offers(Post, topic=_("Passengers"))
def tell_them_all(desk: Desk, post: Post) -> Iterator[Offer]:
    yield post_notice()


@handed_over(Boards)
def notices_shown(desk: Desk) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Passengers"), notice.words) for notice in notices(desk))
