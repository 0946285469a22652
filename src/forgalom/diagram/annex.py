"""An instruction's annex, and its list of changes, as PDF. All text reaches the template as data, never as markup."""

import json
from collections.abc import Iterable, Iterator, Sequence
from importlib import resources
from typing import Any

from pydantic import BaseModel

from forgalom.base.text import Text, _, joined, verbatim
from forgalom.diagram.drawing import Drawing
from forgalom.diagram.plan import Plan, plan_of_place, plans_of_strips
from forgalom.line.changes import Changes, cited_once
from forgalom.line.facts import Stated, facts_of, values_of
from forgalom.line.model import Line, Need, Place
from forgalom.line.routes import contested
from forgalom.line.spec import Fact, Lineside, PointsSpec
from forgalom.line.words import LABELS, cited, label, said

Block = dict[str, Any]
Cell = Text | str
SINGLE = ("extent", "failed_block", "local", "bundle")  # the facts that are not rows of a table
ALWAYS = {"kind", "normal", "facing", "track"}  # columns that are shown even if no row sets them
LEGEND = _(
    "The plans are not to scale; even trains run from left to right. A signal points the way that its trains go: "
    "filled if it is worked, hollow if it is automatic, small if it is a repeater or a distant signal. A wedge is a "
    "derailer. A double stroke is a protected crossing. A thin track is a siding, and a broken one is out of use."
)


def print_annex(line: Line, language: str) -> bytes:
    spec, drawing = line.spec, Drawing(line)
    cover, blocks = [*map(_plan, plans_of_strips(drawing)), {"note": LEGEND}], [_heading(_("1. The line"), 1)]
    blocks += [_particulars("line", spec, ""), _particulars("limits", spec.limits, LABELS["limits"])]
    if line.central:
        blocks.append(_particulars("rules", spec.rules, LABELS["rules"]))
    if spec.settings.model_fields_set:
        blocks.append(_particulars("settings", spec.settings, LABELS["settings"]))
    rows = ((place.name, said("places", "kind", place.kind), line.written(place.x)) for place in line.places.values())
    blocks.append(_table(LABELS["places"], [LABELS[key] for key in ("name", "kind", "at")], rows))
    blocks += [_heading(_("2. The open line"), 1), *_tables(spec.open_line), _heading(_("3. The places"), 1)]
    for number, place in enumerate(line.places.values(), 1):
        blocks.append(_heading(f"3.{number}. {place.name}", 2))
        blocks += [_plan(plan_of_place(drawing, place))] if place.points or place.signals else []
        blocks += [_particulars("places", place.spec, ""), *_tables(place.spec), *_routes(line, place)]
    title = _("Line {line}: annex to the operating instruction", line=spec.title)
    if spec.edition:
        title = _("{title}, edition {edition}", title=title, edition=spec.edition)
    return _typeset(title, blocks, language, cover)


def print_changes(lists: Sequence[Changes], language: str) -> bytes:
    blocks: list[Block] = []
    columns = [_("What changed"), _("Formerly"), _("From now on")]
    for changes in lists:
        blocks += [_heading(changes.title, 1)] if len(lists) > 1 else []
        for heading, group in changes.groups:
            rows = ([change.subject, change.formerly, change.now] for change in group)
            sources = [source for _change, source in cited_once(group)]
            blocks.append(_table(heading, columns, rows) | {"even": True, "remarks": sources})
        blocks += [{"note": note} for note in changes.notes]
    return _typeset(lists[0].title if len(lists) == 1 else _("What changed"), blocks, language)


def _typeset(title: Text, blocks: list[Block], language: str, cover: Sequence[Block] = ()) -> bytes:
    import typst

    footer = _("Made by forgalom from the line file. Not an official document.")
    data = {"title": title, "footer": footer, "language": language, "cover": cover, "blocks": blocks}
    source = (resources.files("forgalom.diagram") / "annex.typ").read_bytes()
    inputs = {"data": json.dumps(data, default=lambda text: text.render(language))}
    return typst.compile(source, sys_inputs=inputs, format="pdf")


