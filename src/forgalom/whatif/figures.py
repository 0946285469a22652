"""Punctuality over many runs. Delay is measured at each train's destination; one that never arrives is not on time."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import ceil
from statistics import fmean
from typing import Any, NamedTuple

from forgalom.base.text import Text, _, listed, verbatim
from forgalom.whatif.runs import Outcome
from forgalom.whatif.scenario import Scenario, tally_data, went_well

WITHIN_MIN = (1, 3, 5, 15, 30)
TRAINS_NAMED, WORTH_NAMING_S = 8, 30


class Figures:
    def __init__(self, scenario: Scenario, outcomes: Sequence[Outcome]) -> None:
        self.scenario, self.outcomes = scenario, outcomes
        self.arrivals = [arrival for outcome in outcomes for arrival in outcome.arrivals]
        self.delays = sorted(round(arrival.late_s) for arrival in self.arrivals)
        self.totals: Counter[str] = Counter()
        for outcome in outcomes:
            self.totals.update(tally_data(outcome.tally))
        self.totals["worst_delay_s"] = round(max(outcome.tally.worst_delay_s for outcome in outcomes))

    def within(self, minutes: float) -> float:
        """The share of all trains that were at most so late."""
        return bisect_right(self.delays, minutes * 60) / self.totals["trains"]

    def percentile_s(self, share: float) -> float:
        return self.delays[ceil(share * len(self.delays)) - 1] if self.delays else 0

    def mean_s(self, passenger: bool | None = None) -> float | None:
        delays = [arrival.late_s for arrival in self.arrivals if passenger in (None, arrival.passenger)]
        return fmean(delays) if delays else None

    def weighted_s(self) -> float | None:
        arrivals = self.arrivals
        return fmean([each.late_s for each in arrivals], [each.weight for each in arrivals]) if arrivals else None

    def by_train(self) -> dict[str, float]:
        delays = defaultdict(list)
        for arrival in self.arrivals:
            delays[arrival.train].append(arrival.late_s)
        return {train: fmean(each) for train, each in delays.items()}

    def data(self) -> dict[str, Any]:
        delays = {
            "mean": self.mean_s(),
            "passenger": self.mean_s(True),
            "freight": self.mean_s(False),
            "weighted": self.weighted_s(),
            "p90": self.percentile_s(0.9),
            "worst": self.percentile_s(1),
        }
        return {
            **self.totals,
            "within_min": {str(minutes): round(self.within(minutes), 4) for minutes in WITHIN_MIN},
            "train_delay_s": {key: None if value is None else round(value) for key, value in delays.items()},
            "runs": [{"seed": outcome.seed, **tally_data(outcome.tally)} for outcome in self.outcomes],
        }


class Row(NamedTuple):
    """A figure for each scenario."""

    label: Text
    values: Sequence[float | None]
    decimals: int = 1

    def cells(self, language: str) -> list[str]:
        """With two scenarios, the last is the difference of the figures as shown."""
        shown = [None if value is None else round(value, self.decimals) for value in self.values]
        cells = ["–" if value is None else f"{value:.{self.decimals}f}" for value in shown]
        if len(shown) == 2:
            difference = 0 if shown[0] is None or shown[1] is None else shown[1] - shown[0]
            cells.append(f"{difference:+.{self.decimals}f}" if difference else "")
        return [self.label.render(language), *(cell.replace(".", ",") if language == "hu" else cell for cell in cells)]


def _minutes(seconds: float | None) -> float | None:
    return None if seconds is None else seconds / 60


class Comparison:
    """One scenario; or the railway as it is, and then as changed."""

    def __init__(self, sides: Sequence[Figures]) -> None:
        self.sides, self.asked = sides, sides[-1]
        self.names = [_("Without the change"), _("With the change")] if len(sides) == 2 else [_("All runs")]

    @property
    def went_well(self) -> bool:
        return all(went_well(outcome.tally) for side in self.sides for outcome in side.outcomes)

    def conditions(self) -> Iterator[Text]:
        scenario, outcomes = self.asked.scenario, self.asked.outcomes
        day, days = str(scenario.programme.first_day), scenario.programme.days or 0
        yield _("Seeds: {first}–{last}.", first=outcomes[0].seed, last=outcomes[-1].seed)
        yield _("First day: {day}. Days in each run: {days}.", day=day, days=days)
        yield _("Trains go by least delay.") if scenario.least_delay else _("Trains go first come, first served.")
        if scenario.late_s:
            yield _("They start {minutes} min late on average.", minutes=format(scenario.late_s / 60, "g"))
        if scenario.faults_per_day:
            yield _("Failures a day: {count}.", count=format(scenario.faults_per_day, "g"))
        if not (scenario.late_s or scenario.faults_per_day):
            yield _("Nothing disturbs them (--late, --faults), so the runs hardly differ.")

    def tables(self, language: str) -> Iterator[list[list[str]]]:
        """Each begins with its headings."""
        columns = [*self.names, _("Difference")] if len(self.sides) == 2 else self.names
        for title, rows in ((_("Punctuality"), list(self._rows())), (_("Mean delay by train, min"), self._trains())):
            if rows:
                yield [[text.render(language) for text in (title, *columns)], *(row.cells(language) for row in rows)]

    def _rows(self) -> Iterator[Row]:
        sides = self.sides
        for minutes in WITHIN_MIN:
            yield Row(_("At most {minutes} min late, %", minutes=minutes), [100 * s.within(minutes) for s in sides])
        yield Row(_("Mean delay, min"), [_minutes(side.mean_s()) for side in sides])
        if len({arrival.passenger for side in sides for arrival in side.arrivals}) > 1:
            yield Row(_("Mean of passenger trains, min"), [_minutes(side.mean_s(True)) for side in sides])
            yield Row(_("Mean of freight trains, min"), [_minutes(side.mean_s(False)) for side in sides])
        if len({arrival.weight for side in sides for arrival in side.arrivals}) > 1:
            yield Row(_("Mean weighted by priority, min"), [_minutes(side.weighted_s()) for side in sides])
        yield Row(_("Nine in ten are within, min"), [side.percentile_s(0.9) / 60 for side in sides])
        yield Row(_("Longest delay, min"), [side.percentile_s(1) / 60 for side in sides])
        counted = {
            "trains": _("Trains"),
            "arrived": _("Trains that arrived"),
            "faults": _("Faults"),
            "hazards": _("Hazards"),
            "breaches": _("Breaches"),
        }
        yield from (Row(label, [side.totals[key] for side in sides], 0) for key, label in counted.items())

    def _trains(self) -> list[Row]:
        """Those whose mean delay changes most; with one scenario, the latest."""
        means = [side.by_train() for side in self.sides]
        before = means[0] if len(means) == 2 else {}
        moved = {train: abs(delay - before.get(train, 0)) for train, delay in means[-1].items()}
        named = sorted((train for train in moved if moved[train] >= WORTH_NAMING_S), key=lambda train: -moved[train])
        return [Row(verbatim(train), [_minutes(each.get(train)) for each in means]) for train in named[:TRAINS_NAMED]]

    def findings(self) -> Iterator[Text]:
        if len(self.sides) == 2:
            gaps = [b.tally.delay_s - a.tally.delay_s for a, b in zip(*(s.outcomes for s in self.sides), strict=True)]
            counts = {"more": sum(gap >= 60 for gap in gaps), "less": sum(gap <= -60 for gap in gaps), "all": len(gaps)}
            yield _("The change adds delay on {more} of {all} seeds, and saves some on {less}.", **counts)
        for name, side in zip(self.names, self.sides, strict=True):
            if seeds := listed(str(outcome.seed) for outcome in side.outcomes if not went_well(outcome.tally)):
                yield _("{name}: a train not in, a hazard or a breach on seed {seeds}.", name=name, seeds=seeds)

    def data(self) -> dict[str, Any]:
        changes = [str(change) for change in self.asked.scenario.changes]
        return self.asked.data() | {"changes": changes, "without": self.sides[0].data() if changes else None}
