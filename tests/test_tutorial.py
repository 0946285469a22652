"""Follows docs/tutorial.md to the letter."""

import re
import shlex
from contextlib import chdir
from pathlib import Path

import pytest
from typer.testing import CliRunner

from forgalom.cli.main import app
from forgalom.line.files import load_line, shipped_ids

DOCS = Path(__file__).parent.parent / "docs"


def run(command, expected):
    """`…` in what is expected stands for the rest of a line."""
    program, *arguments = shlex.split(command)
    done = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert program == "forgalom"
    assert re.fullmatch(re.escape(expected).replace("…", ".*"), done.stdout), f"{command} printed:\n{done.stdout}"
    assert done.exit_code == (": error: " in expected), command


def follow(text):
    for kind, name, body in re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```$", text, re.M | re.S):
        if kind == "console":
            for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", body, re.M):
                run(command, expected)
        elif kind == "diff":
            old, new = ("".join(re.findall(rf"^{mark}(.*\n)", body, re.M)) for mark in ("-", r"\+"))
            before = Path(name).read_text("utf-8")
            assert before.count(old) == 1, old
            Path(name).write_text(before.replace(old, new), "utf-8")
        else:
            Path(name).write_text(body, "utf-8")


@pytest.fixture
def folder(tmp_path):
    with chdir(tmp_path):
        follow((DOCS / "tutorial.md").read_text("utf-8"))
    return tmp_path


def test_the_tutorial_builds_a_line_unlike_any_shipped_and_runs_it(folder):
    def kinds(line):
        return {place.kind for place in line.places.values()}

    assert {"station", "crossover"} <= kinds(load_line("900.yaml", folder))
    assert not any({"station", "crossover"} <= kinds(load_line(name)) for name in shipped_ids())
    assert (folder / "900.svg").read_text("utf-8") == (DOCS / "tutorial.svg").read_text("utf-8")
    assert (folder / "annex-900.pdf").read_bytes().startswith(b"%PDF")
