"""A timetable as it was read, before anyone asks whether it can run."""

from dataclasses import dataclass, field
from typing import NamedTuple

from forgalom.base.errors import BadInput
from forgalom.base.text import Text, _
from forgalom.exchange.grids import Where
from forgalom.planning.timetable import Timetable
from forgalom.traffic.trains import Train

MAX_TRAINS = 5000


class Listed(NamedTuple):
    train: Train
    rows: tuple[Where, ...]  # one for each call


@dataclass
class Draft:
    listed: list[Listed] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)  # what was left out, and what was assumed

    def add(self, train: Train, rows: tuple[Where, ...]) -> None:
        if len(self.listed) == MAX_TRAINS:
            raise BadInput(_("A timetable may hold at most {limit} trains.", limit=MAX_TRAINS))
        self.listed.append(Listed(train, rows))

    @property
    def timetable(self) -> Timetable:
        return Timetable(tuple(train for train, _rows in self.listed))
