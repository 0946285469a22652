"""Which of the timetable's trains a desk runs, and when each is put on its roster."""

from dataclasses import dataclass, field
from datetime import date

from forgalom.base.clock import Instant
from forgalom.line.railway import Railway
from forgalom.planning.timetable import Timetable
from forgalom.traffic.trains import Train

AHEAD_S = 1800
BY_TELEPHONE_AHEAD_S = 12 * 3600  # keys and works are planned round trains that are hours away
NUMBER_IN_USE_S = 300  # how long a train waits if yesterday's of that number is not yet in


@dataclass(frozen=True)
class Programme:
    """Which trains run: a timetable, from a day on, for so many days or for ever."""

    timetable: Timetable = field(default_factory=Timetable)
    first_day: date = date(2000, 1, 1)
    days: int | None = None

    def train(self, index: int) -> Train:
        return self.timetable.run(index, self.first_day)[1]

    def next_due(self, railway: Railway, index: int, not_before: Instant = 0) -> tuple[Instant, int] | None:
        """When the next run from that index on is to be put on the roster, and its index."""
        ahead = BY_TELEPHONE_AHEAD_S if railway.telephone else AHEAD_S
        runs = self.timetable.runs(self.first_day, self.days, index)
        return next(((train.departure - ahead, n) for n, train in runs if train.departure >= not_before), None)
