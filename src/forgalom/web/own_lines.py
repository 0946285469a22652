"""A line of one's own: the page that edits its file, and the API behind it. Nothing here is stored."""

from typing import Annotated

from fastapi import APIRouter, Path, Request
from fastapi.responses import Response
from pydantic import Base64Bytes, Field

from forgalom.base.files import text_of
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.diagram.annex import print_annex, print_changes
from forgalom.diagram.drawing import Drawing
from forgalom.diagram.plan import plan_of_line
from forgalom.line.changes import Changes
from forgalom.line.files import Starter, line_text, parse_line, shipped_ids, starter
from forgalom.line.report import examine
from forgalom.line.schema import json_schema
from forgalom.store.roles import OPENERS
from forgalom.web.access import LoggedIn, for_roles, language_of
from forgalom.web.api import Given
from forgalom.web.offers import Json
from forgalom.web.pages import page

router = APIRouter(dependencies=[for_roles(*OPENERS)])
STARTERS: dict[Starter, Text] = {
    "central": _("Central control, single track"),
    "double-track": _("Central control, double track"),
    "telephone": _("Telephone working between two stations"),
    "one-train": _("Telephone working, one train at a time"),
}
PDF: dict[int | str, Json] = {200: {"content": {"application/pdf": {}}}}


class LineFile(Given):
    line_file: Base64Bytes = Field(description="A line file as it was saved, in base 64.")


class EditionOfFile(LineFile):
    edition: str | None = Field(None, max_length=60, description="By default the one in force.")


def _read(request: Request, given: LineFile) -> tuple[str, str]:
    """Its text, and what messages call it."""
    name = _("The line file").render(language_of(request))
    return text_of(given.line_file, name), name


@router.get("/lines", include_in_schema=False)
def own_line_page(request: Request, login: LoggedIn) -> Response:
    return page(request, "own_line.html", login=login, starters=STARTERS, shipped=shipped_ids())


@router.get("/api/v1/lines/schema")
def line_schema(request: Request) -> Json:
    """The line file's JSON Schema."""
    return json_schema(language_of(request))


@router.get("/api/v1/lines/files/{name}")
def line_file(request: Request, name: Annotated[str, Path(max_length=40)]) -> Json:
    """A file to begin from: a shipped line, or `central`, `double-track`, `telephone` or `one-train`."""
    texts = {line: line_text(line) for line in shipped_ids()}
    texts |= {working: starter(working, language_of(request)) for working in STARTERS}
    return {"text": find(texts, name, _("There is no line file {name}.", name=name))}


@router.post("/api/v1/lines/check")
def check_line(request: Request, given: LineFile) -> Json:
    """The file's text, its findings in every edition, its drawing as SVG and, if it has no error, what line it is."""
    text, language = _read(request, given)[0], language_of(request)
    report = examine(text, every_edition=True)
    spec = report.line.spec if report.line and not report.errors else None
    return {
        "text": text,
        "findings": [finding.plain(language) for finding in report.findings],
        "summary": report.summary.render(language),
        "drawing": report.line and plan_of_line(Drawing(report.line)).svg,
        "line": spec and spec.model_dump(include={"id", "name", "working", "edition"}) | {"editions": [*spec.editions]},
    }


@router.post("/api/v1/lines/annex", response_class=Response, responses=PDF)
def line_annex(request: Request, given: EditionOfFile) -> Response:
    """The line's track plans and tables."""
    line = parse_line(*_read(request, given), given.edition)
    return Response(print_annex(line, language_of(request)), media_type="application/pdf")


@router.post("/api/v1/lines/changes", response_class=Response, responses=PDF)
def line_changes(request: Request, given: EditionOfFile) -> Response:
    """What changed from that edition to the one in force."""
    old, new = (parse_line(*_read(request, given), edition).spec for edition in (given.edition, None))
    return Response(print_changes([Changes(old, new)], language_of(request)), media_type="application/pdf")
