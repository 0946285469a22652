"""The train graph as PDF. The templates get all text as data, so none of it can become markup."""

import json
from collections.abc import Iterator
from importlib import resources
from math import ceil
from typing import Any

from forgalom.base.clock import Instant, hhmm, local
from forgalom.base.text import Text, _
from forgalom.graph.sheet import Sheet, sheet_data

PAGE_S = 6 * 3600
KEY = {
    "planned": _("Planned"),
    "actual": _("Actual"),
    "forecast": _("Forecast"),
    "trial": _("Advice"),
    "freight": _("Freight train"),
    "closed": _("Closed"),
    "work": _("Booked work"),
    "restriction": _("Speed restriction"),
    "intervals": _("Station intervals"),
    "failure": _("Failure"),
    "held": _("Held by a train"),
    "conflict": _("Conflict"),
    "meet": _("Meet"),
}


def typeset(template: str, data: object) -> bytes:
    import typst

    folder = resources.files("forgalom.graph") / "templates"
    source = b"\n".join((folder / name).read_bytes() for name in ("sheet.typ", template))
    return typst.compile(source, sys_inputs={"data": json.dumps(data)}, format="pdf")


def pages(since: Instant, until: Instant) -> Iterator[dict[str, Any]]:
    """Equal spans of at most six hours, each with its clock ticks: a time, and its label if it has one."""
    count = max(1, ceil((until - since) / PAGE_S))
    span = (until - since) / count
    step, labelled = (60, 300) if span <= 3600 else (300, 900) if span <= 3 * 3600 else (600, 1800)
    for start in (since + index * span for index in range(count)):
        ticks = range(ceil(start / step) * step, int(start + span) + 1, step)
        yield {
            "since": start,
            "until": start + span,
            "period": f"{local(start):%Y-%m-%d %H:%M} – {hhmm(start + span)}",
            "ticks": [(at, "" if at % labelled else hhmm(at)) for at in ticks],
        }


def key_to(sheets: list[dict[str, Any]], language: str) -> dict[str, str]:
    """The part of the key that these sheets use."""
    used = {"planned", "actual"}
    for sheet in sheets:
        used |= {each["kind"] for each in (*sheet["bands"], *sheet["trains"])}
        used |= {"forecast" for train in sheet["trains"] if train["forecast"]}
        used |= {kind for kind in ("conflict", "meet") if sheet[f"{kind}s"]}
    return {kind: text.render(language) for kind, text in KEY.items() if kind in used}


def print_graph(sheet: Sheet, language: str, seal: Text) -> bytes:
    data = sheet_data(sheet, language)
    title = _("Train graph: line {line}, {name}", line=sheet.line.id, name=sheet.line.spec.name)
    return typeset(
        "graph.typ",
        {
            "title": title.render(language),
            "seal": seal.render(language),
            "key": key_to([data], language),
            "pages": list(pages(sheet.since, sheet.until)),
            "sheet": data,
        },
    )
