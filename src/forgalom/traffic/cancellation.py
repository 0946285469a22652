"""A train that will not run after all."""

from collections.abc import Iterator
from typing import Self

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.kernel.state import Desk, Event, Note
from forgalom.traffic.runs import JourneyEnded, TrainCommand


class TrainCancelled(JourneyEnded):
    def apply(self, desk: Desk) -> None:
        self.journey(desk).cancelled = True
        super().apply(desk)

    def book(self, desk: Desk) -> Iterator[Note]:
        yield Note(_("{train} will not run.", train=self.train), self.journey(desk).origin.name, self.train)


class CancelTrain(TrainCommand):
    """Takes a train that has not started off the roster."""

    def resolve(self, desk: Desk) -> Self:
        if self.journey(desk).stage != "expected":
            raise BadInput(_("{train} is already on the line.", train=self.train))
        return super().resolve(desk)

    def posts(self, desk: Desk) -> tuple[str, ...]:
        origin = self.journey(desk).origin
        return (origin.name,) if origin.controls else ()

    def events(self, desk: Desk) -> Iterator[Event]:
        yield TrainCancelled(self.train)

    def label(self, desk: Desk) -> Text:
        return _("It will not run")