def _heading(text: Cell, level: int) -> Block:
    return {"heading": text, "level": level}


def _plan(plan: Plan) -> Block:
    return {"plan": plan.svg, "width": plan.width, "height": plan.height}


def _table(caption: Cell, columns: Sequence[Cell], rows: Iterable[Sequence[Cell]], source: Cell = "") -> Block:
    return {"caption": caption, "source": source, "columns": columns, "rows": list(rows), "remarks": []}


def _remarks(row: Fact, source: str | None) -> Text:
    parts = [cited(source)] if source else []
    parts += [_("assumed: {what}", what=row.assumed)] if row.assumed else []
    parts += [_("printed: {what}", what=row.printed)] if row.printed else []
    return joined(parts) if parts else verbatim("")


def _particulars(table: str, row: BaseModel, caption: Cell) -> Block:
    """One fact, with a line for each of its values. What does not apply to it is left out."""
    rows = [
        [label(table, key), said(table, key, value)]
        for key, value in values_of(row).items()
        if key != "name" and (key in row.model_fields_set or (value and isinstance(row, Fact)))
    ]
    return _table(caption, [], rows, _remarks(row, row.source) if isinstance(row, Fact) else "")


def _tables(holder: Lineside) -> Iterator[Block]:
    stated = list(facts_of(holder))
    for table, caption in LABELS.items():
        if facts := [fact for fact in stated if fact.table == table]:
            yield _particulars(table, facts[0].row, caption) if table in SINGLE else _rows(table, facts)


def _rows(table: str, facts: list[Stated]) -> Block:
    values = [_meant(fact.row) for fact in facts]
    given = ALWAYS | {key for fact in facts for key in fact.row.model_fields_set}
    fields = (key.removesuffix("_") for key in type(facts[0].row).model_fields if key in given)
    keys = [key for key in fields if any(key in row for row in values)]
    sources = [fact.source for fact in facts]
    usual = max(sources, key=sources.count)
    rows = [[said(table, key, row.get(key)) for key in keys] for row in values]
    remarks = [_remarks(fact.row, None if fact.source == usual else fact.source) for fact in facts]
    return _table(LABELS[table], [label(table, key) for key in keys], rows, cited(usual or "")) | {"remarks": remarks}


def _meant(row: Fact) -> dict[str, Any]:
    """Without the defaults that say nothing of such a row."""
    values = values_of(row)
    if values.get("kind") == "siding":
        del values["rolling_highway"]
    if values.get("kind") in ("unprotected", "footpath"):
        del values["worked"], values["proved"]
    if isinstance(row, PointsSpec) and not row.facing:
        del values["normal"], values["diverging_kmh"]
    return values


def _routes(line: Line, place: Place) -> Iterator[Block]:
    routes = [route for route in line.routes if route.place is place]
    names = {
        route: Text("{signal} → {end}", {"signal": route.signal.name, "end": said("routes", "track", route.name)})
        for route in routes
    }
    rows: list[list[Cell]] = [
        [
            names[route],
            str(route.speed_kmh or line.spec.limits.speed_kmh),
            joined(_lie(need) for need in route.needs if not need.flank),
            joined([*(_lie(n) for n in route.needs if n.flank), *(verbatim(s.name) for s in route.flank_signals)]),
            joined(verbatim(crossing.name) for crossing in route.crossings),
            joined(names[other] for other in routes if other is not route and contested(route, other)),
        ]
        for route in routes
    ]
    columns = [_("Train route"), LABELS["kmh"], LABELS["points"], _("Flank protection"), LABELS["crossings"]]
    if rows:
        source = _("derived from the layout; + is straight, − is diverging")
        yield _table(_("Train routes"), [*columns, _("Excludes")], rows, source)


def _lie(need: Need) -> Text:
    return verbatim(need.points.name + {"straight": "+", "diverging": "−"}.get(need.lie, ""))
