from typing import Annotated, Any

import typer

from forgalom.cli.options import AsJson, Edition, LineName, print_json, print_table

app = typer.Typer(help="Look at a line.", no_args_is_help=True)
commands = typer.Typer()
commands.add_typer(app, name="line")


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
            cells = ([", ".join(v) if isinstance(v := row.get(c), list) else v for c in columns] for row in rows)
            print_table(name.replace("_", " ").capitalize(), columns, cells)


@app.command()
def export(line: LineName, edition: Edition = None) -> None:
    """Print a line as one self-contained YAML file."""
    from forgalom.line.files import export_line, load_railway

    print("---\n".join(export_line(found) for found in load_railway(line, edition).lines.values()), end="")


@app.command()
def diff(
    line: LineName, edition: Annotated[str, typer.Option(help="The other edition.")], as_json: AsJson = False
) -> None:
    """List what changed between another edition and the one in force."""
    from forgalom.line.editions import changes
    from forgalom.line.files import line_data, load_railway

    rows = []
    for old, new in zip(load_railway(line, edition).lines.values(), load_railway(line).lines.values(), strict=True):
        found = list(changes(line_data(old), line_data(new)))
        rows += [{"line": new.id, **change._asdict()} for change in found]
        if not as_json:
            cells = [
                (_where(change.where), _words(change.key), _said(change.before), _said(change.after))
                for change in found
            ]
            title = f"Line {new.id}: what changed from edition {edition} to {new.spec.edition or 'the one in force'}"
            print_table(title, ("Where", "What", edition, new.spec.edition or "Now"), cells)
    if as_json:
        print_json(rows)


def _words(key: str) -> str:
    return {"at": "chainage", "open_line": "open line"}.get(key, key.replace("_", " "))


def _where(path: tuple[str, ...]) -> str:
    return ", ".join(_words(part) for part in path if part != "places")


def _said(value: object) -> str:
    if isinstance(value, bool) or value is None or isinstance(value, dict):
        return "yes" if value else "no"
    return ", ".join(map(str, value)) if isinstance(value, list) else str(value)
