from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from forgalom.base.errors import BadInput
from forgalom.base.text import _
from forgalom.cli.options import AsJson, Edition, Language, LineName, print_json, print_table, write_file

app = typer.Typer(help="Write, check, draw and print a line.", no_args_is_help=True)
commands = typer.Typer()
commands.add_typer(app, name="line")
OneLine = Annotated[str, typer.Argument(metavar="LINE", help="A shipped line or a file.")]
Out = Annotated[Path | None, typer.Option(help="Write this file instead of printing.")]


def _put(text: str, out: Path | None) -> None:
    if out:
        write_file(out, text.encode())
    else:
        print(text, end="")


def _spare(out: Path | None, *lines: str | None) -> None:
    """A line file is somebody's work, and no command's output replaces it."""
    if out and any(line and Path(line).resolve() == out.resolve() for line in lines):
        raise BadInput(_("{file} is the line file itself. Choose another name.", file=str(out)))


@app.command()
def new(
    working: Annotated[Literal["central", "double-track", "telephone", "one-train"], typer.Argument()] = "central",
    out: Out = None,
    language: Language = "en",
) -> None:
    """Begin a line file: a small invented line of that kind of working, with comments."""
    from forgalom.line.files import starter

    if out and out.exists():
        raise BadInput(_("{file} exists already. Choose another name.", file=str(out)))
    _put(starter(working, language), out)


@app.command()
def show(line: LineName, edition: Edition = None, as_json: AsJson = False) -> None:
    """List a line's tracks, points, signals, crossings and routes, with the source of each or what is assumed."""
    from forgalom.line.files import load_railway
    from forgalom.line.listing import listing

    tables: dict[str, list[dict[str, Any]]] = {}
    for found in load_railway(line, edition).lines.values():
        for name, rows in listing(found).items():
            tables.setdefault(name, []).extend(rows)
    if as_json:
        print_json(tables)
        return
    for name, rows in tables.items():
        columns = [c for c in dict.fromkeys(key for row in rows for key in row) if c != "chainage_m"]
        columns = [column for column in columns if any(row.get(column) is not None for row in rows)]
        if rows:
            cells = (
                [", ".join(map(str, v)) if isinstance(v := row.get(c), list) else v for c in columns] for row in rows
            )
            print_table(name.replace("_", " ").capitalize(), columns, cells)


@app.command()
def export(line: OneLine, edition: Edition = None, out: Out = None) -> None:
    """Give a line as one self-contained YAML file."""
    from forgalom.line.files import export_line, load_line

    _spare(out, line)
    _put(export_line(load_line(line, edition=edition)), out)


@app.command()
def check(
    line: LineName,
    edition: Annotated[str | None, typer.Option(help="Only this edition; by default all.")] = None,
    language: Language = "en",
    as_json: AsJson = False,
) -> None:
    """List what is wrong with a line file, each finding with its line. Errors exit 1; warnings do not."""
    from forgalom.line.files import line_text, parts_of
    from forgalom.line.report import examine

    reports = {name: examine(line_text(name), edition, every_edition=not edition) for name in parts_of(line)}
    if as_json:
        print_json([{"file": name, **f.plain(language)} for name, report in reports.items() for f in report.findings])
    else:
        for name, report in reports.items():
            for finding in report.findings:
                print(f"{name}:{finding.line}: {finding.severity.render(language)}: {finding.text.render(language)}")
            print(f"{name}: {report.summary.render(language)}")
    raise typer.Exit(int(any(report.errors for report in reports.values())))


@app.command()
def diff(
    line: LineName,
    newer: Annotated[str | None, typer.Argument(metavar="[NEWER]", help="A later file of the same line.")] = None,
    edition: Annotated[str | None, typer.Option(help="The older edition of LINE.")] = None,
    out: Annotated[Path | None, typer.Option(help="Write the list as a PDF.")] = None,
    language: Language = "en",
    as_json: AsJson = False,
) -> None:
    """List what changed from an older edition to the one in force, or from one file to another."""
    from forgalom.line.changes import Changes
    from forgalom.line.files import load_railway

    if not edition and not newer:
        raise BadInput(_("Say what to compare it with: --edition, or a second file."))
    _spare(out, line, newer)
    olds, news = load_railway(line, edition).lines.values(), load_railway(newer or line).lines.values()
    if len(olds) != len(news):
        raise BadInput(_("Compare one line with one line."))
    lists = [Changes(old.spec, now.spec) for old, now in zip(olds, news, strict=True)]
    if out:
        from forgalom.diagram.annex import print_changes

        write_file(out, print_changes(lists, language))
    if as_json:
        print_json([{"line": changes.new.id, **change.plain(language)} for changes in lists for change in changes.all])
    elif not out:
        print("\n\n".join(changes.as_text(language) for changes in lists))


@app.command()
def draw(
    line: OneLine,
    edition: Edition = None,
    place: Annotated[str | None, typer.Option(help="Only this place.")] = None,
    out: Out = None,
) -> None:
    """Draw a line's track plan as SVG."""
    from forgalom.diagram.drawing import Drawing
    from forgalom.diagram.plan import plan_of_line, plan_of_place
    from forgalom.line.files import load_line

    _spare(out, line)
    found = load_line(line, edition=edition)
    _put((plan_of_place(Drawing(found), found.place(place)) if place else plan_of_line(Drawing(found))).svg, out)


@app.command()
def annex(
    line: OneLine,
    out: Annotated[Path | None, typer.Option(help="By default annex-ID.pdf.")] = None,
    edition: Edition = None,
    language: Language = "en",
) -> None:
    """Print the instruction's annex as a PDF: track plans and tables, all made from the line file."""
    from forgalom.diagram.annex import print_annex
    from forgalom.line.files import load_line

    _spare(out, line)
    found = load_line(line, edition=edition)
    out = out or Path(f"annex-{found.id}.pdf")
    write_file(out, print_annex(found, language))
    print(out)


@app.command()
def schema(out: Out = None, language: Language = "en") -> None:
    """Give the line file's JSON Schema, for an editor."""
    import json

    from forgalom.line.schema import json_schema

    _put(json.dumps(json_schema(language), ensure_ascii=False, indent=2) + "\n", out)
