"""The what-if report as PDF: the figures, the punctuality curves, and the first day's train graph."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from forgalom.base.clock import on_day
from forgalom.base.text import Text, _
from forgalom.graph.planned import add_timetable
from forgalom.graph.printing import key_to, pages, typeset
from forgalom.graph.sheet import Sheet, rounded, sheet_data
from forgalom.whatif.figures import Comparison, Figures

DRAWN = 12  # seeds, on the graph
CURVE_STEPS = 120


def _graph(side: Figures, name: Text, line_id: str, seed: int, language: str) -> dict[str, Any]:
    """One seed in full, and the others faintly behind it."""
    drawn, day = side.outcomes[:DRAWN], side.scenario.programme.first_day
    shown = next(outcome for outcome in drawn if outcome.seed == seed)
    line = side.scenario.railway.lines[line_id]
    sheet = Sheet(line, on_day(day), on_day(day + timedelta(1)), None, list(shown.paths[line_id]), shown.bands)
    add_timetable(sheet, side.scenario.programme.timetable)
    others = (run for outcome in drawn if outcome is not shown for run in outcome.paths[line_id])
    return {
        "caption": _("{name}: line {line}, seed {seed}", name=name, line=line_id, seed=seed).render(language),
        "sheet": sheet_data(sheet, language),
        "spread": [rounded(run.actual) for run in others],
    }


def _graphs(comparison: Comparison, language: str) -> Iterator[dict[str, Any]]:
    """Only the hours in which trains run get a page."""
    named = list(zip(comparison.sides, comparison.names, strict=True))
    ranked = sorted(comparison.asked.outcomes[:DRAWN], key=lambda outcome: outcome.tally.delay_s)
    seed = ranked[len(ranked) // 2].seed
    for line in comparison.asked.scenario.railway.lines:
        graphs = [
            _graph(side, name, line, seed, language) for side, name in named if line in side.scenario.railway.lines
        ]
        sheets = [graph["sheet"] for graph in graphs]
        if times := [at for sheet in sheets for train in sheet["trains"] for at, _x in train["actual"]]:
            day = pages(sheets[0]["since"], sheets[0]["until"])
            busy = [page for page in day if any(page["since"] <= at < page["until"] for at in times)]
            spread = {"spread": _("Other seeds").render(language)} if graphs[0]["spread"] else {}
            yield {"graphs": graphs, "pages": busy, "key": key_to(sheets, language) | spread}


def print_report(comparison: Comparison, language: str) -> bytes:
    scenario = comparison.asked.scenario
    late = max(side.percentile_s(0.97) for side in comparison.sides) / 60
    longest = next((minutes for minutes in (6, 12, 30, 60, 120, 240) if minutes >= late), 480)
    words = {
        "title": _("What if: line {line}", line=scenario.railway.name),
        "curve": _("Trains that arrive at most so late, %"),
        "minutes": _("Minutes late"),
        "seal": _("Simulated with assumed figures: good for comparing, not for promising."),
    }
    lists = {
        "changes": scenario.changes,
        "conditions": comparison.conditions(),
        "findings": comparison.findings(),
        "names": comparison.names,
    }
    steps = [longest * step / CURVE_STEPS for step in range(CURVE_STEPS + 1)]
    data = {
        **{key: text.render(language) for key, text in words.items()},
        **{key: [text.render(language) for text in texts] for key, texts in lists.items()},
        "tables": list(comparison.tables(language)),
        "longest": longest,
        "curves": [[side.within(minutes) for minutes in steps] for side in comparison.sides],
        "lines": list(_graphs(comparison, language)),
    }
    return typeset("report.typ", data)
