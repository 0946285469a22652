"""The reference of all commands, made from the code. Run as a script, it brings docs/commands.md up to date."""

from dataclasses import MISSING, fields
from inspect import cleandoc
from pathlib import Path

import forgalom.desk  # noqa: F401 (it puts every command in force)
from forgalom.desk.codec import public_commands
from forgalom.kernel.commands import Fact

PAGE = Path(__file__).parent.parent / "docs" / "commands.md"
INTRODUCTION = """# Commands

A command is written in the same way in a drill and in the API: `{"do": "set-route", "place": "Galambos", …}`. Names may
be typed without case or accents. Fields in brackets are optional. A *fact* is always recorded, and raises an alarm if
it breaks a rule. `make reference` writes this page from the code.
"""
HEADINGS = {
    "signalling": "Signalling",
    "working.central": "Central control",
    "working.central.degraded": "Failures under central control",
    "working.central.shunting": "Shunting and loading under central control",
    "procedures.works": "Works, restrictions and the overhead line",
    "working.telephone": "Telephone working",
    "procedures.passengers": "Passengers",
    "procedures.incidents": "Incidents",
    "procedures.staff": "Staff",
}
GENERAL = "Trains, books and posts"


def row(command):
    needed = [each.name.removesuffix("_") for each in fields(command) if each.default is MISSING]
    optional = [each.name.removesuffix("_") for each in fields(command) if each.default is not MISSING]
    names = ", ".join([*needed, *([f"[{', '.join(optional)}]"] if optional else [])])
    meaning = " ".join(cleandoc(command.__doc__).split())
    return f"| `{command.tag}` | {names and f'`{names}`'} | {'A fact. ' * issubclass(command, Fact)}{meaning} |"


def reference():
    groups = {heading: [] for heading in (GENERAL, *HEADINGS.values())}
    for command in sorted(set(public_commands().values()), key=lambda c: (c.tag, c.__module__)):
        module = command.__module__.removeprefix("forgalom.")
        groups[
            HEADINGS.get(max((p for p in HEADINGS if module.startswith(f"{p}.")), key=len, default=""), GENERAL)
        ].append(row(command))
    tables = (
        "\n".join([f"## {heading}\n", "| `do` | Fields | Meaning |", "|---|---|---|", *rows, ""])
        for heading, rows in groups.items()
    )
    return "\n".join([INTRODUCTION, *tables])


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8")
