"""The part of `simulate` that runs many seeds and reports on them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import check_writable, print_json, print_table, progress_bar, write_file

if TYPE_CHECKING:
    from forgalom.whatif.figures import Comparison
    from forgalom.whatif.scenario import Scenario

BAR = 24  # characters


def compare(
    scenarios: Sequence[Scenario], seeds: range, jobs: int | None, report: Path | None, language: str, as_json: bool
) -> bool:
    """Says whether every run went well."""
    from forgalom.whatif.report import DRAWN, print_report

    if report:
        _check_writable(report)
    comparison = _simulated(scenarios, seeds, DRAWN if report else 0, jobs)
    if as_json:
        print_json(comparison.data())
    else:
        _show(comparison, language)
    if report:
        write_file(report, print_report(comparison, language))
    return comparison.went_well


def _check_writable(report: Path) -> None:
    if report.suffix.lower() != ".pdf":
        raise BadInput(_("The report is a PDF: {file} must end in .pdf.", file=str(report)))
    check_writable(report)


def _simulated(scenarios: Sequence[Scenario], seeds: range, drawn: int, jobs: int | None) -> Comparison:
    from forgalom.simulation.processes import cores
    from forgalom.whatif.figures import Comparison, Figures
    from forgalom.whatif.runs import run_all

    with progress_bar("Simulating", len(seeds) * len(scenarios)) as advance:
        outcomes = run_all(scenarios, seeds, drawn, jobs or cores(), advance)
    return Comparison([Figures(*each) for each in zip(scenarios, outcomes, strict=True)])


def _show(comparison: Comparison, language: str) -> None:
    from forgalom.whatif.figures import WITHIN_MIN

    for texts in (comparison.asked.scenario.changes, tuple(comparison.conditions())):
        if texts:
            print(*(text.render(language) for text in texts))
    for headings, *rows in comparison.tables(language):
        print_table("", headings, rows)
    labels = [*(f"{low}–{high}" for low, high in pairwise((0, *WITHIN_MIN))), f"> {WITHIN_MIN[-1]}"]
    shares = [[b - a for a, b in pairwise((0, *map(side.within, WITHIN_MIN), 1))] for side in comparison.sides]
    bars = ([f"{share:4.0%} {'█' * round(share * BAR)}" for share in side] for side in shares)
    headings = [text.render(language) for text in (_("Minutes late"), *comparison.names)]
    print_table("", headings, zip(labels, *bars, strict=True))
    for finding in comparison.findings():
        print(finding.render(language))
