"""Reads a line file as far as it can be read, and reports each finding at its line."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import BaseModel, ValidationError

from forgalom.base.document import Document, Unreadable
from forgalom.base.text import Text, _, listed
from forgalom.base.typed import KeyPath, faults
from forgalom.line.build import build_line
from forgalom.line.checks import flaws_of
from forgalom.line.editions import Edition
from forgalom.line.flaws import Check, Flaw, Spot
from forgalom.line.model import Line
from forgalom.line.spec import LineSpec

MAX_CHARACTERS = 500_000
# Track can be laid, and so drawn, in spite of these.
HARMLESS: tuple[Check, ...] = ("source", "length", "key")


@dataclass(frozen=True)
class Finding:
    line: int
    check: Check
    problem: Text
    also: tuple[int, ...] = ()
    warning: bool = False
    edition: str | None = None  # if only another edition has it

    @property
    def text(self) -> Text:
        text = self.problem
        if self.also:
            text = _("{problem} Compare line {lines}.", problem=text, lines=listed(map(str, self.also)))
        return _("In edition {edition}: {problem}", edition=self.edition, problem=text) if self.edition else text

    @property
    def severity(self) -> Text:
        return _("warning") if self.warning else _("error")

    def plain(self, language: str) -> dict[str, Any]:
        return {
            "line": self.line,
            "severity": self.severity.render("en"),
            "check": self.check,
            "message": self.text.render(language),
            "also": list(self.also),
        }


@dataclass
class Report:
    findings: list[Finding] = field(default_factory=list)
    line: Line | None = None  # if its track could be laid, which some errors do not prevent

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if not finding.warning]

    @property
    def summary(self) -> Text:
        errors = len(self.errors)
        return _("Errors: {errors}. Warnings: {warnings}.", errors=errors, warnings=len(self.findings) - errors)


def examine(text: str, edition: str | None = None, every_edition: bool = False) -> Report:
    try:
        document = Document(text, "", MAX_CHARACTERS)
    except Unreadable as error:
        return Report([Finding(error.line, "syntax", error.problem)])
    spec = _read(Edition(document, None))
    if isinstance(spec, Report):
        return spec
    report = _examine(Edition(document, edition)) if edition else _lay(Edition(document, None), spec)
    if every_edition and not report.errors:
        known = {finding.text.render() for finding in report.findings}
        for name in spec.editions:
            for found in _examine(Edition(document, name)).findings:
                if found.text.render() not in known:
                    report.findings.append(replace(found, edition=name))
    report.findings.sort(key=lambda finding: finding.line)
    return report


def _read(edition: Edition) -> LineSpec | Report:
    try:
        return LineSpec.model_validate(edition.data)
    except ValidationError as error:
        found = (Finding(edition.line_of(path), "value", text) for path, text in faults(error, LineSpec))
        return Report(sorted(found, key=lambda finding: finding.line))


def _examine(edition: Edition) -> Report:
    spec = _read(edition)
    return spec if isinstance(spec, Report) else _lay(edition, spec)


def _lay(edition: Edition, spec: LineSpec) -> Report:
    flaws, line = list(flaws_of(spec)), None
    errors = [flaw for flaw in flaws if not flaw.warning]
    if all(flaw.check in HARMLESS for flaw in errors):
        try:
            line = build_line(spec)
        except Flaw as flaw:
            flaws.append(flaw)
    paths = dict(_paths(spec, ())) if flaws else {}

    def line_of(spot: Spot) -> int:
        row, key = spot
        return edition.line_of((*paths.get(id(row), ()), *filter(None, [key])))

    findings = []
    for found in flaws:
        number = line_of(found.spot)
        also = tuple(sorted(set(map(line_of, found.also)) - {number}))
        findings.append(Finding(number, found.check, found.text, also, found.warning))
    return Report(findings, line)


def _paths(value: object, path: KeyPath) -> Iterator[tuple[int, KeyPath]]:
    """Where each row stands in the file, by its identity."""
    if isinstance(value, BaseModel | list):
        yield id(value), path
        for key, child in enumerate(value) if isinstance(value, list) else value:
            yield from _paths(child, (*path, key))
